//! Taking rules off the grid.

use super::RuleAction;
use crate::app::{Action, Context, Item};
use crate::format::count_of;
use crate::puzzle::{Puzzle, Rule, RuleKind, Rules, Shape};

/// The rules on a selection all go. So does a cursor's cell's only rule; otherwise the user chooses.
pub(super) fn offer(cx: &mut Context) {
    let work = cx.work.clone();
    let cells = cx.cells();
    let is_here =
        |rule: &Rule| cells.iter().any(|cell| rule.cells.contains(cell)) || rule.cells.is_empty() && cells.len() == 1;
    let here: Vec<_> = work.puzzle.rules().list().iter().enumerate().filter(|(_, rule)| is_here(rule)).collect();
    match here[..] {
        [] => cx.say("There is no cage, line or other rule here. Press + to add one."),
        [(at, only)] if !only.cells.is_empty() => remove(&[at], cx),
        _ if cells.len() > 1 => remove(&here.iter().map(|&(at, _)| at).collect::<Vec<_>>(), cx),
        _ => {
            let item = |(at, rule): (usize, &Rule)| {
                let place = rule.cells.first().map_or("the whole grid".into(), |first| format!("from {first}"));
                Item::new(rule.title(), place, Action::Rules(RuleAction::Remove(at)))
            };
            cx.open_picker("Remove which rule?", here.into_iter().map(item));
        }
    }
}

/// By their positions. With the last region gone, the boxes come back.
pub(super) fn remove(positions: &[usize], cx: &mut Context) {
    let work = cx.work.clone();
    let all = work.puzzle.rules().list();
    let gone: Vec<&Rule> = positions.iter().filter_map(|&at| all.get(at)).collect();
    let kept: Vec<Rule> = all.iter().filter(|rule| !gone.contains(rule)).cloned().collect();
    let is_region = |rule: &Rule| rule.kind == RuleKind::Region;
    let was_last = all.iter().any(is_region) && !kept.iter().any(is_region);
    let shape = Shape::usual_of_size(cx.shape().size()).filter(|_| was_last).unwrap_or(cx.shape());
    match Rules::new(shape, kept) {
        Ok(rules) => {
            cx.edit(|new| new.set_rules(&Puzzle::new(work.puzzle.clues().reshaped(shape), rules)));
            let what = if let [only] = gone[..] { only.to_string() } else { count_of(gone.len() as u64, "rule") };
            cx.say(format!("Removed {what}. Press u to undo."));
        }
        Err(cause) => cx.warn(format!("Not removed: {cause}.")),
    }
}
