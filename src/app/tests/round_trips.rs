//! One property for every way in which a puzzle or a table travels: it arrives whole, or the user is told by name what
//! was refused or left out. `tests/program/round_trips.rs` takes the same ways through the real program.

use std::sync::Arc;

use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::app::{Action, Arrival, Effect, Event, FilesAction, Key, TableauAction};
use crate::format::{self, Collection, Document, Options};
use crate::solver::Problem;
use crate::storage::{self, Opened, Saved, Storable};
use crate::tableau::{StartRule, Table, TableWork};
use crate::testing::{Editor, described_puzzles, named_tables, seeded};
use crate::user_data::Work;
use crate::worker::framing::{self, Inbox};

/// What came out at the far end, and what the user was told on the way.
struct Outcome {
    /// `None` after a refusal.
    arrived: Option<Document>,
    message: String,
}

impl Outcome {
    fn of_text(text: &str, message: String) -> Self {
        let read = format::read_one(text, Options::default()).unwrap_or_else(|error| panic!("{error}:\n{text}"));
        Self { arrived: Some(read), message }
    }

    fn of_work(work: &Work) -> Self {
        Self { arrived: Some(work.document()), message: String::new() }
    }

    /// The parts that did not arrive, and that the message does not name.
    fn silent_losses(&self, sent: &Document) -> Vec<&'static str> {
        let Some(arrived) = &self.arrived else {
            let rules = sent.puzzle.rules();
            let is_named = !rules.is_empty() && self.message.contains(&rules.names());
            return if is_named { Vec::new() } else { vec!["all of it"] };
        };
        assert_eq!(arrived.puzzle, sent.puzzle);
        let named = self.message.split_once("without its").map_or("", |(_, named)| named);
        let parts = [
            ("symbols", arrived.symbols == sent.symbols),
            ("title", arrived.metadata.title == sent.metadata.title),
            ("author", arrived.metadata.author == sent.metadata.author),
            ("prose", arrived.metadata.prose == sent.metadata.prose),
            ("drawings", arrived.metadata.drawings == sent.metadata.drawings),
        ];
        parts.into_iter().filter(|&(part, is_whole)| !is_whole && !named.contains(part)).map(|(part, _)| part).collect()
    }
}

/// As the command line opens it, which is also how sshd's ForceCommand does.
fn open(mut editor: Editor, document: &Document) -> Editor {
    let collection = Collection { puzzles: vec![document.clone()], ..Collection::default() };
    editor.send(Event::Opened(Opened::Puzzles("a file".into(), collection)));
    editor
}

fn notice(editor: &Editor) -> String {
    editor.app.notice.as_ref().map_or(String::new(), |notice| notice.text.clone())
}

/// The text of the file, unless saving was refused.
fn save(editor: &mut Editor, name: &str) -> Option<String> {
    editor.key(Key::Ctrl('s')).press(name).press("\n");
    let Effect::Save(save) = editor.effects.pop()? else { return None };
    editor.send(Event::Saved(save.clone(), Saved::Written));
    Some(save.text)
}

fn through_a_file(document: &Document, name: &str) -> Outcome {
    let mut editor = open(Editor::new(), document);
    match save(&mut editor, name) {
        Some(text) => Outcome::of_text(&text, notice(&editor)),
        None => Outcome { arrived: None, message: notice(&editor) },
    }
}

fn through_the_clipboard(document: &Document, action: FilesAction) -> Outcome {
    let mut editor = open(Editor::new(), document);
    editor.size = (200, 100);
    let Some(Effect::Copy(text)) = editor.send(Event::Perform(Action::Files(action))).effects.pop() else {
        panic!("{}", editor.screen())
    };
    Outcome::of_text(&text, editor.screen())
}

fn through_quitting(document: &Document) -> Outcome {
    let left = open(Editor::new(), document).app.work_to_take_away();
    let (heading, text) = left.split_once('\n').unwrap();
    Outcome::of_text(text, heading.into())
}

fn through_the_worker<T: Serialize + DeserializeOwned>(message: &T) -> T {
    let mut bytes = Vec::new();
    framing::write(&mut bytes, message).unwrap();
    let mut inbox = Inbox::default();
    inbox.push(&bytes);
    inbox.take().unwrap().unwrap()
}

