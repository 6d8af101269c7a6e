//! The puzzles to measure on: the public ones, or else some that our own program makes.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use test_support::puzzles::empty;

use super::measure::ours;

/// Each has one puzzle a line.
pub struct Sets {
    pub hard: String,
    pub hardest: String,
    /// 9x9s with 2 to 1,000 solutions each.
    pub several: String,
    /// Thousands of 9x9s.
    pub many: String,
    pub sixteens: String,
    pub twenty_fives: String,
    /// Only among the public puzzles.
    pub latin: Option<String>,
}

pub fn joined<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.map(|line| format!("{line}\n")).collect()
}

/// Those of some puzzles whose counts pass a test.
pub fn with_count(puzzles: &str, passes: impl Fn(u32) -> bool) -> String {
    let counts = ours("count", puzzles).out;
    joined(
        puzzles
            .lines()
            .zip(counts.lines())
            .filter(|(_, count)| count.parse().is_ok_and(&passes))
            .map(|(puzzle, _)| puzzle),
    )
}

fn blanked(line: &str, mut is_blanked: impl FnMut() -> bool) -> String {
    line.chars().map(|symbol| if is_blanked() { '.' } else { symbol }).collect::<String>() + "\n"
}

impl Sets {
    pub fn public(folder: &Path) -> Self {
        let read = |name: &str| {
            let flag = if name.starts_with("latin") { " --latin" } else { "" };
            ours(&format!("convert --to line{flag}"), &fs::read_to_string(folder.join(name)).unwrap()).out
        };
        Self {
            hard: read("norvig_top95.txt"),
            hardest: joined(read("forum_hardest_375.txt").lines().take(30)),
            several: with_count(&read("tdoku_test_puzzles.txt"), |count| count > 1),
            many: ["forum_hardest_375.txt", "exchange_diabolical_1000.txt", "17clue_first1000.txt"]
                .map(read)
                .concat()
                .repeat(2),
            sixteens: read("gecode_16x16.txt"),
            twenty_fives: read("gecode_25x25.txt"),
            latin: Some([10, 15, 20].map(|order| read(&format!("latin/gecode_qcp_order{order}.txt"))).concat()),
        }
    }

    pub fn made() -> Self {
        let generate = |flags: &str| ours(&format!("generate --seed 1 {flags}"), "").out;
        let mut random = Rng::with_seed(1);
        let hard = generate("--count 95 --level branching");
        let thinned: String = hard.lines().map(|line| blanked(line, || random.u32(..100) < 6)).collect();
        // A few clues at random places lead each solve to another full grid.
        let seeded = |_| {
            let mut line = empty(25).into_bytes();
            "123456789ABCDEFGHIJKLMNOP".bytes().for_each(|symbol| line[random.usize(..625)] = symbol);
            String::from_utf8(line).unwrap() + "\n"
        };
        let full = ours("solve", &(0..18).map(seeded).collect::<String>()).out;
        Self {
            hardest: joined(hard.lines().take(30)),
            several: joined(with_count(&thinned, |count| count > 1).lines().take(15)),
            many: generate("--count 500").repeat(10),
            sixteens: generate("--count 10 --size 16"),
            twenty_fives: full.lines().map(|line| blanked(line, || random.u32(..100) < 56)).collect(),
            latin: None,
            hard,
        }
    }
}
