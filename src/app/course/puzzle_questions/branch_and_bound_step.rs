//! The step that branches by hand: where its tree has to begin, and a hint for each node.

use crate::analysis::FormulationVerdict;
use crate::app::course::exercises::{Exercise, Goal};
use crate::app::course::placeholders::label;
use crate::app::{BranchNode, BranchTree};
use crate::puzzle::{Grid, Symbols};
use crate::transport::{Change, Route};

/// The first branch is on the last route that the root splits and the solution avoids. The list of routes opens far
/// from it, so the student has to choose.
pub(super) fn follow_tree(exercise: &mut Exercise, tree: &BranchTree) -> Option<()> {
    let solution = exercise.solutions.first()?;
    let first = split_routes(tree.nodes().first()?).filter(|route| !route.is_used_by(solution)).max()?;
    let hint = hint_at_node(tree, first, solution);
    exercise.set("node-hint", hint.as_deref().unwrap_or("this node has no bound yet. Press s to solve it."));
    exercise.set("first-route", label(first));
    exercise.goal = Goal::FirstBranch(Some(first));
    exercise.model_answer.perturbation.banned = vec![first];
    Some(())
}

/// The route that the student has branched on at the root.
pub(in crate::app::course) fn first_branch(tree: &BranchTree) -> Option<Route> {
    Some(tree.nodes().get(1)?.path.first()?.route())
}

fn split_routes(node: &BranchNode) -> impl Iterator<Item = Route> {
    node.relaxation.iter().flat_map(|relaxation| &relaxation.fractions).map(|&(route, _)| route)
}

/// The puzzle has one solution, and it lies below exactly one leaf. Every hint leads to that leaf, or deeper from it.
fn hint_at_node(tree: &BranchTree, first: Route, solution: &Grid) -> Option<String> {
    let node = tree.current();
    let is_begun = first_branch(tree) == Some(first);
    if !is_begun && node.path.is_empty() {
        return Some(format!("no solution uses {}. Press b and pick that route.", label(first)));
    } else if !is_begun {
        return Some(format!("the first branch must be on {}. Press Left until you are at the top.", label(first)));
    }
    let rules_out = |change: &&Change| change.route().is_used_by(solution) != matches!(change, Change::Pin(_));
    let leaf_index = tree.nodes().iter().rposition(|node| !node.path.iter().any(|change| rules_out(&change)))?;
    if leaf_index == tree.current_index() {
        return hint_at_leaf(node, solution);
    }
    let reason = match node.path.iter().find(rules_out) {
        Some(change) => format!("no solution lies below the {}", change.label(Symbols::Digits)),
        None => "this node has its two children already".into(),
    };
    let key = if leaf_index > tree.current_index() { "Down" } else { "Up" };
    let leaf = tree.nodes()[leaf_index].path.last()?.label(Symbols::Digits);
    Some(format!("{reason}. Press {key} to get to the {leaf}."))
}

fn hint_at_leaf(leaf: &BranchNode, solution: &Grid) -> Option<String> {
    if leaf.verdict()? == FormulationVerdict::Solution {
        return Some("this node's plan is whole, so press Enter.".into());
    }
    Some(match split_routes(leaf).find(|route| route.is_used_by(solution)) {
        Some(route) => format!("the solution uses {}. Press i and pick that route.", label(route)),
        None => format!("no solution uses {}. Press b and pick that route.", label(split_routes(leaf).next()?)),
    })
}
