//! Shipping tables on the command line: keys, model files, and GLPK's opinion of prices and ranges.

use std::fs;

use serde_json::Value;

use super::public_data::shared;
use super::{run, run_program};

const TABLE: &str = ",A,B,C,supply\nX,4,1,6,5\nY,2,7,3,9\ndemand,6,4,4\n";

fn json(arguments: &str, table: &str) -> Value {
    let worked = run(&format!("tableau --steps --json {arguments}"), table);
    serde_json::from_str(&worked.out).unwrap_or_else(|_| panic!("{table}{}", worked.err))
}

#[test]
fn a_key_has_prices_ranges_penalties_and_either_sign() {
    let worked = json("--ranges", TABLE);
    assert_eq!(format!("{} {}", worked["u"], worked["v"]), "[0,-2] [4,1,5]");
    assert_eq!(worked["cost_ranges"].to_string(), "[[[-4,5],[null,9],[5,null]],[[1,10],[-1,null],[null,4]]]");
    assert_eq!(worked["marginal_costs"].to_string(), "[[4,1,5],[2,-1,3]]");
    assert!(json("", TABLE).get("cost_ranges").is_none());

    let key = run("tableau --steps --ranges --sign uv-c --start vogel", TABLE).out;
    for part in ["u + v - cost", "7 (-8)", "No reduced cost is positive", "Round 1. ", "| P1", "6*", "-4 to 5"] {
        assert!(key.contains(part), "{part}: {key}");
    }
}

#[test]
fn a_key_fits_80_columns() {
    let table = random_table(&mut fastrand::Rng::with_seed(1), 6, 14, false).replace("S1", &"Long name ".repeat(4));
    let key = run("tableau --steps --ranges --start vogel", &table).out;
    assert!(key.contains("D14") && key.lines().all(|line| line.chars().count() <= 80), "{key}");
}

