//! A weighted sum. Its cells fall into parts that have one weight and cannot repeat, since such a part's total has
//! tight bounds and few combinations.

use super::sets::{self, LARGEST_LISTED};
use super::{Narrowing, Sight};
use crate::solver::incidence::bits;

#[derive(Debug)]
pub(super) struct Sum {
    parts: Vec<Part>,
    total: i32,
}

#[derive(Debug)]
struct Part {
    weight: i32,
    cells: Vec<usize>,
}

/// The positions of the lowest `count` bits.
fn below(count: i32) -> u32 {
    (1u64 << count.clamp(0, 32)).wrapping_sub(1) as u32
}

impl Part {
    /// The least and the most that its values can add up to. Each cell in turn takes its first digit that is free.
    fn bounds(&self, open: &[u32], size: usize) -> (i32, i32) {
        if let [only] = self.cells[..] {
            return (open[only].trailing_zeros() as i32 + 1, 32 - open[only].leading_zeros() as i32);
        }
        let (mut low, mut high, mut least, mut most) = (0u64, 0u64, 0, 0);
        for digits in self.cells.iter().map(|&cell| open[cell]) {
            let up = (!low & u64::MAX << digits.trailing_zeros()).trailing_zeros();
            let down = (!high & u64::MAX << (digits.leading_zeros() + size as u32 - 32)).trailing_zeros();
            (low, high) = (low | 1 << up, high | 1 << down);
            (least, most) = (least + up as i32 + 1, most + size as i32 - down as i32);
        }
        (least, most)
    }

    /// The same, times its weight.
    fn weighted(&self, (least, most): (i32, i32)) -> (i32, i32) {
        if self.weight > 0 {
            (self.weight * least, self.weight * most)
        } else {
            (self.weight * most, self.weight * least)
        }
    }

    /// Whether its weighted total can be this, as far as that is quickly seen.
    fn can_give(&self, amount: i32, open: &[u32]) -> bool {
        let value = amount / self.weight;
        amount % self.weight == 0
            && !matches!(self.cells[..], [only] if !(1..=32).contains(&value) || open[only] >> (value - 1) & 1 == 0)
    }
}

impl Sum {
    pub fn new(mut terms: Vec<(usize, i32)>, total: i32, sight: &Sight) -> Self {
        let mut parts = Vec::new();
        // The largest part that some cell and its sight give goes first.
        let grown = |terms: &[(usize, i32)], first: usize, weight: i32, seed: usize| {
            let mut cells = vec![first];
            for &(cell, _) in terms[seed..].iter().chain(&terms[..seed]).filter(|term| term.1 == weight) {
                cells.extend(cells.iter().all(|&other| sight.sees(cell, other)).then_some(cell));
            }
            Part { weight, cells }
        };
        while !terms.is_empty() {
            let seeds = (0..terms.len().min(100)).flat_map(|at| [at, terms.len() - 1].map(|seed| (at, seed)));
            let all = seeds.map(|(at, seed)| grown(&terms, terms[at].0, terms[at].1, seed));
            let Some(part) = all.rev().max_by_key(|part| part.cells.len()) else { break };
            terms.retain(|(cell, _)| !part.cells.contains(cell));
            parts.push(part);
        }
        Self { parts, total }
    }

    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|part| part.cells.iter().copied())
    }

    pub fn narrow(&self, open: &[u32], size: usize, sight: &Sight, found: &mut Vec<Narrowing>) {
        let (mut least, mut most, mut loose, mut loose_count) = (0, 0, [0; 2], 0);
        for (at, part) in self.parts.iter().enumerate() {
            let (low, high) = part.weighted(part.bounds(open, size));
            (least, most) = (least + low, most + high);
            if low != high {
                (loose[loose_count % 2], loose_count) = (at, loose_count + 1);
            }
        }
        if !(least..=most).contains(&self.total) {
            return found.extend(self.cells().take(1).map(|cell| (cell, 0)));
        }
        for (at, part) in
            self.parts.iter().enumerate().filter(|(_, it)| it.cells.iter().any(|&cell| !open[cell].is_power_of_two()))
        {
            let (low, high) = part.bounds(open, size);
            let (rise, fall) = ((self.total - least) / part.weight.abs(), (most - self.total) / part.weight.abs());
            let (rise, fall) = if part.weight > 0 { (rise, fall) } else { (fall, rise) };
            let (from, to) = (low.max(high - fall), high.min(low + rise));
            // With one other part left, each total must have its counterpart there.
            let other = loose
                .iter()
                .position(|&it| it == at)
                .filter(|_| loose_count == 2)
                .map(|place| &self.parts[loose[1 - place]]);
            let rest = other.map(|other| {
                self.total - least + part.weighted((low, high)).0 + other.weighted(other.bounds(open, size)).0
            });
            let fits = |&value: &i32| {
                other.zip(rest).is_none_or(|(other, rest)| other.can_give(rest - part.weight * value, open))
            };
            match part.cells[..] {
                [only] => {
                    let within = bits(open[only] & below(to) & !below(from - 1));
                    let kept = within.filter(|&digit| fits(&(digit as i32 + 1))).fold(0, |all, digit| all | 1 << digit);
                    found.extend((kept != open[only]).then_some((only, kept)));
                }
                _ if size > LARGEST_LISTED => part.narrow_by_bounds(from, to, open, found),
                _ if (from, to) == (low, high) && loose_count > 2 => {}
                _ => {
                    let sums = (from..=to).filter(fits);
                    let sets = sums.flat_map(|sum| sets::with_sum(size, part.cells.len(), sum as usize)).copied();
                    sets::narrow(&part.cells, sets, open, sight, found);
                }
            }
        }
    }
}

impl Part {
    /// For a grid that is too large for combinations.
    fn narrow_by_bounds(&self, from: i32, to: i32, open: &[u32], found: &mut Vec<Narrowing>) {
        let ends = |cell: usize| (open[cell].trailing_zeros() as i32 + 1, 32 - open[cell].leading_zeros() as i32);
        let (least, most) =
            self.cells.iter().map(|&cell| ends(cell)).fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1));
        for &cell in &self.cells {
            let kept = below(to - least + ends(cell).0) & !below(from - most + ends(cell).1 - 1);
            found.extend((open[cell] & !kept != 0).then_some((cell, kept)));
        }
    }
}
