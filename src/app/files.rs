//! Puzzles coming in and going out: paste, open, resume, save and copy.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::menus::summary;
use super::{Action, App, Dialog, Effect, Page, Prompt, Save, Saved, Tone, Work, count_of};
use crate::format::{self, Layout, Options, ParseError, Puzzle, Reader, printable};
use crate::puzzle::Symbols;

/// The most puzzles, sound or not, that the editor takes from one collection.
const MOST_PUZZLES: usize = 10_000;

/// What some text or file held.
#[derive(Clone, Debug, Default)]
pub(crate) struct Collection {
    pub puzzles: Vec<Puzzle>,
    pub errors: Vec<ParseError>,
    /// There was more than the editor takes.
    pub is_cut: bool,
}

impl Collection {
    pub fn read(source: impl Read + Send, options: Options) -> Self {
        let mut collection = Self::default();
        let mut reader = Reader::new(source, options);
        for puzzle in reader.by_ref().take(MOST_PUZZLES) {
            match puzzle {
                Ok(puzzle) => collection.puzzles.push(puzzle),
                Err(error) => collection.errors.push(error),
            }
        }
        Self { is_cut: reader.next().is_some(), ..collection }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Opened {
    /// The name to show, and the content.
    Puzzles(String, Collection),
    /// Each entry has its name and whether it is a folder.
    Folder(PathBuf, Vec<(PathBuf, bool)>),
    Failed(String),
}

/// Work that an earlier run left in the state directory.
#[derive(Clone, Debug)]
pub(crate) struct Kept {
    pub path: PathBuf,
    /// Such as "3 hours ago".
    pub age: String,
    pub work: Work,
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy(), 100)
}

/// The layout that a file's name asks for.
fn layout_of(path: &Path) -> Option<Layout> {
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    Layout::ALL.into_iter().find(|layout| layout.name() == extension).or((extension == "sdm").then_some(Layout::Line))
}

impl App {
    pub(super) fn paste(&mut self, text: &str) {
        if text.len() > self.settings.longest_paste {
            let limit = self.settings.longest_paste >> 10;
            return self.warn(format!("Not pasted: it is over the limit of {limit} KiB."));
        }
        if self.dialog.as_mut().is_some_and(|dialog| dialog.paste(text)) {
            return;
        }
        if self.lesson.is_some() {
            return self.say("Leave the lesson (t) to paste a puzzle.");
        }
        let collection = self.read_pasted(text);
        match collection.errors.first() {
            Some(error) => self.warn(format!("Not pasted: {error}.")),
            None => self.take_collection("the paste", collection),
        }
    }

    /// Text does not say that it is a Latin square or has odd boxes, so a puzzle of the same size
    /// as the grid on screen takes that grid's shape.
    fn read_pasted(&self, text: &str) -> Collection {
        let shape = self.desk.shape();
        let symbols =
            Some(self.desk.symbols()).filter(|&symbols| symbols == Symbols::Hex && !text.contains(['G', 'g']));
        if !shape.is_usual() || symbols.is_some() {
            let alike = Collection::read(text.as_bytes(), Options { symbols, ..Options::of_shape(shape) });
            if alike.errors.is_empty() && alike.puzzles.iter().all(|puzzle| puzzle.grid.shape() == shape) {
                return alike;
            }
        }
        Collection::read(text.as_bytes(), Options { boxes: None, ..self.settings.options })
    }

    pub(super) fn take_opened(&mut self, opened: Opened) {
        match opened {
            Opened::Puzzles(name, collection) => self.take_collection(&name, collection),
            Opened::Folder(folder, entries) => self.offer_folder(&folder, entries),
            Opened::Failed(cause) => self.warn(format!("Not opened: {cause}.")),
        }
    }

    fn take_collection(&mut self, name: &str, Collection { puzzles, errors, is_cut }: Collection) {
        match (&puzzles[..], errors.first()) {
            ([], Some(error)) => return self.warn(format!("Not opened: {name}: {error}.")),
            ([], None) => {}
            ([only], _) => {
                self.dialog = None;
                self.load_puzzle(only);
            }
            _ => {
                self.collection = puzzles;
                self.offer_puzzles();
            }
        }
        if let Some(error) = errors.first() {
            self.warn(format!(
                "Skipped {} in {name}. The first: {error}.",
                count_of(errors.len() as u64, "faulty puzzle")
            ));
        } else if is_cut {
            self.say(format!("Only the first {MOST_PUZZLES} puzzles of {name} are listed."));
        }
    }

