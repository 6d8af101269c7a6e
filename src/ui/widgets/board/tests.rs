//! The painted board, read back from its colours.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Color;

use super::paint_rule_areas::tinted_areas;
use super::paint_rule_lines::bands;
use crate::app::{ClickTarget, Key};
use crate::format::{self, Document, Options, Reader};
use crate::puzzle::{Cell, Hue, Puzzle, Rule, RuleDrawing, RuleKind, Rules, Shape, Symbols};
use crate::terminal::frame_bytes::changes;
use crate::testing::{ASCII_LOOK, Editor, PAINTED_LOOKS, SIGNS_LOOK, example, variant};
use crate::ui::widgets::palette::{Colour, Rgb};
use crate::ui::{Colours, Look};

const SIZES: [(u16, u16); 3] = [(80, 24), (120, 30), (140, 42)];

fn showing(puzzle: &Puzzle, look: Look, size: (u16, u16)) -> Editor {
    let link = format::write_link(&Document::new(puzzle.clone(), Symbols::Digits)).text;
    let mut editor = Editor { look, size, ..Editor::with(&link) };
    editor.app.notice = None;
    editor
}

/// A 9x9 without clues. Each cell is its row and its column, as in 23.
fn puzzle_of(rules: &[(RuleKind, &[usize], Option<u32>)]) -> Puzzle {
    let cells = |names: &[usize]| names.iter().map(|name| Cell::at(name / 10 - 1, name % 10 - 1)).collect::<Vec<_>>();
    let rules = rules.iter().map(|&(kind, names, number)| Rule::new(kind, cells(names), number));
    Puzzle::empty(Shape::CLASSIC).with_rules(Rules::new(Shape::CLASSIC, rules).unwrap())
}

/// The inside of each cell on the screen.
fn places(editor: &Editor) -> impl Fn(Cell) -> Rect + use<> {
    let (frame, targets) = editor.draw();
    let found: Vec<_> = frame.area.positions().filter_map(|at| Some((at, targets.at(at.x, at.y)?))).collect();
    move |cell| {
        let inside = found.iter().filter(|(_, target)| *target == ClickTarget::Cell(cell));
        inside.map(|(at, _)| Rect::new(at.x, at.y, 1, 1)).reduce(Rect::union).unwrap()
    }
}

fn has_colour(frame: &Buffer, at: Position, colour: Color) -> bool {
    frame[at].bg == colour || frame[at].fg == colour && matches!(frame[at].symbol(), "▀" | "▄")
}

/// Half way from one cell's centre to the other's.
fn between(place: &dyn Fn(Cell) -> Rect, [from, to]: [Cell; 2]) -> Position {
    let [from, to] = [place(from), place(to)];
    let along = |start: u16, end: u16, length: u16| if start == end { start + length / 2 } else { start.max(end) - 1 };
    Position { x: along(from.x, to.x, from.width), y: along(from.y, to.y, from.height) }
}

#[test]
fn every_step_of_a_line_and_every_sum_shows_at_every_size_under_small_digits() {
    use RuleKind::*;
    for (seed, look) in (0..).zip(PAINTED_LOOKS) {
        let puzzle = variant(&[Cage, Thermometer, Renban, Whisper, Arrow], seed).without_clues();
        for size in SIZES {
            let mut editor = showing(&puzzle, look, size);
            let frame = editor.press("v").draw().0;
            let place = places(&editor);
            for band in bands(&puzzle, look.palette()) {
                for segment in band.segments() {
                    let middle = between(&place, segment);
                    let mut near = Rect::new(middle.x - 1, middle.y - 1, 3, 3).positions();
                    let colours = [band.colour, band.paint.lit].map(|colour| look.colour(colour));
                    assert!(
                        near.any(|at| colours.iter().any(|&colour| has_colour(&frame, at, colour))),
                        "{segment:?}\n{}",
                        editor.screen()
                    );
                }
            }
            for cage in puzzle.rules().of_kind(Cage).filter(|cage| cage.sum().is_some()) {
                let above = |cell: &Cell| {
                    let Rect { x, y, width, .. } = place(*cell);
                    (x - 1..=x + width).map(|x| frame[(x, y - 1)].symbol()).collect::<String>()
                };
                assert!(cage.cells.iter().any(|cell| above(cell).contains(&cage.sum().unwrap().to_string())), "{cage}");
            }
        }
    }
}

