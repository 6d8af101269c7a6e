//! What hints say, sentence by sentence.

use super::hint_words::HintWords;
use crate::analysis::{Deduction, Technique, any_solution, hint};
use crate::puzzle::{Cell, Puzzle, Symbols};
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
