//! The manual's recipe for OpenSSH's own server.

use std::fs;
use std::path::Path;

use pty_process::blocking::Command;
use tempfile::tempdir;
use test_support::puzzles::SMALL;
use test_support::terminal::Terminal;

use super::{PROGRAM, run_program};

/// Writes a configuration that ends with the recipe, for the current user. Returns the arguments of a client that
/// starts an sshd of its own and speaks to it through a pipe, so that nothing listens on a port.
fn client_of_recipe(folder: &Path) -> Vec<String> {
    let file = |name: &str| folder.join(name).display().to_string();
    let key = file("key");
    run_program("ssh-keygen", &["-q", "-t", "ed25519", "-N", "", "-f", &key], "");
    fs::write(file("puzzles.txt"), format!("{SMALL} Monday\n")).unwrap();

    let manual = include_str!("../../docs/ssh.md");
    let recipe = manual.split_once("Match User sudoku\n").unwrap().1.split("```").next().unwrap();
    let recipe = recipe.replace("/usr/bin/sudoku-transport", PROGRAM).replace("/srv/puzzles.txt", &file("puzzles.txt"));
    let user = run_program("id", &["-un"], "").out;
    let configuration =
        format!("HostKey {key}\nAuthorizedKeysFile {key}.pub\nStrictModes no\nMatch User {user}{recipe}");
    fs::write(file("sshd_config"), configuration).unwrap();

    let server = format!("-oProxyCommand=/usr/sbin/sshd -i -f {}", file("sshd_config"));
    let settings = ["-oStrictHostKeyChecking=no", "-oUserKnownHostsFile=/dev/null", "-oIdentityAgent=none"];
    ["-F", "/dev/null", "-i", &key, &server].into_iter().chain(settings).map(String::from).collect()
}

#[test]
#[ignore = "needs OpenSSH's server"]
fn the_recipe_gives_a_restricted_editor_whatever_the_client_asks_for() {
    let folder = tempdir().unwrap();
    let client = client_of_recipe(folder.path());
    let ssh = Command::new("ssh").args(&client).args(["-t", "127.0.0.1", "echo own command"]).env("TERM", "xterm");
    let mut student = Terminal::start(ssh, (80, 24));
    student.wait_for("Monday").send("s").wait_for("Solution 1").send("q");
    assert!(student.wait_for_exit().success());
    assert!(student.screen().contains(SMALL) && !student.screen().contains("own command"), "{}", student.screen());

    let without_terminal = run_program("ssh", &[client, vec!["127.0.0.1".into(), "id".into()]].concat(), "");
    assert!(without_terminal.out.is_empty() && without_terminal.err.contains("ssh -t"), "{}", without_terminal.err);
}
