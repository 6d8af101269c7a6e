//! Puzzles coming in and going out: examples, paste, open, resume, save and copy.

mod about;
mod commands;
mod examples_and_pastes;
mod saving;
#[cfg(test)]
mod tests;

pub(super) use commands::COMMANDS;
pub(crate) use commands::FilesAction;
pub(super) use saving::take_saved;

use super::{Action, Context, Effect, Footer, Item, Mode, Page, Request, TableauAction, Workspace};
use crate::format::{self, Collection, Document, MAX_PUZZLES, Reading, count_of, list_of, printable, summary};
use crate::storage::{KeptWork, Opened, Save};
use crate::user_data::{Handout, Work};
use examples_and_pastes::{examples, read_pasted};

/// More would not fit in a message.
const MAX_NOTES: usize = 3;

#[derive(Default)]
pub(crate) struct Files {
    /// The puzzles of the collection last opened, or the teacher's.
    collection: Vec<Document>,
    /// What the teacher has handed out, oldest first.
    handouts: Vec<Handout>,
    /// Work from earlier runs, newest first.
    kept: Vec<KeptWork<Work>>,
}

impl Files {
    pub fn list_puzzles(&mut self, collection: Vec<Document>) {
        self.collection = collection;
    }

    pub(super) fn list_kept(&mut self, kept: Vec<KeptWork<Work>>) {
        self.kept = kept;
    }

    pub(super) fn handouts(&self) -> &[Handout] {
        &self.handouts
    }

    pub(super) fn unlist_handout(&mut self, handout: &Handout) {
        if let Some(at) = self.handouts.iter().position(|listed| listed == handout) {
            self.handouts.remove(at);
        }
    }

    pub(super) fn list_handout(&mut self, handout: Handout) {
        self.handouts.push(handout);
    }

    /// A table with a name was there from the start.
    pub(super) fn has_handouts(&self) -> bool {
        self.handouts.iter().any(|handout| !matches!(handout, Handout::Table(Some(_), _)))
    }

    pub(super) fn kept(&self) -> impl Iterator<Item = &Work> {
        self.kept.iter().map(|kept| &kept.work)
    }

    pub(super) fn set_aside(&mut self, work: Work) {
        KeptWork::shelve(&mut self.kept, work);
    }

