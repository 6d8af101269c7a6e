//! The step on screen: what it says, and how far the student's answer has come.

use super::chapters::{Construction, Material, Question, Step, chapters};
use super::exercises::{Exercise, StartingWork};
use super::placeholders::listed;
use super::puzzle_questions::{LONGEST_LIST, follow_cbc, hint_on_list};
use super::{puzzles, step_workspace, tableau_questions};
use crate::app::{Action, BrowsingAction, Message, ModelAction, Navigation, Tone, Workspace};
use crate::puzzle::{Puzzle, Symbols};
use crate::solver::Problem;
use crate::tableau::Sign;
use crate::transport::LinearConstraint;
use crate::user_data::{Attempt, ListedSolution, StepMoves};

/// The first miss gets its reason, this one a hint too, and the next the working.
pub(super) const MISSES_FOR_HINT: u32 = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum LessonState {
    /// With the reason for the last miss, or what to do first.
    Open(Option<Message>),
    /// The working is on show, so these numbers can no longer be answered.
    Worked {
        is_skipped: bool,
    },
    Right,
}

pub(crate) struct Lesson {
    pub(super) chapter: usize,
    pub(super) index: usize,
    pub(super) exercise: Exercise,
    pub(super) sign: Sign,
    pub(super) draw: u32,
    pub(super) misses: u32,
    /// Which number of the last answer was the first wrong one, from 0.
    pub(super) first_wrong: usize,
    pub(super) state: LessonState,
    /// The prediction typed so far.
    pub(super) answer: String,
    /// An answer was given before CBC had finished, and is marked when it has.
    pub(super) is_pending: bool,
    /// The wrong moves on the tableau that are counted already.
    pub(super) mistakes: u32,
    pub(super) listed: Vec<ListedSolution>,
}

impl Lesson {
    pub(super) fn new(chapter: usize, index: usize, seed: u64, attempt: &Attempt, sign: Sign) -> Self {
        let exercise = Exercise::pose(&chapters()[chapter].steps[index], seed, attempt.draw, sign);
        Self {
            chapter,
            index,
            listed: real_solutions(&attempt.moves.listed, &exercise.setup),
            exercise,
            sign,
            draw: attempt.draw,
            misses: attempt.misses,
            first_wrong: attempt.first_wrong,
            state: LessonState::Open(None),
            answer: String::new(),
            is_pending: false,
            mistakes: 0,
        }
    }

