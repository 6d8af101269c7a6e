//! The reader: each kind of file, each way of saving it, and each fault.

mod containers;
mod every_number;
mod killer_strings;
mod layouts;
mod messages;
mod sudokumaker;
mod sudokupad;
mod variants;
mod workbooks;

use proptest::prelude::*;
use test_support::puzzles::{SMALL, TWELVE, UNIQUE, empty};

use crate::format::{LONGEST_LINE, Options, Reader};
use crate::puzzle::{Shape, Symbols};
use crate::testing::{random_puzzle, seeded};

/// Each puzzle as a line, or each error as its message.
fn read_with(bytes: impl AsRef<[u8]>, options: Options) -> Vec<String> {
    let items = Reader::new(bytes.as_ref(), options);
    items
        .map(|item| item.map_or_else(|error| error.to_string(), |puzzle| puzzle.puzzle.clues().to_line(puzzle.symbols)))
        .collect()
}

fn read(bytes: impl AsRef<[u8]>) -> Vec<String> {
    read_with(bytes, Options::default())
}

/// A 9x9 with each row written by `row`, which gets its number and its cells.
fn rows(line: &str, blank: &str, row: impl Fn(usize, &[String]) -> String) -> String {
    let cells: Vec<String> = line.chars().map(|c| if c == '.' { blank.into() } else { c.into() }).collect();
    (1..).zip(cells.chunks(line.len().isqrt())).map(|(number, cells)| row(number, cells) + "\n").collect()
}

fn plain(line: &str, blank: &str, between: &str) -> String {
    rows(line, blank, |_, cells| cells.join(between))
}

fn boxed(line: &str, blank: &str, between: &str, [left, bar, right, border]: [&str; 4]) -> String {
    rows(line, blank, |number, cells| {
        let boxes: Vec<String> = cells.chunks(3).map(|cells| cells.join(between)).collect();
        format!(
            "{}{left}{}{right}",
            if number == 4 || number == 7 { format!("{border}\n") } else { String::new() },
            boxes.join(bar)
        )
    })
}

/// It has an empty first, middle and last row, and empty first and last columns.
const HOLLOW: &str = "...........3.1..5......2.7....8..5.............8..1....2.3......3..5.72..........";

fn solution_of(line: &str) -> String {
    crate::solutions(&crate::parse(line).unwrap()).next().unwrap().unwrap().grid.to_string()
}

