//! The inner loops that turn the lanes of a mask into records.
//!
//! Each stores whole vectors and then steps on by the size of a record, so the next store
//! overwrites the excess of the last.

use super::groups::Groups;
use super::mirror::Mirror;
use super::tables::Tables;
use super::{MAX_TABLED, groups};
use crate::util::bits::ones;
use crate::util::lanes::add;
use crate::util::simd::Simd;

/// The bytes that the records of one mask word may touch.
pub(super) const fn room(size: usize) -> usize {
    64 * if size < 64 { 64 } else { size } + 128
}

/// A block to be written from some word of its mask on.
pub(super) struct Job<'a> {
    pub(super) tables: &'a Tables,
    /// The record of lane 0.
    pub(super) record: &'a [u8],
    pub(super) mask: &'a [u64],
    pub(super) first_word: usize,
}

/// Fills `out`, whose length is a multiple of 4, with the sum of two rows. It goes vector by
/// vector, since the compiler would pass a longer sum through the stack.
#[inline(always)]
fn store_sum(out: &mut [u8], a: &[u8], b: &[u8]) {
    #[inline(always)]
    fn vectors<'o, const N: usize>(
        out: &'o mut [u8],
        a: &mut &[u8],
        b: &mut &[u8],
    ) -> &'o mut [u8] {
        let (whole, rest) = out.as_chunks_mut::<N>();
        let (rows_a, rows_b) = (a.split_at(whole.len() * N), b.split_at(whole.len() * N));
        for ((out, a), b) in whole
            .iter_mut()
            .zip(rows_a.0.as_chunks().0)
            .zip(rows_b.0.as_chunks().0)
        {
            *out = add(a, b);
        }
        (*a, *b) = (rows_a.1, rows_b.1);
        rest
    }
    let (a, b) = (&mut { a }, &mut { b });
    let out = vectors::<32>(vectors::<64>(out, a, b), a, b);
    vectors::<4>(vectors::<8>(vectors::<16>(out, a, b), a, b), a, b);
}

