//! The one table of commands. It feeds key dispatch, the footer, the menu and the help.

use super::Key::{self, Char, Ctrl};
use super::picker::Item;
use super::{Action, App, Dialog, HandAction, Page, Picker, browsing, entry, files, hand, lesson, model, setting};

/// Where a command's keys work. A key in an earlier scope hides the same key in a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Scope {
    Lesson,
    /// While repairs are on show.
    Mending,
    /// In the Grid view, while working by hand.
    Hand,
    On(Page),
    /// Outside the lesson, and not in restricted mode.
    Files,
    /// Outside the lesson.
    Own,
    Anywhere,
}

#[cfg(test)]
impl Scope {
    /// Whether it is in force on every page, so that it has no business hiding a key.
    pub fn is_general(self) -> bool {
        self >= Self::Files
    }
}

/// A heading of the help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Editing,
    Solutions,
    Model,
    Setting,
    Hand,
    Puzzles,
    Lesson,
    Program,
    /// Movement: the help sums it up in a line, and the menu leaves it out.
    Unlisted,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Command {
    pub action: Action,
    pub keys: &'static [Key],
    pub scope: Scope,
    pub group: Group,
    /// For the footer.
    pub word: &'static str,
    /// For the menu and the help.
    pub name: &'static str,
    /// It would show a solution, which a slip of the finger must not do to someone working by hand.
    is_spoiler: bool,
}

impl Command {
    pub(super) const fn spoiler(mut self) -> Self {
        self.is_spoiler = true;
        self
    }

    /// The same command, under another heading of the help.
    pub(super) const fn under(mut self, group: Group) -> Self {
        self.group = group;
        self
    }
}

pub(super) const fn command(
    group: Group,
    scope: Scope,
    keys: &'static [Key],
    action: Action,
    word: &'static str,
    name: &'static str,
) -> Command {
    Command { action, keys, scope, group, word, name, is_spoiler: false }
}

const FAR: isize = 1 << 20;

#[rustfmt::skip]
const TABLE: &[&[Command]] = {
    use Action as A;
    use Group as G;
    use Scope::{Anywhere, Files};
    &[
        &[
            command(G::Unlisted, Anywhere, &[Key::Up, Char('k')], A::Move(-1, 0), "", ""),
            command(G::Unlisted, Anywhere, &[Key::Down, Char('j')], A::Move(1, 0), "", ""),
            command(G::Unlisted, Anywhere, &[Key::Left, Char('h')], A::Move(0, -1), "", ""),
            command(G::Unlisted, Anywhere, &[Key::Right, Char('l')], A::Move(0, 1), "", ""),
            command(G::Unlisted, Anywhere, &[Key::Home], A::Move(0, -FAR), "", ""),
            command(G::Unlisted, Anywhere, &[Key::End], A::Move(0, FAR), "", ""),
            command(G::Unlisted, Anywhere, &[Key::PageUp], A::Move(-10, 0), "", ""),
            command(G::Unlisted, Anywhere, &[Key::PageDown], A::Move(10, 0), "", ""),
        ],
        browsing::COMMANDS,
        &[command(G::Solutions, Anywhere, &[Key::Esc], A::Stop, "stop", "Stop the solver, or close")],
        entry::COMMANDS,
        &[
            command(G::Program, Anywhere, &[Char('m'), Char(':'), Char('/')], A::Menu, "menu", "Search all commands"),
            lesson::TOGGLE,
            command(G::Program, Anywhere, &[Char('?')], A::Help, "help", "Help"),
            command(G::Program, Anywhere, &[Ctrl('l')], A::Redraw, "redraw", "Redraw the screen"),
            command(G::Program, Files, &[Ctrl('z')], A::Suspend, "suspend", "Suspend"),
            command(G::Program, Anywhere, &[Char('q'), Ctrl('c')], A::Quit, "quit", "Quit"),
        ],
        files::COMMANDS,
        &[entry::NEW_GRID, setting::GENERATE, entry::SYMBOLS],
        setting::COMMANDS,
        hand::COMMANDS,
        &[
            command(G::Model, Anywhere, &[Key::Tab], A::NextView, "view", "Next view"),
            command(G::Model, Anywhere, &[Key::BackTab], A::PreviousView, "view", "Previous view"),
            command(G::Model, Anywhere, &[Char('v')], A::Flip, "", "Other page, or candidates"),
            command(G::Model, Anywhere, &[Char(']')], A::NextDigit, "digit", "Select the next digit"),
            command(G::Model, Anywhere, &[Char('[')], A::PreviousDigit, "digit", "Select the previous digit"),
        ],
        model::COMMANDS,
        lesson::COMMANDS,
    ]
};

/// Every command, in the order of the menu and the help.
pub(crate) fn commands() -> impl Iterator<Item = &'static Command> {
    TABLE.iter().copied().flatten()
}

impl App {
    pub(super) fn is_in(&self, scope: Scope) -> bool {
        match scope {
            Scope::Lesson => self.lesson().is_some(),
            Scope::Mending => self.desk.is_mending(),
            Scope::Hand => self.desk.is_by_hand(),
            Scope::On(page) => self.desk.page() == page,
            Scope::Files => self.lesson().is_none() && !self.settings.restricted,
            Scope::Own => self.lesson().is_none(),
            Scope::Anywhere => true,
        }
    }

    pub(super) fn command_of(&self, key: Key) -> Option<&'static Command> {
        let bound = commands().filter(|command| command.keys.contains(&key) && self.is_in(command.scope));
        bound.min_by_key(|command| command.scope)
    }

    /// The key that performs an action right now.
    pub fn key_of(&self, command: &Command) -> Option<Key> {
        command.keys.iter().copied().find(|&key| self.command_of(key) == Some(command))
    }

    /// Whether the menu can take the user to a command.
    pub(super) fn can_reach(&self, command: &Command) -> bool {
        command.group != Group::Unlisted
            && match command.scope {
                Scope::On(_) => true,
                Scope::Hand => self.lesson().is_none(),
                scope => self.is_in(scope),
            }
    }

    /// Whether the help lists a command: restricted mode has no files to speak of.
    pub fn lists(&self, command: &Command) -> bool {
        !(self.settings.restricted && command.scope == Scope::Files)
    }

    pub(super) fn offer_commands(&mut self) {
        let commands = commands().filter(|command| self.can_reach(command) && command.action != Action::Menu);
        let items = commands.map(|command| {
            let key = self.key_of(command).map_or(String::new(), |key| key.to_string());
            Item::new(command.name, key, Action::Run(command))
        });
        self.dialog = Some(Dialog::Picker(Picker::new("Commands", items)));
    }

    /// Goes to where a command works, and performs it.
    pub(super) fn run_command(&mut self, command: &Command) {
        match command.scope {
            Scope::On(page) => self.desk.focus.show(page),
            Scope::Hand if self.desk.hand.is_on() => self.desk.focus.show(Page::Grid),
            Scope::Hand => self.dispatch(Action::Hand(HandAction::Toggle)),
            _ => {}
        }
        if self.is_in(command.scope) {
            self.obey(command);
        }
    }

    pub(super) fn obey(&mut self, command: &Command) {
        if command.is_spoiler && self.desk.hand.is_on() {
            let capitals = if self.desk.shape().size() > 9 { "Values past 9 are capitals. " } else { "" };
            self.say(format!("{capitals}That key would show a solution. If you want one, press s."));
        } else {
            self.perform(command.action.clone());
        }
    }
}
