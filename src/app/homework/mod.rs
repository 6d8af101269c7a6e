//! Homework: a student makes every move on their own copy of a table, and the teacher looks through their tries.
//!
//! A copy is worked on a workspace of its own. Each try goes to the server at once, which has the true list.

mod commands;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use unicode_width::UnicodeWidthStr;

pub(super) use commands::COMMANDS;
pub(crate) use commands::HomeworkAction;

use super::{
    Action, AssignedCopy, Choice, ClassRequest, ConsoleAction, Context, CourseAction, Dialog, Effect, Item, Message,
    Page, Request, TablePosition, Tableau, TableauAction, Tone,
};
use crate::format::{count_of, list_of};
use crate::puzzle::Shape;
use crate::tableau::{Marks, Outcome, Try};
use crate::user_data::{HomeworkId, Work, score};

pub(crate) const FORMULA: &str = "Score = moves right at the first try / all moves. \"Show me\" costs its move.";

const DELETED: &str = "The teacher has deleted that homework.";

#[derive(Default)]
pub(crate) struct HomeworkList {
    copies: BTreeMap<HomeworkId, MarkedCopy>,
    open: Option<HomeworkId>,
    /// The server has said that these are finished and safe.
    handed_in: BTreeSet<HomeworkId>,
    /// For the teacher: how many of the open copy's tries are on show.
    reviewed: Option<usize>,
    /// The move that is being played was asked for.
    is_showing: bool,
}

/// A copy with its marks, which take a whole solution to work out.
pub(crate) struct MarkedCopy {
    pub assigned: AssignedCopy,
    pub marks: Marks,
}

impl MarkedCopy {
    fn is_due(&self) -> bool {
        self.assigned.is_open && !self.marks.is_finished()
    }

    fn score(&self) -> usize {
        score(self.marks.earned, self.marks.possible)
    }
}

impl HomeworkList {
    pub fn open(&self) -> Option<&MarkedCopy> {
        self.copies.get(&self.open?)
    }

    /// Whether the student may make moves on the open copy.
    pub fn is_solving(&self) -> bool {
        self.reviewed.is_none() && self.open().is_some_and(MarkedCopy::is_due)
    }

    pub fn is_reviewing(&self) -> bool {
        self.open.is_some() && self.reviewed.is_some()
    }

    fn due(&self) -> impl Iterator<Item = &MarkedCopy> {
        self.copies.values().filter(|entry| self.reviewed.is_none() && entry.is_due())
    }

    /// The line that offers what is due, while none is open. Its titles give way, so that its key fits in `width`.
    pub fn reminder(&self, width: usize) -> Option<String> {
        let titles: Vec<&str> = self.due().map(|entry| entry.assigned.title.as_str()).collect();
        if self.open.is_some() || titles.is_empty() {
            return None;
        }
        let is_begun = self.due().any(|entry| !entry.assigned.copy.tries.is_empty());
        let offer = if is_begun { "Your moves are kept; Ctrl-E goes on" } else { "Ctrl-E opens it" };
        let mut lines = ways_to_name(&titles).into_iter().map(|named| format!("Homework is due: {named}. {offer}."));
        Some(lines.find(|line| line.width() <= width).unwrap_or_else(|| format!("Homework is due. {offer}.")))
    }

    /// Where the work on a copy stands.
    pub fn status(&self, entry: &MarkedCopy) -> Message {
        let Marks { earned, moves, possible, misses } = entry.marks;
        let result = format!("{earned} of {possible} marks, {}%", entry.score());
        match (entry.marks.is_finished(), entry.assigned.is_open) {
            (true, _) if self.handed_in.contains(&entry.assigned.id) => {
                Message::new(Tone::Good, format!("Handed in: {result}"))
            }
            (true, _) if self.reviewed.is_some() => Message::new(Tone::Good, format!("Done: {result}")),
            (true, _) => Message::new(Tone::Plain, "Finished, and being saved..."),
            (false, false) => Message::new(Tone::Plain, format!("Closed: {result}")),
            (false, true) if moves == 0 && misses > 0 => Message::new(Tone::Plain, "First move missed"),
            (false, true) if moves == 0 => Message::new(Tone::Plain, "No move yet"),
            (false, true) => Message::new(
                Tone::Plain,
                format!(
                    "{} from {}{}",
                    count_of(earned as u64, "mark"),
                    count_of(moves as u64, "move"),
                    if misses > 0 { ", this one missed" } else { "" }
                ),
            ),
        }
    }

