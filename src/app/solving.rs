//! Requests to the worker for the model's views.

use super::{Action, Activity, App, BrowsingAction, Page};
use crate::puzzle::Rule;
use crate::solver::{Outcome, Problem};
use crate::transport::Formulation;
use crate::worker::Job;

impl App {
    /// The clues alone, without the user's pins and bans.
    pub(super) fn clues_problem(&self) -> Problem {
        Problem::new(self.desk.work.clues.clone(), self.settings.presolve)
    }

    fn problem(&self) -> Problem {
        Problem { perturbation: self.desk.work.perturbation.clone(), ..self.clues_problem() }
    }

    /// Esc stops the solver; failing that, it puts away what was found, and then the lesson.
    pub(super) fn stop(&mut self) {
        if self.task.is_some() {
            self.cancel();
            self.say("Stopped.");
        } else if !self.desk.put_away() && self.lesson.is_some() {
            self.toggle_lesson();
        }
    }

    pub(super) fn show_step(&mut self) {
        let Some(browse) = self.desk.browsing.browse() else { return self.solve() };
        match browse.tree().get(self.desk.step).map(|(_, step)| step.outcome) {
            Some(Outcome::Solution(number)) => {
                self.dispatch(Action::Browsing(BrowsingAction::GoTo(number)));
                self.desk.focus.show(Page::Grid);
            }
            _ => self.say("This perturbation gave no solution to show."),
        }
    }

    pub(super) fn solve_formulation(&mut self, formulation: Formulation) {
        self.desk.formulation = Some(formulation.clone());
        if self.desk.exhibit().is_none() {
            self.start(
                Activity::Model,
                "CBC is solving the whole program",
                Job::Formulation(self.problem(), formulation),
            );
        }
    }

    pub(super) fn toggle_rule(&mut self, rule: Rule) {
        let shape = self.desk.shape();
        if !shape.rules().contains(&rule) {
            return self.say("A Latin square has no boxes.");
        }
        self.solve_formulation(self.desk.formulation.clone().unwrap_or_else(Formulation::printed).toggled(rule, shape));
    }

    pub(super) fn solve(&mut self) {
        self.dispatch(Action::Browsing(BrowsingAction::Solve));
    }
}
