//! The file in which a student's place in the course is kept. `docs/formats.md` describes it.
//!
//! Every released version must stay readable: `tests/fixtures` holds a file of each.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::line_format::{DecodeError, LineFormat, LineWriter, StoredLine, first_word_and_rest, stored_name};
use super::stored_file::{ensure_readable_size, read_unless_locked, set_damaged_aside};
use super::table_file::{move_line, parse_move};
use super::work_file::{parse_route, parse_rule, route_line, rule_line};
use super::{cause, create_private_directory, folder_of, shown};
use crate::format::parse;
use crate::puzzle::Shape;
use crate::transport::{Change, Formulation, Perturbation};
use crate::user_data::{Attempt, CourseRecord, ListedSolution, StepMoves, StepTally};

static FORMAT: LineFormat = LineFormat { heading: "sudoku-transport course", newest_version: 4 };

/// No puzzle of the course is larger. The course checks a move against the step's own puzzle.
const LARGEST_SHAPE: Shape = Shape::CLASSIC;

/// The oldest version that can hold the record.
fn version_for(record: &CourseRecord) -> u32 {
    let attempts = || record.attempts.values();
    if !record.bookmarks.is_empty() || attempts().any(|attempt| attempt.first_wrong > 0) {
        4
    } else if attempts().any(|attempt| !attempt.moves.branches.is_empty()) {
        3
    } else if !record.attempts.is_empty() {
        2
    } else {
        1
    }
}

pub(super) fn encode(record: &CourseRecord) -> String {
    let mut file = FORMAT.writer(version_for(record));
    file.line(&format!("seed {}", record.seed));
    file.name("place", &record.place);
    for id in &record.bookmarks {
        file.name("bookmark", id);
    }
    for (id, StepTally { tries, skips, is_right }) in &record.tallies {
        let state = if *is_right { "right" } else { "open" };
        file.line(&format!("step {} {tries} {skips} {state}", stored_name(id)));
    }
    for (id, Attempt { draw, misses, first_wrong, moves }) in &record.attempts {
        file.name(&format!("attempt {draw} {misses}"), id);
        if *first_wrong > 0 {
            file.line(&format!("first-wrong {first_wrong}"));
        }
        write_moves(&mut file, moves);
    }
    file.finish()
}

fn write_moves(file: &mut LineWriter, moves: &StepMoves) {
    for &played in &moves.tableau {
        file.line(&format!("move {}", move_line(played)));
    }
    for change in moves.perturbation.changes() {
        file.line(&change_line(change));
    }
    for rule in &moves.rules {
        file.line(&rule_line(rule));
    }
    if let Some(formulation) = &moves.formulation {
        let kinds = LARGEST_SHAPE.unit_kinds().iter().filter(|&&kind| formulation.has(kind));
        let switches = kinds.map(|kind| kind.plural()).chain(formulation.relaxed.then_some("relaxed"));
        file.line(&["program"].into_iter().chain(switches).collect::<Vec<_>>().join(" "));
    }
    for node in &moves.branches {
        file.line(&format!("branch {}", node.changes().map(change_line).collect::<Vec<_>>().join(", ")));
    }
    for ListedSolution { grid, perturbation } in &moves.listed {
        let changes: String = perturbation.changes().map(|change| format!(", {}", change_line(change))).collect();
        file.line(&format!("listed {grid}{changes}"));
    }
}

fn change_line(change: Change) -> String {
    match change {
        Change::Pin(route) => route_line("pin", route),
        Change::Ban(route) => route_line("ban", route),
    }
}

pub(super) fn decode(text: &str) -> Result<CourseRecord, DecodeError> {
    let mut record = CourseRecord::new(0);
    let mut attempts = Vec::new();
    for line in FORMAT.read(text)? {
        read_line(&line, &mut record, &mut attempts).ok_or(line.damaged())?;
    }
    record.attempts = attempts.into_iter().collect();
    Ok(record)
}

/// A move belongs to the last attempt before it.
fn read_line(line: &StoredLine, record: &mut CourseRecord, attempts: &mut Vec<(String, Attempt)>) -> Option<()> {
    match line.key_and_value() {
        ("seed", seed) => record.seed = seed.parse().ok()?,
        ("place", id) => record.place = stored_name(id),
        ("bookmark", id) => _ = record.bookmarks.insert(stored_name(id)),
        ("step", value) => {
            let last_first: Vec<&str> = value.rsplitn(4, ' ').collect();
            let [state @ ("right" | "open"), skips, tries, id] = last_first[..] else { return None };
            let tally =
                StepTally { tries: tries.parse().ok()?, skips: skips.parse().ok()?, is_right: state == "right" };
            record.tallies.insert(stored_name(id), tally);
        }
        ("attempt", value) => {
            let (draw, rest) = first_word_and_rest(value);
            let (misses, id) = first_word_and_rest(rest);
            let attempt = Attempt { draw: draw.parse().ok()?, misses: misses.parse().ok()?, ..Attempt::default() };
            attempts.push((stored_name(id), attempt));
        }
        ("first-wrong", position) => attempts.last_mut()?.1.first_wrong = position.parse().ok()?,
        _ => read_move(line, &mut attempts.last_mut()?.1.moves)?,
    }
    Some(())
}

