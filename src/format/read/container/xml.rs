//! XML and HTML, each through a parser of its own, as a stream of tags and text.

use std::collections::VecDeque;
use std::io::{self, BufReader, Read};
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use html5gum::{DefaultEmitter, IoReader, Token, Tokenizer};
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::Piece;
use super::elements::{Elements, Tag};
use super::text::Text;
use crate::format::read::ParseError;
use crate::format::read::decode::LONGEST_LINE;

const XML_STARTS: [&str; 7] = ["<?xml", "<!doctype", "<svg", "<opensudoku", "<sudoku", "<puzzle", "<ksudoku"];
const HTML_STARTS: [&str; 18] = [
    "<!doctype html",
    "<html",
    "<head",
    "<meta",
    "<body",
    "<div",
    "<table",
    "<tbody",
    "<google-sheets",
    "<!--",
    "<h1",
    "<h2",
    "<h3",
    "<form",
    "<section",
    "<main",
    "<article",
    "<center",
];

/// XHTML starts as XML, and shows itself within this many lines.
const PROLOGUE: usize = 4;

fn starts_with_any(line: &str, starts: &[&str]) -> bool {
    let line = line.trim_start();
    let starts_with = |start: &&str| line.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start));
    line.starts_with('<') && starts.iter().any(starts_with)
}

pub(in crate::format::read) fn starts(line: &str) -> bool {
    starts_with_any(line, &XML_STARTS) || starts_with_any(line, &HTML_STARTS)
}

/// What `&name;` stands for. One that XML does not know stays as it is.
pub(super) fn entity_text(name: &BytesRef) -> String {
    let known = quick_xml::escape::resolve_xml_entity(name).map(String::from);
    let numbered = name.resolve_char_ref().ok().flatten().map(String::from);
    known.or(numbered).unwrap_or_else(|| if &**name == "nbsp" { " ".into() } else { format!("&{};", &**name) })
}

pub(super) fn attribute_value(attribute: &Attribute) -> String {
    quick_xml::escape::unescape(&attribute.value).map_or_else(|_| attribute.value.to_string(), String::from)
}

/// The decoded text again as bytes, a line at a time.
struct DecodedBytes<'a> {
    text: Text<'a>,
    rest: VecDeque<u8>,
    progress: Arc<ParserPosition>,
}

/// How far the parser, which owns the source, has read.
#[derive(Default)]
struct ParserPosition {
    line: AtomicUsize,
    /// In bytes, since the parser last found the end of anything.
    unparsed: AtomicUsize,
}

impl Read for DecodedBytes<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() {
            let Some((number, line)) = self.text.line() else {
                return self.text.error().map_or(Ok(0), |error| Err(io::Error::other(error.cause)));
            };
            self.progress.line.store(number, Relaxed);
            if self.progress.unparsed.fetch_add(line.len() + 1, Relaxed) > LONGEST_LINE {
                return Err(io::Error::other(format!("one element is over the limit of {} MiB", LONGEST_LINE >> 20)));
            }
            self.rest = (line + "\n").into_bytes().into();
        }
        self.rest.read(buffer)
    }
}

enum Parser<'a> {
    Xml(Box<quick_xml::Reader<BufReader<DecodedBytes<'a>>>>),
    Html(Box<Tokenizer<IoReader<DecodedBytes<'a>>>>),
}

pub(in crate::format::read) struct Markup<'a> {
    parser: Parser<'a>,
    progress: Arc<ParserPosition>,
    elements: Elements,
}

impl<'a> Markup<'a> {
    pub(super) fn new(mut text: Text<'a>) -> Self {
        let prologue: Vec<_> = std::iter::from_fn(|| text.line()).take(PROLOGUE).collect();
        let is_html = prologue.first().is_some_and(|(_, line)| starts_with_any(line, &HTML_STARTS))
            || prologue.iter().any(|(_, line)| line.contains("<html"));
        text.put_back(prologue);
        let progress = Arc::new(ParserPosition::default());
        let source = DecodedBytes { text, rest: VecDeque::new(), progress: progress.clone() };
        let parser = if is_html {
            let mut emitter = DefaultEmitter::default();
            // So that a script is text, whatever signs are in it.
            emitter.naively_switch_states(true);
            Parser::Html(Tokenizer::new_with_emitter(IoReader::new(source), emitter).into())
        } else {
            let mut parser = quick_xml::Reader::from_reader(BufReader::new(source));
            let config = parser.config_mut();
            config.check_end_names = false;
            config.allow_unmatched_ends = true;
            config.allow_dangling_amp = true;
            config.expand_empty_elements = true;
            Parser::Xml(parser.into())
        };
        Self { parser, progress, elements: Elements::default() }
    }

    pub(super) fn next(&mut self) -> Result<Option<Piece>, ParseError> {
        while self.elements.ready.is_empty() {
            let tag = match &mut self.parser {
                Parser::Xml(parser) => next_in_xml(parser),
                Parser::Html(parser) => next_in_html(parser),
            };
            let line = self.progress.line.load(Relaxed);
            match tag.map_err(|cause| ParseError::at(line, cause))? {
                Some(tag) => self.elements.take(line, tag)?,
                None => {
                    self.elements.finish();
                    break;
                }
            }
            self.progress.unparsed.store(self.elements.text_length(), Relaxed);
        }
        Ok(self.elements.ready.pop_front())
    }
}

fn next_in_xml(parser: &mut quick_xml::Reader<BufReader<DecodedBytes>>) -> Result<Option<Tag>, String> {
    let mut buffer = Vec::new();
    let event = parser.read_event_into(&mut buffer);
    Ok(Some(match event.map_err(|error| format!("the XML is broken, and reading stops here: {error}"))? {
        Event::Eof => return Ok(None),
        Event::Start(start) => xml_tag(&start),
        Event::End(end) => Tag::Close(end.local_name().as_ref().to_ascii_lowercase()),
        Event::Text(text) => Tag::Text(text.to_string()),
        Event::CData(text) => Tag::Text(text.to_string()),
        Event::GeneralRef(name) => Tag::Text(entity_text(&name)),
        _ => Tag::Text(String::new()),
    }))
}

fn xml_tag(start: &BytesStart) -> Tag {
    let pair = |it: Attribute| (it.key.local_name().as_ref().to_ascii_lowercase(), attribute_value(&it));
    let attributes = start.html_attributes().flatten().map(pair).collect();
    Tag::Open { name: start.local_name().as_ref().to_ascii_lowercase(), attributes, is_closed: false }
}

fn next_in_html(parser: &mut Tokenizer<IoReader<DecodedBytes>>) -> Result<Option<Tag>, String> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let token = parser.next().transpose().map_err(|error| format!("reading stops here: {error}"))?;
    Ok(token.map(|token| match token {
        Token::StartTag(tag) => {
            let attributes = tag.attributes.iter().map(|(key, value)| (text(key), text(value))).collect();
            Tag::Open { name: text(&tag.name), attributes, is_closed: tag.self_closing }
        }
        Token::EndTag(tag) => Tag::Close(text(&tag.name)),
        Token::String(string) => Tag::Text(text(&string)),
        // Comments, the doctype and the like, which a browser does not show either.
        _ => Tag::Text(String::new()),
    }))
}
