//! The Grid view: the puzzle, and beside it the solution or the finding on show.

use ratatui::layout::Rect;

use super::{authoring, browsing, clue_entry, hand_solving, live_mode, rule_panel};
use crate::analysis;
use crate::app::{App, Finding, FoundSolutions, HandFeedback, HintStage, Workspace, describe_clashes};
use crate::format::list_of;
use crate::puzzle::{Cell, DigitSet, Puzzle, RuleKind};
use crate::ui::widgets::board::{Board, Face, plan_face};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{self, BAD, ENTRY, FAINT, MARK, NOTABLE, SOLVED, STRONG};

pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    let filled = if workspace.hand_solving.is_on() { workspace.work.filled() } else { workspace.work.puzzle.clone() };
    let (finding, feedback) = (workspace.authoring.finding(), workspace.hand_solving.feedback());
    let clashing = filled.clashing_cells();
    let notes = notes(workspace, &filled);
    let has_others = workspace.plan().is_some() || workspace.hand_solving.is_on() || notes.is_some();
    let clue_style = if has_others { canvas.look.clue() } else { STRONG };
    let previous = workspace.browsing.found().and_then(FoundSolutions::predecessor).filter(|_| finding.is_none());

    let survey = workspace
        .live
        .survey()
        .filter(|_| workspace.is_live() && workspace.browsing.found().is_none() && finding.is_none());
    // In live mode the cells keep one size, whatever is in them. A large grid has no room to spare for that.
    let most = notes.as_ref().map(|notes| notes.iter().map(|notes| notes.len()).max().unwrap_or(0));
    let given = workspace.work.puzzle.rules().of_kind(RuleKind::Marks).map(|marks| marks.digits().len()).max();
    let most = most.max(given.filter(|_| workspace.plan().is_none()));
    let room = if workspace.is_live() && workspace.browsing.found().is_none() && workspace.shape().size() <= 9 {
        Some(workspace.shape().size())
    } else {
        most
    };
    let stage = if let Some(HandFeedback::Hint(hint, stage)) = feedback {
        Some(HintStage::of(hint, *stage, &workspace.work))
    } else {
        None
    };

    let board = Board {
        notes: room,
        panel: if room.is_some() { 18 } else { 36 },
        least_panel: 18,
        ..Board::of_digits(workspace)
    };
    let beside = board.draw(canvas, area, |cell| {
        let notes = notes.as_ref().map_or(DigitSet::default(), |notes| notes[workspace.shape().index_of(cell)]);
        let notes = if notes.is_empty() { given_marks(workspace, cell) } else { notes };
        let face = match (finding, workspace.work.entries.get(cell)) {
            _ if workspace.work.puzzle.get(cell).is_some() => plan_face(workspace, cell, clue_style),
            (Some(Finding::PossibleValues(_)), _) => match notes.iter().next().filter(|_| notes.len() == 1) {
                Some(only) => Face::of(only, workspace.symbols(), SOLVED),
                None => Face { notes, ..Face::default() },
            },
            (_, Some(entry)) if workspace.hand_solving.is_on() => Face::of(entry, workspace.symbols(), ENTRY),
            _ if workspace.hand_solving.is_on() && !workspace.work.marks_at(cell).is_empty() => {
                Face { notes, style: MARK, ..Face::default() }
            }
            _ => Face { notes, ..plan_face(workspace, cell, clue_style) },
        };
        // A clue and its blank partner are both shaded: the setter may be adding clues, or erasing them.
        let is_wanted = !workspace.hand_solving.is_on()
            && workspace.plan().is_none()
            && workspace.authoring.is_uneven(cell, &workspace.work.puzzle);
        let is_selected = workspace.rule_editor.selection().is_some_and(|cells| cells.contains(&cell));
        let is_lit = is_selected
            || is_wanted && workspace.rule_editor.selection().is_none()
            || stage.as_ref().is_some_and(|stage| stage.lit.contains(&cell));
        let face =
            Face { is_lit, stressed: survey.map_or(DigitSet::default(), |survey| survey.deciding(cell)), ..face };
        let crossed = stage.as_ref().filter(|stage| stage.crossed.contains(&cell) && !is_lit).map(|_| ('x', NOTABLE));
        let found = finding.and_then(|it| authoring::mark(it, cell, &workspace.work.puzzle));
        let found = found.or(feedback.and_then(|it| hand_solving::mark(it, cell))).or(crossed);
        match found {
            // The cursor hides the shading.
            _ if is_selected && cell == workspace.focus.cursor => face.marked('+', NOTABLE),
            Some((mark, style)) => face.marked(mark, style),
            _ if clashing.binary_search(&cell).is_ok() => face.marked('!', BAD),
            _ if previous.zip(workspace.plan()).is_some_and(|(old, new)| old.grid.get(cell) != new.get(cell)) => {
                face.marked('*', NOTABLE)
            }
            _ => face,
        }
    });

    let mut panel = Panel::new(beside);
    let (tone, status) = app.status();
    panel.styled(status, theme::of_tone(tone).patch(STRONG));
    match (finding, feedback, workspace.browsing.found()) {
        _ if workspace.rule_editor.selection().is_some() => {
            rule_panel::describe_selection(&mut panel, workspace.rule_editor.selection().unwrap_or_default())
        }
        (Some(finding), ..) => authoring::describe(&mut panel, workspace, finding),
        (_, Some(feedback), _) => hand_solving::describe_feedback(&mut panel, feedback, stage.as_ref()),
        (.., Some(found)) => browsing::describe(&mut panel, workspace, found, canvas.look),
        // The lesson's clues cannot be typed over.
        _ if app.lesson().is_some() => panel.fact("Cursor", workspace.focus.cursor.to_string()),
        _ if workspace.is_live() => live_mode::describe(&mut panel, workspace, canvas.look),
        _ => describe_work(&mut panel, workspace),
    }
    if finding.is_none() && feedback.is_none() {
        rule_panel::describe(&mut panel, workspace);
    }
    if (workspace.is_live() || workspace.browsing.found().is_some()) && !workspace.work.entries.is_blank() {
        panel.gap();
        panel.styled("This goes by the clues alone, without your entries.", NOTABLE);
    }
    if finding.is_none() && !workspace.hand_solving.is_on() && workspace.plan().is_none() {
        authoring::describe_symmetry(&mut panel, workspace);
    }
    if finding.is_none() && feedback.is_none() {
        describe_own_changes(&mut panel, workspace);
    }
    if let Some(notes) = notes
        .map(|notes| notes[workspace.shape().index_of(workspace.focus.cursor)])
        .filter(|notes| !notes.is_empty() && survey.is_none() && filled.get(workspace.focus.cursor).is_none())
    {
        let digits: Vec<String> = notes.iter().map(|digit| workspace.symbols().name(digit)).collect();
        panel.gap();
        panel.text(format!("{}: {}", workspace.focus.cursor, digits.join(" ")));
    }
    if let Some(clashes) = describe_clashes(&filled, workspace.symbols()) {
        panel.gap();
        panel.styled(format!("! Clash: {clashes}."), BAD);
    }
    panel.draw(canvas);
}

