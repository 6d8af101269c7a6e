//! Spreads a stream of items over workers, and prints their results in order as they come.
//!
//! One thread reads the items, and makes a channel for each one's output. The item and the sending end go to whichever
//! worker is free. The receiving end goes to the printer, which empties the channels in the order of the input. The
//! printer's queue and each item's channel are bounded, so a slow reader of the output holds up the work and costs no
//! memory.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use super::flags::SharedFlags;
use super::input::{Entry, Input};
use super::{Status, die_by, output};
use crate::format::Document;
use crate::worker::{Failure, Job, Reply, Worker};

/// How often an item's job is run before a lost worker leaves it undecided.
const ATTEMPTS: usize = 3;

/// Items that may be under way or done, for each worker, while an earlier one holds up the output.
const ITEMS_AHEAD: usize = 64;

/// Events that one item may have waiting.
const EVENTS_AHEAD: usize = 256;

/// How often a waiting thread checks whether the batch is stopping.
const TICK: Duration = Duration::from_millis(25);

/// Work that ends sooner shows no progress bar.
const QUIET_START: Duration = Duration::from_millis(400);

/// How long tidying up may take after a signal. Only a blocked output makes it take that long.
const CLEANUP_TIME: Duration = Duration::from_millis(500);

/// Why the batch is stopping, if it is. All of its threads share one.
#[derive(Clone, Default)]
struct StopReason(Arc<AtomicI32>);

impl StopReason {
    // Any other value is a signal.
    const RUNNING: i32 = 0;
    const FINISHED: i32 = -1;

    fn is_set(&self) -> bool {
        self.0.load(Ordering::SeqCst) != Self::RUNNING
    }

    fn set_signal(&self, signal: i32) {
        self.0.store(signal, Ordering::SeqCst);
    }

    /// A signal that came first stays the reason.
    fn set_finished(&self) {
        let _ = self.0.compare_exchange(Self::RUNNING, Self::FINISHED, Ordering::SeqCst, Ordering::SeqCst);
    }

    fn signal(&self) -> Option<i32> {
        Some(self.0.load(Ordering::SeqCst)).filter(|&reason| reason > Self::RUNNING)
    }
}

enum OutputEvent {
    Result(String),
    Message(String),
    Progress(String),
    End(Status),
}

/// What one item can do: use a worker, and add to the output in its turn.
pub(super) struct Task<'a> {
    worker: &'a mut Worker,
    pub out: TaskOutput,
    time_limit: Option<Duration>,
    stop: &'a StopReason,
    idle_jobs: &'a AtomicUsize,
}

#[derive(Clone)]
pub(super) struct TaskOutput(SyncSender<OutputEvent>);

impl TaskOutput {
    pub fn print(&self, text: impl Into<String>) {
        let _ = self.0.send(OutputEvent::Result(text.into()));
    }

    pub fn note(&self, text: String) {
        let _ = self.0.send(OutputEvent::Message(text));
    }

    /// For the progress bar, if there is room to say so.
    pub fn progress(&self, text: String) {
        let _ = self.0.try_send(OutputEvent::Progress(text));
    }
}

impl Task<'_> {
    /// Runs a job, from the start again if its worker is lost: `on_reply` may see a reply twice.
    pub fn run(&mut self, job: &Job, mut on_reply: impl FnMut(Reply)) -> Result<(), Failure> {
        let mut attempt = 1;
        loop {
            let is_stopping = || self.stop.is_set();
            match self.worker.run(job.clone(), self.time_limit, &mut on_reply, is_stopping) {
                Err(Failure::Lost(_)) if attempt < ATTEMPTS && !is_stopping() => attempt += 1,
                outcome => return outcome,
            }
        }
    }

    /// How many of the `--jobs` have no item now.
    pub fn idle_jobs(&self) -> usize {
        self.idle_jobs.load(Ordering::Relaxed)
    }

    /// The same, for no longer than `most`, even where the user has set no limit.
    pub fn run_within(&mut self, most: Duration, job: &Job, on_reply: impl FnMut(Reply)) -> Result<(), Failure> {
        let usual = self.time_limit;
        self.time_limit = Some(usual.map_or(most, |limit| limit.min(most)));
        let outcome = self.run(job, on_reply);
        self.time_limit = usual;
        outcome
    }

    /// The entry's puzzle, after its messages. One that cannot be read prints `invalid` if `prints_placeholder`.
    pub fn accept(&self, Entry { document, messages, .. }: Entry, prints_placeholder: bool) -> Option<Document> {
        messages.into_iter().for_each(|message| self.out.note(message));
        if prints_placeholder && document.as_ref().is_err_and(|error| error.line.is_some()) {
            self.out.print("invalid\n");
        }
        document.ok()
    }

    pub fn undecided(&self, number: u64, why: impl std::fmt::Display, prints_placeholder: bool) -> Status {
        self.out.note(format!("puzzle {number} is undecided: {why}"));
        if prints_placeholder {
            self.out.print("undecided\n");
        }
        Status::Undecided
    }
}

