//! Finds the grid in a run of rows: drops headings, labels, spare columns, spacers and borders.

use crate::format::Options;
use crate::format::read::cells::Mark;
use crate::format::read::row::{Row, Style};
use crate::puzzle::Shape;

/// A row this much wider or narrower than the rest is a title or a number, not a row with a slip.
const CLEARLY_ODD: usize = 3;

/// Rows that make whole grids of one size.
pub(super) struct Table {
    pub size: usize,
    pub rows: Vec<Row>,
    pub notice: Option<&'static str>,
}

/// The width that most rows have.
pub(super) fn usual_width(rows: &[Row]) -> usize {
    let mut votes = std::collections::BTreeMap::new();
    for row in rows {
        *votes.entry(row.width()).or_insert(0) += if row.filler().is_none() { rows.len() } else { 1 };
    }
    votes.into_iter().max_by_key(|&(width, votes)| (votes, width == rows.len())).map_or(0, |(width, _)| width)
}

impl Table {
    /// Tries the rows without what looks like headings, then as they are. A grid's own first row or
    /// column can count 1, 2, 3, but then the rest makes no grid.
    pub fn fit(rows: &[Row], options: Options) -> Option<Self> {
        let mut rows = rows.to_vec();
        let notice = pad_ragged_sheet(&mut rows);
        let width = usual_width(&rows);
        let top = rows.iter().position(|row| row.filler().is_none() && row.width().abs_diff(width) < CLEARLY_ODD);
        let heading = top.and_then(|top| Some((top, heading_length(&rows[top])?)));
        let below = heading.map(|(top, _)| &rows[top + 1..]);
        let fit = |rows: &[Row], notice| {
            Self::square(rows, options).map(|table| Self { notice: table.notice.or(notice), ..table })
        };
        let fit_unlabelled =
            |rows: &[Row]| fit(&without_labels(rows)?, Some("the first column was taken as row labels"));

        // With both, the table is square as it stands, but its corner is empty.
        let has_corner = heading.is_some_and(|(_, length)| length < width);
        (below.filter(|_| has_corner).and_then(|below| fit(&without_labels(below)?, notice)))
            .or_else(|| fit_unlabelled(&rows))
            .or_else(|| {
                fit(below?, Some("the first row was taken as column headings")).filter(|one| one.rows.len() == one.size)
            })
            .or_else(|| fit(&rows, notice))
    }

    fn square(rows: &[Row], options: Options) -> Option<Self> {
        let width = usual_width(rows);
        // A run of dashes is a row only in a grid whose blanks are dashes.
        let is_used = |filler: &str| {
            let mut firm = rows.iter().filter(|row| row.filler().is_none() && row.width() == width).peekable();
            filler.is_empty() || firm.peek().is_none() || firm.any(|row| row.texts().any(|cell| cell == filler))
        };
        let is_kept = |row: &&Row| row.filler().is_none_or(|filler| row.width() == width && is_used(filler));
        let all: Vec<&Row> = rows.iter().filter(is_kept).collect();
        let trimmed = trim(&all, |row| row.is_doubtful || row.width() != width);

        for rows in [trimmed, &all] {
            for (size, skip) in windows(rows, width, options) {
                if let Some(chosen) = choose(rows, size).filter(|chosen| respects_gaps(chosen, size)) {
                    let cut = |row: &Row| match row.width() == width {
                        true => Row { cells: row.cells[skip..skip + size].to_vec(), ..row.clone() },
                        false => row.clone(),
                    };
                    let notice = (size < width).then_some("empty columns beside the grid were left out");
                    return Some(Self { size, rows: chosen.into_iter().map(cut).collect(), notice });
                }
            }
        }
        None
    }
}

fn trim<'a, 'r>(rows: &'a [&'r Row], is_spare: impl Fn(&Row) -> bool) -> &'a [&'r Row] {
    let start = rows.iter().position(|row| !is_spare(row)).unwrap_or(rows.len());
    let end = rows.iter().rposition(|row| !is_spare(row)).map_or(start, |last| last + 1);
    &rows[start..end]
}

/// The rows that make whole grids, where an empty row may be a row of blanks or a spacer.
fn choose<'r>(rows: &[&'r Row], size: usize) -> Option<Vec<&'r Row>> {
    let is_empty = |row: &Row| row.filler().is_some();
    let inner = trim(rows, is_empty);
    let is_spacer = |at: usize| at % (size + 1) == size;
    let are_spaced = rows.len() > 2 * size && rows.iter().enumerate().all(|(at, row)| !is_spacer(at) || is_empty(row));
    let spaced = rows.iter().enumerate().filter(|&(at, _)| are_spaced && !is_spacer(at)).map(|(_, row)| *row);
    let firm = rows.iter().copied().filter(|row| !is_empty(row));
    // Spare empty rows at one end only can be cut off; at both ends, the grid's place is unknown.
    let one_grid = match (rows.first().is_some_and(|row| is_empty(row)), rows.last().is_some_and(|row| is_empty(row))) {
        _ if inner.is_empty() || inner.len() > size || rows.len() < size => &[],
        (false, _) => &rows[..size],
        (true, false) => &rows[rows.len() - size..],
        (true, true) => &[][..],
    };
    let ways = [spaced.collect(), one_grid.to_vec(), inner.to_vec(), rows.to_vec(), firm.collect()];
    ways.into_iter().find(|way: &Vec<&Row>| !way.is_empty() && way.len().is_multiple_of(size))
}

