//! Variants in and out: f-puzzles JSON, its links, and Solo's IDs.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::format::{self, Document, Layout, Options, read_one};
use crate::puzzle::{Shape, Symbols};
use crate::testing::{any_puzzle, seeded, small_variants};

/// An empty 4x4 with these fields.
pub(super) fn with(fields: Value) -> String {
    let mut all = json!({"size": 4, "grid": vec![vec![json!({}); 4]; 4]});
    all.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    all.to_string()
}

/// Its rules and its notices, or its error.
pub(super) fn read(text: &str) -> String {
    let describe = |document: Document| {
        let rules = document.puzzle.rules().list().iter().map(ToString::to_string);
        rules.chain(document.notices).collect::<Vec<_>>().join("; ")
    };
    read_one(text, Options::default()).map_or_else(|error| error.to_string(), describe)
}

#[test]
fn a_fault_or_an_unknown_rule_is_refused_with_its_place_and_cause() {
    let mut grid = json!(vec![vec![json!({}); 4]; 4]);
    grid[0][0] = json!({"region": 1});
    for (fields, cause) in [
        (json!({"boxindexer": [{"cells": ["R1C1"]}]}), "not supported: boxindexer"),
        (json!({"sandwichsum": [{"cell": "R0C0", "value": "2"}]}), "R0C0 is no place beside a row or a column"),
        (json!({"xsum": [{"cell": "R2C2", "value": "5"}]}), "R2C2 is no place beside"),
        (json!({"quadruple": [{"cells": ["R1C1", "R3C3"], "values": [1]}]}), "all the cells around one corner"),
        (json!({"quadruple": [{"cells": ["R1C1"], "values": [5]}]}), "5 is no digit from 1 to 4"),
        (json!({"clone": [{"cells": ["R1C1"], "cloneCells": []}]}), "1 \"cells\" but 0 \"cloneCells\""),
        (json!({"doublearrow": [{"lines": [["R1C1", "R1C2"]]}]}), "no cell between its circles"),
        (json!({"toroidal": true}), "not supported: toroidal"),
        (json!({"negative": ["difference"]}), "not supported: negative difference"),
        (
            json!({"killercage": [{"cells": ["R1C1"]}, {"cells": ["R5C1"]}]}),
            "in \"killercage\", item 2: R5C1 is off the 4x4 grid",
        ),
        (json!({"killercage": [{"cells": ["R1C1"], "value": "<10"}]}), "item 1: \"<10\" is no whole number"),
        (json!({"killercage": [{"cells": ["R1C1"], "sum": 3}]}), "\"sum\" is not known"),
        (
            json!({"arrow": [{"cells": ["R1C1"], "lines": [["R1C2", "R1C3"]]}]}),
            "starts at r1c2, and must start in its circle",
        ),
        (json!({"killercage": true}), "a list was expected"),
        (json!({"thermometer": [{"lines": ["R1C1", "R1C2"]}]}), "must be a list of lists"),
        (json!({"ratio": [{"cells": ["R1C1", "R1C1"]}]}), "needs 2 cells, and has 1"),
        (json!({"xv": [{"cells": ["R1C1", "R1C2"], "value": "XI"}]}), "must be X or V"),
        (json!({"odd": [{"cell": "A1"}]}), "\"A1\" is no cell"),
        (json!({"littlekillersum": [{"cell": "R0C1", "direction": "UL", "value": "5"}]}), "misses the grid"),
        (json!({"grid": grid}), "the jigsaw region at r1c1 needs 4 cells, and has 5"),
        (json!({"size": 5, "antiking": true}), "the grid has 4 rows, but the size is 5"),
        (json!({"odd": vec![json!({"cell": "R1C1"}); 2001]}), "limit of 2000"),
    ] {
        let read = read(&with(fields));
        assert!(read.starts_with("line 1: ") && read.contains(cause), "{read}");
    }
}

#[test]
fn damaged_json_is_one_fault_and_gives_no_grid_without_its_rules() {
    let sound = with(json!({"antiking": true, "solution": [1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1]}));
    let pretty = serde_json::to_string_pretty(&serde_json::from_str::<Value>(&sound).unwrap()).unwrap();
    for (text, cause) in [
        (sound[..sound.len() - 1].to_owned(), "this JSON is"),
        (sound.replace("4,\"solution", "4,,\"solution"), "line 1: this JSON is damaged near column"),
        (
            pretty.replace("\"size\": 4,", "\"size\": 4"),
            "line 30: this JSON is damaged near column 3: expected `,` or `}`",
        ),
    ] {
        let read = super::read(format!("{text}\n{sound}"));
        assert!(read.len() == 2 && read[0].contains(cause) && read[1] == ".".repeat(16), "{read:?}");
    }
    assert!(read(&pretty[..pretty.len() - 1]).contains("cut short"));
    assert!(read(&format!("const puzzle = {sound};")).starts_with("the anti-king rule; the solution that it stores"));
}

