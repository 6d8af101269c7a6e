//! The table as a textbook draws it. Names and margins stay in place while the routes scroll.
//!
//! A cell has its cost at the top right, and below that what it ships or, in brackets, its reduced cost.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use crate::app::{ClickTarget, TablePosition, Tableau};
use crate::tableau::{Cost, Line, Simplex, Stage, TableRoute};
use crate::ui::widgets::canvas::{Canvas, first_shown, width_of};
use crate::ui::widgets::theme::{FAINT, NOTABLE, PLAIN, SELECTED, SOLVED, STRONG};

const LONGEST_NAME: u16 = 14;

/// Which routes are in view, and where.
struct Window {
    rows: Range<usize>,
    columns: Range<usize>,
    /// The width of the sources' names.
    left: u16,
    /// Inside a cell.
    width: u16,
    height: u16,
}

impl Window {
    /// The border before a column or a row, which may be out of view.
    fn x(&self, column: usize) -> i32 {
        i32::from(self.left) + (column as i32 - self.columns.start as i32) * i32::from(self.width + 1)
    }

    fn y(&self, row: usize) -> i32 {
        1 + (row as i32 - self.rows.start as i32) * i32::from(self.height + 1)
    }

    fn right(&self) -> u16 {
        self.x(self.columns.end) as u16
    }

    fn bottom(&self) -> u16 {
        self.y(self.rows.end) as u16
    }
}

