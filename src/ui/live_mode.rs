//! The panel of live mode.

use super::Look;
use crate::analysis::Count;
use crate::app::Workspace;
use crate::format::{count_of, list_of};
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{DECIDING, FAINT, NOTABLE, PLAIN};

/// Each line has its place whether it has anything to say or not, so that the panel holds still.
pub(super) fn describe(panel: &mut Panel, workspace: &Workspace, look: Look) {
    let analysis = workspace.live.analysis();
    let cursor = workspace.focus.cursor;
    let symbols = workspace.symbols();
    let estimate = analysis
        .and_then(|analysis| analysis.estimate)
        .map(|it| it.to_string().replace('±', if look.unicode { "±" } else { "+/-" }));
    panel.styled(estimate.or_else(|| workspace.level()).unwrap_or(" ".into()), NOTABLE);
    panel.styled(format!("{}; at {cursor}", count_of(workspace.work.puzzle.clue_count() as u64, "clue")), FAINT);
    panel.gap();
    let Some(analysis) = analysis.filter(|analysis| !matches!(analysis.count, Count::Exactly(0 | 1))) else { return };
    let is_blank = workspace.work.puzzle.get(cursor).is_none();
    if is_blank && analysis.varying(cursor).is_empty() {
        panel.styled("Every solution agrees here.", FAINT);
    } else if is_blank {
        panel.styled("As a clue here,", FAINT);
        let counts = workspace.live.by_value(cursor).unwrap_or_default();
        for digit in analysis.values(cursor).iter() {
            let (count, style) = match counts.iter().find(|(counted, _)| *counted == digit) {
                None => ("...".into(), PLAIN),
                Some((_, Count::Exactly(1))) => ("1 only".into(), NOTABLE),
                Some((_, count)) => (count.to_string(), PLAIN),
            };
            panel.styled(format!("{} leaves {count}", symbols.name(digit)), style);
        }
    }
    let deciding = workspace
        .shape()
        .cells()
        .flat_map(|cell| analysis.deciding(cell).iter().map(move |digit| format!("{cell}={}", symbols.name(digit))));
    let deciding = list_of(deciding, 3);
    if !deciding.is_empty() {
        panel.gap();
        panel.styled("Any of these makes it unique", DECIDING);
        panel.text(deciding);
    }
}
