//! What the views look like. `docs/architecture.md` says how to update the snapshots.

use insta::assert_snapshot;
use ratatui::style::{Color, Modifier};
use test_support::puzzles::{HARD, NONE, SMALL, TWELVE, UNIQUE, empty};

use crate::app::{Event, Key};
use crate::format::{self, Document};
use crate::puzzle::{RuleKind, Symbols};
use crate::testing::{ASCII_LOOK, Editor, PAINTED_LOOKS, variant};
use crate::ui::widgets::look::is_text;
use crate::ui::widgets::palette::Rgb;
use crate::ui::{Background, Colours};

/// A name, a puzzle and keys.
const SCREENS: [(&str, &str, &str); 37] = [
    ("typed", UNIQUE, "5"),
    ("browsing", TWELVE, "snn"),
    ("distant", TWELVE, "sf"),
    ("no_solution", NONE, "s"),
    ("repair", NONE, "sr"),
    ("possible_values", TWELVE, "sa"),
    ("spare_clues", TWELVE, "s&d"),
    ("by_hand", UNIQUE, "wx147xll!"),
    ("hint", HARD, "w!!"),
    ("marks", UNIQUE, "wmcopy cand\n"),
    ("live", TWELVE, "%l"),
    ("symmetry", TWELVE, "msymmetry\nmirror\n"),
    ("killer", SMALL, "ekiller\n"),
    ("jigsaw", SMALL, "ejigsaw\n"),
    ("thermometers", SMALL, "ethermo\n"),
    ("kropki", SMALL, "ekropki\nl"),
    ("selecting", TWELVE, "+l j "),
    ("variant_model", SMALL, "ekiller\ns\t\t\t\\\\\\\\\\"),
    ("costs_layer", TWELVE, "snnjl\t\t"),
    ("costs_tableau", TWELVE, "snn\t\tv5"),
    ("network_digit", TWELVE, "s\t4"),
    ("network_cell", TWELVE, "s\tvjjll"),
    ("model", TWELVE, "s\t\t\t\\\\\\\\jjjlll"),
    ("programs", HARD, "\t\t\tv1523465"),
    ("branch_tree", HARD, "\t\t\tvvsb\nb\ni\n"),
    ("partition", TWELVE, "\t\t\t\tvsjj"),
    ("steps", TWELVE, "s\t\t\t\tjjj"),
    ("help", UNIQUE, "?"),
    ("all_rules", SMALL, "ekiller\n@"),
    ("menu", UNIQUE, "msol"),
    ("examples", UNIQUE, "e"),
    ("small", SMALL, "sn"),
    ("course", SMALL, "t"),
    ("lesson_pivot", SMALL, "t\n>>>>>>>>>>"),
    ("lesson_question", SMALL, "t2\n>>>>9 9 9 9 9 9\n"),
    ("lesson_summary", SMALL, "t3\n0\n>>>>>>>>>>>>>>>>>>"),
    ("tableau", SMALL, "mshipping t\nebridge\nnnnnnnnn"),
];

#[test]
fn every_view_at_80x24() {
    for (name, puzzle, keys) in SCREENS {
        assert_snapshot!(name, Editor::with(puzzle).press(keys).screen());
    }
}

#[test]
fn a_large_terminal_gets_a_roomier_grid_and_the_lesson_beside_its_view() {
    let mut editor = Editor::with(UNIQUE);
    editor.size = (120, 40);
    assert_snapshot!("large_candidates", editor.press("v").screen());
    assert_snapshot!("large_lesson", editor.press("t2\n>>>>>>>>>>>>").screen());
}

#[test]
fn a_large_terminal_shows_the_whole_model() {
    let mut editor = Editor::with(TWELVE);
    editor.size = (140, 42);
    assert_snapshot!("large_layers", editor.press("sn\t\t").screen());
    assert_snapshot!("large_matrix", editor.press("v").lacks("Showing").screen());
    assert_snapshot!("large_network", editor.key(Key::BackTab).screen());
}

#[test]
fn a_grid_that_does_not_fit_scrolls_to_the_cursor() {
    let mut editor = Editor::with(&empty(25));
    editor.key(Key::PageDown).key(Key::PageDown).key(Key::PageDown).key(Key::End).press("Ph");
    assert_snapshot!(
        "scrolled",
        editor.key(Key::PageDown).key(Key::PageDown).key(Key::PageDown).key(Key::End).screen()
    );
    editor.key(Key::Home).press("s");
    for size in [(80, 24), (60, 20), (100, 30)] {
        editor.size = size;
        for _ in 0..24 {
            editor.press("kl");
            let targets = editor.draw().1;
            let cursor = Some(crate::app::ClickTarget::Cell(editor.app.workspace.focus.cursor));
            assert!((0..size.1).any(|y| (0..size.0).any(|x| targets.at(x, y) == cursor)), "{}", editor.screen());
        }
        editor.press(&"jh".repeat(24));
    }
}

