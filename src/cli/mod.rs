//! The command line: one file for each subcommand.

mod arguments;
mod batch;
mod class;
mod console;
mod convert;
mod count;
mod edit;
mod export;
mod flags;
mod generate;
mod input;
mod listed_flags;
mod manual;
mod output;
mod repair;
mod results;
mod serve;
mod solve;
mod tableau;
mod worksheet;

use std::ffi::OsString;
use std::io;
use std::process::ExitCode;

use clap::FromArgMatches;

use crate::app::{Action, CourseAction};
use crate::worker::{WORKER_ARGUMENT, serve_jobs};
use arguments::{Arguments, Command};

/// The exit status. The highest that applies is the one given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    NoSolution = 1,
    BadInput = 2,
    Undecided = 3,
}

/// The whole program. It starts copies of the running executable, so only the binary may call it.
pub fn main() -> ExitCode {
    if std::env::args_os().nth(1).is_some_and(|first| first == WORKER_ARGUMENT) {
        return if serve_jobs().is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE };
    }
    let matches = listed_flags::accepted().get_matches_from(std::env::args_os().map(with_dots_for_dashes));
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let status = run(arguments).unwrap_or_else(|error| {
        if error.downcast_ref::<output::PipeClosed>().is_some() {
            return Status::Done;
        }
        output::note(&format!("{error:#}"));
        Status::BadInput
    });
    ExitCode::from(status as u8)
}

fn run(Arguments { command, editor, flags }: Arguments) -> anyhow::Result<Status> {
    if command.is_some() {
        editor.ensure_unused()?;
    }
    match command {
        None => edit::run(editor, &flags, None),
        Some(Command::Learn(editor)) => edit::run(editor, &flags, Some(Action::Lesson(CourseAction::Toggle))),
        Some(Command::Solve(arguments)) => solve::run(arguments, &flags),
        Some(Command::Count(arguments)) => count::run(arguments, &flags),
        Some(Command::Export(arguments)) => export::run(arguments, &flags),
        Some(Command::Convert(arguments)) => convert::run(arguments, &flags),
        Some(Command::Repair(arguments)) => repair::run(&arguments, &flags),
        Some(Command::Generate(arguments)) => generate::run(&arguments, &flags),
        Some(Command::Tableau(arguments)) => tableau::run(arguments, &flags),
        Some(Command::Serve(arguments)) => serve::run(arguments, &flags),
        Some(Command::Console(class)) => console::run(&class, &flags),
        Some(Command::Results(arguments)) => results::run(&arguments),
        Some(Command::Seats(class)) => results::print_seats(&class),
        Some(Command::Worksheet(arguments)) => worksheet::run(&arguments, &flags),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man_page(),
    }
}

/// A puzzle that starts with a dash for a blank would pass for a flag.
fn with_dots_for_dashes(argument: OsString) -> OsString {
    let is_cell = |c: char| c == '-' || c.is_ascii_digit() || c.is_ascii_uppercase();
    match argument.to_str() {
        Some(text) if text.starts_with('-') && text.len() >= 16 && text.chars().all(is_cell) => {
            text.replace('-', ".").into()
        }
        _ => argument,
    }
}

/// Ends the process as the signal would have, so that a shell sees why.
fn die_by(signal: i32) -> io::Result<Status> {
    signal_hook::low_level::emulate_default_handler(signal).map(|()| Status::Undecided)
}
