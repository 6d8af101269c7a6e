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
        let (path, name) = (Path::new(input), shown(Path::new(input)));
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

/// A puzzle or the fault in its place, with its position in the input, from 1.
pub(super) struct Entry {
    pub number: u64,
    pub document: Result<Document, ParseError>,
    /// The reader's error or notices, as messages. A notice is given only the first time.
    pub messages: Vec<String>,
}

impl Input {
    pub fn entries(&self, options: Options) -> anyhow::Result<impl Iterator<Item = Entry> + Send + use<>> {
        let Source { name, bytes } = Source::open(self.input.as_ref())?;
        // Made on first use, so that the wait for the first bytes falls to whoever iterates.
        let (mut bytes, mut reader) = (Some(bytes), None);
        let (mut given, mut numbers) = (HashSet::new(), 1..);
        Ok(std::iter::from_fn(move || {
            reader = reader.take().or_else(|| Some(Reader::new(bytes.take()?, options)));
            let (document, remarks) = reader.as_mut().map(|reader| (reader.next(), reader.remarks()))?;
            let mut notes: Vec<(usize, String)> =
                remarks.into_iter().map(|it| (it.line.unwrap_or(1), it.cause)).collect();
            notes.extend(
                document.iter().flatten().flat_map(|it| it.notices.iter().map(|notice| (it.line, notice.clone()))),
            );
            if given.len() > MAX_NOTICES {
                given.clear();
            }
            notes.retain(|(_, notice)| given.insert(notice.clone()));
            let mut messages: Vec<String> =
                notes.iter().map(|(line, notice)| format!("{name}: line {line}: note: {notice}")).collect();
            match &document {
                None => messages.iter().for_each(|message| note(message)),
                Some(Err(error)) => messages.push(format!("{name}: {error}")),
                Some(Ok(_)) => {}
            }
            Some(Entry { number: numbers.next()?, document: document?, messages })
        }))
    }

    /// Counts the puzzles by reading them again, which only an ordinary file allows.
    pub fn counter(&self, options: Options) -> impl FnOnce() -> Option<u64> + Send + use<> {
        let path = self.input.clone().filter(|input| Path::new(input).is_file());
        move || Some(Reader::new(File::open(path?).ok()?, options).count() as u64)
    }

    /// The puzzle at a position, or else the only one.
    pub fn one(&self, options: Options, position: Option<u64>) -> anyhow::Result<Document> {
        let mut entries = self.entries(options)?;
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