impl Job<'_> {
    /// Appends records at `at` until the mask ends or `stop` is passed, beyond which `out` has
    /// [`room`]. Returns the next word of the mask, and the end of the records.
    pub(super) fn fill(
        &self,
        simd: Simd,
        out: &mut [u8],
        at: usize,
        stop: usize,
    ) -> (usize, usize) {
        macro_rules! run {
            ($($call:tt)*) => { simd.run(#[inline(always)] || self.$($call)*) };
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(compress) = simd.compress() {
            match (self.tables.stride, self.record.len()) {
                (4, 4) => return run!(compressed::<4, true>(compress, out, at, stop)),
                (4, _) => return run!(compressed::<4, false>(compress, out, at, stop)),
                (8, _) => return run!(compressed::<8, false>(compress, out, at, stop)),
                (32, _) => return run!(in_twos(compress, None, out, at, stop)),
                _ => {}
            }
        }
        if let (Some(groups), Some(shape)) = (&self.tables.groups, groups::shape(self.record.len()))
        {
            return match shape {
                (8, 32) => run!(grouped::<8, 32>(groups, out, at, stop)),
                (8, 48) => run!(grouped::<8, 48>(groups, out, at, stop)),
                (8, _) => run!(grouped::<8, 64>(groups, out, at, stop)),
                (_, 48) => run!(grouped::<4, 48>(groups, out, at, stop)),
                (_, 64) => run!(grouped::<4, 64>(groups, out, at, stop)),
                _ => run!(grouped::<4, 96>(groups, out, at, stop)),
            };
        }
        match self.tables.stride {
            4 => run!(one_vector::<4, 4>(out, at, stop)),
            8 => run!(one_vector::<8, 8>(out, at, stop)),
            16 => run!(one_vector::<16, 16>(out, at, stop)),
            32 => run!(one_vector::<32, 32>(out, at, stop)),
            64 if self.record.len() <= 48 => run!(one_vector::<64, 48>(out, at, stop)),
            64 => run!(one_vector::<64, 64>(out, at, stop)),
            96 => run!(one_vector::<96, 96>(out, at, stop)),
            128 => run!(one_vector::<128, 128>(out, at, stop)),
            160 => run!(one_vector::<160, 160>(out, at, stop)),
            192 => run!(one_vector::<192, 192>(out, at, stop)),
            224 => run!(one_vector::<224, 224>(out, at, stop)),
            256 => run!(one_vector::<256, 256>(out, at, stop)),
            _ => run!(many_vectors(out, at, stop)),
        }
    }

    /// Writes the whole block at the start of `out`, which are `length` bytes, and then its mirror
    /// image.
    pub(super) fn fill_with_mirror(
        &self,
        simd: Simd,
        mirror: &Mirror,
        out: &mut [u8],
        length: usize,
    ) {
        #[cfg(target_arch = "x86_64")]
        if let (Some(compress), 32) = (simd.compress(), self.tables.stride) {
            simd.run(
                #[inline(always)]
                || {
                    self.in_twos(
                        compress,
                        Some((mirror.sums_from(0), length)),
                        out,
                        0,
                        usize::MAX,
                    )
                },
            );
            // The excess of the last stores has run into the first images.
            let (records, images) = out.split_at_mut(length);
            return mirror.copy(simd, &records[..length.min(128)], images);
        }
        self.fill(simd, out, 0, usize::MAX);
        let (records, images) = out.split_at_mut(length);
        mirror.copy(simd, records, images);
    }

    /// Calls `write` with the number and lanes of each word that has any, and the place for its
    /// records. `write` returns how many bytes they are.
    #[inline(always)]
    pub(super) fn each_word(
        &self,
        out: &mut [u8],
        mut at: usize,
        stop: usize,
        mut write: impl FnMut(usize, u64, &mut [u8]) -> usize,
    ) -> (usize, usize) {
        for (word, &lanes) in self.mask.iter().enumerate().skip(self.first_word) {
            if lanes != 0 {
                at += write(word, lanes, &mut out[at..]);
                if at >= stop {
                    return (word + 1, at);
                }
            }
        }
        (self.mask.len(), at)
    }

    #[inline(always)]
    pub(super) fn padded_record<const N: usize>(&self) -> [u8; N] {
        let mut record = [0; N];
        record[..self.record.len()].copy_from_slice(self.record);
        record
    }

    /// Stores `N` bytes for each record.
    #[inline(always)]
    fn one_vector<const STRIDE: usize, const N: usize>(
        &self,
        out: &mut [u8],
        at: usize,
        stop: usize,
    ) -> (usize, usize) {
        let (size, record) = (self.record.len().min(N), self.padded_record::<N>());
        let (low, high) = self.tables.both();
        let (low, high) = (
            &low.as_chunks::<STRIDE>().0[..64],
            &high.as_chunks::<STRIDE>().0[..64],
        );
        self.each_word(
            out,
            at,
            stop,
            #[inline(always)]
            |word, lanes, out| {
                let first = add(&record, &high[word % 64].as_chunks().0[0]);
                let mut at = 0;
                for lane in ones(lanes) {
                    store_sum(&mut out[at..at + N], &first, &low[lane]);
                    at += size;
                }
                at
            },
        )
    }

    /// One store of `N` bytes for the records of `LANES` lanes. It needs no instruction but
    /// addition.
    #[inline(always)]
    fn grouped<const LANES: usize, const N: usize>(
        &self,
        groups: &Groups,
        out: &mut [u8],
        at: usize,
        stop: usize,
    ) -> (usize, usize) {
        let mut record = [0; N];
        record
            .chunks_exact_mut(self.record.len())
            .for_each(|copy| copy.copy_from_slice(self.record));
        let (by_lanes, by_word) = (
            &groups.by_lanes.as_chunks::<N>().0[..1 << LANES],
            &groups.by_word.as_chunks::<N>().0[..64],
        );
        let (by_place, lengths) = (
            &groups.by_place.as_chunks::<N>().0[..64 / LANES],
            &groups.lengths[..256],
        );
        self.each_word(
            out,
            at,
            stop,
            #[inline(always)]
            |word, lanes, out| {
                let (first, mut at) = (add(&record, &by_word[word % 64]), 0);
                // With this much room, no store needs a check of its own.
                let out = &mut out[..64 / LANES * 256 + N];
                for (group, place) in by_place.iter().enumerate() {
                    let set = (lanes >> (group * LANES)) as usize % (1 << LANES);
                    out[at..at + N].copy_from_slice(&add(&add(&first, place), &by_lanes[set]));
                    at += usize::from(lengths[set]);
                }
                at
            },
        )
    }

    /// The same for long records, whose stride is a multiple of 64.
    #[inline(always)]
    fn many_vectors(&self, out: &mut [u8], at: usize, stop: usize) -> (usize, usize) {
        let (size, stride) = (self.record.len(), self.tables.stride);
        let (record, (low, high)) = (self.padded_record::<MAX_TABLED>(), self.tables.both());
        let mut first = [0; MAX_TABLED];
        // With this, the compiler knows that only the widest vectors are needed.
        let stride = stride / 64 * 64;
        self.each_word(
            out,
            at,
            stop,
            #[inline(always)]
            |word, lanes, out| {
                store_sum(&mut first[..stride], &record, &high[word * stride..]);
                let mut at = 0;
                for lane in ones(lanes) {
                    store_sum(&mut out[at..at + stride], &first, &low[lane * stride..]);
                    at += size;
                }
                at
            },
        )
    }
}