#[test]
fn without_colour_or_unicode_every_view_is_plain_ascii() {
    for (name, puzzle, keys) in SCREENS {
        let mut editor = Editor::with(puzzle);
        let question_marks = editor.press(keys).screen().matches('?').count();
        editor.look = ASCII_LOOK;
        assert!(editor.screen().is_ascii(), "{name}");
        assert_eq!(editor.screen().matches('?').count(), question_marks, "{name} has a symbol with no ASCII form");
        assert!(editor.draw().0.content.iter().all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset));
    }
    let mut editor = Editor::with(TWELVE);
    editor.look = ASCII_LOOK;
    assert_snapshot!("ascii", editor.press("sn").screen());
    for (name, puzzle, keys) in SCREENS
        .into_iter()
        .filter(|it| ["repair", "hint", "marks", "live", "killer", "jigsaw", "thermometers", "kropki"].contains(&it.0))
    {
        assert_snapshot!(
            format!("ascii_{name}"),
            Editor { look: editor.look, ..Editor::with(puzzle) }.press(keys).screen()
        );
    }
}

#[test]
fn clues_solved_cells_entries_and_the_cursor_differ_without_colour() {
    let mut editor = Editor::with(UNIQUE);
    editor.look.colours = Colours::None;
    let weights = |editor: &Editor| [5, 9, 13].map(|x| editor.draw().0[(x, 3)].modifier);
    let [cursor, solved, clue] = weights(editor.press("s"));
    assert!(cursor != solved && solved != clue && clue != cursor);
    let buffer = editor.press("w1lx1l").draw().0;
    let [entry, mark] = ["1", "¹"]
        .map(|symbol| (4..16).map(|x| &buffer[(x, 3)]).find(|cell| cell.symbol() == symbol).unwrap().modifier);
    assert!(entry != clue && entry != mark && mark != clue);
}

#[test]
fn any_size_draws_and_a_small_one_says_what_it_needs() {
    for (_, puzzle, keys) in SCREENS {
        let mut editor = Editor::with(puzzle);
        editor.press(keys);
        for width in [0, 1, 2, 30, 59, 60, 61, 79, 119, 120, 300] {
            for height in [0, 1, 3, 19, 20, 21, 23, 40, 100] {
                editor.size = (width, height);
                let screen = editor.screen();
                if width >= 30 && height > 0 {
                    assert_eq!(screen.contains("Needs 60x20"), width < 60 || height < 20, "{screen}");
                }
            }
        }
    }
}

#[test]
fn the_model_of_any_shape_keeps_its_table_and_its_equation_at_80x24() {
    for (size, last_row) in
        [(5, "columns      25      5    1"), (16, "boxes       256     16    1"), (25, "boxes       625     25    1")]
    {
        Editor::with(&empty(size)).press("\t\t\t").shows(last_row).shows(&format!("= {size}"));
    }
}

#[test]
fn every_rule_draws_in_every_view_and_in_ascii() {
    for (seed, kind) in (0..).zip(RuleKind::all()) {
        let puzzle = Document::new(variant(&[kind, RuleKind::Cage], seed), Symbols::Digits);
        let mut editor = Editor::with(&format::write_link(&puzzle).text);
        editor.look = ASCII_LOOK;
        for (size, keys) in [(80, 24), (140, 42), (60, 20)]
            .into_iter()
            .flat_map(|size| ["v", "s", "\t", "\t", "\t", "\t\t"].map(|keys| (size, keys)))
        {
            editor.size = size;
            assert_eq!(editor.press(keys).screen().matches('?').count(), 1, "{}", editor.screen());
        }
    }
}

#[test]
fn a_title_stays_text() {
    let mut editor = Editor::with(&format!("# a\x1b]0;b\x07\u{202E}c\n{UNIQUE}"));
    assert!(!editor.shows("a?]0;b?c").screen().contains(|c: char| c.is_control() && c != '\n'));
}

#[test]
fn the_screens_of_a_class_at_80x24() {
    assert_snapshot!("roster", Editor::teaching().press("j").screen());
    assert_snapshot!("seat", Editor::in_new_seat().screen());
}

#[test]
fn the_header_names_every_mode_and_keeps_the_seat_code_at_60_columns() {
    let cases = [
        (UNIQUE, "", "editing", "edit"),
        (UNIQUE, "%", "live", "live"),
        (UNIQUE, "c", "counting", "count"),
        (UNIQUE, "s\t\t\t\t", "browsing", "browse"),
        (UNIQUE, "w", "by hand", "hand"),
        (UNIQUE, "wx", "pencil", "pencil"),
        (UNIQUE, "+", "selecting", "select"),
        (NONE, "r", "repairing", "repair"),
        (UNIQUE, "t2\n", "course", "course"),
    ];
    for (puzzle, keys, full, short) in cases {
        let header = |editor: &Editor| editor.screen().lines().next().unwrap().to_owned();
        assert!(header(Editor::with(puzzle).press(keys)).contains(full), "{full}");
        let mut student = Editor { size: (60, 20), ..Editor::in_new_seat() };
        let narrow = header(student.send(Event::Paste(puzzle.into())).press(keys));
        assert!(narrow.contains(short) && narrow.ends_with(" k7mx-q4tb-e9ac"), "{narrow}");
    }
}

