//! Checks a student's answer or construction, and gives the reason.

use super::chapters::{Construction, Step};
use super::exercises::{Exercise, Goal};
use super::placeholders::{label, listed};
use super::puzzle_questions::{first_branch, last_split};
use super::{puzzles, typed_answer};
use crate::analysis::FormulationVerdict;
use crate::app::Workspace;
use crate::format::count_of;
use crate::puzzle::{Digit, Puzzle, Symbols};
use crate::solver::Problem;
use crate::tableau::{Cost, Simplex, Stage};
use crate::transport::{Change, Formulation, Perturbation, Route};
use crate::user_data::StepMoves;

/// No question asks for more numbers.
const ORDINALS: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];

pub(super) enum Mark {
    Right,
    Wrong(String),
    /// There is nothing to mark yet: what to do first.
    Unanswered(String),
}

fn wrong(reason: &str) -> Mark {
    Mark::Wrong(reason.into())
}

fn unanswered(advice: &str) -> Mark {
    Mark::Unanswered(advice.into())
}

fn awaited() -> Mark {
    unanswered("CBC has given no answer. Press t twice and Enter to open this step again.")
}

impl Construction {
    /// For work on the tableau, which checks each move itself, whether it is done.
    pub(super) fn is_done_on(self, simplex: &Simplex) -> Option<bool> {
        match self {
            Self::Plan => Some(simplex.has_plan()),
            Self::Prices => Some(simplex.is_priced()),
            Self::Pivot => Some(simplex.pivots() > 0),
            Self::Optimum => Some(simplex.stage() == Stage::Optimal),
            _ => None,
        }
    }
}

/// After a first miss, the reason says which of several numbers is wrong.
pub(super) fn prediction(typed: &str, answer: &str, step: &Step, exercise: &Exercise, misses: u32) -> Mark {
    let count = exercise.fill(answer).split(' ').count();
    let numbers = match typed_answer::numbers(typed, count) {
        Ok(numbers) => numbers,
        Err(advice) => return Mark::Unanswered(advice),
    };
    let is = |answer: &str| typed_answer::numbers(&exercise.fill(answer), count).is_ok_and(|it| it == numbers);
    if is(answer) {
        return Mark::Right;
    }
    let slip = step.likely_errors.iter().find(|(slip, _)| is(slip));
    let right = typed_answer::numbers(&exercise.fill(answer), count).unwrap_or_default();
    let fault = first_fault(&numbers, &right).filter(|_| misses > 0 && count > 1 && slip.is_none());
    Mark::Wrong(fault.unwrap_or_else(|| exercise.fill(slip.map_or(step.wrong, |(_, reason)| reason))))
}

/// Which number of a typed answer is the first wrong one, from 0. `None` if it is right, or is no answer.
pub(super) fn first_wrong(typed: &str, answer: &str) -> Option<usize> {
    let count = answer.split(' ').count();
    let typed = typed_answer::numbers(typed, count).ok()?;
    let right = typed_answer::numbers(answer, count).ok()?;
    typed.iter().zip(&right).position(|(typed, right)| typed != right)
}

/// Only the first is named, so that the last try cannot be pieced together from guesses.
fn first_fault(typed: &[Cost], right: &[Cost]) -> Option<String> {
    let mut faults = typed.iter().zip(right).zip(ORDINALS).filter(|((typed, right), _)| typed != right);
    let ((number, _), ordinal) = faults.next()?;
    let others = match faults.count() {
        0 => "Nothing else is.".into(),
        1 => "So is one after it.".into(),
        more => format!("So are {more} after it."),
    };
    Some(format!("your {ordinal} number, {number}, is wrong. {others}"))
}

/// `listed` is how many solutions the student has had CBC find.
pub(super) fn construction(kind: Construction, exercise: &Exercise, listed: usize, workspace: &Workspace) -> Mark {
    match (kind, exercise.goal) {
        (Construction::Rules, _) => rules(&exercise.model_answer, workspace),
        (Construction::Branch, Goal::FirstBranch(Some(first))) => branch(first, workspace),
        (Construction::Child, _) => child(&exercise.model_answer.perturbation, &workspace.work.perturbation),
        (Construction::Split, Goal::SplitDigit(digit)) => split(digit, workspace),
        (Construction::Ban, Goal::Route(wanted)) => ban(wanted, workspace),
        (Construction::Variant, Goal::Solutions(count)) => variant(count, &workspace.work.puzzle),
        (Construction::List, Goal::Solutions(count)) if listed >= count => Mark::Right,
        (Construction::List, _) => wrong("the puzzle has a solution that is not on your list. Change the costs again."),
        _ => awaited(),
    }
}

fn rules(wanted: &StepMoves, workspace: &Workspace) -> Mark {
    let built = &workspace.work.perturbation;
    if let Some(extra) = built.beyond(&wanted.perturbation).next() {
        return Mark::Wrong(format!("the task has no {}. Press u to take it back.", extra.label(Symbols::Digits)));
    }
    if let Some(missing) = wanted.perturbation.beyond(built).next() {
        return Mark::Wrong(format!(
            "{} is not pinned yet. Move there, press i, and type the digit.",
            label(missing.route())
        ));
    }
    let Some((chosen, wanted)) = workspace.model.formulation().zip(wanted.formulation.as_ref()) else {
        return unanswered("Go back to the programs with Tab, and choose the families with 2, 3 and 4.");
    };
    let kinds = workspace.shape().unit_kinds().iter();
    let idle: Vec<_> = kinds.filter(|&&kind| chosen.has(kind) && !wanted.has(kind)).map(|kind| kind.plural()).collect();
    match idle[..] {
        _ if chosen == wanted => Mark::Right,
        _ if chosen.relaxed => wrong("a relaxed program allows fractions of a digit. Press 5."),
        [] => wrong("a family that forbids this repeat is still off."),
        _ => Mark::Wrong(format!("the {} have nothing against this repeat.", listed(idle))),
    }
}

