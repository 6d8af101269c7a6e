//! The worker's side: takes jobs from standard input until its parent is gone.

use std::fs::File;
use std::io;
use std::os::fd::AsFd;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use super::wire::{self, Inbox, Request, Response};
use crate::solver::{Job, Session};

const HEARTBEAT: Duration = Duration::from_millis(500);

/// Keeps editors and the SSH server responsive while workers fill every core.
const NICENESS: i32 = 10;

struct Shared {
    out: Mutex<File>,
    busy: AtomicBool,
    stop: AtomicBool,
}

impl Shared {
    fn send(&self, response: &Response) {
        if wire::write(&mut *self.out.lock().unwrap_or_else(PoisonError::into_inner), response).is_err() {
            leave();
        }
    }
}

/// Ends the process at once. A normal exit would run C++ destructors under a running CBC.
fn leave() -> ! {
    signal_hook::low_level::exit(0)
}

pub(crate) fn serve_jobs() -> io::Result<()> {
    // Replies get a descriptor of their own; what CBC prints goes with standard error, to nowhere.
    let out = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    rustix::stdio::dup2_stdout(io::stderr())?;
    let _ = rustix::process::nice(NICENESS);

    let shared = Arc::new(Shared { out: Mutex::new(out), busy: false.into(), stop: false.into() });
    let (jobs, queue) = mpsc::channel();
    let listener = Arc::clone(&shared);
    thread::spawn(move || {
        let _ = listen(&listener, &jobs);
        leave();
    });
    let heart = Arc::clone(&shared);
    let heart = thread::spawn(move || beat(&heart));

    let mut session = Session::default();
    for job in queue {
        shared.busy.store(true, Ordering::SeqCst);
        heart.thread().unpark();
        let send = |reply| shared.send(&Response::Reply(reply));
        let outcome = session.run(job, &send, &|| shared.stop.load(Ordering::SeqCst));
        shared.busy.store(false, Ordering::SeqCst);
        shared.send(&Response::Done(outcome));
    }
    Ok(())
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

fn beat(shared: &Shared) {
    loop {
        thread::sleep(HEARTBEAT);
        if shared.busy.load(Ordering::SeqCst) {
            shared.send(&Response::Alive);
        } else {
            thread::park();
        }
    }
}
