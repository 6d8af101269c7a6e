//! The rules of a puzzle, as clauses about its open routes.
//!
//! Beside the routes there are variables for what a solver would say, such as "this cell is 6 or more" or "this cage is
//! 1, 2 and 6". A clause that is learnt about those rules out far more than one about single routes.

use std::collections::HashMap;

use super::clause_search::ClauseSearch;
use super::literal::Literal;
use crate::puzzle::{Cell, Condition, DigitSet, Network, Shape};
use crate::solver::bit_mask::bits;
use crate::solver::incidence::Incidence;
use crate::solver::presolve::OpenRoutes;
use crate::solver::propagators::{combinations, implied_sums};
use crate::transport::Route;

/// Cells that could take more sets of digits than this get no variable for each.
const MAX_SETS: usize = 300;

/// Returns the clauses, and the literal of each route.
pub(super) fn encode(incidence: &Incidence, root: &OpenRoutes) -> (ClauseSearch, Vec<Literal>) {
    let mut search = ClauseSearch::new();
    let literal = |id| match root.is_open(incidence, id) {
        false => Literal::FALSE,
        true if root.is_settled(incidence, id) => Literal::TRUE,
        true => search.add_variable(),
    };
    let routes = incidence.ids().map(literal).collect();
    let mut encoder = Encoder { shape: incidence.shape, search, routes, unions: HashMap::new() };
    for choice in 0..incidence.choice_count() {
        let members: Vec<Literal> = incidence.all_members(choice).iter().map(|id| encoder.routes[id.index()]).collect();
        encoder.exactly_one(&members);
    }
    for of_one_rule in incidence.blank.rules().conditions().chunk_by(|(rule, _), (next, _)| rule == next) {
        encoder.add_rule(of_one_rule);
    }
    for sum in implied_sums::of(&incidence.blank) {
        let terms: Vec<_> = sum.terms.iter().map(|term| (incidence.shape.cell_at(term.cell), term.weight)).collect();
        encoder.add_sum(&terms, sum.total);
    }
    (encoder.search, encoder.routes)
}

struct Encoder {
    shape: Shape,
    search: ClauseSearch,
    routes: Vec<Literal>,
    /// The variables that stand for "one of these is true".
    unions: HashMap<Vec<Literal>, Literal>,
}

/// A whole number: each value that it can have, rising, with the literal that says that it is at least that.
type Number = Vec<(i32, Literal)>;

impl Encoder {
    fn routes_into(&self, cell: Cell, digits: u32) -> Vec<Literal> {
        let digits = self.shape.digits().filter(|&digit| DigitSet::from_bits(digits).contains(digit));
        digits
            .map(|digit| self.routes[Route { cell, digit }.index(self.shape)])
            .filter(|&it| it != Literal::FALSE)
            .collect()
    }

    fn routes_of_digit(&self, digit: usize, cells: &[Cell]) -> Vec<Literal> {
        cells.iter().flat_map(|&cell| self.routes_into(cell, 1 << digit)).collect()
    }

    fn at_most_one(&mut self, literals: &[Literal]) {
        let open: Vec<Literal> = literals.iter().copied().filter(|&it| it != Literal::FALSE).collect();
        for (at, &later) in open.iter().enumerate() {
            open[..at].iter().for_each(|&earlier| self.search.add_clause(&[!earlier, !later]));
        }
    }

    fn exactly_one(&mut self, literals: &[Literal]) {
        self.at_most_one(literals);
        self.search.add_clause(literals);
    }

    /// `cause` is true only if one of these is.
    fn implies_any(&mut self, cause: Literal, effects: &[Literal]) {
        self.search.add_clause(&[effects, &[!cause]].concat());
    }

    fn any_of(&mut self, literals: Vec<Literal>) -> Literal {
        if literals.len() < 2 {
            return literals.first().copied().unwrap_or(Literal::FALSE);
        } else if let Some(&union) = self.unions.get(&literals) {
            return union;
        }
        let union = self.search.add_variable();
        literals.iter().for_each(|&literal| self.implies_any(literal, &[union]));
        self.implies_any(union, &literals);
        self.unions.insert(literals, union);
        union
    }

