//! The rules of a variant, such as cages and thermometers. Each is translated into conditions of four kinds, and
//! solving, clashes, hints and export know only those. `docs/variants.md` describes every rule.

mod condition;
mod drawing;
mod kind;
mod parameter;
mod translate;

use std::collections::BTreeSet;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub(crate) use condition::Condition;
pub(crate) use drawing::{Drawing, Hue, LineMark};
pub(crate) use kind::{Placement, RuleKind};
pub(crate) use parameter::Parameter;

use super::{Cell, DigitSet, Shape};

/// The richest real puzzles have under a tenth of each.
pub(crate) const MAX_RULES: usize = 2000;
const MAX_CONDITIONS: usize = 20_000;

const LARGEST_NUMBER: u32 = 99_999;
const LONGEST_CIRCLE: usize = 4;

/// One rule, in its place.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Rule {
    pub kind: RuleKind,
    /// An area's are in reading order. An arrow's start with those of its circle.
    pub cells: Vec<Cell>,
    pub parameter: Parameter,
}

impl Rule {
    /// `number` is as a file or a setter gives it. Its meaning follows from the kind.
    pub fn new(kind: RuleKind, cells: impl Into<Vec<Cell>>, number: Option<u32>) -> Self {
        Self { kind, cells: cells.into(), parameter: kind.parameter(number) }
    }

    pub fn given_marks(cell: Cell, digits: DigitSet) -> Self {
        Self { kind: RuleKind::Marks, cells: vec![cell], parameter: Parameter::Digits(digits) }
    }

    pub fn sum(&self) -> Option<u32> {
        if let Parameter::Sum(sum) = self.parameter { Some(sum) } else { None }
    }

    /// The digits of given marks. Other rules have none.
    pub fn digits(&self) -> DigitSet {
        if let Parameter::Digits(digits) = self.parameter { digits } else { DigitSet::default() }
    }

    /// Whether its parameter is the one that goes without saying, such as a black dot's ratio of 2.
    pub fn has_usual_parameter(&self, shape: Shape) -> bool {
        self.parameter == self.kind.usual_parameter(shape)
    }

    /// An arrow's circle and its shaft.
    pub fn circle_and_shaft(&self) -> (&[Cell], &[Cell]) {
        let circle = if let Parameter::CircleCells(count) = self.parameter { count as usize } else { 1 };
        self.cells.split_at(circle.min(self.cells.len()))
    }

    /// The cells that its line is drawn through. An arrow's starts at the nearest cell of its circle.
    pub fn path(&self) -> Vec<Cell> {
        let (circle, shaft) =
            if self.kind == RuleKind::Arrow { self.circle_and_shaft() } else { (&[][..], &self.cells[..]) };
        let distance = |cell: &&Cell| shaft.first().map(|to| cell.x().abs_diff(to.x()) + cell.y().abs_diff(to.y()));
        circle.iter().min_by_key(distance).into_iter().chain(shaft).copied().collect()
    }

    /// The cells that it is about. A diagonal is a rule for the whole grid, and lists none of its own.
    pub fn covered_cells(&self, shape: Shape) -> Vec<Cell> {
        match self.kind {
            RuleKind::RisingDiagonal => shape.ray(Cell::at(shape.size() - 1, 0), -1, 1).collect(),
            RuleKind::FallingDiagonal => shape.ray(Cell::FIRST, 1, 1).collect(),
            _ => self.cells.clone(),
        }
    }

    /// The step, down and right, by which a little killer comes in from outside. `None` unless its cells are one whole
    /// diagonal.
    pub fn direction(&self, shape: Shape) -> Option<(isize, isize)> {
        let first = *self.cells.first()?;
        [(1, 1), (1, -1), (-1, 1), (-1, -1)].into_iter().find(|&(down, right)| {
            shape.step(first, -down, -right).is_none() && shape.ray(first, down, right).eq(self.cells.iter().copied())
        })
    }

    /// The same rule in its one standard form, or why it is none.
    pub fn tidied(mut self, shape: Shape) -> Result<Self, String> {
        if self.parameter == Parameter::None {
            self.parameter = self.kind.usual_parameter(shape);
        }
        if matches!(self.kind.placement(), Placement::Area | Placement::Pair) {
            self.cells = different_cells(&self.cells);
        } else if self.kind == RuleKind::Arrow {
            let circle = self.circle_and_shaft().0.len();
            self.cells[..circle].sort();
        }
        match self.flaw(shape) {
            Some(flaw) => Err(format!("{self} {flaw}")),
            None => Ok(self),
        }
    }