/// The small digits of each cell: proved values, candidates, or the user's pencil marks.
fn notes(workspace: &Workspace, filled: &Puzzle) -> Option<Vec<DigitSet>> {
    if let Some(Finding::PossibleValues(values)) = workspace.authoring.finding() {
        Some(values.clone())
    } else if workspace.browsing.found().is_some() {
        None
    } else if workspace.hand_solving.is_on() {
        Some(workspace.work.notes(workspace.focus.shows_candidates()))
    } else if workspace.is_live() {
        workspace.live.survey().map(|survey| workspace.shape().cells().map(|cell| survey.values(cell)).collect())
    } else {
        workspace.focus.shows_candidates().then(|| analysis::candidates(filled))
    }
}

/// Marks that the puzzle gives show wherever there are no other small digits.
fn given_marks(workspace: &Workspace, cell: Cell) -> DigitSet {
    workspace
        .work
        .puzzle
        .rules()
        .of_kind(RuleKind::Marks)
        .find(|marks| marks.cells == [cell])
        .map_or_else(DigitSet::default, |it| it.digits())
}

fn describe_work(panel: &mut Panel, workspace: &Workspace) {
    if workspace.hand_solving.is_on() {
        hand_solving::describe(panel, workspace);
    } else {
        clue_entry::describe(panel, workspace);
    }
    if workspace.focus.shows_candidates() {
        panel.gap();
        panel.styled(
            if workspace.hand_solving.is_on() {
                "Small digits are candidates; in bold, your marks."
            } else {
                "Small digits are the candidates (v hides them)."
            },
            FAINT,
        );
    }
}

fn describe_own_changes(panel: &mut Panel, workspace: &Workspace) {
    if !workspace.work.perturbation.is_empty() {
        panel.gap();
        panel.text(format!(
            "Yours: {}",
            list_of(workspace.work.perturbation.changes().map(|change| change.label(workspace.symbols())), 3)
        ));
    }
}
