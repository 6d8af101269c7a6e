//! No bytes may make a reader panic, and whatever it reads must write and read back unchanged.
//!
//! The first byte says how the rest is read: as a table, as puzzles, or as what a link has packed.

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

/// Larger tables take the simplex so long that few inputs would be tried.
const MAX_SOLVED_ROUTES: usize = 16;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    match input.split_first() {
        Some((b'T', bytes)) => check_table(bytes),
        Some((b'L', bytes)) => {
            let payload = lz_str::compress_to_base64(&*String::from_utf8_lossy(bytes));
            check_puzzles(format!("https://f-puzzles.com/?load={payload}").as_bytes());
        }
        Some((b'P', bytes)) => check_puzzles(bytes),
        _ => {}
    }
});

fn check_table(bytes: &[u8]) {
    let Ok(read) = format::read_table(bytes) else { return };
    let saved = format::table_to_csv(&read.table);
    let again = format::read_table(saved.as_bytes()).unwrap_or_else(|error| panic!("{error}:\n{saved}"));
    assert!(again.table.costs == read.table.costs, "{saved}");
    if read.table.sources.len() * read.table.destinations.len() <= MAX_SOLVED_ROUTES {
        format::steps_as_json(&mut tableau::Simplex::new(read.table, tableau::StartRule::Vogel), true);
    }
}

fn check_puzzles(bytes: &[u8]) {
    let options = Options { latin: bytes.len().is_multiple_of(4), ..Options::default() };
    for document in Reader::new(bytes, options).flatten().take(1) {
        let layout =
            if document.puzzle.rules().is_empty() { Layout::ALL[bytes.len() / 4 % 4] } else { Layout::Fpuzzles };
        let text = format::write(&document, layout, format::Comments::Shape).unwrap().text;
        let again = format::read_one(&text, Options::default()).unwrap_or_else(|error| panic!("{error}:\n{text}"));
        assert!(again.puzzle == document.puzzle, "{text}");
        assert!(again.symbols == document.symbols || layout == Layout::Fpuzzles, "{text}");
    }
}
