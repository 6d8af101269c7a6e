//! The values of the `{placeholders}` in a step's text and its answer, which come from the student's own puzzle or table.

use fastrand::Rng;

use crate::app::explain_cost;
use crate::puzzle::{Cell, Grid, Puzzle, Shape, Symbols};
use crate::solver::{Incidence, OpenRoutes, Problem, SolutionCounter};
use crate::tableau::{Cost, Decimal, Move, Simplex, TableRoute};
use crate::transport::{Change, CostMatrix, M, Perturbation, Route};

#[derive(Default)]
pub(super) struct Placeholders {
    named: Vec<(&'static str, String)>,
    /// The routes that figures speak of, by the name of their cell's figure.
    routes: Vec<(&'static str, Route)>,
    /// The pins and bans of the child to build.
    pub child: Perturbation,
    /// Takes the unused route's cost just below the point at which it ties.
    pub cheapening: Option<Move>,
}

impl Placeholders {
    fn add(&mut self, name: &'static str, figure: impl ToString) {
        self.named.push((name, figure.to_string()));
    }

    pub fn fill(&self, text: &str) -> String {
        self.named.iter().fold(text.into(), |text: String, (name, figure)| text.replace(&format!("{{{name}}}"), figure))
    }

    /// The route that a text is about, for the cursor to go to.
    pub fn route_in(&self, text: &str) -> Option<Route> {
        self.routes.iter().find(|(name, _)| text.contains(&format!("{{{name}}}"))).map(|&(_, route)| route)
    }

    /// The order of the random draws decides each student's numbers.
    pub fn of_puzzle(clues: &Grid, seed: u64) -> Self {
        let mut placeholders = Self::default();
        let mut random = Rng::with_seed(seed);
        let costs = CostMatrix::new(clues);
        placeholders.add_sizes(clues);
        placeholders.add_targets_and_bounds(costs.target(), &mut random);
        placeholders.add_route_into_blank(clues, &costs, &mut random);
        if let Some(clue) = random.choice(Route::used_by(clues).collect::<Vec<_>>()) {
            placeholders.add_route(["clue", "clue-digit"], clue);
        }
        // The 9x9s are too large to ask such things about.
        if clues.shape() != Shape::CLASSIC {
            placeholders.add_from_presolve(clues, &costs, &mut random);
        }
        placeholders
    }

    fn add_sizes(&mut self, clues: &Grid) {
        let shape = clues.shape();
        let unit_kinds = shape.unit_kinds().len();
        self.add("size", shape.size());
        self.add("cells", shape.cell_count());
        self.add("clues", clues.filled_count());
        self.add("routes", Route::count(shape));
        self.add("units", unit_kinds * shape.size());
        self.add("rules", unit_kinds * shape.cell_count());
        self.add("restricted", shape.restricted_set(Cell::FIRST).count());
        self.add("with-overlaps", unit_kinds * (shape.size() - 1));
    }

    fn add_targets_and_bounds(&mut self, target: i32, random: &mut Rng) {
        let pins = random.usize(2..6);
        let tenths = random.i32(1..10);
        let bans = pins + random.usize(1..4);
        let floor = target + random.i32(0..2);
        self.add("pins", pins);
        self.add("bans", bans);
        self.add("target", target);
        self.add("pinned-target", target - M * pins as i32);
        self.add("floor", floor);
        self.add("ceiling", floor + 1);
        self.add("bound", f64::from(10 * floor + tenths) / 10.0);
    }

    fn add_route_into_blank(&mut self, clues: &Grid, costs: &CostMatrix, random: &mut Rng) {
        let into_blanks = || Route::all(clues.shape()).filter(|route| clues.get(route.cell).is_none());
        let least_cost = into_blanks().map(|route| costs.cost(route)).max().unwrap_or(0).min(random.i32(1..4));
        let costly: Vec<Route> = into_blanks().filter(|&route| costs.cost(route) >= least_cost).collect();
        let Some(route) = random.choice(costly) else { return };
        let open = costs.candidates(route.cell).len();
        self.add_route(["cell", "digit"], route);
        self.add("cost", costs.cost(route));
        self.add("why", explain_cost(route, &Puzzle::plain(clues.clone()), &Perturbation::default(), Symbols::Digits));
        self.add("open", open);
        self.add("closed", clues.shape().size() - open);
    }

    fn add_route(&mut self, [cell, digit]: [&'static str; 2], route: Route) {
        self.add(cell, route.cell);
        self.add(digit, route.digit.value());
        self.routes.push((cell, route));
    }

    fn add_from_presolve(&mut self, clues: &Grid, costs: &CostMatrix, random: &mut Rng) {
        let problem = Problem::new(Puzzle::plain(clues.clone()), true);
        let incidence = Incidence::of(&problem.puzzle);
        let solutions: Vec<Grid> = SolutionCounter::new(&problem).map(|leaf| leaf.grid(&incidence)).collect();
        self.add("solutions", solutions.len());
        let open = OpenRoutes::by_cost(&incidence, costs).into_iter();
        let singles =
            open.flat_map(|open| open.singles(&incidence).map(|(_, id)| incidence.route(id)).collect::<Vec<_>>());
        let singles: Vec<Route> = singles.filter(|route| !route.is_used_by(clues)).collect();
        random.choice(singles).into_iter().for_each(|single| self.add_route(["single-cell", "single-digit"], single));

        let is_varying = |route: &Route| !solutions.iter().all(|solution| route.is_used_by(solution));
        let varying: Vec<Route> = solutions.iter().take(1).flat_map(Route::used_by).filter(is_varying).collect();
        ["first", "second", "third"]
            .into_iter()
            .zip(&varying)
            .for_each(|(name, route)| self.add(name, route.label(Symbols::Digits)));
        let child = random.usize(2..=3);
        self.add("child", child);
        let change =
            |(at, &route): (usize, &Route)| if at + 1 == child { Change::Ban(route) } else { Change::Pin(route) };
        self.child = varying.iter().take(child).enumerate().map(change).collect();
    }

    pub fn of_table(simplex: &Simplex, seed: u64) -> Self {
        let mut placeholders = Self::default();
        let mut random = Rng::with_seed(seed);
        let table = simplex.table();
        let mut routes: Vec<TableRoute> = table.routes().collect();
        random.shuffle(&mut routes);
        let sacks = [random.i32(2..5), random.i32(2..5)].map(Decimal::whole);
        for (at, [route, amount]) in [["lane", "sacks"], ["other-lane", "more-sacks"]].into_iter().enumerate() {
            placeholders.add(route, table.label(routes[at]));
            placeholders.add(amount, sacks[at]);
        }
        placeholders.add("load-cost", (0..2).map(|at| table.cost(routes[at]).times(sacks[at])).sum::<Cost>());
        placeholders.add("load-units", table.cost(routes[0]) + table.cost(routes[1]));
        placeholders.add("z", simplex.total());
        // Where the tie comes at the highest cost, so that the cost is seldom asked to go below 0.
        let unused = routes.into_iter().filter(|&route| simplex.has_plan() && simplex.shipment(route).is_none());
        if let Some(route) = unused
            .max_by_key(|&route| (simplex.reduced(route) != Cost::ZERO, table.cost(route) - simplex.reduced(route)))
        {
            let reduced = simplex.reduced(route);
            let threshold = table.cost(route) - simplex.reduced(route);
            placeholders.add("unused", table.label(route));
            placeholders.add("reduced", reduced);
            placeholders.add("negated", -reduced);
            placeholders.add("threshold", threshold);
            placeholders.cheapening = Some(Move::Recost(route, Some(threshold.plain - Decimal::ONE)));
        }
        placeholders
    }
}
