//! The text of each cell to a puzzle: which shape, which symbols, and what is a blank.

use super::token::{Mark, Token, X, strange_blank};
use super::{Document, Options, ParseError, printable};
use crate::format::Reading;
use crate::puzzle::{Grid, Shape, Symbols};

pub(super) const CANDIDATES: &str = "this is a grid of candidates; each cell with a single digit became a clue";

/// The cells of one square grid, in reading order.
pub(super) struct Cells {
    pub tokens: Vec<Token>,
    /// The line of each row, or the one line that holds them all.
    pub lines: Vec<usize>,
    /// How many cells stand between two upright borders, if the drawing shows that.
    pub box_width: Option<usize>,
}

impl Cells {
    pub fn on_line(tokens: impl IntoIterator<Item = Token>, line: usize) -> Self {
        Self { tokens: tokens.into_iter().collect(), lines: vec![line], box_width: None }
    }

    pub fn read(&self, options: Options) -> Result<Document, ParseError> {
        let (line, size) = (self.lines[0], self.tokens.len().isqrt());
        let mut marks: Vec<Mark> = self.tokens.iter().map(|token| token.mark).collect();
        let mut notices = Vec::new();

        let is_pls = options.has_order_heading
            && !marks.contains(&Mark::Number(size))
            && (self.tokens.iter().any(|token| token.text() == "-1") || count(&marks, Mark::Number(0)) == size);
        let options = if is_pls { Options { latin: true, boxes: None, ..options } } else { options };
        let shape = self.shape(&marks, options, &mut notices).map_err(|cause| ParseError::at(line, cause))?;
        if is_pls {
            marks.iter_mut().for_each(|mark| {
                if let Mark::Number(value) = mark {
                    *value += 1
                }
            });
        }
        notices.extend(self.find_blanks(&mut marks, size));

        let symbols = options.symbols.unwrap_or_else(|| symbols_of(&marks, size, &mut notices));
        let range = if is_pls { format!("0-{}", size - 1) } else { String::new() };
        let read = |symbols, notices| {
            Ok(Document { line, notices, ..Document::of_grid(self.grid(&marks, shape, symbols, &range)?, symbols) })
        };
        let puzzle = read(symbols, notices)?;

        // Beside another kind of blank, and without the largest value, 0 may be a value too.
        let zeros = count(&marks, Mark::Number(0));
        let may_count_from_0 =
            options.symbols.is_none() && size <= 9 && zeros > 0 && has_blanks_besides(&marks, Mark::Number(0));
        match may_count_from_0.then(|| read(Symbols::Hex, puzzle.notices.clone())) {
            Some(Ok(other)) if other.puzzle.clashes().is_empty() => {
                let notice = format!(
                    "0 stands beside other blanks and no {size} appears, so the symbols were taken to be 0-{}; if 0 is a \
                     blank, use --symbols digits",
                    size - 1
                );
                let readings = vec![Reading::of("0 is a value", [&other]), Reading::of("0 is a blank", [&puzzle])];
                Ok(Document { readings, ..other.noting(notice) })
            }
            _ => Ok(puzzle),
        }
    }

    /// In a grid that has no blank that we know, lists of candidates or one strange symbol take their place.
    fn find_blanks(&self, marks: &mut [Mark], size: usize) -> Option<String> {
        if marks.iter().any(|mark| mark.looks_blank()) {
            return None;
        }
        let lists = self.tokens.iter().filter(|token| token.text().len() > 1 && token.candidates().is_some());
        if size <= 9 && lists.count() >= 2 {
            for (mark, digits) in
                marks.iter_mut().zip(&self.tokens).filter_map(|(mark, it)| Some((mark, it.candidates()?)))
            {
                *mark = if digits.len() == 1 { Token::new(digits).mark } else { Mark::Blank };
            }
            return Some(CANDIDATES.into());
        }
        let blank = strange_blank(&self.tokens, size)?;
        marks
            .iter_mut()
            .zip(&self.tokens)
            .filter(|(_, token)| **token == blank)
            .for_each(|(mark, _)| *mark = Mark::Blank);
        Some(format!("\"{}\" was taken as a blank", printable(blank.text(), 1)))
    }

    /// `range` is for the message, if it differs from that of the symbols.
    fn grid(&self, marks: &[Mark], shape: Shape, symbols: Symbols, range: &str) -> Result<Grid, ParseError> {
        if !symbols.cover(shape) {
            return Err(ParseError::at(self.lines[0], format!("the alphabet has too few letters for a {shape}")));
        }
        let x_is_value = symbols == Symbols::Letters
            && shape.size() > X
            && (has_blanks_besides(marks, Mark::Letter(X)) || count(marks, Mark::Letter(X)) < 2 * shape.size());
        let mut grid = Grid::empty(shape);
        for ((cell, &mark), token) in shape.cells().zip(marks).zip(&self.tokens) {
            let digit = match (mark, symbols) {
                (Mark::Number(value), Symbols::Hex) => shape.digit(value + 1),
                (Mark::Letter(X), _) if x_is_value => shape.digit(X + 1),
                _ if mark.looks_blank() => continue,
                (Mark::Number(value), Symbols::Digits | Symbols::Numbers) => shape.digit(value),
                (Mark::Letter(_), _) => token.text().chars().next().and_then(|symbol| symbols.digit(symbol, shape)),
                _ => None,
            };
            if digit.is_none() {
                let range = if range.is_empty() { symbols.range(shape) } else { range.into() };
                let (text, shape) = (printable(token.text(), 12), shape.with_article());
                let cause = format!("{cell} is \"{text}\", but {shape} takes {range} or a blank");
                return Err(ParseError::at(*self.lines.get(cell.y()).unwrap_or(&self.lines[0]), cause));
            }
            grid.set(cell, digit);
        }
        Ok(grid)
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
    if count.isqrt().pow(2) == count && count.isqrt() > Shape::MAX_SIZE {
        return too_large(count.isqrt());
    }
    let nearest = Shape::usual().min_by_key(|shape| shape.cell_count().abs_diff(count));
    let nearest = nearest.filter(|shape| shape.cell_count().abs_diff(count) <= 3).unwrap_or(Shape::CLASSIC);
    format!(
        "found {count} cell{}, but {} has {}",
        if count == 1 { "" } else { "s" },
        nearest.with_article(),
        nearest.cell_count()
    )
}

pub(super) fn too_large(size: usize) -> String {
    format!("this grid is {size} cells wide, and the limit is {}", Shape::MAX_SIZE)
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
