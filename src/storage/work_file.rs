//! The text format in which work is kept. `docs/formats.md` describes it.
//!
//! Every released version must stay readable: `tests/fixtures` holds a file of each.

use serde_json::json;

use super::line_format::{DecodeError, LineFormat, LineWriter, StoredLine, stored_name};
use crate::format::{Drawing, DrawingKind, Metadata, StoredSolution};
use crate::puzzle::{BoxSize, Cell, Grid, Puzzle, Rule, RuleKind, Rules, Shape, Symbols, Takes};
use crate::transport::{Change, Route};
use crate::user_data::{CellColour, Work};

static FORMAT: LineFormat = LineFormat { heading: "sudoku-transport work", newest_version: 3 };

const LAST_RULE_OF_VERSION_2: RuleKind = RuleKind::AllXv;

pub(crate) fn encode(work: &Work) -> String {
    let shape = work.puzzle.shape();
    let mut file = FORMAT.writer(oldest_version_for(work));
    match shape.boxes() {
        Some(boxes) => file.line(&format!("shape boxes {boxes}")),
        None => file.line(&format!("shape latin {}", shape.size())),
    }
    file.line(&format!("symbols {}", work.symbols));
    write_metadata(&mut file, &work.metadata);
    file.line(&format!("clues {}", work.puzzle.clues()));
    if !work.entries.is_blank() {
        file.line(&format!("entries {}", work.entries));
    }
    for cell in shape.cells() {
        for digit in work.marks_at(cell).iter() {
            file.line(&route_line("mark", Route { cell, digit }));
        }
        for digit in work.corner_marks[shape.index_of(cell)].iter() {
            file.line(&route_line("corner", Route { cell, digit }));
        }
        if let Some(colour) = work.colours[shape.index_of(cell)] {
            file.line(&format!("colour {} {} {}", cell.row(), cell.column(), colour.index() + 1));
        }
    }
    for &route in &work.perturbation.pinned {
        file.line(&route_line("pin", route));
    }
    for &route in &work.perturbation.banned {
        file.line(&route_line("ban", route));
    }
    for rule in work.puzzle.rules().list() {
        file.line(&rule_line(rule));
    }
    file.finish()
}

pub(super) fn route_line(key: &str, route: Route) -> String {
    format!("{key} {} {} {}", route.cell.row(), route.cell.column(), route.digit.value())
}

pub(super) fn rule_line(rule: &Rule) -> String {
    let mut words = vec!["rule".to_string(), rule.kind.word().to_string()];
    words.extend(rule.cells.iter().map(Cell::to_string));
    words.extend(rule.parameter.number().map(|number| number.to_string()));
    words.extend(rule.parameter.digits().iter().map(|digit| digit.value().to_string()));
    words.join(" ")
}

/// Each version only adds lines, so an earlier release can still open work that needs none of them.
fn oldest_version_for(work: &Work) -> u32 {
    let has_later_rule = work.puzzle.rules().list().iter().any(|rule| rule.kind > LAST_RULE_OF_VERSION_2);
    let has_later_metadata = work.metadata.has_more_than_a_title() || work.metadata.solution.is_some();
    if has_later_rule || has_later_metadata || work.has_corner_marks_or_colours() {
        3
    } else if !work.puzzle.rules().is_empty() {
        2
    } else {
        1
    }
}

/// The author, the prose and the drawings are written as JSON, which keeps any text on one line.
fn write_metadata(file: &mut LineWriter, Metadata { title, author, prose, drawings, solution }: &Metadata) {
    if let Some(title) = title {
        file.name("title", title);
    }
    if let Some(author) = author {
        file.line(&format!("author {}", json!(author)));
    }
    if let Some(prose) = prose {
        file.line(&format!("prose {}", json!(prose)));
    }
    for Drawing { kind, item } in drawings {
        file.line(&format!("drawing {} {item}", kind.word()));
    }
    if let Some(solution) = solution {
        let symbols: String = solution.digits().iter().map(|&digit| Symbols::Digits.name(digit)).collect();
        file.line(&format!("solution {symbols}"));
    }
}

pub(crate) fn decode(text: &str) -> Result<Work, DecodeError> {
    let lines = FORMAT.read(text)?;
    let (first, rest) = lines.split_first().ok_or(DecodeError::Cut)?;
    let shape = parse_shape(first.text()).ok_or(first.damaged())?;
    let mut work = Work::empty(shape);
    let mut rules = Vec::new();
    // It gets the blame if the rules do not fit together.
    let mut last_rule_line = first;
    for line in rest {
        if let ("rule", value) = line.key_and_value() {
            rules.push(parse_rule(value, shape).and_then(|rule| rule.tidied(shape).ok()).ok_or(line.damaged())?);
            last_rule_line = line;
        } else {
            read_field(&mut work, line).ok_or(line.damaged())?;
        }
    }
    let rules = Rules::new(shape, rules).map_err(|_| last_rule_line.damaged())?;
    work.puzzle = work.puzzle.with_rules(rules);
    Ok(work)
}

