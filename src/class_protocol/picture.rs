//! One editor's screen, drawn for another's terminal.

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};
use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthStr;

use crate::app::App;
use crate::ui::{self, Look};

/// All that a drawing depends on, beside the state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Viewport {
    pub columns: u16,
    pub rows: u16,
    pub look: Look,
}

impl Viewport {
    pub fn blank(self) -> Buffer {
        Buffer::empty(Rect::new(0, 0, self.columns, self.rows))
    }
}

/// A `Color`, in a form that can be sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum RunColour {
    /// A position in `OWN_COLOURS`.
    Own(usize),
    Indexed(u8),
    Rgb(u8, u8, u8),
}

/// Those of the terminal's own colours that a finished frame can have.
const OWN_COLOURS: [Color; 11] = {
    use Color::*;
    [Reset, Black, Red, Green, Yellow, Blue, Magenta, Cyan, LightRed, LightBlue, LightMagenta]
};

impl RunColour {
    fn of(colour: Color) -> Self {
        match colour {
            Color::Indexed(index) => Self::Indexed(index),
            Color::Rgb(red, green, blue) => Self::Rgb(red, green, blue),
            own => Self::Own(OWN_COLOURS.iter().position(|&known| known == own).unwrap_or(0)),
        }
    }

    fn to_color(self) -> Color {
        match self {
            Self::Own(at) => OWN_COLOURS.get(at).copied().unwrap_or_default(),
            Self::Indexed(index) => Color::Indexed(index),
            Self::Rgb(red, green, blue) => Color::Rgb(red, green, blue),
        }
    }
}

/// Neighbouring cells of one style.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct StyledRun {
    x: u16,
    y: u16,
    style: RunStyle,
    text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct RunStyle {
    text: RunColour,
    background: RunColour,
    /// The bits of a `Modifier`.
    modifier: u16,
}

impl RunStyle {
    fn of(cell: &Cell) -> Self {
        Self { text: RunColour::of(cell.fg), background: RunColour::of(cell.bg), modifier: cell.modifier.bits() }
    }

    fn to_style(self) -> Style {
        Style::new()
            .fg(self.text.to_color())
            .bg(self.background.to_color())
            .add_modifier(Modifier::from_bits_truncate(self.modifier))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Picture {
    pub viewport: Viewport,
    runs: Vec<StyledRun>,
}

impl Picture {
    pub fn of(app: &App, viewport: Viewport) -> Self {
        let mut buffer = viewport.blank();
        let mut runs: Vec<StyledRun> = Vec::new();
        ui::draw_for_another(app, &mut buffer, viewport.look);
        for (y, row) in (0..).zip(buffer.content.chunks(viewport.columns.max(1).into())) {
            // Where the last run ends. A wide character takes the cell after its own too.
            let mut end = 0;
            for (x, cell) in (0..).zip(row) {
                let symbol = cell.symbol();
                if x < end || *cell == Cell::EMPTY {
                    continue;
                }
                let style = RunStyle::of(cell);
                match runs.last_mut().filter(|run| run.y == y && x == end && run.style == style) {
                    Some(run) => run.text += symbol,
                    None => runs.push(StyledRun { x, y, style, text: symbol.into() }),
                }
                end = x + symbol.width() as u16;
            }
        }
        Self { viewport, runs }
    }

    /// What lies outside the buffer is left out.
    pub fn paint(&self, buffer: &mut Buffer) {
        for StyledRun { x, y, style, text } in &self.runs {
            if buffer.area.contains((*x, *y).into()) {
                buffer.set_string(*x, *y, text, style.to_style());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use test_support::puzzles::TWELVE;

    use super::*;
    use crate::testing::{ASCII_LOOK, Editor, PAINTED_LOOKS, SIGNS_LOOK};

    #[test]
    fn a_picture_paints_what_the_views_drew() {
        let mut editor = Editor::with(&format!("{TWELVE} 数独 Übung"));
        for keys in ["", "sn", "\t", "\t", "\t", "\t", "\tekiller\n", "?", "\x1bt\n>>>>"] {
            editor.press(keys);
            for (columns, rows, look) in
                [(80, 24, PAINTED_LOOKS[0]), (80, 24, PAINTED_LOOKS[3]), (140, 42, SIGNS_LOOK), (61, 20, ASCII_LOOK)]
            {
                let viewport = Viewport { columns, rows, look };
                let mut drawn = viewport.blank();
                let mut painted = viewport.blank();
                ui::draw_for_another(&editor.app, &mut drawn, viewport.look);
                Picture::of(&editor.app, viewport).paint(&mut painted);
                assert_eq!(painted.diff(&drawn), [], "after {keys:?}");
            }
        }
    }
}
