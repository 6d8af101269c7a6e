//! The partition of the first solution, and the selected line of its list.

use super::ModelViews;
use crate::analysis::{Child, Partition};
use crate::app::{Context, JobOwner, Page, Request};
use crate::worker::Job;

/// It goes by the clues alone, so it stays while the user tries the pins and bans of its children.
#[derive(Default)]
pub(crate) struct PartitionPage {
    pub partition: Option<Partition>,
    pub is_unsolvable: bool,
    pub selected: usize,
}

/// One line of the list.
pub(crate) enum PartitionLine<'a> {
    Solution,
    /// With its number, from 1.
    Child(usize, &'a Child),
    /// How many children are proved empty.
    Empty(usize),
}

impl PartitionPage {
    pub fn lines(&self) -> Vec<PartitionLine<'_>> {
        let Some(Partition { children, .. }) = &self.partition else { return Vec::new() };
        let listed = (1..).zip(children).filter(|(_, child)| !child.is_empty());
        let empty = children.iter().filter(|child| child.is_empty()).count();
        let mut lines = vec![PartitionLine::Solution];
        lines.extend(listed.map(|(number, child)| PartitionLine::Child(number, child)));
        lines.extend((empty > 0).then_some(PartitionLine::Empty(empty)));
        lines
    }

    pub fn selected_child(&self) -> Option<&Child> {
        match self.lines().get(self.selected) {
            Some(&PartitionLine::Child(_, child)) => Some(child),
            _ => None,
        }
    }

    /// The cursor goes to the child's ban.
    pub(super) fn select(&mut self, line: usize, cx: &mut Context) {
        self.selected = line.min(self.lines().len().saturating_sub(1));
        if let Some(ban) = self.selected_child().and_then(|child| child.perturbation.banned.last()) {
            cx.requests.extend([Request::Select(ban.cell), Request::SelectDigit(ban.digit)]);
        }
    }

    /// Makes the selected child's pins and ban the user's, and browses its solutions.
    pub(super) fn show_child(&self, cx: &mut Context) {
        match self.selected_child() {
            _ if cx.is_in_lesson => cx.say("In the course, you make the pins and bans yourself."),
            None => cx.say("Move to a child to see its solutions."),
            Some(child) => {
                cx.edit(|work| work.perturbation = child.perturbation.clone());
                cx.request(Request::Show(Page::Grid));
                cx.solve();
            }
        }
    }
}

impl ModelViews {
    pub(super) fn solve_partition(&mut self, cx: &mut Context) {
        self.solved_page = Some(Page::Partition);
        if self.partition.partition.is_none() && !self.partition.is_unsolvable {
            let job = Job::Partition(cx.puzzle_problem());
            cx.request(Request::Start(JobOwner::Model, "Counting the solutions in each child", job));
        }
    }
}
