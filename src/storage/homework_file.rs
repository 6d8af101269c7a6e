//! The files of a homework and of a student's copy. Each has a few lines of its own, and then a table's file.
//!
//! Every released version must stay readable: `tests/fixtures` holds a file of each.

use super::autosave::Storable;
use super::line_format::{DecodeError, LineFormat, StoredLine, first_word_and_rest, stored_name};
use super::seat_file::split_parts;
use super::table_file::{move_line, parse_move};
use crate::tableau::{Outcome, StartRule, Table, TableWork, Try};
use crate::user_data::{Homework, StudentCopy};

static HOMEWORK: LineFormat = LineFormat { heading: "sudoku-transport homework", newest_version: 1 };
static COPY: LineFormat = LineFormat { heading: "sudoku-transport copy", newest_version: 1 };

const OUTCOMES: [(&str, Outcome); 3] =
    [("right", Outcome::Right), ("wrong", Outcome::Wrong), ("shown", Outcome::Shown)];

fn encode_table(table: &Table, rule: StartRule) -> String {
    TableWork::new(table.clone(), rule).encode()
}

fn decode_table(text: &str) -> Result<(Table, StartRule), DecodeError> {
    let [_, part] = &split_parts(text)[..] else { return Err(DecodeError::Cut) };
    let work = TableWork::decode(&part.text).map_err(|error| error.after(part.lines_before))?;
    Ok((Table::clone(&work.table), work.rule))
}

pub(crate) fn encode_homework(homework: &Homework) -> String {
    let mut file = HOMEWORK.writer(1);
    file.name("title", &homework.title);
    if homework.is_closed {
        file.line("closed");
    }
    file.finish() + &encode_table(&homework.table, homework.rule)
}

pub(super) fn decode_homework(text: &str) -> Result<Homework, DecodeError> {
    let lines = HOMEWORK.read(text)?;
    let (table, rule) = decode_table(text)?;
    let mut homework = Homework::new(String::new(), table, rule);
    for line in lines {
        match line.key_and_value() {
            ("title", title) => homework.title = stored_name(title),
            ("closed", "") => homework.is_closed = true,
            _ => return Err(line.damaged()),
        }
    }
    Ok(homework)
}

pub(crate) fn encode_copy(copy: &StudentCopy) -> String {
    let mut file = COPY.writer(1);
    if copy.is_reopened {
        file.line("reopened");
    }
    if let Some(seconds) = copy.worked {
        file.line(&format!("worked {seconds}"));
    }
    for Try { outcome, wanted, number } in &copy.tries {
        let word = OUTCOMES.iter().find(|(_, known)| known == outcome).map_or("", |(word, _)| word);
        let typed = number.map_or(String::new(), |number| format!(" = {number}"));
        file.line(&format!("{word} {}{typed}", move_line(*wanted)));
    }
    file.finish() + &encode_table(&copy.table, copy.rule)
}

pub(super) fn decode_copy(text: &str) -> Result<StudentCopy, DecodeError> {
    let lines = COPY.read(text)?;
    let (table, rule) = decode_table(text)?;
    let mut copy = StudentCopy::new(table, rule);
    for line in &lines {
        read_copy_line(line, &mut copy).ok_or(line.damaged())?;
    }
    match (copy.simplex(), lines.last()) {
        (None, Some(last)) => Err(last.damaged()),
        _ => Ok(copy),
    }
}

fn read_copy_line(line: &StoredLine, copy: &mut StudentCopy) -> Option<()> {
    match first_word_and_rest(line.text()) {
        ("reopened", "") => copy.is_reopened = true,
        ("worked", seconds) => copy.worked = Some(seconds.parse().ok()?),
        (word, rest) => {
            let &(_, outcome) = OUTCOMES.iter().find(|(known, _)| *known == word)?;
            let (wanted, typed) = rest.split_once(" = ").unwrap_or((rest, ""));
            // The number is only there for the teacher to see, so one that is past a table's limits costs no marks.
            copy.tries.push(Try { outcome, wanted: parse_move(wanted)?, number: typed.parse().ok() });
        }
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tableau::Marks;

    const HOMEWORK_1: &str = include_str!("../../tests/fixtures/homework-v1.txt");
    const COPY_1: &str = include_str!("../../tests/fixtures/copy-v1.txt");

    #[test]
    fn version_1_opens_whole_and_is_written_back_unchanged() {
        let homework = decode_homework(HOMEWORK_1).unwrap();
        assert_eq!((homework.title.as_str(), homework.is_closed), ("Week 3", true));
        assert_eq!(encode_homework(&homework), HOMEWORK_1);
        let copy = decode_copy(COPY_1).unwrap();
        assert_eq!(copy.marks(), Marks { earned: 1, moves: 3, possible: 15, misses: 0 });
        assert_eq!(encode_copy(&copy), COPY_1);
    }

    #[test]
    fn a_copy_whose_moves_do_not_fit_its_table_is_damaged() {
        assert!(matches!(
            decode_copy(&COPY_1.replace("shown ship 2 2", "shown ship 1 2")),
            Err(DecodeError::Damaged(_))
        ));
        assert_eq!(decode_copy(&COPY_1[..COPY_1.len() - 5]), Err(DecodeError::Cut));
    }
}
