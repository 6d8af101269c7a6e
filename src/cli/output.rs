//! Results to standard output, and messages to standard error.

use std::io::{self, IsTerminal, Write};

use anyhow::anyhow;

use crate::format;
use crate::puzzle::{Grid, Symbols};
use crate::storage::cause;

/// The reader of our output has had enough, which is no fault.
#[derive(Debug, thiserror::Error)]
#[error("the output was closed")]
pub(super) struct PipeClosed;

/// Writes whole lines in one go, so that an interruption leaves no half line.
pub(super) fn print(text: impl AsRef<[u8]>) -> anyhow::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_ref()).and_then(|()| out.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => PipeClosed.into(),
        _ => anyhow!("cannot write the output: {}", cause(&error)),
    })
}

pub(super) fn note(text: &str) {
    let _ = io::stderr().write_all(format!("{}: {text}\n", env!("CARGO_PKG_NAME")).as_bytes());
}

/// How results show a grid: drawn on a terminal, and as one line anywhere else.
pub(super) fn grid_writer() -> fn(&Grid, Symbols) -> String {
    if io::stdout().is_terminal() { format::drawn } else { |grid, symbols| grid.to_line(symbols) + "\n" }
}
