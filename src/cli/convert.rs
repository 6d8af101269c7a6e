//! `convert`: the same puzzles in another layout.

use clap::Args;

use super::flags::{Common, from_one, one_of};
use super::input::Input;
use super::{Status, output};
use crate::format::{self, Layout};

const ADVICE: &str = "use --to fpuzzles, link or svg";

#[derive(Args)]
pub(super) struct Arguments {
    /// The layout to write; an SVG holds one puzzle, and only svg, fpuzzles and link hold variant rules
    #[arg(long, value_name = "LAYOUT", value_parser = one_of(Layout::ALL, Layout::name))]
    to: Layout,
    /// Take only the Nth puzzle of the input
    #[arg(long, value_name = "N", value_parser = from_one)]
    puzzle: Option<u64>,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(Arguments { to, puzzle: position, input }: Arguments, common: &Common) -> anyhow::Result<Status> {
    if to == Layout::Svg || position.is_some() {
        let document = input.one(common.options(), position)?;
        if let Some(refusal) = to.refusal(&document.puzzle) {
            anyhow::bail!("{refusal}; {ADVICE}");
        }
        output::print(format::write(&document, to))?;
        return Ok(Status::Done);
    }
    let (mut status, mut gap) = (Status::Done, "");
    for entry in input.entries(common.options())? {
        entry.messages.iter().for_each(|message| output::note(message));
        let refusal = entry.document.as_ref().ok().and_then(|document| to.refusal(&document.puzzle));
        refusal.iter().for_each(|refusal| output::note(&format!("puzzle {}: {refusal}; {ADVICE}", entry.number)));
        match entry.document {
            Ok(document) if refusal.is_none() => {
                output::print(format!("{gap}{}", format::write(&document, to)))?;
                gap = if to.is_one_line() { "" } else { "\n" };
            }
            unwritten => {
                status = Status::BadInput;
                if to.is_one_line() && unwritten.err().is_none_or(|error| error.line.is_some()) {
                    output::print("invalid\n")?;
                }
            }
        }
    }
    Ok(status)
}
