//! Puzzles and solutions going out: to a file, the clipboard or the screen.

use std::path::{Path, PathBuf};

use super::FilesAction;
use crate::app::{Action, Context, Dialog, Effect, Request, Tone, Workspace};
use crate::format::{self, Document, Layout, count_of, printable};
use crate::puzzle::Puzzle;
use crate::storage::{Save, Saved};

pub(super) fn shown(path: &Path) -> String {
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

pub(super) fn save_puzzle(path: PathBuf, workspace: &Workspace, cx: &mut Context) {
    let layout = layout_of(&path).unwrap_or(Layout::Grid.or(Layout::Fpuzzles, &workspace.work.puzzle));
    if let Some(refusal) = layout.refusal(&workspace.work.puzzle) {
        return cx.warn(format!("Not saved: {refusal}. Choose a name that ends in .json."));
    }
    // A drawn grid has no place of its own for a title. A line and a sheet are for programs that expect none.
    let title =
        workspace.work.metadata.title.as_ref().filter(|_| layout == Layout::Grid).map(|title| format!("#D {title}\n"));
    let (text, overwrite) =
        (format::write_whole(&workspace.work.document(), layout), workspace.file.as_ref() == Some(&path));
    cx.ask(Request::Effect(Effect::Save(Save {
        path,
        text: title.unwrap_or_default() + &text,
        what: if workspace.work.has_handwork() { "the clues (without your entries)" } else { "the puzzle" }.into(),
        is_one_puzzle: true,
        overwrite,
    })));
}

pub(super) fn save_solutions(path: PathBuf, workspace: &Workspace, cx: &mut Context) {
    let Some(browse) = workspace.browsing.browse() else { return };
    let layout = layout_of(&path).unwrap_or(Layout::Line);
    if layout == Layout::Svg {
        return cx.warn("Not saved: an SVG holds one grid. Choose a name that ends in .txt, .csv or .sdk.");
    }
    let puzzles = browse.stored().map(|solution| Document::of_grid(solution.grid.clone(), workspace.symbols()));
    let texts: Vec<String> = puzzles.map(|document| format::write_whole(&document, layout)).collect();
    let mut what = count_of(texts.len() as u64, "solution");
    if (texts.len() as u64) < browse.known() {
        what += &format!(" (those still stored, of {} found)", browse.known());
    }
    let text = texts.join(if layout == Layout::Line { "" } else { "\n" });
    cx.ask(Request::Effect(Effect::Save(Save { path, text, what, is_one_puzzle: false, overwrite: false })));
}

/// The grid as the Grid view has it, and what to call it.
fn on_screen(workspace: &Workspace) -> (Document, String) {
    let work = &workspace.work;
    let (grid, name) = match workspace.solution() {
        Some(solution) if solution.number == 0 => (Puzzle::plain(solution.grid.clone()), "the distant solution".into()),
        Some(solution) => (Puzzle::plain(solution.grid.clone()), solution.name()),
        None if workspace.hand.is_on() => (work.filled(), "the puzzle with your entries".into()),
        None => (work.puzzle.clone(), "the puzzle".into()),
    };
    (Document::new(grid, work.symbols), name)
}

pub(super) fn copy(workspace: &Workspace, cx: &mut Context) {
    let (document, name) = on_screen(workspace);
    let text = format::write_whole(&document, Layout::Line.or(Layout::Link, &document.puzzle));
    cx.ask(Request::Effect(Effect::Copy(text.trim_end().into())));
    cx.say(format!("Sent {name} to the clipboard. If it is not there, pick \"Show as text\" in the menu (m)."));
}

pub(super) fn copy_link(workspace: &Workspace, cx: &mut Context) {
    let link = format::write(&workspace.work.document(), Layout::Link).trim_end().to_owned();
    cx.ask(Request::Effect(Effect::Copy(link.clone())));
    cx.ask(Request::Open(Dialog::Text(format!(
        "This link was sent to the clipboard. It holds the whole puzzle.\n\n{link}"
    ))));
}

pub(super) fn show_text(workspace: &Workspace, cx: &mut Context) {
    let (document, name) = on_screen(workspace);
    let mut text =
        format::write_whole(&workspace.work.document(), Layout::Sdk.or(Layout::Link, &workspace.work.puzzle));
    if document.puzzle != workspace.work.puzzle {
        text += &format!("\n# {name}\n{}", format::write_whole(&document, Layout::Sdk));
    }
    cx.ask(Request::Open(Dialog::Text(text)));
}

pub(in crate::app) fn take_saved(save: Save, saved: Saved, cx: &mut Context) {
    match saved {
        Saved::Written => {
            cx.tell(Tone::Good, format!("Saved {} to {}.", save.what, shown(&save.path)));
            let is_readable = save.is_one_puzzle && layout_of(&save.path) != Some(Layout::Svg);
            cx.requests.extend(is_readable.then_some(Request::Remember(save.path)));
        }
        Saved::Exists => {
            let name = printable(&save.path.to_string_lossy(), 200);
            cx.ask(Request::Open(Dialog::Confirm {
                title: "Replace the file?",
                question: format!("{name} exists. Press y to replace it with {}. Nothing else in it is kept, such as notes or an author.", save.what),
                yes: ("replace", Action::Files(FilesAction::Overwrite(save)).into()),
                no: ("keep the file", Action::Files(FilesAction::KeepFile).into()),
            }));
        }
        Saved::Failed(cause) => cx.warn(format!("Not saved: {}: {cause}. Your work is still here.", shown(&save.path))),
    }
}
