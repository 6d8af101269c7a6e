//! Puzzles in the spelling of another program: links, Solo's IDs, killer strings and HoDoKu's lines.

mod drawings;
mod hodoku;
pub(super) mod killer_strings;
mod lz_string;
mod solo;
pub(super) mod sudokumaker;
pub(super) mod sudokupad;
mod translation;

use super::container::json;
use super::rule_names::{extra_rule, refusal};
use super::unused::has_spare_numbers;
use super::{Found, Options, ParseError, one_line};
use lz_string::UnpackError;

/// What stands before the payload of a packed link.
const PACKED: [&str; 4] = ["?load=", "fpuzzles", "fpuz", "puzzle="];

/// How a payload starts when it holds a JSON object.
const PACKED_JSON: &str = "N4Ig";

/// What stands before a payload in SudokuPad's own format, and how that starts. Its JSON may have bare keys.
const SUDOKUPAD_PACKED: [&str; 2] = ["scl", "ctc"];
const PACKED_BRACE: &str = "N4";

/// How a link to SudokuPad ends before that prefix.
const SUDOKUPAD_PATHS: [&str; 5] = ["sudokupad.app/", "crackingthecryptic.com/", "/sudoku/", "/puzzle/", "puzzleid="];

/// In characters. A shorter word after such a prefix is the name of a puzzle on a server.
const SHORTEST_PAYLOAD: usize = 40;

/// Links whose puzzle is kept on a server.
const SHORT_LINKS: [&str; 3] = ["f-puzzles.com/?id=", "sudokupad.app/", "crackingthecryptic.com/sudoku/"];

/// The words of a line that are searched for a second puzzle.
const MAX_WORDS: usize = 32;

/// `None` if the line has none of them. As in a data set, a line has one puzzle.
pub(super) fn read(number: usize, text: &str, options: Options) -> Option<Found> {
    // Most lines are only cells.
    if !text.bytes().any(|byte| matches!(byte, b':' | b'=' | b'#' | b'+' | b'N')) {
        return None;
    }
    let text = &*killer_strings::closed_up(text);
    let mut found = read_first(number, text, options)?;
    if let [Ok(document)] = &mut found[..]
        && text.trim().contains([' ', '\t'])
    {
        let read =
            |word| read_first(number, word, options).unwrap_or_else(|| one_line::long_words(number, word, options));
        let mut others = text.split_whitespace().take(MAX_WORDS).flat_map(read).flatten();
        if others.any(|other| other.puzzle != document.puzzle && !other.puzzle.clues().is_full()) {
            document.notices.push("the line has more than one puzzle, and only one was read; give each a line".into());
        }
        // Spaces within a packed link stand for its plus signs.
        document.usage.has_spare_numbers = has_spare_numbers(text.split(' ').filter(|word| word.len() < 10), None);
    }
    Some(found)
}

pub(super) fn has_short_link(text: &str) -> bool {
    SHORT_LINKS
        .iter()
        .any(|start| text.split_once(start).is_some_and(|(_, name)| name.starts_with(char::is_alphanumeric)))
}

/// Without the punctuation of the sentence around it.
fn unwrapped(word: &str) -> &str {
    let is_mark = |c| "\"'`*()<>,;!?".contains(c);
    let word = word.trim_matches(is_mark);
    word.strip_suffix('.').unwrap_or(word).trim_matches(is_mark)
}

/// Whether a packed puzzle starts in the text.
pub(super) fn has_payload(text: &str) -> bool {
    text.contains(PACKED_JSON)
        || SUDOKUPAD_PACKED.iter().any(|prefix| text.contains(&format!("{prefix}{PACKED_BRACE}")))
}

/// The text from a payload on, if one follows this prefix of SudokuPad's.
fn payload_after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    text.match_indices(prefix).find_map(|(at, _)| {
        let before = &text[..at];
        let payload = &text[at + prefix.len()..];
        let is_long = payload.chars().take(SHORTEST_PAYLOAD).filter(|&c| is_in_payload(c)).count() == SHORTEST_PAYLOAD;
        let is_packed = payload.starts_with(PACKED_BRACE);
        let is_in_link = SUDOKUPAD_PATHS.iter().any(|path| before.ends_with(path));
        let starts_word = !before.ends_with(is_in_payload);
        (is_in_link && (is_packed || is_long) || starts_word && is_packed && is_long).then_some(payload)
    })
}

