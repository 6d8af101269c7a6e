//! The values of the `{placeholders}` in a step's texts and its answer.

use std::collections::BTreeMap;

use crate::format::list_of;
use crate::puzzle::Symbols;
use crate::transport::Route;

#[derive(Default)]
pub(super) struct Placeholders(BTreeMap<&'static str, String>);

impl Placeholders {
    pub fn set(&mut self, name: &'static str, value: impl ToString) {
        self.0.insert(name, value.to_string());
    }

    pub fn fill(&self, text: &str) -> String {
        self.0.iter().fold(text.into(), |text: String, (name, value)| text.replace(&format!("{{{name}}}"), value))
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
