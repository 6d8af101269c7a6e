//! No bytes may make the reader panic, and whatever it reads must write and read back unchanged.

#![no_main]
#![allow(dead_code, unused_imports, reason = "only the reader and the writer are exercised")]

#[path = "../../src/format/mod.rs"]
mod format;
#[path = "../../src/puzzle/mod.rs"]
mod puzzle;
#[path = "../../src/tableau/mod.rs"]
mod tableau;
#[path = "../../src/transport/mod.rs"]
mod transport;

use format::{Layout, Options, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(read) = format::read_table(bytes) {
        format::steps_as_json(&mut tableau::Simplex::new(read.table, tableau::StartRule::Vogel));
    }
    let options = Options { latin: bytes.len().is_multiple_of(4), ..Options::default() };
    for document in Reader::new(bytes, options).flatten().take(2) {
        let layout =
            if document.puzzle.rules().is_empty() { Layout::ALL[bytes.len() / 4 % 4] } else { Layout::Fpuzzles };
        let text = format::write(&document, layout, format::Comments::Shape).unwrap().text;
        let again = format::read_one(&text, Options::default()).unwrap_or_else(|error| panic!("{error}:\n{text}"));
        assert!(again.puzzle == document.puzzle && (again.symbols == document.symbols || layout == Layout::Fpuzzles), "{text}");
    }
});
