//! `results` and `seats`: a row of CSV for each student.

use clap::Args;

use super::class::{self, ClassSnapshot};
use super::{Status, output};
use crate::app::{NumberedStep, RosterRow};
use crate::format::{escape_formula, spreadsheet_text, utc_time};
use crate::user_data::{StepTally, score};

type Counter = fn(StepTally) -> u32;

const COUNTS: [(&str, Counter); 3] =
    [("right", |tally| tally.is_right.into()), ("tries", |tally| tally.tries), ("skips", |tally| tally.skips)];

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    /// Print a score for each chapter and homework, instead of the tries on each step
    #[arg(long)]
    summary: bool,
    #[command(flatten)]
    class: class::Arguments,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let class = arguments.class.snapshot()?;
    if arguments.summary { print_summary(&class) } else { print_steps(&class.rows) }
}

pub(super) fn print_seats(class: &class::Arguments) -> anyhow::Result<Status> {
    let rows = class.snapshot()?.rows;
    let row = |student: &RosterRow| [id_and_name(student), vec![quoted(&student.code)]].concat();
    print(["id", "name", "code"].map(String::from).into(), rows.iter().map(row).collect())
}

fn id_and_name(student: &RosterRow) -> Vec<String> {
    vec![id_field(student.student_id.as_deref().unwrap_or("")), quoted(&spreadsheet_text(&student.name))]
}

/// An ID stays exactly as it was listed, so that a platform knows it again, unless a spreadsheet would run it.
fn id_field(id: &str) -> String {
    let is_signed_number = id.strip_prefix(['+', '-']).is_some_and(|rest| rest.chars().all(|c| c.is_ascii_digit()));
    if is_signed_number { quoted(id) } else { quoted(&escape_formula(id)) }
}

/// Every text is quoted, so that no spreadsheet splits a name at a semicolon, and an ID is marked as no number.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

fn print_summary(ClassSnapshot { rows, homework }: &ClassSnapshot) -> anyhow::Result<Status> {
    let steps: Vec<NumberedStep> = NumberedStep::all().collect();
    let chapters: Vec<&[NumberedStep]> = steps.chunk_by(|one, other| one.chapter == other.chapter).collect();
    let mut headings = vec!["id".to_owned(), "name".to_owned()];
    headings.extend((1..=chapters.len()).map(|number| format!("chapter_{number}")));
    headings.extend(homework.values().map(|homework| format!("homework_{}", homework.title)));
    headings.push("last_worked".into());

    let row = |student: &RosterRow| {
        let is_right = |step: &&NumberedStep| student.progress.record.tally_at(**step).is_right;
        let in_chapters = chapters.iter().map(|steps| score(steps.iter().filter(is_right).count(), steps.len()));
        let marks = homework.keys().map(|&id| student.progress_in(id).map(|it| it.marks).unwrap_or_default());
        let scores = in_chapters.chain(marks.map(|marks| score(marks.earned, marks.possible)));
        let last_worked = student.homework.iter().filter_map(|progress| progress.worked).chain(student.worked).max();
        let mut fields = id_and_name(student);
        fields.extend(scores.map(|score| score.to_string()));
        fields.push(quoted(&last_worked.map_or(String::new(), utc_time)));
        fields
    };
    print(headings, rows.iter().map(row).collect())
}

/// The texts in `rows` are already quoted.
fn print(headings: Vec<String>, rows: Vec<Vec<String>>) -> anyhow::Result<Status> {
    let is_plain = |heading: &str| heading.chars().all(|c| c.is_ascii_alphanumeric() || "_.".contains(c));
    let headings = headings.into_iter().map(|heading| if is_plain(&heading) { heading } else { quoted(&heading) });
    let lines = [headings.collect()].into_iter().chain(rows).map(|fields: Vec<String>| fields.join(",") + "\n");
    output::print(lines.collect::<String>())?;
    Ok(Status::Done)
}

fn print_steps(students: &[RosterRow]) -> anyhow::Result<Status> {
    let totals = ["name", "chapter", "step", "steps_right", "tries", "skips"].map(String::from);
    let each = NumberedStep::oldest_first().flat_map(|step| COUNTS.map(|(word, _)| format!("{word}_{}", step.label())));
    let row = |RosterRow { name, progress, .. }: &RosterRow| {
        let record = &progress.record;
        let place =
            record.current_step().map_or([0, 0], |step| [step.chapter, step.number]).map(|number| number.to_string());
        let each = NumberedStep::oldest_first().flat_map(|step| COUNTS.map(|(_, count)| count(record.tally_at(step))));
        let counts = COUNTS.map(|(_, count)| record.total(count)).into_iter().chain(each).map(|it| it.to_string());
        [quoted(&spreadsheet_text(name))].into_iter().chain(place).chain(counts).collect()
    };
    print(totals.into_iter().chain(each).collect(), students.iter().map(row).collect())
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_id_is_quoted_and_only_a_formula_is_changed() {
        let fields = ["007", "+44", "-5", "a\"b", "=1+1", "+A1", "@x"].map(super::id_field);
        assert_eq!(fields.join(" "), r#""007" "+44" "-5" "a""b" "'=1+1" "'+A1" "'@x""#);
    }
}