#[test]
fn export_tells_a_table_from_a_puzzle() {
    let model = run("export --format lp", "maximise,End,B \\ é,supply\nX: 1,4,-,5\ndemand,2,1,\n").out;
    for part in ["Maximize", " supply_1_X_1: + x_1_1 + x_1_2 <= 5", " demand_1_End: + x_1_1 = 2", " x_1_2 = 0"] {
        assert!(model.contains(part), "{part}: {model}");
    }
    assert!(run("export --format mps --maximise", TABLE).out.contains(" x_1_1 z -4\n"));
    assert!(run("export --format lp", "1,5,1\n2,3,1\n1,1").err.contains("was read as a 2x2 table"));
    assert!(run("export --format lp", "1,2,3,4\n3,4,1,2\n2,1,4,3\n4,3,2,\n").out.contains("Binary"));
    assert!(run("export --format csv", TABLE).err.contains("--format lp or mps"));
    assert_eq!(run("export --format lp", &TABLE.replace('7', "seven")).status, 2);
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs OpenSSH"]
fn a_class_has_the_sign_that_its_teacher_chose() {
    let class = test_support::class::Class::start(super::PROGRAM, &["--sign", "uv-c"]);
    let mut student = class.log_in("ann", &class.announced("Passcode:"));
    student
        .wait_for("0 clues")
        .send("\x14e\r")
        .wait_for("North mill")
        .send("s")
        .wait_for("No reduced cost is positive");
}

/// Small amounts make for degenerate plans.
fn random_table(random: &mut fastrand::Rng, rows: usize, columns: usize, is_small: bool) -> String {
    let most = if is_small { 4 } else { 90 };
    let supplies: Vec<u32> = (0..rows).map(|_| random.u32(1..most)).collect();
    let mut demands: Vec<u32> = (0..columns).map(|_| random.u32(1..most)).collect();
    if random.bool() {
        demands[0] += supplies.iter().sum::<u32>().saturating_sub(demands.iter().sum());
    }
    let names: String = (1..=columns).map(|column| format!(",D{column}")).collect();
    let mut text = format!("{}{names},supply\n", if random.u8(..3) == 0 { "maximise" } else { "" });
    for (row, supply) in (1..).zip(supplies) {
        let mut cost =
            || if random.u8(..8) == 0 { ",-".into() } else { format!(",{}", f64::from(random.u8(1..99)) / 2.0) };
        text += &format!("S{row}{},{supply}\n", (0..columns).map(|_| cost()).collect::<String>());
    }
    text + "demand" + &demands.iter().map(|demand| format!(",{demand}")).collect::<String>() + ",\n"
}

fn is_close(one: f64, other: f64) -> bool {
    one == other || (one - other).abs() <= 1e-4 * (1.0 + one.abs().min(other.abs()))
}

/// What glpsol makes of a model.
struct Glpk {
    optimum: Option<f64>,
    /// Its report of ranges.
    ranges: String,
}

pub fn glpk_optimum(table: &str) -> Option<f64> {
    glpk("--lp", &run("export --format lp -", table).out).optimum
}

fn glpk(flag: &str, model: &str) -> Glpk {
    let folder = tempfile::tempdir().unwrap();
    let [input, solution, ranges] =
        ["model", "solution", "ranges"].map(|it| folder.path().join(it).display().to_string());
    fs::write(&input, model).unwrap();
    let solved = run_program("glpsol", &[flag, &input, "--nopresol", "-w", &solution, "--ranges", &ranges], "");
    assert_eq!(solved.status, 0, "{model}{}", solved.out);
    let solution = fs::read_to_string(solution).unwrap();
    let status = solution.lines().find(|line| line.starts_with("s bas")).unwrap();
    let optimum = status.split_once(" f f ").map(|(_, z)| z.parse().unwrap());
    Glpk { optimum, ranges: fs::read_to_string(ranges).unwrap_or_default() }
}

impl Glpk {
    /// The range of a variable's cost. It stands in fixed columns of the variable's two lines.
    fn range(&self, variable: &str) -> [f64; 2] {
        let mut lines = self.ranges.lines().skip_while(|line| line.split_whitespace().nth(1) != Some(variable));
        [(); 2].map(|()| match lines.next().unwrap()[80..94].trim() {
            "." => 0.0,
            number => number.parse().unwrap(),
        })
    }
}

/// How many of each were compared with GLPK.
#[derive(Debug, Default)]
struct Counts {
    tables: usize,
    infeasible: usize,
    prices: usize,
    ranges_equal: usize,
    ranges_solved_at_both_ends: usize,
    marginal_costs: usize,
    marginal_costs_not_u_plus_v: usize,
}

/// A table as we solved it, beside the table with its dummy as a linear program that owes nothing to `export`.
#[derive(Clone)]
struct Solved {
    json: Value,
    maximises: bool,
    /// With `None` for a forbidden route.
    costs: Vec<Vec<Option<f64>>>,
    supplies: Vec<f64>,
    demands: Vec<f64>,
}

impl Solved {
    /// The table is CSV with names, its supplies last in each row and its demands in the last row.
    fn new(table: &str, json: Value) -> Self {
        let fields = |line: &str| line.split(',').skip(1).map(|field| field.parse().ok()).collect::<Vec<Option<f64>>>();
        let mut costs: Vec<_> = table.lines().skip(1).map(fields).collect();
        let mut demands: Vec<f64> = costs.pop().unwrap().into_iter().flatten().collect();
        let mut supplies: Vec<f64> = costs.iter_mut().map(|row| row.pop().unwrap().unwrap()).collect();
        let surplus = supplies.iter().sum::<f64>() - demands.iter().sum::<f64>();
        supplies.extend((surplus < 0.0).then_some(-surplus));
        demands.extend((surplus > 0.0).then_some(surplus));
        costs.resize(supplies.len(), Vec::new());
        costs.iter_mut().for_each(|row| row.resize(demands.len(), Some(0.0)));
        Self { json, maximises: table.starts_with("maximise"), costs, supplies, demands }
    }

    fn routes(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.supplies.len()).flat_map(|i| (0..self.demands.len()).map(move |j| (i, j)))
    }

    fn by_glpk(&self) -> Glpk {
        let term = |(i, j): (usize, usize)| format!(" {:+} x{i}_{j}\n", self.costs[i][j].unwrap_or(0.0));
        let sense = if self.maximises { "Maximize" } else { "Minimize" };
        let mut model = format!("{sense}\n{}Subject To\n", self.routes().map(term).collect::<String>());
        for (i, supply) in self.supplies.iter().enumerate() {
            model.extend((0..self.demands.len()).map(|j| format!(" + x{i}_{j}")).chain([format!(" = {supply}\n")]));
        }
        // The first demand follows from the rest, and would make every basis degenerate.
        for (j, demand) in self.demands.iter().enumerate().skip(1) {
            model.extend((0..self.supplies.len()).map(|i| format!(" + x{i}_{j}")).chain([format!(" = {demand}\n")]));
        }
        model += "Bounds\n";
        model.extend(
            self.routes().filter(|&(i, j)| self.costs[i][j].is_none()).map(|(i, j)| format!(" x{i}_{j} = 0\n")),
        );
        glpk("--lp", &(model + "End\n"))
    }

    fn number(&self, path: String) -> Option<f64> {
        self.json.pointer(&path).unwrap().as_f64()
    }

    fn shipment(&self, i: usize, j: usize) -> f64 {
        self.number(format!("/plan/{i}/{j}")).unwrap()
    }

    fn price_sum(&self, i: usize, j: usize) -> f64 {
        self.number(format!("/u/{i}")).unwrap() + self.number(format!("/v/{j}")).unwrap()
    }

    fn total(&self) -> f64 {
        self.routes().map(|(i, j)| self.costs[i][j].unwrap_or(0.0) * self.shipment(i, j)).sum()
    }

    /// The prices are a solution of the dual, with GLPK's optimum as their value.
    fn check_prices(&self, optimum: f64, counts: &mut Counts) {
        let sign = if self.maximises { -1.0 } else { 1.0 };
        assert!(
            self.routes().all(|(i, j)| self.costs[i][j].is_none_or(|it| sign * (it - self.price_sum(i, j)) > -1e-9))
        );
        let value: f64 = self.routes().map(|(i, j)| self.price_sum(i, j) * self.shipment(i, j)).sum();
        assert!(is_close(value, optimum));
        counts.prices += self.supplies.len() + self.demands.len();
    }

    /// With one optimal basis, the ranges are GLPK's. With several, GLPK must find the plan optimal at both ends.
    fn check_ranges(&self, theirs: &Glpk, counts: &mut Counts) {
        let used = self.routes().filter(|&(i, j)| self.shipment(i, j) > 0.0).count();
        let tight =
            self.routes().filter(|&(i, j)| self.costs[i][j].is_some_and(|it| is_close(it, self.price_sum(i, j))));
        let has_one_basis = used == self.supplies.len() + self.demands.len() - 1 && tight.count() == used;
        for (i, j) in self.routes() {
            let end = |end: usize, none: f64| self.number(format!("/cost_ranges/{i}/{j}/{end}")).unwrap_or(none);
            let ours = [end(0, f64::NEG_INFINITY), end(1, f64::INFINITY)];
            if has_one_basis && self.costs[i][j].is_some() {
                let range = theirs.range(&format!("x{i}_{j}"));
                let range = [range[0].min(range[1]), range[0].max(range[1])];
                assert!(is_close(ours[0], range[0]) && is_close(ours[1], range[1]), "{i} {j}: {ours:?} {range:?}");
                counts.ranges_equal += 1;
                continue;
            }
            for cost in ours {
                let mut changed = self.clone();
                changed.costs[i][j] = Some(cost.clamp(-5000.0, 5000.0));
                assert!(is_close(changed.by_glpk().optimum.unwrap(), changed.total()), "{i} {j}: {ours:?}");
            }
            counts.ranges_solved_at_both_ends += 1;
        }
    }

    fn check_marginal_costs(&self, optimum: f64, counts: &mut Counts) {
        for (i, j) in self.routes() {
            let mut larger = self.clone();
            larger.supplies[i] += 1.0;
            larger.demands[j] += 1.0;
            let theirs = larger.by_glpk().optimum.map(|z| z - optimum);
            let ours = self.number(format!("/marginal_costs/{i}/{j}"));
            assert!(ours.zip(theirs).map_or(ours == theirs, |(a, b)| is_close(a, b)), "{i} {j}: {ours:?} {theirs:?}");
            counts.marginal_costs += 1;
            counts.marginal_costs_not_u_plus_v +=
                usize::from(!ours.is_some_and(|it| is_close(it, self.price_sum(i, j))));
        }
    }
}

