//! Keeps the work in the state directory after each change, so that no exit can lose it.
//!
//! Each editor has a file of its own and holds a lock on it. The system drops the lock however
//! the process ends, so an unlocked file is work to offer, and a locked one is someone else's.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::line_format::DecodeError;
use super::stored_file::{ensure_readable_size, read_unless_locked, set_damaged_aside};
use super::{KeptWork, cause, create_private_directory, shown, work_file};
use crate::format::count_of;
use crate::user_data::Work;

/// Older files than the newest this many are removed.
const MAX_KEPT: usize = 100;

/// Work that has a format for the state directory.
pub(crate) trait Storable: Clone + PartialEq {
    /// How the names of its files start.
    const PREFIX: &str;

    fn encode(&self) -> String;
    fn decode(text: &str) -> Result<Self, DecodeError>;
    fn is_blank(&self) -> bool;
}

impl Storable for Work {
    const PREFIX: &str = "work-";

    fn encode(&self) -> String {
        work_file::encode(self)
    }

    fn decode(text: &str) -> Result<Self, DecodeError> {
        work_file::decode(text)
    }

    fn is_blank(&self) -> bool {
        self.is_blank()
    }
}

pub(crate) struct Autosave<T> {
    directory: PathBuf,
    path: PathBuf,
    /// Our file, open so that it stays locked.
    lock: Option<File>,
    /// The work as it was last seen.
    last: T,
    /// A file whose work was resumed here, to remove once that is safe in ours.
    adopted: Option<PathBuf>,
    has_failed: bool,
}

impl<T: Storable> Autosave<T> {
    /// Nothing is written until the work differs from `start`.
    pub fn new(directory: PathBuf, start: &T) -> Self {
        let path = new_path::<T>(&directory);
        Self { directory, path, lock: None, last: start.clone(), adopted: None, has_failed: false }
    }

    /// The work of editors that have ended, newest first, and a notice for each file that is not readable.
    pub fn earlier_work(directory: &Path) -> (Vec<KeptWork<T>>, Vec<String>) {
        let mut kept: Vec<KeptWork<T>> = Vec::new();
        let mut notices = Vec::new();
        for (modified, path) in files_newest_first(directory, T::PREFIX) {
            let Ok(Some(text)) = read_unless_locked(&path) else { continue };
            match T::decode(&text) {
                Ok(work) if kept.len() == MAX_KEPT || kept.iter().any(|other| other.work == work) => {
                    drop(fs::remove_file(&path))
                }
                Ok(work) => kept.push(KeptWork { path, age: age(modified.elapsed().unwrap_or_default()), work }),
                Err(error) => notices.push(set_damaged_aside(&path, &error)),
            }
        }
        (kept, notices)
    }

    pub fn adopt(&mut self, path: PathBuf) {
        self.adopted = Some(path);
    }

    /// Leaves this work in its file, to be offered later, and starts a new file for what follows.
    pub fn set_aside(&mut self, work: &T) {
        if self.write(work).is_ok() {
            self.path = new_path::<T>(&self.directory);
            self.lock = None;
        }
    }

    /// Writes the work if it has changed. Returns a warning when that first fails.
    pub fn keep(&mut self, work: &T) -> Option<String> {
        if *work == self.last {
            return None;
        }
        self.last = work.clone();
        let error = self.write(work).err();
        let is_news = !std::mem::replace(&mut self.has_failed, error.is_some());
        error.filter(|_| is_news).map(|error| {
            format!(
                "Your work cannot be kept in {}: {}. Save it with Ctrl-S before you quit.",
                shown(&self.directory),
                cause(&error)
            )
        })
    }

    fn write(&mut self, work: &T) -> io::Result<()> {
        if work.is_blank() {
            return self.lock.take().map_or(Ok(()), |_| fs::remove_file(&self.path));
        }
        let text = work.encode();
        ensure_readable_size(&text)?;
        create_private_directory(&self.directory)?;
        let mut file = tempfile::Builder::new().tempfile_in(&self.directory)?;
        file.write_all(text.as_bytes())?;
        // Locked before it has its name, it is never seen unlocked. A file system without locks
        // only lets another editor offer this work too.
        let _ = file.as_file().lock();
        self.lock = Some(file.persist(&self.path)?);
        if let Some(adopted) = self.adopted.take()
            && read_unless_locked(&adopted).ok().flatten().is_some_and(|text| T::decode(&text).as_ref() == Ok(work))
        {
            let _ = fs::remove_file(adopted);
        }
        Ok(())
    }
}

/// The files of one kind of work, each with the time of its last change.
fn files_newest_first(directory: &Path, prefix: &str) -> Vec<(SystemTime, PathBuf)> {
    let mut files = Vec::new();
    for entry in fs::read_dir(directory).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(|name| name.starts_with(prefix) && name.ends_with(".txt"))
            && let Some(metadata) = entry.metadata().ok().filter(fs::Metadata::is_file)
            && let Ok(modified) = metadata.modified()
        {
            files.push((modified, entry.path()));
        }
    }
    files.sort_by(|a, b| b.cmp(a));
    files
}

fn new_path<T: Storable>(directory: &Path) -> PathBuf {
    directory.join(format!("{}{:016x}.txt", T::PREFIX, fastrand::u64(..)))
}

fn age(elapsed: Duration) -> String {
    let units = [(86_400, "day"), (3600, "hour"), (60, "minute")];
    let largest = units.into_iter().find(|&(seconds, _)| elapsed.as_secs() >= seconds);
    largest.map_or("a moment ago".into(), |(seconds, unit)| {
        let count = elapsed.as_secs() / seconds;
        format!("{} ago", count_of(count, unit))
    })
}
