//! The tableau: a shipping table to type, and the transportation method to watch or to do by hand.

mod by_hand;
mod commands;
mod editing;
mod load_and_save;
mod position;
#[cfg(test)]
mod tests;
mod what_if;

pub(super) use commands::COMMANDS;
pub(crate) use commands::TableauAction;
pub(crate) use position::TablePosition;
pub(crate) use what_if::CellView;

use super::workspace::History;
use super::{Action, Context, FilesAction, JobOwner, Key, Page, Request};
use crate::analysis::TableOptimum;
use crate::storage::KeptWork;
use crate::tableau::{Decimal, Move, Sensitivity, Sign, Simplex, Stage, StartRule, Table, TableRoute, TableWork, Try};
use crate::worker::{Job, Reply};

const LONGEST_NUMBER: usize = 22;
const LONGEST_ANSWER: usize = 60;

pub(crate) struct Tableau {
    sheet: TableWork,
    /// The sheet's moves, played.
    simplex: Simplex,
    history: History<TableWork>,
    /// The sheet has changed since it was opened, pasted or picked.
    is_edited: bool,
    cursor: TablePosition,
    typed: String,
    /// What is typed is an answer, and what the student is to work out is hidden.
    is_by_hand: bool,
    /// The table is the course's or a homework's, so only its routes take the cursor.
    is_set_exercise: bool,
    mistakes: u32,
    last_try: Option<Try>,
    /// CBC's answer, which is asked for at the optimum.
    optimum: Option<TableOptimum>,
    cell_view: CellView,
    sensitivity: Option<Sensitivity>,
    /// Tables from earlier runs, newest first.
    kept: Vec<KeptWork<TableWork>>,
    /// The teacher's tables, oldest first.
    handouts: Vec<TitledSheet>,
}

struct TitledSheet {
    title: String,
    sheet: TableWork,
}

impl Default for Tableau {
    fn default() -> Self {
        let sheet = TableWork::default();
        Self {
            simplex: Simplex::new(Table::clone(&sheet.table), sheet.rule),
            sheet,
            history: History::default(),
            is_edited: false,
            cursor: TablePosition::FIRST,
            typed: String::new(),
            is_by_hand: false,
            is_set_exercise: false,
            mistakes: 0,
            last_try: None,
            optimum: None,
            cell_view: CellView::default(),
            sensitivity: None,
            kept: Vec::new(),
            handouts: Vec::new(),
        }
    }
}

impl Tableau {
    pub fn sheet(&self) -> &TableWork {
        &self.sheet
    }

    pub fn simplex(&self) -> &Simplex {
        &self.simplex
    }

    pub fn sign(&self) -> Sign {
        self.simplex.sign()
    }

    /// The work stays, and its last step is explained again.
    pub fn set_sign(&mut self, sign: Sign) {
        if let Ok(simplex) = self.sheet.replay_in(sign) {
            self.simplex = simplex;
        }
    }

    fn switch_sign(&mut self, cx: &mut Context) {
        self.set_sign(self.sign().opposite());
        cx.say(format!("The numbers in brackets are now {}.", self.simplex.formula()));
    }

    pub fn cursor(&self) -> TablePosition {
        self.cursor
    }

    pub fn typed(&self) -> &str {
        &self.typed
    }

    pub fn is_by_hand(&self) -> bool {
        self.is_by_hand
    }

    pub fn optimum(&self) -> Option<TableOptimum> {
        self.optimum
    }

    /// How many wrong moves have been made by hand.
    pub(super) fn mistakes(&self) -> u32 {
        self.mistakes
    }

    pub fn list_kept(&mut self, kept: Vec<KeptWork<TableWork>>) {
        self.kept = kept;
    }

    /// The last move that was tried by hand, right or wrong, if it has not been asked for yet.
    pub(super) fn take_last_try(&mut self) -> Option<Try> {
        self.last_try.take()
    }

    pub(super) fn unlist_handout(&mut self, title: &str, sheet: &TableWork) {
        if let Some(at) = self.handouts.iter().position(|listed| listed.title == title && listed.sheet == *sheet) {
            self.handouts.remove(at);
        }
    }

    pub(super) fn list_handout(&mut self, title: String, sheet: TableWork) {
        self.handouts.push(TitledSheet { title, sheet });
    }

    pub(super) fn kept(&self) -> impl Iterator<Item = &TableWork> {
        self.kept.iter().map(|kept| &kept.work)
    }

    pub(super) fn set_aside(&mut self, sheet: TableWork) {
        KeptWork::shelve(&mut self.kept, sheet);
    }

    /// The routes that lead to another optimal plan, and not only to another basis of this one.
    pub fn other_plans(&self) -> impl Iterator<Item = TableRoute> {
        let is_feasible = self.simplex.total().m == Decimal::ZERO;
        self.simplex.alternatives().filter(move |&route| is_feasible && self.simplex.theta(route) > Decimal::ZERO)
    }

