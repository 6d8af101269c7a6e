//! The Grid view: the puzzle, and beside it the solution or the finding on show.

use ratatui::layout::Rect;

use super::{browsing, entry, hand, setting};
use crate::app::{App, Browse, Desk, Finding, describe_clashes, list_of};
use crate::puzzle::{Cell, DigitSet, Grid};
use crate::transport::CostMatrix;
use crate::ui::widgets::board::{Board, Face, plan_face};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{self, BAD, ENTRY, FAINT, NOTABLE, SOLVED, STRONG};

pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let desk = &app.desk;
    let filled = if desk.hand.is_on() { desk.work.filled() } else { desk.work.clues.clone() };
    let (finding, remark) = (desk.setting.finding(), desk.hand.remark());
    let clashing = filled.clashing_cells();
    let notes = notes(desk, &filled);
    let has_others = desk.plan().is_some() || desk.hand.is_on() || notes.is_some();
    let clue_style = if has_others { canvas.look.clue() } else { STRONG };
    let previous = desk.browsing.browse().and_then(Browse::predecessor).filter(|_| finding.is_none());

    let board = Board {
        has_notes: notes.is_some(),
        panel: if notes.is_some() { 18 } else { 36 },
        least_panel: 18,
        ..Board::of_digits(desk)
    };
    let beside = board.draw(canvas, area, |cell| {
        let notes = notes.as_ref().map_or(DigitSet::default(), |notes| notes[desk.shape().index_of(cell)]);
        let face = match (finding, desk.work.entries.get(cell)) {
            _ if desk.work.clues.get(cell).is_some() => plan_face(desk, cell, clue_style),
            (Some(Finding::PossibleValues(_)), _) => match notes.iter().next().filter(|_| notes.len() == 1) {
                Some(only) => Face::of(only, desk.symbols(), SOLVED),
                None => Face { notes, ..Face::default() },
            },
            (_, Some(entry)) if desk.hand.is_on() => Face::of(entry, desk.symbols(), ENTRY),
            _ => Face { notes, ..plan_face(desk, cell, clue_style) },
        };
        let found = finding.and_then(|it| setting::mark(it, cell)).or(remark.and_then(|it| hand::mark(it, cell)));
        match found {
            Some((mark, style)) => face.marked(mark, style),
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
    match (finding, remark, desk.browsing.browse()) {
        (Some(finding), ..) => setting::describe(&mut panel, desk, finding),
        (_, Some(remark), _) => hand::describe_remark(&mut panel, remark),
        (.., Some(browse)) => browsing::describe(&mut panel, desk, browse, canvas.look),
        // The lesson's clues cannot be typed over.
        _ if app.lesson().is_some() => panel.fact("Cursor", desk.focus.cursor.to_string()),
        _ => describe_work(&mut panel, desk),
    }
    if finding.is_none() && remark.is_none() {
        describe_own_changes(&mut panel, desk);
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
    if let Some(Finding::PossibleValues(values)) = desk.setting.finding() {
        Some(values.clone())
    } else if desk.focus.shows_candidates() && desk.browsing.browse().is_none() {
        let costs = CostMatrix::new(filled);
        let open = |cell: Cell| if filled.get(cell).is_some() { DigitSet::default() } else { costs.candidates(cell) };
        Some(desk.shape().cells().map(open).collect())
    } else {
        desk.hand.is_on().then(|| desk.work.marks.clone())
    }
}

fn describe_work(panel: &mut Panel, desk: &Desk) {
    if desk.hand.is_on() {
        hand::describe(panel, desk);
    } else {
        entry::describe(panel, desk);
    }
    if !desk.work.clues.is_blank() {
        panel.gap();
        panel.fact("Level", desk.level().name());
    }
    if desk.focus.shows_candidates() {
        panel.gap();
        panel.styled("Small digits are the open routes (v hides them).", FAINT);
    }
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
