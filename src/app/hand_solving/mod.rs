//! Working by hand: entries and pencil marks beside locked clues, with checks and hints.

mod advice;
mod commands;
mod hint_stages;
mod hint_words;
#[cfg(test)]
mod tests;
mod tools;

pub(crate) use commands::HandSolvingAction;
pub(super) use commands::{COMMANDS, fill_footer, in_place_of};
pub(crate) use hint_stages::HintStage;
pub(crate) use tools::Tool;

use super::{Action, BrowsingAction, Choice, Context, Dialog, JobOwner, NEEDS_REPAIR, Page, Request, Tone};
use crate::analysis::{self, EntryCheck, Hint};
use crate::format::count_of;
use crate::puzzle::{Cell, DigitSet};
use crate::user_data::Work;
use crate::worker::{Job, Reply};

/// What a check or a hint had to say. It stays until the work changes or Esc puts it away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum HandFeedback {
    WrongEntries(Vec<Cell>),
    WrongMarks(Vec<Cell>),
    /// With how many of its stages the user has gone past.
    Hint(Hint, usize),
}

#[derive(Default)]
pub(crate) struct HandSolving {
    /// The clues are locked, and digits go to the tool.
    is_on: bool,
    tool: Tool,
    feedback: Option<HandFeedback>,
}

impl HandSolving {
    pub(super) fn is_on(&self) -> bool {
        self.is_on
    }

    pub fn tool(&self) -> Tool {
        self.tool
    }

    pub fn feedback(&self) -> Option<&HandFeedback> {
        self.feedback.as_ref()
    }

    pub(super) fn switch(&mut self, is_on: bool) {
        self.is_on = is_on;
        if !is_on {
            self.tool = Tool::Entries;
        }
    }

    /// Whether there was a remark to put away.
    pub(super) fn clear_findings(&mut self) -> bool {
        self.feedback.take().is_some()
    }

    pub(super) fn perform(&mut self, action: HandSolvingAction, cx: &mut Context) {
        let problem = cx.puzzle_problem();
        let entries = cx.work.entries.clone();
        match action {
            HandSolvingAction::Toggle => {
                self.is_on ^= true;
                cx.requests.extend([Request::Cancel, Request::HideSolutions, Request::Show(Page::Grid)]);
            }
            HandSolvingAction::Enter(Some(digit)) => self.tool.type_digit(digit, cx),
            HandSolvingAction::Enter(None) => self.tool.erase(cx),
            HandSolvingAction::Take(tool) => self.tool = if self.tool == tool { Tool::Entries } else { tool },
            HandSolvingAction::Check => {
                start_job("Checking", Job::Check { problem, entries, claims: cx.work.claims() }, cx)
            }
            HandSolvingAction::Hint => match self.feedback.take() {
                Some(HandFeedback::Hint(hint, stage)) if !HintStage::is_last(&hint, stage, &cx.work) => {
                    self.show(hint, stage + 1, cx)
                }
                _ => {
                    let marks = cx.work.notes(cx.focus.shows_candidates());
                    start_job("Looking for a hint", Job::Hint { problem, entries, marks, near: cx.focus.cursor }, cx)
                }
            },
            HandSolvingAction::HintBack => match self.feedback.clone() {
                Some(HandFeedback::Hint(hint, stage)) => self.show(hint, stage.saturating_sub(1), cx),
                _ => cx.say("No hint is on show. Press ! for one."),
            },
            HandSolvingAction::Explain(hint, stage) => self.feedback = Some(HandFeedback::Hint(hint, stage)),
            HandSolvingAction::Decline => {}
            HandSolvingAction::RefuseSpoiler => cx.say("That key is about solutions. If you want one, press s."),
            HandSolvingAction::AskToSolve => cx.request(Request::Open(ask_before_solving(&cx.work))),
            HandSolvingAction::RefuseClueEdit => cx.say("The clues are locked. Press w to edit them."),
            HandSolvingAction::FillMarks => {
                let candidates = analysis::candidates(&cx.work.filled());
                let is_new = |(marks, _): &(&mut DigitSet, DigitSet)| marks.is_empty();
                cx.edit(|work| {
                    work.marks.iter_mut().zip(candidates).filter(is_new).for_each(|(marks, all)| *marks = all)
                });
                self.tool = Tool::CentreMarks;
                cx.say("Marks filled. Digits now add or remove centre marks; press x for entries.");
            }
            HandSolvingAction::Clear => {
                cx.edit(Work::clear_handwork);
                cx.say("Cleared your entries and marks. Press u to undo.");
            }
        }
    }

