//! f-puzzles JSON, in which variants are exchanged. A field that may be a rule is read or refused, and never passed over.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::json_keys::{holds_numbers, is_setting, unused_key};
use super::json_value::Json;
use crate::format::fpuzzles::{COLOURS, DIRECTIONS, NEGATIVES, cell_name, drawn_copies, fields, ruleset, usual_region};
use crate::format::read::answers_and_titles::wrong_solution;
use crate::format::read::regions::shape_with;
use crate::format::{Document, Drawing, DrawingKind, LONGEST_TITLE, Metadata, Options, StoredSolution, printable};
use crate::puzzle::{Cell, Digit, Grid, MAX_RULES, Parameter, Placement, Puzzle, Rule, RuleKind, Rules, Shape};

/// They change no solution, but they change how the puzzle is played.
const KEPT_SETTINGS: [&str; 3] = ["foglight", "fogofwar", "successMessage"];

/// A rule's own number, and those of its drawing.
const NUMBERS: [&str; 6] = ["value", "width", "height", "size", "angle", "opacity"];

const NO_RULES: [&str; 10] = [
    "successMessage",
    "size",
    "grid",
    "title",
    "author",
    "ruleset",
    "solution",
    "highlightConflicts",
    "disabledlogic",
    "truecandidatesoptions",
];

/// Other programs also write a grid of objects, but with no size, or with values that are clues without being `given`.
pub(super) fn is_one(node: &Json, is_from_link: bool) -> bool {
    let cells = || node.items("grid").iter().flat_map(Json::as_list);
    let has_rules = fields().any(|(_, field)| node.get(field).is_some());
    let has_cell_rules = cells().any(|cell| cell.get("region").or(cell.get("givenPencilMarks")).is_some());
    let is_like = cells().any(|cell| cell.get("given").is_some()) || cells().all(|cell| cell.entries().is_empty());
    cells().next().is_some_and(|cell| matches!(cell, Json::Object(_)))
        && (is_from_link || has_rules || has_cell_rules || is_like && node.get("size").is_some())
}

/// The same, for a text that has not been parsed, or cannot be.
pub(super) fn may_be_one(text: &str) -> bool {
    let starts_cells = |(_, rest): (&str, &str)| rest.chars().filter(|c| !c.is_whitespace()).take(4).eq(":[[{".chars());
    text.split_once("\"grid\"").is_some_and(starts_cells)
}

/// The error is a cause, with its place.
pub(in crate::format::read) fn read(node: &Json, options: Options) -> Result<Document, String> {
    let puzzle = read_puzzle(node)?;
    let mut drawings = read_drawings(node, puzzle.shape());
    drawn_copies::remove_own(&mut drawings, puzzle.rules());
    let text = |key| node.text(key).or_else(|| node.get("metadata")?.text(key));
    let mut metadata = Metadata {
        title: text("title").map(|title| printable(title, LONGEST_TITLE)),
        author: text("author").map(String::from),
        prose: node.text("ruleset").or(text("rules")).and_then(|text| ruleset::prose_of(text, &puzzle)),
        drawings,
        solution: None,
    };
    let mut notices = Vec::new();
    let has_value = |cell: &Json| cell.get("value").is_some_and(Json::is_set);
    if puzzle.clues().is_blank() && node.items("grid").iter().flat_map(Json::as_list).any(has_value) {
        notices.push("none of its digits is marked \"given\", so they were taken as a player's, and left out".into());
    }
    notices.extend(rules_without_regions(&puzzle));
    notices.extend(metadata.caveats(puzzle.rules()));
    let is_unread = |(key, value): &&(String, Json)| {
        matches!(value, Json::Text(_) | Json::Number(_)) && !NO_RULES.contains(&key.as_str())
    };
    let unread = node.entries().iter().filter(is_unread).filter(|(key, _)| fields().all(|(_, field)| field != key));
    notices.extend(unread.filter(|(_, value)| holds_numbers(value)).filter_map(|(key, value)| unused_key(key, value)));
    match read_solution(node, &puzzle) {
        Ok(solution) => metadata.solution = solution,
        Err(notice) => notices.push(notice),
    }
    let symbols = options.symbols_for(puzzle.shape());
    Ok(Document { metadata, notices, ..Document::new(puzzle, symbols) })
}