fn kinds(p: &str) -> Vec<String> {
    let solution = solution_of(p);
    let zeros = p.replace('.', "0");
    let lists = rows(p, "0", |_, cells| format!("[{}],", cells.join(", ")));
    let mut kinds: Vec<String> = ["0", "_", "-", "*", "x", "X"]
        .iter()
        .flat_map(|blank| [p.replace('.', blank), plain(p, blank, ""), plain(p, blank, " ")])
        .collect();
    kinds.extend([
        format!("Set 12 of 2026\n2026-01-05\n# 1 puzzle\n{p} from page 12\n"),
        format!("1\n{p}:1:{solution}\n"),
        format!("0123abcd4567 {zeros}  7.2\n9f86d081884c7d659a2feaa0c55ad015"),
        format!("id,solution,puzzle\n550e8400-e29b-41d4-a716-446655440000,{solution},\"{p}\"\n"),
        format!("https://example.org/play?level=3&bd={zeros}#top"),
        format!("<opensudoku><name>Set 2</name><game data=\"{zeros}\"/></opensudoku>"),
        format!("{{\"id\": 7, \"puzzle\": \"{p}\", \"solution\": \"{solution}\"}}"),
        format!(
            "{{\"puzzle\": [{lists}],\n\"solution\": [{}]}}",
            rows(&solution, "", |_, cells| format!("[{}],", cells.join(",")))
        ),
        format!("grid = [\n{lists}]"),
        format!("[{}]", lists.replace('\n', "").replace('0', "null")),
        format!("[\n{}]", lists.replace(' ', "\n  ").replace('[', "[\n  ").replace(']', "\n]")),
        format!("int grid[9][9] = {{\n{}}};", lists.replace('[', "{").replace(']', "}")),
        format!("[\n{}]", rows(p, ".", |_, cells| format!("  \"{}\",", cells.concat()))),
        format!("[{}]", plain(p, "0", ",").replace('\n', ",")),
        plain(p, "0", "").replace('\n', " "),
        plain(p, ".", "").trim().replace('\n', "/"),
        plain(p, "0", "").trim().replace('\n', ","),
        format!("Grid 01\n{}", plain(p, "0", "")),
        format!("2026\nNo. 123456\n{}\nRating: 7.2", plain(p, ".", "")),
        format!("#A Someone\n#B 27/08/2009\n[Puzzle]\n{}[State]\n{}", plain(p, ".", ""), plain(&solution, ".", "")),
        format!("```\n{}```", plain(p, "·", " ").replace('\n', "\n\n")),
        boxed(p, ".", "", ["", "|", "", "-----------"]),
        boxed(p, ".", "", ["", "!", "", "---!---!---"]),
        boxed(p, "-", "", ["", "|", "", "---+---+---"]),
        boxed(p, ".", "", ["", " ", "", "---------"]),
        boxed(p, "0", " ", ["", " \t", " ", ""]),
        boxed(p, ".", " ", ["| ", " | ", " |", ":-------+-------+-------:"]),
        boxed(p, " ", " ", ["| ", " | ", " |", "+-------+-------+-------+"]),
        boxed(p, " ", " │ ", ["║ ", " ║ ", " ║", "╠═══╪═══╪═══╬═══╪═══╪═══╬═══╪═══╪═══╣"]),
        format!(
            "    1 2 3 4 5 6 7 8 9\n{}",
            rows(p, ".", |number, cells| format!("{} | {}", &"ABCDEFGHJ"[number - 1..number], cells.join(" ")))
        ),
        format!(
            "|{}\n|{}\n{}",
            " x |".repeat(9).replace('x', "c1"),
            ":-:|".repeat(9),
            rows(p, " ", |_, cells| format!("| **{}** |", cells.join("** | **")).replace("** **", " "))
        ),
        format!(
            "| |1|2|3|4|5|6|7|8|9|\n|{}\n{}",
            "---|".repeat(10),
            rows(p, " ", |number, cells| format!("| r{number} | {} |", cells.join(" | ")))
        ),
        format!(
            "Name: ________________\n--- 1 ---\n20240315\n{}",
            rows(p, ".", |number, cells| format!("> Row {number}: {}", cells.join(" ")))
        ),
        format!("{{\n  \"puzzle\": \"{p}\",\n  \"solution\": \"{solution}\"\n}}"),
        format!("[{}]", plain(p, "0", ", ").trim().replace('\n', ", ")),
        format!("{}\n{p}", "-".repeat(81)),
        plain(p, "", ","),
        plain(p, "", "\t"),
        format!("sep=;\nWeek 51;;;;;;;;\n{}", plain(p, "", ";")),
        rows(p, "", |_, cells| format!("\"{}\"", cells.join("\",\""))),
        plain(p, "0", ".0,").replace('\n', ".0\n"),
        format!("A,B,C,D,E,F,G,H,I\n{}", plain(p, "", ",")),
        format!("c1,c2,c3,c4,c5,c6,c7,c8,c9\n{}", plain(p, "", ",")),
        format!(",0,1,2,3,4,5,6,7,8\n{}", rows(p, "", |number, cells| format!("{},{}", number - 1, cells.join(",")))),
        format!(
            "row,c1,c2,c3,c4,c5,c6,c7,c8,c9\n{}",
            rows(p, "", |number, cells| format!("Row {number},{}", cells.join(",")))
        ),
        rows(p, "258", |_, cells| cells.join("  ")),
        rows(p, "137", |_, cells| {
            cells
                .iter()
                .map(|cell| if cell.len() == 1 { format!("u{cell}") } else { cell.clone() })
                .collect::<Vec<_>>()
                .join(" ")
        }),
    ]);
    kinds
}

