//! Rows of costs without brackets, as a textbook prints them under `a = (25, 35)` and `b = (20, 15, 25)`.

use super::changes::statements;
use super::literals::{Literal, NamedLiteral};
use super::tokens::CodeToken;
use crate::format::read::table::fields::Field;

/// All the lines that hold only values. Their key is empty.
pub(super) fn matrix(tokens: &[CodeToken]) -> Option<NamedLiteral> {
    let rows: Vec<Vec<Field>> = statements(tokens).filter_map(values).filter(|row| row.len() > 1).collect();
    let key = Field::missing(rows.first()?[0].line, 0);
    let list = |row: Vec<Field>| Literal::List(row.into_iter().map(Literal::Scalar).collect());
    Some(NamedLiteral { key, value: Literal::List(rows.into_iter().map(list).collect()) })
}

/// There must be a comma between every two or none at all, since `2,5 4,5` has decimal commas.
fn values(line: &[CodeToken]) -> Option<Vec<Field>> {
    let is_comma = |token: &&CodeToken| matches!(token, CodeToken::Sign(','));
    let value = |token: &CodeToken| match token {
        CodeToken::Scalar(field) | CodeToken::Name(field) if field.is_value() => Some(field.clone()),
        _ => None,
    };
    let values: Vec<Field> = line.iter().filter(|token| !is_comma(token)).map(value).collect::<Option<_>>()?;
    let commas = line.len() - values.len();
    (commas == 0 || commas + 1 == values.len()).then_some(values)
}
