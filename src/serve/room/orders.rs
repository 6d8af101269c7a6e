//! The teacher's comings and goings, and their orders.

use super::{Dismissal, Room, Teacher};
use crate::app::{ClassEvent, ClassRequest};
use crate::link::{EditorRole, FromServer, ToServer};
use crate::serve::log;
use crate::serve::mailbox::{Letter, Mailbox};
use crate::serve::party::Party;

impl Room {
    /// A class has one console, and the latest takes over.
    pub fn admit_teacher(&mut self, mailbox: &Mailbox, entry: String) {
        self.dismiss_teacher("Another console has taken over this class.");
        mailbox.post(self.welcome(EditorRole::Console(entry)));
        mailbox.post(ClassEvent::Trouble(self.register.scribe.trouble.borrow().clone()));
        self.post_roster(mailbox);
        self.teacher = Some(Teacher { party: Party::new(mailbox.clone()), watched: None, is_presenting: false });
    }

    pub fn is_teacher(&self, mailbox: &Mailbox) -> bool {
        self.teacher.as_ref().is_some_and(|teacher| teacher.party.mailbox == *mailbox)
    }

    /// Nobody is left following or watched.
    pub fn dismiss_teacher(&mut self, why: &str) {
        self.obey(ClassRequest::Present(false));
        self.obey(ClassRequest::Watch(None));
        if let Some(teacher) = self.teacher.take() {
            teacher.party.mailbox.post(FromServer::Close(Some(why.into())));
        }
    }

    pub fn hear_teacher(&mut self, message: ToServer) {
        let Some(teacher) = &mut self.teacher else { return };
        match message {
            ToServer::Request(order) => self.obey(order),
            ToServer::HandOut(text) => match self.register.add_handout(&text) {
                Ok(number) => {
                    let letter = Letter::from(FromServer::Handout(number, text));
                    teacher.party.mailbox.post(letter.clone());
                    self.tell(None, letter);
                }
                Err(why) => teacher.party.mailbox.post(ClassEvent::Warning(why)),
            },
            ToServer::Viewing(viewing) => {
                teacher.party.view(viewing);
                self.arrange();
            }
            ToServer::Picture(picture) => {
                let viewing = Some(picture.viewport);
                teacher.party.take_picture(picture);
                let audience = self.students.values_mut().filter(|student| student.party.viewing() == viewing);
                audience.for_each(|student| student.party.show(&teacher.party));
            }
            ToServer::Hello { .. } | ToServer::Keep { .. } => {}
        }
    }

    fn obey(&mut self, order: ClassRequest) {
        let Some(teacher) = &mut self.teacher else { return };
        match order {
            ClassRequest::Watch(watched) => {
                teacher.party.view(teacher.party.viewing());
                let last = std::mem::replace(&mut teacher.watched, watched);
                last.into_iter().for_each(|id| self.tell(Some(id), ClassEvent::Watched(false)));
                watched.into_iter().for_each(|id| self.tell(Some(id), ClassEvent::Watched(true)));
            }
            ClassRequest::Present(is_on) => {
                teacher.is_presenting = is_on;
                self.tell(None, ClassEvent::Presenting(is_on));
            }
            ClassRequest::Say(to, text) => self.tell(to, ClassEvent::Said(text)),
            ClassRequest::Remove(id) => {
                self.register
                    .seats()
                    .get(&id)
                    .into_iter()
                    .for_each(|seat| log(&format!("the teacher removed {:?}", seat.name)));
                self.dismiss(id, Dismissal::Removed);
                self.register.remove(id);
                self.report(id);
            }
            ClassRequest::Reopen(_) => {}
        }
        self.arrange();
    }
}
