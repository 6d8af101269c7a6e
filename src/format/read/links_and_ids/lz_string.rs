//! lz-string's packing, in which f-puzzles, SudokuMaker and SudokuPad links carry their JSON.
//!
//! The lz-str crate cannot stop at a limit, and a few kilobytes can unpack to gigabytes.

use std::ops::Range;

/// In UTF-16 units. The richest real puzzles take a twentieth of this.
pub(super) const LARGEST: usize = 1 << 20;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum UnpackError {
    Cut,
    Damaged,
    TooLarge,
}

/// It is LZW. Each character gives 6 bits, high bit first, and each code takes its bits low bit first.
pub(super) fn unpack(payload: &str) -> Result<String, UnpackError> {
    const ALPHABET: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    // The form for URIs has a dash in place of the slash.
    let values =
        payload.bytes().map_while(|byte| ALPHABET.iter().position(|&it| it == if byte == b'-' { b'/' } else { byte }));
    let mut bits = values.flat_map(|value| (0..6).rev().map(move |bit| value >> bit & 1));
    let mut take =
        |count: u32| (0..count).try_fold(0, |code, at| Ok(code | bits.next().ok_or(UnpackError::Cut)? << at));

    // Each phrase is a place in the text. Codes 0 to 2 stand for none.
    let mut text = Vec::<u16>::new();
    let mut phrases = vec![0..0; 3];
    let mut last = None::<Range<usize>>;
    loop {
        let start = text.len();
        let code: usize = take(if last.is_some() { phrases.len().ilog2() + 1 } else { 2 })?;
        match (code, &last) {
            (0 | 1, _) => {
                text.push(take(8 << code)? as u16);
                phrases.push(start..start + 1);
            }
            (2, _) => return String::from_utf16(&text).map_err(|_| UnpackError::Damaged),
            _ if code < phrases.len() => text.extend_from_within(phrases[code].clone()),
            // The phrase that is just being defined.
            (_, Some(last)) if code == phrases.len() => {
                text.extend_from_within(last.clone());
                text.push(text[start]);
            }
            _ => return Err(UnpackError::Damaged),
        }
        phrases.extend(last.replace(start..text.len()).map(|last| last.start..start + 1));
        if text.len() > LARGEST {
            return Err(UnpackError::TooLarge);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn what_the_library_packs_unpacks(text in "[ab{é😀]{1,400}") {
            let packed = lz_str::compress_to_base64(text.as_str());
            prop_assert_eq!(unpack(&packed), Ok(text));
            prop_assert_eq!(unpack(&packed[..packed.trim_end_matches('=').len() / 2]), Err(UnpackError::Cut));
        }
    }
}
