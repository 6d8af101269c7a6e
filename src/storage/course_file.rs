//! The file in which a student's place in the course is kept. `docs/formats.md` describes it.
//!
//! Every released version must stay readable: `tests/fixtures` holds a file of each.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::autosave::{read_unless_locked, set_damaged_aside};
use super::work_file::{DecodeError, body};
use super::{cause, create_private_directory, folder_of, shown};
use crate::user_data::{CourseRecord, StepTally};

const MAGIC: &str = "sudoku-transport course";
const VERSION: u32 = 1;

pub(super) fn encode(record: &CourseRecord) -> String {
    let step = |(id, tally): (&String, &StepTally)| {
        format!("step {id} {} {} {}\n", tally.tries, tally.skips, if tally.is_right { "right" } else { "open" })
    };
    let steps: String = record.tallies.iter().map(step).collect();
    format!("{MAGIC} {VERSION}\nseed {}\nplace {}\n{steps}end\n", record.seed, record.place)
}

pub(super) fn decode(text: &str) -> Result<CourseRecord, DecodeError> {
    let mut record = CourseRecord::new(0);
    for (number, line) in body(text, MAGIC, VERSION)? {
        read_line(line, &mut record).ok_or(DecodeError::Damaged(number))?;
    }
    Ok(record)
}

fn read_line(line: &str, record: &mut CourseRecord) -> Option<()> {
    let count = |word: &str| word.parse::<u16>().ok().map(u32::from);
    match line.split(' ').collect::<Vec<_>>()[..] {
        ["seed", seed] => record.seed = seed.parse().ok()?,
        ["place"] => record.place.clear(),
        ["place", id] => record.place = id.into(),
        ["step", id, tries, skips, state @ ("right" | "open")] => {
            record.tallies.insert(
                id.into(),
                StepTally { tries: count(tries)?, skips: count(skips)?, is_right: state == "right" },
            );
        }
        _ => return None,
    }
    Some(())
}

/// One file serves all of a user's editors, and the last to write it wins.
pub(crate) struct CourseFile {
    /// `None` once it cannot be written, or must not be.
    path: Option<PathBuf>,
    last: CourseRecord,
}

impl CourseFile {
    /// `fresh` is the record of someone who has none yet. The text is a notice of a file that is not readable.
    pub fn open(directory: &Path, fresh: &CourseRecord) -> (Self, Option<String>) {
        let path = directory.join("course.txt");
        let (last, fault) = match read_unless_locked(&path).ok().flatten().map(|text| decode(&text)) {
            Some(Ok(record)) => (record, None),
            other => (fresh.clone(), other.and_then(Result::err)),
        };
        let notice = fault.as_ref().map(|fault| set_damaged_aside(&path, fault));
        (Self { path: Some(path).filter(|_| fault != Some(DecodeError::Newer)), last }, notice)
    }

    pub fn record(&self) -> &CourseRecord {
        &self.last
    }

    /// Writes the record if it has changed. Returns a warning when that fails.
    pub fn keep(&mut self, record: &CourseRecord) -> Option<String> {
        let path = self.path.clone().filter(|_| *record != self.last)?;
        self.last = record.clone();
        let write = || -> io::Result<fs::File> {
            create_private_directory(folder_of(&path))?;
            let mut file = tempfile::Builder::new().tempfile_in(folder_of(&path))?;
            file.write_all(encode(record).as_bytes())?;
            Ok(file.persist(&path)?)
        };
        let error = write().err()?;
        self.path = None;
        Some(format!("Your place in the course cannot be kept in {}: {}.", shown(&path), cause(&error)))
    }
}
