//! A student's editor: a process with a pseudo-terminal, and a link to the server.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;

use pty_process::{Command, Pty};
use rustix::termios::{self, InputModes, LocalModes, OptionalActions};
use tokio::process::Child;

use super::outbox::{EditorLink, Outbox};
use crate::worker::own_program;

const MAX_COLUMNS: u32 = 300;
const MAX_ROWS: u32 = 100;

#[derive(Clone, Copy)]
pub(super) struct TerminalSize(pub pty_process::Size);

impl TerminalSize {
    /// A client that does not know its size sends zeros.
    pub fn new(columns: u32, rows: u32) -> Self {
        let (columns, rows) = if columns == 0 || rows == 0 { (80, 24) } else { (columns, rows) };
        Self(pty_process::Size::new(rows.min(MAX_ROWS) as u16, columns.min(MAX_COLUMNS) as u16))
    }
}

pub(super) struct EditorProcess {
    pub pty: Pty,
    pub process: Child,
    pub link: EditorLink,
}

impl EditorProcess {
    pub fn start(
        arguments: &[OsString],
        environment: &BTreeMap<&str, String>,
        size: TerminalSize,
        outbox: &Outbox,
    ) -> anyhow::Result<Self> {
        let (pty, terminal) = pty_process::open()?;
        pty.resize(size.0)?;
        // Keys can arrive before the editor has set raw mode, and must reach it as they are.
        let mut modes = termios::tcgetattr(&terminal)?;
        modes.local_modes -= LocalModes::ECHO | LocalModes::ICANON | LocalModes::ISIG | LocalModes::IEXTEN;
        modes.input_modes -= InputModes::ICRNL | InputModes::IXON;
        termios::tcsetattr(&terminal, OptionalActions::Now, &modes)?;
        let (ours, theirs) = UnixStream::pair()?;
        ours.set_nonblocking(true)?;
        let process = Command::new(own_program())
            .args(["--restricted", "--seated"])
            .args(arguments)
            .env_clear()
            .envs(environment)
            .current_dir("/")
            .stderr(OwnedFd::from(theirs))
            .kill_on_drop(true)
            .spawn(terminal)?;
        Ok(Self { pty, process, link: outbox.connect(tokio::net::UnixStream::from_std(ours)?) })
    }
}