    /// For the teacher: the try that is on show.
    pub fn describe_try(&self, tableau: &Tableau) -> Option<Message> {
        let tries = &self.open()?.assigned.copy.tries;
        let count = self.reviewed?;
        let Some(&Try { outcome, wanted, number }) = tries[..count].last() else {
            return Some(Message::new(
                Tone::Plain,
                format!("Before the first of {}.", count_of(tries.len() as u64, "try")),
            ));
        };
        let simplex = tableau.simplex();
        let place = format!("Try {count} of {}", tries.len());
        let typed = number.map_or(String::new(), |number| format!(", typing {number}"));
        Some(match outcome {
            Outcome::Right => Message::new(Tone::Good, format!("{place} was right.")),
            Outcome::Shown => Message::new(Tone::Plain, format!("{place}: they asked to be shown the move.")),
            Outcome::Wrong => {
                let checked =
                    number.map_or_else(|| simplex.clone().play(wanted), |it| simplex.check_number(wanted, it));
                let route = match wanted.route() {
                    Some(route) if simplex.table().contains(route) => format!(" at {}", simplex.table().label(route)),
                    _ => String::new(),
                };
                Message::new(
                    Tone::Bad,
                    format!("{place} was wrong{route}{typed}: {}", checked.err().unwrap_or_default()),
                )
            }
        })
    }

    /// Another activity has taken the screen.
    pub(super) fn close(&mut self) {
        self.open = None;
    }

    pub(super) fn take_copy(&mut self, assigned: AssignedCopy, is_teacher: bool, cx: &mut Context) {
        let id = assigned.id;
        self.copies.insert(id, MarkedCopy { marks: assigned.copy.marks(), assigned });
        if is_teacher {
            self.reviewed = Some(0);
            let actions = [Action::Console(ConsoleAction::ShowEditor), Action::Homework(HomeworkAction::Open(id))];
            cx.requests.extend(actions.map(Request::Perform));
        } else if self.open == Some(id) {
            self.show_work(cx);
            if self.open().is_some_and(|entry| !entry.assigned.is_open) {
                cx.say("The teacher has closed this homework. Your moves so far count.");
            }
        }
    }

    /// The teacher has deleted it.
    pub(super) fn forget(&mut self, id: HomeworkId, cx: &mut Context) {
        self.copies.remove(&id);
        if self.open == Some(id) {
            cx.requests.extend([Request::Cancel, Request::CloseLessonWorkspace]);
            cx.say(DELETED);
        }
    }

    pub(super) fn note_handed_in(&mut self, id: HomeworkId) {
        self.handed_in.insert(id);
    }

    pub(super) fn perform(&mut self, action: HomeworkAction, tableau: &Tableau, cx: &mut Context) {
        use HomeworkAction as A;
        match action {
            A::Offer => self.offer(cx),
            A::Open(id) if !self.copies.contains_key(&id) => cx.say(DELETED),
            A::Open(id) => cx.requests.extend([
                Request::Perform(Action::Lesson(CourseAction::Leave)),
                Request::Cancel,
                Request::OpenLessonWorkspace(Work::empty(Shape::CLASSIC)),
                Request::Show(Page::Tableau),
                Request::Perform(Action::Homework(A::Opened(id))),
            ]),
            A::Opened(id) => {
                self.open = Some(id);
                self.show_work(cx);
                self.go_to_last_try(cx);
            }
            A::Leave => self.leave(cx),
            A::Check => cx.request(Request::Perform(Action::Tableau(TableauAction::Submit))),
            A::AskToShowMove => self.ask_to_show_move(cx),
            A::ShowMove => {
                let next = tableau.simplex().next_single_move().filter(|_| self.is_solving());
                self.is_showing = next.is_some();
                cx.requests.extend(next.map(|next| Request::Perform(Action::Tableau(TableauAction::Play(next)))));
            }
            A::RefuseUndo => {
                cx.say("In homework a move stands once it is made. A wrong one changes nothing on the table.")
            }
            A::Decline => {}
            A::Step(by) => {
                let total = self.open().map_or(0, |entry| entry.assigned.copy.tries.len());
                self.reviewed = self.reviewed.map(|count| count.saturating_add_signed(by).min(total));
                self.show_work(cx);
                self.go_to_last_try(cx);
            }
        }
    }

