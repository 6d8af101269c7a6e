//! The puzzles that come without a file: the examples, and a paste.

use crate::app::Context;
use crate::format::{Collection, Document, Options, Reader};
use crate::puzzle::Symbols;

pub(super) fn examples() -> impl Iterator<Item = Document> {
    let text = include_str!("../../../assets/examples.txt");
    Reader::new(text.as_bytes(), Options::default()).map(|document| document.expect("the examples are sound"))
}

/// Text does not say that it is a Latin square or has odd boxes, so a puzzle of the same size
/// as the grid on screen takes that grid's shape.
pub(super) fn read_pasted(text: &str, cx: &Context) -> Collection {
    let shape = cx.shape();
    let symbols = Some(cx.work.symbols).filter(|&symbols| symbols == Symbols::Hex && !text.contains(['G', 'g']));
    if !shape.is_usual() || symbols.is_some() {
        let alike = Collection::read(text.as_bytes(), Options { symbols, ..Options::of_shape(shape) });
        if alike.errors.is_empty() && alike.puzzles.iter().all(|document| document.puzzle.shape() == shape) {
            return alike;
        }
    }
    Collection::read(text.as_bytes(), Options { boxes: None, ..cx.settings.options })
}