    /// What `e` has from the teacher, such as "3 puzzles and 1 table".
    pub(super) fn describe_given(&self) -> String {
        let tables = self.handouts.iter().filter(|handout| matches!(handout, Handout::Table(..))).count();
        let counts = [(self.collection.len() + self.handouts.len() - tables, "puzzle"), (tables, "table")];
        list_of(counts.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| count_of(count as u64, noun)), 2)
    }

    pub(super) fn perform(&mut self, action: FilesAction, workspace: &Workspace, cx: &mut Context) {
        use FilesAction as A;
        match action {
            A::OfferPuzzles => self.offer_puzzles(cx),
            A::Collected(index) => self.collection.get(index).into_iter().for_each(|document| load(document, [], cx)),
            A::Reading(puzzles) => {
                self.take_collection("that reading", Collection { puzzles, ..Default::default() }, cx)
            }
            A::Handout(index) => match index.map_or(self.handouts.last(), |index| self.handouts.get(index)) {
                Some(handout) => take_handout(handout.clone(), cx),
                None => cx.say("The teacher has handed nothing out."),
            },
            A::Example(index) => {
                if let Some(example) = examples().nth(index) {
                    cx.load(Work::new(example.puzzle, example.symbols));
                }
            }
            A::Resume(index) => self.resume(index, cx),
            A::OfferKept => self.offer_kept(cx),
            A::AskToOpen => ask_to_open(cx),
            A::Open(path) if workspace.page() == Page::Tableau => cx.request(Request::Effect(Effect::OpenTable(path))),
            A::Open(path) => cx.request(Request::Effect(Effect::Open(path))),

            A::AskToSave => saving::ask_to_save(workspace, cx),
            A::AskToPrint => saving::ask_to_print(cx),
            A::AskToSaveSolutions => saving::ask_to_save_solutions(workspace, cx),
            A::Save(path) if path.as_os_str().is_empty() && workspace.file.is_some() => {
                workspace.file.iter().for_each(|file| saving::save_puzzle(file.clone(), workspace, cx))
            }
            A::Save(path) | A::SaveSolutions(path) if path.as_os_str().is_empty() => {
                cx.warn("Not saved: type a name for the file.")
            }
            A::Save(path) => saving::save_puzzle(path, workspace, cx),
            A::SaveSolutions(path) => saving::save_solutions(path, workspace, cx),
            A::Overwrite(save) => cx.request(Request::Effect(Effect::Save(Save { overwrite: true, ..save }))),
            A::KeepFile => cx.say("Not saved."),
            A::Copy => saving::copy(workspace, cx),
            A::CopyLink => saving::copy_link(workspace, cx),
            A::ShowText => saving::show_text(workspace, cx),
            A::ShowAbout => about::show(cx),
        }
    }

    pub(super) fn paste(&mut self, text: &str, cx: &mut Context) {
        let collection = read_pasted(text, cx);
        match (&collection.puzzles[..], collection.errors.first()) {
            ([], Some(error)) => cx.warn(format!("Not pasted: {error}.")),
            _ => self.take_collection("the paste", collection, cx),
        }
    }

    pub(super) fn take_opened(&mut self, opened: Opened, cx: &mut Context) {
        match opened {
            Opened::Puzzles(name, collection) => self.take_collection(&name, collection, cx),
            Opened::Folder(folder, entries) => {
                let items = entries.into_iter().map(|(name, is_folder)| {
                    let shown = printable(&name.to_string_lossy(), 200) + if is_folder { "/" } else { "" };
                    Item::new(shown, "", Action::Files(FilesAction::Open(folder.join(name))))
                });
                cx.open_picker(printable(&folder.to_string_lossy(), 200), items);
            }
            Opened::Failed(cause) => cx.warn(format!("Not opened: {cause}.")),
        }
    }

    fn take_collection(&mut self, name: &str, collection: Collection, cx: &mut Context) {
        let Collection { puzzles, errors, remarks, is_cut, path } = collection;
        let remarks = || remarks.iter().map(ToString::to_string);
        match (&puzzles[..], errors.first()) {
            ([], Some(error)) => return cx.warn(format!("Not opened: {name}: {error}.")),
            ([], None) => {}
            ([only], _) => {
                cx.request(Request::CloseDialog);
                load(only, remarks().chain(self.note_of_kept_work(only)), cx);
                // A file that held more than the puzzle is not offered to be written over.
                let is_all =
                    errors.is_empty() && only.notices.is_empty() && !only.is_translated && remarks().next().is_none();
                cx.requests.extend(path.filter(|path| is_all && saving::can_write(path)).map(Request::SetFile));
            }
            _ => {
                self.collection = puzzles;
                self.offer_puzzles(cx);
                say_notes(remarks(), cx);
            }
        }
        if let Some(error) = errors.first() {
            let faulty = count_of(errors.len() as u64, "faulty puzzle");
            cx.warn(format!("Skipped {faulty} in {name}. The first: {error}."));
        } else if is_cut {
            cx.say(format!("Only the first {MAX_PUZZLES} puzzles of {name} are listed."));
        }
    }

    /// For someone who opens a puzzle again that they have begun to solve.
    fn note_of_kept_work(&self, document: &Document) -> Option<String> {
        let kept = self.kept.iter().find(|kept| kept.work.puzzle == document.puzzle && kept.work.has_handwork())?;
        Some(format!("your work on this puzzle from {} is kept, and z resumes it", kept.age))
    }

    /// The newest hand-outs, the opened collection, and then the examples.
    fn offer_puzzles(&self, cx: &mut Context) {
        let handouts = self.handouts.iter().enumerate().rev().map(|(index, handout)| {
            let detail = format!("the teacher's {}", handout.kind());
            Item::new(handout.title(), detail, Action::Files(FilesAction::Handout(Some(index))))
        });
        let collected = self.collection.iter().enumerate().map(|(index, document)| {
            let name = format!("{}  {}", index + 1, name_of(document));
            Item::new(name, summary(&document.puzzle), Action::Files(FilesAction::Collected(index)))
        });
        let (title, prefix) = if self.has_only_examples() { ("Examples", "") } else { ("Puzzles", "Example: ") };
        let examples = examples().enumerate().map(|(index, document)| {
            let name = format!("{prefix}{}", document.metadata.title.as_deref().unwrap_or_default());
            Item::new(name, summary(&document.puzzle), Action::Files(FilesAction::Example(index)))
        });
        cx.open_picker(title, handouts.chain(collected).map(Item::kept_first).chain(examples));
    }

    fn has_only_examples(&self) -> bool {
        self.collection.is_empty() && self.handouts.is_empty()
    }

    fn offer_kept(&mut self, cx: &mut Context) {
        match self.kept.len() {
            0 => cx.say("No earlier work is kept."),
            1 => self.resume(0, cx),
            _ => {
                let items = self.kept.iter().enumerate().map(|(index, kept)| {
                    let name = format!("{}: {}", kept.age, name_of(&kept.work.document()));
                    let detail = summary(&kept.work.puzzle) + if kept.work.has_handwork() { ", by hand" } else { "" };
                    Item::new(name, detail, Action::Files(FilesAction::Resume(index)))
                });
                cx.open_picker("Earlier work", items);
            }
        }
    }

    fn resume(&mut self, index: usize, cx: &mut Context) {
        if index < self.kept.len() {
            let KeptWork { path, age, work } = self.kept.remove(index);
            cx.say(format!("Resumed your work from {age}: {}.", summary(&work.puzzle)));
            cx.request(Request::Load { work, is_edited: true });
            cx.request(Request::Effect(Effect::Adopt(path)));
        }
    }

    pub(super) fn fill_footer(&self, footer: &mut Footer, workspace: &Workspace) {
        if workspace.page() == Page::Grid && workspace.base_mode() != Mode::Browsing {
            let word = if self.has_only_examples() { "examples" } else { "puzzles" };
            footer.add_as(Action::Files(FilesAction::OfferPuzzles), word);
        }
        if workspace.is_untouched() {
            footer.add([Action::Files(FilesAction::AskToOpen)]);
        }
    }

    /// How to come by a puzzle.
    pub(super) fn advice(&self) -> String {
        match self.kept.first() {
            Some(KeptWork { age, work, .. }) => {
                format!("Your work from {age} ({}) is kept. Press z to resume.", summary(&work.puzzle))
            }
            None => "Type or paste a puzzle, or press e for an example. New here? Press t.".into(),
        }
    }
}

