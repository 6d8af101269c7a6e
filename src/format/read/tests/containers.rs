//! JSON, XML, HTML and links.

use std::io::Cursor;

use serde_json::{Value, json};
use test_support::puzzles::{TWELVE, UNIQUE};

use super::{plain, read, rows, solution_of};
use crate::format::{Options, Reader, read_one};

fn lists(line: &str) -> Value {
    let digits: Vec<u32> = line.chars().map(|c| c.to_digit(10).unwrap_or(0)).collect();
    json!(digits.chunks(9).collect::<Vec<_>>())
}

#[test]
fn the_keys_of_json_say_which_grid_is_the_puzzle() {
    let puzzle = lists(UNIQUE);
    let solution = solution_of(UNIQUE);
    let mask = lists(&UNIQUE.replace(char::is_numeric, "1"));
    let played = lists(&format!("{}{}", &solution[..9], &UNIQUE[9..]));
    let cell = |(clue, digit): (char, char)| json!({"value": digit.to_digit(10), "given": clue != '.'});
    let cells: Vec<Value> = UNIQUE.chars().zip(solution.chars()).map(cell).collect();
    let is_clue: Vec<bool> = UNIQUE.chars().map(|clue| clue != '.').collect();
    for value in [
        json!({"board": played, "fixed": mask}),
        json!({"given": is_clue.chunks(9).collect::<Vec<_>>(), "grid": played}),
        json!({"answer": solution, "question": UNIQUE, "id": "1234567890123456789"}),
        json!({"board": puzzle, "fixed": mask}),
        json!({"current": played, "initial": puzzle}),
        json!({"data": {"grids": [{"solution": lists(&solution), "value": puzzle}], "results": 1}}),
        json!({"grid": cells.chunks(9).collect::<Vec<_>>(), "size": 9}),
        json!([{"puzzle": plain(UNIQUE, ".", "")}]),
    ] {
        assert_eq!(read(value.to_string()), [UNIQUE], "{value}");
        assert_eq!(read(format!("{value:#}")), [UNIQUE], "{value}");
    }
    let notices = |value: Value| read_one(&value.to_string(), Options::default()).unwrap().notices.concat();
    assert_eq!(notices(json!({"board": puzzle, "fixed": mask})), "");
    assert!(notices(json!({"board": played, "fixed": mask})).contains("taken as a player's"));
    assert!(notices(json!({"board": played, "shaded": mask})).contains("\"shaded\" was left out"));
    let set = json!([{"puzzle": puzzle, "solution": solution}, {"puzzle": lists(TWELVE)}, {"puzzle": &UNIQUE[1..]}]);
    let read = read(format!("{set:#}"));
    assert!(read[..2] == [UNIQUE, TWELVE] && read[2].ends_with("found 80 cells, but a 9x9 has 81"), "{read:?}");
}

#[test]
fn json_and_xml_stream_however_long_they_are() {
    struct Endless(Cursor<String>);
    impl std::io::Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.set_position(self.0.position() % self.0.get_ref().len() as u64);
            self.0.read(buffer)
        }
    }
    for (head, item) in [
        ("{\"set\": [\n", format!("{{\n\"puzzle\": \"{UNIQUE}\"\n}},\n")),
        ("<opensudoku>\n", format!("<game data='{UNIQUE}'/>\n")),
    ] {
        let source = std::io::Read::chain(head.as_bytes(), Endless(Cursor::new(item)));
        assert!(
            Reader::new(source, Options::default()).take(30_000).all(|it| it.is_ok_and(|it| it
                .puzzle
                .clues()
                .to_string()
                == UNIQUE))
        );
    }
}

#[test]
fn xml_and_html_hold_tables_rows_and_attributes() {
    let table =
        rows(UNIQUE, "&nbsp;", |_, cells| format!("<tr><td class=\"a\"><b>{}</b>", cells.join("</b></td><td><b>")));
    for text in [
        format!(
            "<!DOCTYPE html>\n<style>td {{ width: 1 }}</style><h1>No. 12 &amp; 13</h1><table>{table}</table><p>Page 3"
        ),
        format!(
            "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><sudoku><made>1270000000000</made><clues>{UNIQUE}</clues><solution>{}</solution></sudoku>",
            solution_of(UNIQUE)
        ),
        format!("<puzzle>{}</puzzle>", rows(UNIQUE, "0", |_, cells| format!("<row>{}</row>", cells.concat()))),
    ] {
        assert_eq!(read(&text), [UNIQUE], "{text}");
    }
}

