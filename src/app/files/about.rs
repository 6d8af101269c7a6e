//! All that a puzzle asks and says: its title, its prose and every rule.

use crate::app::{Context, Dialog, Request, ScrolledText, describe_rule};
use crate::format::{LONGEST_TITLE, Metadata, count_of, printable};
use crate::puzzle::{Cell, Placement, Puzzle, Rule, RuleKind};
use crate::user_data::Work;

pub(super) fn show(cx: &mut Context) {
    let mut paragraphs = words(&cx.work.metadata);
    paragraphs.push(basic_rule(&cx.work.puzzle));
    paragraphs.extend(variant_rules(&cx.work));
    let drawings = &cx.work.metadata.drawings;
    if !drawings.is_empty() {
        let count = count_of(drawings.len() as u64, "drawing");
        paragraphs.extend([String::new(), format!("Kept for its link, but neither shown nor obeyed: {count}.")]);
    }
    cx.request(Request::Open(Dialog::Reading("The rules", ScrolledText::wrapped(&paragraphs))));
}

/// The words that came with the puzzle.
fn words(Metadata { title, author, prose, .. }: &Metadata) -> Vec<String> {
    let mut paragraphs: Vec<String> = title.iter().cloned().collect();
    paragraphs.extend(author.iter().map(|author| format!("By {}", printable(author, LONGEST_TITLE))));
    if !paragraphs.is_empty() {
        paragraphs.push(String::new());
    }
    if let Some(prose) = prose {
        paragraphs.extend(prose.lines().map(|line| printable(line, usize::MAX)));
        paragraphs.extend([String::new(), "The solver reads no prose. It obeys these rules:".into()]);
    }
    paragraphs
}

fn basic_rule(puzzle: &Puzzle) -> String {
    let units = if puzzle.shape().boxes().is_some() { "row, column and box" } else { "row and column" };
    format!("Each {units} has each digit once.")
}

/// Those for the whole grid come first. The others are grouped under what they mean.
fn variant_rules(work: &Work) -> Vec<String> {
    let rules = work.puzzle.rules();
    let mut listed: Vec<&Rule> = rules.list().iter().collect();
    listed.sort_by_key(|rule| (rule.kind.placement() != Placement::Grid, rule.kind, rules.meaning(rule)));
    let mut paragraphs = Vec::new();
    for alike in listed.chunk_by(|one, other| one.kind == other.kind && rules.meaning(one) == rules.meaning(other)) {
        paragraphs.extend([String::new(), format!("{}: {}", alike[0].kind.name(), rules.meaning(alike[0]))]);
        paragraphs.extend(alike.iter().filter(|rule| !rule.cells.is_empty()).map(|rule| place(rule, work)));
    }
    paragraphs
}

/// Its cells, a line's in order, after its sum if it has one.
fn place(rule: &Rule, work: &Work) -> String {
    let names = |cells: &[Cell]| cells.iter().map(Cell::to_string).collect::<Vec<_>>().join(" ");
    let (circle, shaft) = rule.circle_and_shaft();
    match (rule.kind, rule.sum()) {
        _ if rule.side().is_some() => format!("  {rule}"),
        (RuleKind::Arrow, _) => format!("  ({}) {}", names(circle), names(shaft)),
        (RuleKind::Clone, _) => format!("  {} = {}", names(rule.twins().0), names(rule.twins().1)),
        (RuleKind::Marks | RuleKind::Quadruple, _) => {
            format!("  {}: {}", names(&rule.cells), describe_rule(rule, work))
        }
        (_, Some(sum)) => format!("  {sum}: {}", names(&rule.cells)),
        (_, None) => format!("  {}", names(&rule.cells)),
    }
}
