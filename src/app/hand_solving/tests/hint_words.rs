//! What hints say, sentence by sentence.

use crate::analysis::{Deduction, Technique, any_solution, hint};
use crate::app::hand_solving::hint_words::HintWords;
use crate::puzzle::{Cell, Puzzle, Rule, RuleKind, Rules, Shape, Symbols};
use crate::solver::Problem;
use crate::testing::parsed;

/// Its next hint needs a trial.
const WITH_TRIALS: &str = "....3.1.229.....5...1.42.7..64.2.5......95.1.9..7..2......7.6..83.1.9......2.....";

/// The deductions of the next hint, each with its words.
fn told(puzzle: &Puzzle) -> Vec<(Deduction, String)> {
    let problem = Problem::new(puzzle.clone(), true);
    let solution = any_solution(&problem).unwrap().unwrap();
    let words = HintWords { puzzle, symbols: Symbols::default() };
    let with_words = |deduction: Deduction| {
        let texts: Vec<String> = words.explain(&deduction).into_iter().map(|passage| passage.text).collect();
        (deduction, texts.join(" "))
    };
    hint(&problem, &solution, &[], Cell::FIRST).unwrap().unwrap().deductions.into_iter().map(with_words).collect()
}

#[test]
fn a_trial_names_every_cell_in_which_it_crosses_something_off() {
    let mut trials = told(&parsed(WITH_TRIALS));
    trials.retain(|(deduction, _)| deduction.technique == Technique::Trial);
    assert!(!trials.is_empty());
    for (trial, text) in trials {
        let mut losses = trial.chain.iter().flat_map(|link| &link.losses);
        assert!(text.contains("With that, ") && losses.all(|loss| text.contains(&loss.cell.to_string())), "{text}");
    }
}

/// The words of the next hint on a 6x6 with these first rows, and a rule on the first cells of row 1.
fn told_of(kind: RuleKind, length: usize, number: Option<u32>, rows: &str) -> String {
    let puzzle = parsed(&format!("{rows:.<36}"));
    let shape: Shape = puzzle.shape();
    let rule = Rule::new(kind, shape.cells().take(length).collect::<Vec<_>>(), number);
    let puzzle = puzzle.with_rules(Rules::new(shape, [rule]).unwrap());
    told(&puzzle).into_iter().map(|(_, text)| text).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_line_says_what_it_allows_by_itself_and_which_other_cells_narrow_that() {
    let by_room = told_of(RuleKind::Thermometer, 5, None, "......1");
    assert!(by_room.contains("so it can only be 1 or 2. So r1c1, which had 2 to 6, keeps only 2."), "{by_room}");
    let by_neighbour = told_of(RuleKind::Thermometer, 3, None, "..3");
    assert!(by_neighbour.contains("Here r1c3 is 3."), "{by_neighbour}");
}

#[test]
fn a_sandwich_says_where_its_crusts_can_stand() {
    let text = told_of(RuleKind::Sandwich, 6, Some(2), "1");
    assert!(text.contains("Here r1c1 is 1. The candidates let its 1 and 6 stand only at r1c1 and r1c3."), "{text}");
}
