//! A hint in stages: where to look, why, and only then the digit.

use crate::analysis::{Deduction, Hint, Reason, Technique};
use crate::app::{Work, list_of};
use crate::puzzle::{Cell, DigitSet, Symbols, Unit};
use crate::transport::Constraint;

pub(crate) struct Stage {
    /// Such as "Hint 2 of 3".
    pub heading: String,
    pub text: String,
    pub lit: Vec<Cell>,
    /// The cells in which something is crossed off.
    pub crossed: Vec<Cell>,
}

impl Stage {
    /// Where to look, each deduction, the single, and the digit.
    fn count(hint: &Hint) -> usize {
        hint.deductions.len() + 3
    }

    pub(super) fn is_last(hint: &Hint, stage: usize) -> bool {
        stage + 1 == Self::count(hint)
    }

    pub fn of(hint: &Hint, stage: usize, work: &Work) -> Self {
        let (shape, cell) = (work.clues.shape(), hint.route.cell);
        let heading = format!("Hint {} of {}", stage + 1, Self::count(hint));
        let (text, lit, crossed) = match stage.checked_sub(1).map(|at| hint.deductions.get(at)) {
            None => {
                let units = match (hint.deductions.first(), hint.reason) {
                    (Some(first), _) => first.units.clone(),
                    (_, Reason::Single(Constraint::Rule(unit, _))) => vec![unit],
                    _ => shape.rules().last().map(|&rule| shape.unit_of(rule, cell)).into_iter().collect(),
                };
                (
                    format!("Look at {}.", names(&units)),
                    units.iter().flat_map(|&unit| shape.cells_of(unit)).collect(),
                    Vec::new(),
                )
            }
            Some(Some(deduction)) => {
                let crossed = deduction.removed.iter().map(|route| route.cell).collect();
                (explain(deduction, work.symbols), deduction.cells.clone(), crossed)
            }
            _ if Self::is_last(hint, stage) => {
                (format!("{cell} is {}.", work.symbols.name(hint.route.digit)), vec![cell], Vec::new())
            }
            _ => (why(hint), vec![cell], Vec::new()),
        };
        Self { heading, text, lit, crossed }
    }
}

fn names(units: &[Unit]) -> String {
    list_of(units.iter().map(Unit::to_string), 2)
}

/// It leaves the digit for the last stage.
fn why(hint: &Hint) -> String {
    let (cell, now) = (hint.route.cell, if hint.deductions.is_empty() { "" } else { "now " });
    match hint.reason {
        Reason::Single(Constraint::Rule(unit, _)) => {
            format!("Hidden single: one digit of {unit} {now}fits only in {cell}.")
        }
        Reason::Single(_) => format!("Naked single: {cell} {now}has only one candidate."),
        Reason::OnlySolution => {
            format!("No technique that hints know applies here, so {cell} will come from CBC's solution.")
        }
        Reason::OneSolution => {
            format!("Nothing is forced: the puzzle has several solutions. {cell} will come from one that CBC found.")
        }
    }
}

fn explain(Deduction { technique, units, cells, digits, removed }: &Deduction, symbols: Symbols) -> String {
    let named = |digits: DigitSet| list_of(digits.iter().map(|digit| symbols.name(digit)), 4);
    let mut crossed: Vec<Cell> = removed.iter().map(|route| route.cell).collect();
    crossed.dedup();
    let [cells, crossed] = [cells, &crossed].map(|cells| list_of(cells.iter().map(Cell::to_string), 3));
    let (set, digits, unit) = (if digits.len() == 2 { "pair" } else { "triple" }, named(*digits), units[0]);
    let cross_off = format!("Cross {} off {crossed}.", named(removed.iter().map(|route| route.digit).collect()));
    match technique {
        Technique::LockedCandidates => {
            format!("Locked candidates: the {digits} of {unit} must be in {}. {cross_off}", names(&units[1..]))
        }
        Technique::NakedSet => format!("Naked {set}: {cells} can only be {digits}. {cross_off}"),
        Technique::HiddenSet => format!("Hidden {set}: in {unit}, {digits} fit only in {cells}. {cross_off}"),
        Technique::XWing => {
            format!("X-wing: in {}, {digits} fits only at the corners {cells}. {cross_off}", names(units))
        }
        Technique::Trial(emptied) => {
            let end = match emptied {
                Constraint::Rule(unit, digit) => format!("no place for {} in {unit}", symbols.name(*digit)),
                Constraint::Demand(cell) => format!("nothing for {cell}"),
                Constraint::Supply(digit) => format!("too few places for {}", symbols.name(*digit)),
            };
            format!("Trial: if {cells} were {digits}, the singles that follow would leave {end}. Cross it off.")
        }
    }
}
