//! What a typist did wrong: clues to replace, a key that was skipped or doubled, a wrong sum, or else clues or a rule to drop.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::{another_solution, any_solution, can_be_repaired, repairs};
use crate::puzzle::{Cell, Parameter, Puzzle, Rule, RuleKind};
use crate::solver::{Problem, Undecided};
use crate::transport::CostMatrix;

/// Questions to spend on replacements, with presolve and without it.
const BUDGET: (usize, usize) = (60_000, 400);

/// Replacing more clues than the fewest that mend the puzzle is tried up to this many.
const MAX_REPLACED: usize = 3;

/// The smallest sets of clues to drop that are looked at.
const MAX_SETS: usize = 200;

/// In the order in which equally good mends are offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Mistake {
    WrongValues,
    /// The key for this cell, so that all later ones came a cell early.
    SkippedKey(Cell),
    /// The key for the first cell. Either the last key or the first was then lost, which leaves the second cell in doubt.
    DoubledKey(Cell, Cell),
    /// The sum of the variant rule at this position, and what it should be.
    WrongSum(usize, u32),
    SpareClues,
    SpareRule(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Correction {
    pub fault: Mistake,
    /// The mended puzzle, which has a solution.
    pub puzzle: Puzzle,
    pub is_unique: bool,
    /// The mistakes that it supposes.
    pub size: usize,
}

impl Correction {
    /// The lowest is the likeliest.
    pub fn rank(&self) -> impl Ord + use<> {
        (!self.is_unique, self.fault >= Mistake::SpareClues, self.size, self.fault)
    }
}

struct Mender<'a> {
    problem: &'a Problem,
    budget: usize,
    found: &'a mut dyn FnMut(Correction),
    has_unique: bool,
}

impl Mender<'_> {
    /// Whether these clues have just one solution. `None` if they have none.
    fn judge(&mut self, puzzle: &Puzzle) -> Result<Option<bool>, Undecided> {
        self.budget = self.budget.saturating_sub(1);
        let problem = self.problem.with_puzzle(puzzle.clone());
        let solution = if puzzle.clashes().is_empty() { any_solution(&problem)? } else { None };
        solution.map(|solution| Ok(another_solution(&problem, &solution)?.is_none())).transpose()
    }

    /// Gives `cells`, which are blank in `clues`, every other value that leaves a solution. Past the fewest, only one
    /// solution is worth a change more.
    fn replace(&mut self, puzzle: &mut Puzzle, cells: &[Cell], size: usize, is_fewest: bool) -> Result<(), Undecided> {
        let Some(is_unique) = self.judge(puzzle)? else { return Ok(()) };
        let Some((&cell, rest)) = cells.split_first() else {
            self.has_unique |= is_unique;
            if is_unique || is_fewest {
                (self.found)(Correction { fault: Mistake::WrongValues, puzzle: puzzle.clone(), is_unique, size });
            }
            return Ok(());
        };
        for digit in CostMatrix::of(puzzle).candidates(cell).iter() {
            if Some(digit) != self.problem.puzzle.get(cell) && self.budget > 0 {
                puzzle.set(cell, Some(digit));
                self.replace(puzzle, rest, size, is_fewest)?;
            }
        }
        puzzle.set(cell, None);
        Ok(())
    }

    /// Tries each set that adds `room` of `others` to `chosen`.
    fn replace_any(&mut self, chosen: &mut Vec<Cell>, others: &[Cell], room: usize) -> Result<(), Undecided> {
        if room == 0 {
            return self.replace(&mut self.problem.puzzle.without(chosen), chosen, chosen.len(), false);
        }
        for (at, &cell) in others.iter().enumerate() {
            if self.budget > 0 {
                chosen.push(cell);
                self.replace_any(chosen, &others[at + 1..], room - 1)?;
                chosen.pop();
            }
        }
        Ok(())
    }

    /// Tries the puzzle without each variant rule, and with another sum in it.
    fn find_wrong_rules(&mut self) -> Result<(), Undecided> {
        let (typed, rules) = (&self.problem.puzzle, self.problem.puzzle.rules());
        for (at, rule) in rules.list().iter().enumerate().filter(|(_, rule)| rule.kind != RuleKind::Region) {
            let puzzle = typed.with_rules(rules.without(at));
            let Some(is_unique) = self.judge(&puzzle)? else { continue };
            (self.found)(Correction { fault: Mistake::SpareRule(at), puzzle, is_unique, size: 1 });
            for sum in (1..=(rule.cells.len() * typed.shape().size()) as u32).filter(|_| rule.kind.is_sum()) {
                let Ok(other) = rules.replacing(at, Some(Rule { parameter: Parameter::Sum(sum), ..rule.clone() }))
                else {
                    continue;
                };
                let puzzle = typed.with_rules(other);
                if let Some(is_unique) = self.judge(&puzzle)? {
                    (self.found)(Correction { fault: Mistake::WrongSum(at, sum), puzzle, is_unique, size: 1 });
                }
            }
        }
        Ok(())
    }

    /// Undoing a slip leaves one cell whose key is lost. It is blank, unless only a value there gives one solution.
    fn find_slips(&mut self) -> Result<(), Undecided> {
        let (typed, shape) = (&self.problem.puzzle, self.problem.puzzle.shape());
        let (last, mut tried) = (shape.cell_at(shape.cell_count() - 1), vec![typed.clone()]);
        for cell in shape.cells() {
            let closed = typed.with_clues(typed.clues().with_cell_taken_out(cell));
            // One key too many takes the cursor round to the first cell, where the last key lands.
            let mut unwrapped = closed.without(&[Cell::FIRST]);
            unwrapped.set(last, typed.get(Cell::FIRST));
            let ways = [
                typed
                    .clues()
                    .with_blank_put_in(cell)
                    .map(|clues| (Mistake::SkippedKey(cell), typed.with_clues(clues), cell)),
                Some((Mistake::DoubledKey(cell, last), closed, last)),
                (cell != Cell::FIRST).then_some((Mistake::DoubledKey(cell, Cell::FIRST), unwrapped, Cell::FIRST)),
            ];
            for (fault, mut puzzle, lost) in ways.into_iter().flatten() {
                let is_double = cell != last && typed.get(cell) == typed.get(shape.cell_at(shape.index_of(cell) + 1));
                if matches!(fault, Mistake::DoubledKey(..)) && !is_double {
                    continue;
                }
                let Some(is_unique) = (puzzle != *typed).then(|| self.judge(&puzzle)).transpose()?.flatten() else {
                    continue;
                };
                let values = CostMatrix::of(&puzzle).candidates(lost).iter().filter(|_| !is_unique);
                for (size, digit) in [(1, None)].into_iter().chain(values.map(|digit| (2, Some(digit)))) {
                    puzzle.set(lost, digit);
                    let is_unique = if digit.is_none() { is_unique } else { self.judge(&puzzle)? == Some(true) };
                    if (is_unique || digit.is_none()) && !tried.contains(&puzzle) {
                        tried.push(puzzle.clone());
                        (self.found)(Correction { fault, puzzle: puzzle.clone(), is_unique, size });
                    }
                }
            }
        }
        Ok(())
    }
}

