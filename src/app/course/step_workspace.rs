//! Puts a step on the lesson's workspace with the moves made so far, and reads those moves back from it.

use super::chapters::{Question, SolverRun, Step};
use super::exercises::{Exercise, StartingWork};
use crate::app::{Action, BrowsingAction, Context, ModelAction, Page, Request, TableauAction, Workspace};
use crate::puzzle::{Grid, Puzzle, Rules, Symbols};
use crate::transport::Change;
use crate::user_data::{StepMoves, Work};

/// A tree with more branches is kept up to here, with the path to its current node.
const MOST_BRANCHES: usize = 100;

pub(super) fn show(step: &Step, exercise: &Exercise, moves: &StepMoves, cx: &mut Context) {
    let has_tree = step.page == Page::BranchTree && !moves.branches.is_empty();
    cx.request(Request::Cancel);
    match &exercise.setup {
        StartingWork::Puzzle(clues) if has_tree => show_tree(clues, moves, cx),
        StartingWork::Puzzle(clues) => show_puzzle(clues, moves, cx),
        StartingWork::Table(opening) => {
            let mut sheet = opening.clone();
            sheet.moves.extend(&moves.tableau);
            cx.request(Request::OpenLessonWorkspace(Work::empty(exercise.shape())));
            cx.request(Request::Perform(Action::Tableau(TableauAction::Practise(sheet))));
        }
    }
    cx.requests.extend(exercise.focus.map(|route| Request::Select(route.cell)));
    if step.page == Page::Matrix {
        cx.requests.extend(exercise.focus.map(|route| Request::SelectDigit(route.digit)));
    }
    cx.request(Request::Show(step.page));
    let has_changes = !moves.perturbation.is_empty() || !moves.rules.is_empty();
    match &moves.formulation {
        Some(formulation) => cx.request(Request::Perform(Action::Model(ModelAction::Solve(formulation.clone())))),
        None if has_tree => cx.request(Request::Perform(Action::Model(ModelAction::SolveTree))),
        None if has_changes && step.page == Page::Grid => cx.solve(),
        None => run(step.run, exercise, cx),
    }
}

/// The tree follows the work, so a visit to each branch and then to the current node grows it again.
fn show_tree(clues: &Grid, moves: &StepMoves, cx: &mut Context) {
    let mut work = Work::new(Puzzle::plain(clues.clone()), Symbols::Digits);
    cx.request(Request::OpenLessonWorkspace(work.clone()));
    for node in moves.branches.iter().take(MOST_BRANCHES).chain([&moves.perturbation]) {
        work.perturbation = node.clone();
        cx.request(Request::Edit(work.clone()));
    }
}

/// Each move is an edit of its own, so that undo takes it back. One that does not fit the puzzle is left out.
fn show_puzzle(clues: &Grid, moves: &StepMoves, cx: &mut Context) {
    let shape = clues.shape();
    let mut work = Work::new(Puzzle::plain(clues.clone()), Symbols::Digits);
    cx.request(Request::OpenLessonWorkspace(work.clone()));
    for count in 1..=moves.rules.len() {
        let rules = &moves.rules[..count];
        let is_inside = rules.iter().flat_map(|rule| &rule.cells).all(|&cell| shape.contains(cell));
        let Some(Ok(rules)) = is_inside.then(|| Rules::new(shape, rules.to_vec())) else { break };
        let puzzle = Puzzle::new(clues.clone(), rules);
        work.set_rules(&puzzle);
        cx.request(Request::Edit(work.clone()));
    }
    // The tree of branch and bound reads a path with its bans first.
    let bans = moves.perturbation.banned.iter().copied().map(Change::Ban);
    for change in bans.chain(moves.perturbation.pinned.iter().copied().map(Change::Pin)) {
        if shape.contains(change.route().cell) && change.route().digit.index() < shape.size() {
            work.perturbation.toggle(change);
            cx.request(Request::Edit(work.clone()));
        }
    }
}

pub(super) fn run(run: Option<SolverRun>, exercise: &Exercise, cx: &mut Context) {
    let actions = match run {
        None => Vec::new(),
        Some(SolverRun::Solve) => vec![Action::Browsing(BrowsingAction::Solve)],
        Some(SolverRun::Cheapen) => {
            let cheapen = exercise.cheapening.map(TableauAction::Play);
            cheapen.into_iter().chain([TableauAction::Finish]).map(Action::Tableau).collect()
        }
        Some(program) => {
            Vec::from_iter(program.formulation(exercise.shape()).map(ModelAction::Solve).map(Action::Model))
        }
    };
    cx.requests.extend(actions.into_iter().map(Request::Perform));
}

/// All but the solutions listed, which the lesson holds itself.
pub(super) fn moves_made(step: &Step, exercise: &Exercise, workspace: &Workspace) -> StepMoves {
    match (&exercise.setup, step.question) {
        (_, Question::Prediction(_)) => StepMoves::default(),
        (StartingWork::Table(opening), _) => {
            let made = workspace.tableau.sheet().moves.iter().skip(opening.moves.len());
            StepMoves { tableau: made.copied().collect(), ..StepMoves::default() }
        }
        (StartingWork::Puzzle(clues), _) => {
            let opening = step.run.and_then(|run| run.formulation(clues.shape()));
            let chosen = workspace.model.formulation().filter(|_| step.page == Page::Formulations);
            let nodes = workspace.model.tree().nodes().iter().filter(|_| step.page == Page::BranchTree);
            let pinned_nodes = nodes.filter(|node| matches!(node.path.last(), Some(Change::Pin(_))));
            StepMoves {
                branches: pinned_nodes.take(MOST_BRANCHES).map(|node| node.perturbation()).collect(),
                perturbation: workspace.work.perturbation.clone(),
                rules: workspace.work.puzzle.rules().list().to_vec(),
                formulation: chosen.filter(|&chosen| Some(chosen) != opening.as_ref()).cloned(),
                ..StepMoves::default()
            }
        }
    }
}
