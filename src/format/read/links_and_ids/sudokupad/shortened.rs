//! SudokuPad's shortened JSON: `{ce:[[,{v:9}]],ca:[{v:'rules: It\'s easy',unique:t}]}`.
//!
//! Keys are bare and abbreviated, texts are in single quotes, and an empty slot in a list is an empty object. Prose holds
//! commas and brackets too, so the text is read token by token.

use crate::format::read::container::json_value::Json;

const MAX_DEPTH: usize = 64;

/// A longer run of digits would lose some as a number. It is a solution.
const LONGEST_NUMBER: usize = 15;

const KEYS: [(&str, &str); 25] = [
    ("a", "arrows"),
    ("c", "color"),
    ("c1", "borderColor"),
    ("c2", "backgroundColor"),
    ("ca", "cages"),
    ("ce", "cells"),
    ("cs", "cellSize"),
    ("ct", "center"),
    ("d", "duration"),
    ("d2", "d"),
    ("fs", "fontSize"),
    ("h", "height"),
    ("hl", "headLength"),
    ("l", "lines"),
    ("o", "overlays"),
    ("r", "rounded"),
    ("re", "regions"),
    ("t", "title"),
    ("te", "text"),
    ("th", "thickness"),
    ("u", "underlays"),
    ("v", "value"),
    ("vd", "videos"),
    ("w", "width"),
    ("wp", "wayPoints"),
];

/// The value, with its keys in full. The error is a cause.
pub(super) fn parse(text: &str) -> Result<Json, String> {
    let mut parser = Parser { rest: text };
    let node = parser.value("", 0).filter(|_| parser.rest.trim().is_empty());
    let read = text[..text.len() - parser.rest.len()].chars().count();
    node.ok_or_else(|| format!("what it unpacks to is damaged near character {}", read + 1))
}

/// A method that gives `None` leaves `rest` at the fault.
struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    /// `key` is the one that the value stands under.
    fn value(&mut self, key: &str, depth: usize) -> Option<Json> {
        if depth > MAX_DEPTH {
            None
        } else if self.takes('{') {
            self.items('}', |parser| parser.entry(depth)).map(Json::Object)
        } else if self.takes('[') {
            self.items(']', |parser| parser.slot(depth)).map(Json::List)
        } else if let Some(quote) = self.opening_quote() {
            self.text(quote).map(Json::Text)
        } else {
            bare_value(self.word(), key)
        }
    }

    fn items<T>(&mut self, closing: char, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.takes(closing) {
            if !items.is_empty() && !self.takes(',') {
                return None;
            }
            items.push(item(self)?);
        }
        Some(items)
    }

    fn slot(&mut self, depth: usize) -> Option<Json> {
        let is_empty = self.rest.trim_start().starts_with([',', ']']);
        if is_empty { Some(Json::Object(Vec::new())) } else { self.value("", depth + 1) }
    }

    fn entry(&mut self, depth: usize) -> Option<(String, Json)> {
        let key = match self.opening_quote() {
            Some(quote) => self.text(quote)?,
            None => self.word().into(),
        };
        let key = KEYS.iter().find(|(short, _)| *short == key).map_or(key, |&(_, full)| full.into());
        let value = self.takes(':').then(|| self.value(&key, depth + 1))??;
        Some((key, value))
    }

    fn takes(&mut self, sign: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn opening_quote(&mut self) -> Option<char> {
        ['\'', '"'].into_iter().find(|&quote| self.takes(quote))
    }

    fn word(&mut self) -> &'a str {
        let (word, rest) = self.rest.split_at(self.rest.find([',', ':', ']', '}']).unwrap_or(self.rest.len()));
        self.rest = rest;
        word.trim()
    }

    fn character(&mut self) -> Option<char> {
        let first = self.rest.chars().next()?;
        self.rest = &self.rest[first.len_utf8()..];
        Some(first)
    }

    /// Up to the closing quote, with the escapes of JSON.
    fn text(&mut self, quote: char) -> Option<String> {
        let mut units = Vec::<u16>::new();
        loop {
            let character = match self.character()? {
                closing if closing == quote => return Some(String::from_utf16_lossy(&units)),
                '\\' => match self.character()? {
                    'u' => {
                        let (code, rest) = self.rest.split_at_checked(4)?;
                        units.push(u16::from_str_radix(code, 16).ok()?);
                        self.rest = rest;
                        continue;
                    }
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    'b' | 'f' => ' ',
                    other => other,
                },
                other => other,
            };
            units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
        }
    }
}

/// Six hex digits are a colour. If none is a letter, only the key tells a colour from a number such as 362880.
fn bare_value(word: &str, key: &str) -> Option<Json> {
    let is_digits = word.bytes().all(|byte| byte.is_ascii_digit());
    let is_hex = word.len() == 6 && word.bytes().all(|byte| byte.is_ascii_hexdigit());
    Some(match word {
        "t" | "true" => Json::Bool(true),
        "f" | "false" => Json::Bool(false),
        "null" => Json::Null,
        "#0" => Json::Text("#000000".into()),
        "#F" => Json::Text("#FFFFFF".into()),
        _ if is_hex && (!is_digits || key.to_ascii_lowercase().ends_with("color")) => Json::Text(format!("#{word}")),
        _ if is_digits && word.len() > LONGEST_NUMBER => Json::Text(word.into()),
        _ => Json::Number(word.parse().ok().filter(|number: &f64| number.is_finite())?),
    })
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::parse;

    #[test]
    fn each_abbreviation_is_written_out() {
        let text = r"{ce:[[,,],[{v:9},]],l:[],te:'It\'s [a,,b]:t,\n\u00e9\\',r:t,'x-y':f,c:000123,c1:#0,c2:12E456,v:362880,
            w:-0.5,solution:1234341221434321,d2:'M0'}";
        let full = json!({
            "cells": [[{}, {}, {}], [{"value": 9}, {}]], "lines": [], "text": "It's [a,,b]:t,\né\\", "rounded": true,
            "x-y": false, "color": "#000123", "borderColor": "#000000", "backgroundColor": "#12E456", "value": 362_880,
            "width": -0.5, "solution": "1234341221434321", "d": "M0",
        });
        assert_eq!(parse(text).unwrap().to_value(), full);
    }

    #[test]
    fn damage_is_an_error_with_its_place() {
        assert_eq!(parse("{v:'é'x}").unwrap_err(), "what it unpacks to is damaged near character 7");
        for text in ["{ce:[[,,]", "{v:'a}", "{v:x}", "{v}", "{}{}", "", &"[".repeat(100_000)] {
            assert!(parse(text).is_err());
        }
    }
}
