//! The questions of the chapter "Beyond transportation".

use fastrand::Rng;

use super::branch_and_bound_step::follow_tree;
use super::{PuzzleFacts, some_of};
use crate::analysis::FormulationResult;
use crate::app::Workspace;
use crate::app::course::exercises::{Exercise, Goal};
use crate::app::course::placeholders::{joined, label, listed};
use crate::puzzle::{Cell, Digit, DigitSet, Grid, Rule, RuleKind, Unit};
use crate::transport::{Change, CostMatrix, Formulation, Route};

/// Stands for what CBC has yet to say.
const AWAITED: &str = "...";

fn from_tenths(tenths: i32) -> f64 {
    f64::from(tenths) / 10.0
}

pub(super) fn partial_swap(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let swap = facts.any_swap(false, random)?;
    let tenths = random.i32(1..10);
    exercise.set("swap", swap.describe());
    exercise.set("share", from_tenths(tenths));
    exercise.set("cost", swap.costs[0]);
    exercise.set("other-cost", swap.costs[1]);
    exercise.set("route", label(swap.routes[0]));
    exercise.set("swapped-z", facts.target() + swap.penalty());
    exercise.set("split-z", from_tenths(10 * facts.target() + tenths * swap.penalty()));
    Some(())
}

/// The LP has most room in a digit with few clues.
pub(super) fn split_digit(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let mut digits: Vec<_> = facts.shape().digits().collect();
    random.shuffle(&mut digits);
    let digit = digits.into_iter().min_by_key(|&digit| facts.clues_of(digit).len())?;
    exercise.set("digit", digit.value());
    exercise.set("split-cell", AWAITED);
    exercise.set("split-hint", "");
    exercise.goal = Goal::SplitDigit(digit);
    exercise.model_answer.formulation = Some(Formulation::relaxation(facts.shape()));
    Some(())
}

pub(super) fn bounds(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let tenths = [(); 3].map(|()| 10 * facts.target() + random.i32(1..70));
    let floors = tenths.map(|tenths| tenths.div_euclid(10));
    let ceilings = tenths.map(|tenths| (tenths + 9).div_euclid(10));
    let roundings =
        tenths.iter().zip(ceilings).map(|(&tenths, least)| format!("{} gives {least}", from_tenths(tenths)));
    let lies = |(floor, ceiling): (i32, i32)| {
        if floor == ceiling { "is whole already".into() } else { format!("lies between {floor} and {ceiling}") }
    };
    exercise.set("bounds", listed(tenths.map(from_tenths)));
    exercise.set_each("bound", tenths.map(from_tenths));
    exercise.set_each("lies", floors.into_iter().zip(ceilings).map(lies));
    exercise.set("floors", joined(floors, " "));
    exercise.set("ceilings", joined(ceilings, " "));
    exercise.set("roundings", listed(roundings));
    let are_distinct = (0..3).all(|at| ceilings[at] != ceilings[(at + 1) % 3]);
    (floors[0] != ceilings[0] && are_distinct).then_some(())
}

/// What an LP's optimum proves, by the number that the student types for it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Proof {
    NoSolution = 0,
    Solution = 1,
    Nothing = 2,
}

impl Proof {
    /// It follows the optimum in a hint.
    fn leading_question(self) -> &'static str {
        match self {
            Self::NoSolution => "is above the target, and no plan costs less. Can any plan reach the target?",
            Self::Solution => "is a plan at the target that keeps every rule and splits no cell. What is such a plan?",
            Self::Nothing => "is at the target, with fractions. Is that plan a solution? Does it rule one out?",
        }
    }
}

pub(super) fn verdicts(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let kinds = [Proof::NoSolution, Proof::Solution, Proof::Nothing];
    let mut proofs = kinds.to_vec();
    proofs.extend([random.choice(kinds)?, random.choice(kinds)?]);
    random.shuffle(&mut proofs);
    let target = facts.target();
    let optimum = |proof: &Proof| match proof {
        Proof::NoSolution if random.bool() => format!("{} whole", target + random.i32(1..3)),
        Proof::NoSolution => format!("{} split", from_tenths(10 * target + random.i32(1..20))),
        Proof::Solution => format!("{target} whole"),
        Proof::Nothing => format!("{target} split"),
    };
    let optima: Vec<String> = proofs.iter().map(optimum).collect();
    let hopeful = proofs.iter().map(|&proof| u8::from(proof != Proof::NoSolution));
    exercise.set("optima", optima.join(", "));
    exercise.set("proofs", joined(proofs.iter().map(|&proof| proof as u8), " "));
    exercise.set("hopeful", joined(hopeful, " "));
    exercise.set_each("optimum", &optima);
    exercise.set_each("question", proofs.iter().map(|proof| proof.leading_question()));
    Some(())
}

