//! The text of each cell to a puzzle: which shape, which symbols, and what is a blank.

use super::{Options, ParseError, Puzzle, printable};
use crate::puzzle::{Grid, Shape, Symbols};

/// The position of X in the alphabet, from 0: a blank, unless the letters go that far.
const X: usize = 23;

/// What a cell's text says, before the symbols are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Blank,
    Number(usize),
    /// From 0 for A.
    Letter(usize),
    Other,
}

impl Mark {
    pub fn of(text: &str) -> Self {
        match text.as_bytes() {
            [] | b"-1" | [b'.' | b'_' | b'-' | b'*'] | b".." | b"__" | b"--" | b"**" => Self::Blank,
            [letter] if letter.is_ascii_alphabetic() => Self::Letter(usize::from(letter.to_ascii_uppercase() - b'A')),
            [b'0'..=b'9'] | [b'0'..=b'9', b'0'..=b'9'] => text.parse().map_or(Self::Other, Self::Number),
            _ => Self::Other,
        }
    }

    /// Whether it is a blank under the usual symbols.
    pub fn looks_blank(self) -> bool {
        matches!(self, Self::Blank | Self::Number(0) | Self::Letter(X))
    }

    /// Whether some choice of symbols for a grid of this size has it.
    pub fn could_fit(self, size: usize) -> bool {
        match self {
            Self::Number(value) => value <= size,
            Self::Letter(index) => index < size || index == X,
            Self::Blank => true,
            Self::Other => false,
        }
    }
}

/// The cells of one square grid, in reading order.
pub(super) struct Cells<'a> {
    pub texts: Vec<&'a str>,
    /// The line of each row, or the one line that holds them all.
    pub lines: Vec<usize>,
    /// How many cells stand between two upright borders, if the drawing shows that.
    pub box_width: Option<usize>,
    /// The grid came under an `order N` heading, as in a .pls file.
    pub has_order_heading: bool,
}

impl<'a> Cells<'a> {
    pub fn on_line(texts: Vec<&'a str>, line: usize) -> Self {
        Self { texts, lines: vec![line], box_width: None, has_order_heading: false }
    }

    pub fn into_puzzle(self, options: Options) -> Result<Puzzle, ParseError> {
        let (line, size) = (self.lines[0], self.texts.len().isqrt());
        let mut marks: Vec<Mark> = self.texts.iter().map(|text| Mark::of(text)).collect();
        let mut notices = Vec::new();

        let is_pls = self.has_order_heading && !marks.contains(&Mark::Number(size)) && {
            let zeros = count(&marks, Mark::Number(0));
            self.texts.contains(&"-1") || zeros == size
        };
        let options = if is_pls { Options { latin: true, boxes: None, ..options } } else { options };
        let shape = self.shape(&marks, options, &mut notices).map_err(|cause| ParseError::at(line, cause))?;
        if is_pls {
            marks.iter_mut().for_each(|mark| {
                if let Mark::Number(value) = mark {
                    *value += 1
                }
            });
        }
        if size <= 9
            && self.texts.iter().filter(|text| text.len() > 1 && is_candidates(text)).count() >= 2
            && !marks.iter().any(|mark| mark.looks_blank())
        {
            for (mark, text) in marks.iter_mut().zip(&self.texts).filter(|(_, text)| is_candidates(text)) {
                let digits = text.trim_start_matches(['u', 'U']);
                *mark = if digits.len() == 1 { Mark::of(digits) } else { Mark::Blank };
            }
            notices.push("this is a grid of candidates; each cell with a single digit became a clue".into());
        }

        let symbols = options.symbols.unwrap_or_else(|| symbols_of(&marks, size, &mut notices));
        if !symbols.cover(shape) {
            return Err(ParseError::at(line, format!("the alphabet has too few letters for a {shape}")));
        }
        let x_is_value = symbols == Symbols::Letters
            && size > X
            && (has_blanks_besides(&marks, Mark::Letter(X)) || count(&marks, Mark::Letter(X)) < 2 * size);
        let mut grid = Grid::empty(shape);
        for ((cell, mark), text) in shape.cells().zip(marks).zip(&self.texts) {
            let digit = match (mark, symbols) {
                (Mark::Number(value), Symbols::Hex) => shape.digit(value + 1),
                (Mark::Letter(X), _) if x_is_value => shape.digit(X + 1),
                _ if mark.looks_blank() => continue,
                (Mark::Number(value), Symbols::Digits | Symbols::Numbers) => shape.digit(value),
                (Mark::Letter(_), _) => text.chars().next().and_then(|symbol| symbols.digit(symbol, shape)),
                _ => None,
            };
            if digit.is_none() {
                let range = if is_pls { format!("0-{}", size - 1) } else { symbols.range(shape) };
                let cause = format!(
                    "{cell} is \"{}\", but {} takes {range} or a blank",
                    printable(text, 12),
                    shape.with_article()
                );
                return Err(ParseError::at(self.lines.get(cell.y()).copied().unwrap_or(line), cause));
            }
            grid.set(cell, digit);
        }
        Ok(Puzzle { grid, symbols, title: None, line, notices })
    }

