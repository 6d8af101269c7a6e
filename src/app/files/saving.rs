//! Puzzles and solutions going out: to a file, the clipboard or the screen.

use std::path::{Path, PathBuf};

use super::FilesAction;
use crate::app::{Action, Choice, Context, Dialog, Effect, Request, ScrolledText, Tone, Workspace};
use crate::format::{self, Comments, Document, Layout, count_of, printable};
use crate::solver::Solution;
use crate::storage::{Save, Saved};

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy(), 100)
}

/// The layout that a file's name asks for.
fn layout_of(path: &Path) -> Option<Layout> {
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    Layout::ALL.into_iter().find(|layout| layout.name() == extension).or(match &*extension {
        "sdm" => Some(Layout::Line),
        "json" => Some(Layout::Fpuzzles),
        _ => None,
    })
}

/// Whether a file of this name is in a layout that a puzzle is saved in, and that reads back.
pub(super) fn can_write(path: &Path) -> bool {
    layout_of(path).map_or(path.extension().is_none_or(|it| it == "txt" || it == "ss"), |layout| layout != Layout::Svg)
}

pub(super) fn ask_to_save(workspace: &Workspace, cx: &mut Context) {
    let mut note =
        workspace.file.as_ref().map_or(String::new(), |file| format!("Enter alone saves over {}. ", shown(file)));
    note += if workspace.work.puzzle.rules().is_empty() {
        "The clues as text, unless the name ends in .sdm, .sdk, .csv, .json or .svg."
    } else {
        "With its rules, as f-puzzles JSON, unless the name ends in .svg."
    };
    cx.prompt_for_file("Save the puzzle as", note, |text| Action::Files(FilesAction::Save(text.into())));
}

pub(super) fn ask_to_print(cx: &mut Context) {
    let note = "An SVG picture, for a browser to print. Enter alone: puzzle.svg.";
    cx.prompt_for_file("Save a page to print as", note, |text| {
        let name = if text.is_empty() { "puzzle" } else { text };
        let ending = if name.to_ascii_lowercase().ends_with(".svg") { "" } else { ".svg" };
        Action::Files(FilesAction::Save(format!("{name}{ending}").into()))
    });
}

pub(super) fn ask_to_save_solutions(workspace: &Workspace, cx: &mut Context) {
    if workspace.solution().is_none() {
        return cx.say("There are no solutions to save yet. Press s to solve.");
    }
    let note = "One a line, unless the name ends in .grid, .sdk or .csv.";
    cx.prompt_for_file("Save the solutions as", note, |text| Action::Files(FilesAction::SaveSolutions(text.into())));
}

pub(super) fn save_puzzle(path: PathBuf, workspace: &Workspace, cx: &mut Context) {
    let work = &workspace.work;
    let needs_json = !work.puzzle.rules().is_empty()
        || !work.metadata.drawings.is_empty()
        || work.metadata.stores_solution_of(&work.puzzle);
    let layout = layout_of(&path).unwrap_or(if needs_json { Layout::Fpuzzles } else { Layout::Grid });
    // A line and a sheet are for programs that expect no title.
    let comments = if matches!(layout, Layout::Line | Layout::Csv) { Comments::Shape } else { Comments::All };
    let written = match format::write(&work.document(), layout, comments) {
        Ok(written) => written,
        Err(refusal) => return cx.warn(format!("Not saved: {refusal}. Choose a name that ends in .json.")),
    };
    let what = if work.has_handwork() { "the clues (without your entries)" } else { "the puzzle" };
    let what = format!("{what}{}", written.without());
    let overwrite = workspace.file.as_ref() == Some(&path) && written.left_out.is_empty();
    cx.request(Request::Effect(Effect::Save(Save { path, text: written.text, what, is_one_puzzle: true, overwrite })));
}

