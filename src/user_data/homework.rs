//! A homework as the teacher set it, and a student's copy with every try on it.

use serde::{Deserialize, Serialize};

use crate::format::table_to_csv;
use crate::tableau::{Marks, Outcome, Sign, Simplex, StartRule, Table, TableWork, Try};

/// Wrong tries past this many at one move are not kept. The move's mark has long been lost.
const MAX_MISSES: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct HomeworkId(pub u32);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Homework {
    /// Already printable.
    pub title: String,
    pub table: Table,
    pub rule: StartRule,
    pub is_closed: bool,
}

impl Homework {
    pub fn new(title: String, table: Table, rule: StartRule) -> Self {
        Self { title, table, rule, is_closed: false }
    }

    /// The seed of the copy for a seat. It follows from the seat's code, so a worksheet can be printed before the
    /// homework is set. This is the FNV-1a hash.
    pub fn seed_for(&self, seat_code: &str) -> u64 {
        let text = format!("{seat_code} {}", table_to_csv(&self.table));
        text.bytes().fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StudentCopy {
    pub table: Table,
    pub rule: StartRule,
    /// Nothing is ever taken off this list.
    pub tries: Vec<Try>,
    /// This student may go on though the homework is closed.
    pub is_reopened: bool,
    /// The time of the last try, in seconds since 1970.
    pub worked: Option<u64>,
}

impl StudentCopy {
    pub fn new(table: Table, rule: StartRule) -> Self {
        Self { table, rule, tries: Vec::new(), is_reopened: false, worked: None }
    }

    /// The table with the moves that were made in the first `count` tries.
    pub fn work_after(&self, count: usize) -> TableWork {
        let made = self.tries.iter().take(count).filter(|tried| tried.outcome != Outcome::Wrong);
        TableWork { moves: made.map(|tried| tried.wanted).collect(), ..TableWork::new(self.table.clone(), self.rule) }
    }

    /// `None` if a move does not fit the table, as only in a damaged file.
    pub fn simplex(&self) -> Option<Simplex> {
        self.work_after(usize::MAX).replay_in(Sign::default()).ok()
    }

    pub fn marks(&self) -> Marks {
        self.simplex().map(|simplex| Marks::of(&self.tries, &simplex)).unwrap_or_default()
    }

    /// Returns whether the try was kept: it must be what it says it is, on a table that is not finished.
    pub fn record(&mut self, tried: Try) -> bool {
        let Some(mut simplex) = self.simplex().filter(|simplex| simplex.next_move().is_some()) else { return false };
        let misses = self.tries.iter().rev().take_while(|earlier| earlier.outcome == Outcome::Wrong).count();
        let is_kept = match tried.outcome {
            Outcome::Wrong => misses < MAX_MISSES,
            Outcome::Right | Outcome::Shown => simplex.play(tried.wanted).is_ok(),
        };
        self.tries.extend(is_kept.then_some(tried));
        is_kept
    }
}

/// The one formula, for a homework and for a chapter: the share of the marks, in percent, to the nearest whole number.
pub(crate) fn score(earned: usize, possible: usize) -> usize {
    (200 * earned + possible).checked_div(2 * possible).unwrap_or(0)
}
