//! A setter's findings, on the grid and beside it.

use super::cell_mark::CellMark;
use crate::analysis::{Mistake, Symmetry};
use crate::app::{Finding, RepairWords, Workspace, describe_clue};
use crate::format::{count_of, list_of};
use crate::puzzle::{Cell, Puzzle};
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{BAD, FAINT, GOOD, NOTABLE, STRONG};

pub(super) fn mark(finding: &Finding, cell: Cell, puzzle: &Puzzle) -> Option<CellMark> {
    match finding {
        Finding::Repairs { all, shown, .. } => match all[*shown].mistake {
            Mistake::SkippedKey(at) => (at == cell).then_some(CellMark::new('>', BAD)),
            Mistake::DoubledKey(at, _) => (at == cell).then_some(CellMark::new('<', BAD)),
            Mistake::WrongSum(at, _) | Mistake::SpareRule(at) => {
                puzzle.rules().list()[at].cells.contains(&cell).then_some(CellMark::new('x', BAD))
            }
            Mistake::WrongValues | Mistake::Swapped(..) | Mistake::SpareClues => {
                (all[*shown].puzzle.get(cell) != puzzle.get(cell)).then_some(CellMark::new('x', BAD))
            }
        },
        Finding::SpareClues { cells, rules } => (cells.contains(&cell)
            || rules.iter().any(|&at| puzzle.rules().list()[at].cells.first() == Some(&cell)))
        .then_some(CellMark::new('-', NOTABLE)),
        Finding::AddedClues(cells) => cells.contains(&cell).then_some(CellMark::new('+', NOTABLE)),
        Finding::PossibleValues(_) => None,
    }
}

pub(super) fn describe(panel: &mut Panel, workspace: &Workspace, finding: &Finding) {
    let name_clues = |cells: &[Cell]| list_of(cells.iter().map(|&cell| describe_clue(cell, &workspace.work)), 6);
    let counted = |cells: &[Cell], noun| count_of(cells.len() as u64, noun);
    panel.gap();
    match finding {
        Finding::Repairs { all, shown, is_complete } => {
            let words = RepairWords {
                all,
                is_complete: *is_complete,
                typed: &workspace.work.puzzle,
                symbols: workspace.symbols(),
            };
            describe_repair(panel, &words, *shown);
        }
        Finding::PossibleValues(values) => {
            let varying = values.iter().filter(|values| values.len() > 1).count();
            let fixed = values.len() - varying - workspace.work.puzzle.clue_count();
            panel.text(format!("The same in every solution: {}.", count_of(fixed as u64, "cell")));
            panel.gap();
            panel.text(format!("Varying: {}. Some solution has each small digit.", count_of(varying as u64, "cell")));
        }
        Finding::SpareClues { cells, rules } if cells.is_empty() && rules.is_empty() => {
            let what = if workspace.work.puzzle.rules().is_empty() { "clue" } else { "clue, cage, line or dot" };
            panel.text(format!("No {what} is spare: without any one of them, there are several solutions."))
        }
        Finding::SpareClues { cells, rules } => {
            let counts =
                [(cells.len(), "spare clue"), (rules.len(), "spare rule")].into_iter().filter(|&(count, _)| count > 0);
            panel
                .styled(format!("- {}", list_of(counts.map(|(count, noun)| count_of(count as u64, noun)), 2)), NOTABLE);
            panel.text("Any one of them can go, and the solution stays unique.");
            panel.gap();
            panel.text(list_of(rules.iter().map(|&at| workspace.work.puzzle.rules().list()[at].to_string()), 5));
        }
        Finding::AddedClues(cells) => {
            panel.styled(format!("{} added, marked +", counted(cells, "clue")), NOTABLE);
            let subject = if cells.len() == 1 { "It" } else { "Each" };
            panel.text(format!("{subject} is needed: {}.", name_clues(cells)));
        }
    }
}

fn describe_repair(panel: &mut Panel, words: &RepairWords, shown: usize) {
    let all = words.all;
    let correction = &all[shown];
    panel.styled(format!("Repair {} of {}{}", shown + 1, all.len(), if words.is_complete { "" } else { "+" }), STRONG);
    panel.styled(format!("{}.", words.describe(correction, 5)), BAD);
    panel.gap();
    match correction.is_unique {
        true => panel.styled("That leaves one solution.", GOOD),
        false => panel.text("That leaves several solutions."),
    }
    if let Some(alternatives) = words.alternatives(correction) {
        panel.text(format!("{alternatives}."));
    }
    let unique = all.iter().filter(|correction| correction.is_unique).count();
    if (1..all.len()).contains(&unique) {
        panel.styled(format!("Repairs with a unique solution are listed first ({unique} of {}).", all.len()), FAINT);
    }
}

pub(super) fn describe_symmetry(panel: &mut Panel, workspace: &Workspace) {
    if workspace.authoring.symmetry() != Symmetry::None {
        let wanted = workspace
            .shape()
            .cells()
            .filter(|&cell| workspace.authoring.is_uneven(cell, &workspace.work.puzzle))
            .count()
            / 2;
        let state = if wanted == 0 {
            "holds".into()
        } else {
            format!("wants {}. Fill each shaded blank, or erase its partner", count_of(wanted as u64, "more clue"))
        };
        panel.gap();
        panel.text(format!("The {} symmetry {state}.", workspace.authoring.symmetry().name()));
    }
}
