//! Makes the pictures in docs/ from real runs of the editor:
//!
//! ```sh
//! cargo build --release && cargo run --release -p test-support --example screenshot
//! ```
//!
//! An argument names another build of the program.

mod film;
mod row;
mod shapes;

use std::path::Path;

use pty_process::blocking::Command;
use test_support::terminal::Terminal;

use film::Frame;

/// Keys to press, and the frame that they lead to.
struct Shot {
    keys: &'static str,
    /// Text that is on the screen once the keys have had their effect.
    sign: &'static str,
    caption: &'static str,
    /// How long the frame is shown. With 0 it is left out.
    seconds: f32,
}

const fn shot(keys: &'static str, sign: &'static str, seconds: f32, caption: &'static str) -> Shot {
    Shot { keys, sign, caption, seconds }
}

const fn unseen(keys: &'static str, sign: &'static str) -> Shot {
    shot(keys, sign, 0.0, "")
}

const TYPING: &str = "Type or paste a puzzle.";
const BROWSING: &str = "Where there are several solutions, n steps through them.";

const TOUR: &[Shot] = &[
    shot("..5..8..2.93.1..5......2.7.", "9 clues", 0.9, TYPING),
    shot("...6..5.737.....169.8..1...", "19 clues", 0.6, TYPING),
    shot(".2.3......3..5.72.4..2..9..", "28 clues", 0.9, TYPING),
    shot("s", "No solution", 1.8, "Press s to solve. This one was copied wrongly."),
    shot("r", "6 could be 8", 2.6, "Press r to find the typo."),
    unseen("\r", "Repaired"),
    shot("s", "Unique solution", 2.0, "Enter mends it, and now it has one solution."),
    unseen("eseveral\r", "24 clues"),
    shot("s", "Solution 1 of 12", 1.4, BROWSING),
    shot("n", "Solution 2 of 12", 1.4, BROWSING),
    shot("n", "Solution 3 of 12", 2.8, BROWSING),
    shot("\t", "[Network]", 2.6, "Tab shows the model: each digit is shipped to nine cells."),
    shot("\t", "[Costs]", 2.6, "The clues set what each shipment costs."),
    unseen("\t\t\t", "[Grid]"),
    shot("ekiller\r", "9x9 killer", 2.0, "It takes variants too, such as killer cages…"),
    unseen("ethermo\r", "9x9 variant"),
    shot("s", "Unique solution", 2.2, "…and thermometers."),
];

const KILLER: &[Shot] = &[unseen("ekiller\r", "9x9 killer"), shot("jjjjllll", "r5c5", 1.0, "")];

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let program = std::env::args_os().nth(1).map_or(root.join("target/release/sudoku-transport"), Into::into);
    for (name, shots) in [("editor.svg", TOUR), ("killer.svg", KILLER)] {
        std::fs::write(root.join("docs").join(name), film::svg(&record(&program, shots))).unwrap();
    }
}

fn record(program: &Path, shots: &[Shot]) -> Vec<Frame> {
    let home = tempfile::tempdir().unwrap();
    let command = Command::new(program).env_clear().env("HOME", home.path()).env("LANG", "C.UTF-8");
    let command = command.env("TERM", "xterm-256color").env("COLORTERM", "truecolor");
    let mut editor = Terminal::start(command, (film::COLUMNS, film::ROWS));
    editor.wait_for("? help");
    let mut frames = Vec::new();
    for shot in shots {
        editor.send(shot.keys).wait_for(shot.sign).settle();
        if shot.seconds > 0.0 {
            frames.push(Frame::new(editor.parser.screen(), shot.caption, shot.seconds));
        }
    }
    frames
}
