//! Branch and bound by hand: moving in the tree, choosing a route to branch on, and solving the nodes.

use std::cmp::Ordering;

use super::{ModelAction, ModelViews};
use crate::analysis::{FormulationResult, FormulationVerdict};
use crate::app::workspace::{clamped, wrapped};
use crate::app::{Action, Context, Dialog, Item, JobOwner, Page, Picker, Request};
use crate::puzzle::Cell;
use crate::transport::{Change, Formulation, Perturbation, Route};
use crate::worker::Job;

impl ModelViews {
    /// Makes the current node's relaxation the chosen formulation, so that the page of programs agrees with the tree.
    pub(super) fn adopt_node(&mut self, cx: &Context) {
        self.tree.follow(&cx.work.perturbation);
        self.formulation = Some(Formulation::relaxation(cx.shape()));
        if self.formulation_result().is_none() {
            self.formulation_results.extend(self.tree.current().relaxation.clone());
        }
    }

    pub(super) fn solve_node(&mut self, cx: &mut Context) {
        self.tree.follow(&cx.work.perturbation);
        self.solve_nodes(self.tree.unsolved_on_path(), cx);
    }

    pub(super) fn solve_tree(&mut self, cx: &mut Context) {
        let unsolved = self.tree.nodes().iter().filter(|node| node.relaxation.is_none());
        self.solve_nodes(unsolved.map(|node| node.perturbation()).collect(), cx);
    }

    fn solve_nodes(&mut self, unsolved: Vec<Perturbation>, cx: &mut Context) {
        self.solved_page = Some(Page::BranchTree);
        self.adopt_node(cx);
        self.select_split_cell(0, cx);

        if !unsolved.is_empty() {
            let job = Job::Relaxations(cx.puzzle_problem(), unsolved);
            cx.request(Request::Start(JobOwner::Model, "CBC is solving the LP relaxation", job));
        }
    }

    pub(super) fn take_relaxation(&mut self, node: &Perturbation, relaxation: FormulationResult, cx: &mut Context) {
        self.tree.record(node, relaxation);
        if cx.focus.page() == Page::BranchTree {
            self.adopt_node(cx);
            self.select_split_cell(0, cx);
        }
    }

    /// Up and down go by lines, left to the parent, and right to the first child.
    pub(super) fn move_in_tree(&mut self, down: isize, right: isize, cx: &mut Context) {
        let current = self.tree.current_index();
        let wanted = match right.cmp(&0) {
            Ordering::Less => self.tree.parent(current),
            Ordering::Greater => self.tree.children(current).next(),
            Ordering::Equal => Some(clamped(current, down, self.tree.nodes().len())),
        };
        wanted.into_iter().for_each(|index| self.go_to_node(index, cx));
    }

    pub(super) fn go_to_node(&self, index: usize, cx: &mut Context) {
        if let Some(node) = self.tree.nodes().get(index).filter(|_| index != self.tree.current_index()) {
            if self.is_tree_begun() || cx.is_in_lesson {
                go_to(node.perturbation(), cx);
            } else {
                cx.edit(|work| work.perturbation = node.perturbation());
            }
        }
    }

    /// Moves the cursor among the split cells. A step of 0 moves it only if its cell is whole.
    pub(super) fn select_split_cell(&self, by: isize, cx: &mut Context) {
        let mut cells: Vec<Cell> = self.split_routes().iter().map(|(route, _)| route.cell).collect();
        cells.dedup();
        let index = match cells.binary_search(&cx.focus.cursor) {
            Ok(index) => wrapped(index, by, cells.len()),
            Err(next) => wrapped(next, by.min(0), cells.len()),
        };
        cx.requests.extend(cells.get(index).copied().map(Request::Select));
    }

    /// With their shares, cell by cell.
    fn split_routes(&self) -> Vec<(Route, f64)> {
        let mut routes = self.tree.current().relaxation.as_ref().map_or(Vec::new(), |it| it.fractions.clone());
        routes.sort_by_key(|&(route, _)| route);
        routes
    }

    /// Lists the routes to branch on, starting at the cursor. `side` says which child to visit first.
    pub(super) fn offer_branches(&self, title: &str, side: fn(Route) -> Change, cx: &mut Context) {
        match self.tree.current().verdict() {
            None => return cx.say("This node has no bound yet, so there is nothing to branch on."),
            Some(FormulationVerdict::MissesTarget) => {
                return cx.say("This node is cut off: no solution lies below it. Move to another.");
            }
            Some(FormulationVerdict::Splits(_)) => {}
            Some(_) => return cx.say("This node's plan is whole, so there is nothing to branch on."),
        }
        let routes = self.split_routes();
        let item = |&(route, share): &(Route, f64)| {
            let branch = Action::Model(ModelAction::Branch(side(route)));
            Item::new(route.label(cx.work.symbols), format!("ships {share:.2}"), branch)
        };
        let mut picker = Picker::new(title, routes.iter().map(item));
        picker.selected = routes.iter().position(|(route, _)| route.cell == cx.focus.cursor).unwrap_or(0);
        cx.request(Request::Open(Dialog::Picker(picker)));
    }
}

/// The tree follows the work, so a move in it is an edit.
pub(super) fn go_to(node: Perturbation, cx: &mut Context) {
    cx.edit(|work| work.perturbation = node);
    cx.request(Request::Perform(Action::Model(ModelAction::SolveNode)));
}
