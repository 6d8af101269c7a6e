//! The status, the advice and the footer. Each activity has its own words; this file says whose turn it is.

use super::{
    Action, App, ClueAction, Console, Footer, FooterEntry, LessonAction, Navigation, Page, Seat, Tone, authoring,
    hand_solving, model_views, rule_editor,
};
use crate::format::summary;

impl App {
    /// The headline: `Unique solution`, `Solution 3 of 12`, `Solution 3 of 100+`, `No solution`.
    pub fn status(&self) -> (Tone, String) {
        let workspace = &self.workspace;
        let plain = || match () {
            () if workspace.hand_solving.is_on() => (Tone::Plain, "Working by hand".into()),
            () if workspace.is_live() && workspace.page() == Page::Grid => {
                workspace.live.status(self.running_job.is_some())
            }
            () => (Tone::Plain, summary(&workspace.work.puzzle)),
        };
        workspace.browsing.status(&workspace.work.perturbation, self.is_busy()).unwrap_or_else(plain)
    }

    /// What the solver is doing, or else the next useful step.
    pub fn advice(&self) -> String {
        let workspace = &self.workspace;
        if let Some(console) = self.console.as_ref().filter(|_| self.overlay().is_some()) {
            return console.advice().into();
        }
        if let Some(doing) = self.describe_job() {
            return doing;
        }
        if let Some(advice) = workspace.rule_editor.advice().filter(|_| workspace.is_selecting()) {
            return advice.into();
        }
        if self.lesson().is_some() {
            return String::new();
        }
        if workspace.page() == Page::Tableau {
            return workspace.tableau.advice();
        }
        if let Some(advice) = workspace
            .authoring
            .advice()
            .or(workspace.hand_solving.advice(&workspace.work))
            .filter(|_| workspace.page() == Page::Grid)
        {
            return advice.into();
        }
        if workspace.is_live() && workspace.page() == Page::Grid && workspace.browsing.found().is_none() {
            return workspace.live.advice().into();
        }
        if self.types_value('a') {
            return format!(
                "Small letters type values here too. Their commands are in the menu ({}).",
                if self.types_value('m') { ':' } else { 'm' }
            );
        }
        if workspace.has_clash() && workspace.browsing.found().is_none() {
            return "Mend the clash (!), or press r for repairs.".into();
        }
        if workspace.is_untouched() {
            return self.files.advice();
        }
        model_views::advice(workspace).unwrap_or_else(|| workspace.browsing.advice(&workspace.work.perturbation)).into()
    }

    /// Who else sees this screen, or whose it is.
    pub fn badge(&self) -> Option<String> {
        self.seat.as_ref().and_then(Seat::badge).map(String::from).or(self.console.as_ref().and_then(Console::badge))
    }

    pub fn footer(&self) -> Vec<FooterEntry> {
        let (workspace, mut footer) = (&self.workspace, Footer::default());
        self.seat.iter().for_each(|seat| seat.fill_footer(&mut footer));
        self.console.iter().for_each(|console| console.fill_footer(&mut footer));
        if workspace.is_selecting() {
            rule_editor::fill_footer(&mut footer, workspace);
            return footer.entries;
        }
        if self.is_busy() {
            footer.add([Action::Stop]);
        }
        if let Some(lesson) = self.lesson() {
            lesson.fill_footer(&mut footer);
        }
        if workspace.page() == Page::Tableau {
            workspace.tableau.fill_footer(&mut footer);
        } else if workspace.is_mending() {
            authoring::fill_footer(&mut footer, workspace);
        } else if workspace.is_by_hand() {
            hand_solving::fill_footer(&mut footer, workspace);
        } else {
            // A student may land on the teacher's puzzle, and must still find the course.
            let has_landed =
                self.seat.is_some() && !workspace.can_undo() && !workspace.is_untouched() && self.lesson().is_none();
            if has_landed {
                footer.add([Action::Lesson(LessonAction::Toggle)]);
            }
            workspace.browsing.fill_footer(&mut footer, workspace.page());
            authoring::fill_footer(&mut footer, workspace);
            rule_editor::fill_footer(&mut footer, workspace);
            model_views::fill_footer(&mut footer, workspace);
            self.files.fill_footer(&mut footer, workspace);
            hand_solving::fill_footer(&mut footer, workspace);
            if workspace.page() == Page::Grid && !workspace.is_untouched() {
                footer.add([Action::ToggleLive]);
            }
            if workspace.is_untouched() {
                footer.add([Action::Lesson(LessonAction::Toggle)]);
            }
            footer.add([Action::Navigate(Navigation::StepView(1))]);
        }
        if workspace.can_undo() {
            footer.add([Action::Clue(ClueAction::Undo)]);
        }
        footer.entries
    }
}
