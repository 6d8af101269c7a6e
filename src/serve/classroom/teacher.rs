//! The teacher's console in the classroom: connecting it, and carrying out its requests.

use super::{Classroom, DisconnectReason, Teacher};
use crate::app::{ClassEvent, ClassRequest};
use crate::class_protocol::{EditorRole, FromServer, ToServer};
use crate::serve::log;
use crate::serve::outbox::{EncodedMessage, Outbox};
use crate::serve::shared_screen::SharedScreen;

impl Classroom {
    /// A class has one console, and the latest takes over.
    pub fn admit_teacher(&mut self, outbox: &Outbox, entry: String) {
        self.disconnect_teacher("Another console has taken over this class.");
        outbox.post(self.welcome(EditorRole::Console(entry)));
        outbox.post(ClassEvent::Trouble(self.records.writer.write_failure.borrow().clone()));
        self.send_roster(outbox);
        self.teacher = Some(Teacher { screen: SharedScreen::new(outbox.clone()), watched: None, is_presenting: false });
    }

    pub fn is_teacher(&self, outbox: &Outbox) -> bool {
        self.teacher.as_ref().is_some_and(|teacher| teacher.screen.outbox == *outbox)
    }

    /// Nobody is left following or watched.
    pub fn disconnect_teacher(&mut self, why: &str) {
        self.carry_out(ClassRequest::Present(false));
        self.carry_out(ClassRequest::Watch(None));
        if let Some(teacher) = self.teacher.take() {
            teacher.screen.outbox.post(FromServer::Close(Some(why.into())));
        }
    }

    pub fn handle_teacher_message(&mut self, message: ToServer) {
        let Some(teacher) = &mut self.teacher else { return };
        match message {
            ToServer::Request(request) => self.carry_out(request),
            ToServer::HandOut(text) => match self.records.add_handout(&text) {
                Ok(number) => {
                    let message = EncodedMessage::from(FromServer::Handout(number, text));
                    teacher.screen.outbox.post(message.clone());
                    self.tell_students(None, message);
                }
                Err(why) => teacher.screen.outbox.post(ClassEvent::Warning(why)),
            },
            ToServer::Withdraw(text) => {
                if let Some(number) = self.records.withdraw_handout(&text) {
                    let message = EncodedMessage::from(FromServer::Withdrawn(number, text));
                    teacher.screen.outbox.post(message.clone());
                    self.tell_students(None, message);
                }
            }
            ToServer::Viewing(viewing) => {
                teacher.screen.view(viewing);
                self.route_pictures();
            }
            ToServer::Picture(picture) => {
                let viewing = Some(picture.viewport);
                teacher.screen.take_picture(picture);
                let audience = self.students.values_mut().filter(|student| student.screen.viewing() == viewing);
                audience.for_each(|student| student.screen.show(&teacher.screen));
            }
            ToServer::Hello { .. } | ToServer::Keep { .. } => {}
        }
    }

    fn carry_out(&mut self, request: ClassRequest) {
        let Some(teacher) = &mut self.teacher else { return };
        match request {
            ClassRequest::Watch(watched) => {
                teacher.screen.forget_last_sent();
                let last = std::mem::replace(&mut teacher.watched, watched);
                if last.is_some() {
                    self.tell_students(last, ClassEvent::Watched(false));
                }
                if watched.is_some() {
                    self.tell_students(watched, ClassEvent::Watched(true));
                }
            }
            ClassRequest::Present(is_on) => {
                teacher.is_presenting = is_on;
                self.tell_students(None, ClassEvent::Presenting(is_on));
            }
            ClassRequest::Say(to, text) => self.tell_students(to, ClassEvent::Said(text)),
            ClassRequest::Remove(id) => {
                if let Some(seat) = self.records.seats().get(&id) {
                    log(&format!("the teacher removed {:?}", seat.name));
                }
                self.disconnect(id, DisconnectReason::Removed);
                self.records.remove(id);
                self.send_roster_row(id);
            }
            ClassRequest::SetHomework(homework) => self.set_homework(*homework),
            ClassRequest::CloseHomework { homework, is_closed } => self.close_homework(homework, is_closed),
            ClassRequest::ReopenHomework { seat, homework, is_reopened } => {
                self.reopen_homework(seat, homework, is_reopened)
            }
            ClassRequest::DeleteHomework(homework) => self.delete_homework(homework),
            ClassRequest::Review(seat, homework) => self.send_for_review(seat, homework),
            ClassRequest::Reopen(_) | ClassRequest::Record { .. } => {}
        }
        self.route_pictures();
    }
}
