//! What is not a clue is read or reported, and prose is no error.

use proptest::prelude::*;
use test_support::puzzles::{SMALL, TWELVE, UNIQUE};

use super::{HOLLOW, plain, read, rows, solution_of};
use crate::format::{self, Layout, Options, Reader};
use crate::testing::seeded;

/// The puzzles, and every error, notice and remark.
fn read_all(text: &str) -> (Vec<String>, String) {
    let mut reader = Reader::new(text.as_bytes(), Options::default());
    let mut puzzles = Vec::new();
    let mut messages = String::new();
    for found in reader.by_ref() {
        messages += &found.as_ref().map_or_else(ToString::to_string, |document| document.notices.concat());
        puzzles.extend(found.map(|document| document.puzzle.clues().to_string()));
    }
    messages.extend(reader.remarks().iter().map(ToString::to_string));
    (puzzles, messages)
}

fn triples(line: &str) -> Vec<String> {
    let clues = line.chars().enumerate().filter(|&(_, clue)| clue != '.');
    clues.map(|(at, clue)| format!("{},{},{clue}", at / 9 + 1, at % 9 + 1)).collect()
}

const REGIONS: &str = "111222333111222333114222333144555666444555666444555666777888999777888999777888999";

#[test]
fn a_full_grid_that_solves_a_neighbour_is_its_answer_whatever_its_heading() {
    let grid = plain(UNIQUE, ".", "");
    let other = plain(TWELVE, ".", "");
    let answer = plain(&solution_of(UNIQUE), "", " ");
    for (text, puzzles) in [
        (format!("{grid}Lösung\n{answer}"), &[UNIQUE][..]),
        (format!("{grid}{answer}"), &[UNIQUE]),
        (format!("Key\n{answer}\nPuzzle 1\n{grid}"), &[UNIQUE]),
        (format!("{grid}\n{other}\nAnswers\n1\n{answer}"), &[UNIQUE, TWELVE]),
    ] {
        let (read, messages) = read_all(&text);
        assert!(read == puzzles && messages.contains("left out as its answer"), "{text}\n{read:?} {messages}");
    }
    assert_eq!(read_all(&format!("{grid}## Solution 1\n{answer}")), (vec![UNIQUE.into()], String::new()));
    assert_eq!(read(format!("{other}\n{answer}")), [TWELVE.into(), solution_of(UNIQUE)]);
}

#[test]
fn what_had_to_be_assumed_is_said() {
    let grid = plain(UNIQUE, ".", "");
    let sheet = plain(UNIQUE, "", "\t");
    let placed = |clue: char| ('1'..='9').map(move |digit| if clue == '.' || clue == digit { digit } else { '.' });
    let hodoku = UNIQUE.replacen('.', "+1", 1);
    for (text, said) in [
        (UNIQUE.replace('.', "?"), "\"?\" was taken as a blank"),
        (UNIQUE.replace('.', "#"), "\"#\" was taken as a blank"),
        (plain(UNIQUE, "+", ","), "\"+\" was taken as a blank"),
        (plain(UNIQUE, "o", " "), "\"o\" was taken as a blank"),
        (UNIQUE.replace('.', " "), "each space was taken as a blank"),
        (plain(UNIQUE, " ", ""), "each space was taken as a blank"),
        (UNIQUE.chars().flat_map(placed).collect(), "a grid of candidates"),
        (format!("row,col,value\n{}", triples(UNIQUE).join("\n")), "triples"),
        (format!("B = [{}];", triples(UNIQUE).join("; ")), "triples"),
        (format!(":0100:3:{hodoku}::"), "after a + are a player's"),
        (format!(":0000:x:{UNIQUE}:111 211::"), "candidates"),
        (format!("3,{}", plain(UNIQUE, "0", ",").trim().replace('\n', ",")), "taken as an ID"),
        (sheet.trim_start().into(), "lost the tabs"),
        (format!("{}\n{}", &UNIQUE[..60], &UNIQUE[60..]), "wrapped"),
        (format!("{}\n{}\n{}", &UNIQUE[..40], &UNIQUE[40..80], &UNIQUE[80..]), "wrapped"),
        (format!("Sudoku X\n{grid}"), "extra rule (diagonal)"),
        (format!("{grid}\nAnti-knight applies."), "extra rule (anti-knight)"),
        (format!("{grid}\nr1c1: 1 6 7"), "candidates"),
        (format!("{grid}\n{}", plain(REGIONS, "", "")), "jigsaw regions"),
        (format!("{UNIQUE} {}", solution_of(TWELVE)), "not the puzzle's solution"),
    ] {
        let (read, messages) = read_all(&text);
        assert!(read == [UNIQUE] && messages.contains(said), "{text}\n{read:?} {messages}");
    }
}

