//! Finds the eliminations that need no trial, the easiest first.
//!
//! Three techniques are one pigeonhole argument, which `tight_sets` finds: if n things have only n options between them,
//! they use those options up. With cells as the things and digits as the options it is a naked set; the other way round,
//! a hidden set; with one digit's rows as the things and its columns as the options, an X-wing.

use super::candidates::Candidates;
use super::puzzle_structure::PuzzleStructure;
use super::rule_of_45;
use super::step::{Step, Technique};
use crate::analysis::House;
use crate::puzzle::{Cell, Digit, DigitSet, Unit, UnitKind};

/// Techniques that are about as hard as each other, and so are looked for together.
#[derive(Clone, Copy)]
enum Difficulty {
    /// The variant rules, and the rule of 45 on up to this many cells.
    Unsupported(usize),
    LockedCandidates,
    /// On the same terms as `Unsupported`.
    NeededDigit(usize),
    Set(usize),
    XWing,
}

const EASIEST_FIRST: [Difficulty; 10] = [
    Difficulty::Unsupported(1),
    Difficulty::Unsupported(2),
    Difficulty::LockedCandidates,
    Difficulty::NeededDigit(2),
    Difficulty::Set(2),
    Difficulty::Unsupported(rule_of_45::MOST_CELLS),
    Difficulty::Set(3),
    Difficulty::XWing,
    Difficulty::NeededDigit(rule_of_45::MOST_CELLS),
    Difficulty::Set(4),
];

/// Every step of the easiest kind that crosses something off. The grid has no single.
pub(super) fn easiest(structure: &PuzzleStructure, grid: &Candidates) -> Vec<Step> {
    let mut by_difficulty = EASIEST_FIRST.into_iter().map(|difficulty| steps(structure, grid, difficulty));
    by_difficulty.find(|steps| !steps.is_empty()).unwrap_or_default()
}

fn steps(structure: &PuzzleStructure, grid: &Candidates, difficulty: Difficulty) -> Vec<Step> {
    let houses = 0..structure.houses.len();
    let groups = |most_cells| {
        (0..structure.groups().len()).filter(move |&at| structure.groups()[at].is_stated_or_within(most_cells))
    };
    let mut all: Vec<Step> = match difficulty {
        Difficulty::Unsupported(most) => groups(most).map(|at| unsupported(structure, grid, at)).collect(),
        Difficulty::NeededDigit(most) => groups(most).flat_map(|at| needed_digits(structure, grid, at)).collect(),
        Difficulty::LockedCandidates => houses.flat_map(|house| locked_candidates(structure, grid, house)).collect(),
        Difficulty::Set(size) => houses.flat_map(|house| naked_and_hidden_sets(structure, grid, house, size)).collect(),
        Difficulty::XWing => structure.shape().digits().flat_map(|digit| x_wings(structure, grid, digit)).collect(),
    };
    all.retain(|step| !step.removed.is_empty());
    all
}

/// Those of the cells that have one candidate.
pub(super) fn naked_singles(grid: &Candidates, cells: &[Cell]) -> Vec<Step> {
    let settled = cells.iter().filter(|&&cell| grid.at(cell).len() == 1);
    settled.map(|&cell| Step::new(Technique::NakedSingle, vec![cell], grid.at(cell))).collect()
}

/// The wanted cells that are a digit's only place in a house.
pub(super) fn hidden_singles(
    structure: &PuzzleStructure,
    grid: &Candidates,
    is_wanted: &dyn Fn(Cell) -> bool,
) -> Vec<Step> {
    let mut all = Vec::new();
    for (at, house) in structure.houses.iter().enumerate() {
        let mut once = DigitSet::default();
        let mut twice = DigitSet::default();
        for &cell in &house.cells {
            twice = twice | (once & grid.at(cell));
            once = once | grid.at(cell);
        }
        for &cell in &house.cells {
            for digit in (grid.at(cell) - twice).iter().filter(|_| is_wanted(cell)) {
                let single = Step::new(Technique::HiddenSingle, vec![cell], DigitSet::only(digit));
                all.push(Step { houses: vec![at], ..single });
            }
        }
    }
    all
}

/// What the condition group at this position crosses off in its own cells, or that it is broken.
pub(super) fn unsupported(structure: &PuzzleStructure, grid: &Candidates, at: usize) -> Step {
    let group = &structure.groups()[at];
    let supported = group.supported(grid.at_each(&group.cells));
    let technique = if supported.is_some() { Technique::Unsupported } else { Technique::Broken };
    let mut step = Step { group: Some(at), ..Step::new(technique, Vec::new(), DigitSet::default()) };
    for (&cell, kept) in group.cells.iter().zip(supported.unwrap_or_default()) {
        step.removed.extend(grid.routes(&[cell], grid.at(cell) - kept));
    }
    step
}

/// A candidate outside a condition group goes if the condition group needs that digit in the cells that the candidate sees.
fn needed_digits(structure: &PuzzleStructure, grid: &Candidates, at: usize) -> Vec<Step> {
    let group = &structure.groups()[at];
    let mut all = Vec::new();
    for digit in structure.shape().digits() {
        let digits = DigitSet::only(digit);
        for cells in places_seen_from_outside(structure, grid, &group.cells, digit) {
            let without = |&cell| if cells.contains(&cell) { grid.at(cell) - digits } else { grid.at(cell) };
            if group.supported(group.cells.iter().map(without).collect()).is_none() {
                let removed = grid.routes(&structure.peers.seeing_all(&cells), digits);
                all.push(Step { group: Some(at), removed, ..Step::new(Technique::NeededDigit, cells, digits) });
            }
        }
    }
    all
}

