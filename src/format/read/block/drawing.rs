//! Drawn grids whose blanks are spaces, where only a digit's position tells its column.

use super::table::Table;
use crate::format::read::cells::Mark;
use crate::format::read::row::Row;

/// `None` unless every row has the same bars, and every digit lines up with its column.
pub(super) fn by_position(rows: &[Row]) -> Option<Table> {
    let rows: Vec<&Row> =
        rows.iter().filter(|row| row.text.contains('|') && row.filler().is_none_or(str::is_empty)).collect();
    let has_written_blanks = rows.iter().flat_map(|row| row.texts()).any(|cell| Mark::of(cell) == Mark::Blank);
    let size = rows.len();
    if size < 4 || has_written_blanks || rows.iter().all(|row| row.width() == rows[0].width() && row.width() > 0) {
        return None;
    }
    let has_frame = rows.iter().all(|row| row.text.trim_start().starts_with('|') && row.text.trim_end().ends_with('|'));
    let segments_of = |row: &'_ Row| -> Vec<String> {
        let text = row.text.trim();
        let inner = if has_frame { text.get(1..text.len() - 1).unwrap_or("") } else { &row.text };
        inner.split('|').filter(|segment| !(has_frame && segment.is_empty())).map(String::from).collect()
    };
    let first = segments_of(rows[0]);
    let (across, length) = (first.len(), first.first()?.len());
    if !size.is_multiple_of(across) || across == size || length < size / across {
        return None;
    }
    let per_segment = size / across;

    let mut offsets: Vec<Option<usize>> = vec![None; size];
    let mut placed = Vec::new();
    for row in rows {
        let segments = segments_of(row);
        if segments.len() != across {
            return None;
        }
        let mut cells = vec![String::new(); size];
        for (group, segment) in segments.iter().enumerate() {
            for (offset, c) in segment.char_indices().filter(|(_, c)| *c != ' ') {
                let column = group * per_segment + (offset * per_segment / length).min(per_segment - 1);
                if *offsets[column].get_or_insert(offset) != offset {
                    return None;
                }
                cells[column] = c.into();
            }
        }
        placed.push(Row { cells, box_width: Some(per_segment), ..row.clone() });
    }
    Some(Table { size, rows: placed, notice: None })
}
