//! `tableau`: a shipping table in the editor, or its worked solution.

use std::ffi::OsString;

use anyhow::anyhow;
use clap::{Args, ValueHint};

use super::flags::{SharedFlags, one_of};
use super::input::Source;
use super::{Status, batch, edit, output};
use crate::app::{Action, TableauAction};
use crate::format::{self, ReadTable, TableOptions};
use crate::tableau::{Sign, Simplex, StartRule, Table, TableWork};
use crate::worker::{Job, Reply};

#[derive(Args)]
pub(super) struct Arguments {
    /// Print the worked solution instead of opening the editor
    #[arg(long)]
    steps: bool,
    /// With --steps, print one JSON object instead of text
    #[arg(long, requires = "steps")]
    json: bool,
    /// With --steps, add how far each cost can change before the plan does, and what one more unit would cost
    #[arg(long, requires = "steps")]
    ranges: bool,
    /// The rule that makes the first plan
    #[arg(long, default_value = "northwest", value_parser = one_of(StartRule::ALL, StartRule::word))]
    start: StartRule,
    /// Write reduced costs as cost - u - v (c-uv) or as u + v - cost (uv-c)
    #[arg(long, default_value = "c-uv", value_parser = one_of(Sign::ALL, Sign::word))]
    sign: Sign,
    /// Read the table as profits, and maximise them
    #[arg(long, alias = "maximize")]
    maximise: bool,
    /// Read an assignment problem: the file holds only costs, and every supply and demand is 1
    #[arg(long)]
    assignment: bool,
    /// A shipping table, such as a CSV file. Each row holds one source's costs and then its supply, and the
    /// last row holds the demands
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<OsString>,
}

/// Returns the file's name and its table.
fn read(file: Option<&OsString>, options: TableOptions) -> anyhow::Result<(String, ReadTable)> {
    let Source { name, bytes } = Source::open(file)?;
    let read = format::read_table_as(bytes, options).map_err(|error| anyhow!("{name}: {error}"))?;
    Ok((name, read))
}

/// The same, with its notices on standard error.
pub(super) fn read_and_print_notices(
    file: Option<&OsString>,
    options: TableOptions,
) -> anyhow::Result<(String, ReadTable)> {
    let (name, read) = read(file, options)?;
    for notice in &read.notices {
        output::note(&format!("{name}: note: {notice}"));
    }
    Ok((name, read))
}

impl Arguments {
    fn options(&self) -> TableOptions {
        TableOptions { is_assignment: self.assignment, maximises: self.maximise }
    }
}

pub(super) fn run(arguments: Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    if arguments.steps { print_steps(&arguments, flags) } else { open_editor(&arguments, flags) }
}

fn open_editor(arguments: &Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    let (mut table, report) = match &arguments.file {
        Some(file) => read(Some(file), arguments.options()).map(|(_, read)| (read.table.clone(), read.report()))?,
        None => (Table::clone(&TableWork::default().table), String::new()),
    };
    table.maximises |= arguments.maximise;
    let load = TableauAction::Load(TableWork::new(table, arguments.start), report);
    edit::run(edit::Arguments::with_sign(arguments.sign), flags, Some(Action::Tableau(load)))
}

/// Prints the worked solution, once CBC has confirmed its result.
fn print_steps(arguments: &Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    let (name, mut read) = read_and_print_notices(arguments.file.as_ref(), arguments.options())?;
    read.table.maximises |= arguments.maximise;
    let table = &read.table;
    batch::run_one(flags, |task| {
        let mut simplex = Simplex::new(table.clone(), arguments.start).with_sign(arguments.sign);
        let text = if arguments.json {
            format::steps_as_json(&mut simplex, arguments.ranges)
        } else {
            format::table_as_read(&read) + &format::steps_as_text(&mut simplex)
        };
        let mut optimum = None;
        let outcome = task.run(&Job::Optimum(table.clone()), |reply| {
            if let Reply::Optimum(found) = reply {
                optimum = Some(found);
            }
        });
        if !optimum.is_some_and(|optimum| optimum.confirms(simplex.total())) {
            let why =
                outcome.err().map_or("CBC does not confirm the tableau's result".into(), |failure| failure.to_string());
            task.out.note(format!("{name} is undecided: {why}"));
            return Status::Undecided;
        }
        task.out.print(text + if arguments.json { "" } else { "CBC confirms this.\n" });
        if arguments.ranges && !arguments.json {
            task.out.print(format::sensitivity_as_text(&simplex));
        }
        if simplex.is_solved() {
            return Status::Done;
        }
        task.out.note(format!("{name} has no feasible plan: every plan uses a forbidden route"));
        Status::NoSolution
    })
}