    /// What makes it no rule on this shape, in words that follow its name.
    fn flaw(&self, shape: Shape) -> Option<String> {
        let kind = self.kind;
        let size = shape.size();
        let count = self.cells.len();
        let different = different_cells(&self.cells).len();
        Some(match kind.placement() {
            _ if !self.cells.iter().all(|&cell| shape.contains(cell)) => format!("leaves the {size}x{size} grid"),
            _ if self.parameter.number() > Some(LARGEST_NUMBER) => {
                format!("has a number over the limit of {LARGEST_NUMBER}")
            }
            Placement::Grid if count > 0 => "takes no cells".into(),
            Placement::Cell if count != 1 => format!("has {count} cells, and needs 1"),
            Placement::Pair if count != 2 => format!("needs 2 cells, and has {count}"),
            Placement::Area | Placement::Line if count == 0 => "has no cells".into(),
            Placement::Area if kind == RuleKind::Region && count != size => {
                format!("needs {size} cells, and has {count}")
            }
            _ if (kind.placement() == Placement::Area || kind == RuleKind::Renban) && different > size => {
                format!("has {different} cells, and only {size} can differ")
            }
            Placement::Line if count > 2 * shape.cell_count() => {
                "is more than twice as long as the grid has cells".into()
            }
            _ if kind == RuleKind::Arrow && self.circle_and_shaft().1.is_empty() => {
                "has no cell after its circle".into()
            }
            _ if kind == RuleKind::Arrow && self.circle_and_shaft().0.len() > LONGEST_CIRCLE => {
                format!("has a circle of more than {LONGEST_CIRCLE} cells")
            }
            _ if kind == RuleKind::LittleKiller && self.direction(shape).is_none() => "is no whole diagonal".into(),
            _ if kind == RuleKind::LittleKiller && self.sum().is_none() => "needs a sum".into(),
            _ if kind == RuleKind::Marks
                && (self.digits().is_empty() || self.digits().iter().any(|it| it.index() >= size)) =>
            {
                format!("must be digits from 1 to {size}")
            }
            _ => return None,
        })
    }

    /// "killer cage of 17".
    pub fn title(&self) -> String {
        let sum = self.sum().map_or(String::new(), |sum| format!(" of {sum}"));
        format!("{}{sum}", self.kind.name())
    }
}

/// "the killer cage of 17 at r1c1".
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.cells.first(), self.kind) {
            (Some(first), _) => write!(f, "the {} at {first}", self.title()),
            (None, RuleKind::RisingDiagonal | RuleKind::FallingDiagonal) => write!(f, "the {}", self.title()),
            (None, _) => write!(f, "the {} rule", self.title()),
        }
    }
}

/// All the variant rules of one puzzle. They are cheap to clone, and a plain puzzle has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rules(Option<Arc<Translated>>);

#[derive(Debug)]
struct Translated {
    shape: Shape,
    list: Vec<Rule>,
    /// Each with the position of its rule in `list`.
    conditions: Vec<(usize, Condition)>,
    /// For each cell, those that only a variant rule forbids to repeat it.
    rivals: Vec<Vec<Cell>>,
}

impl Rules {
    /// The rules are sorted by kind and place, so the same rules are equal however they came. The error is a cause.
    pub fn new(shape: Shape, list: impl IntoIterator<Item = Rule>) -> Result<Self, String> {
        let list = list.into_iter().take(MAX_RULES + 1).map(|rule| rule.tidied(shape));
        let mut list: Vec<Rule> = list.collect::<Result<_, _>>()?;
        if list.len() > MAX_RULES {
            return Err(format!("this puzzle has more rules than the limit of {MAX_RULES}"));
        }
        list.sort_by(|a, b| (a.kind, &a.cells, a.parameter.number()).cmp(&(b.kind, &b.cells, b.parameter.number())));
        list.dedup();
        let mut in_regions: Vec<Cell> = of_kind(&list, RuleKind::Region).flat_map(|it| it.cells.clone()).collect();
        in_regions.sort();
        if let Some(twice) = in_regions.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(format!("{} is in two jigsaw regions", twice[0]));
        }
        let translate = |(at, rule)| translate::translate(rule, &list, shape).into_iter().map(move |it| (at, it));
        let conditions: Vec<_> = list.iter().enumerate().flat_map(translate).take(MAX_CONDITIONS + 1).collect();
        if conditions.len() > MAX_CONDITIONS {
            return Err(format!("these rules make more conditions than the limit of {MAX_CONDITIONS}"));
        }
        let rivals = rivals_by_cell(shape, &conditions);
        Ok(Self((!list.is_empty()).then(|| Arc::new(Translated { shape, list, conditions, rivals }))))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Whether they were made for this shape. No rules fit any.
    pub fn fit(&self, shape: Shape) -> bool {
        self.0.as_ref().is_none_or(|all| all.shape == shape)
    }

