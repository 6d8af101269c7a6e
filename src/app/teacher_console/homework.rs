//! The teacher's lists for homework and hand-outs: one for the class, and one for a student.

use super::{Console, ConsoleAction, ask_server};
use crate::app::{Action, Choice, ClassRequest, Context, Dialog, Item, Page, Request, RosterRow, Workspace};
use crate::format::{count_of, list_of, printable};
use crate::tableau::Copier;
use crate::user_data::{Handout, Homework, HomeworkId};

/// In characters.
const LONGEST_TITLE: usize = 60;

fn asking(request: ClassRequest, done: String) -> Action {
    Action::Console(ConsoleAction::Ask(request, done))
}

impl Console {
    pub(super) fn offer_class_homework(&self, handouts: &[Handout], cx: &mut Context) {
        let mut items = vec![Item::new(
            "Set the table in your editor as homework",
            "",
            Action::Console(ConsoleAction::AskForTitle),
        )];
        for (&homework, Homework { title, is_closed, .. }) in self.roster.homework() {
            let (verb, done) = if *is_closed { ("Open again", "is open again") } else { ("Close", "is closed") };
            let request = ClassRequest::CloseHomework { homework, is_closed: !is_closed };
            let action = asking(request, format!("\"{title}\" {done}."));
            items.push(Item::new(format!("{verb} \"{title}\""), self.roster.count_for(homework), action));
        }
        for handout in handouts.iter().filter(|handout| !matches!(handout, Handout::Table(Some(_), _))) {
            let action = Action::Console(ConsoleAction::Withdraw(handout.clone().into()));
            items.push(Item::new(format!("Withdraw \"{}\"", handout.title()), "a hand-out", action));
        }
        for (&id, homework) in self.roster.homework() {
            let action = Action::Console(ConsoleAction::AskToDeleteHomework(id));
            items.push(Item::new(format!("Delete \"{}\"", homework.title), "with its marks", action));
        }
        cx.open_picker("Homework and hand-outs", items.into_iter());
    }

    pub(super) fn ask_to_delete_homework(&self, id: HomeworkId, cx: &mut Context) {
        let Some(Homework { title, .. }) = self.roster.homework().get(&id) else { return };
        let done = format!("Deleted \"{title}\". If --homework set it, leave that out at the next start.");
        cx.request(Request::Open(Dialog::Confirm {
            title: "Delete this homework?",
            question: format!(
                "Press y to delete \"{title}\" for good, with every student's moves and marks ({}).",
                self.roster.count_for(id)
            ),
            yes: Choice::new("delete", asking(ClassRequest::DeleteHomework(id), done)),
            no: Choice::new("keep", Action::Console(ConsoleAction::Decline)),
        }));
    }

    pub(super) fn offer_homework_of(&self, student: &RosterRow, cx: &mut Context) {
        let mut items = Vec::new();
        for (&homework, Homework { title, is_closed, .. }) in self.roster.homework() {
            let Some(progress) = student.progress_in(homework) else { continue };
            let review = asking(ClassRequest::Review(student.id, homework), String::new());
            items.push(Item::new(format!("Step through \"{title}\""), progress.describe(), review));
            if *is_closed && !progress.marks.is_finished() {
                let (verb, done) = if progress.is_reopened { ("Close", "is closed") } else { ("Reopen", "is open") };
                let request =
                    ClassRequest::ReopenHomework { seat: student.id, homework, is_reopened: !progress.is_reopened };
                let action = asking(request, format!("\"{title}\" {done} for {}.", student.name_and_id()));
                items.push(Item::new(format!("{verb} \"{title}\" for them"), "", action));
            }
        }
        if items.is_empty() {
            cx.say("No homework has been set. Press h to set one.");
        } else {
            cx.open_picker(format!("Homework of {}", student.name_and_id()), items.into_iter());
        }
    }
}

/// The table in the teacher's editor, without the work done on it. The error is a whole message.
fn homework_in(workspace: &Workspace, title: &str) -> Result<Homework, String> {
    let tableau = &workspace.tableau;
    if workspace.page() != Page::Tableau || tableau.sheet().is_blank() {
        return Err("First open a table in your own editor (Ctrl-K, Ctrl-T), and choose its starting rule (r).".into());
    }
    let table = tableau.simplex().given().clone();
    Copier::new(&table, tableau.sheet().rule).map_err(|reason| format!("This table cannot be homework: {reason}."))?;
    let names = list_of(table.sources.iter().map(|(name, _)| name.clone()), 2);
    let title = printable(if title.trim().is_empty() { &names } else { title.trim() }, LONGEST_TITLE);
    Ok(Homework::new(title, table, tableau.sheet().rule))
}

pub(super) fn ask_for_title(workspace: &Workspace, cx: &mut Context) {
    match homework_in(workspace, "") {
        Ok(Homework { table, rule, .. }) => {
            let pivots = count_of(Copier::new(&table, rule).map_or(0, |copier| copier.pivots()) as u64, "pivot");
            let note = format!(
                "Its title. Each student gets their own numbers, starts by {}, and needs about {pivots}.",
                rule.name()
            );
            cx.prompt("Set as homework", note, |title| Action::Console(ConsoleAction::SetHomework(title.into())));
        }
        Err(message) => cx.warn(message),
    }
}

pub(super) fn set(title: &str, workspace: &Workspace, cx: &mut Context) {
    match homework_in(workspace, title) {
        Ok(homework) => {
            cx.say(format!("\"{}\" is set. Students open it with Ctrl-E.", homework.title));
            ask_server(ClassRequest::SetHomework(homework.into()), cx);
        }
        Err(message) => cx.warn(message),
    }
}
