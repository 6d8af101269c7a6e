//! Workbooks: xlsx, xls and ods. Each sheet becomes rows of fields between tabs.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Cursor, Read};

use calamine::{Data, Reader, Sheets};
use quick_xml::events::Event;
use zip::ZipArchive;

use crate::format::read::ParseError;
use crate::format::read::markup::plain;

/// In bytes, for the file and again for all that it unpacks to.
const LARGEST: u64 = 32 << 20;

/// In all sheets together, counting the empty cells above and to the left of what they hold.
const MAX_CELLS: u64 = 2_000_000;

pub(in crate::format::read) struct Sheet {
    pub name: String,
    /// Each with its number, from 1.
    pub rows: Vec<(usize, String)>,
}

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
    source.take(LARGEST + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > LARGEST {
        return Err(too_large());
    } else if bytes.starts_with(b"PK") {
        measure_archive(&bytes)?;
    }
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(&bytes[..])).map_err(damaged)?;
    let mut sheets = Vec::new();
    let mut cells_left = MAX_CELLS;
    let mut bytes_left = LARGEST;
    let names = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet)
        .map(|sheet| sheet.name.clone());
    for name in names.collect::<Vec<_>>() {
        let mut cells = BTreeMap::new();
        let mut extent = (0, 0);
        let mut take = |(row, column): (u32, u32), data: &Data| {
            let text = data.to_string().replace(['\t', '\r', '\n'], " ");
            if !text.trim().is_empty() {
                extent = (extent.0.max(u64::from(row) + 1), extent.1.max(u64::from(column) + 1));
                bytes_left = bytes_left
                    .checked_sub(text.len() as u64)
                    .filter(|_| extent.0 * extent.1 <= cells_left)
                    .ok_or_else(too_large)?;
                cells.insert((u64::from(row), u64::from(column)), text);
            }
            Ok(())
        };
        match &mut workbook {
            // calamine would make room for every cell between two that are far apart.
            Sheets::Xlsx(workbook) => {
                let mut reader = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
                while let Some(cell) = reader.next_cell().map_err(damaged)? {
                    take(cell.get_position(), &cell.get_value().clone().into())?;
                }
            }
            Sheets::Xlsb(_) => return Err(damaged(())),
            _ => {
                let range = workbook.worksheet_range(&name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                range.used_cells().try_for_each(|(y, x, data)| take((top + y as u32, left + x as u32), data))?;
            }
        }
        cells_left -= extent.0 * extent.1;
        let row =
            |y| (0..extent.1).map(|x| cells.get(&(y, x)).map_or("", String::as_str)).collect::<Vec<_>>().join("\t");
        sheets.push(Sheet { name, rows: (0..extent.0).map(|y| (y as usize + 1, plain(row(y)))).collect() });
    }
    Ok(sheets)
}

/// Unpacks it once without keeping anything, since the sizes that an archive states may be untrue.
fn measure_archive(bytes: &[u8]) -> Result<(), ParseError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = LARGEST;
    for index in 0..archive.len() {
        let size = io::copy(&mut archive.by_index(index).map_err(damaged)?.take(left + 1), &mut io::sink())
            .map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(too_large)?;
    }
    archive.by_name("content.xml").map_or(Ok(()), measure_ods)
}

/// An ods file says how often a cell or a row repeats, and calamine makes every copy before we see one.
fn measure_ods(content: impl Read) -> Result<(), ParseError> {
    let mut parser = quick_xml::Reader::from_reader(BufReader::new(content));
    let mut buffer = Vec::new();
    let mut rows = 0_u64;
    let mut columns = 0_u64;
    let mut widest = 0;
    let mut copies = (1_u64, 1_u64);
    let mut bytes = 0_u64;
    loop {
        buffer.clear();
        let event = parser.read_event_into(&mut buffer).map_err(damaged)?;
        let mut size = event.len() as u64;
        if let Event::Start(start) | Event::Empty(start) = &event {
            let number = |key: &str| {
                start
                    .try_get_attribute(key)
                    .ok()
                    .flatten()
                    .and_then(|it| it.value.parse::<u32>().ok())
                    .map_or(1, u64::from)
            };
            match start.local_name().as_ref() {
                "table" => (rows, size) = (0, 0),
                "table-row" => (copies, columns, size) = ((number("table:number-rows-repeated"), 1), 0, 0),
                "table-cell" | "covered-table-cell" => {
                    copies.1 = number("table:number-columns-repeated");
                    columns += copies.1;
                    size *= u64::from(
                        start.attributes_raw().contains("value") || start.attributes_raw().contains("formula"),
                    );
                }
                "s" => size += number("text:c"),
                _ => {}
            }
            rows += if start.local_name().as_ref() == "table-row" { copies.0 } else { 0 };
        }
        match event {
            Event::Eof => return Ok(()),
            Event::End(end) if end.local_name().as_ref() == "table-cell" => copies.1 = 0,
            Event::End(_) => {}
            Event::Empty(_) if size == 0 => copies.1 = 0,
            _ if size > 0 && copies.1 > 0 => {
                widest = columns.max(widest);
                bytes = bytes.saturating_add(size.saturating_mul(copies.0.saturating_mul(copies.1)));
                if rows.saturating_mul(widest) > MAX_CELLS || bytes > 4 * LARGEST {
                    return Err(too_large());
                }
            }
            _ => {}
        }
    }
}
