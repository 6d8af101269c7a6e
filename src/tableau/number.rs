//! Exact numbers: decimals, and costs with a multiple of M in them.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Neg, Sub};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A table's numbers have at most this many digits on each side of the point. A plan's total is a sum of
/// their products, so twice as many decimals hold it exactly.
const DIGITS: usize = 9;
/// A `Decimal` counts in units of one over the square of this.
const HALF_SCALE: i128 = 10i128.pow(DIGITS as u32);

const PAST_THE_LIMIT: &str = "is past the limit of 9 digits on each side of the decimal point";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Decimal(i128);

impl Decimal {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self::whole(1);

    pub const fn whole(number: i32) -> Self {
        Self(number as i128 * HALF_SCALE * HALF_SCALE)
    }

    /// The quotient, if it is exactly a number that a table could hold. The denominator is positive.
    pub(super) fn ratio(numerator: i128, denominator: i128) -> Result<Self, &'static str> {
        let scaled = numerator.checked_mul(HALF_SCALE).ok_or(PAST_THE_LIMIT)?;
        let fits = scaled % denominator == 0 && (numerator / denominator).abs() < HALF_SCALE;
        if fits { Ok(Self(scaled / denominator * HALF_SCALE)) } else { Err(PAST_THE_LIMIT) }
    }

    /// How many of the smallest decimal it is.
    pub(super) fn units(self) -> i128 {
        self.0
    }

    /// Exact for a cost and an amount, neither of which is itself a product.
    fn times(self, other: Self) -> Self {
        Self(self.0 / HALF_SCALE * (other.0 / HALF_SCALE))
    }

    /// `power` is from -9 to 9.
    pub(super) fn power_of_ten(power: i32) -> Self {
        Self(10_i128.pow((2 * DIGITS as i32 + power) as u32))
    }

    /// How many of `unit` make it, if that is a whole number.
    pub(super) fn count_of(self, unit: Self) -> Option<i64> {
        (self.0 % unit.0 == 0).then(|| (self.0 / unit.0).try_into().ok())?
    }

    pub(super) fn repeated(self, count: i64) -> Self {
        Self(self.0 * i128::from(count))
    }

    /// Whether a table can hold it.
    pub(super) fn is_within_limits(self) -> bool {
        self.max(-self) < Self::power_of_ten(DIGITS as i32)
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / (HALF_SCALE * HALF_SCALE) as f64
    }
}

/// Digits with a point and a sign, and nothing else.
impl FromStr for Decimal {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if whole.len() + decimals.len() == 0 || !whole.bytes().chain(decimals.bytes()).all(|byte| byte.is_ascii_digit())
        {
            return Err("is not a number");
        }
        let whole = whole.trim_start_matches('0');
        let decimals = decimals.trim_end_matches('0');
        if whole.len() > DIGITS || decimals.len() > DIGITS {
            return Err(PAST_THE_LIMIT);
        }
        let size = format!("{whole}{decimals:0<DIGITS$}").parse::<i128>().map_err(|_| "is not a number")? * HALF_SCALE;
        Ok(Self(if text.starts_with('-') { -size } else { size }))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        let size = self.0.abs();
        let text =
            format!("{sign}{}.{:02$}", size / (HALF_SCALE * HALF_SCALE), size % (HALF_SCALE * HALF_SCALE), 2 * DIGITS);
        f.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// A forbidden route costs M, which is more than any number: costs compare by `m` first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Cost {
    pub m: Decimal,
    pub plain: Decimal,
}

impl Cost {
    pub const ZERO: Self = Self::plain(Decimal::ZERO);
    pub const M: Self = Self { m: Decimal::ONE, plain: Decimal::ZERO };

    pub const fn plain(plain: Decimal) -> Self {
        Self { m: Decimal::ZERO, plain }
    }

    /// Its value if M were this number.
    pub(super) fn with_m_as(self, number: Decimal) -> Decimal {
        self.plain + self.m.times(number)
    }

    pub fn times(self, amount: Decimal) -> Self {
        Self { m: self.m.times(amount), plain: self.plain.times(amount) }
    }
}

/// `7`, `M`, `M-5`, `3-M`, `2470+10M`.
impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.m.max(-self.m);
        let ms = format!("{}M", if size == Decimal::ONE { String::new() } else { size.to_string() });
        f.pad(&match (self.plain == Decimal::ZERO, self.m.0.signum()) {
            (_, 0) => self.plain.to_string(),
            (true, 1) => ms,
            (true, _) => format!("-{ms}"),
            (false, 1) if self.plain < Decimal::ZERO => format!("{ms}{}", self.plain),
            (false, sign) => format!("{}{}{ms}", self.plain, if sign > 0 { '+' } else { '-' }),
        })
    }
}

macro_rules! arithmetic {
    ($name:ident: $($field:tt),*) => {
        impl Add for $name {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self { $($field: self.$field + other.$field),* }
            }
        }

        impl Neg for $name {
            type Output = Self;
            fn neg(self) -> Self {
                Self { $($field: -self.$field),* }
            }
        }

        impl Sub for $name {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                self + -other
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(Self::ZERO, Add::add)
            }
        }
    };
}

arithmetic!(Decimal: 0);
arithmetic!(Cost: m, plain);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_exact_up_to_their_limits() {
        let cost = |text: &str| text.parse::<Cost>().unwrap();
        assert_eq!(cost("0.1") + cost("0,2"), cost(".30"));
        assert_eq!(cost("0.000000001").times(cost("0.000000003").plain).to_string(), "0.000000000000000003");
        let most = cost("999999999.999999999");
        assert_eq!(
            (0..100).map(|_| most.times(most.plain)).sum::<Cost>().to_string(),
            "99999999999999999800.0000000000000001"
        );
        assert!(
            ["", ".", "1e3", "1-", "1.2.3", "1000000000", "0.0000000001"]
                .iter()
                .all(|text| text.parse::<Cost>().is_err())
        );
    }

    #[test]
    fn costs_with_m_print_as_they_are_typed_and_outweigh_any_number() {
        for text in ["0", "-2.5", "100", "M", "-M", "3-M", "2M-3", "2470+10M"] {
            assert_eq!(text.parse::<Cost>().unwrap().to_string(), text);
        }
        assert_eq!("M-3".parse::<Cost>(), "-3+m".parse());
        assert!("M-999999999".parse::<Cost>().unwrap() > "999999999".parse().unwrap());
    }
}
