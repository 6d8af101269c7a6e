//! Lines that compare their digits with each other.

use crate::puzzle::rule::placement::has_more_cells_than_digits;
use crate::puzzle::rule::{
    Definition, Drawing, Field, Hue, LineEnds, Parameter, Placement, Takes, different_cells, no_flaw,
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
    drawing: Drawing::Line { hue: Hue::Grey, ends: LineEnds::Bulb, letter: None },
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
    drawing: Drawing::lettered_line(Hue::Purple, 'r'),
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
    drawing: Drawing::lettered_line(Hue::Green, 'w'),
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
    drawing: Drawing::lettered_line(Hue::Grey, 'p'),
    flaw: no_flaw,
    translate: |placed| {
        let cells = placed.cells();
        let mirrored = cells.iter().zip(cells.iter().rev()).take(cells.len() / 2);
        mirrored.map(|(&one, &other)| placed.pair(one, other, &|a, b| a == b)).collect()
    },
};
