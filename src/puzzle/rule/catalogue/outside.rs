//! Rules whose clue stands outside the grid. Their cells run from the clue to the far side.

use crate::puzzle::Shape;
use crate::puzzle::rule::placed::sum;
use crate::puzzle::rule::{Definition, Drawing, Field, Parameter, Placement, Rule, Takes};

pub const LITTLE_KILLER: Definition = Definition {
    word: "little_killer",
    name: "little killer",
    meaning: "a diagonal's sum; may repeat",
    sentence: "Little killer: a number outside the grid is the sum of the diagonal that it points along, where \
               digits may repeat.",
    keywords: &["little killer"],
    placement: Placement::Diagonal,
    takes: Takes::Clue { prompt: "The diagonal's sum", parameter: Parameter::Sum, least: 1 },
    field: Field::Standard("littlekillersum"),
    drawing: Drawing::Outside,
    flaw: lacks_number,
    translate: |placed| vec![sum(placed.cells(), placed.number())],
};

fn lacks_number(rule: &Rule, _: Shape) -> Option<String> {
    rule.parameter.number().is_none().then(|| "needs a number".into())
}
