//! SudokuPad's own links.

use serde_json::json;

use super::variants::read;
use crate::format::{Options, read_one};

const BOXES: &str =
    "re:[[[0,0],[0,1],[1,0],[1,1]],[[0,2],[0,3],[1,2],[1,3]],[[2,0],[2,1],[3,0],[3,1]],[[2,2],[2,3],[3,2],[3,3]]]";

fn link(text: &str) -> String {
    format!("https://sudokupad.app/scl{}", lz_str::compress_to_base64(text))
}

/// A 4x4 with boxes, this first row, and these further keys.
fn made(row: &str, keys: &str) -> String {
    link(&format!("{{{keys},ce:[[{row}],[,,,],[,,,],[,,,]],{BOXES}}}"))
}

fn read_with(keys: &str) -> String {
    read(&made(",,,", keys))
}

#[test]
fn any_value_is_a_clue() {
    for (row, clues) in [("{v:1},{v:'2',given:t},{v:''},", "12.."), ("{v:'B'},,,{v:'d'}", "B..D")] {
        assert_eq!(super::read(made(row, "id:'a'")), [format!("{clues}............")]);
    }
    assert!(read(&made("{v:1},{v:'A'},,", "id:'a'")).contains("the clue in r1c2 is \"A\""));
    assert!(read(&made(",,,,", "id:'a'")).contains("row 1 has 5 cells, but there are 4 rows"));
}

#[test]
fn a_cage_is_a_rule_only_where_the_link_says_so_or_shows_a_sum() {
    let cage = |keys: &str| format!("ca:[{{ce:[[0,0],[0,1]],{keys}}}]");
    let drawn = "its drawings (cage) may stand for rules, but all that was read is the clues";
    for (keys, said) in [
        (cage("v:3,unique:t"), "the killer cage of 3 at r1c1"),
        (cage("v:'',unique:t"), "the killer cage at r1c1"),
        (cage("hidden:t,unique:t"), "the extra region at r1c1"),
        ("ca:[{ce:[[3,0],[2,1],[1,2],[0,3]],hidden:t,unique:t}]".into(), "the rising diagonal"),
        (cage("v:'3'") + ",metadata:{solution:1234341221434321}", "the killer cage of 3 at r1c1"),
        (
            cage("v:3"),
            "the killer cage of 3 at r1c1; for 1 cage with a sum, it does not say whether digits may repeat; that was taken as no",
        ),
        (cage("v:3") + ",metadata:{source:'Sudoku Maker v2025'}", drawn),
        (cage("v:3,unique:f"), drawn),
        (cage("v:362880"), drawn),
        (cage("v:''"), drawn),
        (cage("v:'Foglight'"), ""),
        ("ca:[,{v:'msgcorrect: Well done'}],foglight:[[0,0]],settings:{conflictchecker:0}".into(), ""),
    ] {
        assert_eq!(read_with(&keys), said, "{keys}");
    }
}

#[test]
fn flags_prose_and_the_solution_may_stand_in_either_place() {
    for keys in ["metadata:{antiking:t}", "ca:[{v:'antiking: true'}]", "global:['antiking']"] {
        assert_eq!(read_with(keys), "the anti-king rule");
    }
    assert_eq!(read_with("metadata:{antiking:f}"), "");
    for keys in [
        "metadata:{t:'Ann\\'s',rules:['Lines rise.','[a,,b]'],solution:'1234341221434321'}",
        "ca:[{v:'title: Ann\\'s'},{v:'rules: Lines rise.\\n[a,,b]'},{v:'solution: 1234341221434321'}]",
    ] {
        let document = read_one(&made(",,,", keys), Options::default()).unwrap();
        assert_eq!(document.metadata.title.as_deref(), Some("Ann's"));
        assert_eq!(document.metadata.prose.as_deref(), Some("Lines rise.\n[a,,b]"));
        assert!(document.puzzle.clues().is_blank() && document.metadata.stores_solution_of(&document.puzzle));
        assert!(document.notices.concat().contains("its rules in prose may say more"));
    }
    assert!(read_with("metadata:{solution:'11..............'}").contains("the solution that it stores does not fit"));
}

