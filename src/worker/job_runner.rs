//! Carries out each kind of job in this process. A worker wraps one runner; tests use it directly.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::SolutionOrder;
use super::job::{BrowseId, Enumeration, Job, LOGGED_STEPS, Reply};
use crate::analysis::{
    self, Count, EntryCheck, Estimator, GeneratorOptions, Partition, ReportProgress, another_solution, any_solution,
};
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle, Rules};
use crate::solver::{Advance, ParallelCount, Problem, Search, SolutionCounter, Undecided};
use crate::transport::{Formulation, Perturbation};

/// How often a long job reports.
const REPORT_EVERY: Duration = Duration::from_millis(80);

/// An estimate takes turns between counting and diving.
const STEPS_A_TURN: usize = 500;
const DIVES_A_TURN: usize = 20;

/// Says yes at most once every `REPORT_EVERY`.
struct ReportTimer(Instant);

impl ReportTimer {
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
pub(crate) struct JobRunner {
    /// The editor's last enumeration, so that browsing and counting go on where they stopped.
    paused: Option<PausedSearch>,
    paused_count: Option<(Problem, ParallelCount)>,
}

struct PausedSearch {
    browse: BrowseId,
    search: Search,
}

impl JobRunner {
    /// Only an enumeration, a count, an estimate, a live analysis and a level look at `should_stop`. Other jobs are stopped
    /// by killing the worker.
    pub fn run(&mut self, job: Job, send: &dyn Fn(Reply), should_stop: &dyn Fn() -> bool) -> Result<(), Undecided> {
        let mut timer = ReportTimer::new();
        let progress = &mut |done, total| {
            if timer.is_due() {
                send(Reply::Progress { done, total });
            }
        };
        let last_reply = match job {
            Job::Enumerate(enumeration) => self.enumerate(enumeration, send, should_stop)?,
            Job::Count { problem, until, threads } => self.count(problem, until, threads, send, should_stop),
            Job::Estimate { problem, limit } => estimate(&problem, limit, send, should_stop),
            Job::Distant(problem, from) => Reply::Distant(analysis::distant_solution(&problem, &from)?),
            Job::Repair { problem, limit } => return send_repairs(&problem, limit, send),
            Job::Correction { problem, limit } => send_corrections(&problem, limit, send)?,
            Job::LiveAnalysis { problem, cell, is_known } => {
                send_live_analysis(&problem, cell, is_known, send, should_stop);
                return Ok(());
            }
            Job::CountBySum { problem, rule, sums } => {
                analysis::count_by_sum(&problem, &rule, &sums, should_stop)
                    .for_each(|(sum, count)| send(Reply::BySum(sum, count)));
                return Ok(());
            }
            Job::FullGrid(problem, seed) => full_grid(&problem, seed)?,
            Job::RemoveSpareClues(problem, options) => if_unique(&problem, &mut |solution| {
                Ok(Reply::SpareCluesRemoved(analysis::remove_spare_clues(&problem, solution, options, progress)?))
            })?,
            Job::SpareClues(problem) => if_unique(&problem, &mut |solution| {
                let clues = analysis::spare_clues(&problem, progress)?;
                Ok(Reply::SpareClues(clues, analysis::spare_rules(&problem, solution, progress)?))
            })?,
            Job::MakeUnique { problem, solution } => {
                Reply::AddedClues(analysis::make_unique(&problem, &solution, progress)?)
            }
            Job::PossibleValues(problem) | Job::Check { problem, .. } | Job::Hint { problem, .. }
                if any_solution(&problem)?.is_none() =>
            {
                Reply::Unsolvable
            }
            Job::PossibleValues(problem) => Reply::PossibleValues(analysis::possible_values(&problem, progress)?),
            Job::Check { problem, entries, claims } => {
                Reply::Check(analysis::check_work(&problem, &entries, &claims, progress)?)
            }
            Job::Hint { problem, entries, marks, near } => hint(&problem, &entries, &marks, near, progress)?,
            Job::Level(puzzle) => {
                analysis::level_by_hints(&puzzle, should_stop).into_iter().for_each(|level| send(Reply::Level(level)));
                return Ok(());
            }
            Job::Generate(options, rules) => generate(options, rules, progress)?,
            Job::Formulation(problem, formulation) => {
                analysis::solve_formulation(formulation, &problem)?.map_or(Reply::RulesClash, Reply::Formulation)
            }
            Job::Relaxations(problem, nodes) => return send_relaxations(&problem, nodes, send),
            Job::Partition(problem) => partition(&problem)?,
            Job::Optimum(table) => Reply::Optimum(analysis::table_optimum(&table)?),
        };
        send(last_reply);
        Ok(())
    }

