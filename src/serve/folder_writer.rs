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
    pub trouble: watch::Receiver<Option<String>>,
}

impl FolderWriter {
    pub fn start(folder: Option<ClassFolder>) -> Self {
        let (report, trouble) = watch::channel(None);
        let backlog = Arc::new(Mutex::new(Backlog::default()));
        let shared = Arc::clone(&backlog);
        let thread = thread::spawn(move || {
            loop {
                let Backlog { files, is_closing } = std::mem::take(&mut *lock(&shared));
                let mut failure = None;
                for (file, text) in files {
                    if let Err(why) = write(folder.as_ref(), file, text.as_deref()) {
                        lock(&shared).files.entry(file).or_insert(text);
                        failure = Some(format!(
                            "Seats cannot be saved {why}. The class goes on, but they would be lost if the server stopped."
                        ));
                    }
                }
                let has_failed = failure.is_some();
                report.send_if_modified(|last| std::mem::replace(last, failure.clone()) != failure);
                match (is_closing, has_failed) {
                    (true, _) => return,
                    (_, true) => thread::sleep(RETRY),
                    _ => thread::park(),
                }
            }
        });
        Self { backlog, thread: Some(thread), trouble }
    }

    pub fn write(&self, file: ClassFile, text: Option<String>) {
        lock(&self.backlog).files.insert(file, text);
        self.thread.iter().for_each(|thread| thread.thread().unpark());
    }

    /// Returns when every file has had its last try.
    pub fn finish(&mut self) {
        lock(&self.backlog).is_closing = true;
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
    }
}

fn write(folder: Option<&ClassFolder>, file: ClassFile, text: Option<&str>) -> Result<(), String> {
    let folder = folder.ok_or("without a home directory or --class")?;
    folder.write(file, text).map_err(|error| format!("in {}: {}", shown(&folder.0), cause(&error)))
}
