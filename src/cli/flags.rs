//! The flags that all subcommands accept, and the parsers of their values.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::format::Options;
use crate::puzzle::{BoxSize, Symbols};

const SOLVER_OPTIONS: &str = "Solver options";

const MAX_JOBS: usize = 256;
const LONGEST_TIME: Duration = Duration::from_secs(365 * 86_400);

#[derive(Args)]
#[command(next_help_heading = "Puzzle options")]
pub(super) struct SharedFlags {
    /// Treat puzzles as Latin squares, which have rows and columns but no boxes
    #[arg(long, global = true)]
    latin: bool,
    /// The height and width of a box, such as 2x3 [default: from the size of the grid]
    #[arg(long = "box", global = true, value_name = "HxW", conflicts_with = "latin")]
    boxes: Option<BoxSize>,
    /// How values are written: digits are 1-9 and then A-Z, hex starts at 0, letters start at A, and
    /// numbers go up to 30 [default: as the puzzle suggests]
    #[arg(long, global = true, value_parser = one_of(Symbols::ALL, Symbols::word))]
    symbols: Option<Symbols>,
    /// Where the input has pencil marks, allow each cell only the digits that are marked in it
    #[arg(long, global = true)]
    given_marks: bool,
    /// How many puzzles to work on at once [default: one for each core]
    #[arg(help_heading = SOLVER_OPTIONS)]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_JOBS as i64))]
    jobs: Option<u16>,
    /// Stop the solver after this long on one puzzle or request [default: no limit, but 30 for
    /// students and guests]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, help_heading = SOLVER_OPTIONS)]
    pub time_limit: Option<Duration>,
    /// Leave all of the work to the CBC solver, without first ruling out digits by logic; slower
    #[arg(long, global = true, help_heading = SOLVER_OPTIONS)]
    pub no_presolve: bool,
}

impl SharedFlags {
    pub fn options(&self) -> Options {
        let Self { latin, boxes, symbols, given_marks, .. } = *self;
        Options { latin, boxes, symbols, given_marks, ..Options::default() }
    }

    pub fn jobs(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get).min(MAX_JOBS);
        self.jobs.map_or_else(cores, usize::from)
    }

    pub fn presolve(&self) -> bool {
        !self.no_presolve
    }
}

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let duration =
        duration.filter(|duration| !duration.is_zero()).ok_or("give a number of seconds above 0, such as 2.5")?;
    Ok(duration.min(LONGEST_TIME))
}

/// A count or a position that starts from 1.
pub(super) fn positive_integer(text: &str) -> Result<u64, String> {
    text.parse().ok().filter(|&number| number > 0).ok_or_else(|| "give a whole number from 1".into())
}

/// Parses one of some values by its name.
pub(super) fn one_of<T, const N: usize>(values: [T; N], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(values.map(name))
        .try_map(move |text| values.into_iter().find(|&value| name(value) == text).ok_or("not a known value"))
}