/// Many cells get a fraction of the digit. Only the last counts, so that a stray arrow does not find it.
fn split(digit: Digit, workspace: &Workspace) -> Mark {
    let Some(result) = workspace.model.formulation_result() else { return awaited() };
    let cursor = workspace.focus.cursor;
    let value = digit.value();
    let has_all_rules = result.formulation == Formulation::relaxation(workspace.shape());
    match last_split(digit, result) {
        Some(route) if route.cell == cursor => Mark::Right,
        Some(_) if result.shares(cursor).any(|(shipped, _)| shipped == digit) => {
            Mark::Wrong(format!("{cursor} gets a fraction of {value}, but so does a later cell."))
        }
        Some(_) => Mark::Wrong(format!(
            "the program is right, but {cursor} gets no fraction of {value}. Look at other ~ cells."
        )),
        None if !result.formulation.relaxed => wrong("an integer program never splits a cell. It has to be relaxed."),
        None if has_all_rules => Mark::Wrong(format!("your pins and bans keep every {value} whole.")),
        None => Mark::Wrong(format!("this optimum ships every {value} whole. Add another family of rules.")),
    }
}

/// Nothing below a wrong first branch can be right, so that fault comes before any other.
fn branch(first: Route, workspace: &Workspace) -> Mark {
    let tree = workspace.model.tree();
    let wanted = label(first);
    match (first_branch(tree), tree.current().verdict()) {
        (None, _) => Mark::Wrong(format!("the tree must begin with {wanted}. Press i or b, and pick that route.")),
        (Some(made), _) if made != first => {
            let is_at_top = tree.current().path.is_empty();
            let remedy = if is_at_top { "Press i or b, and pick it" } else { "Press Left up to the top" };
            Mark::Wrong(format!("the tree must begin with {wanted}, not {}. {remedy}.", label(made)))
        }
        (_, None) => unanswered("This node is not solved. Go back to the tree with Tab, and press s."),
        (_, Some(FormulationVerdict::Solution)) => Mark::Right,
        (_, Some(FormulationVerdict::MissesTarget)) => {
            wrong("this node's bound misses the target, so no solution lies below it. Move to another leaf.")
        }
        (_, Some(_)) => wrong("this node still splits cells. A solution is a leaf whose plan is whole."),
    }
}

fn ban(wanted: Route, workspace: &Workspace) -> Mark {
    let perturbation = &workspace.work.perturbation;
    let banned = match perturbation.changes().collect::<Vec<_>>()[..] {
        [] => return unanswered("Select a route, press b to ban it, and then press Enter."),
        [Change::Ban(route)] => label(route),
        _ => return wrong("use one ban, and no pin. Press u to take a change back."),
    };
    let problem = Problem { perturbation: perturbation.clone(), ..Problem::new(workspace.work.puzzle.clone(), true) };
    let left = puzzles::solutions(&problem);
    if left.is_empty() {
        Mark::Wrong(format!("every solution needs {banned}, so no plan reaches the target. Press u and try another."))
    } else if left.iter().all(|solution| wanted.is_used_by(solution)) {
        Mark::Right
    } else {
        Mark::Wrong(format!("a solution without {banned} still has another digit at {}. Press u.", wanted.cell))
    }
}

fn child(wanted: &Perturbation, built: &Perturbation) -> Mark {
    match (built.beyond(wanted).next(), wanted.beyond(built).next()) {
        _ if wanted.is_empty() => awaited(),
        _ if built.is_empty() => {
            unanswered("Press Tab for the grid. Move to a cell, and press i or b and then a digit.")
        }
        (Some(extra), _) => {
            Mark::Wrong(format!("this child has no {}. Press u to take it back.", extra.label(Symbols::Digits)))
        }
        (_, Some(Change::Ban(_))) => wrong("without a ban, the solution that we started from would come again."),
        (_, Some(Change::Pin(_))) => wrong("without all its pins, this is not yet the child that was asked for."),
        (None, None) => Mark::Right,
    }
}

fn variant(wanted: usize, puzzle: &Puzzle) -> Mark {
    match puzzles::solutions(&Problem::new(puzzle.clone(), true)).len() {
        _ if puzzle.rules().is_empty() => {
            unanswered("Move to a cell and press +. Then Space selects more cells, and Enter picks the rule.")
        }
        _ if puzzle.shape().boxes().is_none() => {
            wrong("a jigsaw region takes the boxes away. Press u, and add another rule.")
        }
        left if left == wanted => Mark::Right,
        0 => wrong("no solution obeys that. Press u, and try another rule or number."),
        left => {
            Mark::Wrong(format!("that leaves {}. Press u, and try another rule.", count_of(left as u64, "solution")))
        }
    }
}
