//! What is written reads back.

use proptest::prelude::*;
use test_support::puzzles::SMALL;

use crate::format::{self, Comments, Document, Layout, Options, Reader};
use crate::puzzle::Symbols;
use crate::testing::{any_puzzle, seeded};

fn write(document: &Document, layout: Layout) -> String {
    format::write(document, layout, Comments::None).unwrap().text
}

fn write_whole(document: &Document, layout: Layout) -> String {
    format::write(document, layout, Comments::All).unwrap().text
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn write_then_read_is_the_identity(documents in prop::collection::vec(any_puzzle(), 1..3), layout in prop::sample::select(&Layout::ALL[..4])) {
        let text = documents.iter().map(|document| write_whole(document, layout)).collect::<Vec<_>>().join("\n");
        let read: Vec<_> = Reader::new(text.as_bytes(), Options::default()).map(|read| read.map(|read| (read.puzzle, read.symbols))).collect();
        let expected: Vec<_> = documents.into_iter().map(|document| Ok((document.puzzle, document.symbols))).collect();
        prop_assert!(read == expected, "{text}\n{:?}", read.iter().find_map(|read| read.as_ref().err()));
    }

    #[test]
    fn a_bare_line_reads_back_under_the_same_options(document in any_puzzle()) {
        let options = Options { symbols: Some(document.symbols), ..Options::of_shape(document.puzzle.shape()) };
        let text = write(&document, Layout::Line);
        let read: Vec<_> = Reader::new(text.as_bytes(), options).map(|read| read.map(|read| read.puzzle)).collect();
        prop_assert!(read == [Ok(document.puzzle)], "{text}\n{:?}", read[0].as_ref().err());
    }
}

#[test]
fn the_layouts() {
    let document = Document::of_grid(crate::parse(SMALL).unwrap(), Symbols::Digits);
    assert_eq!(write(&document, Layout::Csv), "1,,,\n,,1,\n,,3,\n,,4,\n");
    assert_eq!(write(&document, Layout::Sdk), "1...\n..1.\n..3.\n..4.\n");
    assert_eq!(
        write(&document, Layout::Grid),
        "+-----+-----+\n| 1 . | . . |\n| . . | 1 . |\n+-----+-----+\n| . . | 3 . |\n| . . | 4 . |\n+-----+-----+\n"
    );
}

#[test]
fn an_svg_has_each_clue_and_its_title_as_text() {
    let text = format!("# <script>&\u{1}\n{SMALL}");
    let svg = write(&Reader::new(text.as_bytes(), Options::default()).next().unwrap().unwrap(), Layout::Svg);
    assert!(svg.contains(">&lt;script&gt;&amp;?</text>"), "{svg}");
    assert_eq!(svg.matches("</text>").count(), 5);
    assert!(svg.contains(r#"<text x="110" y="189">4</text>"#));
}

#[test]
fn a_name_that_a_spreadsheet_would_change_is_marked_as_text() {
    for name in ["=1+1", "+a", "-a", "@a", " =a", "'a", "007", "1e5", "3-4", "May01", "sept-2", "TRUE"] {
        assert_eq!(super::spreadsheet_text(name), format!("'{name}"));
    }
    for name in ["ann", "Émile", "may", "marco2", "jan (2)", "a=1", "李"] {
        assert_eq!(super::spreadsheet_text(name), name);
    }
}

#[test]
fn a_printed_page_has_the_author_and_the_prose_as_text() {
    let text = format!("#D Week 3\n#A A & B\n#C Mind the <gap>.\n{SMALL}");
    let svg = write(&format::read_one(&text, Options::default()).unwrap(), Layout::Svg);
    assert!(svg.contains(">Week 3, by A &amp; B</text>") && svg.contains(">Mind the &lt;gap&gt;.</text>"), "{svg}");
}

#[test]
fn what_a_layout_leaves_out_is_named() {
    let document = format::read_one(&format!("#DWeek 3\n#AThe club\n{SMALL}"), Options::default()).unwrap();
    let without = |layout, comments| format::write(&document, layout, comments).unwrap().without();
    assert_eq!(without(Layout::Csv, Comments::Shape), " (without its title and author)");
    assert_eq!(without(Layout::Sdk, Comments::All), "");
    assert_eq!(write_whole(&document, Layout::Sdk), "#D Week 3\n#A The club\n1...\n..1.\n..3.\n..4.\n");
}

#[test]
fn a_table_keeps_long_names_and_an_apostrophe_that_belongs_to_a_name() {
    let long = "Northern regional distribution warehouse number 1";
    for corner in ["", "from"] {
        let text = format!("{corner},'t Zand,'=X,supply\n{long},1,2,5\nB,3,4,5\ndemand,4,6,\n");
        let table = format::read_table(text.as_bytes()).unwrap().table;
        assert_eq!([&table.destinations[0].0, &table.destinations[1].0, &table.sources[0].0], ["'t Zand", "=X", long]);
        assert_eq!(format::read_table(format::table_to_csv(&table).as_bytes()).unwrap().table, table);
    }
}

#[test]
fn clues_that_share_a_place_in_an_svg_do_not_hide_each_other() {
    let corner = ["R1C1", "R1C2", "R2C1", "R2C2"];
    let json = serde_json::json!({
        "size": 4,
        "grid": vec![vec![serde_json::json!({}); 4]; 4],
        "quadruple": [{"cells": corner, "values": [1, 2]}, {"cells": corner, "values": [1]}],
        "killercage": [{"cells": ["R2C2", "R2C3"], "value": "7"}],
        "sandwichsum": [{"cell": "R2C0", "value": "5"}],
        "littlekillersum": [{"cell": "R2C0", "direction": "DR", "value": "6"}],
    });
    let svg = write(&format::read_one(&json.to_string(), Options::default()).unwrap(), Layout::Svg);
    let place = |text: &str| {
        let element = svg.lines().find(|line| line.ends_with(&format!(">{text}</text>"))).unwrap();
        [1, 3].map(|at| element.split('"').nth(at).unwrap().parse::<i32>().unwrap())
    };
    for (one, other) in [("12", "7"), ("5", "6")] {
        let distances = [0, 1].map(|axis| place(one)[axis].abs_diff(place(other)[axis]));
        assert!(distances.iter().any(|&distance| distance >= 17), "{one} and {other}: {distances:?}");
    }
    assert!(!svg.contains(">1</text>"));
}