    /// The last stage makes the entry, and crosses off in the marks what the others have shown.
    fn show(&mut self, hint: Hint, stage: usize, cx: &mut Context) {
        if HintStage::is_last(&hint, stage, &cx.work) {
            cx.request(Request::Select(hint.route.cell));
            let notes = cx.work.notes(cx.focus.shows_candidates());
            cx.edit(|work| carry_out(&hint, &notes, work));
        } else if cx.shape().size() > 9 {
            // A large grid scrolls, and what is lit must be in view.
            cx.requests.extend(HintStage::of(&hint, stage, &cx.work).lit.first().copied().map(Request::Select));
        }
        // Explained last, since the edit puts remarks away.
        cx.request(Request::Perform(Action::HandSolving(HandSolvingAction::Explain(hint, stage))));
    }

    pub(super) fn take_reply(&mut self, reply: Reply, cx: &mut Context) {
        match reply {
            Reply::Unsolvable => cx.warn(NEEDS_REPAIR),
            Reply::Check(check) => self.take_check(check, cx),
            Reply::Hint(hint) => self.show(hint, 0, cx),
            _ => {}
        }
    }

    fn take_check(&mut self, check: EntryCheck, cx: &mut Context) {
        match check {
            EntryCheck::Fits(_) if cx.work.filled().clues().is_full() => {
                cx.tell(Tone::Good, "Solved: every cell is right.")
            }
            EntryCheck::Fits(_) => {
                let entries = (!cx.work.entries.is_blank()).then(|| {
                    format!("a solution has your {}", count_of(cx.work.entries.filled_count() as u64, "entry"))
                });
                let marks = (!cx.work.claims().is_empty()).then(|| "your marks hold".to_owned());
                match entries.into_iter().chain(marks).collect::<Vec<_>>().join(", and ") {
                    found if found.is_empty() => cx.say("You have no entries or marks to check yet."),
                    found => cx.tell(Tone::Good, format!("So far so good: {found}.")),
                }
            }
            EntryCheck::WrongMarks(cells) => self.feedback = Some(HandFeedback::WrongMarks(cells)),
            EntryCheck::Wrong(cells) => self.feedback = Some(HandFeedback::WrongEntries(cells)),
            EntryCheck::Incompatible => cx.warn("Each entry is in some solution, but no solution has them all."),
        }
    }
}

/// `notes` are the small digits on screen. Where they are candidates, those that are left become marks.
fn carry_out(hint: &Hint, notes: &[DigitSet], work: &mut Work) {
    if hint.is_about_marks() {
        return *work.marks_at_mut(hint.route.cell) = DigitSet::default();
    }
    let removed = || hint.deductions.iter().flat_map(|deduction| deduction.removed());
    for route in removed().filter(|route| route.cell != hint.route.cell) {
        *work.marks_at_mut(route.cell) = notes[work.puzzle.shape().index_of(route.cell)];
    }
    for route in removed() {
        work.strike_out(route);
    }
    work.set_entry(hint.route.cell, Some(hint.route.digit));
}

fn start_job(doing: &'static str, job: Job, cx: &mut Context) {
    cx.requests.extend([Request::ClearFindings, Request::Start(JobOwner::HandSolving, doing, job)]);
}

/// The key for solving lies among those for working by hand.
fn ask_before_solving(work: &Work) -> Dialog {
    let kept = if work.has_handwork() { " Your entries are kept, and w goes back to them." } else { "" };
    Dialog::Confirm {
        title: "Show the solution?",
        question: format!("You are working by hand. Press y to see the whole solution.{kept}"),
        yes: Choice::new("show it", Action::Browsing(BrowsingAction::Solve)),
        no: Choice::new("carry on", Action::HandSolving(HandSolvingAction::Decline)),
    }
}
