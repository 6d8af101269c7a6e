//! Which commands are in force now, and which of them a key, the menu or the help leads to.

use super::Key::{self, Char};
use super::{
    Action, App, BrowsingAction, Command, Dialog, HELP_PAGES, HandSolvingAction, HelpSection, Item, Lesson, Mode,
    Overlay, Page, Picker, Requirement, Scope, commands,
};

impl App {
    /// The commands that this editor has.
    pub fn commands(&self) -> impl Iterator<Item = &'static Command> {
        let allowed = commands().filter(|command| self.lesson().is_none_or(|lesson| lesson.allows(&command.action)));
        allowed.filter(|command| match command.requirement {
            Requirement::Nothing => true,
            Requirement::LocalMachine => !self.settings.restricted,
            Requirement::SomewhereToKeepWork => !self.settings.restricted || self.seat.is_some(),
            Requirement::Console => self.console.is_some(),
            Requirement::Seat => self.seat.is_some(),
        })
    }

    pub(super) fn is_in(&self, scope: Scope) -> bool {
        match scope {
            Scope::Anywhere => true,
            Scope::Under(overlay) => self.overlay() == Some(overlay),
            Scope::Students => matches!(self.overlay(), Some(Overlay::Roster | Overlay::Watching)),
            Scope::Banner => self.seat.as_ref().is_some_and(|seat| !seat.banner().is_empty()),
            _ if self.overlay().is_some() => false,
            Scope::Selecting => self.workspace.mode() == Mode::Selecting,
            Scope::Selected => self.workspace.selection.is_active() && self.is_in(Scope::On(Page::Grid)),
            Scope::SelectedForRule => {
                self.is_in(Scope::Selected) && self.is_in(Scope::RuleEditing) && !self.workspace.is_by_hand()
            }
            Scope::RuleEditing => self.is_in(Scope::OwnSudoku) || self.lesson().is_some_and(Lesson::wants_rule),
            Scope::Lesson => self.lesson().is_some(),
            Scope::Solving => self.homework.is_solving(),
            Scope::Reviewing => self.homework.is_reviewing(),
            Scope::Homework => self.homework.open().is_some(),
            Scope::Mending => self.workspace.mode() == Mode::Mending,
            Scope::ByHand => self.workspace.is_by_hand() && self.workspace.page() == Page::Grid,
            Scope::On(Page::Tableau) => {
                self.is_in(Scope::OwnTableau)
                    || self.is_in(Scope::Solving)
                    || self.lesson().is_some_and(Lesson::wants_moves)
            }
            Scope::On(page) => self.workspace.page() == page && self.is_in(Scope::Sudoku),
            Scope::OwnTableau => self.workspace.page() == Page::Tableau && self.own_workspace.is_none(),
            Scope::OwnSudoku => self.is_in(Scope::Sudoku) && self.lesson().is_none(),
            Scope::Sudoku => {
                self.workspace.page() != Page::Tableau && self.lesson().is_none_or(|it| it.typed().is_none())
            }
            Scope::Workspace => true,
        }
    }

    pub(super) fn command_of(&self, key: Key) -> Option<&'static Command> {
        if matches!(key, Char(letter) if self.types_value(letter)) {
            return None;
        }
        let bound = self.commands().filter(|command| command.keys.contains(&key) && self.is_in(command.scope));
        bound.min_by_key(|command| command.scope)
    }

    /// The key that performs an action right now.
    pub fn key_of(&self, command: &Command) -> Option<Key> {
        command.keys.iter().copied().find(|&key| self.command_of(key) == Some(command))
    }

    /// Whether the menu can take the user to a command.
    pub(super) fn can_reach(&self, command: &Command) -> bool {
        command.section != HelpSection::Unlisted
            && match command.scope {
                Scope::On(Page::Tableau) => self.is_in(command.scope),
                Scope::On(_) => self.is_in(Scope::Sudoku),
                Scope::ByHand => self.is_in(Scope::OwnSudoku),
                scope => self.is_in(scope),
            }
    }

    /// The help has one more page in a class and in a lesson, and opens at the page that fits the screen.
    pub(super) fn open_help(&mut self) {
        let pages = HELP_PAGES - usize::from(!self.commands().any(|command| command.section == HelpSection::Class));
        if self.lesson().is_some() && self.overlay().is_none() {
            return self.dialog = Some(Dialog::Help { page: 0, pages: pages + 1 });
        }
        let page = match self.workspace.page() {
            _ if self.overlay().is_some() || self.homework.open().is_some() => HELP_PAGES - 1,
            Page::Tableau => HELP_PAGES - 2,
            _ => 0,
        };
        self.dialog = Some(Dialog::Help { page, pages });
    }

    pub(super) fn open_menu(&mut self) {
        let commands = self.commands().filter(|command| self.can_reach(command) && command.action != Action::Menu);
        let items = commands.map(|command| {
            let key = self.key_of(command).map_or(String::new(), |key| key.to_string());
            Item::new(command.name, key, Action::Run(command)).found_by(command.search_words)
        });
        self.dialog = Some(Dialog::Picker(Picker::new("Commands", items)));
    }

    /// Goes to where a command works, and performs it.
    pub(super) fn run_from_menu(&mut self, command: &Command) {
        match command.scope {
            Scope::On(page) => self.workspace.focus.show(page),
            Scope::ByHand if self.workspace.is_by_hand() => self.workspace.focus.show(Page::Grid),
            Scope::ByHand => self.perform(Action::HandSolving(HandSolvingAction::Toggle)),
            _ => {}
        }
        if self.is_in(command.scope) {
            self.perform(self.action_of(command));
        }
    }

    /// A command's own action, unless that would show a solution to someone who works by hand.
    pub(super) fn action_of(&self, command: &Command) -> Action {
        let is_by_hand = self.workspace.is_by_hand();
        match &command.action {
            _ if is_by_hand && command.is_spoiler => Action::HandSolving(HandSolvingAction::RefuseSpoiler),
            Action::Browsing(BrowsingAction::Solve) if is_by_hand => Action::HandSolving(HandSolvingAction::AskToSolve),
            action => action.clone(),
        }
    }
}
