//! Reads `assets/lesson.txt`. The file's first lines give its format.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::app::Page;
use crate::puzzle::Grid;
use crate::transport::{Constraint, Route};

/// What a step asks. `marking` knows the answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    Shipping,
    Routes,
    RestrictedSet,
    DoubleCost,
    Target,
    BrokenCell,
    AllRules,
    SplitCell,
    Ban,
    Waiting,
}

impl Question {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Shipping | Self::Routes | Self::RestrictedSet | Self::Target | Self::Waiting)
    }
}

#[derive(Debug)]
pub(crate) struct Step {
    pub title: String,
    pub text: String,
    pub task: String,
    pub question: Option<Question>,
    pub page: Page,
    pub clues: Grid,
    /// The puzzle is solved as the step opens.
    pub is_solved: bool,
}

const PAGES: [(&str, Page); 7] = [
    ("shipping", Page::Tableau),
    ("network", Page::FollowDigit),
    ("layer", Page::Layer),
    ("matrix", Page::Matrix),
    ("constraints", Page::Constraints),
    ("formulations", Page::Formulations),
    ("steps", Page::Steps),
];

const QUESTIONS: [(&str, Question); 10] = [
    ("shipping", Question::Shipping),
    ("routes", Question::Routes),
    ("restricted-set", Question::RestrictedSet),
    ("double-cost", Question::DoubleCost),
    ("target", Question::Target),
    ("broken-cell", Question::BrokenCell),
    ("all-rules", Question::AllRules),
    ("split-cell", Question::SplitCell),
    ("ban", Question::Ban),
    ("waiting", Question::Waiting),
];

pub(crate) fn steps() -> &'static [Step] {
    static STEPS: LazyLock<Vec<Step>> = LazyLock::new(|| {
        let steps = include_str!("../../../assets/lesson.txt").split("\n== ").skip(1);
        steps.map(|text| read_step(text).expect("the lesson is well formed")).collect()
    });
    &STEPS
}

fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
}

fn read_step(source: &str) -> Option<Step> {
    let mut parts = source.split("\n\n");
    let (title, fields) = parts.next()?.split_once('\n')?;
    let fields: HashMap<&str, &str> = fields.lines().map(|line| line.split_once(": ")).collect::<Option<_>>()?;
    let clues = crate::format::parse(fields.get("puzzle")?).ok()?;
    let shape = clues.shape();
    let rules = Constraint::count(shape) - shape.size() - shape.cell_count();
    let figures = [
        ("{size}", shape.size()),
        ("{cells}", shape.cell_count()),
        ("{clues}", clues.filled_count()),
        ("{routes}", Route::count(shape)),
        ("{rules}", rules),
        ("{constraints}", Constraint::count(shape)),
    ];
    let mut paragraph = || {
        let text = parts.next()?.split_whitespace().collect::<Vec<_>>().join(" ");
        Some(figures.iter().fold(text, |text, (name, figure)| text.replace(name, &figure.to_string())))
    };
    let question = match fields.get("ask") {
        Some(name) => Some(named(&QUESTIONS, name)?),
        None => None,
    };
    let (page, is_solved) = (named(&PAGES, fields.get("page")?)?, fields.get("solved") == Some(&"yes"));
    Some(Step { title: title.into(), text: paragraph()?, task: paragraph()?, question, page, clues, is_solved })
}
