//! Pasting, the examples, saving and copying.

use std::collections::BTreeSet;

use test_support::puzzles::{SMALL, TWELVE, UNIQUE, empty};

use super::{FilesAction, examples};
use crate::app::{Action, Effect, Event, Key};
use crate::format::{self, Collection, Options};
use crate::parse;
use crate::puzzle::{Condition, RuleKind, Shape, Symbols};
use crate::storage::{KeptWork, Opened, Saved};
use crate::testing::{Editor, all_solutions, obeys, parsed};
use crate::user_data::Work;

#[test]
fn a_paste_is_one_undo_step() {
    let drawn = format::drawn(&parse(UNIQUE).unwrap(), Symbols::Digits).replace('\n', "\r");
    let mut editor = Editor::new();
    let typed = editor.press("12").clues();
    assert_eq!(editor.send(Event::Paste(drawn)).clues(), UNIQUE);
    assert_eq!(editor.press("u").clues(), typed);
    assert_eq!(editor.key(Key::Ctrl('r')).clues(), UNIQUE);
    assert_eq!(editor.key(Key::Ctrl('x')).clues(), empty(9));
    assert_eq!(editor.press("u").clues(), UNIQUE);
}

#[test]
fn a_bad_paste_leaves_the_grid_as_it_was() {
    let mut editor = Editor::with(UNIQUE);
    editor.send(Event::Paste(TWELVE[1..].into())).shows("line 1: found 80 cells");
    editor.send(Event::Paste("hello".into())).shows("no puzzle found");
    editor.send(Event::Paste("1".repeat(5000))).shows("over the limit of 4 KiB");
    assert_eq!(editor.clues(), UNIQUE);
}

#[test]
fn a_pasted_collection_opens_a_picker() {
    let mut editor = Editor::with(&format!("{UNIQUE} Monday\n{TWELVE} Tuesday\n"));
    assert_eq!(editor.shows("1  Monday").press("tues\n").clues(), TWELVE);
    assert_eq!(editor.press("e\n").clues(), UNIQUE);
}

#[test]
fn a_paste_keeps_a_latin_grid_latin() {
    let mut editor = Editor::new();
    editor.key(Key::Ctrl('n')).press("4x4 latin\n").send(Event::Paste(SMALL.into()));
    assert_eq!(Some(editor.app.workspace.shape()), Shape::latin(4));
    assert_eq!(editor.send(Event::Paste(UNIQUE.into())).app.workspace.shape(), Shape::CLASSIC);
}

#[test]
fn each_example_is_what_its_name_says() {
    let cases = [
        ("easy", "Unique solution"),
        ("hard", "Unique solution"),
        ("several", "Solution 1 of 12"),
        ("no solution", "No solution"),
        ("empty", "Solution 1 of 100+"),
        ("six by", "Unique solution"),
        ("sixteen", "Unique solution"),
        ("latin", "Unique solution"),
        ("small", "Solution 1 of 6"),
        ("killer", "Unique solution"),
        ("jigsaw", "Unique solution"),
        ("thermo", "Unique solution"),
        ("kropki", "Unique solution"),
    ];
    for (name, status) in cases {
        Editor::new().press(&format!("e{name}\ns")).shows(status);
    }
}

#[test]
fn restricted_mode_reaches_no_file() {
    let mut editor = Editor::with(UNIQUE);
    editor.app.settings.restricted = true;
    editor.press("so").key(Key::Ctrl('s')).key(Key::Ctrl('z')).press("z");
    assert!(editor.app.dialog.is_none());
    editor.press("msave").shows("Nothing matches").press("\x1bmas text\n").shows(&UNIQUE[..9]);
    assert!(!editor.effects.iter().any(|effect| matches!(effect, Effect::Open(_) | Effect::Save(_) | Effect::Suspend)));
}

