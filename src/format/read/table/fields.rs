//! The fields and rows from which every layout of a table is read.

use std::ops::Range;
use std::rc::Rc;

use super::labels::{Role, role_of};
use super::numbers::{is_forbidden, is_number};
use crate::format::printable;
use crate::format::read::unused::has_digits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FieldKind {
    Empty,
    Words,
    /// A number as someone typed it, with either decimal mark.
    Typed,
    /// A number from a workbook or from code. Its text has a decimal point, and nothing between its thousands.
    Exact,
    /// `-` or `M`.
    Forbidden,
}

#[derive(Clone, Debug)]
pub(super) struct Field {
    pub text: Rc<str>,
    pub kind: FieldKind,
    pub line: usize,
    /// From 1, among the fields of its line.
    pub column: usize,
    /// The characters that it takes on its line, where spaces divide.
    pub span: Range<usize>,
    /// Its place among all fields of the input. A name of several words has several.
    pub ids: Range<usize>,
}

impl Field {
    /// Stands for a field that a row lacks.
    pub fn missing(line: usize, column: usize) -> Self {
        Self { text: "".into(), kind: FieldKind::Empty, line, column, span: 0..0, ids: 0..0 }
    }

    pub fn is_empty(&self) -> bool {
        self.kind == FieldKind::Empty
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, FieldKind::Typed | FieldKind::Exact)
    }

    /// Whether it could be a cost.
    pub fn is_value(&self) -> bool {
        self.is_number() || self.kind == FieldKind::Forbidden
    }

    pub fn as_count(&self) -> Option<usize> {
        self.text.parse().ok().filter(|_| self.is_number())
    }

    pub fn role(&self) -> Option<Role> {
        role_of(&self.text).filter(|_| self.kind == FieldKind::Words)
    }

    /// As a message quotes it.
    pub fn shown(&self) -> String {
        printable(self.text.trim_end_matches([':', '=', ' ']), 30)
    }

    /// The fields that are not empty, as one name.
    pub fn joined(fields: &[Self]) -> Option<Self> {
        let words: Vec<&Self> = fields.iter().filter(|field| !field.is_empty()).collect();
        let text = words.iter().map(|word| &*word.text).collect::<Vec<_>>().join(" ");
        let ids = words.first()?.ids.start..words.last()?.ids.end;
        Some(Self { text: text.into(), kind: FieldKind::Words, ids, ..words[0].clone() })
    }
}

/// Makes the fields of one input, each with an id of its own.
#[derive(Default)]
pub(super) struct FieldMaker {
    count: usize,
}

impl FieldMaker {
    pub fn of_text(&mut self, text: &str, line: usize, column: usize) -> Field {
        let kind = match text {
            // A Solver sheet has such signs between a sum and its limit.
            "" | "<=" | ">=" | "=" | "≤" | "≥" => FieldKind::Empty,
            _ if is_forbidden(text) => FieldKind::Forbidden,
            _ if is_number(text) => FieldKind::Typed,
            _ => FieldKind::Words,
        };
        self.of_kind(kind, text, line, column)
    }

    pub fn of_kind(&mut self, kind: FieldKind, text: &str, line: usize, column: usize) -> Field {
        self.count += 1;
        Field { text: text.into(), kind, line, column, span: 0..0, ids: self.count - 1..self.count }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub line: usize,
    pub fields: Vec<Field>,
    /// Its fields stand in columns, as in a sheet. Otherwise they are words, and only their order counts.
    pub has_columns: bool,
    /// The empty lines before it.
    pub gap: usize,
}

impl Row {
    /// From 0.
    pub fn get(&self, column: usize) -> Field {
        self.fields.get(column).cloned().unwrap_or_else(|| Field::missing(self.line, column + 1))
    }

    pub fn values(&self) -> impl DoubleEndedIterator<Item = &Field> {
        self.fields.iter().filter(|field| field.is_value())
    }

    pub fn filled(&self) -> impl DoubleEndedIterator<Item = &Field> {
        self.fields.iter().filter(|field| !field.is_empty())
    }

    /// Whether it holds costs or amounts. A heading with a destination called M does not.
    pub fn has_numbers(&self) -> bool {
        let values = self.values().count();
        self.fields.iter().any(Field::is_number) || values > 1 && self.filled().count() <= values + 1
    }

    /// From its first value to its last.
    pub fn value_columns(&self) -> Range<usize> {
        let first = self.fields.iter().position(Field::is_value).unwrap_or(self.fields.len());
        first..self.fields.iter().rposition(Field::is_value).map_or(first, |last| last + 1)
    }

    /// Its values, with whatever stands between them.
    pub fn cells(&self) -> &[Field] {
        &self.fields[self.value_columns()]
    }

    /// What stands before its first value.
    pub fn name(&self) -> Option<Field> {
        Field::joined(&self.fields[..self.value_columns().start])
    }

    /// What stands after its last value.
    pub fn note(&self) -> Option<Field> {
        Field::joined(&self.fields[self.value_columns().end..])
    }

    /// Whether that has a number in it, as `30 t` has.
    pub fn has_digits_in_note(&self) -> bool {
        self.note().is_some_and(|note| has_digits(&note.text))
    }

    pub fn role(&self) -> Option<Role> {
        self.name()?.role()
    }

    /// Whether it is one whole number after a colon or the like, as in `Sources: 3` or `m = 3`.
    pub fn has_size_form(&self) -> bool {
        let is_label = |name: Field| name.text.ends_with([':', '=', 's']) || matches!(&*name.text, "m" | "n");
        matches!(self.cells(), [only] if only.as_count().is_some()) && self.name().is_some_and(is_label)
    }
}

/// Whether these count 1, 2, 3 or 0, 1, 2, as labels do.
pub(super) fn are_counted<'a>(fields: impl Iterator<Item = &'a Field>) -> bool {
    let counts: Option<Vec<usize>> = fields.map(Field::as_count).collect();
    counts.is_some_and(|counts| {
        counts.first().is_some_and(|&first| first <= 1 && (first..).zip(&counts).all(|(a, &b)| a == b))
    })
}