#[test]
fn drawings_and_prose_get_a_notice_and_settings_and_empty_fields_do_not() {
    let line = json!({"lines": [["R1C1", "R1C2"]]});
    assert!(read(&with(json!({"line": [line]}))).contains("its drawings (line) may stand for rules"));
    assert!(read(&with(json!({"ruleset": "Grey lines rise."}))).contains("its rules in prose may say more"));
    let quiet = json!({
        "renban": [line], "line": [{"fromConstraint": "Renban"}], "ruleset": "Normal sudoku rules apply.", "antiking": false,
        "sandwichsum": [], "highlightConflicts": true, "xv": [{"cells": ["R1C1", "R1C2"]}], "author": "",
    });
    assert_eq!(read(&format!("A renban for you:\n{}\nEnjoy the renban!", with(quiet))), "the renban at r1c1");
}

#[test]
fn a_copy_keeps_the_author_and_the_warnings() {
    for fields in [json!({"author": "A", "ruleset": "Grey lines rise."}), json!({"author": "A", "line": [{}]})] {
        let copy = format::write_json(&read_one(&with(fields), Options::default()).unwrap());
        assert!(copy.contains("\"author\":\"A\"") && read(&copy).contains("was read"), "{copy}");
    }
}

#[test]
fn only_given_values_are_clues_and_regions_may_be_boxes() {
    let cell = |y: usize, x: usize| json!({"region": y / 3 * 3 + x / 2, "value": 1 + y, "given": y + x == 0});
    let grid: Vec<Vec<Value>> = (0..6).map(|y| (0..6).map(|x| cell(y, x)).collect()).collect();
    let clues = crate::parse(&json!({"size": 6, "grid": grid}).to_string()).unwrap();
    assert_eq!((Some(clues.shape()), clues.filled_count()), (Shape::sudoku(3, 2), 1));
    assert!(read(&with(json!({"antiking": true})).replacen("{}", "{\"value\":1}", 1)).contains("none of its digits"));
}

#[test]
fn solos_ids_give_diagonals_regions_and_cages() {
    assert_eq!(read("2x2x:1o"), "the rising diagonal; the falling diagonal");
    assert!(read("2x2k:p,lal,10c10c10c10c").contains("the walls of the killer cages do not fit the grid"));
    assert_eq!(read("2x2k:p,l____________,10c10c10c10c").matches("killer cage of 10").count(), 4);
    // The top row has traded its last cell for the first of the next.
    assert_eq!(read("4j:p,b_i_______a__").matches("jigsaw region").count(), 4);
    assert!(read("2x2k:p,l____________").contains("the cages' sums are missing"));
}

#[test]
fn the_library_refuses_what_a_grid_cannot_hold() {
    for error in [crate::parse("2x2x:1o"), crate::parse_as("2x2x:1o", Shape::sudoku(2, 2).unwrap())] {
        assert!(error.unwrap_err().to_string().contains("extra rules (rising diagonal, falling diagonal)"));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn what_is_written_reads_back(clues in prop_oneof![small_variants(), any_puzzle().prop_map(|it| it.puzzle)]) {
        let mut document = Document::new(clues, Symbols::Digits);
        document.metadata.title = Some("Ü \"<1>\" killer".into());
        let link = format::write_link(&document).text;
        let payload = link.split_once('=').unwrap().1;
        let sudokupad = format!("https://sudokupad.app/fpuzzles{}?setting-nogrid=0", payload.trim().replace('+', "%2B"));
        for text in [&format::write_json(&document), &link, &link.replace('+', " "), &sudokupad, payload] {
            let read = read_one(text, Options::default()).unwrap();
            prop_assert_eq!((&read.metadata.title, &read.notices), (&document.metadata.title, &document.notices));
            prop_assert!(read.puzzle == document.puzzle, "{text}");
        }
        let svg = format::write(&document, Layout::Svg, format::Comments::All).unwrap().text;
        let mut xml = quick_xml::Reader::from_str(&svg);
        while xml.read_event().unwrap() != quick_xml::events::Event::Eof {}
        prop_assert!(document.puzzle.rules().list().iter().all(|variant| svg.contains(variant.kind.name())));
    }
}