/// Reports the mends of a puzzle, in no order, and none if it has a solution. Returns the number of clues up to which
/// every replacement was tried.
pub(crate) fn mends(problem: &Problem, found: &mut dyn FnMut(Correction)) -> Result<usize, Undecided> {
    if any_solution(problem)?.is_some() {
        return Ok(0);
    }
    let mut mender = Mender { problem, budget: 0, found, has_unique: false };
    // First, since a slip makes many clues wrong, and those take longest to find.
    mender.find_slips()?;
    mender.find_wrong_rules()?;
    if !can_be_repaired(problem)? {
        return Ok(0);
    }
    let mut sets = Vec::new();
    repairs(problem, &mut |cells| {
        sets.push(cells);
        if sets.len() < MAX_SETS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    for cells in &sets {
        let puzzle = problem.puzzle.without(cells);
        let is_unique = mender.judge(&puzzle)? == Some(true);
        (mender.found)(Correction { fault: Mistake::SpareClues, puzzle, is_unique, size: cells.len() });
    }
    mender.budget = if problem.presolve { BUDGET.0 } else { BUDGET.1 };
    for cells in &sets {
        mender.replace(&mut problem.puzzle.without(cells), cells, cells.len(), true)?;
    }
    let (mut size, puzzle) =
        (sets.first().map_or(0, Vec::len), problem.puzzle.clues().filled().map(|(cell, _)| cell).collect::<Vec<_>>());
    while !mender.has_unique && mender.budget > 0 && size < MAX_REPLACED.min(puzzle.len()) {
        size += 1;
        mender.replace_any(&mut Vec::new(), &puzzle, size)?;
    }
    Ok(size.saturating_sub(usize::from(mender.budget == 0 || sets.len() == MAX_SETS)))
}
