//! Whether the words around a table say that its numbers are profits.

use super::ReadTable;
use super::advice::IF_PROFITS;
use super::labels::{Role, role_of, words_of};
use crate::format::printable;

/// How the words start.
const MAXIMISE_STEMS: [&str; 5] = ["maximis", "maximiz", "maximier", "максимиз", "最大化"];
const PROFIT_STEMS: [&str; 9] =
    ["profit", "revenue", "earning", "gewinn", "bénéfice", "beneficio", "lucro", "прибыл", "利润"];
const CONTRARY_STEMS: [&str; 4] = ["minim", "loss", "lost", "миним"];
const MINIMISE_STEMS: [&str; 2] = ["minimis", "minimiz"];
const NEGATIONS: [&str; 5] = ["not", "no", "non", "never", "t"];

fn starts_with_any(word: &str, stems: &[&str]) -> bool {
    stems.iter().any(|stem| word.starts_with(stem))
}

/// A cell, or the part of a line between two delimiters.
struct Phrase<'a> {
    text: &'a str,
    words: Vec<String>,
}

impl Phrase<'_> {
    fn has(&self, stems: &[&str]) -> bool {
        self.words.iter().any(|word| starts_with_any(word, stems))
    }

    /// It says to maximise, or is a label such as "Profit per unit".
    fn is_plain(&self) -> bool {
        let subject = self.words.iter().find(|word| !matches!(word.as_str(), "unit" | "net" | "max" | "maximum"));
        let has_figure = self.text.split_whitespace().any(super::numbers::is_number);
        let is_label = subject.is_some_and(|word| starts_with_any(word, &PROFIT_STEMS)) && !has_figure;
        let is_negated = self.words.iter().any(|word| NEGATIONS.contains(&word.as_str()));
        (self.has(&MAXIMISE_STEMS) || is_label) && !is_negated
    }

    fn speaks_of_costs(&self) -> bool {
        let is_cost = |word: &String| {
            role_of(word) == Some(Role::Cost) && !word.starts_with("profit") && !word.starts_with("matri")
        };
        self.has(&CONTRARY_STEMS) || self.words.iter().any(is_cost)
    }
}

/// Whether these words occur, and only as a switch that is off: `"maximize": false`.
fn is_switched_off(text: &str, stems: &[&str]) -> bool {
    let words: Vec<String> = text.split(|c: char| !c.is_alphabetic()).flat_map(words_of).collect();
    let mut places = (0..words.len()).filter(|&at| starts_with_any(&words[at], stems)).peekable();
    places.peek().is_some() && places.all(|at| words.get(at + 1).is_some_and(|next| next == "false"))
}

/// Maximises if `text` plainly says so and nowhere speaks of costs. Any other word of profit only gets a notice.
pub(super) fn take_from_words(read: &mut ReadTable, text: &str) {
    let is_off = is_switched_off(text, &MAXIMISE_STEMS);
    if !read.table.maximises && !is_off && is_switched_off(text, &MINIMISE_STEMS) {
        read.table.maximises = true;
        read.notices.push("this sets minimising to false, so its numbers are profits and are maximised".into());
    }
    let is_name = |text: &str| read.table.sources.iter().chain(&read.table.destinations).any(|(name, _)| name == text);
    let texts = text.split(['\n', '\t', ',', ';', '|', '<', '>']).map(|text| text.trim_matches([' ', '"', '#', '*']));
    let phrases: Vec<Phrase> = texts
        .filter(|text| text.contains(char::is_alphabetic) && !is_name(text))
        .map(|text| Phrase { text, words: text.split_whitespace().flat_map(words_of).collect() })
        .collect();
    let hint = phrases.iter().find(|phrase| !is_off && phrase.has(&MAXIMISE_STEMS) || phrase.has(&PROFIT_STEMS));
    let Some(hint) = hint.filter(|_| !read.table.maximises) else { return };
    let plain = phrases
        .iter()
        .find(|phrase| phrase.is_plain())
        .filter(|_| !is_off && !phrases.iter().any(Phrase::speaks_of_costs));
    let quoted = printable(plain.unwrap_or(hint).text, 60);
    read.table.maximises = plain.is_some();
    read.notices.push(match plain {
        Some(_) => format!(
            "this says \"{quoted}\", so its numbers are profits and are maximised; if they are costs, say so in a title"
        ),
        None => format!("this says \"{quoted}\", but its numbers were taken as costs; {}", IF_PROFITS.command_line),
    });
}
