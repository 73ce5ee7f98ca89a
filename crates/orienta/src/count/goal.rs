//! What is asked of a part, and what it answers.

use num_bigint::{BigInt, BigUint};

use crate::util::bits::Bits;
use crate::util::random::Random;

#[derive(Clone, Copy)]
pub(super) enum Goal<'g> {
    Count,
    Draws,
    Marginals,
    /// The `n` cheapest, where an edge costs its surcharge if it is reversed.
    Best {
        surcharges: &'g [BigInt],
        n: usize,
    },
}

/// The count, and the one other field that the goal asks for.
#[derive(Default)]
pub(super) struct Answer {
    /// For the best, only those that were found.
    pub(super) count: BigUint,
    pub(super) drawer: Option<Box<dyn Draw>>,
    /// For each edge, the orientations that reverse it.
    pub(super) reversals: Vec<BigUint>,
    /// The cheapest first.
    pub(super) cheapest: Vec<Priced>,
}

impl Answer {
    pub(super) fn of_count(count: BigUint) -> Self {
        Self {
            count,
            ..Self::default()
        }
    }

    pub(super) fn of_drawer(count: BigUint, drawer: Option<Box<dyn Draw>>) -> Self {
        Self {
            count,
            drawer,
            ..Self::default()
        }
    }

    pub(super) fn of_reversals(count: BigUint, reversals: Vec<BigUint>) -> Self {
        Self {
            count,
            reversals,
            ..Self::default()
        }
    }

    pub(super) fn of_cheapest(cheapest: Vec<Priced>) -> Self {
        Self {
            count: cheapest.len().into(),
            cheapest,
            ..Self::default()
        }
    }
}

/// An orientation and the sum of its surcharges.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Priced {
    pub(crate) cost: BigInt,
    pub(crate) reversed: Bits,
}

impl Priced {
    /// About the bytes that one takes in all the lists that it passes.
    pub(super) fn bytes(edges: usize) -> u64 {
        512 + edges as u64 / 2
    }
}

/// Draws uniformly from what was counted, which is not nothing.
pub(super) trait Draw: Send + Sync {
    /// Sets for each edge of the part whether it is reversed.
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]);
}
