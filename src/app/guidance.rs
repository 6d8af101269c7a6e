//! The status, the advice and the footer. Each activity has its own words; this file says whose turn it is.

use super::words::summary;
use super::{
    Action, App, Console, EntryAction, LessonAction, Navigation, Page, Seat, Tone, hand, model, rule_editor, setting,
};

/// The commands that apply now, most useful first, each with its word if that differs from the table's.
#[derive(Default)]
pub(super) struct Footer(Vec<(Action, Option<&'static str>)>);

impl Footer {
    pub fn add<const N: usize>(&mut self, actions: [Action; N]) {
        self.0.extend(actions.map(|action| (action, None)));
    }

    pub fn add_as(&mut self, action: Action, word: &'static str) {
        self.0.push((action, Some(word)));
    }
}

impl App {
    /// The headline: `Unique solution`, `Solution 3 of 12`, `Solution 3 of 100+`, `No solution`.
    pub fn status(&self) -> (Tone, String) {
        let desk = &self.desk;
        let plain = || match () {
            () if desk.hand.is_on() => (Tone::Plain, "Working by hand".into()),
            () if desk.is_live() && desk.page() == Page::Grid => desk.live.status(self.task.is_some()),
            () => (Tone::Plain, summary(&desk.work.puzzle)),
        };
        desk.browsing.status(&desk.work.perturbation, self.is_busy()).unwrap_or_else(plain)
    }

    /// What the solver is doing, or else the next useful step.
    pub fn advice(&self) -> String {
        let desk = &self.desk;
        if let Some(console) = self.console.as_ref().filter(|_| self.cover().is_some()) {
            return console.advice().into();
        }
        if let Some(doing) = self.describe_task() {
            return doing;
        }
        if let Some(advice) = desk.rule_editor.advice().filter(|_| desk.is_selecting()) {
            return advice.into();
        }
        if self.lesson().is_some() {
            return String::new();
        }
        if desk.page() == Page::Tableau {
            return desk.tableau.advice();
        }
        if let Some(advice) =
            desk.setting.advice().or(desk.hand.advice(&desk.work)).filter(|_| desk.page() == Page::Grid)
        {
            return advice.into();
        }
        if desk.is_live() && desk.page() == Page::Grid && desk.browsing.browse().is_none() {
            return desk.live.advice().into();
        }
        if self.types_value('a') {
            return format!(
                "Small letters type values here too. Their commands are in the menu ({}).",
                if self.types_value('m') { ':' } else { 'm' }
            );
        }
        if desk.has_clash() && desk.browsing.browse().is_none() {
            return "Mend the clash (!), or press r for repairs.".into();
        }
        if desk.is_untouched() {
            return self.files.advice();
        }
        model::advice(desk).unwrap_or_else(|| desk.browsing.advice(&desk.work.perturbation)).into()
    }

    /// Who else sees this screen, or whose it is.
    pub fn badge(&self) -> Option<String> {
        self.seat.as_ref().and_then(Seat::badge).map(String::from).or(self.console.as_ref().and_then(Console::badge))
    }

    pub fn footer(&self) -> Vec<(Action, Option<&'static str>)> {
        let (desk, mut footer) = (&self.desk, Footer::default());
        self.seat.iter().for_each(|seat| seat.offer(&mut footer));
        self.console.iter().for_each(|console| console.offer(&mut footer));
        if desk.is_selecting() {
            rule_editor::offer(&mut footer, desk);
            return footer.0;
        }
        if self.is_busy() {
            footer.add([Action::Stop]);
        }
        if let Some(lesson) = self.lesson() {
            lesson.offer(&mut footer);
        }
        if desk.page() == Page::Tableau {
            desk.tableau.offer(&mut footer);
        } else if desk.is_mending() {
            setting::offer(&mut footer, desk);
        } else if desk.is_by_hand() {
            hand::offer(&mut footer, desk);
        } else {
            // A student may land on the teacher's puzzle, and must still find the course.
            let has_landed = self.seat.is_some() && !desk.can_undo() && !desk.is_untouched() && self.lesson().is_none();
            if has_landed {
                footer.add([Action::Lesson(LessonAction::Toggle)]);
            }
            desk.browsing.offer(&mut footer, desk.page());
            setting::offer(&mut footer, desk);
            rule_editor::offer(&mut footer, desk);
            model::offer(&mut footer, desk);
            self.files.offer(&mut footer, desk);
            hand::offer(&mut footer, desk);
            if desk.page() == Page::Grid && !desk.is_untouched() {
                footer.add([Action::ToggleLive]);
            }
            if desk.is_untouched() {
                footer.add([Action::Lesson(LessonAction::Toggle)]);
            }
            footer.add([Action::Navigate(Navigation::StepView(1))]);
        }
        if desk.can_undo() {
            footer.add([Action::Entry(EntryAction::Undo)]);
        }
        footer.0
    }
}
