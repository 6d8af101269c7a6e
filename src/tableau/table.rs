//! A shipping table as it was given, and as the method sees it: balanced by a dummy.

use serde::{Deserialize, Serialize};

use super::{Cost, Decimal};

/// The most sources, and the most destinations.
pub(crate) const MAX_LINES: usize = 100;

/// In characters, for a source or a destination.
pub(crate) const LONGEST_NAME: usize = 120;

/// A route of a table, by its row and column from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct TableRoute {
    pub source: usize,
    pub destination: usize,
}

/// A row or a column, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Line {
    Source(usize),
    Destination(usize),
}

impl TableRoute {
    pub fn lines(self) -> [Line; 2] {
        [Line::Source(self.source), Line::Destination(self.destination)]
    }
}

impl Line {
    /// The name of its price: `u1`, `v3`.
    pub fn price_name(self) -> String {
        match self {
            Self::Source(row) => format!("u{}", row + 1),
            Self::Destination(column) => format!("v{}", column + 1),
        }
    }
}

/// Names are already printable, and amounts are never negative.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Table {
    /// Each with its supply.
    pub sources: Vec<(String, Decimal)>,
    /// Each with its demand.
    pub destinations: Vec<(String, Decimal)>,
    /// A row for each source; `None` forbids a route.
    pub costs: Vec<Vec<Option<Decimal>>>,
    /// The costs are profits.
    pub maximises: bool,
}

impl Table {
    pub fn blank(sources: usize, destinations: usize) -> Self {
        Self { sources: Vec::new(), destinations: Vec::new(), costs: Vec::new(), maximises: false }
            .resized(sources, destinations)
    }

    /// Cuts lines off the end, or adds lines of zeros.
    pub fn resized(mut self, sources: usize, destinations: usize) -> Self {
        for (lines, count, letter) in [(&mut self.sources, sources, 'S'), (&mut self.destinations, destinations, 'D')] {
            lines.truncate(count);
            lines.extend((lines.len()..count).map(|at| (format!("{letter}{}", at + 1), Decimal::ZERO)));
        }
        self.costs.resize(sources, Vec::new());
        self.costs.iter_mut().for_each(|row| row.resize(destinations, Some(Decimal::ZERO)));
        self
    }

    /// Whether a route is the table's own, and not the dummy's.
    pub fn has(&self, route: TableRoute) -> bool {
        route.source < self.sources.len() && route.destination < self.destinations.len()
    }

    /// A line's name and amount; `None` for the dummy.
    pub fn line_mut(&mut self, line: Line) -> Option<&mut (String, Decimal)> {
        match line {
            Line::Source(row) => self.sources.get_mut(row),
            Line::Destination(column) => self.destinations.get_mut(column),
        }
    }

    pub fn total_supply(&self) -> Decimal {
        self.sources.iter().map(|(_, supply)| *supply).sum()
    }

    pub fn total_demand(&self) -> Decimal {
        self.destinations.iter().map(|(_, demand)| *demand).sum()
    }

    pub fn balanced(&self) -> Balanced {
        let mut sources = self.sources.clone();
        let mut destinations = self.destinations.clone();
        let surplus = self.total_supply() - self.total_demand();
        let (side, dummy) = match surplus > Decimal::ZERO {
            true => (&mut destinations, Line::Destination(self.destinations.len())),
            false => (&mut sources, Line::Source(self.sources.len())),
        };
        let dummy = (surplus != Decimal::ZERO).then_some(dummy);
        side.extend(dummy.map(|_| ("dummy".into(), surplus.max(-surplus))));
        let mut table = Balanced {
            rows: sources.len(),
            lines: [sources, destinations].concat(),
            costs: Vec::new(),
            maximises: self.maximises,
            dummy,
        };
        let cost = |route: TableRoute| match self.has(route) {
            true => self.costs[route.source][route.destination].map_or(table.loss(Cost::M), Cost::plain),
            false => Cost::ZERO,
        };
        table.costs = table.routes().map(cost).collect();
        table
    }
}

/// Supply equals demand. A dummy's routes cost 0, and a forbidden one M, or -M as a profit.
#[derive(Clone, Debug)]
pub(crate) struct Balanced {
    rows: usize,
    /// The sources and then the destinations.
    lines: Vec<(String, Decimal)>,
    costs: Vec<Cost>,
    pub maximises: bool,
    pub dummy: Option<Line>,
}

impl Balanced {
    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.lines.len() - self.rows
    }

    /// In reading order.
    pub fn routes(&self) -> impl Iterator<Item = TableRoute> + use<> {
        let columns = self.columns();
        (0..self.rows).flat_map(move |source| (0..columns).map(move |destination| TableRoute { source, destination }))
    }

    /// The routes of one row or column.
    pub fn routes_of(&self, line: Line) -> impl Iterator<Item = TableRoute> + use<> {
        let count = if matches!(line, Line::Source(_)) { self.columns() } else { self.rows };
        (0..count).map(move |at| match line {
            Line::Source(source) => TableRoute { source, destination: at },
            Line::Destination(destination) => TableRoute { source: at, destination },
        })
    }

    /// In the order of `index_of`.
    pub fn lines(&self) -> impl Iterator<Item = Line> + use<> {
        (0..self.rows).map(Line::Source).chain((0..self.columns()).map(Line::Destination))
    }

    pub fn index_of(&self, line: Line) -> usize {
        match line {
            Line::Source(row) => row,
            Line::Destination(column) => self.rows + column,
        }
    }

    pub fn contains(&self, route: TableRoute) -> bool {
        route.source < self.rows && route.destination < self.columns()
    }

    pub fn name(&self, line: Line) -> &str {
        &self.lines[self.index_of(line)].0
    }

    /// Its supply or its demand.
    pub fn amount(&self, line: Line) -> Decimal {
        self.lines[self.index_of(line)].1
    }

    /// "Seattle → Topeka".
    pub fn label(&self, route: TableRoute) -> String {
        route.lines().map(|line| self.name(line)).join(" → ")
    }

    pub fn cost(&self, route: TableRoute) -> Cost {
        self.costs[route.source * self.columns() + route.destination]
    }

    pub fn is_forbidden(&self, route: TableRoute) -> bool {
        self.cost(route).m != Decimal::ZERO
    }

    /// A cost or a profit, turned so that less is better.
    pub fn loss(&self, cost: Cost) -> Cost {
        if self.maximises { -cost } else { cost }
    }

    /// The first word for costs, or the second for profits.
    pub fn word(&self, for_costs: &'static str, for_profits: &'static str) -> &'static str {
        if self.maximises { for_profits } else { for_costs }
    }
}
