//! Asking an SSH client whether it is still there. A sleeping laptop keeps its connection open and answers nothing.

use std::time::Duration;

use russh::server::Handle;
use tokio::sync::mpsc::WeakSender;
use tokio::time::{sleep, timeout};

/// How long a client has to answer while a newcomer waits for its seat.
const QUICK_LIMIT: Duration = Duration::from_secs(3);

/// A client has vanished when it leaves a question unanswered for this many stall limits, which lets a laptop nap.
const SILENT_STALLS: u32 = 4;

#[derive(Clone)]
pub(super) struct ClientProbe {
    handle: Handle,
    /// The sender of the client's keys, which goes when its channel or its connection ends.
    input: WeakSender<Vec<u8>>,
}

impl ClientProbe {
    pub fn new(handle: Handle, input: WeakSender<Vec<u8>>) -> Self {
        Self { handle, input }
    }

    pub fn is_connected(&self) -> bool {
        self.input.strong_count() > 0
    }

    pub async fn answers_quickly(&self) -> bool {
        self.is_connected() && timeout(QUICK_LIMIT, self.ask()).await.is_ok() && self.is_connected()
    }

    /// Returns once the client has stopped answering.
    pub async fn wait_until_silent(&self, stall_limit: Duration) {
        loop {
            sleep(stall_limit / 2).await;
            if timeout(stall_limit * SILENT_STALLS, self.ask()).await.is_err() {
                return;
            }
        }
    }

    /// Returns when the client answers, and also when its connection ends: russh reports both alike.
    async fn ask(&self) {
        // A handle cannot send a keepalive. Any global request serves, as a client must answer one that it
        // does not know (RFC 4254, section 4), and this one asks for nothing.
        let _ = self.handle.cancel_forward_tcpip(String::new(), 0).await;
    }
}
