//! The three things that an editor keeps in the state directory: its puzzle, its table and its place in the course.

use std::path::Path;

use crate::app::App;
use crate::storage::{Autosave, CourseFile};
use crate::tableau::TableWork;
use crate::user_data::Work;

pub(super) struct Autosaves {
    pub puzzle: Autosave<Work>,
    pub table: Autosave<TableWork>,
    course: CourseFile,
}

impl Autosaves {
    /// Nothing is written until the app's work differs from what it is now.
    pub fn new(directory: &Path, course: CourseFile, app: &App) -> Self {
        let workspace = app.own_workspace();
        Self {
            puzzle: Autosave::new(directory.into(), &*workspace.work),
            table: Autosave::new(directory.into(), workspace.tableau.sheet()),
            course,
        }
    }

    /// Writes whatever has changed. Returns a warning when that first fails.
    pub fn keep(&mut self, app: &App) -> Option<String> {
        let workspace = app.own_workspace();
        let puzzle_warning = self.puzzle.keep(&workspace.work);
        let table_warning = self.table.keep(workspace.tableau.sheet());
        let course_warning = self.course.keep(app.course.record());
        puzzle_warning.or(table_warning).or(course_warning)
    }
}

/// Offers the work of earlier runs in the app. Returns the first notice of a file that is not readable.
pub(super) fn list_earlier_work(directory: &Path, app: &mut App) -> Option<String> {
    let (puzzles, puzzle_notices) = Autosave::earlier_work(directory);
    let (tables, table_notices) = Autosave::earlier_work(directory);
    app.list_kept(puzzles, tables);
    puzzle_notices.into_iter().chain(table_notices).next()
}
