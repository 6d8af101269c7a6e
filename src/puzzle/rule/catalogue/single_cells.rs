//! Rules that are drawn in one cell.

use crate::puzzle::rule::{Condition, Definition, Drawing, Field, Placement, Takes, no_flaw};

pub const ODD: Definition = Definition {
    word: "odd",
    name: "odd cell",
    meaning: "an odd digit",
    sentence: "A cell with a grey circle holds an odd digit.",
    keywords: &["odd digit"],
    placement: Placement::Cell,
    takes: Takes::Nothing,
    field: Field::Standard("odd"),
    drawing: Drawing::Sign("○"),
    flaw: no_flaw,
    translate: |placed| vec![placed.only(placed.cells()[0], &|value| value % 2 == 1)],
};

pub const EVEN: Definition = Definition {
    word: "even",
    name: "even cell",
    meaning: "an even digit",
    sentence: "A cell with a grey square holds an even digit.",
    keywords: &["even digit"],
    placement: Placement::Cell,
    takes: Takes::Nothing,
    field: Field::Standard("even"),
    drawing: Drawing::Sign("□"),
    flaw: no_flaw,
    translate: |placed| vec![placed.only(placed.cells()[0], &|value| value % 2 == 0)],
};

pub const MARKS: Definition = Definition {
    word: "marks",
    name: "given marks",
    meaning: "only those digits",
    sentence: "A cell with given pencil marks holds one of those digits.",
    keywords: &[],
    placement: Placement::Cell,
    takes: Takes::Digits { prompt: "The digits allowed" },
    field: Field::InGrid,
    drawing: Drawing::SmallDigits,
    flaw: |rule, shape| {
        let are_digits = !rule.digits().is_empty() && rule.digits().iter().all(|it| it.index() < shape.size());
        (!are_digits).then(|| format!("must be digits from 1 to {}", shape.size()))
    },
    translate: |placed| vec![Condition::Only(placed.cells()[0], placed.rule.digits())],
};
