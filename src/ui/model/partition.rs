//! The Steps view's second page: the first solution, and the children that share out all the others.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::tree_list::{self, TreeList};
use crate::analysis::{Child, Partition};
use crate::app::{App, PartitionLine, Workspace};
use crate::format::{count_of, list_of};
use crate::puzzle::Symbols;
use crate::transport::Route;
use crate::ui::widgets::board::CellContent;
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::theme::{BAD, FAINT, NOTABLE, PLAIN, SOLVED, STRONG};

const COUNT_WIDTH: usize = 10;

/// The most columns that a line's name takes, so that its count stays near.
const WIDEST_NAME: usize = 39;

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    if tree_list::hide_by_hand(canvas, area, workspace) {
        return;
    }
    let page = workspace.model.partition();
    let beside = draw_solution(canvas, area, workspace);
    let Some(partition) = &page.partition else {
        let text = match (page.is_unsolvable, app.is_busy()) {
            (true, _) => "There is no solution, so there is nothing to share out.",
            (_, true) => "Solving, and counting each child...",
            _ => "The partition is not yet worked out.",
        };
        return canvas.paragraph(beside, vec![text.into()]);
    };
    let lines = page.lines();
    let list = TreeList::new(beside, lines.len(), page.selected);
    draw_lines(canvas, &list, &lines, workspace.symbols());

    let mut details = vec![Line::styled(sum(partition, list.width()), STRONG)];
    details.extend(lines.get(page.selected).map(|line| describe(line, workspace.symbols()).into()));
    if !workspace.work.perturbation.is_empty() {
        details.push(Line::styled("This goes by the clues alone.", FAINT));
    }
    list.draw_details(canvas, details);
}

/// The first solution. For a child, only what it pins and what it bans. Returns what is left for the list.
fn draw_solution(canvas: &mut Canvas, area: Rect, workspace: &Workspace) -> Rect {
    let page = workspace.model.partition();
    let solution = page.partition.as_ref().map_or(workspace.work.puzzle.clues(), |partition| &partition.solution);
    let child = page.selected_child().map(|child| &child.perturbation);
    let clue_style = canvas.look.clue();
    tree_list::board(workspace).draw(canvas, area, |cell| {
        let Some(digit) = solution.get(cell) else { return CellContent::default() };
        let route = Route { cell, digit };
        let content = |style| CellContent::of(digit, workspace.symbols(), style);
        match child {
            _ if workspace.work.puzzle.get(cell).is_some() => content(clue_style),
            None => content(SOLVED),
            Some(child) if child.pinned.contains(&route) => content(NOTABLE),
            Some(child) if child.banned.contains(&route) => content(PLAIN).marked('x', BAD),
            Some(_) => CellContent::default(),
        }
    })
}

fn draw_lines(canvas: &mut Canvas, list: &TreeList, lines: &[PartitionLine], symbols: Symbols) {
    let width = list.width().saturating_sub(COUNT_WIDTH).min(WIDEST_NAME);
    let row = |name: &str, count: &str| format!("{name:<width$.width$}{count:>COUNT_WIDTH$}");
    list.draw_heading(canvas, &row("partition", "solutions"));
    for index in list.window.clone() {
        let guide = if index + 1 == lines.len() { '└' } else { '├' };
        let (text, style) = match lines[index] {
            PartitionLine::Solution => (row("the first solution", "1"), SOLVED),
            PartitionLine::Child(number, child) => {
                let pins = count_of(child.perturbation.pinned.len() as u64, "pin");
                let name = format!("{guide} child {number:>2}: {pins:>7}, ban {}", ban(child, symbols));
                let short_name = format!("{guide} {number:>2}: ban {}", ban(child, symbols));
                let name = if name.chars().count() <= width { name } else { short_name };
                (row(&name, &child.count.to_string()), PLAIN)
            }
            PartitionLine::Empty(1) => (row(&format!("{guide} 1 empty child"), "0"), FAINT),
            PartitionLine::Empty(count) => (row(&format!("{guide} {count} empty children"), "0"), FAINT),
        };
        list.draw_line(canvas, index, &text, style);
    }
}

fn ban(child: &Child, symbols: Symbols) -> String {
    list_of(child.perturbation.banned.iter().map(|route| route.label(symbols)), 1)
}

/// "1 + 4 + 7 = 12 solutions", with the last terms left out if it is wider than `width`.
fn sum(partition: &Partition, width: usize) -> String {
    let total = partition.total();
    let end = format!(" = {total} {}", if total.found == 1 && total.is_proved { "solution" } else { "solutions" });
    let counts = partition.children.iter().filter(|child| !child.is_empty()).map(|child| child.count.to_string());
    let mut terms: Vec<String> = std::iter::once("1".into()).chain(counts).collect();
    if terms.len() == 1 {
        terms.push("0".into());
    }
    while terms.len() > 2 && terms.join(" + ").len() + end.len() > width {
        terms.truncate(terms.len() - 2);
        terms.push("...".into());
    }
    terms.join(" + ") + &end
}

fn describe(line: &PartitionLine, symbols: Symbols) -> String {
    match *line {
        PartitionLine::Solution => {
            "Solution 1 has a child for each blank. Any other solution is in the child of the first blank where it differs.".into()
        }
        PartitionLine::Child(number, child) if child.perturbation.pinned.is_empty() => {
            format!("Child {number} pins nothing, and bans {}.", ban(child, symbols))
        }
        PartitionLine::Child(number, child) => {
            let pins = list_of(child.perturbation.pinned.iter().map(|route| route.label(symbols)), 4);
            format!("Child {number} pins {pins}. It bans {}.", ban(child, symbols))
        }
        PartitionLine::Empty(_) => "No solution first differs at their blanks, so under their costs no plan reaches the target.".into(),
    }
}
