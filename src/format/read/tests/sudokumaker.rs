//! SudokuMaker's JSON and links.

use serde_json::{Value, json};

use super::variants::{read, with};
use crate::format::{Document, Options, read_one};

const SOLUTION: [u8; 16] = [1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1];

/// An empty 4x4 with boxes and these constraints.
fn made(constraints: &Value) -> Value {
    let boxes = json!({"type": 1, "regions": [0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3]});
    let all = [constraints.as_array().unwrap().clone(), vec![json!({"type": 0}), boxes]].concat();
    json!({"formatVersion": "1.5.0", "puzzle": {"size": 4, "cells": vec![json!({}); 16], "constraints": all}})
}

/// The same, with these keys of the puzzle changed.
fn changed(keys: &Value) -> Value {
    let mut all = made(&json!([]));
    all["puzzle"].as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    all
}

fn document(text: &str) -> Document {
    read_one(text, Options::default()).unwrap_or_else(|error| panic!("{error}: {text}"))
}

fn assert_twins(pairs: impl IntoIterator<Item = (Value, Value)>) {
    for (constraints, fields) in pairs {
        let read = document(&made(&constraints).to_string());
        assert!(read.puzzle == document(&with(fields)).puzzle, "{constraints}");
        assert!(read.notices.is_empty(), "{:?}", read.notices);
    }
}

#[test]
fn a_constraint_is_the_same_rule_as_its_field_in_fpuzzles() {
    assert_twins([
        (json!([{"type": 10}, {"type": 12}]), json!({"diagonal-": true, "antiking": true})),
        (json!([{"type": 11}, {"type": 13}]), json!({"diagonal+": true, "antiknight": true})),
        (json!([{"type": 14}, {"type": 15}]), json!({"disjointgroups": true, "nonconsecutive": true})),
        (json!([{"type": 1000, "disabled": true}, {"type": 4000, "lightCells": [1]}]), json!({})),
        (
            json!([{"type": 100, "cells": [1]}, {"type": 101, "cells": [4]}, {"type": 305, "cells": [0, 15]}]),
            json!({"even": [{"cell": "R1C2"}], "odd": [{"cell": "R2C1"}], "extraregion": [{"cells": ["R1C1", "R4C4"]}]}),
        ),
        (
            json!([{"type": 200, "clues": [{"edge": 9, "value": 2}], "negative": [1]}]),
            json!({"difference": [{"cells": ["R2C1", "R2C2"], "value": "2"}], "nonconsecutive": true}),
        ),
        (
            json!([{"type": 201, "clues": [{"edge": 15, "value": 2}], "negative": [2]}]),
            json!({"ratio": [{"cells": ["R2C4", "R3C4"]}], "negative": ["ratio"]}),
        ),
        (
            json!([{"type": 202, "clues": [{"edge": 4, "value": 5}], "negative": [10, 5]}]),
            json!({"xv": [{"cells": ["R1C1", "R2C1"], "value": "V"}], "negative": ["xv"]}),
        ),
        (json!([{"type": 300, "thermometers": [[5, 0]]}]), json!({"thermometer": [{"lines": [["R2C2", "R1C1"]]}]})),
        (
            json!([{"type": 301, "cages": [{"cells": [0, 1], "value": 3}, {"cells": [2, 7], "value": 0}]}]),
            json!({"killercage": [{"cells": ["R1C1", "R1C2"], "value": "3"}, {"cells": ["R1C3", "R2C4"]}]}),
        ),
        (
            json!([{"type": 400, "lines": [[0, 1], [2, 1]]}, {"type": 400, "lines": [[2, 3]]}]),
            json!({"renban": [{"lines": [["R1C1", "R1C2", "R1C3"], ["R1C3", "R1C4"]]}]}),
        ),
        (
            json!([{"type": 401, "lines": [[0, 1]], "minDifference": 3}, {"type": 402, "lines": [[1, 6]]}]),
            json!({"whispers": [{"lines": [["R1C1", "R1C2"]], "value": "3"}], "palindrome": [{"lines": [["R1C2", "R2C3"]]}]}),
        ),
        (
            json!([{"type": 408, "bulbsWithArrows": [{"bulbCells": [1, 0], "arrows": [[1, 2, 6]]}]}]),
            json!({"arrow": [{"cells": ["R1C1", "R1C2"], "lines": [["R1C2", "R1C3", "R2C3"]]}]}),
        ),
        (
            json!([{"type": 500, "clues": [
                {"outerCell": 3, "diagonal": 1, "value": 5}, {"outerCell": 32, "diagonal": -1, "value": 2},
                {"outerCell": 1, "diagonal": -1},
            ]}]),
            json!({"littlekillersum": [
                {"cell": "R0C3", "direction": "DL", "value": "5"}, {"cell": "R5C2", "direction": "UL", "value": "2"},
            ]}),
        ),
    ]);
}

