//! The guides in docs/guides, followed key by key. `test_support::guide` says how they are written.
//!
//! After a deliberate change to a screen, write it into the guides, and read the text around what changed:
//!
//! ```sh
//! UPDATE_GUIDES=1 cargo test --release --test program guides:: -- --include-ignored
//! ```

use std::fs::{self, DirBuilder};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

use test_support::guide::Reader;

use super::PROGRAM;

/// A student's numbers follow from their seat code, which is random. So the guide's student has a seat already.
const FIRST_SEAT: &str = "\
sudoku-transport seat 2
name Student A
id 101
code k7mq-xq4d-tbe9
parts 1
end
sudoku-transport course 1
end
";

fn guide(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/guides").join(name)
}

#[test]
fn a_reader_enters_mends_and_browses_a_puzzle() {
    Reader::new(PROGRAM).follow(&guide("first-puzzle.md"));
}

#[test]
fn a_reader_works_a_sudoku_as_a_transportation_problem() {
    Reader::new(PROGRAM).follow(&guide("sudoku-as-transportation.md"));
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_reader_runs_a_class() {
    let reader = Reader::new(PROGRAM)
        .mask(r"(ssh -p |127\.0\.0\.1:)\d+", "${1}2222")
        .mask(r"\(2 added\)", "(3 added)")
        .mask(r"SHA256:\S+", "SHA256:...")
        .mask(r#"("Student B",)"[\w-]{14}""#, r#"$1"8q6x-wrxh-46ea""#)
        .mask(r#"("Student C",)"[\w-]{14}""#, r#"$1"p3gc-yu5k-fb4e""#)
        .mask(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", "2026-10-05T09:30:00Z");
    let class = reader.home.path().join("or101");
    DirBuilder::new().mode(0o700).create(&class).unwrap();
    fs::write(class.join("seat-1.txt"), FIRST_SEAT).unwrap();
    reader.follow(&guide("run-a-class.md"));
}
