//! A deduction in a solver's words.

use std::collections::BTreeSet;

use crate::analysis::{
    Argument, Bounds, Combinations, ConditionSource, Deduction, Facts, House, KeyDigits, Leftover, Loss, Premise,
    Technique,
};
use crate::format::list_of;
use crate::puzzle::{Cell, DigitSet, LineEnds, Puzzle, RuleDrawing, Symbols};

/// A link of a chain that has more premises leaves them to the grid.
const MOST_PREMISES_IN_A_LINK: usize = 3;

/// More places for the key digits of a path are no help to read.
const MOST_WAYS_TOLD: usize = 4;

/// A sentence or two, and the cells to show with them.
#[derive(Clone, Default)]
pub(super) struct Passage {
    pub text: String,
    pub lit: Vec<Cell>,
    pub crossed: Vec<Loss>,
    /// What a link of a chain crosses off until its trial ends.
    pub supposed: Vec<Loss>,
}

impl Passage {
    pub fn new(text: String, lit: &[Cell]) -> Self {
        Self { text, lit: lit.into(), ..Self::default() }
    }

    pub fn append(&mut self, other: Self) {
        self.text.extend([" ", &other.text]);
        self.lit.extend(other.lit);
        self.crossed.extend(other.crossed);
        self.supposed.extend(other.supposed);
    }
}

pub(super) struct HintWords<'a> {
    pub puzzle: &'a Puzzle,
    pub symbols: Symbols,
}

