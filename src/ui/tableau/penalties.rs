//! Vogel's penalties, round by round, beside the rows and below the columns. The latest rounds that fit are shown.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::table_layout::TableLayout;
use crate::app::Tableau;
use crate::tableau::{Balanced, Line, PenaltyRound};
use crate::ui::widgets::canvas::{Canvas, width_of};
use crate::ui::widgets::theme::{FAINT, NOTABLE, PLAIN, STRONG};

pub(super) struct Penalties<'a> {
    table: &'a Balanced,
    rounds: Vec<PenaltyRound>,
}

impl<'a> Penalties<'a> {
    /// `None` unless Vogel's start is being made. By hand, the next round is the student's to work out.
    pub fn of(tableau: &'a Tableau) -> Option<Self> {
        let simplex = tableau.simplex();
        if simplex.has_plan() {
            return None;
        }
        let mut rounds = simplex.penalty_rounds().to_vec();
        rounds.extend(simplex.next_penalty_round().filter(|_| !tableau.is_by_hand()));
        (!rounds.is_empty()).then_some(Self { table: simplex.table(), rounds })
    }

    /// The text for which a line's margin must have room.
    pub fn widest(&self, line: Line) -> String {
        self.rounds.iter().map(|round| round.text(self.table, line)).max_by_key(String::len).unwrap_or_default()
    }

    /// Returns the rows that it took below the demands.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, layout: &TableLayout) -> u16 {
        self.draw_beside(canvas, area, layout);
        self.draw_below(canvas, area, layout)
    }

    /// As many of the latest rounds as there is room for, each with its heading.
    fn latest(&self, room: u16) -> impl Iterator<Item = (String, &PenaltyRound)> {
        let first = self.rounds.len().saturating_sub(room.max(1).into());
        self.rounds.iter().enumerate().skip(first).map(|(at, round)| (format!("P{}", at + 1), round))
    }

    fn draw_beside(&self, canvas: &mut Canvas, area: Rect, layout: &TableLayout) {
        let left = layout.right() + 2 + layout.supply_width;
        let widest = layout.rows.clone().map(|row| width_of(&self.widest(Line::Source(row)))).max();
        let width = widest.unwrap_or(0).max(width_of(&format!("P{}", self.rounds.len()))).max(3) + 1;
        canvas.put(area, left, 0, "penalty", FAINT);
        for (at, (heading, round)) in (0..).zip(self.latest((area.width + 1).saturating_sub(left) / width)) {
            let x = left + at * width;
            canvas.put(area, x, 1, &heading, FAINT);
            for row in layout.rows.clone() {
                let line = Line::Source(row);
                canvas.put(area, x, layout.y(row) as u16 + 2, &round.text(self.table, line), style(round, line));
            }
        }
    }

    fn draw_below(&self, canvas: &mut Canvas, area: Rect, layout: &TableLayout) -> u16 {
        let top = layout.bottom() + 2;
        let mut rows = 0;
        for (heading, round) in self.latest(area.height.saturating_sub(top + 1)) {
            canvas.put(area, layout.left - 1 - width_of(&heading), top + rows, &heading, FAINT);
            for column in layout.columns.clone() {
                let line = Line::Destination(column);
                let text = round.text(self.table, line);
                let spare = layout.cell.width.saturating_sub(width_of(text.trim_end_matches('*')));
                canvas.put(
                    area,
                    layout.x(column) as u16 + 1 + spare.div_ceil(2),
                    top + rows,
                    &text,
                    style(round, line),
                );
            }
            rows += 1;
        }
        rows
    }
}

fn style(round: &PenaltyRound, line: Line) -> Style {
    match round.served {
        None => NOTABLE,
        Some(served) if served == line => STRONG,
        Some(_) => PLAIN,
    }
}