#[test]
fn a_rule_for_the_whole_grid_is_named_in_every_mode() {
    for size in [(60, 20), (80, 24), (140, 42)] {
        for keys in ["", "%", "s", "sn", "c", "w", "w!", "+", "sa", "11r"] {
            let mut editor = Editor { size, ..Editor::with(&empty(4)) };
            editor.press("+\nanti-knight\nlh").press(keys).shows("anti-knight").lacks("No extra rule");
        }
    }
}

#[test]
fn one_sentence_names_a_cost_that_rules_out_the_last_solution_and_statistics_need_room() {
    let mut editor = Editor::with(TWELVE);
    editor.press("s").shows("The clues' costs alone").shows("z = -24").lacks("routes open");
    for _ in 2..=12 {
        let last = editor.plan();
        let screen = editor.press("n").screen();
        let (_, rest) = screen.split_once("A ban (+1) on ").expect(&screen);
        let digits: Vec<usize> = rest.chars().filter_map(|it| it.to_digit(10)).take(3).map(|it| it as usize).collect();
        let at = 9 * (digits[1] - 1) + digits[2] - 1;
        assert_eq!(last[at..=at], digits[0].to_string());
        assert_ne!(editor.plan()[at..=at], last[at..=at]);
    }
    editor.press("\t\t\t").shows("of 729 routes").press("\t\t").size = (140, 42);
    editor.shows("of 729 routes").shows("Costs changed");
}

#[test]
fn the_costs_of_one_digit_are_not_shaded_with_another_s_restricted_set() {
    let mut editor = Editor::with(SMALL);
    let clue = editor.clues()[..1].to_owned();
    editor.press("\t\t").press(&clue).shows("The restricted set").press("]").lacks("░").shows("The restricted set");
}

#[test]
fn all_text_stands_out_from_its_background_on_every_screen() {
    for (name, puzzle, keys) in SCREENS {
        let mut editor = Editor::with(puzzle);
        editor.press(keys);
        for look in PAINTED_LOOKS {
            editor.look = look;
            // Common backgrounds of each kind, at both ends.
            let backgrounds =
                if look.background == Background::Dark { [0x000000, 0x282c34] } else { [0xffffff, 0xfdf6e3] };
            for cell in editor.draw().0.content.iter().filter(|cell| is_text(cell.symbol())) {
                assert!(
                    !cell.modifier.contains(Modifier::DIM) && (cell.fg == Color::Reset) <= (cell.bg == Color::Reset)
                );
                let Some(text) = Rgb::of(cell.fg) else {
                    assert_eq!(cell.fg, Color::Reset, "{name}");
                    continue;
                };
                let behind = backgrounds.map(|plain| Rgb::of(cell.bg).unwrap_or(Rgb::hex(plain)));
                assert!(behind.iter().all(|&it| text.contrast(it) >= 4.5), "{name}: {cell:?} in {look:?}");
            }
        }
    }
}

#[test]
fn the_model_view_does_not_shade_the_whole_of_a_variant() {
    Editor::with(SMALL).press("ekiller\n\t\t\t").shows("ships 9 units").lacks("░");
}

#[test]
fn a_clash_shows_under_the_cursor_of_a_selection() {
    let mut editor = Editor::with(&empty(9));
    editor.press("55h").key(Key::ShiftLeft).lacks("5+");
    assert_eq!(editor.screen().matches("5!").count(), 2);
}

#[test]
fn a_restricted_set_is_painted_behind_its_costs() {
    let look = PAINTED_LOOKS[0];
    let mut editor = Editor { look, size: (140, 42), ..Editor::with(&empty(9)) };
    for keys in ["5h\t\t", "v"] {
        let frame = editor.press(keys).draw().0;
        let shaded = frame.content.iter().filter(|cell| Some(cell.bg) == look.shading().bg);
        assert_eq!(shaded.filter(|cell| cell.symbol() == "1").count(), 20, "{}", editor.screen());
    }
}

#[test]
fn z_is_explained_without_a_sum_of_nothing() {
    Editor::with(SMALL).press("ekiller\ns").shows("z = 0, as there are no clues");
}

#[test]
fn a_long_title_ends_in_dots_after_a_word() {
    let mut editor = Editor::with(&format!("# Sudoku variants series, number thirteen: palindromes\n{UNIQUE}"));
    editor.shows("· editing  ").shows("  Sudoku variants series...");
}

#[test]
fn advice_gives_way_to_the_rules_at_the_cursor() {
    let mut editor = Editor::with(SMALL);
    editor.press("ekiller\nwv#").shows("Rules at").shows("repeat").lacks("Small digits");
    editor.size = (140, 42);
    editor.shows("Small digits");
}