    fn shape(&self, marks: &[Mark], options: Options, notices: &mut Vec<String>) -> Result<Shape, String> {
        let size = marks.len().isqrt();
        if let Some(boxes) = options.boxes {
            let shape = boxes.shape();
            let cause =
                || format!("found {} cells, but a grid with {boxes} boxes has {}", marks.len(), shape.cell_count());
            return if shape.cell_count() == marks.len() { Ok(shape) } else { Err(cause()) };
        }
        let latin = Shape::latin(size).filter(|_| size * size == marks.len() && options.allow(size));
        let latin = latin.ok_or_else(|| wrong_length(marks.len()))?;
        let drawn = self.box_width.filter(|&width| size.is_multiple_of(width));
        let drawn = drawn.and_then(|width| Shape::sudoku(size / width, width));
        if options.latin {
            Ok(latin)
        } else if let Some(shape) = drawn.or(Shape::usual_of_size(size)) {
            Ok(shape)
        } else if self.lines.len() == 1
            && size > 9
            && !marks.iter().any(|mark| !mark.looks_blank() && !mark.could_fit(9))
        {
            Err(wrong_length(marks.len()))
        } else {
            notices.push(format!(
                "no usual Sudoku is {size}x{size}, so this was read as a Latin square (see --latin and --box)"
            ));
            Ok(latin)
        }
    }
}

/// Says how a count of cells compares with the nearest puzzle.
pub(super) fn wrong_length(count: usize) -> String {
    let nearest = Shape::usual().min_by_key(|shape| shape.cell_count().abs_diff(count));
    let nearest = nearest.filter(|shape| shape.cell_count().abs_diff(count) <= 3).unwrap_or(Shape::CLASSIC);
    format!(
        "found {count} cell{}, but {} has {}",
        if count == 1 { "" } else { "s" },
        nearest.with_article(),
        nearest.cell_count()
    )
}

/// Whether a text lists a cell's candidates: rising digits, after the `u` that .sdx puts on an entry.
pub(super) fn is_candidates(text: &str) -> bool {
    let digits = text.strip_prefix(['u', 'U']).unwrap_or(text).as_bytes();
    !digits.is_empty() && digits.iter().all(|digit| (b'1'..=b'9').contains(digit)) && digits.is_sorted_by(|a, b| a < b)
}

fn count(marks: &[Mark], mark: Mark) -> usize {
    marks.iter().filter(|&&other| other == mark).count()
}

fn has_blanks_besides(marks: &[Mark], mark: Mark) -> bool {
    marks.iter().any(|&other| other != mark && other.looks_blank())
}

fn symbols_of(marks: &[Mark], size: usize, notices: &mut Vec<String>) -> Symbols {
    let values = || marks.iter().copied().filter(|mark| !mark.looks_blank());
    let numbers = values().filter(|mark| matches!(mark, Mark::Number(_))).count();
    let letters = values().filter(|mark| matches!(mark, Mark::Letter(index) if *index < size)).count();
    if size <= 9 {
        return if letters > numbers { Symbols::Letters } else { Symbols::Digits };
    }
    // The last of 1-G, and the letters past it that only A-P has.
    let has_last = marks.contains(&Mark::Number(size)) || marks.contains(&Mark::Letter(size - 10));
    let late_letters =
        values().filter(|mark| matches!(mark, Mark::Letter(index) if (size - 9..size).contains(index))).count();
    // 0 is a value if something else marks the blanks, or if it appears as a value does in a full grid.
    let zeros = count(marks, Mark::Number(0));
    let zero_is_value =
        !has_last && (zeros == size || ((1..2 * size).contains(&zeros) && has_blanks_besides(marks, Mark::Number(0))));

    if size <= 26 && (late_letters > numbers || (letters > 0 && numbers == 0 && !zero_is_value)) {
        Symbols::Letters
    } else if zero_is_value {
        Symbols::Hex
    } else if marks.iter().any(|mark| matches!(mark, Mark::Number(10..))) {
        Symbols::Numbers
    } else {
        if size == 16 && letters > 0 && zeros == 0 && !has_last {
            notices.push(
                "neither 0 nor G appears, so the symbols were taken to be 1-G (for 0-F, use --symbols hex)".into(),
            );
        }
        Symbols::Digits
    }
}
