//! The messages that wait to go to one editor, and the server's end of its link. Posting never waits, so an editor that has stalled
//! holds up nobody.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::UnixStream;
use tokio::net::unix::OwnedReadHalf;
use tokio::sync::Notify;
use tokio::task::JoinSet;

use crate::app::ClassEvent;
use crate::class_protocol::{FromServer, ToServer};
use crate::user_data::{HomeworkId, SeatId};
use crate::worker::framing::{self, Inbox};

/// What a message is about. A newer one takes the place of one that still waits, which bounds an outbox. Those
/// that wait go out in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Topic {
    Welcome,
    Watched,
    Presenting,
    Handout(u32),
    Homework,
    Copy(HomeworkId),
    HandedIn(HomeworkId),
    Said,
    Warning,
    Trouble,
    Draw,
    Picture,
    Seat(SeatId),
    Close,
}

/// A message that is ready to send, to any number of editors.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct EncodedMessage {
    topic: Topic,
    bytes: Arc<[u8]>,
}

impl From<FromServer> for EncodedMessage {
    fn from(message: FromServer) -> Self {
        let topic = match &message {
            FromServer::Close(_) => Topic::Close,
            FromServer::Welcome(_) => Topic::Welcome,
            FromServer::Handout(number, _) | FromServer::Withdrawn(number, _) => Topic::Handout(*number),
            FromServer::Draw(_) => Topic::Draw,
            FromServer::Picture(_) => Topic::Picture,
            FromServer::Event(ClassEvent::Presenting(_)) => Topic::Presenting,
            FromServer::Event(ClassEvent::Watched(_)) => Topic::Watched,
            FromServer::Event(ClassEvent::Homework(_)) => Topic::Homework,
            FromServer::Event(ClassEvent::Copy(assigned)) => Topic::Copy(assigned.id),
            FromServer::Event(ClassEvent::HomeworkDeleted(id)) => Topic::Copy(*id),
            FromServer::Event(ClassEvent::HandedIn(id)) => Topic::HandedIn(*id),
            FromServer::Event(ClassEvent::Said(_)) => Topic::Said,
            FromServer::Event(ClassEvent::Warning(_)) => Topic::Warning,
            FromServer::Event(ClassEvent::Trouble(_)) => Topic::Trouble,
            FromServer::Event(ClassEvent::RosterRow(row)) => Topic::Seat(row.id),
            FromServer::Event(ClassEvent::Gone(id)) => Topic::Seat(*id),
        };
        let mut bytes = Vec::new();
        framing::write(&mut bytes, &message).expect("every message can be encoded");
        Self { topic, bytes: bytes.into() }
    }
}

impl From<ClassEvent> for EncodedMessage {
    fn from(event: ClassEvent) -> Self {
        FromServer::Event(event).into()
    }
}

#[derive(Default)]
struct Queue {
    waiting: Mutex<BTreeMap<Topic, Arc<[u8]>>>,
    posted: Notify,
}

/// Its clones are the same outbox, and equal.
#[derive(Clone, Default)]
pub(super) struct Outbox(Arc<Queue>);

impl PartialEq for Outbox {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Outbox {
    pub fn post(&self, message: impl Into<EncodedMessage>) {
        let EncodedMessage { topic, bytes } = message.into();
        self.0.waiting.lock().unwrap_or_else(PoisonError::into_inner).insert(topic, bytes);
        self.0.posted.notify_one();
    }

    async fn next(&self) -> Arc<[u8]> {
        loop {
            let first = self.0.waiting.lock().unwrap_or_else(PoisonError::into_inner).pop_first();
            match first {
                Some((_, bytes)) => return bytes,
                None => self.0.posted.notified().await,
            }
        }
    }

    /// Sends what is posted down a socket, for as long as the result lives.
    pub fn connect(&self, socket: UnixStream) -> EditorLink {
        let (reader, mut writer) = socket.into_split();
        let outbox = self.clone();
        let mut sending_task = JoinSet::new();
        sending_task.spawn(async move { while writer.write_all(&outbox.next().await).await.is_ok() {} });
        EditorLink { reader, inbox: Inbox::default(), _sending_task: sending_task }
    }
}

/// The server's end of the socket to an editor. Dropping it stops the sending too.
pub(super) struct EditorLink {
    reader: OwnedReadHalf,
    inbox: Inbox,
    _sending_task: JoinSet<()>,
}

impl EditorLink {
    /// `None` once the editor has gone. Cancelling it loses nothing.
    pub async fn receive(&mut self) -> Option<ToServer> {
        loop {
            if let Some(message) = self.inbox.take().ok()? {
                return Some(message);
            }
            let mut bytes = [0; 8192];
            let count = self.reader.read(&mut bytes).await.ok().filter(|&count| count > 0)?;
            self.inbox.push(&bytes[..count]);
        }
    }
}
