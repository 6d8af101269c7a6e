//! A server on a free loopback port, and OpenSSH's client to reach it.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

use super::terminal::Terminal;

pub struct Class {
    pub server: Child,
    pub folder: TempDir,
    /// What the server printed as it started.
    pub announcement: String,
}

impl Class {
    pub fn start(program: &str, arguments: &[&str]) -> Self {
        let folder = TempDir::new().unwrap();
        let mut server = Command::new(program)
            .args(["serve", "--listen", "127.0.0.1:0"])
            .args(arguments)
            .env("XDG_STATE_HOME", folder.path())
            .stdout(Stdio::piped())
            .stderr(std::fs::File::create(folder.path().join("log")).unwrap())
            .spawn()
            .unwrap();
        let lines = BufReader::new(server.stdout.take().unwrap()).lines().map(Result::unwrap);
        let announcement =
            lines.take_while(|line| !line.starts_with("Only this machine")).collect::<Vec<_>>().join("\n");
        Self { server, folder, announcement }
    }

    /// The teacher's console, with the server's state directory.
    pub fn console(&self, program: &str, arguments: &[&str]) -> Terminal {
        let console = pty_process::blocking::Command::new(program).arg("console").args(arguments);
        let console = console.env("XDG_STATE_HOME", self.folder.path()).env("TERM", "xterm").env("LANG", "C.UTF-8");
        let mut teacher = Terminal::start(console, (80, 24));
        teacher.wait_for("[Class]");
        teacher
    }

    /// A student who has given a password, unless that is empty, and is in the editor.
    pub fn log_in(&self, user: &str, password: &str) -> Terminal {
        let mut student = self.connect(&["-l", user]);
        if !password.is_empty() {
            student.wait_for("password:").send(&format!("{password}\r"));
        }
        student
            .wait_until("the editor", |it| ["? help", "Esc your own work"].iter().any(|end| it.screen().contains(end)));
        student
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(self.file("log")).unwrap()
    }

    /// The word that follows a label in the announcement.
    pub fn announced(&self, label: &str) -> String {
        let rest = self.announcement.split_once(label).unwrap_or_else(|| panic!("no {label:?}: {}", self.log())).1;
        rest.split_whitespace().next().unwrap().into()
    }

    pub fn client_arguments(&self, options: &[&str]) -> Vec<String> {
        client_arguments(&self.announced("ssh -p"), options)
    }

    pub fn client(&self, options: &[&str]) -> pty_process::blocking::Command {
        let ssh = pty_process::blocking::Command::new("ssh").args(self.client_arguments(options));
        ssh.env("TERM", "xterm").env("LANG", "C.UTF-8").env_remove("SSH_ASKPASS")
    }

    /// PuTTY's or Dropbear's client, which keeps what it stores in the class's own folder.
    pub fn connect_by(&self, program: &str) -> Terminal {
        let port = self.announced("ssh -p");
        let key = self.announced("Host key:");
        let arguments: &[&str] = match program {
            "plink" => &["-ssh", "-t", "-no-antispoof", "-noagent", "-hostkey", &key, "-P", &port],
            _ => &["-y", "-y", "-t", "-p", &port],
        };
        let client = pty_process::blocking::Command::new(program).args(arguments).args(["-l", program, "127.0.0.1"]);
        Terminal::start(client.env("TERM", "xterm").env_remove("LANG").env("HOME", self.folder.path()), (80, 24))
    }

    pub fn connect(&self, options: &[&str]) -> Terminal {
        Terminal::start(self.client(options), (80, 24))
    }
}

impl Drop for Class {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

/// The client's arguments, with none of this machine's settings, keys or known hosts.
pub fn client_arguments(port: &str, options: &[&str]) -> Vec<String> {
    let settings = [
        "StrictHostKeyChecking=no",
        "UserKnownHostsFile=/dev/null",
        "GlobalKnownHostsFile=/dev/null",
        "IdentityAgent=none",
        "IdentityFile=none",
        "SendEnv=LANG",
    ];
    let mut arguments = ["-F", "/dev/null", "-p", port].map(String::from).to_vec();
    arguments.extend(settings.map(|setting| format!("-o{setting}")));
    arguments.extend(options.iter().map(|option| option.to_string()).chain(["127.0.0.1".into()]));
    arguments
}

/// The first seat code that a student was sent.
pub fn seat_code(student: &Terminal) -> String {
    let written = String::from_utf8_lossy(&student.written);
    written.split_once("Seat code: ").unwrap().1.split_whitespace().next().unwrap().into()
}
