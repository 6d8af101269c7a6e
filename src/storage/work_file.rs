//! The text format in which work is kept. `docs/formats.md` describes it.
//!
//! Every released version must stay readable: `tests/fixtures` holds a file of each.

use serde_json::json;

use crate::format::{Drawing, DrawingKind, LONGEST_TITLE, Metadata, printable};
use crate::puzzle::{BoxSize, Cell, Grid, Parameter, Puzzle, Rule, RuleKind, Rules, Shape, Symbols};
use crate::transport::{Change, Route};
use crate::user_data::Work;

const MAGIC: &str = "sudoku-transport work";
const VERSION: u32 = 3;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum DecodeError {
    #[error("it comes from a newer version of this program")]
    Newer,
    #[error("line {0} is damaged")]
    Damaged(usize),
    #[error("it is cut short")]
    Cut,
}

impl DecodeError {
    /// The same fault in a text that has this many more lines at its start.
    pub(super) fn after(self, lines: usize) -> Self {
        if let Self::Damaged(line) = self { Self::Damaged(lines + line) } else { self }
    }
}

pub(crate) fn encode(work: &Work) -> String {
    let shape = work.puzzle.shape();
    let mut lines = vec![format!("{MAGIC} {}", oldest_version_for(work))];
    lines.push(shape.boxes().map_or(format!("shape latin {}", shape.size()), |boxes| format!("shape boxes {boxes}")));
    lines.push(format!("symbols {}", work.symbols));
    lines.extend(metadata_lines(&work.metadata));
    lines.push(format!("clues {}", work.puzzle.clues()));
    lines.extend((!work.entries.is_blank()).then(|| format!("entries {}", work.entries)));
    let line =
        |key: &str, route: Route| format!("{key} {} {} {}", route.cell.row(), route.cell.column(), route.digit.value());
    for cell in shape.cells() {
        lines.extend(work.marks_at(cell).iter().map(|digit| line("mark", Route { cell, digit })));
    }
    lines.extend(work.perturbation.pinned.iter().map(|&route| line("pin", route)));
    lines.extend(work.perturbation.banned.iter().map(|&route| line("ban", route)));
    for rule @ Rule { kind, cells, parameter } in work.puzzle.rules().list() {
        let digits = rule.digits().iter().map(|digit| digit.value().to_string());
        let numbers = parameter.number().map(|number| number.to_string()).into_iter().chain(digits);
        let words: Vec<String> = cells.iter().map(Cell::to_string).chain(numbers).collect();
        lines.push(format!("rule {} {}", kind.word(), words.join(" ")).trim_end().into());
    }
    lines.push("end\n".into());
    lines.join("\n")
}

/// Each version only adds lines, so an earlier release can still open work that needs none of them.
fn oldest_version_for(work: &Work) -> u32 {
    if work.metadata.has_more_than_a_title() {
        3
    } else if !work.puzzle.rules().is_empty() {
        2
    } else {
        1
    }
}

/// All but the title are written as JSON, which keeps any text on one line.
fn metadata_lines(Metadata { title, author, prose, drawings }: &Metadata) -> Vec<String> {
    let mut lines = Vec::new();
    lines.extend(title.iter().map(|title| format!("title {title}")));
    lines.extend(author.iter().map(|author| format!("author {}", json!(author))));
    lines.extend(prose.iter().map(|prose| format!("prose {}", json!(prose))));
    lines.extend(drawings.iter().map(|Drawing { kind, item }| format!("drawing {} {item}", kind.word())));
    lines
}

/// The numbered lines between a file's heading and its `end`. Every kept file has this frame.
pub(super) fn body<'a>(text: &'a str, magic: &str, newest: u32) -> Result<Vec<(usize, &'a str)>, DecodeError> {
    let lines = text.trim_start_matches('\u{FEFF}').lines().map(str::trim);
    let mut lines: Vec<(usize, &str)> = (1..).zip(lines).filter(|(_, line)| !line.is_empty()).collect();
    let &(number, first) = lines.first().ok_or(DecodeError::Cut)?;
    match first.strip_prefix(magic).and_then(|version| version.trim().parse::<u32>().ok()) {
        Some(version) if version > newest => return Err(DecodeError::Newer),
        Some(1..) => {}
        _ => return Err(DecodeError::Damaged(number)),
    }
    let end = lines.iter().position(|&(_, line)| line == "end").ok_or(DecodeError::Cut)?;
    Ok(lines.drain(1..end).collect())
}

