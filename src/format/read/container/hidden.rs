//! Follows the part of a page that a browser does not show. Style sheets are not read.

use super::elements::{Attributes, Tag};

/// Elements that have no end tag.
const VOID: [&str; 6] = ["input", "img", "br", "hr", "col", "meta"];

/// Whether its own attributes take an element off the page.
pub(super) fn is_removed(attributes: &Attributes) -> bool {
    attributes.get(&["hidden"]).is_some_and(|value| !matches!(value, "0" | "false"))
        || attributes.get(&["type"]).is_some_and(|kind| kind.eq_ignore_ascii_case("hidden"))
        || has_style(attributes, "display:none")
}

/// Whether an element keeps its place, but shows nothing there.
pub(super) fn is_invisible(attributes: &Attributes) -> bool {
    has_style(attributes, "visibility:hidden")
}

fn has_style(attributes: &Attributes, setting: &str) -> bool {
    attributes.get(&["style"]).is_some_and(|style| style.to_ascii_lowercase().replace(' ', "").contains(setting))
}

pub(super) struct HiddenElement {
    name: String,
    /// The elements of that name that are open.
    depth: usize,
    /// It is a row of a table, or within one.
    pub is_in_table: bool,
}

impl HiddenElement {
    pub fn new(name: &str, is_closed: bool, is_in_table: bool) -> Self {
        Self { name: name.into(), depth: usize::from(!is_closed && !VOID.contains(&name)), is_in_table }
    }

    /// Whether the next tag is still part of it. A cell or a row needs no end tag.
    pub fn takes(&mut self, tag: &Tag) -> bool {
        match tag {
            _ if self.depth == 0 => return false,
            Tag::Close(name) if *name == self.name => self.depth -= 1,
            Tag::Open { name, .. } | Tag::Close(name) if self.is_ended_by(name) => return false,
            Tag::Open { name, is_closed: false, .. } if *name == self.name => self.depth += 1,
            _ => {}
        }
        true
    }

    fn is_ended_by(&self, name: &str) -> bool {
        self.is_in_table && (matches!(name, "tr" | "table") || matches!(name, "td" | "th") && self.name != "tr")
    }
}
