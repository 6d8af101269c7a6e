//! A random puzzle in a random layout, with margins, prose and markup around it.

use fastrand::Rng;
use test_support::puzzles::UNIQUE;

use crate::format::{Document, Options, Reader};
use crate::puzzle::{Grid, Shape, Symbols};
use crate::testing::{PROSE, random_puzzle, seeded};

struct Writer {
    random: Rng,
    shape: Shape,
    /// Each row's cells, of which a blank is empty.
    rows: Vec<Vec<String>>,
}

impl Writer {
    fn pick<T: Copy, const N: usize>(&mut self, choices: [T; N]) -> T {
        choices[self.random.usize(..N)]
    }

    fn filled(&self, blank: &str) -> Vec<Vec<String>> {
        let cell = |cell: &String| if cell.is_empty() { blank.into() } else { cell.clone() };
        self.rows.iter().map(|row| row.iter().map(cell).collect()).collect()
    }

    fn blank(&mut self) -> &'static str {
        if self.shape.size() > 9 {
            self.pick([".", "0", "-", "*"])
        } else {
            self.pick([".", ".", "0", "0", "_", "-", "*", "x", "?", "#"])
        }
    }

    fn line(&mut self) -> String {
        let blank = self.blank();
        let (between, row_end) =
            self.pick([("", ""), ("", ""), ("", " "), ("", "/"), ("", ","), (" ", " "), (",", ","), (", ", ", ")]);
        let cells = self.filled(blank).iter().map(|row| row.join(between)).collect::<Vec<_>>().join(row_end);
        let (before, after) = self.pick([
            ("", ""),
            ("Easy: ", ""),
            ("", " from page 12, rated 7.2"),
            ("`", "`"),
            ("Can anyone solve ", " for me?"),
            ("\"", "\""),
            ("[code]", "[/code]"),
            ("[12/03/2024, 10:41] me: ", ""),
            ("> ", ""),
        ]);
        format!("{before}{cells}{after}")
    }

    fn drawn(&mut self) -> Vec<String> {
        let (tall, wide) = self.shape.block();
        let (between, bar, frame) = self.pick([
            ("", "", ""),
            (" ", " ", ""),
            ("", " ", ""),
            ("", "|", ""),
            (" ", " | ", ""),
            (" ", " | ", "|"),
            (" | ", " | ", "|"),
            (" ", "   ", ""),
        ]);
        let blank = if !frame.is_empty() && self.random.bool() { " " } else { self.blank() };
        let border = if bar.contains('|') { self.pick(["------+------+------", "=========", "+-------+"]) } else { "" };
        let has_borders = !border.is_empty() || self.random.u8(..4) == 0;
        let mut lines = Vec::new();
        for (y, row) in self.filled(blank).iter().enumerate() {
            lines.extend((has_borders && y > 0 && y % tall == 0).then(|| border.to_owned()));
            let cells = row.chunks(wide).map(|cells| cells.join(between)).collect::<Vec<_>>().join(bar);
            lines.push(if frame.is_empty() { cells } else { format!("| {cells} |") });
        }
        lines
    }

    fn marked_up(&mut self) -> String {
        let mut lines = self.drawn();
        let last = lines.len() - 1;
        let is_plain = lines.len() == self.rows.len() && !lines[0].contains('|');
        match self.random.u8(..12) {
            0 => lines.iter_mut().for_each(|line| line.insert_str(0, "> ")),
            1 => lines.iter_mut().for_each(|line| line.insert_str(0, "    ")),
            2 if is_plain => {
                (1..).zip(&mut lines).for_each(|(number, line)| line.insert_str(0, &format!("{number}. ")))
            }
            3 if is_plain => {
                (1..).zip(&mut lines).for_each(|(number, line)| line.insert_str(0, &format!("Row {number}: ")))
            }
            4 if is_plain => lines.iter_mut().for_each(|line| line.insert_str(0, "- ")),
            5 => return format!("```\n{}\n```", lines.join("\n")),
            6 if is_plain => return format!("[code]{}[/code]", lines.join("\n")),
            7 if is_plain => lines[0].insert_str(0, "[10:41] Ann: "),
            8 if is_plain => lines[last] += self.pick(["   ED=7.2/1.2/1.2", " (26 clues)", "  hard"]),
            _ => {}
        }
        lines.join("\n")
    }

    fn code(&mut self) -> String {
        let (blank, quote) =
            self.pick([("0", ""), ("0", ""), ("None", ""), ("null", ""), ("-1", ""), (".", "\""), ("", "'")]);
        let (open, close) = self.pick([("[", "]"), ("{", "}"), ("(", ")")]);
        let comma = self.pick([",", ", ", ",\n  "]);
        let row =
            |row: &Vec<String>| row.iter().map(|cell| format!("{quote}{cell}{quote}")).collect::<Vec<_>>().join(comma);
        let rows: Vec<String> = self.filled(blank).iter().map(row).collect();
        let between = self.pick([", ", ",\n", ",\n    "]);
        let inner = if self.random.bool() {
            rows.join(between)
        } else {
            format!("{open}{}{close}", rows.join(&format!("{close}{between}{open}")))
        };
        format!(
            "{}{open}{inner}{close}{}",
            self.pick(["", "grid = ", "int x[9][9] = ", "Input: board = "]),
            self.pick(["", ";"])
        )
    }

    fn sheet(&mut self) -> String {
        let delimiter = self.pick([",", ";", "\t"]);
        let blank = self.pick(["", "", "", "0"]);
        let mut rows = self.filled(blank);
        if self.random.u8(..4) == 0 {
            (1..).zip(&mut rows).for_each(|(number, row)| row.insert(0, format!("{number}")));
            rows.insert(0, (0..rows[0].len()).map(|x| if x == 0 { String::new() } else { x.to_string() }).collect());
        }
        let [left, right, top, bottom] = [(); 4].map(|()| self.pick([0, 0, 0, 1, 2, 3]));
        let width = left + rows[0].len() + right;
        let margin = |count| vec![Vec::new(); count];
        let title = self.random.bool().then(|| vec![self.pick(["Week 3", "Sudoku", "Puzzle 12"]).to_owned()]);
        let indented = rows.into_iter().map(|row| [vec![String::new(); left], row].concat());
        let all = title.into_iter().chain(margin(top)).chain(indented).chain(margin(bottom));
        let line = |mut row: Vec<String>| {
            row.resize(width, String::new());
            row.join(delimiter)
        };
        all.map(line).collect::<Vec<_>>().join("\n")
    }

    fn text(&mut self) -> String {
        let body =
            [Self::line, Self::marked_up, Self::marked_up, Self::code, Self::sheet][self.random.usize(..5)](self);
        let mut prose =
            || -> Vec<&str> { (0..self.random.usize(..4)).map(|_| PROSE[self.random.usize(..PROSE.len())]).collect() };
        [prose(), vec![&body], prose()].concat().join("\n")
    }
}

