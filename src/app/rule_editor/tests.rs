//! Setting variant rules, and working with them.

use serde_json::json;
use test_support::puzzles::{SMALL, UNIQUE, empty};

use crate::app::{ClickTarget, Dialog, Effect, Event, Key};
use crate::format::{self, Comments, Layout};
use crate::puzzle::{Cell, Puzzle, Rule, RuleKind, Rules, Shape};
use crate::testing::{Editor, example, parsed};

fn rules(editor: &Editor) -> Vec<String> {
    editor.app.workspace.work.puzzle.rules().list().iter().map(ToString::to_string).collect()
}

#[test]
fn a_cage_is_selected_numbered_changed_removed_and_undone() {
    let mut editor = Editor::new();
    editor.press("+l j ").shows("Selected: 3 cells").press(" \n\n3x\n").shows("no whole number");
    assert_eq!(rules(editor.key(Key::Backspace).press("\n").shows("9x9 killer")), ["the killer cage of 3 at r1c1"]);
    assert_eq!(
        rules(editor.press("k+\nchange").shows("Change the killer cage of 3").press("\n4\nh")),
        ["the killer cage of 4 at r1c1"]
    );
    editor
        .press("+j \n\n")
        .shows("It replaces the killer cage of 4")
        .press("\x1b\x1bk5")
        .shows("r1c1 breaks the killer cage");
    assert!(rules(editor.press("-")).is_empty());
    assert_eq!(rules(editor.press("uuu")), ["the killer cage of 3 at r1c1"]);
}

#[test]
fn clicks_select_a_line_in_their_order() {
    let mut editor = Editor::with(&empty(4));
    editor.press("jjj+");
    for row in [2, 1, 0] {
        editor.send(Event::Click(ClickTarget::Cell(Cell::at(row, 0))));
    }
    assert_eq!(rules(editor.press("\nthermo\n")), ["the thermometer at r4c1"]);
    assert!(editor.press("s").shows("Solution 1 of 12").plan().starts_with('4'));
}

#[test]
fn a_rule_that_does_not_fit_the_cells_says_what_it_needs() {
    for (name, need) in [
        ("white", "2 cells that touch"),
        ("thermo", "a path"),
        ("jigsaw", "9 cells"),
        ("little", "2 cells of a diagonal"),
    ] {
        let mut editor = Editor::new();
        assert!(
            rules(editor.press("+ll \n").press(name).shows(&format!("(needs {need}")).press("\n").shows("Not added"))
                .is_empty()
        );
    }
    assert_eq!(rules(Editor::new().press("jjl+jl \nlittle\n30\n")), ["the little killer of 30 at r2c1"]);
}

#[test]
fn a_rule_for_the_whole_grid_needs_no_cells_and_live_mode_follows_it() {
    let mut editor = Editor::with(&empty(4));
    editor
        .press("%")
        .shows("288 solutions")
        .press("+\nfalling\n")
        .shows("48 solutions")
        .press("+\nanti-king\n")
        .shows("No solution");
    assert_eq!(rules(editor.press("-king\n").shows("48 solutions")), ["the falling diagonal"]);
}

#[test]
fn regions_take_the_place_of_the_boxes_until_the_last_is_removed() {
    let mut editor = Editor::with(SMALL);
    editor.press("+l l jhh \njigsaw\n").shows("4x4 jigsaw, 4 clues");
    assert_eq!(Some(editor.app.workspace.shape()), Shape::latin(4));
    assert_eq!(editor.press("-").app.workspace.work.puzzle, parsed(SMALL));
}

#[test]
fn rules_that_no_grid_obeys_are_named_as_the_fault() {
    let mut editor = Editor::new();
    editor
        .press("+l \ncage\n3\nl+l \ncage\n3\n")
        .shows("no grid can obey")
        .press("mrandom grid\n")
        .shows("rules contradict");
    editor.key(Key::Ctrl('g')).press("\n").shows("rules contradict").press("s").shows("these rules and clues");
}

#[test]
fn clearing_takes_the_clues_first_and_then_the_rules() {
    let mut editor = Editor::new();
    assert_eq!(rules(editor.press("+\nodd\n5").key(Key::Ctrl('x'))).len(), 1);
    assert!(editor.clues() == empty(9) && rules(editor.key(Key::Ctrl('x'))).is_empty());
}

#[test]
fn a_plain_puzzle_shows_none_of_this() {
    Editor::new().lacks("rule");
    Editor::with(UNIQUE).lacks("rule").press("s").lacks("rule").press("\t\t\t").lacks("variant");
}

