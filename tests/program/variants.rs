//! Variants on the command line, the public ones, and GLPK's opinion of their models.

use std::fs;

use super::public_data::shared;
use super::{run, run_program};

fn example(title: &str) -> &'static str {
    include_str!("../../assets/examples.txt").lines().find(|line| line.contains(&format!(":\"{title}\""))).unwrap()
}

#[test]
fn variants_and_plain_puzzles_share_one_input_and_no_layout_loses_a_rule() {
    let input = format!("{}\n1.....1...3...4.\n2x2x:p\n", example("Killer"));
    assert_eq!(run("count", &input).lines(), ["1", "6", "48"]);
    for layout in ["fpuzzles", "link"] {
        assert_eq!(run("count", &run(&format!("convert --to {layout}"), &input).out).lines(), ["1", "6", "48"]);
    }
    let lines = run("convert --to line", &input);
    assert_eq!((lines.status, lines.lines()), (2, vec!["invalid", "1.....1...3...4.", "invalid"]));
    assert!(lines.err.contains("puzzle 1: the layout \"line\" cannot carry this puzzle's extra rules (killer cage)"));
    for command in ["convert --to grid", "convert --to csv", "convert --to sdk --puzzle 1", "export --format csv"] {
        let refused = run(command, example("Killer"));
        assert!(refused.status == 2 && refused.out.is_empty() && refused.err.contains("killer cage"), "{command}");
    }
}

#[test]
fn a_repaired_variant_keeps_its_rules() {
    let solved = run("solve", "2x2x:1n1");
    assert!(
        solved.status == 1 && solved.err.contains("the 1s at r1c1 and r4c4 break the falling diagonal"),
        "{}",
        solved.err
    );
    assert_eq!(run("count", &run("repair", "2x2x:1n1").out).out, "12\n");
    let impossible = "2x2k:p,l____________,10c10c10c9c";
    assert_eq!(
        (run("repair", impossible).status, run("count", &run("repair --replace", impossible).out).out),
        (1, "288\n".into())
    );
}

#[test]
fn the_constraints_are_the_same_for_every_solution() {
    let model =
        |number| run(&format!("export --format lp --solution {number}"), "2x2xk:p,l____________,10c10c10c10c").out;
    let first = model(1);
    let last = model(48);
    let [first, last] = [&first, &last].map(|model| model.split_once("Subject To").unwrap());
    assert!(first.0 != last.0 && first.1 == last.1 && first.1.contains("cage_1_1: x_1_1 + 2 x_2_1"));
}

#[test]
#[ignore = "needs GLPK"]
fn glpk_finds_our_solution_of_a_killer_a_thermo_and_a_sandwich() {
    let folder = tempfile::tempdir().unwrap();
    let [model, report] = ["model", "report"].map(|name| folder.path().join(name).display().to_string());
    for puzzle in ["Killer", "Thermometers", "Sandwiches"].map(example) {
        for (format, flag) in [("lp", "--lp"), ("mps", "--freemps")] {
            fs::write(&model, run(&format!("export --format {format}"), puzzle).out).unwrap();
            assert_eq!(run_program("glpsol", &[flag, &model, "--tmlim", "100", "-o", &report], "").status, 0);
            let report = fs::read_to_string(&report).unwrap();
            let mut grid = ["."; 81];
            for line in report.lines() {
                if let [_, name, "*", "1", ..] = line.split_whitespace().collect::<Vec<_>>()[..] {
                    let (digit, cell) = name[2..].split_once('_').unwrap();
                    grid[cell.parse::<usize>().unwrap() - 1] = digit;
                }
            }
            assert_eq!(grid.concat(), run("solve", puzzle).out.trim(), "{format}");
        }
    }
}

#[test]
#[ignore = "needs the public data"]
fn every_public_count_and_solution() {
    for folder in ["variants", "more-rules"] {
        let expected = fs::read_to_string(shared(&format!("{folder}/expected.tsv"))).unwrap();
        assert!(expected.lines().count() > 40);
        for line in expected.lines().skip(1) {
            let [file, _, count, solution] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
            // Where the table has no count, these three are CP-SAT's. The other puzzles have one solution.
            let count = match (count, file) {
                ("refuse", "made/25-sandwichsum.json") => "84",
                ("refuse", "made/27-betweenline.json") => "21",
                ("refuse", "public/sandwich-snipe-18.json") => "2",
                ("refuse" | "hard", _) => "1",
                _ => count,
            };
            let text = fs::read_to_string(shared(&format!("{folder}/{file}"))).unwrap();
            let listed = run("solve --all", &run("convert --to link", &text).out);
            let solutions = listed.lines().iter().filter(|&&line| line != "no solution").count();
            assert_eq!(solutions.to_string(), count, "{file}");
            assert!(solution.is_empty() || listed.lines() == [solution], "{file}");
            assert_eq!(run("count", &text).lines(), [count], "{file}");
        }
    }
}
