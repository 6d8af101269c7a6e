//! All that one text or file holds, for the editor, which lists it.

use std::io::Read;
use std::path::PathBuf;

use super::{Document, Options, ParseError, Reader};

/// The most puzzles, sound or not, that the editor takes from one collection.
pub(crate) const MAX_PUZZLES: usize = 10_000;

/// What some text or file held.
#[derive(Clone, Debug, Default)]
pub(crate) struct Collection {
    pub puzzles: Vec<Document>,
    pub errors: Vec<ParseError>,
    /// What the reader noticed beside the puzzles.
    pub remarks: Vec<ParseError>,
    /// There was more than the editor takes.
    pub is_cut: bool,
    /// The file that it came from.
    pub path: Option<PathBuf>,
}

impl Collection {
    pub fn read(source: impl Read + Send, options: Options) -> Self {
        let mut collection = Self::default();
        let mut reader = Reader::new(source, options);
        for document in reader.by_ref().take(MAX_PUZZLES) {
            match document {
                Ok(document) => collection.puzzles.push(document),
                Err(error) => collection.errors.push(error),
            }
        }
        Self { is_cut: reader.next().is_some(), remarks: reader.remarks(), ..collection }
    }
}
