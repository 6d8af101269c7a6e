//! One student's visit: a seat, an editor on it, and the bytes between that and the client.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::pin::pin;
use std::time::Duration;

use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::sync::{mpsc, oneshot, watch};
use tokio::time::timeout;

use super::code::Throttle;
use super::editor::{Editor, Size};
use super::mailbox::Line;
use super::register::Claim;
use super::room::{Dismissal, Ticket};
use super::{Access, Server, log};
use crate::app::{ClassEvent, ClassRequest, SeatAccess};
use crate::link::{FromServer, ToServer};
use crate::terminal::{DUMB_ADVICE, RESTORE};
use crate::user_data::SeatId;

/// In bytes. Output is read from the editor only as the client takes it, this much at a time.
const CHUNK: usize = 8192;

/// How long an editor has to leave once it is told to, or its terminal has gone.
const GRACE: Duration = Duration::from_secs(2);

pub(super) struct Visit {
    /// Already printable.
    pub user: String,
    pub peer: SocketAddr,
    pub claim: Claim,
    pub throttle: Throttle,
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
    Quit,
    EditorFailed,
    ClientGone,
    Stalled,
    Moved(SeatId),
    TooManyCodes,
    Dismissed(Dismissal),
    ServerClosing,
}

impl Parting {
    /// For the log, for the student, and the exit status.
    fn words(self) -> (&'static str, &'static str, u32) {
        match self {
            Self::Quit => ("", "Your work is kept in your seat, which its code reopens.", 0),
            Self::EditorFailed => (": the editor failed", "The editor ended unexpectedly. Please connect again.", 1),
            Self::ClientGone => (": the connection dropped", "", 1),
            Self::Stalled => (": the client stopped reading", "", 1),
            Self::Moved(_) => (" for another seat", "", 0),
            Self::TooManyCodes => {
                (": too many wrong codes", "Too many wrong codes. Your teacher can look yours up.", 1)
            }
            Self::Dismissed(Dismissal::TakenOver) => {
                (": the seat was reopened", "Your seat was opened from another connection, and goes on there.", 0)
            }
            Self::Dismissed(Dismissal::Removed) => (": removed", "The teacher has removed you from the class.", 1),
            Self::ServerClosing => {
                (": the server is stopping", "The class is over, and the server has stopped. Goodbye!", 0)
            }
        }
    }
}

impl Visit {
    pub async fn run(mut self, server: &Server) {
        let mut size = match (self.refusal, self.size.take()) {
            (Some(refusal), _) => return self.refuse(refusal).await,
            (None, None) => {
                return self.refuse("The Sudoku editor needs a terminal. Connect from one, or with ssh -t.").await;
            }
            _ if self.environment.get("TERM").is_some_and(|term| term == "dumb") => {
                return self.refuse(&format!("The Sudoku editor needs a terminal; {DUMB_ADVICE}.")).await;
            }
            (None, Some(size)) => size,
        };
        let access = match server.class.access {
            Access::Passcode => SeatAccess::Password,
            Access::Keys(_) => SeatAccess::Key,
            Access::Open => SeatAccess::Prompt,
        };
        loop {
            let admitted = server.room().admit(&self.user, &self.claim, access);
            let (ticket, dismissal) = match admitted {
                Ok(admitted) => admitted,
                Err(why) => return self.refuse(why).await,
            };
            let who = format!("{:?} from {}", ticket.name, self.peer);
            log(&format!("{who} joined ({} here)", server.room().headcount()));
            let parting = self.attend(&ticket, dismissal, &mut size, server).await;
            let moves_to = if let Parting::Moved(id) = parting { Some(id) } else { None };
            server.room().leave(&ticket, moves_to);
            let (how, farewell, status) = parting.words();
            log(&format!("{who} left{how} ({} here)", server.room().headcount()));
            match moves_to {
                Some(id) => self.claim = Claim::Code(id),
                None if farewell.is_empty() || matches!(parting, Parting::Dismissed(_)) => {
                    return self.end(farewell, status).await;
                }
                None => return self.end(&format!("{farewell}\r\nSeat code: {}", ticket.code), status).await,
            }
        }
    }

