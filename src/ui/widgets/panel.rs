//! The column of text beside a picture.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::{Canvas, height_of, width_of};
use super::theme::{FAINT, PLAIN};

/// Longer lines are hard to read.
const WIDEST: u16 = 64;

/// The columns for a fact's label, and the fewest that leave its value room beside it.
const LABEL: u16 = 15;
const LABEL_AND_VALUE: u16 = 30;

/// A terminal is wide if a panel at its right can reach this column.
const WIDE_TERMINAL: u16 = 99;

pub(in crate::ui) struct Panel {
    area: Rect,
    is_on_wide_terminal: bool,
    lines: Vec<Line<'static>>,
    footnotes: Vec<Line<'static>>,
}

impl Panel {
    pub fn new(area: Rect) -> Self {
        Self {
            area: Rect { width: area.width.min(WIDEST), ..area },
            is_on_wide_terminal: area.right() >= WIDE_TERMINAL,
            lines: Vec::new(),
            footnotes: Vec::new(),
        }
    }

    pub fn styled(&mut self, text: impl Into<String>, style: Style) {
        self.lines.push(Line::styled(text.into(), style));
    }

    pub fn text(&mut self, text: impl Into<String>) {
        self.styled(text, PLAIN);
    }

    pub fn spans(&mut self, spans: Vec<Span<'static>>) {
        self.lines.push(spans.into());
    }

    /// Advice or a legend. It stands at the foot, where the text above does not move it, and only if that leaves room.
    pub fn footnote(&mut self, line: impl Into<Line<'static>>) {
        self.footnotes.push(line.into());
    }

    pub fn is_on_wide_terminal(&self) -> bool {
        self.is_on_wide_terminal
    }

    pub fn is_narrow(&self) -> bool {
        self.area.width < LABEL_AND_VALUE
    }

    /// A value beside its label, or below it in a narrow panel.
    pub fn fact(&mut self, label: &str, value: impl Into<String>) {
        let value = value.into();
        let indent = if self.is_narrow() { 1 } else { LABEL };
        let mut parts = vec![String::new()];
        for word in value.split(' ') {
            match parts.last_mut() {
                Some(part) if part.is_empty() => part.push_str(word),
                Some(part) if indent + width_of(part) + 1 + width_of(word) <= self.area.width => {
                    *part += &format!(" {word}")
                }
                _ => parts.push(word.into()),
            }
        }
        if indent < LABEL && !label.is_empty() {
            self.styled(label, FAINT);
        }
        for (at, part) in parts.into_iter().enumerate() {
            let label = if at == 0 && indent == LABEL { label } else { "" };
            self.spans(vec![Span::styled(format!("{label:<0$}", indent.into()), FAINT), part.into()]);
        }
    }

    pub fn gap(&mut self) {
        if self.lines.last().is_some_and(|line| line.width() > 0) {
            self.lines.push(Line::default());
        }
    }

    /// When the text is too tall, the footnotes go, from the first, and then its gaps.
    pub fn draw(mut self, canvas: &mut Canvas) {
        self.draw_footnotes(canvas);
        while height_of(&self.lines, self.area.width) > self.area.height
            && let Some(gap) = self.lines.iter().rposition(|line| line.width() == 0)
        {
            self.lines.remove(gap);
        }
        canvas.paragraph(self.area, self.lines);
    }

    fn draw_footnotes(&self, canvas: &mut Canvas) {
        if self.footnotes.is_empty() {
            return;
        }
        let mut room = self.area.height.saturating_sub(height_of(&self.lines, self.area.width));
        let mut y = self.area.bottom();
        for line in self.footnotes.rchunks(1) {
            let height = height_of(line, self.area.width);
            let Some(left) = room.checked_sub(height) else { break };
            room = left;
            y -= height;
            canvas.paragraph(Rect { y, height, ..self.area }, line.to_vec());
        }
    }
}