/// A notice for each kind of rule that speaks of boxes or regions, in a grid that has none.
fn rules_without_regions(puzzle: &Puzzle) -> Vec<String> {
    let rules = puzzle.rules();
    let has_regions = puzzle.shape().boxes().is_some() || rules.has(RuleKind::Region);
    let idle =
        [RuleKind::RegionSum, RuleKind::DisjointGroups].into_iter().filter(|&kind| !has_regions && rules.has(kind));
    idle.map(|kind| format!("it has no boxes or regions, so the rule \"{}\" has no effect", kind.name())).collect()
}

/// Setters store the solution as a flat list, in which a 0 or a dot is a cell that they left open. The error is a
/// notice.
fn read_solution(node: &Json, puzzle: &Puzzle) -> Result<Option<StoredSolution>, String> {
    let shape = puzzle.shape();
    let listed = node.items("solution");
    let mut solution = Grid::empty(shape);
    for (cell, item) in shape.cells().zip(listed) {
        match number(Some(item)).ok().flatten().filter(|&value| value > 0).map(|value| shape.digit(value as usize)) {
            Some(None) => return Err(format!("the solution that it stores has no digit in {cell}")),
            digit => solution.set(cell, digit.flatten()),
        }
    }
    match listed.len() {
        0 => Ok(None),
        count if count == shape.cell_count() => {
            wrong_solution(puzzle, &solution, "that it stores").map_or(Ok(StoredSolution::of(&solution)), Err)
        }
        count => Err(format!("the solution that it stores has {count} cells, and was left out")),
    }
}

fn read_puzzle(node: &Json) -> Result<Puzzle, String> {
    let (grid, mut rules) = read_grid(node)?;
    let shape = grid.shape();
    let stated = node.entries().iter().filter(|(field, value)| value.is_set() && !NO_RULES.contains(&field.as_str()));
    for (field, value) in stated {
        match fields().find(|(_, known)| known == field) {
            Some((kind, _)) => {
                read_field(kind, value, shape, &mut rules).map_err(|cause| format!("in \"{field}\", {cause}"))?
            }
            None if DrawingKind::of_word(field).is_some_and(DrawingKind::is_figure) || is_setting(field) => {}
            // Such as an ID or a rating.
            None if matches!(value, Json::Text(_) | Json::Number(_)) => {}
            None => return Err(unsupported(field)),
        }
    }
    Ok(Puzzle::new(grid, Rules::new(shape, rules)?))
}

/// In the order of their kinds.
fn read_drawings(node: &Json, shape: Shape) -> Vec<Drawing> {
    let mut drawings = Vec::new();
    for kind in DrawingKind::ALL.into_iter().filter(|kind| kind.is_figure()) {
        drawings.extend(node.items(kind.word()).iter().map(|item| Drawing { kind, item: item.to_value() }));
    }
    for (cell, entry) in shape.cells().zip(node.items("grid").iter().flat_map(Json::as_list)) {
        let colours = entry.entries().iter().filter(|(key, value)| COLOURS.contains(&key.as_str()) && value.is_set());
        let mut item: Map<String, Value> = colours.map(|(key, value)| (key.clone(), value.to_value())).collect();
        if !item.is_empty() {
            item.insert("cell".into(), cell_name(cell).into());
            drawings.push(Drawing { kind: DrawingKind::CellColour, item: item.into() });
        }
    }
    for field in KEPT_SETTINGS {
        let value = node.get(field).filter(|value| value.is_set());
        drawings
            .extend(value.map(|value| Drawing { kind: DrawingKind::Setting, item: json!({field: value.to_value()}) }));
    }
    drawings
}

fn unsupported(name: &str) -> String {
    format!("this puzzle has an extra rule that is not supported: {}", printable(name, 40))
}

