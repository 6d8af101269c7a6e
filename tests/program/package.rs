//! The files of the Debian package, as far as they can be checked without installing it.

use std::fs;
use std::process::Command;

use tempfile::tempdir;
use test_support::terminal::Terminal;

use super::{PROGRAM, run, run_program};

const UNIT: &str = include_str!("../../assets/package/debian/sudoku-transport.service");
const SETTINGS: &str = include_str!("../../assets/package/settings");
const INSTALLED_PROGRAM: &str = "/usr/bin/sudoku-transport";
const STATE_DIRECTORY: &str = "/var/lib/sudoku-transport";

#[test]
fn the_units_command_starts_a_class_on_loopback_where_the_manual_looks_for_it() {
    let folder = tempdir().unwrap();
    let state = folder.path().to_str().unwrap();
    let command = UNIT.lines().find_map(|line| line.strip_prefix("ExecStart=")).unwrap();
    // A shell reads these settings and this command as systemd does.
    let script = format!("{SETTINGS}\nexec {command}").replace(STATE_DIRECTORY, state).replace(":2222", ":0");
    let script = script.replace(INSTALLED_PROGRAM, "\"$0\"");
    let mut server =
        Terminal::start(pty_process::blocking::Command::new("sh").args(["-c", &script, PROGRAM]), (200, 24));
    server.wait_for("Only this machine can connect");

    let manual = include_str!("../../docs/install.md").replace(STATE_DIRECTORY, state);
    let (_, arguments) = manual.split_once("sudo -u sudoku-transport sudoku-transport seats ").unwrap();
    let seats = run(&format!("seats {}", arguments.split(['>', '\n']).next().unwrap()), "");
    assert_eq!((seats.status, seats.out.as_str()), (0, "id,name,code\n"), "{}", seats.err);
}

#[test]
#[ignore = "needs systemd-analyze"]
fn systemd_finds_no_fault_in_the_unit_and_rates_it_as_confined() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("sudoku-transport.service");
    fs::write(&path, UNIT.replace(INSTALLED_PROGRAM, PROGRAM)).unwrap();
    let path = path.to_str().unwrap();
    // A misspelt setting only brings a warning.
    let verified = run_program("systemd-analyze", &["verify", "--man=no", path], "");
    assert!(verified.status == 0 && !verified.err.contains("sudoku-transport.service"), "{}", verified.err);
    let rated = run_program("systemd-analyze", &["security", "--offline=yes", "--threshold=25", path], "");
    assert_eq!(rated.status, 0, "{}{}", rated.out, rated.err);
}

#[test]
#[ignore = "needs Python"]
fn the_copyright_file_covers_what_is_linked_and_nothing_else() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/package/licences.py");
    let output = Command::new("python3").arg(script).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    for library in ["Cbc", "Cgl", "Clp", "CoinUtils", "Osi"] {
        assert!(text.contains(&format!(": {library}/LICENSE\n")), "{library}");
    }
    assert!(text.contains("Eclipse Public License - v 2.0") && text.contains("LICENSE-BoringSSL"));
    assert!(text.contains("\nrussh v") && !text.contains("\nproptest v") && !text.contains("\nclap_derive v"));
}
