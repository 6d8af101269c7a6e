//! Lines that compare their digits with each other.

use crate::puzzle::rule::placement::has_more_cells_than_digits;
use crate::puzzle::rule::{
    Condition, Definition, Field, Hue, LineEnds, Network, Parameter, Placed, Placement, RuleDrawing, Takes,
    different_cells, no_flaw,
};

pub const THERMOMETER: Definition = Definition {
    word: "thermometer",
    name: "thermometer",
    meaning: "rises from its bulb",
    sentence: "Digits on a thermometer rise from its bulb.",
    keywords: &["thermo"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Standard("thermometer"),
    drawing: RuleDrawing::Line { hue: Hue::Grey, ends: LineEnds::Bulb, letter: None },
    flaw: no_flaw,
    translate: |placed| placed.along(&|a, b| a < b),
};

pub const RENBAN: Definition = Definition {
    word: "renban",
    name: "renban",
    meaning: "consecutive, in any order",
    sentence: "A purple renban line holds consecutive digits in any order, without a repeat.",
    keywords: &["renban"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Added { name: "renban", label: "Renban" },
    drawing: RuleDrawing::lettered_line(Hue::Purple, 'r'),
    flaw: has_more_cells_than_digits,
    translate: |placed| {
        // n different values are consecutive exactly when every two are less than n apart.
        let count = different_cells(placed.cells()).len() as u32;
        placed.distinct_with(&|a, b| (1..count).contains(&a.abs_diff(b)))
    },
};

pub const WHISPER: Definition = Definition {
    word: "whisper",
    name: "whisper",
    meaning: "neighbours differ by # or more",
    sentence: "Neighbours on a green whisper line differ by at least #.",
    keywords: &["whisper"],
    placement: Placement::Line,
    takes: Takes::Usual {
        prompt: "The least difference",
        parameter: Parameter::Difference,
        usual: |shape| shape.size().div_ceil(2) as u32,
    },
    field: Field::Added { name: "whispers", label: "Whispers" },
    drawing: RuleDrawing::lettered_line(Hue::Green, 'w'),
    flaw: no_flaw,
    translate: |placed| placed.along(&|a, b| a.abs_diff(b) >= placed.number()),
};

pub const PALINDROME: Definition = Definition {
    word: "palindrome",
    name: "palindrome",
    meaning: "the same both ways",
    sentence: "A grey palindrome line reads the same in both directions.",
    keywords: &["palindrom"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Standard("palindrome"),
    drawing: RuleDrawing::lettered_line(Hue::Grey, 'p'),
    flaw: no_flaw,
    translate: |placed| {
        let cells = placed.cells();
        let mirrored = cells.iter().zip(cells.iter().rev()).take(cells.len() / 2);
        mirrored.map(|(&one, &other)| placed.pair(one, other, &|a, b| a == b)).collect()
    },
};

pub const SLOW_THERMOMETER: Definition = Definition {
    word: "slow_thermometer",
    name: "slow thermometer",
    meaning: "never falls from its bulb",
    sentence: "Digits on a slow thermometer rise or stay the same from its bulb.",
    keywords: &["slow thermo"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Added { name: "slowthermometer", label: "Slow Thermometer" },
    drawing: RuleDrawing::Line { hue: Hue::Teal, ends: LineEnds::Bulb, letter: Some('s') },
    flaw: no_flaw,
    translate: |placed| placed.along(&|a, b| a <= b),
};

pub const ENTROPIC: Definition = Definition {
    word: "entropic",
    name: "entropic line",
    meaning: "any three are low, middle and high",
    sentence: "Any three cells running on an orange entropic line hold a low, a middle and a high digit.",
    keywords: &["entrop"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Added { name: "entropicline", label: "Entropic Line" },
    drawing: RuleDrawing::lettered_line(Hue::Orange, 'e'),
    flaw: no_flaw,
    translate: |placed| classes_take_turns(placed, &|value| (value - 1) * 3 / placed.shape.size() as u32),
};

pub const MODULAR: Definition = Definition {
    word: "modular",
    name: "modular line",
    meaning: "any three differ, modulo 3",
    sentence: "Any three cells running on a teal modular line leave different remainders when divided by 3.",
    keywords: &["modular"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Added { name: "modularline", label: "Modular Line" },
    drawing: RuleDrawing::lettered_line(Hue::Teal, 'm'),
    flaw: no_flaw,
    translate: |placed| classes_take_turns(placed, &|value| value % 3),
};

pub const NABNER: Definition = Definition {
    word: "nabner",
    name: "nabner",
    meaning: "no two equal or consecutive",
    sentence: "No two digits on a yellow nabner line are equal or consecutive.",
    keywords: &["nabner"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Added { name: "nabner", label: "Nabner" },
    drawing: RuleDrawing::lettered_line(Hue::Yellow, 'n'),
    flaw: has_more_cells_than_digits,
    translate: |placed| placed.distinct_with(&|a, b| a.abs_diff(b) > 1),
};

pub const BETWEEN: Definition = Definition {
    word: "between",
    name: "between line",
    meaning: "strictly between its circles",
    sentence: "Digits on a between line lie strictly between those in the two circles at its ends.",
    keywords: &["between line"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Standard("betweenline"),
    drawing: RuleDrawing::Line { hue: Hue::Grey, ends: LineEnds::Circles, letter: Some('b') },
    flaw: no_flaw,
    translate: between,
};

/// The two circles are read first, and the state is the lowest and the highest value among them.
fn between(placed: &Placed) -> Vec<Condition> {
    let [first, inner @ .., last] = placed.cells() else { return Vec::new() };
    let inner = different_cells(inner);
    // Cells of one row, column or box differ, and so need that much room.
    let shape = placed.shape;
    let units = shape.unit_kinds().iter().flat_map(|&kind| shape.units(kind));
    let room = units.map(|unit| shape.cells_of(unit).filter(|cell| inner.contains(cell)).count() as u32).max();
    let Some(room @ 1..) = room else { return Vec::new() };
    let next = |(low, high): (u32, u32), at, value: u32| match at {
        0 => Some((value, value)),
        1 => (value.abs_diff(low) > room).then_some((low.min(value), high.max(value))),
        _ => (low < value && value < high).then_some((low, high)),
    };
    let cells = [&[*first, *last], &inner[..]].concat();
    vec![Condition::Path(Network::unroll(cells, shape, (0, 0), next, |_| true))]
}

/// The digits fall into three classes, and any three cells running have one of each. So the classes repeat, and saying
/// that of cells three apart lets one cell narrow the whole line.
fn classes_take_turns(placed: &Placed, class_of: &dyn Fn(u32) -> u32) -> Vec<Condition> {
    let cells = placed.cells();
    let mut conditions = Vec::new();
    for gap in 1..=3 {
        let allows = |a, b| (class_of(a) == class_of(b)) == (gap == 3);
        conditions
            .extend(cells.iter().zip(cells.iter().skip(gap)).map(|(&one, &other)| placed.pair(one, other, &allows)));
    }
    conditions
}