/// `total` counts the items for the progress bar, if that can be done. It is called only when a
/// bar may be shown.
pub(super) fn run<T: Send + 'static>(
    items: impl Iterator<Item = T> + Send + 'static,
    total: impl FnOnce() -> Option<u64> + Send + 'static,
    flags: &SharedFlags,
    work: impl Fn(T, &mut Task) -> Status + Sync,
) -> anyhow::Result<Status> {
    let stop = watch_signals()?;
    let bar = ProgressBar::hidden();
    if io::stderr().is_terminal() {
        let bar = bar.clone();
        thread::spawn(move || {
            thread::sleep(QUIET_START / 2);
            total().into_iter().for_each(|total| bar.set_length(total));
        });
    }
    let (to_printer, in_order) = mpsc::sync_channel(flags.jobs() * ITEMS_AHEAD);
    let (to_workers, queue) = mpsc::channel();
    // Not joined: it may be waiting on standard input.
    thread::spawn(move || {
        for item in items {
            let (out, events) = mpsc::sync_channel(EVENTS_AHEAD);
            if to_printer.send(events).is_err() || to_workers.send((item, TaskOutput(out))).is_err() {
                return;
            }
        }
    });

    let queue = Mutex::new(queue);
    let has_spare_cores = thread::available_parallelism().is_ok_and(|cores| cores.get() >= 2 * flags.jobs());
    let idle_jobs = AtomicUsize::new(flags.jobs());
    let outcome = thread::scope(|scope| {
        for _ in 0..flags.jobs() {
            scope.spawn(|| {
                let mut worker = if has_spare_cores { Worker::eager() } else { Worker::default() };
                let next = || receive(&queue.lock().unwrap_or_else(PoisonError::into_inner), &stop, || ());
                while let Some((item, out)) = next() {
                    let mut task = Task {
                        worker: &mut worker,
                        out,
                        time_limit: flags.time_limit,
                        stop: &stop,
                        idle_jobs: &idle_jobs,
                    };
                    idle_jobs.fetch_sub(1, Ordering::Relaxed);
                    let status = work(item, &mut task);
                    idle_jobs.fetch_add(1, Ordering::Relaxed);
                    let _ = task.out.0.send(OutputEvent::End(status));
                }
            });
        }
        let outcome = print_in_order(in_order, &bar, &stop);
        stop.set_finished();
        outcome
    });
    bar.finish_and_clear();
    match stop.signal() {
        Some(signal) => Ok(die_by(signal)?),
        None => outcome,
    }
}

/// Runs a single item, with the same time limit, retries and handling of signals.
pub(super) fn run_one(flags: &SharedFlags, work: impl Fn(&mut Task) -> Status + Sync) -> anyhow::Result<Status> {
    run(std::iter::once(()), || None, flags, |(), task| work(task))
}

/// Runs each puzzle of an input.
pub(super) fn run_input(
    input: &Input,
    flags: &SharedFlags,
    work: impl Fn(Entry, &mut Task) -> Status + Sync,
) -> anyhow::Result<Status> {
    run(input.entries(flags.options())?, input.counter(flags.options()), flags, work)
}

fn watch_signals() -> io::Result<StopReason> {
    let stop = StopReason::default();
    let mut signals = Signals::new([SIGINT, SIGTERM])?;
    let shared = stop.clone();
    thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            shared.set_signal(signal);
            thread::sleep(CLEANUP_TIME);
            let _ = die_by(signal);
        }
    });
    Ok(stop)
}

/// The next thing from a channel; `None` once it is closed or the batch is stopping.
fn receive<T>(channel: &Receiver<T>, stop: &StopReason, mut on_tick: impl FnMut()) -> Option<T> {
    while !stop.is_set() {
        on_tick();
        match channel.recv_timeout(TICK) {
            Err(RecvTimeoutError::Timeout) => {}
            other => return other.ok(),
        }
    }
    None
}

fn print_in_order(
    in_order: Receiver<Receiver<OutputEvent>>,
    bar: &ProgressBar,
    stop: &StopReason,
) -> anyhow::Result<Status> {
    let shows_bar = io::stderr().is_terminal();
    let shares_screen = io::stdout().is_terminal();
    let started = Instant::now();
    let mut styled_for = None;
    let mut tick = || {
        if shows_bar && started.elapsed() > QUIET_START {
            let has_length = bar.length().is_some_and(|length| length > 1);
            if styled_for.replace(has_length) != Some(has_length) {
                show_bar(bar, has_length);
            }
            bar.tick();
        }
    };
    let mut worst = Status::Done;
    // While it waits for input, which may be someone typing, the bar stays off the screen.
    while let Some(events) = in_order.try_recv().ok().or_else(|| bar.suspend(|| receive(&in_order, stop, || ()))) {
        while let Some(event) = receive(&events, stop, &mut tick) {
            match event {
                OutputEvent::Result(text) if shares_screen => bar.suspend(|| output::print(&text))?,
                OutputEvent::Result(text) => match output::print(&text) {
                    Err(error) if error.is::<output::PipeClosed>() => return Ok(worst),
                    other => other?,
                },
                OutputEvent::Message(text) => bar.suspend(|| output::note(&text)),
                OutputEvent::Progress(text) => bar.set_message(text),
                OutputEvent::End(status) => worst = worst.max(status),
            }
        }
        bar.set_message("");
        bar.inc(1);
    }
    Ok(worst)
}

/// A bar if the number of items is known, and otherwise a spinner.
fn show_bar(bar: &ProgressBar, has_length: bool) {
    let template = if has_length {
        "[{bar:30}] {pos}/{len} puzzles, {elapsed} {msg}"
    } else {
        "{spinner} {pos} done, {elapsed} {msg}"
    };
    let style = ProgressStyle::with_template(template).expect("a valid template");
    bar.set_style(style.progress_chars("=> ").tick_chars("|/-\\ "));
    bar.set_draw_target(indicatif::ProgressDrawTarget::stderr());
}
