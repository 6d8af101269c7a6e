//! The Grid view: the puzzle, and beside it the solution or the finding on show.

use ratatui::layout::Rect;

use super::{browsing, entry, hand, live, rules, setting};
use crate::analysis;
use crate::app::{App, Browse, Desk, Finding, Remark, Stage, describe_clashes, list_of};
use crate::puzzle::{Cell, DigitSet, Puzzle, RuleKind};
use crate::ui::widgets::board::{Board, Face, plan_face};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{self, BAD, ENTRY, FAINT, MARK, NOTABLE, SOLVED, STRONG};

pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let desk = &app.desk;
    let filled = if desk.hand.is_on() { desk.work.filled() } else { desk.work.puzzle.clone() };
    let (finding, remark) = (desk.setting.finding(), desk.hand.remark());
    let clashing = filled.clashing_cells();
    let notes = notes(desk, &filled);
    let has_others = desk.plan().is_some() || desk.hand.is_on() || notes.is_some();
    let clue_style = if has_others { canvas.look.clue() } else { STRONG };
    let previous = desk.browsing.browse().and_then(Browse::predecessor).filter(|_| finding.is_none());

    let survey = desk.live.survey().filter(|_| desk.is_live() && desk.browsing.browse().is_none() && finding.is_none());
    // In live mode the cells keep one size, whatever is in them. A large grid has no room to spare for that.
    let most = notes.as_ref().map(|notes| notes.iter().map(|notes| notes.len()).max().unwrap_or(0));
    let given = desk.work.puzzle.rules().of_kind(RuleKind::Marks).map(|marks| marks.digits().len()).max();
    let most = most.max(given.filter(|_| desk.plan().is_none()));
    let room = if desk.is_live() && desk.browsing.browse().is_none() && desk.shape().size() <= 9 {
        Some(desk.shape().size())
    } else {
        most
    };
    let stage =
        if let Some(Remark::Hint(hint, stage)) = remark { Some(Stage::of(hint, *stage, &desk.work)) } else { None };

    let board =
        Board { notes: room, panel: if room.is_some() { 18 } else { 36 }, least_panel: 18, ..Board::of_digits(desk) };
    let beside = board.draw(canvas, area, |cell| {
        let notes = notes.as_ref().map_or(DigitSet::default(), |notes| notes[desk.shape().index_of(cell)]);
        let notes = if notes.is_empty() { given_marks(desk, cell) } else { notes };
        let face = match (finding, desk.work.entries.get(cell)) {
            _ if desk.work.puzzle.get(cell).is_some() => plan_face(desk, cell, clue_style),
            (Some(Finding::PossibleValues(_)), _) => match notes.iter().next().filter(|_| notes.len() == 1) {
                Some(only) => Face::of(only, desk.symbols(), SOLVED),
                None => Face { notes, ..Face::default() },
            },
            (_, Some(entry)) if desk.hand.is_on() => Face::of(entry, desk.symbols(), ENTRY),
            _ if desk.hand.is_on() && !desk.work.marks_at(cell).is_empty() => {
                Face { notes, style: MARK, ..Face::default() }
            }
            _ => Face { notes, ..plan_face(desk, cell, clue_style) },
        };
        // A clue and its blank partner are both shaded: the setter may be adding clues, or erasing them.
        let is_wanted = !desk.hand.is_on() && desk.plan().is_none() && desk.setting.is_uneven(cell, &desk.work.puzzle);
        let is_selected = desk.rule_editor.selection().is_some_and(|cells| cells.contains(&cell));
        let is_lit = is_selected
            || is_wanted && desk.rule_editor.selection().is_none()
            || stage.as_ref().is_some_and(|stage| stage.lit.contains(&cell));
        let face =
            Face { is_lit, stressed: survey.map_or(DigitSet::default(), |survey| survey.deciding(cell)), ..face };
        let crossed = stage.as_ref().filter(|stage| stage.crossed.contains(&cell) && !is_lit).map(|_| ('x', NOTABLE));
        let found = finding.and_then(|it| setting::mark(it, cell, &desk.work.puzzle));
        let found = found.or(remark.and_then(|it| hand::mark(it, cell))).or(crossed);
        match found {
            // The cursor hides the shading.
            _ if is_selected && cell == desk.focus.cursor => face.marked('+', NOTABLE),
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
        _ if desk.rule_editor.selection().is_some() => {
            rules::describe_selection(&mut panel, desk.rule_editor.selection().unwrap_or_default())
        }
        (Some(finding), ..) => setting::describe(&mut panel, desk, finding),
        (_, Some(remark), _) => hand::describe_remark(&mut panel, remark, stage.as_ref()),
        (.., Some(browse)) => browsing::describe(&mut panel, desk, browse, canvas.look),
        // The lesson's clues cannot be typed over.
        _ if app.lesson().is_some() => panel.fact("Cursor", desk.focus.cursor.to_string()),
        _ if desk.is_live() => live::describe(&mut panel, desk, canvas.look),
        _ => describe_work(&mut panel, desk),
    }
    if finding.is_none() && remark.is_none() {
        rules::describe(&mut panel, desk);
    }
    if (desk.is_live() || desk.browsing.browse().is_some()) && !desk.work.entries.is_blank() {
        panel.gap();
        panel.styled("This goes by the clues alone, without your entries.", NOTABLE);
    }
    if finding.is_none() && !desk.hand.is_on() && desk.plan().is_none() {
        setting::describe_symmetry(&mut panel, desk);
    }
    if finding.is_none() && remark.is_none() {
        describe_own_changes(&mut panel, desk);
    }
    if let Some(notes) = notes
        .map(|notes| notes[desk.shape().index_of(desk.focus.cursor)])
        .filter(|notes| !notes.is_empty() && survey.is_none() && filled.get(desk.focus.cursor).is_none())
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
fn notes(desk: &Desk, filled: &Puzzle) -> Option<Vec<DigitSet>> {
    if let Some(Finding::PossibleValues(values)) = desk.setting.finding() {
        Some(values.clone())
    } else if desk.browsing.browse().is_some() {
        None
    } else if desk.hand.is_on() {
        Some(desk.work.notes(desk.focus.shows_candidates()))
    } else if desk.is_live() {
        desk.live.survey().map(|survey| desk.shape().cells().map(|cell| survey.values(cell)).collect())
    } else {
        desk.focus.shows_candidates().then(|| analysis::candidates(filled))
    }
}

/// Marks that the puzzle gives show wherever there are no other small digits.
fn given_marks(desk: &Desk, cell: Cell) -> DigitSet {
    desk.work
        .puzzle
        .rules()
        .of_kind(RuleKind::Marks)
        .find(|marks| marks.cells == [cell])
        .map_or_else(DigitSet::default, |it| it.digits())
}

fn describe_work(panel: &mut Panel, desk: &Desk) {
    if desk.hand.is_on() {
        hand::describe(panel, desk);
    } else {
        entry::describe(panel, desk);
    }
    if desk.focus.shows_candidates() {
        panel.gap();
        panel.styled(
            if desk.hand.is_on() {
                "Small digits are candidates; in bold, your marks."
            } else {
                "Small digits are the candidates (v hides them)."
            },
            FAINT,
        );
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
