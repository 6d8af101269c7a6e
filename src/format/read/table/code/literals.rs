//! Finds each `name = literal` and `"key": literal` among a program's tokens.

use super::tokens::CodeToken;
use crate::format::read::table::fields::Field;

/// Calls that only make a list of their arguments, or of the one list that they are given. In lower case.
const LIST_MAKERS: [&str; 15] = [
    "c",
    "rbind",
    "list",
    "array",
    "asarray",
    "aslist",
    "of",
    "listof",
    "arrayof",
    "intarrayof",
    "doublearrayof",
    "mutablelistof",
    "matrix",
    "dict",
    "tensor",
];

const MAX_DEPTH: usize = 16;

#[derive(Clone, Debug)]
pub(super) enum Literal {
    Scalar(Field),
    List(Vec<Literal>),
    /// A key may itself be a list, such as `("A", "X")`.
    Map(Vec<(Literal, Literal)>),
}

impl Literal {
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }

    pub fn pairs(&self) -> &[(Self, Self)] {
        if let Self::Map(pairs) = self { pairs } else { &[] }
    }

    pub fn scalar(&self) -> Option<&Field> {
        if let Self::Scalar(field) = self { Some(field) } else { None }
    }

    fn get(&self, key: &str) -> Option<&Field> {
        self.pairs().iter().find(|(other, _)| other.scalar().is_some_and(|other| &*other.text == key))?.1.scalar()
    }
}

#[derive(Debug)]
pub(super) struct NamedLiteral {
    pub key: Field,
    pub value: Literal,
}

/// In the order of the text. The entries of a map follow the map, unless its key says what it is.
pub(super) fn entries(tokens: &[CodeToken]) -> Vec<NamedLiteral> {
    let mut entries = Vec::new();
    let mut parser = Parser { tokens, at: 0 };
    // JSON has its value at the start, without a name.
    let first = tokens.iter().find(|token| !matches!(token, CodeToken::LineEnd));
    let mut key = matches!(first, Some(CodeToken::Sign('[' | '{'))).then(|| Field::missing(1, 0));
    // The last name, or words in a row such as "cost matrix", that a sign could make a key.
    let mut words: Vec<Field> = Vec::new();
    while let Some(token) = tokens.get(parser.at) {
        if let Some(key) = key.take() {
            let start = parser.at;
            match parser.whole_value() {
                Some(value) => add_entry(&mut entries, key, value),
                // The arguments of some other call may have names too.
                None => parser.at = start,
            }
            continue;
        }
        match token {
            CodeToken::Name(name) => words.push(name.clone()),
            CodeToken::Scalar(name) if !name.is_number() => words.push(name.clone()),
            CodeToken::Sign('=' | ':') => key = Field::joined(&std::mem::take(&mut words)).map(last_name),
            CodeToken::LineEnd | CodeToken::Sign(';' | ',' | '(' | '{') => words.clear(),
            _ => {}
        }
        parser.at += 1;
    }
    entries
}

/// Without the type before it, unless the words together are a label.
fn last_name(words: Field) -> Field {
    let last = words.text.rsplit(' ').next().unwrap_or_default().into();
    let last = Field { text: last, ..words.clone() };
    if last.role().is_some() || words.role().is_none() { last } else { words }
}

fn add_entry(entries: &mut Vec<NamedLiteral>, key: Field, value: Literal) {
    let is_wrapper =
        key.role().is_none() || value.pairs().iter().any(|(key, _)| key.scalar().and_then(Field::role).is_some());
    let inner = value.items().first().filter(|_| key.role().is_none()).unwrap_or(&value);
    let inner = if is_wrapper { inner.pairs().to_vec() } else { Vec::new() };
    let has_parts =
        inner.iter().any(|(key, value)| key.scalar().and_then(Field::role).is_some() && value.scalar().is_none());
    if !has_parts {
        entries.push(NamedLiteral { key, value });
    }
    for (key, value) in inner {
        if let Literal::Scalar(key) = key
            && (has_parts || value.scalar().is_none())
        {
            add_entry(entries, key, value);
        }
    }
}

