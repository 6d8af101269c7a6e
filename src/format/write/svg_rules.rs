//! Variant rules in an SVG, as puzzle books draw them. Lines differ by more than colour, and a caption explains them.

use crate::puzzle::{Cell, Puzzle, Rule, RuleKind, Symbols};

const SIDES: [(isize, isize); 4] = [(-1, 0), (0, 1), (1, 0), (0, -1)];

/// How far a cage's outline lies inside its cells.
const INSET: isize = 3;

/// The attributes of each line that is only a stroke, and what the caption calls it.
fn stroke(kind: RuleKind) -> Option<(&'static str, &'static str)> {
    Some(match kind {
        RuleKind::Thermometer => (r##"stroke="#ccc" stroke-width="12""##, ""),
        RuleKind::Arrow => (r##"stroke="#888" stroke-width="1.6""##, ""),
        RuleKind::Renban => (r##"stroke="#ecc8f2" stroke-width="16""##, " (wide line)"),
        RuleKind::Whisper => (r##"stroke="#7fcf7f" stroke-width="5""##, " (thin line)"),
        RuleKind::Palindrome => (r##"stroke="#aaa" stroke-width="5" stroke-dasharray="1 8""##, " (dotted line)"),
        _ => return None,
    })
}

/// A line for each kind of rule, and for each number that it has other than a sum.
pub(super) fn caption(puzzle: &Puzzle) -> Vec<String> {
    let line = |rule @ Rule { kind, parameter, .. }: &Rule| {
        let meaning = if *kind == RuleKind::Cage {
            "no repeat, and the sum in its corner".into()
        } else {
            puzzle.rules().meaning(rule)
        };
        let is_numbered =
            matches!(kind, RuleKind::WhiteDot | RuleKind::BlackDot) && !rule.has_usual_parameter(puzzle.shape());
        let drawing = if is_numbered {
            format!(" with {}", parameter.number().unwrap_or_default())
        } else {
            stroke(*kind).map_or("", |it| it.1).into()
        };
        format!("{}{drawing}: {meaning}", kind.name())
    };
    let mut lines = Vec::new();
    for line in puzzle.rules().list().iter().map(line) {
        lines.extend((!lines.contains(&line)).then_some(line));
    }
    lines
}

/// What lies under the grid's lines, and what lies over them. The grid's corner is the origin.
pub(super) fn draw(puzzle: &Puzzle, symbols: Symbols, cell_size: usize) -> [Vec<String>; 2] {
    let (shape, size, half) = (puzzle.shape(), cell_size as isize, cell_size as isize / 2);
    let centre = |cell: &Cell| (cell.x() as isize * size + half, cell.y() as isize * size + half);
    let path = |data: String, style: &str| {
        format!(r#"<path d="{data}" fill="none" {style} stroke-linecap="round" stroke-linejoin="round"/>"#)
    };
    let through = |cells: &[Cell]| {
        let points: Vec<String> = cells.iter().map(centre).map(|(x, y)| format!("{x} {y}")).collect();
        format!("M{}h0", points.join("L"))
    };
    let text = |(x, y): (isize, isize), font: usize, text: &str, fill: &str| {
        format!(
            r#"<text x="{x}" y="{}" font-size="{font}" text-anchor="middle" fill="{fill}">{text}</text>"#,
            y + font as isize / 3
        )
    };
    let square = |(x, y): (isize, isize), reach: isize, fill: &str| {
        format!(r#"<rect x="{}" y="{}" width="{2}" height="{2}" fill="{fill}"/>"#, x - reach, y - reach, 2 * reach)
    };
    let disc = |(x, y): (isize, isize), radius: isize, fill: &str, edge: &str| {
        format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{edge}"/>"#)
    };
    // Each side that has no neighbour in the area. An end is shortened at an outer corner, and lengthened at an inner one.
    let outline = |cells: &[Cell], inset: isize| -> String {
        let has = |cell: Cell, down, right| shape.step(cell, down, right).is_some_and(|it| cells.contains(&it));
        let side = |cell: Cell, (down, right): (isize, isize)| {
            let [from, to] = [(right, down), (-right, -down)].map(|(dy, dx)| {
                let reach = half
                    + if !has(cell, dy, dx) { -inset } else { inset * isize::from(has(cell, dy + down, dx + right)) };
                let (x, y) = centre(&cell);
                format!("{} {}", x + right * (half - inset) + dx * reach, y + down * (half - inset) + dy * reach)
            });
            (!has(cell, down, right)).then(|| format!("M{from}L{to}"))
        };
        cells.iter().flat_map(|&cell| SIDES.into_iter().filter_map(move |step| side(cell, step))).collect()
    };
    let head = |(x, y): (isize, isize), (down, right): (isize, isize)| {
        let length = if down * right == 0 { 6 } else { 4 };
        let [(ax, ay), (bx, by)] =
            [1, -1].map(|side| (x - length * (right + side * down), y - length * (down - side * right)));
        format!("M{ax} {ay}L{x} {y}L{bx} {by}")
    };

    let (mut under, mut over, last) = (Vec::new(), Vec::new(), shape.size() - 1);
    for rule @ Rule { kind, cells, parameter } in puzzle.rules().list().iter().rev() {
        let (at, label) = (cells.first().map_or((0, 0), centre), parameter.number().map(|number| number.to_string()));
        let between = cells.last().map_or(at, |other| ((at.0 + centre(other).0) / 2, (at.1 + centre(other).1) / 2));
        under.extend(stroke(*kind).map(|(style, _)| path(through(&rule.path()), style)));
        match kind {
            RuleKind::Thermometer => under.push(disc(at, 15, "#ccc", "none")),
            RuleKind::Arrow => {
                let (line, circle) = (rule.path(), through(rule.circle_and_shaft().0));
                let (from, to) = (centre(&line[line.len() - 2]), centre(&line[line.len() - 1]));
                under.push(path(
                    head(to, ((to.1 - from.1).signum(), (to.0 - from.0).signum())),
                    r##"stroke="#888" stroke-width="1.6""##,
                ));
                over.push(path(circle.clone(), r##"stroke="#888" stroke-width="32""##));
                over.push(path(circle, r#"stroke="white" stroke-width="29""#));
            }
            RuleKind::Cage => {
                over.push(path(outline(cells, INSET), r#"stroke="black" stroke-width="0.7" stroke-dasharray="3 2.5""#));
                let corner = (at.0 - half + 8, at.1 - half + 8);
                over.extend(label.iter().flat_map(|sum| [square(corner, 6, "white"), text(corner, 10, sum, "black")]));
            }
            RuleKind::Region => over.push(path(outline(cells, 0), r#"stroke="black" stroke-width="2.4""#)),
            RuleKind::ExtraRegion => under.extend(cells.iter().map(|cell| square(centre(cell), half, "#e4e4e4"))),
            RuleKind::Odd => under.push(disc(at, 15, "#d8d8d8", "none")),
            RuleKind::Even => under.push(square(at, 15, "#d8d8d8")),
            RuleKind::Marks if puzzle.get(cells[0]).is_none() => {
                let marks: String = rule.digits().iter().map(|digit| symbols.char(digit)).collect();
                over.push(text(at, (60 / marks.len()).min(11), &marks, "black"));
            }
            RuleKind::WhiteDot | RuleKind::BlackDot => {
                let (fill, ink) = if *kind == RuleKind::WhiteDot { ("white", "black") } else { ("black", "white") };
                over.push(disc(between, 5, fill, "black"));
                over.extend(
                    label
                        .filter(|_| !rule.has_usual_parameter(puzzle.shape()))
                        .map(|label| text(between, 8, &label, ink)),
                );
            }
            RuleKind::X | RuleKind::V => {
                over.extend([disc(between, 7, "white", "none"), text(between, 13, kind.name(), "black")])
            }
            RuleKind::LittleKiller => {
                let (down, right) = rule.direction(shape).unwrap_or_default();
                let [tip, tail, sum] =
                    [half + 3, half + 13, size + 2].map(|back| (at.0 - right * back, at.1 - down * back));
                over.push(path(
                    format!("M{} {}L{} {}{}", tail.0, tail.1, tip.0, tip.1, head(tip, (down, right))),
                    r#"stroke="black""#,
                ));
                over.extend(label.map(|label| text(sum, 14, &label, "black")));
            }
            RuleKind::RisingDiagonal => {
                under.push(path(format!("M0 {0}L{0} 0", (last + 1) * cell_size), r##"stroke="#999""##))
            }
            RuleKind::FallingDiagonal => {
                under.push(path(format!("M0 0L{0} {0}", (last + 1) * cell_size), r##"stroke="#999""##))
            }
            _ => {}
        }
    }
    [under, over]
}
