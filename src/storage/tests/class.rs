//! A class's folder and its seats.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use tempfile::tempdir;

use crate::puzzle::Shape;
use crate::storage::{
    ClassFile, ClassFolder, KeyLogin, MAX_SEAT_WORK, SeatFile, encode_class, pack_seat_work, unpack_handout,
    unpack_seat_work,
};
use crate::user_data::{SeatId, SeatScreen, SeatWork, Work};

const SEAT: &str = include_str!("../../../tests/fixtures/class-v1/seat-1.txt");

#[test]
fn a_class_of_version_1_opens_whole() {
    let contents = ClassFolder(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/class-v1")).read().unwrap();
    assert_eq!((contents.passcode.as_deref(), contents.last_number), (Some("k7m-xq4-tbe"), 2));
    assert_eq!(unpack_handout(None, &contents.handouts[&2]).unwrap().title(), "Warm-up");
    let seat = &contents.seats[&SeatId(1)];
    assert_eq!((&*seat.name, &*seat.code, seat.progress.showing), ("ann (2)", "k7mx-q4tb-e9ac", SeatScreen::Table));
    assert_eq!(seat.key, Some(KeyLogin { fingerprint: "SHA256:abc".into(), user: "ann".into() }));
    assert_eq!(pack_seat_work(&unpack_seat_work(&seat.seat_work).unwrap()).as_ref(), Some(&seat.seat_work));
    assert_eq!(seat.encode(), SEAT);
    assert_eq!(SeatFile::decode(&format!("\u{FEFF}{}", SEAT.replace('\n', "\r\n"))).as_ref(), Ok(seat));
}

#[test]
fn a_seat_of_version_2_opens_whole() {
    let text = include_str!("../../../tests/fixtures/seat-v2.txt");
    let seat = SeatFile::decode(text).unwrap();
    assert_eq!((seat.student_id.as_deref(), seat.worked), (Some("007"), Some(1_797_845_400)));
    assert_eq!(seat.encode(), text);
}

#[test]
fn a_seat_that_is_cut_anywhere_is_known_to_be() {
    for length in 0..SEAT.trim_end().len() {
        assert!(SEAT.get(..length).is_none_or(|cut| SeatFile::decode(cut).is_err()), "{length}");
    }
}

#[test]
fn a_damaged_seat_costs_only_itself_and_a_newer_one_is_left_alone() {
    let home = tempdir().unwrap();
    let folder = ClassFolder(home.path().into());
    for (number, text) in (1..).zip([SEAT, &SEAT.replace("clues ", "clues x"), &SEAT.replace("seat 1", "seat 3")]) {
        folder.write(ClassFile::Seat(SeatId(number)), Some(text)).unwrap();
    }
    let mut contents = folder.read().unwrap();
    let line = 1 + SEAT.lines().position(|line| line.starts_with("clues")).unwrap();
    let notices = contents.set_damaged_aside().concat();
    assert!(notices.contains(&format!("line {line} is damaged")) && notices.contains("newer version"), "{notices}");
    assert!(notices.contains("the seat of \"ann (2)\""), "{notices}");
    assert_eq!(contents.seats.into_keys().collect::<Vec<_>>(), [SeatId(1)]);
    assert!(home.path().join("seat-2.damaged").exists() && home.path().join("seat-3.txt").exists());
    assert_eq!(folder.read().unwrap().last_number, 3);

    folder.write(ClassFile::Class, Some(&encode_class("abc").replace("class 1", "class 2"))).unwrap();
    assert!(folder.read().is_err());
}

#[test]
fn a_folder_is_made_private_unless_it_is_someone_s_own_and_has_one_server() {
    let home = tempdir().unwrap();
    let folder = ClassFolder(home.path().into());
    let open = Permissions::from_mode(0o755);
    let mode = || home.path().metadata().unwrap().permissions().mode() & 0o777;
    fs::set_permissions(home.path(), open.clone()).unwrap();
    let lock = folder.claim().unwrap();
    assert_eq!(mode(), 0o700);
    assert!(folder.claim().unwrap_err().to_string().contains("another server"));
    drop(lock);

    fs::set_permissions(home.path(), open).unwrap();
    fs::write(home.path().join("notes.txt"), "").unwrap();
    assert!(folder.claim().unwrap_err().to_string().contains("holds other files") && mode() == 0o755);
    fs::write(home.path().join("class.txt"), "Ann\nBob\n").unwrap();
    assert!(folder.claim().unwrap_err().to_string().contains("class.txt of its own"));
}

#[test]
fn earlier_work_gives_way_to_the_limit_of_a_seat() {
    let mut large = Work::empty(Shape::latin(30).unwrap());
    let digits = large.puzzle.shape().digits().collect::<Vec<_>>();
    large.marks.iter_mut().for_each(|marks| digits.iter().for_each(|&digit| marks.insert(digit)));
    let text = pack_seat_work(&SeatWork { puzzles: vec![large.clone(); 5], tables: vec![Default::default()] }).unwrap();
    let SeatWork { puzzles, tables } = unpack_seat_work(&text).unwrap();
    assert!(text.len() <= MAX_SEAT_WORK && puzzles.len() < 5 && puzzles[0] == large && tables.len() == 1);
}

#[test]
fn a_seat_reads_back_before_anything_is_done_in_it() {
    let app = crate::testing::Editor::in_new_seat().app;
    for seat_work in [String::new(), pack_seat_work(&app.seat_work()).unwrap()] {
        let seat = SeatFile {
            name: "end".into(),
            student_id: None,
            worked: None,
            code: "a".into(),
            key: None,
            progress: app.progress(),
            seat_work,
        };
        assert_eq!(SeatFile::decode(&seat.encode()), Ok(seat));
    }
}
