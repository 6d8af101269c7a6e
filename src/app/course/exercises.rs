//! A student's own puzzles and table, which follow from their seed.

use fastrand::Rng;

use super::chapters::TableStage;
use crate::format::parse;
use crate::puzzle::{Cell, Digit, Grid, Shape};
use crate::tableau::{Cost, Decimal, Move, Simplex, Stage, StartRule, Table, TableWork};

/// One puzzle of a kind. A small one is also disguised; the others are kept for how CBC's LP behaves on them.
pub(super) fn puzzle(kind: &str, seed: u64) -> Grid {
    let mut random = Rng::with_seed(seed);
    let lines = include_str!("../../../assets/course-puzzles.txt").lines();
    let pool: Vec<&str> = lines.filter_map(|line| line.strip_prefix(kind)?.strip_prefix(": ")).collect();
    let clues = random.choice(pool).and_then(|line| parse(line).ok()).expect("the course has puzzles of each kind");
    if clues.shape() == Shape::CLASSIC { clues } else { disguised(&clues, &mut random) }
}

/// Renaming digits, and shuffling bands and the lines within them, keeps the number of solutions.
fn disguised(clues: &Grid, random: &mut Rng) -> Grid {
    let size = clues.shape().size();
    let (height, width) = clues.shape().block();
    let mut order = |band: usize| {
        let mut bands: Vec<Vec<usize>> = (0..size).step_by(band).map(|first| (first..first + band).collect()).collect();
        bands.iter_mut().for_each(|band| random.shuffle(band));
        random.shuffle(&mut bands);
        bands.concat()
    };
    let rows = order(height);
    let columns = order(width);
    let digits = order(size);
    let mut grid = Grid::empty(clues.shape());
    for (cell, digit) in clues.filled() {
        grid.set(Cell::at(rows[cell.y()], columns[cell.x()]), Some(Digit::from_index(digits[digit.index()])));
    }
    grid
}

fn random_table(random: &mut Rng) -> Table {
    let mut lines = |names: [&str; 3]| names.map(|name| (name.to_owned(), Decimal::whole(random.i32(4..16)))).to_vec();
    let sources = lines(["North", "East", "South"]);
    let destinations = lines(["Ash St", "Bay St", "Elm St"]);
    let costs = (0..3).map(|_| (0..3).map(|_| Some(Decimal::whole(random.i32(2..10)))).collect()).collect();
    Table { sources, destinations, costs, maximises: false }
}

/// Whether a table suits a first lesson: balanced, never degenerate, two pivots from the north-west corner,
/// and with one optimal plan.
fn is_plain(table: &Table) -> bool {
    let ends_after = |rule| {
        let mut simplex = Simplex::new(table.clone(), rule);
        while simplex.advance().is_some() {
            if simplex.table().routes().any(|route| simplex.shipment(route) == Some(Decimal::ZERO)) {
                return None;
            }
        }
        let is_strict = simplex
            .table()
            .routes()
            .all(|route| simplex.shipment(route).is_some() || simplex.reduced(route) != Cost::ZERO);
        is_strict.then_some(simplex.pivots())
    };
    table.total_supply() == table.total_demand()
        && ends_after(StartRule::Northwest) == Some(2)
        && ends_after(StartRule::LeastCost).is_some()
}

pub(super) fn table(rule: StartRule, worked: TableStage, seed: u64) -> (TableWork, Simplex) {
    let mut random = Rng::with_seed(seed);
    let table =
        std::iter::repeat_with(|| random_table(&mut random)).find(is_plain).expect("the supply of tables has no end");
    let mut sheet = TableWork::new(table.clone(), rule);
    let mut simplex = Simplex::new(table, rule);
    let has_arrived = |simplex: &Simplex| match worked {
        TableStage::Start => true,
        TableStage::Plan => simplex.has_plan(),
        TableStage::Priced => simplex.stage() == Stage::Choosing,
        TableStage::Pivoted => simplex.pivots() == 1,
        TableStage::Last => simplex.next_move() == Some(Move::Stop),
    };
    while !has_arrived(&simplex) {
        sheet.moves.extend(simplex.advance());
    }
    (sheet, simplex)
}
