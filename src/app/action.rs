//! Everything that a user can ask for.

use super::{
    AuthoringAction, BrowsingAction, ClueAction, Command, ConsoleAction, CourseAction, FilesAction, HandSolvingAction,
    HomeworkAction, LookChange, ModelAction, Navigation, RuleAction, SeatAction, SelectionAction, TableauAction,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Clue(ClueAction),
    Browsing(BrowsingAction),
    Authoring(AuthoringAction),
    Rules(RuleAction),
    Selection(SelectionAction),
    ToggleLive,
    HandSolving(HandSolvingAction),
    Model(ModelAction),
    Files(FilesAction),
    Tableau(TableauAction),
    Lesson(CourseAction),
    Homework(HomeworkAction),
    Seat(SeatAction),
    Console(ConsoleAction),
    Navigate(Navigation),

    /// Goes to where a command works, and performs it.
    Run(&'static Command),
    Stop,
    Menu,
    Help,
    Redraw,
    SwitchLook(LookChange),
    Suspend,
    Quit,
}
