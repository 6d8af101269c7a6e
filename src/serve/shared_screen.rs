//! An editor that is connected, as one who draws its screen for others and is shown theirs.

use std::collections::BTreeMap;

use super::outbox::{EncodedMessage, Outbox};
use crate::link::{FromServer, Picture, Viewport};

pub(super) struct SharedScreen {
    pub outbox: Outbox,
    /// Where it shows another's screen, and the picture that it was last sent.
    viewing: Option<Viewport>,
    shown: Option<EncodedMessage>,
    /// Where it has been asked to draw, and its latest picture for each, which a late-comer gets at once.
    drawn: BTreeMap<Viewport, Option<EncodedMessage>>,
}

impl SharedScreen {
    pub fn new(outbox: Outbox) -> Self {
        Self { outbox, viewing: None, shown: None, drawn: BTreeMap::new() }
    }

    pub fn viewing(&self) -> Option<Viewport> {
        self.viewing
    }

    /// It has dropped the picture that it had.
    pub fn view(&mut self, viewing: Option<Viewport>) {
        (self.viewing, self.shown) = (viewing, None);
    }

    pub fn draw_for(&mut self, audience: impl IntoIterator<Item = Viewport>) {
        let wanted: BTreeMap<_, _> =
            audience.into_iter().map(|it| (it, self.drawn.get(&it).cloned().flatten())).collect();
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
            && self.shown.as_ref() != Some(message)
        {
            self.outbox.post(self.shown.insert(message.clone()).clone());
        }
    }
}
