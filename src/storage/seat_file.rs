//! The text format of a seat, and of a hand-out. `docs/formats.md` describes it.
//!
//! A seat is a header and then whole files of the other formats, one after another. Every released version must
//! stay readable: `tests/fixtures` holds a file of each.

use super::autosave::Storable;
use super::line_format::{DecodeError, LineFormat, StoredLine, first_word_and_rest, stored_name};
use super::{course_file, table_file};

use crate::tableau::TableWork;
use crate::user_data::{Handout, SeatScreen, SeatWork, StudentProgress, Work};

static FORMAT: LineFormat = LineFormat { heading: "sudoku-transport seat", newest_version: 2 };

/// In bytes, for a seat's puzzles and tables together.
pub(crate) const MAX_SEAT_WORK: usize = 1 << 20;

const SCREEN_WORDS: [(&str, SeatScreen); 3] =
    [("puzzle", SeatScreen::Puzzle), ("table", SeatScreen::Table), ("course", SeatScreen::Course)];

/// A listed key, and the user name that came with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct KeyLogin {
    pub fingerprint: String,
    pub user: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SeatFile {
    /// From the class list, or else the user name, with a number if an earlier seat has it too.
    pub name: String,
    /// From the class list.
    pub student_id: Option<String>,
    /// The time of the last answer in the course, in seconds since 1970.
    pub worked: Option<u64>,
    pub code: String,
    /// The login that the seat was made for.
    pub key: Option<KeyLogin>,
    pub progress: StudentProgress,
    /// As `pack_seat_work` gives it. The server has no use for more than its text.
    pub seat_work: String,
}

impl SeatFile {
    pub fn encode(&self) -> String {
        let mut file = FORMAT.writer(if self.student_id.is_some() || self.worked.is_some() { 2 } else { 1 });
        file.name("name", &self.name);
        if let Some(id) = &self.student_id {
            file.name("id", id);
        }
        if let Some(seconds) = self.worked {
            file.line(&format!("worked {seconds}"));
        }
        file.name("code", &self.code);
        if let Some(KeyLogin { fingerprint, user }) = &self.key {
            file.name(&format!("key {fingerprint}"), user);
        }
        if let Some((word, _)) = SCREEN_WORDS.iter().find(|(_, screen)| *screen == self.progress.showing) {
            file.line(&format!("showing {word}"));
        }
        file.line(&format!("parts {}", 1 + split_parts(&self.seat_work).len()));
        file.finish() + &course_file::encode(&self.progress.record) + &self.seat_work
    }

    pub(super) fn decode(text: &str) -> Result<Self, DecodeError> {
        let mut header = Header::default();
        for line in FORMAT.read(text)? {
            header.read_line(&line).ok_or(line.damaged())?;
        }
        let parts = split_parts(text);
        let [_header, course, work @ ..] = &parts[..] else { return Err(DecodeError::Cut) };
        if header.part_count != Some(1 + work.len()) {
            return Err(DecodeError::Cut);
        }
        let name = header.name.ok_or(DecodeError::Cut)?;
        let code = header.code.ok_or(DecodeError::Cut)?;
        let record = course_file::decode(&course.text).map_err(|error| error.after(course.lines_before))?;
        for part in work {
            unpack_handout(None, &part.text).map_err(|error| error.after(part.lines_before))?;
        }
        let progress = StudentProgress { showing: header.showing, record };
        let seat_work = work.iter().map(|part| part.text.as_str()).collect();
        Ok(Self {
            name,
            student_id: header.student_id,
            worked: header.worked,
            code,
            key: header.key,
            progress,
            seat_work,
        })
    }
}

/// A seat's own lines, as far as they have been read.
#[derive(Default)]
struct Header {
    student_id: Option<String>,
    worked: Option<u64>,
    name: Option<String>,
    code: Option<String>,
    key: Option<KeyLogin>,
    showing: SeatScreen,
    part_count: Option<usize>,
}

impl Header {
    fn read_line(&mut self, line: &StoredLine) -> Option<()> {
        match line.key_and_value() {
            ("name", name) => self.name = Some(stored_name(name)),
            ("id", id) => self.student_id = Some(stored_name(id)),
            ("worked", seconds) => self.worked = Some(seconds.parse().ok()?),
            ("code", code) => self.code = Some(stored_name(code)),
            ("key", value) => {
                let (fingerprint, user) = first_word_and_rest(value);
                self.key = Some(KeyLogin { fingerprint: fingerprint.into(), user: stored_name(user) });
            }
            ("showing", word) => self.showing = SCREEN_WORDS.iter().find(|(known, _)| *known == word)?.1,
            ("parts", count) => self.part_count = count.parse().ok(),
            _ => return None,
        }
        Some(())
    }
}

/// A whole file within a longer text.
pub(super) struct Part {
    pub lines_before: usize,
    pub text: String,
}

/// What follows the last `end` is left out.
pub(super) fn split_parts(text: &str) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut part = Part { lines_before: 0, text: String::new() };
    for (number, line) in (1..).zip(text.lines()) {
        part.text.extend([line, "\n"]);
        if line.trim() == "end" {
            parts.push(part);
            part = Part { lines_before: number, text: String::new() };
        }
    }
    parts
}

/// Earlier work is left out where it would pass the limit. `None` if what is on the workspace alone does.
pub(crate) fn pack_seat_work(SeatWork { puzzles, tables }: &SeatWork) -> Option<String> {
    let mut puzzles = puzzles.iter().map(Work::encode);
    let mut tables = tables.iter().map(TableWork::encode);
    let mut text: String = puzzles.next().into_iter().chain(tables.next()).collect();
    for earlier in puzzles.chain(tables) {
        if text.len() + earlier.len() <= MAX_SEAT_WORK {
            text += &earlier;
        }
    }
    (text.len() <= MAX_SEAT_WORK).then_some(text)
}

pub(crate) fn unpack_seat_work(text: &str) -> Result<SeatWork, DecodeError> {
    let mut seat_work = SeatWork::default();
    for part in split_parts(text) {
        match unpack_handout(None, &part.text)? {
            Handout::Puzzle(work) => seat_work.puzzles.push(work),
            Handout::Table(_, sheet) => seat_work.tables.push(sheet),
        }
    }
    Ok(seat_work)
}

pub(crate) fn pack_handout(handout: &Handout) -> String {
    match handout {
        Handout::Puzzle(work) => work.encode(),
        Handout::Table(_, sheet) => sheet.encode(),
    }
}

/// `name` is that of a table's file.
pub(crate) fn unpack_handout(name: Option<String>, text: &str) -> Result<Handout, DecodeError> {
    if text.trim_start_matches('\u{FEFF}').trim_start().starts_with(table_file::FORMAT.heading) {
        TableWork::decode(text).map(|sheet| Handout::Table(name, sheet))
    } else {
        Work::decode(text).map(Handout::Puzzle)
    }
}
