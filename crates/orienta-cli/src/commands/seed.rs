//! The seeds of samples and estimates.

use std::hash::{BuildHasher, RandomState};

/// 2^64 divided by the golden ratio. Its multiples lie far apart.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// A seed that differs from run to run. It has 48 bits, to be short enough to copy.
pub(super) fn random() -> u64 {
    RandomState::new().hash_one(0) >> 16
}

/// The seed for one graph of a stream. The first gets the seed itself, and streams with nearby
/// seeds share none.
pub(super) fn for_graph(seed: u64, number: u64) -> u64 {
    seed ^ number.wrapping_mul(SPREAD)
}
