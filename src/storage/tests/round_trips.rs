//! Whatever can be written reads back equal: the largest numbers, any name, and large files.

use proptest::collection::{btree_map, vec};
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use tempfile::tempdir;
use test_support::puzzles::SMALL;

use super::{autosave_in, work};
use crate::format::Metadata;
use crate::storage::line_format::stored_name;
use crate::storage::stored_file::LARGEST_FILE;
use crate::storage::{
    Autosave, ClassFile, ClassFolder, CourseFile, KeyLogin, SeatFile, Storable, encode_class, pack_seat_work,
    unpack_seat_work,
};
use crate::tableau::{Decimal, Line, MAX_LINES, Move, StartRule, Table, TableRoute, TableWork};
use crate::testing::{described_puzzles, seeded};
use crate::user_data::{Attempt, CourseRecord, SeatId, SeatScreen, SeatWork, StepTally, StudentProgress, Work};

const LARGEST_DECIMAL: &str = "999999999.999999999";

/// Empty, very long, or made of pieces that mean something to a reader of lines.
fn any_text() -> impl Strategy<Value = String> {
    let pieces = vec![
        "ann", "李", "7", "end", "\nend\n", " ", "\t", "\r", "\n", "\0", "\x1b[2J", "\"", "\\", "...", "\u{85}",
        "\u{A0}", "\u{2028}", "\u{202E}", "\u{FEFF}",
    ];
    let short = vec(select(pieces), 0..4).prop_map(|pieces| pieces.concat());
    let long = select(vec![100, 101, 200, 201, 203, 5000]).prop_map(|length| "é".repeat(length));
    prop_oneof![6 => short, 1 => long]
}

fn any_name() -> impl Strategy<Value = String> {
    any_text().prop_map(|text| stored_name(&text))
}

fn any_count() -> impl Strategy<Value = u32> {
    prop_oneof![select(vec![0, 65_535, 65_536, u32::MAX]), any::<u32>()]
}

fn any_record() -> impl Strategy<Value = CourseRecord> {
    let tally = (any_count(), any_count(), any::<bool>()).prop_map(|(tries, skips, is_right)| StepTally {
        tries,
        skips,
        is_right,
    });
    let attempt = (any_count(), any_count()).prop_map(|(draw, misses)| Attempt { draw, misses, ..Attempt::default() });
    (
        prop_oneof![Just(u64::MAX), any::<u64>()],
        any_name(),
        btree_map(any_name(), tally, 0..4),
        btree_map(any_name(), attempt, 0..3),
    )
        .prop_map(|(seed, place, tallies, attempts)| CourseRecord {
            place,
            tallies,
            attempts,
            ..CourseRecord::new(seed)
        })
}

fn any_work() -> impl Strategy<Value = Work> {
    let text = || option::of(any_text());
    (described_puzzles(), option::of(any_name()), text(), text()).prop_map(|(document, title, author, prose)| {
        let work = Work::from(&document);
        Work { metadata: Metadata { title, author, prose, ..document.metadata }, ..work }
    })
}

fn every_move(cost: Option<Decimal>) -> Vec<Move> {
    let route = TableRoute { source: MAX_LINES, destination: 0 };
    let mut moves = vec![Move::Price, Move::PriceAll, Move::Trace, Move::Stop, Move::Recost(route, cost)];
    moves.extend([Move::Ship, Move::Enter, Move::Corner, Move::Leave].map(|on| on(route)));
    moves.extend([Line::Source(MAX_LINES), Line::Destination(0)].map(Move::Cross));
    moves
}

fn any_worksheet() -> impl Strategy<Value = TableWork> {
    let amount =
        || select(vec!["0", "0.000000001", "10", LARGEST_DECIMAL]).prop_map(|it| it.parse::<Decimal>().unwrap());
    let side = || vec((any_name(), amount()), 1..4);
    let cost = option::of(prop_oneof![amount(), amount().prop_map(|it| -it)]);
    (side(), side(), cost, any::<bool>(), select(StartRule::ALL.to_vec())).prop_map(
        |(sources, destinations, cost, maximises, rule)| {
            let costs = vec![vec![cost; destinations.len()]; sources.len()];
            let table = Table { sources, destinations, costs, maximises };
            TableWork { moves: every_move(cost), ..TableWork::new(table, rule) }
        },
    )
}

