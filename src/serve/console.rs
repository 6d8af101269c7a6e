//! The socket in the class's folder, through which `console` and `results` reach the server.

use std::os::unix::fs::PermissionsExt;
use std::sync::Arc;
use std::time::Duration;
use std::{fs, io};

use tokio::net::{UnixListener, UnixStream};

use super::mailbox::Mailbox;
use super::{Access, Server};
use crate::app::ClassEvent;
use crate::link::{DIALECT, FromServer, Role, SOCKET, ToServer, at_socket};
use crate::storage::ClassFolder;

/// How often the roster's minutes are brought up to date.
const TICK: Duration = Duration::from_secs(15);

/// The folder is this server's, so a socket in it is a dead server's.
pub(super) fn listen(folder: &ClassFolder) -> io::Result<UnixListener> {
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
    let mailbox = Mailbox::default();
    let mut line = mailbox.connect(socket);
    match line.receive().await {
        Some(ToServer::Hello { dialect, role: Role::Console }) if dialect == DIALECT => {
            let mut room = server.room();
            let entry = match server.class.access {
                Access::Passcode => format!("Passcode: {}", room.register.passcode),
                Access::Keys(_) => "Entry by key".into(),
                Access::Open => "Open to anyone".into(),
            };
            room.admit_teacher(&mailbox, entry);
            if !server.notices.is_empty() {
                mailbox.post(ClassEvent::Warning(server.notices.join(" ")));
            }
        }
        Some(ToServer::Hello { dialect, role: Role::Results }) if dialect == DIALECT => {
            server.room().post_roster(&mailbox);
            mailbox.post(FromServer::Close(None));
        }
        _ => {
            mailbox.post(FromServer::Close(Some("another version of this program runs the class; use that one".into())))
        }
    }
    let mut tick = tokio::time::interval(TICK);
    loop {
        tokio::select! {
            _ = tick.tick() => server.room().report_present(),
            message = line.receive() => {
                let mut room = server.room();
                match (message, room.is_teacher(&mailbox)) {
                    (Some(message), true) => room.hear_teacher(message),
                    (Some(_), false) => {}
                    (None, true) => return room.dismiss_teacher(""),
                    (None, false) => return,
                }
            }
        }
    }
}