fn compare_with_glpk(table: &str, counts: &mut Counts) {
    let solved = Solved::new(table, json("--ranges", table));
    let theirs = solved.by_glpk();
    let from_lp = glpk("--lp", &run("export --format lp", table).out).optimum;
    let from_mps = glpk("--freemps", &run("export --format mps", table).out).optimum;
    let from_mps = from_mps.map(|z| if solved.maximises { -z } else { z });
    for z in [solved.json["cost"].as_f64(), from_lp, from_mps] {
        assert!(z.zip(theirs.optimum).map_or(z == theirs.optimum, |(a, b)| is_close(a, b)), "{table}");
    }
    counts.tables += 1;
    let Some(optimum) = theirs.optimum else { return counts.infeasible += 1 };
    solved.check_prices(optimum, counts);
    solved.check_ranges(&theirs, counts);
    solved.check_marginal_costs(optimum, counts);
}

#[test]
#[ignore = "needs the public data and GLPK"]
fn glpk_agrees_with_the_prices_and_ranges_of_the_published_tables() {
    let mut counts = Counts::default();
    for entry in fs::read_dir(shared("tableaux")).unwrap().flatten() {
        if entry.path().extension().is_some_and(|extension| extension == "csv") {
            compare_with_glpk(&fs::read_to_string(entry.path()).unwrap(), &mut counts);
        }
    }
    println!("published: {counts:?}");
    assert!(counts.tables >= 12 && counts.ranges_equal > 0);
}

#[test]
#[ignore = "needs GLPK"]
fn glpk_agrees_with_the_prices_and_ranges_of_random_tables() {
    let mut random = fastrand::Rng::with_seed(22);
    let mut counts = Counts::default();
    for number in 0..100 {
        let rows = random.usize(2..5);
        let columns = random.usize(2..5);
        compare_with_glpk(&random_table(&mut random, rows, columns, number % 2 == 0), &mut counts);
    }
    println!("random: {counts:?}");
    assert!(counts.ranges_equal > 0 && counts.marginal_costs_not_u_plus_v > 0);
}
