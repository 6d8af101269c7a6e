//! OpenDocument's ods. A cell or a row says how often it repeats, and calamine would make every copy before we saw one.

use std::collections::BTreeSet;
use std::io::{BufReader, Read};

use quick_xml::events::{BytesStart, Event};

use super::{Content, LARGEST, MAX_CELLS, Merge, Workbook, damaged, too_large};
use crate::format::read::ParseError;
use crate::format::read::container::xml::{attribute_value, entity_text};

pub(super) fn read(content: impl Read, workbook: &mut Workbook) -> Result<(), ParseError> {
    let mut parser = quick_xml::Reader::from_reader(BufReader::new(content));
    parser.config_mut().expand_empty_elements = true;
    let mut table = SheetCursor::default();
    let mut styles = Styles::default();
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match parser.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Eof => return Ok(()),
            // A comment on a cell.
            Event::Start(start) if start.local_name().as_ref() == "annotation" => {
                parser.read_to_end_into(start.name(), &mut Vec::new()).map_err(damaged)?;
            }
            Event::Start(start) => {
                styles.open(&start);
                table.open(&start, &styles)?;
            }
            Event::End(end) => table.close(end.local_name().as_ref(), workbook)?,
            Event::Text(text) => table.add_text(&text),
            Event::CData(text) => table.add_text(&text),
            Event::GeneralRef(name) => table.add_text(&entity_text(&name)),
            _ => {}
        }
    }
}

/// A sheet is hidden by its style.
#[derive(Default)]
struct Styles {
    open: Option<String>,
    hiding: BTreeSet<String>,
}

impl Styles {
    fn open(&mut self, element: &BytesStart) {
        match element.local_name().as_ref() {
            "style" => self.open = attribute(element, "name"),
            "table-properties" if attribute(element, "display").is_some_and(|display| display == "false") => {
                self.hiding.extend(self.open.take())
            }
            _ => {}
        }
    }
}

/// The place that has been reached in a sheet, and the cell that is open there.
#[derive(Default)]
struct SheetCursor {
    name: String,
    is_hidden: bool,
    merges: Vec<Merge>,
    row: usize,
    row_copies: usize,
    column: usize,
    column_copies: usize,
    /// What the cell's attributes say that it holds. That comes before its text, which is only how it is shown.
    stated: Option<Content>,
    has_formula: bool,
    text: String,
    is_in_paragraph: bool,
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(attribute_value(&found))
}

fn count(element: &BytesStart, name: &str) -> usize {
    attribute(element, name).and_then(|count| count.parse().ok()).map_or(1, |count: u32| count.max(1) as usize)
}

impl SheetCursor {
    fn open(&mut self, element: &BytesStart, styles: &Styles) -> Result<(), ParseError> {
        match element.local_name().as_ref() {
            "table" => {
                let is_hidden = attribute(element, "style-name").is_some_and(|style| styles.hiding.contains(&style));
                *self = Self { name: attribute(element, "name").unwrap_or_default(), is_hidden, ..Self::default() };
            }
            "table-row" => {
                self.row_copies = count(element, "number-rows-repeated");
                self.column = 0;
            }
            "table-cell" | "covered-table-cell" => self.open_cell(element),
            "p" => self.is_in_paragraph = true,
            "s" | "tab" | "line-break" => self.add_text(&" ".repeat(count(element, "c").min(100))),
            _ => {}
        }
        if self.text.len() > LARGEST || self.merges.len() > MAX_CELLS / 4 { Err(too_large()) } else { Ok(()) }
    }

    fn open_cell(&mut self, cell: &BytesStart) {
        self.column_copies = count(cell, "number-columns-repeated");
        self.text.clear();
        let number = attribute(cell, "value").and_then(|value| value.parse().ok()).map(Content::of_number);
        self.stated = number.or(attribute(cell, "string-value").map(|text| Content::of_text(&text)));
        self.has_formula = attribute(cell, "formula").is_some() && attribute(cell, "value-type").is_none();
        let height = count(cell, "number-rows-spanned");
        let width = count(cell, "number-columns-spanned");
        if height > 1 || width > 1 {
            let rows = self.row..=self.row + height - 1;
            self.merges.push(Merge { rows, columns: self.column..=self.column + width - 1 });
        }
    }

    fn add_text(&mut self, text: &str) {
        if self.is_in_paragraph {
            self.text += text;
        }
    }

    fn close(&mut self, name: &str, workbook: &mut Workbook) -> Result<(), ParseError> {
        match name {
            "table" => workbook.finish_sheet(&self.name, self.is_hidden, &std::mem::take(&mut self.merges)),
            "table-row" => self.row += self.row_copies,
            "table-cell" => self.close_cell(workbook)?,
            "covered-table-cell" => self.column += self.column_copies,
            "p" => {
                self.add_text("\n");
                self.is_in_paragraph = false;
            }
            _ => {}
        }
        Ok(())
    }

    fn close_cell(&mut self, workbook: &mut Workbook) -> Result<(), ParseError> {
        let content = match self.stated.take() {
            Some(stated) => stated,
            // A formula that gives an empty text still has a paragraph.
            None if self.has_formula && self.text.is_empty() => Content::Uncalculated,
            None => Content::of_text(self.text.trim_end_matches('\n')),
        };
        if content != Content::Empty {
            for row in self.row..self.row + self.row_copies {
                for column in self.column..self.column + self.column_copies {
                    workbook.set(row, column, content.clone())?;
                }
            }
        }
        self.column += self.column_copies;
        Ok(())
    }
}
