//! `console`: the teacher's view of a running class.

use anyhow::bail;

use super::edit::{Launch, ensure_terminal};
use super::flags::SharedFlags;
use super::{Status, class};
use crate::class_protocol::SocketClient;
use crate::storage::shown;

pub(super) fn run(class: &class::Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    // First, since a console that connects takes over from another.
    ensure_terminal("`sudoku-transport results` prints the roster as CSV")?;
    match class.find(SocketClient::Console)? {
        (_, Some(link)) => Launch::in_class(link, flags)?.run(),
        (folder, None) if class.is_named() => {
            bail!("the class in {} is not running; start it with `serve`", shown(&folder.0))
        }
        _ => bail!("no class is running; if `serve` was given --class DIR, give the same here"),
    }
}
