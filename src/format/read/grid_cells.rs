//! The text of each cell to a puzzle: which shape, which symbols, and what is a blank.

use super::candidates::with_candidates;
use super::token::{Token, TokenKind, X, unusual_blank};
use super::unused::{DigitCounts, Usage};
use super::{Document, Options, ParseError, printable};
use crate::format::Reading;
use crate::puzzle::{Grid, Shape, Symbols};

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
        let line = self.lines[0];
        let size = self.tokens.len().isqrt();
        let mut kinds: Vec<TokenKind> = self.tokens.iter().map(|token| token.kind).collect();
        let mut notices = Vec::new();

        let is_pls = options.has_order_heading
            && !kinds.contains(&TokenKind::Number(size))
            && (self.tokens.iter().any(|token| token.text() == "-1") || count(&kinds, TokenKind::Number(0)) == size);
        let options = if is_pls { Options { latin: true, boxes: None, ..options } } else { options };
        let shape = self.shape(&kinds, options, &mut notices).map_err(|cause| ParseError::at(line, cause))?;
        if is_pls {
            kinds.iter_mut().for_each(|kind| {
                if let TokenKind::Number(value) = kind {
                    *value += 1
                }
            });
        }
        let has_candidates = self.take_candidates(&mut kinds, size);
        if !has_candidates {
            notices.extend(self.find_blanks(&mut kinds, size));
        }

        let symbols = options.symbols.unwrap_or_else(|| symbols_of(&kinds, size, &mut notices));
        let range = if is_pls { format!("0-{}", size - 1) } else { String::new() };
        let read = |symbols, notices| {
            Ok(Document {
                line,
                notices,
                usage: self.usage(),
                ..Document::of_grid(self.grid(&kinds, shape, symbols, &range)?, symbols)
            })
        };
        let document = read(symbols, notices)?;
        if has_candidates {
            return Ok(with_candidates(document, &self.tokens, options));
        }

        // Beside another kind of blank, and without the largest value, 0 may be a value too.
        let zeros = count(&kinds, TokenKind::Number(0));
        let may_count_from_0 =
            options.symbols.is_none() && size <= 9 && zeros > 0 && has_blanks_besides(&kinds, TokenKind::Number(0));
        match may_count_from_0.then(|| read(Symbols::Hex, document.notices.clone())) {
            Some(Ok(other)) if other.puzzle.clashes().is_empty() => {
                let notice = format!(
                    "0 stands beside other blanks and no {size} appears, so the symbols were taken to be 0-{}; if 0 is a \
                     blank, use --symbols digits",
                    size - 1
                );
                let readings = vec![Reading::of("0 is a value", [&other]), Reading::of("0 is a blank", [&document])];
                Ok(Document { readings, ..other.noting(notice) })
            }
            _ => Ok(document),
        }
    }

    fn usage(&self) -> Usage {
        let rows = self.tokens.chunks(self.lines.len()).map(|row| DigitCounts::of(row.iter().map(Token::text)));
        let rows = if self.lines.len() > 1 { self.lines.iter().copied().zip(rows).collect() } else { Vec::new() };
        Usage { rows, has_spare_numbers: false }
    }

    /// In a grid that has no blank that we know, lists of candidates take their place. Returns whether there are any.
    fn take_candidates(&self, kinds: &mut [TokenKind], size: usize) -> bool {
        let lists = self.tokens.iter().filter(|token| token.text().len() > 1 && token.candidates().is_some());
        if size > 9 || kinds.iter().any(|kind| kind.looks_blank()) || lists.count() < 2 {
            return false;
        }
        for (kind, digits) in kinds.iter_mut().zip(&self.tokens).filter_map(|(kind, it)| Some((kind, it.candidates()?)))
        {
            *kind = if digits.len() == 1 { Token::new(digits).kind } else { TokenKind::Blank };
        }
        true
    }

    /// Or one other symbol does. Returns the notice for that.
    fn find_blanks(&self, kinds: &mut [TokenKind], size: usize) -> Option<String> {
        let blank = unusual_blank(&self.tokens, size)?;
        kinds
            .iter_mut()
            .zip(&self.tokens)
            .filter(|(_, token)| **token == blank)
            .for_each(|(kind, _)| *kind = TokenKind::Blank);
        Some(format!("\"{}\" was taken as a blank", printable(blank.text(), 1)))
    }

    /// `range` is for the message, if it differs from that of the symbols.
    fn grid(&self, kinds: &[TokenKind], shape: Shape, symbols: Symbols, range: &str) -> Result<Grid, ParseError> {
        if !symbols.cover(shape) {
            return Err(ParseError::at(self.lines[0], format!("the alphabet has too few letters for a {shape}")));
        }
        let x_is_value = symbols == Symbols::Letters
            && shape.size() > X
            && (has_blanks_besides(kinds, TokenKind::Letter(X))
                || count(kinds, TokenKind::Letter(X)) < 2 * shape.size());
        let mut grid = Grid::empty(shape);
        for ((cell, &kind), token) in shape.cells().zip(kinds).zip(&self.tokens) {
            let digit = match (kind, symbols) {
                (TokenKind::Number(value), Symbols::Hex) => shape.digit(value + 1),
                (TokenKind::Letter(X), _) if x_is_value => shape.digit(X + 1),
                _ if kind.looks_blank() => continue,
                (TokenKind::Number(value), Symbols::Digits | Symbols::Numbers) => shape.digit(value),
                (TokenKind::Letter(_), _) => {
                    token.text().chars().next().and_then(|symbol| symbols.digit(symbol, shape))
                }
                _ => None,
            };
            if digit.is_none() {
                let range = if range.is_empty() { symbols.range(shape) } else { range.into() };
                let text = printable(token.text(), 12);
                let shape = shape.with_article();
                let cause = format!("{cell} is \"{text}\", but {shape} takes {range} or a blank");
                return Err(ParseError::at(*self.lines.get(cell.y()).unwrap_or(&self.lines[0]), cause));
            }
            grid.set(cell, digit);
        }
        Ok(grid)
    }

    fn shape(&self, kinds: &[TokenKind], options: Options, notices: &mut Vec<String>) -> Result<Shape, String> {
        let size = kinds.len().isqrt();
        if let Some(boxes) = options.boxes {
            let shape = boxes.shape();
            let cause =
                || format!("found {} cells, but a grid with {boxes} boxes has {}", kinds.len(), shape.cell_count());
            return if shape.cell_count() == kinds.len() { Ok(shape) } else { Err(cause()) };
        }
        let latin = Shape::latin(size).filter(|_| size * size == kinds.len() && options.allow(size));
        let latin = latin.ok_or_else(|| wrong_length(kinds.len()))?;
        let drawn = self.box_width.filter(|&width| size.is_multiple_of(width));
        let drawn = drawn.and_then(|width| Shape::sudoku(size / width, width));
        if options.latin {
            Ok(latin)
        } else if let Some(shape) = drawn.or(Shape::usual_of_size(size)) {
            Ok(shape)
        } else if self.lines.len() == 1
            && size > 9
            && !kinds.iter().any(|kind| !kind.looks_blank() && !kind.could_fit(9))
        {
            Err(wrong_length(kinds.len()))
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

fn count(kinds: &[TokenKind], kind: TokenKind) -> usize {
    kinds.iter().filter(|&&other| other == kind).count()
}

fn has_blanks_besides(kinds: &[TokenKind], kind: TokenKind) -> bool {
    kinds.iter().any(|&other| other != kind && other.looks_blank())
}

fn symbols_of(kinds: &[TokenKind], size: usize, notices: &mut Vec<String>) -> Symbols {
    let values = || kinds.iter().copied().filter(|kind| !kind.looks_blank());
    let numbers = values().filter(|kind| matches!(kind, TokenKind::Number(_))).count();
    let letters = values().filter(|kind| matches!(kind, TokenKind::Letter(index) if *index < size)).count();
    if size <= 9 {
        return if letters > numbers { Symbols::Letters } else { Symbols::Digits };
    }
    // The last of 1-G, and the letters past it that only A-P has.
    let has_last = kinds.contains(&TokenKind::Number(size)) || kinds.contains(&TokenKind::Letter(size - 10));
    let late_letters =
        values().filter(|kind| matches!(kind, TokenKind::Letter(index) if (size - 9..size).contains(index))).count();
    // 0 is a value if something else marks the blanks, or if it appears as a value does in a full grid.
    let zeros = count(kinds, TokenKind::Number(0));
    let zero_is_value = !has_last
        && (zeros == size || ((1..2 * size).contains(&zeros) && has_blanks_besides(kinds, TokenKind::Number(0))));

    if size <= 26 && (late_letters > numbers || (letters > 0 && numbers == 0 && !zero_is_value)) {
        Symbols::Letters
    } else if zero_is_value {
        Symbols::Hex
    } else if kinds.iter().any(|kind| matches!(kind, TokenKind::Number(10..))) {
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
