//! Lays the cells of an HTML table on a sheet, with their `colspan` and `rowspan`.

use super::elements::Attributes;
use super::sheet::{Content, Merge, Row, Sheet};

/// In columns.
const WIDEST: usize = 16_384;

/// A table with more cells than this is given out in parts, so that memory stays constant.
const CELLS_PER_PART: usize = 1 << 17;

#[derive(Default)]
pub(super) struct HtmlTable {
    sheet: Sheet,
    merges: Vec<Merge>,
    /// The cells and the bytes of text in the sheet.
    size: usize,
    row: Option<Row>,
    /// The column of the cell that is open.
    column: Option<usize>,
    /// For each column, the first row that no cell from above reaches.
    free_from: Vec<usize>,
    /// The row and the column of each filled input that can be changed.
    entered: Vec<(usize, usize)>,
    has_locked_input: bool,
}

impl HtmlTable {
    /// Stands where markup parts the digits in a cell.
    pub const BREAK: char = '\u{1F}';

    pub fn is_in_row(&self) -> bool {
        self.row.is_some()
    }

    pub fn has_open_cells(&self) -> bool {
        self.is_in_row() && self.column.is_some()
    }

    pub fn open_row(&mut self, line: usize) {
        self.row = Some(Row { line, cells: Vec::new() });
        self.column = None;
    }

    pub fn open_cell(&mut self, attributes: &Attributes) -> Result<(), String> {
        let Some(row) = &mut self.row else { return Ok(()) };
        let number = |key| attributes.get(&[key]).and_then(|it| it.trim().parse::<u16>().ok()).map(usize::from);
        let top = self.sheet.rows.len();
        // Excel's XML leaves out empty cells, and gives the next one an index.
        let mut left = row.cells.len().max(number("index").unwrap_or(0).saturating_sub(1));
        while self.free_from.get(left).is_some_and(|&free_from| free_from > top) {
            left += 1;
        }
        let width = number("colspan").or(number("mergeacross").map(|more| more + 1)).unwrap_or(1).max(1);
        let height = number("rowspan").unwrap_or(1).max(1);
        let end = left + width;
        if end > WIDEST {
            return Err(format!("this table is past the limit of {WIDEST} columns; reading stops here"));
        }
        row.cells.resize(end, Content::Empty);
        self.free_from.resize(self.free_from.len().max(end), 0);
        self.free_from[left..end].fill(top + height);
        if width > 1 || height > 1 {
            self.merges.push(Merge { rows: top..=top + height - 1, columns: left..=end - 1 });
        }
        self.column = Some(left);
        Ok(())
    }

    /// An input with a value, in the cell that is open.
    pub fn note_input(&mut self, attributes: &Attributes) {
        let place = self.column.map(|column| (self.sheet.rows.len(), column));
        if attributes.get(&["readonly", "disabled"]).is_some() {
            self.has_locked_input = true;
        } else if self.entered.last() != place.as_ref() {
            self.entered.extend(place);
        }
    }

    /// To the cell that is open.
    pub fn add_text(&mut self, text: &str) {
        let Some((row, column)) = self.row.as_mut().zip(self.column) else { return };
        let whole = row.cells[column].text() + text;
        let parts = whole.split(Self::BREAK).map(|part| part.split_whitespace().collect::<Vec<_>>().join(" "));
        row.cells[column] = Content::of_text(&parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n"));
        self.size += text.len() / size_of::<Content>();
    }

    /// Returns the rows so far, if they are many.
    pub fn close_row(&mut self) -> Option<Sheet> {
        let mut row = self.row.take()?;
        let covered = self.free_from.iter().rposition(|&free_from| free_from > self.sheet.rows.len());
        row.cells.resize(row.cells.len().max(covered.map_or(0, |last| last + 1)), Content::Empty);
        self.size += row.cells.len();
        self.sheet.rows.push(row);
        if self.size > CELLS_PER_PART { self.take_sheet() } else { None }
    }

    /// A row without cells. It counts only where cells from above reach into it.
    pub fn drop_row(&mut self) {
        if self.free_from.iter().any(|&free_from| free_from > self.sheet.rows.len()) && self.size < CELLS_PER_PART / 2 {
            self.close_row();
        }
        self.row = None;
    }

    pub fn take_sheet(&mut self) -> Option<Sheet> {
        let Self { mut sheet, merges, entered, has_locked_input, .. } = std::mem::take(self);
        for (row, column) in entered.into_iter().filter(|_| has_locked_input) {
            if let Some(cell) = sheet.rows.get_mut(row).and_then(|row| row.cells.get_mut(column)) {
                *cell = Content::Entered(cell.text().into());
            }
        }
        sheet.collapse(&merges);
        (!sheet.rows.is_empty()).then_some(sheet)
    }
}
