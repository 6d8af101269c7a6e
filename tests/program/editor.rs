//! The editor, driven through a pseudo-terminal.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::time::Duration;

use pty_process::blocking::Command;
use rustix::process::Signal;
use rustix::termios::{LocalModes, tcgetattr};
use tempfile::tempdir;
use test_support::processes::{descendants, is_alive, stat};
use test_support::puzzles::{SMALL, TWELVE, UNIQUE, empty};
use test_support::terminal::Terminal;

use super::{PROGRAM, assert_all_end, eventually, oracle, signal};

fn command(program: &str, home: &Path) -> Command {
    Command::new(program).env_clear().env("HOME", home).env("TERM", "xterm").env("LANG", "C.UTF-8").current_dir(home)
}

fn start(home: &Path, arguments: &[&str]) -> Terminal {
    let mut editor = Terminal::start(command(PROGRAM, home).args(arguments), (80, 24));
    editor.wait_for("[Grid]");
    editor
}

/// The digits of a 9x9 at 80x24.
pub fn grid_on(terminal: &Terminal) -> String {
    let cell = |at: u16| terminal.parser.screen().cell(3 + at / 9 * 2, 5 + at % 9 * 4).unwrap().contents().to_owned();
    (0..81).map(|at| cell(at).chars().find(char::is_ascii_digit).unwrap_or('.')).collect()
}

/// Walks the solutions of `TWELVE`, which is on the grid, and checks each against the oracle.
pub fn browse_twelve(terminal: &mut Terminal) {
    let mut left = oracle(TWELVE);
    for number in 1..=12 {
        terminal.send(if number == 1 { "s" } else { "n" }).wait_for(&format!("Solution {number} of 12"));
        terminal.wait_until("a new solution", |terminal| left.contains(&grid_on(terminal)));
        left.retain(|solution| *solution != grid_on(terminal));
    }
    assert!(left.is_empty());
}

#[track_caller]
pub fn assert_restored(terminal: &Terminal) {
    let screen = terminal.parser.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert!(tcgetattr(terminal.pty()).unwrap().local_modes.contains(LocalModes::ICANON | LocalModes::ECHO));
}

fn start_counting(editor: &mut Terminal) -> Vec<u32> {
    editor.send("c").wait_for("Counting").wait_for("+ solutions");
    descendants(editor.child.id())
}

fn cpu_ticks(pids: &[u32]) -> u64 {
    pids.iter()
        .filter_map(|&pid| stat(pid))
        .flat_map(|fields| [11, 12].map(|at| fields[at].parse::<u64>().unwrap()))
        .sum()
}

#[test]
fn a_typed_puzzle_is_solved_and_browsed_and_quitting_restores_the_terminal() {
    let home = tempdir().unwrap();
    let mut editor = start(home.path(), &[]);
    browse_twelve(editor.send(TWELVE));
    assert_eq!(editor.parser.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::ButtonMotion);
    let workers = descendants(editor.child.id());
    assert!(editor.send("q").wait_for_exit().success());
    assert_restored(&editor);
    assert!(workers.len() == 1 && !is_alive(workers[0]) && editor.screen().is_empty());
}

#[test]
fn a_paste_a_click_and_ctrl_h_arrive() {
    let home = tempdir().unwrap();
    let mut editor = start(home.path(), &[]);
    editor.paste(&format!("{}\r{UNIQUE}", "a long title ".repeat(500))).wait_for("28 clues");
    editor.send("\x1b[<0;14;6M\x1b[<0;14;6m").wait_for("r2c3").send("\x08").wait_for("27 clues");
}

#[test]
fn an_idle_editor_writes_nothing_and_uses_no_cpu_even_after_a_stopped_count() {
    let home = tempdir().unwrap();
    let mut editor = start(home.path(), &[]);
    let mut pids = start_counting(&mut editor);
    pids.push(editor.child.id());
    editor.send("\x1b").wait_for("Stopped").settle();
    std::thread::sleep(Duration::from_millis(600));
    let before = cpu_ticks(&pids);
    assert!(!editor.settle().read(Duration::from_secs(1)));
    assert!(cpu_ticks(&pids) <= before + 1);
}

