//! Who is here: students in their seats and the teacher at the console, and what passes between them.

mod orders;

use std::collections::BTreeMap;
use std::time::Instant;

use tokio::sync::oneshot;

use super::mailbox::{Letter, Mailbox};
use super::party::Party;
use super::register::{Claim, Register};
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
pub(super) enum Dismissal {
    TakenOver,
    Removed,
}

/// A student's hold on a seat, until someone with the same right takes it.
pub(super) struct Ticket {
    id: SeatId,
    pub name: String,
    pub code: String,
    pub mailbox: Mailbox,
}

struct Student {
    party: Party,
    dismiss: oneshot::Sender<Dismissal>,
    /// When they came to their step.
    since: Instant,
    /// How often a seat that was made for this visit has been kept. The first time is only its start.
    keeps: Option<u64>,
}

struct Teacher {
    party: Party,
    watched: Option<SeatId>,
    is_presenting: bool,
}

pub(super) struct Room {
    pub register: Register,
    materials: Materials,
    capacity: usize,
    students: BTreeMap<SeatId, Student>,
    teacher: Option<Teacher>,
}

impl Room {
    pub fn new(register: Register, materials: Materials, capacity: usize) -> Self {
        Self { register, materials, capacity, students: BTreeMap::new(), teacher: None }
    }

    pub fn headcount(&self) -> usize {
        self.students.len()
    }

    pub fn is_full(&self) -> bool {
        self.headcount() >= self.capacity
    }

    fn welcome(&self, place: EditorRole) -> Letter {
        let tables = self.materials.tables.iter().map(|(name, text)| (Some(name.clone()), text.clone()));
        let handouts = tables.chain(self.register.handouts().map(|text| (None, text.clone()))).collect();
        FromServer::Welcome(Welcome { puzzles: self.materials.puzzles.clone(), handouts, place }).into()
    }

