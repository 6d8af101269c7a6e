//! What a digit does by hand: an entry, a centre mark, a corner mark or a colour, in every selected cell.

use crate::app::Context;
use crate::puzzle::{Cell, Digit, DigitSet};
use crate::user_data::{CellColour, Work};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tool {
    #[default]
    Entries,
    CentreMarks,
    CornerMarks,
    Colours,
}

impl Tool {
    /// The mode's name in the header, in full and in up to six letters.
    pub(in crate::app) fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Entries => ("by hand", "hand"),
            Self::CentreMarks => ("pencil", "pencil"),
            Self::CornerMarks => ("corners", "corner"),
            Self::Colours => ("colouring", "colour"),
        }
    }

    /// A mark or a colour that all the cells have already is taken away.
    pub(super) fn type_digit(self, digit: Digit, cx: &mut Context) {
        let old = cx.work.clone();
        let shape = cx.shape();
        let selected = cx.cells();
        let takes_it = |cell: &Cell| match self {
            Self::Colours => true,
            Self::Entries => old.puzzle.get(*cell).is_none(),
            Self::CentreMarks | Self::CornerMarks => old.puzzle.get(*cell).or(old.entries.get(*cell)).is_none(),
        };
        let cells: Vec<Cell> = selected.iter().copied().filter(takes_it).collect();
        let places: Vec<usize> = cells.iter().map(|&cell| shape.index_of(cell)).collect();
        match self {
            _ if cells.is_empty() => cx.say(refusal(selected[0], &old)),
            Self::Entries => cx.edit(|work| cells.into_iter().for_each(|cell| work.set_entry(cell, Some(digit)))),
            Self::CentreMarks => {
                // Candidates that are on show become the cell's marks, so that one can be struck out.
                let shown = old.notes(cx.focus.shows_candidates());
                cx.edit(|work| toggle(digit, &places, &shown, &mut work.marks));
            }
            Self::CornerMarks => cx.edit(|work| toggle(digit, &places, &old.corner_marks, &mut work.corner_marks)),
            Self::Colours => match CellColour::numbered(digit.value()) {
                None => cx.say(format!("The colours are 1 to {}.", CellColour::NAMES.len())),
                colour => {
                    let colour = colour.filter(|_| places.iter().any(|&at| old.colours[at] != colour));
                    cx.edit(|work| places.into_iter().for_each(|at| work.colours[at] = colour));
                }
            },
        }
    }

    /// Takes away one kind of thing: the first that any of the cells has. An entry lies on top of the marks.
    pub(super) fn erase(self, cx: &mut Context) {
        let first = if self == Self::Colours { self } else { Self::Entries };
        let cells = cx.cells();
        let without = |tool: Self| {
            let mut work = Work::clone(&cx.work);
            cells.iter().for_each(|&cell| tool.clear(cell, &mut work));
            work
        };
        let kinds = [first, self, Self::Entries, Self::CentreMarks, Self::CornerMarks, Self::Colours];
        match kinds.into_iter().map(without).find(|work| *work != *cx.work) {
            Some(erased) => cx.edit(|work| *work = erased),
            None if cx.work.puzzle.get(cells[0]).is_some() => cx.say(refusal(cells[0], &cx.work)),
            None => {}
        }
    }

    fn clear(self, cell: Cell, work: &mut Work) {
        let at = work.puzzle.shape().index_of(cell);
        match self {
            Self::Entries => work.set_entry(cell, None),
            Self::CentreMarks => work.marks[at] = DigitSet::default(),
            Self::CornerMarks => work.corner_marks[at] = DigitSet::default(),
            Self::Colours => work.colours[at] = None,
        }
    }
}

fn toggle(digit: Digit, places: &[usize], old: &[DigitSet], new: &mut [DigitSet]) {
    let all_have_it = places.iter().all(|&at| old[at].contains(digit));
    for &at in places {
        new[at] = old[at];
        if all_have_it { new[at].remove(digit) } else { new[at].insert(digit) }
    }
}

fn refusal(cell: Cell, work: &Work) -> String {
    match work.puzzle.get(cell) {
        Some(_) => format!("{cell} is a clue, and clues are locked. Press w to edit them."),
        None => format!("{cell} has an entry. Erase it first to make pencil marks there."),
    }
}
