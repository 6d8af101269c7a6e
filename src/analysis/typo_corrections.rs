//! Guesses what was mistyped in a puzzle that has no solution, and corrects it.
//!
//! Each guess is a changed puzzle, which is reported if it has a solution. The cheap guesses come first: a key that was
//! skipped or doubled, and a variant rule that is spare or has the wrong sum. Then come the smallest repairs, whose
//! clues are dropped, swapped with a neighbour, and given every other value. If none of those leaves one solution,
//! larger sets of clues are replaced until a budget is spent. `Correction::rank` says which guess is likeliest.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::{another_solution, any_solution, can_be_repaired, repairs};
use crate::puzzle::{Cell, Puzzle, Rule, RuleKind, Rules};
use crate::solver::{Problem, Undecided};
use crate::transport::CostMatrix;

/// Puzzles to try in replacing clues. Without presolve each is a call to CBC.
const BUDGET: usize = 60_000;
const BUDGET_WITHOUT_PRESOLVE: usize = 400;

/// Replacing more clues than the smallest repair drops is tried up to this many.
const MAX_REPLACED: usize = 3;

/// The smallest sets of clues to drop that are looked at.
const MAX_REPAIRS: usize = 200;

/// In the order in which equally good corrections are offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Mistake {
    WrongValues,
    /// The key for this cell, so that all later ones came a cell early.
    SkippedKey(Cell),
    /// The key for the first cell. Either the last key or the first was then lost, which leaves the second cell in doubt.
    DoubledKey(Cell, Cell),
    /// Two neighbours, of which one may be blank, each have what belongs in the other.
    Swapped(Cell, Cell),
    /// The sum of the variant rule at this position, and what it should be.
    WrongSum(usize, u32),
    SpareClues,
    SpareRule(usize),
}

impl Mistake {
    /// Whether the right keys were pressed, but at the wrong time.
    pub fn is_slip(self) -> bool {
        matches!(self, Self::SkippedKey(_) | Self::DoubledKey(..) | Self::Swapped(..))
    }

