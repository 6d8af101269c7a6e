//! Digits that break a rule.

use super::{Cell, Digit, Puzzle, Shape, Symbols};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Clash {
    pub cells: Vec<Cell>,
    /// The digit, if the clash is that it stands twice.
    repeated: Option<Digit>,
    /// "row 1", "the arrow at r1c1".
    rule: String,
    /// Whether that is a place that cells can share.
    is_place: bool,
}

impl Clash {
    pub fn describe(&self, symbols: Symbols) -> String {
        let rule = &self.rule;
        let verb = if self.is_place { "share" } else { "break" };
        match (self.repeated, &self.cells[..]) {
            (Some(digit), [a, b]) => format!("the {}s at {a} and {b} {verb} {rule}", symbols.name(digit)),
            (_, [only]) => format!("{only} breaks {rule}"),
            (_, [a, b]) => format!("{a} and {b} break {rule}"),
            _ => format!("{rule} cannot hold"),
        }
    }
}

impl Puzzle {
    /// Pairs each repeat of a digit in a unit with its first appearance there, and then lists what breaks a variant
    /// rule. Cells that break two rules are listed once.
    pub fn clashes(&self) -> Vec<Clash> {
        let mut clashes = Vec::new();
        self.add_unit_clashes(&mut clashes);
        self.add_variant_clashes(&mut clashes);
        clashes
    }

    fn add_unit_clashes(&self, clashes: &mut Vec<Clash>) {
        let shape = self.shape();
        for unit in shape.unit_kinds().iter().flat_map(|&kind| shape.units(kind)) {
            let mut first = [None; Shape::MAX_SIZE];
            for cell in shape.cells_of(unit) {
                let Some(digit) = self.get(cell) else { continue };
                let cells = [*first[digit.index()].get_or_insert(cell), cell];
                if cells[0] != cell && clashes.iter().all(|clash| clash.cells != cells) {
                    clashes.push(Clash {
                        cells: cells.into(),
                        repeated: Some(digit),
                        rule: unit.to_string(),
                        is_place: true,
                    });
                }
            }
        }
    }

    fn add_variant_clashes(&self, clashes: &mut Vec<Clash>) {
        for (at, condition) in self.rules().conditions() {
            let rule = &self.rules().list()[*at];
            for cells in condition.broken_by(self.clues()) {
                if clashes.iter().all(|clash| clash.cells != cells) {
                    let repeated = condition.distinct().and(self.get(cells[0]));
                    clashes.push(Clash { cells, repeated, rule: rule.to_string(), is_place: !rule.cells.is_empty() });
                }
            }
        }
    }

    /// The cells that take part in a clash, in reading order.
    pub fn clashing_cells(&self) -> Vec<Cell> {
        let mut cells: Vec<Cell> = self.clashes().into_iter().flat_map(|clash| clash.cells).collect();
        cells.sort();
        cells.dedup();
        cells
    }
}
