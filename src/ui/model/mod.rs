//! The views of the model: one file for each page.

pub(super) mod branch_tree;
pub(super) mod constraints;
pub(super) mod formulations;
pub(super) mod layer;
pub(super) mod matrix;
pub(super) mod network;
pub(super) mod partition;
pub(super) mod steps;
mod tree_list;

use crate::app::{App, Key};
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{PLAIN, STRONG};

/// A row of a list in a panel, with a pointer if it is the chosen one.
fn list_row(panel: &mut Panel, text: &str, is_chosen: bool) {
    if is_chosen { panel.styled(format!("› {text}"), STRONG) } else { panel.styled(format!("  {text}"), PLAIN) }
}

/// Whether a key leads to a command now. While the course waits for a prediction, the views' keys do not.
fn key_works(app: &App, key: char) -> bool {
    app.commands().any(|command| app.key_of(command) == Some(Key::Char(key)))
}
