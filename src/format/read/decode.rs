//! Bytes to lines: any line ending, UTF-8, UTF-16 or a legacy code page, in constant memory.

use std::io::{BufRead, BufReader, Cursor, ErrorKind, Read};

use encoding_rs::{BIG5, EUC_JP, EUC_KR, GBK, IBM866, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::ParseError;
use super::container::sheet::Sheet;
use super::container::workbook;

/// In bytes. The longest line of real use, a 30x30 in numbers, has under 3,000.
pub(crate) const LONGEST_LINE: usize = 1 << 20;

/// Enough of the start of a file to know its kind.
const HEAD: u64 = 12;

const WORKBOOKS: [&[u8]; 2] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0"];

const IMAGE: &str = "this is an image, and only text is read; type the clues into the editor";
const NOT_READ: [(&[u8], &str); 10] = [
    (b"\x89PNG", IMAGE),
    (b"\xFF\xD8\xFF", IMAGE),
    (b"GIF8", IMAGE),
    (b"RIFF", IMAGE),
    (b"II*\0", IMAGE),
    (b"MM\0*", IMAGE),
    (b"%PDF-", "this is a PDF; copy the puzzle's text and paste it, or type the clues into the editor"),
    (b"{\\rtf", "this is rich text; save it as plain text"),
    (b"\x1F\x8B", "this file is compressed; unpack it first"),
    (b"\xFF\xFE\0\0", "this text is in UTF-32; save it as UTF-8"),
];

pub(super) struct Lines<'a> {
    source: BufReader<Box<dyn Read + Send + 'a>>,
    /// The number of the line last returned, from 1.
    number: usize,
    after_carriage_return: bool,
    /// Some line was not UTF-8, so its code page had to be guessed.
    pub has_guessed: bool,
}

pub(super) enum Decoded<'a> {
    Text(Lines<'a>),
    Workbook(Vec<Sheet>),
}

fn unreadable(error: std::io::Error) -> ParseError {
    ParseError::whole(format!("cannot be read: {error}"))
}

impl<'a> Lines<'a> {
    pub fn open(mut source: impl Read + Send + 'a) -> Result<Decoded<'a>, ParseError> {
        let mut head = Vec::new();
        source.by_ref().take(HEAD).read_to_end(&mut head).map_err(unreadable)?;
        if let Some((_, cause)) = NOT_READ.iter().find(|(magic, _)| head.starts_with(magic)) {
            return Err(ParseError::whole(*cause));
        }
        if WORKBOOKS.iter().any(|magic| head.starts_with(magic)) {
            return workbook::read(Cursor::new(head).chain(source)).map(Decoded::Workbook);
        }
        // Without a byte-order mark, UTF-16 shows by the zero in each pair of bytes.
        let utf16 = match head[..] {
            [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
            [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
            _ => None,
        };
        let bytes = Cursor::new(head).chain(source);
        let source: Box<dyn Read + Send> = match utf16 {
            Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(utf16).build(bytes)),
            None => Box::new(bytes),
        };
        Ok(Decoded::Text(Self {
            source: BufReader::new(source),
            number: 0,
            after_carriage_return: false,
            has_guessed: false,
        }))
    }

    /// The next line with its number. After an error nothing more can be read.
    pub fn next_line(&mut self) -> Result<Option<(usize, String)>, ParseError> {
        let mut line = Vec::new();
        loop {
            let buffer = match self.source.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                other => other.map_err(unreadable)?,
            };
            if buffer.is_empty() && line.is_empty() {
                return Ok(None);
            }
            if std::mem::take(&mut self.after_carriage_return) && buffer.first() == Some(&b'\n') {
                self.source.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            line.extend_from_slice(&buffer[..end.unwrap_or(buffer.len())]);
            let is_whole = end.is_some() || buffer.is_empty();
            self.after_carriage_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.source.consume(used);
            if line.len() > LONGEST_LINE {
                let cause =
                    format!("the line is longer than the limit of {} MiB; reading stops here", LONGEST_LINE >> 20);
                return Err(ParseError::at(self.number + 1, cause));
            }
            if is_whole {
                self.number += 1;
                let text = String::from_utf8(line).inspect_err(|_| self.has_guessed = true);
                return Ok(Some((self.number, text.unwrap_or_else(|bad| legacy(bad.as_bytes())))));
            }
        }
    }
}

/// A line that is not UTF-8. Cells are ASCII in every code page, so a wrong guess can only garble a
/// title. Borders are the exception: they show which code page drew them.
fn legacy(bytes: &[u8]) -> String {
    let has_words = bytes.windows(2).any(|pair| pair.iter().all(u8::is_ascii_lowercase) && pair != b"xx");
    // IBM866 has its borders where every DOS code page does.
    let pages = [GBK, SHIFT_JIS, EUC_KR, EUC_JP, BIG5, IBM866].into_iter().filter(|_| !has_words);
    let is_drawn = |c: char| c.is_ascii() || matches!(c, '\u{2500}'..='\u{257F}' | '∙' | '·');
    let drawn = pages.map(|page| page.decode_without_bom_handling(bytes).0).find(|text| text.chars().all(is_drawn));
    drawn.unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0).into_owned()
}
