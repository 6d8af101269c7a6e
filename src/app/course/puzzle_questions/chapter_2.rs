//! The questions of the chapter "Sudoku as costs".

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{PuzzleFacts, Swap, some_of};
use crate::app::course::exercises::{Exercise, Goal};
use crate::app::course::placeholders::{joined, label, listed};
use crate::app::explain_cost;
use crate::format::count_of;
use crate::puzzle::{Cell, Grid, Puzzle, Symbols, UnitKind};
use crate::transport::{Change, Constraint, Formulation, M, Perturbation, Route};
use crate::user_data::ListedSolution;

pub(super) fn routes(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let digits = random.usize(2..=facts.shape().size());
    let blanks = facts.blanks().count();
    exercise.set("digits", digits);
    exercise.set("blanks", blanks);
    exercise.set("into-blanks", digits * blanks);
    exercise.set("into-all", digits * facts.shape().cell_count());
    exercise.set("routes", Route::count(facts.shape()));
    Some(())
}

pub(super) fn restricted_sets(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let clues = some_of(Route::used_by(&facts.clues).collect(), 3, random)?;
    let parts: Vec<[usize; 3]> = clues.iter().map(|clue| restricted_blanks(facts, clue.cell)).collect();
    let total = |parts: &[usize; 3]| parts.iter().sum::<usize>();
    let sums =
        clues.iter().zip(&parts).map(|(clue, it)| format!("{} has {} = {}", clue.cell, joined(it, " + "), total(it)));
    exercise.set("three-clues", listed(clues.iter().map(|clue| clue.cell)));
    exercise.set("counts", joined(parts.iter().map(total), " "));
    exercise.set("sums", joined(sums, "; "));
    exercise.set_each("clue", clues.iter().map(|clue| clue.cell));
    exercise.set_each("in-row", parts.iter().map(|[in_row, ..]| in_row));
    exercise.set_each("in-column", parts.iter().map(|[_, in_column, _]| in_column));
    exercise.set("restricted", facts.shape().restricted_set(Cell::FIRST).count());
    exercise.focus = Some(clues[0]);
    Some(())
}

/// The blank cells in a clue's row, in its column, and in the rest of its box.
fn restricted_blanks(facts: &PuzzleFacts, clue: Cell) -> [usize; 3] {
    let blanks = || facts.shape().restricted_set(clue).filter(|&cell| facts.clues.get(cell).is_none());
    let in_row = blanks().filter(|cell| cell.y() == clue.y()).count();
    let in_column = blanks().filter(|cell| cell.x() == clue.x()).count();
    [in_row, in_column, blanks().count() - in_row - in_column]
}

pub(super) fn row_of_costs(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let size = facts.shape().size();
    let digit = random.choice(facts.shape().digits().collect::<Vec<_>>())?;
    let y = random.usize(..size);
    let routes: Vec<Route> = (0..size).map(|x| Route { cell: Cell::at(y, x), digit }).collect();
    let costs: Vec<i32> = routes.iter().map(|&route| facts.costs.cost(route)).collect();
    let puzzle = Puzzle::plain(facts.clues.clone());
    let explain = |&route: &Route| {
        format!("{} costs {}", route.cell, explain_cost(route, &puzzle, &Perturbation::default(), Symbols::Digits))
    };
    exercise.set("digit", digit.value());
    exercise.set("row", y + 1);
    exercise.set("costs", joined(&costs, " "));
    exercise.set_each("cell", routes.iter().map(|route| route.cell));
    exercise.set("places", listed(facts.clues_of(digit)));
    exercise.set("why", joined(routes.iter().map(explain), "; "));
    exercise.focus = Some(routes[0]);
    (costs.iter().collect::<BTreeSet<_>>().len() >= 3).then_some(())
}

pub(super) fn target(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let dropped = random.i32(2..=6);
    let penalties = random.i32(2..=12);
    exercise.set("dropped", dropped);
    exercise.set("penalties", penalties);
    exercise.set("other-z", facts.target() + M * (dropped + penalties));
    exercise.set("without-drops", facts.target() + M * penalties);
    Some(())
}