    /// Returns the last reply.
    fn count(
        &mut self,
        problem: Problem,
        until: u64,
        threads: usize,
        send: &dyn Fn(Reply),
        should_stop: &dyn Fn() -> bool,
    ) -> Reply {
        let paused = self.paused_count.take().filter(|(last, _)| *last == problem);
        let count = paused.map_or_else(|| ParallelCount::new(&problem), |(_, count)| count);
        let mut timer = ReportTimer::new();
        count.run(threads, until, &mut || {
            if timer.is_due() {
                send(Reply::AtLeast(count.found().min(until)));
            }
            !should_stop()
        });
        let found = count.found();
        if found >= until {
            Reply::AtLeast(until)
        } else if count.is_finished() {
            Reply::Exactly(found)
        } else {
            self.paused_count = Some((problem, count));
            Reply::AtLeast(found)
        }
    }

    /// Returns the last reply: the count.
    fn enumerate(
        &mut self,
        Enumeration { problem, send: wanted, until, order }: Enumeration,
        send: &dyn Fn(Reply),
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Reply, Undecided> {
        let browse = if let SolutionOrder::Browse(id) = order { Some(id) } else { None };
        let resumable = self.paused.take().filter(|paused| {
            Some(paused.browse) == browse
                && wanted.as_ref().is_none_or(|wanted| paused.search.found() < *wanted.start())
        });
        let mut search = match resumable {
            Some(paused) => paused.search,
            None if browse.is_some() => Search::logged(&problem, LOGGED_STEPS),
            None if order == SolutionOrder::Any => Search::unnumbered(&problem),
            None => Search::new(&problem),
        };
        // No solution has the number 0.
        let wanted = wanted.unwrap_or(0..=0);
        let mut timer = ReportTimer::new();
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
                _ if timer.is_due() => send(Reply::AtLeast(search.found().min(until))),
                _ => {}
            }
        }
        let count = if finished { Reply::Exactly(search.found()) } else { Reply::AtLeast(search.found().min(until)) };
        self.paused = browse.map(|browse| PausedSearch { browse, search });
        Ok(count)
    }
}

/// Asks a question about the puzzle's one solution, or says that it has none or several.
fn if_unique(problem: &Problem, answer: &mut dyn FnMut(&Grid) -> Result<Reply, Undecided>) -> Result<Reply, Undecided> {
    match any_solution(problem)? {
        None => Ok(Reply::Unsolvable),
        Some(solution) if another_solution(problem, &solution)?.is_some() => Ok(Reply::NotUnique),
        Some(solution) => answer(&solution),
    }
}