    /// True if one of `inside` is, and false if one of `outside` is. Exactly one of them all is true.
    fn side_of(&mut self, inside: Vec<Literal>, outside: Vec<Literal>) -> Literal {
        if (inside.len(), &inside) > (outside.len(), &outside) {
            return !self.side_of(outside, inside);
        }
        let is_new = inside.len() > 1 && !self.unions.contains_key(&inside);
        let side = self.any_of(inside);
        if is_new {
            outside.iter().for_each(|&literal| self.implies_any(literal, &[!side]));
            self.implies_any(!side, &outside);
        }
        side
    }

    fn has_one_of(&mut self, cell: Cell, digits: u32) -> Literal {
        self.side_of(self.routes_into(cell, digits), self.routes_into(cell, !digits))
    }

    fn add_rule(&mut self, conditions: &[(usize, Condition)]) {
        let size = self.shape.size();
        let distinct = conditions.iter().filter_map(|(_, condition)| condition.distinct());
        let mut sets = distinct.filter_map(|cells| combinations::of_distinct_cells(cells, conditions, size));
        // The sets of a rule such as a renban say all that its pairs do, if they are few enough to get variables.
        let has_sets = combinations::stand_for_pairs(conditions, size) && sets.any(|sets| sets.len() <= MAX_SETS);
        for (_, condition) in conditions.iter().filter(|(_, it)| !has_sets || it.distinct().is_some()) {
            self.add(condition, conditions);
        }
    }

    fn add(&mut self, condition: &Condition, of_its_rule: &[(usize, Condition)]) {
        let size = self.shape.size();
        match condition {
            // The routes that it forbids are closed already.
            Condition::Only(..) => {}
            Condition::Distinct(cells) => {
                (0..size).for_each(|digit| self.at_most_one(&self.routes_of_digit(digit, cells)));
                combinations::of_distinct_cells(cells, of_its_rule, size)
                    .iter()
                    .for_each(|sets| self.add_sets(cells, sets));
            }
            Condition::Pair(cells, partners) => {
                for (side, digit) in (0..2).flat_map(|side| (0..size).map(move |digit| (side, digit))) {
                    for route in self.routes_into(cells[side], 1 << digit) {
                        let has_partner = self.has_one_of(cells[1 - side], partners[side][digit].bits());
                        self.implies_any(route, &[has_partner]);
                    }
                }
            }
            Condition::Path(network) => self.add_path(network),
            Condition::Sum { cells, weights, total } => {
                let is_cage = of_its_rule.iter().any(|(_, other)| other.distinct() == Some(cells))
                    && weights.iter().all(|&it| it == 1);
                let sets = (is_cage && size <= combinations::MAX_LISTED_SIZE)
                    .then(|| combinations::with_sum(size, cells.len(), *total as usize));
                match sets.filter(|sets| sets.len() <= MAX_SETS) {
                    Some(sets) => self.add_sets(cells, sets),
                    None => {
                        self.add_sum(&cells.iter().copied().zip(weights.iter().copied()).collect::<Vec<_>>(), *total)
                    }
                }
            }
        }
    }

    /// A variable for each state and arc says that the path uses it. A state needs an arc in and an arc out, and a
    /// route needs an arc that has its digit.
    fn add_path(&mut self, network: &Network) {
        let is_open = |cell, digit| self.routes[Route { cell, digit }.index(self.shape)] != Literal::FALSE;
        let open_digits = |&cell: &Cell| self.shape.digits().filter(|&digit| is_open(cell, digit)).collect();
        let network = network.within(&network.cells.iter().map(open_digits).collect::<Vec<_>>(), self.shape);
        let visits: Vec<Literal> = network.states().iter().map(|_| self.search.add_variable()).collect();
        self.search.add_clause(&visits[..visits.len().min(1)]);
        let mut arcs_in = vec![Vec::new(); visits.len()];
        let mut arcs_of_digit = vec![vec![Vec::new(); self.shape.size()]; network.cells.len()];
        for (state, &visit) in network.states().iter().zip(&visits).filter(|(state, _)| !state.arcs.is_empty()) {
            let arcs_out: Vec<Literal> = state.arcs.iter().map(|_| self.search.add_variable()).collect();
            self.implies_any(visit, &arcs_out);
            for (arc, &is_used) in state.arcs.iter().zip(&arcs_out) {
                let has_digit = self.has_one_of(network.cells[state.layer], arc.digits.bits());
                [visit, visits[arc.to], has_digit].into_iter().for_each(|effect| self.implies_any(is_used, &[effect]));
                arcs_in[arc.to].push(is_used);
                arc.digits.iter().for_each(|digit| arcs_of_digit[state.layer][digit.index()].push(is_used));
            }
        }
        visits.iter().zip(&arcs_in).skip(1).for_each(|(&visit, arcs)| self.implies_any(visit, arcs));
        for (&cell, by_digit) in network.cells.iter().zip(&arcs_of_digit) {
            for (digit, arcs) in by_digit.iter().enumerate() {
                self.routes_into(cell, 1 << digit).into_iter().for_each(|route| self.implies_any(route, arcs));
            }
        }
    }

