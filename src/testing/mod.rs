//! What the unit tests share.

mod editor;
mod random;
mod variants;
mod with_metadata;

pub(crate) use editor::{ASCII_LOOK, Editor, PAINTED_LOOKS, SIGNS_LOOK, answers};
pub(crate) use random::{
    PROSE, all_solutions, any_puzzle, count_up_to, parsed, random_puzzle, seeded, small_puzzles, small_tables,
    with_one_number_changed,
};
pub(crate) use variants::{example, obeys, small_variants, variant};
pub(crate) use with_metadata::{described_puzzles, named_tables};
