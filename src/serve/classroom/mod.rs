//! Who is here: students in their seats and the teacher at the console, and what passes between them.

mod teacher;

use std::collections::BTreeMap;
use std::time::Instant;

use tokio::sync::oneshot;

use super::class_records::{Claim, ClassRecords};
use super::outbox::{EncodedMessage, Outbox};
use super::shared_screen::SharedScreen;
use crate::app::{Arrival, ClassEvent, RosterRow, SeatAccess};
use crate::link::{EditorRole, FromServer, ToServer, Welcome};
use crate::user_data::{SeatId, StudentProgress};

/// What the teacher gave on the command line.
#[derive(Default)]
pub(crate) struct Materials {
    pub puzzles: Vec<String>,
    /// Each has its name, and its text as a hand-out.
    pub tables: Vec<(String, String)>,
}

/// Why the room ends a visit.
#[derive(Clone, Copy)]
pub(super) enum DisconnectReason {
    TakenOver,
    Removed,
}

/// A student's hold on a seat, until someone with the same right takes it.
pub(super) struct SeatLease {
    id: SeatId,
    pub name: String,
    pub code: String,
    pub outbox: Outbox,
}

struct Student {
    screen: SharedScreen,
    disconnect: oneshot::Sender<DisconnectReason>,
    /// When they came to their step.
    since: Instant,
    /// How often a seat that was made for this visit has been kept. The first time is only its start.
    keeps: Option<u64>,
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

    /// Taking a seat over needs no free place. The error is for the student.
    pub fn admit(
        &mut self,
        user: &str,
        claim: &Claim,
        access: SeatAccess,
    ) -> Result<(SeatLease, oneshot::Receiver<DisconnectReason>), &'static str> {
        let known = self.records.seat_of(user, claim);
        let (id, arrival) = match (known, claim) {
            _ if self.is_full() && !known.is_some_and(|id| self.students.contains_key(&id)) => {
                return Err("This server is full. Try again when someone has left.");
            }
            (Some(id), _) => (id, Arrival::Back),
            (None, Claim::Code(_)) => return Err("The teacher has removed that seat."),
            (None, _) => {
                self.records.add_seat(user, claim).ok_or("This class has no seats left. Tell your teacher.")?
            }
        };
        self.disconnect(id, DisconnectReason::TakenOver);
        let (seat, outbox, (disconnect, disconnected)) =
            (self.records.seats()[&id].clone(), Outbox::default(), oneshot::channel());
        let lease = SeatLease { id, name: seat.name.clone(), code: seat.code.clone(), outbox: outbox.clone() };
        let (name, code, progress, seat_work) = (seat.name, seat.code, seat.progress, seat.seat_work);
        outbox.post(self.welcome(EditorRole::Seat { name, code, arrival, access, progress, seat_work }));
        if let Some(teacher) = &self.teacher {
            outbox.post(ClassEvent::Presenting(teacher.is_presenting));
            outbox.post(ClassEvent::Watched(teacher.watched == Some(id)));
        }
        let keeps = known.is_none().then_some(0);
        self.students
            .insert(id, Student { screen: SharedScreen::new(outbox), disconnect, since: Instant::now(), keeps });
        self.send_roster_row(id);
        self.route_pictures();
        Ok((lease, disconnected))
    }

    fn holder(&mut self, lease: &SeatLease) -> Option<&mut Student> {
        self.students.get_mut(&lease.id).filter(|student| student.screen.outbox == lease.outbox)
    }

    /// A student who `moves_to` another seat leaves nothing behind of one that they never used.
    pub fn leave(&mut self, lease: &SeatLease, moves_to: Option<SeatId>) {
        let Some(student) = self.holder(lease) else { return };
        if moves_to.is_some_and(|id| id != lease.id) && student.keeps.is_some_and(|keeps| keeps <= 1) {
            self.records.remove(lease.id);
        }
        self.students.remove(&lease.id);
        self.send_roster_row(lease.id);
        self.route_pictures();
    }

    fn disconnect(&mut self, id: SeatId, why: DisconnectReason) {
        if let Some(student) = self.students.remove(&id) {
            let _ = student.disconnect.send(why);
        }
    }

    /// A student's editor can give no order.
    pub fn handle_student_message(&mut self, lease: &SeatLease, message: ToServer) {
        let Some(student) = self.holder(lease) else { return };
        match message {
            ToServer::Keep { progress, seat_work } => self.keep(lease.id, progress, seat_work),
            ToServer::Viewing(viewing) => {
                student.screen.view(viewing);
                self.route_pictures();
            }
            ToServer::Picture(picture) => {
                student.screen.take_picture(picture);
                self.show_watched();
            }
            ToServer::Hello { .. } | ToServer::Request(_) | ToServer::HandOut(_) => {}
        }
    }

    fn keep(&mut self, id: SeatId, progress: StudentProgress, seat_work: Option<String>) {
        let Some((student, seat)) = self.students.get_mut(&id).zip(self.records.seats().get(&id)) else { return };
        student.keeps = student.keeps.map(|keeps| keeps + 1);
        if (progress.showing, &progress.record.place) != (seat.progress.showing, &seat.progress.record.place) {
            student.since = Instant::now();
        }
        let is_news = progress != seat.progress;
        self.records.keep(id, progress, seat_work);
        if is_news {
            self.send_roster_row(id);
        }
    }

    fn roster_row(&self, id: SeatId) -> ClassEvent {
        let minutes = self.students.get(&id).map(|student| student.since.elapsed().as_secs() / 60);
        self.records
            .seats()
            .get(&id)
            .map_or(ClassEvent::Gone(id), |seat| ClassEvent::RosterRow(RosterRow::of(id, seat, minutes)))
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
        self.records.seats().keys().for_each(|&id| outbox.post(self.roster_row(id)));
    }

    /// One student, or all.
    fn tell_students(&self, to: Option<SeatId>, message: impl Into<EncodedMessage>) {
        let (message, hearers) =
            (message.into(), self.students.iter().filter(|&(&id, _)| to.is_none_or(|to| to == id)));
        hearers.for_each(|(_, student)| student.screen.outbox.post(message.clone()));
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