/// One swap pays a penalty and the other does not, in either order.
pub(super) fn two_swaps(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let mut swaps = [facts.any_swap(true, random)?, facts.any_swap(false, random)?];
    random.shuffle(&mut swaps);
    let z = |swap: Swap| facts.target() + swap.penalty();
    let sum = |swap: Swap| format!("{} + {} = {}", facts.target(), joined(swap.costs, " + "), z(swap));
    exercise.set("swap", swaps[0].describe());
    exercise.set("other-swap", swaps[1].describe());
    exercise.set("totals", joined(swaps.map(z), " "));
    exercise.set("sum", sum(swaps[0]));
    exercise.set("other-sum", sum(swaps[1]));
    exercise.set_each("route", swaps.map(|swap| label(swap.routes[0])));
    exercise.set_each("cost", swaps.map(|swap| swap.costs[0]));
    exercise.set_each("other-route", swaps.map(|swap| label(swap.routes[1])));
    exercise.set("free", if swaps[0].penalty() == 0 { "first" } else { "second" });
    Some(())
}

pub(super) fn rule_count(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let sudoku = random.choice([8, 9, 10, 12, 14, 15, 16, 18, 20, 24, 25])?;
    let latin = random.usize(5..=20);
    exercise.set("sudoku", sudoku);
    exercise.set("latin", latin);
    exercise.set("its-clues", random.usize(2 * sudoku..4 * sudoku));
    exercise.set("sudoku-units", 3 * sudoku);
    exercise.set("latin-units", 2 * latin);
    exercise.set("sudoku-rules", 3 * sudoku * sudoku);
    exercise.set("latin-rules", 2 * latin * latin);
    exercise.set("rules", facts.shape().unit_kinds().len() * facts.shape().cell_count());
    Some(())
}

/// A swap that costs nothing repeats a digit, so a plan of the printed program uses both pins at the target.
pub(super) fn repeat(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let shape = facts.shape();
    let [moved, vacated] = facts.any_swap(true, random)?.routes;
    let is_repeat = |route: &Route| {
        route.digit == moved.digit && route.cell != vacated.cell && shape.shared_unit(route.cell, moved.cell).is_some()
    };
    let twin = random.choice(facts.solved_routes().into_iter().filter(is_repeat).collect::<Vec<_>>())?;
    let units = shape.unit_kinds().iter().map(|&kind| shape.unit_of(kind, moved.cell));
    let shared: Vec<_> = units.filter(|&unit| unit == shape.unit_of(unit.kind, twin.cell)).collect();
    let boxes = [moved, twin].map(|route| shape.unit_of(UnitKind::Box, route.cell));
    exercise.set("digit", moved.digit.value());
    exercise.set("cell", moved.cell);
    exercise.set("twin", twin.cell);
    exercise.set("box", boxes[0]);
    exercise.set("twin-box", boxes[1]);
    exercise.set("shared", listed(&shared));
    exercise.set("families", listed(shared.iter().map(|unit| unit.kind.plural())));
    exercise.focus = Some(moved);
    exercise.model_answer.perturbation = [moved, twin].map(Change::Pin).into_iter().collect();
    exercise.model_answer.formulation =
        Some(shared.iter().fold(Formulation::printed(), |formulation, unit| formulation.toggled(unit.kind, shape)));
    Some(())
}

pub(super) fn pins_and_bans(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let pins = random.i32(3..=12);
    let bans = random.i32(3..=9);
    let missed = random.i32(1..pins);
    let used = random.i32(1..bans);
    let target = facts.target() - M * pins;
    exercise.set("pins", pins);
    exercise.set("bans", bans);
    exercise.set("missed", missed);
    exercise.set("used", used);
    exercise.set("pinned-target", target);
    exercise.set("other-z", target + M * (missed + used));
    exercise.set("target-with-bans", target + M * bans);
    exercise.set("z-with-bans", target + M * (bans + missed + used));
    Some(())
}

