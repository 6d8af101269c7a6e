//! Fair copies of a table, one for each student.
//!
//! A copy keeps the names, the size, the forbidden routes and the kind of imbalance. Each cost and amount moves up or
//! down by about a quarter, in the tidy steps that the teacher's own numbers have. Such a draw is then worked by the
//! starting rule, and is kept only if it is as hard as the original: within one pivot of it, and degenerate only if the
//! original is. Otherwise it is drawn again.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::{Decimal, Simplex, StartRule, Table};

/// The most sources, and the most destinations. Nobody works a larger table by hand.
pub(crate) const MAX_COPIED_LINES: usize = 12;

/// A table can be varied if `TRIAL_COPIES` different ones come of `TRIAL_DRAWS` draws.
const TRIAL_COPIES: usize = 12;
const TRIAL_DRAWS: usize = 2000;

/// For one copy. After the trial, needing more is less likely than a fault of the machine.
const MAX_DRAWS: usize = 50_000;

/// Of this many fair draws, one with exactly the original's pivots is taken if there is one.
const TRIES_FOR_SAME_PIVOTS: usize = 8;

/// Numbers that are on average fewer steps than this from 0 get finer steps, or they could hardly move.
const FEWEST_STEPS: i64 = 8;

/// In steps. Even the smallest costs move, so that copies differ. An amount of one or two steps stays as it is.
const LEAST_COST_REACH: i64 = 1;
const LEAST_AMOUNT_REACH: i64 = 0;

/// Makes the copies of one table.
pub(crate) struct Copier {
    original: Table,
    rule: StartRule,
    difficulty: Difficulty,
    cost_step: Decimal,
    /// `None` in an assignment problem, whose amounts stay 1.
    amount_step: Option<Decimal>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Difficulty {
    pub pivots: usize,
    /// Some route of a basis ships nothing, at the start or after a pivot.
    pub is_degenerate: bool,
    pub is_feasible: bool,
}

impl Difficulty {
    pub fn of(table: &Table, rule: StartRule) -> Self {
        let mut simplex = Simplex::new(table.clone(), rule);
        let mut is_degenerate = false;
        while simplex.advance().is_some() {
            is_degenerate |= simplex.table().routes().any(|route| simplex.shipment(route) == Some(Decimal::ZERO));
        }
        Self { pivots: simplex.pivots(), is_degenerate, is_feasible: simplex.total().m == Decimal::ZERO }
    }
}

impl Copier {
    /// The error says why the table cannot be varied.
    pub fn new(original: &Table, rule: StartRule) -> Result<Self, String> {
        let sizes = [original.sources.len(), original.destinations.len()];
        if sizes.iter().any(|size| !(2..=MAX_COPIED_LINES).contains(size)) {
            let [height, width] = sizes;
            return Err(format!("it is {height}x{width}, and homework has 2 to {MAX_COPIED_LINES} rows and columns"));
        }
        let costs: Vec<Decimal> = original.costs.iter().flatten().flatten().copied().collect();
        let amounts: Vec<Decimal> = original.sources.iter().chain(&original.destinations).map(|(_, it)| *it).collect();
        if costs.iter().all(|&cost| cost == Decimal::ZERO) {
            return Err("all its costs are 0".into());
        } else if [original.total_supply(), original.total_demand()].contains(&Decimal::ZERO) {
            return Err("it has nothing to ship".into());
        }
        let difficulty = Difficulty::of(original, rule);
        if !difficulty.is_feasible {
            return Err("it has no feasible plan".into());
        }
        let amount_step = amounts.iter().any(|&amount| amount != Decimal::ONE).then(|| tidy_step(&amounts));
        let copier = Self { original: original.clone(), rule, difficulty, cost_step: tidy_step(&costs), amount_step };
        if copier.passes_trial() {
            Ok(copier)
        } else {
            Err("other numbers of that size seldom give a feasible table with as many pivots".into())
        }
    }

    pub fn pivots(&self) -> usize {
        self.difficulty.pivots
    }

