//! The keys of the tableau, and which of them the footer offers.

use std::path::PathBuf;

use super::{TablePosition, Tableau};
use crate::app::Key::{self, Char, Ctrl};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, Page, Requirement, Scope};
use crate::format::ModelFormat;
use crate::tableau::{Move, Stage, TableWork};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TableauAction {
    Show,
    Move(isize, isize),
    Select(TablePosition),
    /// Takes what has been typed: as an edit or, by hand, as an answer.
    Submit,
    NextPosition,
    Rename(String),
    AskSize,
    Resize(String),
    AskNew,
    New(String),
    Undo,
    Redo,
    ToggleSense,

    Step,
    Back,
    Finish,
    NextRule,
    SwitchSign,
    ToggleHand,
    Play(Move),
    Alternative,
    NextView,

    OfferExamples,
    OfSudoku,
    /// With a message, unless that is empty.
    Load(TableWork, String),
    /// For the course: by hand, and with no way back to another table.
    Practise(TableWork),
    /// Loads it, and sets aside what was there.
    TakeHandout(TableWork),
    /// What a seat held, where undo ends.
    Restore(TableWork),
    AskToOpen,
    AskToSave,
    Save(PathBuf),
    AskToExport(ModelFormat),
    Export(ModelFormat, PathBuf),
    OfferKept,
    Resume(usize),
}

const fn tableau(
    scope: Scope,
    keys: &'static [Key],
    action: TableauAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::Tableau, scope, keys, Action::Tableau(action), word, name)
}

#[rustfmt::skip]
pub(in crate::app) const COMMANDS: &[Command] = {
    use Requirement::{SomewhereToKeepWork, LocalMachine};
    use Scope::{On, OwnSudoku, OwnTableau};
    use TableauAction as A;
    &[
        tableau(OwnSudoku, &[Ctrl('t')], A::Show, "tableau", "Open the shipping tableau"),
        tableau(OwnSudoku, &[], A::OfSudoku, "", "This Sudoku as a tableau"),
        tableau(OwnTableau, &[Char('n'), Char(' ')], A::Step, "step", "Next step of the method"),
        tableau(OwnTableau, &[Char('p')], A::Back, "back", "Take a step back"),
        tableau(OwnTableau, &[Char('s')], A::Finish, "solve", "Go on to the optimum"),
        tableau(OwnTableau, &[Char('r')], A::NextRule, "start rule", "Change the starting rule"),
        tableau(OwnTableau, &[Char('w')], A::ToggleHand, "by hand", "Do the steps by hand"),
        tableau(On(Page::Tableau), &[Char('d')], A::Play(Move::Stop), "it is optimal", "By hand: it is optimal"),
        tableau(OwnTableau, &[Char('a')], A::Alternative, "other plan", "Another optimal plan"),
        tableau(OwnTableau, &[Char('v')], A::NextView, "ranges", "Ranges, and one more unit").also("sensitivity marginal shadow prices"),
        tableau(OwnTableau, &[], A::SwitchSign, "", "Sign: c-u-v, or u+v-c").also("reduced cost convention"),
        tableau(OwnTableau, &[Key::Enter], A::Submit, "check", "Take the number, or rename").under(HelpSection::Table),
        tableau(OwnTableau, &[Key::Tab], A::NextPosition, "", "Take it, and move on").under(HelpSection::Table),
        tableau(OwnTableau, &[Char('x')], A::ToggleSense, "", "Maximise, or minimise").under(HelpSection::Table),
        tableau(OwnTableau, &[Char('u'), Ctrl('u')], A::Undo, "undo", "Undo in the table").under(HelpSection::Table),
        tableau(OwnTableau, &[Ctrl('r')], A::Redo, "redo", "Redo in the table").under(HelpSection::Table),
        tableau(OwnTableau, &[Char('e')], A::OfferExamples, "examples", "Example tables").under(HelpSection::Table),
        tableau(OwnTableau, &[Ctrl('n')], A::AskNew, "new", "New empty table").under(HelpSection::Table),
        tableau(OwnTableau, &[Char('g')], A::AskSize, "size", "Add or cut rows, columns").under(HelpSection::Table),
        tableau(OwnTableau, &[Char('o')], A::AskToOpen, "open", "Open a table").under(HelpSection::Table).needs(LocalMachine),
        tableau(OwnTableau, &[Ctrl('s')], A::AskToSave, "save", "Save the table as CSV").under(HelpSection::Table).needs(LocalMachine),
        tableau(OwnTableau, &[], A::AskToExport(ModelFormat::Lp), "", "Export the table as LP").under(HelpSection::Table).needs(LocalMachine),
        tableau(OwnTableau, &[], A::AskToExport(ModelFormat::Mps), "", "Export the table as MPS").under(HelpSection::Table).needs(LocalMachine),
        tableau(OwnTableau, &[Char('z')], A::OfferKept, "resume", "Resume an earlier table").under(HelpSection::Table).needs(SomewhereToKeepWork),
    ]
};

impl Tableau {
    pub(in crate::app) fn fill_footer(&self, footer: &mut Footer) {
        use TableauAction as A;
        let stage = self.simplex.stage();
        if self.simplex.is_solved() && !self.sheet.is_blank() {
            footer.add_as(Action::Tableau(A::NextView), self.cell_view.next().word());
        }
        let actions = match stage {
            _ if self.sheet.is_blank() => vec![A::OfferExamples, A::AskToOpen, A::AskSize],
            Stage::Optimal => self
                .other_plans()
                .next()
                .map(|_| A::Alternative)
                .into_iter()
                .chain([A::Back, A::NextRule, A::OfferExamples])
                .collect(),
            Stage::Choosing if self.is_by_hand => vec![A::Submit, A::Play(Move::Stop)],
            _ if self.is_by_hand => vec![A::Submit],
            _ if self.sheet.moves.is_empty() => vec![A::Step, A::Finish, A::NextRule, A::ToggleHand],
            _ => vec![A::Step, A::Back, A::Finish, A::ToggleHand],
        };
        actions.into_iter().for_each(|action| footer.add([Action::Tableau(action)]));
        if self.is_by_hand && stage != Stage::Optimal {
            footer.add_as(Action::Tableau(A::Step), "show me");
            footer.add_as(Action::Tableau(A::ToggleHand), "watch");
        }
        if self.history.can_undo() {
            footer.add([Action::Tableau(A::Undo)]);
        }
    }
}
