//! Random tables in every layout, with uneven spacing and stray words: each number is used, or brings a message.

use fastrand::Rng;

use crate::format::{ReadTable, read_table};
use crate::tableau::{Decimal, Table};
use crate::testing::{PROSE, seeded, with_one_number_changed};

const LAYOUTS: usize = 10;

/// Balanced half of the time.
fn random_table(random: &mut Rng) -> Table {
    let mut table = Table::blank(random.usize(2..5), random.usize(2..6));
    for cost in table.costs.iter_mut().flatten() {
        *cost = (random.u8(..15) > 0).then(|| Decimal::whole(random.i32(1..60)));
    }
    for (_, amount) in table.sources.iter_mut().chain(&mut table.destinations) {
        *amount = Decimal::whole(random.i32(10..200));
    }
    let surplus = table.total_supply() - table.total_demand();
    if random.bool() {
        let (_, amount) = if surplus > Decimal::ZERO { &mut table.destinations[0] } else { &mut table.sources[0] };
        *amount = *amount + surplus.max(-surplus);
    }
    table
}

/// The rows of a table in one of its layouts.
fn rows_of(table: &Table, layout: usize) -> Vec<Vec<String>> {
    let words = |text: &str| text.split(' ').map(String::from).collect::<Vec<_>>();
    let names = |side: &[(String, Decimal)]| side.iter().map(|(name, _)| name.clone()).collect::<Vec<_>>();
    let amounts = |side: &[(String, Decimal)]| side.iter().map(|(_, amount)| amount.to_string()).collect::<Vec<_>>();
    let costs = |row: usize| {
        table.costs[row].iter().map(|cost| cost.map_or("M".into(), |it| it.to_string())).collect::<Vec<_>>()
    };
    let name = |row: usize| vec![table.sources[row].0.clone()];
    let supply = |row: usize| vec![table.sources[row].1.to_string()];
    let each = |row: &dyn Fn(usize) -> Vec<String>| (0..table.sources.len()).map(row).collect::<Vec<_>>();
    let heading = names(&table.destinations);
    let supplies = amounts(&table.sources);
    let demands = amounts(&table.destinations);
    let sizes = vec![supplies.len().to_string(), demands.len().to_string()];
    let usual = each(&|row| [name(row), costs(row), supply(row)].concat());
    let bare = each(&|row| [costs(row), supply(row)].concat());
    let usual_heading = vec![[words("From"), heading.clone(), words("Supply")].concat()];
    let labelled_demands = vec![[words("Demand"), demands.clone()].concat()];
    let route = |row: usize, column: usize| {
        [
            name(row),
            vec![heading[column].clone(), costs(row)[column].clone()],
            supply(row),
            vec![demands[column].clone()],
        ]
        .concat()
    };
    match layout {
        0 => [usual_heading, usual, labelled_demands].concat(),
        1 => [usual_heading, labelled_demands, usual].concat(),
        2 => [bare, vec![demands]].concat(),
        3 => [vec![sizes], bare, vec![demands]].concat(),
        4 => [vec![sizes, supplies, demands], each(&costs)].concat(),
        5 => {
            [vec![words("Costs")], each(&costs), vec![[words("Supply"), supplies].concat()], labelled_demands].concat()
        }
        6 => [
            labelled_demands,
            vec![words("Supply")],
            each(&|row| [name(row), supply(row)].concat()),
            vec![words("Costs")],
            each(&costs),
        ]
        .concat(),
        7 => {
            let routes = (0..supplies.len()).flat_map(|row| (0..demands.len()).map(move |column| route(row, column)));
            [words("from to cost supply demand")].into_iter().chain(routes).collect()
        }
        _ => {
            let list = |items: &[String]| format!("[{}]", items.join(", "));
            let matrix = list(&each(&costs).iter().map(|row| list(row)).collect::<Vec<_>>()).replace('M', "null");
            let entries = [("supply", list(&supplies)), ("costs", matrix), ("demand", list(&demands))];
            match layout {
                8 => entries.iter().map(|(key, value)| vec![format!("{key} = {value}")]).collect(),
                _ => {
                    vec![vec![format!("{{{}}}", entries.map(|(key, value)| format!("\"{key}\": {value}")).join(", "))]]
                }
            }
        }
    }
}

fn text_of(rows: &[Vec<String>], random: &mut Rng) -> String {
    let delimiter = [",", ";", "\t", "|", " "][random.usize(..5)];
    let quote = if random.u8(..8) == 0 && rows[0].len() > 1 { "> " } else { "" };
    let mut lines = Vec::new();
    for row in rows {
        let spaced: Vec<String> = row.iter().map(|field| " ".repeat(random.usize(..5) / 3) + field).collect();
        let note = if random.u8(..25) == 0 && row.len() > 2 { format!("{delimiter}per day") } else { String::new() };
        lines.push(format!("{quote}{}{note}", spaced.join(delimiter)));
    }
    let mut prose =
        || (0..random.usize(..5) / 2).map(|_| format!("{}\n", PROSE[random.usize(..PROSE.len())])).collect::<String>();
    let above = prose();
    let below = prose();
    let gap = if random.bool() { "\n" } else { "" };
    format!("{above}{gap}{}\n{gap}{below}", lines.join("\n"))
}

fn numbers(table: &Table) -> impl PartialEq + use<> {
    let amounts = |side: &[(String, Decimal)]| side.iter().map(|&(_, amount)| amount).collect::<Vec<_>>();
    (table.costs.clone(), amounts(&table.sources), amounts(&table.destinations))
}

fn cases(count: u32) -> impl Iterator<Item = (Table, String, Rng)> {
    (0..seeded(count).cases as usize).map(|seed| {
        let mut random = Rng::with_seed(seed as u64);
        let table = random_table(&mut random);
        let text = text_of(&rows_of(&table, seed % LAYOUTS), &mut random);
        (table, text, random)
    })
}

fn shortest(mut texts: Vec<String>) -> String {
    texts.sort_by_key(String::len);
    format!("{} cases, such as:\n{}", texts.len(), texts[..texts.len().min(12)].join("\n"))
}

#[test]
fn any_layout_gives_its_table_or_says_why_not_and_no_row_is_dropped_in_silence() {
    let mut total = 0;
    let mut silent = Vec::new();
    let mut unread = Vec::new();
    for (table, text, _) in cases(2000) {
        total += 1;
        let says_how = |read: &ReadTable| read.notices.iter().any(|notice| notice.starts_with("this was read as"));
        match read_table(text.as_bytes()) {
            Ok(read) if numbers(&read.table) == numbers(&table) => {}
            Ok(read) if !says_how(&read) => silent.push(format!("{text:?}\ngave {}", super::read(&text))),
            _ => unread.push(format!("{text:?}\ngave {}", super::read(&text))),
        }
    }
    assert!(silent.is_empty(), "{}", shortest(silent));
    assert!(unread.len() * 100 <= total * 3, "{}", shortest(unread));
}

#[test]
fn changing_any_one_number_changes_the_table_or_brings_a_message() {
    let mut unnoticed = Vec::new();
    for (_, text, mut random) in cases(400) {
        let Ok(before) = read_table(text.as_bytes()) else { continue };
        for changed in (0..8).filter_map(|_| with_one_number_changed(&text, &mut random)) {
            let is_same = |after: ReadTable| {
                after.table == before.table && after.title == before.title && after.notices.is_empty()
            };
            if read_table(changed.as_bytes()).is_ok_and(is_same) {
                unnoticed.push(format!("{text:?}\nand {changed:?}"));
            }
        }
    }
    assert!(unnoticed.is_empty(), "{}", shortest(unnoticed));
}
