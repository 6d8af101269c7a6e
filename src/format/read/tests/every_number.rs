//! Puzzles in every layout, with uneven spacing and stray words: each number is used, or brings a message.

use fastrand::Rng;
use test_support::puzzles::{TWELVE, UNIQUE};

use super::kinds;
use crate::format::{Options, Reader};
use crate::testing::{PROSE, seeded, with_one_number_changed};

/// Each puzzle with its title. `None` if there is any message.
fn read_in_silence(text: &str) -> Option<Vec<(String, Option<String>)>> {
    let mut reader = Reader::new(text.as_bytes(), Options::default());
    let documents: Vec<_> = reader.by_ref().collect::<Result<_, _>>().ok()?;
    let is_silent = reader.remarks().is_empty() && documents.iter().all(|document| document.notices.is_empty());
    is_silent.then(|| documents.into_iter().map(|it| (it.puzzle.clues().to_string(), it.metadata.title)).collect())
}

/// The layouts whose only numbers beside the grid are titles, labels and answers. An ID, a link's parameter or a
/// known key of JSON is a setting, and may change freely.
fn without_settings(puzzle: &str) -> Vec<String> {
    let settings = ["0123abcd", "550e84", "level=", "\"id\"", ":1:", "[State]", "<name>"];
    kinds(puzzle).into_iter().filter(|text| !settings.iter().any(|setting| text.contains(setting))).collect()
}

fn roughened(text: &str, random: &mut Rng) -> String {
    let mut prose = || {
        (0..random.usize(..4) / 2).map(|_| format!("{}\n\n", PROSE[random.usize(..PROSE.len())])).collect::<String>()
    };
    let above = prose();
    let below = prose();
    let uneven = |line: &str| match random.u8(..30) {
        0 => format!("{line} \n"),
        1 => line.replacen(',', ", ", 1) + "\n",
        2 if line.len() > 8 => format!("{line}  (see page 12)\n"),
        _ => format!("{line}\n"),
    };
    format!("{above}{}\n{below}", text.lines().map(uneven).collect::<String>())
}

#[test]
fn changing_any_one_number_changes_the_result_or_brings_a_message() {
    let layouts = [without_settings(UNIQUE), without_settings(TWELVE)].concat();
    let mut unnoticed = Vec::new();
    let mut silent = 0;
    for seed in 0..seeded(600).cases as usize {
        let mut random = Rng::with_seed(seed as u64);
        let text = roughened(&layouts[seed % layouts.len()], &mut random);
        let Some(before) = read_in_silence(&text) else { continue };
        silent += 1;
        assert!(matches!(&before[..], [(only, _)] if [UNIQUE, TWELVE].contains(&only.as_str())), "{text}");
        for changed in (0..8).filter_map(|_| with_one_number_changed(&text, &mut random)) {
            if read_in_silence(&changed).as_ref() == Some(&before) {
                unnoticed.push(format!("{text}\nand\n{changed}"));
            }
        }
    }
    assert!(silent > 100, "only {silent} texts were read without a message");
    assert!(
        unnoticed.is_empty(),
        "{} cases, such as:\n{}",
        unnoticed.len(),
        unnoticed[..unnoticed.len().min(4)].join("\n")
    );
}
