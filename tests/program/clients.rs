//! Logging in as people do: slowly, and with the clients that they have.

use std::fs;
use std::thread::sleep;
use std::time::Duration;

use rustix::process::Signal;
use tempfile::tempdir;
use test_support::class::Class;
use test_support::puzzles::SMALL;
use test_support::terminal::Terminal;

use super::ssh::{join, wait_for_log};
use super::{PROGRAM, run, run_program, signal};

#[test]
#[ignore = "needs OpenSSH, PuTTY and Dropbear"]
fn every_client_may_pause_at_the_passcode_and_again_in_the_editor() {
    let class = Class::start(PROGRAM, &["--stall-limit", "1"]);
    let mut students = [class.connect(&[]), class.connect_by("plink"), class.connect_by("dbclient")];
    for student in &mut students {
        student.wait_for("password:");
    }
    sleep(Duration::from_secs(35));
    for student in &mut students {
        student.send(&format!("{}\r", class.announced("Passcode:"))).wait_for("[Grid]");
    }
    // Long enough for a client that did not answer the server's questions to be dropped.
    sleep(Duration::from_secs(6));
    for student in &mut students {
        student.send("5").wait_for("1 clue");
    }
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_client_that_falls_silent_is_dropped() {
    let class = Class::start(PROGRAM, &["--open", "--stall-limit", "0.5"]);
    let mut student = join(&class);
    signal(student.settle().child.id(), Signal::STOP);
    wait_for_log(&class, "the connection dropped (0 here)");
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_key_behind_options_logs_in_and_one_behind_a_command_stops_the_start() {
    let folder = tempdir().unwrap();
    let key = folder.path().join("key").display().to_string();
    let list = folder.path().join("list");
    run_program("ssh-keygen", &["-q", "-t", "ed25519", "-N", "", "-C", "", "-f", &key], "");
    let public = fs::read_to_string(format!("{key}.pub")).unwrap();
    fs::write(&list, format!("restrict,pty {public}")).unwrap();
    Class::start(PROGRAM, &["--authorized-keys", list.to_str().unwrap()]).connect(&["-i", &key]).wait_for("[Grid]");

    fs::write(&list, format!("command=\"echo hello\" {public}")).unwrap();
    let refused = run(&format!("serve --listen 0 --authorized-keys {}", list.display()), "");
    assert!(refused.status == 2 && refused.err.contains("line 1: the option command="), "{}", refused.err);
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_client_with_only_a_nist_curve_gets_in() {
    let class = Class::start(PROGRAM, &["--open"]);
    for bits in [256, 384, 521] {
        class.connect(&[&format!("-oKexAlgorithms=ecdh-sha2-nistp{bits}")]).wait_for("[Grid]");
    }
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_failed_handshake_is_logged_with_its_cause() {
    let class = Class::start(PROGRAM, &[]);
    class.connect(&["-oKexAlgorithms=diffie-hellman-group14-sha256"]).wait_for("no matching key exchange");
    wait_for_log(&class, "the handshake failed: no Kex algorithm in common with diffie-hellman-group14-sha256");
}

#[test]
#[ignore = "needs OpenSSH and PuTTY"]
fn a_client_gets_utf_8_unless_it_or_the_teacher_says_otherwise_and_the_menu_switches() {
    let puzzle = format!("{SMALL} Übung");
    let class = Class::start(PROGRAM, &["--open", &puzzle]);
    class.connect_by("plink").wait_for("Übung").send("mascii\r").wait_for("?bung").send("municode\r").wait_for("Übung");
    class.connect(&["-oSetEnv=LANG=de_DE.ISO-8859-1"]).wait_for("?bung");
    let class = Class::start(PROGRAM, &["--open", "--ascii", &puzzle]);
    assert!(join(&class).wait_for("?bung").settle().written.is_ascii());
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_dumb_terminal_gets_advice_that_a_student_can_follow() {
    let class = Class::start(PROGRAM, &["--open"]);
    let mut student = Terminal::start(class.client(&[]).env("TERM", "dumb"), (200, 24));
    assert!(!student.wait_for("put TERM=xterm before your command").wait_for_exit().success());
    assert!(!student.written.contains(&0x1b) && !student.screen().contains("solve"));
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_client_without_bracketed_paste_can_paste() {
    super::editor::paste_as_keys(&mut Class::start(PROGRAM, &["--open"]).log_in("ann", ""));
}
