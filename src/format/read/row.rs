//! One line as a row of a grid: drawn, typed, or saved from a spreadsheet.

use super::cells::{Mark, is_candidates};
use super::sheet::{fields, is_sheet_error, table_fields, tidy};

/// A longer line is not looked at as a row. A whole 30x30 in numbers fits.
const LONGEST_ROW: usize = 8192;

/// What can stand between boxes.
const BARS: [char; 5] = ['|', '!', ':', '/', '+'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// Fields between commas, semicolons or tabs.
    Sheet,
    /// A word for each cell.
    Spaced,
    /// A character for each cell.
    Packed,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub line: usize,
    pub text: String,
    pub cells: Vec<String>,
    pub style: Style,
    /// How many cells stand between two bars, if all groups are alike.
    pub box_width: Option<usize>,
    /// Some of it is no cell: it is either a row with a slip, or a title with many digits.
    pub is_doubtful: bool,
    /// An empty line comes before it.
    pub follows_gap: bool,
}

impl Row {
    /// `None` if the line is prose.
    pub fn parse(line: usize, text: &str) -> Option<Self> {
        if text.len() > LONGEST_ROW {
            return None;
        }
        let is_comment =
            |&at: &usize| text[at..].starts_with("//") || (text[at..].starts_with('#') && !is_sheet_error(&text[at..]));
        let text = &text[..text.char_indices().map(|(at, _)| at).find(is_comment).unwrap_or(text.len())];
        let text = without_prefix(text);
        let (cells, style, box_width) = match fields(text).or_else(|| table_fields(text)) {
            Some(fields) => {
                let mut filled = fields.iter().filter(|field| !field.is_empty());
                match (filled.next(), filled.next()) {
                    (Some(only), None) if only.chars().count() > 2 => return Self::words_of(line, only),
                    // Each field holds a whole box or row: "530,070,000".
                    _ if fields.iter().all(|field| field.len() > 2 && !is_candidates(field)) => {
                        return Self::words_of(line, &fields.join("|"));
                    }
                    _ => (fields, Style::Sheet, None),
                }
            }
            None => return Self::words_of(line, text),
        };
        Self::judged(line, text, cells, style, box_width)
    }

    fn words_of(line: usize, text: &str) -> Option<Self> {
        let is_space = |c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '`');
        let groups = text.split(BARS).map(|group| group.split(is_space).filter(|word| !word.is_empty()).collect());
        let groups: Vec<Vec<&str>> = groups.filter(|words: &Vec<&str>| !words.is_empty()).collect();
        let words = groups.concat();
        let are_boxes = words.iter().all(|word| word.len() == words[0].len() && word.len() > 1) && words.len() <= 5;
        let is_cell = |word: &&&str| Mark::of(word) != Mark::Other || (words.len() <= 9 && is_candidates(word));
        let is_spaced = words.len() >= 2
            && !are_boxes
            && words.iter().filter(is_cell).count() * 4 > words.len() * 3
            && (words.len() >= 4 || words.iter().all(|word| word.len() == 1 || *word == "-1"));
        let cells_of = |words: &[&str]| -> Vec<String> {
            match is_spaced {
                true => words.iter().map(|word| word.to_string()).collect(),
                false => words.iter().flat_map(|word| word.chars()).map(String::from).collect(),
            }
        };
        let widths: Vec<usize> = groups.iter().map(|words| cells_of(words).len()).collect();
        let box_width = widths.first().copied().filter(|first| widths.len() > 1 && widths.iter().all(|w| w == first));
        Self::judged(line, text, cells_of(&words), if is_spaced { Style::Spaced } else { Style::Packed }, box_width)
    }

    fn judged(line: usize, text: &str, cells: Vec<String>, style: Style, box_width: Option<usize>) -> Option<Self> {
        let size = if cells.len() > 30 { cells.len().isqrt() + 1 } else { cells.len() };
        let is_sound = |cell: &&String| match Mark::of(cell) {
            Mark::Number(_) => true,
            Mark::Other => is_candidates(cell),
            mark => mark.could_fit(size),
        };
        let is_plain = |cell: &&String| !matches!(Mark::of(cell), Mark::Letter(_) | Mark::Other);
        let unsound = cells.len() - cells.iter().filter(is_sound).count();
        let plain = cells.iter().filter(is_plain).count();
        // Many words use only early letters, so a row of letters alone must not read like words.
        let reads_like_words = style == Style::Packed && cells.iter().all(|cell| !Mark::of(cell).looks_blank()) && {
            let has = |test: fn(&char) -> bool| text.chars().any(|c| test(&c));
            let mut lengths = text.split(BARS).flat_map(str::split_whitespace).map(str::len);
            let first = lengths.next();
            (has(char::is_ascii_lowercase) && has(char::is_ascii_uppercase))
                || (has(char::is_ascii_alphabetic) && lengths.any(|length| Some(length) != first))
        };
        let has_content = cells.iter().filter(is_sound).any(|cell| !cell.is_empty());
        // One strange character throughout is a blank that we do not know, which deserves an error.
        let mut strange = cells.iter().filter(|cell| !is_sound(cell));
        let has_strange_blank =
            strange.next().is_some_and(|first| first.len() <= 3 && strange.all(|other| other == first));
        let is_row = match unsound {
            0 => !reads_like_words,
            1 if cells.len() >= 12 && !reads_like_words && has_content => true,
            3.. if has_strange_blank && cells.len() >= 6 && style != Style::Sheet => true,
            _ => cells.len() >= 4 && plain * 3 >= cells.len() * 2 && has_content,
        };
        is_row.then(|| Self {
            line,
            text: text.into(),
            cells,
            style,
            box_width,
            is_doubtful: unsound > 0,
            follows_gap: false,
        })
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str)
    }

    /// The filler of a row that may be no row at all: an empty sheet row can be a spacer, and a run
    /// of dashes a border.
    pub fn filler(&self) -> Option<&str> {
        let first = self.cells.first().map_or("", String::as_str);
        (matches!(first, "" | "-" | "_" | "*" | "--") && self.texts().all(|cell| cell == first)).then_some(first)
    }

    /// The size of the small puzzle that this one line could be.
    pub fn as_small_puzzle(&self) -> Option<usize> {
        let size = self.width().isqrt();
        (size * size == self.width() && self.texts().all(|cell| Mark::of(cell).could_fit(size))).then_some(size)
    }
}

/// The text without the `>` of a quotation or a leading `Row 3:`.
fn without_prefix(text: &str) -> &str {
    let text = if text.trim_start().starts_with('>') { text.trim_start_matches(['>', ' ']) } else { text };
    let is_label = |label: &str| label.trim_start().starts_with(['r', 'R']) && tidy(label).parse::<u8>().is_ok();
    text.split_once(':').filter(|(label, _)| is_label(label)).map_or(text, |(_, rest)| rest)
}
