//! The editor's side of a class: it reports its seat, draws itself for others, and holds their picture.

use std::io;
use std::sync::mpsc::SyncSender;
use std::thread;

use super::{Ending, LoopMessage};
use crate::app::{App, ClassEvent, ClassRequest, Event, Overlay};
use crate::class_protocol::{FromServer, Picture, ServerConnection, ToServer, Viewport, WorkUpdate};
use crate::storage::{MAX_SEAT_WORK, pack_handout, pack_seat_work, unpack_handout};
use crate::user_data::{Handout, SeatWork, StudentProgress};

#[derive(PartialEq)]
struct SeatState {
    progress: StudentProgress,
    work: SeatWork,
}

pub(super) struct ClassClient {
    link: ServerConnection,
    /// What the server was last told.
    reported: Option<SeatState>,
    viewing: Option<Viewport>,
    /// The other editor's screen.
    picture: Option<Picture>,
    audience: Vec<Viewport>,
    /// The audience has not seen the workspace as it is.
    is_stale: bool,
}

impl ClassClient {
    pub fn open(mut link: ServerConnection, sender: SyncSender<LoopMessage>) -> io::Result<Self> {
        let client = Self {
            link: link.sender()?,
            reported: None,
            viewing: None,
            picture: None,
            audience: Vec::new(),
            is_stale: false,
        };
        thread::spawn(move || {
            let why = loop {
                match link.receive() {
                    Ok(FromServer::Close(why)) => break why,
                    Ok(message) => drop(sender.send(LoopMessage::Class(message))),
                    Err(_) => break Some("The server has gone.".into()),
                }
            };
            let _ = sender.send(LoopMessage::Ended(Ending::Closed(why)));
        });
        Ok(client)
    }

    /// Returns what is for the app.
    pub fn handle(&mut self, message: FromServer) -> Option<Event> {
        match message {
            FromServer::Event(event) => return Some(Event::Class(event)),
            FromServer::Handout(_, text) => return unpack_handout(None, &text).ok().map(Event::HandedOut),
            FromServer::Withdrawn(_, text) => return unpack_handout(None, &text).ok().map(Event::Withdrawn),
            FromServer::Draw(audience) => {
                self.audience = audience;
                self.is_stale = true;
            }
            FromServer::Picture(picture) => self.picture = Some(picture),
            FromServer::Welcome(_) | FromServer::Close(_) => {}
        }
        None
    }

    /// A busy roster must not have the teacher's workspace drawn again for the whole class.
    pub fn note_event(&mut self, event: &Event) {
        self.is_stale |= !matches!(event, Event::Class(ClassEvent::RosterRow(_) | ClassEvent::Gone(_)));
    }

    pub fn send_request(&mut self, request: ClassRequest) {
        if matches!(request, ClassRequest::Watch(_)) {
            self.picture = None;
        }
        self.link.send(&ToServer::Request(request));
    }

    pub fn hand_out(&mut self, handout: &Handout) {
        self.link.send(&ToServer::HandOut(pack_handout(handout)));
    }

    pub fn withdraw(&mut self, handout: &Handout) {
        self.link.send(&ToServer::Withdraw(pack_handout(handout)));
    }

    pub fn picture(&self, app: &App) -> Option<&Picture> {
        self.picture.as_ref().filter(|_| app.overlay().is_some_and(Overlay::shows_another))
    }

    /// Tells the server of any change to the seat. Returns a warning if that is too large.
    pub fn report_seat(&mut self, app: &App) -> Option<String> {
        app.seat.as_ref()?;
        let now = SeatState { progress: app.progress(), work: app.seat_work() };
        if self.reported.as_ref() == Some(&now) {
            return None;
        }
        let has_new_work = self.reported.as_ref().is_none_or(|reported| reported.work != now.work);
        let pack = || pack_seat_work(&now.work).map_or(WorkUpdate::TooLarge, WorkUpdate::Changed);
        let seat_work = if has_new_work { pack() } else { WorkUpdate::Unchanged };
        let is_too_large = seat_work == WorkUpdate::TooLarge;
        self.link.send(&ToServer::Keep { progress: now.progress.clone(), seat_work });
        self.reported = Some(now);
        is_too_large
            .then(|| format!("This is over the {} MiB that a seat holds, and is not kept.", MAX_SEAT_WORK >> 20))
    }

    /// Asks for pictures to fit `own`, if the app shows any, and sends those that others have asked for.
    pub fn share_screen(&mut self, app: &App, own: Viewport) {
        let viewing = app.overlay().is_some_and(Overlay::shows_another).then_some(own);
        if std::mem::replace(&mut self.viewing, viewing) != viewing {
            if viewing.is_none() {
                self.picture = None;
            }
            self.link.send(&ToServer::Viewing(viewing));
        }
        if std::mem::take(&mut self.is_stale) {
            for &viewport in &self.audience {
                self.link.send(&ToServer::Picture(Picture::of(app, viewport)));
            }
        }
    }
}
