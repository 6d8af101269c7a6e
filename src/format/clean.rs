//! Makes text plain: for reading, and for showing what a user wrote.

/// Characters that take no room, or that reorder the text around them.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

/// A user's text, safe for a terminal, a log or XML, and cut to `most` characters.
pub(crate) fn printable(text: &str, most: usize) -> String {
    let is_unsafe = |c: char| c.is_control() || is_invisible(c) || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let mut safe: String = text
        .chars()
        .take(most)
        .map(|c| {
            if c == '\t' {
                ' '
            } else if is_unsafe(c) {
                '?'
            } else {
                c
            }
        })
        .collect();
    if text.chars().nth(most).is_some() {
        safe.push_str("...");
    }
    safe
}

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
