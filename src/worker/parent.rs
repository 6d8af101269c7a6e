//! The parent's side: starts a worker, gives it jobs, and decides when it has failed.

use std::cell::Cell;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, setpriority_process};

use super::framing::{self, Inbox};
use super::job_runner::JobRunner;
use super::messages::{Request, Response};
use super::{EAGER_VARIABLE, Job, Reply, WORKER_ARGUMENT, wait_without_sleeping};
use crate::solver::Undecided;

/// How often a wait looks at its limits.
const TICK: Duration = Duration::from_millis(20);

/// How long a worker has to stop by itself, which keeps its place in an enumeration.
const GRACE: Duration = Duration::from_millis(60);

/// A busy worker that says nothing for this long is frozen.
const SILENCE: Duration = Duration::from_secs(5);

/// Each call to CBC makes and frees thousands of small blocks and a few large ones. With these settings
/// glibc keeps both at hand; a larger cache only hoards memory. Other allocators ignore the variable.
const ALLOCATOR_SETTINGS: &str =
    "glibc.malloc.tcache_count=256:glibc.malloc.trim_threshold=4194304:glibc.malloc.mmap_threshold=2097152";

/// About what it takes to start a worker.
const START_UP: Duration = Duration::from_millis(5);

/// For this long after sending a job, an eager parent does not sleep.
const EAGER_WAIT: Duration = Duration::from_millis(1);

/// How far a background worker yields to other processes.
const NICENESS: i32 = 10;

/// Why a job has no full answer. Each means "undecided", never "no solution".
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Failure {
    #[error("stopped")]
    Stopped,
    #[error("the time limit of {} s ran out", .0.as_secs_f64())]
    TimeLimit(Duration),
    /// The worker died, froze or could not start. Another may do better.
    #[error("the solver {0}")]
    Lost(String),
    #[error(transparent)]
    Cbc(Undecided),
}

/// The file to run for another copy of this program, even if an upgrade has since removed it.
pub(crate) fn own_program() -> PathBuf {
    std::env::current_exe().ok().filter(|path| path.exists()).unwrap_or_else(|| "/proc/self/exe".into())
}

struct Process {
    child: Child,
    requests: ChildStdin,
    responses: ChildStdout,
    inbox: Inbox,
}

impl Process {
    fn start(is_background: bool, is_eager: bool) -> io::Result<Self> {
        let mut child = Command::new(own_program())
            .arg(WORKER_ARGUMENT)
            .env("GLIBC_TUNABLES", ALLOCATOR_SETTINGS)
            .envs(is_eager.then_some((EAGER_VARIABLE, "1")))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        if is_background {
            let _ = setpriority_process(Some(Pid::from_child(&child)), NICENESS);
        }
        let (requests, responses) = child.stdin.take().zip(child.stdout.take()).expect("both are piped");
        Ok(Self { child, requests, responses, inbox: Inbox::default() })
    }

    /// The next response, if it comes within a tick.
    fn receive(&mut self) -> io::Result<Option<Response>> {
        if let Some(response) = self.inbox.take()? {
            return Ok(Some(response));
        }
        let tick = Timespec::try_from(TICK).map_err(io::Error::other)?;
        match poll(&mut [PollFd::new(&self.responses, PollFlags::IN)], Some(&tick)) {
            Ok(0) | Err(rustix::io::Errno::INTR) => Ok(None),
            Ok(_) => self.inbox.fill(&mut self.responses).and_then(|()| self.inbox.take()),
            Err(error) => Err(error.into()),
        }
    }

    /// Waits a moment for a response, without sleeping.
    fn wait_eagerly(&self) {
        let has_response =
            || poll(&mut [PollFd::new(&self.responses, PollFlags::IN)], Some(&Timespec::default())) != Ok(0);
        wait_without_sleeping(EAGER_WAIT, has_response);
    }

