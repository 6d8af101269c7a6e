//! The editor in a class: opening a seat, saying what it holds, and passing on what the server sends.

use std::iter::once;

use super::{
    Action, App, ClassEvent, Console, Context, Course, CourseAction, Overlay, Page, Seat, SeatAssignment,
    TableauAction, Workspace,
};
use crate::user_data::{Handout, SeatScreen, SeatWork, StudentProgress};

impl App {
    pub fn overlay(&self) -> Option<Overlay> {
        let following = self.seat.as_ref().is_some_and(Seat::is_following).then_some(Overlay::Following);
        following.or(self.console.as_ref().and_then(Console::overlay))
    }

    pub fn progress(&self) -> StudentProgress {
        let showing = match self.workspace.page() {
            _ if self.lesson().is_some() => SeatScreen::Course,
            Page::Tableau => self.homework.open().map_or(SeatScreen::Table, |it| SeatScreen::Homework(it.assigned.id)),
            _ => SeatScreen::Puzzle,
        };
        StudentProgress { showing, record: self.course.record().clone() }
    }

    pub fn seat_work(&self) -> SeatWork {
        let Workspace { work, tableau, .. } = self.own_workspace();
        SeatWork {
            puzzles: once(&**work).chain(self.files.kept()).cloned().collect(),
            tables: once(tableau.sheet()).chain(tableau.kept()).cloned().collect(),
        }
    }

    /// Puts the student back where they were.
    pub(super) fn take_seat(&mut self, assignment: SeatAssignment) {
        let seat = Seat::new(&assignment, self.files.has_handouts());
        let SeatAssignment { arrival, progress, seat_work: SeatWork { puzzles, tables }, .. } = assignment;
        if let Some((work, earlier)) = puzzles.split_first() {
            self.workspace.replace_work(work.clone().into());
            self.workspace.hand_solving.switch(work.has_handwork());
            earlier.iter().rev().for_each(|work| self.files.set_aside(work.clone()));
        }
        if let Some((sheet, earlier)) = tables.split_first() {
            self.perform(Action::Tableau(TableauAction::Restore(sheet.clone())));
            earlier.iter().rev().for_each(|sheet| self.workspace.tableau.set_aside(sheet.clone()));
        }
        self.course = Course::new(progress.record);
        match progress.showing {
            // The first screen offers whatever homework is due.
            SeatScreen::Puzzle | SeatScreen::Homework(_) => {}
            SeatScreen::Table => self.workspace.focus.show(Page::Tableau),
            SeatScreen::Course => self.perform(Action::Lesson(CourseAction::Resume)),
        }
        // The greeting would cover the step's question.
        if self.lesson().is_none() {
            self.say(seat.greeting(&arrival, &self.files.describe_given()));
        }
        self.seat = Some(seat);
    }

    pub(super) fn take_class_event(&mut self, event: ClassEvent, cx: &mut Context) {
        if let ClassEvent::Copy(assigned) = event {
            self.homework.take_copy(*assigned, self.console.is_some(), cx);
        } else if let ClassEvent::HandedIn(id) = event {
            self.homework.note_handed_in(id);
        } else if let ClassEvent::HomeworkDeleted(id) = event {
            self.homework.forget(id, cx);
        } else if let Some(seat) = &mut self.seat {
            seat.take_class_event(event, cx);
        } else if let Some(console) = &mut self.console {
            console.take_class_event(event, cx);
        }
    }

    pub(super) fn take_withdrawal(&mut self, handout: &Handout) {
        self.files.unlist_handout(handout);
        if let Handout::Table(_, sheet) = handout {
            self.own_workspace_mut().tableau.unlist_handout(&handout.title(), sheet);
        }
        self.seat.iter_mut().for_each(|seat| seat.note_withdrawal(self.files.has_handouts()));
    }

    pub(super) fn take_handout(&mut self, handout: Handout) {
        self.seat.iter_mut().for_each(|seat| seat.announce(&handout));
        if let Handout::Table(_, sheet) = &handout {
            self.own_workspace_mut().tableau.list_handout(handout.title(), sheet.clone());
        }
        self.files.list_handout(handout);
    }
}