#[test]
fn saving_asks_before_it_overwrites_and_a_failure_keeps_the_work() {
    let mut editor = Editor::with(UNIQUE);
    editor.key(Key::Ctrl('s')).press("p.sdm\n");
    let Some(Effect::Save(save)) = editor.effects.pop() else { panic!() };
    assert_eq!((save.text.trim(), save.overwrite), (UNIQUE, false));
    assert!(
        editor
            .send(Event::Saved(save.clone(), Saved::Exists))
            .shows("p.sdm exists")
            .press("n")
            .effects
            .iter()
            .all(|e| !matches!(e, Effect::Save(_)))
    );
    editor.send(Event::Saved(save.clone(), Saved::Exists)).press("y");
    assert!(matches!(editor.effects.pop(), Some(Effect::Save(save)) if save.overwrite));
    assert_eq!(
        editor.send(Event::Saved(save, Saved::Failed("disk full".into()))).shows("p.sdm: disk full").clues(),
        UNIQUE
    );
}

#[test]
fn the_solutions_found_can_be_saved_and_copied() {
    let mut editor = Editor::with(TWELVE);
    editor.press("s").send(Event::Perform(Action::Files(FilesAction::AskToSaveSolutions))).press("all.txt\n");
    let Some(Effect::Save(save)) = editor.effects.pop() else { panic!() };
    let mut lines: Vec<&str> = save.text.lines().collect();
    lines.sort();
    assert_eq!(lines, all_solutions(&parsed(TWELVE)));
    assert!(matches!(editor.press("y").effects.pop(), Some(Effect::Copy(text)) if text == editor.plan()));
}

#[test]
fn a_paste_with_one_sound_puzzle_is_taken_whatever_surrounds_it() {
    assert_eq!(
        Editor::with(&format!("Help!\n{UNIQUE}\nI got stuck after 20 min.")).shows("numbers on line 3").clues(),
        UNIQUE
    );
    assert_eq!(Editor::with(&format!("Help!\n{UNIQUE}\nI got stuck.")).lacks("Note").clues(), UNIQUE);
    assert_eq!(Editor::with(&format!("{}\n{UNIQUE}", &TWELVE[1..])).shows("Skipped 1 faulty puzzle").clues(), UNIQUE);
    assert_eq!(Editor::with(&format!("{UNIQUE}\nDiagonals too")).shows("extra rule (diagonal)").clues(), UNIQUE);
}

#[test]
fn an_ambiguous_paste_changes_nothing_until_a_reading_is_chosen() {
    let sheet = ",,,,,\n,,,,,\n,,1,,,4\n,,,3,,\n,,,,2,\n,,2,,,3";
    assert_eq!(Editor::with(sheet).shows("Which is meant?").shows("| 1 . | . 4 |").press("\x1b").clues(), empty(9));
    assert_eq!(Editor::with(sheet).press("\n").clues(), "1..4.3....2.2..3");
    assert_eq!(Editor::with(sheet).key(Key::Down).shows("| . . 1 | . . 4 |").press("\n").clues().len(), 36);
}

#[test]
fn a_burst_of_keys_is_a_paste_only_if_it_reads_as_a_puzzle_or_a_table() {
    let burst = |editor: &mut Editor, text: &str| {
        let key = |c| if c == '\r' { Key::Enter } else { Key::Char(c) };
        editor.send(Event::Burst(text.chars().map(key).collect(), text.into())).clues()
    };
    let drawn = format::drawn(&parse(UNIQUE).unwrap(), Symbols::Digits).replace('\n', "\r");
    let mut editor = Editor::new();
    assert_eq!(burst(&mut editor, &format!("A quick one\r{drawn}")), UNIQUE);
    assert_eq!(burst(&mut editor, &format!("A quick one\r{}", drawn.replacen("5 ", "", 1))), UNIQUE);
    assert!(editor.shows("Not pasted: line 3").effects.iter().all(|effect| !matches!(effect, Effect::Quit)));
    burst(editor.key(Key::Ctrl('t')), ",A,B,supply\rQuarry,1,2,5\rdemand,2,3\r");
    editor.shows("Quarry");

    let mut editor = Editor::new();
    assert!(burst(&mut editor, "53..7....\r6..195...\r").starts_with("53..7....6..195"));
    assert_eq!(burst(&mut editor, &format!("{TWELVE}\r")), TWELVE);
    let mut editor = Editor::new();
    burst(&mut editor, &format!("{TWELVE}\rsn"));
    editor.shows("Solution 2 of 12");
    burst(&mut editor, "t2\r999\r999\r>>");
    editor.shows("Chapter 2, 2/11");
}

