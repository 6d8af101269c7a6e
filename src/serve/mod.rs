//! A class over SSH: each student gets a seat, and this same binary, restricted, on a pseudo-terminal of its own.

mod access;
mod class_records;
mod classroom;
mod client_probe;
mod console_socket;
mod editor_process;
mod folder_writer;
mod host_key;
mod input_limit;
mod login_codes;
mod outbox;
mod shared_screen;
mod ssh_connection;
mod student_session;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::net::{SocketAddr, TcpListener};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use russh::keys::PrivateKey;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use tokio::signal::unix::{SignalKind, signal};
use tokio::sync::watch;
use tokio::task::JoinSet;

pub(crate) use access::Access;
pub(crate) use class_records::Enrolment;
pub(crate) use classroom::Materials;
pub(crate) use host_key::load_or_create_host_key;

use crate::app::ClassEvent;
use crate::storage::{ClassContents, ClassFolder};
use class_records::ClassRecords;
use classroom::Classroom;

/// In bytes, in one paste.
pub(crate) const LONGEST_PASTE: usize = 64 << 10;

/// Connections that may be logging in, beyond the students.
const MAX_WAITING: usize = 256;

/// Connections that the system holds until they are accepted. A whole class may come at once.
const LISTEN_BACKLOG: i32 = 1024;

/// How long the goodbyes may take.
const SHUTDOWN_LIMIT: Duration = Duration::from_secs(5);

/// What every connection shares.
pub(crate) struct ClassSettings {
    pub access: Access,
    /// The most students at once.
    pub capacity: usize,
    pub login_limit: Duration,
    /// How long a client may leave its output unread.
    pub stall_limit: Duration,
    /// Every editor starts in the ASCII look.
    pub is_ascii: bool,
    /// What each student's editor is started with.
    pub editor_arguments: Vec<OsString>,
}

/// The class as the server opens it.
pub(crate) struct Opening {
    pub address: SocketAddr,
    /// `None` if it lets nobody in.
    pub passcode: Option<String>,
    pub seats: usize,
    pub homework: usize,
    /// `None` if no list was given.
    pub enrolment: Option<Enrolment>,
}

struct Server {
    class: ClassSettings,
    config: Arc<russh::server::Config>,
    classroom: Mutex<Classroom>,
    /// What was wrong with the class's folder at the start.
    notices: Vec<String>,
    closing: watch::Receiver<bool>,
}

impl Server {
    fn classroom(&self) -> MutexGuard<'_, Classroom> {
        self.classroom.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `None` says that the class's folder can be written again.
    fn report_write_failure(&self, warning: Option<String>) {
        match &warning {
            Some(text) => log(&format!("warning: {text}")),
            None => log("seats are being saved again"),
        }
        self.classroom().tell_teacher(|| ClassEvent::Trouble(warning));
    }
}

