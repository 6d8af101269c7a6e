//! The folder in which a class lives: its passcode, its seats, hand-outs and homework, each in a file of its own.

use std::collections::BTreeMap;
use std::fs::{self, File, Permissions, TryLockError};
use std::io::{self, Write};
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::path::{Path, PathBuf};

use anyhow::{anyhow, bail, ensure};

use super::homework_file::{decode_copy, decode_homework};
use super::line_format::{DecodeError, LineFormat, stored_name};
use super::stored_file::{ensure_readable_size, read_text, set_damaged_aside};
use super::{SeatFile, cause, create_private_directory, shown, state_directory, unpack_handout};
use crate::format::printable;
use crate::user_data::{Homework, HomeworkId, SeatId, StudentCopy};

static FORMAT: LineFormat = LineFormat { heading: "sudoku-transport class", newest_version: 1 };

/// A file is written under this name and then renamed. One name serves, as only one server has the folder.
const UNFINISHED: &str = ".writing";

/// A file of the folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ClassFile {
    Class,
    Seat(SeatId),
    Handout(u32),
    Homework(HomeworkId),
    Copy(SeatId, HomeworkId),
}

impl ClassFile {
    fn named(name: &str) -> Option<Self> {
        let number = |at: usize| name.split(['-', '.']).nth(at).and_then(|number| number.parse().ok()).unwrap_or(0);
        let files = [
            Self::Class,
            Self::Seat(SeatId(number(1))),
            Self::Handout(number(1)),
            Self::Homework(HomeworkId(number(1))),
            Self::Copy(SeatId(number(1)), HomeworkId(number(2))),
        ];
        files.into_iter().find(|file| file.name() == name)
    }

    fn number(self) -> u32 {
        match self {
            Self::Class => 0,
            Self::Seat(SeatId(number)) | Self::Handout(number) | Self::Homework(HomeworkId(number)) => number,
            Self::Copy(SeatId(seat), HomeworkId(homework)) => seat.max(homework),
        }
    }

    /// No user's text is ever part of it.
    fn name(self) -> String {
        match self {
            Self::Class => "class.txt".into(),
            Self::Seat(SeatId(number)) => format!("seat-{number}.txt"),
            Self::Handout(number) => format!("handout-{number}.txt"),
            Self::Homework(HomeworkId(number)) => format!("homework-{number}.txt"),
            Self::Copy(SeatId(seat), HomeworkId(homework)) => format!("copy-{seat}-{homework}.txt"),
        }
    }
}

/// What a folder holds.
#[derive(Default)]
pub(crate) struct ClassContents {
    pub passcode: Option<String>,
    pub seats: BTreeMap<SeatId, SeatFile>,
    pub handouts: BTreeMap<u32, String>,
    pub homework: BTreeMap<HomeworkId, Homework>,
    pub copies: BTreeMap<(SeatId, HomeworkId), StudentCopy>,
    /// No file has a higher number, readable or not.
    pub last_number: u32,
    unread: Vec<UnreadFile>,
}

/// A file of the folder that was left out.
struct UnreadFile {
    path: PathBuf,
    error: ReadError,
}

enum ReadError {
    Io(io::Error),
    Decode(DecodeError),
}

impl UnreadFile {
    fn describe(&self) -> String {
        let why = match &self.error {
            ReadError::Io(error) => cause(error),
            ReadError::Decode(error) => error.to_string(),
        };
        format!("{} was left out: {why}", shown(&self.path))
    }

    /// Renames the file if it is damaged, and returns the notice.
    fn set_aside(self) -> String {
        let ReadError::Decode(error) = &self.error else {
            return self.describe() + ".";
        };
        let text = read_text(&self.path).unwrap_or_default();
        let mut notice = set_damaged_aside(&self.path, error);
        if let Some(name) = text.lines().nth(1).and_then(|line| line.strip_prefix("name ")) {
            notice += &format!(" It is the seat of \"{}\", who needs a new one.", printable(name, 40));
        }
        notice
    }
}

impl ClassContents {
    /// A line for each file that could not be read.
    pub fn unread_files(&self) -> impl Iterator<Item = String> {
        self.unread.iter().map(UnreadFile::describe)
    }

    /// The same, once the damaged files are renamed.
    pub fn set_damaged_aside(&mut self) -> Vec<String> {
        self.unread.drain(..).map(UnreadFile::set_aside).collect()
    }

    fn load(&mut self, file: ClassFile, path: &Path) -> Result<(), ReadError> {
        let text = read_text(path).map_err(ReadError::Io)?;
        self.decode(file, text).map_err(ReadError::Decode)
    }

    fn decode(&mut self, file: ClassFile, text: String) -> Result<(), DecodeError> {
        match file {
            ClassFile::Class => {
                let lines = FORMAT.read(&text)?;
                let line = lines.iter().find(|line| line.text().starts_with("passcode ")).ok_or(DecodeError::Cut)?;
                let (_, passcode) = line.key_and_value();
                self.passcode = Some(stored_name(passcode));
            }
            ClassFile::Seat(id) => _ = self.seats.insert(id, SeatFile::decode(&text)?),
            ClassFile::Homework(id) => _ = self.homework.insert(id, decode_homework(&text)?),
            ClassFile::Copy(seat, id) => _ = self.copies.insert((seat, id), decode_copy(&text)?),
            ClassFile::Handout(number) => {
                unpack_handout(None, &text)?;
                self.handouts.insert(number, text);
            }
        }
        Ok(())
    }
}

pub(crate) fn encode_class(passcode: &str) -> String {
    let mut file = FORMAT.writer(1);
    file.name("passcode", passcode);
    file.finish()
}