#[test]
fn two_lines_and_a_dot_on_one_edge_all_show_in_every_look() {
    use RuleKind::*;
    for cells in [[55, 56], [55, 65]] {
        let puzzle = puzzle_of(&[(Renban, &cells, None), (Whisper, &cells, Some(1)), (BlackDot, &cells, None)]);
        let look = PAINTED_LOOKS[0];
        let editor = showing(&puzzle, look, (80, 24));
        let frame = editor.draw().0;
        let place = places(&editor);
        let both = place(puzzle.rules().list()[0].cells[0]).union(place(puzzle.rules().list()[0].cells[1]));
        for band in bands(&puzzle, look.palette()) {
            assert!(both.positions().any(|at| has_colour(&frame, at, look.colour(band.colour))), "{}", band.rule);
        }
        let dot = &frame[both.positions().find(|&at| frame[at].symbol() == "●").unwrap()];
        assert!(Rgb::of(dot.fg).unwrap().luminance() < Rgb::of(dot.bg).unwrap().luminance(), "it looks black");

        for (look, signs) in [(SIGNS_LOOK, ["r", "w", "●"]), (ASCII_LOOK, ["r", "w", "@"])] {
            let frame = showing(&puzzle, look, (80, 24)).draw().0;
            assert!(signs.iter().all(|&sign| both.positions().any(|at| frame[at].symbol() == sign)), "{cells:?}");
        }
    }
}

#[test]
fn small_digits_make_room_for_a_bulb_and_are_cut_only_where_they_must_be() {
    let puzzle = puzzle_of(&[(RuleKind::Thermometer, &[55, 56], None)]);
    let mut editor = showing(&puzzle, SIGNS_LOOK, (80, 24));
    editor.press("v").shows("(¹²³+").lacks("¹²³⁴+│¹²³⁴+").press("jjjjllll").shows("│ ⁴ ⁵ ⁶ │ r5c5");
    for size in [(100, 24), (120, 30), (140, 42)] {
        editor.size = size;
        editor.lacks("³+").lacks("⁴+").lacks("⁶+").shows("⁸");
    }
}

#[test]
fn cages_that_share_a_side_have_different_tints() {
    for puzzle in (0..12).map(|seed| variant(&[RuleKind::Cage], seed)).chain([example("Killer")]) {
        let areas = tinted_areas(&puzzle, SIGNS_LOOK.palette());
        let touch = |a: &Cell, b: &Cell| a.x().abs_diff(b.x()) + a.y().abs_diff(b.y()) == 1;
        for (at, (cage, tint)) in areas.iter().enumerate() {
            let mut alike = areas[..at].iter().filter(|(_, other)| other == tint).flat_map(|(other, _)| &other.cells);
            assert!(cage.kind.drawing() == RuleDrawing::Cage && !alike.any(|a| cage.cells.iter().any(|b| touch(a, b))));
        }
    }
}

/// The colour as it is seen, in CIELAB. The matrices are those of Machado, Oliveira and Fernandes (2009).
fn as_seen(colour: Rgb, matrix: [[f32; 3]; 3]) -> [f32; 3] {
    const TO_XYZ: [[f32; 3]; 3] = [[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]];
    let times = |matrix: [[f32; 3]; 3], light: [f32; 3]| {
        matrix.map(|row| (0..3).map(|at| row[at] * light[at]).sum::<f32>().max(0.0))
    };
    let [x, y, z] = times(TO_XYZ, times(matrix, colour.linear()))
        .map(|it| if it > 0.008856 { it.cbrt() } else { 7.787 * it + 0.138 });
    [116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]
}

#[test]
fn tints_differ_for_people_who_lack_red_green_or_blue() {
    const KINDS_OF_SIGHT: [[[f32; 3]; 3]; 3] = [
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];
    // About 2 can just be seen.
    const LEAST_DIFFERENCE: f32 = 7.0;
    let mut too_alike = Vec::new();
    for (look, sight) in PAINTED_LOOKS.into_iter().flat_map(|look| KINDS_OF_SIGHT.map(|sight| (look, sight))) {
        let seen = |colour: Colour| as_seen(Rgb::of(look.colour(colour)).unwrap(), sight);
        let tints = look.palette().tints.map(|tint| seen(tint.usual));
        for (one, other) in (0..tints.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
            let difference = (0..3).map(|at| (tints[one][at] - tints[other][at]).powi(2)).sum::<f32>().sqrt();
            too_alike.extend((difference < LEAST_DIFFERENCE).then_some((
                look.colours,
                look.background,
                one,
                other,
                difference,
            )));
        }
    }
    assert_eq!(too_alike, []);
}

