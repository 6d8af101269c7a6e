//! The teacher's console: the roster, and all that can be done from it.

mod commands;
mod homework;
mod roster;
#[cfg(test)]
mod tests;

pub(super) use commands::COMMANDS;
pub(crate) use commands::ConsoleAction;
pub(crate) use roster::{MissedStep, Roster, name_and_id};

use super::workspace::clamped;
use super::{
    Action, Choice, ClassEvent, ClassRequest, Context, Dialog, Effect, Item, Overlay, Page, Request, RosterRow,
    Workspace,
};
use crate::format::printable;
use crate::tableau::TableWork;
use crate::user_data::{Handout, SeatId, Work};

/// In characters.
const LONGEST_MESSAGE: usize = 200;

pub(crate) struct Console {
    roster: Roster,
    /// How students get in, such as the passcode.
    how_to_join: String,
    selected: Option<SeatId>,
    /// Who the message being typed is for; `None` for everyone.
    addressee: Option<SeatId>,
    overlay: Option<Overlay>,
    is_presenting: bool,
    trouble: Option<String>,
}

fn ask_server(request: ClassRequest, cx: &mut Context) {
    cx.request(Request::Effect(Effect::AskServer(request)));
}

impl Console {
    pub fn new(how_to_join: String) -> Self {
        Self {
            roster: Roster::default(),
            how_to_join,
            selected: None,
            addressee: None,
            overlay: Some(Overlay::Roster),
            is_presenting: false,
            trouble: None,
        }
    }

    pub fn roster(&self) -> &Roster {
        &self.roster
    }

    pub fn how_to_join(&self) -> &str {
        &self.how_to_join
    }

    pub fn trouble(&self) -> Option<&str> {
        self.trouble.as_deref()
    }

    pub fn selected(&self) -> Option<&RosterRow> {
        self.roster.get(self.selected?)
    }

    pub(super) fn overlay(&self) -> Option<Overlay> {
        self.overlay
    }

    pub(super) fn badge(&self) -> Option<String> {
        let watching = self.selected().filter(|_| self.overlay == Some(Overlay::Watching)).map(|it| {
            let name = printable(&it.name_and_id(), 24);
            if it.is_here() { format!("Watching {name}") } else { format!("{name} is away") }
        });
        watching.or(self.is_presenting.then(|| "Presenting".into()))
    }

