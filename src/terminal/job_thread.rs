//! The thread that runs the editor's jobs on the worker and waits for it, so that keys never do.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Sender, SyncSender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::LoopMessage;
use crate::app::{Event, JobId};
use crate::worker::{Job, Worker};

struct QueuedJob {
    number: u64,
    id: JobId,
    job: Job,
}

pub(super) struct JobThread {
    requests: Sender<QueuedJob>,
    /// The number of the latest request. A job with another number is stopped or never started.
    latest: Arc<AtomicU64>,
    thread: JoinHandle<()>,
}

impl JobThread {
    pub fn start(messages: SyncSender<LoopMessage>, time_limit: Option<Duration>) -> Self {
        let (requests, queue) = mpsc::channel::<QueuedJob>();
        let latest = Arc::new(AtomicU64::new(0));
        let watched = Arc::clone(&latest);
        let thread = thread::spawn(move || {
            let mut worker = Worker::background();
            let send = |event| drop(messages.send(LoopMessage::Worker(event)));
            for QueuedJob { number, id, job } in queue {
                let is_replaced = || watched.load(Ordering::SeqCst) != number;
                if !is_replaced() {
                    let outcome = worker.run(job, time_limit, |reply| send(Event::Reply(id, reply)), is_replaced);
                    send(Event::Done(id, outcome));
                }
            }
        });
        Self { requests, latest, thread }
    }

    /// Returns once the worker is gone. Nothing may be holding up its messages.
    pub fn finish(self) {
        self.replace_job(None);
        drop(self.requests);
        let _ = self.thread.join();
    }

    /// Stops the job under way, and starts this one if there is one.
    pub fn replace_job(&self, job: Option<(JobId, Job)>) {
        let number = self.latest.fetch_add(1, Ordering::SeqCst) + 1;
        if let Some((id, job)) = job {
            let _ = self.requests.send(QueuedJob { number, id, job });
        }
    }
}
