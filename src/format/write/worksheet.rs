//! Worksheets to print: one HTML file without scripts, with a page for each copy of a table.

use super::markup_text;
use super::worked_solution::steps_as_text;
use crate::tableau::{Balanced, Line, Sign, Simplex, StartRule, Table, TableRoute};

/// In millimetres. A page keeps within what both A4 and Letter leave inside their margins.
const PAGE_WIDTH: usize = 180;
const PAGE_HEIGHT: usize = 240;
const HEADING_HEIGHT: usize = 52;
const PROBLEM_ROW: usize = 7;
const BLANK_ROW: usize = 10;
const BLANK_COLUMN: usize = 11;
/// What the column of names takes beyond that, and the gap beside a tableau.
const BLANK_MARGIN: usize = 13;
/// Its caption, its names, and its rows for the demands and for v.
const BLANK_EXTRA: usize = 30;

const STYLE: &str = "\
@page { margin: 15mm; }
body { font: 10.5pt/1.35 sans-serif; color: #000; background: #fff; margin: 0; }
section { max-width: 180mm; margin: 0 auto; break-after: page; }
section:last-child { break-after: auto; }
@media screen { section { padding: 15mm 0; } }
h1 { font-size: 15pt; margin: 0 0 1mm; }
h1, p { overflow-wrap: anywhere; }
th { overflow-wrap: break-word; max-width: 40mm; }
p { margin: 0 0 2.5mm; }
table { border-collapse: collapse; break-inside: avoid; margin: 0 0 3mm; }
th, td { border: 0.25mm solid #555; padding: 0.6mm 2mm; text-align: right; }
th { font-weight: 600; }
th:first-child { text-align: left; }
.margin { background: #eee; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
.blanks { display: grid; gap: 0 6mm; }
.blank { width: 100%; table-layout: fixed; font-size: 8pt; }
.blank caption { text-align: left; font-size: 9pt; padding: 1mm 0; }
.blank th { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; padding: 0.6mm; }
.blank td { padding: 0.4mm 0.8mm; }
.blank .route { height: 9mm; vertical-align: top; }
pre { font: 8.5pt/1.25 monospace; white-space: pre-wrap; margin: 0 0 3mm; break-inside: avoid; }
";

pub(crate) struct WorksheetPage {
    pub title: String,
    /// The student's ID, or the copy's number.
    pub id: String,
    pub student: Option<String>,
    pub table: Table,
    pub rule: StartRule,
}

/// `pivots` are the original's. Every page has as many blank tableaux, which so give nothing away.
pub(crate) fn worksheets_as_html(pages: &[WorksheetPage], sign: Sign, is_key: bool, pivots: usize) -> String {
    let title = markup_text(pages.first().map_or("", |page| &page.title));
    let mut html = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<title>{title}</title>\n\
         <style>\n{STYLE}</style>\n</head>\n<body>\n"
    );
    for page in pages {
        let mut simplex = Simplex::new(page.table.clone(), page.rule).with_sign(sign);
        html += &format!("<section>\n{}{}", heading(page, &simplex, is_key), problem(&page.table));
        html += &match is_key {
            // No tableau is split between two pages.
            true => steps_as_text(&mut simplex)
                .split("\n\n")
                .map(|part| format!("<pre>{}</pre>\n", markup_text(part)))
                .collect(),
            false => blank_tableaux(simplex.table(), page, pivots + 2),
        };
        html += "</section>\n";
    }
    html + "</body>\n</html>\n"
}

fn heading(page: &WorksheetPage, simplex: &Simplex, is_key: bool) -> String {
    let table = simplex.table();
    let who = match &page.student {
        Some(name) if *name == page.id => markup_text(name),
        Some(name) => markup_text(&format!("{name} ({})", page.id)),
        None if is_key => format!("Copy {}", page.id),
        None => format!("Copy {}. Name: {}", page.id, "_".repeat(40)),
    };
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
    let key = if is_key { ": answer key" } else { "" };
    format!("<h1>{}{key}</h1>\n<p>{who}</p>\n<p>{task}</p>\n", markup_text(&page.title))
}

fn row(name: &str, cells: impl Iterator<Item = String>) -> String {
    format!("<tr><th>{}</th>{}</tr>\n", markup_text(name), cells.collect::<String>())
}

fn name_cell(name: &str) -> String {
    format!("<th>{}</th>", markup_text(name))
}

fn margin_cell(text: impl std::fmt::Display) -> String {
    format!("<td class=\"margin\">{text}</td>")
}

fn problem(table: &Table) -> String {
    let names = table.destinations.iter().map(|(name, _)| name.as_str()).chain(["supply"]);
    let mut rows = row("", names.map(name_cell));
    for ((name, supply), costs) in table.sources.iter().zip(&table.costs) {
        let costs = costs.iter().map(|cost| format!("<td>{}</td>", cost.map_or("-".into(), |cost| cost.to_string())));
        rows += &row(name, costs.chain([margin_cell(supply)]));
    }
    rows += &row("demand", table.destinations.iter().map(|(_, demand)| margin_cell(demand)));
    format!("<table>\n{rows}</table>\n")
}

/// Up to `wanted`, as many as the rest of the page holds.
fn blank_tableaux(table: &Balanced, page: &WorksheetPage, wanted: usize) -> String {
    let across = (PAGE_WIDTH / ((table.columns() + 2) * BLANK_COLUMN + BLANK_MARGIN)).clamp(1, 2);
    let room = PAGE_HEIGHT.saturating_sub(HEADING_HEIGHT + (page.table.sources.len() + 2) * PROBLEM_ROW);
    let down = (room / (table.rows() * BLANK_ROW + BLANK_EXTRA)).max(1);
    let count = wanted.next_multiple_of(across).min(across * down);
    let blank = |number| blank_tableau(table, number, number == 1 && page.rule == StartRule::Vogel);
    let tableaux: String = (1..=count).map(blank).collect();
    let more = if count + 1 < wanted { "<p>You will need more tableaux. Go on overleaf.</p>\n" } else { "" };
    format!("<div class=\"blanks\" style=\"grid-template-columns: repeat({across}, 1fr)\">\n{tableaux}</div>\n{more}")
}

/// The dummy's amount is the student's to work out.
fn blank_tableau(table: &Balanced, number: usize, has_penalties: bool) -> String {
    let [beside, below] = if has_penalties { ["pen., u", "pen., v"] } else { ["u", "v"] };
    let columns = || (0..table.columns()).map(Line::Destination);
    let amount =
        |line| margin_cell(if table.dummy == Some(line) { String::new() } else { table.amount(line).to_string() });
    let mut rows = row("", columns().map(|line| table.name(line)).chain(["supply", beside]).map(name_cell));
    for source in 0..table.rows() {
        let cost = |destination| format!("<td class=\"route\">{}</td>", table.cost(TableRoute { source, destination }));
        let line = Line::Source(source);
        rows += &row(table.name(line), (0..table.columns()).map(cost).chain([amount(line), "<td></td>".into()]));
    }
    rows += &row("demand", columns().map(amount));
    rows += &row(below, columns().map(|_| "<td></td>".into()));
    format!("<table class=\"blank\">\n<caption>Tableau {number}: z = {}</caption>\n{rows}</table>\n", "_".repeat(12))
}
