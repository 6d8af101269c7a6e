//! The notices for what JSON or a program holds beside the table.

use std::collections::BTreeSet;

use super::tokens::CodeToken;
use crate::format::list_of;
use crate::format::read::container::json_keys::is_setting;
use crate::format::read::table::choice::{fields_left_out, unused_fields};
use crate::format::read::table::draft::Accepted;
use crate::format::read::table::fields::{Field, FieldKind};
use crate::format::read::table::join::position_of;
use crate::format::read::table::labels::words_of;
use crate::format::read::unused::{UnusedLines, has_digits};

/// Words for a key that describes the table, or whose text is read for the sense.
const KNOWN_WORDS: &str = "name title description id label author unit units currency schema version sense objective \
                           max min maximise maximize minimise minimize";

/// The lines with numbers that were not used, and the first that names a route.
pub(super) fn in_code(accepted: &Accepted, tokens: &[CodeToken]) -> Vec<String> {
    let mut lines = UnusedLines::default();
    unused_fields(accepted, scalars(tokens)).for_each(|field| lines.add(field.line));
    let texts: Vec<&Field> = fields_left_out(accepted, scalars(tokens)).filter(|it| !has_digits(&it.text)).collect();
    let is_route = |pair: &&[&Field]| {
        pair[0].line == pair[1].line
            && position_of(&accepted.draft.sources, pair[0]).is_some()
            && position_of(&accepted.draft.destinations, pair[1]).is_some()
    };
    let route = texts.windows(2).find(is_route).map(|pair| {
        format!(
            "what line {} says of the route from {} to {} was left out",
            pair[0].line,
            pair[0].shown(),
            pair[1].shown()
        )
    });
    lines.notice("the table").map(|notice| notice.cause).into_iter().chain(route).collect()
}

/// The keys with numbers that were not used, and the unknown keys with anything else.
pub(super) fn in_json(accepted: &Accepted, tokens: &[CodeToken]) -> Vec<String> {
    let keys: Vec<&Field> = tokens.windows(2).filter_map(as_key).collect();
    let key_of = |field: &Field| keys[..keys.partition_point(|key| key.ids.start <= field.ids.start)].last().copied();
    let name_of = |field: &Field| key_of(field).map_or(String::new(), Field::shown);
    let with_numbers: BTreeSet<String> = unused_fields(accepted, scalars(tokens)).map(name_of).collect();
    let is_unknown = |field: &&Field| key_of(field).is_some_and(|key| key.ids != field.ids && !is_known(&key.text));
    let words = fields_left_out(accepted, tokens.iter().filter_map(as_words)).filter(is_unknown);
    let with_words: BTreeSet<String> = words.map(name_of).filter(|name| !with_numbers.contains(name)).collect();
    let numbers =
        listed(&with_numbers).map(|keys| format!("numbers under {keys} are not part of the table, and were left out"));
    let others = listed(&with_words).map(|keys| format!("what stands under {keys} is not read, and was left out"));
    numbers.into_iter().chain(others).collect()
}

fn listed(names: &BTreeSet<String>) -> Option<String> {
    (!names.is_empty()).then(|| list_of(names.iter().map(|name| format!("\"{name}\"")), 4))
}

fn is_known(key: &str) -> bool {
    is_setting(key) || words_of(key).iter().any(|word| KNOWN_WORDS.split(' ').any(|known| known == word))
}

fn scalars(tokens: &[CodeToken]) -> impl Iterator<Item = &Field> {
    tokens.iter().filter_map(|token| if let CodeToken::Scalar(field) = token { Some(field) } else { None })
}

fn as_key(pair: &[CodeToken]) -> Option<&Field> {
    if let [CodeToken::Scalar(key), CodeToken::Sign(':')] = pair { Some(key) } else { None }
}

/// A text, `true` or `false`.
fn as_words(token: &CodeToken) -> Option<&Field> {
    match token {
        CodeToken::Scalar(field) | CodeToken::Name(field) if field.kind == FieldKind::Words => Some(field),
        _ => None,
    }
}
