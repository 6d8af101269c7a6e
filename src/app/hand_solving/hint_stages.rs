//! A hint in stages that each fit the panel: where to look, why, and only then the digit.

use super::hint_words::{HintWords, Passage, is_told_by_what_is_left};
use crate::analysis::{Hint, HintReason, House, Loss};
use crate::format::wrapped;
use crate::puzzle::{Cell, DigitSet};
use crate::transport::Route;
use crate::user_data::Work;

/// The room for a stage's text beside a grid with marks, on the smallest terminal.
const PANEL_WIDTH: usize = 18;
const PANEL_LINES: usize = 13;

pub(crate) struct HintStage {
    /// Such as "Hint, part 2 of 3".
    pub heading: String,
    pub text: String,
    pub lit: Vec<Cell>,
    /// The cells in which something is crossed off.
    pub crossed: Vec<Cell>,
    /// What the stages before this one crossed off. The last has none, as it has changed the marks themselves.
    earlier_losses: Vec<Loss>,
}

impl HintStage {
    pub(super) fn is_last(hint: &Hint, stage: usize, work: &Work) -> bool {
        stage + 1 >= stages(hint, work).len()
    }

    pub fn of(hint: &Hint, stage: usize, work: &Work) -> Self {
        let all = stages(hint, work);
        let heading = format!("Hint, part {} of {}", stage + 1, all.len());
        let earlier_losses = if stage + 1 < all.len() { losses_in_force(&all[..stage]) } else { Vec::new() };
        let Passage { text, lit, crossed, .. } = all.into_iter().nth(stage).unwrap_or_default();
        Self { heading, text, lit, crossed: crossed.iter().map(|loss| loss.cell).collect(), earlier_losses }
    }

    /// A cell's small digits. Where the hint has crossed something off, they are what it has left, even if the cell
    /// showed none.
    pub fn remaining(&self, cell: Cell, notes: DigitSet) -> DigitSet {
        self.earlier_losses.iter().rfind(|loss| loss.cell == cell).map_or(notes, |loss| loss.left)
    }
}

/// What these stages have crossed off for good, and then what the chain of an unfinished trial has.
fn losses_in_force(stages: &[Passage]) -> Vec<Loss> {
    let unfinished = stages.iter().rposition(|stage| !stage.crossed.is_empty()).map_or(0, |at| at + 1);
    let for_good = stages.iter().flat_map(|stage| &stage.crossed);
    for_good.chain(stages[unfinished..].iter().flat_map(|stage| &stage.supposed)).copied().collect()
}

/// The last one tells what was done to the grid. A hint that has no reason to give points at no place first.
fn stages(hint: &Hint, work: &Work) -> Vec<Passage> {
    let words = HintWords { puzzle: &work.puzzle, symbols: work.symbols };
    let Route { cell, digit } = hint.route;
    let mut all = Vec::from_iter(where_to_look(hint, &words));
    all.extend(hint.deductions.iter().flat_map(|deduction| fitted(words.explain(deduction))));
    if !has_said_what_is_left(hint) {
        all.push(Passage::new(why(hint), &[cell]));
    }
    let outcome = match hint.is_about_marks() {
        true => format!("The marks of {cell} are erased. Press u to have them back."),
        false => format!("{cell} is {}.", work.symbols.name(digit)),
    };
    all.push(Passage::new(outcome, &[cell]));
    all
}

/// Whether its last deduction ends with "r1c1 keeps only 9", which leaves no reason to give.
fn has_said_what_is_left(hint: &Hint) -> bool {
    let settles = |loss: &Loss| loss.cell == hint.route.cell && loss.left.len() == 1 && is_told_by_what_is_left(loss);
    hint.deductions.last().is_some_and(|last| last.losses.iter().any(settles))
}

fn where_to_look(hint: &Hint, words: &HintWords) -> Option<Passage> {
    let House { name, cells } = match (hint.deductions.first(), &hint.reason) {
        (Some(first), _) => words.place_of(first),
        (_, HintReason::HiddenSingle(house)) => house.clone(),
        (_, HintReason::NakedSingle) => House::all(words.puzzle).into_iter().find(|it| it.has(hint.route.cell))?,
        _ => return None,
    };
    Some(Passage::new(format!("Look at {name}."), &cells))
}

/// It leaves the digit for the last stage.
fn why(hint: &Hint) -> String {
    let cell = hint.route.cell;
    let now = if hint.deductions.is_empty() { "" } else { "now " };
    match &hint.reason {
        HintReason::HiddenSingle(House { name, .. }) => {
            format!("Hidden single: one digit of {name} {now}fits only in {cell}.")
        }
        HintReason::NakedSingle => format!("Naked single: {cell} {now}has only one candidate."),
        HintReason::OnlySolution => {
            format!("No technique that hints know gives a digit here. Press ! to take {cell} from CBC's solution.")
        }
        HintReason::OneSolution => format!(
            "The puzzle has several solutions, and hints find no digit that is forced. Press ! to take {cell} from one \
             that CBC found."
        ),
        HintReason::LostDigit => {
            format!("Your marks in {cell} leave out the right digit. Look at them again, or press ! to erase them.")
        }
        HintReason::MarksDisagree => {
            format!("No solution fits all your marks at once. Look again at those in {cell}, or press ! to erase them.")
        }
    }
}

