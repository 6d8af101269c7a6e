//! Marks for a table that is worked by hand: one for each move that is right at the first try.

use serde::{Deserialize, Serialize};

use super::{Cost, Move, Simplex, Stage};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Outcome {
    Right,
    Wrong,
    /// The student asked for the move.
    Shown,
}

/// A move that a student made, or tried to make.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Try {
    pub outcome: Outcome,
    pub wanted: Move,
    /// The amount, price or theta that was typed with it.
    pub number: Option<Cost>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Marks {
    pub earned: usize,
    /// The moves so far.
    pub moves: usize,
    /// Those, and the moves that the method needs from here.
    pub possible: usize,
    /// Wrong tries at the next move.
    pub misses: usize,
}

impl Marks {
    /// `simplex` is where the tries have led.
    pub fn of(tries: &[Try], simplex: &Simplex) -> Self {
        let mut marks = Self::default();
        for tried in tries.iter().filter(|tried| is_marked(tried.wanted)) {
            if tried.outcome == Outcome::Wrong {
                marks.misses += 1;
            } else {
                marks.earned += usize::from(tried.outcome == Outcome::Right && marks.misses == 0);
                marks.moves += 1;
                marks.misses = 0;
            }
        }
        let mut simplex = simplex.clone();
        let rest = std::iter::from_fn(|| simplex.next_single_move().filter(|&next| simplex.play(next).is_ok()));
        Self { possible: marks.moves + rest.filter(|&next| is_marked(next)).count(), ..marks }
    }

    pub fn is_finished(self) -> bool {
        self.moves == self.possible
    }
}

/// Either line may be crossed out, so that choice earns nothing.
fn is_marked(played: Move) -> bool {
    !matches!(played, Move::Cross(_))
}

impl Simplex {
    /// The method's next move as a student makes it: one price, or one corner of the loop.
    pub fn next_single_move(&self) -> Option<Move> {
        match self.stage() {
            Stage::Pricing(..) => Some(Move::Price),
            Stage::Tracing => self.table().routes().map(Move::Corner).find(|&corner| self.check(corner).is_ok()),
            _ => self.next_move(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::read_table;
    use crate::tableau::StartRule;

    #[test]
    fn only_a_move_that_is_right_at_the_first_try_earns_its_mark() {
        let table = read_table(&b"8,6,30\n4,9,45\n35,40"[..]).unwrap().table;
        let mut simplex = Simplex::new(table, StartRule::Northwest);
        // Three shipments, three prices, the entering route, three corners, theta, three prices, and the verdict.
        assert_eq!(Marks::of(&[], &simplex), Marks { earned: 0, moves: 0, possible: 15, misses: 0 });
        let mut tries = Vec::new();
        for outcomes in [&[Outcome::Right][..], &[Outcome::Wrong, Outcome::Right], &[Outcome::Shown]] {
            let wanted = simplex.advance().unwrap();
            tries.extend(outcomes.iter().map(|&outcome| Try { outcome, wanted, number: None }));
        }
        tries.push(Try { outcome: Outcome::Wrong, wanted: Move::Price, number: None });
        assert_eq!(Marks::of(&tries, &simplex), Marks { earned: 1, moves: 3, possible: 15, misses: 1 });
    }
}