impl HintWords<'_> {
    /// Where to look for it.
    pub fn place_of(&self, deduction: &Deduction) -> House {
        let houses = &deduction.houses;
        match &deduction.argument {
            Some(Argument { source: ConditionSource::RuleOf45(leftover), .. }) => {
                House { name: all_of(leftover.names.clone()), cells: leftover.area.clone() }
            }
            Some(argument) => House { name: self.subject(argument), cells: argument.cells.clone() },
            None if houses.is_empty() => House { name: cell_names(&deduction.cells), cells: deduction.cells.clone() },
            None => House {
                name: all_of(houses.iter().map(|house| house.name.clone()).collect()),
                cells: houses.iter().flat_map(|house| house.cells.clone()).collect(),
            },
        }
    }

    /// The reason, and then what to cross off.
    pub fn explain(&self, deduction: &Deduction) -> Vec<Passage> {
        let lit = deduction.argument.as_ref().map_or(&deduction.cells, |argument| &argument.cells);
        let mut all: Vec<Passage> = match &deduction.argument {
            Some(argument) => self.argue(deduction, argument).into_iter().map(|text| Passage::new(text, lit)).collect(),
            None if deduction.chain.is_empty() => vec![Passage::new(self.pattern(deduction), lit)],
            None => deduction
                .chain
                .iter()
                .map(|link| Passage { supposed: link.losses.clone(), ..self.link(link) })
                .collect(),
        };
        let text = format!("So {}.", self.losses(&deduction.losses, deduction.argument.as_ref()));
        all.push(Passage { crossed: deduction.losses.clone(), ..Passage::new(text, lit) });
        all
    }

    /// A deduction that needs no variant rule, or a link of a chain that needs none.
    fn pattern(&self, deduction: &Deduction) -> String {
        let place = self.place_of(deduction).name;
        let cells = cell_names(&deduction.cells);
        let digits = all_of(self.digit_names(deduction.digits));
        let set = match deduction.digits.len() {
            2 => "pair",
            3 => "triple",
            _ => "quad",
        };
        match deduction.technique {
            Technique::LockedCandidates => {
                let places = one_of(deduction.cells.iter().map(Cell::to_string).collect());
                format!("Locked candidates: the {digits} of {place} must be in {places}.")
            }
            Technique::NakedSet => format!("Naked {set}: in {place}, {cells} can only be {digits}."),
            Technique::HiddenSet => format!("Hidden {set}: in {place}, {digits} fit only in {cells}."),
            Technique::XWing => format!("X-wing: in {place}, {digits} fits only at the corners {cells}."),
            Technique::Assumption | Technique::Trial => format!("Trial: suppose that {cells} is {digits}."),
            Technique::NakedSingle => format!("Then {cells} is {digits}."),
            Technique::HiddenSingle => format!("The {digits} of {place} is then {cells}."),
            Technique::NoCandidate => format!("That leaves nothing for {cells}."),
            Technique::NoPlace => format!("That leaves no place for {digits} in {place}."),
            Technique::Unsupported | Technique::NeededDigit | Technique::Broken => format!("Look at {place}."),
        }
    }

    /// One step of a trial's chain, in short.
    fn link(&self, link: &Deduction) -> Passage {
        let Some(argument) = &link.argument else {
            return self.plain_link(link);
        };
        let source = match &argument.source {
            ConditionSource::Rule(_) => self.subject(argument),
            ConditionSource::RuleOf45(leftover) => {
                format!("the {} in {} ({})", self.rule_of_45(), all_of(leftover.names.clone()), equation(leftover))
            }
        };
        let premises = self.premises(argument);
        // Digits that stand in the grid, or that the chain has just placed, go without saying.
        let are_plain = argument.premises.iter().all(|premise| premise.digits.len() == 1);
        let losses = self.losses(&link.losses, Some(argument));
        let text = match link.technique {
            Technique::Broken => format!("That breaks {source}, since {}.", clauses(premises)),
            _ if are_plain || premises.len() > MOST_PREMISES_IN_A_LINK => format!("By {source}, {losses}."),
            _ => format!("Now {}. By {source}, {losses}.", clauses(premises)),
        };
        Passage::new(text, &argument.cells)
    }

    /// A single or a dead end, and what the cells that see it lose.
    fn plain_link(&self, link: &Deduction) -> Passage {
        let lit = if link.cells.is_empty() { self.place_of(link).cells } else { link.cells.clone() };
        let elsewhere: Vec<Loss> = link.losses.iter().copied().filter(|it| !link.cells.contains(&it.cell)).collect();
        let mut text = self.pattern(link);
        if !elsewhere.is_empty() {
            text += &format!(" With that, {}.", self.losses(&elsewhere, None));
        }
        Passage::new(text, &lit)
    }

    /// What a variant rule or the rule of 45 has to say, a sentence at a time.
    fn argue(&self, deduction: &Deduction, argument: &Argument) -> Vec<String> {
        let mut sentences = self.introduce(argument);
        // The equation of one innie or outie says it all.
        let is_said = matches!(argument.source, ConditionSource::RuleOf45(_)) && argument.cells.len() == 1;
        if let Facts::Combinations(combinations) = &argument.facts
            && !is_said
        {
            sentences.push(say_combinations(combinations));
        }
        if deduction.technique == Technique::NeededDigit {
            let places = one_of(deduction.cells.iter().map(Cell::to_string).collect());
            let digit = self.symbols.names(deduction.digits);
            if !matches!(argument.facts, Facts::Combinations(_)) {
                sentences.extend(self.say_premises(argument));
            }
            sentences.push(format!("Every way to fill it has its {digit} in {places}."));
        } else {
            sentences.extend(self.reasons(argument, &deduction.losses));
        }
        sentences
    }

    fn introduce(&self, argument: &Argument) -> Vec<String> {
        let subject = capitalised(&self.subject(argument));
        match &argument.source {
            ConditionSource::RuleOf45(leftover) => self.say_leftover(leftover),
            ConditionSource::Rule(at) => {
                let rules = self.puzzle.rules();
                let rule = &rules.list()[*at];
                // Its name has its sum.
                let is_plain_sum = rule.sum().is_some() && rule.side().is_none();
                let meaning = if is_plain_sum { String::new() } else { format!(" ({})", rules.meaning(rule)) };
                vec![format!("{subject}{meaning}.")]
            }
        }
    }

    fn say_leftover(&self, leftover: &Leftover) -> Vec<String> {
        let Leftover { names, area, area_total, known, innies, outies } = leftover;
        let verb = if area.len() > self.puzzle.shape().size() { "make" } else { "makes" };
        let (counted, left_over) = match (innies.len(), outies.len()) {
            (1, 0) => ("", "one cell inside (the innie)"),
            (_, 0) => ("", "some cells inside (the innies)"),
            (0, 1) => (", with one cell that sticks out", "that cell (the outie)"),
            (0, _) => (", with some cells that stick out", "those cells (the outies)"),
            _ => (", though they miss part (the innies) and stick out (the outies)", "the difference"),
        };
        vec![
            format!("{}: {} {verb} {area_total}.", capitalised(&self.rule_of_45()), all_of(names.clone())),
            format!("The known sums and filled cells there add up to {known}{counted}."),
            format!("That leaves {} for {left_over}: {}.", known.abs_diff(*area_total), equation(leftover)),
        ]
    }

    /// Why the losses follow, in the terms of the kind of condition.
    fn reasons(&self, argument: &Argument, losses: &[Loss]) -> Vec<String> {
        let premises = self.say_premises(argument).into_iter();
        let is_in_no_set = |sets: &[DigitSet], loss: &Loss| sets.iter().all(|&set| (set & loss.lost).is_empty());
        match &argument.facts {
            Facts::Combinations(it) if losses.iter().all(|loss| is_in_no_set(&it.sets, loss)) => Vec::new(),
            Facts::Others(others) => {
                let say =
                    |(loss, others): (&Loss, &Bounds)| format!("Without {}, it makes {}.", loss.cell, span(*others));
                losses.iter().zip(others).map(say).collect()
            }
            Facts::Sides(sides) => {
                losses.iter().zip(sides).map(|(loss, sides)| self.say_sides(argument, loss.cell, *sides)).collect()
            }
            Facts::Combinations(_) | Facts::Total => {
                let fits = |loss: &Loss| format!("{} as {}", loss.cell, self.any_of(allowed_at(argument, loss.cell)));
                let fitting = clauses(losses.iter().map(fits).collect());
                premises.chain([format!("The sum can be made only with {fitting}.")]).collect()
            }
            Facts::Partners => losses.iter().map(|loss| self.say_partners(argument, loss)).collect(),
            Facts::KeyDigits(keys) => {
                let each = losses
                    .chunk_by(|one, next| one.lost == next.lost)
                    .flat_map(|alike| self.say_key_losses(argument, keys, alike));
                premises.chain([self.say_ways(argument, keys)]).chain(each).collect()
            }
            Facts::Together => premises.chain(losses.iter().map(|loss| self.say_room(argument, loss.cell))).collect(),
        }
    }

    /// `None` if the rule needs to know nothing of its cells.
    fn say_premises(&self, argument: &Argument) -> Option<String> {
        (!argument.premises.is_empty()).then(|| format!("Here {}.", clauses(self.premises(argument))))
    }

    /// "r1c1 is 4 or 5", "r1c2 and r1c3 cannot be 9".
    fn premises(&self, argument: &Argument) -> Vec<String> {
        let every_digit: DigitSet = self.puzzle.shape().digits().collect();
        let mut all = Vec::new();
        for &Premise { digits, .. } in &argument.premises {
            let alike = argument.premises.iter().filter(|other| other.digits == digits);
            let cells: Vec<Cell> = alike.map(|other| other.cell).collect();
            let lacking = every_digit - digits;
            let predicate = match cells.len() {
                _ if lacking.len() < digits.len() => format!("cannot be {}", self.any_of(lacking)),
                1 => format!("is {}", self.any_of(digits)),
                _ => format!("are each {}", self.any_of(digits)),
            };
            let clause = format!("{} {predicate}", cell_names(&cells));
            if !all.contains(&clause) {
                all.push(clause);
            }
        }
        all
    }

    /// What the two sides of a sum can make without this cell.
    fn say_sides(&self, argument: &Argument, cell: Cell, sides: [Bounds; 2]) -> String {
        let has_cells = |(_, bounds): &(&str, Bounds)| bounds.most > 0;
        let named = self.side_names(argument).into_iter().zip(sides).filter(has_cells);
        let made: Vec<String> = named.map(|(name, bounds)| format!("{name} can make {}", span(bounds))).collect();
        match &made[..] {
            [other_side] => format!("{}.", capitalised(other_side)),
            _ => format!("Without {cell}, {}.", clauses(made)),
        }
    }

    /// Of the cells that a sum adds, and of those that it takes away.
    fn side_names(&self, argument: &Argument) -> [&'static str; 2] {
        match (&argument.source, self.drawing(argument)) {
            (ConditionSource::RuleOf45(_), _) => ["the innies", "the outies"],
            (_, RuleDrawing::Line { ends: LineEnds::Arrow, .. }) => ["its shaft", "its circle"],
            (_, RuleDrawing::Line { ends: LineEnds::Circles, .. }) => ["its line", "its circles"],
            _ => ["one side", "the other side"],
        }
    }

    fn say_partners(&self, argument: &Argument, loss: &Loss) -> String {
        let other = usize::from(argument.cells[0] == loss.cell);
        let partner = argument.cells[other];
        let has = argument.candidates[other];
        let lost = self.any_of(loss.lost);
        let is_dot = matches!(self.drawing(argument), RuleDrawing::Dot { .. } | RuleDrawing::Letter(_));
        match (has.len(), is_dot) {
            (..=4, true) => format!("{partner} is {}, which is no partner for {lost}.", self.any_of(has)),
            (_, true) => format!("{partner} has no partner for {lost}."),
            (..=4, false) => {
                format!("{partner} is {}, which does not allow {lost} in {}.", self.any_of(has), loss.cell)
            }
            (_, false) => format!("No candidate of {partner} allows {lost} in {}.", loss.cell),
        }
    }

    /// Where the key digits can stand, or if that is in many ways, how far apart.
    fn say_ways(&self, argument: &Argument, keys: &KeyDigits) -> String {
        let digits = all_of(keys.digits.map(|digit| self.symbols.name(digit)).into());
        let pairs: BTreeSet<[usize; 2]> =
            keys.ways.iter().map(|&[one, other]| [one.min(other), one.max(other)]).collect();
        if pairs.len() <= MOST_WAYS_TOLD {
            let say = |pair: &[usize; 2]| format!("at {}", cell_names(&pair.map(|at| argument.cells[at])));
            let places: Vec<String> = pairs.iter().map(say).collect();
            return format!("The candidates let its {digits} stand only {}.", places.join(", or "));
        }
        let gaps = || pairs.iter().map(|[first, second]| (second - first - 1) as i32);
        let gap = Bounds { least: gaps().min().unwrap_or(0), most: gaps().max().unwrap_or(0) };
        format!("The cells between its {digits} can number {}.", span(gap))
    }

    /// Of cells that lose the same digits.
    fn say_key_losses(&self, argument: &Argument, keys: &KeyDigits, losses: &[Loss]) -> Vec<String> {
        let both: DigitSet = keys.digits.into_iter().collect();
        let lost = losses[0].lost;
        if !(lost - both).is_empty() {
            return losses.iter().map(|loss| self.say_room(argument, loss.cell)).collect();
        }
        let cells = one_of(losses.iter().map(|loss| loss.cell.to_string()).collect());
        let other = if lost == both { "other".into() } else { self.any_of(both - lost) };
        vec![format!("With {} in {cells}, no place for the {other} would fit.", self.any_of(lost))]
    }

    /// What a line leaves for one of its cells.
    fn say_room(&self, argument: &Argument, cell: Cell) -> String {
        let fitting = self.any_of(allowed_at(argument, cell));
        if !matches!(self.drawing(argument), RuleDrawing::Line { ends: LineEnds::Bulb, .. }) {
            return format!("The other cells fit only if {cell} is {fitting}.");
        }
        let below = argument.cells.iter().take_while(|&&other| other != cell).count();
        let above = argument.cells.len() - below - 1;
        let sides = [(below, "below"), (above, "above")].into_iter().filter(|&(count, _)| count > 0);
        let room = all_of(sides.map(|(count, side)| format!("{} {side} it", cells_in_words(count))).collect());
        format!("{cell} must leave room for {room}, so it can only be {fitting}.")
    }

    /// "r1c1 and r1c2 lose 3 and 4; r1c3 keeps only 9".
    fn losses(&self, losses: &[Loss], argument: Option<&Argument>) -> String {
        let mut clauses = Vec::new();
        for (at, loss) in losses.iter().enumerate() {
            let is_alike = |other: &&Loss| !is_told_by_what_is_left(other) && other.lost == loss.lost;
            if is_told_by_what_is_left(loss) {
                clauses.push(self.what_is_left(loss, argument));
            } else if !losses[..at].iter().any(|other| is_alike(&other)) {
                let cells: Vec<Cell> = losses.iter().filter(is_alike).map(|other| other.cell).collect();
                let verb = if cells.len() == 1 { "loses" } else { "lose" };
                clauses.push(format!("{} {verb} {}", cell_names(&cells), all_of(self.digit_names(loss.lost))));
            }
        }
        clauses.join("; ")
    }

    /// It names what the cell had, unless the reason alone allows no more than is left.
    fn what_is_left(&self, loss: &Loss, argument: Option<&Argument>) -> String {
        let had = loss.lost | loss.left;
        let left = all_of(self.digit_names(loss.left));
        let is_explained = argument.is_some_and(|argument| allowed_at(argument, loss.cell) == loss.left);
        if is_explained || had.len() == self.puzzle.shape().size() {
            return format!("{} keeps only {left}", loss.cell);
        }
        format!("{}, which had {}, keeps only {left}", loss.cell, all_of(self.digit_names(had)))
    }

    /// A rule for the whole grid is named with the cells that it is applied to.
    fn subject(&self, argument: &Argument) -> String {
        let ConditionSource::Rule(at) = argument.source else { return format!("the {}", self.rule_of_45()) };
        let rule = &self.puzzle.rules().list()[at];
        if rule.cells.is_empty() { format!("{rule} at {}", cell_names(&argument.cells)) } else { rule.to_string() }
    }

    fn drawing(&self, argument: &Argument) -> RuleDrawing {
        match argument.source {
            ConditionSource::Rule(at) => self.puzzle.rules().list()[at].kind.drawing(),
            ConditionSource::RuleOf45(_) => RuleDrawing::None,
        }
    }

    /// On a 6x6 it is the rule of 21.
    fn rule_of_45(&self) -> String {
        format!("rule of {}", (1..=self.puzzle.shape().size()).sum::<usize>())
    }

    /// Each digit, but a run of four or more as "3 to 7".
    fn digit_names(&self, digits: DigitSet) -> Vec<String> {
        let digits: Vec<_> = digits.iter().collect();
        let mut names = Vec::new();
        for run in digits.chunk_by(|one, next| one.index() + 1 == next.index()) {
            match run {
                [first, _, _, .., last] => {
                    names.push(format!("{} to {}", self.symbols.name(*first), self.symbols.name(*last)))
                }
                _ => names.extend(run.iter().map(|&digit| self.symbols.name(digit))),
            }
        }
        names
    }

    fn any_of(&self, digits: DigitSet) -> String {
        one_of(self.digit_names(digits))
    }
}

