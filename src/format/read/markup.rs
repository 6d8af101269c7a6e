//! Makes a line plain enough to read: ordinary characters, no comment and no markup.

use std::borrow::Cow;

use super::token::{Token, TokenKind};
use crate::format::printable::is_invisible;

/// Whether a line is a title, an author or prose as we write them. Such a line is taken exactly as it stands.
pub(super) fn is_labelled_comment(line: &str) -> bool {
    ["#D ", "#A ", "#C "].iter().any(|label| line.starts_with(label))
}

/// Replaces what word processors, terminals and other keyboards put in place of ASCII.
/// Upright borders become `|` and the other borders `=`.
pub(super) fn plain(line: String) -> String {
    if line.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\t')) || is_labelled_comment(&line) {
        return line;
    }
    let mut plain = String::with_capacity(line.len());
    let mut chars = line.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            // A colour code, from the captured output of another program.
            '\x1B' if chars.next_if_eq(&'[').is_some() => drop(chars.find(|c| ('@'..='~').contains(c))),
            '\x1A' | '\u{FE0F}' | '\u{20E3}' => {}
            '│' | '┃' | '║' | '┆' | '┇' | '┊' | '┋' | '╎' | '╏' | '¦' => plain.push('|'),
            '\u{2500}'..='\u{257F}' => plain.push('='),
            '·' | '•' | '∙' | '⋅' | '・' | '□' | '⬜' | '⬛' | '。' => plain.push('.'),
            '…' => plain.push_str("..."),
            '‐'..='―' | '−' => plain.push('-'),
            '×' => plain.push('x'),
            '“' | '”' | '„' | '«' | '»' => plain.push('"'),
            '‘' | '’' => plain.push('\''),
            '！'..='～' => plain.extend(char::from_u32(c as u32 - '！' as u32 + '!' as u32)),
            _ if is_invisible(c) => {}
            _ if c.is_whitespace() && c != '\t' => plain.push(' '),
            _ => plain.push(c),
        }
    }
    plain
}

/// What a spreadsheet shows for a failed formula, which is no comment.
const SHEET_ERRORS: [&str; 7] = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!"];

/// Whether a line's `#` signs are blanks: a digit stands between two of them, or nothing but digits stands beside one.
fn has_hash_blanks(text: &str) -> bool {
    let is_cells = |part: &str| part.chars().all(|c| matches!(c, '1'..='9' | ' ' | '\t' | ',' | ';' | '|' | '"'));
    // A row may have a number or a label before it.
    let label = text
        .find('#')
        .and_then(|first| text[..first].find([':', '.', ')', '-']).filter(|&at| text[at + 1..].starts_with(' ')));
    let parts: Vec<&str> = text[label.filter(|&at| at < 8).map_or(0, |at| at + 1)..].split('#').collect();
    let inner = parts.get(1..parts.len() - 1).unwrap_or_default();
    inner.iter().any(|part| is_cells(part) && part.contains(|c: char| c.is_ascii_digit()))
        || parts.iter().all(|part| is_cells(part)) && (!inner.is_empty() || text.len() <= 60)
}

/// A line before its comment, and the comment without its sign. A Markdown fence counts as one.
pub(super) fn split_comment(text: &str) -> (&str, Option<&str>) {
    let start = text.trim_start_matches([' ', '\t', '"']);
    if let Some(comment) =
        start.strip_prefix('%').or(start.strip_prefix("```").filter(|rest| !rest.contains('`') && rest.len() < 9))
    {
        return ("", Some(comment));
    }
    let hash = text.find('#').filter(|&at| !SHEET_ERRORS.iter().any(|error| text[at..].starts_with(error)));
    let is_title = start.starts_with("#D ")
        || start.strip_prefix("# ").is_some_and(|it| it.chars().take(2).all(char::is_alphabetic));
    let hash = hash.filter(|&at| !text[..at].contains("://") && (is_title || !has_hash_blanks(text)));
    let slashes = text.find("//").filter(|&at| !text[..at].ends_with(':'));
    match hash.into_iter().chain(slashes).min() {
        Some(at) => (text[..at].trim_end_matches([' ', '"']), Some(text[at..].trim_start_matches(['#', '/']))),
        None => (text, None),
    }
}

