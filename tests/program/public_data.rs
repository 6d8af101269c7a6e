//! Public puzzles with known answers, and other solvers' opinions of our work.

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;

use serde_json::Value;
use test_support::backtracker::Oracle;
use test_support::puzzles::empty;

use super::{PROGRAM, Run, run, run_program};

pub fn shared(name: &str) -> PathBuf {
    let folder =
        std::env::var_os("SUDOKU_TRANSPORT_SHARED").expect("SUDOKU_TRANSPORT_SHARED must name the public data");
    let path = PathBuf::from(folder).join(name);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

fn text(name: &str) -> String {
    fs::read_to_string(shared(name)).unwrap()
}

fn run_on(arguments: &str, name: &str) -> Run {
    let words = arguments.split(' ').map(PathBuf::from).chain([shared(name)]);
    run_program(PROGRAM, &words.collect::<Vec<_>>(), "")
}

#[test]
#[ignore = "needs the public data"]
fn the_published_counts_and_solutions() {
    let tdoku = text("puzzles/tdoku_test_puzzles.txt");
    let fields: Vec<Vec<&str>> = tdoku.lines().map(|line| line.split(':').collect()).collect();
    assert_eq!(fields.len(), 43);
    assert_eq!(run("count", &tdoku).lines(), fields.iter().map(|fields| fields[1]).collect::<Vec<_>>());
    for (fields, solved) in fields.iter().zip(run("solve", &tdoku).lines()) {
        assert!(fields.get(2).is_none_or(|solution| *solution == solved));
    }
    // Without presolve a solution takes CBC up to a second, so only puzzles with few are tried.
    for (flags, most) in [("", usize::MAX), ("--no-presolve", 20)] {
        let mut puzzles = String::new();
        let mut counts = Vec::new();
        for fields in &fields {
            let count: usize = fields[1].parse().unwrap();
            if count <= most {
                puzzles += &format!("{}\n", fields[0]);
                counts.push(count);
            }
        }
        let listed = run(&format!("solve --all {flags}"), &puzzles).out;
        let distinct = |group: &str| group.lines().filter(|line| line.len() == 81).collect::<HashSet<_>>().len();
        assert_eq!(listed.split("\n\n").map(distinct).collect::<Vec<_>>(), counts);
        assert_eq!(listed.lines().filter(|line| line.len() == 81).count(), counts.iter().sum::<usize>());
        assert_eq!(
            run(&format!("count {flags}"), &puzzles).lines(),
            counts.iter().map(usize::to_string).collect::<Vec<_>>()
        );
    }
    assert_eq!(run_on("count", "puzzles/pulp_case_study.txt").out, "1\n12\n");
    assert_eq!(run_on("count --no-presolve", "puzzles/pulp_case_study.txt").out, "1\n12\n");
}

#[test]
#[ignore = "needs the public data"]
fn every_unique_set_is_solved_and_proved_unique() {
    let sets = [
        ("norvig_easy50", 50),
        ("norvig_top95", 95),
        ("forum_hardest_375", 375),
        ("17clue_first1000", 1000),
        ("exchange_diabolical_1000", 1000),
        ("gecode_16x16", 55),
    ];
    for (name, count) in sets {
        let name = format!("puzzles/{name}.txt");
        assert_eq!(run_on("count", &name).out, "1\n".repeat(count), "{name}");
        let puzzles = run_on("convert --to line", &name);
        let solutions = run_on("solve", &name);
        assert_eq!(solutions.lines().len(), count);
        for (puzzle, solution) in puzzles.lines().into_iter().zip(solutions.lines()) {
            let side = puzzle.len().isqrt().isqrt();
            assert!(puzzle.chars().zip(solution.chars()).all(|(clue, digit)| clue == '.' || clue == digit));
            assert_eq!(Oracle::new(side * side, Some((side, side))).solutions(solution, 2), [solution]);
        }
    }
}

#[test]
#[ignore = "needs the public data"]
fn the_latin_counts() {
    for (number, count) in [(1, "1\n"), (3, "2\n"), (4, "12\n"), (8, "0\n"), (9, "0\n")] {
        for flags in ["--latin", "--latin --no-presolve"] {
            let name = format!("puzzles/latin/hakank_quasigroup{number}.txt");
            assert_eq!(run_on(&format!("count {flags}"), &name).out, count);
            let listed = run_on(&format!("solve --all {flags}"), &name).out.replace("no solution\n", "");
            assert_eq!(format!("{}\n", listed.lines().collect::<HashSet<_>>().len()), count);
        }
    }
    let expected: Vec<&str> = (1..=15).map(|number| if (2..=6).contains(&number) { "0" } else { "2+" }).collect();
    assert_eq!(run_on("count --latin --limit 2", "puzzles/latin/gecode_qcp_order10.txt").lines(), expected);
}

#[test]
fn there_are_161280_latin_squares_of_order_five() {
    assert_eq!(run("count --latin --limit 200000", &empty(5)).out, "161280\n");
}

#[test]
#[ignore = "needs the public data"]
fn what_is_too_hard_ends_as_undecided() {
    let first = text("puzzles/gecode_25x25.txt").lines().next().unwrap().to_owned();
    let result = run("count --time-limit 0.5", &first);
    assert_eq!((result.status, result.out.as_str()), (3, "undecided\n"));
}

#[test]
#[ignore = "needs the public data"]
fn every_format_reads_as_expected_and_every_puzzle_file_opens() {
    let expected = text("formats/expected.tsv");
    assert_eq!(expected.lines().count() + 1, fs::read_dir(shared("formats")).unwrap().count());
    for (name, puzzles) in expected.lines().map(|line| line.split_once('\t').unwrap()) {
        let read = run_on("convert --to line", &format!("formats/{name}"));
        assert_eq!((read.status, read.lines().join(" ").as_str()), (0, puzzles), "{name}: {}", read.err);
    }
    for folder in ["puzzles", "puzzles/latin"] {
        for file in fs::read_dir(shared(folder)).unwrap().flatten().filter(|entry| entry.path().is_file()) {
            let read = run_on("convert --to line", &format!("{folder}/{}", file.file_name().display()));
            assert!(read.status == 0 && !read.out.is_empty(), "{}", read.err);
        }
    }
}

/// Whether a message matches the pattern, without the help of the file's name.
pub fn says(read: &Run, pattern: &str, name: &str) -> bool {
    let messages = read.err.replace(&shared(name).display().to_string(), "");
    !pattern.is_empty() && run_program("grep", &["-iP", "--", pattern], &messages).status == 0
}

#[test]
#[ignore = "needs the public data, and grep"]
fn what_was_misread_is_read_rightly_or_its_cause_is_named() {
    let expected = text("misread/expected.tsv");
    assert_eq!(expected.lines().count(), fs::read_dir(shared("misread")).unwrap().count());
    for line in expected.lines().skip(1) {
        let [name, kind, right, pattern] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let name = format!("misread/{name}");
        let read = run_on(if kind == "table" { "tableau --steps --json" } else { "count" }, &name);
        let result: Value = serde_json::from_str(&read.out).unwrap_or_default();
        let is_right = read.status == 0 && result.get("cost").unwrap_or(&result).to_string().as_str() == right;
        assert!(is_right || says(&read, pattern, &name), "{name}: {}{}", read.out, read.err);
    }
}

#[test]
#[ignore = "needs the public data, and grep"]
fn everything_pasted_is_read_or_its_cause_is_named() {
    let expected = text("pasted/expected.tsv");
    assert_eq!(expected.lines().count(), fs::read_dir(shared("pasted")).unwrap().count());
    for line in expected.lines().skip(1) {
        let [name, puzzles, pattern] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let read = run_on("convert --to line", &format!("pasted/{name}"));
        let is_read = read.status == 0 && read.lines().join(" ") == puzzles;
        assert!(is_read || says(&read, pattern, &format!("pasted/{name}")), "{name}: {}{}", read.out, read.err);
    }
}

#[test]
#[ignore = "needs the public data"]
fn each_puzzle_with_one_wrong_clue_is_repaired_by_dropping_one() {
    let broken = text("puzzles/one_wrong_clue.txt");
    let repaired = run_on("repair", "puzzles/one_wrong_clue.txt");
    assert_eq!(run("count", &broken).out, "0\n".repeat(81));
    assert_eq!(run("count --limit 1", &repaired.out).out, "1+\n".repeat(81));
    for (before, after) in broken.lines().zip(repaired.lines()) {
        assert_eq!(before.chars().zip(after.chars()).filter(|(a, b)| a != b).map(|(_, b)| b).collect::<String>(), ".");
    }
}

#[test]
#[ignore = "needs the public data and GLPK"]
fn glpk_reaches_the_same_z_from_both_model_files_for_each_solution() {
    let puzzle = text("puzzles/pulp_case_study.txt").lines().nth(1).unwrap().to_owned();
    let solutions = run("solve --all --json", &puzzle);
    assert_eq!(solutions.lines().len(), 12);
    let folder = tempfile::tempdir().unwrap();
    let [model, report] = ["model", "report"].map(|name| folder.path().join(name).display().to_string());
    for (number, line) in (1..).zip(solutions.lines()) {
        let z = serde_json::from_str::<Value>(line).unwrap()["z"].clone();
        for (format, flag) in [("lp", "--lp"), ("mps", "--freemps")] {
            fs::write(&model, run(&format!("export --format {format} --solution {number}"), &puzzle).out).unwrap();
            let glpk = run_program("glpsol", &[flag, &model, "-o", &report], "");
            assert_eq!(glpk.status, 0, "{}", glpk.out);
            let report = fs::read_to_string(&report).unwrap();
            assert!(
                report.contains("INTEGER OPTIMAL") && report.contains(&format!("z = {z} (MINimum)")),
                "{format} {number}"
            );
            assert!(report.contains("729 (729 integer, 729 binary)"));
        }
    }
}

#[test]
#[ignore = "needs qqwing"]
fn qqwing_agrees_that_generated_puzzles_are_unique() {
    let recipes =
        ["40 --level singles --symmetry mirror", "40 --level probing --symmetry rotational", "20 --level branching"];
    let puzzles = recipes.map(|recipe| run(&format!("generate --seed 7 --count {recipe}"), "").out).concat();
    let verdicts = run_program("qqwing", &["--solve", "--count-solutions", "--nosolution"], &puzzles);
    assert_eq!(verdicts.out.matches("The solution to the puzzle is unique.").count(), 100, "{}", verdicts.out);
}

#[test]
#[ignore = "needs the public data"]
fn every_published_table_has_its_starts_and_its_optimum() {
    let expected = text("tableaux/expected.tsv");
    let rows: Vec<Vec<&str>> = expected.lines().map(|line| line.split('\t').collect()).collect();
    let tables: Vec<_> = rows.iter().filter(|row| row[0].ends_with(".csv")).collect();
    assert_eq!(tables.len(), 12);
    for (row, column) in tables.into_iter().flat_map(|row| (2..5).map(move |column| (row, column))) {
        let worked =
            run_on(&format!("tableau --steps --json --start {}", rows[0][column]), &format!("tableaux/{}", row[0]));
        let json: Value = serde_json::from_str(&worked.out).unwrap();
        let start =
            format!("{}{}", json["start"]["cost"], json["start"].get("m").map_or(String::new(), |m| format!("+{m}M")));
        assert!(row[column].split('|').any(|cost| cost == start), "{}, {}: {start}", row[0], rows[0][column]);
        assert_eq!((worked.status, json["cost"].to_string().as_str(), worked.err.as_str()), (0, row[1], ""));
    }
}

#[test]
#[ignore = "needs the public data"]
fn each_puzzle_with_one_wrong_clue_becomes_unique_by_replacing_one() {
    let broken = text("puzzles/one_wrong_clue.txt");
    let repaired = run_on("repair --replace", "puzzles/one_wrong_clue.txt");
    assert_eq!(repaired.lines().len(), 81);
    for (before, after) in broken.lines().zip(repaired.lines()) {
        let changes: Vec<(char, char)> = before.chars().zip(after.chars()).filter(|(a, b)| a != b).collect();
        assert!(matches!(changes[..], [('1'..='9', '1'..='9')]), "{before} {after}");
        assert_eq!(Oracle::new(9, Some((3, 3))).solutions(after, 2).len(), 1);
    }
}
