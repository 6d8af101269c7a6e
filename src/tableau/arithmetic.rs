//! Arithmetic as a student types it: `2*8 + 4x2`, `7-(-3)`, `2M-3`, `2,5`.
//!
//! A sum is products joined by + and -, a product is factors joined by * and /, and a factor is a number, M, a signed
//! factor or a sum in brackets. Values are fractions until the end, so that `1/3*6` is exactly 2.

use std::str::FromStr;

use super::{Cost, Decimal};

/// In characters. It also bounds the depth of brackets.
const LONGEST: usize = 200;

const NOT_A_NUMBER: &str = "is not a number";
const TOO_LARGE: &str = "is too large to work out";

type Parsed<T> = Result<T, &'static str>;

/// (`m` M + `plain`) / `denominator`, in its lowest terms.
#[derive(Clone, Copy)]
struct Fraction {
    m: i128,
    plain: i128,
    denominator: i128,
}

/// Keeps every product of two parts, and the sum of two such products, inside an `i128`.
const LARGEST_PART: u128 = 1 << 62;

fn greatest_common_divisor(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { greatest_common_divisor(b, a % b) }
}

impl Fraction {
    const M: Self = Self { m: 1, plain: 0, denominator: 1 };

    fn new(m: i128, plain: i128, denominator: i128) -> Parsed<Self> {
        if denominator == 0 {
            return Err("divides by 0");
        }
        let divisor = greatest_common_divisor(greatest_common_divisor(m, plain), denominator) * denominator.signum();
        let lowest = Self { m: m / divisor, plain: plain / divisor, denominator: denominator / divisor };
        let fits = [lowest.m, lowest.plain, lowest.denominator].iter().all(|part| part.unsigned_abs() <= LARGEST_PART);
        if fits { Ok(lowest) } else { Err(TOO_LARGE) }
    }

    fn negated(self) -> Self {
        Self { m: -self.m, plain: -self.plain, ..self }
    }

    fn plus(self, other: Self) -> Parsed<Self> {
        Self::new(
            self.m * other.denominator + other.m * self.denominator,
            self.plain * other.denominator + other.plain * self.denominator,
            self.denominator * other.denominator,
        )
    }

    fn times(self, other: Self) -> Parsed<Self> {
        if self.m != 0 && other.m != 0 {
            return Err("multiplies M by M");
        }
        let m = self.m * other.plain + other.m * self.plain;
        Self::new(m, self.plain * other.plain, self.denominator * other.denominator)
    }

    fn over(self, other: Self) -> Parsed<Self> {
        if other.m != 0 {
            return Err("divides by M");
        }
        self.times(Self::new(0, other.denominator, other.plain)?)
    }
}

/// What is left to read.
struct Parser<'a>(&'a str);

impl Parser<'_> {
    fn is_at(&self, symbols: &[char]) -> bool {
        self.0.trim_start_matches(' ').starts_with(symbols)
    }

    fn take(&mut self, symbols: &[char]) -> bool {
        self.0.trim_start_matches(' ').strip_prefix(symbols).map(|rest| self.0 = rest).is_some()
    }

    fn sum(&mut self) -> Parsed<Fraction> {
        let mut value = self.product()?;
        // The sign is read with the next factor.
        while self.is_at(&['+', '-', '−']) {
            value = value.plus(self.product()?)?;
        }
        Ok(value)
    }

    fn product(&mut self) -> Parsed<Fraction> {
        let mut value = self.factor()?;
        loop {
            if self.take(&['*', 'x', 'X', '×', '·']) || self.is_at(&['(', 'M', 'm']) {
                value = value.times(self.factor()?)?;
            } else if self.take(&['/', '÷']) {
                value = value.over(self.factor()?)?;
            } else {
                return Ok(value);
            }
        }
    }

    fn factor(&mut self) -> Parsed<Fraction> {
        if self.take(&['+']) {
            self.factor()
        } else if self.take(&['-', '−']) {
            self.factor().map(Fraction::negated)
        } else if self.take(&['M', 'm']) {
            Ok(Fraction::M)
        } else if self.take(&['(']) {
            let value = self.sum()?;
            if self.take(&[')']) { Ok(value) } else { Err("has a bracket that is not closed") }
        } else {
            self.number()
        }
    }

    fn number(&mut self) -> Parsed<Fraction> {
        let text = self.0.trim_start_matches(' ');
        let end = text.find(|c| !matches!(c, '0'..='9' | '.' | ',')).unwrap_or(text.len());
        let number: Decimal = text[..end].replace(',', ".").parse()?;
        self.0 = &text[end..];
        Fraction::new(0, number.units(), Decimal::ONE.units())
    }
}

impl FromStr for Cost {
    type Err = &'static str;

    fn from_str(text: &str) -> Parsed<Self> {
        if text.chars().count() > LONGEST {
            return Err("is too long");
        }
        let mut parser = Parser(text.trim_end_matches(' '));
        let Fraction { m, plain, denominator } = parser.sum()?;
        if !parser.0.is_empty() {
            return Err(NOT_A_NUMBER);
        }
        Ok(Self { m: Decimal::ratio(m, denominator)?, plain: Decimal::ratio(plain, denominator)? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn worked_out(text: &str) -> String {
        text.parse::<Cost>().map_or_else(String::from, |cost| cost.to_string())
    }

    #[test]
    fn arithmetic_is_exact_and_follows_the_usual_order() {
        let cases = [
            ("2*8+4*2", "24"),
            (" 2 x 8 + 4×2 ", "24"),
            ("7-(-3)-2", "8"),
            ("7--3", "10"),
            ("1-2*3", "-5"),
            ("8/2/2", "2"),
            ("1/3*6", "2"),
            ("2(3+4)", "14"),
            ("0,1+0.2", "0.3"),
            ("10(M-3)/4+1", "2.5M-6.5"),
            ("M-M", "0"),
        ];
        assert_eq!(cases.map(|(text, _)| worked_out(text)), cases.map(|(_, value)| value));
    }

    #[test]
    fn what_cannot_be_worked_out_gets_its_cause() {
        let cases = [
            ("1/0", "divides by 0"),
            ("1/M", "divides by M"),
            ("MM", "multiplies M by M"),
            ("(1+2", "has a bracket that is not closed"),
            ("1+2)", NOT_A_NUMBER),
            ("1 2", NOT_A_NUMBER),
            ("1\n-2", NOT_A_NUMBER),
            ("999999999*999999999*999999999", TOO_LARGE),
        ];
        assert_eq!(cases.map(|(text, _)| worked_out(text)), cases.map(|(_, cause)| cause));
        assert!(worked_out("1/3").contains("9 digits"));
        assert_eq!(worked_out(&"(".repeat(100_000)), "is too long");
    }

    #[test]
    fn whatever_is_accepted_reads_back_from_its_printed_form() {
        let pieces = ["999999999", "0.000000007", "3", "0", "M", "+", "-", "×", "/", "(", ")", ",", " "];
        let mut random = fastrand::Rng::with_seed(1);
        let mut accepted = 0;
        for _ in 0..20_000 {
            let text: String = (0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            if let Ok(cost) = text.parse::<Cost>() {
                assert_eq!(cost.to_string().parse(), Ok(cost), "{text}");
                accepted += 1;
            }
        }
        assert!(accepted > 500);
    }
}
