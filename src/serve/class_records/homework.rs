//! A class's homework, and each seat's copy of it.

use std::collections::BTreeMap;

use super::{ClassRecords, now};
use crate::app::{AssignedCopy, name_and_id};
use crate::serve::log;
use crate::storage::{ClassFile, encode_copy, encode_homework};
use crate::tableau::{Copier, Try};
use crate::user_data::{Homework, HomeworkId, SeatId, StudentCopy};

const MAX_HOMEWORK: usize = 50;

impl ClassRecords {
    pub fn homework(&self) -> &BTreeMap<HomeworkId, Homework> {
        &self.homework
    }

    pub fn copies(&self) -> &BTreeMap<(SeatId, HomeworkId), StudentCopy> {
        &self.copies
    }

    pub fn assigned(&self, seat: SeatId, id: HomeworkId) -> Option<AssignedCopy> {
        let homework = self.homework.get(&id)?;
        let copy = self.copies.get(&(seat, id))?.clone();
        let file = self.seats.get(&seat)?;
        let student = name_and_id(&file.name, file.student_id.as_deref());
        let is_open = !homework.is_closed || copy.is_reopened;
        Some(AssignedCopy { id, title: homework.title.clone(), student, is_open, copy })
    }

    /// Setting the same table with the same rule again changes nothing. The error is the reason.
    pub fn set_homework(&mut self, mut homework: Homework) -> Result<HomeworkId, String> {
        let is_same = |other: &Homework| other.table == homework.table && other.rule == homework.rule;
        if let Some((&id, _)) = self.homework.iter().find(|(_, other)| is_same(other)) {
            return Ok(id);
        }
        Copier::new(&homework.table, homework.rule)?;
        let number = self.next_number().filter(|_| self.homework.len() < MAX_HOMEWORK);
        let id = HomeworkId(number.ok_or(format!("a class has up to {MAX_HOMEWORK} pieces of homework"))?);
        // The title heads a column of marks, so no two may share it.
        let mut titles =
            [homework.title.clone()].into_iter().chain((2..).map(|it| format!("{} ({it})", homework.title)));
        homework.title =
            titles.find(|title| self.homework.values().all(|other| other.title != *title)).unwrap_or_default();
        self.writer.write(ClassFile::Homework(id), Some(encode_homework(&homework)));
        self.homework.insert(id, homework);
        self.make_missing_copies();
        Ok(id)
    }

    /// A copy is made once and stored, so that no later release changes a student's numbers.
    pub(super) fn make_missing_copies(&mut self) {
        for (&id, homework) in &self.homework {
            let lacking: Vec<_> =
                self.seats.iter().filter(|&(&seat, _)| !self.copies.contains_key(&(seat, id))).collect();
            let copier = (!lacking.is_empty()).then(|| Copier::new(&homework.table, homework.rule).ok()).flatten();
            for (&seat, file) in lacking {
                let Some(table) = copier.as_ref().and_then(|copier| copier.copy(homework.seed_for(&file.code))) else {
                    log(&format!("warning: no copy of {:?} could be made for {:?}", homework.title, file.name));
                    continue;
                };
                let copy = StudentCopy::new(table, homework.rule);
                self.writer.write(ClassFile::Copy(seat, id), Some(encode_copy(&copy)));
                self.copies.insert((seat, id), copy);
            }
        }
    }

    pub(super) fn remove_copies_of(&mut self, seat: SeatId) {
        for &id in self.homework.keys() {
            self.copies.remove(&(seat, id));
            self.writer.write(ClassFile::Copy(seat, id), None);
        }
    }

    /// With every copy of it. Returns what it was.
    pub fn delete_homework(&mut self, id: HomeworkId) -> Option<Homework> {
        let homework = self.homework.remove(&id)?;
        self.writer.write(ClassFile::Homework(id), None);
        for &seat in self.seats.keys() {
            self.copies.remove(&(seat, id));
            self.writer.write(ClassFile::Copy(seat, id), None);
        }
        Some(homework)
    }

    /// Either way, nobody has it reopened for them afterwards.
    pub fn close_homework(&mut self, id: HomeworkId, is_closed: bool) {
        if let Some(homework) = self.homework.get_mut(&id) {
            homework.is_closed = is_closed;
            self.writer.write(ClassFile::Homework(id), Some(encode_homework(homework)));
        }
        for seat in self.seats.keys().copied().collect::<Vec<_>>() {
            self.reopen_homework(seat, id, false);
        }
    }

