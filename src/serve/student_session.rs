//! One student's session: a seat, an editor on it, and the bytes between that and the client.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::pin::pin;
use std::time::Duration;

use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::sync::{mpsc, oneshot, watch};
use tokio::time::timeout;

use super::classroom::{Admission, DisconnectReason, Login, Newcomer, SeatLease, find_silent};
use super::client_probe::ClientProbe;
use super::editor_process::{EditorProcess, TerminalSize};
use super::login_codes::Throttle;
use super::outbox::EditorLink;
use super::{Access, Server, log};
use crate::app::{ClassEvent, ClassRequest, SeatAccess};
use crate::class_protocol::{FromServer, ToServer};
use crate::storage::MAX_SEAT_WORK;
use crate::terminal::{DUMB_ADVICE, RESTORE};
use crate::user_data::SeatId;

/// In bytes. Output is read from the editor only as the client takes it, this much at a time.
const CHUNK: usize = 8192;

/// How long an editor has to leave once it is told to, or its terminal has gone.
const GRACE: Duration = Duration::from_secs(2);

pub(super) struct StudentSession {
    pub login: Login,
    pub peer: SocketAddr,
    pub probe: ClientProbe,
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
    Disconnected(DisconnectReason),
    ServerClosing,
}

impl SessionEnd {
    /// What follows "left" in the log.
    fn log_suffix(self) -> &'static str {
        match self {
            Self::Quit => "",
            Self::EditorFailed => ": the editor failed",
            Self::ClientGone => ": the connection dropped",
            Self::Stalled => ": the client stopped reading",
            Self::Moved(_) => " for another seat",
            Self::TooManyCodes => ": too many wrong codes",
            Self::Disconnected(DisconnectReason::TakenOver) => ": the seat was reopened",
            Self::Disconnected(DisconnectReason::Silent) => ": the client did not answer, and the server is full",
            Self::Disconnected(DisconnectReason::Removed) => ": removed",
            Self::ServerClosing => ": the server is stopping",
        }
    }

    /// What the student is told, if they are there to read it.
    fn farewell(self, seat_code: &str, has_unkept_work: bool) -> Option<String> {
        let with_code = |text: &str| format!("{text}\r\nSeat code: {seat_code}");
        Some(match self {
            Self::ClientGone | Self::Stalled | Self::Moved(_) => return None,
            Self::Quit if has_unkept_work => with_code(&format!(
                "Your last puzzle and table are not kept: they are over the {} MiB of a seat.\r\n\
                 The seat has your earlier work, and its code reopens it.",
                MAX_SEAT_WORK >> 20
            )),
            Self::Quit => with_code("Your work is kept in your seat, which its code reopens."),
            Self::EditorFailed => with_code("The editor ended unexpectedly. Please connect again."),
            Self::TooManyCodes => with_code("Too many wrong codes. Your teacher can look yours up."),
            Self::ServerClosing => with_code("The class is over, and the server has stopped. Goodbye!"),
            Self::Disconnected(DisconnectReason::Silent) => with_code(
                "The server is full and your computer did not answer, so its place was given away.\r\n\
                 To go back to your seat, connect, press Ctrl-K and type its code.",
            ),
            Self::Disconnected(DisconnectReason::TakenOver) => {
                "Your seat was opened from another connection, and goes on there.".into()
            }
            Self::Disconnected(DisconnectReason::Removed) => "The teacher has removed you from the class.".into(),
        })
    }

    fn exit_status(self) -> u32 {
        match self {
            Self::Quit | Self::Moved(_) | Self::Disconnected(DisconnectReason::TakenOver) | Self::ServerClosing => 0,
            _ => 1,
        }
    }
}

impl StudentSession {
    pub async fn run(mut self, server: &Server) {
        let mut size = match self.usable_terminal() {
            Ok(size) => size,
            Err(why) => return self.refuse(&why).await,
        };
        loop {
            let Admission { lease, disconnected } = match self.ask_for_seat(server).await {
                Ok(admission) => admission,
                Err(why) => return self.refuse(why).await,
            };
            let who = format!("{:?} from {}", lease.name, self.peer);
            log(&format!("{who} joined ({} here)", server.classroom().headcount()));
            let end = self.run_editor(&lease, disconnected, &mut size, server).await;
            let moves_to = if let SessionEnd::Moved(id) = end { Some(id) } else { None };
            let has_unkept_work = server.classroom().has_unkept_work(&lease);
            server.classroom().leave(&lease, moves_to);
            log(&format!("{who} left{} ({} here)", end.log_suffix(), server.classroom().headcount()));
            if moves_to.is_none() {
                return self.close(end.farewell(&lease.code, has_unkept_work), end.exit_status()).await;
            }
            self.login.seat_by_code = moves_to;
        }
    }

    /// The size of the client's terminal. The error is for the student.
    fn usable_terminal(&mut self) -> Result<watch::Receiver<TerminalSize>, String> {
        if let Some(refusal) = self.refusal {
            return Err(refusal.into());
        }
        let size = self.size.take().ok_or("The Sudoku editor needs a terminal. Connect from one, or with ssh -t.")?;
        if self.environment.get("TERM").is_some_and(|term| term == "dumb") {
            return Err(format!("The Sudoku editor needs a terminal; {DUMB_ADVICE}."));
        }
        Ok(size)
    }

    async fn ask_for_seat(&mut self, server: &Server) -> Result<Admission, &'static str> {
        let occupants = server.classroom().occupants_to_probe(&self.login);
        let silent = find_silent(occupants).await;
        if !self.probe.is_connected() {
            return Err("The connection has ended.");
        }
        let access = match server.class.access {
            Access::Passcode | Access::SeatCodes => SeatAccess::Password,
            Access::Keys(_) => SeatAccess::Key,
            Access::Open => SeatAccess::Prompt,
        };
        server.classroom().admit(&Newcomer { login: &self.login, probe: &self.probe, access }, &silent)
    }

    async fn refuse(&mut self, why: &str) {
        log(&format!("{:?} from {} was turned away: {why}", self.login.user, self.peer));
        let _ = timeout(GRACE, self.output.extended_data_bytes(1, format!("{why}\r\n"))).await;
        self.close(None, 1).await;
    }

    async fn close(&mut self, farewell: Option<String>, status: u32) {
        self.input.close();
        let goodbye = async {
            if let Some(farewell) = farewell {
                self.output.data_bytes(format!("{farewell}\r\n")).await?;
            }
            self.output.exit_status(status).await?;
            self.output.eof().await?;
            self.output.close().await
        };
        let _ = timeout(GRACE, goodbye).await;
    }

    /// Runs an editor on a seat. When this returns, the editor is gone and the terminal is as it was.
    async fn run_editor(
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

        // Losing its terminal makes the editor stop its solver and leave. Its last changes may still be on the link.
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
        if has_left_well {
            return end;
        }
        if !matches!(end, SessionEnd::ClientGone | SessionEnd::Stalled) {
            let _ = timeout(GRACE, self.output.data_bytes(RESTORE)).await;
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
            Some(end) = handle_editor_messages(link, lease, &mut self.throttle, server) => end,
            Ok(why) = disconnected => SessionEnd::Disconnected(why),
            _ = closing.changed() => SessionEnd::ServerClosing,
        };
        // An editor that leaves by itself gives the terminal back, and leaves the student their puzzle.
        lease.outbox.post(FromServer::Close(None));
        let _ = timeout(GRACE, frames).await;
        end
    }
}

/// Passes on what the editor says, until that ends the session or the editor has gone.
async fn handle_editor_messages(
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
