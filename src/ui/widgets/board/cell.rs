//! What one cell shows: a digit or small digits, a mark, and the cursor.

use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Modifier, Style};

use crate::puzzle::{Digit, DigitSet, Shape, Symbols};
use crate::ui::widgets::canvas::{Canvas, width_of};
use crate::ui::widgets::theme::{CORNER_MARK, DECIDING, FAINT, NOTABLE, PLAIN, SELECTED, low, small};
use crate::user_data::CellColour;

#[derive(Default)]
pub(in crate::ui) struct CellContent {
    pub text: String,
    pub style: Style,
    /// Stands after the text.
    pub mark: Option<char>,
    /// Shaded, as one of a set of cells.
    pub is_shaded: bool,
    /// Small digits, shown when there is no text.
    pub notes: DigitSet,
    /// Those of them that stand out, and are the last to be cut.
    pub stressed: DigitSet,
    /// They are a solver's centre marks.
    pub is_marked: bool,
    pub corners: DigitSet,
    pub colour: Option<CellColour>,
    /// Its digit equals the cursor's.
    pub is_lit: bool,
}

impl CellContent {
    pub fn of(digit: Digit, symbols: Symbols, style: Style) -> Self {
        Self { text: symbols.name(digit), style, ..Self::default() }
    }

    pub fn shows_notes(&self) -> bool {
        self.text.is_empty() && self.small_digits() > 0
    }

    pub fn small_digits(&self) -> usize {
        self.notes.len() + self.corners.len()
    }

    pub fn marked(self, mark: char, style: Style) -> Self {
        Self { mark: Some(mark), style: self.style.patch(style), ..self }
    }
}

/// What all the cells of a board have in common.
pub(super) struct CellPainter {
    pub shape: Shape,
    pub symbols: Symbols,
    /// The columns of the widest text.
    pub text_width: u16,
    pub has_thin_lines: bool,
}

impl CellPainter {
    /// How far into a cell the widest text starts.
    pub fn text_start(&self, place: Rect) -> u16 {
        place.width.saturating_sub(self.text_width) / 2
    }

    /// The signs of rules may be in the cell already, and stay.
    pub fn draw(&self, canvas: &mut Canvas, place: Rect, content: &CellContent) {
        if let Some(colour) = content.colour.filter(|_| !canvas.look.is_painted()) {
            let sign = canvas.look.sample_of(colour);
            let at = if is_blank(canvas, place.as_position()) { 0 } else { place.width - 1 };
            canvas.put(place, at, 0, &sign.content, sign.style);
        }
        if content.shows_notes() {
            // Without lines between cells, a column stays empty to keep their notes apart.
            self.draw_notes(canvas, Rect { width: place.width - u16::from(!self.has_thin_lines), ..place }, content);
        } else {
            self.draw_text(canvas, place, content);
        }
    }

    fn draw_text(&self, canvas: &mut Canvas, place: Rect, content: &CellContent) {
        let (text, style) = match content.text.as_str() {
            "" if !self.has_thin_lines && !content.is_shaded => ("·", FAINT),
            text => (text, content.style),
        };
        let style = match content.is_lit {
            false => style,
            true if canvas.look.is_painted() => style.bg(canvas.look.colour(canvas.look.palette().equal)),
            true => style.patch(SELECTED),
        };
        let end = self.text_start(place) + self.text_width;
        canvas.put(place, end.saturating_sub(width_of(text)), place.height / 2, text, style);
        if let Some(mark) = content.mark {
            canvas.put(place, end, place.height / 2, &mark.to_string(), style.remove_modifier(Modifier::UNDERLINED));
        }
    }

    /// A tall cell gives each of up to nine digits its own place, unless they are a few centre marks or it has corner
    /// marks. Otherwise the digits run on, and `+` says that there are more.
    fn draw_notes(&self, canvas: &mut Canvas, place: Rect, content: &CellContent) {
        let mut free: Vec<Position> = place.positions().filter(|&at| is_blank(canvas, at)).collect();
        let is_cut = content.small_digits() > free.len();
        let mut digits: Vec<Digit> = content.notes.iter().collect();
        digits.sort_by_key(|&digit| is_cut && !content.stressed.contains(digit));
        let corners = self.corner_places(place, content, &mut free);
        let are_few_marks = content.is_marked && digits.len() < usize::from(place.width).saturating_sub(1);
        let is_centred = place.height >= 3 && (are_few_marks || !content.corners.is_empty());
        if is_centred {
            keep_central(&mut free, place, digits.len());
        }
        let mut last = None;
        for (digit, &next_free) in digits.into_iter().zip(&free) {
            let at = self.own_place(digit, place).filter(|_| !is_centred).unwrap_or(next_free);
            let symbol = small(self.symbols.char(digit));
            // Small digits are hard to read when they are faint too.
            let style = if canvas.look.unicode && !symbol.is_ascii() { PLAIN } else { FAINT }.patch(content.style);
            canvas.buffer[at].set_char(symbol).set_style(if content.stressed.contains(digit) {
                DECIDING
            } else {
                style
            });
            last = Some(at);
        }
        for (digit, at) in content.corners.iter().zip(corners) {
            let symbol = self.symbols.char(digit);
            let symbol = if at.y == place.y && place.height > 1 { small(symbol) } else { low(symbol) };
            // Without small digits or colours, only an underline tells the two kinds apart.
            let style = if canvas.look.unicode && !symbol.is_ascii() {
                CORNER_MARK
            } else {
                CORNER_MARK.add_modifier(Modifier::UNDERLINED)
            };
            canvas.buffer[at].set_char(symbol).set_style(style);
            last = Some(at);
        }
        if let Some(at) = last.filter(|_| is_cut) {
            canvas.buffer[at].set_char('+').set_style(FAINT.patch(content.style));
        }
    }

