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

use super::class_records::Claim;
use super::classroom::{DisconnectReason, SeatLease};
use super::editor_process::{EditorProcess, TerminalSize};
use super::login_codes::Throttle;
use super::outbox::EditorLink;
use super::{Access, Server, log};
use crate::app::{ClassEvent, ClassRequest, SeatAccess};
use crate::link::{FromServer, ToServer};
use crate::terminal::{DUMB_ADVICE, RESTORE};
use crate::user_data::SeatId;

/// In bytes. Output is read from the editor only as the client takes it, this much at a time.
const CHUNK: usize = 8192;

/// How long an editor has to leave once it is told to, or its terminal has gone.
const GRACE: Duration = Duration::from_secs(2);

pub(super) struct StudentSession {
    /// Already printable.
    pub user: String,
    pub peer: SocketAddr,
    pub claim: Claim,
    pub throttle: Throttle,
    pub output: ChannelWriteHalf<Msg>,
    /// Closes when the client is gone.
    pub input: mpsc::Receiver<Vec<u8>>,
    /// `None` if the client has no terminal.
    pub size: Option<watch::Receiver<TerminalSize>>,
    pub environment: BTreeMap<&'static str, String>,
    pub refusal: Option<&'static str>,
}

#[derive(Clone, Copy)]
enum SessionEnd {
    Quit,
    EditorFailed,
    ClientGone,
    Stalled,
    Moved(SeatId),
    TooManyCodes,
    Dismissed(DisconnectReason),
    ServerClosing,
}

impl SessionEnd {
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
            Self::Dismissed(DisconnectReason::TakenOver) => {
                (": the seat was reopened", "Your seat was opened from another connection, and goes on there.", 0)
            }
            Self::Dismissed(DisconnectReason::Removed) => {
                (": removed", "The teacher has removed you from the class.", 1)
            }
            Self::ServerClosing => {
                (": the server is stopping", "The class is over, and the server has stopped. Goodbye!", 0)
            }
        }
    }
}

impl StudentSession {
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
            let admitted = server.classroom().admit(&self.user, &self.claim, access);
            let (lease, disconnected) = match admitted {
                Ok(admitted) => admitted,
                Err(why) => return self.refuse(why).await,
            };
            let who = format!("{:?} from {}", lease.name, self.peer);
            log(&format!("{who} joined ({} here)", server.classroom().headcount()));
            let end = self.attend(&lease, disconnected, &mut size, server).await;
            let moves_to = if let SessionEnd::Moved(id) = end { Some(id) } else { None };
            server.classroom().leave(&lease, moves_to);
            let (how, farewell, status) = end.words();
            log(&format!("{who} left{how} ({} here)", server.classroom().headcount()));
            match moves_to {
                Some(id) => self.claim = Claim::Code(id),
                None if farewell.is_empty() || matches!(end, SessionEnd::Dismissed(_)) => {
                    return self.end(farewell, status).await;
                }
                None => return self.end(&format!("{farewell}\r\nSeat code: {}", lease.code), status).await,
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
        lease: &SeatLease,
        disconnected: oneshot::Receiver<DisconnectReason>,
        size: &mut watch::Receiver<TerminalSize>,
        server: &Server,
    ) -> SessionEnd {
        let started =
            EditorProcess::start(&server.class.editor_arguments, &self.environment, *size.borrow(), &lease.outbox);
        let Ok(mut editor) = started.inspect_err(|error| log(&format!("cannot start an editor: {error}"))) else {
            return SessionEnd::EditorFailed;
        };
        // On the ordinary screen, where it stays after the editor has gone.
        let _ = timeout(GRACE, self.output.data_bytes(format!("Seat code: {}\r\n", lease.code))).await;
        let end = self.relay(&mut editor, lease, disconnected, size, server).await;

        // Losing its terminal makes the editor stop its solver and leave. Its last changes may still be on the line.
        let EditorProcess { pty, mut process, mut link } = editor;
        drop(pty);
        let ending = async {
            while let Some(message) = link.receive().await {
                server.classroom().handle_student_message(lease, message);
            }
            process.wait().await
        };
        let has_left_well =
            timeout(GRACE, ending).await.is_ok_and(|status| status.is_ok_and(|status| status.success()));
        let _ = process.kill().await;
        match end {
            _ if has_left_well => return end,
            SessionEnd::ClientGone | SessionEnd::Stalled => {}
            _ => drop(timeout(GRACE, self.output.data_bytes(RESTORE)).await),
        }
        if matches!(end, SessionEnd::Quit) { SessionEnd::EditorFailed } else { end }
    }

    async fn relay(
        &mut self,
        EditorProcess { pty, link, .. }: &mut EditorProcess,
        lease: &SeatLease,
        disconnected: oneshot::Receiver<DisconnectReason>,
        size: &mut watch::Receiver<TerminalSize>,
        server: &Server,
    ) -> SessionEnd {
        let (mut screen, mut keyboard) = pty.split();
        let mut frames = pin!(async {
            let mut buffer = vec![0; CHUNK];
            while let Ok(count @ 1..) = screen.read(&mut buffer).await {
                match timeout(server.class.stall_limit, self.output.data(&buffer[..count])).await {
                    Ok(Ok(())) => {}
                    Ok(Err(_)) => return SessionEnd::ClientGone,
                    Err(_) => return SessionEnd::Stalled,
                }
            }
            SessionEnd::Quit
        });
        let keys = async {
            loop {
                tokio::select! {
                    biased;
                    Ok(()) = size.changed() => drop(keyboard.resize(size.borrow().0)),
                    bytes = self.input.recv() => match bytes {
                        Some(bytes) => drop(keyboard.write_all(&bytes).await),
                        None => return SessionEnd::ClientGone,
                    },
                }
            }
        };
        let mut closing = server.closing.clone();
        let end = tokio::select! {
            end = &mut frames => return end,
            end = keys => return end,
            Some(end) = listen(link, lease, &mut self.throttle, server) => end,
            Ok(why) = disconnected => SessionEnd::Dismissed(why),
            _ = closing.changed() => SessionEnd::ServerClosing,
        };
        // An editor that leaves by itself gives the terminal back, and leaves the student their puzzle.
        lease.outbox.post(FromServer::Close(None));
        let _ = timeout(GRACE, frames).await;
        end
    }
}

/// Passes on what the editor says, until that ends the visit or the editor has gone.
async fn listen(
    link: &mut EditorLink,
    lease: &SeatLease,
    throttle: &mut Throttle,
    server: &Server,
) -> Option<SessionEnd> {
    loop {
        let message = link.receive().await?;
        let ToServer::Request(ClassRequest::Reopen(code)) = message else {
            server.classroom().handle_student_message(lease, message);
            continue;
        };
        let seat = server.classroom().records.seat_with_code(&code);
        if let Some(id) = seat {
            return Some(SessionEnd::Moved(id));
        }
        log(&format!("{:?} gave a wrong seat code", lease.name));
        if !throttle.delay_after_wrong_code().await {
            return Some(SessionEnd::TooManyCodes);
        }
        lease.outbox.post(ClassEvent::Warning("No seat has that code. Your teacher can look yours up.".into()));
    }
}
