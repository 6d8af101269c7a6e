//! The keys of browsing, and which of them the footer offers.

use super::Browsing;
use crate::app::Key::{self, Char};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, Page, Scope};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BrowsingAction {
    Solve,
    Next,
    Previous,
    AskNumber,
    GoToTyped(String),
    GoTo(u64),
    Distant,
    Count,
    /// Counts as far as solving would look ahead.
    CountFirst,
    Estimate,
}

const fn browsing(keys: &'static [Key], action: BrowsingAction, word: &'static str, name: &'static str) -> Command {
    command(HelpSection::Solutions, Scope::Sudoku, keys, Action::Browsing(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    browsing(&[Char('s')], BrowsingAction::Solve, "solve", "Solve"),
    browsing(&[Char('n')], BrowsingAction::Next, "next", "Next solution").spoiler(),
    browsing(&[Char('p')], BrowsingAction::Previous, "previous", "Previous solution").spoiler(),
    browsing(&[Char('g')], BrowsingAction::AskNumber, "go to", "Go to a solution by number").spoiler(),
    browsing(&[Char('f')], BrowsingAction::Distant, "far", "Most different solution").spoiler(),
    browsing(&[Char('c')], BrowsingAction::Count, "count", "Count the solutions").spoiler(),
    browsing(&[Char('~')], BrowsingAction::Estimate, "estimate", "Estimate a large count").spoiler(),
];

impl Browsing {
    pub(in crate::app) fn fill_footer(&self, footer: &mut Footer, page: Page) {
        use BrowsingAction::{Count, Distant, Estimate, Next, Previous, Solve};
        if matches!(page, Page::Formulations | Page::BranchTree | Page::Partition) {
            return;
        }
        if self.has_several() {
            footer.add([Next, Previous].map(Action::Browsing));
            if page == Page::Grid {
                footer.add([Action::Browsing(Distant)]);
            }
            if page == Page::Grid && self.found().is_some_and(|found| !found.is_exact) {
                footer.add([Count, Estimate].map(Action::Browsing));
            }
        } else if self.solution().is_none() && !self.is_unsolvable() {
            footer.add([Action::Browsing(Solve)]);
        }
    }
}