fn read_grid(node: &Json) -> Result<(Grid, Vec<Rule>), String> {
    let rows = node.items("grid");
    let size = number(node.get("size"))?.map_or(rows.len(), |size| size as usize);
    let square = Shape::latin(size).ok_or(format!("the size is {size}, and must be from 2 to {}", Shape::MAX_SIZE))?;
    if rows.len() != size {
        return Err(format!("the grid has {} rows, but the size is {size}", rows.len()));
    } else if let Some(at) = rows.iter().position(|row| row.as_list().len() != size) {
        return Err(format!(
            "row {} of the grid has {} cells, but the size is {size}",
            at + 1,
            rows[at].as_list().len()
        ));
    }
    let mut clues = Grid::empty(square);
    let mut regions = BTreeMap::<_, Vec<Cell>>::new();
    let mut rules = Vec::new();
    for (cell, entry) in square.cells().zip(rows.iter().flat_map(Json::as_list)) {
        let placed = |cause: String| format!("in {cell}, {cause}");
        let digit = |value: &Json| -> Result<Digit, String> {
            let value = number(Some(value)).map_err(placed)?.unwrap_or_default();
            square.digit(value as usize).ok_or_else(|| placed(format!("{value} is no digit from 1 to {size}")))
        };
        let value = entry.get("value").filter(|value| value.is_set() && entry.get("given").is_some_and(Json::is_set));
        clues.set(cell, value.map(digit).transpose()?);
        let digits = entry.items("givenPencilMarks").iter().map(digit).collect::<Result<_, _>>()?;
        let marks = Rule::given_marks(cell, digits);
        rules.extend((!marks.digits().is_empty()).then_some(marks));
        let region = entry
            .get("region")
            .map_or(Ok(Some(usual_region(cell, size) as u32)), |it| number(Some(it)).map_err(placed))?;
        region.into_iter().for_each(|region| regions.entry(region).or_default().push(cell));
    }
    let regions: Vec<Vec<Cell>> = regions.into_values().collect();
    let (shape, mut region_rules) = shape_with(square, regions.clone());
    // Regions that are just the rows add no rule of their own, but a region sum line is still cut at their borders.
    let has_region_sums = fields().any(|(kind, field)| kind == RuleKind::RegionSum && !node.items(field).is_empty());
    if has_region_sums && shape == square && regions.len() > 1 {
        region_rules = regions.into_iter().map(|cells| Rule::new(RuleKind::Region, cells, None)).collect();
    }
    Ok((clues.reshaped(shape), [region_rules, rules].concat()))
}

/// Rules have their numbers as text, and may leave them empty.
fn number(value: Option<&Json>) -> Result<Option<u32>, String> {
    let text = match value {
        None | Some(Json::Null) => return Ok(None),
        Some(Json::Text(text)) => text.trim().to_owned(),
        Some(Json::Number(number)) => number.to_string(),
        Some(_) => return Err("a value is neither a number nor a text".into()),
    };
    let parsed = (!text.is_empty()).then(|| text.parse()).transpose();
    parsed.map_err(|_| format!("\"{}\" is no whole number", printable(&text, 20)))
}

/// The row and the column of `R1C1`, which may lie outside the grid.
fn place(name: &Json) -> Result<(usize, usize), String> {
    let text = if let Json::Text(text) = name { text.trim().to_ascii_uppercase() } else { String::new() };
    let numbers = text.strip_prefix('R').and_then(|rest| rest.split_once('C'));
    let numbers =
        numbers.and_then(|(row, column)| Some((row.parse::<u8>().ok()?.into(), column.parse::<u8>().ok()?.into())));
    numbers.ok_or_else(|| format!("\"{}\" is no cell such as R1C1", printable(&text, 20)))
}

fn cells(names: &[Json], shape: Shape) -> Result<Vec<Cell>, String> {
    let cell =
        |(row, column)| shape.cell(row, column).ok_or(format!("R{row}C{column} is off the {0}x{0} grid", shape.size()));
    names.iter().map(|name| cell(place(name)?)).collect()
}

