//! Earlier work, as it is listed for the user to resume.

use std::path::PathBuf;

/// The earlier puzzles that a seat holds, and the earlier tables.
const MAX_SHELVED: usize = 20;

/// Work that an earlier run left in the state directory.
#[derive(Clone, Debug)]
pub(crate) struct KeptWork<T> {
    pub path: PathBuf,
    /// Such as "3 hours ago".
    pub age: String,
    pub work: T,
}

impl<T: PartialEq> KeptWork<T> {
    /// In a seat, work that is set aside has no file of its own, and is listed at once.
    pub fn shelve(shelf: &mut Vec<Self>, work: T) {
        shelf.retain(|kept| kept.work != work);
        shelf.insert(0, Self { path: PathBuf::new(), age: "before".into(), work });
        shelf.truncate(MAX_SHELVED);
    }
}
