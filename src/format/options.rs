//! What the text of a puzzle cannot always say by itself: its boxes and its symbols.

use crate::puzzle::{BoxSize, Shape, Symbols};

/// Starts the comment in which a written file states its options.
const DIRECTIVE: &str = "sudoku-transport:";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    pub latin: bool,
    pub boxes: Option<BoxSize>,
    pub symbols: Option<Symbols>,
    /// The candidates that a cell lists are the only digits that it may take.
    pub given_marks: bool,
    /// The size to expect, where the text could be read as more than one.
    pub size: Option<usize>,
    /// The grid stands under an `order N` heading, as in a .pls file.
    pub has_order_heading: bool,
    /// Where a heading says that the row, the column and the value stand in a triple.
    pub triple_order: Option<[usize; 3]>,
}

impl Options {
    pub fn of_shape(shape: Shape) -> Self {
        Self { latin: shape.boxes().is_none(), boxes: shape.boxes(), size: Some(shape.size()), ..Self::default() }
    }

    /// The shape of a new grid: 9x9 unless these options or a size say otherwise.
    pub fn shape(self, size: Option<usize>) -> Result<Shape, String> {
        let wanted = size.unwrap_or(Shape::CLASSIC.size());
        match self.boxes.map(BoxSize::shape) {
            Some(shape) if size.is_none_or(|size| size == shape.size()) => Ok(shape),
            Some(shape) => Err(format!("those boxes make {}, not size {wanted}", shape.with_article())),
            None if self.latin => {
                Shape::latin(wanted).ok_or(format!("a Latin square has order 2 to {}", Shape::MAX_SIZE))
            }
            None => Shape::usual_of_size(wanted)
                .ok_or(format!("no usual Sudoku is {wanted}x{wanted}; add --box or --latin")),
        }
    }

    /// The symbols of a new grid.
    pub fn symbols_for(self, shape: Shape) -> Symbols {
        self.symbols.filter(|symbols| symbols.cover(shape)).unwrap_or_default()
    }

    /// These options, with `fallback` for what they leave open.
    pub(super) fn or(self, fallback: Self) -> Self {
        let shaped = if self.latin || self.boxes.is_some() { self } else { fallback };
        let Self { has_order_heading, triple_order, .. } = fallback;
        Self {
            symbols: self.symbols.or(fallback.symbols),
            given_marks: self.given_marks,
            has_order_heading,
            triple_order,
            ..shaped
        }
    }

    /// A comment such as `# sudoku-transport: 4x4 hex`: the boxes, or `latin` and the order, then the symbols.
    pub(super) fn directive(shape: Shape, symbols: Symbols) -> String {
        format!(
            "# {DIRECTIVE} {} {symbols}\n",
            shape.boxes().map_or(format!("latin {}", shape.size()), |boxes| boxes.to_string())
        )
    }

    /// The options in a comment, if it is a directive.
    pub(super) fn from_directive(comment: &str) -> Option<Self> {
        let comment = comment.to_ascii_lowercase();
        let words: Vec<&str> = comment.strip_prefix(DIRECTIVE)?.split([' ', ',', ';', '\t', '"']).collect();
        Some(Self {
            latin: words.contains(&"latin"),
            boxes: words.iter().find_map(|word| word.parse().ok()),
            symbols: words.iter().find_map(|word| word.parse().ok()),
            size: words.iter().find_map(|word| word.parse().ok()),
            ..Self::default()
        })
    }

    pub(super) fn expected_size(self) -> Option<usize> {
        self.boxes.map(|boxes| boxes.shape().size()).or(self.size)
    }

    /// Whether a grid of this size can be read. Without `--latin`, nothing under 4x4 is a grid.
    pub(super) fn allow(self, size: usize) -> bool {
        (if self.latin { 2 } else { 4 }..=Shape::MAX_SIZE).contains(&size)
    }
}
