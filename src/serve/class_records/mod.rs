//! What a class keeps: its passcode, its seats, its hand-outs and its homework. What is in memory is true, and each
//! change goes to the folder too.

mod homework;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::time::SystemTime;

use super::folder_writer::FolderWriter;
use super::login_codes;

use crate::format::ListedStudent;
use crate::storage::{
    ClassContents, ClassFile, ClassFolder, KeyLogin, SeatFile, encode_class, ensure_readable_size, unpack_handout,
};
use crate::user_data::{CourseRecord, Homework, HomeworkId, SeatId, SeatScreen, StudentCopy, StudentProgress};

pub(super) const MAX_SEATS: usize = 5000;
const MAX_HANDOUTS: usize = 200;

/// What a class list did to the class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Enrolment {
    pub added: usize,
    /// Seats that were there before, and are not on this list.
    pub unlisted: usize,
    /// The class had IDs, and this list has none of them.
    pub matches_nobody: bool,
}

pub(super) struct ClassRecords {
    pub passcode: String,
    seats: BTreeMap<SeatId, SeatFile>,
    handouts: BTreeMap<u32, String>,
    homework: BTreeMap<HomeworkId, Homework>,
    copies: BTreeMap<(SeatId, HomeworkId), StudentCopy>,
    last_number: u32,
    pub writer: FolderWriter,
}

impl ClassRecords {
    pub fn new(folder: Option<ClassFolder>, contents: ClassContents) -> Self {
        let ClassContents { passcode, seats, handouts, homework, copies, last_number, .. } = contents;
        let passcode = passcode.unwrap_or_else(login_codes::new_passcode);
        let writer = FolderWriter::start(folder);
        // Written even if it is there, so that a folder that cannot be written is known at once.
        writer.write(ClassFile::Class, Some(encode_class(&passcode)));
        Self { passcode, seats, handouts, homework, copies, last_number, writer }
    }

    pub fn seats(&self) -> &BTreeMap<SeatId, SeatFile> {
        &self.seats
    }

    pub fn handouts(&self) -> impl Iterator<Item = &String> {
        self.handouts.values()
    }

    pub fn seat_with_code(&self, typed: &str) -> Option<SeatId> {
        self.seats.iter().find(|(_, seat)| login_codes::is_same(&seat.code, typed)).map(|(&id, _)| id)
    }

    /// The seats that were made for a key and a user name.
    pub fn seats_of(&self, key: Option<&KeyLogin>) -> Vec<SeatId> {
        let is_theirs = |seat: &SeatFile| key.is_some() && seat.key.as_ref() == key;
        self.seats.iter().filter(|(_, seat)| is_theirs(seat)).map(|(&id, _)| id).collect()
    }

    /// `None` if the class has all the seats that it may.
    pub fn add_seat(&mut self, user: &str, key: Option<KeyLogin>) -> Option<SeatId> {
        let id = self.insert_seat(SeatFile { key, ..new_seat(self.unused_name(user)) })?;
        self.make_missing_copies();
        Some(id)
    }

    fn insert_seat(&mut self, seat: SeatFile) -> Option<SeatId> {
        let id = SeatId(self.next_number().filter(|_| self.seats.len() < MAX_SEATS)?);
        self.seats.insert(id, seat);
        self.save(id);
        Some(id)
    }

    /// Whether some seats come from a class list.
    pub fn has_class_list(&self) -> bool {
        self.seats.values().any(|seat| seat.student_id.is_some())
    }

    /// Gives a seat to each student whose ID has none, and brings the others' names up to date. No seat is removed.
    pub fn enrol(&mut self, students: &[ListedStudent]) -> Result<Enrolment, String> {
        let listed = self.seats.iter().filter_map(|(&id, seat)| Some((seat.student_id.clone()?, id)));
        let seats_by_id: HashMap<String, SeatId> = listed.collect();
        let new = students.iter().filter(|student| !seats_by_id.contains_key(&student.id)).count();
        if self.seats.len() + new > MAX_SEATS {
            return Err(format!(
                "a class has up to {MAX_SEATS} seats, and this list would make {}",
                self.seats.len() + new
            ));
        }
        let known = students.len() - new;
        let matches_nobody = known == 0 && !seats_by_id.is_empty();
        let enrolment = Enrolment { added: new, unlisted: self.seats.len() - known, matches_nobody };
        for ListedStudent { id, name } in students {
            match seats_by_id.get(id).and_then(|&at| Some((at, self.seats.get_mut(&at)?))) {
                Some((_, seat)) if seat.name == *name => {}
                Some((at, seat)) => {
                    seat.name = name.clone();
                    self.save(at);
                }
                None => _ = self.insert_seat(SeatFile { student_id: Some(id.clone()), ..new_seat(name.clone()) }),
            }
        }
        self.make_missing_copies();
        Ok(enrolment)
    }