#[test]
fn the_model_view_shows_each_rules_constraints() {
    let mut editor = Editor::with(&empty(4));
    editor.press("+l \ncage\n3\n+j \nthermo\nks\t\t\t").shows("variant      13").shows("81 constraints");
    editor.press("\\\\\\\\\\").shows("each route counts as").shows("+ 2x_2_1").shows("= 3");
    editor
        .press("\\")
        .shows("each digit ships")
        .shows("<= 1")
        .press("\\")
        .shows("a route needs")
        .press("\\")
        .shows("› supply");
}

#[test]
fn saving_and_copying_keep_the_rules_or_refuse() {
    let mut editor = Editor::new();
    editor
        .press("ekiller\n")
        .key(Key::Ctrl('s'))
        .press("k.sdk\n")
        .shows("cannot carry")
        .key(Key::Ctrl('s'))
        .press("k\n");
    let Some(Effect::Save(save)) = editor.effects.pop() else { panic!() };
    let Some(Effect::Copy(link)) = editor.press("y").effects.pop() else { panic!() };
    for text in [save.text, link] {
        assert_eq!(Editor::with(&text).app.workspace.work.puzzle, example("Killer"));
    }
}

#[test]
fn candidates_and_hints_go_by_sums_and_thermometers() {
    let mut editor = Editor::new();
    editor.press("+l \ncage\n4\njjh+l l \nthermo\nwv");
    let notes = editor.app.workspace.work.notes(true);
    let values = |at: usize| notes[at].iter().map(|digit| digit.value().to_string()).collect::<String>();
    assert_eq!([0, 2, 18, 19, 20].map(values), ["13", "123456789", "1234567", "2345678", "3456789"]);
    Editor::new().press("+\ncage\n4\nw!").shows("Look at the killer").press("!").shows("only 4.");
}

#[test]
fn by_hand_the_rules_are_locked_and_an_entry_clears_its_cages_marks() {
    let mut editor = Editor::with(&empty(4));
    editor.press("+jll \ncage\n\nkhhw").key(Key::Ctrl('f')).press("+").shows("locked").press("x1");
    assert_eq!(editor.app.workspace.work.marks_at(Cell::at(1, 2)).len(), 3);
}

#[test]
fn a_changed_number_is_echoed() {
    Editor::new().press("ekiller\n+\nchange\n9\n").shows("Changed: killer cage of 12 to killer cage of 9.");
}

#[test]
fn a_wrong_entry_empties_only_the_rule_that_it_breaks() {
    let mut editor = Editor::with(&empty(4));
    editor.press("+l \ncage\n3\njh+l \ncage\n7\nw");
    let mut counts_after = |keys| {
        [0, 1, 4, 5].map({
            let notes = editor.press(keys).app.workspace.work.notes(true);
            move |at| notes[at].len()
        })
    };
    assert_eq!(counts_after("kl1"), [0, 0, 2, 2]);
}

#[test]
fn all_black_dots_is_worded_with_the_ratios_of_the_dots() {
    let cases = [
        (vec![2], "neighbours double only"),
        (vec![3], "neighbours have a ratio of 3 only"),
        (vec![3, 2], "neighbours have a ratio of 2 or 3 only"),
    ];
    for (ratios, words) in cases {
        let dot =
            |(row, ratio): (u32, &u32)| json!({"cells": [format!("R{row}C1"), format!("R{row}C2")], "value": ratio});
        let dots: Vec<_> = (1..).zip(&ratios).map(dot).collect();
        let grid = vec![vec![json!({}); 6]; 6];
        let mut editor =
            Editor::with(&json!({"size": 6, "grid": grid, "ratio": dots, "negative": ["ratio"]}).to_string());
        let page = format::write(&editor.app.own_work().document(), Layout::Svg, Comments::All).unwrap().text;
        assert!(page.contains(words), "{page}");
        editor.size = (160, 50);
        editor.shows(words).press("+\nall black").shows(words);
    }
}

/// The keys that select a cage from its first cell, going back over cells where it branches.
fn walk(cage: &[Cell], at: Cell, seen: &mut Vec<Cell>, keys: &mut Vec<Key>, last_new: &mut usize) {
    seen.push(at);
    *last_new = keys.len();
    let steps = [(0, 1, Key::ShiftRight, Key::ShiftLeft), (1, 0, Key::ShiftDown, Key::ShiftUp)];
    for (down, right, on, back) in steps.into_iter().flat_map(|it| [it, (-it.0, -it.1, it.3, it.2)]) {
        if let Some(next) = Shape::CLASSIC.step(at, down, right).filter(|it| cage.contains(it) && !seen.contains(it)) {
            keys.push(on);
            walk(cage, next, seen, keys, last_new);
            keys.push(back);
        }
    }
}

