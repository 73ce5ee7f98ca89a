//! The inner loops for short records that need AVX-512: they close the gaps between records in a
//! register.

use super::job::{Filled, Job};
use crate::util::bits::low_bits;
use crate::util::lanes::{add, subtract};
use crate::util::simd::x86::Compress;

/// How to write the mirror images of records.
pub(super) struct Images {
    /// What a record and its image add up to, byte by byte.
    pub(super) sums: [u8; 64],
    /// The bytes from a record to its image.
    pub(super) distance: usize,
}

impl Job<'_> {
    /// One store for two records of at most 32 bytes, and another for their `images`.
    #[inline(always)]
    pub(super) fn in_twos(
        &self,
        compress: Compress,
        images: Option<Images>,
        out: &mut [u8],
        at: usize,
        stop: usize,
    ) -> Filled {
        let size = self.record.len().min(32);
        let record = self.padded_record::<32>();
        let (low, high) = self.tables.both();
        let low = &low.as_chunks::<32>().0[..64];
        let high = &high.as_chunks::<32>().0[..64];
        let without_gap =
            std::array::from_fn(|byte| (byte + if byte < size { 0 } else { 32 - size }) as u8);
        self.each_word(
            out,
            at,
            stop,
            #[inline(always)]
            |word, lanes, out| {
                let first = add(&record, &high[word % 64]);
                let first = compress.pick(compress.join(first, first), without_gap);
                let mut left = lanes;
                let mut at = 0;
                // Records beyond the last are overwritten later.
                while left != 0 {
                    let mut twos = [[0; 64]; 2];
                    for two in &mut twos {
                        let mut next = || {
                            let lane = left.trailing_zeros() as usize % 64;
                            left &= left.wrapping_sub(1);
                            low[lane]
                        };
                        *two = add(
                            &first,
                            &compress.pick(compress.join(next(), next()), without_gap),
                        );
                    }
                    let mut store = |at: usize, twos: [[u8; 64]; 2]| {
                        let out = &mut out[at..at + 128];
                        out[..64].copy_from_slice(&twos[0]);
                        out[2 * size..][..64].copy_from_slice(&twos[1]);
                    };
                    store(at, twos);
                    if let Some(Images { sums, distance }) = &images {
                        store(
                            at + distance,
                            [subtract(sums, &twos[0]), subtract(sums, &twos[1])],
                        );
                    }
                    at += 4 * size;
                }
                lanes.count_ones() as usize * size
            },
        )
    }

    /// One store for the records of 64 / `N` lanes. Unless they are `EXACT`ly `N` bytes long, a
    /// permutation closes the gaps between them.
    #[inline(always)]
    pub(super) fn compressed<const N: usize, const EXACT: bool>(
        &self,
        compress: Compress,
        out: &mut [u8],
        at: usize,
        stop: usize,
    ) -> Filled {
        let size = if EXACT { N } else { self.record.len().min(N) };
        let mut record = [0; 64];
        record.as_chunks_mut().0.fill(self.padded_record::<N>());
        let (low, high) = self.tables.both();
        let low: [[u8; 64]; N] =
            std::array::from_fn(|group| add(&record, &low.as_chunks().0[group]));
        let high = &high.as_chunks::<N>().0[..64];
        let without_gaps = const { without_gaps::<N>() }[size];
        self.each_word(
            out,
            at,
            stop,
            #[inline(always)]
            |word, lanes, out| {
                let mut first = [0; 8];
                first[..N].copy_from_slice(&high[word % 64]);
                let out = &mut out[..64 * N + 64];
                if EXACT && lanes == !0 {
                    let mut all = [0; 64];
                    all.as_chunks_mut().0.fill(high[word % 64]);
                    for (out, rows) in out.as_chunks_mut().0.iter_mut().zip(&low) {
                        *out = add(rows, &all);
                    }
                    return 64 * N;
                }
                for (group, &rows) in low.iter().enumerate() {
                    let before = group * 64 / N;
                    let keep = (lanes >> before) as u16;
                    let mut records =
                        compress.keep_and_add::<N>(keep, rows, u64::from_le_bytes(first));
                    if !EXACT {
                        records = compress.pick(records, without_gaps);
                    }
                    let at = (lanes & low_bits(before)).count_ones() as usize * size;
                    out[at..at + 64].copy_from_slice(&records);
                }
                lanes.count_ones() as usize * size
            },
        )
    }
}

/// For each size of record up to 8, where the bytes of adjoining records lie when each takes `N`.
const fn without_gaps<const N: usize>() -> [[u8; 64]; 9] {
    let mut positions = [[0; 64]; 9];
    let mut index = 64;
    while index < 9 * 64 {
        let size = index / 64;
        let byte = index % 64;
        positions[size][byte] = ((byte / size * N + byte % size) % 64) as u8;
        index += 1;
    }
    positions
}
