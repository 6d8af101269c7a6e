//! Setting variant rules: select cells, pick a rule, and give its number.

mod commands;
#[cfg(test)]
mod tests;

pub(crate) use commands::RuleAction;
pub(super) use commands::{COMMANDS, fill_footer};

use super::{Action, Context, Item, Page, Request};
use crate::format::count_of;
use crate::puzzle::{Cell, Parameter, Placement, Puzzle, Rule, RuleKind, Rules, Shape};
use crate::solver::{Incidence, OpenRoutes};
use crate::transport::CostMatrix;

#[derive(Default)]
pub(crate) struct RuleEditor {
    /// In the order in which they were selected, which is a line's.
    selection: Option<Vec<Cell>>,
    /// The rule that waits for its number.
    picked: Option<RuleKind>,
}

impl RuleEditor {
    pub fn selection(&self) -> Option<&[Cell]> {
        self.selection.as_deref()
    }

    /// Whether there was a selection to put away.
    pub(super) fn clear_findings(&mut self) -> bool {
        self.selection.take().is_some()
    }

    pub(super) fn perform(&mut self, action: RuleAction, cx: &mut Context) {
        match action {
            RuleAction::StartSelecting => {
                // Selected last, since the other requests put any selection away.
                let select = Request::Perform(Action::Rules(RuleAction::Toggle(Some(cx.focus.cursor))));
                cx.requests.extend([Request::Cancel, Request::LeaveHandSolving, Request::Show(Page::Grid), select]);
            }
            RuleAction::Toggle(cell) => {
                let cell = cell.unwrap_or(cx.focus.cursor);
                let selection = self.selection.get_or_insert_default();
                match selection.iter().position(|&other| other == cell) {
                    Some(at) => _ = selection.remove(at),
                    None => selection.push(cell),
                }
            }
            RuleAction::OfferKinds => self.offer_kinds(cx),
            RuleAction::Pick(kind) => {
                self.picked = Some(kind);
                let cells = self.selection().unwrap_or_default();
                // A circle of two cells needs at least two more to reach 11.
                let is_open =
                    unmet_need(kind, cells, &cx.work.puzzle).is_none() && (kind != RuleKind::Arrow || cells.len() > 3);
                match question(kind, cx.shape()).filter(|_| is_open) {
                    Some((title, note)) => {
                        cx.prompt(title, note, |text| Action::Rules(RuleAction::Number(text.into())))
                    }
                    None => self.add(kind, "", cx),
                }
            }
            RuleAction::Change(at) => {
                let work = cx.work.clone();
                let Some(rule) = work.puzzle.rules().list().get(at) else { return };
                self.selection = Some(rule.cells.clone());
                self.perform(RuleAction::Pick(rule.kind), cx);
            }
            RuleAction::Number(text) => self.picked.into_iter().for_each(|kind| self.add(kind, &text, cx)),
            RuleAction::Abandon => self.selection = None,
            RuleAction::OfferRemoval => offer_removal(cx),
            RuleAction::Remove(at) => remove(at, cx),
        }
    }

    fn offer_kinds(&self, cx: &mut Context) {
        let puzzle = &cx.work.puzzle;
        let cells = self.selection().unwrap_or_default();
        let item = |kind: RuleKind| {
            let detail = match unmet_need(kind, cells, puzzle) {
                Some(need) => format!("({need})"),
                None if kind == RuleKind::Cage => "no repeat, and a sum".into(),
                None => {
                    let usual = Rule { kind, cells: Vec::new(), parameter: kind.usual_parameter(puzzle.shape()) };
                    puzzle.rules().meaning(&usual)
                }
            };
            Item::new(kind.name(), detail, Action::Rules(RuleAction::Pick(kind)))
        };
        let mut kinds: Vec<RuleKind> = RuleKind::all().collect();
        kinds.sort_by_key(|&kind| unmet_need(kind, cells, puzzle).is_some());
        let is_here = |rule: &Rule| matches!(cells, [only] if rule.cells.contains(only));
        let has_number = |rule: &Rule| question(rule.kind, puzzle.shape()).is_some() && rule.kind != RuleKind::Arrow;
        let changes = puzzle.rules().list().iter().enumerate().filter(|(_, rule)| is_here(rule) && has_number(rule));
        let changes =
            changes.map(|(at, rule)| Item::new(format!("Change {rule}"), "", Action::Rules(RuleAction::Change(at))));
        let items: Vec<Item> = changes.chain(kinds.into_iter().map(item)).collect();
        cx.open_picker(
            format!("A rule for {}, or for the whole grid", count_of(cells.len() as u64, "cell")),
            items.into_iter(),
        );
    }

