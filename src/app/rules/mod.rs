//! Setting variant rules: select cells, pick a rule, and give its number.

mod commands;
#[cfg(test)]
mod tests;

pub(crate) use commands::RulesAction;
pub(super) use commands::{COMMANDS, offer};

use super::{Action, Context, Item, Page, Request, count_of};
use crate::puzzle::{Cell, Form, Grid, Kind, Shape, Variant, Variants};
use crate::solver::{Incidence, OpenRoutes};
use crate::transport::CostMatrix;

#[derive(Default)]
pub(crate) struct Rules {
    /// In the order in which they were selected, which is a line's.
    selection: Option<Vec<Cell>>,
    /// The rule that waits for its number.
    picked: Option<Kind>,
}

impl Rules {
    pub fn selection(&self) -> Option<&[Cell]> {
        self.selection.as_deref()
    }

    /// Whether there was a selection to put away.
    pub(super) fn put_away(&mut self) -> bool {
        self.selection.take().is_some()
    }

    pub(super) fn perform(&mut self, action: RulesAction, cx: &mut Context) {
        match action {
            RulesAction::StartSelecting => {
                // Selected last, since the other requests put any selection away.
                let select = Request::Perform(Action::Rules(RulesAction::Toggle(Some(cx.focus.cursor))));
                cx.requests.extend([Request::Cancel, Request::Reveal, Request::Show(Page::Grid), select]);
            }
            RulesAction::Toggle(cell) => {
                let (cell, selection) = (cell.unwrap_or(cx.focus.cursor), self.selection.get_or_insert_default());
                match selection.iter().position(|&other| other == cell) {
                    Some(at) => _ = selection.remove(at),
                    None => selection.push(cell),
                }
            }
            RulesAction::OfferKinds => self.offer_kinds(cx),
            RulesAction::Pick(kind) => {
                self.picked = Some(kind);
                let cells = self.selection().unwrap_or_default();
                // A circle of two cells needs at least two more to reach 11.
                let is_open = misfit(kind, cells, &cx.work.clues).is_none() && (kind != Kind::Arrow || cells.len() > 3);
                match question(kind, cx.shape()).filter(|_| is_open) {
                    Some((title, note)) => {
                        cx.prompt(title, note, |text| Action::Rules(RulesAction::Number(text.into())))
                    }
                    None => self.add(kind, "", cx),
                }
            }
            RulesAction::Change(at) => {
                let work = cx.work.clone();
                let Some(rule) = work.clues.variants().list().get(at) else { return };
                self.selection = Some(rule.cells.clone());
                self.perform(RulesAction::Pick(rule.kind), cx);
            }
            RulesAction::Number(text) => self.picked.into_iter().for_each(|kind| self.add(kind, &text, cx)),
            RulesAction::Abandon => self.selection = None,
            RulesAction::OfferRemoval => offer_removal(cx),
            RulesAction::Remove(at) => remove(at, cx),
        }
    }

    fn offer_kinds(&self, cx: &mut Context) {
        let (clues, cells) = (&cx.work.clues, self.selection().unwrap_or_default());
        let item = |kind: Kind| {
            let detail = match misfit(kind, cells, clues) {
                Some(need) => format!("({need})"),
                None if kind == Kind::Cage => "no repeat, and a sum".into(),
                None => kind.meaning(kind.usual_number(clues.shape().size())),
            };
            Item::new(kind.name(), detail, Action::Rules(RulesAction::Pick(kind)))
        };
        let mut kinds: Vec<Kind> = Kind::all().collect();
        kinds.sort_by_key(|&kind| misfit(kind, cells, clues).is_some());
        let is_here = |rule: &Variant| matches!(cells, [only] if rule.cells.contains(only));
        let has_number = |rule: &Variant| question(rule.kind, clues.shape()).is_some() && rule.kind != Kind::Arrow;
        let changes = clues.variants().list().iter().enumerate().filter(|(_, rule)| is_here(rule) && has_number(rule));
        let changes =
            changes.map(|(at, rule)| Item::new(format!("Change {rule}"), "", Action::Rules(RulesAction::Change(at))));
        let items: Vec<Item> = changes.chain(kinds.into_iter().map(item)).collect();
        cx.offer(
            format!("A rule for {}, or for the whole grid", count_of(cells.len() as u64, "cell")),
            items.into_iter(),
        );
    }

