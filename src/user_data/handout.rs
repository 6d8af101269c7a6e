//! A puzzle or a table that a teacher gives to the class.

use super::Work;
use crate::format::{list_of, summary};
use crate::tableau::TableWork;

#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::large_enum_variant, reason = "a class has few hand-outs")]
pub(crate) enum Handout {
    Puzzle(Work),
    /// With its file's name, if it has one.
    Table(Option<String>, TableWork),
}

impl Handout {
    pub fn title(&self) -> String {
        match self {
            Self::Puzzle(work) => work.metadata.title.clone().unwrap_or_else(|| summary(&work.puzzle)),
            Self::Table(Some(name), _) => name.clone(),
            Self::Table(None, sheet) => list_of(sheet.table.sources.iter().map(|(name, _)| name.clone()), 2),
        }
    }

    pub fn kind(&self) -> &'static str {
        if matches!(self, Self::Puzzle(_)) { "puzzle" } else { "table" }
    }
}