/// The LP obeys every single, so pins after which singles finish the grid make its plan whole.
pub(super) fn branching(facts: &PuzzleFacts, exercise: &mut Exercise, _: &mut Rng) -> Option<()> {
    let solution = facts.solutions.first()?;
    let mut grid = facts.clues.clone();
    while !grid.is_full() {
        let found = singles(&grid);
        found.iter().for_each(|single| grid.set(single.route.cell, Some(single.route.digit)));
        if found.is_empty() {
            let costs = CostMatrix::new(&grid);
            let open = Route::used_by(solution).filter(|route| grid.get(route.cell).is_none());
            let pin = open.min_by_key(|route| costs.candidates(route.cell).len())?;
            grid.set(pin.cell, Some(pin.digit));
            exercise.model_answer.perturbation.push(Change::Pin(pin));
        }
    }
    let pins = listed(exercise.model_answer.perturbation.pinned.iter().copied().map(label));
    exercise.set("pins", pins);
    exercise.set("node-hint", AWAITED);
    exercise.set("first-route", AWAITED);
    exercise.goal = Goal::FirstBranch(None);
    Some(())
}

/// The child of the first blank in which the solutions differ is never empty, whichever solution CBC finds first.
pub(super) fn child(facts: &PuzzleFacts, exercise: &mut Exercise, _: &mut Rng) -> Option<()> {
    let cell = *facts.varying_cells().first()?;
    let number = 1 + facts.blanks().position(|blank| blank == cell)?;
    exercise.set("child", number);
    exercise.set("cell", cell);
    exercise.set("earlier", listed(facts.blanks().take(number - 1)));
    for name in ["first-routes", "pins", "ban", "held", "sum"] {
        exercise.set(name, AWAITED);
    }
    exercise.focus = facts.solved_routes().first().copied();
    exercise.goal = Goal::Child(number);
    (2..=4).contains(&number).then_some(())
}

pub(super) fn open_routes(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let size = facts.shape().size();
    let y = random.usize(..size);
    let cells: Vec<Cell> = facts.blanks().filter(|cell| cell.y() == y).collect();
    let first = *cells.first().filter(|&&first| cells.len() >= 4 && facts.costs.candidates(first).len() < size)?;
    let open = |cell: Cell| facts.costs.candidates(cell);
    let values = |digits: DigitSet| listed(digits.iter().map(|digit| digit.value()));
    let closed = |&cell: &Cell| {
        let digits: DigitSet = facts.shape().digits().filter(|&digit| !open(cell).contains(digit)).collect();
        if digits.is_empty() { "no digit".into() } else { values(digits) }
    };
    exercise.set("row", y + 1);
    exercise.set_each("cell", &cells);
    exercise.set("open", joined(cells.iter().map(|&cell| open(cell).len()), " "));
    exercise.set("closed", joined(cells.iter().map(|&cell| size - open(cell).len()), " "));
    exercise.set_each("closed-digits", cells.iter().map(closed));
    exercise.set("kept", joined(cells.iter().map(|&cell| format!("{cell} keeps {}", values(open(cell)))), "; "));
    exercise.focus = Some(Route { cell: first, digit: open(first).iter().next()? });
    Some(())
}

/// The one open route of a constraint.
struct Single {
    route: Route,
    /// The unit in which the digit has no other place. `None` if the cell has no other digit.
    unit: Option<Unit>,
}

/// At most one for each blank cell.
fn singles(grid: &Grid) -> Vec<Single> {
    let shape = grid.shape();
    let costs = CostMatrix::new(grid);
    let is_open = |route: Route| grid.get(route.cell).is_none() && costs.cost(route) == 0;
    let single_by = |route: Route| {
        let mut units = shape.unit_kinds().iter().map(|&kind| shape.unit_of(kind, route.cell));
        let places = |unit| shape.cells_of(unit).filter(|&cell| is_open(Route { cell, ..route })).count();
        if costs.candidates(route.cell).len() == 1 {
            return Some(Single { route, unit: None });
        }
        units.find(|&unit| places(unit) == 1).map(|unit| Single { route, unit: Some(unit) })
    };
    let single_at =
        |cell| shape.digits().map(|digit| Route { cell, digit }).filter(|&it| is_open(it)).find_map(single_by);
    shape.cells().filter_map(single_at).collect()
}