#[test]
fn keys_work_and_escape_ends_a_worker_that_is_deep_in_cbc() {
    let home = tempdir().unwrap();
    let mut editor = start(home.path(), &["--no-presolve", &empty(25)]);
    editor.send("s").wait_for("Solving");
    let worker = eventually("a worker", || descendants(editor.child.id()).pop());
    eventually("CBC to be at work", || (cpu_ticks(&[worker]) > 20).then_some(()));
    editor.send("?").wait_for("Help, page 1").send("x\x1b").wait_for("Stopped").wait_for("Undecided");
    assert_all_end(&[worker]);
}

#[test]
fn a_long_job_yields_where_sessions_are_scheduled_as_groups() {
    let home = tempdir().unwrap();
    let mut editor = start(home.path(), &[]);
    let group = |pid| format!("/proc/{pid}/autogroup");
    // Not every kernel has them.
    if fs::write(group(editor.child.id()), "0").is_ok() {
        let worker = start_counting(&mut editor)[0];
        editor.wait_until("a lower priority", |_| fs::read_to_string(group(worker)).unwrap().ends_with("nice 10\n"));
    }
}

#[test]
fn a_killed_worker_gives_a_message_and_the_next_solve_works() {
    let home = tempdir().unwrap();
    let mut editor = start(home.path(), &[]);
    signal(start_counting(&mut editor)[0], Signal::KILL);
    editor.wait_for("Undecided: the solver crashed").paste(UNIQUE).send("s").wait_for("Unique solution");
    let idle_worker = descendants(editor.child.id());
    signal(idle_worker[0], Signal::KILL);
    assert_all_end(&idle_worker);
    browse_twelve(editor.paste(TWELVE));
}

#[test]
fn a_time_limit_gives_a_message() {
    let home = tempdir().unwrap();
    start(home.path(), &["--time-limit", "0.3"]).send("c").wait_for("Undecided: the time limit of 0.3 s ran out");
}

#[test]
fn a_hang_up_ends_everything_and_the_work_is_offered_next_time() {
    let home = tempdir().unwrap();
    let mut editor = start(home.path(), &[]);
    let workers = start_counting(editor.send("123"));
    editor.hang_up();
    assert_eq!(editor.wait_for_exit().signal(), Some(Signal::HUP.as_raw()));
    assert_all_end(&workers);
    let mut next = start(home.path(), &[]);
    next.wait_for("3 clues) is kept").send("z").wait_for("Resumed").send("wjj7xl45").wait_for("⁴⁵");
    next.child.kill().unwrap();
    next.wait_for_exit();
    let mut third = start(home.path(), &[]);
    third.send("z").wait_for("Working by hand").wait_for("⁴⁵").wait_for("77 cells to fill");
}

#[test]
fn a_hang_up_that_sends_no_signal_ends_it_too() {
    let home = tempdir().unwrap();
    // The shell is the session leader and ignores SIGHUP, so none reaches the editor.
    let script = ["-c", "trap '' HUP; \"$0\"; sleep 60", PROGRAM];
    let mut shell = Terminal::start(command("/bin/sh", home.path()).args(script), (80, 24));
    let editor = descendants(shell.wait_for("[Grid]").child.id());
    shell.hang_up();
    assert_all_end(&editor);
    eventually("the shell's sleep", || descendants(shell.child.id()).pop().map(|sleep| signal(sleep, Signal::KILL)));
}

#[test]
fn sigterm_restores_the_terminal() {
    let home = tempdir().unwrap();
    let mut editor = start(home.path(), &[]);
    let workers = start_counting(&mut editor);
    signal(editor.child.id(), Signal::TERM);
    assert_eq!(editor.wait_for_exit().signal(), Some(Signal::TERM.as_raw()));
    assert_restored(&editor);
    assert_all_end(&workers);
}

