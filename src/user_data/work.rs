//! The user's work: all that undo restores and the state directory keeps.

use crate::analysis;
use crate::format::{Document, Drawing, Metadata};
use crate::puzzle::{Cell, Digit, DigitSet, Grid, Puzzle, RuleKind, Shape, Symbols, UnitKind};
use crate::transport::{Perturbation, Route};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Work {
    pub puzzle: Puzzle,
    pub symbols: Symbols,
    pub metadata: Metadata,
    /// The user's own pins and bans.
    pub perturbation: Perturbation,
    /// Digits entered by hand, never on a clue.
    pub entries: Grid,
    /// For each cell in reading order: its centre marks, which are the digits that it may take.
    pub marks: Vec<DigitSet>,
    /// A corner mark says that a digit is in one of the cells of that box that have it.
    pub corner_marks: Vec<DigitSet>,
    pub colours: Vec<Option<CellColour>>,
}

/// A colour that a solver gives a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CellColour(u8);

impl CellColour {
    pub const NAMES: [&str; 4] = ["orange", "blue", "green", "pink"];

    /// They are numbered from 1, as their keys are.
    pub fn numbered(number: usize) -> Option<Self> {
        (1..=Self::NAMES.len()).contains(&number).then(|| Self(number as u8 - 1))
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl Work {
    pub fn new(puzzle: Puzzle, symbols: Symbols) -> Self {
        let shape = puzzle.shape();
        let marks = vec![DigitSet::default(); shape.cell_count()];
        Self {
            puzzle,
            symbols,
            metadata: Metadata::default(),
            perturbation: Perturbation::default(),
            entries: Grid::empty(shape),
            corner_marks: marks.clone(),
            marks,
            colours: vec![None; shape.cell_count()],
        }
    }

    pub fn empty(shape: Shape) -> Self {
        Self::new(Puzzle::empty(shape), Symbols::Digits)
    }

    /// A new puzzle under the same rules. The prose and the drawings of a variant describe those, so they stay.
    pub fn with_other_clues(&self, clues: &Grid) -> Self {
        let mut work = Self::new(self.puzzle.without_clues().with(clues), self.symbols);
        if !self.puzzle.rules().is_empty() {
            work.metadata = Metadata { title: None, author: None, ..self.metadata.clone() };
        }
        work
    }

    pub fn document(&self) -> Document {
        Document { metadata: self.metadata.clone(), ..Document::new(self.puzzle.clone(), self.symbols) }
    }

    /// A new clue takes the place of the cell's entry and marks.
    pub fn set_clue(&mut self, cell: Cell, digit: Option<Digit>) {
        self.puzzle.set(cell, digit);
        if digit.is_some() {
            self.entries.set(cell, None);
            *self.marks_at_mut(cell) = DigitSet::default();
            self.corner_marks[self.puzzle.shape().index_of(cell)] = DigitSet::default();
        }
    }

    pub fn set_clues(&mut self, clues: &Grid) {
        clues.shape().cells().for_each(|cell| self.set_clue(cell, clues.get(cell)));
    }

    /// Takes the variant rules of a puzzle of the same size, and its boxes. A line that was drawn along a rule goes with it.
    pub fn set_rules(&mut self, other: &Puzzle) {
        let traces_any = |drawing: &Drawing, puzzle: &Puzzle| puzzle.rules().list().iter().any(|it| drawing.traces(it));
        self.metadata.drawings.retain(|drawing| traces_any(drawing, other) || !traces_any(drawing, &self.puzzle));
        self.puzzle = other.without_clues().with(self.puzzle.clues());
        self.entries = self.entries.reshaped(other.shape());
    }

    /// An entry takes its digit out of its neighbours' marks.
    pub fn set_entry(&mut self, cell: Cell, digit: Option<Digit>) {
        self.entries.set(cell, digit);
        let Some(digit) = digit else { return };
        let neighbours: Vec<Cell> = self.puzzle.restricted_set(cell).collect();
        for neighbour in neighbours {
            self.strike_out(Route { cell: neighbour, digit });
        }
    }

    /// Takes a digit out of a cell's marks of both kinds.
    pub fn strike_out(&mut self, Route { cell, digit }: Route) {
        self.marks_at_mut(cell).remove(digit);
        self.corner_marks[self.puzzle.shape().index_of(cell)].remove(digit);
    }

    pub fn clear_handwork(&mut self) {
        self.entries = Grid::empty(self.puzzle.shape());
        self.marks.fill(DigitSet::default());
        self.corner_marks.fill(DigitSet::default());
        self.colours.fill(None);
    }

    pub fn has_corner_marks_or_colours(&self) -> bool {
        self.corner_marks.iter().any(|marks| !marks.is_empty()) || self.colours.iter().any(Option::is_some)
    }

    /// What the marks of the empty cells say: of each of these lists, a solution uses one route.
    pub fn claims(&self) -> Vec<Vec<Route>> {
        let filled = self.filled();
        let shape = filled.shape();
        let is_empty = |cell: &Cell| filled.get(*cell).is_none();
        let in_centre = |cell| self.marks_at(cell).iter().map(|digit| Route { cell, digit }).collect();
        let mut claims: Vec<Vec<Route>> = shape.cells().filter(is_empty).map(in_centre).collect();
        let boxes =
            shape.boxes().into_iter().flat_map(|_| shape.units(UnitKind::Box)).map(|it| shape.cells_of(it).collect());
        for area in boxes.chain(filled.rules().of_kind(RuleKind::Region).map(|region| region.cells.clone())) {
            for digit in shape.digits().filter(|&digit| area.iter().all(|&cell| filled.get(cell) != Some(digit))) {
                let has_mark = |cell: &Cell| is_empty(cell) && self.corner_marks[shape.index_of(*cell)].contains(digit);
                claims.push(area.iter().copied().filter(has_mark).map(|cell| Route { cell, digit }).collect());
            }
        }
        claims.retain(|claim| !claim.is_empty());
        claims
    }

    /// The clues and the entries together.
    pub fn filled(&self) -> Puzzle {
        self.puzzle.with(&self.entries)
    }

    /// Whether the clues and the entries fill the grid, and break no rule.
    pub fn is_solved(&self) -> bool {
        let filled = self.filled();
        filled.clues().is_full() && filled.clashes().is_empty()
    }

    pub fn marks_at(&self, cell: Cell) -> DigitSet {
        self.marks[self.puzzle.shape().index_of(cell)]
    }

    pub fn marks_at_mut(&mut self, cell: Cell) -> &mut DigitSet {
        &mut self.marks[self.puzzle.shape().index_of(cell)]
    }

    /// The small digits of each cell: its marks, or, `with_candidates`, its candidates until it has marks.
    pub fn notes(&self, with_candidates: bool) -> Vec<DigitSet> {
        let candidates = with_candidates.then(|| analysis::candidates(&self.filled()));
        let notes = |(at, marks): (usize, &DigitSet)| {
            candidates.as_ref().filter(|_| marks.is_empty()).map_or(*marks, |all| all[at])
        };
        self.marks.iter().enumerate().map(notes).collect()
    }

    pub fn has_handwork(&self) -> bool {
        !self.entries.is_blank()
            || self.marks.iter().any(|marks| !marks.is_empty())
            || self.has_corner_marks_or_colours()
    }

    pub fn is_blank(&self) -> bool {
        self.puzzle.is_empty() && self.perturbation.is_empty() && !self.has_handwork()
    }
}

impl From<&Document> for Work {
    fn from(document: &Document) -> Self {
        Self { metadata: document.metadata.clone(), ..Self::new(document.puzzle.clone(), document.symbols) }
    }
}