    pub(super) fn perform(&mut self, action: TableauAction, cx: &mut Context) {
        use TableauAction as A;
        match action {
            A::Show => cx.requests.extend([Request::Cancel, Request::Show(Page::Tableau)]),
            A::TakeHandout(sheet) => self.take_handout(sheet, cx),
            A::Submit if self.is_by_hand => self.answer(cx),
            A::Submit if self.typed.is_empty() => self.activate(cx),
            A::Submit | A::NextPosition => self.go_on(action == A::NextPosition, cx),
            // By hand, a number may be typed before the cursor is in place.
            _ if !(self.is_by_hand && matches!(action, A::Move(..) | A::Select(_)) || self.take_typed(cx)) => {}
            A::Move(down, right) => self.place_cursor(self.cursor.moved(down, right, self.simplex.table())),
            A::Select(place) => self.place_cursor(place.moved(0, 0, self.simplex.table())),
            A::Rename(name) => self.rename(&name, cx),
            A::AskSize => cx.prompt("Size", editing::SIZE, |text| Action::Tableau(A::Resize(text.into()))),
            A::Resize(size) => self.resize(&size, cx),
            A::AskNew => cx.prompt("New table", editing::SIZE, |text| Action::Tableau(A::New(text.into()))),
            A::New(size) => self.start_empty(&size, cx),
            A::Undo => self.undo(cx),
            A::Redo => self.redo(cx),
            A::ToggleSense => self.edit_table(|table| table.maximises ^= true, cx),

            A::Step => self.advance(1, cx),
            A::Finish => self.advance(usize::MAX, cx),
            A::Back => self.step_back(cx),
            A::NextRule => self.use_next_start_rule(cx),
            A::SwitchSign => self.switch_sign(cx),
            A::ToggleHand => self.is_by_hand ^= true,
            A::Play(wanted) => self.attempt(wanted, None, cx),
            A::Alternative => self.take_alternative(cx),
            A::NextView => self.show_next_view(cx),

            A::OfferExamples => self.offer_examples(cx),
            A::Restore(sheet) => self.restore(sheet, cx),
            A::OfSudoku => self.load_sudoku(cx),
            A::Load(sheet, message) => self.load(sheet, &message, cx),
            A::Practise(sheet) => {
                self.show(sheet, cx);
                self.is_by_hand = true;
                self.is_set_exercise = true;
            }
            A::AskToOpen => cx.request(Request::Perform(Action::Files(FilesAction::AskToOpen))),
            A::AskToSave => load_and_save::ask_to_save(cx),
            A::Save(path) => self.save(path, cx),
            A::AskToExport(format) => load_and_save::ask_to_export(format, cx),
            A::Export(format, path) => self.export(format, path, cx),
            A::OfferKept => self.offer_kept(cx),
            A::Resume(index) => self.resume(index, cx),
        }
    }

    fn place_cursor(&mut self, place: TablePosition) {
        self.cursor = if self.is_set_exercise { place.nearest_route(self.simplex.table()) } else { place };
    }

    /// The keys of a number go to the number being typed. An answer by hand may be arithmetic.
    pub(super) fn take_key(&mut self, key: Key) -> bool {
        let is_answering = self.is_by_hand && !self.typed.is_empty();
        match key {
            Key::Char(c @ ('0'..='9' | '.' | ',' | '-' | '+' | 'M')) => self.type_symbol(c),
            Key::Char('(') if self.is_by_hand => self.type_symbol('('),
            Key::Char(c @ ('*' | 'x' | '×' | '/' | ')' | ' ')) if is_answering => self.type_symbol(c),
            Key::Backspace => drop(self.typed.pop()),
            Key::Esc if !self.typed.is_empty() => self.typed.clear(),
            _ => return false,
        }
        true
    }

    /// What is typed stays ASCII.
    fn type_symbol(&mut self, symbol: char) {
        let longest = if self.is_by_hand { LONGEST_ANSWER } else { LONGEST_NUMBER };
        let symbol = match symbol {
            '×' | '·' => '*',
            '÷' => '/',
            '−' => '-',
            other => other,
        };
        self.typed.extend((self.typed.len() < longest).then_some(symbol));
    }

    pub(super) fn take_reply(&mut self, reply: Reply) {
        if let Reply::Optimum(optimum) = reply {
            self.optimum = Some(optimum);
        }
    }

    fn undo(&mut self, cx: &mut Context) {
        match self.history.undo(self.sheet.clone()) {
            Some(sheet) => self.show(sheet, cx),
            None => cx.say("Nothing to undo."),
        }
    }

