//! The model's views: pins and bans, the families of constraints, the formulations, the trees and the steps.

mod branch_tree;
mod branching;
mod commands;
mod partition_page;
#[cfg(test)]
mod tests;

pub(crate) use branch_tree::{BranchNode, BranchTree};
pub(crate) use commands::ModelAction;
pub(super) use commands::{COMMANDS, fill_footer};
pub(crate) use partition_page::{PartitionLine, PartitionPage};

use super::{
    Action, BrowsingAction, Context, Dialog, FoundSolutions, JobOwner, NEEDS_SOLUTION, Page, Request, Workspace,
};
use crate::analysis::FormulationResult;
use crate::app::workspace::clamped;
use crate::puzzle::Digit;
use crate::solver::StepOutcome;
use crate::transport::{Change, ConstraintFamily, Formulation, Perturbation, Route};
use crate::worker::{Job, Reply};

/// Up to this size, the two trees of a solved puzzle are worked out as soon as they are shown. A larger grid waits.
const LARGEST_SOLVED_UNASKED: usize = 9;

#[derive(Default)]
pub(crate) struct ModelViews {
    family: ConstraintFamily,
    /// In place of the family: which of the variant rules' conditions on the cursor's cell is shown.
    condition: Option<usize>,
    /// The selected line of the Steps view.
    step: usize,
    /// The formulation last asked for, and those that CBC has solved.
    formulation: Option<Formulation>,
    formulation_results: Vec<FormulationResult>,

    tree: BranchTree,
    partition: PartitionPage,
    /// The page on screen, once its job has been asked for. A job that was stopped does not start again by itself.
    solved_page: Option<Page>,
}

impl ModelViews {
    pub fn family(&self) -> ConstraintFamily {
        self.family
    }

    pub fn condition(&self) -> Option<usize> {
        self.condition
    }

    pub fn step(&self) -> usize {
        self.step
    }

    pub fn formulation(&self) -> Option<&Formulation> {
        self.formulation.as_ref()
    }

    pub fn formulation_results(&self) -> &[FormulationResult] {
        &self.formulation_results
    }

    /// CBC's plan for the formulation last asked for.
    pub fn formulation_result(&self) -> Option<&FormulationResult> {
        self.formulation_results
            .iter()
            .find(|formulation_result| Some(&formulation_result.formulation) == self.formulation())
    }

    pub fn tree(&self) -> &BranchTree {
        &self.tree
    }

    pub fn partition(&self) -> &PartitionPage {
        &self.partition
    }

    /// What to solve once the pins and bans have changed: on its own page the formulation, which is how
    /// one branches by hand, and elsewhere the puzzle. Whoever has not asked for a solution gets only a count.
    pub(super) fn solve_again(&self, found: Option<&FoundSolutions>, cx: &Context) -> Action {
        match (cx.focus.page(), &self.formulation) {
            (Page::BranchTree, _) if self.is_tree_begun() || may_show_solution(found, cx) => {
                Action::Model(ModelAction::SolveNode)
            }
            (Page::Formulations, Some(formulation)) => Action::Model(ModelAction::Solve(formulation.clone())),
            _ if may_show_solution(found, cx) => Action::Browsing(BrowsingAction::Solve),
            _ => Action::Browsing(BrowsingAction::CountFirst),
        }
    }

    fn is_tree_begun(&self) -> bool {
        self.tree.nodes().iter().any(|node| node.relaxation.is_some())
    }

    /// The costs have changed.
    pub(super) fn forget_plans(&mut self) {
        self.formulation = None;
        self.step = 0;
        self.formulation_results.clear();
        self.solved_page = None;
    }

    /// The clues or the rules have changed.
    pub(super) fn forget_puzzle(&mut self) {
        self.tree = BranchTree::default();
        self.partition = PartitionPage::default();
    }

    /// The work now has these pins and bans.
    pub(super) fn follow(&mut self, perturbation: &Perturbation) {
        self.tree.follow(perturbation);
    }

    /// A page that the user has left is solved again on their return.
    pub(super) fn note_page(&mut self, page: Page) {
        self.solved_page.take_if(|solved| *solved != page);
    }

