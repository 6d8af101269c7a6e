//! `worksheet`: each student's own copy of a table, to print.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, ensure};
use clap::{Args, ValueHint};
use serde_json::json;

use super::flags::{SharedFlags, one_of};
use super::{Status, batch, class, output, tableau};
use crate::class_protocol::SocketClient;
use crate::format::{TableOptions, WorksheetPage, table_to_csv, worksheets_as_html};
use crate::storage::shown;
use crate::tableau::{Copier, Sign, Simplex, StartRule};
use crate::user_data::Homework;
use crate::worker::{Job, Reply};

const MAX_COPIES: i64 = 5000;

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    /// Make a page for each student of this class, with the numbers that they get as homework
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, conflicts_with = "count")]
    class: Option<PathBuf>,
    /// How many copies to make
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=MAX_COPIES))]
    count: u16,
    /// A number that chooses the copies: in one version of the program, the same seed gives the same copies [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// The rule that makes the first plan [default: the homework's, or else northwest]
    #[arg(long, value_name = "RULE", value_parser = one_of(StartRule::ALL, StartRule::word))]
    start: Option<StartRule>,
    /// Write reduced costs as cost - u - v (c-uv) or as u + v - cost (uv-c)
    #[arg(long, default_value = "c-uv", value_parser = one_of(Sign::ALL, Sign::word))]
    sign: Sign,
    /// Make the answer key: the worked steps instead of blank tableaux
    #[arg(long)]
    key: bool,
    /// Print each copy as a JSON object, with its id, table and optimal cost
    #[arg(long)]
    json: bool,
    /// The shipping table whose numbers are varied
    #[arg(value_hint = ValueHint::FilePath)]
    table: OsString,
}

/// A file's table as homework, under the file's own title or else its name.
pub(super) fn read_homework(file: &OsString, rule: StartRule) -> anyhow::Result<(Homework, Copier)> {
    let (name, read) = tableau::read_and_print_notices(Some(file), TableOptions::default())?;
    let copier = Copier::new(&read.table, rule).map_err(|reason| anyhow!("{name} cannot be varied: {reason}"))?;
    if copier.pivots() == 0 {
        output::note(&format!(
            "{name}: note: its start by {} is optimal already, so students will seldom pivot",
            rule.name()
        ));
    }
    // Students are not told where the teacher's files are.
    let title = read.title.unwrap_or_else(|| shown(Path::new(Path::new(file).file_stem().unwrap_or(file))));
    Ok((Homework::new(title, read.table, rule), copier))
}

pub(super) fn run(arguments: &Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    let (homework, copier) = read_homework(&arguments.table, arguments.start.unwrap_or_default())?;
    let pages = match &arguments.class {
        Some(path) => pages_of_class(path, arguments, homework, &copier)?,
        None => numbered_pages(arguments, &homework, &copier)?,
    };
    if arguments.json || arguments.key {
        let status = confirm_optima(&pages, flags)?;
        if status != Status::Done {
            return Ok(status);
        }
    }
    output::print(match arguments.json {
        true => pages.iter().map(json_line).collect(),
        false => worksheets_as_html(&pages, arguments.sign, arguments.key, copier.pivots()),
    })?;
    Ok(Status::Done)
}

fn numbered_pages(arguments: &Arguments, homework: &Homework, copier: &Copier) -> anyhow::Result<Vec<WorksheetPage>> {
    let mut seeds = fastrand::Rng::with_seed(arguments.seed.unwrap_or(1));
    let page = |number: u16| {
        let table = copier.copy(seeds.u64(..)).context("no fair copy was found")?;
        Ok(WorksheetPage {
            title: homework.title.clone(),
            id: number.to_string(),
            student: None,
            table,
            rule: homework.rule,
        })
    };
    (1..=arguments.count).map(page).collect()
}

/// Until the table is set as homework, each seat gets the numbers that it will get then.
fn pages_of_class(
    path: &Path,
    arguments: &Arguments,
    unset: Homework,
    copier: &Copier,
) -> anyhow::Result<Vec<WorksheetPage>> {
    let (folder, _) = class::Arguments::named(path.into()).find(SocketClient::Results)?;
    let contents = folder.read()?;
    contents.unread_files().for_each(|warning| output::note(&warning));
    ensure!(!contents.seats.is_empty(), "the class in {} has no seats yet", shown(path));
    if arguments.seed.is_some() {
        output::note("with --class the numbers are those of each seat, so --seed changes nothing");
    }
    let is_same =
        |other: &Homework| other.table == unset.table && arguments.start.is_none_or(|rule| rule == other.rule);
    let set = contents.homework.iter().find(|(_, other)| is_same(other));
    if set.is_none() {
        output::note(
            "this table is not homework in that class yet; once it is set with this rule, the seats get these numbers",
        );
    }
    let homework = set.map_or(&unset, |(_, homework)| homework);
    let mut pages = Vec::new();
    for (&seat, file) in &contents.seats {
        let table = match set {
            Some((&id, _)) => contents.copies.get(&(seat, id)).map(|copy| copy.table.clone()),
            None => copier.copy(homework.seed_for(&file.code)),
        };
        pages.push(WorksheetPage {
            title: homework.title.clone(),
            id: file.student_id.clone().unwrap_or_else(|| file.name.clone()),
            student: Some(file.name.clone()),
            table: table.with_context(|| format!("\"{}\" has no copy; start the server once to make it", file.name))?,
            rule: homework.rule,
        });
    }
    Ok(pages)
}

fn solved(page: &WorksheetPage) -> Simplex {
    let mut simplex = Simplex::new(page.table.clone(), page.rule);
    while simplex.advance().is_some() {}
    simplex
}

/// No cost is printed that CBC has not confirmed.
fn confirm_optima(pages: &[WorksheetPage], flags: &SharedFlags) -> anyhow::Result<Status> {
    batch::run_one(flags, |task| {
        for page in pages {
            let mut is_confirmed = false;
            let outcome = task.run(&Job::Optimum(page.table.clone()), |reply| {
                is_confirmed |= matches!(reply, Reply::Optimum(optimum) if optimum.confirms(solved(page).total()));
            });
            if !is_confirmed {
                let why = outcome.err().map_or("CBC does not confirm its result".into(), |failure| failure.to_string());
                task.out.note(format!("the copy {} is undecided: {why}", page.id));
                return Status::Undecided;
            }
        }
        Status::Done
    })
}

/// It is put together here because serde_json would round the cost.
fn json_line(page: &WorksheetPage) -> String {
    let table = json!(table_to_csv(&page.table));
    format!("{{\"id\":{},\"table\":{table},\"cost\":{}}}\n", json!(page.id), solved(page).total())
}
