//! Cuts JSON or a program, in any usual language, into names, numbers, texts and signs.

use crate::format::read::table::fields::{Field, FieldKind, FieldMaker};
use crate::format::read::table::numbers::{is_forbidden, is_number};

/// What programs write for a route that cannot be used, in lower case.
const FORBIDDEN: [&str; 8] = ["m", "inf", "infinity", "none", "null", "nan", "na", "big_m"];

#[derive(Clone, Debug)]
pub(super) enum CodeToken {
    /// A name in the program, with the dots in it.
    Name(Field),
    /// A number, or a text in quotation marks.
    Scalar(Field),
    /// `<-`, `:=` and `=>` are all `=`.
    Sign(char),
    LineEnd,
}

struct Lexer<'a> {
    rest: &'a str,
    line: usize,
    /// The fields so far on this line.
    column: usize,
    maker: FieldMaker,
    tokens: Vec<CodeToken>,
}

pub(super) fn tokens(text: &str) -> Vec<CodeToken> {
    let mut lexer = Lexer { rest: text, line: 1, column: 0, maker: FieldMaker::default(), tokens: Vec::new() };
    while let Some(c) = lexer.rest.chars().next() {
        lexer.take_token(c);
    }
    lexer.tokens
}

impl<'a> Lexer<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.line += taken.matches('\n').count();
        taken
    }

    fn length_while(&self, from: usize, goes_on: impl Fn(char) -> bool) -> usize {
        self.rest[from..].find(|c| !goes_on(c)).map_or(self.rest.len(), |length| from + length)
    }

    fn field(&mut self, kind: FieldKind, text: &str) -> Field {
        self.column += 1;
        self.maker.of_kind(kind, text, self.line, self.column)
    }

    fn take_token(&mut self, c: char) {
        let follows_value =
            matches!(self.tokens.last(), Some(CodeToken::Name(_) | CodeToken::Scalar(_) | CodeToken::Sign(']' | ')')));
        let starts_number =
            |text: &str| text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit());
        let token = if let Some(length) = self.comment_length() {
            self.take(length);
            return;
        } else if c == '\n' {
            self.take(1);
            self.column = 0;
            CodeToken::LineEnd
        } else if c.is_whitespace() {
            self.take(self.length_while(0, |c| c.is_whitespace() && c != '\n'));
            // In MATLAB's `[3 -4]` the minus belongs to the number, and in `3-4` or `3 - 4` it does not.
            match self.rest.strip_prefix('-') {
                Some(rest) if starts_number(rest) => self.number(),
                _ => return,
            }
        } else if starts_number(self.rest) || c == '-' && !follows_value && starts_number(&self.rest[1..]) {
            self.number()
        } else if c.is_alphabetic() || c == '_' {
            let name = self.take(self.length_while(0, |c| c.is_alphanumeric() || "_.".contains(c)));
            let last_part = name.rsplit('.').next().unwrap_or(name).to_lowercase();
            let kind = if FORBIDDEN.contains(&last_part.as_str()) { FieldKind::Forbidden } else { FieldKind::Words };
            CodeToken::Name(self.field(kind, name))
        } else if let Some(text) = (c == '"' || c == '\'' && !follows_value).then(|| self.text(c)).flatten() {
            text
        } else if ["<-", ":=", "=>"].iter().any(|sign| self.rest.starts_with(sign)) {
            self.take(2);
            CodeToken::Sign('=')
        } else {
            self.take(c.len_utf8());
            CodeToken::Sign(c)
        };
        self.tokens.push(token);
    }

    fn comment_length(&self) -> Option<usize> {
        let ends = [("/*", "*/"), ("'''", "'''"), ("\"\"\"", "\"\"\"")];
        if let Some((start, end)) = ends.into_iter().find(|(start, _)| self.rest.starts_with(start)) {
            let inner = self.rest[start.len()..].find(end);
            return Some(inner.map_or(self.rest.len(), |inner| start.len() + inner + end.len()));
        }
        let is_in_link = matches!(self.tokens.last(), Some(CodeToken::Sign(':'))) && !self.rest.starts_with("// ");
        let starts_comment = self.rest.starts_with(['#', '%']) || self.rest.starts_with("//") && !is_in_link;
        starts_comment.then(|| self.length_while(0, |c| c != '\n'))
    }

    /// Such as `-4`, `20.`, `1_000`, `2.5f` or `1e-3`.
    fn number(&mut self) -> CodeToken {
        let goes_on = |c: char| c.is_ascii_alphanumeric() || "._".contains(c);
        let mut length = self.length_while(1, goes_on);
        if self.rest[..length].ends_with(['e', 'E']) && self.rest[length..].starts_with(['-', '+']) {
            length = self.length_while(length + 1, goes_on);
        }
        let text = self.take(length);
        let digits = text.replace('_', "");
        let digits = digits.trim_end_matches(['f', 'F', 'L', 'd']);
        CodeToken::Scalar(match digits.parse::<f64>() {
            Ok(number) if digits.contains(['e', 'E']) => self.field(FieldKind::Exact, &number.to_string()),
            Ok(_) => self.field(FieldKind::Exact, digits),
            Err(_) => self.field(FieldKind::Words, text),
        })
    }

    /// `None` if the quotation is not closed on its line.
    fn text(&mut self, quote: char) -> Option<CodeToken> {
        let mut is_escaped = false;
        let ends = |&(_, c): &(usize, char)| {
            let was_escaped = is_escaped;
            is_escaped = c == '\\' && !was_escaped;
            c == '\n' || c == quote && !was_escaped
        };
        let (end, _) = self.rest.char_indices().skip(1).take(2000).find(ends).filter(|&(_, c)| c == quote)?;
        let quoted = self.take(end + 1);
        let text = serde_json::from_str(quoted).unwrap_or_else(|_| quoted[1..end].to_owned());
        let kind = match text.trim() {
            "" => FieldKind::Empty,
            text if is_forbidden(text) => FieldKind::Forbidden,
            text if is_number(text) => FieldKind::Typed,
            _ => FieldKind::Words,
        };
        Some(CodeToken::Scalar(self.field(kind, text.trim())))
    }
}
