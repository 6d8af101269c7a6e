//! The units and currencies that may stand beside a number. None of them scales it, as "k" or "million" would.

const MONEY_SIGNS: &str = "$€£¥₹₽₩₺";

/// In lower case. They may stand before or after a number.
const CURRENCIES: &str =
    "usd eur gbp chf inr jpy cny rmb cad aud nzd sek nok dkk pln czk brl mxn zar rub rs rp kr fr zł kč tl us$ r$ руб";

/// In lower case and in the singular.
const UNITS: &str = "t ton tonne kg lb unit pc piece item box boxe case crate pallet bag truck truckload load container \
                     barrel bushel litre liter gallon kwh mwh km mile h hr hour min minute day dollar euro rupee \
                     stück т кг шт 吨 元";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|other| other == word)
}

/// In the form by which it is compared. A capital letter alone is a name.
fn known(word: &str) -> Option<String> {
    let lower = word.trim_end_matches('.').to_lowercase();
    let singular = lower.strip_suffix('s').filter(|rest| is_among(UNITS, rest)).unwrap_or(&lower);
    let is_initial = word.len() == 1 && word != lower;
    (!is_initial && (is_among(UNITS, singular) || is_among(CURRENCIES, singular))).then(|| singular.to_owned())
}

/// A field without its money sign and its unit, and that unit.
pub(super) fn split_unit(field: &str) -> (&str, Option<String>) {
    let is_sign = |c: char| MONEY_SIGNS.contains(c) || c.is_whitespace();
    let Some(first) = field.find(|c: char| c.is_ascii_digit()) else { return (field, None) };
    let last = field.rfind(|c: char| c.is_ascii_digit()).unwrap_or(first);
    // `RS1` is a name, and `Rs. 1` a price.
    let before = &field[..first];
    let is_set_apart = before.ends_with([' ', '.', '$']);
    let (number, unit) = match (known(before.trim()), known(field[last + 1..].trim())) {
        (Some(unit), _) if is_set_apart && is_among(CURRENCIES, &unit) => (&field[first..], Some(unit)),
        (_, Some(unit)) => (&field[..=last], Some(unit)),
        _ => (field, None),
    };
    (number.trim_matches(is_sign), unit)
}

/// Such as `tons`, `(km)` or `$/unit`.
pub(super) fn is_unit(text: &str) -> bool {
    let mut words =
        text.split(|c: char| "()[]/ ".contains(c) || MONEY_SIGNS.contains(c)).filter(|word| !word.is_empty());
    !text.is_empty() && words.all(|word| matches!(word, "per" | "in") || known(word).is_some())
}