fn read_move(line: &StoredLine, moves: &mut StepMoves) -> Option<()> {
    match line.key_and_value() {
        ("move", played) => moves.tableau.push(parse_move(played)?),
        ("rule", rule) => moves.rules.push(parse_rule(rule, LARGEST_SHAPE)?),
        ("program", switches) => moves.formulation = Some(parse_formulation(switches)?),
        ("branch", node) => moves.branches.push(node.split(", ").map(parse_change).collect::<Option<_>>()?),
        ("listed", value) => {
            let mut parts = value.split(", ");
            let grid = parse(parts.next()?).ok()?;
            let perturbation = parts.map(parse_change).collect::<Option<Perturbation>>()?;
            moves.listed.push(ListedSolution { grid, perturbation });
        }
        _ => moves.perturbation.push(parse_change(line.text())?),
    }
    Some(())
}

fn parse_change(text: &str) -> Option<Change> {
    match first_word_and_rest(text) {
        ("pin", route) => parse_route(route, LARGEST_SHAPE).map(Change::Pin),
        ("ban", route) => parse_route(route, LARGEST_SHAPE).map(Change::Ban),
        _ => None,
    }
}

fn parse_formulation(switches: &str) -> Option<Formulation> {
    switches.split_whitespace().try_fold(Formulation::printed(), |formulation, switch| {
        match LARGEST_SHAPE.unit_kinds().iter().find(|kind| kind.plural() == switch) {
            Some(&kind) => Some(formulation.toggled(kind, LARGEST_SHAPE)),
            None => (switch == "relaxed").then(|| formulation.with_relaxed(true)),
        }
    })
}

/// One file serves all of a user's editors, and the last to write it wins.
pub(crate) struct CourseFile {
    /// `None` once it cannot be written, or must not be.
    path: Option<PathBuf>,
    last: CourseRecord,
}

impl CourseFile {
    /// `fresh` is the record of someone who has none yet. The text is a notice of a file that is not readable.
    pub fn open(directory: &Path, fresh: &CourseRecord) -> (Self, Option<String>) {
        let path = directory.join("course.txt");
        match read_unless_locked(&path).ok().flatten().map(|text| decode(&text)) {
            None => (Self { path: Some(path), last: fresh.clone() }, None),
            Some(Ok(last)) => (Self { path: Some(path), last }, None),
            Some(Err(error)) => {
                let notice = set_damaged_aside(&path, &error);
                let path = (error != DecodeError::Newer).then_some(path);
                (Self { path, last: fresh.clone() }, Some(notice))
            }
        }
    }

    pub fn record(&self) -> &CourseRecord {
        &self.last
    }

    /// Writes the record if it has changed. Returns a warning when that fails.
    pub fn keep(&mut self, record: &CourseRecord) -> Option<String> {
        let path = self.path.clone().filter(|_| *record != self.last)?;
        self.last = record.clone();
        let error = write(&path, &encode(record)).err()?;
        self.path = None;
        Some(format!("Your place in the course cannot be kept in {}: {}.", shown(&path), cause(&error)))
    }
}

fn write(path: &Path, text: &str) -> io::Result<()> {
    ensure_readable_size(text)?;
    create_private_directory(folder_of(path))?;
    let mut file = tempfile::Builder::new().tempfile_in(folder_of(path))?;
    file.write_all(text.as_bytes())?;
    file.persist(path)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_2: &str = include_str!("../../tests/fixtures/course-v2.txt");

    #[test]
    fn a_course_of_version_2_opens_whole() {
        let record = decode(VERSION_2).unwrap();
        assert_eq!(encode(&record), VERSION_2);
        let pivot = &record.attempts["pivot"];
        assert_eq!((pivot.draw, pivot.misses, pivot.moves.tableau.len()), (1, 2, 2));
        assert_eq!(record.attempts["list"].moves.listed[1].perturbation.changes().count(), 2);
        assert_eq!(record.attempts["variant"].moves.rules[0].sum(), Some(7));
    }

    #[test]
    fn a_course_of_version_3_opens_whole() {
        let text = include_str!("../../tests/fixtures/course-v3.txt");
        let record = decode(text).unwrap();
        assert_eq!(encode(&record), text);
        assert_eq!(record.attempts["branch"].moves.branches.len(), 2);
    }

    #[test]
    fn a_course_of_version_4_opens_whole() {
        let text = include_str!("../../tests/fixtures/course-v4.txt");
        let record = decode(text).unwrap();
        assert_eq!(encode(&record), text);
        assert!(record.bookmarks.contains("northwest"));
        assert_eq!(record.attempts["restricted"].first_wrong, 2);
    }

    #[test]
    fn a_move_that_is_unknown_or_has_no_attempt_is_named_by_its_line() {
        assert_eq!(decode("sudoku-transport course 2\npin 1 1 1\nend\n"), Err(DecodeError::Damaged(2)));
        for line in ["program diagonals", "pin 10 1 1", "move fly", "listed 12", "first-wrong -1", "attempt one 0 ban"]
        {
            let text = format!("sudoku-transport course 2\nattempt 0 0 ban\n{line}\nend\n");
            assert_eq!(decode(&text), Err(DecodeError::Damaged(3)), "{line}");
        }
    }
}
