//! Everything that a user can ask for. Keys, clicks and the menu become one of these first.

use std::path::PathBuf;

use super::{
    App, BrowsingAction, Command, Dialog, Effect, EntryAction, HandAction, ModelAction, Page, Prompt, Save,
    SettingAction, Work, hand,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Entry(EntryAction),
    Browsing(BrowsingAction),
    Setting(SettingAction),
    Hand(HandAction),
    Model(ModelAction),

    /// By rows and columns.
    Move(isize, isize),

    Stop,

    NextView,
    PreviousView,
    Flip,
    NextDigit,
    PreviousDigit,

    Puzzles,
    Open,
    Resume,
    Save,
    SaveSolutions,
    Copy,
    ShowText,

    Lesson,
    Answer,
    NextStep,
    PreviousStep,

    // What dialogs lead to.
    Run(&'static Command),
    Collected(usize),
    Example(usize),
    ResumeKept(usize),
    OpenPath(PathBuf),
    SaveAs(PathBuf),
    SaveSolutionsAs(PathBuf),
    Overwrite(Save),
    KeepFile,

    Menu,
    Help,
    Redraw,
    Suspend,
    Quit,
}

impl App {
    /// Does what the user asked for.
    pub(super) fn perform(&mut self, action: Action) {
        if !matches!(action, Action::Entry(EntryAction::Type(_) | EntryAction::EraseBack)) {
            self.desk.entry.interrupt();
        }
        if !matches!(action, Action::Move(..) | Action::Answer) {
            self.drop_lesson_feedback();
        }
        self.dispatch(action);
    }

    pub(super) fn dispatch(&mut self, action: Action) {
        match action {
            Action::Entry(action) => {
                match hand::in_place_of(&action, self.desk.page()).filter(|_| self.desk.hand.is_on()) {
                    Some(action) => self.dispatch(Action::Hand(action)),
                    None => self.call(|app, cx| app.desk.entry.perform(action, cx)),
                }
            }
            Action::Setting(action) => {
                self.call(|app, cx| app.desk.setting.perform(action, app.desk.plan().cloned(), cx))
            }
            Action::Hand(action) => self.call(|app, cx| app.desk.hand.perform(action, cx)),
            Action::Browsing(action) => self.call(|app, cx| app.desk.browsing.perform(action, cx)),
            Action::Model(action) => {
                self.call(|app, cx| app.desk.model.perform(action, app.desk.browsing.browse(), cx))
            }
            Action::Move(down, right) if self.desk.page() == Page::Steps => {
                self.dispatch(Action::Model(ModelAction::MoveStep(down + right)))
            }
            Action::Move(down, right) => self.desk.move_by(down, right),

            Action::Stop => self.stop(),

            Action::NextView => self.desk.step_view(1),
            Action::PreviousView => self.desk.step_view(-1),
            Action::Flip => self.desk.focus.flip(),
            Action::NextDigit => self.desk.step_digit(1),
            Action::PreviousDigit => self.desk.step_digit(-1),

            Action::Puzzles => self.offer_puzzles(),
            Action::Open => {
                self.dialog = Some(Dialog::Prompt(Prompt::new(
                    "Open",
                    "A file or a folder. Enter alone lists this folder.",
                    |text| Action::OpenPath(if text.is_empty() { "." } else { text }.into()),
                )))
            }
            Action::Resume => self.offer_kept(),
            Action::Save => {
                self.dialog = Some(Dialog::Prompt(Prompt::new(
                    "Save the puzzle as",
                    "A drawn grid, unless it ends in .sdm, .sdk, .csv or .svg.",
                    |text| Action::SaveAs(text.into()),
                )))
            }
            Action::SaveSolutions => self.ask_to_save_solutions(),
            Action::Copy => self.copy(),
            Action::ShowText => self.show_text(),

            Action::Lesson => self.toggle_lesson(),
            Action::Answer => self.answer(),
            Action::NextStep => self.step_lesson(1),
            Action::PreviousStep => self.step_lesson(-1),

            Action::Run(command) => self.run_command(command),
            Action::Collected(index) => {
                self.collection.get(index).cloned().into_iter().for_each(|it| self.load_puzzle(&it))
            }
            Action::Example(index) => {
                super::menus::examples().nth(index).into_iter().for_each(|it| self.load(Work::new(it.grid, it.symbols)))
            }
            Action::ResumeKept(index) => self.resume(index),
            Action::OpenPath(path) => self.effects.push(Effect::Open(path)),
            Action::SaveAs(path) | Action::SaveSolutionsAs(path) if path.as_os_str().is_empty() => {}
            Action::SaveAs(path) => self.save_puzzle(path),
            Action::SaveSolutionsAs(path) => self.save_solutions(path),
            Action::Overwrite(save) => self.effects.push(Effect::Save(Save { overwrite: true, ..save })),
            Action::KeepFile => self.say("Not saved."),

            Action::Menu => self.offer_commands(),
            Action::Help => self.dialog = Some(Dialog::Help(0)),
            Action::Redraw => self.effects.push(Effect::Redraw),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Quit => self.effects.push(Effect::Quit),
        }
    }
}
