//! INPUT: a file, the puzzle itself, or standard input.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::path::Path;

use anyhow::{anyhow, bail};
use clap::{Args, ValueHint};

use super::output::note;
use crate::format::{Document, Options, ParseError, Reader};
use crate::storage::{cause, shown};

/// The notices that are remembered, so that each is given once.
const MAX_NOTICES: usize = 1000;

#[derive(Args)]
pub(super) struct Input {
    /// A file of puzzles, or the puzzle itself [default: standard input]
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: Option<OsString>,
}

pub(super) struct Source {
    /// The file's name, or a word for where else the text came from.
    pub name: String,
    pub bytes: Box<dyn Read + Send>,
}

impl Source {
    pub fn open(input: Option<&OsString>) -> anyhow::Result<Self> {
        let Some(input) = input.filter(|input| *input != "-") else {
            if io::stdin().is_terminal() {
                note("reading puzzles from the keyboard; Ctrl-D ends");
            }
            return Ok(Self { name: "standard input".into(), bytes: Box::new(io::stdin()) });
        };
        let path = Path::new(input);
        let name = shown(path);
        match File::open(path) {
            Ok(_) if path.is_dir() => bail!("{name} is a folder, not a file"),
            Ok(file) => Ok(Self { name, bytes: Box::new(file) }),
            Err(error) => {
                let text = input.as_encoded_bytes().to_vec();
                let first = Reader::new(&text[..], Options::default()).next();
                let is_puzzle =
                    first.is_some_and(|first| first.is_ok() || first.is_err_and(|error| error.line.is_some()));
                // The reader has its own advice about a link.
                if !path.exists() && (is_puzzle || name.contains("://")) {
                    Ok(Self { name: "the argument".into(), bytes: Box::new(Cursor::new(text)) })
                } else {
                    Err(anyhow!("cannot open {name}: {}", cause(&error)))
                }
            }
        }
    }
}

/// A puzzle or the error in its place, with its position in the input, from 1.
pub(super) struct Entry {
    pub number: u64,
    pub document: Result<Document, ParseError>,
    /// The reader's error or notices, as messages. A notice is given only the first time, but a caveat
    /// about unread rules each time.
    pub messages: Vec<String>,
}

impl Entry {
    /// Takes out the caveats that are void if the puzzle proves unique, since its stored solution is then the only one.
    pub fn take_caveats_unless_unique(&mut self) -> Vec<String> {
        let Ok(Document { puzzle, metadata, .. }) = &self.document else { return Vec::new() };
        if !metadata.stores_solution_of(puzzle) {
            return Vec::new();
        }
        let caveats = metadata.caveats(puzzle.rules());
        self.messages.extract_if(.., |message| caveats.iter().any(|caveat| message.ends_with(caveat))).collect()
    }
}

/// Turns the reader's notices into messages, each only the first time.
struct Notices {
    source: String,
    given: HashSet<String>,
}

impl Notices {
    /// The reader's remarks, and then the notices of the puzzle that it read.
    fn unseen(&mut self, remarks: Vec<ParseError>, document: Option<&Document>) -> Vec<String> {
        if self.given.len() > MAX_NOTICES {
            self.given.clear();
        }
        let mut messages = Vec::new();
        for remark in remarks {
            messages.extend(self.once(remark.line, &remark.cause));
        }
        if let Some(document) = document {
            for caveat in document.metadata.caveats(document.puzzle.rules()) {
                self.given.remove(&caveat);
            }
            messages.extend(document.notices.iter().filter_map(|notice| self.once(Some(document.line), notice)));
        }
        messages
    }

    fn once(&mut self, line: Option<usize>, notice: &str) -> Option<String> {
        let place = line.map_or(String::new(), |line| format!("line {line}: "));
        self.given.insert(notice.into()).then(|| format!("{}: {place}note: {notice}", self.source))
    }
}

impl Input {
    pub fn entries(&self, options: Options) -> anyhow::Result<impl Iterator<Item = Entry> + Send + use<>> {
        Ok(Source::open(self.input.as_ref())?.entries(options))
    }

    /// Counts the puzzles by reading them again, which only an ordinary file allows.
    pub fn counter(&self, options: Options) -> impl FnOnce() -> Option<u64> + Send + use<> {
        let path = self.input.clone().filter(|input| Path::new(input).is_file());
        move || Some(Reader::new(File::open(path?).ok()?, options).count() as u64)
    }

    /// The puzzle at a position, or else the only one.
    pub fn one(&self, options: Options, position: Option<u64>) -> anyhow::Result<Document> {
        Source::open(self.input.as_ref())?.one(options, position)
    }
}

impl Source {
    fn entries(self, options: Options) -> impl Iterator<Item = Entry> + Send + use<> {
        let Self { name, bytes } = self;
        // Made on first use, so that the wait for the first bytes falls to whoever iterates.
        let mut bytes = Some(bytes);
        let mut reader = None;
        let mut notices = Notices { source: name.clone(), given: HashSet::new() };
        let mut numbers = 1..;
        std::iter::from_fn(move || {
            if let Some(bytes) = bytes.take() {
                reader = Some(Reader::new(bytes, options));
            }
            let reader = reader.as_mut()?;
            let document = reader.next();
            let mut messages = notices.unseen(reader.remarks(), document.iter().flatten().next());
            match &document {
                None => messages.iter().for_each(|message| note(message)),
                Some(Err(error)) => messages.push(format!("{name}: {error}")),
                Some(Ok(_)) => {}
            }
            Some(Entry { number: numbers.next()?, document: document?, messages })
        })
    }

    /// The puzzle at a position, or else the only one.
    pub fn one(self, options: Options, position: Option<u64>) -> anyhow::Result<Document> {
        let mut entries = self.entries(options);
        let mut last = None;
        for entry in entries.by_ref().take(position.unwrap_or(1).try_into()?) {
            last = Some(entry);
        }
        let Entry { number, document, messages } = last.ok_or_else(|| anyhow!("no puzzle found"))?;
        if let Some(position) = position.filter(|&position| position != number && (number > 1 || document.is_ok())) {
            bail!("there is no puzzle {position}: the input holds {number}");
        }
        let document = document.map_err(|_| anyhow!("{}", messages.join("; ")))?;
        if position.is_none() && entries.next().is_some() {
            bail!("the input holds more than one puzzle; choose one with --puzzle N");
        }
        messages.iter().for_each(|message| note(message));
        Ok(document)
    }
}
