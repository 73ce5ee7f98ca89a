//! The numbers in tables: machine words where the count is known to fit, and big integers
//! otherwise.

use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use num_bigint::{BigInt, BigUint};

/// Counts below 2^this fit an `i128`. Its arithmetic wraps, so terms on the way may be any size.
pub(crate) const WORD_BITS: usize = 127;

pub(crate) trait Number: Clone + Default + Send + Sync + 'static {
    /// A place in a table that one thread fills once, and others read after that.
    type Slot: Default + Send + Sync;

    fn load(slot: &Self::Slot) -> Self;
    fn store(self, slot: &Self::Slot);
    fn one() -> Self;
    fn magnitude(&self) -> BigUint;
    fn add(&mut self, other: &Self);
    fn subtract(&mut self, other: &Self);
    fn times(&self, other: &Self) -> Self;
    /// Times 2^`bits`.
    fn shifted(&self, bits: u64) -> Self;
    /// The bytes of a number of this many bits.
    fn bytes(bits: u64) -> u64;
}

impl Number for i128 {
    type Slot = [AtomicU64; 2];

    #[inline]
    fn load([low, high]: &Self::Slot) -> Self {
        Self::from(high.load(Relaxed)) << 64 | Self::from(low.load(Relaxed))
    }

    fn store(self, [low, high]: &Self::Slot) {
        low.store(self as u64, Relaxed);
        high.store((self >> 64) as u64, Relaxed);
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

    fn one() -> Self {
        1
    }
}

impl Number for BigInt {
    type Slot = OnceLock<Self>;

    fn load(slot: &Self::Slot) -> Self {
        slot.get().cloned().unwrap_or_default()
    }

    fn store(self, slot: &Self::Slot) {
        slot.get_or_init(|| self);
    }

    fn one() -> Self {
        1.into()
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
        72 + bits / 6
    }
}

/// Multiplies in pairs, so that the long numbers meet only at the end.
pub(crate) fn product(mut factors: Vec<BigUint>) -> BigUint {
    while factors.len() > 1 {
        factors = factors
            .chunks(2)
            .map(|pair| pair.iter().product())
            .collect();
    }
    factors.pop().unwrap_or_else(|| 1u8.into())
}

/// The bits of a number that is given by its limbs, lowest first.
#[inline]
pub(crate) fn bit_length(limbs: &[u64]) -> u64 {
    limbs
        .iter()
        .rposition(|&limb| limb != 0)
        .map_or(0, |top| 64 * top as u64 + u64::from(limbs[top].ilog2()) + 1)
}

/// Adds `a` times `b` to `sum`, which has room for the result. All are limbs, lowest first.
#[inline(always)]
pub(crate) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    for (shift, &factor) in b.iter().enumerate() {
        let (below, above) = sum[shift..].split_at_mut(a.len());
        let mut carry = 0;
        for (sum, &limb) in below.iter_mut().zip(a) {
            let total =
                u128::from(limb) * u128::from(factor) + u128::from(*sum) + u128::from(carry);
            *sum = total as u64;
            carry = (total >> 64) as u64;
        }
        for sum in above {
            let (total, overflows) = sum.overflowing_add(carry);
            *sum = total;
            if !overflows {
                break;
            }
            carry = 1;
        }
    }
}