    pub(super) fn load_puzzle(&mut self, puzzle: &Puzzle) {
        self.load(Work::from(puzzle));
        if self.desk.page() == Page::Steps {
            self.desk.focus.show(Page::Grid);
        }
        if !puzzle.notices.is_empty() {
            self.say(format!("Note: {}.", puzzle.notices.join("; ")));
        }
    }

    pub(super) fn resume(&mut self, index: usize) {
        if index < self.kept.len() {
            let kept = self.kept.remove(index);
            self.say(format!("Resumed your work from {}: {}.", kept.age, summary(&kept.work.clues)));
            self.load(kept.work);
            self.desk.is_edited = true;
            self.effects.push(Effect::Adopt(kept.path));
        }
    }

    pub(super) fn save_puzzle(&mut self, path: PathBuf) {
        let text = format::write_whole(&self.desk.work.puzzle(), layout_of(&path).unwrap_or(Layout::Grid));
        self.effects.push(Effect::Save(Save {
            path,
            text,
            what: if self.desk.work.has_handwork() { "the clues (without your entries)" } else { "the puzzle" }.into(),
            is_one_puzzle: true,
            overwrite: false,
        }));
    }

    pub(super) fn ask_to_save_solutions(&mut self) {
        match self.desk.solution() {
            Some(_) => {
                self.dialog = Some(Dialog::Prompt(Prompt::new(
                    "Save the solutions as",
                    "One a line, unless it ends in .grid, .sdk or .csv.",
                    |text| Action::SaveSolutionsAs(text.into()),
                )))
            }
            None => self.say("There are no solutions to save yet. Press s to solve."),
        }
    }

    pub(super) fn save_solutions(&mut self, path: PathBuf) {
        let Some(browse) = self.desk.browsing.browse() else { return };
        let layout = layout_of(&path).unwrap_or(Layout::Line);
        if layout == Layout::Svg {
            return self.warn("Not saved: an SVG holds one grid. Choose a name that ends in .txt, .csv or .sdk.");
        }
        let puzzles = browse.stored().map(|solution| Puzzle::new(solution.grid.clone(), self.desk.symbols()));
        let texts: Vec<String> = puzzles.map(|puzzle| format::write_whole(&puzzle, layout)).collect();
        let mut what = count_of(texts.len() as u64, "solution");
        if (texts.len() as u64) < browse.known() {
            what += &format!(" (those still stored, of {} found)", browse.known());
        }
        let text = texts.join(if layout == Layout::Line { "" } else { "\n" });
        self.effects.push(Effect::Save(Save { path, text, what, is_one_puzzle: false, overwrite: false }));
    }

    pub(super) fn take_saved(&mut self, save: Save, saved: Saved) {
        match saved {
            Saved::Written => self.tell(Tone::Good, format!("Saved {} to {}.", save.what, shown(&save.path))),
            Saved::Exists => {
                let name = printable(&save.path.to_string_lossy(), 200);
                self.dialog = Some(Dialog::Confirm {
                    title: "Replace the file?",
                    question: format!("{name} exists. Press y to replace it with {}.", save.what),
                    yes: ("replace", Action::Overwrite(save)),
                    no: ("keep the file", Action::KeepFile),
                });
            }
            Saved::Failed(cause) => {
                self.warn(format!("Not saved: {}: {cause}. Your work is still here.", shown(&save.path)))
            }
        }
    }

    /// The grid as the Grid view has it, and what to call it.
    fn on_screen(&self) -> (Puzzle, String) {
        let work = &self.desk.work;
        let (grid, name) = match self.desk.solution() {
            Some(solution) => (solution.grid.clone(), format!("solution {}", solution.number)),
            None if self.desk.hand.is_on() => (work.filled(), "the puzzle with your entries".into()),
            None => (work.clues.clone(), "the puzzle".into()),
        };
        (Puzzle::new(grid, work.symbols), name)
    }

    pub(super) fn copy(&mut self) {
        let (puzzle, name) = self.on_screen();
        self.effects.push(Effect::Copy(format::write_whole(&puzzle, Layout::Line).trim_end().into()));
        self.say(format!("Sent {name} to the clipboard. If it is not there, pick \"Show as text\" in the menu (m)."));
    }

    pub(super) fn show_text(&mut self) {
        let (puzzle, name) = self.on_screen();
        let mut text = format::write_whole(&self.desk.work.puzzle(), Layout::Sdk);
        if puzzle.grid != self.desk.work.clues {
            text += &format!("\n# {name}\n{}", format::write_whole(&puzzle, Layout::Sdk));
        }
        self.dialog = Some(Dialog::Text(text));
    }
}
