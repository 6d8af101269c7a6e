//! Workbooks: xlsx, xls and ods.
//!
//! A few bytes can stand for millions of cells, by packing, repeating or sharing. So each format counts a cell against
//! the limits before there is memory for it.

mod ods;
mod xls;
mod xlsx;

use std::io::{self, Cursor, Read};

use calamine::{Data, Dimensions};
use zip::ZipArchive;

use super::sheet::{Content, Merge, Sheet};
use crate::format::read::ParseError;

/// In bytes: for the file, again for all that it unpacks to, and again for the text of its cells.
const LARGEST: usize = 32 << 20;

/// In bytes, for each of the parts that calamine keeps whole, at up to thirty times their size.
const LARGEST_INDEX: u64 = 4 << 20;
const INDEXES: [&str; 3] = ["styles.xml", "workbook.xml", ".rels"];

/// In all sheets together, counting the empty cells above and to the left of what they hold.
const MAX_CELLS: usize = 2_000_000;

/// A row takes about as much memory as this many cells, and a sheet as much as one row.
const CELLS_PER_ROW: usize = 4;

fn too_large() -> ParseError {
    ParseError::whole(format!("this workbook unpacks past the limit of {} MiB or {MAX_CELLS} cells", LARGEST >> 20))
}

fn damaged<E>(_: E) -> ParseError {
    ParseError::whole(
        "this is no workbook that is read (xlsx, xls or ods), or it is damaged or has a password; save the sheet as CSV",
    )
}

pub(in crate::format::read) fn read(source: impl Read) -> Result<Vec<Sheet>, ParseError> {
    let mut bytes = Vec::new();
    source.take(LARGEST as u64 + 1).read_to_end(&mut bytes).map_err(damaged)?;
    let mut workbook = Workbook::default();
    if bytes.len() > LARGEST {
        return Err(too_large());
    } else if !bytes.starts_with(b"PK") {
        xls::read(&bytes, &mut workbook)?;
        return Ok(workbook.sheets);
    }
    let mut archive = ZipArchive::new(Cursor::new(&bytes[..])).map_err(damaged)?;
    measure(&mut archive)?;
    match archive.by_name("content.xml") {
        Ok(content) => ods::read(content, &mut workbook)?,
        Err(_) => xlsx::read(&bytes, &mut workbook)?,
    }
    Ok(workbook.sheets)
}

/// Unpacks an archive once without keeping anything, since the sizes that it states may be untrue.
fn measure(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), ParseError> {
    let mut left = LARGEST as u64;
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(damaged)?;
        let name = file.name().map_err(damaged)?.to_ascii_lowercase();
        let is_index = INDEXES.iter().any(|end| name.ends_with(end));
        let size = io::copy(&mut file.take(left + 1), &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(too_large)?;
        if is_index && size > LARGEST_INDEX {
            let limit = LARGEST_INDEX >> 20;
            return Err(ParseError::whole(format!(
                "this workbook's styles or lists of sheets unpack past the limit of {limit} MiB"
            )));
        }
    }
    Ok(())
}

/// The sheets so far, and how much of the limits they have used.
#[derive(Default)]
struct Workbook {
    sheets: Vec<Sheet>,
    open_sheet: Sheet,
    open_width: usize,
    /// In the sheets that are finished.
    cells: usize,
    bytes: usize,
}

impl Workbook {
    fn set(&mut self, row: usize, column: usize, content: Content) -> Result<(), ParseError> {
        match &content {
            Content::Empty => return Ok(()),
            Content::Text(text) | Content::Entered(text) => self.bytes += text.len(),
            Content::Number(_) | Content::Uncalculated => self.bytes += 1,
        }
        self.open_width = self.open_width.max(column.saturating_add(1));
        let height = self.open_sheet.rows.len().max(row.saturating_add(1));
        if self.bytes > LARGEST || self.cells_with(height) > MAX_CELLS {
            return Err(too_large());
        }
        self.open_sheet.set(row, column, content);
        Ok(())
    }

    fn cells_with(&self, open_height: usize) -> usize {
        self.cells.saturating_add(open_height.saturating_mul(self.open_width.max(CELLS_PER_ROW)))
    }

    fn finish_sheet(&mut self, name: &str, is_hidden: bool, merges: &[Merge]) {
        self.cells = self.cells_with(self.open_sheet.rows.len());
        self.open_width = 0;
        let mut sheet = std::mem::take(&mut self.open_sheet);
        sheet.collapse(merges);
        if !sheet.rows.is_empty() {
            self.sheets.push(Sheet { name: Some(name.chars().take(100).collect()), is_hidden, ..sheet });
        }
    }
}

fn content_of(data: &Data) -> Content {
    match *data {
        Data::Int(number) => Content::of_number(number as f64),
        Data::Float(number) => Content::of_number(number),
        // Its count of days must not pass for a cost.
        Data::DateTime(_) => Content::of_text("date"),
        _ => Content::of_text(&data.to_string()),
    }
}

fn merge_of(range: Dimensions) -> Merge {
    let (top, left) = range.start;
    let (bottom, right) = range.end;
    Merge { rows: top as usize..=bottom as usize, columns: left as usize..=right as usize }
}

fn worksheets(sheets: &[calamine::Sheet]) -> Vec<calamine::Sheet> {
    sheets.iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet).cloned().collect()
}