#[test]
fn the_cursor_lights_the_whole_of_its_cage_and_its_line() {
    let puzzle = puzzle_of(&[(RuleKind::Cage, &[11, 21], Some(3)), (RuleKind::Renban, &[12, 13, 24], None)]);
    for look in PAINTED_LOOKS {
        let palette = look.palette();
        let mut editor = showing(&puzzle, look, (80, 24));
        let grid = places(&editor)(Cell::FIRST).union(places(&editor)(Cell::at(8, 8)));
        let has = |editor: &Editor, colour| {
            let frame = editor.draw().0;
            grid.positions().any(|at| has_colour(&frame, at, look.colour(colour)))
        };
        let cage = tinted_areas(&puzzle, palette)[0].1;
        let line = palette.line(Hue::Purple);
        let colours = [cage.usual, cage.lit, line.usual, line.lit];
        assert_eq!(colours.map(|colour| has(&editor, colour)), [false, true, true, false]);
        editor.key(Key::Right);
        assert_eq!(colours.map(|colour| has(&editor, colour)), [true, false, false, true]);
    }
}

/// The most bytes that one move takes, as the cursor winds through every cell.
fn dearest_move(editor: &mut Editor) -> usize {
    let size = editor.app.workspace.shape().size();
    let rows = [Key::Right, Key::Left].into_iter().cycle().take(size);
    let keys = rows.flat_map(|along| std::iter::repeat_n(along, size - 1).chain([Key::Down]));
    editor.app.workspace.focus.cursor = Cell::FIRST;
    editor.app.notice = None;
    let mut shown = editor.draw().0;
    let bytes = keys.take(size * size - 1).map(|key| {
        let before = std::mem::replace(&mut shown, editor.key(key).draw().0);
        changes(&before, &shown).len()
    });
    bytes.max().unwrap()
}

fn assert_moves_are_cheap(size: (u16, u16), colours: Colours, keys: &str) {
    // The screen adds a few, to put the terminal's cursor away.
    const MOST: usize = 495;
    let examples = Reader::new(&include_bytes!("../../../../assets/examples.txt")[..], Options::default()).flatten();
    let mut too_dear = Vec::new();
    for example in examples.filter(|example| !example.puzzle.rules().is_empty()) {
        let mut editor = showing(&example.puzzle, Look { colours, ..PAINTED_LOOKS[0] }, size);
        let bytes = dearest_move(editor.press(keys));
        too_dear.extend((bytes > MOST).then_some((example.metadata.title, bytes)));
    }
    assert_eq!(too_dear, []);
}

#[test]
fn a_move_takes_under_500_bytes_in_every_example() {
    assert_moves_are_cheap((80, 24), Colours::Indexed256, "");
}

#[test]
fn a_move_takes_under_500_bytes_among_candidates() {
    assert_moves_are_cheap((80, 24), Colours::Indexed256, "wv");
}

#[test]
fn a_move_takes_under_500_bytes_in_large_cells_and_true_colour() {
    assert_moves_are_cheap((140, 42), Colours::True, "");
}

#[test]
fn every_clue_beside_a_row_or_a_column_shows_at_80x24() {
    let shape = Shape::CLASSIC;
    let from_the_rim = |&(down, right): &(isize, isize)| {
        let rim = shape.cells().filter(move |&cell| shape.step(cell, -down, -right).is_none());
        rim.map(move |first| shape.ray(first, down, right).collect::<Vec<_>>())
    };
    let lines = RuleKind::XSum.placement().ways_in().iter().flat_map(from_the_rim);
    let rules = lines.zip(10..).map(|(cells, sum)| Rule::new(RuleKind::XSum, cells, Some(sum)));
    let puzzle = Puzzle::empty(shape).with_rules(Rules::new(shape, rules).unwrap());
    for (look, size) in [PAINTED_LOOKS[0], ASCII_LOOK].into_iter().flat_map(|look| SIZES.map(|size| (look, size))) {
        let editor = showing(&puzzle, look, size);
        let frame = editor.draw().0;
        let place = places(&editor);
        for rule in puzzle.rules().list() {
            let Rect { x, y, width, height } = place(rule.cells[0]);
            let (down, right) = rule.direction(shape).unwrap();
            let beside = match (down, right) {
                (0, 1) => Rect::new(x.saturating_sub(4), y, 4, height),
                (0, _) => Rect::new(x + width, y, 4, height),
                (1, _) => Rect::new(x, y - 2, width, 2),
                _ => Rect::new(x, y + height, width, 2),
            };
            let text: String = beside.positions().map(|at| frame[at].symbol()).collect();
            assert!(text.contains(&rule.sum().unwrap().to_string()), "{rule}\n{}", editor.screen());
        }
    }
}