#[test]
fn every_kind_of_file_gives_the_same_puzzle() {
    let wrong: Vec<String> = [UNIQUE, TWELVE, HOLLOW]
        .into_iter()
        .flat_map(|line| kinds(line).into_iter().filter(move |text| read(text) != [line]))
        .map(|text| format!("{text}\ngave {:?}\n", read(&text)))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_way_of_saving_gives_the_same_puzzle() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for text in kinds(UNIQUE) {
        let marked = format!("\u{FEFF}{text}");
        let ways = [
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("\n \n{}\n\n", text.replace('\n', "  \n")).into_bytes(),
            text.to_uppercase().into_bytes(),
            text.replace(' ', "\u{A0}").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&format!("  \n{text}"), u16::to_le_bytes),
            marked.into_bytes(),
            [b"R\xE4tsel f\xFCr heute\n", text.as_bytes()].concat(),
        ];
        for (way, bytes) in ways.into_iter().enumerate() {
            assert_eq!(read(bytes), [UNIQUE], "way {way} of:\n{text}");
        }
    }
    let drawn = boxed(UNIQUE, ".", " ", ["│ ", " │ ", " │", "├───────┼───────┼───────┤"]);
    for page in [encoding_rs::IBM866, encoding_rs::GBK, encoding_rs::SHIFT_JIS, encoding_rs::EUC_KR] {
        assert_eq!(read(page.encode(&drawn).0), [UNIQUE], "{}", page.name());
    }
}

#[test]
fn collections_keep_their_order() {
    for between in ["", "\n", "Puzzle 2\n", "2\n", "========\n", "# next\n"] {
        for (blank, gap) in [(".", ""), ("0", " "), ("", ",")] {
            let text = [UNIQUE, HOLLOW, TWELVE].map(|line| plain(line, blank, gap)).join(between);
            assert_eq!(read(&text), [UNIQUE, HOLLOW, TWELVE], "{text}");
        }
    }
    assert_eq!(read([UNIQUE, HOLLOW].map(|line| plain(line, "", ",")).join(",,,,,,,,\n")), [UNIQUE, HOLLOW]);
    assert_eq!(read(format!("[\"{UNIQUE}\", \"{TWELVE}\"]")), [UNIQUE, TWELVE]);
    assert_eq!(read(format!("{SMALL}\n{UNIQUE}\n{SMALL} again\n")), [SMALL, UNIQUE, SMALL]);
    assert_eq!(read(plain(UNIQUE, ".", "").repeat(300)), [UNIQUE; 300]);
    for count in [15, 16, 17, 32, 3000] {
        assert_eq!(read(format!("{SMALL}\n").repeat(count)), vec![SMALL; count]);
    }
}

#[test]
fn a_full_grid_that_solves_nothing_is_a_puzzle_unless_its_heading_is_solution() {
    let full = "1324421324313142";
    for text in [
        format!("{full} solution"),
        format!("{full} # my solution"),
        format!("A wrong solution\n{full}"),
        format!("Solution 2\n{full}"),
    ] {
        assert_eq!(read(format!("{UNIQUE}\n{text}\n{TWELVE}")), [UNIQUE, full, TWELVE], "{text}");
    }
    for text in [format!("Solution:\n{}", plain(full, "", " ")), format!("# SOLUTION\n{full}")] {
        assert_eq!(read(format!("{UNIQUE}\n{text}\n{TWELVE}")), [UNIQUE, TWELVE], "{text}");
    }
}

