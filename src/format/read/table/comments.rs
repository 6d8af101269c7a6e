//! Comments that label the parts of a table: `# supply` above its numbers, or after them.

use super::labels::{Role, names_a_size, role_of};

/// The text with those comments as labels, line for line. `None` unless they label both supplies and demands.
pub(super) fn as_labels(text: &str) -> Option<String> {
    let labels: Vec<&str> = text.lines().filter_map(split_label).map(|(_, label)| label).collect();
    let relabel = |line: &str| match split_label(line) {
        Some((numbers, label)) => format!("{label}: {numbers}\n"),
        None => format!("{line}\n"),
    };
    (labels.contains(&"supply") && labels.contains(&"demand")).then(|| text.lines().map(relabel).collect())
}

/// What stands before the comment, and the label that the comment amounts to.
fn split_label(line: &str) -> Option<(&str, &'static str)> {
    let (numbers, comment) = ["#", "//", "%"].into_iter().find_map(|sign| line.split_once(sign))?;
    let label = match role_of(comment).filter(|_| !names_a_size(comment))? {
        Role::Supply => "supply",
        Role::Demand => "demand",
        Role::Cost => "costs",
        Role::Sources | Role::Destinations => return None,
    };
    (!numbers.contains(char::is_alphabetic)).then_some((numbers, label))
}