    /// Taking a seat over needs no free place. The error is for the student.
    pub fn admit(
        &mut self,
        user: &str,
        claim: &Claim,
        access: SeatAccess,
    ) -> Result<(Ticket, oneshot::Receiver<Dismissal>), &'static str> {
        let known = self.register.seat_of(user, claim);
        let (id, arrival) = match (known, claim) {
            _ if self.is_full() && !known.is_some_and(|id| self.students.contains_key(&id)) => {
                return Err("This server is full. Try again when someone has left.");
            }
            (Some(id), _) => (id, Arrival::Back),
            (None, Claim::Code(_)) => return Err("The teacher has removed that seat."),
            (None, _) => {
                self.register.add_seat(user, claim).ok_or("This class has no seats left. Tell your teacher.")?
            }
        };
        self.dismiss(id, Dismissal::TakenOver);
        let (seat, mailbox, (dismiss, dismissal)) =
            (self.register.seats()[&id].clone(), Mailbox::default(), oneshot::channel());
        let ticket = Ticket { id, name: seat.name.clone(), code: seat.code.clone(), mailbox: mailbox.clone() };
        let (name, code, progress, seat_work) = (seat.name, seat.code, seat.progress, seat.seat_work);
        mailbox.post(self.welcome(EditorRole::Seat { name, code, arrival, access, progress, seat_work }));
        if let Some(teacher) = &self.teacher {
            mailbox.post(ClassEvent::Presenting(teacher.is_presenting));
            mailbox.post(ClassEvent::Watched(teacher.watched == Some(id)));
        }
        let keeps = known.is_none().then_some(0);
        self.students.insert(id, Student { party: Party::new(mailbox), dismiss, since: Instant::now(), keeps });
        self.report(id);
        self.arrange();
        Ok((ticket, dismissal))
    }

    fn holder(&mut self, ticket: &Ticket) -> Option<&mut Student> {
        self.students.get_mut(&ticket.id).filter(|student| student.party.mailbox == ticket.mailbox)
    }

    /// A student who `moves_to` another seat leaves nothing behind of one that they never used.
    pub fn leave(&mut self, ticket: &Ticket, moves_to: Option<SeatId>) {
        let Some(student) = self.holder(ticket) else { return };
        if moves_to.is_some_and(|id| id != ticket.id) && student.keeps.is_some_and(|keeps| keeps <= 1) {
            self.register.remove(ticket.id);
        }
        self.students.remove(&ticket.id);
        self.report(ticket.id);
        self.arrange();
    }

    fn dismiss(&mut self, id: SeatId, why: Dismissal) {
        if let Some(student) = self.students.remove(&id) {
            let _ = student.dismiss.send(why);
        }
    }

    /// A student's editor can give no order.
    pub fn hear_student(&mut self, ticket: &Ticket, message: ToServer) {
        let Some(student) = self.holder(ticket) else { return };
        match message {
            ToServer::Keep { progress, seat_work } => self.keep(ticket.id, progress, seat_work),
            ToServer::Viewing(viewing) => {
                student.party.view(viewing);
                self.arrange();
            }
            ToServer::Picture(picture) => {
                student.party.take_picture(picture);
                self.show_watched();
            }
            ToServer::Hello { .. } | ToServer::Request(_) | ToServer::HandOut(_) => {}
        }
    }

    fn keep(&mut self, id: SeatId, progress: StudentProgress, seat_work: Option<String>) {
        let Some((student, seat)) = self.students.get_mut(&id).zip(self.register.seats().get(&id)) else { return };
        student.keeps = student.keeps.map(|keeps| keeps + 1);
        if (progress.showing, &progress.record.place) != (seat.progress.showing, &seat.progress.record.place) {
            student.since = Instant::now();
        }
        let is_news = progress != seat.progress;
        self.register.keep(id, progress, seat_work);
        if is_news {
            self.report(id);
        }
    }

    fn row(&self, id: SeatId) -> ClassEvent {
        let minutes = self.students.get(&id).map(|student| student.since.elapsed().as_secs() / 60);
        self.register
            .seats()
            .get(&id)
            .map_or(ClassEvent::Gone(id), |seat| ClassEvent::RosterRow(RosterRow::of(id, seat, minutes)))
    }

    fn report(&self, id: SeatId) {
        self.tell_teacher(|| self.row(id));
    }

    pub fn tell_teacher(&self, event: impl FnOnce() -> ClassEvent) {
        if let Some(teacher) = &self.teacher {
            teacher.party.mailbox.post(event());
        }
    }

    /// Their minutes go up by themselves.
    pub fn report_present(&self) {
        self.students.keys().for_each(|&id| self.report(id));
    }

    pub fn post_roster(&self, mailbox: &Mailbox) {
        self.register.seats().keys().for_each(|&id| mailbox.post(self.row(id)));
    }

    /// One student, or all.
    fn tell(&self, to: Option<SeatId>, letter: impl Into<Letter>) {
        let (letter, hearers) = (letter.into(), self.students.iter().filter(|&(&id, _)| to.is_none_or(|to| to == id)));
        hearers.for_each(|(_, student)| student.party.mailbox.post(letter.clone()));
    }

    /// Asks each editor for the pictures that others now want of it, and passes on those that are here.
    fn arrange(&mut self) {
        let Some(teacher) = &mut self.teacher else { return };
        let is_presenting = teacher.is_presenting;
        teacher.party.draw_for(self.students.values().filter_map(|it| it.party.viewing()).filter(|_| is_presenting));
        for (&id, student) in &mut self.students {
            student.party.draw_for(teacher.party.viewing().filter(|_| teacher.watched == Some(id)));
            student.party.show(&teacher.party);
        }
        self.show_watched();
    }

    fn show_watched(&mut self) {
        if let Some(teacher) = &mut self.teacher
            && let Some(student) = teacher.watched.and_then(|id| self.students.get(&id))
        {
            teacher.party.show(&student.party);
        }
    }
}