#[test]
fn spare_columns_and_ragged_rows_of_a_sheet_are_handled() {
    for offset in 1..=3 {
        let above = format!("{}\n", ",".repeat(8 + offset)).repeat(offset);
        assert_eq!(read(above + &rows(UNIQUE, "", |_, cells| ",".repeat(offset) + &cells.join(","))), [UNIQUE]);
    }
    assert_eq!(read(rows(UNIQUE, "", |_, cells| format!(",{},,", cells.join(",")))), [UNIQUE]);
    assert_eq!(read(rows(UNIQUE, "", |_, cells| cells.join("\t").trim_end().into())), [UNIQUE]);
    assert_eq!(read(format!(",,,,,,,,\n{},,,,,,,,\n", plain(UNIQUE, "", ","))), [UNIQUE]);
}

#[test]
fn a_fault_names_its_line_and_cause_and_spares_the_other_puzzles() {
    let grid = plain(UNIQUE, ".", "");
    let cases = [
        (UNIQUE[1..].to_owned(), "line 2: found 80 cells, but a 9x9 has 81"),
        (format!("{UNIQUE}1"), "line 2: found 82 cells, but a 9x9 has 81"),
        (format!("{} 7", &UNIQUE[1..]), "line 2: found 80 cells, but a 9x9 has 81"),
        ("12345".into(), "line 2: found 5 cells, but a 9x9 has 81"),
        (SMALL[1..].into(), "line 2: found 15 cells, but a 4x4 has 16"),
        (SMALL.replace('3', "7"), "line 2: r3c3 is \"7\", but a 4x4 takes 1-4 or a blank"),
        (UNIQUE.replacen('5', "?", 1), "line 2: r1c3 is \"?\", but a 9x9 takes 1-9 or a blank"),
        (UNIQUE.replacen('5', "Z", 1), "line 2: r1c3 is \"Z\", but a 9x9 takes 1-9 or a blank"),
        (grid.replacen('3', "", 1), "line 3: this row has 8 cells, but the grid's other rows have 9"),
        (grid.replacen('5', "55", 1), "line 2: this row has 10 cells, but the grid's other rows have 9"),
        (grid.replacen('3', "q", 1), "line 3: r2c3 is \"q\", but a 9x9 takes 1-9 or a blank"),
        (grid[10..].into(), "line 2: the grid that starts here has 8 rows of 9 cells, so it is not square"),
        (
            format!("{grid}{}", &grid[..10]),
            "line 2: the grid that starts here has 10 rows of 9 cells, so it is not square",
        ),
        (plain(UNIQUE, "0", " ").replacen('3', "13", 1), "line 3: r2c3 is \"13\", but a 9x9 takes 1-9 or a blank"),
        (format!("#N/A{}", plain(UNIQUE, "", ",")), "line 2: r1c1 is \"#N/A\", but a 9x9 takes 1-9 or a blank"),
        (
            format!("{}\n{grid}{}", &grid[10..], &grid[..10]),
            "line 2: the grid that starts here has 18 rows of 9 cells, so it is not square",
        ),
        (
            "5.008E+78".into(),
            "line 2: a spreadsheet has turned this puzzle into a rounded number; format its column as text",
        ),
    ];
    for (text, message) in cases {
        assert_eq!(read(format!("{TWELVE}\n{text}\n{UNIQUE}")), [TWELVE, message, UNIQUE], "{text}");
    }
    let short_then_whole = read(format!("{}\n{grid}", &grid[10..]));
    assert_eq!(
        short_then_whole,
        ["line 1: the grid that starts here has 8 rows of 9 cells, so it is not square", UNIQUE]
    );
}

#[test]
fn what_is_not_read_is_named() {
    let cases: [(&[u8], &str); 10] = [
        (b"3x3k:zzzc,aa_ab", "killer"),
        (b"9j:a2b3,abc", "jigsaw"),
        (b"3x3x:a2b3", "diagonal"),
        (b"3x3db#12345", "random seed"),
        (b"PK\x03\x04rest", "save the sheet as CSV"),
        (b"\x89PNG\r\n", "image"),
        (b"%PDF-1.7", "PDF"),
        (b"https://example.org/puzzle/42", "never fetched"),
        (b"", "no puzzle found"),
        (b"Dear diary", "no puzzle found"),
    ];
    for (bytes, word) in cases {
        assert!(matches!(&read(bytes)[..], [only] if only.contains(word)), "{:?}", read(bytes));
    }
}

