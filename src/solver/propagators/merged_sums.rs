//! Sums of several stated sums.
//!
//! Lines that run side by side cannot all take the high digits of a box, or all the low ones. So together they may have
//! far less room than each seems to have alone. Each sum in turn is joined by the others that add least to its room, and
//! the tightest result is kept.

use super::implied_sums::stated_sums;
use super::weighted_sum::{SumEquation, Term};
use crate::puzzle::{Puzzle, Shape, UnitKind};

/// These keep the work small beside that of an easy puzzle.
const MAX_STATED: usize = 24;
const MAX_MEMBERS: usize = 8;

/// A merged sum is of use if its room is under this many tenths of its first member's.
const MAX_ROOM_TENTHS: i32 = 16;

pub(super) fn of(blank: &Puzzle) -> Vec<SumEquation> {
    let shape = blank.shape();
    // The rule of 45 serves cages better.
    let is_cage = |sum: &SumEquation| {
        let mut distinct = blank.rules().conditions().iter().filter_map(|(_, condition)| condition.distinct());
        distinct.any(|cells| sum.terms.iter().all(|term| cells.contains(&shape.cell_at(term.cell))))
    };
    let stated: Vec<SumEquation> =
        stated_sums(blank).into_iter().filter(|sum| !is_cage(sum)).take(MAX_STATED).collect();
    let from = |first| [1, -1].map(|sign| tightest(first, sign, &stated, shape));
    let mut merged: Vec<SumEquation> = (0..stated.len()).flat_map(from).flatten().collect();
    merged.sort();
    merged.dedup();
    merged
}

fn tightest(first: usize, sign: i32, stated: &[SumEquation], shape: Shape) -> Option<SumEquation> {
    let room = |sum: &SumEquation| room(sum, sign, shape);
    let mut members = vec![first];
    let mut sum = stated[first].clone();
    let mut best = None;
    let mut least_room = room(&sum) * MAX_ROOM_TENTHS / 10;
    while members.len() < MAX_MEMBERS {
        let others = (0..stated.len()).filter(|other| !members.contains(other));
        let Some(other) = others.min_by_key(|&other| room(&sum.plus(&stated[other]))) else { break };
        let joined = sum.plus(&stated[other]);
        // The newcomer must lose most of its own room.
        if 5 * (room(&joined) - room(&sum)) > 2 * room(&stated[other]) {
            break;
        }
        sum = joined;
        members.push(other);
        if room(&sum) < least_room {
            least_room = room(&sum);
            best = Some(sum.clone());
        }
    }
    best
}

/// How far the sum times this sign could rise above its total, if only the units of one kind had no repeat.
fn room(sum: &SumEquation, sign: i32, shape: Shape) -> i32 {
    let mut terms: Vec<Term> = sum.terms.iter().map(|term| Term { weight: sign * term.weight, ..*term }).collect();
    terms.sort_by_key(|term| -term.weight.abs());
    let most = |&kind: &UnitKind| {
        let mut taken = [[0; 2]; Shape::MAX_SIZE];
        let value = |term: &Term| {
            let taken = &mut taken[shape.unit_of(kind, shape.cell_at(term.cell)).index][usize::from(term.weight > 0)];
            *taken += 1;
            term.weight * if term.weight > 0 { shape.size() as i32 + 1 - *taken } else { *taken }
        };
        terms.iter().map(value).sum::<i32>()
    };
    shape.unit_kinds().iter().map(most).min().unwrap_or(0) - sign * sum.total
}
