//! Everything that a user can ask for. Keys, clicks and the menu become one of these first.

use std::path::PathBuf;

use super::{Activity, App, BrowsingAction, Command, Dialog, Effect, EntryAction, Prompt, Save, Scope, Work};
use crate::analysis::Recipe;
use crate::puzzle::{Digit, Rule};
use crate::transport::{Change, Formulation};
use crate::worker::Job;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Entry(EntryAction),
    Browsing(BrowsingAction),

    /// By rows and columns.
    Move(isize, isize),

    Stop,

    NextView,
    PreviousView,
    Flip,
    NextDigit,
    PreviousDigit,
    Pin,
    Ban,
    ClearPins,
    NextFamily,
    SolvePrinted,
    ToggleRule(Rule),
    SolveRelaxation,
    SolveFull,
    ShowStep,

    Repair,
    NextRepair,
    PreviousRepair,
    DropClues,
    PossibleValues,
    MakeUnique,
    SpareClues,
    Generate,

    Hand,
    Pencil,
    Check,
    Hint,
    ClearEntries,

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
    GenerateBy(Recipe),
    OpenPath(PathBuf),
    SaveAs(PathBuf),
    SaveSolutionsAs(PathBuf),
    Overwrite(Save),
    KeepFile,
    PinDigit(Digit),
    BanDigit(Digit),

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
        let shape = self.desk.shape();
        match action {
            Action::Entry(EntryAction::Type(digit)) if self.desk.hand => self.enter_by_hand(digit),
            Action::Entry(EntryAction::Erase | EntryAction::EraseBack) if self.is_in(Scope::Hand) => {
                self.enter_by_hand(None)
            }
            Action::Entry(EntryAction::Clear) if self.desk.hand => self.clear_entries(),
            Action::Entry(action) => self.call(|app, cx| app.desk.entry.perform(action, cx)),
            Action::Browsing(action) => self.call(|app, cx| app.desk.browsing.perform(action, cx)),
            Action::Move(down, right) => self.desk.move_by(down, right),

            Action::Stop => self.stop(),

            Action::NextView => self.desk.step_view(1),
            Action::PreviousView => self.desk.step_view(-1),
            Action::Flip => self.desk.focus.flip(),
            Action::NextDigit => self.desk.step_digit(1),
            Action::PreviousDigit => self.desk.step_digit(-1),
            Action::Pin => self.choose_route(Change::Pin),
            Action::Ban => self.choose_route(Change::Ban),
            Action::ClearPins => self.clear_pins(),
            Action::NextFamily => self.desk.next_family(),
            Action::SolvePrinted => self.solve_formulation(Formulation::printed()),
            Action::ToggleRule(rule) => self.toggle_rule(rule),
            Action::SolveRelaxation => self.solve_formulation(Formulation::relaxation(shape)),
            Action::SolveFull => self.solve_formulation(Formulation::full(shape)),
            Action::ShowStep => self.show_step(),

            Action::Repair => self.find_repairs(),
            Action::NextRepair => self.step_repair(1),
            Action::PreviousRepair => self.step_repair(-1),
            Action::DropClues => self.drop_clues(),
            Action::PossibleValues => self.find_possible_values(),
            Action::MakeUnique => self.make_unique(),
            Action::SpareClues => self.find_spare_clues(),
            Action::Generate => self.offer_recipes(),

            Action::Hand => self.toggle_hand(),
            Action::Pencil => self.desk.pencil = !self.desk.pencil,
            Action::Check => self.check_entries(),
            Action::Hint => self.ask_hint(),
            Action::ClearEntries => self.clear_entries(),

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
            Action::GenerateBy(recipe) => self.start(Activity::Setting, "Generating", Job::Generate(recipe)),
            Action::OpenPath(path) => self.effects.push(Effect::Open(path)),
            Action::SaveAs(path) | Action::SaveSolutionsAs(path) if path.as_os_str().is_empty() => {}
            Action::SaveAs(path) => self.save_puzzle(path),
            Action::SaveSolutionsAs(path) => self.save_solutions(path),
            Action::Overwrite(save) => self.effects.push(Effect::Save(Save { overwrite: true, ..save })),
            Action::KeepFile => self.say("Not saved."),
            Action::PinDigit(digit) => self.perturb_digit(digit, Change::Pin),
            Action::BanDigit(digit) => self.perturb_digit(digit, Change::Ban),

            Action::Menu => self.offer_commands(),
            Action::Help => self.dialog = Some(Dialog::Help(0)),
            Action::Redraw => self.effects.push(Effect::Redraw),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Quit => self.effects.push(Effect::Quit),
        }
    }
}
