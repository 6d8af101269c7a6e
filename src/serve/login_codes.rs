//! The passcode and the seat codes.

use std::time::Duration;

use subtle::ConstantTimeEq;

/// No two of these look alike on a projector.
const ALPHABET: &[u8] = b"abcdefghjkmnpqrstuvwxyz23456789";

/// Each wrong code holds up its own connection, and no other, by this much more than the last.
const PENALTY: Duration = Duration::from_secs(1);
const MAX_WRONG: u32 = 5;

fn three_groups_of(length: usize) -> String {
    let group = || (0..length).map(|_| char::from(ALPHABET[rand::random_range(..ALPHABET.len())])).collect::<String>();
    [group(), group(), group()].join("-")
}

/// About 44 bits, such as `k7m-xq4-tbe`.
pub(super) fn new_passcode() -> String {
    three_groups_of(3)
}

/// About 59 bits, so that guessing any one of a full class's is still harder than guessing the passcode.
pub(super) fn new_seat_code() -> String {
    three_groups_of(4)
}

/// Case, spaces and dashes do not matter.
pub(super) fn is_same(code: &str, typed: &str) -> bool {
    let plain = |text: &str| text.replace(['-', ' '], "").to_ascii_lowercase().into_bytes();
    let code = plain(code);
    !code.is_empty() && code.ct_eq(&plain(typed)).into()
}

/// The wrong codes of one connection, before the login and after it.
#[derive(Clone, Copy, Default)]
pub(super) struct Throttle(u32);

impl Throttle {
    /// Waits, and says whether the connection may try again.
    pub async fn delay_after_wrong_code(&mut self) -> bool {
        self.0 += 1;
        tokio::time::sleep(PENALTY * self.0).await;
        self.0 < MAX_WRONG
    }
}

#[cfg(test)]
mod tests {
    use super::super::class_records::MAX_SEATS;
    use super::*;

    #[test]
    fn a_guess_at_any_seat_of_a_full_class_is_no_likelier_than_one_at_the_passcode() {
        let choices = |code: String| (ALPHABET.len() as f64).powi(code.replace('-', "").len() as i32);
        assert!(choices(new_seat_code()) / MAX_SEATS as f64 >= choices(new_passcode()));
    }
}
