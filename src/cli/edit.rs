//! The editor, on a puzzle, the course or a table.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, anyhow, bail, ensure};
use clap::{Args, ValueHint};
use signal_hook::consts::SIGHUP;

use super::flags::{SharedFlags, one_of, seconds};
use super::input::Source;
use super::{Status, die_by, output};
use crate::app::{Action, App, Console, Event, SeatAssignment, Settings};
use crate::class_protocol::{EditorRole, FromServer, ServerConnection, Welcome};
use crate::format::{Collection, Document, LONGEST_LINE};
use crate::puzzle::Puzzle;
use crate::serve::LONGEST_PASTE;
use crate::storage::{Opened, UserFiles, state_directory, unpack_handout, unpack_seat_work, work_file};
use crate::tableau::Sign;
use crate::terminal::{self, DUMB_ADVICE, Ending, Setup};
use crate::user_data::Work;

/// The solver's time for one request in restricted mode, unless a flag says otherwise.
const RESTRICTED_TIME_LIMIT: Duration = Duration::from_secs(30);

#[derive(Args, Default)]
pub(super) struct Arguments {
    /// A file of puzzles, or the puzzle itself
    #[arg(value_hint = ValueHint::FilePath)]
    input: Option<OsString>,
    /// Run the editor for a guest, who cannot open or save files
    #[arg(long)]
    restricted: bool,
    /// Only `serve` passes this
    #[arg(long, hide = true, requires = "restricted")]
    seated: bool,
    /// Close the editor if no key is pressed for this long; it warns first
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    idle_limit: Option<Duration>,
    /// Write reduced costs as cost - u - v (c-uv) or as u + v - cost (uv-c) [default: c-uv]
    #[arg(long, value_parser = one_of(Sign::ALL, Sign::word))]
    sign: Option<Sign>,
}

impl Arguments {
    pub fn with_sign(sign: Sign) -> Self {
        Self { sign: Some(sign), ..Self::default() }
    }

    /// Before a subcommand these would be ignored, and `--restricted` must never be.
    pub fn ensure_unused(&self) -> anyhow::Result<()> {
        let is_unused = self.input.is_none() && !self.restricted && self.idle_limit.is_none() && self.sign.is_none();
        ensure!(is_unused, "put the subcommand first, before INPUT, --restricted, --idle-limit and --sign");
        Ok(())
    }
}

/// `advice` is for someone who has none.
pub(super) fn ensure_terminal(advice: &str) -> anyhow::Result<()> {
    ensure!(io::stdin().is_terminal() && io::stdout().is_terminal(), "the editor needs a terminal; {advice}");
    ensure!(env::var_os("TERM").is_none_or(|term| term != "dumb"), "the editor needs a terminal; {DUMB_ADVICE}");
    Ok(())
}

/// An editor that is about to open.
pub(super) struct Launch {
    pub app: App,
    pub setup: Setup,
}

impl Launch {
    /// The first of `puzzles` is where undo ends, and what the lesson gives back.
    pub fn new(restricted: bool, flags: &SharedFlags, puzzles: &[Document]) -> anyhow::Result<Self> {
        let options = flags.options();
        let shape = options.shape(None).map_err(|cause| anyhow!(cause))?;
        let longest_paste = if restricted { LONGEST_PASTE } else { LONGEST_LINE };
        let settings =
            Settings { presolve: flags.presolve(), restricted, options, longest_paste, seed: fastrand::u64(..) };
        let work =
            puzzles.first().map_or_else(|| Work::new(Puzzle::empty(shape), options.symbols_for(shape)), Work::from);
        let setup = Setup {
            events: Vec::new(),
            user_files: (!restricted).then(|| UserFiles::new(options)),
            state_directory: state_directory().filter(|_| !restricted),
            link: None,
            time_limit: flags.time_limit.or(restricted.then_some(RESTRICTED_TIME_LIMIT)),
            idle_limit: None,
        };
        Ok(Self { app: App::new(settings, work), setup })
    }

