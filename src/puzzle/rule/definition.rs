//! All that the program knows about one kind of rule. `docs/adding-a-rule.md` walks through writing one.

use super::{Condition, Parameter, Placed, Placement, Rule, RuleDrawing};
use crate::puzzle::{Digit, Shape};

pub(crate) struct Definition {
    /// For kept work and model files. It never changes.
    pub word: &'static str,
    pub name: &'static str,
    /// A few words for the panel and the picker, with # in place of its number. An indexer's is that of its row or column.
    pub meaning: &'static str,
    /// The rule as a setter would state it, again with # for its number.
    pub sentence: &'static str,
    /// Prose that has one of these states the rule already. A sentence too many does less harm than one too few, so
    /// the words are narrow.
    pub keywords: &'static [&'static str],
    pub placement: Placement,
    pub takes: Takes,
    pub field: Field,
    pub drawing: RuleDrawing,
    /// What makes it no rule although its cells suit its placement, in words that follow its name.
    pub flaw: fn(&Rule, Shape) -> Option<String>,
    pub translate: fn(&Placed) -> Vec<Condition>,
}

/// What a rule needs beside its cells. Each `prompt` is the title under which the editor asks for it.
#[derive(Clone, Copy)]
pub(crate) enum Takes {
    Nothing,
    /// A number that usually goes without saying, such as a black dot's ratio.
    Usual {
        prompt: &'static str,
        parameter: fn(u32) -> Parameter,
        usual: fn(Shape) -> u32,
    },
    /// A number that the solver is given, such as a cage's sum. One below `least` counts as none.
    Clue {
        prompt: &'static str,
        parameter: fn(u32) -> Parameter,
        least: u32,
    },
    /// Some digits. There is no parameter for too many.
    Digits {
        prompt: &'static str,
        parameter: fn(&[Digit]) -> Option<Parameter>,
    },
}

impl Takes {
    pub fn prompt(self) -> Option<&'static str> {
        match self {
            Self::Nothing => None,
            Self::Usual { prompt, .. } | Self::Clue { prompt, .. } | Self::Digits { prompt, .. } => Some(prompt),
        }
    }
}

/// Where a rule stands in f-puzzles JSON.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Field {
    /// In the entries of its cells.
    InGrid,
    /// In a field that f-puzzles itself knows.
    Standard(&'static str),
    /// In a field that a user script added. SudokuPad passes over it, and shows only a drawn copy with this label.
    Added { name: &'static str, label: &'static str },
}

impl Field {
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::InGrid => None,
            Self::Standard(name) | Self::Added { name, .. } => Some(name),
        }
    }
}

/// For a rule that any cells of its placement can take.
pub(super) fn no_flaw(_: &Rule, _: Shape) -> Option<String> {
    None
}

/// The flaw of a rule that takes digits.
pub(super) fn lacks_digits(rule: &Rule, shape: Shape) -> Option<String> {
    let digits = rule.parameter.digits();
    let are_digits = !digits.is_empty() && digits.iter().all(|digit| digit.index() < shape.size());
    (!are_digits).then(|| format!("needs digits from 1 to {}", shape.size()))
}
