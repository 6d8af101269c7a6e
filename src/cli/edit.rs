//! The editor, on a puzzle, the course or a table.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, anyhow, bail, ensure};
use clap::{Args, ValueHint};
use signal_hook::consts::SIGHUP;

use super::flags::{Common, seconds};
use super::input::Source;
use super::{Status, die_by, output};
use crate::app::{Action, App, Collection, Event, Opened, Settings, Work};
use crate::format::{self, LONGEST_LINE, Layout};
use crate::puzzle::Grid;
use crate::serve::{LONGEST_PASTE, PUZZLES_VARIABLE};
use crate::storage::{Documents, state_directory};
use crate::terminal::{self, DUMB_ADVICE, Ending, Setup};

/// The solver's time for one request in restricted mode, unless a flag says otherwise.
const RESTRICTED_TIME_LIMIT: Duration = Duration::from_secs(30);

#[derive(Args, Default)]
pub(super) struct Arguments {
    /// A file of puzzles, or the puzzle itself
    #[arg(value_hint = ValueHint::FilePath)]
    input: Option<OsString>,
    /// For guests: the editor opens, saves and keeps no files
    #[arg(long)]
    restricted: bool,
    /// Close the editor, after a warning, when no key comes for this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    idle_limit: Option<Duration>,
}

impl Arguments {
    /// Before a subcommand these would be ignored, and `--restricted` must never be.
    pub fn ensure_unused(&self) -> anyhow::Result<()> {
        let is_unused = self.input.is_none() && !self.restricted && self.idle_limit.is_none();
        ensure!(is_unused, "put the subcommand first, before INPUT, --restricted and --idle-limit");
        Ok(())
    }
}

/// A guest comes over SSH, and cannot run a subcommand.
fn ensure_terminal(is_guest: bool) -> anyhow::Result<()> {
    let advice = if is_guest {
        "connect from one, or with ssh -t"
    } else {
        "in a pipe or a script, use `sudoku-transport solve` or `tableau --steps`"
    };
    ensure!(io::stdin().is_terminal() && io::stdout().is_terminal(), "the editor needs a terminal; {advice}");
    ensure!(env::var_os("TERM").is_none_or(|term| term != "dumb"), "the editor needs a terminal; {DUMB_ADVICE}");
    Ok(())
}

/// `first` is done as the editor opens.
pub(super) fn run(
    Arguments { input, restricted, idle_limit }: Arguments,
    common: &Common,
    first: Option<Action>,
) -> anyhow::Result<Status> {
    ensure_terminal(restricted)?;
    let options = common.options();
    let shape = options.shape(None).map_err(|cause| anyhow!(cause))?;
    let mut documents = (!restricted).then(|| Documents::new(options));
    let longest_paste = if restricted { LONGEST_PASTE } else { LONGEST_LINE };
    let settings =
        Settings { presolve: common.presolve(), restricted, options, longest_paste, seed: fastrand::u64(..) };
    let mut app = App::new(settings, Work::new(Grid::empty(shape), options.symbols_for(shape)));

    let from_teacher = env::var(PUZZLES_VARIABLE).ok().filter(|text| restricted && !text.is_empty());
    let opened = match (&input, from_teacher) {
        (Some(input), _) => {
            let Source { name, bytes } = Source::open(Some(input))?;
            documents.iter_mut().for_each(|documents| documents.note_source(Path::new(input)));
            Some((name, Collection::read(bytes, options)))
        }
        (None, Some(text)) => Some(("the class".into(), Collection::read(text.as_bytes(), options))),
        (None, None) => None,
    };
    let mut events = Vec::new();
    if let Some((name, collection)) = opened {
        if let ([], Some(error)) = (&collection.puzzles[..], collection.errors.first()) {
            bail!("{name}: {error}");
        }
        // The first puzzle is where undo ends, and what the lesson gives back.
        app = App::new(settings, Work::from(&collection.puzzles[0]));
        if restricted || first.is_some() {
            app.files.list_puzzles(collection.puzzles.clone());
        }
        if first.is_none() {
            events.push(Event::Opened(Opened::Puzzles(name, collection)));
        }
    }
    events.extend(first.map(Event::Perform));
    let state_directory = if restricted { None } else { state_directory() };
    let time_limit = common.time_limit.or(restricted.then_some(RESTRICTED_TIME_LIMIT));

    let ending = match terminal::run(&mut app, Setup { events, documents, state_directory, time_limit, idle_limit }) {
        Err(_) if !io::stdout().is_terminal() => Ending::Signal(SIGHUP),
        other => other.context("the terminal failed")?,
    };
    if let Ending::Signal(signal) = ending {
        return Ok(die_by(signal)?);
    }
    if ending == Ending::Idle {
        output::print("The editor closed because it was idle.\n")?;
    }
    // Nothing is kept for a guest, so the puzzle is left on their screen.
    if restricted && !app.own_work().clues.is_blank() {
        output::print(format!("Your puzzle:\n{}", format::write_whole(&app.own_work().puzzle(), Layout::Line)))?;
    }
    let sheet = app.own_desk().tableau.sheet();
    if restricted && !sheet.is_blank() {
        output::print(format!("Your table:\n{}", format::table_to_csv(app.own_desk().tableau.working().given())))?;
    }
    Ok(Status::Done)
}