    /// Called after each event, so that a tree is filled in however the user came to its page.
    pub(super) fn refresh(&mut self, found: Option<&FoundSolutions>, cx: &mut Context) {
        let page = cx.focus.page();
        let should_solve = self.solved_page.is_none() && !cx.is_busy && cx.shape().size() <= LARGEST_SOLVED_UNASKED;
        match page {
            Page::BranchTree if should_solve && (self.is_tree_begun() || may_show_solution(found, cx)) => {
                self.solve_node(cx)
            }
            Page::BranchTree => self.adopt_node(cx),
            Page::Partition if should_solve && may_show_solution(found, cx) => self.solve_partition(cx),
            _ => {}
        }
    }

    /// `found` is `None` until the user has asked for a solution.
    pub(super) fn perform(&mut self, action: ModelAction, found: Option<&FoundSolutions>, cx: &mut Context) {
        let shape = cx.shape();
        let page = cx.focus.page();
        let route = cx.focus.route();
        let has_digit_on_screen = !matches!(page, Page::Grid | Page::Steps | Page::Formulations | Page::Partition);
        match action {
            ModelAction::Pin if page == Page::BranchTree => {
                self.offer_branches("Branch: pin which route?", Change::Pin, cx)
            }
            ModelAction::Ban if page == Page::BranchTree => {
                self.offer_branches("Branch: ban which route?", Change::Ban, cx)
            }
            ModelAction::Pin if has_digit_on_screen => self.perturb(Change::Pin(route), found, cx),
            ModelAction::Ban if has_digit_on_screen => self.perturb(Change::Ban(route), found, cx),
            ModelAction::Pin => ask_digit("Pin", |digit| Action::Model(ModelAction::PinDigit(digit)), cx),
            ModelAction::Ban => ask_digit("Ban", |digit| Action::Model(ModelAction::BanDigit(digit)), cx),
            ModelAction::PinDigit(digit) => self.perturb(Change::Pin(Route { digit, ..route }), found, cx),
            ModelAction::BanDigit(digit) => self.perturb(Change::Ban(Route { digit, ..route }), found, cx),
            ModelAction::ClearPins => self.clear_pins(found, cx),
            ModelAction::NextFamily => self.next_family(cx),
            ModelAction::SolvePrinted => self.solve(Formulation::printed(), cx),
            ModelAction::ToggleRule(rule) if !shape.unit_kinds().contains(&rule) => cx.say("This grid has no boxes."),
            ModelAction::ToggleRule(rule) => {
                self.solve(self.formulation.clone().unwrap_or_else(Formulation::printed).toggled(rule, shape), cx);
            }
            ModelAction::ToggleRelaxed => {
                let now = self.formulation.clone().unwrap_or_else(|| Formulation::full(shape));
                self.solve(now.with_relaxed(!now.relaxed), cx);
            }
            ModelAction::Solve(formulation) => self.solve(formulation, cx),
            ModelAction::SolveFull => self.solve(Formulation::full(shape), cx),
            ModelAction::MoveStep(by) if page == Page::Partition => {
                self.partition.select(self.partition.selected.saturating_add_signed(by), cx)
            }
            ModelAction::MoveStep(by) => {
                self.step = clamped(self.step, by, found.map_or(0, FoundSolutions::step_count))
            }
            ModelAction::SelectStep(line) if page == Page::BranchTree => self.go_to_node(line, cx),
            ModelAction::SelectStep(line) if page == Page::Partition => self.partition.select(line, cx),
            ModelAction::SelectStep(line) => self.step = line,
            ModelAction::ShowStep => self.show_step(found, cx),
            ModelAction::SolveNode => self.solve_node(cx),
            ModelAction::SolveTree => self.solve_tree(cx),
            ModelAction::MoveInTree(down, right) => self.move_in_tree(down, right, cx),
            ModelAction::StepSplitCell(by) => self.select_split_cell(by, cx),
            ModelAction::Branch(change) => branching::go_to(cx.work.perturbation.with(change), cx),
            ModelAction::SolvePartition => self.solve_partition(cx),
            ModelAction::ShowChild => self.partition.show_child(cx),
        }
    }

    pub(super) fn take_reply(&mut self, reply: Reply, cx: &mut Context) {
        match reply {
            Reply::Formulation(result) => {
                self.formulation_results.push(result.clone());
                if result.formulation == Formulation::relaxation(cx.shape()) {
                    self.take_relaxation(&cx.work.perturbation.clone(), result, cx);
                }
            }
            Reply::Relaxation(node, result) => self.take_relaxation(&node, result, cx),
            Reply::Partition(partition) => self.partition.partition = Some(partition),
            Reply::Unsolvable => self.partition.is_unsolvable = true,
            Reply::RulesClash => {
                self.formulation = None;
                cx.warn("That program has no plan at all: the extra rules contradict each other.");
            }
            _ => {}
        }
    }

