//! Hands each action to the activity that owns it.

use super::{
    Action, App, Context, Effect, HandSolvingAction, ModelAction, Navigation, Page, SeatAction, TableauAction,
    hand_solving,
};

impl App {
    /// Lets an activity act, and then applies what it has requested.
    pub(super) fn perform(&mut self, action: Action) {
        let mut cx = self.context();
        let action = self.meaning_here(action);
        let workspace = &mut self.workspace;
        let is_on_tableau = matches!(action, Action::Tableau(_));

        match action {
            Action::Clue(action) => workspace.clue_entry.perform(action, &mut cx),
            Action::Browsing(action) => workspace.browsing.perform(action, &mut cx),
            Action::Authoring(action) => {
                let plan = workspace.plan().cloned();
                workspace.authoring.perform(action, plan, &mut cx);
            }
            Action::Rules(action) => workspace.rule_editor.perform(action, &mut cx),
            Action::ToggleLive => workspace.live.toggle(workspace.is_counting_live(), &mut cx),
            Action::HandSolving(action) => workspace.hand_solving.perform(action, &mut cx),
            Action::Model(action) => workspace.model.perform(action, workspace.browsing.asked_for(), &mut cx),
            Action::Files(action) => self.files.perform(action, workspace, &mut cx),
            Action::Tableau(action) => workspace.tableau.perform(action, &mut cx),
            Action::Lesson(action) => self.course.perform(action, workspace, &mut cx),
            Action::Homework(action) => self.homework.perform(action, &workspace.tableau, &mut cx),
            Action::Seat(action) => self.perform_in_seat(action, &mut cx),
            Action::Console(action) => {
                if let Some(console) = &mut self.console {
                    console.perform(
                        action,
                        self.own_workspace.as_ref().unwrap_or(workspace),
                        self.files.handouts(),
                        &mut cx,
                    );
                }
            }
            Action::Navigate(navigation) => workspace.navigate_with_selection(navigation),
            Action::Selection(action) => workspace.change_selection(action),

            Action::Run(command) => self.run_from_menu(command),
            Action::Stop => self.stop(),
            Action::Menu => self.open_menu(),
            Action::Help => self.open_help(),
            Action::Redraw => self.effects.push(Effect::Redraw),
            Action::SwitchLook(change) => self.effects.push(Effect::SwitchLook(change)),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Quit => self.effects.push(Effect::Quit),
        }
        self.apply_requests(cx);
        if is_on_tableau {
            let mut cx = self.context();
            self.homework.watch_tableau(&mut self.workspace.tableau, &mut cx);
            self.apply_requests(cx);
        }
    }

    /// Some actions mean another while the clues are locked, or on a page that has a cursor of its own.
    fn meaning_here(&self, action: Action) -> Action {
        let page = self.workspace.page();
        let are_clues_locked = self.workspace.is_by_hand();
        match action {
            Action::Clue(edit) if are_clues_locked => {
                hand_solving::in_place_of(&edit, page).map_or(Action::Clue(edit), Action::HandSolving)
            }
            Action::Rules(_) if are_clues_locked => Action::HandSolving(HandSolvingAction::RefuseClueEdit),
            Action::Navigate(Navigation::Move(down, right)) if page == Page::BranchTree && !are_clues_locked => {
                Action::Model(ModelAction::MoveInTree(down, right))
            }
            Action::Navigate(Navigation::StepDigit(by)) if page == Page::BranchTree => {
                Action::Model(ModelAction::StepSplitCell(by))
            }
            Action::Navigate(Navigation::Move(down, right)) if matches!(page, Page::Steps | Page::Partition) => {
                Action::Model(ModelAction::MoveStep(down + right))
            }
            Action::Navigate(Navigation::Move(down, right)) if page == Page::Tableau => {
                Action::Tableau(TableauAction::Move(down, right))
            }
            action => action,
        }
    }

    fn perform_in_seat(&mut self, action: SeatAction, cx: &mut Context) {
        let is_mid_step = self.lesson().is_some_and(|lesson| lesson.wants_moves() || self.workspace.can_undo());
        if let Some(seat) = &mut self.seat {
            seat.perform(action, is_mid_step, cx);
        }
    }
}
