//! What a table is of.

use crate::count::order::Frontier;

/// A sequence of levels, each of which takes one outcome of a link.
pub(crate) trait Specification: Sync {
    /// The first state. The table may add words to it, which stay 0.
    fn start(&self) -> Vec<u64>;

    /// It has the levels.
    fn frontier(&self) -> &Frontier;

    fn choices(&self, level: usize) -> usize;

    /// Applies a choice to a state, if it is possible there, and returns the outcome that it takes.
    /// No two choices take the same.
    fn transition(&self, level: usize, state: &mut [u64], choice: usize) -> Option<usize>;
}
