//! `convert`: the same puzzles in another layout.

use std::collections::HashSet;

use anyhow::anyhow;
use clap::Args;

use super::flags::{SharedFlags, one_of, positive_integer};
use super::input::Input;
use super::{Status, output};
use crate::format::{self, Comments, Document, Layout};

const ADVICE: &str = "use --to fpuzzles, link or svg";

#[derive(Args)]
pub(super) struct Arguments {
    /// The format to write. Only svg, fpuzzles and link can hold variant rules, and svg takes one puzzle
    #[arg(long, value_name = "FORMAT", value_parser = one_of(Layout::ALL, Layout::name))]
    to: Layout,
    /// Take only the Nth puzzle of the input
    #[arg(long, value_name = "N", value_parser = positive_integer)]
    puzzle: Option<u64>,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(Arguments { to, puzzle: position, input }: Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    let mut converter = Converter { to, noted: HashSet::new() };
    if to == Layout::Svg || position.is_some() {
        let document = input.one(flags.options(), position)?;
        output::print(converter.convert(position.unwrap_or(1), &document)?)?;
        return Ok(Status::Done);
    }
    let mut status = Status::Done;
    let mut gap = "";
    for entry in input.entries(flags.options())? {
        entry.messages.iter().for_each(|message| output::note(message));
        let has_own_line = match entry.document.map(|document| converter.convert(entry.number, &document)) {
            Ok(Ok(text)) => {
                output::print(format!("{gap}{text}"))?;
                gap = if to.is_one_line() { "" } else { "\n" };
                continue;
            }
            Ok(Err(refusal)) => {
                output::note(&format!("puzzle {}: {refusal}", entry.number));
                true
            }
            Err(error) => error.line.is_some(),
        };
        status = Status::BadInput;
        if to.is_one_line() && has_own_line {
            output::print("invalid\n")?;
        }
    }
    Ok(status)
}

struct Converter {
    to: Layout,
    /// Each loss is noted only for the first puzzle that has it.
    noted: HashSet<Vec<&'static str>>,
}

impl Converter {
    fn convert(&mut self, number: u64, document: &Document) -> anyhow::Result<String> {
        let comments = match self.to {
            Layout::Line => Comments::None,
            Layout::Sdk => Comments::All,
            _ => Comments::Shape,
        };
        let written = format::write(document, self.to, comments).map_err(|refusal| anyhow!("{refusal}; {ADVICE}"))?;
        // Any words above a grid pass for its title, and whoever asks for bare digits does not miss those.
        let is_loss = document.metadata.has_more_than_a_title() && !written.left_out.is_empty();
        if is_loss && self.noted.insert(written.left_out.clone()) {
            output::note(&format!("puzzle {number}: note: written as \"{}\"{}", self.to.name(), written.without()));
        }
        Ok(written.text)
    }
}