    /// Takes the places of the corner marks out of `free`.
    fn corner_places(&self, place: Rect, content: &CellContent, free: &mut Vec<Position>) -> Vec<Position> {
        let count = content.corners.len();
        if count == 0 {
            return Vec::new();
        } else if place.height < 3 {
            // If not all fit, each kind gets at least half of the room.
            let room = free.len().saturating_sub(content.notes.len()).max(free.len() / 2);
            return free.split_off(free.len() - count.min(room));
        }
        let centre = centre_of(place);
        // The four corners, then the middles of the top and the bottom, then the rest of those rows.
        let rank = |at: &Position| {
            (
                at.y.abs_diff(centre.y) < place.height / 2,
                [2, 0].iter().position(|&it| it == at.x.abs_diff(centre.x)).unwrap_or(2),
            )
        };
        free.sort_by_key(rank);
        let mut corners: Vec<Position> = free.drain(..count.min(free.len())).collect();
        corners.sort_by_key(|at| (at.y, at.x));
        corners
    }

    fn own_place(&self, digit: Digit, place: Rect) -> Option<Position> {
        let index = digit.index() as u16;
        (place.height >= 3 && place.width >= 6 && self.shape.size() <= 9).then(|| Position {
            x: place.x + place.width / 2 - 2 + 2 * (index % 3),
            y: place.y + place.height / 2 - 1 + index / 3,
        })
    }

    /// Where nothing can be painted. Small digits may leave no blank, so they are underlined.
    pub fn shade(&self, canvas: &mut Canvas, place: Rect, content: &CellContent) {
        for at in place.positions() {
            if is_blank(canvas, at) {
                canvas.buffer[at].set_char('░').set_style(NOTABLE);
            } else if content.shows_notes() {
                canvas.buffer[at].modifier.insert(Modifier::UNDERLINED);
            }
        }
    }

    /// A small cell is reversed. In a tall one only the sides are, so that its paint can be seen.
    pub fn draw_cursor(&self, canvas: &mut Canvas, place: Rect, content: &CellContent) {
        let is_tall = place.height > 1 && canvas.look.is_painted();
        let middle = place.y + place.height / 2;
        let start = place.x + self.text_start(place);
        let after = start + self.text_width + u16::from(content.mark.is_some());
        let brackets =
            [(start.saturating_sub(1), '['), (after, ']')].map(|(x, symbol)| (Position { x, y: middle }, symbol));
        let has_room = brackets.iter().all(|&(at, _)| place.contains(at) && is_blank(canvas, at));
        for (at, symbol) in brackets.into_iter().filter(|_| has_room && !is_tall && !content.shows_notes()) {
            canvas.buffer[at].set_char(symbol);
        }
        let is_side = |at: &Position| at.x == place.x || at.x + 1 == place.right();
        for at in place.positions().filter(|at| !is_tall || is_side(at)) {
            let cell = &mut canvas.buffer[at];
            if matches!(cell.symbol(), "▀" | "▄") {
                cell.set_char(' ');
            }
            let colour = content.style.fg.filter(|_| !is_tall).unwrap_or_default();
            cell.set_style(SELECTED.fg(colour).bg(Color::Reset).remove_modifier(Modifier::DIM));
        }
    }
}

fn centre_of(place: Rect) -> Position {
    Position { x: place.x + place.width / 2, y: place.y + place.height / 2 }
}

/// Leaves so many of the free places as are nearest the centre, in reading order.
fn keep_central(free: &mut Vec<Position>, place: Rect, count: usize) {
    let centre = centre_of(place);
    free.sort_by_key(|at| (at.y.abs_diff(centre.y), at.x.abs_diff(centre.x)));
    free.truncate(count);
    free.sort_by_key(|at| (at.y, at.x));
}

/// Paint counts as blank.
fn is_blank(canvas: &Canvas, at: Position) -> bool {
    matches!(canvas.buffer[at].symbol(), " " | "▀" | "▄")
}
