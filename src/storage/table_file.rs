//! The text format in which a table and the work on it are kept. `docs/formats.md` describes it.
//!
//! Every released version must stay readable: `tests/fixtures` holds a file of each.

use super::autosave::Storable;
use super::line_format::{DecodeError, LineFormat, StoredLine, first_word_and_rest, stored_name};
use crate::tableau::{Decimal, Line, MAX_LINES, Move, StartRule, Table, TableRoute, TableWork};

pub(super) static FORMAT: LineFormat = LineFormat { heading: "sudoku-transport table", newest_version: 2 };

impl Storable for TableWork {
    const PREFIX: &str = "table-";

    fn encode(&self) -> String {
        let table = &self.table;
        let has_new_amounts = self.moves.iter().any(|played| matches!(played, Move::SetAmount(..)));
        let mut file = FORMAT.writer(if has_new_amounts { 2 } else { 1 });
        file.line(&format!("start {}", self.rule.word()));
        if table.maximises {
            file.line("maximise");
        }
        for (key, side) in [("source", &table.sources), ("destination", &table.destinations)] {
            for (name, amount) in side {
                file.name(&format!("{key} {amount}"), name);
            }
        }
        for row in &table.costs {
            let words: Vec<String> = row.iter().map(|&cost| cost_word(cost)).collect();
            file.line(&format!("costs {}", words.join(" ")));
        }
        for &played in &self.moves {
            file.line(&move_line(played));
        }
        file.finish()
    }

    fn decode(text: &str) -> Result<Self, DecodeError> {
        let mut table = Table::blank(0, 0);
        let mut sheet = Self::default();
        for line in FORMAT.read(text)? {
            read_line(&line, &mut table, &mut sheet).ok_or(line.damaged())?;
        }
        let is_whole = table.costs.len() == table.sources.len()
            && table.costs.iter().all(|row| row.len() == table.destinations.len());
        let fits = [&table.sources, &table.destinations].iter().all(|side| (1..=MAX_LINES).contains(&side.len()));
        if is_whole && fits { Ok(Self { table: table.into(), ..sheet }) } else { Err(DecodeError::Cut) }
    }

    fn is_blank(&self) -> bool {
        self.is_blank()
    }
}

fn cost_word(cost: Option<Decimal>) -> String {
    cost.map_or("-".into(), |cost| cost.to_string())
}

pub(super) fn move_line(played: Move) -> String {
    let on = |key: &str, route: TableRoute| format!("{key} {} {}", route.source + 1, route.destination + 1);
    match played {
        Move::Ship(route) => on("ship", route),
        Move::Cross(Line::Source(row)) => format!("cross row {}", row + 1),
        Move::Cross(Line::Destination(column)) => format!("cross column {}", column + 1),
        Move::Price => "price".into(),
        Move::PriceAll => "prices".into(),
        Move::Enter(route) => on("enter", route),
        Move::Corner(route) => on("corner", route),
        Move::Trace => "loop".into(),
        Move::Leave(route) => on("leave", route),
        Move::Stop => "stop".into(),
        Move::Recost(route, cost) => format!("{} {}", on("recost", route), cost_word(cost)),
        Move::SetAmount(Line::Source(row), amount) => format!("supply {} {amount}", row + 1),
        Move::SetAmount(Line::Destination(column), amount) => format!("demand {} {amount}", column + 1),
    }
}

fn read_line(line: &StoredLine, table: &mut Table, sheet: &mut TableWork) -> Option<()> {
    match line.key_and_value() {
        ("start", word) => sheet.rule = StartRule::ALL.into_iter().find(|rule| rule.word() == word)?,
        ("maximise", "") => table.maximises = true,
        ("source", _) => table.sources.push(parse_name_and_amount(line)?),
        ("destination", _) => table.destinations.push(parse_name_and_amount(line)?),
        ("costs", words) => table.costs.push(words.split_terminator(' ').map(parse_cost).collect::<Option<_>>()?),
        _ => sheet.moves.push(parse_move(line.text())?),
    }
    Some(())
}

fn parse_name_and_amount(line: &StoredLine) -> Option<(String, Decimal)> {
    let (_, value) = line.key_and_value();
    let (amount, name) = first_word_and_rest(value);
    let amount = amount.parse().ok().filter(|&amount| amount >= Decimal::ZERO)?;
    Some((stored_name(name), amount))
}

/// The inner `None` is a forbidden route.
fn parse_cost(word: &str) -> Option<Option<Decimal>> {
    if word == "-" { Some(None) } else { word.parse().ok().map(Some) }
}

pub(super) fn parse_move(line: &str) -> Option<Move> {
    let index = |word: &str| word.parse::<usize>().ok()?.checked_sub(1);
    let route = |row, column| Some(TableRoute { source: index(row)?, destination: index(column)? });
    Some(match line.split(' ').collect::<Vec<_>>()[..] {
        ["ship", row, column] => Move::Ship(route(row, column)?),
        ["cross", "row", row] => Move::Cross(Line::Source(index(row)?)),
        ["cross", "column", column] => Move::Cross(Line::Destination(index(column)?)),
        ["price"] => Move::Price,
        ["prices"] => Move::PriceAll,
        ["enter", row, column] => Move::Enter(route(row, column)?),
        ["corner", row, column] => Move::Corner(route(row, column)?),
        ["loop"] => Move::Trace,
        ["leave", row, column] => Move::Leave(route(row, column)?),
        ["stop"] => Move::Stop,
        ["recost", row, column, word] => Move::Recost(route(row, column)?, parse_cost(word)?),
        ["supply", row, amount] => Move::SetAmount(Line::Source(index(row)?), amount.parse().ok()?),
        ["demand", column, amount] => Move::SetAmount(Line::Destination(index(column)?), amount.parse().ok()?),
        _ => return None,
    })
}
