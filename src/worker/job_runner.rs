//! Carries out jobs in this process. A worker wraps one session; tests use it directly.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::SolutionOrder;
use super::job::{BrowseId, Enumeration, Job, LOGGED_STEPS, Reply};
use crate::analysis::{self, Count, EntryCheck, Estimator, another_solution, any_solution};
use crate::puzzle::{Cell, Grid, Puzzle};
use crate::solver::{Advance, Problem, Search, SolutionCounter, Undecided};

/// How often a long job reports.
const REPORT_EVERY: Duration = Duration::from_millis(80);

/// An estimate takes turns between counting and diving.
const STEPS_A_TURN: usize = 500;
const DIVES_A_TURN: usize = 20;

/// Says yes at most once every `REPORT_EVERY`.
struct Pace(Instant);

impl Pace {
    fn new() -> Self {
        Self(Instant::now())
    }

    fn is_due(&mut self) -> bool {
        let due = self.0.elapsed() >= REPORT_EVERY;
        if due {
            *self = Self::new();
        }
        due
    }
}

#[derive(Default)]
pub(crate) struct Session {
    /// The editor's last enumeration, so that browsing and counting go on where they stopped.
    paused: Option<(BrowseId, Search)>,
}

impl Session {
    /// Only an enumeration, an estimate and a survey look at `should_stop`. Other jobs are stopped by killing the worker.
    pub fn run(&mut self, job: Job, send: &dyn Fn(Reply), should_stop: &dyn Fn() -> bool) -> Result<(), Undecided> {
        let mut pace = Pace::new();
        let progress = &mut |done, total| {
            if pace.is_due() {
                send(Reply::Progress { done, total });
            }
        };
        let answer = match job {
            Job::Enumerate(enumeration) => self.enumerate(enumeration, send, should_stop)?,
            Job::Estimate { problem, limit } => estimate(&problem, limit, send, should_stop),
            Job::Distant(problem, from) => Reply::Distant(analysis::distant_solution(&problem, &from)?),
            Job::Repair { problem, .. } | Job::FullGrid(problem, _) if !analysis::can_be_repaired(&problem)? => {
                Reply::RulesClash
            }
            Job::Generate(options, rules)
                if !analysis::can_be_repaired(&Problem::new(
                    Puzzle::new(Grid::empty(options.shape), rules.clone()),
                    true,
                ))? =>
            {
                Reply::RulesClash
            }
            Job::Repair { problem, mut limit } => {
                return analysis::repairs(&problem, &mut |cells| {
                    send(Reply::Repair(cells));
                    limit = limit.saturating_sub(1);
                    if limit == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                });
            }
            Job::Mend { problem, limit } => {
                // The ranks of the likeliest so far. A mend that is none of those is not worth sending.
                let mut best = Vec::new();
                let tried = analysis::corrections(&problem, &mut |correction| {
                    let at = best.partition_point(|rank| *rank <= correction.rank());
                    if at < limit {
                        best.insert(at, correction.rank());
                        best.truncate(limit);
                        send(Reply::Mend(correction));
                    }
                })?;
                if best.is_empty() && !analysis::can_be_repaired(&problem)? {
                    Reply::RulesClash
                } else {
                    Reply::Mended(tried)
                }
            }
            Job::Survey { problem, cell, is_known } => {
                survey(&problem, cell, is_known, send, should_stop);
                return Ok(());
            }
            Job::FullGrid(problem, seed) => {
                Reply::FullGrid(analysis::full_grid(&problem.puzzle.without_clues(), seed)?)
            }
            Job::Thin(problem, options) => match any_solution(&problem)? {
                None => Reply::Unsolvable,
                Some(solution) if another_solution(&problem, &solution)?.is_some() => Reply::NotUnique,
                Some(solution) => Reply::Thinned(analysis::remove_spare_clues(&problem, &solution, options, progress)?),
            },
            Job::PossibleValues(problem) => match any_solution(&problem)? {
                None => Reply::Unsolvable,
                Some(_) => Reply::PossibleValues(analysis::possible_values(&problem, progress)?),
            },
            Job::SpareClues(problem) => match any_solution(&problem)? {
                None => Reply::Unsolvable,
                Some(solution) if another_solution(&problem, &solution)?.is_some() => Reply::NotUnique,
                Some(solution) => Reply::SpareClues(
                    analysis::spare_clues(&problem, progress)?,
                    analysis::spare_rules(&problem, &solution, progress)?,
                ),
            },
            Job::MakeUnique { problem, solution } => {
                Reply::AddedClues(analysis::make_unique(&problem, &solution, progress)?)
            }
            Job::Check { problem, .. } | Job::Hint { problem, .. } if any_solution(&problem)?.is_none() => {
                Reply::Unsolvable
            }
            Job::Check { problem, entries } => Reply::Check(analysis::check_entries(&problem, &entries, progress)?),
            Job::Hint { problem, entries, near } => match analysis::check_entries(&problem, &entries, progress)? {
                EntryCheck::Fits(solution) => {
                    let hint = analysis::hint(&problem.with_puzzle(problem.puzzle.with(&entries)), &solution, near)?;
                    hint.map_or(Reply::Check(EntryCheck::Fits(solution)), Reply::Hint)
                }
                fault => Reply::Check(fault),
            },
            Job::Generate(options, rules) => Reply::Generated(analysis::generate(options, rules, progress)?),
            Job::Formulation(problem, formulation) => {
                analysis::solve_formulation(formulation, &problem)?.map_or(Reply::RulesClash, Reply::Exhibit)
            }
            Job::Optimum(table) => Reply::Optimum(analysis::table_optimum(&table)?),
        };
        send(answer);
        Ok(())
    }

