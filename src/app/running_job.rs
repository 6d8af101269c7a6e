//! The one job under way: the latest request wins, and its replies go to the activity that asked.

use super::{Action, App, Context, CourseAction, Effect, JobId, Page, Scope};
use crate::worker::{Enumeration, Failure, Job, Reply, SolutionOrder};

/// Who can ask for a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum JobOwner {
    Browsing,
    Authoring,
    LiveMode,
    RuleEditor,
    /// The level of a variant.
    Level,
    HandSolving,
    Model,
    Tableau,
}

pub(super) struct RunningJob {
    job_id: JobId,
    owner: JobOwner,
    doing: &'static str,
    progress: Option<Progress>,
}

/// In parts of the job.
#[derive(Clone, Copy)]
struct Progress {
    done: usize,
    total: usize,
}

impl App {
    /// Whether a job runs that the user asked for. Live mode's and a level's come and go unannounced.
    pub fn is_busy(&self) -> bool {
        self.running_job.as_ref().is_some_and(|job| !matches!(job.owner, JobOwner::LiveMode | JobOwner::Level))
    }

    pub(super) fn describe_job(&self) -> Option<String> {
        let job = self.running_job.as_ref().filter(|_| self.is_busy())?;
        let doing = self.workspace.browsing.doing().unwrap_or_else(|| job.doing.into());
        let progress = job.progress.map_or(String::new(), |Progress { done, total }| format!(" ({done} of {total})"));
        Some(format!("{doing}{progress}... Esc stops."))
    }

    pub(super) fn start_job(&mut self, owner: JobOwner, doing: &'static str, job: Job) {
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

    /// A variant's level is too slow to work out in a frame, so the worker does that when it has nothing else to do.
    pub(super) fn refresh_level(&mut self) {
        let workspace = &self.workspace;
        if self.running_job.is_none()
            && workspace.is_unique()
            && workspace.authoring.wants_level_job(&workspace.work.puzzle)
        {
            self.start_job(JobOwner::Level, "Rating", Job::Level(workspace.work.puzzle.clone()));
        }
    }

    pub(super) fn cancel(&mut self) {
        if self.running_job.take().is_some() {
            self.effects.push(Effect::Cancel);
            self.workspace.live.interrupt();
            self.workspace.browsing.interrupt();
        }
    }

    /// The counts under the prompt for a sum are of no use once it has closed.
    pub(super) fn cancel_if_unwanted(&mut self) {
        if self.dialog.is_none() && self.running_job.as_ref().is_some_and(|job| job.owner == JobOwner::RuleEditor) {
            self.cancel();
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
            self.perform(Action::Lesson(CourseAction::Toggle));
        }
    }

    pub(super) fn take_reply(&mut self, job_id: JobId, reply: Reply, cx: &mut Context) {
        let workspace = &mut self.workspace;
        let current = self.running_job.as_mut().filter(|job| job.job_id == job_id);
        if job_id.browse.is_some() {
            return workspace.browsing.take_reply(job_id.browse, current.is_some(), reply, cx);
        }
        let Some(job) = current else { return };
        if let Reply::Progress { done, total } = reply {
            return job.progress = Some(Progress { done, total });
        }
        match job.owner {
            JobOwner::Browsing => workspace.browsing.take_reply(None, true, reply, cx),
            JobOwner::Authoring => workspace.authoring.take_reply(reply, cx),
            JobOwner::LiveMode => workspace.live.take_reply(reply),
            JobOwner::RuleEditor => workspace.rule_editor.take_reply(reply, cx),
            JobOwner::Level => workspace.authoring.take_level(reply),
            JobOwner::HandSolving => workspace.hand_solving.take_reply(reply, cx),
            JobOwner::Model => workspace.model.take_reply(reply, cx),
            JobOwner::Tableau => workspace.tableau.take_reply(reply),
        }
    }

    pub(super) fn finish_job(&mut self, job_id: JobId, outcome: Result<(), Failure>) {
        let Some(job) = self.running_job.take_if(|job| job.job_id == job_id) else { return };
        if job.owner == JobOwner::Level {
            return self.workspace.authoring.end_level_job();
        }
        self.workspace.browsing.interrupt();
        if let Err(failure) = outcome {
            self.warn(format!("Undecided: {failure}. The puzzle is unchanged, and you can try again."));
        }
        let mut cx = self.context();
        self.course.mark_if_pending(&self.workspace, &mut cx);
        self.apply_requests(cx);
    }
}
