//! What other programs need in order to show our rules.

use serde_json::{Value, json};

use crate::format::{Document, Options, read_one, write_json};
use crate::puzzle::{Puzzle, RuleKind, Symbols};
use crate::testing::variant;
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
        assert_eq!(read_one(&write_json(&document), Options::default()), Ok(document));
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