    /// A fault leaves the selection as it is.
    fn add(&self, kind: Kind, typed: &str, cx: &mut Context) {
        match with_rule(&cx.work.clues, kind, self.selection().unwrap_or_default(), typed, cx) {
            Ok(clues) if clues == cx.work.clues => cx.warn("The puzzle has that rule already."),
            Ok(clues) => {
                let boxes = if clues.shape() == cx.shape() { "" } else { " Regions take the place of the boxes." };
                let (old, new) = (cx.work.clues.variants().list(), clues.variants().list());
                let only_in = |these: &[Variant], others: &[Variant]| {
                    these.iter().find(|rule| !others.contains(rule)).map(Variant::title)
                };
                let done = match (only_in(old, new), only_in(new, old)) {
                    (Some(old), Some(new)) => format!("Changed: {old} to {new}."),
                    _ => format!("Added: {}.{boxes}", kind.name()),
                };
                cx.edit(|work| work.set_rules(&clues));
                match OpenRoutes::new(&Incidence::of(&clues), &CostMatrix::new(&clues.cleared())) {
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
fn question(kind: Kind, shape: Shape) -> Option<(&'static str, String)> {
    let usual = format!("Enter alone gives {}.", kind.usual_number(shape.size()).unwrap_or_default());
    Some(match kind {
        Kind::Cage => ("The cage's sum", "Enter alone makes a cage without a sum.".into()),
        Kind::LittleKiller => ("The diagonal's sum", "The sum of the whole diagonal.".into()),
        Kind::WhiteDot => ("The difference", usual),
        Kind::BlackDot => ("The ratio", usual),
        Kind::Whisper => ("The least difference", usual),
        Kind::Arrow => ("Cells in the circle", format!("Several are read as one number. {usual}")),
        Kind::Marks => ("The digits allowed", "Such as 137.".into()),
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
fn misfit(kind: Kind, cells: &[Cell], clues: &Grid) -> Option<String> {
    let (shape, size) = (clues.shape(), clues.shape().size());
    let touch = |two: &[Cell]| two[0].distance(two[1]) == 1;
    let is_caged =
        |cell| clues.variants().of_kind(Kind::Cage).any(|cage| cage.cells.contains(cell) && !is_same(cage, cells));
    Some(match (kind, kind.form()) {
        (Kind::DisjointGroups, _) if shape.boxes().is_none() && !clues.variants().has(Kind::Region) => {
            "needs boxes".into()
        }
        (_, Form::Grid) => return None,
        _ if cells.is_empty() => "needs a selected cell".into(),
        (Kind::LittleKiller, _) => {
            return diagonal(cells, shape).is_none().then(|| "needs 2 cells of a diagonal".into());
        }
        (Kind::Region, _) if cells.len() != size => format!("needs {size} cells"),
        (Kind::Cage, _) if cells.iter().any(is_caged) => "overlaps another cage".into(),
        (_, Form::Area) | (Kind::Renban, _) if cells.len() > size => format!("takes up to {size} cells"),
        (_, Form::Pair) if cells.len() != 2 || !touch(cells) => "needs 2 cells that touch".into(),
        (_, Form::Line) if cells.len() < 2 || !cells.windows(2).all(touch) => "needs a path of cells".into(),
        _ => return None,
    })
}

fn is_same(variant: &Variant, cells: &[Cell]) -> bool {
    variant.cells.len() == cells.len() && cells.iter().all(|cell| variant.cells.contains(cell))
}

/// A rule takes the place of one of its kind on the same cells, which is how a number is changed.
fn with_rule(clues: &Grid, kind: Kind, cells: &[Cell], typed: &str, cx: &Context) -> Result<Grid, String> {
    let shape = clues.shape();
    if let Some(need) = misfit(kind, cells, clues) {
        return Err(format!("{} {need}", Variant::new(kind, [], None)));
    }
    let mut rule = Variant::new(kind, [], None);
    if kind == Kind::Marks {
        let digit = |symbol| {
            cx.work.symbols.digit(symbol, shape).ok_or(format!("the digits are {}", cx.work.symbols.keys(shape)))
        };
        rule.digits = typed.chars().filter(|c| !" ,".contains(*c)).map(digit).collect::<Result<_, _>>()?;
    } else if !typed.is_empty() {
        rule.number = Some(typed.parse().ok().filter(|&number| number > 0).ok_or("that is no whole number above 0")?);
    }
    let places = match kind.form() {
        Form::Grid => vec![Vec::new()],
        Form::Cell => cells.iter().map(|&cell| vec![cell]).collect(),
        _ if kind == Kind::LittleKiller => diagonal(cells, shape).into_iter().collect(),
        _ => vec![cells.to_vec()],
    };
    let is_replaced = |old: &Variant| old.kind == kind && places.iter().any(|cells| is_same(old, cells));
    let kept = clues.variants().list().iter().filter(|old| !is_replaced(old)).cloned();
    let shape = Shape::latin(shape.size()).filter(|_| kind == Kind::Region).unwrap_or(shape);
    let new = places.iter().map(|cells| Variant { cells: cells.clone(), ..rule.clone() });
    Ok(clues.reshaped(shape).under(Variants::new(shape, kept.chain(new))?))
}

/// One rule that is drawn on the cursor's cell goes at once. Otherwise the user chooses.
fn offer_removal(cx: &mut Context) {
    let (work, cursor) = (cx.work.clone(), cx.focus.cursor);
    let all = work.clues.variants().list().iter().enumerate();
    let here: Vec<_> = all.filter(|(_, rule)| rule.cells.is_empty() || rule.cells.contains(&cursor)).collect();
    match here[..] {
        [] => cx.say(format!("{cursor} has no cage, line or other rule to remove. Press + to add one.")),
        [(at, only)] if !only.cells.is_empty() => remove(at, cx),
        _ => {
            let item = |(at, rule): (usize, &Variant)| {
                let place = rule.cells.first().map_or("the whole grid".into(), |first| format!("from {first}"));
                Item::new(rule.title(), place, Action::Rules(RulesAction::Remove(at)))
            };
            cx.offer("Remove which rule?", here.into_iter().map(item));
        }
    }
}

/// With the last region gone, the boxes come back.
fn remove(at: usize, cx: &mut Context) {
    let work = cx.work.clone();
    let (shape, mut list) = (work.clues.shape(), work.clues.variants().list().to_vec());
    let Some(gone) = (at < list.len()).then(|| list.remove(at)) else { return };
    let was_last = gone.kind == Kind::Region && list.iter().all(|rule| rule.kind != Kind::Region);
    let shape = Shape::usual_of_size(shape.size()).filter(|_| was_last).unwrap_or(shape);
    match Variants::new(shape, list) {
        Ok(variants) => {
            cx.edit(|new| new.set_rules(&work.clues.reshaped(shape).under(variants)));
            cx.say(format!("Removed {gone}. Press u to undo."));
        }
        Err(cause) => cx.warn(format!("Not removed: {cause}.")),
    }
}
