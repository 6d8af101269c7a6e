//! Spreads a stream of items over workers, and prints their results in order as they come.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use super::flags::Common;
use super::input::{Entry, Input};
use super::{Status, die_by, output};
use crate::format::Document;
use crate::worker::{Failure, Job, Reply, Worker};

/// How often an item's job is run before a lost worker leaves it undecided.
const ATTEMPTS: usize = 3;

/// Items that may be under way or done, for each worker, while an earlier one holds up the output.
const ITEMS_AHEAD: usize = 64;

/// Pieces of output that one item may have waiting.
const PIECES_AHEAD: usize = 256;

/// How often a wait looks up.
const TICK: Duration = Duration::from_millis(25);

/// Work that ends sooner shows no progress bar.
const QUIET_START: Duration = Duration::from_millis(400);

/// How long tidying up may take after a signal. Only a blocked output makes it take that long.
const LAST_MOMENT: Duration = Duration::from_millis(500);

/// Why the batch is ending: 0 while it is not, else a signal or `FINISHED`.
type Ending = Arc<AtomicI32>;
const FINISHED: i32 = -1;

enum Piece {
    Result(String),
    Message(String),
    Progress(String),
    End(Status),
}

/// What one item can do: use a worker, and add to the output in its turn.
pub(super) struct Turn<'a> {
    worker: &'a mut Worker,
    pub out: Out,
    time_limit: Option<Duration>,
    ending: &'a Ending,
}

#[derive(Clone)]
pub(super) struct Out(SyncSender<Piece>);

impl Out {
    pub fn print(&self, text: impl Into<String>) {
        let _ = self.0.send(Piece::Result(text.into()));
    }

    pub fn note(&self, text: String) {
        let _ = self.0.send(Piece::Message(text));
    }

    /// For the progress bar, if there is room to say so.
    pub fn progress(&self, text: String) {
        let _ = self.0.try_send(Piece::Progress(text));
    }
}

impl Turn<'_> {
    /// Runs a job, from the start again if its worker is lost: `on_reply` may see a reply twice.
    pub fn run(&mut self, job: &Job, mut on_reply: impl FnMut(Reply)) -> Result<(), Failure> {
        let mut attempt = 1;
        loop {
            let is_ending = || self.ending.load(Ordering::SeqCst) != 0;
            match self.worker.run(job.clone(), self.time_limit, &mut on_reply, is_ending) {
                Err(Failure::Lost(_)) if attempt < ATTEMPTS && !is_ending() => attempt += 1,
                outcome => return outcome,
            }
        }
    }

    /// The entry's puzzle, after its messages. A faulty one leaves `invalid` in its place if `holds_place`.
    pub fn accept(&self, Entry { document, messages, .. }: Entry, holds_place: bool) -> Option<Document> {
        messages.into_iter().for_each(|message| self.out.note(message));
        if holds_place && document.as_ref().is_err_and(|error| error.line.is_some()) {
            self.out.print("invalid\n");
        }
        document.ok()
    }

    pub fn undecided(&self, number: u64, why: impl std::fmt::Display, holds_place: bool) -> Status {
        self.out.note(format!("puzzle {number} is undecided: {why}"));
        if holds_place {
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
    common: &Common,
    work: impl Fn(T, &mut Turn) -> Status + Sync,
) -> anyhow::Result<Status> {
    let ending = watch_signals()?;
    let bar = ProgressBar::hidden();
    if io::stderr().is_terminal() {
        let bar = bar.clone();
        thread::spawn(move || {
            thread::sleep(QUIET_START / 2);
            total().into_iter().for_each(|total| bar.set_length(total));
        });
    }
    let (to_printer, in_order) = mpsc::sync_channel(common.jobs() * ITEMS_AHEAD);
    let (to_workers, queue) = mpsc::channel();
    // Not joined: it may be waiting on standard input.
    thread::spawn(move || {
        for item in items {
            let (out, pieces) = mpsc::sync_channel(PIECES_AHEAD);
            if to_printer.send(pieces).is_err() || to_workers.send((item, Out(out))).is_err() {
                return;
            }
        }
    });

    let queue = Mutex::new(queue);
    let outcome = thread::scope(|scope| {
        for _ in 0..common.jobs() {
            scope.spawn(|| {
                let mut worker = Worker::default();
                let next = || receive(&queue.lock().unwrap_or_else(PoisonError::into_inner), &ending, || ());
                while let Some((item, out)) = next() {
                    let mut turn = Turn { worker: &mut worker, out, time_limit: common.time_limit, ending: &ending };
                    let status = work(item, &mut turn);
                    let _ = turn.out.0.send(Piece::End(status));
                }
            });
        }
        let outcome = print_in_order(in_order, &bar, &ending);
        let _ = ending.compare_exchange(0, FINISHED, Ordering::SeqCst, Ordering::SeqCst);
        outcome
    });
    bar.finish_and_clear();
    match ending.load(Ordering::SeqCst) {
        FINISHED => outcome,
        signal => Ok(die_by(signal)?),
    }
}

/// Runs each puzzle of an input.
pub(super) fn run_input(
    input: &Input,
    common: &Common,
    work: impl Fn(Entry, &mut Turn) -> Status + Sync,
) -> anyhow::Result<Status> {
    run(input.entries(common.options())?, input.counter(common.options()), common, work)
}

fn watch_signals() -> io::Result<Ending> {
    let ending = Ending::default();
    let (mut signals, shared) = (Signals::new([SIGINT, SIGTERM])?, Arc::clone(&ending));
    thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            shared.store(signal, Ordering::SeqCst);
            thread::sleep(LAST_MOMENT);
            let _ = die_by(signal);
        }
    });
    Ok(ending)
}