/// The student's editor at their next visit.
fn through_a_seat(student: &Editor) -> Editor {
    let stored = storage::pack_seat_work(&student.app.seat_work()).unwrap();
    Editor::seated(Arrival::Back, student.app.progress(), storage::unpack_seat_work(&stored).unwrap())
}

/// The editor of a student who has opened what the teacher has on screen.
fn through_a_handout(mut teacher: Editor) -> Editor {
    let Some(Effect::HandOut(handout)) = teacher.key(Key::Ctrl('o')).press("y").effects.pop() else {
        panic!("{}", teacher.screen())
    };
    let handout = storage::unpack_handout(None, &storage::pack_handout(&handout)).unwrap();
    let mut student = Editor::in_new_seat();
    student.send(Event::HandedOut(handout)).key(Key::Ctrl('o'));
    student
}

fn teachers_own_editor() -> Editor {
    let mut teacher = Editor::teaching();
    teacher.key(Key::Ctrl('k'));
    teacher
}

fn through_the_teachers_list(document: &Document) -> Outcome {
    let sent = Work::decode(&Work::from(document).encode()).unwrap();
    let mut student = Editor::in_new_seat();
    student.app.files.list_puzzles(vec![sent.document()]);
    student.send(Event::Perform(Action::Files(FilesAction::OfferPuzzles))).key(Key::Enter);
    Outcome::of_work(student.app.own_work())
}

fn with_table(mut editor: Editor, table: &Table) -> Editor {
    let sheet = TableWork::new(table.clone(), StartRule::default());
    editor.send(Event::Perform(Action::Tableau(TableauAction::Load(sheet, String::new()))));
    editor
}

fn table_of(editor: &Editor) -> Table {
    Arc::unwrap_or_clone(editor.app.own_workspace().tableau.sheet().table.clone())
}

fn read_table(text: &str) -> Table {
    format::read_table(text.as_bytes()).unwrap_or_else(|error| panic!("{error}:\n{text}")).table
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_puzzle_arrives_whole_or_its_loss_is_named(document in described_puzzles()) {
        let kept = Work::decode(&Work::from(&document).encode()).unwrap();
        let mut outcomes = vec![
            ("the clipboard", through_the_clipboard(&document, FilesAction::Copy)),
            ("a link", through_the_clipboard(&document, FilesAction::CopyLink)),
            ("quitting", through_quitting(&document)),
            ("kept work", Outcome::of_work(&kept)),
            ("a seat", Outcome::of_work(through_a_seat(&open(Editor::in_new_seat(), &document)).app.own_work())),
            ("a hand-out", Outcome::of_work(through_a_handout(open(teachers_own_editor(), &document)).app.own_work())),
            ("the teacher's list", through_the_teachers_list(&document)),
        ];
        for name in ["p", "p.txt", "p.sdm", "p.sdk", "p.csv", "p.json", "p.link"] {
            outcomes.push((name, through_a_file(&document, name)));
        }
        for (way, outcome) in outcomes {
            let lost = outcome.silent_losses(&document);
            prop_assert!(lost.is_empty(), "through {way}, {lost:?} went missing: {:?}", outcome.arrived);
        }
        let problem = Problem::new(document.puzzle, true);
        prop_assert_eq!(through_the_worker(&problem), problem);
    }

    #[test]
    fn a_table_arrives_whole(table in named_tables()) {
        let mut editor = with_table(Editor::new(), &table);
        let saved = save(&mut editor, "t.csv").unwrap();
        let left = editor.app.work_to_take_away();
        let kept = TableWork::decode(&editor.app.workspace.tableau.sheet().encode()).unwrap();
        let outcomes = [
            ("a file", read_table(&saved)),
            ("a paste", table_of(with_table(Editor::new(), &Table::blank(1, 1)).send(Event::Paste(saved)))),
            ("quitting", read_table(left.strip_prefix("Your table:\n").unwrap())),
            ("kept work", Arc::unwrap_or_clone(kept.table)),
            ("the worker", through_the_worker(&table)),
            ("a seat", table_of(&through_a_seat(&with_table(Editor::in_new_seat(), &table)))),
            ("a hand-out", table_of(&through_a_handout(with_table(teachers_own_editor(), &table)))),
        ];
        for (way, arrived) in outcomes {
            prop_assert_eq!(&arrived, &table, "through {}", way);
        }
    }
}
