//! Rules whose clue stands outside the grid. Their cells run from the clue to the far side.

use std::cmp::Ordering;

use crate::puzzle::Shape;
use crate::puzzle::rule::placed::sum;
use crate::puzzle::rule::{
    Condition, Definition, Field, Network, Parameter, Placed, Placement, Rule, RuleDrawing, Takes,
};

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
    drawing: RuleDrawing::OutsideArrow,
    flaw: lacks_number,
    translate: |placed| vec![sum(placed.cells(), placed.number())],
};

pub const SANDWICH: Definition = Definition {
    word: "sandwich",
    name: "sandwich",
    meaning: "the sum between the 1 and the highest",
    sentence: "Sandwich: a number outside the grid is the sum of the digits between the 1 and the highest digit of \
               its row or column.",
    keywords: &["sandwich"],
    placement: Placement::RowOrColumn,
    takes: Takes::Clue { prompt: "The sandwich's sum", parameter: Parameter::Sum, least: 0 },
    field: Field::Standard("sandwichsum"),
    drawing: RuleDrawing::OutsideNumber('s'),
    flaw: lacks_number,
    translate: sandwich,
};

pub const X_SUM: Definition = Definition {
    word: "x_sum",
    name: "X-sum",
    meaning: "the first digit says how many to add",
    sentence: "X-sum: a number in a circle outside the grid is the sum of the first X digits from there, where X is \
               the first of them.",
    keywords: &["x-sum", "x sum"],
    placement: Placement::RowOrColumn,
    takes: Takes::Clue { prompt: "The X-sum", parameter: Parameter::Sum, least: 0 },
    field: Field::Added { name: "xsum", label: "X Sum" },
    drawing: RuleDrawing::OutsideNumber('x'),
    flaw: lacks_number,
    translate: x_sum,
};

pub const SKYSCRAPER: Definition = Definition {
    word: "skyscraper",
    name: "skyscraper",
    meaning: "how many are higher than all before",
    sentence: "Skyscraper: a number in a square outside the grid says how many digits from there are higher than \
               all before them.",
    keywords: &["skyscraper"],
    placement: Placement::RowOrColumn,
    takes: Takes::Clue { prompt: "The skyscrapers in sight", parameter: Parameter::Count, least: 0 },
    field: Field::Added { name: "skyscraper", label: "Skyscraper" },
    drawing: RuleDrawing::OutsideNumber('k'),
    flaw: lacks_number,
    translate: skyscraper,
};

/// How far a row has been read. The crusts are the 1 and the highest digit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sandwich {
    Before,
    Within { other_crust: u32, sum_left: u32 },
    After,
}

fn sandwich(placed: &Placed) -> Vec<Condition> {
    let highest = placed.shape.size() as u32;
    let next = |state, _, value| match (state, value == 1 || value == highest) {
        (Sandwich::Before, true) => {
            Some(Sandwich::Within { other_crust: highest + 1 - value, sum_left: placed.number() })
        }
        (Sandwich::Within { other_crust, sum_left }, false) => {
            Some(Sandwich::Within { other_crust, sum_left: sum_left.checked_sub(value)? })
        }
        (Sandwich::Within { other_crust, sum_left }, true) => {
            (value == other_crust && sum_left == 0).then_some(Sandwich::After)
        }
        (Sandwich::After, true) => None,
        (Sandwich::Before | Sandwich::After, false) => Some(state),
    };
    let network =
        Network::unroll(placed.cells().into(), placed.shape, Sandwich::Before, next, |state| state == Sandwich::After);
    vec![Condition::Path(network)]
}

/// The state is how many cells are still to be added, and what they must make.
fn x_sum(placed: &Placed) -> Vec<Condition> {
    let next = |(cells_left, sum_left): (u32, u32), at, value: u32| match (at, cells_left) {
        (0, _) => Some((value - 1, sum_left.checked_sub(value)?)),
        (_, 0) => Some((0, sum_left)),
        _ => Some((cells_left - 1, sum_left.checked_sub(value)?)),
    };
    let network =
        Network::unroll(placed.cells().into(), placed.shape, (0, placed.number()), next, |state| state == (0, 0));
    vec![Condition::Path(network)]
}

/// The state is the tallest so far, and how many more must be seen.
fn skyscraper(placed: &Placed) -> Vec<Condition> {
    let next = |(tallest, unseen): (u32, u32), at: usize, value: u32| match value.cmp(&tallest) {
        Ordering::Greater => Some((value, unseen.checked_sub(1)?)),
        // The cells so far differ, and none is above the tallest.
        Ordering::Less if (at as u32) < tallest => Some((tallest, unseen)),
        _ => None,
    };
    let network =
        Network::unroll(placed.cells().into(), placed.shape, (0, placed.number()), next, |(_, unseen)| unseen == 0);
    vec![Condition::Path(network)]
}

fn lacks_number(rule: &Rule, _: Shape) -> Option<String> {
    rule.parameter.number().is_none().then(|| "needs a number".into())
}
