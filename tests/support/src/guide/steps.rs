//! Reads a guide's Markdown as the steps that its reader takes.

use std::ops::{Range, RangeInclusive};

use regex_lite::{Captures, Regex};

const STEP: &str = r"(?x)
    <kbd>(?<keys>.+?)</kbd>
  | (?:<!--\x20(?<label>(?:screen|file|type)[^\n]*?)\x20-->\n)? ```(?<language>\w*)\n (?<block>(?s:.*?)) ```
  | <!--\x20(?<directive>\w+):\x20(?<value>.+?)\x20-->";

const SCREEN_LABEL: &str = r"^screen(?:, rows (\d+)-(\d+))?(?:, columns (\d+)-(\d+))?: (.+)$";

const NAMED_KEYS: [(&str, &str); 9] = [
    ("Enter", "\r"),
    ("Tab", "\t"),
    ("Shift-Tab", "\x1b[Z"),
    ("Esc", "\x1b"),
    ("Delete", "\x1b[3~"),
    ("Up", "\x1b[A"),
    ("Down", "\x1b[B"),
    ("Right", "\x1b[C"),
    ("Left", "\x1b[D"),
];

pub enum Step<'a> {
    /// The bytes that a terminal sends.
    Keys(String),
    Wait(&'a str),
    SwitchTerminal(&'a str),
    File {
        name: &'a str,
        text: &'a str,
    },
    Start(&'a str),
    Transcript(Block<'a>),
    Screen {
        sign: &'a str,
        part: Part,
        block: Block<'a>,
    },
}

/// What stands between two fences, and where that is in the guide.
pub struct Block<'a> {
    pub text: &'a str,
    pub place: Range<usize>,
}

/// The rows and columns of a screen that a guide shows, counted from 1.
pub struct Part {
    rows: RangeInclusive<usize>,
    columns: RangeInclusive<usize>,
}

impl Part {
    pub const WHOLE: Self = Self { rows: 1..=usize::MAX, columns: 1..=usize::MAX };

    /// Without the spaces at the ends of lines, and with one empty line for several.
    pub fn of(&self, screen: &str) -> String {
        let crop = |line: &str| {
            let kept = line.chars().zip(1..).filter(|(_, column)| self.columns.contains(column));
            kept.map(|(symbol, _)| symbol).collect::<String>().trim_end().to_owned()
        };
        let rows = screen.lines().zip(1..).filter(|(_, row)| self.rows.contains(row));
        let mut lines: Vec<String> = rows.map(|(line, _)| crop(line)).collect();
        lines.dedup_by(|next, kept| next.is_empty() && kept.is_empty());
        lines.join("\n").trim_matches('\n').lines().map(|line| format!("{line}\n")).collect()
    }
}

pub fn read(markdown: &str) -> Vec<Step<'_>> {
    Regex::new(STEP).unwrap().captures_iter(markdown).map(|found| step(&found)).collect()
}

fn step<'a>(found: &Captures<'a>) -> Step<'a> {
    let group = |name| found.name(name).map_or("", |it| it.as_str());
    if let Some(block) = found.name("block") {
        return block_step(group("label"), group("language"), Block { text: block.as_str(), place: block.range() });
    }
    match group("directive") {
        "" => Step::Keys(bytes_of(group("keys"))),
        "wait" => Step::Wait(group("value")),
        "terminal" => Step::SwitchTerminal(group("value")),
        _ => panic!("{} is no step", &found[0]),
    }
}

fn block_step<'a>(label: &'a str, language: &str, block: Block<'a>) -> Step<'a> {
    if let Some(name) = label.strip_prefix("file: ") {
        return Step::File { name, text: block.text };
    }
    if let Some(found) = Regex::new(SCREEN_LABEL).unwrap().captures(label) {
        let number = |group, default| found.get(group).map_or(default, |it| it.as_str().parse().unwrap());
        let part = Part { rows: number(1, 1)..=number(2, usize::MAX), columns: number(3, 1)..=number(4, usize::MAX) };
        return Step::Screen { sign: found.get(5).unwrap().as_str(), part, block };
    }
    match (label, language) {
        ("type", _) => Step::Keys(block.text.replace('\n', "")),
        ("", "sh") => Step::Start(block.text.trim_end()),
        ("", "console") => Step::Transcript(block),
        _ => panic!("nothing checks this block:\n{}", block.text),
    }
}

fn bytes_of(keys: &str) -> String {
    if let Some([letter]) = keys.strip_prefix("Ctrl-").map(str::as_bytes) {
        return char::from(letter & 0x1f).into();
    }
    NAMED_KEYS.iter().find(|(name, _)| *name == keys).map_or(keys, |(_, bytes)| bytes).replace("&amp;", "&")
}
