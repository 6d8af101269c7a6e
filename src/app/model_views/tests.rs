//! The two trees, used by keys, and what the views leave out in the course.

use test_support::puzzles::{HARD, NONE, TWELVE, empty};

use super::ModelAction;
use crate::analysis::{FormulationVerdict, solve_formulation};
use crate::app::{Action, App, BrowsingAction, ClickTarget, CourseAction, Event, Key, NumberedStep, Page};
use crate::solver::Problem;
use crate::testing::{Editor, all_solutions};
use crate::transport::{Change, Formulation, Perturbation};

const TREE: &str = "mbranch and b\n";
const PARTITION: &str = "mpartition of\n";

fn at_root() -> Editor {
    let mut editor = Editor::with(HARD);
    editor.press(TREE);
    editor
}

fn verdict(editor: &Editor) -> Option<FormulationVerdict> {
    editor.app.workspace.model.formulation_result().map(|result| result.verdict())
}

fn perturbation(editor: &Editor) -> Perturbation {
    editor.app.workspace.work.perturbation.clone()
}

#[track_caller]
fn assert_tree_agrees_with_work(editor: &Editor) {
    let workspace = &editor.app.workspace;
    let node = workspace.model.tree().current();
    assert_eq!(node.path.len(), perturbation(editor).changes().count());
    assert_eq!(node.perturbation().beyond(&perturbation(editor)).next(), None);
    let problem = Problem { perturbation: perturbation(editor), ..Problem::new(workspace.work.puzzle.clone(), true) };
    let fresh = solve_formulation(Formulation::relaxation(workspace.shape()), &problem).unwrap().unwrap();
    for shown in [node.relaxation.as_ref(), workspace.model.formulation_result()] {
        assert_eq!(shown.map(|shown| (shown.z, shown.target)), Some((fresh.z, fresh.target)));
    }
}

#[test]
fn a_depth_first_search_by_keys_ends_at_the_solution() {
    let mut editor = at_root();
    for _ in 0..200 {
        match verdict(&editor).unwrap() {
            FormulationVerdict::Solution => break,
            FormulationVerdict::MissesTarget => {
                let mut nodes = editor.app.workspace.model.tree().current().path.iter();
                let label = nodes.next_back().unwrap().label(editor.app.workspace.symbols());
                editor.shows(&format!("{label} ")).shows("misses target").press("i").shows("is cut off").key(Key::Down)
            }
            _ => editor.shows("still split").press("i\n"),
        };
    }
    assert_tree_agrees_with_work(editor.shows("whole solution"));
    let workspace = &editor.app.workspace;
    let plan = workspace.model.formulation_result().unwrap().grid.clues().to_string();
    assert_eq!(vec![plan], all_solutions(&workspace.work.puzzle));
}

#[test]
fn arrows_clicks_and_undo_move_the_work_with_the_tree() {
    let mut editor = at_root();
    editor.press("]b\n").shows("├ pin").shows("└ ban").shows("not yet solved");
    let banned = perturbation(&editor);
    assert_eq!(banned.banned.len(), 1);
    assert_tree_agrees_with_work(editor.key(Key::Up).lacks("not yet solved"));
    assert_eq!(perturbation(&editor), Perturbation::from_iter([Change::Pin(banned.banned[0])]));
    assert!(perturbation(editor.key(Key::Left)).is_empty());
    assert_eq!(perturbation(editor.key(Key::Right)).pinned, banned.banned);
    assert_eq!(perturbation(editor.press("uuu")), banned);
    assert_tree_agrees_with_work(&editor);
    assert!(perturbation(editor.send(Event::Click(ClickTarget::Step(0)))).is_empty());

    // Another route at the same node replaces the branch, and undo brings the old one back.
    editor.press("]]i\n");
    assert_ne!(perturbation(&editor).pinned, banned.banned);
    assert_eq!(editor.app.workspace.model.tree().nodes().len(), 3);
    assert_eq!(perturbation(editor.press("uu")), banned);
    assert_tree_agrees_with_work(&editor);
}

#[test]
fn the_path_is_rebuilt_from_the_pins_and_bans_alone() {
    let mut editor = at_root();
    editor.press("b\nb\ni\n");
    assert_eq!(perturbation(&editor).changes().count(), 3);
    let app = App::new(editor.app.settings, editor.app.own_work().clone());
    let mut restored = Editor { app, ..Editor::new() };
    assert_tree_agrees_with_work(restored.press("\t\t\tvvs"));
    let tree = restored.app.workspace.model.tree();
    assert_eq!(tree.current().path, editor.app.workspace.model.tree().current().path);
    assert_eq!(tree.nodes().len(), 7);
    assert!(tree.unsolved_on_path().is_empty());
}

