//! The teacher's console, with students who come through OpenSSH.

use std::io::Write;
use std::process::Stdio;
use std::time::Duration;

use rustix::process::Signal;
use tempfile::tempdir;
use test_support::class::{Class, seat_code};
use test_support::puzzles::{SMALL, TWELVE, UNIQUE};
use test_support::terminal::Terminal;

use super::editor::assert_restored;
use super::seats::{files_in, wait_for_file};
use super::{PROGRAM, eventually, run, signal};

const CLASS: &str = "\x0b";
const PRESENT: &str = "\x10";
const HAND_OUT: &str = "\x0f";

fn escape(terminal: &mut Terminal) -> &mut Terminal {
    terminal.send("\x1b").settle()
}

#[test]
#[ignore = "needs OpenSSH"]
fn the_roster_is_live_and_the_teacher_looks_up_a_code_writes_and_removes() {
    let class = Class::start(PROGRAM, &[]);
    let mut teacher = class.console(PROGRAM, &[]);
    let passcode = class.announced("Passcode:");
    teacher.wait_for("0 here").wait_for(&passcode);
    let [mut ann, mut bob] = ["ann", "bob"].map(|name| class.log_in(name, &passcode));
    bob.send("t2\r999\r999\r999\r");
    teacher.wait_for("2 here, 1 stuck").wait_for("Stuck: bob").wait_for("Most often wrong: 2.1 ");

    teacher.send("nc").wait_for(&seat_code(&bob)).send(" sCount the cells\r");
    bob.wait_for("Teacher: Count the cells");
    assert!(!ann.settle().screen().contains("Teacher"));
    teacher.send("aFive minutes\r");
    for student in [&mut ann, &mut bob] {
        student.wait_for("Teacher: Five minutes");
    }

    teacher.send("xy").wait_for("[Class] 1 here  ");
    bob.wait_for("removed you from the class").wait_for_exit();
    assert_restored(&bob);
    class.connect(&[]).wait_for("password:").send(&format!("{}\r", seat_code(&bob))).wait_for("Permission denied");
    assert_eq!(files_in(class.announced("Class folder:").as_ref()), ["class.txt", "console.sock", "seat-1.txt"]);
    ann.send("q");
    teacher.wait_for("0 here, 1 away");
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_watched_student_is_told_so_until_the_teacher_stops_or_is_gone() {
    let class = Class::start(PROGRAM, &["--open"]);
    let [mut ann, mut bob] = ["ann", "bob"].map(|name| class.log_in(name, ""));
    let mut teacher = class.console(PROGRAM, &[]);
    teacher.wait_for("2 here").send("\r").wait_for("Watching ann");
    ann.wait_for("The teacher is watching").paste(TWELVE).send("sn");
    teacher.wait_for("Solution 2 of 12").send("5j").wait_for("Watching bob").wait_for("9x9, 0 clues");
    ann.wait_until("the end of it", |it| !it.screen().contains("watching")).wait_for("Solution 2 of 12");
    bob.wait_for("The teacher is watching");
    teacher.child.kill().unwrap();
    bob.wait_until("the end of it", |it| !it.screen().contains("watching"));
}

#[test]
#[ignore = "needs OpenSSH"]
fn every_screen_follows_the_teacher_s_at_its_own_size_and_a_stalled_one_holds_up_nobody() {
    let class = Class::start(PROGRAM, &["--open"]);
    let mut stalled = Terminal::start(class.client(&[]).stdout(Stdio::piped()), (300, 100));
    let [mut small, mut large] = ["ann", "bob"].map(|name| class.log_in(name, ""));
    small.paste(SMALL).wait_for("4 clues");
    large.resize(140, 42);
    let mut teacher = class.console(PROGRAM, &[]);
    teacher.wait_for("3 here").send(PRESENT).paste(TWELVE).send("s");
    small.wait_for("Following the teacher").wait_for("Solution 1 of 12").wait_for("┏━━━┯");
    large.wait_for("Solution 1 of 12").wait_for("┏━━━━━━━┯");
    // Far more than the buffers on the way to the stalled client hold.
    for _ in 0..300 {
        let _ = stalled.pty().write_all(b"\x0c");
        stalled.read(Duration::ZERO);
        for (key, shown) in [("n", "Solution 2 of"), ("p", "Solution 1 of")] {
            teacher.send(key).wait_for(shown);
            for student in [&mut small, &mut large] {
                student.wait_for(shown);
            }
        }
    }
    class.log_in("late", "").wait_for("Solution 1 of 12");

    escape(small.send("123")).wait_for("4x4, 4 clues");
    teacher.send("n");
    large.wait_for("Solution 2 of 12");
    small.wait_for("4x4, 4 clues").send(PRESENT).wait_for("Solution 2 of 12");
    teacher.send("q").wait_for_exit();
    small.wait_for("stopped presenting").wait_for("4x4, 4 clues");
}

#[test]
#[ignore = "needs OpenSSH"]
fn hand_outs_destroy_nothing_and_wait_for_those_who_are_away() {
    let home = tempdir().unwrap();
    // Too long for a socket's address.
    let folder = home.path().join("long ".repeat(25) + "name");
    let flags = ["--class", folder.to_str().unwrap()];
    let class = Class::start(PROGRAM, &flags);
    let mut ann = class.log_in("ann", &class.announced("Passcode:"));
    ann.paste(SMALL).wait_for("4 clues");
    let mut teacher = class.console(PROGRAM, &flags);
    teacher.send(CLASS).paste(&format!("{UNIQUE} Homework")).send(HAND_OUT).send("y");
    ann.wait_for("handed out a puzzle, \"Homework\"").wait_for("4 clues").send(HAND_OUT).wait_for("28 clues");
    teacher.send("\x14e\r").send(HAND_OUT).send("y");
    ann.wait_for("handed out a table");
    wait_for_file(&folder.join("handout-3.txt"), "end");
    wait_for_file(&folder.join("seat-1.txt"), UNIQUE);
    signal(class.server.id(), Signal::TERM);
    teacher.wait_for("The server has stopped").wait_for_exit();
    assert_restored(&teacher);
    eventually("the socket to go", || (!folder.join("console.sock").exists()).then_some(()));
    drop(class);

    let class = Class::start(PROGRAM, &flags);
    let mut ann = class.log_in("ann", &seat_code(&ann));
    ann.wait_for("28 clues").send("z").wait_for("4x4, 4 clues").send(HAND_OUT).wait_for("North mill");
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_variant_is_handed_out_and_its_rules_stay_in_the_seat() {
    let home = tempdir().unwrap();
    let flags = ["--class", home.path().join("class").to_str().unwrap()].map(String::from);
    let flags = flags.each_ref().map(String::as_str);
    let class = Class::start(PROGRAM, &flags);
    let mut ann = class.log_in("ann", &class.announced("Passcode:"));
    let mut teacher = class.console(PROGRAM, &flags);
    teacher.send(CLASS).paste("2x2k:p,l____________,10c10c10c10c").wait_for("killer").send(HAND_OUT).send("y");
    ann.wait_for("handed out a puzzle").send(HAND_OUT).wait_for("4x4 killer").send("+").wait_for("Select cells");
    ann.send("\r").wait_for("A rule for").send("odd\r").wait_for("Added");
    wait_for_file(&home.path().join("class/seat-1.txt"), "rule odd r1c1");
    drop((class, teacher));

    let class = Class::start(PROGRAM, &flags);
    class
        .log_in("ann", &seat_code(&ann))
        .wait_for("killer cage of 10")
        .send("%")
        .wait_for("144 solutions")
        .send("q")
        .wait_for("f-puzzles.com/?load=");
}

#[test]
fn the_latest_console_takes_over_and_is_told_of_a_failing_disk() {
    let class = Class::start(PROGRAM, &[]);
    let mut first = class.console(PROGRAM, &[]);
    let mut second = class.console(PROGRAM, &[]);
    assert!(first.wait_for("Another console has taken over").wait_for_exit().success());
    std::fs::remove_dir_all(class.announced("Class folder:")).unwrap();
    second.send(CLASS).paste(SMALL).send(HAND_OUT).send("y").wait_for("Seats cannot be saved");
}

#[test]
#[ignore = "needs OpenSSH"]
fn results_are_the_same_during_and_after_the_class_and_names_stay_text() {
    let mut class = Class::start(PROGRAM, &["--open"]);
    class.log_in("=a,b", "").send("t2\r999\r999\r>>").wait_for("Chapter 2, 2/11").send("q").wait_for_exit();
    let _idle = class.log_in("007", "");
    let command = format!("results --class {}", class.announced("Class folder:"));
    let during = run(&command, "");
    let rows: Vec<Vec<String>> = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(during.out.as_bytes())
        .deserialize()
        .map(Result::unwrap)
        .collect();
    let field = |row: usize, heading| &rows[row][rows[0].iter().position(|it| it == heading).unwrap()];
    let headings = ["name", "chapter", "step", "steps_right", "tries", "skips", "tries_2.1", "skips_2.1", "tries_2.2"];
    assert_eq!(headings.map(|heading| field(1, heading)), ["'=a,b", "2", "2", "0", "2", "1", "2", "1", "0"]);
    assert_eq!((field(2, "name").as_str(), rows.len()), ("'007", 3));

    signal(class.server.id(), Signal::TERM);
    class.server.wait().unwrap();
    let after = run(&command, "");
    assert_eq!((after.status, after.out, after.err), (0, during.out, String::new()));
}

#[test]
fn a_class_that_is_not_there_gets_a_clear_error() {
    let home = tempdir().unwrap();
    for (name, cause) in [("", "holds no class"), ("/missing", "no such file")] {
        let refused = run(&format!("results --class {}{name}", home.path().display()), "");
        assert!(refused.status == 2 && refused.err.contains(cause), "{}", refused.err);
    }
}
