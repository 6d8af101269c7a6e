//! A student's seat in a class: its code, and what the teacher does to their screen.

mod commands;
#[cfg(test)]
mod tests;

pub(super) use commands::COMMANDS;
pub(crate) use commands::SeatAction;

use super::{
    Action, Choice, ClassEvent, ClassRequest, Context, CourseAction, Dialog, Effect, FilesAction, HomeworkAction,
    Request,
};
use crate::user_data::{Handout, SeatWork, StudentProgress};

/// How a student came by their seat.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Arrival {
    New,
    /// A new seat, since one with the student's name was there already.
    NameTaken,
    Back,
    /// To a seat that the class list made, and in which nothing is kept yet.
    Listed,
}

/// What reopens a seat on this server.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum SeatAccess {
    Password,
    Key,
    /// The server asks for nothing, so the code is typed in the editor.
    Prompt,
}

/// All that an editor needs to open a seat.
#[derive(Clone, Debug)]
pub(crate) struct SeatAssignment {
    pub name: String,
    pub code: String,
    pub arrival: Arrival,
    pub access: SeatAccess,
    pub progress: StudentProgress,
    pub seat_work: SeatWork,
}

pub(crate) struct Seat {
    name: String,
    code: String,
    access: SeatAccess,
    has_handouts: bool,
    is_watched: bool,
    is_presenting: bool,
    is_following: bool,
    /// The teacher's last message and last hand-out. They stay until Esc, since a student may be typing.
    message: Option<String>,
    handout: Option<String>,
}

impl Seat {
    pub(super) fn new(SeatAssignment { name, code, access, .. }: &SeatAssignment, has_handouts: bool) -> Self {
        Self {
            name: name.clone(),
            code: code.clone(),
            access: *access,
            has_handouts,
            is_watched: false,
            is_presenting: false,
            is_following: false,
            message: None,
            handout: None,
        }
    }

    pub fn code(&self) -> &str {
        &self.code
    }

    pub(super) fn badge(&self) -> Option<&'static str> {
        match (self.is_following, self.is_watched) {
            (true, true) => Some("Following; watched"),
            (true, false) => Some("Following the teacher"),
            (false, true) => Some("The teacher is watching"),
            (false, false) => None,
        }
    }

    pub(super) fn is_following(&self) -> bool {
        self.is_following
    }

    /// What the teacher has to say.
    pub fn banner(&self) -> Vec<String> {
        let message = self.message.iter().map(|text| format!("Teacher: {text}"));
        let handout = self.handout.iter().map(|what| format!("The teacher handed out {what}. Ctrl-O opens it."));
        message.chain(handout).collect()
    }

    fn access(&self) -> &'static str {
        match self.access {
            SeatAccess::Password => "give it as your SSH password",
            SeatAccess::Key => "use the same key and user name",
            SeatAccess::Prompt => "connect, press Ctrl-K and type it",
        }
    }

    /// `given` is what the teacher has provided, if anything.
    pub(super) fn greeting(&self, arrival: &Arrival, given: &str) -> String {
        let name = &self.name;
        let code = &self.code;
        let access = self.access();
        let offer = if given.is_empty() { "an example".into() } else { format!("the teacher's {given}") };
        match arrival {
            Arrival::New => format!(
                "Seat code: {code} (note it down). To come back, {access}. Press t for the course, or e for {offer}."
            ),
            Arrival::NameTaken => format!(
                "Seat code: {code} (note it down). Your name has a seat already, so this is a new one, \"{name}\". To \
                 go back to a seat of yours, press Ctrl-K and type its code. Press t for the course, or e for {offer}."
            ),
            Arrival::Listed => format!("Welcome, {name}. Press t for the course, or e for {offer}."),
            Arrival::Back => format!("Welcome back, {name}. Press t for the course, or e for {offer}."),
        }
    }

    /// `is_mid_step` says that the student is at work on a step of the course.
    pub(super) fn perform(&mut self, action: SeatAction, is_mid_step: bool, cx: &mut Context) {
        match action {
            SeatAction::Show => {
                // A key stops bringing its owner back once somebody else logs in with it.
                let proviso = if self.access == SeatAccess::Key { ", unless others share them" } else { "" };
                let note = format!(
                    "You are \"{}\". Seat code: {} (to come back, {}{proviso}). To move to another seat of yours, type its code.",
                    self.name,
                    self.code,
                    self.access()
                );
                cx.prompt("Your seat", note, |code| Action::Seat(SeatAction::Reopen(code.into())));
            }
            SeatAction::Reopen(code) if code.is_empty() => {}
            SeatAction::Reopen(code) => {
                cx.say("Looking for that seat...");
                cx.request(Request::Effect(Effect::AskServer(ClassRequest::Reopen(code))));
            }
            SeatAction::Follow if !self.is_presenting => cx.say("The teacher is not presenting."),
            SeatAction::Follow => self.is_following ^= true,
            SeatAction::Return => self.is_following = false,
            SeatAction::Dismiss => {
                self.message = None;
                self.handout = None;
            }
            SeatAction::OpenHandout if !self.has_handouts => cx.say("There is no hand-out now."),
            SeatAction::OpenHandout if is_mid_step => cx.request(Request::Open(Dialog::Confirm {
                title: "Leave this step?",
                question:
                    "The hand-out opens in place of the course, and t brings you back. Your moves in this step are kept."
                        .into(),
                yes: Choice::new("open it", Action::Seat(SeatAction::LeaveForHandout)),
                no: Choice::new("stay", Action::Seat(SeatAction::Return)),
            })),
            SeatAction::OpenHandout | SeatAction::LeaveForHandout => {
                self.handout = None;
                self.is_following = false;
                let actions = [
                    Action::Lesson(CourseAction::Leave),
                    Action::Homework(HomeworkAction::Leave),
                    Action::Files(FilesAction::Handout(None)),
                ];
                cx.requests.extend(actions.map(Request::Perform));
            }
        }
    }

    pub(super) fn take_class_event(&mut self, event: ClassEvent, cx: &mut Context) {
        match event {
            ClassEvent::Presenting(is_on) => {
                if is_on {
                    cx.request(Request::CloseDialog);
                } else if self.is_following {
                    cx.say("The teacher has stopped presenting. This is your own work again.");
                }
                self.is_presenting = is_on;
                self.is_following = is_on;
            }
            ClassEvent::Watched(is_on) => self.is_watched = is_on,
            ClassEvent::Said(text) => self.message = Some(text),
            ClassEvent::Warning(text) => cx.warn(text),
            ClassEvent::RosterRow(_)
            | ClassEvent::Gone(_)
            | ClassEvent::Trouble(_)
            | ClassEvent::Homework(_)
            | ClassEvent::Copy(_)
            | ClassEvent::HandedIn(_)
            | ClassEvent::HomeworkDeleted(_) => {}
        }
    }

    pub(super) fn note_withdrawal(&mut self, has_handouts: bool) {
        self.has_handouts = has_handouts;
        self.handout = None;
    }

    pub(super) fn announce(&mut self, handout: &Handout) {
        self.has_handouts = true;
        self.handout = Some(format!("a {}, \"{}\"", handout.kind(), handout.title()));
    }
}