#[test]
fn a_packed_link_is_unpacked_up_to_a_limit() {
    let link = |text: &str| format!("https://example.org/?load={}", lz_str::compress_to_base64(text));
    let cell = |c: char| c.to_digit(10).map_or(json!({}), |digit| json!({"value": digit, "given": true}));
    let cells: Vec<Value> = UNIQUE.chars().map(cell).collect();
    let whole = link(&format!("{{\"size\":9,\"grid\":{}}}", json!(cells.chunks(9).collect::<Vec<_>>())));
    for text in [whole.clone(), whole.replace('+', " "), whole.replace('+', "%2B")] {
        assert_eq!(read(text), [UNIQUE]);
    }
    assert!(read(&whole[..whole.len() - 20])[0].contains("cut short"));
    assert!(read(link(&format!("{{\"size\":\"{}\"}}", "9".repeat(1 << 21))))[0].contains("past the limit of 1 MiB"));
}

fn notices_of(value: Value) -> String {
    read_one(&value.to_string(), Options::default()).unwrap_or_else(|error| panic!("{error}")).notices.concat()
}

#[test]
fn an_unknown_key_with_numbers_is_named_and_a_setting_is_no_rule() {
    for (key, value, said) in [
        ("ropes", json!([[0, 1, 2]]), "\"ropes\""),
        ("rope", json!({"from": "r1c1"}), "\"rope\""),
        ("magic", json!(15), "\"magic\""),
        ("rules", json!(["diagonal"]), "extra rule (diagonal)"),
        ("size", json!(6), "\"size\" is 6"),
        ("solution", json!("12345"), "\"solution\""),
        ("arrowKeys", json!(true), ""),
        ("showCages", json!(true), ""),
        ("difficulty", json!(3), ""),
        ("metadata", json!({"page": 12}), ""),
        ("comment", json!("made in 2020"), ""),
    ] {
        let notices = notices_of(json!({"puzzle": UNIQUE, key: value}));
        assert!(notices.contains(said) && notices.is_empty() == said.is_empty(), "{key}: {notices}");
    }
    let grid = vec![vec![json!({}); 4]; 4];
    assert_eq!(
        notices_of(
            json!({"size": 4, "grid": grid, "fogofwar": ["R1C1"], "negative": ["foglight"], "metadata": {"a": 1}})
        ),
        ""
    );
}

#[test]
fn a_stored_solution_is_checked_against_what_was_read() {
    let solution = solution_of(UNIQUE);
    let blank = UNIQUE.find('.').unwrap();
    let mut broken = solution.clone();
    broken.replace_range(blank..=blank, if solution[blank..].starts_with('1') { "2" } else { "1" });
    assert_eq!(notices_of(json!({"puzzle": UNIQUE, "solution": solution})), "");
    assert!(notices_of(json!({"puzzle": UNIQUE, "solution": broken})).ends_with("it breaks a rule"));
    assert!(
        notices_of(json!({"puzzle": UNIQUE, "solution": solution_of(TWELVE)})).contains("differs from the clue in r")
    );
    assert!(!read_one(&format!("{UNIQUE},{broken}"), Options::default()).unwrap().notices.is_empty());

    let killer = |sum: &str| {
        let cage = json!({"cells": ["R1C1", "R1C2"], "value": sum});
        let solution = [1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1];
        notices_of(json!({"size": 4, "grid": vec![vec![json!({}); 4]; 4], "killercage": [cage], "solution": solution}))
    };
    assert_eq!(killer("3"), "");
    assert!(killer("4").contains("does not fit"));
}

#[test]
fn a_format_that_is_known_and_not_read_is_named() {
    for (text, name) in [
        (format!("https://sudokupad.app/scf{}", "N4".repeat(40)), "SudokuPad's scf"),
        ("https://example.org/penpa-edit/#m=solve&p=abc".into(), "Penpa+"),
        ("<!DOCTYPE ksudoku>\n<ksudoku><game/></ksudoku>".into(), "KSudoku"),
    ] {
        assert!(matches!(&read(&text)[..], [only] if only.contains(name)), "{name}: {:?}", read(&text));
    }
}

#[test]
fn html_has_scripts_entities_and_spans() {
    let spanned = rows(UNIQUE, "", |_, cells| format!("<tr><td>{}", cells.join("<td>")))
        .replace("<td><td><td>", "<td colspan=2><td>");
    let spacer = "<![if supportMisalignedColumns]><tr style='display:none'><td></td></tr><![endif]>";
    let page = format!("<html><script>for(i=0;i<n;i++){{s+=\"<td>it's\"}}</script><table>{spanned}{spacer}</table>");
    assert_eq!(read(&page), [UNIQUE], "{page}");

    let table = |cost: &str| {
        let html = format!(
            "<table><tr><td rowspan=2>From<td>A<td>B<td>supply<tr><td>{cost}<td>2<td>30<tr><td>demand<td>10<td>20"
        );
        crate::format::read_table(html.as_bytes())
            .map_or_else(|error| error.to_string(), |it| format!("{}", it.table.costs[0][0].unwrap()))
    };
    assert_eq!(table("&minus;5"), "-5");
    assert_eq!(table("<b>1</b>&nbsp;200"), "1200");
    assert!(table("8<br>300").contains("\"8 / 300\", which is not a number"), "{}", table("8<br>300"));
}

