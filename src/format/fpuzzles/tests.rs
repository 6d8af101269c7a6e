//! What other programs need in order to show our rules.

use serde_json::{Value, json};

use crate::format::{Document, Options, read_one, write_json};
use crate::puzzle::{Puzzle, RuleKind, Shape, Symbols};
use crate::testing::{all_solutions, variant};
use crate::user_data::Work;

/// An empty 4x4 with these fields.
fn read(mut fields: Value) -> Document {
    fields["size"] = 4.into();
    fields["grid"] = json!(vec![vec![json!({}); 4]; 4]);
    read_one(&fields.to_string(), Options::default()).unwrap()
}

fn written(document: &Document) -> Value {
    serde_json::from_str(&write_json(document)).unwrap()
}

#[test]
fn renban_and_whisper_lines_get_a_drawn_copy() {
    let line = json!([{"lines": [["R1C1", "R1C2"]]}]);
    let json = written(&read(json!({"renban": line, "whispers": line})));
    let copies = json!([
        {"lines": [["R1C1", "R1C2"]], "outlineC": "#F067F0", "width": 0.4, "fromConstraint": "Renban"},
        {"lines": [["R1C1", "R1C2"]], "outlineC": "#67F067", "width": 0.3, "fromConstraint": "Whispers"},
    ]);
    assert_eq!(json["line"], copies);
}

#[test]
fn every_kind_of_rule_is_put_in_words_that_are_not_read_back_as_prose() {
    for kind in RuleKind::all() {
        let puzzle = (0..).map(|seed| variant(&[kind], seed)).find(|puzzle| puzzle.rules().has(kind)).unwrap();
        let document = Document::new(puzzle, Symbols::Digits);
        assert!(written(&document)["ruleset"].as_str().unwrap().lines().count() >= 2, "{kind:?}");
        let read = read_one(&write_json(&document), Options::default()).unwrap();
        assert_eq!((read.puzzle, read.metadata), (document.puzzle, document.metadata));
    }
}

#[test]
fn the_prose_gets_a_sentence_only_for_a_rule_that_it_does_not_speak_of() {
    let ruleset = |prose: &str| written(&read(json!({"antiknight": true, "ruleset": prose})))["ruleset"].clone();
    assert_eq!(ruleset("Anti-knight applies."), "Anti-knight applies.");
    assert_eq!(ruleset("Enjoy!"), "Enjoy!\nAnti-knight: cells a knight's move apart hold different digits.");
    assert_eq!(written(&read(json!({})))["ruleset"], Value::Null);
}

#[test]
fn a_line_that_came_with_its_rule_is_not_doubled_and_goes_when_the_rule_does() {
    let own = json!({"lines": [["R1C2", "R1C1"]], "outlineC": "#FF0000", "width": 0.2, "isNewConstraint": true});
    let other = json!({"lines": [["R3C1", "R3C2"]], "outlineC": "#0000FF", "width": 0.1});
    let document = read(json!({"renban": [{"lines": [["R1C1", "R1C2"]]}], "line": [own, other]}));
    assert_eq!(written(&document)["line"], json!([own, other]));

    let mut work = Work::from(&document);
    work.set_rules(&Puzzle::empty(document.puzzle.shape()));
    assert_eq!(written(&work.document())["line"], json!([other]));
}

#[test]
fn a_drawn_copy_without_its_rule_brings_a_notice() {
    let document = read(json!({"line": [{"lines": [["R1C1", "R1C2"]], "fromConstraint": "Renban"}]}));
    assert!(document.notices[0].starts_with("its drawings (line) may stand for rules"));
}

#[test]
fn a_region_sum_line_is_cut_at_rows_that_are_regions_and_is_named_where_there_are_none() {
    let with_regions = |region: fn(usize) -> Value| {
        let grid: Vec<Vec<Value>> = (0..4).map(|row| vec![json!({"region": region(row)}); 4]).collect();
        let line = json!([{"lines": [["R1C1", "R1C2", "R2C2"]]}]);
        read_one(&json!({"size": 4, "grid": grid, "regionsumline": line}).to_string(), Options::default()).unwrap()
    };
    let rows = with_regions(|row| row.into());
    // The three cells hold 1 2 3, 2 1 3, 1 3 4 or 3 1 4, and each of those is in 16 of the 576 Latin squares.
    assert_eq!(all_solutions(&rows.puzzle).len(), 64);
    assert_eq!(read_one(&write_json(&rows), Options::default()), Ok(rows));
    let none = with_regions(|_| Value::Null);
    assert_eq!(none.notices, ["it has no boxes or regions, so the rule \"region sum line\" has no effect"]);
}

#[test]
fn the_words_for_a_rule_are_not_left_to_prose_on_a_similar_one_and_name_no_wrong_colour() {
    let line = json!([{"lines": [["R1C1", "R1C2"]]}]);
    let third = json!([{"cells": ["R1C1", "R1C2"], "value": "3"}]);
    let green = json!([{"lines": [["R1C1", "R1C2"]], "outlineC": "#00FF00"}]);
    for (fields, words) in [
        (json!({"thermometer": line, "ruleset": "A slow thermometer."}), "Digits on a thermometer rise"),
        (json!({"ratio": third, "ruleset": "A black dot is double."}), "dot marked 3"),
        (json!({"renban": line, "line": green}), "From r1c1 to r1c2: A renban line holds"),
    ] {
        let document = read(fields);
        let json = written(&document);
        assert!(json["ruleset"].as_str().unwrap().contains(words), "{json}");
        assert_eq!(read_one(&json.to_string(), Options::default()), Ok(document));
    }
    let latin = Document::new(Puzzle::empty(Shape::latin(4).unwrap()), Symbols::Digits);
    assert_eq!(written(&latin)["ruleset"], "Put each digit from 1 to 4 once in every row and column.");
}

#[test]
fn fog_and_a_stored_solution_are_written_again_and_the_solution_only_while_it_fits() {
    let solution = json!([1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1]);
    let fields = json!({"solution": solution, "fogofwar": ["R1C1"], "successMessage": "Well done"});
    let mut document = read(fields.clone());
    assert_eq!(document.notices, [""; 0]);
    for (field, value) in fields.as_object().unwrap() {
        assert_eq!(&written(&document)[field], value);
    }
    let shape = document.puzzle.shape();
    document.puzzle.set(shape.cell(1, 1).unwrap(), shape.digit(2));
    assert_eq!(written(&document)["solution"], Value::Null);
}