    fn redo(&mut self, cx: &mut Context) {
        match self.history.redo(self.sheet.clone()) {
            Some(sheet) => self.show(sheet, cx),
            None => cx.say("Nothing to redo."),
        }
    }

    fn restore(&mut self, sheet: TableWork, cx: &mut Context) {
        self.show(sheet, cx);
        // Otherwise the next answer of someone who was working by hand would overwrite a cost.
        self.is_by_hand = !self.sheet.moves.is_empty() && self.simplex.stage() != Stage::Optimal;
    }

    fn step_back(&mut self, cx: &mut Context) {
        let mut sheet = self.sheet.clone();
        match sheet.moves.pop() {
            Some(_) => self.replace(sheet, cx),
            None => cx.say("No step has been taken yet."),
        }
    }

    fn use_next_start_rule(&mut self, cx: &mut Context) {
        let rule = StartRule::ALL[(self.sheet.rule as usize + 1) % StartRule::ALL.len()];
        self.replace(TableWork::new(self.simplex.given().clone(), rule), cx);
    }

    /// Plays the method's own moves, as one undo step.
    fn advance(&mut self, most: usize, cx: &mut Context) {
        if self.sheet.is_blank() {
            return cx.say("Type a table first, or press e for an example.");
        }
        if self.simplex.stage() == Stage::Optimal {
            return cx.say("The method has ended. Press p to go back.");
        }
        let played: Vec<Move> = std::iter::from_fn(|| self.simplex.advance()).take(most).collect();
        if let Some(Move::Ship(route) | Move::Enter(route) | Move::Leave(route)) = played.last() {
            self.cursor = TablePosition::Cost(*route);
        }
        self.record(played, cx);
    }

    /// The first route after the cursor, so that pressing again goes through them all.
    fn take_alternative(&mut self, cx: &mut Context) {
        let is_later = |route: &TableRoute| matches!(self.cursor, TablePosition::Cost(cursor) if *route > cursor);
        let next = self.other_plans().find(is_later).or(self.other_plans().next());
        match next {
            Some(route) => {
                self.cursor = TablePosition::Cost(route);
                self.attempt(Move::Enter(route), None, cx);
            }
            None if self.simplex.stage() == Stage::Optimal => {
                cx.say("No route with a reduced cost of 0 would move this plan.")
            }
            None => cx.say("Other optimal plans show at the optimum. Press s to go there."),
        }
    }

    /// Adds moves that have just been played to the sheet, as one undo step.
    fn record(&mut self, played: Vec<Move>, cx: &mut Context) {
        self.history.record(self.sheet.clone());
        self.sheet.moves.extend(played);
        self.note_change(cx);
    }

    /// Makes any other change, as one undo step.
    fn replace(&mut self, sheet: TableWork, cx: &mut Context) {
        if sheet != self.sheet {
            self.history.record(self.sheet.clone());
            self.show(sheet, cx);
        }
    }

    /// Only a damaged file can hold a move that is not legal.
    fn show(&mut self, mut sheet: TableWork, cx: &mut Context) {
        self.simplex = loop {
            match sheet.replay_in(self.sign()) {
                Ok(simplex) => break simplex,
                Err(at) => {
                    sheet.moves.truncate(at);
                    cx.warn(format!(
                        "Step {} of the kept work does not fit its table, so the work ends before it.",
                        at + 1
                    ));
                }
            }
        };
        self.sheet = sheet;
        self.note_change(cx);
    }

    fn note_change(&mut self, cx: &mut Context) {
        self.cursor = self.cursor.moved(0, 0, self.simplex.table());
        self.optimum = None;
        self.show_view(CellView::Plan);
        self.is_edited = true;
        cx.request(match self.simplex.stage() {
            Stage::Optimal => Request::Start(
                JobOwner::Tableau,
                "CBC is solving the same table",
                Job::Optimum(self.simplex.given().clone()),
            ),
            _ => Request::Cancel,
        });
    }

    pub(super) fn advice(&self) -> String {
        match (self.simplex.stage(), self.kept.first()) {
            (_, Some(kept)) if self.sheet.is_blank() => {
                format!("Your table from {} is kept. Press z to resume.", kept.age)
            }
            _ if matches!(self.cursor, TablePosition::Name(_)) => "Press Enter to change this name.".into(),
            _ if self.sheet.is_blank() => {
                "Type each number and Enter, paste a table, or press e. Esc goes to the Sudoku.".into()
            }
            (Stage::Optimal, _) => "Type another cost, supply or demand, and see whether the plan moves.".into(),
            _ if self.is_by_hand => "Any way of breaking a tie is accepted.".into(),
            _ if self.sheet.moves.is_empty() => {
                "Press n to watch a step, or w to do it yourself. - forbids a route.".into()
            }
            _ => "Press n for the next step, or w to do it yourself.".into(),
        }
    }
}
