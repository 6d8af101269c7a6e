//! All the variant rules of one puzzle, with the conditions that they make.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::catalogue::whole_grid::forbidden_ratios;
use super::{Condition, Placed, Rule, RuleDrawing, RuleKind, of_kind};
use crate::puzzle::{Cell, Shape};

/// The richest real puzzles have under a tenth of each.
pub(crate) const MAX_RULES: usize = 2000;
const MAX_CONDITIONS: usize = 20_000;

/// A sandwich of a 9x9 takes about 3,000, and one of a 16x16 about 30,000.
const MAX_ARCS: usize = 4_000_000;

/// They are cheap to clone, and a plain puzzle has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rules(Option<Arc<Translated>>);

#[derive(Debug)]
struct Translated {
    shape: Shape,
    list: Vec<Rule>,
    /// Each with the position of its rule in `list`.
    conditions: Vec<(usize, Condition)>,
    /// For each cell, those that only a variant rule forbids to repeat it.
    variant_peers: Vec<Vec<Cell>>,
}

impl Rules {
    /// The rules are sorted by kind and place, so the same rules are equal however they came. The error is a cause.
    pub fn new(shape: Shape, list: impl IntoIterator<Item = Rule>) -> Result<Self, String> {
        let list = list.into_iter().take(MAX_RULES + 1).map(|rule| rule.tidied(shape));
        let mut list: Vec<Rule> = list.collect::<Result<_, _>>()?;
        if list.len() > MAX_RULES {
            return Err(format!("this puzzle has more rules than the limit of {MAX_RULES}"));
        }
        list.sort_by_cached_key(|rule| {
            (rule.kind, rule.cells.clone(), rule.parameter.number(), rule.parameter.digits())
        });
        list.dedup();
        let mut in_regions: Vec<Cell> = of_kind(&list, RuleKind::Region).flat_map(|it| it.cells.clone()).collect();
        in_regions.sort();
        if let Some(twice) = in_regions.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(format!("{} is in two jigsaw regions", twice[0]));
        }
        let conditions = translate(&list, shape)?;
        let variant_peers = variant_peers_by_cell(shape, &conditions);
        Ok(Self((!list.is_empty()).then(|| Arc::new(Translated { shape, list, conditions, variant_peers }))))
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
    pub fn variant_peers(&self, cell: Cell) -> &[Cell] {
        self.0.as_ref().map_or(&[], |all| &all.variant_peers[all.shape.index_of(cell)])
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
        match rule.kind {
            RuleKind::Cage if rule.sum().is_none() => "no repeat".into(),
            RuleKind::AllBlackDots if forbidden_ratios(self.list()) == [2] => "neighbours double only at a dot".into(),
            kind => self.with_number(kind.definition().meaning, rule),
        }
    }

    /// The same as a setter would state it.
    pub fn sentence(&self, rule: &Rule) -> String {
        self.with_number(rule.kind.definition().sentence, rule)
    }

    fn with_number(&self, words: &str, rule: &Rule) -> String {
        let numbers = match rule.kind {
            RuleKind::AllBlackDots => forbidden_ratios(self.list()),
            RuleKind::RowIndexer => rule.cells.iter().take(1).map(|cell| cell.row() as u32).collect(),
            RuleKind::ColumnIndexer => rule.cells.iter().take(1).map(|cell| cell.column() as u32).collect(),
            _ => rule.parameter.number().into_iter().collect(),
        };
        let numbers: Vec<String> = numbers.iter().map(u32::to_string).collect();
        words.replace('#', &numbers.join(" or "))
    }

    /// The clues beside rows and columns: a rule for each place, with the text of all the clues there. Numbers have their
    /// letters only where there are several kinds.
    pub fn outside_clues(&self) -> Vec<(&Rule, String)> {
        let mut clues: Vec<(&Rule, String)> = Vec::new();
        let has_letters = self.outside_kinds().len() > 1;
        for rule in self.list() {
            let RuleDrawing::OutsideNumber(letter) = rule.kind.drawing() else { continue };
            let mut text = String::from_iter(has_letters.then_some(letter));
            text += &rule.parameter.number().unwrap_or_default().to_string();
            match clues.iter_mut().find(|(other, _)| other.cells == rule.cells) {
                Some((_, earlier)) => *earlier += &format!(",{text}"),
                None => clues.push((rule, text)),
            }
        }
        clues
    }

    /// The kinds of those clues, each with its letter.
    pub fn outside_kinds(&self) -> Vec<(RuleKind, char)> {
        let with_letter = |kind: RuleKind| match kind.drawing() {
            RuleDrawing::OutsideNumber(letter) if self.has(kind) => Some((kind, letter)),
            _ => None,
        };
        RuleKind::all().filter_map(with_letter).collect()
    }

    /// The letter by which a clone's two shapes are told from those of other clones.
    pub fn tag(&self, rule: &Rule) -> &'static str {
        const TAGS: &str = "abcdefghijklmnopqrstuvwxyz";
        let at = self.of_kind(rule.kind).position(|other| other == rule).unwrap_or_default() % TAGS.len();
        &TAGS[at..=at]
    }

    /// "killer cage, thermometer".
    pub fn names(&self) -> String {
        let mut names: Vec<&str> = self.list().iter().map(|rule| rule.kind.name()).collect();
        names.dedup();
        names.join(", ")
    }
}

fn translate(all: &[Rule], shape: Shape) -> Result<Vec<(usize, Condition)>, String> {
    let mut conditions = Vec::new();
    let mut arcs = 0;
    for (at, rule) in all.iter().enumerate() {
        let own = (rule.kind.definition().translate)(&Placed { rule, all, shape });
        arcs += own.iter().filter_map(Condition::network).map(|network| network.unrolled_arcs).sum::<usize>();
        conditions.extend(own.into_iter().map(|condition| (at, condition)));
        if conditions.len() > MAX_CONDITIONS {
            return Err(format!("these rules make more conditions than the limit of {MAX_CONDITIONS}"));
        } else if arcs > MAX_ARCS {
            return Err(format!("the networks of these rules have more arcs than the limit of {MAX_ARCS}"));
        }
    }
    Ok(conditions)
}

fn variant_peers_by_cell(shape: Shape, conditions: &[(usize, Condition)]) -> Vec<Vec<Cell>> {
    let mut by_cell = vec![Vec::new(); shape.cell_count()];
    for cells in conditions.iter().filter_map(|(_, condition)| condition.distinct()) {
        for &cell in cells {
            let variant_peers = &mut by_cell[shape.index_of(cell)];
            for &other in cells {
                if shape.shared_unit(cell, other).is_none() && !variant_peers.contains(&other) {
                    variant_peers.push(other);
                }
            }
        }
    }
    by_cell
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
