//! Opening and saving the user's own files.

use std::fs::{self, File, Permissions};
use std::io::{self, Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use super::{cause, folder_of, shown};
use crate::format::{Collection, Options, ReadTable, Reader, read_table};

/// In bytes. The editor waits for a file to be read, so it reads no more of one than this.
const MAX_READ: u64 = 16 << 20;

/// What a path turned out to hold.
#[derive(Clone, Debug)]
pub(crate) enum Opened {
    /// The name to show, and the content.
    Puzzles(String, Collection),
    /// Each entry has its name and whether it is a folder.
    Folder(PathBuf, Vec<(PathBuf, bool)>),
    Failed(String),
}

/// A file to write.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Save {
    pub path: PathBuf,
    pub text: String,
    /// What the text holds, such as "the puzzle".
    pub what: String,
    pub is_one_puzzle: bool,
    /// The user has agreed to replace the file.
    pub overwrite: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Saved {
    Written,
    /// Nothing was written, because the file exists.
    Exists,
    Failed(String),
}

/// The names in a folder that go on from what was typed. A folder's ends in a slash.
#[derive(Clone, Debug)]
pub(crate) struct Completion {
    pub typed: String,
    pub names: Vec<String>,
}

pub(crate) struct UserFiles {
    options: Options,
    /// The files that puzzles came from.
    sources: Vec<PathBuf>,
}

fn expand_home(path: &Path) -> PathBuf {
    match (path.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}

/// Hidden entries are left out, and the parent comes last.
fn list_folder(path: &Path) -> io::Result<Opened> {
    let visible = fs::read_dir(path)?.flatten().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut entries: Vec<(PathBuf, bool)> =
        visible.map(|entry| (entry.file_name().into(), entry.path().is_dir())).collect();
    entries.sort();
    entries.push(("..".into(), true));
    Ok(Opened::Folder(path.canonicalize()?, entries))
}

impl UserFiles {
    pub fn new(options: Options) -> Self {
        Self { options, sources: Vec::new() }
    }

    pub fn note_source(&mut self, path: &Path) {
        self.sources.extend(path.canonicalize());
    }

    pub fn open(&mut self, path: &Path) -> Opened {
        let path = expand_home(path);
        self.try_open(&path).unwrap_or_else(|error| Opened::Failed(format!("{}: {}", shown(&path), cause(&error))))
    }

    /// `None` if the path is no file, such as a folder to list. The error is a whole message.
    pub fn open_table(path: &Path) -> Option<Result<ReadTable, String>> {
        let path = Some(expand_home(path)).filter(|path| path.is_file())?;
        let read = File::open(&path)
            .map_err(|error| cause(&error))
            .and_then(|file| read_table(file).map_err(|error| error.to_string()));
        Some(read.map_err(|cause| format!("Not opened: {}: {cause}.", shown(&path))))
    }

    fn try_open(&mut self, path: &Path) -> io::Result<Opened> {
        let metadata = path.metadata()?;
        if metadata.is_dir() {
            return list_folder(path);
        }
        // Opening a pipe or a device could wait for ever.
        if !metadata.is_file() {
            return Err(io::Error::other("this is not an ordinary file"));
        }
        let mut source = File::open(path)?.take(MAX_READ);
        let mut collection = Collection::read(&mut source, self.options);
        if source.limit() == 0 && metadata.len() > MAX_READ {
            collection.is_cut = true;
        }
        collection.path = Some(path.into());
        self.note_source(path);
        Ok(Opened::Puzzles(shown(path.file_name().map_or(path, Path::new)), collection))
    }

    /// The entries of a folder that start as the last part of `typed` does. Hidden ones need their dot.
    pub fn complete(typed: String) -> Completion {
        let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
        let entries = fs::read_dir(expand_home(Path::new(folder)).join("."));
        let name = |entry: fs::DirEntry| {
            Some(entry.file_name().into_string().ok()? + if entry.path().is_dir() { "/" } else { "" })
        };
        let fits = |name: &String| name.starts_with(start) && (!name.starts_with('.') || start.starts_with('.'));
        let mut names: Vec<String> = entries.into_iter().flatten().flatten().filter_map(name).filter(fits).collect();
        names.sort();
        Completion { typed, names }
    }

    pub fn save(&self, save: &Save) -> Saved {
        self.try_save(save).unwrap_or_else(|error| Saved::Failed(cause(&error)))
    }

    fn try_save(&self, save: &Save) -> io::Result<Saved> {
        let named = expand_home(&save.path);
        // Through a symbolic link, the file that it points to is replaced, and the link stays.
        let path = named.canonicalize().unwrap_or(named);
        let old = path.metadata().ok();
        if let Some(old) = &old {
            if !old.is_file() {
                return Err(io::Error::other("this is not an ordinary file"));
            } else if old.permissions().readonly() {
                return Err(io::Error::other("the file is read-only"));
            } else if (save.is_one_puzzle || self.sources.contains(&path)) && self.holds_collection(&path)? {
                return Err(io::Error::other(
                    "it holds a collection, whose other puzzles would be lost; choose another name",
                ));
            } else if !save.overwrite {
                return Ok(Saved::Exists);
            }
        }
        let mut file =
            tempfile::Builder::new().permissions(Permissions::from_mode(0o666)).tempfile_in(folder_of(&path))?;
        file.write_all(save.text.as_bytes())?;
        if let Some(old) = old {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.as_file().sync_all()?;
        if save.overwrite { file.persist(&path) } else { file.persist_noclobber(&path) }?;
        Ok(Saved::Written)
    }

    fn holds_collection(&self, path: &Path) -> io::Result<bool> {
        Ok(Reader::new(File::open(path)?.take(MAX_READ), self.options).nth(1).is_some())
    }
}
