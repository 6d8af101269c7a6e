//! What a class keeps: its passcode, its seats and its hand-outs. The copy in memory is the true one, and each
//! change goes to the folder too.

use std::collections::BTreeMap;

use super::folder_writer::FolderWriter;
use super::login_codes;
use crate::app::Arrival;
use crate::storage::{ClassFile, ClassFolder, Contents, KeyLogin, SeatFile, encode_class, ensure_readable_size};
use crate::user_data::{CourseRecord, SeatId, SeatScreen, StudentProgress};

pub(super) const MAX_SEATS: usize = 5000;
const MAX_HANDOUTS: usize = 200;

/// What a student has shown at the door.
#[derive(Clone)]
pub(super) enum Claim {
    /// The passcode, or nothing on an open server. It never opens an old seat.
    Newcomer,
    /// A key's fingerprint. It goes with the user name, so that a class can share one key.
    Key(String),
    Code(SeatId),
}

pub(super) struct ClassRecords {
    pub passcode: String,
    seats: BTreeMap<SeatId, SeatFile>,
    handouts: BTreeMap<u32, String>,
    last_number: u32,
    pub writer: FolderWriter,
}

impl ClassRecords {
    pub fn new(folder: Option<ClassFolder>, Contents { passcode, seats, handouts, last_number, .. }: Contents) -> Self {
        let (passcode, writer) = (passcode.unwrap_or_else(login_codes::new_passcode), FolderWriter::start(folder));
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

    pub fn seat_of(&self, user: &str, claim: &Claim) -> Option<SeatId> {
        match claim {
            Claim::Newcomer => None,
            Claim::Code(id) => Some(*id).filter(|id| self.seats.contains_key(id)),
            Claim::Key(key) => {
                let key = Some(KeyLogin { fingerprint: key.clone(), user: user.into() });
                self.seats.iter().find(|(_, seat)| seat.key == key).map(|(&id, _)| id)
            }
        }
    }

    /// `None` if the class has all the seats that it may.
    pub fn add_seat(&mut self, user: &str, claim: &Claim) -> Option<(SeatId, Arrival)> {
        let id = SeatId(self.next_number().filter(|_| self.seats.len() < MAX_SEATS)?);
        let taken: std::collections::HashSet<&str> = self.seats.values().map(|seat| seat.name.as_str()).collect();
        let mut names = std::iter::once(user.into()).chain((2..).map(|number| format!("{user} ({number})")));
        let name: String = names.find(|name: &String| !taken.contains(name.as_str()))?;
        let arrival = if name == user { Arrival::New } else { Arrival::NameTaken };
        let key = if let Claim::Key(key) = claim {
            Some(KeyLogin { fingerprint: key.clone(), user: user.into() })
        } else {
            None
        };
        let progress = StudentProgress { showing: SeatScreen::default(), record: CourseRecord::new(fastrand::u64(..)) };
        self.seats
            .insert(id, SeatFile { name, code: login_codes::new_seat_code(), key, progress, seat_work: String::new() });
        self.save(id);
        Some((id, arrival))
    }

    pub fn keep(&mut self, id: SeatId, progress: StudentProgress, seat_work: Option<String>) {
        if let Some(seat) = self.seats.get_mut(&id) {
            seat.progress = progress;
            seat_work.into_iter().for_each(|text| seat.seat_work = text);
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
        let mut records = ClassRecords::new(Some(ClassFolder(folder.path().into())), Contents::default());
        let (first, _) = records.add_seat("student", &Claim::Newcomer).unwrap();
        let seat = records.seats[&first].clone();
        records.seats.extend((1..MAX_SEATS as u32).map(|number| (SeatId(u32::MAX - number), seat.clone())));
        assert!(records.add_seat("late", &Claim::Newcomer).is_none());
        assert_eq!(records.seat_of("anyone", &Claim::Code(first)), Some(first));
        records.remove(first);
        assert!(records.add_seat("late", &Claim::Newcomer).is_some());
        records.writer.finish();
    }
}