/// What programs print around each number of a list.
const WRAPPERS: [&str; 6] = ["Some(", "np.int64(", "np.int32(", "np.int8(", "np.uint8(", "np.float64("];

/// Takes out the markup that could pass for cells: escapes, emphasis, a list's numbering, and quoted blanks.
pub(super) fn without_markup(text: &str) -> Cow<'_, str> {
    let mut text = Cow::from(without_numbering(without_stamp(text)));
    let is_code = text.contains(['[', '{', '(']);
    let escapes = ["\\_", "\\*", "\\.", "\\-", "\\|", "\\#"];
    if text.contains('\\') {
        text = escapes.iter().fold(text.replace("\\n", " "), |text, escape| text.replace(escape, &escape[1..])).into();
    }
    if text.contains('&') {
        text = without_latex(&text).unwrap_or_else(|| text.replace("&nbsp;", " ")).into();
    }
    if let Some(wrapper) = WRAPPERS.into_iter().find(|wrapper| is_code && text.contains(wrapper)) {
        let unwrapped = |part: &str| part.replacen(')', "", 1);
        let (first, rest) = text.split_once(wrapper).unwrap_or_default();
        text = (first.to_owned() + &rest.split(wrapper).map(unwrapped).collect::<String>()).into();
    }
    // The signs of a block comment, unless other stars show that they are blanks. An `=` ends a run of cells.
    if text.contains("/*")
        && text.contains([',', '{', '['])
        && text.matches('*').count() == 2 * text.matches("*/").count()
    {
        text = text.replace("/*", " = ").replace("*/", " = ").into();
    }
    if is_code && text.matches("][").count() >= 3 {
        text = text.replace("[ ]", "[.]").into();
    }
    if let Some(row) = with_quoted_blanks(&text) {
        text = row.into();
    }
    // LaTeX's `sudoku` environment ends each row with a dot.
    if let Some(row) = text.trim_end().strip_suffix('.').filter(|row| row.ends_with('|') && row.contains("| |")) {
        text = row.to_owned().into();
    }
    if text.contains(" -> ") {
        text = text.replace(" -> ", "    ").into();
    }
    // Every field has a decimal comma: `7,0;5,0`.
    if text.contains([';', '\t'])
        && text.split([';', '\t']).all(|field| field.trim().is_empty() || field.matches(',').count() == 1)
    {
        text = text.replace(',', ".").into();
    }
    if is_code {
        text = with_dots_for_empty_strings(text);
    }
    if text.contains("**") { without_bold(&text).map_or(text, Cow::from) } else { text }
}

