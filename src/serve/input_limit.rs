//! Bounds what a client can make its editor hold in memory. The editor's terminal library keeps a
//! paste, or any unfinished escape sequence, until it ends.

use super::LONGEST_PASTE;

const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";

/// In bytes, over a whole connection. A key held down all day sends less.
const MAX_INPUT: usize = 16 << 20;

#[derive(Default)]
pub(super) struct InputLimit {
    /// The last bytes seen: a marker can be split between packets.
    recent: [u8; PASTE_START.len()],
    /// The length of the paste under way.
    pasted: Option<usize>,
    passed: usize,
}

impl InputLimit {
    /// The bytes to pass on, or `None` once the client has sent too much. An over-long paste is cut
    /// just past the limit, so that the editor refuses it.
    pub fn filter(&mut self, bytes: &[u8]) -> Option<Vec<u8>> {
        let most = LONGEST_PASTE + PASTE_END.len();
        let mut passed = Vec::new();
        for &byte in bytes {
            self.recent.rotate_left(1);
            self.recent[PASTE_START.len() - 1] = byte;
            self.pasted = self.pasted.map(|length| length + 1);
            let is_cut = self.pasted.is_some_and(|length| length > most);
            passed.extend((!is_cut).then_some(byte));
            if self.recent == PASTE_END && self.pasted.take().is_some() && is_cut {
                passed.extend(PASTE_END);
            } else if self.recent == PASTE_START {
                self.pasted.get_or_insert(0);
            }
        }
        self.passed += passed.len();
        (self.passed <= MAX_INPUT).then_some(passed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn through(paste: usize, packet: usize) -> (Vec<u8>, Vec<u8>) {
        let sent = [b"a", PASTE_START, &vec![b'1'; paste], PASTE_END, b"q"].concat();
        let mut input_limit = InputLimit::default();
        let passed = sent.chunks(packet).flat_map(|bytes| input_limit.filter(bytes).unwrap()).collect();
        (sent, passed)
    }

    #[test]
    fn a_paste_at_the_limit_passes_unchanged() {
        let (sent, passed) = through(LONGEST_PASTE, 4);
        assert_eq!(sent, passed);
    }

    #[test]
    fn a_longer_paste_is_cut_past_the_limit_and_still_ends() {
        for length in [LONGEST_PASTE + 1, LONGEST_PASTE + 5, 10 * LONGEST_PASTE] {
            let (_, passed) = through(length, 5);
            assert_eq!(passed.len(), 2 + PASTE_START.len() + LONGEST_PASTE + 2 * PASTE_END.len());
            assert!(passed.ends_with(b"\x1b[201~q"));
        }
    }

    #[test]
    fn endless_input_is_refused() {
        let mut input_limit = InputLimit::default();
        assert!(input_limit.filter(&vec![b'1'; MAX_INPUT]).is_some());
        assert!(input_limit.filter(b"1").is_none());
    }
}
