//! Finds what holds the text, and gives that to a parser of its own. Each turns its content into lines and sheets, so
//! that one set of layouts serves all of them.

mod clue_flag;
mod elements;
pub(super) mod fpuzzles_json;
mod hidden;
mod html_table;
pub(super) mod json;
pub(super) mod json_keys;
pub(super) mod json_value;
pub(super) mod sheet;
mod text;
pub(super) mod workbook;
pub(super) mod xml;

use std::io::Read;

use super::ParseError;
use super::decode::{Decoded, Lines};
use sheet::Sheet;
use text::Text;
use xml::Markup;

/// A part of the input, with its line.
pub(super) enum Piece {
    Line(usize, String),
    /// A line that is not for people to read, such as an attribute or a script. It is no title.
    Named(usize, String),
    Remark(usize, &'static str),
    Error(ParseError),
    Json(usize, json_value::Json),
    Sheet(Sheet),
}

pub(super) enum Pieces<'a> {
    Text(Text<'a>),
    Markup(Box<Markup<'a>>),
    Workbook(std::vec::IntoIter<Sheet>),
}

impl<'a> Pieces<'a> {
    pub fn open(source: impl Read + Send + 'a) -> Result<Self, ParseError> {
        Ok(match Lines::open(source)? {
            Decoded::Text(lines) => Self::Text(Text::new(lines)),
            Decoded::Workbook(sheets) => Self::Workbook(sheets.into_iter()),
        })
    }

    /// After an error nothing more can be read.
    pub fn next(&mut self) -> Result<Option<Piece>, ParseError> {
        match self {
            Self::Workbook(sheets) => Ok(sheets.next().map(Piece::Sheet)),
            Self::Markup(markup) => markup.next(),
            Self::Text(text) => match text.next()? {
                Some(Piece::Line(number, line)) if xml::starts(&line) => {
                    text.put_back([(number, line)]);
                    if let Self::Text(text) = std::mem::replace(self, Self::Workbook(Vec::new().into_iter())) {
                        *self = Self::Markup(Markup::new(text).into());
                    }
                    self.next()
                }
                piece => Ok(piece),
            },
        }
    }
}