#[test]
fn so_are_the_rarer_constraints() {
    let line = json!([{"lines": [["R1C1", "R1C2", "R1C3"]]}]);
    let outside = |cell: &str, value: &str| json!([{"cell": cell, "value": value}]);
    assert_twins([
        (
            json!([{"type": 102, "cells": [0]}, {"type": 103, "cells": [6]}]),
            json!({"maximum": [{"cell": "R1C1"}], "minimum": [{"cell": "R2C3"}]}),
        ),
        (json!([{"type": 300, "thermometers": [[0, 1, 2]], "slow": true}]), json!({"slowthermometer": line})),
        (
            json!([{"type": 302, "groups": [[0, 6, 9]]}]),
            json!({"clone": [{"cells": ["R1C1"], "cloneCells": ["R2C3"]}, {"cells": ["R2C3"], "cloneCells": ["R3C2"]}]}),
        ),
        (
            json!([{"type": 303, "clues": [{"corner": 7, "digits": [2, 2]}]}]),
            json!({"quadruple": [{"cells": ["R1C2", "R1C3", "R2C2", "R2C3"], "values": [2, 2]}]}),
        ),
        (json!([{"type": 403, "lines": [[0, 1, 2]]}]), json!({"betweenline": line})),
        (
            json!([{"type": 404, "lines": [[0, 1], [2, 1]], "singleRegionTotals": false}]),
            json!({"regionsumline": line}),
        ),
        (json!([{"type": 406, "lines": [[0, 1, 2]], "groups": [6, 8, 16]}]), json!({"entropicline": line})),
        (json!([{"type": 406, "lines": [[0, 1, 2]], "groups": [8, 18, 4]}]), json!({"modularline": line})),
        (json!([{"type": 409, "lines": [[0, 1, 2]]}]), json!({"doublearrow": line})),
        (json!([{"type": 501, "clues": [{"outerCell": 2, "value": 0}]}]), json!({"sandwichsum": outside("R0C2", "0")})),
        (json!([{"type": 502, "clues": [{"outerCell": 11, "value": 5}]}]), json!({"xsum": outside("R1C5", "5")})),
        (
            json!([{"type": 503, "clues": [{"outerCell": 31, "value": 2}, {"outerCell": 6}]}]),
            json!({"skyscraper": outside("R5C1", "2")}),
        ),
        (
            json!([{"type": 600, "cells": [1]}, {"type": 601, "cells": [4]}]),
            json!({"rowindexer": [{"cells": ["R1C2"]}], "columnindexer": [{"cells": ["R2C1"]}]}),
        ),
    ]);
    let thirds = json!([{"type": 406, "lines": [[0, 1, 2]], "groups": [24, 6, 96]}]);
    let six = changed(&json!({"size": 6, "cells": vec![json!({}); 36], "constraints": thirds}));
    assert_eq!(read(&six.to_string()), "the entropic line at r1c1");
}

#[test]
fn a_rule_without_a_twin_or_with_a_fault_is_refused_in_its_own_terms() {
    let black = |value: u8| json!({"type": 201, "clues": [{"edge": 1, "value": value}], "negative": [2]});
    for (constraints, cause) in [
        (json!([{"type": 16}]), "constraint 1 (global entropy): this rule is not supported"),
        (json!([{"type": 12}, {"type": 777}]), "constraint 2 has the type 777"),
        (json!([{"type": 1000, "definition": {"name": "Far"}}]), "(custom constraint): \"Far\" is a script"),
        (json!([{"type": 1000, "name": "Own", "definition": {"name": "Far"}}]), "\"Own\" is a script"),
        (json!([{"type": 2003, "areas": [[0]]}]), "\"areas\" are not supported"),
        (json!([{"type": 202, "clues": [], "negative": [5]}]), "negative XV constraint is for 5,"),
        (json!([{"type": 200, "clues": [], "negative": [2]}]), "negative difference constraint is for 2,"),
        (json!([{"type": 202, "clues": [], "negative": true}]), "for \"negative\", true is no list"),
        (json!([{"type": 303, "clues": [{"corner": 6, "digits": [5]}]}]), "(quadruples): the one at r1c1 must list"),
        (json!([black(3)]), "negative ratio constraint is for 2, and here only one for 3"),
        (json!([black(2), {"type": 15}]), "the ratio dots do not override"),
        (json!([{"type": 404, "lines": [[1, 2]], "singleRegionTotals": true}]), "singleRegionTotals"),
        (json!([{"type": 406, "lines": [[1, 2]], "groups": [10, 20]}]), "(entropy lines): the only groups"),
        (json!([{"type": 100, "cells": [16]}]), "(even): cell 16 is off the grid"),
        (json!([{"type": 402}]), "(palindromes): \"lines\" is missing"),
        (json!([{"type": 200, "clues": [{"edge": 8, "value": 1}]}]), "edge 8 is not between two cells"),
        (json!([{"type": 303, "clues": [{"corner": 5, "digits": [1]}]}]), "corner 5 is not among four cells"),
        (json!([{"type": 502, "clues": [{"outerCell": 7, "value": 3}]}]), "outer cell 7 is not beside the grid"),
        (json!([{"type": 502, "clues": [{"outerCell": 1, "value": 0}]}]), "the clue at R0C1 is 0"),
        (json!([{"type": 301, "cages": [{"cells": [0], "value": "3"}]}]), "for \"value\", \"3\" is no whole number"),
        (json!([{"type": 305, "cells": [0, 1, 2, 3, 4]}]), "puzzle, the extra region at r1c1 has 5 cells"),
    ] {
        let read = read(&made(&constraints).to_string());
        assert!(read.starts_with("line 1: in this SudokuMaker puzzle, ") && read.contains(cause), "{read}");
    }
}

