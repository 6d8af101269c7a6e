//! A repair put into words, which claim no more than is known.

use crate::analysis::{Correction, Mistake};
use crate::format::list_of;
use crate::puzzle::{Cell, Puzzle, Symbols};

/// The repairs that were found for a puzzle.
pub(crate) struct RepairWords<'a> {
    pub all: &'a [Correction],
    /// The search has ended, and left none out.
    pub is_complete: bool,
    pub typed: &'a Puzzle,
    pub symbols: Symbols,
}

impl RepairWords<'_> {
    /// "r9c8: 4 could be 7", with up to `most` cells by name.
    pub fn describe(&self, correction: &Correction, most: usize) -> String {
        let is_sure = self.is_complete && self.rivals(correction).next().is_none();
        let (should, was) = if is_sure { ("should", "was") } else { ("could", "could have been") };
        let old = |cell| self.name(self.typed, cell);
        let new = |cell| self.name(&correction.puzzle, cell);
        let changed = self.changed(correction).into_iter();
        match correction.mistake {
            Mistake::WrongValues => {
                list_of(changed.map(|cell| format!("{cell}: {} {should} be {}", old(cell), new(cell))), most)
            }
            Mistake::SpareClues => {
                format!("Drop {}", list_of(changed.map(|cell| format!("the {} at {cell}", old(cell))), most))
            }
            Mistake::WrongSum(at, sum) => {
                let rule = &self.typed.rules().list()[at];
                format!("The {} of {rule} {should} be {sum}", if rule.sum().is_some() { "sum" } else { "number" })
            }
            Mistake::SpareRule(at) => format!("Drop {}", self.typed.rules().list()[at]),
            Mistake::Swapped(one, other) => {
                format!("{one} and {other}: the {} and the {} {should} be swapped", old(one), old(other))
            }
            Mistake::SkippedKey(cell) => {
                format!("{cell}: its {} {was} skipped, so the later cells move one on", new(cell))
            }
            Mistake::DoubledKey(cell, lost) => format!(
                "{cell}: its {} {was} typed twice, so the later cells move one back. Check {lost}, whose key may be lost",
                old(cell)
            ),
        }
    }

    /// "r9c8 could also be 2 or 5", if other repairs give the same one cell, or the same sum, another value.
    pub fn alternatives(&self, correction: &Correction) -> Option<String> {
        let changed = self.changed(correction);
        let (subject, values): (String, Vec<String>) = match (correction.mistake, &changed[..]) {
            (Mistake::WrongSum(at, _), _) => {
                let sum = |other: &Correction| match other.mistake {
                    Mistake::WrongSum(rule, sum) if rule == at => Some(sum.to_string()),
                    _ => None,
                };
                ("That sum".into(), self.rivals(correction).filter_map(sum).collect())
            }
            (Mistake::WrongValues | Mistake::SpareClues, &[cell]) => {
                let here = self.rivals(correction).filter(|other| self.changed(other) == changed);
                let replacements = here.filter(|other| other.mistake == Mistake::WrongValues);
                (cell.to_string(), replacements.map(|other| self.name(&other.puzzle, cell)).collect())
            }
            _ => return None,
        };
        let values = list_of(values.into_iter(), usize::MAX - 1).replace(" and ", " or ");
        (!values.is_empty()).then(|| format!("{subject} could also be {values}"))
    }

    /// The repairs that say something else was meant. To drop a clue says only that it is wrong.
    fn rivals(&self, correction: &Correction) -> impl Iterator<Item = &Correction> {
        self.all.iter().filter(move |other| !other.mistake.is_spare() && other.puzzle != correction.puzzle)
    }

    fn changed(&self, correction: &Correction) -> Vec<Cell> {
        self.typed.clues().differences(correction.puzzle.clues()).collect()
    }

    fn name(&self, puzzle: &Puzzle, cell: Cell) -> String {
        puzzle.get(cell).map_or("blank".into(), |digit| self.symbols.name(digit))
    }
}