    /// The editor that the server's first message describes: a student's, or the teacher's.
    pub fn in_class(mut link: ServerConnection, flags: &SharedFlags) -> anyhow::Result<Self> {
        let Welcome { puzzles, handouts, place } = match link.receive().context("the server did not answer")? {
            FromServer::Welcome(welcome) => welcome,
            FromServer::Close(Some(why)) => bail!("{why}"),
            _ => bail!("the server did not answer"),
        };
        let puzzles = puzzles.iter().map(|text| work_file::decode(text).map(|work| work.document()));
        let puzzles: Vec<Document> = puzzles.collect::<Result<_, _>>()?;
        let Self { mut app, mut setup } = Self::new(matches!(place, EditorRole::Seat { .. }), flags, &puzzles)?;
        app.files.list_puzzles(puzzles);
        for (name, text) in handouts {
            setup.events.push(Event::HandedOut(unpack_handout(name, &text)?));
        }
        match place {
            EditorRole::Console(entry) => app.console = Some(Console::new(entry)),
            EditorRole::Seat { name, code, arrival, access, progress, seat_work } => {
                let seat_work = unpack_seat_work(&seat_work)?;
                let seating = SeatAssignment { name, code, arrival, access, progress, seat_work };
                setup.events.push(Event::Seated(seating.into()));
            }
        }
        Ok(Self { app, setup: Setup { link: Some(link), ..setup } })
    }

    pub fn run(self) -> anyhow::Result<Status> {
        let Self { mut app, setup } = self;
        let ending = match terminal::run(&mut app, setup) {
            Err(_) if !io::stdout().is_terminal() => Ending::Signal(SIGHUP),
            other => other.context("the terminal failed")?,
        };
        match ending {
            Ending::Signal(signal) => return Ok(die_by(signal)?),
            Ending::Idle => output::print("The editor closed because it was idle.\n")?,
            Ending::Closed(Some(why)) => output::print(why + "\n")?,
            Ending::Closed(None) | Ending::Quit => {}
        }
        if app.settings.restricted {
            output::print(app.work_to_take_away())?;
        }
        Ok(Status::Done)
    }
}

/// `first` is done as the editor opens.
pub(super) fn run(arguments: Arguments, flags: &SharedFlags, first: Option<Action>) -> anyhow::Result<Status> {
    let Arguments { input, restricted, seated, idle_limit, sign } = arguments;
    // A guest comes over SSH, and cannot run a subcommand.
    ensure_terminal(if restricted {
        "connect from one, or with ssh -t"
    } else {
        "in a pipe or a script, use `sudoku-transport solve` or `tableau --steps`"
    })?;
    let mut launch = match &input {
        _ if seated => {
            Launch::in_class(ServerConnection::inherit().context("only `serve` can give an editor a seat")?, flags)?
        }
        Some(input) => with_input(input, restricted, flags, first.is_some())?,
        None => Launch::new(restricted, flags, &[])?,
    };
    launch.app.workspace.tableau.set_sign(sign.unwrap_or_default());
    launch.setup.events.extend(first.map(Event::Perform));
    launch.setup.idle_limit = idle_limit;
    launch.run()
}

/// An editor that `opens_elsewhere`, such as on the course, only lists the puzzles.
fn with_input(
    input: &OsString,
    restricted: bool,
    flags: &SharedFlags,
    opens_elsewhere: bool,
) -> anyhow::Result<Launch> {
    let Source { name, bytes } = Source::open(Some(input))?;
    let path = Some(Path::new(input)).filter(|path| path.is_file()).map(Into::into);
    let collection = Collection { path, ..Collection::read(bytes, flags.options()) };
    if collection.puzzles.is_empty()
        && let Some(error) = collection.errors.first()
    {
        bail!("{name}: {error}");
    }
    let mut launch = Launch::new(restricted, flags, &collection.puzzles)?;
    launch.setup.user_files.iter_mut().for_each(|user_files| user_files.note_source(Path::new(input)));
    if restricted || opens_elsewhere {
        launch.app.files.list_puzzles(collection.puzzles.clone());
    }
    if !opens_elsewhere {
        launch.setup.events.push(Event::Opened(Opened::Puzzles(name, collection)));
    }
    Ok(launch)
}
