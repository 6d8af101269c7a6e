//! A variant with a title, an author, prose and a drawing, and a table of profits, on their ways through the real
//! program. `src/app/tests/round_trips.rs` has the same property for random ones.

use std::fs;

use pty_process::blocking::Command;
use serde_json::json;
use tempfile::tempdir;
use test_support::class::{Class, seat_code};
use test_support::terminal::Terminal;

use super::{PROGRAM, run};

const PROFITS: &str = "maximise,1,supply,supply\n2024,4,-,5\nYork,3,1.125,5\ndemand,4,6,\n";

fn variant() -> String {
    let puzzle = json!({
        "size": 4,
        "grid": vec![vec![json!({}); 4]; 4],
        "title": "Week 3",
        "author": "The club",
        "ruleset": "No guessing.",
        "diagonal+": true,
        "renban": [{"lines": [["R1C1", "R1C2"]]}],
        "circle": [{"cells": ["R2C2"], "width": 0.5}],
    });
    puzzle.to_string()
}

/// What follows a heading among the lines that an editor leaves when it quits.
fn left_after(heading: &str, editor: &mut Terminal) -> String {
    editor.send("q").wait_for_exit();
    let written = String::from_utf8_lossy(&editor.written).replace('\r', "");
    written.rsplit_once(heading).unwrap_or_else(|| panic!("{written}")).1.into()
}

fn assert_leaves_the_variant(editor: &mut Terminal) {
    let link = run("convert --to link", &variant()).out;
    assert_eq!(left_after("Your puzzle:\n", editor).lines().next(), link.lines().next());
}

#[test]
fn a_guest_takes_away_the_whole_puzzle_that_they_were_given() {
    let mut guest =
        Terminal::start(Command::new(PROGRAM).args(["--restricted", &variant()]).env("TERM", "xterm"), (80, 24));
    assert_leaves_the_variant(guest.wait_for("Week 3"));
}

#[test]
fn convert_notes_what_a_layout_leaves_out() {
    let converted = run("convert --to line", "#D Week 3\n#A The club\n1.....1...3...4.\n");
    assert_eq!((converted.status, converted.out.as_str()), (0, "1.....1...3...4.\n"));
    assert!(converted.err.contains("without its title and author"), "{}", converted.err);
}

#[test]
#[ignore = "needs OpenSSH"]
fn the_teachers_puzzle_and_table_stay_whole_in_a_seat() {
    let folder = tempdir().unwrap();
    let table = folder.path().join("profits.csv");
    fs::write(&table, PROFITS).unwrap();
    let class = Class::start(PROGRAM, &["--table", table.to_str().unwrap(), &variant()]);
    let mut student = class.log_in("ann", &class.announced("Passcode:"));
    let code = seat_code(&student);
    student.send("e").wait_for("profits").send("profits\r").wait_for("[Tableau]");
    assert!(left_after("Your table:\n", &mut student).starts_with(PROFITS));
    assert_leaves_the_variant(&mut class.log_in("ann", &code));
}