    pub fn reopen_homework(&mut self, seat: SeatId, id: HomeworkId, is_reopened: bool) {
        if let Some(copy) = self.copies.get_mut(&(seat, id)).filter(|copy| copy.is_reopened != is_reopened) {
            copy.is_reopened = is_reopened;
            self.writer.write_and_sync(ClassFile::Copy(seat, id), encode_copy(copy), Box::new(|| ()));
        }
    }

    /// Returns whether it was taken: only at the end of an open copy's list, so that no earlier try is ever replaced.
    pub fn record_try(&mut self, seat: SeatId, id: HomeworkId, earlier: usize, tried: Try) -> bool {
        let is_closed = self.homework.get(&id).is_none_or(|homework| homework.is_closed);
        let Some(copy) = self.copies.get_mut(&(seat, id)) else { return false };
        let is_taken = (!is_closed || copy.is_reopened) && copy.tries.len() == earlier && copy.record(tried);
        if is_taken {
            copy.worked = Some(now());
            self.writer.write(ClassFile::Copy(seat, id), Some(encode_copy(copy)));
        }
        is_taken
    }

    /// If the copy is finished, syncs it to the disk and then calls back.
    pub fn hand_in(&self, seat: SeatId, id: HomeworkId, on_synced: Box<dyn FnOnce() + Send>) {
        let is_finished = |copy: &&StudentCopy| copy.simplex().is_some_and(|simplex| simplex.next_move().is_none());
        if let Some(copy) = self.copies.get(&(seat, id)).filter(is_finished) {
            self.writer.write_and_sync(ClassFile::Copy(seat, id), encode_copy(copy), on_synced);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{ListedStudent, read_table};
    use crate::storage::{ClassContents, ClassFolder};
    use crate::tableau::{Move, Outcome, StartRule};

    fn listed(ids: &[&str]) -> Vec<ListedStudent> {
        ids.iter().map(|&id| ListedStudent { id: id.into(), name: "Ann".into() }).collect()
    }

    #[test]
    fn a_deleted_homework_takes_its_copies_with_it_and_leaves_the_others() {
        let directory = tempfile::tempdir().unwrap();
        let folder = ClassFolder(directory.path().into());
        let mut records = ClassRecords::new(Some(folder.clone()), ClassContents::default());
        let table = read_table(&b"8,6,10,35\n9,12,13,50\n45,20,20"[..]).unwrap().table;
        records.enrol(&listed(&["1", "2"])).unwrap();
        let [mistake, kept] = [StartRule::Vogel, StartRule::Northwest]
            .map(|rule| records.set_homework(Homework::new("Mills".into(), table.clone(), rule)).unwrap());
        records.writer.wait_for_backlog();
        assert!(records.delete_homework(mistake).is_some() && records.delete_homework(mistake).is_none());
        records.writer.finish();

        let stored = folder.read().unwrap();
        assert_eq!(stored.homework.into_keys().collect::<Vec<_>>(), [kept]);
        assert_eq!(stored.copies.into_keys().collect::<Vec<_>>(), [(SeatId(1), kept), (SeatId(2), kept)]);
    }

    #[test]
    fn tries_are_only_added_to_an_open_copy_and_a_later_list_removes_nothing() {
        let directory = tempfile::tempdir().unwrap();
        let folder = ClassFolder(directory.path().into());
        let mut records = ClassRecords::new(Some(folder.clone()), ClassContents::default());
        let table = read_table(&b"8,6,10,35\n9,12,13,50\n45,20,20"[..]).unwrap().table;
        let homework = Homework::new("Mills".into(), table, StartRule::Vogel);
        records.enrol(&listed(&["007", "7"])).unwrap();
        let id = records.set_homework(homework.clone()).unwrap();
        assert_eq!(records.set_homework(homework), Ok(id));

        let seat = SeatId(1);
        let wrong = Try { outcome: Outcome::Wrong, wanted: Move::Stop, number: None };
        assert!(records.record_try(seat, id, 0, wrong));
        assert!(!records.record_try(seat, id, 0, wrong), "an earlier try stays");
        assert!(!records.record_try(seat, id, 1, Try { outcome: Outcome::Right, ..wrong }), "a move must be right");
        records.close_homework(id, true);
        assert!(!records.record_try(seat, id, 1, wrong));
        records.reopen_homework(seat, id, true);
        assert!(records.record_try(seat, id, 1, wrong) && !records.record_try(SeatId(2), id, 0, wrong));
        records.writer.finish();

        let mut again = ClassRecords::new(Some(folder.clone()), folder.read().unwrap());
        again.enrol(&listed(&["7", "8"])).unwrap();
        assert_eq!((again.seats.len(), again.copies.len()), (3, 3));
        assert!(records.copies.iter().all(|(key, copy)| again.copies[key] == *copy));
        again.writer.finish();
    }
}
