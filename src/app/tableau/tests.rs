//! The tableau, by its keys.

use insta::assert_snapshot;
use test_support::puzzles::{SMALL, empty};

use crate::app::{Effect, Event, Key};
use crate::testing::Editor;

const TABLE: &str = ",A,B,C,supply\nX,4,1,6,5\nY,2,7,3,9\ndemand,6,4,4";

fn tableau(text: &str) -> Editor {
    let mut editor = Editor::new();
    editor.key(Key::Ctrl('t')).send(Event::Paste(text.into()));
    editor
}

fn example(name: &str) -> Editor {
    let mut editor = Editor::new();
    editor.press(&format!("mshipping tableau\ne{name}\n"));
    editor
}

#[test]
fn a_typed_table_is_the_pasted_one_and_each_number_is_an_undo_step() {
    let mut editor = Editor::new();
    editor
        .key(Key::Ctrl('t'))
        .press("g2x3\n4\n1\n6\n5\n2\t7\t3\t9\t6\n4\n4\n")
        .press("k\nA\nl\nB\nl\nC\nj")
        .key(Key::Home)
        .press("\nX\nj\nY\n");
    assert_eq!(editor.app.workspace.tableau.sheet(), tableau(TABLE).app.workspace.tableau.sheet());
    editor.press("uuuuuu").shows("dummy").shows("Supply is 14 and demand is 10").key(Key::Ctrl('r')).lacks("dummy");
    editor
        .press("l1,200\n")
        .shows("reads two ways")
        .press("\x1b1.2.3\n")
        .shows("\"1.2.3\" is not a number")
        .press("\x1b-\n")
        .shows("M│")
        .press("\x1b")
        .shows("[Grid]");
}

#[test]
fn watching_goes_forwards_and_back_and_ends_with_cbcs_word() {
    let mut editor = tableau(TABLE);
    let screens: Vec<String> = (0..8).map(|_| editor.press("n").screen()).collect();
    assert!(screens[0].contains("X → A takes 5") && screens[3].contains("z = 62") && screens[7].contains("z = 30"));
    for screen in screens.iter().rev().skip(1) {
        assert_eq!(&editor.press("p").screen(), screen);
    }
    editor
        .press("s")
        .shows("confirms z = 30")
        .press("r")
        .shows("least cost")
        .press("s")
        .shows("least cost, 1 pivot")
        .shows("confirms z = 30");
}

#[test]
fn by_hand_each_wrong_move_gets_its_reason() {
    let mut editor = tableau(TABLE);
    editor.press("wl4\n").shows("ignores costs").press("h6\n").shows("smaller of what is left").press("5\n");
    editor.press("1\n").shows("X is used up").press("j1\nl4\nl4\n").shows("What is v1?");
    editor.press("5\n").shows("u1 + v1 must be 4").press("4\n-2\n9\n5\n").lacks("(-8)");
    editor
        .press("d")
        .shows("still negative")
        .press("\n")
        .shows("in the basis already")
        .press("k\n")
        .shows("6 - (0) - (5) = 1");
    editor
        .press("h\nl\n")
        .shows("turn only on routes")
        .press("j\n")
        .shows("dead end")
        .press("h\nh\nk\n")
        .shows("type theta");
    editor.press("5\n").shows("ships less").press("j1\n").shows("only a - corner").press("l3\n").shows("theta is all");
    editor.press("4\nnd").shows("confirms z = 30");
}

#[test]
fn a_degenerate_basis_shows_its_zero_whichever_line_is_crossed_out() {
    for (keys, rest) in [("\n\n", "j0\nl2\n"), ("\ncolumn\n", "l0\nj2\n")] {
        tableau("1,2,3\n4,9,2\n3,2").press("w3\n").press(keys).press(rest).shows("That completes").shows("    0   │");
    }
}

#[test]
fn at_the_optimum_a_zero_leads_to_another_plan_and_a_new_cost_moves_the_plan() {
    let mut editor = example("three jobs");
    let plan = |editor: &Editor| {
        let simplex = editor.app.workspace.tableau.simplex();
        simplex.table().routes().map(|route| simplex.shipment(route).unwrap_or_default()).collect::<Vec<_>>()
    };
    let first = plan(editor.press("s").shows("confirms z = 13").shows("press a"));
    assert_ne!(plan(editor.press("as").shows("confirms z = 13")), first);
    tableau(TABLE)
        .press("s9\n")
        .shows("X → A is now 9")
        .press("s")
        .shows("confirms z = 31")
        .press("uu")
        .shows("confirms z = 30");
}

