//! The one job under way: the latest request wins, and its replies go to the activity that asked.

use super::{Action, App, Effect, JobId, LessonAction, Page, Scope};
use crate::worker::{Enumeration, Failure, Job, Reply, SolutionOrder};

/// Who can ask for a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum JobOwner {
    Browsing,
    Authoring,
    LiveMode,
    HandSolving,
    Model,
    Tableau,
}

pub(super) struct RunningJob {
    job_id: JobId,
    owner: JobOwner,
    doing: &'static str,
    /// Parts done, of how many.
    progress: Option<(usize, usize)>,
}

impl App {
    /// Whether a job runs that the user asked for. Live mode's come and go unannounced.
    pub fn is_busy(&self) -> bool {
        self.running_job.as_ref().is_some_and(|running_job| running_job.owner != JobOwner::LiveMode)
    }

    pub(super) fn describe_job(&self) -> Option<String> {
        let running_job = self.running_job.as_ref().filter(|_| self.is_busy())?;
        let doing = self.workspace.browsing.doing().unwrap_or_else(|| running_job.doing.into());
        let progress = running_job.progress.map_or(String::new(), |(done, total)| format!(" ({done} of {total})"));
        Some(format!("{doing}{progress}... Esc stops."))
    }

    pub(super) fn start(&mut self, owner: JobOwner, doing: &'static str, job: Job) {
        if owner != JobOwner::Browsing {
            self.workspace.browsing.interrupt();
        }
        if owner != JobOwner::LiveMode {
            self.workspace.live.interrupt();
        }
        let browse = if let Job::Enumerate(Enumeration { order: SolutionOrder::Browse(id), .. }) = job {
            Some(id)
        } else {
            None
        };
        let job_id = JobId { serial: self.next_serial(), browse };
        self.running_job = Some(RunningJob { job_id, owner, doing, progress: None });
        self.effects.push(Effect::Start(job_id, job));
    }

    pub(super) fn cancel(&mut self) {
        if self.running_job.take().is_some() {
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
        } else if self.is_in(Scope::OwnTableau) {
            self.workspace.focus.show(Page::Grid);
        } else if !self.workspace.clear_findings() && self.lesson().is_some() {
            self.dispatch(Action::Lesson(LessonAction::Toggle));
        }
    }

    pub(super) fn take_reply(&mut self, job_id: JobId, reply: Reply) {
        let running_job = self.running_job.as_mut().filter(|running_job| running_job.job_id == job_id);
        match (job_id.browse, running_job, reply) {
            (Some(id), running_job, reply) => {
                let is_current = running_job.is_some();
                self.call(|app, cx| app.workspace.browsing.take_reply(Some(id), is_current, reply, cx));
            }
            (None, None, _) => {}
            (None, Some(running_job), Reply::Progress { done, total }) => running_job.progress = Some((done, total)),
            (None, Some(RunningJob { owner: JobOwner::Browsing, .. }), reply) => {
                self.call(|app, cx| app.workspace.browsing.take_reply(None, true, reply, cx))
            }
            (None, Some(RunningJob { owner: JobOwner::LiveMode, .. }), reply) => self.workspace.live.take_reply(reply),
            (None, Some(RunningJob { owner: JobOwner::Tableau, .. }), reply) => {
                self.workspace.tableau.take_reply(reply)
            }
            (None, Some(RunningJob { owner: JobOwner::Model, .. }), reply) => {
                self.call(|app, cx| app.workspace.model.take_reply(reply, cx))
            }
            (None, Some(RunningJob { owner: JobOwner::HandSolving, .. }), reply) => {
                self.call(|app, cx| app.workspace.hand_solving.take_reply(reply, cx))
            }
            (None, Some(RunningJob { owner: JobOwner::Authoring, .. }), reply) => {
                self.call(|app, cx| app.workspace.authoring.take_reply(reply, cx))
            }
        }
    }

    pub(super) fn finish_job(&mut self, job_id: JobId, outcome: Result<(), Failure>) {
        if self.running_job.take_if(|running_job| running_job.job_id == job_id).is_none() {
            return;
        }
        self.workspace.browsing.interrupt();
        if let Err(failure) = outcome {
            self.warn(format!("Undecided: {failure}. The puzzle is unchanged, and you can try again."));
        }
        self.call(|app, cx| app.course.mark_if_pending(&app.workspace, cx));
    }
}
