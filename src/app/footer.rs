//! Which commands the footer offers in each mode, most useful first.

use super::{
    Action, App, ClueAction, CourseAction, Footer, FooterEntry, Mode, Navigation, Page, Scope, authoring, hand_solving,
    model_views, rule_editor,
};

impl App {
    pub fn footer(&self) -> Vec<FooterEntry> {
        let workspace = &self.workspace;
        let mut footer = Footer::default();
        self.seat.iter().for_each(|seat| seat.fill_footer(&mut footer));
        self.homework.fill_footer(&mut footer, workspace.tableau.simplex().stage());
        self.console.iter().for_each(|console| console.fill_footer(&mut footer));
        if self.homework.open().is_some() {
            return footer.entries;
        }
        if self.is_in(Scope::SelectedForRule) {
            workspace.rule_editor.fill_footer_for_selection(&mut footer);
            workspace.selection.fill_footer(&mut footer);
            return footer.entries;
        } else if self.is_in(Scope::Selected) {
            workspace.selection.fill_footer(&mut footer);
        }
        if self.is_busy() {
            footer.add([Action::Stop]);
        }
        if let Some(lesson) = self.lesson() {
            lesson.fill_footer(&mut footer);
        }
        match (workspace.page(), workspace.mode()) {
            (Page::Tableau, _) => workspace.tableau.fill_footer(&mut footer),
            (_, Mode::Mending) => authoring::fill_footer(&mut footer, workspace),
            (Page::Grid, _) if workspace.is_by_hand() => hand_solving::fill_footer(&mut footer, workspace),
            _ => self.fill_footer_from_every_activity(&mut footer),
        }
        if workspace.can_undo() {
            footer.add([Action::Clue(ClueAction::Undo)]);
        }
        footer.entries
    }

    fn fill_footer_from_every_activity(&self, footer: &mut Footer) {
        let workspace = &self.workspace;
        // A student may land on the teacher's puzzle, and must still find the course.
        let has_landed = self.seat.is_some() && !workspace.can_undo() && !workspace.is_untouched();
        if has_landed && self.lesson().is_none() {
            footer.add([Action::Lesson(CourseAction::Toggle)]);
        }
        workspace.browsing.fill_footer(footer, workspace.page());
        authoring::fill_footer(footer, workspace);
        rule_editor::fill_footer(footer, workspace);
        model_views::fill_footer(footer, workspace);
        self.files.fill_footer(footer, workspace);
        hand_solving::fill_footer(footer, workspace);
        if workspace.is_untouched() {
            footer.add([Action::Lesson(CourseAction::Toggle)]);
        } else if workspace.page() == Page::Grid {
            footer.add([Action::ToggleLive]);
        }
        footer.add([Action::Navigate(Navigation::StepView(1))]);
    }
}