#[test]
fn profits_forbidden_routes_and_no_plan_at_all() {
    example("orchards").press("s").shows("Maximise z = 840").shows("confirms").press("xs").shows("Minimise");
    example("bridge").press("nnnnnn").shows("M").press("s").shows("confirms z = 265");
    tableau("1,-,2\n1,-,2\n2,2").press("s").shows("CBC confirms that no plan is feasible");
    tableau(TABLE).send(Event::Paste("1,x,2\n1,1,2\n2,2".into())).shows("Not pasted: line 1: column 2").shows("X");
}

#[test]
fn the_sudoku_opens_as_a_tableau_that_reaches_its_target() {
    Editor::with(SMALL).press("mas a tableau\n").shows("r1c1").press("s").shows("confirms z = -4");
    Editor::with(&empty(16)).press("mas a tableau\n").shows("up to 9x9");
}

#[test]
fn restricted_mode_reaches_no_file_from_the_tableau() {
    let mut editor = tableau(TABLE);
    editor.app.settings.restricted = true;
    assert!(editor.press("oz").key(Key::Ctrl('s')).app.dialog.is_none());
    editor.app.settings.restricted = false;
    editor.press("ot.csv\n");
    assert!(matches!(editor.effects.pop(), Some(Effect::OpenTable(_))));
}

#[test]
fn a_4x6_fits_80x24_and_a_larger_table_scrolls() {
    let mut editor = example("quarries");
    assert_snapshot!("loop", editor.press("nnnnnnnnnnnn").shows("Park").shows("Basalt").screen());
    assert_snapshot!("vogel", editor.press("rrnn").screen());
    let mut editor = tableau(TABLE);
    editor
        .key(Key::Ctrl('n'))
        .press("100x100\n")
        .press(&"jl".repeat(99))
        .shows("S100")
        .shows("D100")
        .shows("↑")
        .shows("←");
}

#[test]
fn the_other_sign_holds_in_cells_checks_and_explanations() {
    let mut editor = tableau(TABLE);
    editor.press("nnnnn").shows("(-8)").press("msign: c\n").shows("(8)").shows("(-1)").shows("(u + v - cost)");
    editor.press("wd").shows("u + v - cost is still positive").press("k\n").shows("0 + (5) - (6) = -1");
    editor.press("n").shows("is 8, the most positive").press("s").shows("No reduced cost is positive");
    editor.press("wxs").shows("No reduced profit is negative");
}

#[test]
fn an_answer_by_hand_may_be_arithmetic() {
    let mut editor = tableau(TABLE);
    editor.press("w(2 x 8 - 6)/2").shows("(2 x 8 - 6)/2").press("\n").shows("X → A takes 5").shows("Minimise");
    editor.press("j1/0\n").shows("divides by 0");
}

#[test]
fn by_hand_only_the_rounds_that_are_done_show_their_penalties() {
    tableau(TABLE).press("rrw").lacks("P1").press("n").shows("P1").shows("6*").lacks("P2").press("w").shows("P2");
}

#[test]
fn ranges_and_marginal_costs_show_at_the_optimum_and_new_amounts_bear_them_out() {
    let mut editor = tableau(TABLE);
    editor.press("v").shows("Ranges show at the optimum").press("s");
    assert_snapshot!("ranges", editor.press("v").screen());
    editor.press("v").shows("at X and of demand at A changes z by +4");
    editor.press("lll6\n").shows("X now supplies 6").shows("dummy").press("hhhjj5\n").lacks("dummy");
    editor.shows("to 31").shows("confirms z = 31");
    editor.press("uu").shows("z = 30").press("h0\n").shows("the work starts again");
}

#[test]
fn the_editor_exports_the_table_as_it_now_is() {
    let mut editor = tableau(TABLE);
    editor.press("7\nmtable as lp\nt.lp\n");
    assert!(matches!(editor.effects.pop(), Some(Effect::Save(save)) if save.text.contains("z: + 7 x_1_1 + 1 x_1_2")));
}
