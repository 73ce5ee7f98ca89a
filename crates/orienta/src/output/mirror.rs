//! The records of mirror images, from the records themselves.
//!
//! Each edge adds fixed amounts to a record, so a record and that of its mirror image always have
//! the same sum.

use super::RecordFormat;
use crate::util::lanes::subtract;
use crate::util::simd::Simd;

/// The bytes that one step reflects.
const STEP: usize = 64;

pub(super) struct Mirror {
    /// That sum, repeated so that a step can start anywhere in a record.
    sums: Vec<u8>,
    size: usize,
}

impl Mirror {
    pub(super) fn new(format: &(impl RecordFormat + ?Sized), edges: usize) -> Self {
        let (blank, mut full) = (format.blank(), format.blank());
        (0..edges).for_each(|edge| format.set(&mut full, edge, true));
        let sum = blank.iter().zip(&full).map(|(a, b)| a.wrapping_add(*b));
        Self {
            sums: sum.cycle().take(blank.len() + STEP).collect(),
            size: blank.len(),
        }
    }

    /// Turns a record into that of its mirror image.
    pub(super) fn reflect(&self, record: &mut [u8]) {
        record
            .iter_mut()
            .zip(&self.sums)
            .for_each(|(byte, sum)| *byte = sum.wrapping_sub(*byte));
    }

    /// The sums for a step that starts at this byte of a record.
    #[inline(always)]
    pub(super) fn sums_from(&self, phase: usize) -> [u8; STEP] {
        self.sums[phase..phase + STEP].as_chunks().0[0]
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
                // The steps between the first and the last store whole cache lines.
                let (head, tail) = (
                    images.as_ptr().addr().wrapping_neg() % STEP,
                    records.len() - STEP,
                );
                images[..STEP].copy_from_slice(&subtract(&self.sums_from(0), first));
                let lines = images[head..]
                    .as_chunks_mut()
                    .0
                    .iter_mut()
                    .zip(records[head..].as_chunks().0);
                let (mut phase, turn) = (head % self.size, STEP % self.size);
                if turn == 0 {
                    let sums = self.sums_from(phase);
                    lines.for_each(|(to, from)| *to = subtract(&sums, from));
                } else {
                    for (to, from) in lines {
                        *to = subtract(&self.sums_from(phase), from);
                        phase = (phase + turn).min((phase + turn).wrapping_sub(self.size));
                    }
                }
                images[tail..tail + STEP]
                    .copy_from_slice(&subtract(&self.sums_from(tail % self.size), last));
            },
        );
    }
}
