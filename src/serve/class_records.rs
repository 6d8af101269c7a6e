//! What a class keeps: its passcode, its seats and its hand-outs. The copy in memory is the true one, and each
//! change goes to the folder too.

use std::collections::{BTreeMap, HashSet};

use super::folder_writer::FolderWriter;
use super::login_codes;

use crate::storage::{ClassContents, ClassFile, ClassFolder, KeyLogin, SeatFile, encode_class, ensure_readable_size};
use crate::user_data::{CourseRecord, SeatId, SeatScreen, StudentProgress};

pub(super) const MAX_SEATS: usize = 5000;
const MAX_HANDOUTS: usize = 200;

pub(super) struct ClassRecords {
    pub passcode: String,
    seats: BTreeMap<SeatId, SeatFile>,
    handouts: BTreeMap<u32, String>,
    last_number: u32,
    pub writer: FolderWriter,
}

impl ClassRecords {
    pub fn new(folder: Option<ClassFolder>, contents: ClassContents) -> Self {
        let ClassContents { passcode, seats, handouts, last_number, .. } = contents;
        let passcode = passcode.unwrap_or_else(login_codes::new_passcode);
        let writer = FolderWriter::start(folder);
        // Written even if it is there, so that a folder that cannot be written is known at once.
        writer.write(ClassFile::Class, Some(encode_class(&passcode)));
        Self { passcode, seats, handouts, last_number, writer }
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
        let id = SeatId(self.next_number().filter(|_| self.seats.len() < MAX_SEATS)?);
        let seat = SeatFile {
            name: self.unused_name(user),
            student_id: None,
            worked: None,
            code: login_codes::new_seat_code(),
            key,
            progress: StudentProgress { showing: SeatScreen::default(), record: CourseRecord::new(fastrand::u64(..)) },
            seat_work: String::new(),
        };
        self.seats.insert(id, seat);
        self.save(id);
        Some(id)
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

    fn next_number(&mut self) -> Option<u32> {
        self.last_number = self.last_number.checked_add(1)?;
        Some(self.last_number)
    }

    fn save(&self, id: SeatId) {
        self.writer.write(ClassFile::Seat(id), self.seats.get(&id).map(SeatFile::encode));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
