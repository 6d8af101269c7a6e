//! Logging in as people do: slowly, and with the clients that they have.

use std::thread::sleep;
use std::time::Duration;

use rustix::process::Signal;
use test_support::class::Class;

use super::ssh::{join, wait_for_log};
use super::{PROGRAM, signal};

#[test]
#[ignore = "needs OpenSSH, PuTTY and Dropbear"]
fn every_client_may_pause_at_the_passcode_and_again_in_the_editor() {
    let class = Class::start(PROGRAM, &["--stall-limit", "1"]);
    let mut students = [class.connect(&[]), class.connect_by("plink"), class.connect_by("dbclient")];
    students.iter_mut().for_each(|student| _ = student.wait_for("password:"));
    sleep(Duration::from_secs(35));
    for student in &mut students {
        student.send(&format!("{}\r", class.announced("Passcode:"))).wait_for("[Grid]");
    }
    // Long enough for a client that did not answer the server's questions to be dropped.
    sleep(Duration::from_secs(6));
    students.iter_mut().for_each(|student| _ = student.send("5").wait_for("1 clue"));
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_client_that_falls_silent_is_dropped() {
    let class = Class::start(PROGRAM, &["--open", "--stall-limit", "0.5"]);
    let mut student = join(&class);
    signal(student.settle().child.id(), Signal::STOP);
    wait_for_log(&class, "the connection dropped (0 here)");
}