/// The second line of a cell.
fn content(tableau: &Tableau, route: TableRoute) -> (String, Style) {
    let simplex = tableau.simplex();
    let is_asked = tableau.is_by_hand() && simplex.stage() == Stage::Choosing;
    match simplex.shipment(route) {
        Some(amount) => (amount.to_string(), SOLVED.patch(STRONG)),
        None if !simplex.is_priced() || is_asked => (String::new(), PLAIN),
        None => {
            let reduced = simplex.reduced(route);
            (format!("({reduced})"), if simplex.table().loss(reduced) < Cost::ZERO { NOTABLE } else { FAINT })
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

/// The outer margin: u or v, or Vogel's penalty.
fn price(tableau: &Tableau, line: Line) -> String {
    let simplex = tableau.simplex();
    match simplex.price(line).or(simplex.penalty(line).filter(|_| !tableau.is_by_hand())) {
        Some(price) => price.to_string(),
        None if tableau.is_by_hand() && matches!(simplex.stage(), Stage::Pricing(next, _) if next == line) => {
            "?".into()
        }
        None => String::new(),
    }
}

fn widest(texts: impl Iterator<Item = String>) -> u16 {
    texts.map(|text| width_of(&text)).max().unwrap_or(0)
}

/// Returns the rows that it took.
pub(super) fn draw(canvas: &mut Canvas, area: Rect, tableau: &Tableau, hides_prices: bool) -> u16 {
    let price = |tableau, line| if hides_prices { String::new() } else { price(tableau, line) };
    let (simplex, table) = (tableau.simplex(), tableau.simplex().table());
    let (sources, destinations) =
        (|| (0..table.rows()).map(Line::Source), || (0..table.columns()).map(Line::Destination));
    // Room for "30→10" from the first step on, so that the table holds still.
    let amounts =
        |lines: &mut dyn Iterator<Item = Line>| 2 * widest(lines.map(|line| table.amount(line).to_string())) + 1;
    let left = widest(sources().map(|line| table.name(line).into())).clamp(7, LONGEST_NAME) + 1;
    let (supplies, prices) =
        (amounts(&mut sources()).max(6) + 2, widest(sources().map(|line| price(tableau, line))).max(7) + 1);
    let (across, down) = (area.width.saturating_sub(left + supplies + prices + 1), area.height.saturating_sub(4));

    let cells = widest(table.routes().flat_map(|route| [table.cost(route).to_string(), content(tableau, route).0])) + 2;
    let needed =
        cells.max(amounts(&mut destinations())).max(widest(destinations().map(|line| price(tableau, line)))).max(6);
    let is_tall = usize::from(down) >= 4 * table.rows() + 8;
    let wanted =
        widest(destinations().map(|line| table.name(line).into())).clamp(if is_tall { 13 } else { 8 }, LONGEST_NAME);
    let (width, height) =
        (needed.max(wanted.min((across / table.columns() as u16).saturating_sub(1))), 2 + u16::from(is_tall));
    let (cursor_y, cursor_x) = tableau.cursor().position(table);
    let span = |cursor: usize, count: usize, room: u16| {
        let room = usize::from(room).clamp(1, count);
        let first = first_shown(cursor.clamp(1, count) - 1, count, room);
        first..first + room
    };
    let window = Window {
        rows: span(cursor_y, table.rows(), down / (height + 1)),
        columns: span(cursor_x, table.columns(), across / (width + 1)),
        left,
        width,
        height,
    };
    let (right, bottom) = (window.right(), window.bottom());
    draw_borders(canvas, area, &window);

    let mut put = |place: TablePosition, at: Rect, lines: &[(u16, String, Style, bool)]| {
        let at = Rect { x: area.x + at.x, y: area.y + at.y, ..at }.intersection(area);
        let is_typing = place == tableau.cursor() && !tableau.is_by_hand() && !tableau.typed().is_empty();
        for (index, (y, text, style, is_centred)) in lines.iter().enumerate() {
            let text = if is_typing && index == 0 { &format!("{}_", tableau.typed()) } else { text };
            let text = &text[if is_typing && index == 0 { text.len().saturating_sub(at.width.into()) } else { 0 }..];
            let spare = at.width.saturating_sub(width_of(text));
            canvas.put(at, if *is_centred { spare.div_ceil(2) } else { spare }, *y, text, *style);
        }
        if place == tableau.cursor() {
            canvas.buffer.set_style(at, SELECTED.remove_modifier(Modifier::DIM));
        }
        canvas.target(at, ClickTarget::TablePosition(place));
    };
    let name = |line| {
        [(
            0,
            table.name(line).to_owned(),
            if table.dummy == Some(line) { FAINT } else { PLAIN },
            matches!(line, Line::Destination(_)),
        )]
    };
    for source in window.rows.clone() {
        let (line, y) = (Line::Source(source), window.y(source) as u16 + 1);
        put(TablePosition::Name(line), Rect::new(0, y + 1, left - 1, 1), &name(line));
        put(
            TablePosition::Amount(line),
            Rect::new(right + 1, y + 1, supplies, 1),
            &[(0, amount(simplex, line), PLAIN, true)],
        );
        for route in window.columns.clone().map(|destination| TableRoute { source, destination }) {
            let (text, style) = content(tableau, route);
            let lines = [(0, table.cost(route).to_string(), PLAIN, false), (1, text, style, true)];
            put(
                TablePosition::Cost(route),
                Rect::new(window.x(route.destination) as u16 + 1, y, width, height),
                &lines,
            );
        }
    }
    for column in window.columns.clone() {
        let (line, x) = (Line::Destination(column), window.x(column) as u16 + 1);
        put(TablePosition::Name(line), Rect::new(x, 0, width, 1), &name(line));
        put(
            TablePosition::Amount(line),
            Rect::new(x, bottom + 1, width, 1),
            &[(0, amount(simplex, line), PLAIN, true)],
        );
    }

    let has_penalties = table.lines().any(|line| simplex.penalty(line).is_some());
    let [u, v] = match (simplex.has_plan() && !hides_prices, has_penalties && !tableau.is_by_hand()) {
        (true, _) => ["u", "v"],
        (_, true) => ["penalty"; 2],
        _ => [""; 2],
    };
    let mut centred = |x: u16, room: u16, y: u16, text: &str, style| {
        _ = canvas.put(area, x + room.saturating_sub(width_of(text)).div_ceil(2), y, text, style)
    };
    centred(right + 1, supplies, 0, "supply", FAINT);
    centred(right + 1 + supplies, prices, 0, u, FAINT);
    centred(left - 7, 6, bottom + 1, "demand", FAINT);
    centred(left - 1 - width_of(v), 0, bottom + 2, v, FAINT);
    window.rows.clone().for_each(|row| {
        centred(right + 1 + supplies, prices, window.y(row) as u16 + 2, &price(tableau, Line::Source(row)), NOTABLE)
    });
    window.columns.clone().for_each(|at| {
        centred(window.x(at) as u16 + 1, width, bottom + 2, &price(tableau, Line::Destination(at)), NOTABLE)
    });
    let more = [
        (window.rows.start > 0, left - 2, 1, "↑"),
        (window.rows.end < table.rows(), left - 2, bottom, "↓"),
        (window.columns.start > 0, left, 0, "←"),
        (window.columns.end < table.columns(), right, 0, "→"),
    ];
    more.into_iter().filter(|arrow| arrow.0).for_each(|(_, x, y, arrow)| centred(x, 0, y, arrow, STRONG));
    draw_loop(canvas, area, &window, simplex);
    bottom + 3
}

fn draw_borders(canvas: &mut Canvas, area: Rect, window: &Window) {
    for y in 1..=window.bottom() {
        let [first, middle, last, between] = match y {
            1 => ["┌", "┬", "┐", "─"],
            _ if y == window.bottom() => ["└", "┴", "┘", "─"],
            _ if (y - 1) % (window.height + 1) == 0 => ["├", "┼", "┤", "─"],
            _ => ["│", "│", "│", " "],
        };
        let cells = vec![between.repeat(window.width.into()); window.columns.len()];
        canvas.put(area, window.left, y, &format!("{first}{}{last}", cells.join(middle)), FAINT);
        // The inside of a cell is not faint.
        if between == " " {
            window
                .columns
                .clone()
                .for_each(|column| _ = canvas.put(area, window.x(column) as u16 + 1, y, &cells[0], Style::reset()));
        }
    }
}

/// The loop runs from sign to sign, at the top left of its corners, and passes behind numbers.
fn draw_loop(canvas: &mut Canvas, area: Rect, window: &Window, simplex: &Simplex) {
    let at = |route: TableRoute| (window.x(route.destination) + 1, window.y(route.source) + 1);
    let mut mark = |(x, y): (i32, i32), symbol: char| {
        let is_inside =
            (window.left.into()..=window.right().into()).contains(&x) && (1..=window.bottom().into()).contains(&y);
        let position = (area.x + x.max(0) as u16, area.y + y.max(0) as u16);
        if is_inside
            && area.contains(position.into())
            && !canvas.buffer[position].symbol().contains(|c: char| c.is_ascii_graphic())
        {
            canvas.buffer[position].set_char(symbol).set_style(NOTABLE.patch(STRONG).remove_modifier(Modifier::DIM));
        }
    };
    for route in window
        .rows
        .clone()
        .flat_map(|source| window.columns.clone().map(move |destination| TableRoute { source, destination }))
    {
        simplex.gains(route).into_iter().for_each(|gains| mark(at(route), if gains { '+' } else { '-' }));
    }
    let corners = simplex.traced();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let ((from_x, from_y), (to_x, to_y)) = (at(from), at(to));
        // A space on each side keeps a minus apart from the line.
        (from_x.min(to_x) + 2..from_x.max(to_x) - 1).for_each(|x| mark((x, from_y), '━'));
        (from_y.min(to_y) + 1..from_y.max(to_y)).for_each(|y| mark((from_x, y), '┃'));
    }
}
