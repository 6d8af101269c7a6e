//! Numbers as spreadsheets write them: with either decimal mark, thousands set apart, and money signs.

use super::fields::{Field, FieldKind};
use super::split::Delimiter;
use super::units::split_unit;
use crate::tableau::Decimal;

pub(super) fn is_forbidden(field: &str) -> bool {
    matches!(field, "-" | "--" | "–" | "—" | "−" | "M" | "m" | "-M" | "∞" | "inf")
}

/// A field without its money sign or unit, and without spaces or apostrophes between thousands.
fn bare(field: &str) -> String {
    let (field, _) = split_unit(field);
    let groups: Vec<&str> = field.split([' ', '\'', '’']).collect();
    let are_thousands = groups[1..].iter().all(|group| group.bytes().take_while(u8::is_ascii_digit).count() == 3);
    (if are_thousands { groups.concat() } else { field.into() }).replace(['−', '–'], "-").replace("-$", "-")
}

/// Whether a field is meant as a number. In a sentence's "3," the comma is no decimal mark.
pub(super) fn is_number(field: &str) -> bool {
    if !field.contains(|c: char| c.is_ascii_digit()) || field.ends_with(',') {
        return false;
    }
    let bare = bare(field);
    let (digits, power) = bare.split_once(['e', 'E']).unwrap_or((&bare, "0"));
    let digits = digits.strip_prefix(['-', '+']).unwrap_or(digits);
    let is_number = digits.contains(|c: char| c.is_ascii_digit())
        && digits.chars().all(|c| c.is_ascii_digit() || c == '.' || c == ',');
    is_number && power.parse::<i8>().is_ok()
}

/// The digits before a decimal mark, if `mark` can stand between their thousands.
fn without_thousands(whole: &str, mark: char) -> Option<String> {
    let groups: Vec<&str> = whole.split(mark).collect();
    let first = groups[0].trim_start_matches(['-', '+']);
    let is_in_threes = groups[1..].iter().all(|group| group.len() == 3);
    // India writes 3,50,000.
    let is_in_twos = mark == ','
        && first.len() < 3
        && matches!(&groups[1..], [inner @ .., last] if last.len() == 3 && inner.iter().all(|group| group.len() == 2));
    let is_grouped = (1..=3).contains(&first.len()) && !first.starts_with('0') && (is_in_threes || is_in_twos);
    (groups.len() == 1 || is_grouped).then(|| groups.concat())
}

/// A table's numbers have at most this many decimals.
pub(super) const DECIMALS: usize = 9;

/// Whether it is a computed number, such as a third, that has more decimals than a table can hold.
pub(super) fn is_rounded(field: &Field) -> bool {
    field.kind == FieldKind::Exact && field.text.split_once('.').is_some_and(|(_, decimals)| decimals.len() > DECIMALS)
}

/// One table has one decimal mark.
pub(super) struct Numbers {
    point: char,
    /// A field that reads both ways, where no other field says which is meant.
    doubt: Option<String>,
}

impl Numbers {
    /// `delimiter` is what divided the fields, if they were text.
    pub fn of<'a>(fields: impl Iterator<Item = &'a Field>, delimiter: Option<Delimiter>) -> Self {
        let [with_point, with_comma] = ['.', ','].map(|point| Self { point, doubt: None });
        let mut doubt = None;
        for field in fields.filter(|field| field.kind == FieldKind::Typed).map(|field| &*field.text) {
            match (with_point.read_text(field), with_comma.read_text(field)) {
                (Ok(_), Err(_)) => return with_point,
                (Err(_), Ok(_)) => return with_comma,
                (Ok(one), Ok(other)) if one != other => doubt = doubt.or(Some(field.to_owned())),
                _ => {}
            }
        }
        // Semicolons are what spreadsheets use where the decimal mark is a comma.
        let point = if delimiter == Some(Delimiter::Semicolon) { ',' } else { '.' };
        Self { point, doubt: doubt.filter(|field| delimiter != Some(Delimiter::Comma) || field.contains(',')) }
    }

    pub fn notice(&self) -> Option<String> {
        let field = self.doubt.as_ref()?;
        let other = Self { point: if self.point == '.' { ',' } else { '.' }, doubt: None }.read_text(field).ok()?;
        let as_other = if other.to_string().contains('.') { format!("{}0", bare(field)) } else { other.to_string() };
        Some(format!("\"{field}\" is read as {}; if it means {other}, write {as_other}", self.read_text(field).ok()?))
    }

    pub fn read(&self, field: &Field) -> Result<Decimal, &'static str> {
        match field.text.parse::<f64>() {
            Ok(number) if is_rounded(field) => format!("{number:.DECIMALS$}").parse(),
            _ if field.kind == FieldKind::Exact => field.text.parse(),
            _ => self.read_text(&field.text),
        }
    }

    fn read_text(&self, field: &str) -> Result<Decimal, &'static str> {
        if !is_number(field) {
            return Err("is not a number");
        }
        let bare = bare(field);
        let between = if self.point == '.' { ',' } else { '.' };
        let (digits, power) = bare.split_once(['e', 'E']).unwrap_or((&bare, ""));
        let (whole, decimals) = digits.split_once(self.point).unwrap_or((digits, ""));
        let plain = format!(
            "{}.{decimals}",
            without_thousands(whole, between).ok_or("does not have the decimal mark of the other numbers")?
        );
        match power {
            "" => plain.parse(),
            // The shortest form of a float gives back the digits that it was written with.
            _ => format!("{plain}e{power}").parse::<f64>().map_err(|_| "is not a number")?.to_string().parse(),
        }
    }
}