    pub(super) fn advice(&self) -> &'static str {
        match self.selected {
            None => "Nobody has come yet. Meanwhile, Ctrl-K opens an editor of your own.",
            Some(_) if !self.roster.homework().is_empty() => {
                "For this student: r shows their homework, s sends a message, c shows the code."
            }
            Some(_) => "For this student: s sends a message, c shows the seat code, x removes.",
        }
    }

    pub(super) fn perform(
        &mut self,
        action: ConsoleAction,
        workspace: &Workspace,
        handouts: &[Handout],
        cx: &mut Context,
    ) {
        use ConsoleAction as A;
        match (action, self.selected().cloned()) {
            (A::Switch, _) => self.show((self.overlay != Some(Overlay::Roster)).then_some(Overlay::Roster), cx),
            (A::StopWatching, _) => self.show(Some(Overlay::Roster), cx),
            (A::Present, _) => self.toggle_presenting(cx),
            (A::AskToHandOut, _) => ask_to_hand_out(workspace, cx),
            (A::HandOut(handout), _) => {
                cx.say(format!("Handed out \"{}\". Students open it with Ctrl-O, or later with e.", handout.title()));
                cx.request(Request::Effect(Effect::HandOut(*handout)));
            }
            (A::Withdraw(handout), _) => {
                cx.say(format!("Withdrew \"{}\". Whoever has opened it keeps their work on it.", handout.title()));
                cx.request(Request::Effect(Effect::Withdraw(*handout)));
            }
            (A::ShowEditor, _) => self.show(None, cx),
            (A::OfferClassHomework, _) => self.offer_class_homework(handouts, cx),
            (A::AskForTitle, _) => homework::ask_for_title(workspace, cx),
            (A::SetHomework(title), _) => homework::set(&title, workspace, cx),
            (A::AskToDeleteHomework(id), _) => self.ask_to_delete_homework(id, cx),
            (A::Ask(request, done), _) => {
                Some(done).filter(|done| !done.is_empty()).into_iter().for_each(|done| cx.say(done));
                ask_server(request, cx);
            }
            (A::Decline, _) => {}
            (A::AskToTellAll, _) => self.ask_for_message(None, cx),
            (A::Say(text), _) => self.send_message(&text, cx),
            (A::Remove(id), _) => {
                self.roster.get(id).into_iter().for_each(|it| cx.say(format!("Removed {}.", it.name_and_id())));
                ask_server(ClassRequest::Remove(id), cx);
            }
            (_, None) => cx.say("Nobody has come yet."),
            (A::Move(by), Some(student)) => self.move_selection(student.id, by, cx),
            (A::Select(id), _) => self.select(id, cx),
            (A::NextStuck, Some(student)) => self.select_next_stuck(student.id, cx),
            (A::Find, _) => cx.open_picker("Students", self.roster.rows().into_iter().map(item_to_find)),
            (A::Watch | A::AskToTell, Some(student)) if !student.is_here() => {
                cx.say(format!("{} is away.", student.name_and_id()))
            }
            (A::Watch, _) => self.show(Some(Overlay::Watching), cx),
            (A::AskToTell, Some(student)) => self.ask_for_message(Some(&student), cx),
            (A::OfferStudentHomework, Some(student)) => self.offer_homework_of(&student, cx),
            (A::ShowCode, Some(student)) => show_code(student, cx),
            (A::AskToRemove, Some(student)) => ask_to_remove(student, cx),
        }
    }

    fn move_selection(&mut self, from: SeatId, by: isize, cx: &mut Context) {
        let rows = self.roster.rows();
        let at = rows.iter().position(|row| row.id == from).unwrap_or(0);
        self.select(rows[clamped(at, by, rows.len())].id, cx);
    }

    fn select_next_stuck(&mut self, from: SeatId, cx: &mut Context) {
        let rows = self.roster.rows();
        let mut onward = rows.iter().skip_while(|row| row.id != from).skip(1).chain(&rows);
        match onward.find(|row| row.is_stuck()).map(|row| row.id) {
            Some(id) => self.select(id, cx),
            None => cx.say("Nobody is stuck."),
        }
    }

    /// Watching goes with the selection.
    fn select(&mut self, id: SeatId, cx: &mut Context) {
        if self.roster.get(id).is_some()
            && self.selected.replace(id) != Some(id)
            && self.overlay == Some(Overlay::Watching)
        {
            ask_server(ClassRequest::Watch(Some(id)), cx);
        }
    }

    fn show(&mut self, overlay: Option<Overlay>, cx: &mut Context) {
        if [std::mem::replace(&mut self.overlay, overlay), overlay].contains(&Some(Overlay::Watching)) {
            ask_server(ClassRequest::Watch(self.selected.filter(|_| overlay == Some(Overlay::Watching))), cx);
        }
    }

    fn toggle_presenting(&mut self, cx: &mut Context) {
        self.is_presenting ^= true;
        ask_server(ClassRequest::Present(self.is_presenting), cx);
        if self.is_presenting {
            self.show(None, cx);
        } else {
            cx.say("You have stopped presenting, and everyone is back at their own work.");
        }
    }

    fn ask_for_message(&mut self, student: Option<&RosterRow>, cx: &mut Context) {
        self.addressee = student.map(|student| student.id);
        let to = student.map_or("everyone who is here".into(), RosterRow::name_and_id);
        cx.prompt(
            "Message",
            format!("To {to}. Up to {LONGEST_MESSAGE} characters, which stay until they press Esc."),
            |text| Action::Console(ConsoleAction::Say(text.into())),
        );
    }

    fn send_message(&self, text: &str, cx: &mut Context) {
        match self.addressee.map(|id| self.roster.get(id).filter(|student| student.is_here())) {
            _ if text.is_empty() => {}
            Some(None) => cx.warn("Not sent: that student has left."),
            _ => {
                let is_cut = text.chars().count() > LONGEST_MESSAGE;
                cx.say(if is_cut { format!("Sent its first {LONGEST_MESSAGE} characters.") } else { "Sent.".into() });
                ask_server(ClassRequest::Say(self.addressee, printable(text, LONGEST_MESSAGE)), cx);
            }
        }
    }

    pub(super) fn take_class_event(&mut self, event: ClassEvent, cx: &mut Context) {
        match event {
            ClassEvent::RosterRow(row) => self.roster.update(row),
            ClassEvent::Gone(id) => {
                if self.selected == Some(id) {
                    self.show(self.overlay.map(|_| Overlay::Roster), cx);
                    self.selected = self.roster.neighbour_of(id);
                }
                self.roster.remove(id);
            }
            ClassEvent::Warning(text) => cx.warn(text),
            ClassEvent::Trouble(trouble) => {
                trouble.iter().filter(|_| self.overlay != Some(Overlay::Roster)).for_each(|text| cx.warn(text));
                self.trouble = trouble;
            }
            ClassEvent::Homework(homework) => self.roster.set_homework(homework),
            ClassEvent::Presenting(_)
            | ClassEvent::Watched(_)
            | ClassEvent::Said(_)
            | ClassEvent::Copy(_)
            | ClassEvent::HandedIn(_)
            | ClassEvent::HomeworkDeleted(_) => {}
        }
        if self.selected.is_none() {
            self.selected = self.roster.rows().first().map(|first| first.id);
        }
    }
}