/// 29 cages of up to three cells.
fn killer_of_29() -> Puzzle {
    let digit_at = |at: usize| (at / 9 * 3 + at / 27 + at % 9) as u32 % 9 + 1;
    let map = "AABBBCCDDEFFGGCHHDEEFGIIJHKLMMNNIJJKLLMONPPQKRSSOOTPQQRRSUTTVWWXYYUUVVWZXXYabbcZZ";
    let cage = |name: char| {
        let places: Vec<usize> = map.match_indices(name).map(|(at, _)| at).collect();
        let sum = places.iter().map(|&at| digit_at(at)).sum();
        Rule::new(RuleKind::Cage, places.iter().map(|&at| Shape::CLASSIC.cell_at(at)).collect::<Vec<_>>(), Some(sum))
    };
    let cages = ('A'..='Z').chain('a'..='c').map(cage);
    Puzzle::empty(Shape::CLASSIC).with_rules(Rules::new(Shape::CLASSIC, cages).unwrap())
}

#[test]
fn a_killer_of_29_cages_takes_at_most_150_keys_with_or_without_shift_arrows() {
    let killer = killer_of_29();
    assert_eq!(killer.rules().list().len(), 29);
    for has_shift in [true, false] {
        let mut keys = if has_shift { Vec::new() } else { vec![Key::Char(';')] };
        for cage in killer.rules().list() {
            let mut end = 0;
            walk(&cage.cells, cage.cells[0], &mut Vec::new(), &mut keys, &mut end);
            keys.truncate(end);
            keys.extend((has_shift && cage.cells.len() == 1).then_some(Key::Char('=')));
            keys.extend(cage.sum().unwrap().to_string().chars().map(Key::Char).chain([Key::Enter]));
        }
        let mut editor = Editor::new();
        keys.iter().for_each(|&key| _ = editor.key(if has_shift { key } else { key.without_shift() }));
        assert_eq!(editor.app.workspace.work.puzzle, killer);
        assert!(keys.len() <= 150, "{}", keys.len());
        println!("{} keys", keys.len());
    }
}

#[test]
fn the_cage_is_first_and_the_others_keep_their_order() {
    let listed = |editor: &mut Editor| {
        let Some(Dialog::Picker(picker)) = &editor.press("+").app.dialog else { panic!() };
        picker.matches().iter().map(|item| item.name.clone()).collect::<Vec<_>>()
    };
    let on_pair = listed(Editor::new().press("ekiller\n;j"));
    let on_three = listed(Editor::new().press(";jj"));
    assert!(on_pair[0] == "killer cage" && on_pair.iter().any(|it| it == "X") && !on_three.iter().any(|it| it == "X"));
    let in_both = |name: &&String| on_pair.contains(name) && on_three.contains(name);
    assert!(on_pair.iter().filter(in_both).eq(on_three.iter().filter(in_both)));
}

#[test]
fn a_usual_number_is_not_asked_for_and_one_key_repeats_a_rule() {
    let mut editor = Editor::new();
    editor.key(Key::ShiftRight).press("+white\n+\nchange\n3\nj").key(Key::ShiftLeft).press("=");
    let numbers: Vec<_> =
        editor.app.workspace.work.puzzle.rules().list().iter().map(|it| it.parameter.number()).collect();
    assert_eq!(numbers, [Some(3), Some(3)]);
    assert!(rules(editor.key(Key::ShiftUp).press("-").shows("Removed 2 rules")).is_empty());
    assert_eq!(rules(editor.press("u")).len(), 2);
}

#[test]
fn a_dragged_path_is_a_line_in_its_order() {
    let mut editor = Editor::new();
    editor.send(Event::Click(ClickTarget::Cell(Cell::at(2, 2)))).send(Event::Drag(Cell::FIRST)).press("+thermo\n");
    assert_eq!(editor.app.workspace.work.puzzle.rules().list()[0].cells, [2, 1, 0].map(|at| Cell::at(at, at)));
}

#[test]
fn the_prompt_shows_the_possible_sums_and_in_live_mode_what_each_leaves() {
    Editor::new().key(Key::ShiftRight).press("=").shows("Possible: 3 to 17.").lacks("Solutions left");
    let mut editor = Editor::with(SMALL);
    let solutions = crate::testing::all_solutions(&parsed(SMALL));
    let screen = editor.press("%l").key(Key::ShiftRight).press("=").screen().replace('\u{a0}', " ");
    for sum in 3..=7 {
        let count = solutions.iter().filter(|it| it.as_bytes()[1] + it.as_bytes()[2] - 2 * b'0' == sum).count();
        assert_eq!(screen.contains(&format!("{sum} → {count}")), count > 0, "{screen}");
    }
    editor.press("\x1b").lacks("Counting");
    let screen = Editor::new().press("%").key(Key::ShiftRight).press("=").screen().replace('\u{a0}', " ");
    assert!(screen.contains("3 to 17 → 1000+"), "{screen}");
}

