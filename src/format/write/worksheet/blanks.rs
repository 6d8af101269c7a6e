//! The blank tableaux that fill the rest of a worksheet. Lengths are in millimetres.

use super::grid::{Cell, FOR_BLANKS, Grid, Rows, row};
use super::labels::Codes;
use super::{PAGE_WIDTH, Paragraph};
use crate::tableau::{Balanced, Line, StartRule};

/// Between two tableaux side by side, as in the style sheet.
const GAP: f64 = 6.0;

/// A tableau's caption, and the space under the tableau.
const AROUND_TABLEAU: f64 = 8.5;

/// The heights to leave free under a cost. The last decides how many tableaux a page holds.
const WRITING_ROOMS: [f64; 5] = [8.0, 7.0, 6.0, 5.0, LEAST_WRITING_ROOM];
const LEAST_WRITING_ROOM: f64 = 4.0;

const OVERLEAF: &str = "You may need more tableaux. Go on overleaf.";

/// The height that is free for tableaux.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub under_problem: f64,
    pub on_next_page: f64,
}

pub(super) struct Blanks {
    grid: Grid,
    legend: Option<Paragraph>,
    across: usize,
    down: usize,
    writing_room: f64,
}

impl Blanks {
    /// One or two across: whichever gives the `wanted` number, or else keeps the names, or else gives more.
    pub fn plan(table: &Balanced, in_problem: Codes, room: Room, wanted: usize) -> Self {
        let rows = |codes| rows_of(table, codes);
        let fill = |grid: Grid, across| {
            let legend = grid.codes.with(in_problem).legend(table).map(Paragraph::small);
            Self::filling(grid, legend, across, room)
        };
        let wide = fill(Grid::whole(&rows, FOR_BLANKS, PAGE_WIDTH), 1);
        let narrow = Grid::legible(&rows, FOR_BLANKS, (PAGE_WIDTH - GAP) / 2.0).map(|grid| fill(grid, 2));
        let merit = |blanks: &Self| (blanks.count().min(wanted), blanks.legend.is_none(), blanks.count());
        narrow.filter(|narrow| merit(narrow) > merit(&wide)).unwrap_or(wide)
    }

    /// If no tableau fits under the problem, they fill the next page.
    fn filling(grid: Grid, legend: Option<Paragraph>, across: usize, room: Room) -> Self {
        let note = Paragraph::new(OVERLEAF).height();
        let fitting =
            |height: f64, writing_room| ((height - note) / (grid.height(writing_room) + AROUND_TABLEAU)) as usize;
        let under_legend = room.under_problem - legend.as_ref().map_or(0.0, Paragraph::height);
        let height = if fitting(under_legend, LEAST_WRITING_ROOM) > 0 { under_legend } else { room.on_next_page };
        let down = fitting(height, LEAST_WRITING_ROOM).max(1);
        let writing_room =
            WRITING_ROOMS.into_iter().find(|&it| fitting(height, it) >= down).unwrap_or(LEAST_WRITING_ROOM);
        Self { grid, legend, across, down, writing_room }
    }

    fn count(&self) -> usize {
        self.across * self.down
    }

    /// Each part is kept on one page.
    pub fn parts(&self, rule: StartRule, wanted: usize) -> Vec<String> {
        let grid = self.grid.html(self.writing_room);
        let tableau = |number: usize| {
            let advice = if number == 1 && rule == StartRule::Vogel { " (penalties beside u and v)" } else { "" };
            format!("<figure><figcaption>Tableau {number}{advice}: z = __________</figcaption>\n{grid}</figure>\n")
        };
        let side_by_side = |at: usize| {
            let tableaux: String = (1..=self.across).map(|place| tableau(at * self.across + place)).collect();
            format!("<div class=\"blank\">\n{tableaux}</div>\n")
        };
        let mut parts: Vec<String> = self.legend.iter().map(Paragraph::html).collect();
        parts.extend((0..self.down).map(side_by_side));
        parts.extend((self.count() < wanted).then(|| Paragraph::new(OVERLEAF).html()));
        parts
    }
}

/// The dummy's amount is the student's to work out.
fn rows_of(table: &Balanced, codes: Codes) -> Rows {
    let columns = || (0..table.columns()).map(Line::Destination);
    let amount =
        |line| Cell::Amount(if table.dummy == Some(line) { String::new() } else { table.amount(line).to_string() });
    let headings = columns().map(|line| codes.label(table, line)).chain(["supply".into(), "u".into()]);
    let mut rows = vec![row("", headings.map(Cell::Label))];
    for line in (0..table.rows()).map(Line::Source) {
        let routes = table.routes_of(line).map(|route| Cell::Route(table.cost(route).to_string()));
        rows.push(row(codes.label(table, line), routes.chain([amount(line), Cell::Empty])));
    }
    rows.push(row("demand", columns().map(amount)));
    rows.push(row("v", columns().map(|_| Cell::Empty)));
    rows
}