    async fn refuse(&mut self, why: &str) {
        log(&format!("{:?} from {} was turned away: {why}", self.user, self.peer));
        let _ = timeout(GRACE, self.output.extended_data_bytes(1, format!("{why}\r\n"))).await;
        self.end("", 1).await;
    }

    async fn end(&mut self, farewell: &str, status: u32) {
        self.input.close();
        let goodbye = async {
            if !farewell.is_empty() {
                self.output.data_bytes(format!("{farewell}\r\n")).await?;
            }
            self.output.exit_status(status).await?;
            self.output.eof().await?;
            self.output.close().await
        };
        let _ = timeout(GRACE, goodbye).await;
    }

    /// Runs an editor on a seat. When this returns, the editor is gone and the terminal is as it was.
    async fn attend(
        &mut self,
        ticket: &Ticket,
        dismissal: oneshot::Receiver<Dismissal>,
        size: &mut watch::Receiver<Size>,
        server: &Server,
    ) -> Parting {
        let started = Editor::start(&server.class.editor_arguments, &self.environment, *size.borrow(), &ticket.mailbox);
        let Ok(mut editor) = started.inspect_err(|error| log(&format!("cannot start an editor: {error}"))) else {
            return Parting::EditorFailed;
        };
        // On the ordinary screen, where it stays after the editor has gone.
        let _ = timeout(GRACE, self.output.data_bytes(format!("Seat code: {}\r\n", ticket.code))).await;
        let parting = self.relay(&mut editor, ticket, dismissal, size, server).await;

        // Losing its terminal makes the editor stop its solver and leave. Its last changes may still be on the line.
        let Editor { pty, mut process, mut line } = editor;
        drop(pty);
        let ending = async {
            while let Some(message) = line.receive().await {
                server.room().hear_student(ticket, message);
            }
            process.wait().await
        };
        let has_left_well =
            timeout(GRACE, ending).await.is_ok_and(|status| status.is_ok_and(|status| status.success()));
        let _ = process.kill().await;
        match parting {
            _ if has_left_well => return parting,
            Parting::ClientGone | Parting::Stalled => {}
            _ => drop(timeout(GRACE, self.output.data_bytes(RESTORE)).await),
        }
        if matches!(parting, Parting::Quit) { Parting::EditorFailed } else { parting }
    }

    async fn relay(
        &mut self,
        Editor { pty, line, .. }: &mut Editor,
        ticket: &Ticket,
        dismissal: oneshot::Receiver<Dismissal>,
        size: &mut watch::Receiver<Size>,
        server: &Server,
    ) -> Parting {
        let (mut screen, mut keyboard) = pty.split();
        let mut frames = pin!(async {
            let mut buffer = vec![0; CHUNK];
            while let Ok(count @ 1..) = screen.read(&mut buffer).await {
                match timeout(server.class.stall_limit, self.output.data(&buffer[..count])).await {
                    Ok(Ok(())) => {}
                    Ok(Err(_)) => return Parting::ClientGone,
                    Err(_) => return Parting::Stalled,
                }
            }
            Parting::Quit
        });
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
            parting = &mut frames => return parting,
            parting = keys => return parting,
            Some(parting) = listen(line, ticket, &mut self.throttle, server) => parting,
            Ok(why) = dismissal => Parting::Dismissed(why),
            _ = closing.changed() => Parting::ServerClosing,
        };
        // An editor that leaves by itself gives the terminal back, and leaves the student their puzzle.
        ticket.mailbox.post(FromServer::Close(None));
        let _ = timeout(GRACE, frames).await;
        parting
    }
}

/// Passes on what the editor says, until that ends the visit or the editor has gone.
async fn listen(line: &mut Line, ticket: &Ticket, throttle: &mut Throttle, server: &Server) -> Option<Parting> {
    loop {
        let message = line.receive().await?;
        let ToServer::Request(ClassRequest::Reopen(code)) = message else {
            server.room().hear_student(ticket, message);
            continue;
        };
        let seat = server.room().register.seat_with_code(&code);
        if let Some(id) = seat {
            return Some(Parting::Moved(id));
        }
        log(&format!("{:?} gave a wrong seat code", ticket.name));
        if !throttle.punish().await {
            return Some(Parting::TooManyCodes);
        }
        ticket.mailbox.post(ClassEvent::Warning("No seat has that code. Your teacher can look yours up.".into()));
    }
}
