//! The last step for every input: naming the lines whose numbers were not used.

use super::ParseError;

/// This many lines are named, and the rest are counted.
const NAMED: usize = 4;

pub(super) fn has_digits(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

#[derive(Default)]
pub(super) struct UnusedLines {
    first: Vec<usize>,
    count: usize,
    last: Option<usize>,
}

impl UnusedLines {
    pub fn add(&mut self, line: usize) {
        if self.last.replace(line) == Some(line) || self.first.contains(&line) {
            return;
        }
        self.count += 1;
        if self.first.len() < NAMED {
            self.first.push(line);
            self.first.sort_unstable();
        }
    }

    /// `what` is "the table" or "a puzzle".
    pub fn notice(&self, what: &str) -> Option<ParseError> {
        let mut lines: Vec<String> = self.first.iter().map(usize::to_string).collect();
        lines.extend((self.count > NAMED).then(|| format!("{} more", self.count - NAMED)));
        let lines = match lines.split_last()? {
            (only, []) => format!("line {only}"),
            (last, others) => format!("lines {} and {last}", others.join(", ")),
        };
        Some(ParseError::whole(format!("numbers on {lines} are not part of {what}, and were left out")))
    }
}