/// In a list in code, an empty string or one of a space is a blank.
fn with_dots_for_empty_strings(mut text: Cow<'_, str>) -> Cow<'_, str> {
    for blank in ["''", "\"\"", "' '", "\" \""] {
        let is_item = |&(at, _): &(usize, &str)| {
            text[..at].trim_end().ends_with([',', '[', '{', '('])
                && text[at + blank.len()..].trim_start().starts_with([',', ']', '}', ')'])
        };
        for at in text.match_indices(blank).filter(is_item).map(|(at, _)| at).collect::<Vec<_>>() {
            text.to_mut().replace_range(at..at + blank.len(), &".  "[..blank.len()]);
        }
    }
    text
}

/// `"5 7 148  ",`: the quotation marks show where a 9x9's row starts and ends, so its spaces are blanks.
fn with_quoted_blanks(text: &str) -> Option<String> {
    let row = text.trim().trim_end_matches(',').strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
    let is_row = row.len() == 9 && row.contains(' ') && row.bytes().all(|byte| matches!(byte, b'1'..=b'9' | b' '));
    (is_row && row.split(' ').any(|word| word.len() != 1)).then(|| text.replace(row, &row.replace(' ', ".")))
}

/// A row of LaTeX's `tabular`, with tabs between its cells.
fn without_latex(text: &str) -> Option<String> {
    let (row, is_ended) = text.split_once("\\\\").map_or((text, false), |(row, _)| (row, true));
    let is_row = row.matches('&').count() >= 2 && (is_ended || row.split('&').skip(1).all(|it| it.trim().len() <= 4));
    is_row.then(|| row.replace("\\hline", "").split('&').map(str::trim).collect::<Vec<_>>().join("\t"))
}

/// Only where no star is left, since stars can be blanks. Packed blanks come in pairs by chance, so a single cell in
/// bold must be set apart.
fn without_bold(text: &str) -> Option<String> {
    let parts: Vec<&str> = text.split("**").collect();
    let is_paired = parts.len() % 2 == 1 && parts.iter().all(|part| !part.contains('*'));
    let is_word = |part: &&str| !part.is_empty() && part.trim() == *part;
    let has_other_blanks = text.contains(['.', '0'])
        || text.contains("| ") && text.contains(" |") && parts[1].len() <= 2 && text.matches('|').count() > 4;
    (is_paired && parts.iter().skip(1).step_by(2).all(is_word) && has_other_blanks).then(|| parts.concat())
}

/// The date and time that a chat or a log puts before each line: `[12/03/24, 10:41]`.
fn without_stamp(text: &str) -> &str {
    let is_joined = |word: &str, signs: &[char], parts: usize| {
        let numbers = || word.trim_matches(['[', ']', '(', ')', ',']).split(signs);
        numbers().count() >= parts && numbers().all(|it| it.len() <= 4 && it.parse::<u16>().is_ok())
    };
    let mut words = text.trim_start().splitn(3, ' ');
    match (words.next(), words.next(), words.next()) {
        (Some(date), Some(time), Some(rest)) if is_joined(time, &[':'], 2) && is_joined(date, &['/', '-', '.'], 3) => {
            rest
        }
        _ => text,
    }
}

/// `3. 075004000` or `- 075004000`. Before spaced cells, only the whole grid can tell such a mark from a cell.
fn without_numbering(text: &str) -> &str {
    let Some((mark, rest)) = text.trim_start().split_once(' ') else { return text };
    let is_number = mark.strip_suffix(['.', ')']).is_some_and(|number| number.parse::<u16>().is_ok());
    let word = rest.split_whitespace().next().unwrap_or_default();
    let is_packed = word.len() > mark.len() && word.len() >= 3 && Token::new(word).kind == TokenKind::Word;
    if (is_number || matches!(mark, "-" | "*" | "+")) && is_packed { rest } else { text }
}

/// Whether a line can only be a border or punctuation. One of dashes alone may be a row of blanks.
pub(super) fn is_border(text: &str) -> bool {
    let is_drawn = text.chars().all(|c| "-=+|*_~.:'!#^ \t".contains(c));
    let has_dashes = ["--", "- -", ":-"].iter().any(|dashes| text.contains(dashes));
    let is_brackets =
        text.contains(['[', ']', '{', '}']) && text.len() < 8 && text.chars().all(|c| "[]{}(),; ".contains(c));
    let is_latex =
        text.starts_with('\\') && text.split('\\').all(|word| matches!(word.trim(), "" | "hline" | "midrule"));
    is_brackets
        || is_latex
        || is_drawn && (text.contains(['=', '~']) || has_dashes && text.contains(['+', '.', ':', '\'', '*']))
}

/// Without the `>` signs of a quotation, and the tags that forums put around code.
pub(super) fn unquoted(text: &str) -> Cow<'_, str> {
    const TAGS: [&str; 7] = ["code", "pre", "tt", "b", "quote", "br", "p"];
    let signs = text.len() - text.trim_start_matches(['>', ' ']).len();
    let text = text[..signs].rfind('>').map_or(text, |last| &text[last + 1..]);
    if !text.contains(['[', '<']) {
        return text.into();
    }
    let tag_length = |part: &'_ str| -> Option<usize> {
        let end = part.get(..9.min(part.len()))?.find([']', '>'])?;
        TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(part[..end].trim_matches(['/', ' ']))).then_some(end + 1)
    };
    let mut plain = String::new();
    let mut rest = text;
    while let Some(at) = rest.find(['[', '<']) {
        let length = tag_length(&rest[at + 1..]);
        plain += &rest[..at + usize::from(length.is_none())];
        plain.extend(length.filter(|_| rest[at + 1..].starts_with("br")).map(|_| ' '));
        rest = &rest[at + 1 + length.unwrap_or(0)..];
    }
    (plain + rest).into()
}