#[test]
fn without_paint_a_cage_s_outline_differs_from_the_lines_between_other_cells() {
    let puzzle = puzzle_of(&[(RuleKind::Cage, &[55], Some(7))]);
    for (look, expected) in [(SIGNS_LOOK, ["│", "┊"]), (ASCII_LOOK, ["|", ":"])] {
        let editor = showing(&puzzle, look, (80, 24));
        let frame = editor.draw().0;
        let place = places(&editor);
        let right_sides =
            [Cell::at(4, 4), Cell::at(3, 4)].map(|cell| frame[(place(cell).right(), place(cell).y)].symbol());
        assert_eq!(right_sides, expected);
    }
}

#[test]
fn the_panel_says_which_letter_is_which_line_in_every_look() {
    let puzzle = puzzle_of(&[(RuleKind::Renban, &[55, 56], None), (RuleKind::Zipper, &[75, 76, 77], None)]);
    for look in [PAINTED_LOOKS[0], SIGNS_LOOK, ASCII_LOOK] {
        showing(&puzzle, look, (80, 24)).shows(" r  renban").shows(" z  zipper");
    }
}

#[test]
fn the_panel_names_the_signs_in_cells() {
    let puzzle = example("Minimum, maximum and a clone");
    showing(&puzzle, SIGNS_LOOK, (80, 24)).shows(" ▼  minimum cell").shows(" ▲  maximum cell").shows(" =  clone");
}

#[test]
fn a_slanting_line_is_no_thicker_where_it_crosses_a_box_s_side() {
    let puzzle = puzzle_of(&[(RuleKind::Palindrome, &[31, 42, 53], None)]);
    let editor = showing(&puzzle, PAINTED_LOOKS[0], (80, 24));
    let frame = editor.draw().0;
    let place = places(&editor)(Cell::at(2, 0));
    let beside_junction = [place.right() - 1, place.right() + 1].map(|x| frame[(x, place.bottom())].symbol());
    assert_eq!(beside_junction, ["▀", "▄"]);
}

#[test]
fn a_diagonal_is_whole_inside_a_region() {
    use RuleKind::*;
    let puzzle = puzzle_of(&[(ExtraRegion, &[22, 23, 24, 32, 33, 34, 42, 43, 44], None), (FallingDiagonal, &[], None)]);
    let look = PAINTED_LOOKS[0];
    let editor = showing(&puzzle, look, (80, 24));
    let junction = between(&places(&editor), [Cell::at(1, 1), Cell::at(2, 2)]);
    assert_eq!(editor.draw().0[junction].bg, look.colour(look.palette().diagonal.usual));
}

#[test]
fn a_bulb_stays_whole_and_its_cage_its_colour_and_the_selection_all_show() {
    let puzzle = puzzle_of(&[(RuleKind::Thermometer, &[22, 32], None), (RuleKind::Cage, &[22], Some(3))]);
    for (look, size) in PAINTED_LOOKS.into_iter().flat_map(|look| SIZES.map(|size| (look, size))) {
        let palette = look.palette();
        let mut editor = showing(&puzzle, look, size);
        let frame = editor.press("wjl").key(Key::ShiftRight).press("#1").draw().0;
        let place = places(&editor)(Cell::at(1, 1));
        let middle_row = Rect { y: place.y + place.height / 2, height: 1, ..place };
        let bulb = look.colour(bands(&puzzle, palette)[0].colour);
        assert!(middle_row.positions().all(|at| frame[at].bg == bulb), "{size:?}");
        for colour in [tinted_areas(&puzzle, palette)[0].1.usual, palette.cell_colours[0], palette.shading] {
            let mut around = place.outer(Margin::new(1, 1)).positions();
            assert!(around.any(|at| has_colour(&frame, at, look.colour(colour))), "{size:?}");
        }
    }
}

