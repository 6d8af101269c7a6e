//! Keys, clicks and pastes become actions.

use super::{
    Action, App, ClickTarget, ClueAction, ConsoleAction, Dialog, DialogOutcome, Effect, Key, ModelAction, Navigation,
    Page, RuleAction, Scope, TableauAction,
};
use crate::format::{Collection, read_table};
use crate::puzzle::Cell;

/// Nobody types this many lines in one burst.
const FEW: usize = 8;

impl App {
    pub(super) fn press(&mut self, key: Key) {
        let is_typed = self.is_in(Scope::Lesson) && self.course.take_key(key);
        if is_typed || self.is_in(Scope::On(Page::Tableau)) && self.workspace.tableau.take_key(key) {
            return;
        }
        if let Some(command) = self.command_of(key) {
            self.obey(command);
        } else if let (Key::Char(symbol), true) = (key, self.is_in(Scope::Sudoku)) {
            self.type_symbol(symbol);
        }
    }

    pub(super) fn press_in_dialog(&mut self, key: Key) {
        match self.dialog.as_mut().map(|dialog| dialog.press(key, &self.workspace.work)) {
            Some(DialogOutcome::Closed(action)) => {
                self.dialog = None;
                action.into_iter().for_each(|action| self.perform(action));
            }
            Some(DialogOutcome::Complete(typed)) => self.effects.push(Effect::Complete(typed)),
            Some(DialogOutcome::StillOpen) | None => {}
        }
    }

    /// While cells are being typed, a small letter that is a value types it, and its command is in the menu. With a
    /// solution or a repair on screen, nobody is typing.
    pub(super) fn types_value(&self, letter: char) -> bool {
        let workspace = &self.workspace;
        let is_typing = workspace.page() == Page::Grid
            && workspace.browsing.found().is_none()
            && workspace.authoring.finding().is_none();
        letter.is_ascii_lowercase()
            && is_typing
            && self.is_in(Scope::OwnSudoku)
            && workspace.symbols().digit(letter, workspace.shape()).is_some()
    }

    /// A character that is no command: a digit, a blank, or a slip.
    fn type_symbol(&mut self, symbol: char) {
        let (shape, symbols) = (self.workspace.shape(), self.workspace.symbols());
        let digit = symbols.digit(symbol, shape).filter(|_| !symbol.is_ascii_lowercase() || self.types_value(symbol));
        let edits = self.workspace.page() == Page::Grid && self.lesson().is_none();
        match digit {
            _ if self.workspace.is_selecting() => {
                self.say("Press Enter to pick a rule, which then asks for its number. Esc cancels.")
            }
            Some(digit) => {
                self.workspace.focus.digit = digit;
                if edits {
                    self.perform(Action::Clue(ClueAction::Type(Some(digit))));
                }
            }
            None if matches!(symbol, '0' | '.' | ' ') && edits => self.perform(Action::Clue(ClueAction::Type(None))),
            None if symbol.is_ascii_digit() || symbol.is_ascii_uppercase() => {
                self.warn(format!("This {shape} takes the keys {}.", symbols.keys(shape)));
            }
            None => {}
        }
    }

    pub(super) fn paste(&mut self, text: &str) {
        if text.len() > self.settings.longest_paste {
            self.warn(format!("Not pasted: it is over the limit of {} KiB.", self.settings.longest_paste >> 10));
        } else if !self.dialog.as_mut().is_some_and(|dialog| dialog.paste(text)) {
            match self.lesson() {
                _ if self.overlay().is_some() => self.say("Go to your own editor to paste."),
                Some(_) => self.say("Leave the lesson (t) to paste."),
                None if self.workspace.page() == Page::Tableau => {
                    self.call(|app, cx| app.workspace.tableau.paste(text, cx))
                }
                None => self.call(|app, cx| app.files.paste(text, cx)),
            }
        }
    }

    /// Whether a burst of keys was pasted. A line of cells that would type the same puzzle stays keys, so that its
    /// Enter and the few keys after it still count.
    pub(super) fn is_paste(&self, text: &str) -> bool {
        let lines: Vec<&str> = text.split(['\r', '\n']).filter(|line| !line.trim().is_empty()).collect();
        let is_typing = self.workspace.page() == Page::Grid
            && self.workspace.focus.cursor == Cell::FIRST
            && !self.workspace.hand_solving.is_on();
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
        let is_table =
            || read_table(text.as_bytes()).is_ok() && (self.workspace.page() == Page::Tableau || lines.len() > 2);
        !collection.puzzles.is_empty() || is_faulty_grid || is_table()
    }

    pub(super) fn click(&mut self, target: ClickTarget) {
        self.workspace.clue_entry.interrupt();
        match (target, &self.dialog) {
            (ClickTarget::Item(index), Some(Dialog::Picker(picker))) => {
                if let Some(action) = picker.action_at(index) {
                    self.dialog = None;
                    self.perform(action);
                }
            }
            (_, Some(_)) | (ClickTarget::Item(_), _) => {}
            (ClickTarget::Command(command), _) if self.key_of(command).is_some() => self.obey(command),
            (ClickTarget::Student(id), _) => self.dispatch(Action::Console(ConsoleAction::Select(id))),
            _ if self.overlay().is_some() => {}
            (ClickTarget::Cell(cell), _) if self.workspace.is_selecting() && self.workspace.shape().contains(cell) => {
                self.workspace.navigate(Navigation::ToCell(cell));
                self.dispatch(Action::Rules(RuleAction::Toggle(Some(cell))));
            }
            (ClickTarget::Cell(cell), _) => self.workspace.navigate(Navigation::ToCell(cell)),
            (ClickTarget::Digit(digit), _) => self.workspace.navigate(Navigation::ToDigit(digit)),
            (ClickTarget::Route(route), _) => self.workspace.navigate(Navigation::ToRoute(route)),
            (ClickTarget::View(view), _) if self.is_in(Scope::Sudoku) => {
                self.workspace.navigate(Navigation::ToView(view))
            }
            (ClickTarget::TablePosition(place), _) => self.dispatch(Action::Tableau(TableauAction::Select(place))),
            (ClickTarget::Step(line), _) => self.dispatch(Action::Model(ModelAction::SelectStep(line))),
            (ClickTarget::View(_) | ClickTarget::Command(_), _) => {}
        }
    }
}