/// One line of the server's log. Any user's text in it must already be printable.
fn log(text: &str) {
    let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let _ = writeln!(io::stderr(), "{:02}:{:02}:{:02}Z {text}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
}

/// Serves until a signal says to stop. `announce` is called once connections can be made. `folder` must have been
/// claimed, and is `None` if there is nowhere to keep a class.
pub(crate) fn run(
    listener: TcpListener,
    host_key: PrivateKey,
    mut class: ClassSettings,
    materials: Materials,
    folder: Option<&ClassFolder>,
    announce: impl FnOnce(Opening),
) -> anyhow::Result<()> {
    raise_open_file_limit();
    listener.set_nonblocking(true)?;
    rustix::net::listen(&listener, LISTEN_BACKLOG)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let _inside = runtime.enter();

    let mut contents = folder.map_or(Ok(ClassContents::default()), ClassFolder::read)?;
    let mut notices = contents.set_damaged_aside();
    let console = folder.and_then(|folder| console_socket::listen(folder).map_err(|notice| notices.push(notice)).ok());
    let (records, enrolment) = open_records(folder, contents, &materials, &mut notices)?;
    if records.has_class_list() && matches!(class.access, Access::Passcode) {
        class.access = Access::SeatCodes;
    }
    let opening = Opening {
        address: listener.local_addr()?,
        passcode: matches!(class.access, Access::Passcode).then(|| records.passcode.clone()),
        seats: records.seats().len(),
        homework: records.homework().len(),
        enrolment,
    };
    let (close, closing) = watch::channel(false);
    let server = Arc::new(Server {
        config: Arc::new(ssh_connection::config(host_key, &class)),
        classroom: Mutex::new(Classroom::new(records, materials, class.capacity)),
        class,
        notices,
        closing,
    });

    let listener = tokio::net::TcpListener::from_std(listener)?;
    let announce = || {
        announce(opening);
        server.notices.iter().for_each(|notice| log(&format!("warning: {notice}")));
    };
    let connections = runtime.block_on(accept_until_stopped(&server, listener, console, announce))?;
    server.classroom().disconnect_teacher("The server has stopped.");
    close.send_replace(true);
    runtime.block_on(wait_for_goodbyes(connections));
    if let Some(folder) = folder {
        console_socket::close(folder);
    }
    let is_saved = server.classroom().records.writer.finish();
    log(if is_saved { "the server has stopped" } else { "the server has stopped, and not all seats were saved" });
    Ok(())
}

/// With the teacher's list and homework added. All of it is written to the folder before anyone is told of a code.
fn open_records(
    folder: Option<&ClassFolder>,
    contents: ClassContents,
    materials: &Materials,
    notices: &mut Vec<String>,
) -> anyhow::Result<(ClassRecords, Option<Enrolment>)> {
    let mut records = ClassRecords::new(folder.cloned(), contents);
    let added = add_materials(&mut records, materials, notices);
    if !materials.students.is_empty() || !materials.homework.is_empty() {
        records.writer.wait_for_backlog();
    }
    let enrolment = added.map_err(|reason| anyhow::anyhow!("the server was not started: {reason}"))?;
    Ok((records, enrolment))
}

fn add_materials(
    records: &mut ClassRecords,
    materials: &Materials,
    notices: &mut Vec<String>,
) -> Result<Option<Enrolment>, String> {
    let enrolment = Some(records.enrol(&materials.students)?).filter(|_| !materials.students.is_empty());
    if enrolment.is_some_and(|enrolment| enrolment.matches_nobody) {
        notices.push(
            "no ID on this list was in the class, so everyone on it got a new seat. If they had seats already, the IDs \
             come from another column than before: start with a list that has the earlier IDs, and remove the new \
             seats with x in the console"
                .into(),
        );
    }
    for homework in &materials.homework {
        let count = records.homework().len();
        let id = records.set_homework(homework.clone())?;
        let title = &records.homework()[&id].title;
        if records.homework().len() > count && *title != homework.title {
            notices.push(format!(
                "{:?} was set before with other numbers or another starting rule, and stays. This table is a second \
                 homework, {title:?}. Press h in the console to delete the one that you do not want",
                homework.title
            ));
        }
    }
    Ok(enrolment)
}

/// A student takes four descriptors, and the usual soft limit is too low for a large class.
fn raise_open_file_limit() {
    let most = getrlimit(Resource::Nofile).maximum;
    let _ = setrlimit(Resource::Nofile, Rlimit { current: most.or(Some(10_240)), maximum: most });
}

async fn wait_for_goodbyes(mut connections: JoinSet<()>) {
    let _ = tokio::time::timeout(SHUTDOWN_LIMIT, async { while connections.join_next().await.is_some() {} }).await;
}

/// Returns the connections that are still open.
async fn accept_until_stopped(
    server: &Arc<Server>,
    listener: tokio::net::TcpListener,
    console: Option<tokio::net::UnixListener>,
    announce: impl FnOnce(),
) -> io::Result<JoinSet<()>> {
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    let mut hang_up = signal(SignalKind::hangup())?;
    // Past a limit on the size of files, a write must fail, and not end the class.
    let _too_large = signal(SignalKind::from_raw(signal_hook::consts::SIGXFSZ))?;
    // Under nohup the output is no terminal, and a hang-up must not end the class.
    let is_attached = io::stdout().is_terminal() || io::stderr().is_terminal();
    let mut write_failure = server.classroom().records.writer.write_failure.clone();
    announce();

    let mut connections = JoinSet::new();
    loop {
        let accepted = tokio::select! {
            _ = interrupt.recv() => return Ok(connections),
            _ = terminate.recv() => return Ok(connections),
            _ = hang_up.recv(), if is_attached => return Ok(connections),
            Some(_) = connections.join_next() => Ok(()),
            Ok(()) = write_failure.changed() => {
                server.report_write_failure(write_failure.borrow_and_update().clone());
                Ok(())
            }
            Some(accepted) = async { Some(console.as_ref()?.accept().await) } => {
                accepted.map(|(socket, _)| drop(connections.spawn(console_socket::serve(Arc::clone(server), socket))))
            }
            accepted = listener.accept() => accepted.map(|(socket, peer)| {
                if connections.len() >= server.class.capacity + MAX_WAITING {
                    let _ = socket.try_write(b"This server is full.\r\n");
                } else {
                    connections.spawn(ssh_connection::serve(Arc::clone(server), socket, peer));
                }
            }),
        };
        if let Err(error) = accepted {
            log(&format!("cannot accept a connection: {error}"));
            tokio::time::sleep(Duration::from_millis(200)).await;
        }
    }
}