/// Each method returns `None` at anything that is no plain literal.
struct Parser<'a> {
    tokens: &'a [CodeToken],
    at: usize,
}

/// What stands between two brackets.
#[derive(Default)]
struct Items {
    /// Semicolons and line ends without a comma part rows, as in MATLAB.
    rows: Vec<Vec<Literal>>,
    pairs: Vec<(Literal, Literal)>,
}

impl Parser<'_> {
    fn take_sign(&mut self, signs: &str) -> Option<char> {
        match self.tokens.get(self.at) {
            Some(&CodeToken::Sign(sign)) if signs.contains(sign) => {
                self.at += 1;
                Some(sign)
            }
            _ => None,
        }
    }

    /// MATLAB's `'` and `.'`, or NumPy's `.T`.
    fn take_transpose(&mut self) -> bool {
        let length = match &self.tokens[self.at..] {
            [CodeToken::Sign('\''), ..] => 1,
            [CodeToken::Sign('.'), CodeToken::Sign('\''), ..] => 2,
            [CodeToken::Sign('.'), CodeToken::Name(name), ..] if &*name.text == "T" => 2,
            _ => 0,
        };
        self.at += length;
        length > 0
    }

    fn skip_line_ends(&mut self) -> bool {
        let count = self.tokens[self.at..].iter().take_while(|token| matches!(token, CodeToken::LineEnd)).count();
        self.at += count;
        count > 0
    }

    /// A literal with nothing done to it afterwards. Lists on the lines after it are further rows, as in YAML.
    fn whole_value(&mut self) -> Option<Literal> {
        let start = self.at;
        let mut rows = Vec::new();
        loop {
            let before = self.at;
            self.skip_line_ends();
            self.take_sign("-");
            let is_list = matches!(self.tokens.get(self.at), Some(CodeToken::Sign('[' | '{' | '(')));
            let is_on_same_line = self.at == start;
            if !(is_list || is_on_same_line) {
                self.at = before;
                break;
            }
            let value = self.value(0)?;
            let value = if self.take_transpose() { transposed(value)? } else { value };
            if matches!(self.tokens.get(self.at), Some(CodeToken::Sign('*' | '/' | '+' | '-' | '\'' | '.' | '[' | ':')))
            {
                return None;
            } else if value.items().is_empty() {
                return Some(value).filter(|_| rows.is_empty());
            }
            rows.push(value);
        }
        if rows.len() > 1 { Some(Literal::List(rows)) } else { rows.pop() }
    }

    fn value(&mut self, depth: usize) -> Option<Literal> {
        let token = self.tokens.get(self.at).filter(|_| depth < MAX_DEPTH)?;
        self.at += 1;
        match token {
            CodeToken::Scalar(field) => Some(Literal::Scalar(field.clone())),
            CodeToken::Sign(open @ ('[' | '{' | '(')) => self.items(*open, depth)?.into_literal(),
            CodeToken::Name(name) if &*name.text == "new" => {
                let is_type = |token: &&CodeToken| !matches!(token, CodeToken::Sign('{' | '(' | ';'));
                self.at += self.tokens[self.at..].iter().take(20).take_while(is_type).count();
                self.take_sign("{").and_then(|open| self.items(open, depth))?.into_literal()
            }
            CodeToken::Name(_) if self.take_sign("!").is_some() => self.value(depth + 1),
            CodeToken::Name(name) => match self.take_sign("(") {
                Some(open) => call(&name.text, self.items(open, depth)?),
                None => Some(Literal::Scalar(name.clone())),
            },
            CodeToken::Sign(_) | CodeToken::LineEnd => None,
        }
    }

    fn items(&mut self, open: char, depth: usize) -> Option<Items> {
        let close = match open {
            '[' => "]",
            '{' => "}",
            _ => ")",
        };
        let mut items = Items::default();
        let mut row = Vec::new();
        loop {
            self.skip_line_ends();
            if self.take_sign(close).is_some() {
                items.rows.extend((!row.is_empty()).then_some(row));
                return Some(items);
            }
            let item = self.value(depth + 1)?;
            if self.take_sign(":=").is_some() {
                self.skip_line_ends();
                items.pairs.push((item, self.value(depth + 1)?));
            } else {
                row.push(item);
            }
            let ends_row = self.take_sign(";").is_some() | self.skip_line_ends();
            if self.take_sign(",").is_none() && ends_row && row.last().is_some_and(|last| last.scalar().is_some()) {
                items.rows.push(std::mem::take(&mut row));
            }
        }
    }
}