#[test]
fn a_clone_is_a_shape_and_its_moved_copy() {
    let mut editor = Editor::new();
    editor.press("+l jjjlll l \nclone\n").shows("Added: clone").shows("the same digit as r1c2");
    assert_eq!(editor.app.workspace.work.puzzle.rules().list()[0].twins().1, [Cell::at(3, 4), Cell::at(3, 5)]);
    editor.press("+l j \nclone").shows("needs a shape, and a copy");
}

#[test]
fn a_quadruple_lists_up_to_four_digits_on_its_corner() {
    let mut editor = Editor::new();
    editor.press("+l j h \nquad\n12345\n").shows("too many digits");
    editor
        .press("\x1b\nquad\n3113\n")
        .shows("1133")
        .shows("they include 1, 1, 3, 3")
        .press("5")
        .shows("breaks the quadruple");
}

#[test]
fn a_row_takes_a_clue_at_each_end_and_a_sandwich_of_nothing() {
    let mut editor = Editor::with(&empty(4));
    editor.press("j+\nsandwich\n").shows("Possible: 0, 2").press("0\n").shows("Outside: sandwich");
    editor.press("lll+\nskyscraper\n4\n").shows("s0").shows("k4").press("hhh+\nskyscraper\n1\n").shows("s0,k1");
    let expected =
        ["the sandwich of 0 left of row 2", "the skyscraper of 1 left of row 2", "the skyscraper of 4 right of row 2"];
    assert_eq!(rules(&editor), expected);
    editor.press("s").shows("No solution");
}

#[test]
fn a_clue_outside_knows_that_its_row_cannot_repeat_a_digit() {
    let asked = |name: &str| {
        let mut editor = Editor::new();
        editor.key(Key::ShiftRight).press("+").press(name).press("\n");
        editor
    };
    asked("sandwich").shows("Possible: 0, 2 to 33, 35.").press("1\n").shows("cannot make 1");
    asked("x-sum").shows("Possible: 1, 3, 5 to 45.").press("4\n").shows("cannot make 4");
    asked("sandwich").press("35\n").lacks("no grid").press("1").shows("r1c2 breaks the sandwich");
    asked("x-sum").press("45\nh7").shows("r1c1 breaks the X-sum");
    let mut editor = asked("x-sum");
    editor.press("45\nh91").lacks("break").press("9").shows("share row 1");
    assert_eq!(editor.app.workspace.work.puzzle.clashes().len(), 1);
}

#[test]
fn a_sum_that_the_cells_cannot_make_stays_in_its_prompt() {
    let mut editor = Editor::new();
    editor.key(Key::ShiftRight).press("99\n").shows("these cells cannot make 99").shows("Possible: 3 to 17.");
    assert!(rules(&editor).is_empty());
    assert_eq!(rules(editor.key(Key::Backspace).press("\n")), ["the killer cage of 9 at r1c1"]);
}

#[test]
fn a_refused_number_stays_in_its_prompt_to_be_corrected() {
    let mut editor = Editor::with(&empty(6));
    editor.key(Key::ShiftRight).key(Key::ShiftDown).key(Key::ShiftLeft).press("+quad\n17\n");
    editor.shows("Not added: the digits are 1-6").key(Key::Backspace).press("2\n").shows("they include 1, 2");
    assert_eq!(rules(&editor), ["the quadruple at r1c1"]);
}

#[test]
fn a_path_that_returns_to_its_start_makes_a_loop_of_a_line_without_ends() {
    let square = [Key::ShiftRight, Key::ShiftDown, Key::ShiftLeft, Key::ShiftUp];
    let cells_of = |keys: &[Key], name: &str| {
        let mut editor = Editor::new();
        keys.iter().for_each(|&key| _ = editor.key(key));
        editor.press("+").press(name).press("\n").shows("Added");
        editor.app.workspace.work.puzzle.rules().list()[0]
            .cells
            .iter()
            .map(Cell::to_string)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(cells_of(&square, "whisper"), "r1c1 r1c2 r2c2 r2c1 r1c1");
    assert_eq!(cells_of(&square, "thermometer"), "r1c1 r1c2 r2c2 r2c1");
    assert_eq!(cells_of(&square[..3], "whisper"), "r1c1 r1c2 r2c2 r2c1");
    let there_and_back = [Key::ShiftRight, Key::ShiftRight, Key::ShiftLeft, Key::ShiftLeft];
    assert_eq!(cells_of(&there_and_back, "whisper"), "r1c1 r1c2 r1c3");
}

#[test]
fn an_indexer_is_explained_with_its_own_number() {
    Editor::new()
        .press("jjjj+\nrow ind")
        .shows("has the 5 of its column")
        .press("\n@")
        .shows("has the 5 of its column");
    Editor::new().press("ll+\ncolumn ind").shows("has the 3 of its row");
}