    pub(super) fn step(&self) -> &'static Step {
        &chapters()[self.chapter].steps[self.index]
    }

    pub fn title(&self) -> String {
        let count = chapters()[self.chapter].steps.len();
        format!("Chapter {}, {}/{count}: {}", self.chapter + 1, self.index + 1, self.step().title)
    }

    pub fn text(&self) -> String {
        self.exercise.fill(&self.step().text)
    }

    pub fn task(&self) -> String {
        self.exercise.fill(&self.step().task)
    }

    /// What has been typed so far, while the step waits for a prediction.
    pub fn typed(&self) -> Option<&str> {
        (self.is_open() && matches!(self.step().question, Question::Prediction(_))).then_some(&self.answer)
    }

    pub fn feedback(&self) -> Option<Message> {
        let step = self.step();
        let (tone, opening, text) = match &self.state {
            LessonState::Open(message) => return message.clone(),
            LessonState::Worked { is_skipped: true } => (Tone::Plain, "The working", step.working),
            LessonState::Worked { is_skipped: false } => (Tone::Plain, "Not quite. The working", step.working),
            LessonState::Right => (Tone::Good, "Right", step.right),
        };
        Some(Message::new(tone, format!("{opening}: {}", self.exercise.fill(text))))
    }

    /// It stays while the student works.
    pub fn hint(&self) -> Option<String> {
        if !self.is_open() || self.misses < MISSES_FOR_HINT {
            return None;
        }
        self.exercise.hint(self.step(), self.first_wrong).map(|hint| format!("Hint: {hint}"))
    }

    /// In the step that lists solutions, a line for each, and empty ones for those that may follow.
    pub fn list(&self, workspace: &Workspace) -> Vec<String> {
        if !self.builds(Construction::List) {
            return Vec::new();
        }
        let constraints = LinearConstraint::count(&workspace.work.puzzle);
        let line = |(number, ListedSolution { grid, perturbation }): (usize, &ListedSolution)| {
            let symbols: Vec<char> = grid.to_string().chars().collect();
            let rows: Vec<String> = symbols.chunks(grid.shape().size()).map(String::from_iter).collect();
            let changes = match perturbation.changes().count() {
                0 => "the clues' own costs".into(),
                1 | 2 => listed(perturbation.changes().map(|change| change.label(Symbols::Digits))),
                many => format!("{many} costs changed"),
            };
            format!("{number}. {}  {constraints} constraints; {changes}", rows.join(" "))
        };
        let mut lines: Vec<String> = (1..).zip(&self.listed).map(line).collect();
        lines.resize(LONGEST_LIST, String::new());
        lines
    }

    /// Whether the step waits for moves on the tableau.
    pub fn wants_moves(&self) -> bool {
        let step = self.step();
        self.is_open() && matches!((step.material, step.question), (Material::Table(..), Question::Construction(_)))
    }

    /// Whether the step has the student add a variant rule.
    pub fn wants_rule(&self) -> bool {
        self.builds(Construction::Variant)
    }

    /// The keys that would do the student's work for them are off: browsing while they list solutions, and the
    /// tree, which makes a program of its own, while they make one.
    pub fn allows(&self, action: &Action) -> bool {
        match action {
            _ if !self.is_open() => true,
            Action::Browsing(action) => *action == BrowsingAction::Solve || !self.builds(Construction::List),
            Action::Navigate(Navigation::Flip) | Action::Model(ModelAction::SolveNode) => {
                !self.builds(Construction::Rules) && !self.builds(Construction::Split)
            }
            _ => true,
        }
    }

    /// Whether the tableau's total may be shown.
    pub fn shows_z(&self) -> bool {
        matches!(self.step().material, Material::Table(..)) && self.is_past("total")
    }

    /// Whether a step of this chapter is behind the student, or is not in it.
    pub(super) fn is_past(&self, id: &str) -> bool {
        let mut ahead = chapters()[self.chapter].steps.iter().skip(self.index + usize::from(!self.is_open()));
        ahead.all(|step| step.id != id)
    }

    pub(super) fn is_open(&self) -> bool {
        matches!(self.state, LessonState::Open(_))
    }

    pub(super) fn builds(&self, construction: Construction) -> bool {
        self.step().question == Question::Construction(construction)
    }

    /// Brings the texts and the list up to date with the workspace.
    pub(super) fn follow(&mut self, workspace: &Workspace, seed: u64) {
        if let Material::Table(..) = self.step().material {
            if self.sign != workspace.tableau.sign() {
                self.sign = workspace.tableau.sign();
                self.exercise = Exercise::pose(self.step(), seed, self.draw, self.sign);
            }
            return self.exercise.set("move-hint", tableau_questions::hint_on_move(workspace.tableau.simplex()));
        }
        follow_cbc(&mut self.exercise, workspace);
        if self.is_open() && self.builds(Construction::List) {
            self.extend_list(workspace);
            self.exercise.set("list-hint", hint_on_list(&self.exercise.solutions, &self.listed));
        }
    }

    fn extend_list(&mut self, workspace: &Workspace) {
        let Some(solution) = workspace.solution().filter(|solution| solution.number == 1) else { return };
        if self.listed.iter().all(|it| it.grid != solution.grid) {
            let perturbation = workspace.work.perturbation.clone();
            self.listed.push(ListedSolution { grid: solution.grid.clone(), perturbation });
        }
    }

    /// What is kept of a step that is open.
    pub(super) fn attempt(&self, workspace: &Workspace) -> Attempt {
        let made = step_workspace::moves_made(self.step(), &self.exercise, workspace);
        Attempt {
            draw: self.draw,
            misses: self.misses,
            first_wrong: self.first_wrong,
            moves: StepMoves { listed: self.listed.clone(), ..made },
        }
    }
}

/// A kept list is not taken on trust: each solution counts once, and nothing else does.
fn real_solutions(kept: &[ListedSolution], setup: &StartingWork) -> Vec<ListedSolution> {
    let clues = match setup {
        StartingWork::Puzzle(clues) if !kept.is_empty() => clues,
        _ => return Vec::new(),
    };
    let mut unlisted = puzzles::solutions(&Problem::new(Puzzle::plain(clues.clone()), true));
    let is_new = |listed: &&ListedSolution| {
        let at = unlisted.iter().position(|solution| *solution == listed.grid);
        at.map(|at| unlisted.remove(at)).is_some()
    };
    kept.iter().filter(is_new).cloned().collect()
}