#[test]
fn extra_rules_and_sizes_past_the_limit_are_refused_by_name() {
    for (text, cause) in [
        (format!("https://example.org/SudokuX.aspx?bd={UNIQUE}"), "diagonal"),
        (format!("{UNIQUE} {REGIONS}"), "jigsaw"),
        (format!("{{\"kind\": [\"sudoku/diagonalsudoku#1\"], \"puzzle\": \"{UNIQUE}\"}}"), "diagonal"),
        (format!("{{\"board\": \"{UNIQUE}\", \"cages\": [[1, 2]]}}"), "killer"),
        (format!("order 33\n{}", format!("{}\n", "-1 32 5 ".repeat(11)).repeat(33)), "the limit is 30"),
    ] {
        let (read, messages) = read_all(&text);
        assert!(read.is_empty() && messages.contains(cause), "{text}\n{read:?} {messages}");
    }
}

#[test]
fn no_puzzle_vanishes_from_a_collection() {
    let first = plain(TWELVE, ".", "");
    let last = plain(HOLLOW, ".", "");
    for middle in [
        format!("[Puzzle]\n{}[Hard]\n", plain(UNIQUE, ".", "")),
        format!("Two\n{}\n", plain(UNIQUE, "?", ",")),
        format!("{}\n", UNIQUE.replace('.', "#")),
        format!("{} from the Sunday paper, rated very hard by its editor\n", plain(UNIQUE, "0", "").replace('\n', " ")),
    ] {
        assert_eq!(read(format!("{first}\n{middle}{last}")), [TWELVE, UNIQUE, HOLLOW], "{middle}");
    }
}

#[test]
fn prose_is_no_error_and_gets_a_notice_only_for_its_numbers() {
    for body in [format!("{UNIQUE}\n"), plain(UNIQUE, ".", " "), plain(UNIQUE, "", ",")] {
        for prose in crate::testing::PROSE.into_iter().chain(["I009\nE12004", "ToughestCollection1207", "9 9"]) {
            let text = format!("{prose}\n{body}{prose}");
            let (read, messages) = read_all(&text);
            let has_numbers = prose.contains(char::is_numeric) && !prose.starts_with('#');
            assert_eq!(read, [UNIQUE], "{text}");
            assert!(
                if has_numbers { messages.starts_with("numbers on line") } else { messages.is_empty() },
                "{text}\n{messages}"
            );
        }
    }
}

#[test]
fn titles_comments_labels_and_ids_are_used_and_other_numbers_are_named() {
    let labelled = rows(UNIQUE, ".", |number, cells| format!("Row {number}: {}", cells.join(" ")));
    let noted = rows(UNIQUE, ".", |number, cells| cells.concat() + if number == 3 { "  took 45 min" } else { "" });
    for (text, unused) in [
        (format!("# from page 12\nWeek 3\n{labelled}"), ""),
        (format!("c1,c2,c3,c4,c5,c6,c7,c8,c9\n{}", plain(UNIQUE, "", ",")), ""),
        (format!("0123abcd4567 {UNIQUE}  7.2"), ""),
        (labelled.replace("Row 4", "Row 5"), "lines 1, 2, 3, 4 and 5 more"),
        (noted, "line 3"),
        (format!("Set 2\nWeek 3\n{UNIQUE}\ncage 17: 1 2"), "lines 1 and 4"),
        (format!("12 34 {UNIQUE} hard"), "line 1"),
    ] {
        let (read, messages) = read_all(&text);
        let named = messages.split("numbers on ").nth(1).and_then(|rest| rest.split(" are not").next());
        assert_eq!((read, named.unwrap_or_default()), (vec![UNIQUE.into()], unused), "{text}");
    }
}

