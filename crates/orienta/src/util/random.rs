//! Exact random choices that are the same on every platform.

use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use super::integers::from_limbs;

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    #[inline]
    pub(crate) fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    pub(crate) fn bit(&mut self) -> bool {
        self.0.next_u32() & 1 == 1
    }

    /// A uniform number below `bound`, which is not 0.
    #[inline]
    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        debug_assert!(bound > 0);
        // Drawing again keeps it exact, where a remainder would favour the small numbers.
        let mask = u64::MAX.unbounded_shr((bound - 1).leading_zeros());
        loop {
            let number = self.word() & mask;
            if number < bound {
                return number;
            }
        }
    }

    /// A uniform number below `bound`, with as many limbs. They are the lowest first, and the last
    /// of `bound` is not 0.
    pub(crate) fn limbs_below(&mut self, bound: &[u64]) -> Vec<u64> {
        let top = bound.len() - 1;
        let mut number = vec![0; bound.len()];
        loop {
            number.fill_with(|| self.word());
            number[top] >>= bound[top].leading_zeros();
            if number.iter().rev().lt(bound.iter().rev()) {
                return number;
            }
        }
    }

    /// The place of a weight, in proportion to it. They are given as running sums, whose last is not
    /// 0.
    pub(crate) fn pick<T>(&mut self, things: &[T], sum: impl Fn(&T) -> &BigUint) -> usize {
        if things.len() == 1 {
            return 0;
        }
        let limbs = self.limbs_below(&sum(&things[things.len() - 1]).to_u64_digits());
        let target = from_limbs(&limbs);
        things.partition_point(|thing| *sum(thing) <= target)
    }

    /// True with probability `part / whole`.
    pub(crate) fn chance(&mut self, part: &BigUint, whole: &BigUint) -> bool {
        if part >= whole || *part == BigUint::ZERO {
            return part >= whole;
        }
        let words = whole.bits().div_ceil(32);
        loop {
            let digits = (0..words).map(|_| self.0.next_u32()).collect();
            let number = BigUint::new(digits) >> (32 * words - whole.bits());
            if number < *whole {
                return number < *part;
            }
        }
    }
}