    /// Whether it is mended by taking something away, which any wrong clue or sum can be.
    pub fn is_spare(self) -> bool {
        matches!(self, Self::SpareClues | Self::SpareRule(_))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Correction {
    pub mistake: Mistake,
    /// The corrected puzzle, which has a solution.
    pub puzzle: Puzzle,
    pub is_unique: bool,
    /// The mistakes that it supposes.
    pub size: usize,
}

impl Correction {
    /// The lowest is the likeliest.
    pub fn rank(&self) -> impl Ord + use<> {
        (!self.is_unique, self.mistake.is_spare(), self.size, self.mistake)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Solutions {
    None,
    One,
    Several,
}

/// The clues as they would be had one key not been skipped or doubled.
struct UndoneSlip {
    mistake: Mistake,
    puzzle: Puzzle,
    /// The cell whose key is lost. It is blank.
    lost: Cell,
}

impl UndoneSlip {
    /// One for each way in which the key for this cell may have slipped.
    fn all_at(typed: &Puzzle, cell: Cell) -> Vec<Self> {
        let shape = typed.shape();
        let last = shape.cell_at(shape.cell_count() - 1);
        let mut all = Vec::new();
        if let Some(clues) = typed.clues().with_blank_put_in(cell) {
            all.push(Self { mistake: Mistake::SkippedKey(cell), puzzle: typed.with_clues(clues), lost: cell });
        }
        let is_double = cell != last && typed.get(cell) == typed.get(shape.cell_at(shape.index_of(cell) + 1));
        if is_double {
            let closed = typed.with_clues(typed.clues().with_cell_taken_out(cell));
            // One key too many takes the cursor round to the first cell, where the last key lands.
            let mut unwrapped = closed.without(&[Cell::FIRST]);
            unwrapped.set(last, typed.get(Cell::FIRST));
            all.push(Self { mistake: Mistake::DoubledKey(cell, last), puzzle: closed, lost: last });
            if cell != Cell::FIRST {
                all.push(Self {
                    mistake: Mistake::DoubledKey(cell, Cell::FIRST),
                    puzzle: unwrapped,
                    lost: Cell::FIRST,
                });
            }
        }
        all.retain(|slip| slip.puzzle != *typed);
        all
    }
}

struct CorrectionSearch<'a> {
    /// The puzzle as it was typed.
    problem: &'a Problem,
    /// The puzzles left to try. Only replacing clues heeds it.
    budget: usize,
    found: &'a mut dyn FnMut(Correction),
    /// Whether replacing clues has yet left one solution.
    has_unique: bool,
}

impl CorrectionSearch<'_> {
    fn solutions(&mut self, puzzle: &Puzzle) -> Result<Solutions, Undecided> {
        self.budget = self.budget.saturating_sub(1);
        if !puzzle.clashes().is_empty() {
            return Ok(Solutions::None);
        }
        let problem = self.problem.with_puzzle(puzzle.clone());
        Ok(match any_solution(&problem)? {
            None => Solutions::None,
            Some(solution) if another_solution(&problem, &solution)?.is_some() => Solutions::Several,
            Some(_) => Solutions::One,
        })
    }

    fn report(&mut self, mistake: Mistake, puzzle: Puzzle, solutions: Solutions, size: usize) {
        (self.found)(Correction { mistake, puzzle, is_unique: solutions == Solutions::One, size });
    }

    /// Gives `cells`, which are blank in `puzzle`, every other value that leaves a solution. Past the fewest, only one
    /// solution is worth a change more.
    fn replace(&mut self, puzzle: &mut Puzzle, cells: &[Cell], size: usize, is_fewest: bool) -> Result<(), Undecided> {
        let solutions = self.solutions(puzzle)?;
        if solutions == Solutions::None {
            return Ok(());
        }
        let Some((&cell, rest)) = cells.split_first() else {
            self.has_unique |= solutions == Solutions::One;
            if solutions == Solutions::One || is_fewest {
                self.report(Mistake::WrongValues, puzzle.clone(), solutions, size);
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

    /// Tries each set that adds `to_add` of `others` to `chosen`.
    fn replace_any(&mut self, chosen: &mut Vec<Cell>, others: &[Cell], to_add: usize) -> Result<(), Undecided> {
        if to_add == 0 {
            return self.replace(&mut self.problem.puzzle.without(chosen), chosen, chosen.len(), false);
        }
        for (at, &cell) in others.iter().enumerate() {
            if self.budget > 0 {
                chosen.push(cell);
                self.replace_any(chosen, &others[at + 1..], to_add - 1)?;
                chosen.pop();
            }
        }
        Ok(())
    }

    /// Replaces the clues of each smallest repair, and then ever larger sets of clues until one solution is left.
    /// Returns the size of the last sets that it began on.
    fn find_wrong_values(&mut self, repairs: &[Vec<Cell>]) -> Result<usize, Undecided> {
        let typed = &self.problem.puzzle;
        self.budget = if self.problem.presolve { BUDGET } else { BUDGET_WITHOUT_PRESOLVE };
        for cells in repairs {
            self.replace(&mut typed.without(cells), cells, cells.len(), true)?;
        }
        let clues: Vec<Cell> = typed.clues().filled().map(|(cell, _)| cell).collect();
        let mut size = repairs.first().map_or(0, Vec::len);
        while !self.has_unique && self.budget > 0 && size < MAX_REPLACED.min(clues.len()) {
            size += 1;
            self.replace_any(&mut Vec::new(), &clues, size)?;
        }
        Ok(size)
    }

    fn report_spare_clues(&mut self, repairs: &[Vec<Cell>]) -> Result<(), Undecided> {
        for cells in repairs {
            let puzzle = self.problem.puzzle.without(cells);
            let solutions = self.solutions(&puzzle)?;
            self.report(Mistake::SpareClues, puzzle, solutions, cells.len());
        }
        Ok(())
    }

    /// Tries the puzzle without each variant rule, and with another sum in it.
    fn find_wrong_rules(&mut self) -> Result<(), Undecided> {
        let typed = &self.problem.puzzle;
        let rules = typed.rules();
        for (at, rule) in rules.list().iter().enumerate().filter(|(_, rule)| rule.kind != RuleKind::Region) {
            let helps = self.try_rules(Mistake::SpareRule(at), rules.without(at))?;
            if helps && rule.kind.has_clue() {
                for sum in rule.kind.clue_range(rule.cells.len(), typed.shape()) {
                    let changed = Rule { parameter: rule.kind.parameter(Some(sum)), ..rule.clone() };
                    if let Ok(changed) = rules.replacing(at, Some(changed)) {
                        self.try_rules(Mistake::WrongSum(at, sum), changed)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Reports the clues under other rules if they then have a solution, and returns whether they do.
    fn try_rules(&mut self, mistake: Mistake, rules: Rules) -> Result<bool, Undecided> {
        let puzzle = self.problem.puzzle.with_rules(rules);
        let solutions = self.solutions(&puzzle)?;
        if solutions != Solutions::None {
            self.report(mistake, puzzle, solutions, 1);
        }
        Ok(solutions != Solutions::None)
    }

    fn find_slips(&mut self) -> Result<(), Undecided> {
        let typed = &self.problem.puzzle;
        let mut reported = vec![typed.clone()];
        for slip in typed.shape().cells().flat_map(|cell| UndoneSlip::all_at(typed, cell)) {
            for correction in self.corrections_of(slip)? {
                if !reported.contains(&correction.puzzle) {
                    reported.push(correction.puzzle.clone());
                    (self.found)(correction);
                }
            }
        }
        Ok(())
    }

    /// Tries each cell with the next in reading order, and with the one below. A swap helps only if dropping its clues
    /// does, so they must be one of the smallest repairs, or outnumber those.
    fn find_swaps(&mut self, repairs: &[Vec<Cell>]) -> Result<(), Undecided> {
        let typed = &self.problem.puzzle;
        let shape = typed.shape();
        let fewest = repairs.first().map_or(0, Vec::len);
        let pairs = (0..shape.cell_count()).flat_map(|at| [(at, at + 1), (at, at + shape.size())]);
        for (first, second) in pairs.filter(|&(_, second)| second < shape.cell_count()) {
            let one = shape.cell_at(first);
            let other = shape.cell_at(second);
            let moved: Vec<Cell> = [one, other].into_iter().filter(|&cell| typed.get(cell).is_some()).collect();
            if typed.get(one) == typed.get(other) || moved.len() <= fewest && !repairs.contains(&moved) {
                continue;
            }
            let mut puzzle = typed.clone();
            puzzle.set(one, typed.get(other));
            puzzle.set(other, typed.get(one));
            let solutions = self.solutions(&puzzle)?;
            if solutions != Solutions::None {
                self.report(Mistake::Swapped(one, other), puzzle, solutions, 1);
            }
        }
        Ok(())
    }

    /// The cell whose key is lost stays blank. If that leaves several solutions, each value that leaves one is offered too.
    fn corrections_of(&mut self, slip: UndoneSlip) -> Result<Vec<Correction>, Undecided> {
        let UndoneSlip { mistake, mut puzzle, lost } = slip;
        let solutions = self.solutions(&puzzle)?;
        if solutions == Solutions::None {
            return Ok(Vec::new());
        }
        let is_unique = solutions == Solutions::One;
        let mut all = vec![Correction { mistake, puzzle: puzzle.clone(), is_unique, size: 1 }];
        if !is_unique {
            for digit in CostMatrix::of(&puzzle).candidates(lost).iter() {
                puzzle.set(lost, Some(digit));
                if self.solutions(&puzzle)? == Solutions::One {
                    all.push(Correction { mistake, puzzle: puzzle.clone(), is_unique: true, size: 2 });
                }
            }
        }
        Ok(all)
    }
}

/// Reports the corrections of a puzzle, in no order, and none if it has a solution. Returns the number of clues up to
/// which every replacement was tried.
pub(crate) fn corrections(problem: &Problem, found: &mut dyn FnMut(Correction)) -> Result<usize, Undecided> {
    if any_solution(problem)?.is_some() {
        return Ok(0);
    }
    let mut search = CorrectionSearch { problem, budget: 0, found, has_unique: false };
    // First, since a slip makes many clues wrong, and those take longest to find.
    search.find_slips()?;
    search.find_wrong_rules()?;
    if !can_be_repaired(problem)? {
        return Ok(0);
    }
    let repairs = first_repairs(problem)?;
    search.report_spare_clues(&repairs)?;
    search.find_swaps(&repairs)?;
    let size = search.find_wrong_values(&repairs)?;
    let was_cut_short = search.budget == 0 || repairs.len() == MAX_REPAIRS;
    Ok(size.saturating_sub(usize::from(was_cut_short)))
}

fn first_repairs(problem: &Problem) -> Result<Vec<Vec<Cell>>, Undecided> {
    let mut all = Vec::new();
    repairs(problem, &mut |cells| {
        all.push(cells);
        if all.len() < MAX_REPAIRS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    Ok(all)
}