#[test]
fn a_saved_game_of_opensudoku_gives_its_clues_without_the_players_digits() {
    let cells: String =
        UNIQUE.chars().map(|clue| if clue == '.' { "7|0|1|".into() } else { format!("{clue}|0|0|") }).collect();
    assert_eq!(read(format!("<opensudoku><game data=\"version: 2&#10;{cells}\"/></opensudoku>")), [UNIQUE]);
}

#[test]
fn a_range_in_a_model_is_no_line_of_cells() {
    assert_eq!(read(format!("param g{{1..9, 1..9}}, integer;\ndata;\n{}", plain(UNIQUE, ".", " "))), [UNIQUE]);
}

#[test]
fn clues_may_be_placed_by_x_and_y_or_stand_in_the_inputs_of_a_page() {
    let clue = |(at, c): (usize, char)| Some(json!({"x": at % 9, "y": at / 9, "value": c.to_digit(10)?}));
    let clues: Vec<Value> = UNIQUE.chars().enumerate().filter_map(clue).collect();
    assert_eq!(read(json!({"squares": clues}).to_string()), [UNIQUE]);
    let cell = |(at, c): (usize, char)| {
        let row = if at % 9 == 0 { "<tr>" } else { "" };
        format!("{row}<td><input value=\"{}\"></td>", c.to_string().replace('.', ""))
    };
    let cells: String = UNIQUE.chars().enumerate().map(cell).collect();
    assert_eq!(read(format!("<h2>Today</h2><table>{cells}</table>")), [UNIQUE]);
    let post = format!("Code: Select all\n{UNIQUE}");
    assert_eq!(read_one(&post, Options::default()).unwrap().metadata.title, None);
}

/// A table in which `cell` writes each digit of the solution, knowing whether it is a clue.
fn solved_page(cell: impl Fn(char, bool) -> String) -> String {
    let solution = solution_of(UNIQUE);
    let cells: Vec<String> = solution.chars().zip(UNIQUE.chars()).map(|(it, clue)| cell(it, clue != '.')).collect();
    let rows: String = cells.chunks(9).map(|row| format!("<tr><td>{}</tr>", row.join("<td>"))).collect();
    format!("<table>{rows}</table>")
}

#[test]
fn a_digit_that_a_page_hides_is_no_clue() {
    let page = solved_page(|digit, is_clue| format!("<span {}>{digit}</span>", if is_clue { "" } else { "hidden" }));
    assert_eq!(read(page), [UNIQUE]);
}

#[test]
fn beside_locked_inputs_the_others_are_a_players() {
    let input = |digit, lock| format!("<input value={digit} {lock}>");
    assert_eq!(read(solved_page(|digit, is_clue| input(digit, if is_clue { "readonly" } else { "" }))), [UNIQUE]);
    assert_eq!(read(solved_page(|digit, _| input(digit, ""))), [solution_of(UNIQUE)]);
}

#[test]
fn a_flag_on_each_cell_tells_the_clues_from_a_players_digits() {
    let solution = solution_of(UNIQUE);
    for (flag, on_clues) in [("readOnly", true), ("is_locked", true), ("prefilled", true), ("editable", false)] {
        let cell = |(clue, digit): (char, char)| json!({"value": digit.to_digit(10), flag: (clue != '.') == on_clues});
        let cells: Vec<Value> = UNIQUE.chars().zip(solution.chars()).map(cell).collect();
        assert_eq!(read(json!({"board": cells}).to_string()), [UNIQUE], "{flag}");
    }
}

#[test]
fn rules_in_prose_get_a_notice_whatever_they_say() {
    for (rules, said) in [("No repeats a knight's move apart.", "(anti-knight)"), ("Corners are odd.", "may state")] {
        let text = json!({"grid": UNIQUE, "rules": rules}).to_string();
        let document = Reader::new(text.as_bytes(), Options::default()).next().unwrap().unwrap();
        assert!(document.notices.concat().contains(said), "{rules}");
    }
}

#[test]
fn a_solution_does_not_stand_in_for_a_damaged_puzzle() {
    let solution = solution_of(UNIQUE);
    for damaged in [json!(UNIQUE[..80]), lists(&UNIQUE[..72])] {
        let said = read(json!({"sudoku": damaged, "solution": solution}).to_string()).concat();
        assert!(said.contains("the cells under \"sudoku\" make no whole grid"), "{said}");
    }
    assert_eq!(read(json!({"day": 12, "solution": solution}).to_string()), [solution]);
}