pub(crate) fn decode(text: &str) -> Result<Work, DecodeError> {
    let mut lines = body(text, MAGIC, VERSION)?.into_iter();
    let (number, first) = lines.next().ok_or(DecodeError::Cut)?;
    let mut work = Work::empty(shape(first).ok_or(DecodeError::Damaged(number))?);
    let (shape, mut rules, mut last_rule) = (work.puzzle.shape(), Vec::new(), number);
    for (number, line) in lines {
        match line.strip_prefix("rule ") {
            Some(text) => {
                rules.push(rule(text, shape).ok_or(DecodeError::Damaged(number))?);
                last_rule = number;
            }
            None => read_field(&mut work, line).ok_or(DecodeError::Damaged(number))?,
        }
    }
    work.puzzle = work.puzzle.with_rules(Rules::new(shape, rules).map_err(|_| DecodeError::Damaged(last_rule))?);
    Ok(work)
}

fn shape(line: &str) -> Option<Shape> {
    match line.strip_prefix("shape ")?.split_once(' ')? {
        ("latin", order) => Shape::latin(order.parse().ok()?),
        ("boxes", boxes) => boxes.parse().ok().map(BoxSize::shape),
        _ => None,
    }
}

fn read_field(work: &mut Work, line: &str) -> Option<()> {
    let shape = work.puzzle.shape();
    let (key, value) = line.split_once(' ')?;
    match key {
        "symbols" => work.symbols = value.parse().ok().filter(|symbols: &Symbols| symbols.cover(shape))?,
        "title" => work.metadata.title = Some(printable(value, LONGEST_TITLE)),
        "author" => work.metadata.author = Some(serde_json::from_str(value).ok()?),
        "prose" => work.metadata.prose = Some(serde_json::from_str(value).ok()?),
        "drawing" => work.metadata.drawings.push(drawing(value)?),
        "clues" => work.puzzle = Puzzle::plain(grid(value, shape)?),
        "entries" => {
            work.entries = grid(value, shape)
                .filter(|entries| entries.filled().all(|(cell, _)| work.puzzle.get(cell).is_none()))?
        }
        "mark" => route(value, shape).map(|route| work.marks_at_mut(route.cell).insert(route.digit))?,
        "pin" | "ban" => {
            let change = if key == "pin" { Change::Pin } else { Change::Ban }(route(value, shape)?);
            if !work.perturbation.contains(change) {
                work.perturbation.toggle(change);
            }
        }
        _ => return None,
    }
    Some(())
}

fn drawing(text: &str) -> Option<Drawing> {
    let (word, item) = text.split_once(' ')?;
    Some(Drawing { kind: DrawingKind::of_word(word)?, item: serde_json::from_str(item).ok()? })
}

fn grid(line: &str, shape: Shape) -> Option<Grid> {
    let mut grid = Grid::empty(shape);
    for (cell, symbol) in shape.cells().zip(line.chars()).filter(|&(_, symbol)| symbol != '.') {
        grid.set(cell, Some(Symbols::Digits.digit(symbol, shape)?));
    }
    (line.len() == shape.cell_count()).then_some(grid)
}

fn route(text: &str, shape: Shape) -> Option<Route> {
    let numbers: Vec<usize> = text.split(' ').map(|number| number.parse().ok()).collect::<Option<_>>()?;
    let &[row, column, digit] = &numbers[..] else { return None };
    Some(Route { cell: shape.cell(row, column)?, digit: shape.digit(digit)? })
}

/// `cage r1c1 r1c2 17`. The numbers of given marks are their digits.
fn rule(text: &str, shape: Shape) -> Option<Rule> {
    let mut words = text.split(' ');
    let word = words.next()?;
    let mut rule = Rule::new(RuleKind::all().find(|kind| kind.word() == word)?, [], None);
    for word in words {
        match word.strip_prefix('r').and_then(|rest| rest.split_once('c')) {
            Some((row, column)) => rule.cells.push(shape.cell(row.parse().ok()?, column.parse().ok()?)?),
            None if rule.kind == RuleKind::Marks => {
                let mut digits = rule.digits();
                digits.insert(shape.digit(word.parse().ok()?)?);
                rule.parameter = Parameter::Digits(digits);
            }
            None => rule.parameter = rule.kind.parameter(Some(word.parse().ok()?)),
        }
    }
    rule.tidied(shape).ok()
}
