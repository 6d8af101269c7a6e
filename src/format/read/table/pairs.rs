//! Names with their amounts on the line of their label: `Supply: A=25, B=35`.

use super::labels::{Role, role_of};
use super::numbers::is_number;

pub(super) struct LabelledPairs<'a> {
    pub label: &'a str,
    /// Each name, and its amount.
    pub pairs: Vec<(&'a str, &'a str)>,
}

/// `None` unless the whole line is a label and several pairs.
pub(super) fn of_line(line: &str) -> Option<LabelledPairs<'_>> {
    let (label, list) = line.split_once(':')?;
    // A comma without a space after it may stand within a number.
    let between = ["; ", ", ", ";", ","].into_iter().find(|between| list.contains(between))?;
    let pairs = list.trim_end().trim_end_matches('.').split(between).map(pair).collect::<Option<_>>()?;
    matches!(role_of(label), Some(Role::Supply | Role::Demand)).then_some(LabelledPairs { label: label.trim(), pairs })
}

fn pair(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let (name, amount) = ["=", ":", " - ", " – ", " "].into_iter().find_map(|sign| text.rsplit_once(sign))?;
    let is_pair = name.starts_with(char::is_alphabetic) && is_number(amount.trim()) && !is_number(text);
    is_pair.then_some((name.trim(), amount.trim()))
}