/// For each other cell that may take the digit, the digit's places among these cells that it sees. Each list comes once.
fn places_seen_from_outside(
    structure: &PuzzleStructure,
    grid: &Candidates,
    cells: &[Cell],
    digit: Digit,
) -> Vec<Vec<Cell>> {
    let places = grid.places(cells, digit);
    let mut viewers: Vec<Cell> =
        places.iter().flat_map(|&it| grid.places(structure.peers.seen_from(it), digit)).collect();
    viewers.retain(|viewer| !cells.contains(viewer));
    viewers.sort_unstable();
    viewers.dedup();
    let seen_by = |viewer| places.iter().copied().filter(|&place| structure.peers.sees(viewer, place)).collect();
    let mut all: Vec<Vec<Cell>> = viewers.into_iter().map(seen_by).collect();
    all.sort_unstable();
    all.dedup();
    all
}

fn locked_candidates(structure: &PuzzleStructure, grid: &Candidates, house: usize) -> Vec<Step> {
    let locked = |digit| {
        let cells = grid.places(&structure.houses[house].cells, digit);
        let digits = DigitSet::only(digit);
        let removed = grid.routes(&structure.peers.seeing_all(&cells), digits);
        Step { houses: vec![house], removed, ..Step::new(Technique::LockedCandidates, cells, digits) }
    };
    structure.shape().digits().map(locked).collect()
}

/// Some lists that have no more items between them than there are lists. Items are bits.
struct TightSet {
    /// The positions of the lists.
    chosen: Vec<usize>,
    items: u32,
}

impl TightSet {
    fn item_positions(&self) -> Vec<usize> {
        (0..u32::BITS as usize).filter(|at| self.items >> at & 1 == 1).collect()
    }
}

/// Every tight set of `size` of the lists, grown a list at a time. Lists of one item are settled, and take no part.
fn tight_sets(lists: &[u32], size: usize) -> Vec<TightSet> {
    let mut sets = vec![TightSet { chosen: Vec::new(), items: 0 }];
    for _ in 0..size {
        let mut grown = Vec::new();
        for set in &sets {
            let next = set.chosen.last().map_or(0, |last| last + 1);
            for (at, list) in lists.iter().enumerate().skip(next).filter(|(_, list)| list.count_ones() > 1) {
                let items = set.items | list;
                if items.count_ones() as usize <= size {
                    grown.push(TightSet { chosen: [&set.chosen[..], &[at]].concat(), items });
                }
            }
        }
        sets = grown;
    }
    sets
}

/// A bit for each cell of the house that may take the digit.
fn place_bits(grid: &Candidates, house: &House, digit: Digit) -> u32 {
    house.cells.iter().enumerate().map(|(at, &cell)| u32::from(grid.at(cell).contains(digit)) << at).sum()
}

fn naked_and_hidden_sets(structure: &PuzzleStructure, grid: &Candidates, at: usize, size: usize) -> Vec<Step> {
    let house = &structure.houses[at];
    let cells_at = |positions: &[usize]| positions.iter().map(|&at| house.cells[at]).collect::<Vec<_>>();
    let by_cell: Vec<u32> = house.cells.iter().map(|&cell| grid.at(cell).bits()).collect();
    let by_digit: Vec<u32> = structure.shape().digits().map(|digit| place_bits(grid, house, digit)).collect();
    let naked = tight_sets(&by_cell, size).into_iter().map(|set| {
        let cells = cells_at(&set.chosen);
        let digits = DigitSet::from_bits(set.items);
        let removed = grid.routes(&structure.peers.seeing_all(&cells), digits);
        Step { houses: vec![at], removed, ..Step::new(Technique::NakedSet, cells, digits) }
    });
    let hidden = tight_sets(&by_digit, size).into_iter().map(|set| {
        let cells = cells_at(&set.item_positions());
        let digits: DigitSet = set.chosen.into_iter().map(Digit::from_index).collect();
        let removed = grid.routes(&cells, structure.every_digit() - digits);
        Step { houses: vec![at], removed, ..Step::new(Technique::HiddenSet, cells, digits) }
    });
    naked.chain(hidden).collect()
}

/// Two lines have the digit only in two lines across them, so it leaves the rest of those.
fn x_wings(structure: &PuzzleStructure, grid: &Candidates, digit: Digit) -> Vec<Step> {
    let shape = structure.shape();
    let digits = DigitSet::only(digit);
    let mut all = Vec::new();
    for (along, across) in [(UnitKind::Row, UnitKind::Column), (UnitKind::Column, UnitKind::Row)] {
        let position = |line| structure.houses.iter().rposition(|it| it.cells.iter().copied().eq(shape.cells_of(line)));
        let lines: Vec<usize> = shape.units(along).filter_map(position).collect();
        let crossings: Vec<u32> = lines.iter().map(|&line| place_bits(grid, &structure.houses[line], digit)).collect();
        for set in tight_sets(&crossings, 2) {
            let houses: Vec<usize> = set.chosen.iter().map(|&at| lines[at]).collect();
            let cells: Vec<Cell> =
                houses.iter().flat_map(|&at| grid.places(&structure.houses[at].cells, digit)).collect();
            let crossed =
                set.item_positions().into_iter().flat_map(|index| shape.cells_of(Unit { kind: across, index }));
            let others: Vec<Cell> = crossed.filter(|cell| !cells.contains(cell)).collect();
            let removed = grid.routes(&others, digits);
            all.push(Step { houses, removed, ..Step::new(Technique::XWing, cells, digits) });
        }
    }
    all
}
