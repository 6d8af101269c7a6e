//! The lines around a puzzle that could pass for part of one.

use super::sheet::is_sheet_error;

pub(super) fn section_name(text: &str) -> Option<&str> {
    let name = text.strip_prefix('[')?.strip_suffix(']')?;
    (name.len() >= 4 && name.bytes().all(|byte| byte.is_ascii_alphabetic())).then_some(name)
}

/// The text of a comment line, or of a Markdown fence.
pub(super) fn comment(text: &str) -> Option<&str> {
    let text = text.trim_start_matches('"');
    ["#", "//", "%", "```"].iter().find_map(|start| text.strip_prefix(start)).filter(|_| !is_sheet_error(text))
}

/// A line that can only be a border. One of dashes alone may be a row of blanks, and is left to `block`.
pub(super) fn is_border(text: &str) -> bool {
    let is_drawn = text.chars().all(|c| "-=+|*_~.:'!#^ \t".contains(c));
    let has_dashes = ["--", "- -", ":-"].iter().any(|dashes| text.contains(dashes));
    is_drawn
        && (text.contains(['=', '~'])
            || text.contains("##")
            || (has_dashes && text.contains(['+', '.', ':', '\'', '*'])))
}

/// A number between ornaments: `--- 1 ---`.
fn is_banner(text: &str) -> bool {
    let [left, number, right] = text.split(' ').collect::<Vec<_>>()[..] else { return false };
    left == right && left.len() > 1 && number.len() < left.len()
}

/// `2026-01-05` or `05.01.2026`, whose separators are blanks too.
fn is_date(text: &str) -> bool {
    ['-', '.', '/'].into_iter().any(|separator| {
        let parts: Vec<&str> = text.split(separator).collect();
        let lengths: Vec<usize> = parts.iter().map(|part| part.len()).collect();
        let is_year = |part: &&str| part.len() == 4 && part.starts_with("20");
        matches!(lengths[..], [4, 2, 2] | [2, 2, 4])
            && parts.iter().all(|part| part.parse::<u16>().is_ok())
            && parts.iter().any(is_year)
    })
}

/// A word and a long ruled space: `Name: ________`, `Level ........ 3`.
fn is_caption(text: &str) -> bool {
    let is_word =
        |word: &str| word.len() > 2 && word.trim_end_matches(':').bytes().all(|byte| byte.is_ascii_alphabetic());
    let is_ruled = |word: &str| word.len() > 6 && word.bytes().all(|byte| b"._".contains(&byte));
    let ([first, second] | [first, second, _]) = text.split_whitespace().collect::<Vec<_>>()[..] else { return false };
    is_word(first) && is_ruled(second) && first.len() != second.len()
}

/// A checksum or an ID, too long for a row and too short for a puzzle with letters in it.
pub(super) fn is_hash(word: &str) -> bool {
    let letters = word.bytes().filter(u8::is_ascii_alphabetic).count();
    let is_hex = word.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-');
    (32..81).contains(&word.len()) && is_hex && letters >= 3 && word.contains(|c: char| c.is_ascii_digit())
}

/// The word "Solution" by itself, in any case and with any punctuation.
pub(super) fn is_solution_heading(text: &str) -> bool {
    text.trim_matches(|c: char| !c.is_alphanumeric()).eq_ignore_ascii_case("solution")
}

/// A title that is mostly digits and blanks.
pub(super) fn is_title(text: &str) -> bool {
    is_date(text) || is_banner(text) || is_caption(text)
}
