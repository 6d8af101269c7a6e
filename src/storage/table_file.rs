//! The text format in which a table and the work on it are kept. `docs/formats.md` describes it.
//!
//! Every released version must stay readable: `tests/fixtures` holds a file of each.

use super::autosave::Storable;
use super::work_file::{DecodeError, body};
use crate::format::printable;
use crate::tableau::{Decimal, Line, MAX_LINES, Move, StartRule, Table, TableRoute, Worksheet};

pub(super) const MAGIC: &str = "sudoku-transport table";
const VERSION: u32 = 1;

impl Storable for Worksheet {
    const PREFIX: &str = "table-";

    fn encode(&self) -> String {
        let table = &self.table;
        let mut lines = vec![format!("{MAGIC} {VERSION}"), format!("start {}", self.rule.word())];
        lines.extend(table.maximises.then(|| "maximise".into()));
        for (key, side) in [("source", &table.sources), ("destination", &table.destinations)] {
            lines.extend(side.iter().map(|(name, amount)| format!("{key} {amount} {name}")));
        }
        lines.extend(
            table
                .costs
                .iter()
                .map(|row| row.iter().fold("costs".into(), |line, &cost| format!("{line} {}", cost_word(cost)))),
        );
        lines.extend(self.moves.iter().map(|&played| move_line(played)));
        lines.join("\n") + "\nend\n"
    }

    fn decode(text: &str) -> Result<Self, DecodeError> {
        let (mut table, mut sheet) = (Table::blank(0, 0), Self::default());
        for (number, line) in body(text, MAGIC, VERSION)? {
            read_line(line, &mut table, &mut sheet).ok_or(DecodeError::Damaged(number))?;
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

fn move_line(played: Move) -> String {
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
    }
}

fn read_line(line: &str, table: &mut Table, sheet: &mut Worksheet) -> Option<()> {
    let index = |word: &str| word.parse::<usize>().ok()?.checked_sub(1);
    let route = |row, column| Some(TableRoute { source: index(row)?, destination: index(column)? });
    let cost = |word: &str| if word == "-" { Some(None) } else { word.parse().ok().map(Some) };
    let side = |amount: &str, name: &[&str]| {
        Some((printable(&name.join(" "), 100), amount.parse().ok().filter(|&amount| amount >= Decimal::ZERO)?))
    };
    match line.split(' ').collect::<Vec<_>>()[..] {
        ["start", word] => sheet.rule = StartRule::ALL.into_iter().find(|rule| rule.word() == word)?,
        ["maximise"] => table.maximises = true,
        ["source", amount, ref name @ ..] => table.sources.push(side(amount, name)?),
        ["destination", amount, ref name @ ..] => table.destinations.push(side(amount, name)?),
        ["costs", ref costs @ ..] => table.costs.push(costs.iter().map(|word| cost(word)).collect::<Option<_>>()?),
        ref words => sheet.moves.push(match *words {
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
            ["recost", row, column, word] => Move::Recost(route(row, column)?, cost(word)?),
            _ => return None,
        }),
    }
    Some(())
}
