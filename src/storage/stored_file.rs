//! Reading the program's own files within a limit on their size, and setting a damaged one aside.

use std::fs::{self, File, TryLockError};
use std::io::{self, Read};
use std::path::Path;

use super::line_format::DecodeError;
use super::shown;

/// In bytes: four times the most that the editor reads of a user's file.
pub(super) const LARGEST_FILE: usize = 64 << 20;

/// Nothing may be written that is too large to be read back.
pub(crate) fn ensure_readable_size(text: &str) -> io::Result<()> {
    if text.len() > LARGEST_FILE {
        return Err(io::Error::other(format!("it is over the limit of {} megabytes", LARGEST_FILE >> 20)));
    }
    Ok(())
}

pub(super) fn read_text(path: &Path) -> io::Result<String> {
    // Opening a pipe could wait for ever.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("this is not an ordinary file"));
    }
    read_to_limit(File::open(path)?)
}

/// `None` while another editor holds the file.
pub(super) fn read_unless_locked(path: &Path) -> io::Result<Option<String>> {
    let file = File::open(path)?;
    if let Err(TryLockError::WouldBlock) = file.try_lock_shared() {
        return Ok(None);
    }
    read_to_limit(file).map(Some)
}

fn read_to_limit(file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.take(LARGEST_FILE as u64).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// Renames a file that cannot be decoded, unless a newer version wrote it, and returns the notice.
pub(super) fn set_damaged_aside(path: &Path, error: &DecodeError) -> String {
    if *error == DecodeError::Newer {
        return format!("Kept work in {} was left alone: {error}.", shown(path));
    }
    let aside = path.with_extension("damaged");
    let place = if fs::rename(path, &aside).is_ok() { &aside } else { path };
    format!("Some kept work is damaged ({error}). It is set aside as {}.", shown(place))
}