#[test]
fn a_grid_is_read_only_if_it_is_a_sudoku() {
    let rows = json!([{"type": 2003}]);
    for (keys, said) in [
        (json!({"type": "custom", "width": 4, "height": 4, "constraints": rows}), "the digits are 1 to 9"),
        (json!({"type": "custom", "width": 4, "height": 4, "maxDigit": 4}), "no rule for rows and columns"),
        (json!({"type": "custom", "width": 8, "height": 2}), "8 wide and 2 tall"),
        (json!({"minDigit": 0}), "the digits are 0 to 4"),
        (json!({"type": "custom", "constraints": rows}), "the digits are 1 to 9, but a 4x4"),
        (json!({"constraints": {"type": 12}}), "for \"constraints\", {\"type\":12} is no list"),
        (json!({"size": 6}), "there are 16 cells, and a 6x6 has 36"),
    ] {
        assert!(read(&changed(&keys).to_string()).contains(said), "{keys}");
    }
    let free = changed(&json!({"type": "custom", "width": 4, "height": 4, "maxDigit": 4, "constraints": rows}));
    assert_eq!(document(&free.to_string()).puzzle.shape().boxes(), None);
}

#[test]
fn a_stored_solution_is_checked_and_is_never_a_clue() {
    let cells: Vec<Value> = SOLUTION.iter().map(|&value| json!({"value": value, "given": value == 1})).collect();
    let stored = document(&changed(&json!({"cells": cells, "comment": "Grey lines rise."})).to_string());
    assert_eq!(stored.puzzle.clue_count(), 4);
    assert!(stored.metadata.stores_solution_of(&stored.puzzle));
    assert!(stored.notices.concat().contains("its rules in prose may say more"));
    let broken = changed(&json!({"cells": cells, "constraints": [{"type": 12}]})).to_string();
    assert!(read(&broken).contains("the solution that it stores does not fit"));
    assert!(read(&broken[..broken.len() - 1]).contains("cut short"));
}

#[test]
fn the_first_version_writes_0_for_none() {
    let mut old = made(&json!([{"type": 500, "clues": [{"outerCell": 3, "diagonal": 1, "value": 0}]}]));
    old["puzzle"]["cells"][0] = json!({"value": 0, "given": true});
    assert!(read(&old.to_string()).contains("the clue in r1c1 is 0"));
    assert_eq!(read(&json!({"formatVersion": "1.0.0", "sudoku": old["puzzle"]}).to_string()), "");
}

#[test]
fn drawings_are_no_rules_and_what_is_unusual_gets_a_notice() {
    for (constraint, said) in [
        (json!({"type": 2000, "lines": [[{"x": 0.5, "y": 0.5}, {"x": 2.5, "y": 0.5}]]}), "its drawings (line)"),
        (json!({"type": 2001, "cages": [{"cells": [0, 1], "value": "3"}]}), "its drawings (cage)"),
        (
            json!({"type": 2002, "params": [{"type": "ellipse", "rx": 0.4}], "symbols": [[1, 1]]}),
            "its drawings (circle)",
        ),
        (json!({"type": 12, "solverIgnored": true}), "the anti-king rule; constraint 1 (anti-king) was read, though"),
        (json!({"type": 12, "wraps": true}), "the anti-king rule; in constraint 1 (anti-king), \"wraps\" is not known"),
    ] {
        let read = read(&made(&json!([constraint])).to_string());
        assert!(read.starts_with(said), "{read}");
    }
}

#[test]
fn a_link_opens_as_its_json_does_up_to_the_limit() {
    let link = |json: &Value| {
        format!(
            "https://sudokumaker.app/?puzzle={}",
            lz_str::compress_to_encoded_uri_component(json.to_string().as_str())
        )
    };
    let sound = link(&made(&json!([{"type": 12}])));
    for text in [sound.clone(), sound.replace('+', "%2B"), sound.replace("https://", ""), format!("[Play]({sound})")] {
        assert_eq!(read(&text), "the anti-king rule");
    }
    assert!(read(&sound[..90]).contains("cut short"));
    assert!(read("https://sudokumaker.app/?puzzle=abc").contains("SudokuMaker link is cut short"));
    assert!(read(&link(&changed(&json!({"comment": "a".repeat(1 << 20)})))).contains("limit of 1 MiB"));
}

#[test]
fn a_cell_that_is_a_bare_digit_is_refused_and_not_dropped() {
    let mut puzzle = made(&json!([]));
    puzzle["puzzle"]["cells"][1] = json!(3);
    assert!(read(&puzzle.to_string()).contains("in r1c2, 3 is no object"));
}