/// In a cell with two possible digits, a ban on one decides for the other. The cursor starts in that cell, on the digit
/// farthest from the ban, so that a stray arrow does not find it.
pub(super) fn deciding_ban(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let cell = random.choice(facts.varying_cells())?;
    let mut routes: [Route; 2] = facts.possible_routes(cell).try_into().ok()?;
    routes.sort_by_key(|route| route.is_used_by(&facts.solutions[0]));
    let [wanted, banned] = routes;
    let farthest = facts.shape().digits().max_by_key(|digit| digit.index().abs_diff(banned.digit.index()))?;
    exercise.set("cell", cell);
    exercise.set("digit", wanted.digit.value());
    exercise.set("rival", banned.digit.value());
    exercise.set("with-digit", facts.count_using(wanted));
    exercise.focus = Some(Route { cell, digit: farthest });
    exercise.goal = Goal::Route(wanted);
    exercise.model_answer.perturbation.push(Change::Ban(banned));
    Some(())
}

pub(super) fn parts(facts: &PuzzleFacts, exercise: &mut Exercise, random: &mut Rng) -> Option<()> {
    let cell = random.choice(facts.varying_cells()).filter(|_| (3..=7).contains(&facts.solutions.len()))?;
    let routes: Vec<Route> = facts.shape().digits().map(|digit| Route { cell, digit }).collect();
    let counts: Vec<usize> = routes.iter().map(|&route| facts.count_using(route)).collect();
    let parts = routes
        .iter()
        .zip(&counts)
        .map(|(&route, &count)| format!("{} leaves {}", label(route), count_of(count as u64, "solution")));
    exercise.set("cell", cell);
    exercise.set("counts", joined(&counts, " "));
    exercise.set("sum", joined(&counts, " + "));
    exercise.set("parts", listed(parts));
    exercise.set_each("digit", routes.iter().map(|route| route.digit.value()));
    exercise.set("candidates", listed(facts.costs.candidates(cell).iter().map(|digit| digit.value())));
    exercise.focus = Some(routes[0]);
    Some(())
}

/// The most solutions that a student is asked to list.
pub(in crate::app::course) const LONGEST_LIST: usize = 4;

pub(super) fn listing(facts: &PuzzleFacts, exercise: &mut Exercise, _: &mut Rng) -> Option<()> {
    let count = facts.solutions.len();
    let cell = *facts.varying_cells().first().filter(|_| (3..=LONGEST_LIST).contains(&count))?;
    let pin_sets =
        facts.solutions.iter().map(|solution| listed(pins_for(solution, &facts.solutions).into_iter().map(label)));
    exercise.focus = facts.possible_routes(cell).first().copied();
    exercise.set("list-hint", "");
    exercise.set("pin-sets", joined(pin_sets, "; "));
    exercise.set("constraints", Constraint::count(facts.shape()));
    exercise.goal = Goal::Solutions(count);
    Some(())
}

pub(in crate::app::course) fn hint_on_list(solutions: &[Grid], found: &[ListedSolution]) -> String {
    let Some(missing) = solutions.iter().find(|&solution| found.iter().all(|it| it.grid != *solution)) else {
        return "Your list has them all, so press Enter.".into();
    };
    let pins = listed(pins_for(missing, solutions).into_iter().map(label));
    format!("For one that you lack, undo your changes (u) and pin {pins}.")
}

/// Routes of a solution that no other solution has all of.
fn pins_for(solution: &Grid, solutions: &[Grid]) -> Vec<Route> {
    let mut others: Vec<&Grid> = solutions.iter().filter(|&other| other != solution).collect();
    let mut pins = Vec::new();
    for route in Route::used_by(solution) {
        if others.iter().any(|other| !route.is_used_by(other)) {
            others.retain(|other| route.is_used_by(other));
            pins.push(route);
        }
    }
    pins
}
