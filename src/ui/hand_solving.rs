//! Working by hand, on the grid and beside it.

use ratatui::text::Span;

use super::Look;
use super::cell_mark::CellMark;
use crate::analysis;
use crate::app::{HandFeedback, HintStage, Tool, Workspace};
use crate::format::{count_of, list_of};
use crate::puzzle::{Cell, DigitSet, RuleKind, Symbols};
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{BAD, CORNER_MARK, ENTRY, FAINT, MARK, NOTABLE, RULE};
use crate::user_data::CellColour;

/// No cage of a 9x9 has more.
const MAX_COMBINATIONS: usize = 12;

pub(super) fn mark(feedback: &HandFeedback, cell: Cell) -> Option<CellMark> {
    matches!(feedback, HandFeedback::WrongEntries(cells) if cells.contains(&cell)).then_some(CellMark::new('x', BAD))
}

pub(super) fn describe(panel: &mut Panel, workspace: &Workspace, look: Look) {
    let left = workspace.shape().cell_count() - workspace.work.filled().clue_count();
    panel.text(format!("{} to fill", count_of(left as u64, "cell")));
    panel.gap();
    match workspace.hand_solving.tool() {
        Tool::Entries => panel.styled("Entries", ENTRY),
        Tool::CentreMarks => panel.styled("Centre marks", MARK),
        Tool::CornerMarks => panel.styled("Corner marks", CORNER_MARK),
        Tool::Colours => {
            for colour in (1..).map_while(CellColour::numbered) {
                let name = format!(" {} {}", colour.index() + 1, CellColour::NAMES[colour.index()]);
                panel.spans(vec![look.sample_of(colour), name.into()]);
            }
        }
    }
    describe_combinations(panel, workspace);
}

/// What the cursor's cage can still be, by the entries, the centre marks and the candidates.
fn describe_combinations(panel: &mut Panel, workspace: &Workspace) {
    let work = &workspace.work;
    let mut cages =
        work.puzzle.rules().of_kind(RuleKind::Cage).filter(|cage| cage.cells.contains(&workspace.focus.cursor));
    let Some((cage, sum)) = cages.find_map(|cage| Some((cage, cage.sum()?))) else { return };
    let filled = work.filled();
    let marked = |(&cell, values): (&Cell, DigitSet)| match work.marks_at(cell) {
        marks if marks.is_empty() || filled.get(cell).is_some() => values,
        marks => DigitSet::from_bits(marks.bits() & values.bits()),
    };
    let values: Vec<DigitSet> = cage.cells.iter().zip(analysis::values_of(&filled, &cage.cells)).map(marked).collect();
    let Some(sets) = analysis::combinations(&values) else { return };
    let word = |set: DigitSet| set.iter().map(|digit| workspace.symbols().name(digit)).collect::<Vec<_>>().join("+");
    let mut words: Vec<String> = sets.into_iter().filter(|&set| analysis::sum_of(set) == sum).map(word).collect();
    if words.len() > MAX_COMBINATIONS {
        words.splice(MAX_COMBINATIONS.., ["...".into()]);
    }
    panel.gap();
    match words.is_empty() {
        true => panel.styled(format!("Nothing left makes {sum}."), BAD),
        false => panel.spans(vec![Span::styled(format!("{sum} = "), RULE), words.join(" or ").into()]),
    }
}

/// "1 2 3, corner 9".
pub(super) fn list_marks(centre: DigitSet, corners: DigitSet, symbols: Symbols) -> String {
    let names = |digits: DigitSet| digits.iter().map(|digit| symbols.name(digit)).collect::<Vec<_>>().join(" ");
    match (centre.is_empty(), corners.is_empty()) {
        (_, true) => names(centre),
        (true, false) => format!("corner {}", names(corners)),
        (false, false) => format!("{}, corner {}", names(centre), names(corners)),
    }
}

pub(super) fn describe_feedback(panel: &mut Panel, feedback: &HandFeedback, stage: Option<&HintStage>) {
    panel.gap();
    match feedback {
        HandFeedback::WrongEntries(cells) => {
            panel.styled(format!("x {}", count_of(cells.len() as u64, "wrong entry")), BAD);
            panel.text(format!("No solution has what you put at {}.", list_of(cells.iter().map(Cell::to_string), 6)));
        }
        HandFeedback::WrongMarks(cells) => {
            panel.styled("Wrong marks", BAD);
            panel.text(format!(
                "No solution agrees with your marks at {}.",
                list_of(cells.iter().map(Cell::to_string), 6)
            ));
        }
        HandFeedback::Hint(..) => stage.into_iter().for_each(|HintStage { heading, text, .. }| {
            panel.styled(heading, FAINT);
            panel.styled(text, NOTABLE);
        }),
    }
}
