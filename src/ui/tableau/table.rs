//! The table as a textbook draws it. Names and margins stay in place while the routes scroll.
//!
//! A cell has its cost at the top right, and below that what it ships or, in brackets, its reduced cost.

use ratatui::layout::{Alignment, Rect};
use ratatui::style::{Modifier, Style};

use super::penalties::Penalties;
use super::table_layout::TableLayout;
use super::what_if;
use crate::app::{ClickTarget, TablePosition, Tableau};
use crate::tableau::{Cost, Line, Simplex, Stage, TableRoute};
use crate::ui::widgets::canvas::{Canvas, width_of};
use crate::ui::widgets::theme::{FAINT, NOTABLE, PLAIN, SELECTED, SOLVED, STRONG};

/// What a route ships, or its reduced cost.
fn second_line(tableau: &Tableau, route: TableRoute) -> (String, Style) {
    let simplex = tableau.simplex();
    if let Some(text) = what_if::cell_text(tableau, route) {
        return (text, if simplex.shipment(route).is_some() { SOLVED.patch(STRONG) } else { NOTABLE });
    }
    let is_asked = tableau.is_by_hand() && simplex.stage() == Stage::Choosing;
    match simplex.shipment(route) {
        Some(amount) => (amount.to_string(), SOLVED.patch(STRONG)),
        None if !simplex.is_priced() || is_asked => (String::new(), PLAIN),
        None => {
            let reduced = simplex.reduced(route);
            (
                format!("({})", simplex.shown_reduced(route)),
                if simplex.table().loss(reduced) < Cost::ZERO { NOTABLE } else { FAINT },
            )
        }
    }
}

/// A supply or a demand, with what is left of it while the start is being made.
fn amount(simplex: &Simplex, line: Line) -> String {
    let whole = simplex.table().amount(line);
    match simplex.left(line) {
        _ if simplex.has_plan() => whole.to_string(),
        None => format!("{whole} x"),
        Some(left) if left != whole => format!("{whole}→{left}"),
        Some(_) => whole.to_string(),
    }
}

/// The outer margin: u or v.
fn price(tableau: &Tableau, line: Line) -> String {
    let simplex = tableau.simplex();
    match simplex.price(line) {
        Some(price) => price.to_string(),
        None if tableau.is_by_hand() && matches!(simplex.stage(), Stage::Pricing(next, _) if next == line) => {
            "?".into()
        }
        None => String::new(),
    }
}

/// Returns the rows that it took.
pub(super) fn draw(canvas: &mut Canvas, area: Rect, tableau: &Tableau, hides_prices: bool) -> u16 {
    let price = |line| if hides_prices { String::new() } else { price(tableau, line) };
    let penalties = Penalties::of(tableau);
    let margin = |line| penalties.as_ref().map_or_else(|| price(line), |penalties| penalties.widest(line));
    let layout = TableLayout::new(area, tableau, &margin, &|route| second_line(tableau, route).0);
    draw_borders(canvas, area, &layout);
    let mut painter = Painter { canvas, area, tableau, layout: &layout };
    for row in layout.rows.clone() {
        painter.draw_source(row);
    }
    for column in layout.columns.clone() {
        painter.draw_destination(column);
    }
    painter.draw_headings(hides_prices);
    painter.draw_prices(&price);
    painter.draw_scroll_arrows();
    draw_loop(canvas, area, &layout, tableau.simplex());
    layout.bottom() + 2 + penalties.map_or(1, |penalties| penalties.draw(canvas, area, &layout))
}

/// One line of a name, an amount or a route's cell.
struct FieldLine {
    text: String,
    style: Style,
    alignment: Alignment,
}

/// Writes the names and numbers of a table.
struct Painter<'a, 'b> {
    canvas: &'a mut Canvas<'b>,
    area: Rect,
    tableau: &'a Tableau,
    layout: &'a TableLayout,
}

impl Painter<'_, '_> {
    /// Its name, its supply and its routes.
    fn draw_source(&mut self, row: usize) {
        let layout = self.layout;
        let y = layout.y(row) as u16 + 2;
        self.draw_name(Line::Source(row), Rect::new(0, y, layout.left - 1, 1), Alignment::Right);
        self.draw_amount(Line::Source(row), Rect::new(layout.right() + 1, y, layout.supply_width, 1));
        for route in layout.routes_from(row) {
            let cost = self.tableau.simplex().table().cost(route).to_string();
            let (text, style) = second_line(self.tableau, route);
            let lines = [
                FieldLine { text: cost, style: PLAIN, alignment: Alignment::Right },
                FieldLine { text, style, alignment: Alignment::Center },
            ];
            self.draw_field(TablePosition::Cost(route), layout.place(route), &lines);
        }
    }

    /// Its name and its demand.
    fn draw_destination(&mut self, column: usize) {
        let top = Rect::new(self.layout.x(column) as u16 + 1, 0, self.layout.cell.width, 1);
        self.draw_name(Line::Destination(column), top, Alignment::Center);
        self.draw_amount(Line::Destination(column), Rect { y: self.layout.bottom() + 1, ..top });
    }

    fn draw_name(&mut self, line: Line, place: Rect, alignment: Alignment) {
        let table = self.tableau.simplex().table();
        let style = if table.dummy == Some(line) { FAINT } else { PLAIN };
        let name = FieldLine { text: table.name(line).into(), style, alignment };
        self.draw_field(TablePosition::Name(line), place, &[name]);
    }

    fn draw_amount(&mut self, line: Line, place: Rect) {
        let text = amount(self.tableau.simplex(), line);
        let amount = FieldLine { text, style: PLAIN, alignment: Alignment::Center };
        self.draw_field(TablePosition::Amount(line), place, &[amount]);
    }

