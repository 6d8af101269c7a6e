//! Follows a guide as its reader would, on the real program, and holds the guide to what comes out.
//!
//! | In the Markdown | The step |
//! |---|---|
//! | `<kbd>s</kbd>`, `<kbd>Enter</kbd>`, `<kbd>Ctrl-S</kbd>` | presses a key, or types a word |
//! | a block of `sh` | starts a command that goes on running, in a terminal of 80x24 |
//! | a block of `console` | runs each `$` line to its end; the other lines are its output |
//! | `<!-- screen: SIGN -->` above a block | the block is the screen, once the text SIGN is on it |
//! | `<!-- screen, rows 1-9, columns 1-40: SIGN -->` | the same for a part, which can leave out a timing |
//! | `<!-- file: NAME -->` above a block | makes that file |
//! | `<!-- type -->` above a block | types its lines, without Enter |
//! | `<!-- wait: TEXT -->` | waits until the text is on the screen |
//! | `<!-- terminal: NAME -->` | goes on in another terminal |
//!
//! A key between backticks is only mentioned. With `UPDATE_GUIDES=1`, screens and output are written into the guide.

mod steps;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use pty_process::blocking::Command;
use regex_lite::Regex;
use tempfile::TempDir;

use crate::class::client_arguments;
use crate::terminal::Terminal;
use steps::{Part, Step};

const SIZE: (u16, u16) = (80, 24);
/// A command's output must not scroll away.
const TALL_SIZE: (u16, u16) = (80, 200);

pub struct Reader {
    program: &'static str,
    /// The home folder, where the commands run.
    pub home: TempDir,
    terminals: BTreeMap<String, Terminal>,
    current: String,
    masks: Vec<(Regex, &'static str)>,
    is_updating: bool,
}

impl Reader {
    pub fn new(program: &'static str) -> Self {
        Self {
            program,
            home: TempDir::new().unwrap(),
            terminals: BTreeMap::new(),
            current: String::new(),
            masks: Vec::new(),
            is_updating: std::env::var_os("UPDATE_GUIDES").is_some(),
        }
    }

    /// For what differs from run to run: where the program's text matches the pattern, the guide has `shown`.
    pub fn mask(mut self, pattern: &str, shown: &'static str) -> Self {
        self.masks.push((Regex::new(pattern).unwrap(), shown));
        self
    }

    pub fn follow(mut self, guide: &Path) {
        let mut markdown = fs::read_to_string(guide).unwrap();
        let mut updates = Vec::new();
        for step in steps::read(&markdown) {
            match step {
                Step::Keys(keys) => _ = self.terminal().send(&keys),
                Step::Wait(text) => _ = self.terminal().wait_for(text),
                Step::SwitchTerminal(name) => self.current = name.into(),
                Step::File { name, text } => fs::write(self.home.path().join(name), text).unwrap(),
                Step::Start(line) => self.start(line),
                Step::Transcript(block) => updates.push((block.place, self.transcript(block.text))),
                Step::Screen { sign, part, block } => updates.push((block.place, self.screen(sign, &part, block.text))),
            }
        }
        assert!(!updates.is_empty(), "the guide shows nothing");
        self.terminals.values_mut().for_each(assert_ends_well);
        if self.is_updating {
            for (place, text) in updates.into_iter().rev() {
                markdown.replace_range(place, &text);
            }
            fs::write(guide, markdown).unwrap();
        }
    }

    fn terminal(&mut self) -> &mut Terminal {
        self.terminals.get_mut(&self.current).expect("a command that runs in this terminal")
    }

    fn finish_running_command(&mut self) {
        if let Some(mut earlier) = self.terminals.remove(&self.current) {
            assert_ends_well(&mut earlier);
        }
    }

    fn start(&mut self, line: &str) {
        self.finish_running_command();
        let terminal = Terminal::start(self.command(line), SIZE);
        self.terminals.insert(self.current.clone(), terminal);
    }

    fn transcript(&mut self, expected: &str) -> String {
        self.finish_running_command();
        let mut transcript = String::new();
        for line in expected.lines().filter_map(|line| line.strip_prefix("$ ")) {
            let mut terminal = Terminal::start(self.command(line), TALL_SIZE);
            assert_ends_well(&mut terminal);
            transcript += &format!("$ {line}\n{}", shown(&terminal, &Part::WHOLE, &self.masks));
        }
        assert!(self.is_updating || transcript == expected, "the guide has\n{expected}\nbut it is\n{transcript}");
        transcript
    }

    fn screen(&mut self, sign: &str, part: &Part, expected: &str) -> String {
        let masks = self.masks.clone();
        if self.is_updating {
            return shown(self.terminal().wait_for(sign).settle(), part, &masks);
        }
        let is_shown = |it: &mut Terminal| it.screen().contains(sign) && shown(it, part, &masks) == expected;
        self.terminal().wait_until(&format!("{sign:?} and the guide's\n{expected}\non this screen"), is_shown);
        expected.into()
    }

    /// A server takes a free port in place of its usual one, and a client goes there without this machine's settings.
    fn command(&self, line: &str) -> Command {
        let words: Vec<&str> = line.split_whitespace().collect();
        let command = match words[..] {
            ["sudoku-transport", "serve", ..] => {
                Command::new(self.program).args(&words[1..]).args(["--listen", "127.0.0.1:0"])
            }
            ["sudoku-transport", ..] => Command::new(self.program).args(&words[1..]),
            ["ssh", "-p", "2222", "127.0.0.1"] => {
                Command::new("ssh").arg("-oStrictHostKeyChecking=ask").args(client_arguments(&self.port(), &[]))
            }
            _ => panic!("a guide cannot run {line:?}"),
        };
        let command = command.env_clear().env("PATH", std::env::var_os("PATH").unwrap_or_default());
        let command = command.env("TERM", "xterm-256color").env("LANG", "C.UTF-8");
        command.env("HOME", self.home.path()).current_dir(self.home.path())
    }

    fn port(&self) -> String {
        let announcement = Regex::new(r"Listening on 127\.0\.0\.1:(\d+),").unwrap();
        let announced = |terminal: &Terminal| Some(announcement.captures(&terminal.screen())?[1].to_owned());
        self.terminals.values().find_map(announced).expect("a server that has said where it listens")
    }
}

fn shown(terminal: &Terminal, part: &Part, masks: &[(Regex, &str)]) -> String {
    let screen = part.of(&terminal.screen());
    masks.iter().fold(screen, |text, (pattern, shown)| pattern.replace_all(&text, *shown).into_owned())
}

fn assert_ends_well(terminal: &mut Terminal) {
    let status = terminal.wait_for_exit();
    assert!(status.success(), "{status}:\n{}", terminal.screen());
}