/// The sizes that the grid may have, likeliest first, each with its first column: the full width,
/// and in a sheet, what remains without empty columns at the sides.
fn windows(rows: &[&Row], width: usize, options: Options) -> Vec<(usize, usize)> {
    let mut windows = Vec::new();
    let is_filled = |column: &usize| rows.iter().any(|row| row.cells.get(*column).is_some_and(|cell| !cell.is_empty()));
    if let (Some(first), Some(last)) = ((0..width).find(is_filled), (0..width).rfind(is_filled)) {
        let span = last + 1 - first;
        for size in Shape::usual().map(Shape::size).filter(|&size| (span..width).contains(&size)) {
            if size == span || (size - span <= 1 && first == 0) {
                windows.push((size, first));
            } else if size - span <= 1 && last + 1 == width {
                windows.push((size, width - size));
            }
        }
    }
    // A 9x9 that starts at B2 or D4 of a sheet is likelier than a larger grid with empty sides.
    let is_nine = windows.iter().any(|&(size, _)| size == 9)
        && rows.iter().flat_map(|row| row.texts()).all(|text| text.len() <= 1);
    let is_likelier = !options.latin && (is_nine || Shape::usual_of_size(width).is_none());
    windows.insert(if is_likelier { windows.len() } else { 0 }, (width, 0));
    windows.sort_by_key(|&(size, _)| Some(size) != options.expected_size());
    windows.retain(|&(size, _)| options.allow(size));
    windows
}

/// Whether empty lines fall only between bands. If not, grids with too few and too many rows have
/// added up by chance.
fn respects_gaps(rows: &[&Row], size: usize) -> bool {
    let band = Shape::usual_of_size(size).and_then(Shape::boxes).map_or(size, |boxes| boxes.height());
    let gaps: Vec<usize> = (1..rows.len()).filter(|&at| rows[at].follows_gap).collect();
    rows.len() == size || gaps.len() * 2 > rows.len() || gaps.iter().all(|at| at % band == 0)
}

/// Some programs leave out the empty cells at the end of a row. One short row is a slip; many are that.
fn pad_ragged_sheet(rows: &mut [Row]) -> Option<&'static str> {
    let width = rows.iter().map(Row::width).max()?;
    let ends_filled = rows.iter().all(|row| row.cells.last().is_some_and(|cell| !cell.is_empty()));
    let short = rows.iter().filter(|row| row.width() < width).count();
    if !ends_filled
        || rows.len() != width
        || short < 2
        || rows.iter().filter(|row| row.style == Style::Sheet).count() * 2 <= width
    {
        return None;
    }
    let has_empty_cells = rows.iter().any(|row| row.texts().any(str::is_empty));
    has_empty_cells.then(|| {
        rows.iter_mut().for_each(|row| row.cells.resize(width, String::new()));
        "rows that end early were filled with blanks"
    })
}

/// Whether these count 1, 2, 3 or 0, 1, 2 or A, B, C.
fn is_sequence(texts: &[&str]) -> bool {
    let marks = || texts.iter().map(|text| Mark::of(text)).enumerate();
    let ways: [fn(usize) -> Mark; 3] = [Mark::Number, |at| Mark::Number(at + 1), Mark::Letter];
    // Rows lettered A to J often leave out I.
    let without_i = |at: usize| Mark::Letter(at + usize::from(at >= 8));
    texts.len() >= 4
        && (ways.iter().any(|way| marks().all(|(at, mark)| mark == way(at)))
            || marks().all(|(at, mark)| mark == without_i(at)))
}

/// How many columns a row of headings names.
pub(super) fn heading_length(row: &Row) -> Option<usize> {
    let names: Vec<&str> = row
        .texts()
        .skip_while(|text| text.is_empty() || Mark::of(text) == Mark::Other)
        .filter(|text| !text.is_empty())
        .collect();
    is_sequence(&names).then_some(names.len())
}

/// The rows without their first column, if that only numbers them.
fn without_labels(rows: &[Row]) -> Option<Vec<Row>> {
    let rows: Vec<&Row> = rows.iter().filter(|row| row.filler().is_none()).collect();
    let labels: Vec<&str> = rows.iter().filter_map(|row| row.texts().next()).collect();
    is_sequence(&labels).then(|| {
        let unlabelled = |row: &&Row| Row { cells: row.cells[1..].to_vec(), is_doubtful: false, ..(*row).clone() };
        rows.iter().map(unlabelled).collect()
    })
}
