//! The subcommands: their output, messages and exit codes are promises.

use serde_json::Value;
use test_support::puzzles::{HARD, NONE, SMALL, TWELVE, UNIQUE, empty};

use super::{oracle, run};

#[test]
fn solve_keeps_one_line_a_puzzle_and_the_highest_status() {
    let solution = oracle(UNIQUE).remove(0);
    let solved = run("solve", &format!("{UNIQUE} a note\n"));
    assert_eq!((solved.status, solved.lines(), solved.err.as_str()), (0, vec![solution.as_str()], ""));
    assert_eq!(run(&format!("solve {NONE}"), "").status, 1);

    let mixed = run("solve -", &format!("{NONE}\n{}\n{UNIQUE}\n", &UNIQUE[1..]));
    assert_eq!((mixed.status, mixed.lines()), (2, vec!["no solution", "invalid", &solution]));
    assert_eq!(mixed.err, "sudoku-transport: standard input: line 2: found 80 cells, but a 9x9 has 81\n");
}

#[test]
fn all_and_limit_put_an_empty_line_between_puzzles() {
    for flags in ["", "--no-presolve"] {
        let all = run(&format!("solve --all {flags}"), &format!("{TWELVE}\n{UNIQUE}\n"));
        let mut groups: Vec<Vec<&str>> = all.out.split("\n\n").map(|group| group.lines().collect()).collect();
        groups[0].sort();
        assert_eq!(groups, [oracle(TWELVE), oracle(UNIQUE)]);
    }
    let all = run("solve --all", TWELVE);
    let three = run("solve --limit 3", TWELVE);
    assert_eq!(three.lines(), all.lines()[..3]);
}

#[test]
fn json_gives_each_solution_with_its_costs() {
    let result = run("solve --all --json", &format!("{NONE}\n{TWELVE}\n"));
    assert_eq!((result.status, result.lines().len()), (1, 12));
    for (number, line) in (1..).zip(result.lines()) {
        let record: Value = serde_json::from_str(line).unwrap();
        let uses = |route: &Value| {
            let [row, column, digit] = [0, 1, 2].map(|at| route[at].as_u64().unwrap() as usize);
            record["grid"].as_str().unwrap().as_bytes()[(row - 1) * 9 + column - 1] == b'0' + digit as u8
        };
        let pinned = record["pinned"].as_array().unwrap();
        let banned = record["banned"].as_array().unwrap();
        assert_eq!(
            (&record["puzzle"], &record["solution"], &record["z"]),
            (&2.into(), &number.into(), &(-24 - pinned.len() as i64).into())
        );
        assert!(pinned.iter().all(uses) && !banned.iter().any(uses));
    }
}

#[test]
fn count_is_exact_or_says_that_it_stopped() {
    let counted = run("count", &[UNIQUE, TWELVE, NONE, &empty(9), SMALL].join("\n"));
    assert_eq!((counted.status, counted.lines()), (0, vec!["1", "12", "0", "1000+", "6"]));
    assert_eq!(run("count --limit 5", TWELVE).out, "5+\n");
    assert_eq!(run("count --latin", &empty(4)).out, "576\n");
    assert_eq!(run(&format!("count {}", TWELVE.replace('.', "-")), "").out, "12\n");
}

#[test]
fn an_estimate_is_a_plain_number_only_when_it_is_proved() {
    let counted = run("count --estimate", &[TWELVE, NONE, &empty(4), &empty(9)].join("\n"));
    assert_eq!((counted.status, &counted.lines()[..3]), (0, &["12", "0", "288"][..]));
    let (figure, error) = counted.lines()[3].strip_prefix('~').unwrap().split_once(" ±").unwrap();
    assert!((figure.parse::<f64>().unwrap() / 6.671e21 - 1.0).abs() < 0.1 && ["1%", "2%"].contains(&error));
    assert_eq!(run("count --estimate", &empty(9)).lines(), counted.lines()[3..]);
}

