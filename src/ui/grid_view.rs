//! The Grid view: the puzzle, and beside it the solution or the finding on show.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::cell_mark::CellMark;
use super::{Look, authoring, browsing, clue_entry, hand_solving, live_mode, rule_panel};
use crate::analysis::{self, LiveAnalysis};
use crate::app::{App, Finding, FoundSolutions, HandFeedback, HintStage, Mode, Workspace, describe_clashes};
use crate::format::list_of;
use crate::puzzle::{Cell, DigitSet, Puzzle, RuleKind};
use crate::ui::widgets::board::{
    Board, CellContent, describe_lines, describe_outside_clues, describe_signs, plan_content,
};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{self, BAD, ENTRY, FAINT, MARK, NOTABLE, PLAIN, SOLVED, STRONG};

/// In columns.
const WIDE_PANEL: u16 = 36;
const NARROW_PANEL: u16 = 18;
const WIDE_SCREEN: u16 = 104;

/// In rows: a 9x9 of small cells, and one cell with its frame.
const GRID_HEIGHT: u16 = 19;
const ENLARGED_HEIGHT: u16 = 5;

pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let view = GridView::of(&app.workspace, canvas.look);
    let room_for_notes = view.room_for_notes();
    let board = Board {
        notes: room_for_notes,
        panel: if room_for_notes.is_some() { NARROW_PANEL } else { WIDE_PANEL },
        min_panel_width: NARROW_PANEL,
        ..Board::of_digits(&app.workspace)
    };
    let beside = draw_board(canvas, area, &board, &view, app.lesson().is_none());

    let mut panel = Panel::new(beside);
    let status = app.status();
    panel.styled(status.text, theme::of_tone(status.tone).patch(STRONG));
    view.qualify_verdict(&mut panel);
    rule_panel::name_whole_grid_rules(&mut panel, &app.workspace);
    describe_outside_clues(&mut panel, &app.workspace.work.puzzle);
    view.describe_mode(&mut panel, app, canvas.look);
    view.describe_puzzle(&mut panel);
    view.describe_clashes(&mut panel);
    // These come last, so that a move of the cursor shifts no other text.
    if view.finding.is_none() && view.feedback.is_none() {
        rule_panel::describe(&mut panel, &app.workspace);
    }
    describe_lines(&mut panel, &app.workspace.work.puzzle, canvas.look);
    describe_signs(&mut panel, &app.workspace.work.puzzle, canvas.look);
    panel.draw(canvas);
}

/// Returns the place for the panel. Where one more row gives taller cells, as at 120x30, the board takes the message's
/// row, and the message goes beside it.
fn draw_board(canvas: &mut Canvas, area: Rect, board: &Board, view: &GridView, has_message_row: bool) -> Rect {
    let taller = Rect { height: area.height + 1, ..area };
    let takes_row = has_message_row && area.width >= WIDE_SCREEN && board.cell_height(taller) > board.cell_height(area);
    let board_area = if takes_row { taller } else { area };
    let beside = board.draw(canvas, board_area, |cell| view.face(cell)).intersection(area);
    if takes_row {
        canvas.message_start = beside.x;
    }
    view.draw_cursor_cell(canvas, beside, board, board.cell_height(board_area) == 1)
}

/// What the grid and its panel show, worked out once for a frame.
struct GridView<'a> {
    workspace: &'a Workspace,
    base_mode: Mode,
    /// The clues and, by hand, the entries.
    filled: Puzzle,
    /// In order.
    clashing: Vec<Cell>,
    notes: Option<Vec<DigitSet>>,
    finding: Option<&'a Finding>,
    feedback: Option<&'a HandFeedback>,
    hint: Option<HintStage>,
    analysis: Option<&'a LiveAnalysis>,
    clue_style: Style,
    given_mark_style: Style,
}