#[test]
fn a_deep_tree_scrolls_and_keeps_the_current_node_in_view() {
    let mut work = Editor::with(TWELVE).press("s").app.own_work().clone();
    let solution = crate::parse(&all_solutions(&work.puzzle)[0]).unwrap();
    work.perturbation = crate::analysis::partition::partition(&work.puzzle, &solution)[14].perturbation.clone();
    let mut editor = Editor { app: App::new(Editor::new().app.settings, work), ..Editor::new() };
    editor.press(TREE);
    for size in [(60, 20), (80, 24), (140, 42)] {
        editor.size = size;
        for key in [Key::PageUp, Key::PageDown, Key::PageDown] {
            let change = editor.key(key).app.workspace.model.tree().current().path.last().copied();
            let label = change.map_or("the clues".into(), |change| change.label(editor.app.workspace.symbols()));
            assert!(
                editor.screen().lines().any(|line| line.contains('›') && line.contains(&label)),
                "{}",
                editor.screen()
            );
        }
    }
}

#[test]
fn the_trees_wait_on_a_large_grid_after_escape_and_by_hand() {
    Editor::with(&empty(16)).press("s\t\t\tvv").shows("not yet solved").shows("Press s");
    let mut editor = Editor::with(HARD);
    editor.is_prompt = false;
    editor.press(TREE).press("\x1b").deliver(usize::MAX).shows("not yet solved");
    editor.press("s").deliver(usize::MAX).shows("still split");
    for keys in ["w\t\t\tvvs", "w\t\t\t\tvs"] {
        assert_eq!(verdict(Editor::with(HARD).press(keys).shows("would give the solution away")), None);
    }
}

#[test]
fn the_partition_adds_up_and_each_child_can_be_browsed() {
    let mut editor = Editor::with(TWELVE);
    let first = editor.press("s").plan();
    editor.press(PARTITION).shows("= 12 solutions").shows("empty children");
    let partition = editor.app.workspace.model.partition().partition.clone().unwrap();
    assert_eq!(partition.solution.to_string(), first);
    for child in partition.children.iter().filter(|child| !child.is_empty()) {
        editor.press("j\n").shows(&format!("Solution 1 of {} with", child.count));
        assert_eq!(perturbation(&editor), child.perturbation);
        editor.press(PARTITION).shows("= 12 solutions");
    }
    Editor::with(NONE).press(PARTITION).shows("There is no solution");
    Editor::with(&empty(6)).press(PARTITION).shows("1000+").shows("+ solutions");
}

/// The view has the left of a wide screen to itself.
#[track_caller]
fn assert_view_suits_a_lesson(editor: &Editor) {
    let screen = editor.screen();
    let view: String = screen.lines().flat_map(|line| line.chars().take(88).chain([' '])).collect();
    for statistic in [" ms", "routes open", "Its model", "Presolve", "by presolve", "Proved by", "Level", " emptied"] {
        assert!(!view.contains(statistic), "{statistic:?} on:\n{screen}");
    }
    let words: Vec<&str> = view.split_whitespace().collect();
    let advised = words.windows(2).filter(|pair| pair[0].eq_ignore_ascii_case("press"));
    let advised = advised.filter_map(|pair| pair[1].trim_end_matches(['.', ',']).parse().ok());
    for key in advised.chain(view.contains("1 the paper's").then_some('1')) {
        assert!(editor.app.command_of(Key::Char(key)).is_some(), "{key} does nothing on:\n{screen}");
    }
}

#[test]
fn no_view_of_any_step_has_timings_statistics_or_dead_keys() {
    use Page::*;
    let pages = [Grid, Layer, Matrix, FollowDigit, FollowCell, Constraints, Formulations, BranchTree, Steps, Partition];
    for NumberedStep { chapter, number, .. } in NumberedStep::all() {
        let mut editor = Editor { size: (140, 42), ..Editor::new() };
        editor.send(Event::Perform(Action::Lesson(CourseAction::Open(chapter - 1))));
        editor.send(Event::Perform(Action::Lesson(CourseAction::Step(number as isize - 1))));
        // A single step forward is a skip, which stops at the working.
        editor.press(if number == 2 { ">" } else { "" });
        assert!(editor.app.lesson().unwrap().title().starts_with(&format!("Chapter {chapter}, {number}/")));
        assert_view_suits_a_lesson(&editor);
        if editor.app.workspace.page() == Tableau {
            continue;
        }
        editor.send(Event::Perform(Action::Browsing(BrowsingAction::Solve)));
        editor.send(Event::Perform(Action::Model(ModelAction::SolvePrinted)));
        for page in pages {
            editor.app.workspace.focus.show(page);
            assert_view_suits_a_lesson(editor.send(Event::Perform(Action::Redraw)));
        }
    }
}