    /// Returns the last reply: the count.
    fn enumerate(
        &mut self,
        Enumeration { problem, send: wanted, until, order }: Enumeration,
        send: &dyn Fn(Reply),
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Reply, Undecided> {
        let browse = if let SolutionOrder::Browse(id) = order { Some(id) } else { None };
        let resumable = self.paused.take().filter(|(paused, search)| {
            Some(*paused) == browse && wanted.as_ref().is_none_or(|wanted| search.found() < *wanted.start())
        });
        let mut search = match resumable {
            Some((_, search)) => search,
            None if browse.is_some() => Search::logged(&problem, LOGGED_STEPS),
            None if order == SolutionOrder::Any => Search::unnumbered(&problem),
            None => Search::new(&problem),
        };
        // No solution has the number 0.
        let wanted = wanted.unwrap_or(0..=0);
        let mut pace = Pace::new();
        let mut finished = false;
        while !finished && search.found() < until && !should_stop() {
            let advance = search.advance(&wanted)?;
            let steps = search.take_log();
            if !steps.is_empty() {
                send(Reply::Steps(steps));
            }
            match advance {
                Advance::Found(found) if wanted.contains(&found.number) => {
                    send(Reply::Solution(found));
                }
                Advance::Finished => finished = true,
                _ if pace.is_due() => send(Reply::AtLeast(search.found().min(until))),
                _ => {}
            }
        }
        let count = if finished { Reply::Exactly(search.found()) } else { Reply::AtLeast(search.found().min(until)) };
        self.paused = browse.map(|id| (id, search));
        Ok(count)
    }
}

/// The verdict goes out first, since the counts by value take several times as long.
fn survey(problem: &Problem, cell: Cell, is_known: bool, send: &dyn Fn(Reply), should_stop: &dyn Fn() -> bool) {
    let mut lacks_counts = problem.puzzle.get(cell).is_none();
    if !is_known {
        let Some(survey) = analysis::live_analysis(problem, should_stop) else { return };
        lacks_counts &= survey.count == Count::Many;
        send(Reply::Survey(survey));
    }
    if lacks_counts && let Some(counts) = analysis::count_by_value(problem, cell, should_stop) {
        send(Reply::ByValue(cell, counts));
    }
}

/// Returns the last reply: the count if it was proved, or else the estimate, or else a lower bound.
fn estimate(problem: &Problem, limit: Option<u64>, send: &dyn Fn(Reply), should_stop: &dyn Fn() -> bool) -> Reply {
    // One seed, so that an estimate repeats.
    let (mut counter, mut estimator) = (SolutionCounter::new(problem), Estimator::new(problem, 0));
    let (mut found, mut pace) = (0, Pace::new());
    loop {
        let (counts, dives) = limit.map_or((true, true), |limit| (found < limit, estimator.wants_more()));
        let so_far = estimator.estimate().map_or(Reply::AtLeast(found), Reply::Estimate);
        if !(counts || dives) || should_stop() {
            return so_far;
        } else if pace.is_due() {
            send(so_far);
        }
        for _ in (0..STEPS_A_TURN).filter(|_| counts) {
            match counter.advance() {
                Advance::Found(_) => found += 1,
                Advance::Working => {}
                Advance::Finished => return Reply::Exactly(found),
            }
        }
        (0..DIVES_A_TURN).filter(|_| dives).for_each(|_| estimator.dive());
    }
}