fn parse_shape(line: &str) -> Option<Shape> {
    match line.strip_prefix("shape ")?.split_once(' ')? {
        ("latin", order) => Shape::latin(order.parse().ok()?),
        ("boxes", boxes) => boxes.parse().ok().map(BoxSize::shape),
        _ => None,
    }
}

fn read_field(work: &mut Work, line: &StoredLine) -> Option<()> {
    let shape = work.puzzle.shape();
    let (key, value) = line.key_and_value();
    match key {
        "symbols" => work.symbols = value.parse().ok().filter(|symbols: &Symbols| symbols.cover(shape))?,
        "title" => work.metadata.title = Some(stored_name(value)),
        "author" => work.metadata.author = Some(serde_json::from_str(value).ok()?),
        "prose" => work.metadata.prose = Some(serde_json::from_str(value).ok()?),
        "drawing" => work.metadata.drawings.push(parse_drawing(value)?),
        "solution" => work.metadata.solution = Some(StoredSolution::of(&parse_grid(value, shape)?)?),
        "clues" => work.puzzle = Puzzle::plain(parse_grid(value, shape)?),
        "entries" => {
            work.entries = parse_grid(value, shape)
                .filter(|entries| entries.filled().all(|(cell, _)| work.puzzle.get(cell).is_none()))?
        }
        "mark" => parse_route(value, shape).map(|route| work.marks_at_mut(route.cell).insert(route.digit))?,
        "corner" => {
            parse_route(value, shape).map(|route| work.corner_marks[shape.index_of(route.cell)].insert(route.digit))?
        }
        "colour" => {
            let Route { cell, digit } = parse_route(value, shape)?;
            work.colours[shape.index_of(cell)] = Some(CellColour::numbered(digit.value())?);
        }
        "pin" | "ban" => {
            let route = parse_route(value, shape)?;
            let change = if key == "pin" { Change::Pin(route) } else { Change::Ban(route) };
            if !work.perturbation.contains(change) {
                work.perturbation.toggle(change);
            }
        }
        _ => return None,
    }
    Some(())
}

fn parse_drawing(text: &str) -> Option<Drawing> {
    let (word, item) = text.split_once(' ')?;
    Some(Drawing { kind: DrawingKind::of_word(word)?, item: serde_json::from_str(item).ok()? })
}

fn parse_grid(line: &str, shape: Shape) -> Option<Grid> {
    let mut grid = Grid::empty(shape);
    for (cell, symbol) in shape.cells().zip(line.chars()).filter(|&(_, symbol)| symbol != '.') {
        grid.set(cell, Some(Symbols::Digits.digit(symbol, shape)?));
    }
    (line.len() == shape.cell_count()).then_some(grid)
}

pub(super) fn parse_route(text: &str, shape: Shape) -> Option<Route> {
    let numbers: Vec<usize> = text.split(' ').map(|number| number.parse().ok()).collect::<Option<_>>()?;
    let &[row, column, digit] = &numbers[..] else { return None };
    Some(Route { cell: shape.cell(row, column)?, digit: shape.digit(digit)? })
}

/// `cage r1c1 r1c2 17`. A rule that takes digits has them as its numbers.
pub(super) fn parse_rule(text: &str, shape: Shape) -> Option<Rule> {
    let mut words = text.split(' ');
    let word = words.next()?;
    let mut rule = Rule::new(RuleKind::all().find(|kind| kind.word() == word)?, [], None);
    let mut numbers = Vec::new();
    for word in words {
        match word.strip_prefix('r').and_then(|rest| rest.split_once('c')) {
            Some((row, column)) => rule.cells.push(shape.cell(row.parse().ok()?, column.parse().ok()?)?),
            None => numbers.push(word.parse::<u32>().ok()?),
        }
    }
    rule.parameter = match rule.kind.takes() {
        Takes::Digits { parameter, .. } => {
            parameter(&numbers.iter().map(|&value| shape.digit(value as usize)).collect::<Option<Vec<_>>>()?)?
        }
        _ => rule.kind.parameter(numbers.last().copied()),
    };
    Some(rule)
}
