//! Everything that a user can ask for. Each case goes to the activity that owns it.

use super::{
    App, AuthoringAction, BrowsingAction, ClueAction, Command, ConsoleAction, Effect, FilesAction, HandSolvingAction,
    LessonAction, ModelAction, Navigation, Page, RuleAction, SeatAction, TableauAction, hand_solving,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Clue(ClueAction),
    Browsing(BrowsingAction),
    Authoring(AuthoringAction),
    Rules(RuleAction),
    ToggleLive,
    HandSolving(HandSolvingAction),
    Model(ModelAction),
    Files(FilesAction),
    Tableau(TableauAction),
    Lesson(LessonAction),
    Seat(SeatAction),
    Console(ConsoleAction),
    Navigate(Navigation),

    /// Goes to where a command works, and performs it.
    Run(&'static Command),
    Stop,
    Menu,
    Help,
    Redraw,
    SwitchLook,
    Suspend,
    Quit,
}

impl App {
    /// Does what the user asked for.
    pub(super) fn perform(&mut self, action: Action) {
        if !matches!(action, Action::Clue(ClueAction::Type(_) | ClueAction::EraseBack)) {
            self.workspace.clue_entry.interrupt();
        }
        if !matches!(action, Action::Navigate(Navigation::Move(..)) | Action::Lesson(LessonAction::Answer)) {
            self.course.interrupt();
        }
        self.dispatch(action);
    }

    pub(super) fn dispatch(&mut self, action: Action) {
        match action {
            Action::Clue(action) => {
                match hand_solving::in_place_of(&action, self.workspace.page())
                    .filter(|_| self.workspace.hand_solving.is_on())
                {
                    Some(action) => self.dispatch(Action::HandSolving(action)),
                    None => self.call(|app, cx| app.workspace.clue_entry.perform(action, cx)),
                }
            }
            Action::Authoring(action) => {
                self.call(|app, cx| app.workspace.authoring.perform(action, app.workspace.plan().cloned(), cx))
            }
            Action::Rules(RuleAction::StartSelecting | RuleAction::OfferRemoval)
                if self.workspace.hand_solving.is_on() =>
            {
                self.dispatch(Action::HandSolving(HandSolvingAction::RefuseClueEdit))
            }
            Action::Rules(action) => self.call(|app, cx| app.workspace.rule_editor.perform(action, cx)),
            Action::ToggleLive => {
                let is_shown = self.workspace.is_live();
                self.call(|app, cx| app.workspace.live.toggle(is_shown, cx))
            }
            Action::HandSolving(action) => self.call(|app, cx| app.workspace.hand_solving.perform(action, cx)),
            Action::Browsing(action) => self.call(|app, cx| app.workspace.browsing.perform(action, cx)),
            Action::Model(action) => {
                self.call(|app, cx| app.workspace.model.perform(action, app.workspace.browsing.found(), cx))
            }
            Action::Files(action) => self.call(|app, cx| app.files.perform(action, &app.workspace, cx)),
            Action::Tableau(action) => {
                self.call(|app, cx| app.workspace.tableau.perform(action, cx));
                self.call(|app, cx| app.course.watch_tableau(&app.workspace.tableau, cx));
            }
            Action::Lesson(action) => self.call(|app, cx| app.course.perform(action, &app.workspace, cx)),
            Action::Console(action) => self
                .call(|app, cx| app.console.iter_mut().for_each(|it| it.perform(action.clone(), &app.workspace, cx))),
            Action::Seat(action) => {
                let is_mid_step = self.lesson().is_some_and(|lesson| lesson.wants_moves() || self.workspace.can_undo());
                self.call(|app, cx| app.seat.iter_mut().for_each(|it| it.perform(action.clone(), is_mid_step, cx)))
            }
            Action::Navigate(Navigation::Move(down, right)) if self.workspace.page() == Page::Steps => {
                self.dispatch(Action::Model(ModelAction::MoveStep(down + right)));
            }
            Action::Navigate(Navigation::Move(down, right)) if self.workspace.page() == Page::Tableau => {
                self.dispatch(Action::Tableau(TableauAction::Move(down, right)))
            }
            Action::Navigate(navigation) => self.workspace.navigate(navigation),

            Action::Run(command) => self.run_command(command),
            Action::Stop => self.stop(),
            Action::Menu => self.offer_commands(),
            Action::Help => self.show_help(),
            Action::Redraw => self.effects.push(Effect::Redraw),
            Action::SwitchLook => self.effects.push(Effect::SwitchLook),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Quit => self.effects.push(Effect::Quit),
        }
    }
}
