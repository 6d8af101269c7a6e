//! SSH: each connection gets this same binary, restricted, on a pseudo-terminal of its own.

mod access;
mod connection;
mod host_key;
mod input_guard;
mod visit;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::net::{SocketAddr, TcpListener};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use russh::keys::PrivateKey;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use tokio::signal::unix::{SignalKind, signal};
use tokio::sync::{Semaphore, watch};
use tokio::task::JoinSet;

pub(crate) use access::Access;
pub(crate) use host_key::load_or_create_host_key;

/// In bytes, in one paste.
pub(crate) const LONGEST_PASTE: usize = 64 << 10;

/// Carries the teacher's puzzles to each editor, which reads no files.
pub(crate) const PUZZLES_VARIABLE: &str = "SUDOKU_TRANSPORT_PUZZLES";

/// Connections that may be logging in, beyond the seats.
const MOST_WAITING: usize = 256;

/// How long the goodbyes may take.
const FAREWELL: Duration = Duration::from_secs(3);

/// What every connection shares.
pub(crate) struct Class {
    pub access: Access,
    pub seats: usize,
    pub login_limit: Duration,
    /// How long a client may leave its output unread.
    pub stall_limit: Duration,
    /// Every editor starts in the ASCII look.
    pub is_ascii: bool,
    /// What each student's editor is started with.
    pub editor_arguments: Vec<OsString>,
    pub puzzles: String,
}

struct Server {
    class: Class,
    config: Arc<russh::server::Config>,
    seats: Semaphore,
    closing: watch::Receiver<bool>,
}

/// One line of the server's log. Any user's text in it must already be printable.
fn log(text: &str) {
    let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let _ = writeln!(io::stderr(), "{:02}:{:02}:{:02}Z {text}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
}

/// Serves until a signal says to stop. `announce` is called once connections can be made.
pub(crate) fn run(
    listener: TcpListener,
    host_key: PrivateKey,
    class: Class,
    announce: impl FnOnce(SocketAddr),
) -> io::Result<()> {
    // A student takes three descriptors, and the usual soft limit is too low for a large class.
    let most = getrlimit(Resource::Nofile).maximum;
    let _ = setrlimit(Resource::Nofile, Rlimit { current: most.or(Some(10_240)), maximum: most });
    listener.set_nonblocking(true)?;
    rustix::net::listen(&listener, 1024)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        let (close, closing) = watch::channel(false);
        let config = Arc::new(connection::config(host_key, &class));
        let server = Arc::new(Server { seats: Semaphore::new(class.seats), class, config, closing });
        let (mut interrupt, mut terminate) = (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
        let mut hang_up = signal(SignalKind::hangup())?;
        // Under nohup the output is no terminal, and a hang-up must not end the class.
        let is_attached = io::stdout().is_terminal() || io::stderr().is_terminal();
        announce(listener.local_addr()?);

        let mut connections = JoinSet::new();
        loop {
            tokio::select! {
                _ = interrupt.recv() => break,
                _ = terminate.recv() => break,
                _ = hang_up.recv(), if is_attached => break,
                Some(_) = connections.join_next() => {}
                accepted = listener.accept() => match accepted {
                    Ok((socket, _)) if connections.len() >= server.class.seats + MOST_WAITING => {
                        let _ = socket.try_write(b"This server is full.\r\n");
                    }
                    Ok((socket, peer)) => drop(connections.spawn(connection::serve(Arc::clone(&server), socket, peer))),
                    Err(error) => {
                        log(&format!("cannot accept a connection: {error}"));
                        tokio::time::sleep(Duration::from_millis(200)).await;
                    }
                },
            }
        }
        drop(listener);
        close.send_replace(true);
        let _ = tokio::time::timeout(FAREWELL, async { while connections.join_next().await.is_some() {} }).await;
        log("the server has stopped");
        Ok(())
    })
}
