//! The disk: the files that a user opens and saves, the state directory, and the folder of a class.

mod autosave;
mod class_folder;
mod course_file;
mod homework_file;
mod kept_work;
mod line_format;
mod seat_file;
mod stored_file;
mod table_file;
#[cfg(test)]
mod tests;
mod user_files;
pub(crate) mod work_file;

use std::env;
use std::fs::DirBuilder;
use std::io;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

pub(crate) use autosave::Autosave;
#[cfg(test)]
pub(crate) use autosave::Storable;
pub(crate) use class_folder::{ClassContents, ClassFile, ClassFolder, encode_class};
pub(crate) use course_file::CourseFile;
pub(crate) use homework_file::{encode_copy, encode_homework};
pub(crate) use kept_work::KeptWork;
pub(crate) use line_format::stored_name;
pub(crate) use seat_file::{
    KeyLogin, MAX_SEAT_WORK, SeatFile, pack_handout, pack_seat_work, unpack_handout, unpack_seat_work,
};
pub(crate) use stored_file::ensure_readable_size;
pub(crate) use user_files::{Completion, Opened, Save, Saved, UserFiles};

use crate::format::printable;

/// `$XDG_STATE_HOME/sudoku-transport`, or else `~/.local/state/sudoku-transport`.
pub(crate) fn state_directory() -> Option<PathBuf> {
    let chosen = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    Some(chosen.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join(env!("CARGO_PKG_NAME")))
}

pub(crate) fn create_private_directory(path: &Path) -> io::Result<()> {
    DirBuilder::new().recursive(true).mode(0o700).create(path)
}

/// A path for a message.
pub(crate) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy(), 200)
}

/// An error's cause, without its number or the name of a temporary file.
pub(crate) fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    printable(text.split(" (os error").next().unwrap_or(&text), 200).to_lowercase()
}

/// The folder that holds a file.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
