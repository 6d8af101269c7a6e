//! Variant rules in kept work.

use proptest::prelude::*;

use crate::puzzle::Symbols;
use crate::storage::line_format::DecodeError;
use crate::storage::work_file::{decode, encode};
use crate::testing::{seeded, small_variants};
use crate::user_data::Work;

const VERSION_2: &str = include_str!("../../../tests/fixtures/work-v2.txt");

#[test]
fn version_2_opens_whole_and_a_damaged_rule_is_named() {
    let work = decode(VERSION_2).unwrap();
    assert_eq!(work.puzzle.rules().names(), "killer cage, thermometer, arrow, given marks, jigsaw region, anti-king");
    assert_eq!(encode(&work), VERSION_2);
    for damaged in ["rule cage r1c1 r9c2 3", "rule cafe r1c1", "rule sum_x r1c1", "rule cage r1c1 -3"] {
        assert_eq!(decode(&VERSION_2.replace("rule cage r1c1 r1c2 3", damaged)), Err(DecodeError::Damaged(6)));
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_rules_are_kept(clues in small_variants()) {
        let work = Work::new(clues, Symbols::Digits);
        prop_assert_eq!(decode(&encode(&work)), Ok(work));
    }
}

#[test]
fn work_of_version_3_opens_with_its_author_prose_and_drawings() {
    let text = include_str!("../../../tests/fixtures/work-v3.txt");
    let work = decode(text).unwrap();
    assert_eq!(work.metadata.author.as_deref(), Some("The \"Tuesday\" club"));
    assert_eq!(work.metadata.prose.as_deref(), Some("Normal rules apply.\n\nend\nThe circle is only an ornament."));
    assert_eq!(work.metadata.drawings.len(), 2);
    assert_eq!(encode(&work), text);
}
