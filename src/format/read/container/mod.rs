//! Finds what holds the text, and gives that to a parser of its own. Each turns its content into lines, so that one
//! set of rules finds the grids in all of them.

mod fpuzzles;
pub(super) mod json;
mod json_value;
mod text;
pub(super) mod workbook;
pub(super) mod xml;

use std::io::Read;

use super::ParseError;
use super::decode::{Lines, Opened};
use text::Text;
use xml::Xml;

/// Each has its line, which in a workbook is its row.
pub(super) enum Piece {
    Line(usize, String),
    /// A line that markup has given a name, which is no title.
    Named(usize, String),
    Error(ParseError),
    Json(usize, json_value::Node),
    /// The start of a workbook's sheet, with its name.
    Sheet(String),
}

pub(super) enum Pieces<'a> {
    Text(Text<'a>),
    Xml(Box<Xml<'a>>),
    Workbook(std::vec::IntoIter<Piece>),
}

impl<'a> Pieces<'a> {
    pub fn open(source: impl Read + Send + 'a) -> Result<Self, ParseError> {
        Ok(match Lines::open(source)? {
            Opened::Text(lines) => Self::Text(Text::new(lines)),
            Opened::Workbook(sheets) => {
                let pieces = sheets.into_iter().flat_map(|workbook::Sheet { name, rows }| {
                    std::iter::once(Piece::Sheet(name))
                        .chain(rows.into_iter().map(|(number, row)| Piece::Line(number, row)))
                });
                Self::Workbook(pieces.collect::<Vec<_>>().into_iter())
            }
        })
    }

    /// After an error nothing more can be read.
    pub fn next(&mut self) -> Result<Option<Piece>, ParseError> {
        match self {
            Self::Workbook(pieces) => Ok(pieces.next()),
            Self::Xml(xml) => xml.next(),
            Self::Text(text) => match text.next()? {
                Some(Piece::Line(number, line)) if xml::starts(&line) => {
                    text.put_back([(number, line)]);
                    if let Self::Text(text) = std::mem::replace(self, Self::Workbook(Vec::new().into_iter())) {
                        *self = Self::Xml(Xml::new(text).into());
                    }
                    self.next()
                }
                piece => Ok(piece),
            },
        }
    }
}
