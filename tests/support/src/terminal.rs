//! A program on a pseudo-terminal, and the screen that it draws.

use std::io::{Read, Write};
use std::process::{Child, ExitStatus};
use std::time::{Duration, Instant};

use pty_process::Size;
use pty_process::blocking::{Command, Pty};
use rustix::event::{PollFd, PollFlags, Timespec, poll};

/// Only a failing test waits this long.
pub const WAIT_LIMIT: Duration = Duration::from_secs(30);

pub struct Terminal {
    pty: Option<Pty>,
    pub child: Child,
    pub parser: vt100::Parser,
    /// Every byte that the program has written.
    pub written: Vec<u8>,
}

impl Terminal {
    pub fn start(command: Command, (columns, rows): (u16, u16)) -> Self {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(rows, columns)).unwrap();
        let child = command.spawn(pts).unwrap();
        Self { pty: Some(pty), child, parser: parser(columns, rows), written: Vec::new() }
    }

    pub fn pty(&self) -> &Pty {
        self.pty.as_ref().unwrap()
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.pty().write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.send(&format!("\x1b[200~{text}\x1b[201~"))
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.parser = parser(columns, rows);
        self.pty().resize(Size::new(rows, columns)).unwrap();
        self
    }

    pub fn hang_up(&mut self) {
        self.pty = None;
    }

    /// Takes what the program writes within `wait`, and says whether there was any.
    pub fn read(&mut self, wait: Duration) -> bool {
        let Some(mut pty) = self.pty.as_ref() else { return false };
        let mut buffer = [0; 16384];
        let is_ready = poll(&mut [PollFd::new(pty, PollFlags::IN)], Some(&Timespec::try_from(wait).unwrap())) == Ok(1);
        let count = if is_ready { pty.read(&mut buffer).unwrap_or(0) } else { 0 };
        self.parser.process(&buffer[..count]);
        self.written.extend(&buffer[..count]);
        count > 0
    }

    /// Reads until the program has been quiet for a moment.
    pub fn settle(&mut self) -> &mut Self {
        while self.read(Duration::from_millis(200)) {}
        self
    }

    pub fn screen(&self) -> String {
        self.parser.screen().contents()
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, mut is_met: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let started = Instant::now();
        while !is_met(self) {
            assert!(started.elapsed() < WAIT_LIMIT, "waited in vain for {what}:\n{}", self.screen());
            if !self.read(Duration::from_millis(10)) {
                std::thread::sleep(Duration::from_micros(200));
            }
        }
        self
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(text, |terminal| terminal.screen().contains(text))
    }

    #[track_caller]
    pub fn wait_for_exit(&mut self) -> ExitStatus {
        self.wait_until("the exit", |terminal| terminal.child.try_wait().unwrap().is_some());
        while self.read(Duration::ZERO) {}
        self.child.wait().unwrap()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// A terminal that reports 0x0 is really 80x24.
fn parser(columns: u16, rows: u16) -> vt100::Parser {
    let (columns, rows) = if (columns, rows) == (0, 0) { (80, 24) } else { (columns, rows) };
    vt100::Parser::new(rows.try_into().unwrap(), columns.try_into().unwrap(), 0)
}
