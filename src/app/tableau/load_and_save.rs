//! Where tables come from and go: examples, the Sudoku, pastes, files and kept work.

use std::path::PathBuf;

use super::{TablePosition, Tableau, TableauAction, TitledSheet};
use crate::app::{Action, Context, Effect, Item, Page, Request};
use crate::format::{ModelFormat, ReadTable, list_of, read_table, table_to_csv, table_to_model};
use crate::storage::{KeptWork, Save};
use crate::tableau::{Cost, Decimal, MAX_LINES, StartRule, Table, TableWork};
use crate::transport::Route;

/// A larger Sudoku has more cells than a table may have destinations.
const LARGEST_SUDOKU: usize = 9;

fn examples() -> impl Iterator<Item = Item> {
    let examples = include_str!("../../../assets/tables.txt").split("\n== ").skip(1).map(|section| {
        let (title, text) = section.split_once('\n').expect("an example has a title");
        let table = Table {
            maximises: title.contains("(profits)"),
            ..read_table(text.as_bytes()).expect("the examples are sound").table
        };
        Item::new(
            title,
            size_of(&table),
            Action::Tableau(TableauAction::Load(TableWork::new(table, StartRule::default()), String::new())),
        )
    });
    let sudoku = Item::new("The Sudoku on screen, without its rules", "", Action::Tableau(TableauAction::OfSudoku));
    examples.chain([sudoku])
}

fn size_of(table: &Table) -> String {
    format!("{}x{}", table.sources.len(), table.destinations.len())
}

pub(super) fn ask_to_save(cx: &mut Context) {
    let note = "CSV, without the work on it.";
    cx.prompt_for_file("Save the table as", note, |text| Action::Tableau(TableauAction::Save(text.into())));
}

pub(super) fn ask_to_export(format: ModelFormat, cx: &mut Context) {
    let title = "Export the table as";
    match format {
        ModelFormat::Lp => cx.prompt_for_file(title, "CPLEX LP, as glpsol --lp reads it.", |text| {
            Action::Tableau(TableauAction::Export(ModelFormat::Lp, text.into()))
        }),
        ModelFormat::Mps => cx.prompt_for_file(title, "Free MPS, as glpsol --freemps reads it.", |text| {
            Action::Tableau(TableauAction::Export(ModelFormat::Mps, text.into()))
        }),
    }
}

fn write_file(path: PathBuf, text: String, what: &str, cx: &mut Context) {
    if !path.as_os_str().is_empty() {
        let save = Save { path, text, what: what.into(), is_one_puzzle: false, overwrite: false };
        cx.request(Request::Effect(Effect::Save(save)));
    }
}

impl Tableau {
    pub(super) fn offer_examples(&self, cx: &mut Context) {
        let handouts = self.handouts.iter().rev().map(|TitledSheet { title, sheet }| {
            let detail = format!("the teacher's, {}", size_of(&sheet.table));
            Item::new(title, detail, Action::Tableau(TableauAction::TakeHandout(sheet.clone()))).kept_first()
        });
        cx.open_picker(if self.handouts.is_empty() { "Example tables" } else { "Tables" }, handouts.chain(examples()));
    }

    pub(super) fn take_handout(&mut self, sheet: TableWork, cx: &mut Context) {
        self.typed.clear();
        self.is_edited = !self.sheet.is_blank() && self.sheet != sheet;
        self.load(sheet, if self.is_edited { "Your own table is set aside: z brings it back." } else { "" }, cx);
    }

    /// Puts another sheet on screen, as one undo step.
    pub(super) fn load(&mut self, sheet: TableWork, message: &str, cx: &mut Context) {
        if self.is_edited && !self.sheet.is_blank() {
            cx.request(Request::Effect(Effect::SetAsideTable(self.sheet.clone())));
        }
        if !message.is_empty() {
            cx.say(message);
        }
        cx.requests.extend([Request::CloseDialog, Request::Show(Page::Tableau)]);
        self.replace(sheet, cx);
        self.cursor = TablePosition::FIRST;
        self.is_edited = false;
    }

    /// A file may say that it holds profits. Otherwise that stays as it is, like the starting rule.
    pub(in crate::app) fn take_read(&mut self, read: Result<ReadTable, String>, cx: &mut Context) {
        match read {
            Ok(read) => {
                let mut report = read.report();
                let mut table = read.table;
                if self.sheet.table.maximises && !table.maximises {
                    table.maximises = true;
                    report += "Its numbers are taken as profits. Press x if they are costs.";
                }
                self.typed.clear();
                self.load(TableWork::new(table, self.sheet.rule), report.trim_end(), cx);
            }
            Err(message) => cx.warn(message),
        }
    }

    /// One number is typed at the cursor.
    pub(in crate::app) fn paste(&mut self, text: &str, cx: &mut Context) {
        match text.trim().parse::<Cost>() {
            Ok(_) => text.trim().chars().for_each(|c| self.type_symbol(c)),
            Err(_) => self.take_read(read_table(text.as_bytes()).map_err(|error| format!("Not pasted: {error}.")), cx),
        }
    }

    /// The paper's general problem: its costs, supplies and demands, and no rule constraints.
    pub(super) fn load_sudoku(&mut self, cx: &mut Context) {
        let shape = cx.shape();
        let costs = cx.problem().costs();
        if shape.size() > LARGEST_SUDOKU {
            return cx
                .warn(format!("A {shape} has more than {MAX_LINES} cells. A Sudoku up to 9x9 opens as a tableau."));
        }
        let row = |digit| shape.cells().map(|cell| Some(Decimal::whole(costs.cost(Route { cell, digit })))).collect();
        let table = Table {
            sources: shape
                .digits()
                .map(|digit| (format!("digit {}", cx.work.symbols.name(digit)), Decimal::whole(shape.size() as i32)))
                .collect(),
            destinations: shape.cells().map(|cell| (cell.to_string(), Decimal::ONE)).collect(),
            costs: shape.digits().map(row).collect(),
            maximises: false,
        };
        let message = format!(
            "A solution has z = {}. With no rule constraints, a plan that is no solution can have it too.",
            costs.target()
        );
        self.load(TableWork::new(table, self.sheet.rule), &message, cx);
    }

    pub(super) fn save(&self, path: PathBuf, cx: &mut Context) {
        write_file(path, table_to_csv(self.simplex.given()), "the table", cx);
    }

    pub(super) fn export(&self, format: ModelFormat, path: PathBuf, cx: &mut Context) {
        write_file(path, table_to_model(self.simplex.given(), format), "the table's model", cx);
    }

    pub(super) fn offer_kept(&mut self, cx: &mut Context) {
        match self.kept.len() {
            0 => cx.say("No earlier table is kept."),
            1 => self.resume(0, cx),
            _ => {
                let items = self.kept.iter().enumerate().map(|(index, KeptWork { age, work, .. })| {
                    let names = list_of(work.table.sources.iter().map(|(name, _)| name.clone()), 2);
                    Item::new(
                        format!("{age}: {names}"),
                        size_of(&work.table),
                        Action::Tableau(TableauAction::Resume(index)),
                    )
                });
                cx.open_picker("Earlier tables", items);
            }
        }
    }

    pub(super) fn resume(&mut self, index: usize, cx: &mut Context) {
        if index < self.kept.len() {
            let KeptWork { path, age, work } = self.kept.remove(index);
            self.load(work, &format!("Resumed your table from {age}."), cx);
            self.is_edited = true;
            cx.request(Request::Effect(Effect::AdoptTable(path)));
        }
    }
}