fn ask_to_open(cx: &mut Context) {
    cx.prompt_for_file("Open", "A file or a folder. Enter alone lists this folder.", |text| {
        Action::Files(FilesAction::Open(if text.is_empty() { "." } else { text }.into()))
    });
}

/// What it replaces is set aside, even if that was only pasted.
fn take_handout(handout: Handout, cx: &mut Context) {
    match handout {
        Handout::Table(_, sheet) => cx.request(Request::Perform(Action::Tableau(TableauAction::TakeHandout(sheet)))),
        Handout::Puzzle(work) => {
            if !cx.work.is_blank() && *cx.work != work {
                cx.request(Request::Effect(Effect::SetAside(Work::clone(&cx.work))));
                cx.say("Your own puzzle is set aside: z brings it back.");
            }
            cx.load(work);
            cx.request(Request::Show(Page::Grid));
        }
    }
}

/// `remarks` are about the text around it.
fn load(document: &Document, remarks: impl IntoIterator<Item = String>, cx: &mut Context) {
    if !document.readings.is_empty() {
        return offer_readings(document, cx);
    }
    cx.load(Work::from(document));
    if cx.focus.page() == Page::Steps {
        cx.request(Request::Show(Page::Grid));
    }
    say_notes(document.notices.iter().cloned().chain(remarks), cx);
}

fn say_notes(notes: impl Iterator<Item = String>, cx: &mut Context) {
    let notes: Vec<String> = notes.take(MAX_NOTES).collect();
    if !notes.is_empty() {
        cx.say(format!("Note: {}.", notes.join("; ")));
    }
}

/// Nothing changes until the user has chosen.
fn offer_readings(document: &Document, cx: &mut Context) {
    let items = document.readings.iter().filter_map(|Reading { label, puzzles }| {
        let first = puzzles.first()?;
        let titled = |reading: &Document| Document { metadata: document.metadata.clone(), ..reading.clone() };
        let detail = if puzzles.len() > 1 { count_of(puzzles.len() as u64, "puzzle") } else { summary(&first.puzzle) };
        let item = Item::new(label, detail, Action::Files(FilesAction::Reading(puzzles.iter().map(titled).collect())));
        Some(item.showing(format::drawn(first.puzzle.clues(), first.symbols)))
    });
    cx.open_picker("This can be read in several ways. Which is meant?", items);
}

/// Its title, or else its first cells or rules.
fn name_of(document: &Document) -> String {
    document.metadata.title.clone().unwrap_or_else(|| match document.puzzle.rules() {
        variants if document.puzzle.clues().is_blank() && !variants.is_empty() => variants.names(),
        _ => document.puzzle.clues().to_line(document.symbols).chars().take(27).collect(),
    })
}
