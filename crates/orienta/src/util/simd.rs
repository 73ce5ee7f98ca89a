//! The choice of vector instructions at run time. All of the workspace's `unsafe` is here.
#![allow(unsafe_code)]

use std::sync::OnceLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// A set of instructions that this processor has: only [`Simd::available`] makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Simd(Level);

impl Simd {
    /// What this processor can run, the best first.
    pub(crate) fn available() -> Vec<Self> {
        let mut levels = Vec::new();
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt") {
                if has!("avx512f") && has!("avx512bw") && has!("avx512vl") && has!("avx512vbmi") {
                    levels.push(Self(Level::Avx512));
                }
                levels.push(Self(Level::Avx2));
            }
        }
        levels.push(Self(Level::Portable));
        levels
    }

    /// The best, unless `ORIENTA_SIMD` names another that the processor has too.
    pub(crate) fn chosen() -> Self {
        static CHOSEN: OnceLock<Simd> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            let available = Self::available();
            let wanted = std::env::var("ORIENTA_SIMD").unwrap_or_default();
            let named = available.iter().find(|simd| simd.name() == wanted);
            *named.unwrap_or(&available[0])
        })
    }

    fn name(self) -> &'static str {
        match self.0 {
            Level::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => "avx512",
        }
    }

    /// Runs `work`, compiled for these instructions as far as it is `#[inline(always)]`.
    #[inline(always)]
    pub(crate) fn run<R>(self, work: impl FnOnce() -> R) -> R {
        match self.0 {
            Level::Portable => work(),
            // SAFETY: `available` makes this level only after it has detected the function's
            // features.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { x86::with_avx2(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { x86::with_avx512(work) },
        }
    }

    /// The compress instructions, if they are among these.
    #[cfg(target_arch = "x86_64")]
    pub(crate) fn compress(self) -> Option<x86::Compress> {
        (self.0 == Level::Avx512).then_some(x86::Compress(()))
    }
}

/// How many turns of a loop ahead to [`prefetch`]: enough to cover the latency of main memory.
pub(crate) const AHEAD: usize = 32;

/// Asks for an element to be brought into the cache, if there is such an element. Only a hint.
#[inline(always)]
pub(crate) fn prefetch<T>(_slice: &[T], _index: Option<&u32>) {
    #[cfg(target_arch = "x86_64")]
    if let Some(element) = _index.and_then(|&index| _slice.get(index as usize)) {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has SSE, and the pointer comes from a reference.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(element).cast()) }
    }
}

#[cfg(target_arch = "x86_64")]
pub(crate) mod x86 {
    use std::arch::x86_64::*;

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub(super) fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512vl,avx512vbmi")]
    pub(super) fn with_avx512<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    /// Proof that the processor has AVX-512 F, BW and VBMI.
    #[derive(Clone, Copy)]
    pub(crate) struct Compress(pub(super) ());

    impl Compress {
        /// Moves the elements of `SIZE` bytes (4 or 8) that `keep` names to the front, and adds the
        /// first `SIZE` bytes of `addend` to each, byte by byte.
        #[inline(always)]
        pub(crate) fn keep_and_add<const SIZE: usize>(
            self,
            keep: u16,
            all: [u8; 64],
            addend: u64,
        ) -> [u8; 64] {
            // SAFETY: `self` proves the features, and any 64 bytes are valid both as array and as
            // vector.
            unsafe {
                let all = std::mem::transmute::<[u8; 64], __m512i>(all);
                let (kept, addend) = match SIZE {
                    4 => (
                        _mm512_mask_compress_epi32(all, keep, all),
                        _mm512_set1_epi32(addend as i32),
                    ),
                    _ => (
                        _mm512_mask_compress_epi64(all, keep as u8, all),
                        _mm512_set1_epi64(addend as i64),
                    ),
                };
                std::mem::transmute::<__m512i, [u8; 64]>(_mm512_add_epi8(kept, addend))
            }
        }

        /// Two halves as one vector.
        #[inline(always)]
        pub(crate) fn join(self, low: [u8; 32], high: [u8; 32]) -> [u8; 64] {
            // SAFETY: as above.
            unsafe {
                let [low, high] = std::mem::transmute::<[[u8; 32]; 2], [__m256i; 2]>([low, high]);
                std::mem::transmute::<__m512i, [u8; 64]>(_mm512_inserti64x4::<1>(
                    _mm512_castsi256_si512(low),
                    high,
                ))
            }
        }

        /// The bytes of `bytes` at `positions`, each taken modulo 64.
        #[inline(always)]
        pub(crate) fn pick(self, bytes: [u8; 64], positions: [u8; 64]) -> [u8; 64] {
            // SAFETY: as above.
            unsafe {
                let [bytes, positions] =
                    std::mem::transmute::<[[u8; 64]; 2], [__m512i; 2]>([bytes, positions]);
                std::mem::transmute::<__m512i, [u8; 64]>(_mm512_permutexvar_epi8(positions, bytes))
            }
        }
    }
}
