//! The thread that writes the class's folder, so that no student waits for the disk.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use tokio::sync::watch;

use crate::storage::{ClassFile, ClassFolder, cause, shown};

/// How long after a failure the same file is tried again.
const RETRY: Duration = Duration::from_secs(2);

#[derive(Default)]
struct Backlog {
    /// The latest text of each file that is out of date, or `None` to remove it.
    files: BTreeMap<ClassFile, Option<String>>,
    is_closing: bool,
}

fn lock(backlog: &Mutex<Backlog>) -> MutexGuard<'_, Backlog> {
    backlog.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct FolderWriter {
    backlog: Arc<Mutex<Backlog>>,
    thread: Option<JoinHandle<()>>,
    /// A warning, for as long as any file cannot be written.
    pub write_failure: watch::Receiver<Option<String>>,
}

impl FolderWriter {
    pub fn start(folder: Option<ClassFolder>) -> Self {
        let (report, write_failure) = watch::channel(None);
        let backlog = Arc::new(Mutex::new(Backlog::default()));
        let shared = Arc::clone(&backlog);
        let thread = thread::spawn(move || write_until_closed(folder.as_ref(), &shared, &report));
        Self { backlog, thread: Some(thread), write_failure }
    }

    pub fn write(&self, file: ClassFile, text: Option<String>) {
        lock(&self.backlog).files.insert(file, text);
        if let Some(thread) = &self.thread {
            thread.thread().unpark();
        }
    }

    /// Returns when every file has had its last try, and says whether all were written.
    pub fn finish(&mut self) -> bool {
        lock(&self.backlog).is_closing = true;
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
        self.write_failure.borrow().is_none()
    }
}

fn write_until_closed(folder: Option<&ClassFolder>, backlog: &Mutex<Backlog>, report: &watch::Sender<Option<String>>) {
    loop {
        let Backlog { files, is_closing } = std::mem::take(&mut *lock(backlog));
        let mut failure = None;
        for (file, text) in files {
            if let Err(why) = write(folder, file, text.as_deref()) {
                // It is tried again, unless a newer text has come meanwhile.
                lock(backlog).files.entry(file).or_insert(text);
                failure = Some(format!(
                    "Seats cannot be saved {why}. The class goes on, but they would be lost if the server stopped."
                ));
            }
        }
        report.send_if_modified(|last| std::mem::replace(last, failure.clone()) != failure);
        if is_closing {
            return;
        }
        if failure.is_some() {
            thread::sleep(RETRY);
        } else {
            thread::park();
        }
    }
}

fn write(folder: Option<&ClassFolder>, file: ClassFile, text: Option<&str>) -> Result<(), String> {
    let folder = folder.ok_or("without a home directory or --class")?;
    folder.write(file, text).map_err(|error| format!("in {}: {}", shown(&folder.0), cause(&error)))
}