    fn passes_trial(&self) -> bool {
        let mut random = Rng::with_seed(0);
        let mut copies: Vec<Table> = Vec::new();
        (0..TRIAL_DRAWS).any(|_| {
            let copy = self.draw(&mut random).filter(|copy| !copies.contains(copy));
            copies.extend(copy);
            copies.len() == TRIAL_COPIES
        })
    }

    /// The same seed gives the same copy, within one release.
    pub fn copy(&self, seed: u64) -> Option<Table> {
        let mut random = Rng::with_seed(seed);
        let mut fair = (0..MAX_DRAWS).filter_map(|_| self.draw(&mut random)).take(TRIES_FOR_SAME_PIVOTS).peekable();
        let first = fair.peek()?.clone();
        fair.find(|copy| Difficulty::of(copy, self.rule).pivots == self.pivots()).or(Some(first))
    }

    /// `None` if this draw is no fair copy.
    fn draw(&self, random: &mut Rng) -> Option<Table> {
        let mut copy = self.original.clone();
        for cost in copy.costs.iter_mut().flatten().flatten() {
            *cost = moved(*cost, self.cost_step, LEAST_COST_REACH, random)?;
        }
        if let Some(step) = self.amount_step {
            for (_, amount) in copy.sources.iter_mut().chain(&mut copy.destinations) {
                *amount = moved(*amount, step, LEAST_AMOUNT_REACH, random)?;
            }
            self.restore_imbalance(&mut copy, step, random)?;
        }
        let difficulty = Difficulty::of(&copy, self.rule);
        let is_fair = difficulty.is_feasible
            && difficulty.pivots.abs_diff(self.difficulty.pivots) <= 1
            && (self.difficulty.is_degenerate || !difficulty.is_degenerate);
        (is_fair && copy.costs != self.original.costs).then_some(copy)
    }

    /// Makes the copy balance if the original does, or else leaves it about as much over or short. Each amount takes a
    /// share of the difference, by the room that it has left to move in.
    fn restore_imbalance(&self, copy: &mut Table, step: Decimal, random: &mut Rng) -> Option<()> {
        let surplus = |table: &Table| table.total_supply() - table.total_demand();
        let excess =
            (surplus(copy) - moved(surplus(&self.original), step, LEAST_AMOUNT_REACH, random)?).count_of(step)?;
        let supplies = copy.sources.iter_mut().zip(&self.original.sources).map(|pair| (pair, -excess.signum()));
        let demands = copy.destinations.iter_mut().zip(&self.original.destinations).map(|pair| (pair, excess.signum()));
        let mut movables = Vec::new();
        for (((_, amount), (_, original)), direction) in supplies.chain(demands) {
            let sizes = sizes_near(original.count_of(step)?, LEAST_AMOUNT_REACH);
            let bound = if direction > 0 { sizes.end() } else { sizes.start() };
            let room = i128::from(bound.abs_diff(amount.count_of(step)?));
            movables.push(Movable { amount, step: step.repeated(direction), room });
        }
        random.shuffle(&mut movables);
        share_out(excess.unsigned_abs().into(), movables)
    }
}

/// An amount that may take up to `room` more of this step, which is negative if it must go down.
struct Movable<'a> {
    amount: &'a mut Decimal,
    step: Decimal,
    room: i128,
}

/// `None` if the amounts have no room for so many steps.
fn share_out(mut steps: i128, movables: Vec<Movable>) -> Option<()> {
    let mut room_left: i128 = movables.iter().map(|movable| movable.room).sum();
    if steps > room_left {
        return None;
    }
    for Movable { amount, step, room } in movables.into_iter().filter(|movable| movable.room > 0) {
        let share = steps * room / room_left;
        *amount = Some(*amount + step.repeated(share.try_into().ok()?)).filter(|it| it.is_within_limits())?;
        steps -= share;
        room_left -= room;
    }
    Some(())
}

