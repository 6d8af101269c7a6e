//! Setting variant rules: select cells, pick a rule, and give its number if it has no usual one.

mod commands;
mod numbers;
mod placing;
mod removing;
#[cfg(test)]
mod tests;

pub(crate) use commands::RuleAction;
pub(super) use commands::{COMMANDS, fill_footer};

use super::{Action, Context, Dialog, Item, JobOwner, Page, Prompt, Request, SelectionAction, SelectionMode};
use crate::analysis::Count;
use crate::format::{count_of, list_of};
use crate::puzzle::{Cell, DigitSet, LineEnds, Parameter, Placement, Puzzle, Rule, RuleDrawing, RuleKind};
use crate::solver::{Incidence, OpenRoutes, Problem};
use crate::transport::CostMatrix;
use crate::worker::{Job, Reply};
use placing::{places, unmet_need, with_rule};

#[derive(Default)]
pub(crate) struct RuleEditor {
    /// The rule that waits for its number.
    draft: Option<RuleDraft>,
    /// The rule that was added last.
    last: Option<(RuleKind, Parameter)>,
}

struct RuleDraft {
    kind: RuleKind,
    /// The cells of each rule that is to be made.
    places: Vec<Vec<Cell>>,
    /// It was begun by a short cut, as by someone who sets one cage after another.
    moves_on: bool,
    counts: Vec<(u32, Count)>,
}

impl RuleEditor {
    pub(super) fn perform(&mut self, action: RuleAction, cx: &mut Context) {
        match action {
            RuleAction::Add if !cx.selection.is_active() || cx.focus.page() != Page::Grid => {
                let select = Request::Perform(Action::Selection(SelectionAction::Start(SelectionMode::Picking)));
                cx.requests.extend([Request::Cancel, Request::ClearFindings, Request::Show(Page::Grid), select]);
            }
            RuleAction::Add | RuleAction::OfferKinds => offer_kinds(cx),
            RuleAction::Pick(kind) => self.begin(kind, Parameter::None, None, cx),
            RuleAction::StartSum(digit) => self.begin(RuleKind::Cage, Parameter::None, Some(digit.into()), cx),
            RuleAction::Repeat => match self.last {
                Some((kind, parameter)) if !kind.has_clue() => self.begin(kind, parameter, Some(String::new()), cx),
                last => {
                    self.begin(last.map_or(RuleKind::Cage, |(kind, _)| kind), Parameter::None, Some(String::new()), cx)
                }
            },
            RuleAction::Change(at) => {
                if let Some(Rule { kind, cells, .. }) = cx.work.puzzle.rules().list().get(at).cloned() {
                    self.ask(
                        RuleDraft { kind, places: vec![cells], moves_on: false, counts: Vec::new() },
                        String::new(),
                        cx,
                    );
                }
            }
            RuleAction::Number(text) => {
                if let Some(draft) = self.draft.take() {
                    let parameter = numbers::parse(draft.kind, &text, &cx.work)
                        .and_then(|it| numbers::if_possible(it, &cx.work.puzzle, draft.kind, &draft.places));
                    // Otherwise the number, typed again, would make a cage of the selection.
                    if let Err(fault) = self.add(&draft, parameter, cx) {
                        self.ask(RuleDraft { counts: Vec::new(), ..draft }, text, cx);
                        cx.warn(fault);
                    }
                }
            }
            RuleAction::OfferRemoval => removing::offer(cx),
            RuleAction::Remove(at) => removing::remove(&[at], cx),
        }
    }

    /// `typed` is the start of the number, if a short cut was taken.
    fn begin(&mut self, kind: RuleKind, parameter: Parameter, typed: Option<String>, cx: &mut Context) {
        let mut cells = cx.cells();
        if let Some(need) = unmet_need(kind, &cells, &cx.work.puzzle) {
            return cx.warn(format!("Not added: {} {need}.", Rule::new(kind, [], None)));
        }
        if cx.selection.is_loop() && matches!(kind.drawing(), RuleDrawing::Line { ends: LineEnds::Plain, .. }) {
            cells.push(cells[0]);
        }
        let draft =
            RuleDraft { kind, places: places(kind, &cells, cx.shape()), moves_on: typed.is_some(), counts: Vec::new() };
        let has_number = parameter != Parameter::None || kind.usual_parameter(cx.shape()) != Parameter::None;
        if has_number || kind.takes().prompt().is_none() {
            self.add(&draft, Ok(parameter), cx).unwrap_or_else(|fault| cx.warn(fault));
        } else {
            self.ask(draft, typed.unwrap_or_default(), cx);
        }
    }

    fn ask(&mut self, draft: RuleDraft, typed: String, cx: &mut Context) {
        let work = cx.work.clone();
        let note = numbers::note(&work.puzzle, draft.kind, &draft.places, &[]);
        let mut prompt = Prompt::new(draft.kind.takes().prompt().unwrap_or_default(), note, |text| {
            Action::Rules(RuleAction::Number(text.into()))
        });
        prompt.text = typed;
        cx.request(Request::Open(Dialog::Prompt(prompt)));
        if cx.is_live && draft.kind.has_clue() {
            let (rest, sums) = numbers::possible_sums(&work.puzzle, draft.kind, &draft.places);
            let rule = Rule::new(draft.kind, draft.places.concat(), None);
            let job = Job::CountBySum { problem: Problem::new(rest, true), rule, sums };
            cx.request(Request::Start(JobOwner::RuleEditor, "Counting", job));
        }
        self.draft = Some(draft);
    }