#[derive(Clone, Debug)]
pub(crate) struct ClassFolder(pub PathBuf);

impl ClassFolder {
    fn unnamed_parent() -> Option<PathBuf> {
        Some(state_directory()?.join("classes"))
    }

    /// The classes in the state directory, newest first.
    pub fn unnamed() -> Vec<Self> {
        let mut numbered = Self::numbered();
        numbered.sort();
        numbered.into_iter().rev().map(|(_, path)| Self(path)).collect()
    }

    fn numbered() -> Vec<(u32, PathBuf)> {
        let entries = Self::unnamed_parent().and_then(|parent| fs::read_dir(parent).ok()).into_iter().flatten();
        entries.flatten().filter_map(|entry| Some((entry.file_name().to_str()?.parse().ok()?, entry.path()))).collect()
    }

    /// A place for another class in the state directory, or `None` without a home.
    pub fn new_unnamed() -> Option<Self> {
        let parent = Self::unnamed_parent()?;
        let _ = create_private_directory(&parent);
        let last = Self::numbered().into_iter().map(|(number, _)| u64::from(number)).max().unwrap_or(0);
        // Another server may be starting too.
        let is_ours =
            |path: &PathBuf| !fs::create_dir(path).is_err_and(|error| error.kind() == io::ErrorKind::AlreadyExists);
        (last + 1..).map(|number| parent.join(number.to_string())).find(is_ours).map(Self)
    }

    pub fn is_class(&self) -> bool {
        self.0.join(ClassFile::Class.name()).is_file()
    }

    /// Makes the folder private, and this server's for as long as the result is open. `None` if it cannot be made,
    /// which every write will then report.
    pub fn claim(&self) -> anyhow::Result<Option<File>> {
        let name = shown(&self.0);
        ensure!(!self.0.exists() || self.0.is_dir(), "{name} is a file; --class takes a folder");
        if create_private_directory(&self.0).is_err() {
            return Ok(None);
        }
        let unusable = |error: io::Error| anyhow!("cannot use the class folder {name}: {}", cause(&error));
        let folder = File::open(&self.0).map_err(unusable)?;
        if let Err(TryLockError::WouldBlock) = folder.try_lock() {
            bail!("another server is running the class in {name}");
        }
        let is_empty = fs::read_dir(&self.0).map_err(unusable)?.next().is_none();
        let is_ours =
            is_empty || self.read().is_ok_and(|contents| contents.passcode.is_some() || contents.last_number > 0);
        ensure!(
            is_ours || !self.is_class() || self.starts_like_a_class(),
            "{name} has a class.txt of its own; name a new folder"
        );
        if folder.metadata().map_err(unusable)?.permissions().mode() & 0o077 != 0 {
            ensure!(
                is_ours,
                "{name} holds other files and others can enter it; name a new folder, or run chmod 700 on it"
            );
            match folder.set_permissions(Permissions::from_mode(0o700)) {
                Err(error) if error.kind() != io::ErrorKind::ReadOnlyFilesystem => return Err(unusable(error)),
                _ => {}
            }
        }
        Ok(Some(folder))
    }

    fn starts_like_a_class(&self) -> bool {
        read_text(&self.0.join(ClassFile::Class.name()))
            .is_ok_and(|text| text.is_empty() || text.contains(FORMAT.heading))
    }

    /// A file that cannot be read costs only what it held. The error is for a class of a newer version.
    pub fn read(&self) -> anyhow::Result<ClassContents> {
        let mut contents = ClassContents::default();
        for entry in fs::read_dir(&self.0).into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            let Some(file) = ClassFile::named(&name.replace(".damaged", ".txt")) else { continue };
            contents.last_number = contents.last_number.max(file.number());
            let was_set_aside = file.name() != name;
            if was_set_aside {
                continue;
            }
            let path = entry.path();
            match contents.load(file, &path) {
                Ok(()) => {}
                Err(ReadError::Decode(DecodeError::Newer)) if file == ClassFile::Class => {
                    bail!("the class in {} was left alone: {}", shown(&self.0), DecodeError::Newer)
                }
                Err(error) => contents.unread.push(UnreadFile { path, error }),
            }
        }
        Ok(contents)
    }

    /// Replaces a file in one step, or removes it if there is no text.
    pub fn write(&self, file: ClassFile, text: Option<&str>) -> io::Result<()> {
        let path = self.0.join(file.name());
        let unfinished = self.0.join(UNFINISHED);
        let Some(text) = text else { return if path.exists() { fs::remove_file(path) } else { Ok(()) } };
        ensure_readable_size(text)?;
        let mut output = File::options().write(true).create(true).truncate(true).mode(0o600).open(&unfinished)?;
        output.write_all(text.as_bytes())?;
        // A seat and a copy are written after every key, which leaves no time to wait for the disk.
        if !matches!(file, ClassFile::Seat(_) | ClassFile::Copy(..)) {
            output.sync_all()?;
        }
        fs::rename(unfinished, path)
    }

    /// Returns when a file that has been written, and its name in the folder, would survive a power cut.
    pub fn sync(&self, file: ClassFile) -> io::Result<()> {
        File::open(self.0.join(file.name()))?.sync_all()?;
        File::open(&self.0)?.sync_all()
    }

    /// Removes a class that nobody came to, and leaves a folder that holds anything else.
    pub fn remove_if_unused(&self) {
        let is_class_file =
            |entry: io::Result<fs::DirEntry>| entry.is_ok_and(|entry| entry.file_name() == *ClassFile::Class.name());
        if fs::read_dir(&self.0).is_ok_and(|mut entries| entries.all(is_class_file)) {
            let _ = self.write(ClassFile::Class, None).and_then(|()| fs::remove_dir(&self.0));
        }
    }
}
