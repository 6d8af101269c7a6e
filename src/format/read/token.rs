//! The text of one cell, and what it says before the grid's symbols are known.

/// The position of X in the alphabet, from 0: a blank, unless the letters go that far.
pub(super) const X: usize = 23;

/// What programs write for a missing value.
const NOTHING: [&str; 6] = ["na", "nan", "null", "none", "nil", "missing"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Blank,
    Number(usize),
    /// From 0 for A.
    Letter(usize),
    /// One character that is neither, such as `?`. It may be a blank that we do not know.
    OtherSign,
    /// Anything longer: a word, or a list of candidates.
    Word,
}

impl TokenKind {
    /// Whether it is a blank under the usual symbols.
    pub fn looks_blank(self) -> bool {
        matches!(self, Self::Blank | Self::Number(0) | Self::Letter(X))
    }

    /// Whether some choice of symbols for a grid of this size has it.
    pub fn could_fit(self, size: usize) -> bool {
        match self {
            Self::Number(value) => value <= size,
            Self::Letter(index) => index < size || index == X,
            Self::Blank => true,
            Self::OtherSign | Self::Word => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token {
    pub kind: TokenKind,
    /// As much of the text as a message shows, held inline because a stream has millions of these.
    bytes: [u8; 14],
    length: u8,
}

impl Token {
    pub const EMPTY: Self = Self { kind: TokenKind::Blank, bytes: [0; 14], length: 0 };

    pub fn new(text: &str) -> Self {
        let kind = match text.as_bytes() {
            [] | b"-1" | [b'.' | b'_' | b'-' | b'*'] | b".." | b"__" | b"--" | b"**" => TokenKind::Blank,
            [digit @ b'0'..=b'9'] => TokenKind::Number(usize::from(digit - b'0')),
            [letter] if letter.is_ascii_alphabetic() => {
                TokenKind::Letter(usize::from(letter.to_ascii_uppercase() - b'A'))
            }
            [b'0'..=b'9', b'0'..=b'9'] => text.parse().map_or(TokenKind::Word, TokenKind::Number),
            _ if text.chars().nth(1).is_none() => TokenKind::OtherSign,
            _ if NOTHING.iter().any(|word| word.eq_ignore_ascii_case(text)) => TokenKind::Blank,
            _ => match whole_number(text) {
                Some(number) => return Self::new(&number.to_string()),
                None => TokenKind::Word,
            },
        };
        let mut bytes = [0; 14];
        let length = (0..=text.len().min(bytes.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        bytes[..length].copy_from_slice(&text.as_bytes()[..length]);
        Self { kind, bytes, length: length as u8 }
    }

    /// A token for each character.
    pub fn each(word: &str) -> impl Iterator<Item = Self> {
        word.char_indices().map(|(at, c)| Self::new(&word[at..at + c.len_utf8()]))
    }

    pub fn text(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// The digits that it lists as a cell's candidates: rising, after the `u` that .sdx puts on an entry.
    pub fn candidates(&self) -> Option<&str> {
        let digits = self.text().strip_prefix(['u', 'U']).unwrap_or(self.text());
        let are_digits = !digits.is_empty() && digits.bytes().all(|digit| (b'1'..=b'9').contains(&digit));
        (are_digits && digits.as_bytes().is_sorted_by(|a, b| a < b)).then_some(digits)
    }
}

/// A cell that a program has printed as a float: `7.`, `7.0`, `7,00` or `7.000e+00`.
fn whole_number(text: &str) -> Option<i8> {
    let (whole, rest) =
        text.split_once(['.', ',']).or_else(|| Some(text.split_at(text.find("E+").or(text.find("e+"))?)))?;
    let is_float =
        (1..=2).contains(&whole.len()) && (rest.bytes().all(|digit| digit == b'0') || rest.contains(['e', 'E']));
    let number = format!("{whole}.{rest}").parse::<f64>().ok().filter(|_| is_float)?;
    (number.fract() == 0.0 && (-1.0..100.0).contains(&number)).then_some(number as i8)
}

/// The one symbol that must be these cells' blank, if they are values of this size and have no blank that we know.
pub(super) fn unusual_blank(tokens: &[Token], size: usize) -> Option<Token> {
    let has_digits = tokens.iter().any(|token| matches!(token.kind, TokenKind::Number(1..)));
    let is_strange = |token: &&Token| match token.kind {
        TokenKind::Letter(_) => has_digits && (size <= 9 || !token.kind.could_fit(size)),
        kind => kind == TokenKind::OtherSign,
    };
    let mut others = tokens.iter().filter(is_strange);
    let first = others.next().filter(|first| others.all(|other| other == *first))?;
    (!tokens.iter().any(|token| token.kind.looks_blank())).then_some(*first)
}

/// Whether these could all be cells of a grid of this size.
pub(super) fn fit(tokens: &[Token], size: usize) -> bool {
    let blank = unusual_blank(tokens, size);
    let values = || tokens.iter().filter(|token| !token.kind.looks_blank() && Some(**token) != blank);
    let is_mixed = values().any(|it| matches!(it.kind, TokenKind::Letter(_)))
        && values().any(|it| matches!(it.kind, TokenKind::Number(_)));
    values().all(|token| token.kind.could_fit(size) || size <= 9 && token.length > 1 && token.candidates().is_some())
        && !(is_mixed && size <= 9)
}

/// Whether these count 1, 2, 3 or 0, 1, 2 or A, B, C, as labels do.
pub(super) fn is_sequence(tokens: &[Token]) -> bool {
    let ways: [fn(usize) -> TokenKind; 4] = [
        TokenKind::Number,
        |at| TokenKind::Number(at + 1),
        TokenKind::Letter,
        // Rows lettered A to J often leave out I.
        |at| TokenKind::Letter(at + usize::from(at >= 8)),
    ];
    tokens.len() >= 4 && ways.iter().any(|way| tokens.iter().enumerate().all(|(at, token)| token.kind == way(at)))
}

/// Whether these are a few letters and nothing else, which a row with a slip never is.
pub(super) fn is_word(tokens: &[Token]) -> bool {
    tokens.len() <= 12
        && tokens.iter().all(|token| matches!(token.kind, TokenKind::Letter(_)))
        && tokens.iter().any(|token| !token.kind.looks_blank())
}
