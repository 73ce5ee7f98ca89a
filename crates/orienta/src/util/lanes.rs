//! Vectors as plain arrays: sets of lanes, and rows of bytes.

use std::ops::{BitAnd, BitOr, BitXor, Not};

/// The words of one AVX-512 register, or two of AVX2.
pub(crate) const WIDE: usize = 8;

/// Plain words, which the compiler turns into the vectors of
/// [`Simd::run`](crate::util::simd::Simd::run).
#[derive(Clone, Copy)]
pub(crate) struct Lanes<const WORDS: usize = WIDE>(pub(crate) [u64; WORDS]);

impl<const WORDS: usize> Lanes<WORDS> {
    pub(crate) const NONE: Self = Self([0; WORDS]);
    pub(crate) const ALL: Self = Self([!0; WORDS]);

    #[inline(always)]
    pub(crate) fn all_if(condition: bool) -> Self {
        if condition { Self::ALL } else { Self::NONE }
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }
}

macro_rules! by_word {
    ($($operator:ident $method:ident),*) => {$(
        impl<const WORDS: usize> $operator for Lanes<WORDS> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(std::array::from_fn(|word| self.0[word].$method(other.0[word])))
            }
        }
    )*};
}

by_word!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl<const WORDS: usize> Not for Lanes<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::ALL
    }
}

/// The sum of two vectors of bytes, byte by byte.
#[inline(always)]
pub(crate) fn add<const N: usize>(a: &[u8; N], b: &[u8; N]) -> [u8; N] {
    let mut result = *a;
    for byte in 0..N {
        result[byte] = result[byte].wrapping_add(b[byte]);
    }
    result
}

/// The difference of two vectors of bytes, byte by byte.
#[inline(always)]
pub(crate) fn subtract<const N: usize>(a: &[u8; N], b: &[u8; N]) -> [u8; N] {
    let mut result = *a;
    for byte in 0..N {
        result[byte] = result[byte].wrapping_sub(b[byte]);
    }
    result
}