#[test]
fn given_marks_differ_from_candidates_and_the_panel_names_them_and_regions() {
    let puzzle = example("Odd, even and given marks");
    let given = puzzle.rules().of_kind(RuleKind::Marks).next().unwrap().cells[0];
    let is_free = |cell: &Cell| puzzle.get(*cell).is_none() && puzzle.rules().on(*cell).is_empty();
    let free = puzzle.shape().cells().filter(is_free).last().unwrap();
    for look in [PAINTED_LOOKS[0], SIGNS_LOOK, ASCII_LOOK] {
        let mut editor = showing(&puzzle, look, (140, 42));
        let frame = editor.press("wv").shows("  given marks").draw().0;
        let place = places(&editor);
        let style_in =
            |cell| place(cell).positions().map(|at| &frame[at]).find(|it| it.symbol() != " ").unwrap().style();
        assert_ne!(style_in(given), style_in(free));
        showing(&example("Extra regions"), look, (80, 24)).shows("  extra region");
    }
}

#[test]
fn a_solver_s_colours_are_not_those_of_lines() {
    const LEAST_DISTANCE: u32 = 60;
    for (look, kind) in PAINTED_LOOKS.into_iter().flat_map(|look| RuleKind::all().map(move |kind| (look, kind))) {
        let RuleDrawing::Line { hue, .. } = kind.drawing() else { continue };
        let levels = |colour| Rgb::of(look.colour(colour)).unwrap().0;
        let line = levels(look.palette().line(hue).usual);
        for own in look.palette().cell_colours.map(levels) {
            let distance: u32 = (0..3).map(|at| u32::from(own[at].abs_diff(line[at]))).sum();
            assert!(distance >= LEAST_DISTANCE, "{own:?} and {kind:?} in {look:?}");
        }
    }
}

#[test]
fn a_clue_at_the_edge_of_a_scrolled_board_is_whole_or_absent() {
    let row = [29, 28, 27, 26, 25, 24, 23, 22, 21];
    let puzzle = puzzle_of(&[(RuleKind::XSum, &row, Some(37))]);
    for width in 70..=84 {
        let mut editor = showing(&puzzle, SIGNS_LOOK, (width, 24));
        let screen = editor.press("\t\t\t").screen();
        assert_eq!(screen.contains("┃ 3"), screen.contains("┃ 37"), "{screen}");
    }
}

#[test]
fn neighbouring_quadruples_stay_apart() {
    let quadruples = r#"[{"cells":["R1C1","R1C2","R2C1","R2C2"],"values":[1,2,3,4]},
        {"cells":["R1C2","R1C3","R2C2","R2C3"],"values":[3,4,5,6]}]"#;
    let row = format!("[{}]", ["{}"; 9].join(","));
    let json = format!(r#"{{"size":9,"grid":[{}],"quadruple":{quadruples}}}"#, [row.as_str(); 9].join(","));
    for look in [PAINTED_LOOKS[0], ASCII_LOOK] {
        Editor { look, ..Editor::with(&json) }.shows("1234").shows("3456").lacks("12343456");
    }
}

#[test]
fn without_colour_only_clues_stand_around_a_grid_that_has_some() {
    let puzzle = puzzle_of(&[(RuleKind::XSum, &[21, 22, 23, 24, 25, 26, 27, 28, 29], Some(6))]);
    showing(&puzzle, ASCII_LOOK, (80, 24)).shows("6 #").lacks("# 5").lacks("1   2");
    showing(&puzzle, PAINTED_LOOKS[0], (80, 24)).shows("┃ 5").shows("1   2");
}

#[test]
fn in_ascii_a_slanting_step_has_its_line_s_sign() {
    use RuleKind::*;
    let puzzle = puzzle_of(&[(Arrow, &[22, 33], None), (Thermometer, &[55, 66], None), (Renban, &[82, 73], None)]);
    showing(&puzzle, ASCII_LOOK, (80, 24)).shows("\\>").shows("\\<").shows("/r");
}
