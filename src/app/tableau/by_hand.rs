//! Doing each step oneself: what is asked, and what the cursor and the typed number answer.

use super::{TablePosition, Tableau, TableauAction};
use crate::app::{Action, Context, Item};
use crate::tableau::{Cost, Move, Outcome, Stage, TableRoute, Try};

impl Tableau {
    /// What the student is to do next.
    pub fn task(&self) -> Option<String> {
        let table = self.simplex.table();
        Some(match self.simplex.stage() {
            _ if !self.is_by_hand => return None,
            Stage::Starting => "Choose the next route, and type what it ships:".into(),
            Stage::Crossing(_) => "Press Enter, and choose the line to cross out.".into(),
            Stage::Pricing(line, _) => format!(
                "On each route in use, u + v is the {}. What is {}?",
                table.word("cost", "profit"),
                line.price_name()
            ),
            Stage::Choosing => "Press Enter on the route that should enter, or d if none should.".into(),
            Stage::Tracing => "Press Enter on each remaining corner of its loop.".into(),
            Stage::Leaving => "Move to the route that leaves, and type theta:".into(),
            Stage::Optimal => return None,
        })
    }

    pub(super) fn answer(&mut self, cx: &mut Context) {
        let typed = std::mem::take(&mut self.typed);
        let (wanted, needs_number) = match (self.simplex.stage(), self.cursor) {
            (Stage::Optimal, _) => {
                // Nothing is left to answer, so a number is a new cost.
                self.is_by_hand = false;
                self.typed = typed;
                self.perform(TableauAction::Submit, cx);
                return self.is_by_hand = true;
            }
            (Stage::Crossing(route), _) => return self.offer_lines(route, cx),
            (Stage::Pricing(..), _) => (Move::Price, true),
            (_, TablePosition::Name(_) | TablePosition::Amount(_)) => {
                return cx.say("Move to a route first.");
            }
            (Stage::Starting, TablePosition::Cost(route)) => (Move::Ship(route), true),
            (Stage::Choosing, TablePosition::Cost(route)) => (Move::Enter(route), false),
            (Stage::Tracing, TablePosition::Cost(route)) => (Move::Corner(route), false),
            (Stage::Leaving, TablePosition::Cost(route)) => (Move::Leave(route), true),
        };
        match typed.parse() {
            _ if !needs_number => self.attempt(wanted, None, cx),
            Ok(number) => self.attempt(wanted, Some(number), cx),
            Err(_) if typed.is_empty() => cx.say("Type the number first, then press Enter."),
            Err(cause) => cx.warn(format!("\"{typed}\" {cause}.")),
        }
    }

    pub(super) fn attempt(&mut self, wanted: Move, number: Option<Cost>, cx: &mut Context) {
        let checked = number.map_or(Ok(()), |number| self.simplex.check_number(wanted, number));
        let played = checked.and_then(|()| self.simplex.play(wanted));
        self.last_try =
            Some(Try { outcome: if played.is_ok() { Outcome::Right } else { Outcome::Wrong }, wanted, number });
        match played {
            Ok(()) => self.record(vec![wanted], cx),
            Err(reason) => {
                self.mistakes = self.mistakes.saturating_add(1);
                cx.warn(format!("Not quite: {reason}"));
            }
        }
    }

    fn offer_lines(&self, route: TableRoute, cx: &mut Context) {
        let items = route.lines().into_iter().zip(["the row", "the column"]).map(|(line, side)| {
            Item::new(self.simplex.table().name(line), side, Action::Tableau(TableauAction::Play(Move::Cross(line))))
        });
        cx.open_picker("Cross out either one", items);
    }
}
