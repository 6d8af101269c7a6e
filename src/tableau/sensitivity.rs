//! What an optimal tableau says of other costs and other amounts.
//!
//! Both answers are worked out in slacks: reduced costs, turned so that none is negative at the optimum.

use super::basis::other_end;
use super::{Cost, Decimal, Line, Simplex, TableRoute};

/// The costs of one route between which the basis stays optimal; `None` is no bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CostRange {
    pub low: Option<Decimal>,
    pub high: Option<Decimal>,
}

/// What happens to the optimum as a source's supply and a destination's demand grow together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MarginalCost {
    /// The change in z for each unit.
    pub rate: Decimal,
    /// The rate holds for at least this many units; `None` for any number.
    pub units: Option<Decimal>,
}

impl MarginalCost {
    /// Whether the prices give it, as they do unless a zero in the basis is in the way.
    pub fn is_price_sum(self, simplex: &Simplex, route: TableRoute) -> bool {
        Cost::plain(self.rate) == simplex.price_sum(route)
    }
}

pub(crate) struct Sensitivity {
    columns: usize,
    /// In reading order, like `marginal_costs`.
    ranges: Vec<CostRange>,
    marginal_costs: Vec<Option<MarginalCost>>,
    /// Some route of the basis ships 0. The plan may then stay optimal past a range, and a rate may not be u + v.
    pub is_degenerate: bool,
}

impl Sensitivity {
    /// `None` unless the plan is optimal and feasible.
    pub fn of(simplex: &Simplex) -> Option<Self> {
        if !simplex.is_solved() {
            return None;
        }
        let table = simplex.table();
        let large = number_for_m(simplex);
        Some(Self {
            columns: table.columns(),
            ranges: table.routes().map(|route| cost_range(simplex, route, large)).collect(),
            marginal_costs: (0..table.rows()).flat_map(|source| marginal_costs_from(simplex, source)).collect(),
            is_degenerate: table.routes().any(|route| simplex.shipment(route) == Some(Decimal::ZERO)),
        })
    }

    pub fn range(&self, route: TableRoute) -> CostRange {
        self.ranges[route.source * self.columns + route.destination]
    }

    /// `None` if forbidden routes leave no way to deliver more.
    pub fn marginal_cost(&self, route: TableRoute) -> Option<MarginalCost> {
        self.marginal_costs[route.source * self.columns + route.destination]
    }
}

/// The prices of a solved table as plain numbers, in the order of `Balanced::lines`.
pub(crate) fn plain_prices(simplex: &Simplex) -> Vec<Decimal> {
    let large = number_for_m(simplex);
    simplex.table().lines().filter_map(|line| simplex.price(line)).map(|price| price.with_m_as(large)).collect()
}

/// A forbidden route that stays in the basis with 0 leaves M in the prices. With this number in its place, they still
/// prove the plan optimal: no allowed route's slack is negative.
fn number_for_m(simplex: &Simplex) -> Decimal {
    let table = simplex.table();
    let allowed = table.routes().filter(|&route| !table.is_forbidden(route));
    allowed.map(|route| -slack(simplex, route).plain).fold(Decimal::ZERO, Decimal::max)
}

fn slack(simplex: &Simplex, route: TableRoute) -> Cost {
    simplex.table().loss(simplex.reduced(route))
}

/// Outside the basis, a route may get worse without limit, and better until its cost is u + v. So may a forbidden
/// route, if it is opened.
fn cost_range(simplex: &Simplex, route: TableRoute, large: Decimal) -> CostRange {
    let table = simplex.table();
    let (best, worst) = if simplex.shipment(route).is_some() && !table.is_forbidden(route) {
        limits_in_basis(simplex, route)
    } else {
        let prices = simplex.price_sum(route);
        ((table.loss(prices).m >= Decimal::ZERO).then(|| prices.with_m_as(large)), None)
    };
    if table.maximises { CostRange { low: worst, high: best } } else { CostRange { low: best, high: worst } }
}

/// The best and the worst cost of a route of the basis.
///
/// Without the route, the basis falls into two trees, one with its source and one with its destination. A change in its
/// cost shifts the prices of one tree against the other. The routes that cross between the trees the same way lose
/// that much slack as it gets worse, and those that cross the other way lose it as it gets better.
fn limits_in_basis(simplex: &Simplex, route: TableRoute) -> (Option<Decimal>, Option<Decimal>) {
    let table = simplex.table();
    let is_with_source = simplex.basis().side_of_source(table, route);
    let least_slack = |sides: [bool; 2]| {
        let crossing =
            table.routes().filter(|other| other.lines().map(|line| is_with_source[table.index_of(line)]) == sides);
        let rivals = crossing.filter(|&other| other != route && !table.is_forbidden(other));
        rivals.map(|other| slack(simplex, other)).min().filter(|least| least.m == Decimal::ZERO)
    };
    let best = least_slack([false, true]).map(|room| (table.cost(route) - table.loss(room)).plain);
    let worst = least_slack([true, false]).map(|room| (table.cost(route) + table.loss(room)).plain);
    (best, worst)
}

/// The best way found so far to bring more to a line.
#[derive(Clone, Copy)]
struct Path {
    slack: Cost,
    /// The least that any route ships from which the path takes away.
    capacity: Option<Decimal>,
}

/// The marginal cost from one source to each destination.
///
/// More can go forwards along any allowed route, and backwards along a route that ships something. The cheapest such
/// path costs u + v and the slacks on its way, and Dijkstra's algorithm finds it. In a basis with no zero, the path
/// stays in the basis and has no slack. A zero cannot be taken from, and the way round it is what u + v misses.
fn marginal_costs_from(simplex: &Simplex, source: usize) -> Vec<Option<MarginalCost>> {
    let table = simplex.table();
    let mut paths: Vec<Option<Path>> = vec![None; table.rows() + table.columns()];
    paths[table.index_of(Line::Source(source))] = Some(Path { slack: Cost::ZERO, capacity: None });
    let mut unsettled: Vec<Line> = table.lines().collect();
    loop {
        let reached = unsettled.iter().enumerate().filter_map(|(at, &line)| Some((at, paths[table.index_of(line)]?)));
        let Some((at, path)) = reached.min_by_key(|(_, path)| path.slack) else { break };
        let line = unsettled.swap_remove(at);
        for route in table.routes_of(line) {
            let known = &mut paths[table.index_of(other_end(route, line))];
            if let Some(longer) = extended(simplex, path, line, route)
                && known.is_none_or(|known| longer.slack < known.slack)
            {
                *known = Some(longer);
            }
        }
    }
    let marginal_cost = |route: TableRoute| {
        let path = paths[table.index_of(Line::Destination(route.destination))]?;
        Some(MarginalCost { rate: (simplex.price_sum(route) + table.loss(path.slack)).plain, units: path.capacity })
    };
    table.routes_of(Line::Source(source)).map(marginal_cost).collect()
}

/// A path that ends at `line`, taken on along one of that line's routes.
fn extended(simplex: &Simplex, path: Path, line: Line, route: TableRoute) -> Option<Path> {
    match line {
        Line::Source(_) if simplex.table().is_forbidden(route) => None,
        Line::Source(_) => Some(Path { slack: path.slack + slack(simplex, route), ..path }),
        Line::Destination(_) => {
            let shipped = simplex.shipment(route).filter(|&amount| amount > Decimal::ZERO)?;
            Some(Path { capacity: Some(path.capacity.map_or(shipped, |capacity| capacity.min(shipped))), ..path })
        }
    }
}