#[test]
fn ctrl_s_remembers_the_file_until_another_puzzle_comes() {
    let mut editor = Editor::with(UNIQUE);
    let Some(Effect::Save(save)) = editor.key(Key::Ctrl('s')).press("p.sdm\n").effects.pop() else { panic!() };
    editor.send(Event::Saved(save, Saved::Written)).press("5").key(Key::Ctrl('s')).shows("saves over p.sdm");
    let Some(Effect::Save(save)) = editor.press("\n").effects.pop() else { panic!() };
    assert_eq!((save.path.to_str(), save.overwrite, save.text.trim()), (Some("p.sdm"), true, &*editor.clues()));
    editor.send(Event::Paste(TWELVE.into())).key(Key::Ctrl('s')).lacks("saves over");
}

#[test]
fn tab_completes_as_much_of_a_name_as_is_sure() {
    let folder = tempfile::tempdir().unwrap();
    ["monday.txt", "month.txt", ".moon"].iter().for_each(|name| std::fs::write(folder.path().join(name), "").unwrap());
    let complete = |editor: &mut Editor| {
        let Some(Effect::Complete(typed)) = editor.press("\t").effects.pop() else { panic!() };
        editor.send(Event::Completed(crate::storage::UserFiles::complete(typed)));
    };
    let mut editor = Editor::new();
    complete(editor.press(&format!("o{}/", folder.path().display())));
    complete(editor.shows("monday.txt and month.txt").lacks("moon").press("d"));
    assert!(matches!(editor.press("\n").effects.pop(), Some(Effect::Open(path)) if path.ends_with("monday.txt")));
}

#[test]
fn a_link_reads_back_with_its_title() {
    let Some(Effect::Copy(link)) = Editor::with(UNIQUE).press("mtitle\nÜ \"1\"\nmlink\n").effects.pop() else {
        panic!()
    };
    assert_eq!(Editor::with(&link).shows("Ü \"1\"").clues(), UNIQUE);
}

#[test]
fn saving_without_a_name_says_that_nothing_was_saved() {
    let mut editor = Editor::with(UNIQUE);
    editor.key(Key::Ctrl('s')).press("\n").shows("Not saved").press("smsave solutions\n\n").shows("Not saved");
    assert!(!editor.effects.iter().any(|effect| matches!(effect, Effect::Save(_))));
}

#[test]
fn the_words_that_came_with_a_puzzle_can_be_read() {
    let mut editor = Editor::with(&format!("#D Week 3\n#A The \u{1b}club\n#C No guessing.\n{UNIQUE}"));
    editor.shows("It has prose").press("mabout\n").shows("Week 3").shows("By The ?club").shows("No guessing.");
    Editor::with(UNIQUE).lacks("It has prose").press("mabout\n").shows("Each row, column and box");
}

#[test]
fn the_list_of_rules_scrolls_to_its_last_line_on_the_smallest_terminal() {
    let prose = format!("#C {} {} finis.\n", "数".repeat(100), "word ".repeat(150));
    let mut editor = Editor { size: (60, 20), ..Editor::with(&format!("{prose}{UNIQUE}")) };
    editor.press("@").shows("1-15 of").lacks("finis.").key(Key::End).shows("finis.").shows("each digit once");
    editor.press("\x1bekiller\n@").shows("12: r1c1 r2c1").lacks("15: r9c8").press("   ").shows("15: r9c8 r9c9");
    editor.key(Key::Home).shows("12: r1c1 r2c1").press("x").lacks("The rules");
}

