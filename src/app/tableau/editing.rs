//! Typing into the table.

use super::{TablePosition, Tableau, TableauAction};
use crate::app::{Action, Context};
use crate::format::printable;
use crate::tableau::{Decimal, LONGEST_NAME, Line, MAX_LINES, Move, Table, TableWork};

pub(super) const SIZE: &str = "Sources by destinations, such as 3x4.";

fn size(text: &str, cx: &mut Context) -> Option<(usize, usize)> {
    let sides = text.split(|c: char| !c.is_ascii_digit()).filter(|side| !side.is_empty()).map(|side| side.parse().ok());
    match sides.collect::<Vec<_>>()[..] {
        [Some(rows @ 1..=MAX_LINES), Some(columns @ 1..=MAX_LINES)] => return Some((rows, columns)),
        _ if text.is_empty() => {}
        _ => cx.warn(format!("A size is two numbers from 1 to {MAX_LINES}, such as 3x4.")),
    }
    None
}

impl Tableau {
    /// The work starts again, from the costs as they now are.
    pub(super) fn edit_table(&mut self, change: impl FnOnce(&mut Table), cx: &mut Context) {
        let mut table = self.simplex.given().clone();
        change(&mut table);
        if table != *self.simplex.given() {
            if !self.sheet.moves.is_empty() {
                cx.say("The table has changed, so the work starts again. Press u to undo.");
            }
            self.replace(TableWork::new(table, self.sheet.rule), cx);
        }
    }

    /// Puts what has been typed at the cursor. Says whether all is well; if not, the text stays to be mended.
    pub(super) fn take_typed(&mut self, cx: &mut Context) -> bool {
        let typed = std::mem::take(&mut self.typed);
        let problem = (!typed.is_empty() && !self.is_by_hand).then(|| self.put(&typed, cx).err()).flatten();
        if let Some(problem) = problem {
            cx.warn(format!("\"{typed}\" {problem}. Mend it, or press Esc."));
            self.typed = typed;
        }
        problem.is_none()
    }

    fn put(&mut self, typed: &str, cx: &mut Context) -> Result<(), &'static str> {
        const DUMMY: &str = "cannot go on the dummy, which only balances the totals";
        let has_thousands = typed
            .rsplit_once(',')
            .is_some_and(|(whole, rest)| rest.len() == 3 && !whole.trim_start_matches(['-', '0']).is_empty());
        let number = || {
            if has_thousands {
                Err("reads two ways: leave the comma out, or make it a point")
            } else {
                typed.replace(',', ".").parse::<Decimal>()
            }
        };
        match self.cursor {
            TablePosition::Name(_) => return Err("is on a name, which Enter alone changes"),
            TablePosition::Cost(route) if !self.simplex.given().has(route) => return Err(DUMMY),
            TablePosition::Cost(route) => {
                let cost = if ["-", "M"].contains(&typed) { None } else { Some(number()?) };
                match self.simplex.has_plan() {
                    true => self.attempt(Move::Recost(route, cost), None, cx),
                    false => self.edit_table(|table| table.costs[route.source][route.destination] = cost, cx),
                }
            }
            TablePosition::Amount(line) if self.simplex.table().dummy == Some(line) => return Err(DUMMY),
            TablePosition::Amount(line) => {
                let amount = Some(number()?).filter(|&amount| amount >= Decimal::ZERO).ok_or("is negative")?;
                self.set_amount(line, amount, cx);
            }
        }
        Ok(())
    }

    /// The work stays if its basis stays feasible.
    fn set_amount(&mut self, line: Line, amount: Decimal, cx: &mut Context) {
        if amount == self.simplex.table().amount(line) {
            return;
        }
        if self.simplex.keeps_basis(line, amount) {
            return self.attempt(Move::SetAmount(line, amount), None, cx);
        }
        let had_plan = self.simplex.has_plan();
        self.edit_table(|table| table.line_mut(line).into_iter().for_each(|line| line.1 = amount), cx);
        if had_plan {
            cx.say("The basis cannot ship these amounts, so the work starts again. Press u to undo.");
        }
    }

    /// While a table is being typed, Enter moves on as Tab does.
    pub(super) fn go_on(&mut self, always_moves: bool, cx: &mut Context) {
        let at = self.cursor;
        if self.take_typed(cx) && (always_moves || !self.simplex.has_plan()) {
            self.cursor = at.following(self.simplex.given()).moved(0, 0, self.simplex.table());
        }
    }

    /// Enter, with nothing typed.
    pub(super) fn activate(&mut self, cx: &mut Context) {
        match self.cursor {
            TablePosition::Name(line) if self.simplex.table().dummy == Some(line) => {
                cx.say("The dummy keeps its name.")
            }
            TablePosition::Name(_) => cx.prompt("Name", "Of this source or destination.", |text| {
                Action::Tableau(TableauAction::Rename(text.into()))
            }),
            TablePosition::Cost(route) if self.simplex.alternatives().any(|other| other == route) => {
                self.attempt(Move::Enter(route), None, cx)
            }
            _ => self.go_on(false, cx),
        }
    }

    /// The work stays.
    pub(super) fn rename(&mut self, name: &str, cx: &mut Context) {
        let mut table = Table::clone(&self.sheet.table);
        if let TablePosition::Name(line) = self.cursor
            && let Some(line) = table.line_mut(line).filter(|_| !name.is_empty())
        {
            line.0 = printable(name, LONGEST_NAME);
            self.replace(TableWork { table: table.into(), ..self.sheet.clone() }, cx);
        }
    }

    pub(super) fn resize(&mut self, text: &str, cx: &mut Context) {
        if let Some((rows, columns)) = size(text, cx) {
            self.edit_table(|table| *table = table.clone().resized(rows, columns), cx);
        }
    }

    pub(super) fn start_empty(&mut self, text: &str, cx: &mut Context) {
        if let Some((rows, columns)) = size(text, cx) {
            self.is_by_hand = false;
            self.load(TableWork::new(Table::blank(rows, columns), self.sheet.rule), "", cx);
        }
    }
}
