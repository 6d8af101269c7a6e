//! The Grid view: the puzzle, and beside it the solution or the finding on show.

use ratatui::layout::Rect;

use crate::app::{App, Browse, Desk, Finding, count_of, describe_clashes, list_of};
use crate::puzzle::{Cell, DigitSet, Grid};
use crate::solver::{Outcome, Solution};
use crate::transport::{Change, Constraint, CostMatrix, Route};
use crate::ui::widgets::board::{Board, Face, plan_face};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{self, BAD, ENTRY, FAINT, NOTABLE, SOLVED, STRONG};

/// Changes to the costs that are listed by name.
const MOST_CHANGES: usize = 4;

pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let desk = &app.desk;
    let filled = if desk.hand { desk.work.clues.with(&desk.work.entries) } else { desk.work.clues.clone() };
    let clashing = filled.clashing_cells();
    let notes = notes(desk, &filled);
    let has_others = desk.plan().is_some() || desk.hand || notes.is_some();
    let clue_style = if has_others { canvas.look.clue() } else { STRONG };
    let previous = desk.browsing.browse().and_then(Browse::predecessor).filter(|_| desk.finding.is_none());

    let board = Board {
        has_notes: notes.is_some(),
        panel: if notes.is_some() { 18 } else { 36 },
        least_panel: 18,
        ..Board::of_digits(desk)
    };
    let beside = board.draw(canvas, area, |cell| {
        let notes = notes.as_ref().map_or(DigitSet::default(), |notes| notes[desk.shape().index_of(cell)]);
        let face = match (&desk.finding, desk.work.entries.get(cell)) {
            _ if desk.work.clues.get(cell).is_some() => plan_face(desk, cell, clue_style),
            (Some(Finding::PossibleValues(_)), _) => match notes.iter().next().filter(|_| notes.len() == 1) {
                Some(only) => Face::of(only, desk.symbols(), SOLVED),
                None => Face { notes, ..Face::default() },
            },
            (_, Some(entry)) if desk.hand => Face::of(entry, desk.symbols(), ENTRY),
            _ => Face { notes, ..plan_face(desk, cell, clue_style) },
        };
        match &desk.finding {
            Some(Finding::Repairs { all, shown, .. }) if all[*shown].contains(&cell) => face.marked('x', BAD),
            Some(Finding::WrongEntries(cells)) if cells.contains(&cell) => face.marked('x', BAD),
            Some(Finding::SpareClues(cells)) if cells.contains(&cell) => face.marked('-', NOTABLE),
            Some(Finding::AddedClues(cells)) if cells.contains(&cell) => face.marked('+', NOTABLE),
            _ if clashing.binary_search(&cell).is_ok() => face.marked('!', BAD),
            _ if previous.zip(desk.plan()).is_some_and(|(old, new)| old.grid.get(cell) != new.get(cell)) => {
                face.marked('*', NOTABLE)
            }
            _ => face,
        }
    });

    let mut panel = Panel::new(beside);
    let (tone, status) = app.status();
    panel.styled(status, theme::of_tone(tone).patch(STRONG));
    match (&desk.finding, desk.browsing.browse()) {
        (Some(finding), _) => describe_finding(&mut panel, app, finding),
        (None, Some(browse)) => describe_browse(&mut panel, desk, browse),
        (None, None) => describe_work(&mut panel, desk),
    }
    if let Some(notes) =
        notes.map(|notes| notes[desk.shape().index_of(desk.focus.cursor)]).filter(|notes| !notes.is_empty())
    {
        let digits: Vec<String> = notes.iter().map(|digit| desk.symbols().name(digit)).collect();
        panel.gap();
        panel.text(format!("{}: {}", desk.focus.cursor, digits.join(" ")));
    }
    if let Some(clashes) = describe_clashes(&filled, desk.symbols()) {
        panel.gap();
        panel.styled(format!("! Clash: {clashes}."), BAD);
    }
    panel.draw(canvas);
}

