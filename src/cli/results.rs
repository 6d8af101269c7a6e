//! `results`: each student's steps, tries and skips, as CSV.

use anyhow::{Context, bail};
use csv::{QuoteStyle, WriterBuilder};

use super::{Status, class, output};
use crate::app::{ClassEvent, NumberedStep, RosterRow};
use crate::class_protocol::{FromServer, ServerConnection, SocketClient};
use crate::format::spreadsheet_text;
use crate::storage::shown;
use crate::user_data::StepTally;

type Counter = fn(StepTally) -> u32;

const COUNTS: [(&str, Counter); 3] =
    [("right", |tally| tally.is_right.into()), ("tries", |tally| tally.tries), ("skips", |tally| tally.skips)];

pub(super) fn run(class: &class::Arguments) -> anyhow::Result<Status> {
    let rows = match class.find(SocketClient::Results)? {
        // The server knows best, even when its disk is full.
        (_, Some(link)) => ask(link)?,
        (folder, None) => {
            if !class.is_named() {
                output::note(&format!("these are the results in {}", shown(&folder.0)));
            }
            let contents = folder.read()?;
            contents.unread_files().for_each(|warning| output::note(&warning));
            contents.seats.iter().map(|(&id, seat)| RosterRow::of(id, seat, None)).collect()
        }
    };
    output::print(to_csv(&rows)?)?;
    Ok(Status::Done)
}

fn ask(mut link: ServerConnection) -> anyhow::Result<Vec<RosterRow>> {
    let mut rows = Vec::new();
    loop {
        match link.receive().context("the server did not answer")? {
            FromServer::Event(ClassEvent::RosterRow(row)) => rows.push(row),
            FromServer::Close(Some(why)) => bail!("{why}"),
            _ => return Ok(rows),
        }
    }
}

fn to_csv(rows: &[RosterRow]) -> anyhow::Result<Vec<u8>> {
    // Quoted, so that no spreadsheet splits a name at a semicolon.
    let mut writer = WriterBuilder::new().quote_style(QuoteStyle::NonNumeric).from_writer(Vec::new());
    let totals = ["name", "chapter", "step", "steps_right", "tries", "skips"].map(String::from);
    let each = NumberedStep::all().flat_map(|step| COUNTS.map(|(word, _)| format!("{word}_{}", step.label())));
    let headings = totals.into_iter().chain(each).collect::<Vec<_>>().join(",") + "\n";
    for RosterRow { name, progress, .. } in rows {
        let record = &progress.record;
        let place =
            record.current_step().map_or([0, 0], |step| [step.chapter, step.number]).map(|number| number.to_string());
        let each = NumberedStep::all().flat_map(|step| COUNTS.map(|(_, count)| count(record.tally_at(step))));
        let counts = COUNTS.map(|(_, count)| record.total(count)).into_iter().chain(each).map(|it| it.to_string());
        writer.write_record([spreadsheet_text(name)].into_iter().chain(place).chain(counts))?;
    }
    Ok([headings.into_bytes(), writer.into_inner()?].concat())
}
