//! The worker's side: takes jobs from standard input until its parent is gone.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::os::fd::AsFd;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use super::framing::{self, Inbox};
use super::job_runner::JobRunner;
use super::messages::{Request, Response};
use super::{EAGER_VARIABLE, Job, wait_without_sleeping};

/// While a job runs, its replies go out together this often: waking the parent for each one costs
/// both sides more than the reply. There is always at least `Alive` to send.
const HEARTBEAT: Duration = Duration::from_millis(40);

/// A job that lasts this many heartbeats is a long one.
const LONG_JOB_HEARTBEATS: usize = 10;

/// For this long after a job, an eager worker does not sleep.
const EAGER_WAIT: Duration = Duration::from_micros(300);

/// In bytes. A fuller buffer goes out at once, and holds the job up if the parent is not reading.
const BUFFER_SIZE: usize = 16 << 10;

/// What the threads that listen, run jobs and send heartbeats have in common.
struct Shared {
    out: Mutex<BufWriter<File>>,
    busy: AtomicBool,
    stop: AtomicBool,
}

impl Shared {
    fn send(&self, response: &Response) {
        let mut out = self.out.lock().unwrap_or_else(PoisonError::into_inner);
        let can_wait = matches!(response, Response::Reply(reply) if reply.can_wait());
        if framing::write(&mut *out, response).and_then(|()| if can_wait { Ok(()) } else { out.flush() }).is_err() {
            exit_at_once();
        }
    }
}

/// Ends the process at once. A normal exit would run C++ destructors under a running CBC.
fn exit_at_once() -> ! {
    signal_hook::low_level::exit(0)
}

pub(crate) fn serve_jobs() -> io::Result<()> {
    // Replies get a descriptor of their own; what CBC prints goes with standard error, to nowhere.
    let out = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    rustix::stdio::dup2_stdout(io::stderr())?;
    // In a session of its own it never sees the terminal's Ctrl-C, and its parent decides. Linux also
    // schedules sessions as groups: with busy workers inside editors' groups, keys stalled for
    // hundreds of milliseconds.
    let _ = rustix::process::setsid();
    // A frozen worker cannot notice that its input has closed.
    #[cfg(target_os = "linux")]
    rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::KILL))?;

    let shared = Arc::new(Shared {
        out: Mutex::new(BufWriter::with_capacity(BUFFER_SIZE, out)),
        busy: false.into(),
        stop: false.into(),
    });
    let (jobs, queue) = mpsc::channel();
    let listener = Arc::clone(&shared);
    thread::spawn(move || {
        let _ = listen(&listener, &jobs);
        exit_at_once();
    });
    let heartbeat = Arc::clone(&shared);
    let heartbeat = thread::spawn(move || send_heartbeats(&heartbeat));

    let mut runner = JobRunner::default();
    let eager_wait = std::env::var_os(EAGER_VARIABLE).map_or(Duration::ZERO, |_| EAGER_WAIT);
    while let Some(job) = next_job(&queue, eager_wait) {
        shared.busy.store(true, Ordering::SeqCst);
        heartbeat.thread().unpark();
        let send = |reply| shared.send(&Response::Reply(reply));
        let outcome = runner.run(job, &send, &|| shared.stop.load(Ordering::SeqCst));
        shared.busy.store(false, Ordering::SeqCst);
        shared.send(&Response::Done(outcome));
    }
    Ok(())
}

fn next_job(queue: &mpsc::Receiver<Job>, eager_wait: Duration) -> Option<Job> {
    let mut job = None;
    wait_without_sleeping(eager_wait, || {
        job = queue.try_recv().ok();
        job.is_some()
    });
    job.or_else(|| queue.recv().ok())
}

/// Returns only when the parent has closed the pipe, which its death does too.
fn listen(shared: &Shared, jobs: &mpsc::Sender<Job>) -> io::Result<()> {
    let mut inbox = Inbox::default();
    loop {
        match inbox.take()? {
            None => inbox.fill(&mut io::stdin())?,
            Some(Request::Stop) => shared.stop.store(true, Ordering::SeqCst),
            Some(Request::Run(job)) => {
                shared.stop.store(false, Ordering::SeqCst);
                jobs.send(job).map_err(io::Error::other)?;
            }
        }
    }
}

fn send_heartbeats(shared: &Shared) {
    let mut heartbeats = 0;
    let mut should_lower_priority = true;
    loop {
        thread::sleep(HEARTBEAT);
        if shared.busy.load(Ordering::SeqCst) {
            shared.send(&Response::Alive);
            heartbeats += 1;
            if should_lower_priority && heartbeats >= LONG_JOB_HEARTBEATS {
                should_lower_priority =
                    lower_session_priority().is_err_and(|error| error.kind() == io::ErrorKind::WouldBlock);
            }
        } else {
            heartbeats = 0;
            thread::park();
        }
    }
}

/// Where Linux schedules sessions as groups, a process's niceness counts only within its own. This gives it to the
/// group. Linux allows ten such changes a second in all, so it may have to be tried again.
fn lower_session_priority() -> io::Result<()> {
    match rustix::process::getpriority_process(Some(rustix::process::getpid()))? {
        ..=0 => Ok(()),
        niceness => {
            File::options().write(true).open("/proc/self/autogroup")?.write_all(niceness.to_string().as_bytes())
        }
    }
}
