//! A step with one student's numbers in it. They follow from the student's seed, the step and the draw.
//!
//! Each step on a Sudoku has a puzzle of its own, so that no screen tells the answer to another. The steps on the
//! tableau share one table until a step is drawn again, and none of them shows what an earlier one may still ask.

use fastrand::Rng;

use super::chapters::{Material, Question, Step};
use super::placeholders::Placeholders;
use super::puzzle_questions::PuzzleFacts;
use super::{puzzles, tableau_questions, tables};
use crate::puzzle::{Digit, Grid, Shape};
use crate::tableau::{Move, Sign, TableWork};
use crate::transport::Route;
use crate::user_data::StepMoves;

/// What is on the workspace when a step opens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum StartingWork {
    Puzzle(Grid),
    Table(TableWork),
}

pub(super) struct Exercise {
    pub setup: StartingWork,
    pub placeholders: Placeholders,
    /// One right way to build what is asked. The working shows it.
    pub model_answer: StepMoves,
    /// Where the cursor starts, and the digit that the views follow after the answer.
    pub focus: Option<Route>,
    pub goal: Goal,
    /// All of the puzzle's, so that a hint can point the right way.
    pub solutions: Vec<Grid>,
    /// Takes an unused route's cost just below the point at which it ties.
    pub cheapening: Option<Move>,
}

/// What marking needs to know, where there is more than one right construction or CBC decides it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    None,
    /// Every solution that is left uses this route.
    Route(Route),
    /// The LP ships a fraction of this digit.
    SplitDigit(Digit),
    /// The tree's first branch is on this route, which CBC's first plan splits and no solution uses.
    FirstBranch(Option<Route>),
    /// The child with this number, from 1.
    Child(usize),
    /// This many solutions are listed, or left.
    Solutions(usize),
}

impl Exercise {
    pub fn new(setup: StartingWork) -> Self {
        Self {
            setup,
            placeholders: Placeholders::default(),
            model_answer: StepMoves::default(),
            focus: None,
            goal: Goal::None,
            solutions: Vec::new(),
            cheapening: None,
        }
    }

    pub fn pose(step: &Step, seed: u64, draw: u32, sign: Sign) -> Self {
        let step_seed = step.id.bytes().fold(seed, |seed, byte| mixed(seed, byte.into()));
        let mut random = Rng::with_seed(mixed(step_seed, draw.into()));
        match step.material {
            Material::Table(rule, stage) => {
                let table = tables::draw(&mut if draw == 0 { Rng::with_seed(seed) } else { random.fork() });
                tableau_questions::pose(step, tables::worked(table, rule, stage), sign, &mut random)
            }
            Material::Puzzle(kind, poser) => loop {
                let turn = step_seed.wrapping_add(draw.into());
                let facts = PuzzleFacts::of(puzzles::draw(kind, turn, &mut random));
                let mut exercise = facts.exercise();
                if poser(&facts, &mut exercise, &mut random).is_some() && !exercise.repeats_one_number(step) {
                    return exercise;
                }
            },
        }
    }

    /// A hint on one of three or more equal numbers would give them all.
    fn repeats_one_number(&self, step: &Step) -> bool {
        let Question::Prediction(answer) = step.question else { return false };
        let answer = self.fill(answer);
        let numbers: Vec<&str> = answer.split(' ').collect();
        numbers.len() > 2 && numbers.iter().all(|number| *number == numbers[0])
    }

    /// The first later draw to which this exercise's working is no answer.
    pub fn next_draw(&self, step: &Step, seed: u64, draw: u32, sign: Sign) -> u32 {
        let is_fresh = |&later: &u32| {
            let other = Self::pose(step, seed, later, sign);
            match step.question {
                Question::Prediction(answer) => other.fill(answer) != self.fill(answer),
                Question::Construction(_) => other.setup != self.setup,
            }
        };
        (1..).map(|by| draw.wrapping_add(by)).find(is_fresh).unwrap_or(draw)
    }

    pub fn set(&mut self, name: &'static str, value: impl ToString) {
        self.set_each(name, [value]);
    }

    /// A value for each number of the answer. A hint takes that of the wrong number, and other texts the first.
    pub fn set_each(&mut self, name: &'static str, values: impl IntoIterator<Item = impl ToString>) {
        self.placeholders.set_each(name, values);
    }

    pub fn fill(&self, text: &str) -> String {
        self.placeholders.fill(text, 0)
    }

    /// The hint on the answer's number at `position`, from 0.
    pub fn hint(&self, step: &Step, position: usize) -> Option<String> {
        let hint = step.hints.get(position).or(step.hints.first())?;
        Some(self.placeholders.fill(hint, position))
    }

    pub fn shape(&self) -> Shape {
        match &self.setup {
            StartingWork::Puzzle(clues) => clues.shape(),
            StartingWork::Table(_) => Shape::CLASSIC,
        }
    }
}

/// A seed that depends on both numbers, and is the same in every release.
fn mixed(seed: u64, number: u64) -> u64 {
    let product = (seed ^ number).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    product ^ (product >> 29)
}