/// The next thing from a channel; `None` once it is closed or the batch is ending.
fn receive<T>(channel: &Receiver<T>, ending: &Ending, mut on_tick: impl FnMut()) -> Option<T> {
    while ending.load(Ordering::SeqCst) == 0 {
        on_tick();
        match channel.recv_timeout(TICK) {
            Err(RecvTimeoutError::Timeout) => {}
            other => return other.ok(),
        }
    }
    None
}

fn print_in_order(in_order: Receiver<Receiver<Piece>>, bar: &ProgressBar, ending: &Ending) -> anyhow::Result<Status> {
    let (shows_bar, shares_screen) = (io::stderr().is_terminal(), io::stdout().is_terminal());
    let (started, mut styled_for) = (Instant::now(), None);
    let mut tick = || {
        if shows_bar && started.elapsed() > QUIET_START {
            let has_length = bar.length().is_some_and(|length| length > 1);
            if styled_for.replace(has_length) != Some(has_length) {
                let template = if has_length {
                    "[{bar:30}] {pos}/{len} puzzles, {elapsed} {msg}"
                } else {
                    "{spinner} {pos} done, {elapsed} {msg}"
                };
                bar.set_style(
                    ProgressStyle::with_template(template)
                        .expect("a valid template")
                        .progress_chars("=> ")
                        .tick_chars("|/-\\ "),
                );
                bar.set_draw_target(indicatif::ProgressDrawTarget::stderr());
            }
            bar.tick();
        }
    };
    let mut worst = Status::Done;
    // While it waits for input, which may be someone typing, the bar stays off the screen.
    while let Some(pieces) = in_order.try_recv().ok().or_else(|| bar.suspend(|| receive(&in_order, ending, || ()))) {
        while let Some(piece) = receive(&pieces, ending, &mut tick) {
            match piece {
                Piece::Result(text) if shares_screen => bar.suspend(|| output::print(&text))?,
                Piece::Result(text) => match output::print(&text) {
                    Err(error) if error.is::<output::PipeClosed>() => return Ok(worst),
                    other => other?,
                },
                Piece::Message(text) => bar.suspend(|| output::note(&text)),
                Piece::Progress(text) => bar.set_message(text),
                Piece::End(status) => worst = worst.max(status),
            }
        }
        bar.set_message("");
        bar.inc(1);
    }
    Ok(worst)
}