impl<'a> GridView<'a> {
    fn of(workspace: &'a Workspace, look: Look) -> Self {
        let base_mode = workspace.base_mode();
        let filled = if base_mode == Mode::ByHand { workspace.work.filled() } else { workspace.work.puzzle.clone() };
        let notes = notes(workspace, &filled);
        let feedback = workspace.hand_solving.feedback();
        let hint = match feedback {
            Some(HandFeedback::Hint(hint, stage)) => Some(HintStage::of(hint, *stage, &workspace.work)),
            _ => None,
        };
        let has_other_digits = workspace.plan().is_some() || base_mode == Mode::ByHand || notes.is_some();
        let finding = workspace.authoring.finding();
        Self {
            workspace,
            base_mode,
            clashing: filled.clashing_cells(),
            filled,
            notes,
            finding,
            feedback,
            hint,
            analysis: workspace.live.analysis().filter(|_| base_mode == Mode::Live && finding.is_none()),
            clue_style: if has_other_digits { look.clue() } else { STRONG },
            given_mark_style: look.given_mark(),
        }
    }

    /// How many small digits a cell must hold, if any.
    fn room_for_notes(&self) -> Option<usize> {
        let size = self.workspace.shape().size();
        // In live mode the cells keep one size, whatever is in them. A large grid has no room to spare for that.
        if self.base_mode == Mode::Live && size <= 9 {
            return Some(size);
        }
        let shown = self.workspace.shape().cells().map(|cell| self.digits(cell).small_digits());
        let most_notes = self.notes.as_ref().and_then(|_| shown.max());
        let given = self.workspace.work.puzzle.rules().of_kind(RuleKind::Marks);
        let most_given = given.map(|marks| marks.digits().len()).max();
        most_notes.max(most_given.filter(|_| self.workspace.plan().is_none()))
    }

    fn notes_at(&self, cell: Cell) -> DigitSet {
        let index = self.workspace.shape().index_of(cell);
        let notes = self.notes.as_ref().map_or(DigitSet::default(), |notes| notes[index]);
        self.hint.as_ref().map_or(notes, |hint| hint.remaining(cell, notes))
    }

    fn face(&self, cell: Cell) -> CellContent {
        let stressed = self.analysis.map_or(DigitSet::default(), |analysis| analysis.deciding(cell));
        let mut face = CellContent { is_shaded: self.is_shaded(cell), stressed, ..self.digits(cell) };
        if self.base_mode == Mode::ByHand {
            let cursor = self.workspace.focus.cursor;
            face.colour = self.workspace.work.colours[self.workspace.shape().index_of(cell)];
            face.is_lit =
                cell != cursor && self.filled.get(cell).is_some_and(|digit| self.filled.get(cursor) == Some(digit));
        }
        match self.mark(cell) {
            Some(CellMark { sign, style }) => face.marked(sign, style),
            None => face,
        }
    }

    /// A cell's digit, or its small digits.
    fn digits(&self, cell: Cell) -> CellContent {
        let workspace = self.workspace;
        if workspace.work.puzzle.get(cell).is_some() {
            return plan_content(workspace, cell, self.clue_style);
        }
        let notes = self.notes_at(cell);
        let notes = if notes.is_empty() { given_marks(workspace, cell) } else { notes };
        let is_marked = self.base_mode == Mode::ByHand && !workspace.work.marks_at(cell).is_empty();
        let has_stressed = self.analysis.is_some_and(|analysis| !analysis.deciding(cell).is_empty());
        // Where everything is possible, there is nothing to tell.
        let says_nothing = notes.len() == workspace.shape().size() && !is_marked && !has_stressed;
        let notes = if says_nothing { DigitSet::default() } else { notes };
        let style = if given_marks(workspace, cell).is_empty() { PLAIN } else { self.given_mark_style };
        if let Some(Finding::PossibleValues(_)) = self.finding {
            return match notes.iter().next().filter(|_| notes.len() == 1) {
                Some(only) => CellContent::of(only, workspace.symbols(), SOLVED),
                None => CellContent { notes, style, ..CellContent::default() },
            };
        }
        match (self.base_mode, workspace.work.entries.get(cell)) {
            (Mode::ByHand, Some(entry)) => CellContent::of(entry, workspace.symbols(), ENTRY),
            (Mode::ByHand, None) => {
                let corners = workspace.work.corner_marks[workspace.shape().index_of(cell)];
                let style = if is_marked { MARK } else { style };
                CellContent { notes, is_marked, corners, style, ..CellContent::default() }
            }
            _ if workspace.plan().is_none() => CellContent { notes, style, ..CellContent::default() },
            _ => CellContent { notes, ..plan_content(workspace, cell, self.clue_style) },
        }
    }