pub(super) fn is_told_by_what_is_left(loss: &Loss) -> bool {
    !loss.left.is_empty() && loss.left.len() < loss.lost.len()
}

fn allowed_at(argument: &Argument, cell: Cell) -> DigitSet {
    argument.cells.iter().position(|&other| other == cell).map_or(DigitSet::default(), |at| argument.allowed[at])
}

/// "17 in two cells is 8 + 9."
fn say_combinations(Combinations { total, cell_count, sets, is_remainder, is_narrowed }: &Combinations) -> String {
    if *cell_count == 1 {
        return format!("Its one blank cell must make {total}.");
    }
    // Each of several stays on one line.
    let plus = if sets.len() == 1 { " + " } else { "+" };
    let sum = |set: &DigitSet| set.iter().map(|digit| digit.value().to_string()).collect::<Vec<_>>().join(plus);
    let remaining = if *is_remainder { "The remaining " } else { "" };
    let verb = if *is_narrowed { "can here only be" } else { "is" };
    let sums = one_of(sets.iter().map(sum).collect());
    format!("{remaining}{total} in {} {verb} {sums}.", cells_in_words(*cell_count))
}

/// "r1c1 + r1c2 = 5", or "r1c5 is 8 more than r2c4".
fn equation(leftover: &Leftover) -> String {
    let sum = |cells: &[Cell]| cells.iter().map(Cell::to_string).collect::<Vec<_>>().join(" + ");
    match (&leftover.innies[..], &leftover.outies[..], leftover.total()) {
        (cells, [], total) | ([], cells, total) => format!("{} = {total}", sum(cells)),
        (innies, outies, 0) => format!("{} = {}", sum(innies), sum(outies)),
        (innies, outies, more @ 1..) => format!("{} is {more} more than {}", sum(innies), sum(outies)),
        (innies, outies, less) => format!("{} is {} less than {}", sum(innies), -less, sum(outies)),
    }
}

