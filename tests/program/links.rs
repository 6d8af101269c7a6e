//! The public samples of SudokuMaker, SudokuPad, JSudoku and SumoCue, by each way into the program.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

use super::public_data::{says, shared};
use super::{PROGRAM, run, run_program};

/// The fields of f-puzzles JSON that hold no rule.
const OTHER_FIELDS: [&str; 11] =
    ["size", "grid", "title", "author", "ruleset", "solution", "line", "cage", "text", "circle", "rectangle"];

/// The fields of a puzzle's rules, and "region" if it is a jigsaw.
fn rules_in(json: &str) -> BTreeSet<String> {
    let puzzle: Value = serde_json::from_str(json).unwrap();
    let fields = puzzle.as_object().unwrap().keys().filter(|field| !OTHER_FIELDS.contains(&field.as_str()));
    fields.cloned().chain(json.contains("\"region\":").then(|| "region".into())).collect()
}

#[test]
#[ignore = "needs the public data, and grep"]
fn every_link_has_its_rules_and_its_count_or_is_refused_for_its_cause() {
    let expected = fs::read_to_string(shared("links/expected.tsv")).unwrap();
    assert_eq!(expected.lines().count(), fs::read_dir(shared("links")).unwrap().count());
    let mut all = String::new();
    let mut counts = Vec::new();
    for line in expected.lines().skip(1) {
        let [name, rules, count, pattern] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let name = format!("links/{name}");
        let path = shared(&name).display().to_string();
        let text = fs::read_to_string(&path).unwrap();
        let (status, answer) = if count.is_empty() { (2, "invalid") } else { (0, count) };
        for input in [&path, text.trim()] {
            let counted = run_program(PROGRAM, &["count", input], "");
            assert_eq!((counted.status, counted.out.trim()), (status, answer), "{name}: {}", counted.err);
            assert!(pattern.is_empty() || says(&counted, pattern, &name), "{name}: {}", counted.err);
        }
        if !count.is_empty() {
            let json = run("convert --to fpuzzles", &text).out;
            assert_eq!(rules_in(&json), rules.split_terminator(',').map(String::from).collect(), "{name}");
            assert_eq!(run("count", &json).lines(), [count], "{name}");
        }
        all += &text;
        counts.push(answer);
    }
    assert_eq!(run("count", &all).lines(), counts);
}
