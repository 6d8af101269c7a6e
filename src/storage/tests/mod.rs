//! Saved files and kept work.

mod class;
mod round_trips;
mod variants;

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;

use proptest::prelude::*;
use tempfile::tempdir;
use test_support::puzzles::{SMALL, TWELVE, UNIQUE};

use super::CourseFile;
use super::autosave::Storable;
use crate::format::Options;
use crate::puzzle::{Cell, Shape, Symbols};
use crate::storage::line_format::DecodeError;
use crate::storage::work_file::{decode, encode};
use crate::storage::{Autosave, Opened, Save, Saved, UserFiles};
use crate::tableau::TableWork;
use crate::testing::{any_puzzle, seeded};
use crate::transport::{Change, Route};
use crate::user_data::{CourseRecord, Work};

const VERSION_1: &str = include_str!("../../../tests/fixtures/work-v1.txt");

fn work(line: &str) -> Work {
    Work::new(crate::testing::parsed(line), Symbols::Digits)
}

fn autosave_in(directory: &Path) -> Autosave<Work> {
    Autosave::new(directory.into(), &Work::empty(Shape::CLASSIC))
}

fn offered(directory: &Path) -> Vec<String> {
    let mut lines: Vec<String> =
        Autosave::<Work>::earlier_work(directory).0.iter().map(|kept| kept.work.puzzle.clues().to_string()).collect();
    lines.sort();
    lines
}

#[test]
fn version_1_opens_whole() {
    let work = decode(VERSION_1).unwrap();
    assert_eq!(
        (work.puzzle.clues().to_string().as_str(), work.symbols, work.metadata.title.as_deref()),
        (SMALL, Symbols::Letters, Some("Week 3"))
    );
    assert_eq!(work.entries.to_string(), "..2.............");
    assert_eq!(work.marks_at(Cell::at(0, 1)).iter().map(|digit| digit.value()).collect::<Vec<_>>(), [3, 4]);
    let changes: Vec<String> = work.perturbation.changes().map(|change| change.label(Symbols::Digits)).collect();
    assert_eq!(changes, ["pin 4 → r2c1", "ban 1 → r4c4"]);
    assert_eq!(decode(&format!("\u{FEFF}{}", VERSION_1.replace('\n', "\r\n"))), Ok(work));
}

#[test]
fn a_cut_or_altered_file_is_an_error() {
    assert!((0..VERSION_1.len() - 1).all(|length| decode(&VERSION_1[..length]).is_err()));
    assert_eq!(decode(&VERSION_1.replace("mark 1 2 3", "mark 1 9 3")), Err(DecodeError::Damaged(7)));
    assert_eq!(decode(&VERSION_1.replace("work 1", "work 4")), Err(DecodeError::Newer));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn kept_work_reads_back(puzzle in any_puzzle(), picks in prop::collection::vec(any::<prop::sample::Index>(), 0..12)) {
        let mut work = Work::from(&puzzle);
        let routes: Vec<Route> = Route::all(puzzle.puzzle.shape()).collect();
        for (turn, route) in picks.iter().map(|pick| *pick.get(&routes)).enumerate() {
            match turn % 4 {
                0 => work.marks_at_mut(route.cell).insert(route.digit),
                1 => work.perturbation.toggle(Change::Pin(route)),
                2 => work.perturbation.toggle(Change::Ban(route)),
                _ => work.entries.set(route.cell, Some(route.digit).filter(|_| work.puzzle.get(route.cell).is_none())),
            }
        }
        prop_assert_eq!(decode(&encode(&work)), Ok(work));
    }
}

#[test]
fn two_editors_keep_their_own_work_and_it_is_offered_only_once_they_end() {
    let directory = tempdir().unwrap();
    let mut first = autosave_in(directory.path());
    let mut second = autosave_in(directory.path());
    assert_eq!((first.keep(&work(SMALL)), first.keep(&work(UNIQUE)), second.keep(&work(TWELVE))), (None, None, None));
    assert!(offered(directory.path()).is_empty());
    drop(first);
    assert_eq!(offered(directory.path()), [UNIQUE]);
    drop(second);
    assert_eq!(offered(directory.path()), [TWELVE, UNIQUE]);
}

#[test]
fn resumed_work_moves_and_replaced_work_stays() {
    let directory = tempdir().unwrap();
    autosave_in(directory.path()).keep(&work(UNIQUE));
    let mut next = autosave_in(directory.path());
    let kept = Autosave::<Work>::earlier_work(directory.path()).0.remove(0);
    next.adopt(kept.path.clone());
    next.keep(&kept.work);
    assert!(!kept.path.exists());
    next.set_aside(&kept.work);
    next.keep(&work(TWELVE));
    drop(next);
    assert_eq!(offered(directory.path()), [TWELVE, UNIQUE]);
}

