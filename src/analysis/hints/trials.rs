//! The last resort: assume a digit, and follow singles and rules to a dead end.
//!
//! Consequences are followed in rounds, and every candidate is tried for a few rounds before any is tried for more, so
//! the dead ends that are found first are the nearest. Each is traced back to the steps that it rests on.

use super::candidates::Candidates;
use super::puzzle_structure::PuzzleStructure;
use super::step::{Step, Technique};
use super::{techniques, trace};
use crate::puzzle::{Cell, DigitSet};
use crate::transport::Route;

/// With its assumption and its dead end.
const LONGEST_CHAIN: usize = 20;

/// The effort at which one hint tries no more.
const MOST_EFFORT: usize = 100_000_000;

/// The largest sums of the rule of 45 that a trial follows.
const MOST_LEFTOVER_CELLS: usize = 3;

/// Which candidates are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TrialKind {
    /// One of a cell's two digits, or of a digit's two places in a house. Its dead end leaves a single.
    Decisive,
    Any,
}

/// Each with its number of rounds. A decisive trial is the only one that its hint needs, so it may be longer.
const PASSES: [(TrialKind, usize); 9] = [
    (TrialKind::Decisive, 1),
    (TrialKind::Decisive, 2),
    (TrialKind::Decisive, 3),
    (TrialKind::Decisive, 5),
    (TrialKind::Any, 1),
    (TrialKind::Decisive, 12),
    (TrialKind::Any, 2),
    (TrialKind::Any, 4),
    (TrialKind::Any, 8),
];

/// The trials of the first pass that has any, the shortest first. The grid has no single.
pub(super) fn shortest(structure: &PuzzleStructure, grid: &Candidates) -> Vec<Step> {
    let open: Vec<Cell> = structure.shape().cells().filter(|&cell| grid.at(cell).len() > 1).collect();
    let routes = grid.routes(&open, structure.every_digit());
    for (kind, rounds) in PASSES {
        let tried = routes.iter().filter(|&&route| kind == TrialKind::Any || is_decisive(structure, grid, route));
        let affordable = tried.take_while(|_| structure.effort() < MOST_EFFORT);
        let mut found: Vec<Step> = affordable.filter_map(|&route| refute(structure, grid, route, rounds)).collect();
        found.sort_by_key(Step::length);
        if kind == TrialKind::Decisive {
            found.truncate(1);
        }
        if !found.is_empty() {
            return in_turn(structure, grid, &found, rounds);
        }
    }
    Vec::new()
}

/// Makes each trial again on what those before it have left, so that no chain uses a candidate that is crossed off.
fn in_turn(structure: &PuzzleStructure, grid: &Candidates, trials: &[Step], rounds: usize) -> Vec<Step> {
    let mut grid = grid.clone();
    let again = |trial: &Step| refute(structure, &grid, trial.route()?, rounds)?.applied_to(&mut grid);
    trials.iter().filter_map(again).collect()
}

fn is_decisive(structure: &PuzzleStructure, grid: &Candidates, Route { cell, digit }: Route) -> bool {
    let mut houses = structure.houses.iter().filter(|house| house.has(cell));
    grid.at(cell).len() == 2 || houses.any(|house| grid.places(&house.cells, digit).len() == 2)
}

/// `None` unless a short chain leads from the route to a dead end within these rounds.
fn refute(structure: &PuzzleStructure, grid: &Candidates, route: Route, rounds: usize) -> Option<Step> {
    let digits = DigitSet::only(route.digit);
    let mut trial = Trial { structure, grid: grid.clone(), steps: Vec::new(), changed: Vec::new() };
    let dead_end = trial.follow(Step::new(Technique::Assumption, vec![route.cell], digits), rounds).err()?;
    let chain = trace::back(structure, &trial.grid, &trial.steps, &dead_end);
    let step = Step { removed: vec![route], chain, ..Step::new(Technique::Trial, vec![route.cell], digits) };
    (step.chain.len() <= LONGEST_CHAIN).then_some(step)
}

/// The error is the dead end.
type TrialResult = Result<(), Box<Step>>;

struct Trial<'a, 'p> {
    structure: &'a PuzzleStructure<'p>,
    grid: Candidates,
    steps: Vec<Step>,
    /// The cells that have lost a candidate in this round.
    changed: Vec<Cell>,
}

