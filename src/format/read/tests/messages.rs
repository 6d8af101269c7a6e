//! What is not a clue is read or reported, and prose is no error.

use test_support::puzzles::{SMALL, TWELVE, UNIQUE};

use super::{HOLLOW, plain, read, rows, solution_of};
use crate::format::{Options, Reader};

/// The puzzles, and every error, notice and remark.
fn read_all(text: &str) -> (Vec<String>, String) {
    let (mut reader, mut puzzles, mut messages) =
        (Reader::new(text.as_bytes(), Options::default()), Vec::new(), String::new());
    for found in reader.by_ref() {
        messages += &found.as_ref().map_or_else(ToString::to_string, |puzzle| puzzle.notices.concat());
        puzzles.extend(found.map(|puzzle| puzzle.grid.to_string()));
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
    let (grid, other, answer) = (plain(UNIQUE, ".", ""), plain(TWELVE, ".", ""), plain(&solution_of(UNIQUE), "", " "));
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
    let (grid, sheet) = (plain(UNIQUE, ".", ""), plain(UNIQUE, "", "\t"));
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
    let (first, last) = (plain(TWELVE, ".", ""), plain(HOLLOW, ".", ""));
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
fn prose_is_no_error_and_gets_no_notice() {
    for body in [format!("{UNIQUE}\n"), plain(UNIQUE, ".", " "), plain(UNIQUE, "", ",")] {
        for prose in crate::testing::PROSE.into_iter().chain(["I009\nE12004", "ToughestCollection1207", "9 9"]) {
            let text = format!("{prose}\n{body}{prose}");
            assert_eq!(read_all(&text), (vec![UNIQUE.into()], String::new()), "{text}");
        }
    }
}

#[test]
fn grids_side_by_side_are_read_from_left_to_right() {
    let beside = |gap: &str, blank: &str, between: &str| {
        let (left, right) = (plain(UNIQUE, blank, between), plain(TWELVE, blank, between));
        left.lines().zip(right.lines()).map(|(left, right)| format!("{left}{gap}{right}\n")).collect::<String>()
    };
    for text in [beside("   ", ".", ""), beside("    ", "0", " "), beside(",,", "", ",")] {
        let (read, messages) = read_all(&text);
        assert!(read == [UNIQUE, TWELVE] && messages.contains("side by side"), "{text}\n{read:?} {messages}");
    }
}

#[test]
fn two_plausible_readings_are_both_offered() {
    let readings = |text: &str| -> Vec<String> {
        let puzzle = Reader::new(text.as_bytes(), Options::default()).next().unwrap().unwrap();
        assert!(!puzzle.notices.is_empty() && puzzle.readings[0].puzzles[0].grid == puzzle.grid);
        puzzle.readings.iter().map(|reading| reading.puzzles[0].grid.to_string()).collect()
    };
    let upper = format!("{:.<81}", "1...2.......3...4...5.....6..7...8.......9..2.4....1....8..6...3.....5..");
    let (lower, under_title) =
        (format!(".........{}", &upper[..72]), plain(&format!(".........{}", &upper[..72]), "", ","));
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