fn is_in_payload(c: char) -> bool {
    c.is_ascii_alphanumeric() || "+/%".contains(c)
}

/// A format that we know by its host or its prefix, and do not read.
fn unread_format(text: &str) -> Option<&'static str> {
    if text.contains("penpa") && (text.contains("&p=") || text.contains("#p=") || text.contains("?p=")) {
        Some("a link from Penpa+")
    } else {
        payload_after(text, "scf").map(|_| "a link in SudokuPad's scf format")
    }
}

fn read_first(number: usize, text: &str, options: Options) -> Option<Found> {
    if let Some(format) = unread_format(text) {
        let cause = format!("this is {format}, which is not read; export it as f-puzzles JSON, or type its clues in");
        return Some(vec![Err(ParseError::at(number, cause))]);
    } else if let Some(payload) = SUDOKUPAD_PACKED.iter().find_map(|prefix| payload_after(text, prefix)) {
        let read = unpack(&unescaped(payload)).and_then(|text| sudokupad::read_text(&text, options));
        return Some(json::on_line(number, read));
    } else if let Some(found) = killer_strings::read(number, text, options) {
        return Some(vec![found]);
    }
    if let Some(at) = text.find("://").or(text.find(PACKED_JSON)) {
        let start = text[..at].rfind([' ', '\t', '"', '(', '<', '\'', ',']).map_or(0, |before| before + 1);
        if let Some(found) = link(number, &unescaped(&text[start..]), options) {
            return Some(found);
        }
    }
    let mut words = text.split_whitespace().filter(|_| text.contains([':', '#'])).map(unwrapped);
    let found = words.find_map(|word| solo::read(number, word, options));
    found.or_else(|| text.contains([':', '+']).then(|| hodoku::read(number, text, options))?).map(|found| vec![found])
}

/// `text` starts with the link, and may go on after it.
fn link(number: usize, text: &str, options: Options) -> Option<Found> {
    let refuse = |cause: String| Some(vec![Err(ParseError::at(number, cause))]);
    let is_payload = |&at: &usize| at == 0 || PACKED.iter().any(|start| text[..at].ends_with(start));
    if let Some(payload) = text.find(PACKED_JSON).filter(is_payload).map(|at| &text[at..]) {
        return unpack(payload).map_or_else(refuse, |text| Some(json::read_text(number, &text, options)));
    }
    if text.contains("sudokumaker.app/") && text.contains("puzzle=") {
        return refuse("this SudokuMaker link is cut short or damaged; copy it again".into());
    }
    let link = text.split([' ', '\t', '"', ')', '>', '\'']).next()?;
    if let Some(found) = solo::read(number, unwrapped(link), options) {
        return Some(vec![found]);
    }
    let path = link.split_once("://")?.1.split_once(['/', '?'])?.1;
    let mut found = one_line::long_words(number, &path.replace(['?', '#'], " "), options);
    found.iter_mut().flatten().for_each(|document| document.metadata.title = None);
    match extra_rule(path) {
        _ if found.is_empty() => None,
        Some(rule) => refuse(refusal("this link", rule)),
        None => Some(found),
    }
}

/// The error is a cause.
fn unpack(payload: &str) -> Result<String, String> {
    // A web server reads a plus as a space.
    lz_string::unpack(&payload.replace(' ', "+")).map_err(|error| match error {
        UnpackError::TooLarge => format!("this link unpacks past the limit of {} MiB", lz_string::LARGEST >> 20),
        UnpackError::Cut => "this link is cut short; copy all of it, on one line".into(),
        UnpackError::Damaged => "this link is cut short or damaged; copy it again".into(),
    })
}

fn unescaped(text: &str) -> String {
    let mut parts = text.split('%');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| match part.get(..2).and_then(|code| u8::from_str_radix(code, 16).ok()) {
        Some(byte @ b' '..=b'~') => text + char::from(byte).encode_utf8(&mut [0; 4]) + &part[2..],
        _ => text + "%" + part,
    })
}
