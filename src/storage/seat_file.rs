//! The text format of a seat, and of a hand-out. `docs/formats.md` describes it.
//!
//! A seat is a heading and then whole files of the other formats, one after another. Every released version must
//! stay readable: `tests/fixtures` holds a file of each.

use super::autosave::Storable;
use super::work_file::{DecodeError, body};
use super::{course_file, table_file};
use crate::format::printable;
use crate::tableau::Worksheet;
use crate::user_data::{Handout, SeatScreen, SeatWork, StudentProgress, Work};

const MAGIC: &str = "sudoku-transport seat";
const VERSION: u32 = 1;

/// In bytes, for a seat's puzzles and tables together.
pub(crate) const MAX_SEAT_WORK: usize = 1 << 20;

const SHOWING: [(&str, SeatScreen); 3] =
    [("puzzle", SeatScreen::Puzzle), ("table", SeatScreen::Table), ("course", SeatScreen::Course)];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SeatFile {
    /// The user name, with a number if an earlier seat has it too.
    pub name: String,
    pub code: String,
    /// The fingerprint and the user name that reopen the seat.
    pub key: Option<(String, String)>,
    pub progress: StudentProgress,
    /// As `pack_belongings` gives them. The server has no use for more than their text.
    pub seat_work: String,
}

impl SeatFile {
    pub fn encode(&self) -> String {
        let showing = SHOWING.iter().find(|(_, it)| *it == self.progress.showing).map_or("", |(word, _)| word);
        let key = self.key.as_ref().map_or(String::new(), |(fingerprint, user)| format!("key {fingerprint} {user}\n"));
        let (name, code, seat_work) = (&self.name, &self.code, &self.seat_work);
        let (course, parts) = (course_file::encode(&self.progress.record), 1 + parts(seat_work).count());
        format!(
            "{MAGIC} {VERSION}\nname {name}\ncode {code}\n{key}showing {showing}\nparts {parts}\nend\n{course}{seat_work}"
        )
    }

    pub(super) fn decode(text: &str) -> Result<Self, DecodeError> {
        let (mut name, mut code, mut key, mut showing, mut count) = (None, None, None, SeatScreen::default(), None);
        for (number, line) in body(text, MAGIC, VERSION)? {
            let mut read = || {
                match line.split_once(' ')? {
                    ("name", text) => name = Some(printable(text, 100)),
                    ("code", text) => code = Some(printable(text, 100)),
                    ("key", text) => key = text.split_once(' ').map(|(print, user)| (print.into(), user.into())),
                    ("showing", word) => showing = SHOWING.iter().find(|(known, _)| *known == word)?.1,
                    ("parts", text) => count = text.parse::<usize>().ok(),
                    _ => return None,
                }
                Some(())
            };
            read().ok_or(DecodeError::Damaged(number))?;
        }
        let parts: Vec<_> = parts(text).skip(1).collect();
        let (Some(name), Some(code), [(before, course), rest @ ..], true) =
            (name, code, &parts[..], count == Some(parts.len()))
        else {
            return Err(DecodeError::Cut);
        };
        let record = course_file::decode(course).map_err(|fault| fault.after(*before))?;
        for (before, part) in rest {
            unpack_handout(None, part).map_err(|fault| fault.after(*before))?;
        }
        let seat_work = rest.iter().map(|(_, part)| part.as_str()).collect();
        Ok(Self { name, code, key, progress: StudentProgress { showing, record }, seat_work })
    }
}

/// The files within a text, each with the number of lines before it.
fn parts(text: &str) -> impl Iterator<Item = (usize, String)> {
    let mut lines = text.lines().enumerate().peekable();
    std::iter::from_fn(move || {
        let (before, mut part) = (lines.peek()?.0, String::new());
        let is_ended = lines.any(|(_, line)| {
            part.extend([line, "\n"]);
            line.trim() == "end"
        });
        is_ended.then_some((before, part))
    })
}

/// Earlier work is left out where it would pass the limit. `None` if what is on the workspace alone does.
pub(crate) fn pack_seat_work(SeatWork { puzzles, tables }: &SeatWork) -> Option<String> {
    let (mut puzzles, mut tables) = (puzzles.iter().map(Work::encode), tables.iter().map(Worksheet::encode));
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
    for (_, part) in parts(text) {
        match unpack_handout(None, &part)? {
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
    if text.trim_start_matches('\u{FEFF}').trim_start().starts_with(table_file::MAGIC) {
        Worksheet::decode(text).map(|sheet| Handout::Table(name, sheet))
    } else {
        Work::decode(text).map(Handout::Puzzle)
    }
}
