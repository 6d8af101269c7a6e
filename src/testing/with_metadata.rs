//! Random puzzles and tables with awkward words attached: titles, authors, prose, drawings and names.

use proptest::option;
use proptest::prelude::*;
use serde_json::json;

use super::{any_puzzle, small_tables, small_variants};
use crate::format::{Document, Drawing, DrawingKind, Metadata};
use crate::puzzle::Symbols;
use crate::tableau::{Decimal, Table};

/// One line of text, made of pieces that mean something in one format or another.
fn words(most: usize) -> impl Strategy<Value = String> {
    let piece = r#"(Week|3|007|1\.5|end|supply|demand|killer|É|李|“a”|—|×|"|'|,|;|#|=|-|\||//|<b>|&|\\|\{|\[| |  )"#;
    let text = prop::string::string_regex(&format!("{piece}{{1,{most}}}")).unwrap();
    text.prop_map(|text| text.trim().to_owned()).prop_filter("some text", |text| !text.is_empty())
}

fn drawings() -> impl Strategy<Value = Vec<Drawing>> {
    let all = [
        (DrawingKind::Line, json!({"lines": [["R0C1", "R1C2"]], "outlineC": "#2ECBFF", "width": 0.25})),
        (DrawingKind::Text, json!({"cells": ["R1C1"], "value": "a \"b\"\nend", "size": 1})),
        (DrawingKind::CellColour, json!({"cell": "R2C1", "c": "#A8A8A8"})),
    ];
    let all: Vec<Drawing> = all.into_iter().map(|(kind, item)| Drawing { kind, item }).collect();
    prop_oneof![Just(Vec::new()), prop::sample::subsequence(all, 1..=3)]
}

/// Plain puzzles of any shape and symbols, and variants. None is empty.
pub fn described_puzzles() -> impl Strategy<Value = Document> {
    let variants = small_variants().prop_map(|puzzle| Document::new(puzzle, Symbols::Digits));
    let documents = prop_oneof![any_puzzle(), variants].prop_filter("a puzzle", |it| !it.puzzle.is_empty());
    let prose = (words(12), "\n{1,2}", words(12)).prop_map(|(first, gap, second)| first + &gap + &second);
    let metadata = (option::of(words(30)), option::weighted(0.4, words(4)), option::weighted(0.4, prose), drawings())
        .prop_map(|(title, author, prose, drawings)| Metadata { title, author, prose, drawings, solution: None });
    (documents, metadata).prop_map(|(document, metadata)| Document { metadata, ..document })
}

/// None is blank.
pub fn named_tables() -> impl Strategy<Value = Table> {
    (small_tables(), prop::collection::vec(words(4), 10)).prop_map(|(mut table, names)| {
        let lines = table.sources.iter_mut().chain(&mut table.destinations);
        lines.zip(names).for_each(|(line, name)| line.0 = name);
        table.sources[0].1 = Decimal::ONE;
        table
    })
}