    fn crashed(&mut self) -> Failure {
        let _ = self.child.kill();
        let cause = self.child.wait().map_or_else(|error| error.to_string(), |status| status.to_string());
        Failure::Lost(format!("crashed ({cause})"))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// The last reply of a count that takes less time than starting a worker would. It needs none, as it never calls CBC.
fn count_at_once(job: &Job, limit: Option<Duration>) -> Option<Reply> {
    let deadline = Instant::now() + limit.unwrap_or(START_UP).min(START_UP);
    let is_late = || Instant::now() >= deadline;
    let attempt = || {
        let last = Cell::new(None);
        JobRunner::default().run(job.clone(), &|reply| last.set(Some(reply)), &is_late).ok().and(last.take())
    };
    job.is_only_a_count().then(|| catch_unwind(AssertUnwindSafe(attempt)))?.ok()?.filter(|_| !is_late())
}

/// A worker process that is started on first use, and again after it is lost. It dies with the
/// thread that started it, so one thread must do all the running.
#[derive(Default)]
pub(crate) struct Worker {
    process: Option<Process>,
    is_background: bool,
    is_eager: bool,
}

impl Worker {
    /// For many short jobs, where there is a core to spare.
    pub fn eager() -> Self {
        Self { is_eager: true, ..Self::default() }
    }
    /// A worker at low priority, so that editors and the SSH server stay quick while workers fill every core.
    pub fn background() -> Self {
        Self { is_background: true, ..Self::default() }
    }

    /// Runs one job to its end, passing on each reply as it comes.
    ///
    /// Only time spent waiting for the worker counts towards `limit`: not time in `on_reply`, where
    /// a slow reader of the output holds things up, nor time suspended by Ctrl-Z.
    pub fn run(
        &mut self,
        job: Job,
        limit: Option<Duration>,
        mut on_reply: impl FnMut(Reply),
        should_stop: impl Fn() -> bool,
    ) -> Result<(), Failure> {
        if self.process.is_none()
            && let Some(reply) = count_at_once(&job, limit)
        {
            on_reply(reply);
            return Ok(());
        }
        let mut process = self.take_process()?;
        framing::write(&mut process.requests, &Request::Run(job)).map_err(|_| process.crashed())?;

        if self.is_eager {
            process.wait_eagerly();
        }

        let mut watchdog = Watchdog { limit, ..Watchdog::default() };
        loop {
            let started = Instant::now();
            let response = process.receive().map_err(|_| process.crashed())?;
            watchdog.record_wait(started.elapsed(), response.is_some());
            match response {
                Some(Response::Reply(reply)) => on_reply(reply),
                Some(Response::Done(outcome)) => {
                    self.process = Some(process);
                    return watchdog.stop.map_or(outcome.map_err(Failure::Cbc), |stop| Err(stop.why));
                }
                Some(Response::Alive) | None => {}
            }
            // An error drops the process, which kills it.
            watchdog.enforce(&mut process, &should_stop)?;
        }
    }

    /// The idle process if it is still alive, or else a new one.
    fn take_process(&mut self) -> Result<Process, Failure> {
        if let Some(mut idle) = self.process.take()
            && matches!(idle.child.try_wait(), Ok(None))
        {
            return Ok(idle);
        }
        Process::start(self.is_background, self.is_eager)
            .map_err(|error| Failure::Lost(format!("could not start: {error}")))
    }
}

/// Decides when a running job must end. Its clock is the time spent waiting for the worker.
#[derive(Default)]
struct Watchdog {
    limit: Option<Duration>,
    waited: Duration,
    heard_at: Duration,
    stop: Option<SentStop>,
}

/// The worker has been told to stop.
struct SentStop {
    why: Failure,
    sent_at: Duration,
}

impl Watchdog {
    fn record_wait(&mut self, wait: Duration, has_heard: bool) {
        // A wait far longer than a tick means that this process was suspended.
        self.waited += wait.min(5 * TICK);
        if has_heard {
            self.heard_at = self.waited;
        }
    }

    /// Tells the worker to stop when that is due. Fails if it is frozen, or has not stopped in time.
    fn enforce(&mut self, process: &mut Process, should_stop: &dyn Fn() -> bool) -> Result<(), Failure> {
        if let Some(stop) = &self.stop {
            return if self.waited - stop.sent_at > GRACE { Err(stop.why.clone()) } else { Ok(()) };
        }
        if self.waited - self.heard_at > SILENCE {
            return Err(Failure::Lost("stopped answering".into()));
        }
        let why = match self.limit {
            Some(limit) if self.waited >= limit => Failure::TimeLimit(limit),
            _ if should_stop() => Failure::Stopped,
            _ => return Ok(()),
        };
        framing::write(&mut process.requests, &Request::Stop).map_err(|_| why.clone())?;
        self.stop = Some(SentStop { why, sent_at: self.waited });
        Ok(())
    }
}
