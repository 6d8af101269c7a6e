//! What a key of JSON says about its value: a setting, a rule, or something unknown that must be named.

use super::json_value::Json;
use crate::format::printable;
use crate::format::read::rule_names::extra_rule;
use crate::format::read::table::words_of;

/// Words that make a key a setting of the program that wrote it, whatever else they mention: `arrowKeys`, `showCages`.
const SETTING_WORDS: &str = "key keys show highlight color colors colour style theme font navigation sound fog fogofwar \
                             foglight metadata meta settings message autocheck timer zoom";

/// Words for a single number that describes a puzzle, and changes none of its solutions.
const DESCRIPTION_WORDS: &str = "id uid uuid guid hash size width height dimensions difficulty level rating grade score \
                                 time elapsed date created updated timestamp year seed version index number count clues \
                                 results status code hints mistakes";

/// Words for a key that holds rules, in whatever form.
const RULE_WORDS: &str = "rule rules ruleset constraint constraints";

/// Keys whose text, or list of texts, says what kind of puzzle it is.
const KIND_KEYS: [&str; 4] = ["kind", "type", "variant", "mode"];

fn has_word(key: &str, words: &str) -> bool {
    words_of(key).iter().any(|word| words.split(' ').any(|known| known == word))
}

pub(in crate::format::read) fn is_setting(key: &str) -> bool {
    has_word(key, SETTING_WORDS)
}

/// The extra rule that an object's own keys state.
pub(super) fn stated_rule(object: &Json) -> Option<&'static str> {
    let stated = object.entries().iter().filter(|(key, value)| value.is_set() && !is_setting(key));
    stated.into_iter().find_map(|(key, value)| match key.to_ascii_lowercase() {
        key if KIND_KEYS.contains(&key.as_str()) => mentioned_rule(value),
        key if key == "regions" || value.any(&|cell| cell.get("region").is_some()) => Some("jigsaw"),
        key => extra_rule(&key),
    })
}

fn mentioned_rule(value: &Json) -> Option<&'static str> {
    match value {
        Json::Text(text) => extra_rule(text),
        Json::List(items) => items.iter().find_map(mentioned_rule),
        Json::Object(_) => stated_rule(value),
        _ => None,
    }
}

/// A number, or a text that is one or names a cell.
pub(super) fn holds_numbers(value: &Json) -> bool {
    let is_cell = |part: &[u8]| matches!(part, [b'r' | b'R', b'0'..=b'9', b'c' | b'C', b'0'..=b'9']);
    match value {
        Json::Number(_) => true,
        Json::Text(text) if text.contains(char::is_alphabetic) => text.as_bytes().windows(4).any(is_cell),
        Json::Text(text) => text.contains(|c: char| c.is_ascii_digit()),
        Json::List(items) => items.iter().any(holds_numbers),
        Json::Object(entries) => entries.iter().any(|(key, value)| !is_known(key, value) && holds_numbers(value)),
        Json::Null | Json::Bool(_) => false,
    }
}

fn is_known(key: &str, value: &Json) -> bool {
    let is_single = |value: &Json| !matches!(value, Json::List(_));
    is_setting(key)
        || is_single(value) && value.entries().iter().all(|(_, it)| is_single(it)) && has_word(key, DESCRIPTION_WORDS)
}

/// The notice for a key that gave no part of the puzzle, if it may have been meant to.
pub(in crate::format::read) fn unused_key(key: &str, value: &Json) -> Option<String> {
    let name = printable(key, 30);
    if is_known(key, value) || ["title", "name"].iter().any(|known| key.eq_ignore_ascii_case(known)) {
        None
    } else if holds_numbers(value) {
        Some(format!("the numbers under \"{name}\" are not part of the puzzle, and were left out"))
    } else if let Some(rule) = mentioned_rule(value) {
        Some(format!("\"{name}\" speaks of an extra rule ({rule}), but only the clues were read"))
    } else {
        let holds_rules = has_word(key, RULE_WORDS) && value.is_set();
        holds_rules.then(|| format!("\"{name}\" may state an extra rule, but only the clues were read"))
    }
}
