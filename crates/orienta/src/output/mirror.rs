//! The records of mirror images, from the records themselves.
//!
//! Each edge adds fixed amounts to a record, so a record and that of its mirror image always have
//! the same sum.

use super::format::RecordFormat;
use crate::util::lanes::subtract;
use crate::util::simd::Simd;

/// The bytes that one vector reflects.
const VECTOR: usize = 64;

pub(super) struct Mirror {
    /// That sum, repeated so that a vector can start anywhere in a record.
    sums: Vec<u8>,
    size: usize,
}

impl Mirror {
    pub(super) fn new(format: &(impl RecordFormat + ?Sized), edges: usize) -> Self {
        let blank = format.blank();
        let mut full = blank.clone();
        for edge in 0..edges {
            format.set(&mut full, edge, true);
        }
        let sum = blank.iter().zip(&full).map(|(a, b)| a.wrapping_add(*b));
        Self {
            sums: sum.cycle().take(blank.len() + VECTOR).collect(),
            size: blank.len(),
        }
    }

    /// Turns a record into that of its mirror image.
    pub(super) fn reflect(&self, record: &mut [u8]) {
        for (byte, sum) in record.iter_mut().zip(&self.sums) {
            *byte = sum.wrapping_sub(*byte);
        }
    }

    /// The sums for a vector that starts at this byte of a record.
    #[inline(always)]
    pub(super) fn sums_from(&self, phase: usize) -> [u8; VECTOR] {
        self.sums[phase..phase + VECTOR].as_chunks().0[0]
    }

    /// Writes the mirror images of some records, the last of which may be cut short, at the start
    /// of `images`.
    pub(super) fn copy(&self, simd: Simd, records: &[u8], images: &mut [u8]) {
        let Some((first, last)) = records.first_chunk().zip(records.last_chunk()) else {
            images[..records.len()].copy_from_slice(records);
            return self.reflect(&mut images[..records.len()]);
        };
        simd.run(
            #[inline(always)]
            || {
                // The vectors between the first and the last store whole cache lines.
                let head = images.as_ptr().addr().wrapping_neg() % VECTOR;
                let tail = records.len() - VECTOR;
                images[..VECTOR].copy_from_slice(&subtract(&self.sums_from(0), first));
                let lines = images[head..]
                    .as_chunks_mut()
                    .0
                    .iter_mut()
                    .zip(records[head..].as_chunks().0);
                let mut phase = head % self.size;
                let turn = VECTOR % self.size;
                if turn == 0 {
                    let sums = self.sums_from(phase);
                    for (to, from) in lines {
                        *to = subtract(&sums, from);
                    }
                } else {
                    for (to, from) in lines {
                        *to = subtract(&self.sums_from(phase), from);
                        // The remainder, with neither a division nor a branch.
                        phase = (phase + turn).min((phase + turn).wrapping_sub(self.size));
                    }
                }
                images[tail..tail + VECTOR]
                    .copy_from_slice(&subtract(&self.sums_from(tail % self.size), last));
            },
        );
    }
}