#[test]
fn grids_side_by_side_are_read_from_left_to_right() {
    let neighbour = |gap: &str, blank: &str, between: &str| {
        let left = plain(UNIQUE, blank, between);
        let right = plain(TWELVE, blank, between);
        left.lines().zip(right.lines()).map(|(left, right)| format!("{left}{gap}{right}\n")).collect::<String>()
    };
    for text in [neighbour("   ", ".", ""), neighbour("    ", "0", " "), neighbour(",,", "", ",")] {
        let (read, messages) = read_all(&text);
        assert!(read == [UNIQUE, TWELVE] && messages.contains("side by side"), "{text}\n{read:?} {messages}");
    }
}

#[test]
fn two_plausible_readings_are_both_offered() {
    let readings = |text: &str| -> Vec<String> {
        let document = Reader::new(text.as_bytes(), Options::default()).next().unwrap().unwrap();
        assert!(!document.notices.is_empty() && document.readings[0].puzzles[0].puzzle == document.puzzle);
        document.readings.iter().map(|reading| reading.puzzles[0].puzzle.clues().to_string()).collect()
    };
    let upper = format!("{:.<81}", "1...2.......3...4...5.....6..7...8.......9..2.4....1....8..6...3.....5..");
    let lower = format!(".........{}", &upper[..72]);
    let under_title = plain(&format!(".........{}", &upper[..72]), "", ",");
    assert_eq!(readings(&format!("Week 3,,,,,,,,\n{under_title}")), [lower, upper]);
    assert_eq!(
        readings(&format!(
            ",,,,,\n,,,,,\n{}",
            rows("1..4.3....2.2..3", "", |_, cells| format!(",,{}", cells.join(",")))
        ))
        .len(),
        2
    );

    let from_0: String = UNIQUE.chars().map(|c| if c == '.' { c } else { char::from(c as u8 - 1) }).collect();
    assert_eq!(readings(&from_0), [UNIQUE.into(), from_0.replace('0', ".")]);
    let lines = format!("{SMALL}\n{}", "................\n".repeat(15)).replacen(SMALL, "1.....2...3...4.", 1);
    assert_eq!(readings(&lines).iter().map(String::len).collect::<Vec<_>>(), [256, 16]);
}

#[test]
fn triples_follow_their_heading_and_may_have_three_equal_numbers() {
    assert_eq!(read("1 1 1\n1 4 4\n2 2 4\n3 3 3\n4 1 4\n4 4 1"), ["1..4.4....3.4..1"]);
    assert_eq!(read("1 1 1\n1 4 4\n2 2 4\n3 3 3\n4 1 2\n4 4 4"), ["1..4.4....3.2..4"]);
    let swapped = |triple: &String| triple.chars().rev().collect::<String>() + "\n";
    let lines: String = triples(UNIQUE).iter().map(swapped).collect();
    for heading in ["value,col,row", "v,x,y", "\"Digit\",\"Column\",\"Row\""] {
        assert_eq!(read(format!("{heading}\n{lines}")), [UNIQUE], "{heading}");
    }
}

#[test]
fn spare_rows_never_take_the_place_of_the_next_puzzles_empty_ones() {
    for spare in ["4..1\n", "4..1\n.3..\n"] {
        let next = if spare.len() > 5 { "....\n....\n..2.\n3..." } else { "....\n.1..\n..2.\n3..." };
        let (read, messages) = read_all(&format!("1..4\n.4..\n..4.\n4..1\n{spare}\n{next}"));
        assert!(read == [next.replace('\n', "")] && messages.contains("not square"), "{read:?} {messages}");
    }
}

#[test]
fn stamps_and_wrappers_are_no_cells_and_figures_are_no_error() {
    let keycap = |cell: &String| if cell == "." { "⬜".into() } else { format!("{cell}\u{FE0F}\u{20E3}") };
    let option = |cell: &String| if cell == "." { "None".into() } else { format!("Some({cell})") };
    for text in [
        rows(UNIQUE, ".", |number, cells| format!("[12/03/24, 10:4{number}] Ann: {}", cells.concat())),
        rows(UNIQUE, "0", |number, cells| format!("2024-03-12 10:41:0{number} INFO {}", cells.join(" "))),
        rows(UNIQUE, ".", |_, cells| cells.iter().map(keycap).collect()),
        rows(UNIQUE, ".", |_, cells| format!("[{}],", cells.iter().map(option).collect::<Vec<_>>().join(", "))),
        rows(UNIQUE, " ", |_, cells| format!("|{}|.", cells.join("|"))),
        format!("sep=,\n{}", plain(UNIQUE, "", ",").replace('5', "5E+00")),
        format!("{UNIQUE}\n0.123\n0.131\n0.119"),
        format!(
            "{UNIQUE}\n\n| Level | Clues | Time | Rank |\n|--|--|--|--|\n| 1 | 40 | 3 | 1 |\n| 2 | 32 | 5 | 2 |\n| 3 | 28 | 9 | 3 |\n| 4 | 22 | 20 | 4 |"
        ),
    ] {
        assert_eq!(read(&text), [UNIQUE], "{text}");
    }
}

