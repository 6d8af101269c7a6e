//! Excel's xlsx, a cell at a time, since calamine would make room for every cell between two that are far apart.

use std::io::Cursor;

use calamine::{DataRef, Reader, Sheet, SheetVisible, Xlsx};

use super::{Content, Workbook, content_of, damaged, merge_of, too_large, worksheets};
use crate::format::read::ParseError;

/// Many sheets can name one part of the archive, which is then unpacked for each.
const MAX_SHEETS: usize = 2000;

/// Stored cells, empty ones too, in all sheets together.
const MAX_STORED_CELLS: usize = 8_000_000;

pub(super) fn read(bytes: &[u8], workbook: &mut Workbook) -> Result<(), ParseError> {
    let mut file = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = worksheets(file.sheets_metadata());
    if sheets.len() > MAX_SHEETS {
        return Err(too_large());
    }
    let mut cells_left = MAX_STORED_CELLS;
    for Sheet { name, visible, .. } in sheets {
        let mut cells = file.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            cells_left = cells_left.checked_sub(1).ok_or_else(too_large)?;
            let content = match cell.value {
                DataRef::Empty if cell.formula.is_some() => Content::Uncalculated,
                value => content_of(&value.into()),
            };
            let (row, column) = cell.pos;
            workbook.set(row as usize, column as usize, content)?;
        }
        drop(cells);
        let merges: Vec<_> =
            file.merge_cells_by_sheet_name(&name).map_err(damaged)?.into_iter().map(merge_of).collect();
        workbook.finish_sheet(&name, visible != SheetVisible::Visible, &merges);
    }
    Ok(())
}