    fn offer(&self, cx: &mut Context) {
        let mut entries: Vec<&MarkedCopy> = self.copies.values().collect();
        entries.sort_by_key(|entry| !entry.is_due());
        let open = |entry: &MarkedCopy| Action::Homework(HomeworkAction::Open(entry.assigned.id));
        match entries[..] {
            [] => cx.say("No homework has been set."),
            [only] => cx.request(Request::Perform(open(only))),
            _ => {
                let items =
                    entries.iter().map(|entry| Item::new(&entry.assigned.title, self.status(entry).text, open(entry)));
                cx.open_picker("Homework", items);
            }
        }
    }

    fn leave(&self, cx: &mut Context) {
        if self.open.is_some() {
            cx.requests.extend([Request::Cancel, Request::CloseLessonWorkspace]);
            cx.requests.extend(self.reviewed.map(|_| Request::Perform(Action::Console(ConsoleAction::Switch))));
        }
    }

    /// A slip of the finger must not cost a mark. Once the mark is lost, nothing is asked.
    fn ask_to_show_move(&self, cx: &mut Context) {
        let show = Action::Homework(HomeworkAction::ShowMove);
        cx.request(match self.open() {
            Some(entry) if entry.marks.misses > 0 => Request::Perform(show),
            _ => Request::Open(Dialog::Confirm {
                title: "Show this move?",
                question: "Press y to have the next move made for you. It then earns no mark.".into(),
                yes: Choice::new("show me", show),
                no: Choice::new("let me try", Action::Homework(HomeworkAction::Decline)),
            }),
        });
    }

    fn show_work(&self, cx: &mut Context) {
        if let Some(entry) = self.open() {
            let work = entry.assigned.copy.work_after(self.reviewed.unwrap_or(usize::MAX));
            cx.request(Request::Perform(Action::Tableau(TableauAction::Practise(work))));
        }
    }

    /// A student who comes back expects the cursor where they left it, and an answer at another route costs a mark.
    fn go_to_last_try(&self, cx: &mut Context) {
        let Some(entry) = self.open() else { return };
        let shown = entry.assigned.copy.tries.iter().take(self.reviewed.unwrap_or(usize::MAX));
        if let Some(route) = shown.rev().find_map(|tried| tried.wanted.route()) {
            cx.request(Request::Perform(Action::Tableau(TableauAction::Select(TablePosition::Cost(route)))));
        }
    }

    /// The tableau checks each move itself. This records the try, and puts back whatever else has changed the table.
    pub(super) fn watch_tableau(&mut self, tableau: &mut Tableau, cx: &mut Context) {
        let tried = tableau.take_last_try().filter(|_| self.is_solving());
        let is_shown = std::mem::take(&mut self.is_showing);
        let Some(MarkedCopy { assigned, marks }) = self.open.and_then(|id| self.copies.get_mut(&id)) else { return };
        if let Some(tried) = tried {
            let tried = if is_shown { Try { outcome: Outcome::Shown, ..tried } } else { tried };
            let earlier = assigned.copy.tries.len();
            if assigned.copy.record(tried) {
                *marks = assigned.copy.marks();
                cx.request(Request::Effect(Effect::AskServer(ClassRequest::Record {
                    homework: assigned.id,
                    earlier,
                    tried,
                })));
            }
        }
        if *tableau.sheet() != assigned.copy.work_after(self.reviewed.unwrap_or(usize::MAX)) {
            self.show_work(cx);
        }
    }
}

/// From the longest to the shortest: the whole list, and then ever fewer words of the first title.
fn ways_to_name(titles: &[&str]) -> Vec<String> {
    let [first, others @ ..] = titles else { return Vec::new() };
    let more = if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
    let mut ways = vec![list_of(titles.iter().map(|title| format!("\"{title}\"")), 2), format!("\"{first}\"{more}")];
    ways.extend(first.rmatch_indices(' ').map(|(end, _)| format!("\"{}...\"{more}", &first[..end])));
    ways
}
