//! Keys, clicks and pastes become actions.

use super::{
    Action, App, ClickTarget, ClueAction, ConsoleAction, Context, CourseAction, Dialog, DialogOutcome, Effect, Key,
    Mode, ModelAction, Navigation, Page, RuleAction, Scope, SelectionAction, TableauAction,
};
use crate::format::{Collection, ReadTable, read_table};
use crate::puzzle::Cell;

/// Nobody types this many lines in one burst.
const FEW: usize = 8;

impl App {
    /// Gives a key to whatever is being typed, or else returns the action that it stands for.
    pub(super) fn take_key(&mut self, key: Key) -> Option<Action> {
        if key == Key::Ctrl('c') {
            return Some(Action::Quit);
        }
        let key = if self.dialog.is_none() && self.command_of(key).is_some() { key } else { key.without_shift() };
        if self.dialog.is_some() && !matches!(key, Key::Ctrl('z' | 'l')) {
            return self.take_key_in_dialog(key);
        }
        let is_part_of_answer = self.is_in(Scope::Lesson) && self.course.take_key(key);
        if is_part_of_answer || self.is_in(Scope::On(Page::Tableau)) && self.workspace.tableau.take_key(key) {
            return None;
        }
        match (self.command_of(key), key) {
            (Some(command), _) => Some(self.action_of(command)),
            (None, _) if self.is_for_hand_solving(key) => {
                self.say("That key is for working by hand, which w starts.");
                None
            }
            (None, Key::Char(symbol)) if self.is_in(Scope::Sudoku) => self.take_symbol(symbol),
            (None, _) => None,
        }
    }

    fn is_for_hand_solving(&self, key: Key) -> bool {
        let is_value = matches!(key, Key::Char(letter) if self.types_value(letter));
        let is_bound = self.commands().any(|command| command.scope == Scope::ByHand && command.keys.contains(&key));
        is_bound && !is_value && self.is_in(Scope::OwnSudoku) && !self.workspace.is_by_hand()
    }

    fn take_key_in_dialog(&mut self, key: Key) -> Option<Action> {
        match self.dialog.as_mut()?.press(key, &self.workspace.work) {
            DialogOutcome::Closed(action) => {
                self.dialog = None;
                return action;
            }
            DialogOutcome::Complete(typed) => self.effects.push(Effect::Complete(typed)),
            DialogOutcome::StillOpen => {}
        }
        None
    }

    /// The user's next action ends a run of typed clues, and outdates the feedback on an answer, unless it carries
    /// them on.
    pub(super) fn interrupt_others(&mut self, action: &Action) {
        if !matches!(action, Action::Clue(ClueAction::Type(_) | ClueAction::NextRow | ClueAction::EraseBack)) {
            self.workspace.clue_entry.interrupt();
        }
        if !matches!(action, Action::Navigate(Navigation::Move(..)) | Action::Lesson(CourseAction::Answer)) {
            self.course.interrupt();
        }
    }

    /// While cells are being typed, a small letter that is a value types it, and its command is in the menu. With a
    /// solution or a repair on screen, nobody is typing.
    pub(super) fn types_value(&self, letter: char) -> bool {
        let workspace = &self.workspace;
        let is_typing = workspace.page() == Page::Grid
            && workspace.base_mode() != Mode::Browsing
            && workspace.authoring.finding().is_none();
        letter.is_ascii_lowercase()
            && is_typing
            && self.is_in(Scope::OwnSudoku)
            && workspace.symbols().digit(letter, workspace.shape()).is_some()
    }

    /// A character that is no command: a digit, a blank, or a slip.
    fn take_symbol(&mut self, symbol: char) -> Option<Action> {
        if self.is_in(Scope::SelectedForRule) && matches!(symbol, '1'..='9') {
            return Some(Action::Rules(RuleAction::StartSum(symbol)));
        }
        let shape = self.workspace.shape();
        let symbols = self.workspace.symbols();
        let digit = symbols.digit(symbol, shape).filter(|_| !symbol.is_ascii_lowercase() || self.types_value(symbol));
        if let Some(digit) = digit {
            self.workspace.focus.digit = digit;
        } else if !matches!(symbol, '0' | '.' | ' ') || !self.can_edit_cells() {
            if symbol.is_ascii_digit() || symbol.is_ascii_uppercase() {
                self.warn(format!("This {shape} takes the keys {}.", symbols.keys(shape)));
            }
            return None;
        }
        self.can_edit_cells().then_some(Action::Clue(ClueAction::Type(digit)))
    }

