//! A hint in stages: where to look, why, and only then the digit.

use crate::analysis::{Deduction, Hint, HintReason, House, Technique};
use crate::format::list_of;
use crate::puzzle::{Cell, DigitSet};
use crate::transport::{Constraint, CostMatrix, Route};
use crate::user_data::Work;

pub(crate) struct HintStage {
    /// Such as "Hint 2 of 3".
    pub heading: String,
    pub text: String,
    pub lit: Vec<Cell>,
    /// The cells in which something is crossed off.
    pub crossed: Vec<Cell>,
}

impl HintStage {
    /// Where to look, each deduction, the single, and the digit.
    fn count(hint: &Hint) -> usize {
        hint.deductions.len() + 3
    }

    pub(super) fn is_last(hint: &Hint, stage: usize) -> bool {
        stage + 1 == Self::count(hint)
    }

    pub fn of(hint: &Hint, stage: usize, work: &Work) -> Self {
        let heading = format!("Hint {} of {}", stage + 1, Self::count(hint));
        let Some(deductions_done) = stage.checked_sub(1) else {
            let houses = where_to_look(hint, work);
            let text = format!("Look at {}.", names(&houses));
            let lit = houses.into_iter().flat_map(|house| house.cells).collect();
            return Self { heading, text, lit, crossed: Vec::new() };
        };
        if let Some(deduction) = hint.deductions.get(deductions_done) {
            let text = explain(deduction, &hint.deductions[..stage], work);
            let crossed = deduction.removed.iter().map(|route| route.cell).collect();
            return Self { heading, text, lit: deduction.cells.clone(), crossed };
        }
        let Route { cell, digit } = hint.route;
        let text =
            if Self::is_last(hint, stage) { format!("{cell} is {}.", work.symbols.name(digit)) } else { why(hint) };
        Self { heading, text, lit: vec![cell], crossed: Vec::new() }
    }
}

fn where_to_look(hint: &Hint, work: &Work) -> Vec<House> {
    match (hint.deductions.first(), &hint.reason) {
        (Some(first), _) => first.houses.clone(),
        (_, HintReason::HiddenSingle(house)) => vec![house.clone()],
        _ => House::all(&work.puzzle).into_iter().find(|house| house.has(hint.route.cell)).into_iter().collect(),
    }
}

fn names(houses: &[House]) -> String {
    list_of(houses.iter().map(|house| house.name.clone()), 2)
}

/// It leaves the digit for the last stage.
fn why(hint: &Hint) -> String {
    let cell = hint.route.cell;
    let now = if hint.deductions.is_empty() { "" } else { "now " };
    match &hint.reason {
        HintReason::HiddenSingle(House { name, .. }) => {
            format!("Hidden single: one digit of {name} {now}fits only in {cell}.")
        }
        HintReason::NakedSingle => format!("Naked single: {cell} {now}has only one candidate."),
        HintReason::OnlySolution => {
            format!("No technique that hints know applies here, so {cell} will come from CBC's solution.")
        }
        HintReason::OneSolution => {
            format!("Nothing is forced: the puzzle has several solutions. {cell} will come from one that CBC found.")
        }
    }
}

fn explain(
    Deduction { technique, houses, cells, digits, removed }: &Deduction,
    so_far: &[Deduction],
    work: &Work,
) -> String {
    let symbols = work.symbols;
    let named = |digits: DigitSet| list_of(digits.iter().map(|digit| symbols.name(digit)), 4);
    let mut crossed: Vec<Cell> = removed.iter().map(|route| route.cell).collect();
    crossed.dedup();
    let [cells, crossed] = [cells, &crossed].map(|cells| list_of(cells.iter().map(Cell::to_string), 3));
    let set = if digits.len() == 2 { "pair" } else { "triple" };
    let digits = named(*digits);
    let unit = &houses[0].name;
    let cross_off = format!("Cross {} off {crossed}.", named(removed.iter().map(|route| route.digit).collect()));
    match technique {
        Technique::Variant(at) => {
            let rule = &work.puzzle.rules().list()[*at];
            let costs = CostMatrix::of(&work.filled());
            let is_crossed = |route| so_far.iter().any(|it| it.removed.contains(&route));
            let say = |routes: &[Route]| {
                let cell = routes[0].cell;
                let lost: DigitSet = routes.iter().map(|route| route.digit).collect();
                let left: DigitSet =
                    costs.candidates(cell).iter().filter(|&digit| !is_crossed(Route { cell, digit })).collect();
                if left.len() <= lost.len() {
                    format!("{cell} keeps only {}", symbols.names(left))
                } else {
                    format!("{cell} loses {}", symbols.names(lost))
                }
            };
            let changes = list_of(removed.chunk_by(|one, other| one.cell == other.cell).map(say), 4);
            format!("By {rule} ({}), {changes}.", work.puzzle.rules().meaning(rule))
        }
        Technique::LockedCandidates => {
            format!("Locked candidates: the {digits} of {unit} must be in {}. {cross_off}", names(&houses[1..]))
        }
        Technique::NakedSet => format!("Naked {set}: {cells} can only be {digits}. {cross_off}"),
        Technique::HiddenSet => format!("Hidden {set}: in {unit}, {digits} fit only in {cells}. {cross_off}"),
        Technique::XWing => {
            format!("X-wing: in {}, {digits} fits only at the corners {cells}. {cross_off}", names(houses))
        }
        Technique::Trial(emptied) => {
            let end = match emptied {
                None => "a rule broken".into(),
                Some(Constraint::Unit(unit, digit)) => format!("no place for {} in {unit}", symbols.name(*digit)),
                Some(Constraint::Demand(cell)) => format!("nothing for {cell}"),
                Some(Constraint::Supply(digit)) => format!("too few places for {}", symbols.name(*digit)),
            };
            format!("Trial: if {cells} were {digits}, what follows would leave {end}. Cross it off.")
        }
    }
}
