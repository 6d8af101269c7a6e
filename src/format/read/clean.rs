//! Makes a line plain enough to read.

use crate::format::printable::is_invisible;

/// Replaces what word processors, terminals and other keyboards put in place of ASCII.
/// Upright borders become `|` and the other borders `=`.
pub(super) fn plain(line: String) -> String {
    if line.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\t')) {
        return line;
    }
    let mut plain = String::with_capacity(line.len());
    let mut chars = line.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            // A colour code, from the captured output of another program.
            '\x1B' if chars.next_if_eq(&'[').is_some() => drop(chars.find(|c| ('@'..='~').contains(c))),
            '\x1A' => {}
            '│' | '┃' | '║' | '┆' | '┇' | '┊' | '┋' | '╎' | '╏' | '¦' => plain.push('|'),
            '\u{2500}'..='\u{257F}' => plain.push('='),
            '·' | '•' | '∙' | '⋅' | '・' | '□' | '。' => plain.push('.'),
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
