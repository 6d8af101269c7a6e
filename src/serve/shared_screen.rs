//! A connected editor's part in screen sharing: it draws its screen for others, and is sent pictures of theirs.

use std::collections::BTreeMap;

use super::outbox::{EncodedMessage, Outbox};
use crate::class_protocol::{FromServer, Picture, Viewport};

pub(super) struct SharedScreen {
    pub outbox: Outbox,
    /// Where it shows another's screen.
    viewing: Option<Viewport>,
    last_sent: Option<EncodedMessage>,
    /// Where it has been asked to draw, and its latest picture for each, which a late-comer gets at once.
    drawn: BTreeMap<Viewport, Option<EncodedMessage>>,
}

impl SharedScreen {
    pub fn new(outbox: Outbox) -> Self {
        Self { outbox, viewing: None, last_sent: None, drawn: BTreeMap::new() }
    }

    pub fn viewing(&self) -> Option<Viewport> {
        self.viewing
    }

    /// It has dropped the picture that it had.
    pub fn view(&mut self, viewing: Option<Viewport>) {
        self.viewing = viewing;
        self.forget_last_sent();
    }

    /// The next picture is sent even if it is the same.
    pub fn forget_last_sent(&mut self) {
        self.last_sent = None;
    }

    pub fn draw_for(&mut self, audience: impl IntoIterator<Item = Viewport>) {
        let wanted: BTreeMap<_, _> =
            audience.into_iter().map(|viewport| (viewport, self.drawn.get(&viewport).cloned().flatten())).collect();
        if !wanted.keys().eq(self.drawn.keys()) {
            self.outbox.post(FromServer::Draw(wanted.keys().copied().collect()));
            self.drawn = wanted;
        }
    }

    pub fn take_picture(&mut self, picture: Picture) {
        if let Some(latest) = self.drawn.get_mut(&picture.viewport) {
            *latest = Some(FromServer::Picture(picture).into());
        }
    }

    /// Sends it the other's picture, if that is news.
    pub fn show(&mut self, source: &Self) {
        if let Some(Some(message)) = self.viewing.and_then(|viewport| source.drawn.get(&viewport))
            && self.last_sent.as_ref() != Some(message)
        {
            self.outbox.post(message.clone());
            self.last_sent = Some(message.clone());
        }
    }
}
