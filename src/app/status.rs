//! The state in words: the status, the next useful step, the footer, and explanations.

use super::menus::summary;
use super::{Action, App, Finding, Page, TaskKind, Tone};
use crate::puzzle::{Cell, Grid, Symbols};
use crate::solver::{Hint, Reason};
use crate::transport::{Constraint, CostMatrix, M, Origin, Perturbation, Route};

/// "1 clue", "2 clues".
pub(crate) fn count_of(count: u64, noun: &str) -> String {
    match noun.strip_suffix("ry") {
        _ if count == 1 => format!("1 {noun}"),
        Some(stem) => format!("{count} {stem}ries"),
        None => format!("{count} {noun}s"),
    }
}

/// "a, b and c", or "a, b and 3 more" past `most`.
pub(crate) fn list_of(items: impl Iterator<Item = String>, most: usize) -> String {
    let mut items: Vec<String> = items.collect();
    if items.len() > most + 1 {
        let more = items.split_off(most).len();
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// "+2", "0", "-1".
pub(crate) fn signed(cost: i32) -> String {
    if cost == 0 { "0".into() } else { format!("{cost:+}") }
}

/// "+2: the 5s at r1c1 and r3c8".
pub(crate) fn explain_cost(route: Route, clues: &Grid, perturbation: &Perturbation, symbols: Symbols) -> String {
    let origin = Origin::of(route, clues, perturbation);
    let digit = symbols.name(route.digit);
    let rivals = origin.restricted_by.len();
    let places = list_of(origin.restricted_by.iter().map(Cell::to_string), 3);
    let parts = [
        (origin.is_clue, -M, format!("the clue {digit} itself")),
        (rivals > 0, M * rivals as i32, format!("the {digit}{} at {places}", if rivals > 1 { "s" } else { "" })),
        (origin.pinned, -M, "a pin".into()),
        (origin.banned, M, "a ban".into()),
    ];
    let parts: Vec<_> = parts.into_iter().filter(|(applies, ..)| *applies).collect();
    let causes = match &parts[..] {
        [] => format!("no clue {digit} restricts {}", route.cell),
        [(_, _, only)] => only.clone(),
        _ => parts.iter().map(|(_, amount, cause)| format!("{amount:+} for {cause}")).collect::<Vec<_>>().join(", "),
    };
    format!("{}: {causes}", signed(CostMatrix::new(clues).perturbed(perturbation).cost(route)))
}

/// "7 in box 3", or "r1c3" for a demand.
pub(crate) fn describe_constraint(constraint: Constraint, symbols: Symbols) -> String {
    match constraint {
        Constraint::Supply(digit) => format!("digit {}", symbols.name(digit)),
        Constraint::Demand(cell) => cell.to_string(),
        Constraint::Rule(unit, digit) => format!("{} in {unit}", symbols.name(digit)),
    }
}

pub(super) fn describe_hint(Hint { route, reason }: Hint, symbols: Symbols) -> String {
    let why = match reason {
        Reason::Single(constraint) => format!("the only open route for {}", describe_constraint(constraint, symbols)),
        Reason::DeadEnd(other, emptied) => format!(
            "its other open route is {}, and the singles that follow from that leave no route for {}",
            symbols.name(other),
            describe_constraint(emptied, symbols)
        ),
        Reason::OnlySolution => "presolve sees no easy step here, so this comes from CBC's solution".into(),
        Reason::OneSolution => "presolve sees no forced step here, so this comes from one of several solutions".into(),
    };
    format!("{} is {}: {why}.", route.cell, symbols.name(route.digit))
}

impl App {
    /// "the 5 at r1c1".
    pub fn describe_clue(&self, cell: Cell) -> String {
        let digit = self.desk.work.clues.get(cell).map_or(String::new(), |digit| self.desk.symbols().name(digit));
        format!("the {digit} at {cell}")
    }

    pub fn describe_clashes(&self, grid: &Grid) -> Option<String> {
        let clashes = grid.clashes();
        (!clashes.is_empty()).then(|| list_of(clashes.iter().map(|clash| clash.describe(self.desk.symbols())), 2))
    }

    /// The headline: `Unique solution`, `Solution 3 of 12`, `Solution 3 of 100+`, `No solution`.
    pub fn status(&self) -> (Tone, String) {
        let desk = &self.desk;
        let Some(browse) = &desk.browse else {
            return (Tone::Plain, if desk.hand { "Working by hand".into() } else { summary(&desk.work.clues) });
        };
        let (pins, bans) = (desk.work.perturbation.pinned.len(), desk.work.perturbation.banned.len());
        let yours = match (pins, bans) {
            (0, 0) => "",
            (1, 0) => " with your pin",
            (_, 0) => " with your pins",
            (0, 1) => " with your ban",
            (0, _) => " with your bans",
            _ => " with your pins/bans",
        };
        let more = if browse.is_exact { "" } else { "+" };
        match browse.shown {
            Some(_) if browse.is_unique() && yours.is_empty() => (Tone::Good, "Unique solution".into()),
            Some(number) => (Tone::Plain, format!("Solution {number} of {}{more}{yours}", browse.known)),
            None if browse.is_unsolvable() => (Tone::Bad, format!("No solution{yours}")),
            None if self.task.is_some() => (Tone::Plain, "Solving...".into()),
            None => (Tone::Plain, "Undecided".into()),
        }
    }

    /// What the solver is doing, or else the next useful step.
    pub fn advice(&self) -> String {
        let desk = &self.desk;
        if let Some(task) = &self.task {
            let (known, wanted) = desk.browse.as_ref().map_or((0, None), |browse| (browse.known, browse.wanted));
            let doing = match (task.kind, wanted) {
                (TaskKind::Count, _) => format!("Counting: {known} so far"),
                (TaskKind::Browse, Some(number)) => format!("Looking for solution {number}"),
                (TaskKind::Browse, None) => "Looking ahead for more solutions".into(),
                (TaskKind::Other(doing), _) => doing.into(),
            };
            let progress = task.progress.map_or(String::new(), |(done, total)| format!(" ({done} of {total})"));
            return format!("{doing}{progress}... Esc stops.");
        }
        if self.lesson.is_some() {
            return String::new();
        }
        let browse = desk.browse.as_ref();
        let has_pins = !desk.work.perturbation.is_empty();
        match (desk.page(), &desk.finding) {
            (Page::Grid, Some(Finding::Repairs { .. })) => {
                "Enter drops what is marked; Esc leaves the clues as they are."
            }
            (Page::Grid, Some(Finding::SpareClues(cells))) if !cells.is_empty() => {
                "Erase one marked clue, then press d again: the others may no longer be spare."
            }
            (Page::Grid, Some(Finding::PossibleValues(_))) => "Move to a cell to read its values. Esc goes back.",
            (Page::Grid, Some(Finding::WrongEntries(_))) => "Erase the marked entries, or press u to go back.",
            (Page::Grid, _) if desk.hand && desk.pencil => {
                "Pencil is on: a digit adds or removes a mark. Press x for entries."
            }
            (Page::Grid, _) if desk.hand && desk.work.clues.with(&desk.work.entries).is_full() => {
                "The grid is full. Press a to check it."
            }
            (Page::Grid, _) if desk.hand && desk.shape().size() > 9 => {
                "The clues are locked. Type your entries, with capitals past 9."
            }
            (Page::Grid, _) if desk.hand => "The clues are locked. Type your entries, or press x for pencil marks.",
            (Page::Variants, _) => "Press 1 to 6 to give CBC a variant of the program, and compare the plans.",
            (Page::Grid, _) if desk.work.is_blank() && browse.is_none() && !self.kept.is_empty() => {
                let last = &self.kept[0];
                return format!(
                    "Your work from {} ({}) is kept. Press z to resume.",
                    last.age,
                    summary(&last.work.clues)
                );
            }
            (Page::Grid, _) if desk.work.is_blank() && browse.is_none() => {
                "Type or paste a puzzle, or press e for an example. New here? Press t."
            }
            _ if browse.is_some_and(|b| b.is_unsolvable()) && has_pins => {
                "No plan reaches the target with your pins and bans. Press u to take one back."
            }
            _ if browse.is_some_and(|b| b.is_unsolvable()) => "Press r to find the fewest clues to drop.",
            _ if desk.solution().is_none() => "Press s to solve.",
            (Page::Grid, _) if has_pins => {
                "Only solutions that fit your pins and bans are shown. Press u to take one back."
            }
            (Page::Grid, _) if browse.is_some_and(|b| b.is_unique()) => {
                "Tab shows the model behind it; d marks the clues that are spare."
            }
            (Page::Grid, _) if browse.is_some_and(|b| b.is_exact) => {
                "Press a to see which cells vary, or f to make this the only solution."
            }
            (Page::Grid, _) => "More solutions may exist. Press n for the next, or c to keep counting.",
            (Page::Layer | Page::Tableau, _) => {
                "Pin (i) or ban (b) the selected route, and only solutions that fit are shown."
            }
            (Page::FollowDigit | Page::FollowCell, _) => "Type a digit or move to a cell to follow its shipments.",
            (Page::Constraints, _) => "These constraints are the same for every puzzle and every solution.",
            (Page::Steps | Page::Shipping, _) => "Each line adds pins and bans to the one that it hangs from.",
        }
        .into()
    }

    /// The commands that apply now, most useful first, each with its word if that differs from the table's.
    pub fn footer(&self) -> Vec<(Action, Option<&'static str>)> {
        use Action as A;
        let desk = &self.desk;
        let browse = desk.browse.as_ref();
        let is_several = desk.solution().is_some() && browse.is_some_and(|browse| !browse.is_unique());
        let mut footer: Vec<(Action, Option<&'static str>)> = Vec::new();
        let mut add = |applies: bool, actions: &[Action], word| {
            footer.extend(actions.iter().filter(|_| applies).map(|&action| (action, word)));
        };
        add(self.task.is_some(), &[A::Stop], None);
        if let Some(lesson) = &self.lesson {
            add(true, &[A::Answer], lesson.is_settled().then_some("go on"));
            add(!lesson.is_settled(), &[A::NextStep], None);
            add(lesson.index > 0, &[A::PreviousStep], None);
            add(true, &[A::Lesson], Some("leave"));
        }
        let page = desk.page();
        let is_mending = page == Page::Grid && matches!(desk.finding, Some(Finding::Repairs { .. }));
        add(is_mending, &[A::DropClues, A::NextRepair, A::PreviousRepair], None);
        let by_hand = page == Page::Grid && desk.hand;
        add(by_hand, &[A::Pencil, A::Check, A::Hint], None);
        add(by_hand, &[A::Flip], Some("candidates"));
        add(by_hand, &[A::Hand], Some("edit clues"));
        if !is_mending && !by_hand && page != Page::Shipping {
            let is_unsolvable = browse.is_some_and(|browse| browse.is_unsolvable());
            add(desk.solution().is_none() && !is_unsolvable && page != Page::Variants, &[A::Solve], None);
            add(is_unsolvable && desk.work.perturbation.is_empty(), &[A::Repair], None);
            add(is_several && page != Page::Variants, &[A::Next, A::Previous], None);
            let other_page = match page {
                Page::Layer => Some("tableau"),
                Page::Tableau => Some("layer"),
                Page::FollowDigit => Some("follow cell"),
                Page::FollowCell => Some("follow digit"),
                Page::Constraints => Some("variants"),
                Page::Variants => Some("constraints"),
                Page::Grid | Page::Steps | Page::Shipping => None,
            };
            add(other_page.is_some(), &[A::Flip], other_page);
            add(page == Page::Constraints, &[A::NextFamily], None);
            add(page == Page::Steps && browse.is_some(), &[A::ShowStep], None);
            add(matches!(page, Page::Layer | Page::Tableau), &[A::Pin, A::Ban], None);
            add(is_several && page == Page::Grid && browse.is_some_and(|browse| !browse.is_exact), &[A::Count], None);
            add(
                page == Page::Grid && browse.is_none(),
                &[A::Puzzles],
                (!self.collection.is_empty()).then_some("puzzles"),
            );
            add(page == Page::Grid && !is_several && !is_unsolvable && !desk.work.is_blank(), &[A::Hand], None);
            add(
                page == Page::Grid && desk.work.is_blank() && browse.is_none() && self.lesson.is_none(),
                &[A::Open, A::Lesson],
                None,
            );
            add(true, &[A::NextView], None);
        }
        add(desk.can_undo(), &[A::Undo], None);
        footer
    }
}
