//! Sensitivity on screen: at the optimum, the cells can show the range of each cost, or each marginal cost.

use super::Tableau;
use crate::app::Context;
use crate::tableau::{Sensitivity, Stage};

/// What stands under each cost at the optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum CellView {
    #[default]
    Plan,
    CostRanges,
    MarginalCosts,
}

impl CellView {
    pub(super) fn next(self) -> Self {
        match self {
            Self::Plan => Self::CostRanges,
            Self::CostRanges => Self::MarginalCosts,
            Self::MarginalCosts => Self::Plan,
        }
    }

    /// For the footer.
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Plan => "plan",
            Self::CostRanges => "ranges",
            Self::MarginalCosts => "one more",
        }
    }
}

impl Tableau {
    pub fn cell_view(&self) -> CellView {
        self.cell_view
    }

    /// `None` while the cells show the plan.
    pub fn sensitivity(&self) -> Option<&Sensitivity> {
        self.sensitivity.as_ref()
    }

    pub(super) fn show_next_view(&mut self, cx: &mut Context) {
        if self.simplex.is_solved() {
            self.show_view(self.cell_view.next());
        } else if self.simplex.stage() == Stage::Optimal {
            cx.say("A table with no feasible plan has no ranges.");
        } else {
            cx.say("Ranges show at the optimum. Press s to go there.");
        }
    }

    pub(super) fn show_view(&mut self, view: CellView) {
        self.cell_view = view;
        self.sensitivity = (view != CellView::Plan).then(|| Sensitivity::of(&self.simplex)).flatten();
    }
}
