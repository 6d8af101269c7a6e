//! Where the user is looking: the page, and the cell and digit that all views share.

use crate::puzzle::{Cell, Digit};
use crate::transport::Route;

/// A tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    Grid,
    Network,
    Costs,
    Model,
    Steps,
}

impl View {
    pub const ALL: [Self; 5] = [Self::Grid, Self::Network, Self::Costs, Self::Model, Self::Steps];

    /// In the order in which `v` turns them. The Grid view's second shows candidates.
    fn pages(self) -> &'static [Page] {
        match self {
            Self::Grid => &[Page::Grid; 2],
            Self::Network => &[Page::FollowDigit, Page::FollowCell],
            Self::Costs => &[Page::Layer, Page::Matrix],
            Self::Model => &[Page::Constraints, Page::Formulations, Page::BranchTree],
            Self::Steps => &[Page::Steps, Page::Partition],
        }
    }
}

/// What fills the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Page {
    Grid,
    Layer,
    Matrix,
    FollowDigit,
    FollowCell,
    Constraints,
    Formulations,
    /// Branch and bound on the LP relaxation.
    BranchTree,
    Steps,
    /// The children of the first solution.
    Partition,
    /// The shipping table, which belongs to no view of the Sudoku.
    Tableau,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Focus {
    pub cursor: Cell,
    pub digit: Digit,
    /// `None` on a page that belongs to no view.
    pub view: Option<View>,
    /// For each view, which of its pages it is on.
    page_indices: [usize; View::ALL.len()],
}

impl Default for Focus {
    fn default() -> Self {
        Self { cursor: Cell::FIRST, digit: Digit::FIRST, view: Some(View::Grid), page_indices: Default::default() }
    }
}

impl Focus {
    pub fn page(&self) -> Page {
        self.view.map_or(Page::Tableau, |view| view.pages()[self.page_indices[view as usize]])
    }

    pub fn shows_candidates(&self) -> bool {
        self.page_indices[View::Grid as usize] == 1
    }

    pub fn route(&self) -> Route {
        Route { cell: self.cursor, digit: self.digit }
    }

    pub(in crate::app) fn show(&mut self, page: Page) {
        self.view = View::ALL.into_iter().find(|view| view.pages().contains(&page));
        while self.page() != page {
            self.flip();
        }
    }

    pub(in crate::app) fn flip(&mut self) {
        if let Some(view) = self.view {
            let index = &mut self.page_indices[view as usize];
            *index = (*index + 1) % view.pages().len();
        }
    }
}