    /// "ann", or else "ann (2)", and so on.
    fn unused_name(&self, user: &str) -> String {
        let taken: HashSet<&str> = self.seats.values().map(|seat| seat.name.as_str()).collect();
        let mut name = user.to_string();
        let mut number = 1;
        while taken.contains(name.as_str()) {
            number += 1;
            name = format!("{user} ({number})");
        }
        name
    }

    /// `seat_work` is `None` if it has not changed.
    pub fn update_seat(&mut self, id: SeatId, progress: StudentProgress, seat_work: Option<String>) {
        if let Some(seat) = self.seats.get_mut(&id) {
            if progress.record.tallies != seat.progress.record.tallies {
                seat.worked = Some(now());
            }
            seat.progress = progress;
            if let Some(text) = seat_work {
                seat.seat_work = text;
            }
            self.save(id);
        }
    }

    pub fn remove(&mut self, id: SeatId) {
        self.seats.remove(&id);
        self.save(id);
        self.remove_copies_of(id);
    }

    /// The error is for the teacher.
    pub fn add_handout(&mut self, text: &str) -> Result<u32, String> {
        ensure_readable_size(text).map_err(|error| format!("Not handed out: {error}."))?;
        let number = self.next_number().filter(|_| self.handouts.len() < MAX_HANDOUTS);
        let number = number.ok_or(format!("Not handed out: a class holds {MAX_HANDOUTS} hand-outs."))?;
        self.handouts.insert(number, text.into());
        self.writer.write(ClassFile::Handout(number), Some(text.into()));
        Ok(number)
    }

    /// Returns the number that it had. Texts may differ that hold the same hand-out.
    pub fn withdraw_handout(&mut self, text: &str) -> Option<u32> {
        let wanted = unpack_handout(None, text);
        let (&number, _) = self.handouts.iter().find(|(_, other)| unpack_handout(None, other) == wanted)?;
        self.handouts.remove(&number);
        self.writer.write(ClassFile::Handout(number), None);
        Some(number)
    }

    fn next_number(&mut self) -> Option<u32> {
        self.last_number = self.last_number.checked_add(1)?;
        Some(self.last_number)
    }

    fn save(&self, id: SeatId) {
        self.writer.write(ClassFile::Seat(id), self.seats.get(&id).map(SeatFile::encode));
    }
}

fn new_seat(name: String) -> SeatFile {
    SeatFile {
        name,
        student_id: None,
        worked: None,
        code: login_codes::new_seat_code(),
        key: None,
        progress: StudentProgress { showing: SeatScreen::default(), record: CourseRecord::new(fastrand::u64(..)) },
        seat_work: String::new(),
    }
}

/// In seconds since 1970.
fn now() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_says_whom_it_added_and_left_out_and_whether_it_matched_anyone() {
        let mut records = ClassRecords::new(None, ClassContents::default());
        let mut enrol =
            |ids: [&str; 2]| records.enrol(&ids.map(|id| ListedStudent { id: id.into(), name: "Ann".into() }));
        assert_eq!(enrol(["1", "2"]), Ok(Enrolment { added: 2, unlisted: 0, matches_nobody: false }));
        assert_eq!(enrol(["2", "3"]), Ok(Enrolment { added: 1, unlisted: 1, matches_nobody: false }));
        assert_eq!(enrol(["a", "b"]), Ok(Enrolment { added: 2, unlisted: 3, matches_nobody: true }));
    }

    #[test]
    fn a_full_class_adds_no_seat_until_one_is_removed() {
        let folder = tempfile::tempdir().unwrap();
        let mut records = ClassRecords::new(Some(ClassFolder(folder.path().into())), ClassContents::default());
        let first = records.add_seat("student", None).unwrap();
        let seat = records.seats[&first].clone();
        records.seats.extend((1..MAX_SEATS as u32).map(|number| (SeatId(u32::MAX - number), seat.clone())));
        assert!(records.add_seat("late", None).is_none());
        assert!(records.seats().contains_key(&first));
        records.remove(first);
        assert!(records.add_seat("late", None).is_some());
        records.writer.finish();
    }
}
