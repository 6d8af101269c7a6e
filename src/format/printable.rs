//! A user's text, made safe to show.

/// Characters that take no room, or that reorder the text around them.
pub(super) fn is_invisible(c: char) -> bool {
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
