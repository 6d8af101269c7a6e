//! Checks a student's answer against the model on the desk, and gives the reason.

use super::Question;
use crate::analysis::{Exhibit, Verdict};
use crate::app::{Desk, count_of, explain_cost, list_of};
use crate::solver::Outcome;
use crate::transport::shipping::{self, BAKERIES, COSTS, Table};
use crate::transport::{M, Origin, Route};

pub(super) enum Mark {
    Right(String),
    Wrong(String),
    /// There is nothing to mark yet: what to do first.
    Unanswered(&'static str),
}

const WAIT: Mark = Mark::Unanswered("CBC has given no answer. Press t twice to start this step again.");

pub(super) fn mark(question: Question, number: Option<i64>, plan: Option<Table>, desk: &Desk) -> Mark {
    match (question, number) {
        (Question::Shipping, Some(number)) => plan.map_or(WAIT, |plan| shipping(number, &plan)),
        (Question::Routes, Some(number)) => routes(number, desk),
        (Question::RestrictedSet, Some(number)) => restricted_set(number, desk),
        (Question::Target, Some(number)) => target(number, desk),
        (Question::Waiting, Some(number)) => waiting(number, desk),
        (Question::DoubleCost, _) => double_cost(desk),
        (Question::BrokenCell, _) => desk.model.exhibit().map_or(WAIT, |exhibit| broken_cell(exhibit, desk)),
        (Question::AllRules, _) => desk.model.exhibit().map_or(WAIT, |exhibit| all_rules(exhibit, desk)),
        (Question::SplitCell, _) => desk.model.exhibit().map_or(WAIT, |exhibit| split_cell(exhibit, desk)),
        (Question::Ban, _) => ban(desk),
        (_, None) => Mark::Unanswered("Type a number, then press Enter. To skip the question, press >."),
    }
}

fn shipping(number: i64, plan: &Table) -> Mark {
    let best = i64::from(shipping::total(plan));
    let nearest = |bakery: usize| COSTS.iter().map(|row| row[bakery]).min().unwrap_or(0) * BAKERIES[bakery].1;
    let floor: u32 = (0..BAKERIES.len()).map(nearest).sum();
    if number == best {
        Mark::Right(format!("CBC's plan, now in the table, costs {best}. That total is called z."))
    } else if number < floor.into() {
        Mark::Wrong(format!(
            "no plan costs as little as {number}. Every sack costs at least the cheaper of its bakery's two routes."
        ))
    } else if number < best {
        Mark::Wrong("that takes more sacks from one mill than it has. Check each row against its supply.".into())
    } else {
        Mark::Wrong(format!(
            "a plan cheaper than {number} exists. Give the scarce mill's sacks to the bakeries where they save most."
        ))
    }
}

fn routes(number: i64, desk: &Desk) -> Mark {
    let shape = desk.shape();
    let (digits, cells, routes) = (shape.size(), shape.cell_count(), Route::count(shape));
    if number == routes as i64 {
        Mark::Right(format!(
            "{digits} digits x {cells} cells = {routes} routes, each with a variable x that is 0 or 1."
        ))
    } else if number == cells as i64 {
        Mark::Wrong(format!("a plan uses {cells} routes, but there is a route from every digit to every cell."))
    } else {
        Mark::Wrong(format!("each of the {digits} digits has a route to each of the {cells} cells."))
    }
}

fn restricted_set(number: i64, desk: &Desk) -> Mark {
    let shape = desk.shape();
    let count = shape.restricted_set(desk.focus.cursor).count();
    let others = shape.size() - 1;
    if number == count as i64 {
        Mark::Right(format!("{others} in the row, {others} in the column, and {} more in the box.", count - 2 * others))
    } else if number > count as i64 {
        Mark::Wrong(
            "leave out the clue's own cell, and count a cell once even if it is in both the row and the box.".into(),
        )
    } else {
        Mark::Wrong("count the rest of the row, the rest of the column, and what is left of the box.".into())
    }
}

fn double_cost(desk: &Desk) -> Mark {
    let route = desk.focus.route();
    let entry = explain_cost(route, &desk.work.clues, desk.perturbation(), desk.symbols());
    let text = format!("{} costs {entry}.", route.label(desk.symbols()));
    if Origin::of(route, &desk.work.clues, desk.perturbation()).restricted_by.len() == 2 {
        Mark::Right(format!("{text} Restricted sets add up."))
    } else {
        Mark::Wrong(format!("{text} Look for a cell that two clues of one digit restrict."))
    }
}

fn target(number: i64, desk: &Desk) -> Mark {
    let target = i64::from(desk.costs().target());
    let rewards = -target / i64::from(M);
    if number == target {
        Mark::Right(format!("z = {target}, the target. No plan can cost less. CBC's plan is now marked * above."))
    } else if number == -target {
        Mark::Wrong("that is the size, but not the sign: a clue's route costs -1.".into())
    } else {
        Mark::Wrong(format!("a solution uses all {rewards} routes that cost -1, and none that cost more than 0."))
    }
}

fn broken_cell(exhibit: &Exhibit, desk: &Desk) -> Mark {
    let clashes = exhibit.grid.clashes();
    match clashes.iter().find(|clash| clash.cells.contains(&desk.focus.cursor)) {
        Some(clash) => {
            Mark::Right(format!("{}. No cost objects, as neither is a clue.", clash.describe(desk.symbols())))
        }
        None if clashes.is_empty() => Mark::Unanswered("This plan breaks no rule. Press 1 for the program as printed."),
        None => Mark::Wrong(format!(
            "the digit at {} is alone in its row, column and box. Look for a ! mark.",
            desk.focus.cursor
        )),
    }
}

fn all_rules(exhibit: &Exhibit, desk: &Desk) -> Mark {
    let off = desk.shape().rules().iter().filter(|&&rule| !exhibit.formulation.has(rule));
    let off = list_of(off.map(|rule| rule.plural().to_owned()), 3);
    match exhibit.verdict() {
        _ if exhibit.formulation.relaxed => Mark::Unanswered("That is the LP relaxation, which comes next. Press 6."),
        Verdict::Solution if off.is_empty() => Mark::Right(
            "with all three families on, every plan is a valid grid, and one at the target is a solution.".into(),
        ),
        Verdict::Solution => {
            Mark::Wrong(format!("this plan is valid by luck. Nothing yet stops a repeat in the {off}."))
        }
        _ if off.is_empty() => {
            Mark::Wrong("your pins and bans keep z above the target. Press u to take them back.".into())
        }
        _ => Mark::Wrong(format!("the {off} are still off, so CBC may repeat a digit there.")),
    }
}

fn split_cell(exhibit: &Exhibit, desk: &Desk) -> Mark {
    let shares = exhibit
        .shares(desk.focus.cursor)
        .map(|(digit, share)| format!("{share:.2} of a {}", desk.symbols().name(digit)));
    match list_of(shares, 3) {
        _ if exhibit.fractions.is_empty() => {
            Mark::Unanswered("This plan splits no cell. Press 5 for the LP relaxation.")
        }
        shares if shares.is_empty() => {
            Mark::Wrong(format!("one digit fills {} whole. Look for a ~ mark.", desk.focus.cursor))
        }
        shares => Mark::Right(format!("{} gets {shares}. Branching rules that out.", desk.focus.cursor)),
    }
}

fn ban(desk: &Desk) -> Mark {
    let Some(&route) = desk.work.perturbation.banned.last() else {
        return Mark::Unanswered("Select a route marked *, press b to ban it, and then press Enter.");
    };
    let label = route.label(desk.symbols());
    let Some(browse) = desk.browsing.browse() else { return WAIT };
    let first = desk.model.first_plan();
    match desk.solution() {
        None if browse.is_unsolvable() => Mark::Wrong(format!(
            "every solution needs {label}, so no plan reaches the target. Press u and try another."
        )),
        None => WAIT,
        Some(_) if first.is_some_and(|plan| !route.is_used_by(plan)) => Mark::Wrong(format!(
            "the first plan did not use {label}, so the ban cannot disturb it. Press u and try another."
        )),
        Some(solution) => {
            Mark::Right(format!("one cost changed, and CBC found another solution at z = {}.", solution.z))
        }
    }
}

fn waiting(number: i64, desk: &Desk) -> Mark {
    let Some(browse) = desk.browsing.browse().filter(|browse| browse.is_exact()) else { return WAIT };
    let waiting = browse.steps_with(|outcome| outcome == Outcome::Waiting);
    if number == waiting as i64 {
        Mark::Right(format!(
            "none is left, so there is nowhere for another to hide: exactly {}.",
            count_of(browse.known(), "solution")
        ))
    } else {
        Mark::Wrong(format!(
            "each of the {} lines already has its outcome. A waiting one would say so.",
            browse.step_count()
        ))
    }
}