impl Items {
    fn into_literal(self) -> Option<Literal> {
        match (self.rows.is_empty(), self.pairs.is_empty()) {
            (true, false) => Some(Literal::Map(self.pairs)),
            (_, true) => Some(list_of(self.rows)),
            (false, false) => None,
        }
    }
}

/// One row, or one column, is a plain list.
fn list_of(rows: Vec<Vec<Literal>>) -> Literal {
    if rows.len() == 1 || rows.iter().all(|row| row.len() == 1) {
        Literal::List(rows.into_iter().flatten().collect())
    } else {
        Literal::List(rows.into_iter().map(Literal::List).collect())
    }
}

fn call(name: &str, arguments: Items) -> Option<Literal> {
    let name = name.rsplit('.').next().unwrap_or(name).to_lowercase();
    let mut values: Vec<Literal> = arguments.rows.into_iter().flatten().collect();
    let options = Literal::Map(arguments.pairs);
    match &values[..] {
        [Literal::Scalar(infinity)] if name == "float" && infinity.is_value() => values.pop(),
        _ if !LIST_MAKERS.contains(&name.as_str()) => None,
        [] => Some(options),
        [Literal::List(cells), rest @ ..]
            if name == "matrix" && (!rest.is_empty() || options.get("nrow").or(options.get("ncol")).is_some()) =>
        {
            r_matrix(cells, rest, &options)
        }
        [Literal::List(_)] => values.pop(),
        _ if name == "matrix" => None,
        _ => Some(Literal::List(values)),
    }
}

/// A plain list stays as it is.
fn transposed(literal: Literal) -> Option<Literal> {
    let rows = literal.items();
    let width = rows.first()?.items().len();
    let column = |at: usize| Literal::List(rows.iter().map(|row| row.items()[at].clone()).collect());
    if rows.iter().any(|row| row.items().len() != width) {
        None
    } else if width == 0 {
        Some(literal)
    } else {
        Some(Literal::List((0..width).map(column).collect()))
    }
}

/// R fills a matrix by columns, unless it is told otherwise. Arguments without a name take the places that are left.
fn r_matrix(cells: &[Literal], unnamed: &[Literal], options: &Literal) -> Option<Literal> {
    let unnamed: Vec<&Field> = unnamed.iter().map(Literal::scalar).collect::<Option<_>>()?;
    let mut unnamed = unnamed.into_iter();
    let [rows, columns, by_row] = ["nrow", "ncol", "byrow"].map(|key| options.get(key).or_else(|| unnamed.next()));
    let count = |size: Option<&Field>| size.and_then(Field::as_count).filter(|&count| count > 0);
    let height = count(rows).or(count(columns).map(|width| cells.len() / width))?;
    let width = count(columns).unwrap_or(cells.len() / height.max(1));
    let is_by_row = by_row.is_some_and(|value| value.text.starts_with('T') || &*value.text == "1");
    let mut cells = cells.to_vec();
    // The sizes are checked here, so they count as used along with the last cell.
    if let Some(Literal::Scalar(last)) = cells.last_mut() {
        last.ids.end = rows.into_iter().chain(columns).map(|size| size.ids.end).fold(last.ids.end, usize::max);
    }
    let cell =
        |row: usize, column: usize| cells[if is_by_row { row * width + column } else { column * height + row }].clone();
    let row = |row| Literal::List((0..width).map(|column| cell(row, column)).collect());
    (height.checked_mul(width) == Some(cells.len())).then(|| Literal::List((0..height).map(row).collect()))
}
