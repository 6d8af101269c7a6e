//! The Model view's third page: the tree of branch and bound, beside the selected node's plan.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::formulations::{describe_shares, draw_plan, rounded};
use super::tree_list::{self, TreeList};
use crate::analysis::FormulationVerdict;
use crate::app::{App, BranchNode, BranchTree, Workspace};
use crate::format::count_of;
use crate::transport::{Change, CostMatrix, M};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::theme::{BAD, FAINT, GOOD, NOTABLE, PLAIN};

/// The columns of a bound with its target, and of a state.
const BOUND_WIDTH: usize = 14;
const STATE_WIDTH: usize = 14;

/// The columns that a name keeps before the states give way, and those of a pin or ban.
const NARROWEST_NAME: usize = 15;
const CHANGE_WIDTH: usize = 12;

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    if tree_list::hide_by_hand(canvas, area, workspace) {
        return;
    }
    let tree = workspace.model.tree();
    let beside = draw_plan(canvas, area, &tree_list::board(workspace));
    let list = TreeList::new(beside, tree.nodes().len(), tree.current_index());
    draw_nodes(canvas, &list, workspace);

    let mut details = describe_node(workspace, tree.current(), app.is_busy());
    details.extend(describe_leaves(tree));
    list.draw_details(canvas, details);
}

fn draw_nodes(canvas: &mut Canvas, list: &TreeList, workspace: &Workspace) {
    let nodes = &workspace.model.tree().nodes()[list.window.clone()];
    let has_states = list.width() >= NARROWEST_NAME + BOUND_WIDTH + STATE_WIDTH;
    let state_width = if has_states { STATE_WIDTH } else { 0 };
    let name_width = list.width().saturating_sub(BOUND_WIDTH + state_width);
    let change_width = CHANGE_WIDTH + if workspace.shape().size() > 9 { 3 } else { 0 };
    let indent = Indent::to_fit(nodes, name_width.saturating_sub(change_width));
    let root_target = CostMatrix::of(&workspace.work.puzzle).target();

    list.draw_heading(canvas, &format!("{:<name_width$}  bound target", "branch and bound"));
    for (index, node) in list.window.clone().zip(nodes) {
        let change = node.path.last().map_or("the clues alone".into(), |change| change.label(workspace.symbols()));
        let name = indent.guides(&node.path) + &change;
        let target = root_target - M * node.perturbation().pinned.len() as i32;
        let bound = node.relaxation.as_ref().map_or(String::new(), |relaxation| rounded(relaxation.z));
        let relation = match node.verdict() {
            None => ' ',
            Some(FormulationVerdict::MissesTarget) => '>',
            Some(_) => '=',
        };
        let (state, style) = state(node);
        let state = if has_states { state } else { "" };
        let text = format!("{name:<name_width$.name_width$} {bound:>6} {relation} {target:<3} {state}");
        list.draw_line(canvas, index, &text, style);
    }
}

/// How the lines that join nodes to their parents are drawn. A deep tree is drawn tighter, and then loses its top levels.
struct Indent {
    is_tight: bool,
    skipped_levels: usize,
}

impl Indent {
    fn to_fit(nodes: &[BranchNode], room: usize) -> Self {
        let deepest = nodes.iter().map(|node| node.path.len()).max().unwrap_or(0);
        Self { is_tight: 2 * deepest > room, skipped_levels: deepest.saturating_sub(room) }
    }

    /// A pin is always followed by its sibling, the ban, so the line from their parent runs on past it.
    fn guides(&self, path: &[Change]) -> String {
        let mut guides = String::new();
        for (level, change) in path.iter().enumerate().skip(self.skipped_levels) {
            guides.push(match (change, level + 1 == path.len()) {
                (Change::Pin(_), true) => '├',
                (Change::Ban(_), true) => '└',
                (Change::Pin(_), false) => '│',
                (Change::Ban(_), false) => ' ',
            });
            guides.extend((!self.is_tight).then_some(' '));
        }
        guides
    }
}

fn state(node: &BranchNode) -> (&'static str, Style) {
    match node.verdict() {
        None => ("not yet solved", FAINT),
        Some(FormulationVerdict::Splits(_)) => ("still split", PLAIN),
        Some(FormulationVerdict::MissesTarget) => ("misses target", BAD),
        Some(FormulationVerdict::BreaksRules(_)) => ("breaks a rule", BAD),
        Some(FormulationVerdict::Solution) => ("whole solution", GOOD),
    }
}

fn describe_node(workspace: &Workspace, node: &BranchNode, is_busy: bool) -> Vec<Line<'static>> {
    let Some(relaxation) = &node.relaxation else {
        return vec![if is_busy { "CBC is solving this node's LP..." } else { "This node is not yet solved." }.into()];
    };
    match relaxation.verdict() {
        FormulationVerdict::Splits(cells) => {
            let cells = count_of(cells as u64, "cell");
            let verdict = Line::styled(format!("At the target, but it splits {cells} (~)."), NOTABLE);
            [verdict].into_iter().chain(describe_shares(workspace, relaxation).map(Line::from)).collect()
        }
        FormulationVerdict::MissesTarget => {
            let bound = rounded(relaxation.z);
            let target = relaxation.target;
            vec![Line::styled(
                format!("Cut off: no plan here costs less than {bound}, and a solution would cost {target}."),
                BAD,
            )]
        }
        FormulationVerdict::BreaksRules(_) => vec![Line::styled("The plan is whole, but breaks a rule.", BAD)],
        FormulationVerdict::Solution => {
            vec![Line::styled("A solution: the plan is whole and reaches the target, so this branch ends here.", GOOD)]
        }
    }
}

/// How far the search has come, once it has begun.
fn describe_leaves(tree: &BranchTree) -> Option<Line<'static>> {
    let count = |verdict| tree.leaves().filter(|leaf| leaf.verdict() == Some(verdict)).count();
    let cut_off = count(FormulationVerdict::MissesTarget);
    let solved = count(FormulationVerdict::Solution);
    let open = tree.leaves().count() - cut_off - solved;
    if open + solved == 0 {
        return Some("Every leaf is cut off: there is no solution.".into());
    }
    let text = format!("Leaves: {open} open, {cut_off} cut off, {}.", count_of(solved as u64, "solution"));
    (tree.nodes().len() > 1).then(|| Line::styled(text, FAINT))
}