    fn clear_pins(&self, found: Option<&FoundSolutions>, cx: &mut Context) {
        if cx.work.perturbation.is_empty() {
            return cx.say("You have no pins or bans.");
        }
        cx.edit(|work| work.perturbation = Perturbation::default());
        cx.request(Request::Perform(self.solve_again(found, cx)));
    }

    /// After the last family come the variant rules' conditions on the cursor's cell.
    fn next_family(&mut self, cx: &Context) {
        let next = ConstraintFamily::all(cx.shape()).skip_while(|&family| family != self.family).nth(1);
        let rules = cx.work.puzzle.rules();
        let following = self.condition.map_or(0, |at| at + 1);
        let has_more = !rules.is_empty() && following < rules.on(cx.focus.cursor).len().max(1);
        self.condition = (next.is_none() && has_more).then_some(following);
        self.family = if self.condition.is_some() { self.family } else { next.unwrap_or_default() };
    }

    fn perturb(&self, change: Change, found: Option<&FoundSolutions>, cx: &mut Context) {
        let undone = cx.work.perturbation.contains(change);
        cx.request(Request::SelectDigit(change.route().digit));
        cx.edit(|work| work.perturbation.toggle(change));
        cx.request(Request::Perform(self.solve_again(found, cx)));
        let label = change.label(cx.work.symbols);
        cx.say(if undone { format!("Removed the {label}.") } else { format!("Added the {label}. Press u to undo.") });
    }

    fn solve(&mut self, formulation: Formulation, cx: &mut Context) {
        self.formulation = Some(formulation.clone());
        if self.formulation_result().is_none() {
            let job = Job::Formulation(cx.problem(), formulation);
            cx.request(Request::Start(JobOwner::Model, "CBC is solving the whole program", job));
        }
    }

    fn show_step(&self, found: Option<&FoundSolutions>, cx: &mut Context) {
        let Some(found) = found else { return cx.say(NEEDS_SOLUTION) };
        match found.tree().get(self.step).map(|(_, step)| step.outcome) {
            Some(StepOutcome::Solution(number)) => {
                cx.request(Request::Perform(Action::Browsing(BrowsingAction::GoTo(number))));
                cx.request(Request::Show(Page::Grid));
            }
            _ => cx.say("This perturbation gave no solution to show."),
        }
    }
}

/// In the course, a pin or a ban is itself how one asks for a solution.
fn may_show_solution(found: Option<&FoundSolutions>, cx: &Context) -> bool {
    found.is_some() || cx.is_in_lesson
}

fn ask_digit(title: &'static str, then: fn(Digit) -> Action, cx: &mut Context) {
    let keys = cx.work.symbols.keys(cx.shape());
    let question = format!("Which digit's route to {}? Press {keys}.", cx.focus.cursor);
    cx.request(Request::Open(Dialog::Digit { title, question, then }));
}

pub(super) fn advice(workspace: &Workspace) -> Option<&'static str> {
    Some(match workspace.page() {
        Page::Formulations => "Press 1 to 6 to change the program that CBC gets; i and b pin and ban.",
        Page::BranchTree | Page::Partition if workspace.is_by_hand() => {
            "Press w in the Grid view to stop working by hand."
        }
        Page::BranchTree if workspace.model.tree.current().relaxation.is_none() => "Press s to solve this node.",
        Page::BranchTree => "Arrows move in the tree, [ and ] among the split cells; i or b branches.",
        Page::Partition if workspace.model.partition.is_unsolvable => {
            "Press r to find the typo, or the fewest clues to drop."
        }
        Page::Partition if workspace.model.partition.partition.is_none() => {
            "Press s to solve, and to count each child."
        }
        Page::Partition => "Arrows select a child. Enter takes its pins and ban, and shows its solutions.",
        _ if workspace.solution().is_none() => return None,
        Page::Layer | Page::Matrix => "Pin (i) or ban (b) the selected route, and only solutions that fit are shown.",
        Page::FollowDigit | Page::FollowCell => "Type a digit or move to a cell to follow its shipments.",
        Page::Constraints if !workspace.work.puzzle.rules().is_empty() => {
            "Rules are constraints, so they are the same for every solution."
        }
        Page::Constraints => "These constraints are the same for every puzzle and every solution.",
        Page::Steps => "Each line adds pins and bans to the one that it hangs from.",
        _ => return None,
    })
}