/// It has no work in it.
fn any_seat() -> impl Strategy<Value = SeatFile> {
    let key = option::of(any_name().prop_map(|user| KeyLogin { fingerprint: "SHA256:a+/".into(), user }));
    let showing = select(vec![SeatScreen::Puzzle, SeatScreen::Table, SeatScreen::Course]);
    let listing = (option::of(any_name()), option::of(any::<u64>()));
    (any_name(), listing, any_name(), key, showing, any_record()).prop_map(
        |(name, (student_id, worked), code, key, showing, record)| SeatFile {
            name,
            student_id,
            worked,
            code,
            key,
            progress: StudentProgress { showing, record },
            seat_work: String::new(),
        },
    )
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_work_reads_back(work in any_work()) {
        prop_assert_eq!(Work::decode(&work.encode()), Ok(work));
    }

    #[test]
    fn any_worksheet_reads_back(sheet in any_worksheet()) {
        prop_assert_eq!(TableWork::decode(&sheet.encode()), Ok(sheet));
    }

    #[test]
    fn any_course_record_reads_back(record in any_record()) {
        let directory = tempdir().unwrap();
        let open = || CourseFile::open(directory.path(), &CourseRecord::new(1)).0;
        prop_assert_eq!(open().keep(&record), None);
        prop_assert_eq!(open().record().clone(), record);
    }

    #[test]
    fn any_seat_reads_back_from_its_folder(
        seat in any_seat(),
        number in any_count(),
        puzzles in vec(any_work(), 0..2),
        tables in vec(any_worksheet(), 0..2),
    ) {
        let directory = tempdir().unwrap();
        let folder = ClassFolder(directory.path().into());
        let work = SeatWork { puzzles, tables };
        let seat = SeatFile { seat_work: pack_seat_work(&work).unwrap(), ..seat };
        folder.write(ClassFile::Seat(SeatId(number)), Some(&seat.encode())).unwrap();
        let contents = folder.read().unwrap();
        prop_assert_eq!(contents.seats.get(&SeatId(number)), Some(&seat));
        prop_assert_eq!(unpack_seat_work(&seat.seat_work), Ok(work));
    }
}

#[test]
fn no_name_breaks_its_line_or_brings_control_characters_back() {
    let mut titled = work(SMALL);
    titled.metadata.title = Some("Week\nend\n3 ".into());
    let text = titled.encode();
    let title = |text: &str| Work::decode(text).unwrap().metadata.title.unwrap();
    assert_eq!(title(&text), "Week?end?3");
    assert_eq!(title(&text.replace("Week", "\x1b[2J")), "?[2J?end?3");
}

#[test]
fn the_largest_table_reads_back() {
    let mut table = Table::blank(MAX_LINES, MAX_LINES);
    table.costs = vec![vec![LARGEST_DECIMAL.parse().ok(); MAX_LINES]; MAX_LINES];
    let sheet = TableWork::new(table, StartRule::default());
    assert!(TableWork::decode(&sheet.encode()) == Ok(sheet));
}

#[test]
fn work_of_several_megabytes_reads_back_as_kept_work_and_as_a_hand_out() {
    let mut large = work(SMALL);
    large.metadata.prose = Some("a".repeat(3 << 20));
    let directory = tempdir().unwrap();
    assert_eq!(autosave_in(directory.path()).keep(&large), None);
    assert!(Autosave::<Work>::earlier_work(directory.path()).0[0].work == large);

    let folder = ClassFolder(directory.path().into());
    folder.write(ClassFile::Class, Some(&encode_class("a\nb "))).unwrap();
    folder.write(ClassFile::Handout(u32::MAX), Some(&large.encode())).unwrap();
    let contents = folder.read().unwrap();
    assert_eq!(contents.passcode.as_deref(), Some("a?b"));
    assert!(contents.handouts[&u32::MAX] == large.encode());
}

#[test]
fn a_file_too_large_to_read_back_is_refused() {
    let directory = tempdir().unwrap();
    let folder = ClassFolder(directory.path().into());
    let error = folder.write(ClassFile::Handout(1), Some(&"a".repeat(LARGEST_FILE + 1))).unwrap_err();
    assert!(error.to_string().contains("over the limit"));
    assert_eq!(folder.read().unwrap().last_number, 0);
}
