//! The socket in the class's folder, through which `console` and `results` reach the server.

use std::os::unix::fs::PermissionsExt;
use std::sync::Arc;
use std::time::Duration;
use std::{fs, io};

use tokio::net::{UnixListener, UnixStream};

use super::outbox::Outbox;
use super::{Access, Server};
use crate::app::ClassEvent;
use crate::class_protocol::{FromServer, PROTOCOL_VERSION, SOCKET, SocketClient, ToServer, at_socket};
use crate::storage::{ClassFolder, cause, shown};

/// How often the roster's minutes are brought up to date.
const ROSTER_REFRESH: Duration = Duration::from_secs(15);

/// The error is a notice for the teacher.
pub(super) fn listen(folder: &ClassFolder) -> Result<UnixListener, String> {
    bind(folder).map_err(|error| {
        format!("There can be no console, as its socket cannot be made in {}: {}.", shown(&folder.0), cause(&error))
    })
}

/// The folder is this server's, so a socket in it is a dead server's.
fn bind(folder: &ClassFolder) -> io::Result<UnixListener> {
    close(folder);
    let listener = at_socket(folder, |path| UnixListener::bind(path))?;
    fs::set_permissions(folder.0.join(SOCKET), fs::Permissions::from_mode(0o600))?;
    Ok(listener)
}

pub(super) fn close(folder: &ClassFolder) {
    let _ = fs::remove_file(folder.0.join(SOCKET));
}

/// Runs until the other side has closed.
pub(super) async fn serve(server: Arc<Server>, socket: UnixStream) {
    let outbox = Outbox::default();
    let mut link = outbox.connect(socket);
    match link.receive().await {
        Some(ToServer::Hello { dialect, role: SocketClient::Console }) if dialect == PROTOCOL_VERSION => {
            admit_teacher(&server, &outbox)
        }
        Some(ToServer::Hello { dialect, role: SocketClient::Results }) if dialect == PROTOCOL_VERSION => {
            server.classroom().send_roster(&outbox);
            outbox.post(FromServer::Close(None));
        }
        _ => {
            outbox.post(FromServer::Close(Some("another version of this program runs the class; use that one".into())))
        }
    }
    let mut tick = tokio::time::interval(ROSTER_REFRESH);
    loop {
        tokio::select! {
            _ = tick.tick() => server.classroom().refresh_roster(),
            message = link.receive() => {
                let mut classroom = server.classroom();
                match (message, classroom.is_teacher(&outbox)) {
                    (Some(message), true) => classroom.handle_teacher_message(message),
                    (Some(_), false) => {}
                    (None, true) => return classroom.disconnect_teacher(""),
                    (None, false) => return,
                }
            }
        }
    }
}

fn admit_teacher(server: &Server, outbox: &Outbox) {
    let mut classroom = server.classroom();
    let entry = match server.class.access {
        Access::Passcode => format!("Passcode: {}", classroom.records.passcode),
        Access::SeatCodes => "Entry by seat code".into(),
        Access::Keys(_) => "Entry by key".into(),
        Access::Open => "Open to anyone".into(),
    };
    classroom.admit_teacher(outbox, entry);
    if !server.notices.is_empty() {
        outbox.post(ClassEvent::Warning(server.notices.join(" ")));
    }
}
