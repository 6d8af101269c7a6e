//! One student's visit: an editor on a pseudo-terminal, and the bytes between it and the client.

use std::collections::BTreeMap;
use std::time::Duration;

use pty_process::{Command, Pty};
use russh::ChannelWriteHalf;
use russh::server::Msg;
use rustix::termios::{self, InputModes, LocalModes, OptionalActions};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::process::Child;
use tokio::sync::{mpsc, watch};
use tokio::time::timeout;

use super::{PUZZLES_VARIABLE, Server, log};
use crate::terminal::{DUMB_ADVICE, RESTORE};
use crate::worker::own_program;

/// Columns and rows.
const LARGEST: (u32, u32) = (300, 100);

/// In bytes. Output is read from the editor only as the client takes it, this much at a time.
const CHUNK: usize = 8192;

/// How long an editor has to leave after its terminal has gone.
const GRACE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
pub(super) struct Size(pty_process::Size);

impl Size {
    /// A client that does not know its size sends zeros.
    pub fn new(columns: u32, rows: u32) -> Self {
        let (columns, rows) = if columns == 0 || rows == 0 { (80, 24) } else { (columns, rows) };
        Self(pty_process::Size::new(rows.min(LARGEST.1) as u16, columns.min(LARGEST.0) as u16))
    }
}

pub(super) struct Visit {
    /// For the log.
    pub who: String,
    pub output: ChannelWriteHalf<Msg>,
    /// Closes when the client is gone.
    pub input: mpsc::Receiver<Vec<u8>>,
    /// `None` if the client has no terminal.
    pub size: Option<watch::Receiver<Size>>,
    pub environment: BTreeMap<&'static str, String>,
    pub refusal: Option<&'static str>,
}

#[derive(Clone, Copy)]
enum Parting {
    EditorEnded,
    ClientGone,
    Stalled,
    ServerClosing,
}

impl Visit {
    pub async fn run(mut self, server: &Server) {
        let size = match (self.refusal, self.size.take()) {
            (Some(refusal), _) => return self.refuse(refusal).await,
            (None, None) => {
                return self.refuse("The Sudoku editor needs a terminal. Connect from one, or with ssh -t.").await;
            }
            _ if self.environment.get("TERM").is_some_and(|term| term == "dumb") => {
                return self.refuse(&format!("The Sudoku editor needs a terminal; {DUMB_ADVICE}.")).await;
            }
            (None, Some(size)) => size,
        };
        let Ok(seat) = server.seats.try_acquire() else {
            return self.refuse("This server is full. Try again when someone has left.").await;
        };
        let first_size = *size.borrow();
        let (mut pty, mut editor) = match self.start_editor(server, first_size) {
            Ok(started) => started,
            Err(error) => {
                log(&format!("cannot start an editor: {error}"));
                return self.refuse("The server could not start an editor. Try again shortly.").await;
            }
        };
        let present = || server.class.seats - server.seats.available_permits();
        log(&format!("{} joined ({} here)", self.who, present()));

        let parting = self.relay(&mut pty, size, server).await;
        // Losing its terminal makes the editor stop its solver and leave.
        drop(pty);
        let status = timeout(GRACE, editor.wait()).await.ok().and_then(Result::ok);
        let _ = editor.kill().await;
        drop(seat);

        let (how, farewell, code) = match parting {
            Parting::EditorEnded if status.is_some_and(|status| status.success()) => ("", None, 0),
            Parting::EditorEnded => {
                (": the editor failed", Some("The editor ended unexpectedly. Please connect again."), 1)
            }
            Parting::ClientGone => (": the connection dropped", None, 1),
            Parting::Stalled => (": the client stopped reading", None, 1),
            Parting::ServerClosing => {
                (": the server is stopping", Some("The class is over, and the server has stopped. Goodbye!"), 0)
            }
        };
        log(&format!("{} left{how} ({} here)", self.who, present()));
        let goodbye = async {
            if let Some(farewell) = farewell {
                self.output.data_bytes(format!("{RESTORE}{farewell}\r\n")).await?;
            }
            self.close(code).await
        };
        let _ = timeout(GRACE, goodbye).await;
    }

    async fn refuse(&mut self, why: &str) {
        self.input.close();
        log(&format!("{} was turned away: {why}", self.who));
        let explain = async {
            self.output.extended_data_bytes(1, format!("{why}\r\n")).await?;
            self.close(1).await
        };
        let _ = timeout(GRACE, explain).await;
    }

    async fn close(&self, code: u32) -> Result<(), russh::Error> {
        self.output.exit_status(code).await?;
        self.output.eof().await?;
        self.output.close().await
    }

    fn start_editor(&self, server: &Server, size: Size) -> anyhow::Result<(Pty, Child)> {
        let (pty, terminal) = pty_process::open()?;
        pty.resize(size.0)?;
        // Keys can arrive before the editor has set raw mode, and must reach it as they are.
        let mut modes = termios::tcgetattr(&terminal)?;
        modes.local_modes -= LocalModes::ECHO | LocalModes::ICANON | LocalModes::ISIG | LocalModes::IEXTEN;
        modes.input_modes -= InputModes::ICRNL | InputModes::IXON;
        termios::tcsetattr(&terminal, OptionalActions::Now, &modes)?;
        let editor = Command::new(own_program())
            .args(&server.class.editor_arguments)
            .env_clear()
            .envs(&self.environment)
            .env(PUZZLES_VARIABLE, &server.class.puzzles)
            .current_dir("/")
            .kill_on_drop(true)
            .spawn(terminal)?;
        Ok((pty, editor))
    }

    async fn relay(&mut self, pty: &mut Pty, mut size: watch::Receiver<Size>, server: &Server) -> Parting {
        let (mut screen, mut keyboard) = pty.split();
        let frames = async {
            let mut buffer = vec![0; CHUNK];
            while let Ok(count @ 1..) = screen.read(&mut buffer).await {
                match timeout(server.class.stall_limit, self.output.data(&buffer[..count])).await {
                    Ok(Ok(())) => {}
                    Ok(Err(_)) => return Parting::ClientGone,
                    Err(_) => return Parting::Stalled,
                }
            }
            Parting::EditorEnded
        };
        let keys = async {
            loop {
                tokio::select! {
                    biased;
                    Ok(()) = size.changed() => drop(keyboard.resize(size.borrow().0)),
                    bytes = self.input.recv() => match bytes {
                        Some(bytes) => drop(keyboard.write_all(&bytes).await),
                        None => return Parting::ClientGone,
                    },
                }
            }
        };
        let mut closing = server.closing.clone();
        let parting = tokio::select! {
            parting = frames => parting,
            parting = keys => parting,
            _ = closing.changed() => Parting::ServerClosing,
        };
        self.input.close();
        parting
    }
}
