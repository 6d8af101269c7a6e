//! Where the user is looking: the page, and the cell and digit that all views share.

use crate::puzzle::{Cell, Digit};
use crate::transport::Route;

/// A tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    Grid,
    Costs,
    Network,
    Model,
    Steps,
}

impl View {
    pub const ALL: [Self; 5] = [Self::Grid, Self::Costs, Self::Network, Self::Model, Self::Steps];

    /// Its first page and the one that `v` turns to.
    fn pages(self) -> [Page; 2] {
        match self {
            Self::Grid => [Page::Grid; 2],
            Self::Costs => [Page::Layer, Page::Matrix],
            Self::Network => [Page::FollowDigit, Page::FollowCell],
            Self::Model => [Page::Constraints, Page::Formulations],
            Self::Steps => [Page::Steps; 2],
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
    Steps,
    /// The shipping table, which belongs to no view of the Sudoku.
    Tableau,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Focus {
    pub cursor: Cell,
    pub digit: Digit,
    /// `None` on a page that belongs to no view.
    pub view: Option<View>,
    /// For each view, whether it is on its second page. The Grid view's shows candidates.
    flipped: [bool; View::ALL.len()],
}

impl Default for Focus {
    fn default() -> Self {
        Self { cursor: Cell::FIRST, digit: Digit::FIRST, view: Some(View::Grid), flipped: Default::default() }
    }
}

impl Focus {
    pub fn page(&self) -> Page {
        self.view.map_or(Page::Tableau, |view| view.pages()[usize::from(self.flipped[view as usize])])
    }

    pub fn shows_candidates(&self) -> bool {
        self.flipped[View::Grid as usize]
    }

    pub fn route(&self) -> Route {
        Route { cell: self.cursor, digit: self.digit }
    }

    pub(in crate::app) fn show(&mut self, page: Page) {
        self.view = View::ALL.into_iter().find(|view| view.pages().contains(&page));
        if self.page() != page {
            self.flip();
        }
    }

    pub(in crate::app) fn flip(&mut self) {
        if let Some(view) = self.view {
            self.flipped[view as usize] ^= true;
        }
    }
}
