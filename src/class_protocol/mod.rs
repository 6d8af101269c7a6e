//! The link between a class's server and an editor, a student's or the teacher's: a Unix socket.

mod messages;
mod picture;

use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::{env, io};

pub(crate) use messages::{EditorRole, FromServer, PROTOCOL_VERSION, SocketClient, ToServer, Welcome, WorkUpdate};
pub(crate) use picture::{Picture, Viewport};

use crate::storage::ClassFolder;
use crate::worker::framing::{self, Inbox};

/// The name of the teacher's socket in the class's folder.
pub(crate) const SOCKET: &str = "console.sock";

/// In bytes, on the least generous system.
const LONGEST_SOCKET_PATH: usize = 100;

/// Binds the class's socket, or connects to it. It may change the working directory meanwhile, so no other
/// thread may be using that.
pub(crate) fn at_socket<T>(folder: &ClassFolder, open: impl FnOnce(&Path) -> io::Result<T>) -> io::Result<T> {
    let path = folder.0.join(SOCKET);
    if path.as_os_str().len() <= LONGEST_SOCKET_PATH {
        return open(&path);
    }
    let here = env::current_dir()?;
    env::set_current_dir(&folder.0)?;
    let opened = open(Path::new(SOCKET));
    env::set_current_dir(here).and(opened)
}

/// The editor's end.
pub(crate) struct ServerConnection {
    socket: UnixStream,
    inbox: Inbox,
}

impl ServerConnection {
    /// A student's editor is given its link as standard error, since safe Rust can own no other inherited descriptor.
    pub fn inherit() -> io::Result<Self> {
        let socket = UnixStream::from(io::stderr().as_fd().try_clone_to_owned()?);
        socket.local_addr()?;
        rustix::stdio::dup2_stderr(io::stdout())?;
        Ok(Self { socket, inbox: Inbox::default() })
    }

    /// The link is silent until it has said hello.
    pub fn connect(folder: &ClassFolder) -> io::Result<Self> {
        Ok(Self { socket: at_socket(folder, |path| UnixStream::connect(path))?, inbox: Inbox::default() })
    }

    /// Another end to send on, while this one receives.
    pub fn sender(&self) -> io::Result<Self> {
        Ok(Self { socket: self.socket.try_clone()?, inbox: Inbox::default() })
    }

    /// A broken link is noticed by whoever receives.
    pub fn send(&mut self, message: &ToServer) {
        let _ = framing::write(&mut self.socket, message);
    }

    pub fn receive(&mut self) -> io::Result<FromServer> {
        loop {
            match self.inbox.take()? {
                Some(message) => return Ok(message),
                None => self.inbox.fill(&mut self.socket)?,
            }
        }
    }
}