/// The largest of 1 and 5 times a power of ten that divides them all, and leaves them room to move. Whole numbers stay
/// whole.
fn tidy_step(numbers: &[Decimal]) -> Decimal {
    let steps = (-9..9).rev().flat_map(|power| [5, 1].map(|times| Decimal::power_of_ten(power).repeated(times)));
    let mut dividing = steps.filter(|&step| numbers.iter().all(|number| number.count_of(step).is_some())).peekable();
    let largest = dividing.peek().copied().unwrap_or(Decimal::ONE);
    let has_room = |step: Decimal| {
        let total: i128 =
            numbers.iter().filter_map(|number| number.count_of(step)).map(|it| i128::from(it.abs())).sum();
        total >= i128::from(FEWEST_STEPS) * numbers.len() as i128
    };
    dividing.find(|&step| has_room(step) || step == Decimal::ONE || largest < Decimal::ONE).unwrap_or(largest)
}

/// What a size may become, in steps: about a quarter less or more, and never over a third, unless `least_reach` is.
/// Only 0 is ever 0.
fn sizes_near(size: i64, least_reach: i64) -> RangeInclusive<i64> {
    let reach = ((size + 1) / 4).max(least_reach);
    if size == 0 { 0..=0 } else { (size - reach).max(1)..=size + reach }
}

/// It keeps its sign. `None` past a table's limits.
fn moved(number: Decimal, step: Decimal, least_reach: i64, random: &mut Rng) -> Option<Decimal> {
    let steps = number.count_of(step)?;
    let size = random.i64(sizes_near(steps.abs(), least_reach));
    Some(step.repeated(size * steps.signum())).filter(|number| number.is_within_limits())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::read_table;

    fn table(text: &str) -> Table {
        read_table(text.as_bytes()).unwrap().table
    }

    #[test]
    fn copies_keep_the_story_and_the_difficulty_and_differ_in_their_numbers() {
        for (text, step) in [
            (",X,Y,Z,supply\nA,8,6,10,35\nB,9,12,13,50\nC,14,9,16,40\ndemand,45,20,60,", "1"),
            ("0.25,0.15,-,350\n0.2,0.35,0.1,600\n325,300,275", "5"),
            ("80,215,1000\n100,108,1300\n102,68,1200\n2300,1400", "100"),
            ("2,4,5,2,1000\n3,1,3,2,4000\n500,900,1800,200", "100"),
            ("15,10,9,1\n9,15,10,1\n10,12,8,1\n1,1,1", "1"),
        ] {
            let original = table(text);
            let kind = |table: &Table| table.total_supply().cmp(&table.total_demand());
            let forbidden = |table: &Table| table.costs.concat().iter().map(Option::is_none).collect::<Vec<_>>();
            for rule in StartRule::ALL {
                let copier = Copier::new(&original, rule).unwrap();
                let before = Difficulty::of(&original, rule);
                let copies: Vec<Table> = (0..15).map(|seed| copier.copy(seed).unwrap()).collect();
                for (at, copy) in copies.iter().enumerate() {
                    let after = Difficulty::of(copy, rule);
                    assert!(after.pivots.abs_diff(before.pivots) <= 1 && after.is_degenerate <= before.is_degenerate);
                    assert_eq!((kind(copy), forbidden(copy)), (kind(&original), forbidden(&original)));
                    assert!(*copy != original && !copies[..at].contains(copy));
                    let lines = |table: &Table| [table.sources.clone(), table.destinations.clone()].concat();
                    for ((name, amount), (known, first)) in lines(copy).into_iter().zip(lines(&original)) {
                        assert!(name == known && amount.count_of(step.parse().unwrap()).is_some(), "{copy:?}");
                        assert!((amount.to_f64() / first.to_f64() - 1.0).abs() < 0.34, "{first} became {amount}");
                    }
                }
                assert_eq!(copier.copy(3).as_ref(), Some(&copies[3]));
            }
        }
    }

    #[test]
    fn a_table_that_cannot_be_varied_is_refused_with_the_reason() {
        for (text, reason) in [
            ("1,2,5\n2,3", "it is 1x2"),
            ("0,0,5\n0,0,5\n4,6", "all its costs are 0"),
            ("1,-,2\n1,-,2\n2,2", "no feasible plan"),
            ("1,2,0\n3,4,0\n0,0", "nothing to ship"),
        ] {
            let refusal = Copier::new(&table(text), StartRule::Northwest).err().unwrap();
            assert!(refusal.contains(reason), "{refusal}");
        }
    }
}