#[test]
fn solo_ids_and_pls_files_carry_their_shape() {
    let shape = |text: &str| crate::parse(text).unwrap().shape();
    assert_eq!(read("2x2:1e1c3c4a"), [SMALL]);
    assert_eq!(read("https://example.org/solo.html#2x2%3A1e1c3c4a"), [SMALL]);
    assert_eq!(Some(shape("3x2:1_2zh")), Shape::sudoku(3, 2));
    let pls = "order 4\n0 -1 -1 -1\n-1 -1 0 -1\n-1 -1 2 -1\n-1 -1 3 -1\n";
    assert_eq!((read(pls), Some(shape(pls))), (vec![SMALL.to_owned()], Shape::latin(4)));
    assert_eq!(Some(shape(&"..|..|..\n".repeat(6))), Shape::sudoku(3, 2));
}

#[test]
fn symbols_are_told_apart_and_kept() {
    for (size, symbols) in [
        (16, Symbols::Digits),
        (16, Symbols::Hex),
        (16, Symbols::Letters),
        (25, Symbols::Letters),
        (12, Symbols::Digits),
    ] {
        for percent in [50, 100] {
            let line = random_puzzle(Shape::usual_of_size(size).unwrap(), percent, 0, 1).clues().to_line(symbols);
            assert_eq!(read(&line), [line.as_str()]);
            assert_eq!(read(plain(&line.to_lowercase(), "-", "")), [line.as_str()]);
            let zero = if symbols == Symbols::Hex { "*" } else { "0" };
            assert_eq!(read(plain(&line, zero, " ")), [line.as_str()]);
        }
    }
    let unclear = format!("1F{}", &empty(16)[2..]);
    assert!(
        Reader::new(unclear.as_bytes(), Options::default()).next().unwrap().unwrap().notices[0]
            .contains("--symbols hex")
    );
}

#[test]
fn options_choose_the_shape() {
    let latin = Options { latin: true, ..Options::default() };
    assert_eq!(read_with("12.\n...\n..1\n", latin), ["12......1"]);
    assert_eq!(read_with("1...\n.2..\n", latin), ["1...", ".2.."]);
    assert!(read("12.\n...\n..1\n")[0].contains("--latin"));
    let boxes = Options { boxes: "2x3".parse().ok(), ..Options::default() };
    assert_eq!(read_with(UNIQUE, boxes), ["line 1: found 81 cells, but a grid with 2x3 boxes has 36"]);
}

#[test]
fn an_endless_line_is_refused_at_the_limit() {
    let items: Vec<_> = Reader::new(std::io::repeat(b'1'), Options::default()).collect();
    assert!(
        matches!(&items[..], [Err(error)] if error.to_string().starts_with("line 1: the line is longer than the limit of 1 MiB"))
    );
    assert_eq!(read(format!("{UNIQUE} {}", "a".repeat(LONGEST_LINE - 82))), [UNIQUE]);
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn no_bytes_make_the_reader_panic(bytes in prop::collection::vec(any::<u8>(), 0..300), latin: bool) {
        let options = Options { latin, ..Options::default() };
        prop_assert!(!read_with(bytes, options).is_empty());
    }

    #[test]
    fn no_damage_to_a_real_file_makes_the_reader_panic(
        kind: prop::sample::Index,
        damage in prop::collection::vec((any::<prop::sample::Index>(), "[0-9.,;|\\[\\]\"\n\t é─x#-]{0,3}", 0..12usize), 1..5),
    ) {
        static KINDS: std::sync::LazyLock<Vec<String>> = std::sync::LazyLock::new(|| kinds(UNIQUE));
        let mut bytes = kind.get(&KINDS).clone().into_bytes();
        for (at, insert, remove) in damage {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..(at + remove).min(bytes.len()), insert.bytes());
        }
        prop_assert!(!read(bytes).is_empty());
    }
}