#[test]
fn a_damaged_file_is_set_aside_and_a_newer_one_left_alone() {
    let directory = tempdir().unwrap();
    fs::write(directory.path().join("work-1.txt"), b"\xFF\0").unwrap();
    fs::write(directory.path().join("work-2.txt"), "sudoku-transport work 99\n").unwrap();
    let (kept, notices) = Autosave::<Work>::earlier_work(directory.path());
    assert!(kept.is_empty() && notices.concat().contains("set aside") && notices.concat().contains("newer version"));
    assert_eq!(fs::read(directory.path().join("work-1.damaged")).unwrap(), b"\xFF\0");
    assert!(directory.path().join("work-2.txt").exists());
}

#[test]
fn a_state_directory_that_cannot_be_written_warns_once() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut autosave = autosave_in(&file.path().join("state"));
    assert!(autosave.keep(&work(UNIQUE)).unwrap().contains("cannot be kept"));
    assert_eq!(autosave.keep(&work(TWELVE)), None);
}

fn save(path: &Path, is_one_puzzle: bool, overwrite: bool) -> Save {
    Save { path: path.into(), text: format!("{SMALL}\n"), what: String::new(), is_one_puzzle, overwrite }
}

#[test]
fn a_save_replaces_a_file_only_when_told_and_keeps_its_mode_and_links() {
    let directory = tempdir().unwrap();
    let path = directory.path().join("p.txt");
    let link = directory.path().join("link");
    let user_files = UserFiles::new(Options::default());
    fs::write(&path, UNIQUE).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&path, &link).unwrap();
    assert_eq!(
        (user_files.save(&save(&link, true, false)), fs::read_to_string(&path).unwrap()),
        (Saved::Exists, UNIQUE.into())
    );
    assert_eq!(user_files.save(&save(&link, true, true)), Saved::Written);
    assert_eq!(
        (fs::read_to_string(&path).unwrap().trim(), path.metadata().unwrap().permissions().mode() & 0o777),
        (SMALL, 0o640)
    );
    assert!(link.is_symlink() && fs::read_dir(directory.path()).unwrap().count() == 2);
    let missing = user_files.save(&save(&directory.path().join("no/p.txt"), true, false));
    assert_eq!(missing, Saved::Failed("no such file or directory".into()));
}

#[test]
fn a_save_never_destroys_a_collection() {
    let directory = tempdir().unwrap();
    let path = directory.path().join("all.txt");
    let text = format!("{UNIQUE}\n{TWELVE}\n");
    fs::write(&path, &text).unwrap();
    let mut user_files = UserFiles::new(Options::default());
    assert!(matches!(user_files.open(&path), Opened::Puzzles(_, collection) if collection.puzzles.len() == 2));
    for is_one_puzzle in [true, false] {
        assert!(
            matches!(user_files.save(&save(&path, is_one_puzzle, true)), Saved::Failed(why) if why.contains("collection"))
        );
    }
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
}

#[test]
fn a_table_of_version_2_opens_with_its_new_amounts() {
    let text = include_str!("../../../tests/fixtures/table-v2.txt");
    let sheet = TableWork::decode(text).unwrap();
    assert_eq!((sheet.replay().unwrap().total().to_string().as_str(), sheet.encode().as_str()), ("32", text));
    assert_eq!(TableWork::decode(&text.replace("supply 1", "supply 3")).unwrap().replay().err(), Some(5));
}

#[test]
fn a_table_of_version_1_opens_whole_and_a_damaged_one_does_not() {
    let text = include_str!("../../../tests/fixtures/table-v1.txt");
    let sheet = TableWork::decode(text).unwrap();
    assert_eq!((sheet.replay().unwrap().total().to_string().as_str(), sheet.encode().as_str()), ("11.75", text));
    assert!((0..text.len() - 1).all(|length| TableWork::decode(&text[..length]).is_err()));
    assert_eq!(TableWork::decode(&text.replace("costs 4 3\n", "costs 4\n")), Err(DecodeError::Cut));
    assert_eq!(TableWork::decode(&text.replace("enter 1 2", "enter 7 2")).unwrap().replay().err(), Some(6));
}

#[test]
fn a_course_of_version_1_opens_whole_and_a_newer_one_is_not_written_over() {
    let text = include_str!("../../../tests/fixtures/course-v1.txt");
    let directory = tempdir().unwrap();
    let path = directory.path().join("course.txt");
    fs::write(&path, text).unwrap();
    let record = CourseFile::open(directory.path(), &CourseRecord::new(1)).0.record().clone();
    assert_eq!(
        (record.seed, record.tallies["state"].tries, super::course_file::encode(&record).as_str()),
        (7, 2, text)
    );
    fs::write(&path, "sudoku-transport course 5\n").unwrap();
    let (mut file, notice) = CourseFile::open(directory.path(), &CourseRecord::new(1));
    assert!(file.keep(&record).is_none() && notice.unwrap().contains("newer"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "sudoku-transport course 5\n");
}