    fn is_shaded(&self, cell: Cell) -> bool {
        let workspace = self.workspace;
        if workspace.selection.is_active() {
            return workspace.selection.cells().contains(&cell);
        } else if let Some(HandFeedback::WrongMarks(cells)) = self.feedback {
            return cells.contains(&cell);
        }
        // A clue and its blank partner are both shaded: the setter may be adding clues, or erasing them.
        let breaks_symmetry = self.shows_symmetry() && workspace.authoring.is_uneven(cell, &workspace.work.puzzle);
        breaks_symmetry || self.hint.as_ref().is_some_and(|hint| hint.lit.contains(&cell))
    }

    fn shows_symmetry(&self) -> bool {
        self.base_mode != Mode::ByHand && self.workspace.plan().is_none()
    }

    /// A cell has room for one mark, so the first that applies is taken.
    fn mark(&self, cell: Cell) -> Option<CellMark> {
        let workspace = self.workspace;
        let is_selected = workspace.selection.cells().contains(&cell);
        let is_crossed = self.hint.as_ref().is_some_and(|hint| hint.crossed.contains(&cell) && !self.is_shaded(cell));
        // The cursor hides the shading of a selected cell.
        let selected = (is_selected && cell == workspace.focus.cursor).then_some(CellMark::new('+', NOTABLE));
        self.finding
            .and_then(|finding| authoring::mark(finding, cell, &workspace.work.puzzle))
            .or_else(|| hand_solving::mark(self.feedback?, cell))
            .or(is_crossed.then_some(CellMark::new('x', NOTABLE)))
            .or(self.clashing.binary_search(&cell).is_ok().then_some(CellMark::new('!', BAD)))
            .or(selected)
            .or_else(|| self.differs_from_previous(cell).then_some(CellMark::new('*', NOTABLE)))
    }

    fn differs_from_previous(&self, cell: Cell) -> bool {
        let previous = self.workspace.browsing.found().and_then(FoundSolutions::predecessor);
        self.finding.is_none()
            && previous.zip(self.workspace.plan()).is_some_and(|(old, new)| old.grid.get(cell) != new.get(cell))
    }

    /// Drawings and prose may hold rules that were not read, so a verdict may be about another puzzle than the setter's.
    fn qualify_verdict(&self, panel: &mut Panel) {
        let work = &self.workspace.work;
        if !matches!(self.base_mode, Mode::Browsing | Mode::Live) {
            return;
        }
        let Some(parts) = work.metadata.unread_parts(work.puzzle.rules()) else { return };
        if self.workspace.is_unique() && work.metadata.stores_solution_of(&work.puzzle) {
            panel.styled("It is the one that the setter stored.", FAINT);
        } else {
            panel.styled(format!("For the rules that were read: its {parts} may hold more (@)."), NOTABLE);
        }
    }

    /// The main part of the panel. A finding or a hint takes the mode's place.
    fn describe_mode(&self, panel: &mut Panel, app: &App, look: Look) {
        let workspace = self.workspace;
        if workspace.selection.is_active() {
            let shown = workspace.plan().map_or(self.filled.clone(), |plan| self.filled.with(plan));
            rule_panel::describe_selection(panel, workspace.selection.cells(), &shown);
        }
        match (self.base_mode, self.finding, self.feedback) {
            (_, Some(finding), _) => authoring::describe(panel, workspace, finding),
            (.., Some(feedback)) => hand_solving::describe_feedback(panel, feedback, self.hint.as_ref()),
            (Mode::Browsing, ..) => {
                if let Some(found) = workspace.browsing.found() {
                    browsing::describe(panel, app, found, look);
                }
            }
            // The lesson's clues cannot be typed over.
            _ if app.lesson().is_some() => panel.fact("Cursor", workspace.focus.cursor.to_string()),
            (Mode::Live, ..) => live_mode::describe(panel, workspace, look),
            (Mode::ByHand, ..) => {
                hand_solving::describe(panel, workspace, look);
                self.explain_candidates(panel, "Small digits are candidates; in bold, your marks.");
            }
            _ if workspace.selection.is_active() => {
                panel.text(list_of(workspace.selection.cells().iter().map(Cell::to_string), 9));
            }
            (Mode::Entering | Mode::Mending | Mode::Selecting, ..) => {
                clue_entry::describe(panel, workspace);
                self.explain_candidates(
                    panel,
                    "Small digits are the candidates (v hides them). An empty cell can be anything.",
                );
            }
        }
    }

