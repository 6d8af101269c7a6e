//! A typed answer: one number or several, each of which may be arithmetic.

use crate::app::Key;
use crate::tableau::Cost;

const LONGEST_ANSWER: usize = 60;

const OPERATORS: [char; 5] = ['+', '-', '*', 'x', '/'];

/// Adds a key to what is typed, and says whether it belongs there. Keys that cannot begin a number keep their
/// other meanings until one is begun.
pub(super) fn take_key(typed: &mut String, key: Key) -> bool {
    let symbol = match key {
        Key::Char(symbol @ ('0'..='9' | '-' | '+' | '.' | ',' | '(')) => symbol,
        Key::Char('−') => '-',
        Key::Backspace => {
            typed.pop();
            return true;
        }
        _ if typed.is_empty() => return false,
        Key::Char(symbol @ ('*' | 'x' | '/' | ')' | ' ')) => symbol,
        Key::Char('×') => '*',
        Key::Char(';') => ' ',
        Key::Esc => {
            typed.clear();
            return true;
        }
        _ => return false,
    };
    typed.extend((typed.len() < LONGEST_ANSWER).then_some(symbol));
    true
}

/// The `count` numbers in a text. The error tells the student what to type.
pub(super) fn numbers(typed: &str, count: usize) -> Result<Vec<Cost>, String> {
    let terms = match typed.trim() {
        "" if count == 1 => return Err("Type your answer, then press Enter. To see the working, press >.".into()),
        whole if count == 1 => vec![whole.to_owned()],
        digits if digits.len() == count && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            digits.chars().map(String::from).collect()
        }
        list => terms(list),
    };
    if terms.len() != count {
        return Err(format!("Type {count} numbers with spaces between them, then press Enter."));
    }
    terms.iter().map(|term| term.parse().map_err(|cause| format!("\"{term}\" {cause}."))).collect()
}

/// Splits a list at its commas and spaces, but not at a space inside a sum: `-12 -9` is two terms, `-12 - 9` one.
fn terms(list: &str) -> Vec<String> {
    let mut terms = Vec::new();
    for part in list.split(',') {
        let mut term = String::new();
        for word in part.split_whitespace() {
            let is_unfinished = term.ends_with(OPERATORS) || term.matches('(').count() > term.matches(')').count();
            let goes_on = matches!(word, "+" | "-") || word.starts_with(['*', 'x', '/']);
            if !(term.is_empty() || is_unfinished || goes_on) {
                terms.push(std::mem::take(&mut term));
            }
            term += word;
        }
        terms.extend((!term.is_empty()).then_some(term));
    }
    terms
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::course::placeholders::joined;

    #[test]
    fn numbers_may_be_arithmetic_and_lists_may_be_written_in_several_ways() {
        let read = |typed, count| numbers(typed, count).map_or_else(|advice| advice, |numbers| joined(numbers, "|"));
        assert_eq!(read("2*8+4*2", 1), "24");
        assert_eq!(read("-12 + 0,3 x 2", 1), "-11.4");
        assert_eq!(read("-12 -9", 2), "-12|-9");
        assert_eq!(read("-12, -12 + 3", 2), "-12|-9");
        assert_eq!(read("3 * (4 +4) 2*5*5", 2), "24|50");
        assert_eq!(read("0210", 4), "0|2|1|0");
        assert!(read("1 2", 3).starts_with("Type 3 numbers"));
        assert_eq!(read("1/0", 1), "\"1/0\" divides by 0.");
    }
}