#[test]
fn whatever_is_drawn_gets_a_notice_and_is_no_rule() {
    for (row, keys, kind) in [
        (",,,", "l:[{wp:[[0.5,0.5],[0.5,2.5]],c:CFCFCF,th:16}]", "line"),
        (",,,", "a:[{wp:[[0.5,0.5],[0.5,2.5]]}]", "line"),
        (",,,", "u:[{ct:[0.5,0.5],w:0.8,h:0.8,r:t}]", "circle"),
        (",,,", "o:[{ct:[-0.5,0.5],te:10}]", "text"),
        (",,,", "metadata:{bgimage:'a.png'}", "text"),
        ("{pencilMarks:[1,2]},,,", "id:'a'", "text"),
    ] {
        assert!(read(&made(row, keys)).starts_with(&format!("its drawings ({kind})")), "{keys}");
    }
}

#[test]
fn what_may_be_no_sudoku_is_refused() {
    let lines = (0..4).flat_map(|a| [(0..4).map(|b| [a, b]).collect::<Vec<_>>(), (0..4).map(|b| [b, a]).collect()]);
    let lines: Vec<String> = lines.map(|cells| format!("{{ce:{cells:?},type:'rowcol',unique:t,hidden:t}}")).collect();
    assert_eq!(read_with(&format!("metadata:{{norowcol:t}},ca:[{}]", lines.join(","))), "");
    for (text, cause) in [
        (link("{ce:[[,,,],[,,,],[,,,],[,,,]]}"), "a 4x4 needs 4 regions, and it has 0"),
        (made(",,,", &BOXES.replace(",[1,1]", "")), "region 1 needs 4 cells, and has 3"),
        (made(",,,", &BOXES.replace("[1,1]", "[1,2]")), "r2c3 is in two regions"),
        (made(",,,", "metadata:{norowcol:t}"), "not the usual ones (\"norowcol\")"),
        (made(",,,", &format!("ca:[{}]", lines[0])), "not the usual ones (cages"),
        (made(",,,", "ca:[{ce:[[0,0]],v:'<5',unique:t}]"), "cage 1: its label \"<5\" is no sum"),
        (made(",,,", "ca:[,{ce:[[0,4]]}]"), "cage 2: [0,4] is no cell of the grid"),
        (made(",,,", "ca:[{ce:'r1c1r1c2',v:3}]"), "cage 1: \"r1c1r1c2\" is no list"),
        (made(",,,", "ca:{ce:[[0,0],[0,1]],v:3}"), "for \"cages\", "),
        (made(",,,", "ca:[[{ce:[[0,0],[0,1]],v:3}]]"), "is no object"),
        (made(",,,", "ca:[{ce:[[0,0],[0,1]],v:[3],unique:t}]"), "cage 1: the value [3] is no number"),
        (made(",3,,", "id:'a'"), "in r1c2, 3 is no object"),
        (made(",{v:[3]},,", "id:'a'"), "in r1c2, the value [3] is no number"),
        (made(",,,", "global:['toroidal']"), "the rule \"toroidal\" is not supported"),
        (made(",,,", "thermos:[{}]"), "\"thermos\" is not known"),
        (link("{ce:[[,,"), "damaged near character 9"),
    ] {
        let read = read(&text);
        assert!(read.starts_with("line 1: in this SudokuPad ") && read.contains(cause), "{read}");
    }
}

#[test]
fn plain_json_and_each_form_of_link_read_alike_up_to_the_limit() {
    let regions = [[[0, 0], [0, 1]], [[1, 0], [1, 1]]];
    let plain =
        json!({"cells": [[{}, {}], [{}, {}]], "regions": regions, "metadata": {"antiknight": true}}).to_string();
    let short = made(",,,", "global:['antiknight']");
    for text in [
        link(&plain),
        plain,
        short.replace("sudokupad.app/scl", "app.crackingthecryptic.com/sudoku/ctc"),
        short.replace("https://sudokupad.app/", ""),
        short.replace('+', " "),
        short.replace('+', "%2B") + "?setting-nogrid=1",
    ] {
        assert_eq!(read(&text), "the anti-knight rule", "{text}");
    }
    assert!(read(&short[..60]).contains("cut short"));
    assert!(read("https://sudokupad.app/scl12ab").contains("a link is never fetched"));
    assert!(read(&link(&format!("{{id:'{}'}}", "a".repeat(1 << 20)))).contains("limit of 1 MiB"));
    assert!(read_with(&format!("o:[{}]", "{w:1},".repeat(20_001))).contains("limit of 20000"));
}