    /// A fault leaves the selection as it is.
    fn add(&self, kind: RuleKind, typed: &str, cx: &mut Context) {
        match with_rule(&cx.work.puzzle, kind, self.selection().unwrap_or_default(), typed, cx) {
            Ok(puzzle) if puzzle == cx.work.puzzle => cx.warn("The puzzle has that rule already."),
            Ok(puzzle) => {
                let boxes = if puzzle.shape() == cx.shape() { "" } else { " Regions take the place of the boxes." };
                let old = cx.work.puzzle.rules().list();
                let new = puzzle.rules().list();
                let only_in =
                    |these: &[Rule], others: &[Rule]| these.iter().find(|rule| !others.contains(rule)).map(Rule::title);
                let done = match (only_in(old, new), only_in(new, old)) {
                    (Some(old), Some(new)) => format!("Changed: {old} to {new}."),
                    _ => format!("Added: {}.{boxes}", kind.name()),
                };
                cx.edit(|work| work.set_rules(&puzzle));
                match OpenRoutes::new(&Incidence::of(&puzzle), &CostMatrix::of(&puzzle.without_clues())) {
                    Ok(_) => cx.say(format!("{done} Press + for another, or u to undo.")),
                    Err(_) => cx.warn(format!("{done} But no grid can obey these rules. Press u to undo.")),
                }
            }
            Err(cause) => cx.warn(format!("Not added: {cause}.")),
        }
    }

    pub(super) fn advice(&self) -> Option<&'static str> {
        self.selection().map(|_| "Select cells with Space or a click, a line's in order. Then press Enter.")
    }
}

/// The title and the note of the prompt for a rule's number.
fn question(kind: RuleKind, shape: Shape) -> Option<(&'static str, String)> {
    let usual = format!("Enter alone gives {}.", kind.usual_parameter(shape).number().unwrap_or_default());
    Some(match kind {
        RuleKind::Cage => ("The cage's sum", "Enter alone makes a cage without a sum.".into()),
        RuleKind::LittleKiller => ("The diagonal's sum", "The sum of the whole diagonal.".into()),
        RuleKind::WhiteDot => ("The difference", usual),
        RuleKind::BlackDot => ("The ratio", usual),
        RuleKind::Whisper => ("The least difference", usual),
        RuleKind::Arrow => ("Cells in the circle", format!("Several are read as one number. {usual}")),
        RuleKind::Marks => ("The digits allowed", "Such as 137.".into()),
        _ => return None,
    })
}

/// The whole diagonal that the first two of these cells lie along, in their direction.
fn diagonal(cells: &[Cell], shape: Shape) -> Option<Vec<Cell>> {
    let step = |&(down, right): &(isize, isize)| {
        let start = shape.ray(cells[0], -down, -right).last()?;
        let all: Vec<Cell> = shape.ray(start, down, right).collect();
        let is_along = cells.get(1).map_or(all.len() == 1, |&second| shape.step(cells[0], down, right) == Some(second));
        (is_along && cells.iter().all(|cell| all.contains(cell))).then_some(all)
    };
    cells.first().and_then(|_| [(1, 1), (1, -1), (-1, 1), (-1, -1)].iter().find_map(step))
}

/// What the selection lacks for a rule. A file may have more, but this is what can be drawn.
fn unmet_need(kind: RuleKind, cells: &[Cell], puzzle: &Puzzle) -> Option<String> {
    let shape = puzzle.shape();
    let size = puzzle.shape().size();
    let touch = |two: &[Cell]| two[0].distance(two[1]) == 1;
    let is_caged =
        |cell| puzzle.rules().of_kind(RuleKind::Cage).any(|cage| cage.cells.contains(cell) && !is_same(cage, cells));
    Some(match (kind, kind.placement()) {
        (RuleKind::DisjointGroups, _) if shape.boxes().is_none() && !puzzle.rules().has(RuleKind::Region) => {
            "needs boxes".into()
        }
        (_, Placement::Grid) => return None,
        _ if cells.is_empty() => "needs a selected cell".into(),
        (RuleKind::LittleKiller, _) => {
            return diagonal(cells, shape).is_none().then(|| "needs 2 cells of a diagonal".into());
        }
        (RuleKind::Region, _) if cells.len() != size => format!("needs {size} cells"),
        (RuleKind::Cage, _) if cells.iter().any(is_caged) => "overlaps another cage".into(),
        (_, Placement::Area) | (RuleKind::Renban, _) if cells.len() > size => format!("takes up to {size} cells"),
        (_, Placement::Pair) if cells.len() != 2 || !touch(cells) => "needs 2 cells that touch".into(),
        (_, Placement::Line) if cells.len() < 2 || !cells.windows(2).all(touch) => "needs a path of cells".into(),
        _ => return None,
    })
}

