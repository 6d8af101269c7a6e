//! What a command is: an action with its keys, where they work, and its words. Each activity lists its own.

use super::{Action, Key, Overlay, Page};

/// Where a command's keys work. A key in an earlier scope hides the same key in a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Scope {
    Under(Overlay),
    /// On the roster, and while watching.
    Students,
    /// While the teacher's message is up.
    Banner,
    /// In the Grid view: while the arrows leave the selection alone, while it could get a rule, and while there is one.
    Selecting,
    SelectedForRule,
    Selected,
    /// While a student makes the moves of a homework, while the teacher steps through them, and whenever one is open.
    Solving,
    Reviewing,
    Homework,
    Lesson,
    /// While repairs are on show.
    Mending,
    /// In the Grid view, while working by hand.
    ByHand,
    On(Page),
    /// On the user's own tableau.
    OwnTableau,
    /// On the user's own Sudoku, and in the step of the course that adds a rule.
    RuleEditing,
    /// On the user's own Sudoku.
    OwnSudoku,
    /// On any Sudoku, unless the lesson waits for a prediction that its views would give away.
    Sudoku,
    /// Unless an overlay hides the workspace.
    Workspace,
    Anywhere,
}

#[cfg(test)]
impl Scope {
    /// Whether it is in force on every page, so that it has no business hiding a key.
    pub fn is_general(self) -> bool {
        self >= Self::OwnSudoku
    }
}

/// What a command needs of the way in which the editor was started. Without it, the command does not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Requirement {
    Nothing,
    /// The user's own machine, with its files and its shell: not restricted mode.
    LocalMachine,
    /// That, or a seat.
    SomewhereToKeepWork,
    Seat,
    Console,
}

/// A heading of the help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HelpSection {
    Editing,
    Shifting,
    Solutions,
    Model,
    Authoring,
    Selecting,
    Rules,
    HandSolving,
    Puzzles,
    Lesson,
    Tableau,
    Table,
    Class,
    Program,
    Look,
    /// Movement: the help sums it up in a line, and the menu leaves it out.
    Unlisted,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Command {
    pub action: Action,
    pub keys: &'static [Key],
    pub scope: Scope,
    pub requirement: Requirement,
    pub section: HelpSection,
    /// For the footer.
    pub word: &'static str,
    /// For the menu and the help.
    pub name: &'static str,
    /// Other words by which the menu finds it.
    pub(super) search_words: &'static str,
    /// It would show a solution, which a slip of the finger must not do to someone working by hand.
    pub(super) is_spoiler: bool,
}

impl Command {
    pub(super) const fn spoiler(mut self) -> Self {
        self.is_spoiler = true;
        self
    }

    pub(super) const fn also(mut self, words: &'static str) -> Self {
        self.search_words = words;
        self
    }

    pub(super) const fn needs(mut self, requirement: Requirement) -> Self {
        self.requirement = requirement;
        self
    }

    /// The same command, under another heading of the help.
    pub(super) const fn under(mut self, section: HelpSection) -> Self {
        self.section = section;
        self
    }
}

pub(super) const fn command(
    section: HelpSection,
    scope: Scope,
    keys: &'static [Key],
    action: Action,
    word: &'static str,
    name: &'static str,
) -> Command {
    Command {
        action,
        keys,
        scope,
        requirement: Requirement::Nothing,
        section,
        word,
        name,
        search_words: "",
        is_spoiler: false,
    }
}

/// A command that the footer offers.
pub(crate) struct FooterEntry {
    pub action: Action,
    /// In place of the command's own word.
    pub word: Option<&'static str>,
}

impl From<Action> for FooterEntry {
    fn from(action: Action) -> Self {
        Self { action, word: None }
    }
}

/// The commands that apply now, most useful first.
#[derive(Default)]
pub(super) struct Footer {
    pub entries: Vec<FooterEntry>,
}

impl Footer {
    pub fn add<const N: usize>(&mut self, actions: [Action; N]) {
        self.entries.extend(actions.map(FooterEntry::from));
    }

    pub fn add_as(&mut self, action: Action, word: &'static str) {
        self.entries.push(FooterEntry { action, word: Some(word) });
    }
}
