//! The editor in a class: opening a seat, saying what it holds, and passing on what the server sends.

use std::iter::once;

use super::{
    Action, App, ClassEvent, Console, Course, Effect, LessonAction, Overlay, Page, Seat, SeatAssignment, TableauAction,
    Workspace,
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
            Page::Tableau => SeatScreen::Table,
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
    pub(super) fn take_seat(&mut self, seating: SeatAssignment) {
        let seat = Seat::new(&seating, self.files.has_handouts());
        let SeatAssignment { arrival, progress, seat_work: SeatWork { puzzles, tables }, .. } = seating;
        if let Some((work, earlier)) = puzzles.split_first() {
            self.workspace.replace_work(work.clone().into());
            self.workspace.hand_solving.switch(work.has_handwork());
            earlier.iter().rev().for_each(|work| self.files.set_aside(work.clone()));
        }
        if let Some((sheet, earlier)) = tables.split_first() {
            self.dispatch(Action::Tableau(TableauAction::Restore(sheet.clone())));
            earlier.iter().rev().for_each(|sheet| self.workspace.tableau.set_aside(sheet.clone()));
        }
        self.course = Course::new(progress.record);
        match progress.showing {
            SeatScreen::Puzzle => {}
            SeatScreen::Table => self.workspace.focus.show(Page::Tableau),
            SeatScreen::Course => self.dispatch(Action::Lesson(LessonAction::Resume)),
        }
        // The greeting would cover the step's question.
        if self.lesson().is_none() {
            self.say(seat.greeting(&arrival, &self.files.describe_given()));
        }
        self.seat = Some(seat);
    }

    pub(super) fn take_class_event(&mut self, event: ClassEvent) {
        self.call(|app, cx| match (&mut app.seat, &mut app.console) {
            (Some(seat), _) => seat.take_class_event(event, cx),
            (_, Some(console)) => console.take_class_event(event, cx),
            (None, None) => {}
        });
    }

    pub(super) fn take_handout(&mut self, handout: Handout) {
        self.seat.iter_mut().for_each(|seat| seat.announce(&handout));
        if let Handout::Table(_, sheet) = &handout {
            self.own_workspace_mut().tableau.list_handout(handout.title(), sheet.clone());
        }
        self.files.list_handout(handout);
    }

    /// A seat has no state directory, so it holds the work that is set aside itself.
    pub(super) fn cause(&mut self, effect: Effect) {
        match effect {
            Effect::SetAside(work) if self.seat.is_some() => self.files.set_aside(work),
            Effect::SetAsideTable(sheet) if self.seat.is_some() => self.own_workspace_mut().tableau.set_aside(sheet),
            effect => self.effects.push(effect),
        }
    }
}
