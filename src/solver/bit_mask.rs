//! Small sets as the bits of a word.

/// The positions of the bits that are set.
pub(super) fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

/// The same for a longer word.
pub(super) fn wide_bits(mut mask: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

/// Whether no more than one bit is set.
#[inline(always)]
pub(super) fn at_most_one(mask: u32) -> bool {
    mask & mask.wrapping_sub(1) == 0
}