#[test]
fn the_examples_show_every_kind_of_rule_and_each_variant_has_one_solution() {
    let variants: Vec<_> = examples().filter(|example| !example.puzzle.rules().is_empty()).collect();
    for kind in RuleKind::all() {
        assert!(variants.iter().any(|example| example.puzzle.rules().has(kind)), "no example of {kind:?}");
    }
    for example in variants {
        let mut editor = Editor::new();
        editor.press(&format!("e{}\ns", example.metadata.title.unwrap())).shows("Unique solution");
        assert_eq!(editor.app.workspace.work.puzzle, example.puzzle);
        assert!(obeys(&editor.plan(), &example.puzzle));
    }
}

#[test]
fn the_teacher_s_puzzles_stay_above_the_examples_while_a_student_types() {
    let mut student = Editor::in_new_seat();
    let given = format::Collection::read(format!("{TWELVE} First exam\n").as_bytes(), Default::default());
    student.app.files.list_puzzles(given.puzzles);
    assert_eq!(student.press("eexam\n").clues(), TWELVE);
}

#[test]
fn the_manual_lists_every_rule_with_its_field_and_its_kinds_of_condition() {
    let kind_name = |condition: &Condition| match condition {
        Condition::Only(..) => "only",
        Condition::Distinct(_) => "no repeat",
        Condition::Sum { .. } => "sum",
        Condition::Pair(..) => "pair",
        Condition::Path(_) => "path",
    };
    let row_of = |kind: RuleKind| {
        let example = examples().find(|example| example.puzzle.rules().has(kind));
        let example = example.unwrap_or_else(|| panic!("assets/examples.txt has no {}", kind.name()));
        let rules = example.puzzle.rules();
        let conditions = rules.conditions().iter().filter(|(at, _)| rules.list()[*at].kind == kind);
        let kinds: BTreeSet<&str> = conditions.map(|(_, condition)| kind_name(condition)).collect();
        let field = kind.definition().field.name().map_or(String::new(), |name| format!("`{name}`"));
        [kind.name().into(), field, Vec::from_iter(kinds).join(", ")]
    };
    let manual = include_str!("../../../docs/variants.md");
    let section = manual.split("\n## ").find(|section| section.starts_with("The rules")).unwrap();
    let rows = section.lines().filter(|line| line.starts_with("| ") && !line.starts_with("| Rule "));
    let listed: BTreeSet<[String; 3]> =
        rows.map(|row| [1, 2, 4].map(|column| row.split('|').nth(column).unwrap().trim().into())).collect();
    assert_eq!(listed, RuleKind::all().map(row_of).collect());
}

fn opened(text: &str) -> Event {
    let collection = Collection { path: Some("p.txt".into()), ..Collection::read(text.as_bytes(), Options::default()) };
    Event::Opened(Opened::Puzzles("p.txt".into(), collection))
}

#[test]
fn a_file_in_a_format_that_cannot_be_written_is_not_offered_to_be_saved_over() {
    let cells = vec!["{}"; 16].join(",");
    let sudokumaker =
        format!(r#"{{"formatVersion":"1.5.0","puzzle":{{"size":4,"cells":[{cells}],"constraints":[{{"type":12}}]}}}}"#);
    Editor::new().send(opened(&sudokumaker)).shows("anti-king").key(Key::Ctrl('s')).lacks("saves over");
    Editor::new().send(opened(UNIQUE)).key(Key::Ctrl('s')).shows("saves over p.txt");
}

#[test]
fn opening_a_puzzle_again_mentions_the_work_that_is_kept_on_it() {
    let mut earlier = Editor::with(SMALL);
    earlier.press("w").key(Key::Right).press("3");
    let work = Work::clone(&earlier.app.own_workspace().work);
    let mut editor = Editor::new();
    editor.app.list_kept(vec![KeptWork { path: "kept".into(), age: "2 hours ago".into(), work }], Vec::new());
    editor.send(opened(UNIQUE)).lacks("z resumes it");
    editor.send(opened(SMALL)).shows("from 2 hours ago is kept, and z resumes it");
}
