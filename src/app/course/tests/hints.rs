//! The hints on an answer of several numbers.

use super::*;

fn right_numbers(editor: &Editor) -> Vec<String> {
    let Question::Prediction(answer) = lesson(editor).step().question else { return Vec::new() };
    lesson(editor).exercise.fill(answer).split(' ').map(String::from).collect()
}

/// What the question calls each of the numbers that it asks for.
fn subjects(editor: &Editor) -> Vec<String> {
    let fill = |text| lesson(editor).exercise.fill(text);
    let items = |text| Vec::from_iter(fill(text).replace(" and ", ", ").split(", ").map(String::from));
    let row = || editor.app.workspace.shape().cells().filter(|cell| cell.row().to_string() == fill("{row}"));
    let is_blank = |&cell: &_| editor.app.workspace.work.puzzle.get(cell).is_none();
    match lesson(editor).step().id {
        "restricted" => items("{three-clues}"),
        "cost" => row().map(|cell| format!("at {cell}, and how")).collect(),
        "target" => items("{clues} clues, other plan"),
        "printed" => items("{swap}, {other-swap}").into_iter().step_by(2).collect(),
        "rule-count" => items("Sudoku, Latin square"),
        "pins" => items("{pins} pins, faults"),
        "count" => items("have 1, have 2, have 3, have 4"),
        "bound" => items("{bounds}"),
        "deceptive" => items("{optima}"),
        "open" => row().filter(is_blank).map(|cell| cell.to_string()).collect(),
        "single" => items("{three-cells}"),
        id => panic!("nothing checks {id}"),
    }
}

#[test]
fn the_hint_is_about_the_first_wrong_number_and_outlives_quitting() {
    for step in steps() {
        assert!(!step.hints.is_empty(), "{}", step.id);
    }
    for step in steps().filter(|step| matches!(step.question, Question::Prediction(_))) {
        let opened = at_step(step.id, 4);
        let right = right_numbers(&opened);
        for position in (0..right.len()).filter(|_| right.len() > 1) {
            let mut typed = right.clone();
            typed[position] = "77".into();
            typed[right.len() - 1] = "77".into();
            let mut editor = at_step(step.id, 4);
            miss(&mut editor);
            assert_fits(editor.press(&(typed.join(" ") + "\n")));
            let hint = lesson(&editor).hint().unwrap();
            assert!(hint.contains(&subjects(&opened)[position]), "number {position} of {}: {hint}", step.id);
            assert_eq!(lesson(&restarted(&editor)).hint(), Some(hint));
        }
    }
}
