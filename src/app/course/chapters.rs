//! Reads `assets/course.txt`. The file's first lines give its format.

use std::sync::LazyLock;

use super::puzzle_questions::{self, Poser};
use super::puzzles::PuzzleKind;
use crate::app::Page;
use crate::puzzle::Shape;
use crate::tableau::StartRule;
use crate::transport::Formulation;

/// What a student can be asked to build. `marking` knows when each is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Construction {
    /// On the tableau: a whole start, all its prices, one pivot, or everything up to the optimum.
    Plan,
    Prices,
    Pivot,
    Optimum,
    /// The rules that forbid a pinned repeat; a program that splits a digit; a branch on which the LP is whole.
    Rules,
    Split,
    Branch,
    /// A ban that decides a cell; every solution, found by changing costs; one child of Lawler's partition.
    Ban,
    List,
    Child,
    /// A variant rule that leaves a given number of solutions.
    Variant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    /// One number or several, typed before the screen shows them.
    Prediction(&'static str),
    Construction(Construction),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SolverRun {
    Solve,
    Printed,
    PlainLp,
    Relaxed,
    Full,
    Cheapen,
}

impl SolverRun {
    pub(super) fn formulation(self, shape: Shape) -> Option<Formulation> {
        match self {
            Self::Printed => Some(Formulation::printed()),
            Self::PlainLp => Some(Formulation::printed().with_relaxed(true)),
            Self::Relaxed => Some(Formulation::relaxation(shape)),
            Self::Full => Some(Formulation::full(shape)),
            Self::Solve | Self::Cheapen => None,
        }
    }
}

/// How far a table has been worked when its step opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableStage {
    Start,
    Plan,
    Priced,
    Pivoted,
    Last,
}

/// What a step is worked on.
#[derive(Clone, Copy, Debug)]
pub(super) enum Material {
    Puzzle(PuzzleKind, Poser),
    Table(StartRule, TableStage),
}

/// Its texts still have their `{placeholders}` in them.
#[derive(Debug)]
pub(crate) struct Step {
    pub id: &'static str,
    pub title: &'static str,
    pub text: String,
    pub task: String,
    pub(super) material: Material,
    pub page: Page,
    pub run: Option<SolverRun>,
    pub question: Question,
    /// Likely wrong answers, each with its reason.
    pub likely_errors: Vec<(&'static str, &'static str)>,
    pub wrong: &'static str,
    /// One for the whole step, or one for each number of the answer.
    pub hints: Vec<&'static str>,
    pub working: &'static str,
    pub right: &'static str,
    pub then: Option<Page>,
    pub then_run: Option<SolverRun>,
    /// The edition of the course that brought the step, from 1.
    pub edition: u32,
}

#[derive(Debug)]
pub(crate) struct Chapter {
    pub title: &'static str,
    pub steps: Vec<Step>,
}

const PAGES: [(&str, Page); 11] = [
    ("grid", Page::Grid),
    ("network", Page::FollowDigit),
    ("routes", Page::FollowCell),
    ("layer", Page::Layer),
    ("matrix", Page::Matrix),
    ("constraints", Page::Constraints),
    ("programs", Page::Formulations),
    ("tree", Page::BranchTree),
    ("steps", Page::Steps),
    ("partition", Page::Partition),
    ("tableau", Page::Tableau),
];

const RUNS: [(&str, SolverRun); 6] = [
    ("solve", SolverRun::Solve),
    ("printed", SolverRun::Printed),
    ("plain-lp", SolverRun::PlainLp),
    ("relaxed", SolverRun::Relaxed),
    ("full", SolverRun::Full),
    ("cheapen", SolverRun::Cheapen),
];

const TABLE_STAGES: [(&str, TableStage); 5] = [
    ("start", TableStage::Start),
    ("plan", TableStage::Plan),
    ("priced", TableStage::Priced),
    ("pivoted", TableStage::Pivoted),
    ("last", TableStage::Last),
];

const CONSTRUCTIONS: [(&str, Construction); 11] = {
    use Construction as C;
    [
        ("plan", C::Plan),
        ("prices", C::Prices),
        ("pivot", C::Pivot),
        ("optimum", C::Optimum),
        ("rules", C::Rules),
        ("split", C::Split),
        ("branch", C::Branch),
        ("ban", C::Ban),
        ("list", C::List),
        ("child", C::Child),
        ("variant", C::Variant),
    ]
};

pub(crate) fn chapters() -> &'static [Chapter] {
    static CHAPTERS: LazyLock<Vec<Chapter>> = LazyLock::new(|| {
        let chapter = |text: &'static str| {
            let mut parts = text.split("\n== ");
            Some(Chapter { title: parts.next()?.trim(), steps: parts.map(read_step).collect::<Option<_>>()? })
        };
        let chapters = include_str!("../../../assets/course.txt").split("\n=== ").skip(1);
        chapters.map(|text| chapter(text).expect("the course is well formed")).collect()
    });
    &CHAPTERS
}

fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
}

/// A field may be absent, but if it is there it must be known.
fn optional<T: Copy>(table: &[(&str, T)], name: Option<&str>) -> Option<Option<T>> {
    name.map_or(Some(None), |name| named(table, name).map(Some))
}

fn read_step(source: &'static str) -> Option<Step> {
    let mut parts = source.split("\n\n");
    let (title, fields) = parts.next()?.split_once('\n')?;
    let fields: Vec<(&str, &str)> = fields.lines().map(|line| line.split_once(": ")).collect::<Option<_>>()?;
    let field = |name| named(&fields, name);
    let repeated = |wanted| fields.iter().filter(move |(name, _)| *name == wanted).map(|&(_, value)| value);
    let mut paragraph = || Some(parts.next()?.split_whitespace().collect::<Vec<_>>().join(" "));
    let material = match field("desk")?.split(' ').collect::<Vec<_>>()[..] {
        ["table", rule, worked] => {
            Material::Table(StartRule::ALL.into_iter().find(|it| it.word() == rule)?, named(&TABLE_STAGES, worked)?)
        }
        [kind] => Material::Puzzle(named(&PuzzleKind::NAMED, kind)?, named(&puzzle_questions::POSERS, field("id")?)?),
        _ => return None,
    };
    Some(Step {
        id: field("id")?,
        title,
        text: paragraph()?,
        task: paragraph()?,
        material,
        page: named(&PAGES, field("page")?)?,
        run: optional(&RUNS, field("run"))?,
        question: field("answer")
            .map(Question::Prediction)
            .or_else(|| named(&CONSTRUCTIONS, field("do")?).map(Question::Construction))?,
        likely_errors: repeated("slip").map(|slip| slip.split_once(" = ")).collect::<Option<_>>()?,
        wrong: field("wrong").unwrap_or_default(),
        hints: repeated("hint").collect(),
        working: field("working")?,
        right: field("right")?,
        then: optional(&PAGES, field("then"))?,
        then_run: optional(&RUNS, field("then-run"))?,
        edition: field("edition").unwrap_or("1").parse().ok()?,
    })
}