pub(super) fn save_solutions(path: PathBuf, workspace: &Workspace, cx: &mut Context) {
    let Some(found) = workspace.browsing.found() else { return };
    let layout = layout_of(&path).unwrap_or(Layout::Line);
    if layout == Layout::Svg {
        return cx.warn("Not saved: an SVG holds one grid. Choose a name that ends in .txt, .csv or .sdk.");
    }
    let write = |solution: &Solution| format::write_grid(&solution.grid, workspace.symbols(), layout, Comments::Shape);
    let texts: Vec<String> = found.stored().map(write).collect();
    let mut what = count_of(texts.len() as u64, "solution");
    if (texts.len() as u64) < found.known() {
        what += &format!(" (those still stored, of {} found)", found.known());
    }
    let text = texts.join(if layout == Layout::Line { "" } else { "\n" });
    cx.request(Request::Effect(Effect::Save(Save { path, text, what, is_one_puzzle: false, overwrite: false })));
}

/// The grid as the Grid view has it, and what to call it.
fn on_screen(workspace: &Workspace) -> (Document, String) {
    let work = &workspace.work;
    match workspace.solution() {
        Some(solution) => {
            let name = if solution.number == 0 { "the distant solution".into() } else { solution.name() };
            (Document::of_grid(solution.grid.clone(), work.symbols), name)
        }
        None if workspace.is_by_hand() => {
            (Document { puzzle: work.filled(), ..work.document() }, "the puzzle with your entries".into())
        }
        None => (work.document(), "the puzzle".into()),
    }
}

pub(super) fn copy(workspace: &Workspace, cx: &mut Context) {
    let (document, name) = on_screen(workspace);
    let written = format::write_to_share(&document, Layout::Line);
    cx.request(Request::Effect(Effect::Copy(written.text.trim_end().into())));
    cx.say(format!(
        "Sent {name}{} to the clipboard. If it is not there, pick \"Show as text\" in the menu (m).",
        written.without()
    ));
}

pub(super) fn copy_link(workspace: &Workspace, cx: &mut Context) {
    let written = format::write_link(&workspace.work.document());
    let link = written.text.trim_end();
    cx.request(Request::Effect(Effect::Copy(link.into())));
    cx.request(Request::Open(Dialog::Text(ScrolledText::verbatim(&format!(
        "This link was sent to the clipboard. It holds the whole puzzle{}.\n\n{link}",
        written.without()
    )))));
}

pub(super) fn show_text(workspace: &Workspace, cx: &mut Context) {
    let written = format::write_to_share(&workspace.work.document(), Layout::Sdk);
    let mut text = String::new();
    if !written.left_out.is_empty() {
        text += &format!("The puzzle{}:\n", written.without());
    }
    text += &written.text;
    let (shown, name) = on_screen(workspace);
    if shown.puzzle != workspace.work.puzzle {
        let digits = format::write_grid(shown.puzzle.clues(), shown.symbols, Layout::Sdk, Comments::Shape);
        text += &format!("\n# {name}\n{digits}");
    }
    cx.request(Request::Open(Dialog::Text(ScrolledText::verbatim(&text))));
}

pub(in crate::app) fn take_saved(save: Save, saved: Saved, cx: &mut Context) {
    match saved {
        Saved::Written => {
            cx.tell(Tone::Good, format!("Saved {} to {}.", save.what, shown(&save.path)));
            let is_readable = save.is_one_puzzle && layout_of(&save.path) != Some(Layout::Svg);
            cx.requests.extend(is_readable.then_some(Request::SetFile(save.path)));
        }
        Saved::Exists => {
            let name = printable(&save.path.to_string_lossy(), 200);
            cx.request(Request::Open(Dialog::Confirm {
                title: "Replace the file?",
                question: format!("{name} exists. Press y to replace it with {}. Nothing else in it is kept, such as notes or an author.", save.what),
                yes: Choice::new("replace", Action::Files(FilesAction::Overwrite(save))),
                no: Choice::new("keep the file", Action::Files(FilesAction::KeepFile)),
            }));
        }
        Saved::Failed(cause) => cx.warn(format!("Not saved: {}: {cause}. Your work is still here.", shown(&save.path))),
    }
}
