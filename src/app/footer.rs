//! Which commands the footer offers. Each activity adds its own.

use super::{Action, App, EntryAction, LessonAction, hand, model, setting};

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
    pub fn footer(&self) -> Vec<(Action, Option<&'static str>)> {
        let (desk, mut footer) = (&self.desk, Footer::default());
        if self.is_busy() {
            footer.add([Action::Stop]);
        }
        if let Some(lesson) = self.lesson() {
            lesson.offer(&mut footer);
        }
        if desk.is_mending() {
            setting::offer(&mut footer, desk);
        } else if desk.is_by_hand() {
            hand::offer(&mut footer, desk);
        } else if desk.focus.view.is_some() {
            desk.browsing.offer(&mut footer, desk.page());
            setting::offer(&mut footer, desk);
            model::offer(&mut footer, desk);
            self.files.offer(&mut footer, desk);
            hand::offer(&mut footer, desk);
            if desk.is_untouched() {
                footer.add([Action::Lesson(LessonAction::Toggle)]);
            }
            footer.add([Action::NextView]);
        }
        if desk.can_undo() {
            footer.add([Action::Entry(EntryAction::Undo)]);
        }
        footer.0
    }
}
