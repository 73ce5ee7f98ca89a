//! The numbers in tables: machine words where the count is known to fit, and big integers otherwise.

use num_bigint::{BigInt, BigUint};

/// Counts below 2^this fit an `i128`. Its arithmetic wraps, so terms on the way may be any size.
pub(crate) const WORD_BITS: usize = 127;

pub(crate) trait Number: Clone + Default + Send + Sync + 'static {
    fn from_big(number: &BigUint) -> Self;
    fn magnitude(&self) -> BigUint;
    fn add(&mut self, other: &Self);
    fn subtract(&mut self, other: &Self);
    fn times(&self, other: &Self) -> Self;
    /// Times 2^`bits`.
    fn shifted(&self, bits: u64) -> Self;
    /// The bytes of a number of this many bits.
    fn bytes(bits: u64) -> u64;
    fn bits(&self) -> u64;

    fn one() -> Self {
        Self::from_big(&1u8.into())
    }
}

impl Number for i128 {
    fn from_big(number: &BigUint) -> Self {
        number.iter_u64_digits().take(2).rev().fold(0, |high, word| high << 64 | i128::from(word))
    }

    fn magnitude(&self) -> BigUint {
        self.unsigned_abs().into()
    }

    #[inline]
    fn add(&mut self, other: &Self) {
        *self = self.wrapping_add(*other);
    }

    #[inline]
    fn subtract(&mut self, other: &Self) {
        *self = self.wrapping_sub(*other);
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self.wrapping_mul(*other)
    }

    #[inline]
    fn shifted(&self, bits: u64) -> Self {
        self.unbounded_shl(bits.min(128) as u32)
    }

    fn bytes(_: u64) -> u64 {
        16
    }

    fn bits(&self) -> u64 {
        128
    }

    fn one() -> Self {
        1
    }
}

impl Number for BigInt {
    fn from_big(number: &BigUint) -> Self {
        number.clone().into()
    }

    fn magnitude(&self) -> BigUint {
        BigInt::magnitude(self).clone()
    }

    fn add(&mut self, other: &Self) {
        *self += other;
    }

    fn subtract(&mut self, other: &Self) {
        *self -= other;
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn shifted(&self, bits: u64) -> Self {
        self << bits
    }

    /// With the allocator's share, and room to grow.
    fn bytes(bits: u64) -> u64 {
        64 + bits / 6
    }

    fn bits(&self) -> u64 {
        BigInt::bits(self)
    }
}

/// Multiplies in pairs, so that the long numbers meet only at the end.
pub(crate) fn product(mut factors: Vec<BigUint>) -> BigUint {
    while factors.len() > 1 {
        factors = factors.chunks(2).map(|pair| pair.iter().product()).collect();
    }
    factors.pop().unwrap_or_else(|| 1u8.into())
}
