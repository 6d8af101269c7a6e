//! Where grids can lie along one side of a sheet, so that they cover every row, or every column, that has a clue.

/// The most empty lines between grids that are evenly spaced.
const WIDEST_SPACING: usize = 4;

/// The most lines of a grid that can be missing from the end of a sheet.
const MAX_MISSING: usize = 2;

#[derive(Clone, Debug)]
pub(super) struct Tiling {
    /// For each grid, the positions of its lines. They may go past the sheet's end.
    pub grids: Vec<Vec<usize>>,
    /// The lines after the last grid; below 0 if that goes past the end.
    pub spare: isize,
    /// Other uneven tilings may be as good.
    pub is_doubtful: bool,
}

/// `band` is the length of a box along this side, and grids are at least `spacing` apart.
pub(super) fn tilings(is_filled: &[bool], size: usize, band: usize, spacing: usize) -> Vec<Tiling> {
    let mut all = even(is_filled, &(0..size).collect::<Vec<_>>(), spacing);
    // Some people leave an empty line between boxes.
    if !all.iter().any(|tiling| tiling.grids.len() == 1) {
        all.extend(even(is_filled, &(0..size).map(|at| at + at / band).collect::<Vec<_>>(), spacing));
    }
    if all.is_empty() {
        all.extend(uneven(is_filled, size));
    }
    all
}

/// `lines` are a grid's, from its first.
fn even(is_filled: &[bool], lines: &[usize], spacing: usize) -> Vec<Tiling> {
    let filled = || (0..is_filled.len()).filter(|&at| is_filled[at]);
    let Some((first, last)) = filled().next().zip(filled().next_back()) else { return Vec::new() };
    let Some(&end) = lines.last() else { return Vec::new() };
    let mut tilings = Vec::new();
    for start in first.saturating_sub(end)..=first {
        for stride in end + 1 + spacing..=end + 1 + WIDEST_SPACING {
            let count = (last - start) / stride + 1;
            let spare = is_filled.len() as isize - (start + (count - 1) * stride + end + 1) as isize;
            // A program that writes a sheet leaves out the empty lines at its end, or none of them.
            let is_inside = spare >= 0 || spare.unsigned_abs() <= MAX_MISSING && last + 1 == is_filled.len();
            if is_inside && filled().all(|at| lines.binary_search(&((at - start) % stride)).is_ok()) {
                let grid = |number: usize| lines.iter().map(|line| start + number * stride + line).collect();
                tilings.push(Tiling { grids: (0..count).map(grid).collect(), spare, is_doubtful: false });
                if count == 1 {
                    break;
                }
            }
        }
    }
    tilings
}

/// Each grid starts at its first clue, and has an empty line after it.
fn uneven(is_filled: &[bool], size: usize) -> Option<Tiling> {
    let mut grids = Vec::new();
    let mut next = 0;
    let mut is_doubtful = false;
    while let Some(first) = (next..is_filled.len()).find(|&at| is_filled[at]) {
        let start = first.min(is_filled.len().checked_sub(size)?);
        if start < next || is_filled.get(start + size) == Some(&true) {
            return None;
        }
        next = start + size;
        is_doubtful |= !is_filled[start] || !is_filled[next - 1];
        grids.push((start..next).collect());
    }
    (grids.len() > 1).then(|| Tiling { grids, spare: (is_filled.len() - next) as isize, is_doubtful })
}