#[test]
#[ignore = "needs bash"]
fn ctrl_z_and_fg_work() {
    let home = tempdir().unwrap();
    let mut shell = Terminal::start(command("/bin/bash", home.path()).args(["--norc", "-i"]), (80, 24));
    shell.send(&format!("{PROGRAM} {TWELVE}\n")).wait_for("24 clues").send("\x1a").wait_for("Stopped");
    assert!(!shell.parser.screen().alternate_screen() && !shell.parser.screen().hide_cursor());
    shell.send("fg\n").wait_for("24 clues").send("s").wait_for("Solution 1 of 12");
    shell.send("q").wait_until("the shell", |shell| descendants(shell.child.id()).is_empty());
    shell.send("echo status $?\n").wait_for("status 0");
}

#[test]
fn it_survives_any_resize() {
    let home = tempdir().unwrap();
    let mut editor = start(home.path(), &[UNIQUE]);
    editor.resize(1, 1).send("s").settle().resize(50, 10).wait_for("Needs 60x20");
    editor.resize(0, 0).wait_for("[Grid]");
    editor.resize(130, 45).wait_for("┏━━━━━━━┯").wait_for("Unique solution");
}

#[test]
fn no_color_and_a_plain_locale_keep_the_cursor_and_the_clues_visible() {
    let home = tempdir().unwrap();
    let mut editor =
        Terminal::start(command(PROGRAM, home.path()).env("NO_COLOR", "1").env("LANG", "C").arg(UNIQUE), (80, 24));
    editor.wait_for("28 clues").send("s").wait_for("Unique solution").settle();
    let cell = |row, column| editor.parser.screen().cell(row, column).unwrap();
    assert!(editor.written.is_ascii() && cell(3, 5).inverse() && cell(3, 13).bold() && !cell(3, 9).bold());
    assert!((0..24 * 80).all(|at| cell(at / 80, at % 80).fgcolor() == vt100::Color::Default));
}

#[test]
fn files_are_opened_saved_and_copied() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("set.txt"), format!("{UNIQUE} first\n{SMALL} second\n")).unwrap();
    let mut editor = start(home.path(), &[]);
    editor.send("o\r").wait_for("set.txt").send("\r").wait_for("2  second").send("sec\r").wait_for("4x4, 4 clues");
    editor.send("\x13set.txt\r").wait_for("holds a collection").send("\x13~/one.sdm\r").wait_for("Saved the puzzle");
    assert_eq!(fs::read_to_string(home.path().join("one.sdm")).unwrap().trim(), SMALL);
    editor.send("y").wait_for("to the clipboard");
    // The title's comment and the line of cells, in base 64.
    assert!(String::from_utf8_lossy(&editor.written).contains("\x1b]52;c;I0Qgc2Vjb25kCjEuLi4uLjEuLi4zLi4uNC4="));
}

#[test]
fn a_home_that_cannot_be_written_gets_a_message_and_the_editor_goes_on() {
    let home = tempdir().unwrap();
    fs::write(home.path().join(".local"), "").unwrap();
    start(home.path(), &[]).send("1").wait_for("Your work cannot be kept").send("s").wait_for("Solution 1 of");
}

#[test]
fn restricted_mode_keeps_nothing_and_leaves_the_puzzle_as_text() {
    let home = tempdir().unwrap();
    let mut editor = start(home.path(), &["--restricted", "--idle-limit", "3"]);
    assert!(editor.paste(SMALL).wait_for("You have been idle").wait_for_exit().success());
    assert!(editor.screen().contains("it was idle") && editor.screen().contains(SMALL));
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 0);
}