#[test]
fn any_layout_gives_its_puzzle_or_a_message_and_never_another_puzzle() {
    let cases = u64::from(seeded(4000).cases);
    let mut exact = 0;
    let mut wrong = Vec::new();
    let shapes = [9, 9, 9, 9, 9, 4, 6, 6, 8, 12, 16].map(|size| Shape::usual_of_size(size).unwrap());
    let grids = (0..110).map(|seed| random_puzzle(shapes[seed % 11], [30, 40, 50][seed % 3], 0, seed as u64));
    // Fewer clues than that cannot show where a grid lies in an empty sheet.
    let grids: Vec<Grid> = grids
        .map(|document| document.clues().clone())
        .filter(|grid| grid.filled_count() >= grid.shape().size())
        .collect();
    for seed in 0..cases {
        let mut random = Rng::with_seed(seed);
        let grid = &grids[seed as usize % grids.len()];
        let shape = grid.shape();
        let cells = grid.to_line(Symbols::Digits);
        let cells: Vec<String> = cells.chars().map(|c| if c == '.' { String::new() } else { c.into() }).collect();
        let rows = cells.chunks(shape.size()).map(<[_]>::to_vec).collect();
        let text = Writer { random: random.fork(), shape, rows }.text();

        let read: Vec<_> = Reader::new(text.as_bytes(), Options::default()).collect();
        let is_right = |document: &Document| document.puzzle.clues() == grid;
        // A notice excuses another puzzle only if it offers this one.
        let is_excused = |document: &Document| document.readings.iter().flat_map(|it| &it.puzzles).any(is_right);
        exact += u64::from(matches!(&read[..], [Ok(only)] if is_right(only) || is_excused(only)));
        if read.iter().flatten().any(|document| !is_right(document) && !is_excused(document)) {
            let read: Vec<_> =
                read.iter().map(|it| it.as_ref().map(|it| (it.puzzle.clues().to_string(), &it.notices))).collect();
            wrong.push(format!("seed {seed}: {text:?}\ngave {read:?}"));
        }
    }
    wrong.sort_by_key(String::len);
    assert!(wrong.is_empty(), "{} of {cases}, such as:\n{}", wrong.len(), wrong[..wrong.len().min(5)].join("\n"));
    assert!(exact * 100 >= cases * 99, "only {exact} of {cases} were read with no error");
}

#[test]
fn a_label_does_not_take_a_rows_first_cell_with_it() {
    let labelled = super::rows(UNIQUE, "0", |number, cells| format!("Row {number}: {}", cells.join(", ")));
    assert_eq!(super::read(format!("Week three,,,,,,,,\n,,,,,,,,\n{labelled}")), [UNIQUE]);
}