pub(super) fn three_singles(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let singles = some_of(singles(&facts.clues), 3, random)?;
    let place = |&Single { route, unit }: &Single| match unit {
        Some(unit) => format!("for {}, look for a digit with no other place in {unit}", route.cell),
        None => format!("for {}, look for the only digit that the clues leave open", route.cell),
    };
    let reason = |&Single { route, unit }: &Single| match unit {
        Some(unit) => format!("in {unit}, only {} is open to {}", route.cell, route.digit.value()),
        None => format!("the clues close every route into {} but {}", route.cell, route.digit.value()),
    };
    exercise.set("three-cells", listed(singles.iter().map(|single| single.route.cell)));
    exercise.set("digits", joined(singles.iter().map(|single| single.route.digit.value()), " "));
    exercise.set_each("place", singles.iter().map(place));
    exercise.set("reasons", joined(singles.iter().map(reason), "; "));
    exercise.focus = Some(singles[0].route);
    Some(())
}

/// A cage of one cell is the simplest rule that picks out solutions.
pub(super) fn cage(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let cell = random.choice(facts.varying_cells())?;
    let route = random.choice(facts.possible_routes(cell))?;
    exercise.set("cell", cell);
    exercise.set("digit", route.digit.value());
    exercise.set("kept", facts.count_using(route));
    exercise.goal = Goal::Solutions(facts.count_using(route));
    exercise.model_answer.rules.push(Rule::new(RuleKind::Cage, [cell], Some(route.digit.value() as u32)));
    Some(())
}

/// Fills in the placeholders that depend on what CBC has found so far.
pub(in crate::app::course) fn follow_cbc(exercise: &mut Exercise, workspace: &Workspace) {
    match (exercise.goal, workspace.model.formulation_result(), &workspace.model.partition().partition) {
        (Goal::FirstBranch(_), ..) => _ = follow_tree(exercise, workspace.model.tree()),
        (Goal::SplitDigit(digit), result, _) => {
            exercise.set("split-hint", hint_on_split(digit, workspace));
            let split = result.and_then(|result| last_split(digit, result));
            split.into_iter().for_each(|route| exercise.set("split-cell", route.cell));
        }
        (Goal::Child(number), _, Some(partition)) => {
            let Some(child) = partition.children.get(number - 1) else { return };
            let counts = partition.children.iter().filter(|child| !child.is_empty()).map(|child| child.count);
            exercise.set("first-routes", listed(child.perturbation.changes().map(|change| label(change.route()))));
            exercise.set("pins", listed(child.perturbation.pinned.iter().copied().map(label)));
            exercise.set("ban", listed(child.perturbation.banned.iter().copied().map(label)));
            exercise.set("held", child.count);
            exercise.set("sum", format!("1 + {}", joined(counts, " + ")));
            exercise.model_answer.perturbation = child.perturbation.clone();
        }
        _ => {}
    }
}

/// What to do next, for a plan that splits this digit.
fn hint_on_split(digit: Digit, workspace: &Workspace) -> String {
    let Some(result) = workspace.model.formulation_result() else {
        return "no program is solved yet. On the page of programs, press 1 for the paper's.".into();
    };
    let value = digit.value();
    let kinds = (2..).zip(workspace.shape().unit_kinds());
    let off = kinds.filter(|&(_, &kind)| !result.formulation.has(kind));
    let off = listed(off.map(|(key, kind)| format!("the {} ({key})", kind.plural())));
    match last_split(digit, result) {
        Some(route) => {
            format!(
                "the last {value} that is split is in row {}. Move along its ~ cells to see their shares.",
                route.cell.row()
            )
        }
        None if !result.formulation.relaxed => "this program allows no fractions. Press 5 to relax it.".into(),
        None if !off.is_empty() => format!("every {value} is whole so far. Switch on {off}."),
        None => format!("your pins and bans keep every {value} whole. Press u to take them back."),
    }
}

/// In reading order.
pub(in crate::app::course) fn last_split(digit: Digit, result: &FormulationResult) -> Option<Route> {
    result.fractions.iter().map(|&(route, _)| route).filter(|route| route.digit == digit).max()
}
