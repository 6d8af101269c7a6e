//! The panel beside a solution: what changed in the costs, and what CBC made of them.

use crate::app::{Browse, Desk, count_of};
use crate::solver::{Outcome, Solution};
use crate::transport::{Change, Constraint, Route};
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, NOTABLE};

/// Changes to the costs that are listed by name.
const MOST_CHANGES: usize = 4;

pub(super) fn describe(panel: &mut Panel, desk: &Desk, browse: &Browse) {
    if let Some(solution) = browse.solution() {
        describe_solution(panel, desk, solution, browse.predecessor());
    } else if browse.is_unsolvable() {
        panel.gap();
        panel.text(format!("Every plan costs more than the target, z = {}.", desk.costs().target()));
        panel.gap();
        let by_cbc = browse.steps_with(|outcome| outcome == Outcome::EmptiedByCbc) > 0;
        panel.fact("Proved by", if by_cbc { "CBC" } else { "presolve" });
    }
    let level = desk.level();
    let is_rated = browse.is_unique() && desk.work.perturbation.is_empty();
    panel.fact("Level", if is_rated { format!("{} ({})", level.name(), level.rating()) } else { level.name().into() });
}

fn describe_solution(panel: &mut Panel, desk: &Desk, solution: &Solution, previous: Option<&Solution>) {
    let (shape, now) = (desk.shape(), &solution.perturbation);
    let none = Default::default();
    let before = previous.map_or(&none, |previous| &previous.perturbation);
    if let Some(previous) = previous {
        let count = solution.grid.differences(&previous.grid).count();
        panel.styled(format!("* {count} cells differ from solution {}", previous.number), NOTABLE);
    }
    if solution.number == 1 && *now != desk.work.perturbation {
        panel.styled("A wide-open puzzle is split by pins before CBC sees it.", FAINT);
    }
    panel.gap();
    // Bans come first: a ban is what rules out the previous solution.
    let mut added: Vec<Change> = now.beyond(before).collect();
    added.sort_by_key(|change| matches!(change, Change::Pin(_)));
    let added = added.into_iter().map(|change| change.label(desk.symbols()));
    let lifted = before.beyond(now).map(|change| format!("un{}", change.label(desk.symbols())));
    let mut changes: Vec<String> = added.chain(lifted).collect();
    if changes.len() > MOST_CHANGES + 1 {
        let more = changes.split_off(MOST_CHANGES).len();
        changes.push(format!("and {more} more"));
    }
    if changes.is_empty() {
        panel.fact("Costs", "from the clues alone");
    }
    for (at, change) in changes.into_iter().enumerate() {
        panel.fact(if at == 0 { "Costs changed" } else { "" }, change);
    }
    panel.gap();

    let clues = count_of(desk.work.clues.filled_count() as u64, "clue");
    let pins =
        if now.pinned.is_empty() { String::new() } else { format!(" + {}", count_of(now.pinned.len() as u64, "pin")) };
    panel.text(format!("z = {} = -({clues}{pins})", solution.z));
    panel.fact("Target", format!("{}, reached", desk.costs().target()));
    panel.fact("Constraints", format!("{}, unchanged", Constraint::count(shape)));
    let milliseconds = solution.call.time.as_secs_f64() * 1000.0;
    panel.fact("CBC", format!("{} of {} routes open, {milliseconds:.1} ms", solution.call.routes, Route::count(shape)));
}