fn read_field(kind: RuleKind, value: &Json, shape: Shape, rules: &mut Vec<Rule>) -> Result<(), String> {
    if kind.placement() == Placement::Grid && kind != RuleKind::AllBlackDots {
        rules.push(Rule::new(kind, [], None));
    } else if !matches!(value, Json::List(_)) {
        return Err("a list was expected".into());
    }
    for (count, item) in (1..).zip(value.as_list().iter().take(MAX_RULES + 1)) {
        let read = read_item(kind, item, shape)
            .and_then(|it| it.into_iter().map(|it| it.tidied(shape)).collect::<Result<Vec<_>, _>>());
        rules.extend(read.map_err(|cause| format!("item {count}: {cause}"))?);
    }
    Ok(())
}

fn read_item(kind: RuleKind, item: &Json, shape: Shape) -> Result<Vec<Rule>, String> {
    // A number under another name would be lost.
    let is_stray = |(key, value): &&(String, Json)| {
        !NUMBERS.contains(&key.as_str()) && number(Some(value)).is_ok_and(|it| it.is_some())
    };
    if let Some((key, _)) = item.entries().iter().find(is_stray) {
        return Err(format!("\"{}\" is not known; a rule's number is its \"value\"", printable(key, 20)));
    }
    match (kind, kind.placement()) {
        (RuleKind::AllBlackDots, _) => read_negative(item),
        (RuleKind::X, _) => read_xv(item, shape),
        (RuleKind::Arrow, _) => read_arrows(item, shape),
        (_, Placement::Diagonal) => read_little_killer(item, shape),
        (_, Placement::Cell) => {
            let names = match item.get("cells") {
                Some(Json::List(names)) if item.get("cell").is_none() => names,
                _ => std::slice::from_ref(only_cell(item)?),
            };
            Ok(cells(names, shape)?.into_iter().map(|cell| Rule::new(kind, [cell], None)).collect())
        }
        (_, Placement::Line) => {
            let value = number(item.get("value"))?;
            let lines = lines(item, shape)?.into_iter().filter(|line| !line.is_empty());
            Ok(lines.map(|line| Rule::new(kind, line, value)).collect())
        }
        (_, Placement::RowOrColumn) => read_outside_clue(kind, item, shape),
        (_, Placement::Corner) => read_quadruple(item, shape),
        (_, Placement::Twins) => read_clone(item, shape),
        (_, Placement::Grid) => Ok(Vec::new()),
        (_, Placement::Area | Placement::Pair) => {
            Ok(vec![Rule::new(kind, cells(item.items("cells"), shape)?, number(item.get("value"))?)])
        }
    }
}

fn only_cell(item: &Json) -> Result<&Json, String> {
    item.get("cell").ok_or("it has no \"cell\"".to_owned())
}

fn lines(item: &Json, shape: Shape) -> Result<Vec<Vec<Cell>>, String> {
    match item.get("lines") {
        Some(Json::List(lines)) if lines.iter().all(|line| matches!(line, Json::List(_))) => {
            lines.iter().map(|line| cells(line.as_list(), shape)).collect()
        }
        _ => Err("its \"lines\" must be a list of lists of cells".into()),
    }
}

fn read_negative(item: &Json) -> Result<Vec<Rule>, String> {
    let name = if let Json::Text(name) = item { name.as_str() } else { "" };
    match NEGATIVES.iter().find(|(_, known)| *known == name) {
        Some(&(kind, _)) => Ok(vec![Rule::new(kind, [], None)]),
        None if is_setting(name) => Ok(Vec::new()),
        None => Err(unsupported(&format!("negative {name}"))),
    }
}

fn read_xv(item: &Json, shape: Shape) -> Result<Vec<Rule>, String> {
    let kind = match item.text("value").map(str::to_ascii_uppercase).as_deref() {
        None if !item.get("value").is_some_and(Json::is_set) => return Ok(Vec::new()),
        Some("X") => RuleKind::X,
        Some("V") => RuleKind::V,
        _ => return Err("its value must be X or V".into()),
    };
    Ok(vec![Rule::new(kind, cells(item.items("cells"), shape)?, None)])
}

