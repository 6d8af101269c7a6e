//! The file in which a student's place in the course is kept. `docs/formats.md` describes it.
//!
//! Every released version must stay readable: `tests/fixtures` holds a file of each.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::line_format::{DecodeError, LineFormat, StoredLine, stored_name};
use super::stored_file::{ensure_readable_size, read_unless_locked, set_damaged_aside};
use super::{cause, create_private_directory, folder_of, shown};
use crate::user_data::{CourseRecord, StepTally};

static FORMAT: LineFormat = LineFormat { heading: "sudoku-transport course", newest_version: 1 };

pub(super) fn encode(record: &CourseRecord) -> String {
    let mut file = FORMAT.writer(1);
    file.line(&format!("seed {}", record.seed));
    file.name("place", &record.place);
    for (id, StepTally { tries, skips, is_right }) in &record.tallies {
        let state = if *is_right { "right" } else { "open" };
        file.line(&format!("step {} {tries} {skips} {state}", stored_name(id)));
    }
    file.finish()
}

pub(super) fn decode(text: &str) -> Result<CourseRecord, DecodeError> {
    let mut record = CourseRecord::new(0);
    for line in FORMAT.read(text)? {
        read_line(&line, &mut record).ok_or(line.damaged())?;
    }
    Ok(record)
}

fn read_line(line: &StoredLine, record: &mut CourseRecord) -> Option<()> {
    match line.key_and_value() {
        ("seed", seed) => record.seed = seed.parse().ok()?,
        ("place", id) => record.place = stored_name(id),
        ("step", value) => {
            let last_first: Vec<&str> = value.rsplitn(4, ' ').collect();
            let [state @ ("right" | "open"), skips, tries, id] = last_first[..] else { return None };
            let tally =
                StepTally { tries: tries.parse().ok()?, skips: skips.parse().ok()?, is_right: state == "right" };
            record.tallies.insert(stored_name(id), tally);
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
        match read_unless_locked(&path).ok().flatten().map(|text| decode(&text)) {
            None => (Self { path: Some(path), last: fresh.clone() }, None),
            Some(Ok(last)) => (Self { path: Some(path), last }, None),
            Some(Err(error)) => {
                let notice = set_damaged_aside(&path, &error);
                let path = (error != DecodeError::Newer).then_some(path);
                (Self { path, last: fresh.clone() }, Some(notice))
            }
        }
    }

    pub fn record(&self) -> &CourseRecord {
        &self.last
    }

    /// Writes the record if it has changed. Returns a warning when that fails.
    pub fn keep(&mut self, record: &CourseRecord) -> Option<String> {
        let path = self.path.clone().filter(|_| *record != self.last)?;
        self.last = record.clone();
        let error = write(&path, &encode(record)).err()?;
        self.path = None;
        Some(format!("Your place in the course cannot be kept in {}: {}.", shown(&path), cause(&error)))
    }
}

fn write(path: &Path, text: &str) -> io::Result<()> {
    ensure_readable_size(text)?;
    create_private_directory(folder_of(path))?;
    let mut file = tempfile::Builder::new().tempfile_in(folder_of(path))?;
    file.write_all(text.as_bytes())?;
    file.persist(path)?;
    Ok(())
}
