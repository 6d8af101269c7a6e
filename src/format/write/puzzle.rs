//! A puzzle to text. Nothing is lost in silence: a layout that cannot carry the rules refuses the puzzle, and
//! whatever else it has no place for is named in the result.

use super::{Layout, drawn, fpuzzles, svg};
use crate::format::{Document, Metadata, Options, list_of, printable, read_one};
use crate::puzzle::{Cell, Grid, Shape, Symbols};

const STORED_SOLUTION: &str = "stored solution";

/// The comments that may go with the digits in a layout of plain text. Some programs expect none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Comments {
    None,
    /// The shape and the symbols, where the digits alone would be read in another way.
    Shape,
    /// Those, and the title, the author and the prose.
    All,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Written {
    /// It ends in a line break.
    pub text: String,
    /// What the puzzle has and the text does not, such as "author".
    pub left_out: Vec<&'static str>,
}

impl Written {
    /// " (without its title and author)", or nothing.
    pub fn without(&self) -> String {
        if self.left_out.is_empty() {
            return String::new();
        }
        format!(" (without its {})", list_of(self.left_out.iter().map(ToString::to_string), self.left_out.len()))
    }
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("the layout \"{}\" cannot carry this puzzle's extra rules ({rules})", layout.name())]
pub(crate) struct Refusal {
    layout: Layout,
    rules: String,
}

pub(crate) fn write(document: &Document, layout: Layout, comments: Comments) -> Result<Written, Refusal> {
    let rules = document.puzzle.rules();
    if !layout.carries_rules() && !rules.is_empty() {
        return Err(Refusal { layout, rules: rules.names() });
    }
    Ok(write_unchecked(document, layout, comments))
}

/// Digits that have no rules or metadata to lose, such as a solution.
pub(crate) fn write_grid(grid: &Grid, symbols: Symbols, layout: Layout, comments: Comments) -> String {
    write_unchecked(&Document::of_grid(grid.clone(), symbols), layout, comments).text
}

pub(crate) fn write_json(document: &Document) -> String {
    write_unchecked(document, Layout::Fpuzzles, Comments::All).text
}

pub(crate) fn write_link(document: &Document) -> Written {
    write_unchecked(document, Layout::Link, Comments::All)
}

/// For a person to take away: in this layout if that holds all of the puzzle but its answer, and otherwise as a link.
pub(crate) fn write_to_share(document: &Document, layout: Layout) -> Written {
    match write(document, layout, Comments::All) {
        Ok(written) if written.left_out.iter().all(|&part| part == STORED_SOLUTION) => written,
        _ => write_link(document),
    }
}

fn write_unchecked(document: &Document, layout: Layout, comments: Comments) -> Written {
    let grid = document.puzzle.clues();
    let symbols = document.symbols;
    let commented = |digits: String| with_comments(digits, document, layout, comments);
    let text = match layout {
        Layout::Line => commented(grid.to_line(symbols) + "\n"),
        Layout::Grid => commented(drawn(grid, symbols)),
        Layout::Csv => commented(csv_rows(grid, symbols)),
        Layout::Sdk => commented(plain_rows(grid, symbols)),
        Layout::Svg => svg::draw(document),
        Layout::Fpuzzles => fpuzzles::to_json(document) + "\n",
        Layout::Link => fpuzzles::to_link(document) + "\n",
    };
    Written { text, left_out: left_out(document, layout, comments) }
}

fn left_out(
    Document { puzzle, metadata, symbols, .. }: &Document,
    layout: Layout,
    comments: Comments,
) -> Vec<&'static str> {
    let is_json = matches!(layout, Layout::Fpuzzles | Layout::Link);
    let has_words = layout.carries_rules() || comments == Comments::All;
    let lost = [
        ("title", metadata.title.is_some() && !has_words),
        ("author", metadata.author.is_some() && !has_words),
        ("prose", metadata.prose.is_some() && !has_words),
        ("drawings", !metadata.drawings.is_empty() && !is_json),
        (STORED_SOLUTION, !is_json && metadata.stores_solution_of(puzzle)),
        ("symbols", *symbols != Symbols::Digits && is_json),
    ];
    lost.into_iter().filter(|&(_, is_lost)| is_lost).map(|(part, _)| part).collect()
}

fn csv_rows(grid: &Grid, symbols: Symbols) -> String {
    let size = grid.shape().size();
    let field = |y, x| grid.get(Cell::at(y, x)).map_or(String::new(), |digit| symbols.name(digit));
    (0..size).map(|y| (0..size).map(|x| field(y, x)).collect::<Vec<_>>().join(",") + "\n").collect()
}

fn plain_rows(grid: &Grid, symbols: Symbols) -> String {
    let size = grid.shape().size();
    let line = grid.to_line(symbols);
    (0..size).map(|y| format!("{}\n", &line[y * size..][..size])).collect()
}

fn with_comments(digits: String, document: &Document, layout: Layout, comments: Comments) -> String {
    let mut text = String::new();
    if comments >= Comments::Shape && needs_directive(&digits, document, layout) {
        text += &Options::directive(document.puzzle.shape(), document.symbols);
    }
    if comments < Comments::All {
        return text + &digits;
    }
    // Other programs look for a line's cells at the start of a text, so its title goes after it if it can.
    if let Some(title) = document.metadata.title.as_ref().filter(|_| layout == Layout::Line) {
        let noted = format!("{text}{} # {title}\n", digits.trim_end());
        let is_same = |read: Document| read.puzzle == document.puzzle && read.metadata == document.metadata;
        if read_one(&noted, Options::default()).is_ok_and(is_same) {
            return noted;
        }
    }
    text + &labelled_comments(&document.metadata) + &digits
}

/// Whether the digits alone would be read with another shape or other symbols, or with a notice.
fn needs_directive(digits: &str, document: &Document, layout: Layout) -> bool {
    let is_classic = document.puzzle.shape() == Shape::CLASSIC && document.symbols == Symbols::Digits;
    // In a sheet, the empty sides of a sparse grid can pass for a margin.
    if is_classic && layout != Layout::Csv {
        return false;
    }
    let is_same =
        |read: Document| read.puzzle == document.puzzle && read.symbols == document.symbols && read.notices.is_empty();
    !read_one(digits, Options::default()).is_ok_and(is_same)
}

/// As an .sdk file has them.
fn labelled_comments(Metadata { title, author, prose, .. }: &Metadata) -> String {
    let comment =
        |label: char, text: &str| format!("#{label} {}", printable(text, usize::MAX)).trim_end().to_owned() + "\n";
    let mut text = String::new();
    text.extend(title.iter().map(|title| comment('D', title)));
    text.extend(author.iter().map(|author| comment('A', author)));
    text.extend(prose.iter().flat_map(|prose| prose.lines()).map(|line| comment('C', line)));
    text
}