/// The passages of one deduction in as few stages as hold them. Only one that is too long by itself is split.
fn fitted(passages: Vec<Passage>) -> Vec<Passage> {
    let mut stages: Vec<Passage> = Vec::new();
    for passage in passages {
        for lines in wrapped(&passage.text, PANEL_WIDTH).chunks(PANEL_LINES) {
            let part = Passage { text: lines.join(" "), ..passage.clone() };
            let has_room = |stage: &&mut Passage| {
                wrapped(&format!("{} {}", stage.text, part.text), PANEL_WIDTH).len() <= PANEL_LINES
            };
            match stages.last_mut().filter(has_room) {
                Some(stage) => stage.append(part),
                None => stages.push(part),
            }
        }
    }
    stages
}

#[cfg(test)]
mod tests {
    use test_support::puzzles::{SMALL, UNIQUE};

    use super::*;
    use crate::app::HandFeedback;
    use crate::testing::Editor;

    #[test]
    fn a_killer_is_easy_and_its_hints_name_combinations_and_the_rule_of_45_within_the_panel() {
        let mut editor = Editor::with(SMALL);
        editor.press("ekiller\ns").shows("logic (easy)").press("w");
        let mut told = String::new();
        while editor.app.workspace.work.entries.filled_count() < 12 {
            let workspace = &editor.press("!").app.workspace;
            let Some(HandFeedback::Hint(hint, stage)) = workspace.hand_solving.feedback() else { panic!() };
            let text = HintStage::of(hint, *stage, &workspace.work).text;
            assert!(wrapped(&text, PANEL_WIDTH).len() <= PANEL_LINES, "{text}");
            editor.shows(text.split(' ').next_back().unwrap());
            told += &text;
        }
        assert!(told.contains("in two cells is") && told.contains("Rule of 45") && !told.contains("more"), "{told}");
    }

    #[test]
    fn what_a_stage_crosses_off_is_gone_in_the_next_and_no_stage_repeats_it() {
        let mut editor = Editor::with(SMALL);
        editor.press("ekiller\nwv");
        let every_digit: DigitSet = editor.app.workspace.shape().digits().collect();
        let mut before: Option<HintStage> = None;
        let mut crossings = 0;
        for _ in 0..40 {
            let workspace = &editor.press("!").app.workspace;
            let Some(HandFeedback::Hint(hint, number)) = workspace.hand_solving.feedback() else { panic!() };
            let stage = HintStage::of(hint, *number, &workspace.work);
            if let Some(before) = before.filter(|_| *number > 0) {
                crossings += before.crossed.len();
                let has_shrunk =
                    |&cell| stage.remaining(cell, every_digit).len() < before.remaining(cell, every_digit).len();
                let is_last = HintStage::is_last(hint, *number, &workspace.work);
                assert!(is_last || before.crossed.iter().all(has_shrunk), "{}", before.text);
                let Route { cell, digit } = hint.route;
                let is_settled =
                    before.crossed == [cell] && before.text.ends_with(&format!("keeps only {}.", digit.value()));
                assert!(!is_settled || !stage.text.contains("single"), "{}", stage.text);
            }
            before = Some(stage);
        }
        assert!(crossings > 0);
    }

    #[test]
    fn what_a_trial_supposes_is_shown_only_until_it_ends() {
        let loss =
            |column| Loss { cell: Cell::at(0, column), lost: DigitSet::from_bits(1), left: DigitSet::from_bits(6) };
        let link = Passage { supposed: vec![loss(0)], ..Passage::default() };
        let end = Passage { crossed: vec![loss(1)], ..Passage::default() };
        let stages = [link.clone(), end, link];
        assert_eq!(losses_in_force(&stages[..1]), [loss(0)]);
        assert_eq!(losses_in_force(&stages[..2]), [loss(1)]);
        assert_eq!(losses_in_force(&stages), [loss(1), loss(0)]);
    }

    #[test]
    fn marks_that_have_lost_the_digit_are_told_first_and_the_digit_is_not() {
        let mut editor = Editor::with(".234341221434321");
        editor.press("wx2!").shows("Hint, part 1 of 2").shows("Your marks").press("!").shows("erased");
        assert!(!editor.app.workspace.work.has_handwork());
        Editor::with(UNIQUE).press("w!").lacks("Your marks");
    }
}
