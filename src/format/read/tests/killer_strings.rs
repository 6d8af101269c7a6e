//! JSudoku and SumoCue strings.

use test_support::puzzles::UNIQUE;

use super::variants::read;
use crate::format::{Collection, Options};

/// These numbers, and then free cells.
fn jsudoku(flag: &str, first: &[usize]) -> String {
    let numbers = first.iter().copied().chain(100..).take(81);
    format!("3x3:{flag}:k:{}", numbers.map(|number| format!("{number}:")).collect::<String>())
}

fn sumocue(first: &str) -> String {
    format!("SumoCueV1{first}{}", "=0".repeat(81 - first.matches(['=', '+']).count()))
}

#[test]
fn cells_with_one_label_are_a_cage_and_a_cage_of_one_cell_is_a_clue() {
    let numbers = [256 * 12 + 77, 256 * 7 + 1, 256 * 12 + 77];
    for (plain, diagonal) in
        [(jsudoku("", &numbers), jsudoku("d", &numbers)), (sumocue("=12=7+0"), sumocue("D=12=7+0"))]
    {
        assert_eq!(read(&plain), "the killer cage of 12 at r1c1");
        assert_eq!(read(&diagonal), "the killer cage of 12 at r1c1; the rising diagonal; the falling diagonal");
        assert_eq!(super::read(&plain), [format!(".7{}", ".".repeat(79))]);
    }
    assert_eq!(read(&sumocue("=3+0=9+2")), "the killer cage of 3 at r1c1; the killer cage of 9 at r1c3");
    assert!(read(&jsudoku("", &[5, 5])).contains("r1c1 and r1c2 have one label and no sum"));
}

#[test]
fn sumocue_has_regions() {
    let with_regions = |region: fn(usize) -> usize| {
        format!("SumoCueV1{}", (0..81).map(|at| format!("=0J{}", region(at))).collect::<String>())
    };
    assert_eq!(read(&with_regions(|at| at / 27 * 3 + at % 9 / 3)), "");
    assert_eq!(read(&with_regions(|at| (at + 1) % 81 / 9)).matches("jigsaw region").count(), 9);
    assert!(read(&with_regions(|at| at / 10)).contains("the jigsaw region at r1c1 needs 9 cells, and has 10"));
}

#[test]
fn blanks_and_line_breaks_make_no_difference() {
    let last_joins = format!("SumoCueV1{}=11+79", "=0".repeat(79));
    for text in [jsudoku("d", &[256 * 3, 256 * 3]), last_joins] {
        let expected = read(&text);
        assert!(expected.starts_with("the killer cage"), "{expected}");
        for (at, gap) in (9..text.len()).flat_map(|at| [" ", "\r\n", "\n\n> "].map(|gap| (at, gap))) {
            let broken = format!("{}{gap}{}", &text[..at], &text[at..]);
            assert_eq!(read(&broken), expected, "{broken}");
            assert_eq!(Collection::read(broken.as_bytes(), Options::default()).remarks, [], "{broken}");
        }
        assert_eq!(read(&format!("Try \"{text}\", or [code]{text}[/code].")), expected);
        assert_eq!(super::read(format!("{text}\n{text}\n{UNIQUE}\n{}\n{UNIQUE}", &text[..50])).len(), 5);
    }
}

#[test]
fn a_fault_has_its_cell_and_its_cause() {
    for (text, cause) in [
        (jsudoku("", &[256 * 3, 256 * 4]), "JSudoku string, r1c1 and r1c2 are in one cage, but have the sums 3 and 4"),
        (jsudoku("", &[256 * 45; 10]), "JSudoku string, the killer cage of 45 at r1c1 has 10 cells"),
        (jsudoku("", &[256 * 10]), "the clue in r1c1 is 10"),
        (jsudoku("", &[]).replace("101", "1o1"), "r1c2 has \"1o1\""),
        (jsudoku("", &[]) + "7:", "there are 82 cells"),
        (jsudoku("w", &[]), "the start is \"3x3:w:k:\""),
        ("2x3::k:1:2:".into(), "the start is \"2x3::k:\""),
        ("SumoCueV1=15+0=12".into(), "SumoCue string, only 3 of the 81 cells"),
        (sumocue("=9+0+1"), "r1c3 has +1, but no cage starts in cell 1"),
        (sumocue("=0+0"), "cell 0 has no sum"),
        (sumocue("=0J0"), "r1c2 has no region"),
        (sumocue("X"), "\"X\" stands before"),
    ] {
        assert!(read(&text).contains(cause), "{}", read(&text));
    }
}
