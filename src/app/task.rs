//! The one job under way: the latest request wins, and its replies go to the activity that asked.

use super::{Action, App, Effect, JobId, LessonAction, Page, Scope};
use crate::worker::{Enumeration, Failure, Job, Reply, SolutionOrder};

/// Who can ask for a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Activity {
    Browsing,
    Authoring,
    Live,
    Hand,
    Model,
    Tableau,
}

pub(super) struct Task {
    ticket: JobId,
    owner: Activity,
    doing: &'static str,
    /// Parts done, of how many.
    progress: Option<(usize, usize)>,
}

impl App {
    /// Whether a job runs that the user asked for. Live mode's come and go unannounced.
    pub fn is_busy(&self) -> bool {
        self.task.as_ref().is_some_and(|task| task.owner != Activity::Live)
    }

    pub(super) fn describe_task(&self) -> Option<String> {
        let task = self.task.as_ref().filter(|_| self.is_busy())?;
        let doing = self.workspace.browsing.doing().unwrap_or_else(|| task.doing.into());
        let progress = task.progress.map_or(String::new(), |(done, total)| format!(" ({done} of {total})"));
        Some(format!("{doing}{progress}... Esc stops."))
    }

    pub(super) fn start(&mut self, owner: Activity, doing: &'static str, job: Job) {
        if owner != Activity::Browsing {
            self.workspace.browsing.interrupt();
        }
        if owner != Activity::Live {
            self.workspace.live.interrupt();
        }
        let browse = if let Job::Enumerate(Enumeration { order: SolutionOrder::Browse(id), .. }) = job {
            Some(id)
        } else {
            None
        };
        let ticket = JobId { serial: self.next_serial(), browse };
        self.task = Some(Task { ticket, owner, doing, progress: None });
        self.effects.push(Effect::Start(ticket, job));
    }

    pub(super) fn cancel(&mut self) {
        if self.task.take().is_some() {
            self.effects.push(Effect::Cancel);
            self.workspace.live.interrupt();
            self.workspace.browsing.interrupt();
        }
    }

    /// Esc stops the solver; failing that, it leaves the tableau, puts away what was found, or leaves the lesson.
    pub(super) fn stop(&mut self) {
        if self.is_busy() {
            self.cancel();
            self.say("Stopped.");
        } else if self.is_in(Scope::Table) {
            self.workspace.focus.show(Page::Grid);
        } else if !self.workspace.put_away() && self.lesson().is_some() {
            self.dispatch(Action::Lesson(LessonAction::Toggle));
        }
    }

    pub(super) fn take_reply(&mut self, ticket: JobId, reply: Reply) {
        let task = self.task.as_mut().filter(|task| task.ticket == ticket);
        match (ticket.browse, task, reply) {
            (Some(id), task, reply) => {
                let is_current = task.is_some();
                self.call(|app, cx| app.workspace.browsing.take_reply(Some(id), is_current, reply, cx));
            }
            (None, None, _) => {}
            (None, Some(task), Reply::Progress { done, total }) => task.progress = Some((done, total)),
            (None, Some(Task { owner: Activity::Browsing, .. }), reply) => {
                self.call(|app, cx| app.workspace.browsing.take_reply(None, true, reply, cx))
            }
            (None, Some(Task { owner: Activity::Live, .. }), reply) => self.workspace.live.take_reply(reply),
            (None, Some(Task { owner: Activity::Tableau, .. }), reply) => self.workspace.tableau.take_reply(reply),
            (None, Some(Task { owner: Activity::Model, .. }), reply) => {
                self.call(|app, cx| app.workspace.model.take_reply(reply, cx))
            }
            (None, Some(Task { owner: Activity::Hand, .. }), reply) => {
                self.call(|app, cx| app.workspace.hand.take_reply(reply, cx))
            }
            (None, Some(Task { owner: Activity::Authoring, .. }), reply) => {
                self.call(|app, cx| app.workspace.authoring.take_reply(reply, cx))
            }
        }
    }

    pub(super) fn finish_task(&mut self, ticket: JobId, outcome: Result<(), Failure>) {
        if self.task.take_if(|task| task.ticket == ticket).is_none() {
            return;
        }
        self.workspace.browsing.interrupt();
        if let Err(failure) = outcome {
            self.warn(format!("Undecided: {failure}. The puzzle is unchanged, and you can try again."));
        }
        self.call(|app, cx| app.course.mark_if_pending(&app.workspace, cx));
    }
}
