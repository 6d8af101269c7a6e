//! The thread that writes the class's folder, so that no student waits for the disk.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use tokio::sync::watch;

use crate::storage::{ClassFile, ClassFolder, cause, shown};

/// How long after a failure the same file is tried again.
const RETRY: Duration = Duration::from_secs(2);

type OnSynced = Box<dyn FnOnce() + Send>;

#[derive(Default)]
struct Backlog {
    /// The latest text of each file that is out of date, or `None` to remove it.
    files: BTreeMap<ClassFile, Option<String>>,
    /// Files to sync to the disk once they are written, and what to do then.
    to_sync: BTreeMap<ClassFile, OnSynced>,
    /// The thread has taken files that are not yet written.
    is_writing: bool,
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

    /// `on_synced` is called on the writing thread, once the text would survive a power cut.
    pub fn write_and_sync(&self, file: ClassFile, text: String, on_synced: OnSynced) {
        let mut backlog = lock(&self.backlog);
        backlog.files.insert(file, Some(text));
        backlog.to_sync.insert(file, on_synced);
        self.thread.iter().for_each(|thread| thread.thread().unpark());
    }

    /// Returns when the files so far have been written, or one of them has failed.
    pub fn wait_for_backlog(&self) {
        let is_busy = || {
            let backlog = lock(&self.backlog);
            backlog.is_writing || !backlog.files.is_empty()
        };
        while is_busy() && self.write_failure.borrow().is_none() {
            thread::sleep(Duration::from_millis(5));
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
        let taken = std::mem::replace(&mut *lock(backlog), Backlog { is_writing: true, ..Backlog::default() });
        let Backlog { files, mut to_sync, is_closing, .. } = taken;
        let mut failure = None;
        for (file, text) in files {
            let on_synced = to_sync.remove(&file);
            let written = write(folder, file, text.as_deref(), on_synced.is_some() && text.is_some());
            if let Err(why) = written {
                // It is tried again, unless a newer text has come meanwhile.
                let mut backlog = lock(backlog);
                backlog.files.entry(file).or_insert(text);
                if let Some(on_synced) = on_synced {
                    backlog.to_sync.entry(file).or_insert(on_synced);
                }
                failure = Some(format!(
                    "Seats cannot be saved {why}. The class goes on, but they would be lost if the server stopped."
                ));
            } else if let Some(on_synced) = on_synced {
                on_synced();
            }
        }
        report.send_if_modified(|last| std::mem::replace(last, failure.clone()) != failure);
        lock(backlog).is_writing = false;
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

fn write(folder: Option<&ClassFolder>, file: ClassFile, text: Option<&str>, is_synced: bool) -> Result<(), String> {
    let folder = folder.ok_or("without a home directory or --class")?;
    folder
        .write(file, text)
        .and_then(|()| if is_synced { folder.sync(file) } else { Ok(()) })
        .map_err(|error| format!("in {}: {}", shown(&folder.0), cause(&error)))
}
