//! `tableau`: a shipping table in the editor, or its worked solution.

use std::ffi::OsString;

use anyhow::anyhow;
use clap::{Args, ValueHint};

use super::flags::{Common, one_of};
use super::input::Source;
use super::{Status, batch, edit, output};
use crate::app::{Action, TableauAction};
use crate::format::{self, ReadTable};
use crate::tableau::{Decimal, Simplex, StartRule, Table, Worksheet};
use crate::worker::{Job, Reply};

#[derive(Args)]
pub(super) struct Arguments {
    /// Print the worked solution, in place of opening the editor
    #[arg(long)]
    steps: bool,
    /// Print it as one JSON object
    #[arg(long, requires = "steps")]
    json: bool,
    /// The starting rule
    #[arg(long, default_value = "northwest", value_parser = one_of(StartRule::ALL, StartRule::word))]
    start: StartRule,
    /// The table holds profits
    #[arg(long, alias = "maximize")]
    maximise: bool,
    /// A CSV file: a row for each source with its supply last, and a last row of demands
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<OsString>,
}

pub(super) fn read(file: Option<&OsString>, maximises: bool) -> anyhow::Result<(String, ReadTable)> {
    let Source { name, bytes } = Source::open(file)?;
    let mut read = format::read_table(bytes).map_err(|error| anyhow!("{name}: {error}"))?;
    read.table.maximises |= maximises;
    Ok((name, read))
}

pub(super) fn run(arguments: Arguments, common: &Common) -> anyhow::Result<Status> {
    if !arguments.steps {
        let (table, notices) = match &arguments.file {
            Some(file) => read(Some(file), arguments.maximise).map(|(_, read)| (read.table, read.notices))?,
            None => (Table { maximises: arguments.maximise, ..Table::clone(&Worksheet::default().table) }, Vec::new()),
        };
        let notes = notices.iter().map(|notice| format!("Note: {notice}. ")).collect();
        let load = TableauAction::Load(Worksheet::new(table, arguments.start), notes);
        return edit::run(edit::Arguments::default(), common, Some(Action::Tableau(load)));
    }
    let (name, ReadTable { table, notices }) = read(arguments.file.as_ref(), arguments.maximise)?;
    notices.iter().for_each(|notice| output::note(&format!("{name}: note: {notice}")));
    batch::run(
        std::iter::once(table),
        || None,
        common,
        |table: Table, turn| {
            let mut simplex = Simplex::new(table.clone(), arguments.start);
            let text =
                if arguments.json { format::steps_as_json(&mut simplex) } else { format::steps_as_text(&mut simplex) };
            let mut optimum = None;
            let outcome = turn.run(&Job::Optimum(table), |reply| {
                if let Reply::Optimum(found) = reply {
                    optimum = Some(found);
                }
            });
            if !optimum.is_some_and(|optimum| optimum.confirms(simplex.total())) {
                let why = outcome
                    .err()
                    .map_or("CBC does not confirm the tableau's result".into(), |failure| failure.to_string());
                turn.out.note(format!("{name} is undecided: {why}"));
                return Status::Undecided;
            }
            turn.out.print(text + if arguments.json { "" } else { "CBC confirms this.\n" });
            if simplex.total().m == Decimal::ZERO {
                return Status::Done;
            }
            turn.out.note(format!("{name} has no feasible plan: every plan uses a forbidden route"));
            Status::NoSolution
        },
    )
}