    /// Cells that differ take one of these sets of digits.
    fn add_sets(&mut self, cells: &[Cell], sets: &[u32]) {
        if sets.len() > MAX_SETS {
            return;
        }
        let taken: Vec<Literal> = sets.iter().map(|_| self.search.add_variable()).collect();
        self.exactly_one(&taken);
        for digit in bits(u32::MAX).take(self.shape.size()) {
            let is_present = self.any_of(self.routes_of_digit(digit, cells));
            for (has_it, presence) in [(true, is_present), (false, !is_present)] {
                let agreeing = taken.iter().zip(sets).filter(|&(_, set)| (set >> digit & 1 == 1) == has_it);
                let agreeing: Vec<Literal> = agreeing.map(|(&literal, _)| literal).collect();
                agreeing.iter().for_each(|&literal| self.implies_any(literal, &[presence]));
                self.implies_any(presence, &agreeing);
            }
        }
    }

    fn add_sum(&mut self, terms: &[(Cell, i32)], total: i32) {
        let (first, second) = terms.split_at(terms.len() / 2);
        let halves = [first, second].map(|half| self.sum_of(half));
        self.link(&halves, &|value| if value <= total { Literal::TRUE } else { Literal::FALSE });
    }

    /// A sum is made of the sums of its halves.
    fn sum_of(&mut self, terms: &[(Cell, i32)]) -> Number {
        match *terms {
            [] => vec![(0, Literal::TRUE)],
            [(cell, weight)] => {
                let value = |digit: usize| weight * (digit as i32 + 1);
                let open: Vec<usize> =
                    (0..self.shape.size()).filter(|digit| !self.routes_into(cell, 1 << digit).is_empty()).collect();
                let reaching = |least: i32| {
                    open.iter().filter(|&&digit| value(digit) >= least).fold(0, |all, digit| all | 1 << digit)
                };
                let mut number: Number =
                    open.iter().map(|&digit| (value(digit), self.has_one_of(cell, reaching(value(digit))))).collect();
                number.sort();
                number
            }
            _ => {
                let (first, second) = terms.split_at(terms.len() / 2);
                let halves = [first, second].map(|half| self.sum_of(half));
                let mut values: Vec<i32> =
                    halves[0].iter().flat_map(|(one, _)| halves[1].iter().map(move |(other, _)| one + other)).collect();
                values.sort();
                values.dedup();
                let number: Number = values.into_iter().map(|value| (value, self.search.add_variable())).collect();
                number.windows(2).for_each(|two| self.implies_any(two[1].1, &[two[0].1]));
                let at_least =
                    |value| number.get(number.partition_point(|&(it, _)| it < value)).map_or(Literal::FALSE, |it| it.1);
                self.link(&halves, &at_least);
                number
            }
        }
    }

    /// Two numbers that are at least a and b sum to at least a + b, and likewise for at most. `at_least` gives the literal
    /// that says that their sum is at least a value.
    fn link(&mut self, [first, second]: &[Number; 2], at_least: &dyn Fn(i32) -> Literal) {
        let above = |number: &Number, at: usize| number.get(at + 1).map_or(Literal::FALSE, |next| next.1);
        for (i, &(one, reaches_one)) in first.iter().enumerate() {
            for (j, &(other, reaches_other)) in second.iter().enumerate() {
                self.search.add_clause(&[!reaches_one, !reaches_other, at_least(one + other)]);
                self.search.add_clause(&[above(first, i), above(second, j), !at_least(one + other + 1)]);
            }
        }
    }
}
