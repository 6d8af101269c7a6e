//! A user's text, made safe to show.

/// Characters that take no room, or that reorder the text around them.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

/// A user's text, safe for a terminal, a log or XML, and cut to `most` characters.
pub(crate) fn printable(text: &str, most: usize) -> String {
    let is_unsafe = |c: char| c.is_control() || is_invisible(c) || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let mut safe = String::new();
    for c in text.chars().take(most) {
        // Persian, the Indian scripts and emoji are spelt with joiners.
        let may_join = || safe.ends_with(|last: char| !last.is_ascii() && !is_invisible(last));
        safe.push(match c {
            '\t' => ' ',
            '\u{200C}' | '\u{200D}' if may_join() => c,
            _ if is_unsafe(c) => '?',
            _ => c,
        });
    }
    if text.chars().nth(most).is_some() {
        safe.push_str("...");
    }
    safe
}

#[cfg(test)]
mod tests {
    use super::printable;

    #[test]
    fn a_joiner_stays_only_where_it_is_part_of_the_spelling() {
        for text in ["علی\u{200C}رضا", "👩\u{200D}🏫"] {
            assert_eq!(printable(text, 20), text);
        }
        assert_eq!(printable("an\u{200D}n é\u{200C}\u{200C}\u{202E}", 20), "an?n é\u{200C}??");
    }
}