    pub(super) fn take_reply(&mut self, reply: Reply, cx: &mut Context) {
        if let (Reply::BySum(sum, count), Some(draft)) = (reply, &mut self.draft) {
            draft.counts.push((sum, count));
            cx.request(Request::RewordPrompt(numbers::note(&cx.work.puzzle, draft.kind, &draft.places, &draft.counts)));
        }
    }

    /// The error is a sentence for the user, and leaves the selection as it is.
    fn add(&mut self, draft: &RuleDraft, parameter: Result<Parameter, String>, cx: &mut Context) -> Result<(), String> {
        let old = cx.work.clone();
        let added = parameter.and_then(|it| Ok((it, with_rule(&old.puzzle, draft.kind, it, &draft.places)?)));
        let (parameter, puzzle) = match added {
            Ok((_, puzzle)) if puzzle == old.puzzle => {
                cx.warn("The puzzle has that rule already.");
                return Ok(());
            }
            Ok(added) => added,
            Err(cause) => return Err(format!("Not added: {cause}.")),
        };
        self.last = Some((draft.kind, parameter));
        cx.edit(|work| work.set_rules(&puzzle));
        let next = next_free_cell(&puzzle, draft);
        cx.requests.extend(next.map(Request::Select));
        let goes_on = next.is_some() && cx.selection.mode() == SelectionMode::Extending;
        let selection = if goes_on { SelectionAction::Start(SelectionMode::Extending) } else { SelectionAction::Clear };
        cx.request(Request::Perform(Action::Selection(selection)));

        let done = describe_change(&old.puzzle, &puzzle, draft.kind);
        if rules_contradict(&puzzle) {
            cx.warn(format!("{done} But no grid can obey these rules. Press u to undo."));
        } else {
            cx.say(format!("{done} Press = for another, or u to undo."));
        }
        Ok(())
    }
}

/// A quick check without search, so it misses some contradictions.
fn rules_contradict(puzzle: &Puzzle) -> bool {
    let shape = puzzle.shape();
    let any_digit: DigitSet = shape.digits().collect();
    let mut networks = puzzle.rules().conditions().iter().filter_map(|(_, condition)| condition.network());
    networks.any(|network| !network.can_be_filled(&vec![any_digit; network.cells.len()], shape))
        || OpenRoutes::new(&Incidence::of(puzzle), &CostMatrix::of(&puzzle.without_clues())).is_err()
}

/// After a cage that was set by a short cut, the next cell in reading order that is in none.
fn next_free_cell(puzzle: &Puzzle, draft: &RuleDraft) -> Option<Cell> {
    let first = *draft.places.iter().flatten().min().filter(|_| draft.moves_on && draft.kind == RuleKind::Cage)?;
    let is_free = |cell: &Cell| puzzle.rules().of_kind(RuleKind::Cage).all(|cage| !cage.cells.contains(cell));
    puzzle.shape().cells().filter(is_free).min_by_key(|&cell| cell < first)
}

fn describe_change(old: &Puzzle, new: &Puzzle, kind: RuleKind) -> String {
    let only_in = |one: &Puzzle, other: &Puzzle| {
        list_of(one.rules().list().iter().filter(|rule| !other.rules().list().contains(rule)).map(Rule::title), 2)
    };
    match only_in(old, new) {
        gone if !gone.is_empty() => format!("Changed: {gone} to {}.", only_in(new, old)),
        _ if old.shape() != new.shape() => format!("Added: {}. Regions take the place of the boxes.", kind.name()),
        _ => format!("Added: {}.", kind.name()),
    }
}

/// The cage is always first. A rule that does not fit is listed only when it is searched for, and says what it needs.
fn offer_kinds(cx: &mut Context) {
    let puzzle = &cx.work.puzzle;
    let cells = cx.cells();
    let item = |kind: RuleKind| {
        let usual = Rule { kind, cells: cells.clone(), parameter: kind.usual_parameter(puzzle.shape()) };
        let item = |detail: String| Item::new(kind.name(), detail, Action::Rules(RuleAction::Pick(kind)));
        match (kind, unmet_need(kind, &cells, puzzle)) {
            (RuleKind::Cage, need) => item(need.map_or("no repeat, and a sum".into(), |need| format!("({need})"))),
            (_, Some(need)) => item(format!("({need})")).only_when_searched(),
            (_, None) => item(puzzle.rules().meaning(&usual)),
        }
    };
    let can_change =
        |rule: &Rule| rule.kind.takes().prompt().is_some() && cells.iter().all(|cell| rule.cells.contains(cell));
    let changes = puzzle.rules().list().iter().enumerate().filter(|(_, rule)| can_change(rule));
    let changes = changes
        .map(|(at, rule)| Item::new(format!("Change {rule}"), "its number", Action::Rules(RuleAction::Change(at))));
    let kinds = |for_grid: bool| RuleKind::all().filter(move |kind| (kind.placement() == Placement::Grid) == for_grid);
    let items: Vec<Item> = kinds(false).map(item).chain(changes).chain(kinds(true).map(item)).collect();
    cx.open_picker(
        format!("A rule for {}, or for the whole grid", count_of(cells.len() as u64, "cell")),
        items.into_iter(),
    );
}
