//! Worksheets to print: one HTML file without scripts, with a page for each copy of a table.

mod blanks;
mod grid;
mod labels;
mod measure;
#[cfg(test)]
mod tests;

use super::markup_text;
use super::worked_solution::steps_as_text;
use crate::tableau::{Balanced, Line, Sign, Simplex, StartRule, Table};
use blanks::{Blanks, Room};
use grid::{Cell, FOR_PROBLEM, Grid, Rows, row};
use labels::Codes;
use measure::Font;

/// In millimetres. A page keeps within what both A4 and Letter leave inside their margins.
const PAGE_WIDTH: f64 = 179.0;
const PAGE_HEIGHT: f64 = 247.0;

/// Under a paragraph or a table, as in the style sheet.
const SPACE_BELOW: f64 = 2.5;

/// A sheet is a table only because a browser repeats a table's head on every page.
const STYLE: &str = "\
@page { margin: 15mm; }
body { font: 10pt/1.25 sans-serif; color: #000; background: #fff; margin: 0; overflow-wrap: anywhere; }
section { width: 179mm; margin: 0 auto; break-after: page; }
section:last-child { break-after: auto; }
@media screen { section { padding: 15mm 0; } }
table { border-collapse: collapse; table-layout: fixed; }
td, figure { margin: 0; padding: 0; }
thead, tr { break-inside: avoid; }
.sheet { width: 100%; }
p, pre, .grid { margin: 0 0 2.5mm; }
.grid th, .grid td { border: 0.25mm solid #555; padding: 0.5mm; text-align: right; font-weight: normal; }
.grid th:first-child { text-align: left; }
.margin { background: #eee; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
.route { vertical-align: top; }
.blank { display: flex; gap: 5.5mm; }
figcaption { font-size: 8pt; line-height: 5.5mm; }
pre { font: 8.5pt/1.25 monospace; white-space: pre-wrap; }
";

pub(crate) struct WorksheetPage {
    pub title: String,
    /// The student's ID, or the copy's number.
    pub id: String,
    pub student: Option<String>,
    pub table: Table,
    pub rule: StartRule,
}

struct Paragraph {
    text: String,
    font: Font,
}

impl Paragraph {
    fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), font: Font(10.0) }
    }

    fn large(text: String) -> Self {
        Self { text, font: Font(15.0) }
    }

    fn small(text: String) -> Self {
        Self { text, font: Font(8.0) }
    }

    fn height(&self) -> f64 {
        self.font.height_of(&self.text, PAGE_WIDTH) + SPACE_BELOW
    }

    fn html(&self) -> String {
        format!("<p style=\"font-size:{}pt\">{}</p>\n", self.font.0, markup_text(&self.text))
    }
}

/// `pivots` are the original's, so the number of blank tableaux gives nothing away about a copy.
pub(crate) fn worksheets_as_html(pages: &[WorksheetPage], sign: Sign, is_key: bool, pivots: usize) -> String {
    let title = markup_text(pages.first().map_or("", |page| &page.title));
    let mut html = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<title>{title}</title>\n\
         <style>\n{STYLE}</style>\n</head>\n<body>\n"
    );
    // One for the start, one for each pivot, and one for a copy that takes a pivot more.
    let tableaux_wanted = pivots + 2;
    html.extend(pages.iter().map(|page| sheet(page, sign, is_key, tableaux_wanted)));
    html + "</body>\n</html>\n"
}

fn sheet(page: &WorksheetPage, sign: Sign, is_key: bool, tableaux_wanted: usize) -> String {
    let mut simplex = Simplex::new(page.table.clone(), page.rule).with_sign(sign);
    let head = head(page, is_key);
    let task = Paragraph::new(task(page, &simplex));
    let problem = Grid::whole(&|codes| problem_rows(&page.table, simplex.table(), codes), FOR_PROBLEM, PAGE_WIDTH);
    let mut parts = vec![task.html(), problem.html(0.0)];
    if is_key {
        parts.extend(problem.codes.legend(simplex.table()).map(|legend| Paragraph::small(legend).html()));
        let steps = steps_as_text(&mut simplex);
        parts.extend(steps.split("\n\n").map(|part| format!("<pre>{}</pre>\n", markup_text(part))));
    } else {
        let on_next_page = PAGE_HEIGHT - head.iter().map(Paragraph::height).sum::<f64>();
        let under_problem = on_next_page - task.height() - problem.height(0.0) - SPACE_BELOW;
        let room = Room { under_problem, on_next_page };
        let blanks = Blanks::plan(simplex.table(), problem.codes, room, tableaux_wanted);
        parts.extend(blanks.parts(page.rule, tableaux_wanted));
    }
    section(&head, &parts)
}

/// The head is on every page, and no part is split between two.
fn section(head: &[Paragraph], parts: &[String]) -> String {
    let head: String = head.iter().map(Paragraph::html).collect();
    let body: String = parts.iter().map(|part| format!("<tr><td>{part}</td></tr>\n")).collect();
    format!("<section><table class=\"sheet\">\n<thead><tr><td>{head}</td></tr></thead>\n{body}</table></section>\n")
}

fn head(page: &WorksheetPage, is_key: bool) -> [Paragraph; 2] {
    let who = match &page.student {
        Some(name) if *name == page.id => name.clone(),
        Some(name) => format!("{name} ({})", page.id),
        None if is_key => format!("Copy {}", page.id),
        None => format!("Copy {}. Name: {}", page.id, "_".repeat(40)),
    };
    let key = if is_key { ": answer key" } else { "" };
    [Paragraph::large(format!("{}{key}", page.title)), Paragraph::new(who)]
}

fn task(page: &WorksheetPage, simplex: &Simplex) -> String {
    let table = simplex.table();
    let what = table.word("cost", "profit");
    let mut task = format!(
        "Each cell has the {what} of one unit on its route. Find the plan with the {} total {what}, z. Start by {}. \
         Work out u and v, and pivot while some {} is {}.",
        table.word("least", "greatest"),
        page.rule.name(),
        simplex.formula(),
        simplex.improving(),
    );
    if page.table.costs.iter().flatten().any(Option::is_none) {
        task += " A route marked - is forbidden.";
    }
    if table.dummy.is_some() {
        task += " Supply and demand differ, so a dummy takes up the rest.";
    }
    task
}

fn problem_rows(given: &Table, table: &Balanced, codes: Codes) -> Rows {
    let columns = || (0..given.destinations.len()).map(Line::Destination);
    let amount = |line| Cell::Amount(table.amount(line).to_string());
    let headings = columns().map(|line| codes.label(table, line)).chain(["supply".into()]);
    let mut rows = vec![row("", headings.map(Cell::Label))];
    for (line, costs) in (0..).map(Line::Source).zip(&given.costs) {
        let costs = costs.iter().map(|cost| Cell::Cost(cost.map_or("-".into(), |cost| cost.to_string())));
        rows.push(row(codes.label(table, line), costs.chain([amount(line)])));
    }
    rows.push(row("demand", columns().map(amount)));
    rows
}
