//! What a paste, a file or the state directory turns out to hold.

use std::io::Read;
use std::path::PathBuf;

use crate::app::Context;
use crate::format::{Document, Options, ParseError, Reader};
use crate::puzzle::Symbols;

/// The most puzzles, sound or not, that the editor takes from one collection.
pub(super) const MAX_PUZZLES: usize = 10_000;

/// The earlier puzzles that a seat holds, and the earlier tables.
const MAX_SHELVED: usize = 20;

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

#[derive(Clone, Debug)]
pub(crate) enum Opened {
    /// The name to show, and the content.
    Puzzles(String, Collection),
    /// Each entry has its name and whether it is a folder.
    Folder(PathBuf, Vec<(PathBuf, bool)>),
    Failed(String),
}

/// Work that an earlier run left in the state directory.
#[derive(Clone, Debug)]
pub(crate) struct KeptWork<T> {
    pub path: PathBuf,
    /// Such as "3 hours ago".
    pub age: String,
    pub work: T,
}

impl<T: PartialEq> KeptWork<T> {
    /// In a seat, work that is set aside has no file of its own, and is listed at once.
    pub(in crate::app) fn shelve(shelf: &mut Vec<Self>, work: T) {
        shelf.retain(|kept| kept.work != work);
        shelf.insert(0, Self { path: PathBuf::new(), age: "before".into(), work });
        shelf.truncate(MAX_SHELVED);
    }
}

pub(super) fn examples() -> impl Iterator<Item = Document> {
    let text = include_str!("../../../assets/examples.txt");
    Reader::new(text.as_bytes(), Options::default()).map(|document| document.expect("the examples are sound"))
}

/// Text does not say that it is a Latin square or has odd boxes, so a puzzle of the same size
/// as the grid on screen takes that grid's shape.
pub(super) fn read_pasted(text: &str, cx: &Context) -> Collection {
    let shape = cx.shape();
    let symbols = Some(cx.work.symbols).filter(|&symbols| symbols == Symbols::Hex && !text.contains(['G', 'g']));
    if !shape.is_usual() || symbols.is_some() {
        let alike = Collection::read(text.as_bytes(), Options { symbols, ..Options::of_shape(shape) });
        if alike.errors.is_empty() && alike.puzzles.iter().all(|document| document.puzzle.shape() == shape) {
            return alike;
        }
    }
    Collection::read(text.as_bytes(), Options { boxes: None, ..cx.settings.options })
}