    /// A place that the cursor can go to. The end of what is being typed there replaces its first line.
    fn draw_field(&mut self, position: TablePosition, place: Rect, lines: &[FieldLine]) {
        let tableau = self.tableau;
        let place = Rect { x: self.area.x + place.x, y: self.area.y + place.y, ..place }.intersection(self.area);
        let has_cursor = position == tableau.cursor();
        let is_typing = has_cursor && !tableau.is_by_hand() && !tableau.typed().is_empty();
        let typed = is_typing.then(|| format!("{}_", tableau.typed()));
        for (y, line) in (0..).zip(lines) {
            let text = match &typed {
                Some(typed) if y == 0 => &typed[typed.len().saturating_sub(place.width.into())..],
                _ => &line.text,
            };
            let spare = place.width.saturating_sub(width_of(text));
            let x = if line.alignment == Alignment::Center { spare.div_ceil(2) } else { spare };
            self.canvas.put(place, x, y, text, line.style);
        }
        if has_cursor {
            self.canvas.buffer.set_style(place, SELECTED.remove_modifier(Modifier::DIM));
        }
        self.canvas.target(place, ClickTarget::TablePosition(position));
    }

    fn put(&mut self, x: u16, y: u16, text: &str, style: Style) {
        self.canvas.put(self.area, x, y, text, style);
    }

    fn put_centred(&mut self, x: u16, y: u16, room: u16, text: &str, style: Style) {
        self.put(x + room.saturating_sub(width_of(text)).div_ceil(2), y, text, style);
    }

    fn draw_headings(&mut self, hides_prices: bool) {
        let layout = self.layout;
        let simplex = self.tableau.simplex();
        let [beside, below] = if simplex.has_plan() && !hides_prices { ["u", "v"] } else { [""; 2] };
        self.put_centred(layout.right() + 1, 0, layout.supply_width, "supply", FAINT);
        self.put_centred(layout.right() + 1 + layout.supply_width, 0, layout.price_width, beside, FAINT);
        for (y, heading) in (layout.bottom() + 1..).zip(["demand", below]) {
            self.put(layout.left - 1 - width_of(heading), y, heading, FAINT);
        }
    }

    fn draw_prices(&mut self, price: &dyn Fn(Line) -> String) {
        let layout = self.layout;
        for row in layout.rows.clone() {
            let x = layout.right() + 1 + layout.supply_width;
            let y = layout.y(row) as u16 + 2;
            self.put_centred(x, y, layout.price_width, &price(Line::Source(row)), NOTABLE);
        }
        for column in layout.columns.clone() {
            let x = layout.x(column) as u16 + 1;
            let y = layout.bottom() + 2;
            self.put_centred(x, y, layout.cell.width, &price(Line::Destination(column)), NOTABLE);
        }
    }

    fn draw_scroll_arrows(&mut self) {
        let layout = self.layout;
        let table = self.tableau.simplex().table();
        if layout.rows.start > 0 {
            self.put(layout.left - 2, 1, "↑", STRONG);
        }
        if layout.rows.end < table.rows() {
            self.put(layout.left - 2, layout.bottom(), "↓", STRONG);
        }
        if layout.columns.start > 0 {
            self.put(layout.left, 0, "←", STRONG);
        }
        if layout.columns.end < table.columns() {
            self.put(layout.right(), 0, "→", STRONG);
        }
    }
}

fn draw_borders(canvas: &mut Canvas, area: Rect, layout: &TableLayout) {
    for y in 1..=layout.bottom() {
        let [first, middle, last, between] = match y {
            1 => ["┌", "┬", "┐", "─"],
            _ if y == layout.bottom() => ["└", "┴", "┘", "─"],
            _ if (y - 1) % (layout.cell.height + 1) == 0 => ["├", "┼", "┤", "─"],
            _ => ["│", "│", "│", " "],
        };
        let cells = vec![between.repeat(layout.cell.width.into()); layout.columns.len()];
        canvas.put(area, layout.left, y, &format!("{first}{}{last}", cells.join(middle)), FAINT);
        // The inside of a cell is not faint.
        if between == " " {
            for column in layout.columns.clone() {
                canvas.put(area, layout.x(column) as u16 + 1, y, &cells[0], Style::reset());
            }
        }
    }
}

/// The loop runs from sign to sign, at the top left of its corners, and passes behind numbers.
fn draw_loop(canvas: &mut Canvas, area: Rect, layout: &TableLayout, simplex: &Simplex) {
    let at = |route: TableRoute| (layout.x(route.destination) + 1, layout.y(route.source) + 1);
    let mut mark = |(x, y): (i32, i32), symbol: char| {
        let is_inside =
            (layout.left.into()..=layout.right().into()).contains(&x) && (1..=layout.bottom().into()).contains(&y);
        let position = (area.x + x.max(0) as u16, area.y + y.max(0) as u16);
        if is_inside
            && area.contains(position.into())
            && !canvas.buffer[position].symbol().contains(|c: char| c.is_ascii_graphic())
        {
            canvas.buffer[position].set_char(symbol).set_style(NOTABLE.patch(STRONG).remove_modifier(Modifier::DIM));
        }
    };
    for route in layout.rows.clone().flat_map(|source| layout.routes_from(source)) {
        if let Some(gains) = simplex.gains(route) {
            mark(at(route), if gains { '+' } else { '-' });
        }
    }
    let corners = simplex.traced();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (from_x, from_y) = at(from);
        let (to_x, to_y) = at(to);
        // A space on each side keeps a minus apart from the line.
        (from_x.min(to_x) + 2..from_x.max(to_x) - 1).for_each(|x| mark((x, from_y), '━'));
        (from_y.min(to_y) + 1..from_y.max(to_y)).for_each(|y| mark((from_x, y), '┃'));
    }
}