/// The ID is in the detail, where a long name cannot push it out of sight.
fn item_to_find(student: &RosterRow) -> Item {
    let detail = match &student.student_id {
        Some(id) => format!("{id}  {:>7}", student.status()),
        None => student.status().into(),
    };
    Item::new(&student.name, detail, Action::Console(ConsoleAction::Select(student.id)))
}

fn show_code(student: RosterRow, cx: &mut Context) {
    let code = format!("Seat code: {}", student.code);
    let lines = vec![student.name_and_id(), code, "Whoever has it can open the seat.".into()];
    cx.request(Request::Open(Dialog::Report { title: "Seat code", lines }));
}

fn ask_to_remove(student: RosterRow, cx: &mut Context) {
    let name = student.name_and_id();
    cx.request(Request::Open(Dialog::Confirm {
        title: "Remove this student?",
        question: format!("Press y to disconnect {name} and delete their seat, with its work and its results."),
        yes: Choice::new("remove", Action::Console(ConsoleAction::Remove(student.id))),
        no: Choice::new("keep", Action::Console(ConsoleAction::Decline)),
    }));
}

/// What is on the teacher's workspace, without the work done on it.
fn ask_to_hand_out(workspace: &Workspace, cx: &mut Context) {
    let tableau = &workspace.tableau;
    let handout = match workspace.page() {
        Page::Tableau if !tableau.sheet().is_blank() => {
            Handout::Table(None, TableWork::new(tableau.simplex().given().clone(), tableau.sheet().rule))
        }
        page if page != Page::Tableau && !workspace.work.puzzle.is_empty() => {
            Handout::Puzzle(Work::from(&workspace.work.document()))
        }
        _ => return cx.say("First open or type a puzzle or a table in your own editor (Ctrl-K), then hand it out."),
    };
    cx.request(Request::Open(Dialog::Confirm {
        title: "Hand this out?",
        question: format!(
            "Press y to offer everyone the {} \"{}\". Their own work stays as it is.",
            handout.kind(),
            handout.title()
        ),
        yes: Choice::new("hand out", Action::Console(ConsoleAction::HandOut(Box::new(handout)))),
        no: Choice::new("not now", Action::Console(ConsoleAction::Decline)),
    }));
}
