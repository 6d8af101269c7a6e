//! Who is here: students in their seats and the teacher at the console, and what passes between them.

mod admission;
mod homework;
mod teacher;

use std::collections::BTreeMap;
use std::time::Instant;

use tokio::sync::oneshot;

pub(super) use admission::{Admission, Login, Newcomer, find_silent};

use super::class_records::ClassRecords;
use super::client_probe::ClientProbe;
use super::outbox::{EncodedMessage, Outbox};
use super::shared_screen::SharedScreen;
use crate::app::{ClassEvent, ClassRequest, RosterRow};
use crate::class_protocol::{EditorRole, FromServer, ToServer, Welcome, WorkUpdate};
use crate::format::ListedStudent;
use crate::user_data::{Homework, SeatId, StudentProgress};

/// What the teacher gave on the command line.
#[derive(Default)]
pub(crate) struct Materials {
    pub puzzles: Vec<String>,
    /// Each has its name, and its text as a hand-out.
    pub tables: Vec<(String, String)>,
    pub students: Vec<ListedStudent>,
    pub homework: Vec<Homework>,
}

/// Why the classroom ends a student's session.
#[derive(Clone, Copy)]
pub(super) enum DisconnectReason {
    TakenOver,
    /// The client failed a probe, and a full server needed its place.
    Silent,
    Removed,
}

/// A student's hold on a seat, until someone with the same right takes it.
#[derive(Clone)]
pub(super) struct SeatLease {
    id: SeatId,
    pub name: String,
    pub code: String,
    pub outbox: Outbox,
}

struct Student {
    lease: SeatLease,
    screen: SharedScreen,
    probe: ClientProbe,
    disconnect: oneshot::Sender<DisconnectReason>,
    at_step_since: Instant,
    /// How often a seat that was made for this session has been updated. The first time is only its start.
    updates_to_new_seat: Option<u64>,
    /// What is in their editor is more than a seat holds.
    has_unkept_work: bool,
}

struct Teacher {
    screen: SharedScreen,
    watched: Option<SeatId>,
    is_presenting: bool,
}

pub(super) struct Classroom {
    pub records: ClassRecords,
    materials: Materials,
    capacity: usize,
    students: BTreeMap<SeatId, Student>,
    teacher: Option<Teacher>,
}

impl Classroom {
    pub fn new(records: ClassRecords, materials: Materials, capacity: usize) -> Self {
        Self { records, materials, capacity, students: BTreeMap::new(), teacher: None }
    }

    pub fn headcount(&self) -> usize {
        self.students.len()
    }

    pub fn is_full(&self) -> bool {
        self.headcount() >= self.capacity
    }

    fn welcome(&self, place: EditorRole) -> EncodedMessage {
        let tables = self.materials.tables.iter().map(|(name, text)| (Some(name.clone()), text.clone()));
        let handouts = tables.chain(self.records.handouts().map(|text| (None, text.clone()))).collect();
        FromServer::Welcome(Welcome { puzzles: self.materials.puzzles.clone(), handouts, place }).into()
    }

    fn is_current(&self, lease: &SeatLease) -> bool {
        self.students.get(&lease.id).is_some_and(|student| student.lease.outbox == lease.outbox)
    }

    fn holder(&mut self, lease: &SeatLease) -> Option<&mut Student> {
        if self.is_current(lease) { self.students.get_mut(&lease.id) } else { None }
    }

    pub fn has_unkept_work(&mut self, lease: &SeatLease) -> bool {
        self.holder(lease).is_some_and(|student| student.has_unkept_work)
    }

    fn disconnect(&mut self, id: SeatId, why: DisconnectReason) {
        if let Some(student) = self.students.remove(&id) {
            let _ = student.disconnect.send(why);
        }
    }

    /// A student's editor cannot make the teacher's requests.
    pub fn handle_student_message(&mut self, lease: &SeatLease, message: ToServer) {
        let Some(student) = self.holder(lease) else { return };
        match message {
            ToServer::Keep { progress, seat_work } => self.update_seat(lease.id, progress, seat_work),
            ToServer::Viewing(viewing) => {
                student.screen.view(viewing);
                self.route_pictures();
            }
            ToServer::Picture(picture) => {
                student.screen.take_picture(picture);
                self.show_watched();
            }
            ToServer::Request(ClassRequest::Record { homework, earlier, tried }) => {
                self.record_try(lease.id, homework, earlier, tried)
            }
            ToServer::Hello { .. } | ToServer::Request(_) | ToServer::HandOut(_) | ToServer::Withdraw(_) => {}
        }
    }

    fn update_seat(&mut self, id: SeatId, progress: StudentProgress, update: WorkUpdate) {
        let Some((student, seat)) = self.students.get_mut(&id).zip(self.records.seats().get(&id)) else { return };
        student.updates_to_new_seat = student.updates_to_new_seat.map(|updates| updates + 1);
        if (progress.showing, &progress.record.place) != (seat.progress.showing, &seat.progress.record.place) {
            student.at_step_since = Instant::now();
        }
        if update != WorkUpdate::Unchanged {
            student.has_unkept_work = update == WorkUpdate::TooLarge;
        }
        let seat_work = if let WorkUpdate::Changed(text) = update { Some(text) } else { None };
        let is_news = progress != seat.progress;
        self.records.update_seat(id, progress, seat_work);
        if is_news {
            self.send_roster_row(id);
        }
    }

    fn roster_row(&self, id: SeatId) -> ClassEvent {
        let minutes = self.students.get(&id).map(|student| student.at_step_since.elapsed().as_secs() / 60);
        match self.records.seats().get(&id) {
            Some(seat) => {
                ClassEvent::RosterRow(RosterRow { minutes, ..RosterRow::of(id, seat, self.records.copies()) })
            }
            None => ClassEvent::Gone(id),
        }
    }

    fn send_roster_row(&self, id: SeatId) {
        self.tell_teacher(|| self.roster_row(id));
    }

    pub fn tell_teacher(&self, event: impl FnOnce() -> ClassEvent) {
        if let Some(teacher) = &self.teacher {
            teacher.screen.outbox.post(event());
        }
    }

    /// Their minutes go up by themselves.
    pub fn refresh_roster(&self) {
        self.students.keys().for_each(|&id| self.send_roster_row(id));
    }

    pub fn send_roster(&self, outbox: &Outbox) {
        outbox.post(ClassEvent::Homework(self.records.homework().clone()));
        self.records.seats().keys().for_each(|&id| outbox.post(self.roster_row(id)));
    }

    /// One student, or all.
    fn tell_students(&self, to: Option<SeatId>, message: impl Into<EncodedMessage>) {
        let message = message.into();
        for (&id, student) in &self.students {
            if to.is_none_or(|to| to == id) {
                student.screen.outbox.post(message.clone());
            }
        }
    }

    /// Asks each editor for the pictures that others now want of it, and passes on those that are here.
    fn route_pictures(&mut self) {
        let Some(teacher) = &mut self.teacher else { return };
        let is_presenting = teacher.is_presenting;
        teacher.screen.draw_for(self.students.values().filter_map(|it| it.screen.viewing()).filter(|_| is_presenting));
        for (&id, student) in &mut self.students {
            student.screen.draw_for(teacher.screen.viewing().filter(|_| teacher.watched == Some(id)));
            student.screen.show(&teacher.screen);
        }
        self.show_watched();
    }

    fn show_watched(&mut self) {
        if let Some(teacher) = &mut self.teacher
            && let Some(student) = teacher.watched.and_then(|id| self.students.get(&id))
        {
            teacher.screen.show(&student.screen);
        }
    }
}
