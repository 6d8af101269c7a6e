//! The model's views: pins and bans, the families of constraints, the formulations and the steps.

mod commands;

pub(crate) use commands::ModelAction;
pub(super) use commands::{COMMANDS, fill_footer};

use super::{Action, BrowsingAction, Context, Dialog, FoundSolutions, JobOwner, Page, Request, Workspace};
use crate::analysis::FormulationResult;
use crate::app::workspace::clamped;
use crate::puzzle::{Digit, Grid};
use crate::solver::StepOutcome;
use crate::transport::{Change, ConstraintFamily, Formulation, Perturbation, Route};
use crate::worker::{Job, Reply};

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
    /// The plan that was on screen when the user made their first pin or ban.
    first_plan: Option<Grid>,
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

    pub(super) fn first_plan(&self) -> Option<&Grid> {
        self.first_plan.as_ref()
    }

    /// What to solve once the pins and bans have changed: on its own page the formulation, which is how
    /// one branches by hand, and elsewhere the puzzle.
    pub(super) fn solve_again(&self, page: Page) -> Action {
        let formulation = self.formulation.clone().filter(|_| page == Page::Formulations);
        formulation.map_or(Action::Browsing(BrowsingAction::Solve), |it| Action::Model(ModelAction::Solve(it)))
    }

    /// The costs have changed.
    pub(super) fn forget_plans(&mut self) {
        self.formulation = None;
        self.step = 0;
        self.formulation_results.clear();
    }

    pub(super) fn perform(&mut self, action: ModelAction, found: Option<&FoundSolutions>, cx: &mut Context) {
        let shape = cx.shape();
        let route = cx.focus.route();
        let has_digit_on_screen = !matches!(cx.focus.page(), Page::Grid | Page::Steps | Page::Formulations);
        match action {
            ModelAction::Pin if has_digit_on_screen => self.perturb(Change::Pin(route), found, cx),
            ModelAction::Ban if has_digit_on_screen => self.perturb(Change::Ban(route), found, cx),
            ModelAction::Pin => ask_digit("Pin", |digit| Action::Model(ModelAction::PinDigit(digit)), cx),
            ModelAction::Ban => ask_digit("Ban", |digit| Action::Model(ModelAction::BanDigit(digit)), cx),
            ModelAction::PinDigit(digit) => self.perturb(Change::Pin(Route { digit, ..route }), found, cx),
            ModelAction::BanDigit(digit) => self.perturb(Change::Ban(Route { digit, ..route }), found, cx),
            ModelAction::ClearPins if cx.work.perturbation.is_empty() => cx.say("You have no pins or bans."),
            ModelAction::ClearPins => {
                cx.edit(|work| work.perturbation = Perturbation::default());
                cx.solve();
            }
            ModelAction::NextFamily => {
                let next = ConstraintFamily::all(shape).skip_while(|&family| family != self.family).nth(1);
                let rules = cx.work.puzzle.rules();
                let following = self.condition.map_or(0, |at| at + 1);
                let has_more = !rules.is_empty() && following < rules.on(route.cell).len().max(1);
                self.condition = (next.is_none() && has_more).then_some(following);
                self.family = if self.condition.is_some() { self.family } else { next.unwrap_or_default() };
            }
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
            ModelAction::MoveStep(by) => {
                self.step = clamped(self.step, by, found.map_or(0, FoundSolutions::step_count))
            }
            ModelAction::SelectStep(line) => self.step = line,
            ModelAction::ShowStep => self.show_step(found, cx),
        }
    }

    pub(super) fn take_reply(&mut self, reply: Reply, cx: &mut Context) {
        match reply {
            Reply::Formulation(formulation_result) => self.formulation_results.push(formulation_result),
            Reply::RulesClash => {
                self.formulation = None;
                cx.warn("That program has no plan at all: the extra rules contradict each other.");
            }
            _ => {}
        }
    }

    fn perturb(&mut self, change: Change, found: Option<&FoundSolutions>, cx: &mut Context) {
        let undone = cx.work.perturbation.contains(change);
        if cx.work.perturbation.is_empty() {
            self.first_plan = found.and_then(FoundSolutions::solution).map(|solution| solution.grid.clone());
        }
        cx.request(Request::SelectDigit(change.route().digit));
        cx.edit(|work| work.perturbation.toggle(change));
        cx.request(Request::Perform(self.solve_again(cx.focus.page())));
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
        let Some(found) = found else { return cx.solve() };
        match found.tree().get(self.step).map(|(_, step)| step.outcome) {
            Some(StepOutcome::Solution(number)) => {
                cx.request(Request::Perform(Action::Browsing(BrowsingAction::GoTo(number))));
                cx.request(Request::Show(Page::Grid));
            }
            _ => cx.say("This perturbation gave no solution to show."),
        }
    }
}

fn ask_digit(title: &'static str, then: fn(Digit) -> Action, cx: &mut Context) {
    let keys = cx.work.symbols.keys(cx.shape());
    let question = format!("Which digit's route to {}? Press {keys}.", cx.focus.cursor);
    cx.request(Request::Open(Dialog::Digit { title, question, then }));
}

pub(super) fn advice(workspace: &Workspace) -> Option<&'static str> {
    Some(match workspace.page() {
        Page::Formulations => "Press 1 to 6 to change the program that CBC gets; i and b pin and ban.",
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
