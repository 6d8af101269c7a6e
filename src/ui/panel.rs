//! The column of text beside a picture.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::{Canvas, height_of};
use super::theme::{FAINT, PLAIN};

/// Longer lines are hard to read.
const WIDEST: u16 = 64;

#[derive(Default)]
pub(super) struct Panel {
    lines: Vec<Line<'static>>,
}

impl Panel {
    pub fn styled(&mut self, text: impl Into<String>, style: Style) {
        self.lines.push(Line::styled(text.into(), style));
    }

    pub fn text(&mut self, text: impl Into<String>) {
        self.styled(text, PLAIN);
    }

    pub fn spans(&mut self, spans: Vec<Span<'static>>) {
        self.lines.push(spans.into());
    }

    /// A value beside its label.
    pub fn fact(&mut self, label: &str, value: impl Into<String>) {
        self.spans(vec![Span::styled(format!("{label:<12}"), FAINT), value.into().into()]);
    }

    pub fn gap(&mut self) {
        if self.lines.last().is_some_and(|line| line.width() > 0) {
            self.lines.push(Line::default());
        }
    }

    /// When the text is too tall, its gaps go first.
    pub fn draw(mut self, canvas: &mut Canvas, area: Rect) {
        let area = Rect { width: area.width.min(WIDEST), ..area };
        while height_of(&self.lines, area.width) > area.height
            && let Some(gap) = self.lines.iter().rposition(|line| line.width() == 0)
        {
            self.lines.remove(gap);
        }
        canvas.paragraph(area, self.lines);
    }
}
