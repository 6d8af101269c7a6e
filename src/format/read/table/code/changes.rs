//! Statements that change a list after it is written out. They are not run, so they must be named.

use super::tokens::CodeToken;
use crate::format::read::table::fields::Field;

/// For the first statement that may change one of the lists under these keys.
pub(super) fn notice(tokens: &[CodeToken], keys: &[&Field]) -> Option<String> {
    statements(tokens).flat_map(targets).find_map(|target| {
        let key = keys.iter().find(|key| is_later_use(target, key))?;
        Some(format!(
            "line {} may change \"{}\", but no code is run, so it was read as it stands on line {}",
            target.line,
            key.shown(),
            key.line
        ))
    })
}

fn is_later_use(name: &Field, key: &Field) -> bool {
    let rest = name.text.strip_prefix(&*key.text);
    !key.is_empty() && name.ids.start >= key.ids.end && rest.is_some_and(|it| it.is_empty() || it.starts_with('.'))
}

/// A statement goes on while a round or square bracket is open.
pub(super) fn statements(tokens: &[CodeToken]) -> impl Iterator<Item = &[CodeToken]> {
    let mut depth = 0;
    tokens.split(move |token| {
        depth = depth_after(token, depth);
        depth == 0 && matches!(token, CodeToken::LineEnd | CodeToken::Sign(';' | '{' | '}'))
    })
}

fn depth_after(token: &CodeToken, depth: usize) -> usize {
    match token {
        CodeToken::Sign('(' | '[') => depth + 1,
        CodeToken::Sign(')' | ']') => depth.saturating_sub(1),
        _ => depth,
    }
}

/// The names that a statement assigns to, or whose method it calls, as in `supply.reverse()`.
fn targets(statement: &[CodeToken]) -> Vec<&Field> {
    // `[a, b] = ...` assigns to the names in its brackets, and `rownames(a) <- ...` does not.
    let outer = usize::from(matches!(statement.first(), Some(CodeToken::Sign('(' | '['))));
    let mut names = Vec::new();
    let mut depth = 0;
    for (at, token) in statement.iter().enumerate() {
        depth = depth_after(token, depth);
        match token {
            CodeToken::Name(name) if depth <= outer => names.push(name),
            // The end of `if a:`, but not the type in `a: list`.
            CodeToken::Sign(':') if depth == 0 && at > 1 => names.clear(),
            CodeToken::Sign('=') if depth == 0 && !compares(statement, at) => return names,
            _ => {}
        }
    }
    match statement {
        [CodeToken::Name(name), CodeToken::Sign('('), ..] if name.text.contains('.') => vec![name],
        _ => Vec::new(),
    }
}

/// Whether the `=` at this place is part of `==`, `<=` or the like.
fn compares(statement: &[CodeToken], at: usize) -> bool {
    matches!(statement[..at].last(), Some(CodeToken::Sign('=' | '<' | '>' | '!')))
        || matches!(statement.get(at + 1), Some(CodeToken::Sign('=')))
}