#[test]
fn clues_that_count_upward_are_no_labels() {
    assert_eq!(read("1,,,\n,,2,\n,3,,\n,,,4"), ["1.....2..3.....4"]);
    assert_eq!(read(",,,,,\n,,,,,\n,,1,,,\n,,,,2,\n,,,3,,\n,,,,,4"), ["1.....2..3.....4"]);
}

#[test]
fn no_puzzle_goes_missing_in_a_comment_under_another_key_or_beside_a_larger_one() {
    assert!(read_all(&format!("{UNIQUE}\n#3 {TWELVE}")).1.contains("line 2: this puzzle stands in a comment"));
    assert!(read_all(&rows(UNIQUE, ".", |_, cells| format!("// {}", cells.concat()))).1.contains("in a comment"));
    assert_eq!(read(format!(r#"{{"puzzle":"{UNIQUE}","next":{{"puzzle":"{TWELVE}"}}}}"#)), [UNIQUE, TWELVE]);
    let small = ["1,,,4", ",3,,", ",,2,", "2,,,3"];
    let text =
        rows(UNIQUE, "", |number, cells| format!("{},,{}", cells.join(","), small.get(number - 1).unwrap_or(&",,,")));
    assert!(read_all(&text.replace('\n', ",,,,,\n")).1.contains("if it is a 4x4"));
}

#[test]
fn code_and_tables_around_the_cells_move_no_clue() {
    let braced = |cells: &[String]| format!("{{{}}},", cells.join(", "));
    let table = |number: usize, cells: &[String]| format!("|  {} |   {} |", number - 1, cells.join(" |   "));
    for text in [
        rows(UNIQUE, "0", |number, cells| format!("/* {number} */ {}", braced(cells))),
        rows(UNIQUE, "0", |number, cells| format!("/* this is row {number} */ {}", braced(cells))),
        rows(UNIQUE, "0", |number, cells| format!("{} /* {number} */", braced(cells))),
        rows(UNIQUE, "0", |_, cells| format!("[np.int64({})],", cells.join("), np.int64("))),
        rows(UNIQUE, " ", |_, cells| format!("[{}]", cells.join("]["))),
        rows(UNIQUE, " ", |_, cells| format!("  \"{}\",", cells.concat())),
        rows(UNIQUE, " ", |_, cells| format!("{} \\\\\n\\hline", cells.join(" & "))),
        rows(UNIQUE, ".", |number, cells| format!("{} | {}", 10 - number, cells.join(" "))),
        format!(
            "|    |   0 |   1 |   2 |   3 |   4 |   5 |   6 |   7 |   8 |\n|---:|---:|\n{}",
            rows(UNIQUE, "0", table)
        ),
        plain(UNIQUE, "*", "").replace('\n', "/"),
    ] {
        assert_eq!(read(&text), [UNIQUE], "{text}");
    }
    assert_eq!(read(rows(UNIQUE, ".", |_, cells| format!("{0}\t{0}", cells.join(" ")))), [UNIQUE; 2]);
    // Whatever else sticks to a row's first cell, the last comma must not make up for it.
    let (read, messages) = read_all(&rows(UNIQUE, "0", |_, cells| format!("row_{},", cells.join(","))));
    assert!(read.is_empty() && !messages.is_empty(), "{read:?}");
}

#[test]
fn triples_may_be_numbered_large_or_in_another_order() {
    let listed = |write: fn(usize, &[&str]) -> String| -> String {
        let write = |(at, triple): (usize, &String)| write(at, &triple.split(',').collect::<Vec<_>>()) + "\n";
        triples(UNIQUE).iter().enumerate().map(write).collect()
    };
    for (text, said) in [
        (format!(",row,col,value\n{}", listed(|at, triple| format!("{at},{}", triple.join(",")))), "their heading"),
        (format!("Spalte;Zeile;Zahl\n{}", listed(|_, it| [it[1], it[0], it[2]].join(";"))), "their heading"),
        (
            format!("data = [\n{}]", listed(|_, it| format!("  ({}, {}, {}),", it[2], it[0], it[1]))),
            "value, row and column",
        ),
    ] {
        let (read, messages) = read_all(&text);
        assert!(read == [UNIQUE] && messages.contains(said), "{text}\n{read:?} {messages}");
    }
    let large = crate::parse("1,1,5\n1,8,14\n2,3,4\n9,9,1\n3,3,3\n16,16,16\n").unwrap();
    assert_eq!((large.shape().size(), large.filled_count()), (16, 6));
}

#[test]
fn no_link_or_id_is_passed_over_in_silence() {
    let link = |line: &str| format::write_link(&format::read_one(line, Options::default()).unwrap()).text;
    let one = link(UNIQUE);
    let other = link(TWELVE);
    let plain = format!("https://example.org/?s={UNIQUE}");
    let one = one.trim();
    let other = other.trim();
    for (text, said) in [
        (format!("Easy: {one} Hard: {other}"), "more than one puzzle"),
        (format!("{plain} and https://example.org/?s={TWELVE}"), "more than one puzzle"),
        (format!("{plain}\t2x2:1o"), "more than one puzzle"),
        (format!("{one}\nhttps://f-puzzles.com/?id=abcd1234"), "line 2: this link holds only"),
        (format!("{UNIQUE}\n#2 {SMALL}"), "stands in a comment"),
    ] {
        let (read, messages) = read_all(&text);
        assert!(read == [UNIQUE] && messages.contains(said), "{text}\n{read:?} {messages}");
    }
    assert!(read_all(&format!("{SMALL} and 4000020400400431")).1.contains("more than one puzzle"));
    let payload = &one[one.find("N4Ig").unwrap()..];
    for text in [format!("{one} or {plain}"), format!("https://example.org/?puzzleid=fpuzzles{payload}")] {
        assert_eq!(read_all(&text), (vec![UNIQUE.into()], String::new()), "{text}");
    }
    for text in
        ["The ID is 2x2:1o.", "Stuck on `2x2:1o`, help", "(2x2:1o)", "See https://example.org/solo.html#2x2:1o."]
    {
        assert_eq!(read(text), ["1..............."], "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_title_that_we_write_never_changes_its_puzzle(title in r#"(#|[1-9]|[ .,|=]|No|N4Ig|2x2:|://|/\*|\{"grid":|<p>|\[|&|\\){1,12}"#) {
        let mut document = format::read_one(SMALL, Options::default()).unwrap();
        document.metadata.title = Some(title);
        for layout in [Layout::Sdk, Layout::Fpuzzles] {
            let text = format::write(&document, layout, format::Comments::All).unwrap().text;
            prop_assert_eq!(read(&text), [SMALL], "{}", text);
        }
    }
}

#[test]
fn a_row_of_letters_is_no_heading_for_triples() {
    let line = format!("{0}.......NIC......{0}P{1}", ".".repeat(48), ".".repeat(143));
    for (blank, between) in [(".", " "), ("", ","), ("_", " | ")] {
        assert_eq!(read(plain(&line, blank, between)), [&*line], "{between}");
    }
}

#[test]
fn candidates_become_given_marks_by_the_flag_that_the_notice_names() {
    let solution = solution_of(TWELVE);
    let other = |digit: char| if digit == '9' { '1' } else { '9' };
    let lists: Vec<[char; 2]> =
        solution.chars().map(|digit| [digit.min(other(digit)), digit.max(other(digit))]).collect();
    let placed = lists.iter().flat_map(|list| ('1'..='9').map(|digit| if list.contains(&digit) { digit } else { '.' }));
    let spaced = lists.chunks(9).map(|row| row.iter().map(String::from_iter).collect::<Vec<_>>().join(" ") + "\n");
    for text in [placed.collect::<String>(), spaced.collect()] {
        let plain = format::read_one(&text, Options::default()).unwrap();
        assert!(plain.puzzle.is_empty() && plain.notices[0].contains("--given-marks"), "{:?}", plain.notices);
        let marked = format::read_one(&text, Options { given_marks: true, ..Options::default() }).unwrap();
        assert_eq!((marked.puzzle.rules().list().len(), marked.notices.len()), (81, 0));
        assert_eq!(plain.readings[1].puzzles[0].puzzle, marked.puzzle);
    }
}