    pub fn list(&self) -> &[Rule] {
        self.0.as_ref().map_or(&[], |all| &all.list)
    }

    pub fn of_kind(&self, kind: RuleKind) -> impl Iterator<Item = &Rule> {
        of_kind(self.list(), kind)
    }

    pub fn has(&self, kind: RuleKind) -> bool {
        self.of_kind(kind).next().is_some()
    }

    /// Each with the position of its rule.
    pub fn conditions(&self) -> &[(usize, Condition)] {
        self.0.as_ref().map_or(&[], |all| &all.conditions)
    }

    /// The cells outside a cell's row, column and box that may not repeat it.
    pub fn rivals(&self, cell: Cell) -> &[Cell] {
        self.0.as_ref().map_or(&[], |all| &all.rivals[all.shape.index_of(cell)])
    }

    /// The conditions on a cell, in groups that have one rule and one kind.
    pub fn on(&self, cell: Cell) -> Vec<(&Rule, Vec<&Condition>)> {
        let all: Vec<_> = self.conditions().iter().filter(|(_, it)| it.cells().contains(&cell)).collect();
        let groups = all.chunk_by(|one, other| (one.0, discriminant(&one.1)) == (other.0, discriminant(&other.1)));
        groups.map(|group| (&self.list()[group[0].0], group.iter().map(|(_, it)| it).collect())).collect()
    }

    /// Without one rule.
    pub fn without(&self, at: usize) -> Self {
        self.replacing(at, None).unwrap_or_else(|_| self.clone())
    }

    pub fn replacing(&self, at: usize, new: Option<Rule>) -> Result<Self, String> {
        let others = self.list().iter().enumerate().filter(|&(other, _)| other != at).map(|(_, it)| it.clone());
        self.0.as_ref().map_or(Ok(Self::default()), |all| Self::new(all.shape, others.chain(new)))
    }

    /// What a rule asks of its cells beside these rules, such as "they differ by 2".
    pub fn meaning(&self, rule: &Rule) -> String {
        let numbers = match rule.kind {
            RuleKind::Cage if rule.sum().is_none() => return "no repeat".into(),
            RuleKind::AllBlackDots => self.forbidden_ratios(),
            _ => rule.parameter.number().into_iter().collect(),
        };
        if rule.kind == RuleKind::AllBlackDots && numbers == [2] {
            return "neighbours double only at a dot".into();
        }
        let numbers: Vec<String> = numbers.iter().map(u32::to_string).collect();
        rule.kind.meaning().replace('#', &numbers.join(" or "))
    }

    /// The ratios that "all black dots" forbids where there is no dot.
    pub fn forbidden_ratios(&self) -> Vec<u32> {
        forbidden_ratios(self.list())
    }

    /// "killer cage, thermometer".
    pub fn names(&self) -> String {
        let mut names: Vec<&str> = self.list().iter().map(|rule| rule.kind.name()).collect();
        names.dedup();
        names.join(", ")
    }
}

fn rivals_by_cell(shape: Shape, conditions: &[(usize, Condition)]) -> Vec<Vec<Cell>> {
    let mut by_cell = vec![Vec::new(); shape.cell_count()];
    for cells in conditions.iter().filter_map(|(_, condition)| condition.distinct()) {
        for &cell in cells {
            let rivals = &mut by_cell[shape.index_of(cell)];
            for &other in cells {
                if shape.shared_unit(cell, other).is_none() && !rivals.contains(&other) {
                    rivals.push(other);
                }
            }
        }
    }
    by_cell
}

/// Each once, in reading order.
fn different_cells(cells: &[Cell]) -> Vec<Cell> {
    let mut cells = cells.to_vec();
    cells.sort();
    cells.dedup();
    cells
}

fn of_kind(list: &[Rule], kind: RuleKind) -> impl Iterator<Item = &Rule> {
    list.iter().filter(move |rule| rule.kind == kind)
}

/// Those of the puzzle's black dots, or the usual one if it has none.
fn forbidden_ratios(list: &[Rule]) -> Vec<u32> {
    let ratios: BTreeSet<u32> = of_kind(list, RuleKind::BlackDot).filter_map(|dot| dot.parameter.number()).collect();
    if ratios.is_empty() { vec![2] } else { ratios.into_iter().collect() }
}

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.list(), other.list()) || self.list() == other.list()
    }
}

impl Eq for Rules {}

impl Hash for Rules {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.list().hash(state);
    }
}

impl Serialize for Rules {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.as_ref().map(|all| (all.shape, &all.list)).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Rules {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let read = Option::<(Shape, Vec<Rule>)>::deserialize(deserializer)?;
        read.map_or(Ok(Self::default()), |(shape, list)| Self::new(shape, list)).map_err(serde::de::Error::custom)
    }
}