fn send_repairs(problem: &Problem, mut limit: usize, send: &dyn Fn(Reply)) -> Result<(), Undecided> {
    if !analysis::can_be_repaired(problem)? {
        send(Reply::RulesClash);
        return Ok(());
    }
    analysis::repairs(problem, &mut |cells| {
        send(Reply::Repair(cells));
        limit = limit.saturating_sub(1);
        if limit == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
}

/// Sends each correction that is among the likeliest `limit` so far. Returns the last reply.
fn send_corrections(problem: &Problem, limit: usize, send: &dyn Fn(Reply)) -> Result<Reply, Undecided> {
    let mut best_ranks = Vec::new();
    let tried = analysis::corrections(problem, &mut |correction| {
        let at = best_ranks.partition_point(|rank| *rank <= correction.rank());
        if at < limit {
            best_ranks.insert(at, correction.rank());
            best_ranks.truncate(limit);
            send(Reply::Correction(correction));
        }
    })?;
    let rules_clash = best_ranks.is_empty() && !analysis::can_be_repaired(problem)?;
    Ok(if rules_clash { Reply::RulesClash } else { Reply::CorrectionsDone(tried) })
}

fn send_relaxations(problem: &Problem, nodes: Vec<Perturbation>, send: &dyn Fn(Reply)) -> Result<(), Undecided> {
    for perturbation in nodes {
        let node = Problem { perturbation, ..problem.clone() };
        let result = analysis::solve_formulation(Formulation::relaxation(node.puzzle.shape()), &node)?;
        send(result.map_or(Reply::RulesClash, |result| Reply::Relaxation(node.perturbation, result)));
    }
    Ok(())
}

fn partition(problem: &Problem) -> Result<Reply, Undecided> {
    Ok(Partition::of_first_solution(&problem.puzzle, problem.presolve)?.map_or(Reply::Unsolvable, Reply::Partition))
}

fn full_grid(problem: &Problem, seed: u64) -> Result<Reply, Undecided> {
    if !analysis::can_be_repaired(problem)? {
        return Ok(Reply::RulesClash);
    }
    Ok(Reply::FullGrid(analysis::full_grid(&problem.puzzle.without_clues(), seed)?))
}

fn generate(options: GeneratorOptions, rules: Rules, progress: ReportProgress) -> Result<Reply, Undecided> {
    let blank = Puzzle::new(Grid::empty(options.shape), rules.clone());
    if !analysis::can_be_repaired(&Problem::new(blank, true))? {
        return Ok(Reply::RulesClash);
    }
    Ok(Reply::Generated(analysis::generate(options, rules, progress)?))
}

/// Where the entries are wrong or fill the grid, the reply is their check.
fn hint(
    problem: &Problem,
    entries: &Grid,
    marks: &[DigitSet],
    near: Cell,
    progress: ReportProgress,
) -> Result<Reply, Undecided> {
    let check = analysis::check_entries(problem, entries, progress)?;
    let EntryCheck::Fits(solution) = &check else { return Ok(Reply::Check(check)) };
    let hint = analysis::hint(&problem.with_puzzle(problem.puzzle.with(entries)), solution, marks, near)?;
    Ok(hint.map_or(Reply::Check(check), Reply::Hint))
}

/// The verdict goes out first, since the counts by value take several times as long.
fn send_live_analysis(
    problem: &Problem,
    cell: Cell,
    is_known: bool,
    send: &dyn Fn(Reply),
    should_stop: &dyn Fn() -> bool,
) {
    let mut lacks_counts = problem.puzzle.get(cell).is_none();
    if !is_known {
        let Some(live) = analysis::live_analysis(problem, should_stop) else { return };
        lacks_counts &= live.count == Count::Many;
        send(Reply::LiveAnalysis(live));
    }
    if lacks_counts && let Some(counts) = analysis::count_by_value(problem, cell, should_stop) {
        send(Reply::ByValue(cell, counts));
    }
}

/// Returns the last reply: the count if it was proved, or else the estimate, or else a lower bound.
fn estimate(problem: &Problem, limit: Option<u64>, send: &dyn Fn(Reply), should_stop: &dyn Fn() -> bool) -> Reply {
    // One seed, so that an estimate repeats.
    let mut counter = SolutionCounter::new(problem);
    let mut estimator = Estimator::new(problem, 0);
    let mut found = 0;
    let mut timer = ReportTimer::new();
    loop {
        let should_count = limit.is_none_or(|limit| found < limit);
        let should_dive = limit.is_none() || estimator.wants_more();
        let so_far = estimator.estimate().map_or(Reply::AtLeast(found), Reply::Estimate);
        if !(should_count || should_dive) || should_stop() {
            return so_far;
        } else if timer.is_due() {
            send(so_far);
        }
        for _ in (0..STEPS_A_TURN).filter(|_| should_count) {
            match counter.advance() {
                Advance::Found(_) => found += 1,
                Advance::Working => {}
                Advance::Finished => return Reply::Exactly(found),
            }
        }
        (0..DIVES_A_TURN).filter(|_| should_dive).for_each(|_| estimator.dive());
    }
}
