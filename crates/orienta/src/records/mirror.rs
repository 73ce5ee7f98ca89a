//! The records of mirror images, from the records themselves.
//!
//! Each edge adds fixed amounts to a record, so a record and that of its mirror image always have the same sum.

use super::RecordFormat;
use crate::simd::Simd;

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
        Self { sums: sum.cycle().take(blank.len() + STEP).collect(), size: blank.len() }
    }

    /// Turns a record into that of its mirror image.
    pub(super) fn reflect(&self, record: &mut [u8]) {
        record.iter_mut().zip(&self.sums).for_each(|(byte, sum)| *byte = sum.wrapping_sub(*byte));
    }

    /// Appends the mirror images to the first `length` bytes of `out`, which are records.
    pub(super) fn append(&self, simd: Simd, out: &mut [u8], length: usize) {
        let (records, images) = out.split_at_mut(length);
        let step = |sums: &[u8], from: &[u8; STEP]| -> [u8; STEP] {
            let sums = &sums[..STEP];
            std::array::from_fn(|byte| sums[byte].wrapping_sub(from[byte]))
        };
        let Some((first, last)) = records.first_chunk().zip(records.last_chunk()) else {
            let sums = self.sums[..self.size].iter().cycle();
            return images
                .iter_mut()
                .zip(&*records)
                .zip(sums)
                .for_each(|((to, from), sum)| *to = sum.wrapping_sub(*from));
        };
        simd.run(
            #[inline(always)]
            || {
                // The steps between the first and the last store whole cache lines.
                let head = images.as_ptr().addr().wrapping_neg() % STEP;
                images[..STEP].copy_from_slice(&step(&self.sums, first));
                let lines =
                    images[head..length].as_chunks_mut().0.iter_mut().zip(records[head..].as_chunks().0);
                let (mut phase, turn) = (head % self.size, STEP % self.size);
                if turn == 0 {
                    let sums: [u8; STEP] = std::array::from_fn(|byte| self.sums[phase + byte]);
                    lines.for_each(|(to, from)| *to = step(&sums, from));
                } else {
                    for (to, from) in lines {
                        *to = step(&self.sums[phase..], from);
                        phase = (phase + turn).min((phase + turn).wrapping_sub(self.size));
                    }
                }
                images[length - STEP..length]
                    .copy_from_slice(&step(&self.sums[(length - STEP) % self.size..], last));
            },
        );
    }
}