#[test]
fn a_time_limit_is_undecided_and_spares_the_next_puzzle() {
    let result = run("count --limit 1000000000 --time-limit 2 --jobs 1", &format!("{}\n{SMALL}\n", empty(9)));
    assert_eq!((result.status, result.lines()), (3, vec!["undecided", "6"]));
    assert!(result.err.contains("puzzle 1 is undecided: the time limit of 2 s ran out"));
}

#[test]
fn many_jobs_keep_the_order() {
    let input = [TWELVE, SMALL, NONE, HARD, "12345"].join("\n") + "\n";
    assert_eq!(run("count --jobs 5", &input.repeat(40)).out, "12\n6\n0\n1\ninvalid\n".repeat(40));
}

#[test]
fn output_keeps_the_symbols_of_the_input() {
    let solution = run("solve", &format!("0F{}", &empty(16)[2..])).out;
    assert!(solution.starts_with("0F") && solution.matches('0').count() == 16 && !solution.contains('G'));
    assert_eq!(
        run("convert --to line", &format!("16,10{}\n{}", ",".repeat(14), ",,,,,,,,,,,,,,,\n".repeat(15))).out[..3],
        *"GA."
    );
}

#[test]
fn convert_reads_back_what_it_writes() {
    let lines = format!("{UNIQUE}\n{SMALL}\n{}\n{TWELVE}\n", empty(9));
    for layout in ["line", "grid", "csv", "sdk"] {
        assert_eq!(
            run("convert --to line", &run(&format!("convert --to {layout}"), &lines).out).out,
            lines,
            "{layout}"
        );
    }
    assert!(run("convert --to svg", &lines).err.contains("--puzzle N"));
    assert_eq!(run("convert --to svg --puzzle 2", &lines).out.matches("</text>").count(), 4);
}

#[test]
fn the_lp_file_has_the_same_constraints_for_every_solution_and_puzzle() {
    let export = |flags: &str, puzzle| {
        let text = run(&format!("export --format lp {flags}"), puzzle).out;
        let (objective, constraints) = text.split_once("Subject To").unwrap();
        (objective.to_owned(), constraints.to_owned())
    };
    let (first, constraints) = export("", TWELVE);
    assert_eq!(constraints.matches(" = ").count(), 333);
    assert!(constraints.contains(" box_9_digit_9: x_9_61 + x_9_62 + x_9_63 + x_9_70"));
    for (objective, others) in [export("--solution 2", TWELVE), export("--solution 12", TWELVE), export("", UNIQUE)] {
        assert!(objective != first && others == constraints);
    }
    let past = run("export --format mps --solution 13", TWELVE);
    assert_eq!((past.status, past.out.as_str()), (2, ""));
    assert!(past.err.contains("the puzzle has 12 solutions"));
}

#[test]
fn the_csv_export_is_the_cost_matrix() {
    let matrix = run("export --format csv", SMALL);
    assert!(matrix.lines()[0].starts_with("digit,r1c1,r1c2,") && matrix.lines().len() == 5);
    assert_eq!(matrix.lines()[1], "1,-1,1,2,2,2,2,-1,1,1,0,1,0,1,0,1,0");
}

#[test]
fn repair_blanks_and_names_a_clue_and_leaves_a_solvable_puzzle() {
    let repaired = run("repair", &format!("{NONE}\n{TWELVE}\n"));
    let lines = repaired.lines();
    assert_eq!((repaired.status, lines[1]), (0, TWELVE));
    assert!(lines[0].chars().zip(NONE.chars()).filter(|(a, b)| a != b).count() == 1 && !oracle(lines[0]).is_empty());
    assert_eq!(repaired.err, "sudoku-transport: puzzle 1: dropped the 8 at r2c9\n");
    let signed = run("repair", &format!("#A A setter\n{NONE}\n"));
    assert!(signed.err.contains("only its clues are printed, without any author"), "{}", signed.err);
}

#[test]
fn generate_repeats_by_seed_whatever_the_jobs() {
    let puzzles = run("generate --count 6 --seed 5 --jobs 1", "");
    assert_eq!(puzzles.out, run("generate --count 6 --seed 5 --jobs 3", "").out);
    assert_ne!(puzzles.out, run("generate --count 6 --seed 6", "").out);
    assert!(puzzles.lines().len() == 6 && puzzles.lines().iter().all(|line| oracle(line).len() == 1));
    assert_eq!(run("count --box 3x2", &run("generate --box 3x2", "").out).out, "1\n");
    assert_eq!(run("count --latin", &run("generate --latin --size 7", "").out).out, "1\n");
}