    fn can_edit_cells(&self) -> bool {
        self.workspace.page() == Page::Grid && self.lesson().is_none()
    }

    pub(super) fn take_paste(&mut self, text: &str, cx: &mut Context) {
        if text.len() > self.settings.longest_paste {
            self.warn(format!("Not pasted: it is over the limit of {} KiB.", self.settings.longest_paste >> 10));
        } else if !self.dialog.as_mut().is_some_and(|dialog| dialog.paste(text)) {
            match self.lesson() {
                _ if self.overlay().is_some() => self.say("Go to your own editor to paste."),
                _ if self.homework.open().is_some() => self.say("Leave the homework (Esc) to paste."),
                Some(_) => self.say("Leave the course (t) to paste."),
                None if self.workspace.page() == Page::Tableau => self.workspace.tableau.paste(text, cx),
                None => self.files.paste(text, cx),
            }
        }
    }

    /// Whether a burst of keys was pasted. A line of cells that would type the same puzzle stays keys, so that its
    /// Enter and the few keys after it still count.
    pub(super) fn is_paste(&self, text: &str) -> bool {
        let lines: Vec<&str> = text.split(['\r', '\n']).filter(|line| !line.trim().is_empty()).collect();
        let is_typing = self.workspace.page() == Page::Grid
            && self.workspace.focus.cursor == Cell::FIRST
            && !self.workspace.is_by_hand();
        let is_cells = |line: &&str| {
            line.len() == self.workspace.shape().cell_count()
                && line.bytes().all(|it| it == b'.' || it.is_ascii_digit())
        };
        if is_typing && self.dialog.is_none() && lines.first().is_some_and(is_cells) && lines[1..].concat().len() < FEW
        {
            return false;
        } else if text.len() > self.settings.longest_paste {
            return true;
        }
        let collection = Collection::read(text.as_bytes(), self.settings.options);
        let is_faulty_grid = lines.len() >= FEW && collection.errors.iter().any(|error| error.line.is_some());
        // A few digits between blanks and Enters are also a table, but nobody pastes one so small at a Sudoku.
        let is_meant =
            |read: ReadTable| self.workspace.page() == Page::Tableau || lines.len() > 2 && !read.is_assignment();
        let is_table = || read_table(text.as_bytes()).is_ok_and(is_meant);
        !collection.puzzles.is_empty() || is_faulty_grid || is_table()
    }

    /// Returns the action of a clicked command or item. Anything else that is clicked is selected.
    pub(super) fn take_click(&mut self, target: ClickTarget) -> Option<Action> {
        self.workspace.clue_entry.interrupt();
        match (target, &self.dialog) {
            (ClickTarget::Item(index), Some(Dialog::Picker(picker))) => {
                picker.action_at(index).inspect(|_| self.dialog = None)
            }
            (_, Some(_)) => None,
            (ClickTarget::Command(command), None) => self.key_of(command).map(|_| self.action_of(command)),
            (_, None) => {
                self.select(target);
                None
            }
        }
    }

    pub(super) fn take_pointer(&self, action: SelectionAction) -> Option<Action> {
        (self.dialog.is_none() && self.is_in(Scope::On(Page::Grid))).then_some(Action::Selection(action))
    }

    fn select(&mut self, target: ClickTarget) {
        match target {
            ClickTarget::Student(id) => self.perform(Action::Console(ConsoleAction::Select(id))),
            _ if self.overlay().is_some() => {}
            ClickTarget::Cell(cell) => self.workspace.navigate_with_selection(Navigation::ToCell(cell)),
            ClickTarget::Digit(digit) => self.workspace.navigate(Navigation::ToDigit(digit)),
            ClickTarget::Route(route) => self.workspace.navigate(Navigation::ToRoute(route)),
            ClickTarget::View(view) if self.is_in(Scope::Sudoku) => self.workspace.navigate(Navigation::ToView(view)),
            ClickTarget::TablePosition(position) => self.perform(Action::Tableau(TableauAction::Select(position))),
            ClickTarget::Step(line) => self.perform(Action::Model(ModelAction::SelectStep(line))),
            ClickTarget::View(_) | ClickTarget::Item(_) | ClickTarget::Command(_) => {}
        }
    }
}
