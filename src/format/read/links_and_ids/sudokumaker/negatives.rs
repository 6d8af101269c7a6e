//! The rules about neighbours that have no dot, X or V. SudokuMaker can state more of them than f-puzzles.
//!
//! In f-puzzles a dot of either colour exempts its cells, the forbidden difference is 1, the forbidden ratios are those
//! of the black dots, and the sums 5 and 10 are forbidden together.

use std::collections::BTreeSet;

use crate::format::list_of;
use crate::format::read::links_and_ids::translation::Translation;

/// What all the constraints of one colour say.
#[derive(Default)]
pub(super) struct DotConstraints {
    pub on_dots: BTreeSet<usize>,
    pub forbidden: BTreeSet<usize>,
    /// Some of its dots leave the other colour's negative rule in force.
    pub keeps_other_rule: bool,
}

#[derive(Default)]
pub(super) struct Negatives {
    pub white: DotConstraints,
    pub black: DotConstraints,
    pub forbidden_sums: BTreeSet<usize>,
}

impl Negatives {
    pub fn add_to(&self, puzzle: &mut Translation) -> Result<(), String> {
        for (colour, other, name) in [(&self.white, &self.black, "difference"), (&self.black, &self.white, "ratio")] {
            if colour.keeps_other_rule && !other.forbidden.is_empty() {
                return Err(format!(
                    "the {name} dots do not override the other colour's negative constraint, which is not supported"
                ));
            }
        }
        if is_stated(&self.white.forbidden, &[1].into(), "difference")? {
            puzzle.set("nonconsecutive", true);
        }
        let ratios = if self.black.on_dots.is_empty() { &[2].into() } else { &self.black.on_dots };
        if is_stated(&self.black.forbidden, ratios, "ratio")? {
            puzzle.add("negative", "ratio".into());
        }
        if is_stated(&self.forbidden_sums, &[5, 10].into(), "XV")? {
            puzzle.add("negative", "xv".into());
        }
        Ok(())
    }
}

fn is_stated(forbidden: &BTreeSet<usize>, supported: &BTreeSet<usize>, name: &str) -> Result<bool, String> {
    let listed = |numbers: &BTreeSet<usize>| list_of(numbers.iter().map(usize::to_string), 5);
    if forbidden.is_empty() || forbidden == supported {
        Ok(!forbidden.is_empty())
    } else {
        let stated = listed(forbidden);
        Err(format!(
            "the negative {name} constraint is for {stated}, and here only one for {} is supported",
            listed(supported)
        ))
    }
}