#[test]
fn a_worked_table_has_exact_numbers_and_routes_from_one() {
    let table = ",A,B,supply\nX,0.3,0.1,2\nY,0.1,-,3\ndemand,2,2,\n";
    let worked = run("tableau --steps --json", table);
    assert_eq!((worked.status, worked.err.as_str()), (0, ""));
    let json: Value = serde_json::from_str(&worked.out).unwrap();
    assert_eq!(json["start"].to_string(), r#"{"cost":0.6,"m":2,"plan":[[2,0,0],[0,2,1]],"rule":"northwest"}"#);
    assert_eq!(json["pivots"][0].to_string(), r#"{"cost":0.4,"enter":[1,2],"leave":[1,1],"theta":2}"#);
    assert!(worked.out.ends_with("\"cost\":0.4,\"plan\":[[0,2,0],[2,0,1]]}\n"), "{}", worked.out);
    assert!(run("tableau --steps --start vogel", table).out.ends_with("z = 0.4\nCBC confirms this.\n"));
    assert!(run("tableau --steps --maximise", "1,5,1\n2,3,1\n1,1").out.contains("\nz = 7\n"));

    let infeasible = run("tableau --steps --json", "1,-,2\n1,-,2\n2,2");
    assert!(
        infeasible.status == 1
            && infeasible.out.contains("\"cost\":null")
            && infeasible.err.contains("no feasible plan")
    );
}

#[test]
fn bad_usage_and_bad_input_exit_2_with_the_cause() {
    let cases = [
        ("", "sudoku-transport solve"),
        ("solve", "no puzzle found"),
        ("solve missing.txt", "cannot open missing.txt: no such file"),
        ("solve .", "is a folder"),
        ("solve --limit 0", "from 1"),
        ("solve --time-limit nan", "seconds"),
        ("count --box 1x9", "HEIGHTxWIDTH"),
        ("count --box 3x3 --latin", "cannot be used with"),
        ("count --estimate --no-presolve", "made by presolve"),
        ("generate --size 25", "up to 16x16"),
        ("generate --size 7", "--latin"),
        ("--restricted learn", "subcommand first"),
    ];
    for (arguments, cause) in cases {
        let result = run(arguments, "");
        assert!(
            result.status == 2 && result.out.is_empty() && result.err.contains(cause),
            "{arguments}: {}",
            result.err
        );
    }
}

#[test]
fn repair_replaces_a_typo_and_says_when_it_must_drop() {
    let mended = run("repair --replace", &format!("{NONE}\n{TWELVE}\n{:.<81}\n", "11"));
    let [replaced, same, dropped] = mended.lines()[..] else { panic!("{}", mended.out) };
    assert_eq!(
        (NONE.chars().zip(replaced.chars()).filter(|(a, b)| a != b).count(), super::oracle(replaced).len()),
        (1, 1)
    );
    assert_eq!((same, dropped.matches('1').count(), mended.status), (TWELVE, 1, 0));
    assert!(mended.err.contains("puzzle 1: r") && mended.err.contains(" could be "), "{}", mended.err);
    assert!(mended.err.contains("puzzle 3: no replacement of up to 2 clues leaves one solution"), "{}", mended.err);
}

#[test]
fn a_worked_solution_begins_with_the_table_as_it_was_read() {
    let worked = run("tableau --steps --assignment", "Week 3\n,X,Y\nA,7,4\nB,5,8\n");
    let start = "Week 3\nRead as a 2x2 assignment problem in which every supply and demand is 1:\n\n         \
                 | X | Y | supply\n  A      | 7 | 4 | 1\n  B      | 5 | 8 | 1\n  demand | 1 | 1\n\nMinimise z.";
    assert!(worked.out.starts_with(start) && worked.out.contains("z = 9\n"), "{}", worked.out);
    assert_eq!(worked.err, "");
}