impl Trial<'_, '_> {
    fn follow(&mut self, assumption: Step, rounds: usize) -> TrialResult {
        self.place(assumption)?;
        self.check_houses()?;
        for _ in 0..rounds {
            let mut changed = std::mem::take(&mut self.changed);
            if changed.is_empty() {
                break;
            }
            changed.sort_unstable();
            changed.dedup();
            self.structure.count_effort(12 * self.structure.shape().cell_count());
            let mut singles = techniques::naked_singles(&self.grid, &changed);
            singles
                .extend(techniques::hidden_singles(self.structure, &self.grid, &|cell| self.grid.at(cell).len() > 1));
            self.apply_condition_groups(&changed)?;
            singles.into_iter().try_for_each(|single| self.place(single))?;
            self.check_houses()?;
        }
        Ok(())
    }

    /// The step's digit takes its cell, and leaves the cells that see it.
    fn place(&mut self, mut step: Step) -> TrialResult {
        let Some(Route { cell, .. }) = step.route().filter(|&route| self.grid.has(route)) else { return Ok(()) };
        step.removed = self.grid.routes(&[cell], self.grid.at(cell) - step.digits);
        step.removed.extend(self.grid.routes(self.structure.peers.seen_from(cell), step.digits));
        self.take(step)
    }

    /// Those on any of these cells, which are in order.
    fn apply_condition_groups(&mut self, changed: &[Cell]) -> TrialResult {
        for (at, group) in self.structure.groups().iter().enumerate() {
            let is_touched = || group.cells.iter().any(|cell| changed.binary_search(cell).is_ok());
            if group.is_stated_or_within(MOST_LEFTOVER_CELLS) && is_touched() {
                let step = techniques::unsupported(self.structure, &self.grid, at);
                if step.technique == Technique::Broken {
                    return Err(step.into());
                }
                self.take(step)?;
            }
        }
        Ok(())
    }

    fn take(&mut self, step: Step) -> TrialResult {
        let Some(step) = step.applied_to(&mut self.grid) else { return Ok(()) };
        let emptied = step.removed.iter().map(|route| route.cell).find(|&cell| self.grid.at(cell).is_empty());
        self.changed.extend(step.removed.iter().map(|route| route.cell));
        self.steps.push(step);
        emptied.map_or(Ok(()), |cell| Err(Step::new(Technique::NoCandidate, vec![cell], DigitSet::default()).into()))
    }

    /// Every digit needs a place in every house.
    fn check_houses(&self) -> TrialResult {
        let every_digit = self.structure.every_digit();
        for (at, house) in self.structure.houses.iter().enumerate() {
            let missing = house.cells.iter().fold(every_digit, |missing, &cell| missing - self.grid.at(cell));
            if let Some(digit) = missing.iter().next() {
                let dead_end = Step::new(Technique::NoPlace, Vec::new(), DigitSet::only(digit));
                return Err(Step { houses: vec![at], ..dead_end }.into());
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use test_support::puzzles::empty;

    use super::*;
    use crate::puzzle::{Rule, RuleKind, Rules};
    use crate::testing::parsed;

    #[test]
    fn no_chain_goes_on_with_a_candidate_that_an_earlier_trial_has_crossed_off() {
        let blank = parsed(&empty(4));
        let rising = (0..3).map(|at| Rule::new(RuleKind::Thermometer, [Cell::at(0, at), Cell::at(0, at + 1)], None));
        let puzzle = blank.with_rules(Rules::new(blank.shape(), rising).unwrap());
        let mut grid = Candidates::of(&puzzle);
        for trial in shortest(&PuzzleStructure::of(&puzzle), &grid) {
            let mut supposed = grid.clone();
            trial.chain.iter().flat_map(|link| &link.removed).for_each(|&route| supposed.remove(route));
            let has_empty_cell = puzzle.shape().cells().any(|cell| supposed.at(cell).is_empty());
            assert_eq!(has_empty_cell, trial.chain.last().unwrap().technique == Technique::NoCandidate);
            trial.applied_to(&mut grid);
        }
        assert!(grid.at(Cell::FIRST).len() < 4);
    }
}