fn span(Bounds { least, most }: Bounds) -> String {
    if least == most { format!("only {least}") } else { format!("at least {least} and at most {most}") }
}

fn cells_in_words(count: usize) -> String {
    const NUMBERS: [&str; 10] = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
    let number = NUMBERS.get(count).map_or(count.to_string(), |word| word.to_string());
    format!("{number} {}", if count == 1 { "cell" } else { "cells" })
}

fn cell_names(cells: &[Cell]) -> String {
    all_of(cells.iter().map(Cell::to_string).collect())
}

/// "a, b and c", however many.
fn all_of(items: Vec<String>) -> String {
    let count = items.len();
    list_of(items.into_iter(), count)
}

/// "a, and b" or "a; b; and c", for items that hold lists of their own.
fn clauses(items: Vec<String>) -> String {
    match &items[..] {
        [first, second] => format!("{first}, and {second}"),
        [rest @ .., last] if !rest.is_empty() => format!("{}; and {last}", rest.join("; ")),
        _ => items.concat(),
    }
}

/// "a, b or c".
fn one_of(items: Vec<String>) -> String {
    match items.split_last() {
        None => "nothing".into(),
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} or {last}", rest.join(", ")),
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn innies_are_compared_with_outies() {
        let said = [37, 45, 47].map(|known| {
            let innies = vec![Cell::at(0, 4)];
            let outies = vec![Cell::at(1, 3)];
            equation(&Leftover { names: Vec::new(), area: Vec::new(), area_total: 45, known, innies, outies })
        });
        assert_eq!(said, ["r1c5 is 8 more than r2c4", "r1c5 = r2c4", "r1c5 is 2 less than r2c4"]);
    }
}
