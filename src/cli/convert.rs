//! `convert`: the same puzzles in another layout.

use clap::Args;

use super::flags::{Common, from_one, one_of};
use super::input::Input;
use super::{Status, output};
use crate::format::{self, Layout};

#[derive(Args)]
pub(super) struct Arguments {
    /// The layout to write; an SVG holds one puzzle
    #[arg(long, value_name = "LAYOUT", value_parser = one_of(Layout::ALL, Layout::name))]
    to: Layout,
    /// Take only the Nth puzzle of the input
    #[arg(long, value_name = "N", value_parser = from_one)]
    puzzle: Option<u64>,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(Arguments { to, puzzle, input }: Arguments, common: &Common) -> anyhow::Result<Status> {
    if to == Layout::Svg || puzzle.is_some() {
        output::print(format::write(&input.one(common.options(), puzzle)?, to))?;
        return Ok(Status::Done);
    }
    let (mut status, mut gap) = (Status::Done, "");
    for entry in input.entries(common.options())? {
        entry.messages.iter().for_each(|message| output::note(message));
        match entry.puzzle {
            Ok(puzzle) => {
                output::print(format!("{gap}{}", format::write(&puzzle, to)))?;
                gap = if to == Layout::Line { "" } else { "\n" };
            }
            Err(error) => {
                status = Status::BadInput;
                if to == Layout::Line && error.line.is_some() {
                    output::print("invalid\n")?;
                }
            }
        }
    }
    Ok(status)
}
