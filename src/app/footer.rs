//! Which commands the footer offers.

use super::{Action, App, EntryAction, Page, hand, model, setting};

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
        use Action as A;
        let desk = &self.desk;
        let browse = desk.browsing.browse();
        let mut footer: Vec<(Action, Option<&'static str>)> = Vec::new();
        let mut add = |applies: bool, actions: &[Action], word| {
            footer.extend(actions.iter().filter(|_| applies).map(|action| (action.clone(), word)));
        };
        add(self.task.is_some(), &[A::Stop], None);
        if let Some(lesson) = &self.lesson {
            add(true, &[A::Answer], lesson.is_settled().then_some("go on"));
            add(!lesson.is_settled(), &[A::NextStep], None);
            add(lesson.index > 0, &[A::PreviousStep], None);
            add(true, &[A::Lesson], Some("leave"));
        }
        let page = desk.page();
        let (is_mending, by_hand) = (desk.is_mending(), desk.is_by_hand());
        let mut own = Footer::default();
        if is_mending {
            setting::offer(&mut own, desk);
        } else if by_hand {
            hand::offer(&mut own, desk);
        } else if page != Page::Shipping {
            desk.browsing.offer(&mut own, page);
            setting::offer(&mut own, desk);
            model::offer(&mut own, desk);
        }
        own.0.into_iter().for_each(|(action, word)| add(true, &[action], word));
        if !is_mending && !by_hand && page != Page::Shipping {
            add(
                page == Page::Grid && browse.is_none(),
                &[A::Puzzles],
                (!self.collection.is_empty()).then_some("puzzles"),
            );
            let mut own = Footer::default();
            hand::offer(&mut own, desk);
            own.0.into_iter().for_each(|(action, word)| add(true, &[action], word));
            add(
                page == Page::Grid && desk.work.is_blank() && browse.is_none() && self.lesson.is_none(),
                &[A::Open, A::Lesson],
                None,
            );
            add(true, &[A::NextView], None);
        }
        add(desk.can_undo(), &[A::Entry(EntryAction::Undo)], None);
        footer
    }
}