fn is_same(rule: &Rule, cells: &[Cell]) -> bool {
    rule.cells.len() == cells.len() && cells.iter().all(|cell| rule.cells.contains(cell))
}

/// A rule takes the place of one of its kind on the same cells, which is how a number is changed.
fn with_rule(puzzle: &Puzzle, kind: RuleKind, cells: &[Cell], typed: &str, cx: &Context) -> Result<Puzzle, String> {
    let shape = puzzle.shape();
    if let Some(need) = unmet_need(kind, cells, puzzle) {
        return Err(format!("{} {need}", Rule::new(kind, [], None)));
    }
    let mut rule = Rule::new(kind, [], None);
    if kind == RuleKind::Marks {
        let digit = |symbol| {
            cx.work.symbols.digit(symbol, shape).ok_or(format!("the digits are {}", cx.work.symbols.keys(shape)))
        };
        let digits = typed.chars().filter(|c| !" ,".contains(*c)).map(digit).collect::<Result<_, _>>()?;
        rule.parameter = Parameter::Digits(digits);
    } else if !typed.is_empty() {
        let number = typed.parse().ok().filter(|&number| number > 0).ok_or("that is no whole number above 0")?;
        rule.parameter = kind.parameter(Some(number));
    }
    let places = match kind.placement() {
        Placement::Grid => vec![Vec::new()],
        Placement::Cell => cells.iter().map(|&cell| vec![cell]).collect(),
        _ if kind == RuleKind::LittleKiller => diagonal(cells, shape).into_iter().collect(),
        _ => vec![cells.to_vec()],
    };
    let is_replaced = |old: &Rule| old.kind == kind && places.iter().any(|cells| is_same(old, cells));
    let kept = puzzle.rules().list().iter().filter(|old| !is_replaced(old)).cloned();
    let shape = Shape::latin(shape.size()).filter(|_| kind == RuleKind::Region).unwrap_or(shape);
    let new = places.iter().map(|cells| Rule { cells: cells.clone(), ..rule.clone() });
    Ok(Puzzle::new(puzzle.clues().reshaped(shape), Rules::new(shape, kept.chain(new))?))
}

/// One rule that is drawn on the cursor's cell goes at once. Otherwise the user chooses.
fn offer_removal(cx: &mut Context) {
    let work = cx.work.clone();
    let cursor = cx.focus.cursor;
    let all = work.puzzle.rules().list().iter().enumerate();
    let here: Vec<_> = all.filter(|(_, rule)| rule.cells.is_empty() || rule.cells.contains(&cursor)).collect();
    match here[..] {
        [] => cx.say(format!("{cursor} has no cage, line or other rule to remove. Press + to add one.")),
        [(at, only)] if !only.cells.is_empty() => remove(at, cx),
        _ => {
            let item = |(at, rule): (usize, &Rule)| {
                let place = rule.cells.first().map_or("the whole grid".into(), |first| format!("from {first}"));
                Item::new(rule.title(), place, Action::Rules(RuleAction::Remove(at)))
            };
            cx.open_picker("Remove which rule?", here.into_iter().map(item));
        }
    }
}

/// With the last region gone, the boxes come back.
fn remove(at: usize, cx: &mut Context) {
    let work = cx.work.clone();
    let shape = work.puzzle.shape();
    let mut list = work.puzzle.rules().list().to_vec();
    let Some(gone) = (at < list.len()).then(|| list.remove(at)) else { return };
    let was_last = gone.kind == RuleKind::Region && list.iter().all(|rule| rule.kind != RuleKind::Region);
    let shape = Shape::usual_of_size(shape.size()).filter(|_| was_last).unwrap_or(shape);
    match Rules::new(shape, list) {
        Ok(rules) => {
            cx.edit(|new| new.set_rules(&Puzzle::new(work.puzzle.clues().reshaped(shape), rules)));
            cx.say(format!("Removed {gone}. Press u to undo."));
        }
        Err(cause) => cx.warn(format!("Not removed: {cause}.")),
    }
}
