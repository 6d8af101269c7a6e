//! Excel's older xls.
//!
//! calamine reads all of such a file at once. It copies a shared text into each cell that names it, and writes out every
//! formula. So the file's records are first gone through here, only to add up what that would take.

use std::io::{Cursor, Read};

use calamine::{Reader, Sheet, SheetVisible, Xls, XlsError, XlsOptions};

use super::{LARGEST, MAX_CELLS, Workbook, content_of, damaged, merge_of, too_large, worksheets};
use crate::format::read::ParseError;

// The kinds of record, from Microsoft's [MS-XLS].
const FORMULA: u16 = 0x0006;
const END: u16 = 0x000A;
const CONTINUE: u16 = 0x003C;
const SHEET: u16 = 0x0085;
const NUMBERS: u16 = 0x00BD;
const MERGES: u16 = 0x00E5;
const SHARED_TEXTS: u16 = 0x00FC;
const SHARED_TEXT_CELL: u16 = 0x00FD;
const ARRAY_FORMULA: u16 = 0x0221;
const SHARED_FORMULA: u16 = 0x04BC;
const BEGIN: u16 = 0x0809;

/// In bytes, the most that calamine may need beside the file itself and its rectangles of cells.
const MEMORY: usize = 2 * LARGEST;

/// In bytes: for a cell or a text without its characters, and for a character in UTF-8.
const PER_ITEM: usize = 64;
const PER_CHARACTER: usize = 3;

/// How much longer a formula can become when its names are written out.
const FORMULA_GROWTH: usize = 32;

pub(super) fn read(bytes: &[u8], workbook: &mut Workbook) -> Result<(), ParseError> {
    measure(&workbook_stream(bytes)?)?;
    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS;
    let mut file = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => too_large(),
        error => damaged(error),
    })?;
    for Sheet { name, visible, .. } in worksheets(file.sheets_metadata()) {
        let range = file.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            workbook.set(top as usize + row, left as usize + column, content_of(data))?;
        }
        let merges: Vec<_> =
            file.merge_cells_by_sheet_name(&name).map_err(damaged)?.into_iter().map(merge_of).collect();
        workbook.finish_sheet(&name, visible != SheetVisible::Visible, &merges);
    }
    Ok(())
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, ParseError> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let name = if file.is_stream("Workbook") { "Workbook" } else { "Book" };
    let mut stream = Vec::new();
    file.open_stream(name).map_err(damaged)?.take(LARGEST as u64).read_to_end(&mut stream).map_err(damaged)?;
    Ok(stream)
}

struct Record<'a> {
    kind: u16,
    data: &'a [u8],
}

fn records(mut stream: &[u8]) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        let kind = number(stream, 0, 2)? as u16;
        let (data, rest) = stream.get(4..)?.split_at_checked(number(stream, 2, 2)?)?;
        stream = rest;
        Some(Record { kind, data })
    })
}

/// The number in `length` bytes from `start`, low byte first.
fn number(data: &[u8], start: usize, length: usize) -> Option<usize> {
    Some(data.get(start..start + length)?.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte)))
}

fn measure(stream: &[u8]) -> Result<(), ParseError> {
    let mut memory = Memory { left: MEMORY };
    let mut sheet_starts = Vec::new();
    let mut text_lengths = Vec::new();
    let mut globals = records(stream).take_while(|record| record.kind != END).peekable();
    while let Some(record) = globals.next() {
        memory.spend(PER_ITEM)?;
        if record.kind == SHEET {
            sheet_starts.extend(number(record.data, 0, 4));
        } else if record.kind == SHARED_TEXTS {
            let further = std::iter::from_fn(|| globals.next_if(|next| next.kind == CONTINUE)).map(|next| next.data);
            let parts = std::iter::once(record.data.get(8..).unwrap_or_default()).chain(further).collect();
            text_lengths = shared_text_lengths(parts, &mut memory)?;
        }
    }
    for start in sheet_starts {
        measure_sheet(stream.get(start..).unwrap_or_default(), &text_lengths, &mut memory)?;
    }
    Ok(())
}

struct Memory {
    left: usize,
}

impl Memory {
    fn spend(&mut self, bytes: usize) -> Result<(), ParseError> {
        self.left = self.left.checked_sub(bytes).ok_or_else(too_large)?;
        Ok(())
    }
}

fn measure_sheet(stream: &[u8], text_lengths: &[usize], memory: &mut Memory) -> Result<(), ParseError> {
    let mut formulas = 0_usize;
    let mut longest_shared_formula = 0;
    // A chart within a sheet has a beginning and an end of its own.
    let mut depth = 0_usize;
    for Record { kind, data } in records(stream) {
        memory.spend(PER_ITEM + data.len())?;
        match kind {
            BEGIN => depth += 1,
            END if depth <= 1 => break,
            END => depth -= 1,
            NUMBERS => memory.spend(PER_ITEM * data.len() / 6)?,
            SHARED_TEXT_CELL => {
                let length = number(data, 6, 4).and_then(|index| text_lengths.get(index));
                memory.spend(PER_CHARACTER * length.unwrap_or(&0))?;
            }
            FORMULA => {
                formulas += 1;
                memory.spend(FORMULA_GROWTH * data.len().saturating_sub(20))?;
            }
            SHARED_FORMULA | ARRAY_FORMULA => longest_shared_formula = data.len().max(longest_shared_formula),
            // calamine trusts this count.
            MERGES if number(data, 0, 2).is_none_or(|count| 2 + 8 * count > data.len()) => return Err(damaged(())),
            _ => {}
        }
    }
    memory.spend(formulas.saturating_mul(FORMULA_GROWTH * longest_shared_formula))
}

/// In characters. A text can go on from one part into the next, which then begins by saying how wide its characters are.
fn shared_text_lengths(parts: Vec<&[u8]>, memory: &mut Memory) -> Result<Vec<usize>, ParseError> {
    const IS_WIDE: usize = 1;
    const HAS_PHONETICS: usize = 4;
    const HAS_STYLES: usize = 8;

    let mut parts = ContinuedRecord { current: &[], later: parts.into_iter() };
    let mut lengths = Vec::new();
    while let Some(length) = parts.number(2) {
        memory.spend(PER_ITEM + PER_CHARACTER * length)?;
        lengths.push(length);
        let mut flags = parts.number(1).unwrap_or(0);
        let styles = if flags & HAS_STYLES != 0 { parts.number(2).unwrap_or(0) } else { 0 };
        let phonetics = if flags & HAS_PHONETICS != 0 { parts.number(4).unwrap_or(0) } else { 0 };
        let mut left = length;
        loop {
            let width = 1 + (flags & IS_WIDE);
            let here = left.min(parts.current.len() / width);
            parts.current = &parts.current[here * width..];
            left -= here;
            if left == 0 {
                break;
            }
            parts.current = &[];
            flags = parts.number(1).ok_or_else(|| damaged(()))?;
        }
        (0..4 * styles + phonetics).try_for_each(|_| parts.number(1).map(drop));
    }
    Ok(lengths)
}

/// A record and those that continue it.
struct ContinuedRecord<'a> {
    current: &'a [u8],
    later: std::vec::IntoIter<&'a [u8]>,
}

impl ContinuedRecord<'_> {
    fn number(&mut self, length: usize) -> Option<usize> {
        while self.current.is_empty() {
            self.current = self.later.next()?;
        }
        let value = number(self.current, 0, length)?;
        self.current = &self.current[length..];
        Some(value)
    }
}