/// A circle without digits is no rule.
fn read_quadruple(item: &Json, shape: Shape) -> Result<Vec<Rule>, String> {
    if item.get("values").is_some_and(|values| !matches!(values, Json::List(_) | Json::Null)) {
        return Err("its \"values\" must be a list of digits".into());
    }
    let digit = |value: &Json| {
        let value = number(Some(value))?.unwrap_or_default();
        shape.digit(value as usize).ok_or_else(|| format!("{value} is no digit from 1 to {}", shape.size()))
    };
    let digits: Vec<Digit> = item.items("values").iter().map(digit).collect::<Result<_, _>>()?;
    let parameter = Parameter::listing(&digits).ok_or("it lists more than four digits")?;
    let rule = Rule { kind: RuleKind::Quadruple, cells: cells(item.items("cells"), shape)?, parameter };
    Ok(if digits.is_empty() { Vec::new() } else { vec![rule] })
}

fn read_clone(item: &Json, shape: Shape) -> Result<Vec<Rule>, String> {
    let original = cells(item.items("cells"), shape)?;
    let copy = cells(item.items("cloneCells"), shape)?;
    if original.len() != copy.len() {
        return Err(format!("it has {} \"cells\" but {} \"cloneCells\"", original.len(), copy.len()));
    }
    Ok(vec![Rule::new(RuleKind::Clone, [original, copy].concat(), None)])
}

/// One rule for each line that leaves the circle.
fn read_arrows(item: &Json, shape: Shape) -> Result<Vec<Rule>, String> {
    let circle = cells(item.items("cells"), shape)?;
    if circle.is_empty() {
        return Err("its circle has no \"cells\"".into());
    }
    let mut arrows = Vec::new();
    for line in lines(item, shape)?.iter().filter(|line| line.len() > 1) {
        if !circle.contains(&line[0]) {
            return Err(format!("its line starts at {}, and must start in its circle", line[0]));
        }
        // The line's cell in the circle is not summed.
        arrows.push(Rule::new(RuleKind::Arrow, [&circle[..], &line[1..]].concat(), Some(circle.len() as u32)));
    }
    Ok(arrows)
}

fn read_little_killer(item: &Json, shape: Shape) -> Result<Vec<Rule>, String> {
    let (row, column) = place(only_cell(item)?)?;
    let direction = item.text("direction").unwrap_or_default();
    let known = DIRECTIONS.iter().find(|(name, _)| name.eq_ignore_ascii_case(direction));
    let &(_, (down, right)) = known.ok_or("its direction must be UL, UR, DL or DR")?;
    let first = row.checked_add_signed(down).zip(column.checked_add_signed(right));
    let first = first.and_then(|(row, column)| shape.cell(row, column));
    let first = first.ok_or(format!("from R{row}C{column}, its direction misses the grid"))?;
    let diagonal: Vec<Cell> = shape.ray(first, down, right).collect();
    let sum = number(item.get("value"))?.filter(|&sum| sum > 0);
    Ok(sum.map(|sum| Rule::new(RuleKind::LittleKiller, diagonal, Some(sum))).into_iter().collect())
}

/// A clue without a value is no rule.
fn read_outside_clue(kind: RuleKind, item: &Json, shape: Shape) -> Result<Vec<Rule>, String> {
    let (row, column) = place(only_cell(item)?)?;
    let inwards = |&(down, right): &(isize, isize)| {
        let first = shape.cell(row.checked_add_signed(down)?, column.checked_add_signed(right)?)?;
        shape.cell(row, column).is_none().then(|| shape.ray(first, down, right).collect::<Vec<Cell>>())
    };
    let cells = kind.placement().ways_in().iter().find_map(inwards);
    let cells = cells.ok_or(format!("R{row}C{column} is no place beside a row or a column"))?;
    Ok(number(item.get("value"))?.map(|clue| Rule::new(kind, cells, Some(clue))).into_iter().collect())
}
