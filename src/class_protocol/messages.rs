//! What crosses a link. Puzzles and tables cross as the text in which they are stored.

use serde::{Deserialize, Serialize};

use super::{Picture, Viewport};
use crate::app::{Arrival, ClassEvent, ClassRequest, SeatAccess};
use crate::user_data::StudentProgress;

/// Two builds understand each other only if they agree on this. Change it with any message.
pub(crate) const PROTOCOL_VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "-5");

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum ToServer {
    /// The first message on the class's socket. It stays the first case, so that any version can read it.
    Hello {
        dialect: String,
        role: SocketClient,
    },
    /// A seat as it is now.
    Keep {
        progress: StudentProgress,
        seat_work: WorkUpdate,
    },
    Request(ClassRequest),
    HandOut(String),
    Withdraw(String),
    /// This editor shows another's screen here, or has stopped.
    Viewing(Option<Viewport>),
    Picture(Picture),
}

/// What has become of a seat's puzzles and tables.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum WorkUpdate {
    Unchanged,
    Changed(String),
    TooLarge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum SocketClient {
    Console,
    /// It is sent every row of the roster, and then closed.
    Results,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum FromServer {
    /// The last message, with a reason unless the end is expected. It stays the first case too.
    Close(Option<String>),
    /// An editor's first message.
    Welcome(Welcome),
    Event(ClassEvent),
    /// With its number.
    Handout(u32, String),
    Withdrawn(u32, String),
    /// Send a picture for each of these, now and after every change.
    Draw(Vec<Viewport>),
    Picture(Picture),
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Welcome {
    /// The teacher's puzzles.
    pub puzzles: Vec<String>,
    /// The teacher's tables, each with its name, and then the hand-outs so far.
    pub handouts: Vec<(Option<String>, String)>,
    pub place: EditorRole,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum EditorRole {
    Seat {
        name: String,
        code: String,
        arrival: Arrival,
        access: SeatAccess,
        progress: StudentProgress,
        seat_work: String,
    },
    /// With how students get in.
    Console(String),
}