/// The small digits of each cell: proved values, candidates, or the user's pencil marks.
fn notes(desk: &Desk, filled: &Grid) -> Option<Vec<DigitSet>> {
    if let Some(Finding::PossibleValues(values)) = &desk.finding {
        Some(values.clone())
    } else if desk.focus.shows_candidates() && desk.browsing.browse().is_none() {
        let costs = CostMatrix::new(filled);
        let open = |cell: Cell| if filled.get(cell).is_some() { DigitSet::default() } else { costs.candidates(cell) };
        Some(desk.shape().cells().map(open).collect())
    } else {
        desk.hand.then(|| desk.work.marks.clone())
    }
}

fn describe_work(panel: &mut Panel, desk: &Desk) {
    let (work, shape) = (&desk.work, desk.shape());
    if desk.hand {
        let left = shape.cell_count() - work.clues.filled_count() - work.entries.filled_count();
        panel.text(format!("{} to fill", count_of(left as u64, "cell")));
        panel.gap();
        panel.styled(if desk.pencil { "Pencil marks" } else { "Entries" }, if desk.pencil { NOTABLE } else { ENTRY });
    } else {
        panel.gap();
        panel.fact("Cursor", desk.focus.cursor.to_string());
        panel.fact("Clue", work.symbols.keys(shape));
        panel.fact("Blank", ". Space");
        if work.has_handwork() {
            panel.gap();
            panel.styled("Your entries and marks are kept: w shows them.", FAINT);
        }
    }
    if !work.clues.is_blank() {
        panel.gap();
        panel.fact("Level", desk.level().name());
    }
    if desk.focus.shows_candidates() {
        panel.gap();
        panel.styled("Small digits are the open routes (v hides them).", FAINT);
    }
    describe_own_changes(panel, desk);
}

fn describe_own_changes(panel: &mut Panel, desk: &Desk) {
    if !desk.work.perturbation.is_empty() {
        panel.gap();
        panel.text(format!(
            "Yours: {}",
            list_of(desk.work.perturbation.changes().map(|change| change.label(desk.symbols())), 3)
        ));
    }
}

fn describe_browse(panel: &mut Panel, desk: &Desk, browse: &Browse) {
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
    describe_own_changes(panel, desk);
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
    let milliseconds = solution.time.as_secs_f64() * 1000.0;
    panel.fact("CBC", format!("{} of {} routes open, {milliseconds:.1} ms", solution.open_routes, Route::count(shape)));
}

fn describe_finding(panel: &mut Panel, app: &App, finding: &Finding) {
    let clues = |cells: &[Cell]| list_of(cells.iter().map(|&cell| app.describe_clue(cell)), 6);
    let counted = |cells: &[Cell], noun| count_of(cells.len() as u64, noun);
    panel.gap();
    match finding {
        Finding::Repairs { all, shown, is_complete } => {
            panel.styled(
                format!("Repair {} of {}{}", shown + 1, all.len(), if *is_complete { "" } else { "+" }),
                STRONG,
            );
            panel.styled(format!("x Drop {}.", clues(&all[*shown])), BAD);
            panel.gap();
            panel.text(format!(
                "Dropping {} is the least that makes the puzzle solvable.",
                counted(&all[*shown], "clue")
            ));
        }
        Finding::PossibleValues(values) => {
            let varying = values.iter().filter(|values| values.len() > 1).count();
            let fixed = values.len() - varying - app.desk.work.clues.filled_count();
            panel.text(format!("The same in every solution: {}.", count_of(fixed as u64, "cell")));
            panel.gap();
            panel.text(format!("Varying: {}. Some solution has each small digit.", count_of(varying as u64, "cell")));
        }
        Finding::SpareClues(cells) if cells.is_empty() => {
            panel.text("No clue is spare: without any one of them, there are several solutions.")
        }
        Finding::SpareClues(cells) => {
            panel.styled(format!("- {}", counted(cells, "spare clue")), NOTABLE);
            panel.text("Any one of them can go, and the solution stays unique.");
        }
        Finding::AddedClues(cells) => {
            panel.styled(format!("+ {} added", counted(cells, "clue")), NOTABLE);
            panel.text(format!("Each of these is needed: {}.", clues(cells)));
        }
        Finding::WrongEntries(cells) => {
            panel.styled(format!("x {}", counted(cells, "wrong entry")), BAD);
            panel.text(format!("No solution has what you put at {}.", list_of(cells.iter().map(Cell::to_string), 6)));
        }
        Finding::Hint(text) => panel.styled(text.clone(), NOTABLE),
    }
}
