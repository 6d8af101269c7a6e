//! The values of the `{placeholders}` in a step's texts and its answer.

use std::collections::BTreeMap;

use crate::format::list_of;
use crate::puzzle::Symbols;
use crate::transport::Route;

/// A placeholder has one value, or one for each number of the answer.
#[derive(Default)]
pub(super) struct Placeholders(BTreeMap<&'static str, Vec<String>>);

impl Placeholders {
    pub fn set_each(&mut self, name: &'static str, values: impl IntoIterator<Item = impl ToString>) {
        self.0.insert(name, values.into_iter().map(|value| value.to_string()).collect());
    }

    /// With the values for the answer's number at `position`, from 0.
    pub fn fill(&self, text: &str, position: usize) -> String {
        let mut text = text.to_owned();
        for (name, values) in &self.0 {
            if let Some(value) = values.get(position).or(values.first()) {
                text = text.replace(&format!("{{{name}}}"), value);
            }
        }
        text
    }
}

pub(super) fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// "a, b and c".
pub(super) fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let count = items.len();
    list_of(items.into_iter(), count)
}

pub(super) fn label(route: Route) -> String {
    route.label(Symbols::Digits)
}
