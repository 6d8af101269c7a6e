//! Homework in the classroom: a student's tries, and what the teacher does about it.

use std::time::Instant;

use super::Classroom;
use crate::app::ClassEvent;
use crate::serve::log;
use crate::tableau::{Outcome, Try};
use crate::user_data::{Homework, HomeworkId, SeatId};

impl Classroom {
    pub(super) fn send_all_copies(&self, seat: SeatId) {
        self.records.homework().keys().for_each(|&id| self.send_copy(seat, id));
    }

    /// A student is only ever sent the copy of the seat that they hold.
    fn send_copy(&self, seat: SeatId, id: HomeworkId) {
        if let Some((student, assigned)) = self.students.get(&seat).zip(self.records.assigned(seat, id)) {
            student.lease.outbox.post(ClassEvent::Copy(assigned.into()));
            self.hand_in_if_finished(seat, id);
        }
    }

    fn hand_in_if_finished(&self, seat: SeatId, id: HomeworkId) {
        if let Some(outbox) = self.students.get(&seat).map(|student| student.lease.outbox.clone()) {
            self.records.hand_in(seat, id, Box::new(move || outbox.post(ClassEvent::HandedIn(id))));
        }
    }

    pub(super) fn record_try(&mut self, seat: SeatId, id: HomeworkId, earlier: usize, tried: Try) {
        if !self.records.record_try(seat, id, earlier, tried) {
            // The editor is out of step, as when the homework has just been closed.
            return self.send_copy(seat, id);
        }
        if let Some(student) = self.students.get_mut(&seat) {
            student.updates_to_new_seat = None;
            if tried.outcome != Outcome::Wrong {
                student.at_step_since = Instant::now();
            }
        }
        self.hand_in_if_finished(seat, id);
        self.send_roster_row(seat);
    }

    pub(super) fn set_homework(&mut self, homework: Homework) {
        match self.records.set_homework(homework) {
            Ok(id) => self.announce_homework(id),
            Err(reason) => self.tell_teacher(|| ClassEvent::Warning(format!("Not set as homework: {reason}."))),
        }
    }

    pub(super) fn close_homework(&mut self, id: HomeworkId, is_closed: bool) {
        self.records.close_homework(id, is_closed);
        self.announce_homework(id);
    }

    pub(super) fn delete_homework(&mut self, id: HomeworkId) {
        let Some(homework) = self.records.delete_homework(id) else { return };
        log(&format!("the teacher deleted the homework {:?}", homework.title));
        self.tell_students(None, ClassEvent::HomeworkDeleted(id));
        self.tell_teacher(|| ClassEvent::HomeworkDeleted(id));
        self.announce_homework(id);
    }

    pub(super) fn reopen_homework(&mut self, seat: SeatId, id: HomeworkId, is_reopened: bool) {
        self.records.reopen_homework(seat, id, is_reopened);
        self.send_copy(seat, id);
        self.send_roster_row(seat);
    }

    pub(super) fn send_for_review(&self, seat: SeatId, id: HomeworkId) {
        if let Some(assigned) = self.records.assigned(seat, id) {
            self.tell_teacher(|| ClassEvent::Copy(assigned.into()));
        }
    }

    fn announce_homework(&self, id: HomeworkId) {
        self.students.keys().for_each(|&seat| self.send_copy(seat, id));
        self.teacher.iter().for_each(|teacher| self.send_roster(&teacher.screen.outbox));
    }
}
