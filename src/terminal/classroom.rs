//! The editor's side of a class: it reports its seat, draws itself for others, and holds their picture.

use std::io;
use std::sync::mpsc::SyncSender;
use std::thread;

use super::{Ending, Message};
use crate::app::{App, ClassEvent, ClassRequest, Effect, Event, Overlay};
use crate::link::{FromServer, Link, Picture, ToServer, Viewport};
use crate::storage::{MAX_SEAT_WORK, pack_handout, pack_seat_work, unpack_handout};
use crate::user_data::{SeatWork, StudentProgress};

pub(super) struct Classroom {
    link: Link,
    /// What the server was last told.
    kept: Option<(StudentProgress, SeatWork)>,
    viewing: Option<Viewport>,
    /// The other editor's screen.
    picture: Option<Picture>,
    audience: Vec<Viewport>,
    /// The audience has not seen the workspace as it is.
    is_stale: bool,
}

impl Classroom {
    pub fn open(mut link: Link, sender: SyncSender<Message>) -> io::Result<Self> {
        let (kept, viewing, picture, audience, is_stale) = Default::default();
        let classroom = Self { link: link.sender()?, kept, viewing, picture, audience, is_stale };
        thread::spawn(move || {
            let why = loop {
                match link.receive() {
                    Ok(FromServer::Close(why)) => break why,
                    Ok(message) => drop(sender.send(Message::Class(message))),
                    Err(_) => break Some("The server has gone.".into()),
                }
            };
            let _ = sender.send(Message::Ended(Ending::Closed(why)));
        });
        Ok(classroom)
    }

    /// Returns what is for the app.
    pub fn take(&mut self, message: FromServer) -> Option<Event> {
        match message {
            FromServer::Event(event) => return Some(Event::Class(event)),
            FromServer::Handout(_, text) => return unpack_handout(None, &text).ok().map(Event::HandedOut),
            FromServer::Draw(audience) => (self.audience, self.is_stale) = (audience, true),
            FromServer::Picture(picture) => self.picture = Some(picture),
            FromServer::Welcome(_) | FromServer::Close(_) => {}
        }
        None
    }

    /// A busy roster must not have the teacher's workspace drawn again for the whole class.
    pub fn note(&mut self, event: &Event) {
        self.is_stale |= !matches!(event, Event::Class(ClassEvent::RosterRow(_) | ClassEvent::Gone(_)));
    }

    pub fn carry_out(&mut self, effect: Effect) {
        match effect {
            Effect::AskServer(order) => {
                self.picture.take_if(|_| matches!(order, ClassRequest::Watch(_)));
                self.link.send(&ToServer::Request(order));
            }
            Effect::HandOut(handout) => self.link.send(&ToServer::HandOut(pack_handout(&handout))),
            _ => {}
        }
    }

    pub fn picture(&self, app: &App) -> Option<&Picture> {
        self.picture.as_ref().filter(|_| app.overlay().is_some_and(Overlay::shows_another))
    }

    /// Tells the server of any change to the seat. Returns a warning if that is too large.
    pub fn keep(&mut self, app: &App) -> Option<String> {
        let now = app.seat.as_ref().map(|_| (app.progress(), app.seat_work()))?;
        if self.kept.as_ref() == Some(&now) {
            return None;
        }
        let packed = self.kept.as_ref().is_none_or(|(_, kept)| *kept != now.1).then(|| pack_seat_work(&now.1));
        let warning = (packed == Some(None))
            .then(|| format!("This is over the {} MiB that a seat holds, and is not kept.", MAX_SEAT_WORK >> 20));
        self.link.send(&ToServer::Keep { progress: now.0.clone(), seat_work: packed.flatten() });
        self.kept = Some(now);
        warning
    }

    /// Asks for pictures to fit `own`, if the app shows any, and sends those that others have asked for.
    pub fn share(&mut self, app: &App, own: Viewport) {
        let viewing = app.overlay().is_some_and(Overlay::shows_another).then_some(own);
        if std::mem::replace(&mut self.viewing, viewing) != viewing {
            self.picture.take_if(|_| viewing.is_none());
            self.link.send(&ToServer::Viewing(viewing));
        }
        if std::mem::take(&mut self.is_stale) {
            for &viewport in &self.audience {
                self.link.send(&ToServer::Picture(Picture::of(app, viewport)));
            }
        }
    }
}