    fn explain_candidates(&self, panel: &mut Panel, text: &'static str) {
        if self.workspace.focus.shows_candidates() {
            panel.footnote(Span::styled(text, FAINT));
        }
    }

    /// Its symmetry, and the user's pins and bans.
    fn describe_puzzle(&self, panel: &mut Panel) {
        let workspace = self.workspace;
        let has_room = self.finding.is_none() && self.feedback.is_none();
        if matches!(self.base_mode, Mode::Live | Mode::Browsing) && !workspace.work.entries.is_blank() {
            panel.gap();
            panel.styled("This goes by the clues alone, without your entries.", NOTABLE);
        }
        if self.finding.is_none() && self.shows_symmetry() {
            authoring::describe_symmetry(panel, workspace);
        }
        if has_room && !workspace.work.perturbation.is_empty() {
            let changes = workspace.work.perturbation.changes().map(|change| change.label(workspace.symbols()));
            panel.gap();
            panel.text(format!("Yours: {}", list_of(changes, 3)));
        }
    }

    /// Where cells may be too small for their small digits, the cursor's is shown whole at the foot of the panel. Returns
    /// the rest of the panel. Live mode lists that cell's digits anyway.
    fn draw_cursor_cell(&self, canvas: &mut Canvas, panel: Rect, board: &Board, has_small_cells: bool) -> Rect {
        let workspace = self.workspace;
        let cursor = workspace.focus.cursor;
        let notes =
            if self.notes_at(cursor).is_empty() { given_marks(workspace, cursor) } else { self.notes_at(cursor) };
        let content = CellContent { notes, ..self.digits(cursor) };
        let is_framed = workspace.shape().size() <= 9 && self.feedback.is_none();
        // The frame stays while the cursor passes a digit, or the footnotes above it would jump.
        let keeps_frame = is_framed && board.notes.is_some_and(|most| most > 0) && self.base_mode != Mode::Live;
        if !has_small_cells || !(content.shows_notes() || keeps_frame) || self.analysis.is_some() {
            return panel;
        }
        let height = (if is_framed { ENLARGED_HEIGHT } else { 2 }).min(panel.height);
        let foot = Rect { y: panel.y + panel.height.min(GRID_HEIGHT) - height, height, ..panel };
        if is_framed {
            let width = board.draw_enlarged(canvas, foot, &content);
            canvas.put(foot, width + 1, height / 2, &cursor.to_string(), FAINT);
        } else {
            let listed = hand_solving::list_marks(notes, content.corners, workspace.symbols());
            canvas.paragraph(foot, vec![format!("{cursor}: {listed}").into()]);
        }
        Rect { height: foot.y - panel.y, ..panel }
    }

    fn describe_clashes(&self, panel: &mut Panel) {
        if let Some(clashes) = describe_clashes(&self.filled, self.workspace.symbols()) {
            panel.gap();
            panel.styled(format!("! Clash: {clashes}."), BAD);
        }
    }
}

/// The small digits of each cell: proved values, candidates, or the user's pencil marks.
fn notes(workspace: &Workspace, filled: &Puzzle) -> Option<Vec<DigitSet>> {
    if let Some(Finding::PossibleValues(values)) = workspace.authoring.finding() {
        return Some(values.clone());
    }
    match workspace.base_mode() {
        Mode::Browsing => None,
        Mode::ByHand => Some(workspace.work.notes(workspace.focus.shows_candidates())),
        Mode::Live => workspace
            .live
            .analysis()
            .map(|analysis| workspace.shape().cells().map(|cell| analysis.varying(cell)).collect()),
        _ => workspace.focus.shows_candidates().then(|| analysis::candidates(filled)),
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
