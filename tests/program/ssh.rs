//! `serve`, on loopback, with OpenSSH's own client.

use std::fs;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::os::unix::fs::PermissionsExt;
use std::process::Stdio;
use std::time::Duration;

use rustix::process::Signal;
use tempfile::tempdir;
use test_support::class::Class;
use test_support::processes::descendants;
use test_support::puzzles::{SMALL, TWELVE, UNIQUE};
use test_support::terminal::{Terminal, WAIT_LIMIT};

use super::editor::{assert_restored, browse_twelve};
use super::{PROGRAM, Run, assert_all_end, eventually, run, run_program, signal};

pub fn join(class: &Class) -> Terminal {
    let mut student = class.connect(&[]);
    student.wait_for("[Grid]");
    student
}

/// The client without a terminal.
pub fn ssh(class: &Class, options: &[&str], command: &[&str]) -> Run {
    let arguments = class.client_arguments(&[&["-oBatchMode=yes"], options].concat());
    run_program("ssh", &[arguments, command.iter().map(|word| word.to_string()).collect()].concat(), "")
}

pub fn wait_for_log(class: &Class, text: &str) {
    eventually(text, || class.log().contains(text).then_some(()));
}

#[test]
fn the_host_key_is_made_once_kept_private_and_reused() {
    let class = Class::start(PROGRAM, &[]);
    let key = class.file("sudoku-transport/host_key");
    assert_eq!(key.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    let again = Class::start(PROGRAM, &["--host-key", key.to_str().unwrap()]);
    assert_eq!(again.announced("Host key:"), class.announced("Host key:"));
    assert_ne!(again.announced("Passcode:"), class.announced("Passcode:"));
}

#[test]
fn a_port_in_use_and_bad_files_get_clear_errors() {
    let class = Class::start(PROGRAM, &[]);
    let key = class.file("sudoku-transport/host_key");
    let junk = class.file("junk");
    let port = class.announced("ssh -p");
    fs::write(&junk, "# keys\nnot a key\n").unwrap();
    let key = key.display();
    let junk = junk.display();
    let cases = [
        (format!("--host-key {key}"), "already in use"),
        (format!("--host-key {junk}"), "is not an OpenSSH private key"),
        (format!("--host-key {key} --authorized-keys {junk}"), "line 2: this is not a public key"),
        (format!("--host-key {key} 12345"), "found 5 cells"),
    ];
    for (flags, cause) in cases {
        let refused = run(&format!("serve --listen 127.0.0.1:{port} {flags}"), "");
        assert!(refused.status == 2 && refused.err.contains(cause), "{flags}: {}", refused.err);
    }
}

#[test]
fn a_client_that_never_logs_in_is_dropped() {
    let class = Class::start(PROGRAM, &["--login-limit", "0.3"]);
    let mut socket = TcpStream::connect(format!("127.0.0.1:{}", class.announced("ssh -p"))).unwrap();
    socket.set_read_timeout(Some(WAIT_LIMIT)).unwrap();
    let mut greeting = String::new();
    socket.read_to_string(&mut greeting).unwrap();
    assert!(greeting.starts_with("SSH-2.0-"));
    wait_for_log(&class, "did not get in: the time to log in ran out");
}

#[test]
#[ignore = "needs OpenSSH"]
fn the_passcode_lets_a_student_in_to_type_and_browse_and_a_wrong_one_does_not() {
    let class = Class::start(PROGRAM, &[]);
    let mut guesser = class.connect(&["-oNumberOfPasswordPrompts=1"]);
    guesser.wait_for("password:").send("guess\r").wait_for("Permission denied");
    assert!(!guesser.wait_for_exit().success() && descendants(class.server.id()).is_empty());
    assert!(ssh(&class, &[], &[]).err.contains("Permission denied"));

    let mut student = class.connect(&["-l", "ann\u{202E}"]);
    student
        .wait_for("password:")
        .send(&format!("{}\r", class.announced("Passcode:").to_uppercase()))
        .wait_for("[Grid]");
    browse_twelve(student.send(TWELVE));
    assert!(student.send("q").wait_for_exit().success() && student.screen().contains("Your puzzle:"));
    assert_restored(&student);
    wait_for_log(&class, "left (0 here)");
    assert!(
        class.log().contains("wrong passcode") && class.log().contains("\"ann?\" from 127.0.0.1"),
        "{}",
        class.log()
    );
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_listed_key_lets_a_student_in_and_nothing_else_does() {
    let folder = tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let mut listed = String::new();
    for (name, kind) in [("ed25519", "ed25519"), ("rsa", "rsa"), ("ecdsa", "ecdsa"), ("stranger", "ed25519")] {
        assert_eq!(run_program("ssh-keygen", &["-q", "-t", kind, "-N", "", "-f", &path(name)], "").status, 0);
        if name == kind {
            listed += &fs::read_to_string(path(name) + ".pub").unwrap().replace('\n', "\r\n");
        }
    }
    fs::write(path("keys"), listed).unwrap();
    let class = Class::start(PROGRAM, &["--authorized-keys", &path("keys")]);
    assert!(!class.announcement.contains("Passcode"));
    for name in ["ed25519", "rsa", "ecdsa"] {
        class.connect(&["-i", &path("stranger"), "-i", &path(name)]).wait_for("[Grid]");
    }
    class.connect(&["-i", &path("stranger")]).wait_for("Permission denied (publickey)");
    let listing = run_program("ssh-keygen", &["-l", "-f", &path("stranger")], "").out;
    wait_for_log(&class, &format!("offered a key that is not listed: {}", listing.split(' ').nth(1).unwrap()));
}

#[test]
#[ignore = "needs OpenSSH"]
fn size_locale_and_pastes_come_from_the_client_and_each_editor_is_private() {
    let folder = tempdir().unwrap();
    let puzzles = folder.path().join("class.txt");
    fs::write(&puzzles, format!("{SMALL} Warm-up\n{UNIQUE} Homework\n")).unwrap();
    let class = Class::start(PROGRAM, &["--open", puzzles.to_str().unwrap()]);
    let mut student = join(&class);
    let mut other = class.connect(&["-oSetEnv=LC_ALL=C"]);
    student
        .wait_for("Warm-up")
        .send("e")
        .wait_for("2  Homework")
        .send("home\r")
        .wait_for("28 clues")
        .resize(130, 45)
        .wait_for("┏━━━━━━━┯");
    student.paste(&"1".repeat(200_000)).wait_for("over the limit of 64 KiB").paste(TWELVE).wait_for("24 clues");
    other.wait_for("4x4, 4 clues").wait_for("2 puzzles").send("t\r").wait_for("Chapter 1, 1/9");
    assert!(other.written.is_ascii());
    let before = student.settle().written.len();
    assert!(student.send("l").wait_for("r1c2").settle().written.len() - before < 500);
}

#[test]
#[ignore = "needs OpenSSH"]
fn commands_subsystems_forwards_and_clients_without_a_terminal_are_refused() {
    let class = Class::start(PROGRAM, &["--open"]);
    // Each forward points at this test's own server.
    let here = format!("127.0.0.1:{}", class.announced("ssh -p"));
    let cases: [(&[&str], &[&str], &str); 6] = [
        (&[], &["echo", "ran"], "runs no commands"),
        (&["-tt"], &["echo", "ran"], "runs no commands"),
        (&["-s"], &["sftp"], "subsystem request failed"),
        (&["-T"], &[], "needs a terminal"),
        (&["-W", &here], &[], "administratively prohibited"),
        (&["-N", "-oExitOnForwardFailure=yes", "-R", &format!("0:{here}")], &[], "remote port forwarding failed"),
    ];
    for (options, command, cause) in cases {
        let refused = ssh(&class, options, command);
        assert!(
            refused.status != 0 && refused.out.is_empty() && refused.err.contains(cause),
            "{options:?}: {}",
            refused.err
        );
    }
    assert!(descendants(class.server.id()).is_empty());
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_full_server_says_so_and_a_killed_client_frees_its_seat_and_its_processes() {
    let class = Class::start(PROGRAM, &["--open", "--max-connections", "1"]);
    let mut student = join(&class);
    student.send("c").wait_for("+ solutions");
    class.connect(&[]).wait_for("This server is full. Try again");
    let processes = descendants(class.server.id());
    assert_eq!(processes.len(), 2);
    student.child.kill().unwrap();
    assert_all_end(&processes);
    wait_for_log(&class, "the connection dropped (0 here)");
    join(&class);
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_stalled_client_holds_up_nobody_and_is_dropped() {
    let class = Class::start(PROGRAM, &["--open", "--stall-limit", "2"]);
    // Nobody reads this client's output, so it stops taking any while it asks for redraws.
    let mut stalled = Terminal::start(class.client(&[]).stdout(Stdio::piped()), (300, 100));
    let mut simplex = join(&class);
    eventually("the stalled client to be dropped", || {
        let _ = stalled.pty().write_all(b"\x0c");
        stalled.read(Duration::ZERO);
        simplex.send("l").wait_for("r1c2").send("h").wait_for("r1c1");
        class.log().contains("the client stopped reading").then_some(())
    });
    browse_twelve(simplex.paste(TWELVE));
    assert_eq!(descendants(class.server.id()).len(), 2, "one editor and its worker remain");
}

#[test]
#[ignore = "needs OpenSSH"]
fn an_idle_student_is_warned_and_then_let_go() {
    let class = Class::start(PROGRAM, &["--open", "--idle-limit", "3"]);
    let mut student = join(&class);
    student.wait_for("You have been idle").wait_for_exit();
    assert!(student.screen().contains("closed because it was idle"));
}

#[test]
#[ignore = "needs OpenSSH"]
fn ctrl_c_on_the_server_restores_each_terminal_and_says_goodbye() {
    let mut class = Class::start(PROGRAM, &["--open"]);
    let mut students = [join(&class), join(&class)];
    students[0].send("c").wait_for("+ solutions");
    signal(class.server.id(), Signal::HUP);
    students[1].settle().send("5").wait_for("1 clue");
    let processes = descendants(class.server.id());
    signal(class.server.id(), Signal::INT);
    for student in &mut students {
        student.wait_for("Goodbye").wait_for_exit();
        assert_restored(student);
    }
    assert!(students[1].screen().contains("Your puzzle:\n5......."), "{}", students[1].screen());
    assert!(class.server.wait().unwrap().success());
    assert_all_end(&processes);
}

#[test]
#[ignore = "needs OpenSSH"]
fn the_teachers_puzzles_reach_a_student_with_their_rules() {
    let class = Class::start(PROGRAM, &["--open", "2x2x:p"]);
    join(&class).wait_for("4x4 variant").send("s").wait_for("Solution 1 of 48");
}
