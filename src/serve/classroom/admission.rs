//! Which seat a student gets, and what is left when they go.
//!
//! A seat code always opens its seat. A listed key and a user name may be one student's or a whole class's, so they
//! reopen a seat only if it is their only one and nobody is at it: it is empty, or its client fails a probe. Anyone
//! else gets a new seat.
//!
//! A probe takes time, so there are three steps: `occupants_to_probe`, `find_silent` without the classroom's lock,
//! and `admit`. Whoever has sat down in between counts as present, so only one of several newcomers takes a seat over.

use std::time::Instant;

use tokio::sync::oneshot;
use tokio::task::JoinSet;

use super::{Classroom, DisconnectReason, SeatLease, Student};
use crate::app::{Arrival, ClassEvent, SeatAccess};
use crate::class_protocol::EditorRole;
use crate::serve::client_probe::ClientProbe;
use crate::serve::outbox::Outbox;
use crate::serve::shared_screen::SharedScreen;
use crate::storage::{KeyLogin, SeatFile};
use crate::user_data::SeatId;

/// Who a student says they are, and what they have proved.
#[derive(Clone, Default)]
pub(in crate::serve) struct Login {
    /// Already printable.
    pub user: String,
    pub key: Option<KeyLogin>,
    /// The seat whose code they gave.
    pub seat_by_code: Option<SeatId>,
}

/// A student who asks for a seat.
pub(in crate::serve) struct Newcomer<'a> {
    pub login: &'a Login,
    pub probe: &'a ClientProbe,
    /// What usually reopens a seat on this server.
    pub access: SeatAccess,
}

pub(in crate::serve) struct Admission {
    pub lease: SeatLease,
    /// Says when the lease has been ended from outside.
    pub disconnected: oneshot::Receiver<DisconnectReason>,
}

/// The connection that had a seat when it was looked at.
pub(in crate::serve) struct Occupant {
    lease: SeatLease,
    probe: ClientProbe,
}

/// Probes them all at once, and returns the leases of those who do not answer.
pub(in crate::serve) async fn find_silent(occupants: Vec<Occupant>) -> Vec<SeatLease> {
    let mut probes = JoinSet::new();
    for Occupant { lease, probe } in occupants {
        probes.spawn(async move { (!probe.answers_quickly().await).then_some(lease) });
    }
    probes.join_all().await.into_iter().flatten().collect()
}

impl Classroom {
    /// Those whose silence would give this login a seat, or a place on a full server.
    pub fn occupants_to_probe(&self, login: &Login) -> Vec<Occupant> {
        let seats = self.records.seats_of(login.key.as_ref());
        if login.seat_by_code.is_some() || (seats.len() > 1 && !self.is_full()) {
            return Vec::new();
        }
        let students = seats.iter().filter_map(|id| self.students.get(id));
        students.map(|student| Occupant { lease: student.lease.clone(), probe: student.probe.clone() }).collect()
    }

    /// `silent` is what `find_silent` gave. The error is for the student.
    pub fn admit(&mut self, newcomer: &Newcomer, silent: &[SeatLease]) -> Result<Admission, &'static str> {
        let login = newcomer.login;
        let silent: Vec<SeatId> = silent.iter().filter(|lease| self.is_current(lease)).map(|lease| lease.id).collect();
        let reopened = self.seat_to_reopen(login, &silent);
        let displaced = match reopened {
            Some(id) => self.students.contains_key(&id).then_some((id, DisconnectReason::TakenOver)),
            None => silent.first().filter(|_| self.is_full()).map(|&id| (id, DisconnectReason::Silent)),
        };
        if self.is_full() && displaced.is_none() {
            return Err("This server is full. Try again when someone has left.");
        }
        let (id, arrival) = match reopened {
            Some(id) => (id, Arrival::Back),
            None if login.seat_by_code.is_some() => return Err("The teacher has removed that seat."),
            None => self.add_seat(login).ok_or("This class has no seats left. Tell your teacher.")?,
        };
        if let Some((id, reason)) = displaced {
            self.disconnect(id, reason);
            self.send_roster_row(id);
        }
        Ok(self.seat_student(newcomer, id, arrival))
    }

    fn seat_to_reopen(&self, login: &Login, silent: &[SeatId]) -> Option<SeatId> {
        if let Some(id) = login.seat_by_code {
            return self.records.seats().contains_key(&id).then_some(id);
        }
        let [only] = self.records.seats_of(login.key.as_ref())[..] else { return None };
        (!self.students.contains_key(&only) || silent.contains(&only)).then_some(only)
    }

    fn add_seat(&mut self, login: &Login) -> Option<(SeatId, Arrival)> {
        let earlier = self.records.seats_of(login.key.as_ref());
        let id = self.records.add_seat(&login.user, login.key.clone())?;
        if let [first] = earlier[..] {
            self.warn_that_key_is_shared(first);
        }
        let is_first = earlier.is_empty() && self.records.seats()[&id].name == login.user;
        Some((id, if is_first { Arrival::New } else { Arrival::NameTaken }))
    }

    /// This student was told that their key would bring them back, and now it will not.
    fn warn_that_key_is_shared(&self, id: SeatId) {
        if let Some(Student { lease, .. }) = self.students.get(&id) {
            lease.outbox.post(ClassEvent::Warning(format!(
                "Your key and user name are shared now. To come back, connect, press Ctrl-K and type {}.",
                lease.code
            )));
        }
    }

    fn seat_student(&mut self, newcomer: &Newcomer, id: SeatId, arrival: Arrival) -> Admission {
        let SeatFile { name, code, progress, seat_work, student_id, .. } = self.records.seats()[&id].clone();
        let outbox = Outbox::default();
        let lease = SeatLease { id, name: name.clone(), code: code.clone(), outbox: outbox.clone() };
        let updates_to_new_seat = (arrival != Arrival::Back).then_some(0);
        let arrival = if student_id.is_some() && seat_work.is_empty() { Arrival::Listed } else { arrival };
        let access = self.way_back(newcomer, id);
        outbox.post(self.welcome(EditorRole::Seat { name, code, arrival, access, progress, seat_work }));
        if let Some(teacher) = &self.teacher {
            outbox.post(ClassEvent::Presenting(teacher.is_presenting));
            outbox.post(ClassEvent::Watched(teacher.watched == Some(id)));
        }
        let (disconnect, disconnected) = oneshot::channel();
        let student = Student {
            lease: lease.clone(),
            screen: SharedScreen::new(outbox),
            probe: newcomer.probe.clone(),
            disconnect,
            at_step_since: Instant::now(),
            updates_to_new_seat,
            has_unkept_work: false,
        };
        self.students.insert(id, student);
        self.send_all_copies(id);
        self.send_roster_row(id);
        self.route_pictures();
        Admission { lease, disconnected }
    }

    fn way_back(&self, newcomer: &Newcomer, id: SeatId) -> SeatAccess {
        match newcomer.access {
            SeatAccess::Key if self.records.seats_of(newcomer.login.key.as_ref()) != [id] => SeatAccess::Prompt,
            access => access,
        }
    }

    /// A student who `moves_to` another seat leaves nothing behind of one that they never used.
    pub fn leave(&mut self, lease: &SeatLease, moves_to: Option<SeatId>) {
        let Some(student) = self.holder(lease) else { return };
        let is_unused = student.updates_to_new_seat.is_some_and(|updates| updates <= 1);
        if is_unused && moves_to.is_some_and(|id| id != lease.id) {
            self.records.remove(lease.id);
        }
        self.students.remove(&lease.id);
        self.send_roster_row(lease.id);
        self.route_pictures();
    }
}
