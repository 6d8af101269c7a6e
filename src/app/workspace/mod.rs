//! One puzzle with all that is known and selected about it. The lesson has a workspace of its own.

mod focus;
mod history;
mod mode;
mod navigation;

use std::path::PathBuf;
use std::rc::Rc;

pub(crate) use focus::{Focus, Page, View};
pub(super) use history::{History, Snapshot};
pub(crate) use mode::Mode;
pub(crate) use navigation::Navigation;
pub(super) use navigation::{COMMANDS, clamped, wrapped};

use super::{Authoring, Browsing, ClueEntry, HandSolving, LiveMode, ModelViews, RuleEditor, Selection, Tableau};
use crate::analysis::Count;
use crate::puzzle::{Cell, Digit, Grid, Shape, Symbols};
use crate::solver::Solution;
use crate::transport::{CostMatrix, Perturbation};
use crate::user_data::Work;

pub(crate) struct Workspace {
    /// Shared with the history and with the activities, none of which can change it.
    pub work: Rc<Work>,
    pub(super) history: History<Snapshot>,
    /// The work has changed since it was opened, pasted or picked.
    pub(super) is_edited: bool,
    /// Where it was opened from, or last saved to.
    pub(super) file: Option<PathBuf>,

    pub focus: Focus,
    pub selection: Selection,

    // What each activity knows about this work.
    pub(super) clue_entry: ClueEntry,
    pub browsing: Browsing,
    pub authoring: Authoring,
    pub rule_editor: RuleEditor,
    pub live: LiveMode,
    pub hand_solving: HandSolving,
    pub model: ModelViews,
    /// It has a table of its own, which the work on the Sudoku leaves alone.
    pub tableau: Tableau,
}

impl Workspace {
    pub fn new(work: Work) -> Self {
        Self {
            work: Rc::new(work),
            history: History::default(),
            is_edited: false,
            file: None,
            focus: Focus::default(),
            selection: Selection::default(),
            rule_editor: RuleEditor::default(),
            live: LiveMode::default(),
            hand_solving: HandSolving::default(),
            authoring: Authoring::default(),
            clue_entry: ClueEntry::default(),
            browsing: Browsing::default(),
            model: ModelViews::default(),
            tableau: Tableau::default(),
        }
    }

    pub fn shape(&self) -> Shape {
        self.work.puzzle.shape()
    }

    pub fn symbols(&self) -> Symbols {
        self.work.symbols
    }

    pub fn page(&self) -> Page {
        self.focus.page()
    }

    pub fn solution(&self) -> Option<&Solution> {
        self.browsing.solution()
    }

    pub fn plan(&self) -> Option<&Grid> {
        self.solution().map(Solution::grid)
    }

    /// The pins and bans in force: those of the solution on screen, which include the user's.
    pub fn perturbation(&self) -> &Perturbation {
        self.solution().map_or(&self.work.perturbation, |solution| &solution.perturbation)
    }

    pub fn costs(&self) -> CostMatrix {
        CostMatrix::of(&self.work.puzzle).perturbed(self.perturbation())
    }

    /// Only a unique puzzle has one.
    pub fn level(&self) -> Option<String> {
        self.is_unique().then(|| self.authoring.level(&self.work.puzzle))?
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    /// Clears the grid for something that working by hand would hide.
    pub(super) fn leave_hand_solving(&mut self) {
        self.clear_findings();
        self.hand_solving.switch(false);
    }

    /// Takes everything off the grid that would spoil the puzzle.
    pub(super) fn hide_solutions(&mut self) {
        self.clear_findings();
        self.browsing = Browsing::default();
        self.model.forget_plans();
        self.model.forget_puzzle();
    }

    /// Takes the findings off the grid, and says whether there were any.
    pub(super) fn clear_findings(&mut self) -> bool {
        self.authoring.clear_findings() | self.hand_solving.clear_findings()
    }

    pub(super) fn has_clash(&self) -> bool {
        self.page() == Page::Grid && !self.work.puzzle.clashes().is_empty()
    }

    /// Whether this is the first screen: an empty grid, and nothing asked.
    pub(super) fn is_untouched(&self) -> bool {
        self.page() == Page::Grid && self.work.is_blank() && self.base_mode() != Mode::Browsing
    }

    /// Whether the live count goes on. It does while browsing too, but by hand it would spoil the puzzle.
    pub(super) fn is_counting_live(&self) -> bool {
        self.live.is_on() && !self.is_by_hand()
    }

    /// Whether the clues are known to have one solution.
    pub fn is_unique(&self) -> bool {
        let is_browsed = self.browsing.found().is_some_and(|it| it.is_unique()) && self.work.perturbation.is_empty();
        is_browsed || self.live.analysis().is_some_and(|analysis| analysis.count == Count::Exactly(1))
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot { work: self.work.clone(), cursor: self.focus.cursor, is_by_hand: self.is_by_hand() }
    }

    /// The one way in which the work changes. It drops all that was known about the old work.
    pub(super) fn replace_work(&mut self, work: Rc<Work>) {
        if work.puzzle != self.work.puzzle || work.perturbation != self.work.perturbation {
            self.browsing = Browsing::default();
            self.model.forget_plans();
            self.authoring.forget();
            self.live.forget();
        }
        if work.puzzle.shape().size() != self.shape().size() {
            self.focus.cursor = Cell::FIRST;
            self.focus.digit = Digit::FIRST;
            self.selection = Selection::default();
        }
        if work.puzzle.shape() != self.shape() {
            self.model = ModelViews::default();
        }
        if work.puzzle != self.work.puzzle {
            self.model.forget_puzzle();
        }
        self.model.follow(&work.perturbation);
        self.clear_findings();
        self.is_edited = true;
        self.work = work;
    }
}