#[test]
fn learn_opens_the_lesson_over_the_named_puzzle() {
    let home = tempdir().unwrap();
    let mut editor = Terminal::start(command(PROGRAM, home.path()).args(["learn", UNIQUE]), (80, 24));
    editor
        .wait_for("The course")
        .send("3\r>")
        .wait_for("The working")
        .send(">")
        .wait_for("2/9")
        .send("t")
        .wait_for("28 clues");
    editor.send("q").wait_for_exit();
    let mut editor = Terminal::start(command(PROGRAM, home.path()).arg("learn"), (80, 24));
    editor.wait_for("go on at 2 of 9").send("how\r").wait_for("Skipped: \"A plain LP\"");
}

#[test]
fn a_table_and_the_work_on_it_outlive_the_editor() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("t.csv"), ";A;B;\nX;1,5;4;3\nY;2;1;4\n;2;5").unwrap();
    let arguments = ["tableau", "--maximise", "--start", "vogel", "t.csv"];
    let mut editor = Terminal::start(command(PROGRAM, home.path()).args(arguments), (80, 24));
    editor.wait_for("Vogel").send("s").wait_for("confirms z = 18").child.kill().unwrap();
    editor.wait_for_exit();
    let mut editor = Terminal::start(command(PROGRAM, home.path()).arg("tableau"), (80, 24));
    editor.wait_for("Press z to resume").send("z").wait_for("Maximise z = 18").wait_for("confirms");
    editor
        .send("\x13copy.csv\r")
        .wait_for("Saved the table")
        .send("ocopy.csv\r")
        .wait_for("Supply and demand are both 7");
}

#[test]
fn on_a_terminal_solve_draws_the_grid_and_long_work_shows_progress() {
    let home = tempdir().unwrap();
    Terminal::start(command(PROGRAM, home.path()).args(["solve", SMALL]), (80, 24)).wait_for("+-----+-----+");
    fs::write(home.path().join("two.txt"), format!("{SMALL}\n{}\n", empty(9))).unwrap();
    let mut count =
        Terminal::start(command(PROGRAM, home.path()).args(["count", "--limit", "1000000000", "two.txt"]), (80, 24));
    count.wait_for("1/2 puzzles").wait_for(" solutions").send("\x03").wait_for_exit();
    assert!(count.screen().starts_with("6\n") || count.screen().trim() == "6");
}

/// Sends a titled grid as keys: its lines in two parts, as a slow link might.
pub fn paste_as_keys(editor: &mut Terminal) {
    let text = format!("quiz 1 of the week\r\n{}", super::run("convert --to grid", TWELVE).out.replace('\n', "\r\n"));
    let (first, second) = text.split_at(100);
    editor.send(first);
    std::thread::sleep(std::time::Duration::from_millis(20));
    editor.send(second).wait_for("24 clues").wait_for("quiz 1");
}

#[test]
fn the_terminal_s_answer_chooses_the_palette_and_types_nothing() {
    let home = tempfile::tempdir().unwrap();
    let program = command(PROGRAM, home.path()).env("TERM", "xterm-256color").env("COLORFGBG", "15;0");
    let mut editor = Terminal::start(program.env_remove("COLORTERM").env_remove("NO_COLOR"), (80, 24));
    let label = |editor: &mut Terminal| editor.parser.screen().cell(3, 1).unwrap().fgcolor();
    let on_dark = label(editor.wait_for("? help").settle());
    assert!(String::from_utf8_lossy(&editor.written).contains("\x1b]11;?"));
    editor
        .send("5\x1b]11;rgb:ffff/ffff/ffff\x1b\\6")
        .wait_for("2 clues")
        .wait_until("light", |it| label(it) != on_dark);
    editor.send("mdark and light\r").wait_until("dark", |it| label(it) == on_dark && it.screen().contains("? help"));
    editor.send("\x1b]11;rgb:ff/ff/ff\x077").wait_for("3 clues").settle();
    assert_eq!(label(&mut editor), on_dark, "the user's choice stays");
}

#[test]
fn a_terminal_without_bracketed_paste_can_paste() {
    let home = tempdir().unwrap();
    paste_as_keys(start(home.path(), &[]).wait_for("? help"));
}
