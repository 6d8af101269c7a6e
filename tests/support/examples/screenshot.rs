//! Makes the README's picture from a real run of the editor:
//!
//! ```sh
//! cargo build --release
//! cargo run --release -p test-support --example screenshot -- target/release/sudoku-transport > docs/editor.svg
//! ```
//!
//! A second argument gives other keys to press, a step at a time, with spaces between the steps.

use pty_process::blocking::Command;
use test_support::terminal::Terminal;
use vt100::Color;

const SIZE: (u16, u16) = (80, 24);
/// Open the example with several solutions, solve it, go to the third, and move into the grid.
const KEYS: &str = "eseveral\r s nn jjjjllll";

const CELL: (u16, u16) = (9, 17);
const MARGIN: u16 = 12;
const BACKGROUND: &str = "#1d2026";
const FOREGROUND: &str = "#d8dee9";
const PALETTE: [&str; 8] = ["#1d2026", "#ef7d85", "#9ccc7c", "#e8c66f", "#7aaef0", "#d898e8", "#6fcbd6", "#d8dee9"];

fn main() {
    let mut arguments = std::env::args().skip(1);
    let program = arguments.next().expect("give the path of the sudoku-transport binary");
    let home = tempfile::tempdir().unwrap();
    let command = Command::new(program).env_clear().env("HOME", home.path()).env("LANG", "C.UTF-8");
    let mut editor = Terminal::start(command, SIZE);
    editor.wait_for("? help");
    for keys in arguments.next().as_deref().unwrap_or(KEYS).split(' ') {
        editor.send(keys).settle();
    }

    let (width, height) = (SIZE.0 * CELL.0 + 2 * MARGIN, SIZE.1 * CELL.1 + 2 * MARGIN);
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15" fill="{FOREGROUND}">"#
    );
    println!(r#"<rect width="{width}" height="{height}" rx="8" fill="{BACKGROUND}"/>"#);
    for row in 0..SIZE.1 {
        let cells = (0..SIZE.0).filter_map(|column| Some((column, editor.parser.screen().cell(row, column)?)));
        println!(
            "{}",
            cells.map(|(column, cell)| draw(cell, MARGIN + column * CELL.0, MARGIN + row * CELL.1)).collect::<String>()
        );
    }
    println!("</svg>");
}

fn draw(cell: &vt100::Cell, x: u16, y: u16) -> String {
    let mut colour = match cell.fgcolor() {
        Color::Idx(index) => PALETTE[usize::from(index % 8)],
        _ if cell.bold() => "white",
        _ => FOREGROUND,
    };
    let mut svg = String::new();
    if cell.inverse() {
        svg = format!(
            r#"<rect x="{x}" y="{y}" width="{}" height="{}" fill="{colour}" shape-rendering="crispEdges"/>"#,
            CELL.0, CELL.1
        );
        colour = BACKGROUND;
    }
    if !cell.contents().trim().is_empty() {
        let text = cell.contents().replace('&', "&amp;").replace('<', "&lt;");
        let fill = format!(r#" fill="{colour}""#);
        let styles = [
            (colour != FOREGROUND, fill.as_str()),
            (cell.bold(), r#" font-weight="bold""#),
            (cell.dim(), r#" opacity=".5""#),
        ];
        let styles: String = styles.into_iter().filter(|&(applies, _)| applies).map(|(_, style)| style).collect();
        svg += &format!(r#"<text x="{x}" y="{}"{styles}>{text}</text>"#, y + 13);
    }
    svg
}
