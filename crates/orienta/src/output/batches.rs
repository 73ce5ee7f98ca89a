//! Taking the records of a listing in batches.

use std::fmt;

use super::RecordFormat;
use super::expander::Expander;
use crate::search::Blocks;
use crate::util::simd::Simd;

/// The records of a listing, for a consumer that asks for them.
pub struct Batches<F> {
    blocks: Box<dyn Blocks>,
    format: F,
    expander: Expander,
    /// Records that the last batch had no room for.
    excess: Vec<u8>,
}

impl<F: RecordFormat> Batches<F> {
    pub(crate) fn of_blocks(blocks: Box<dyn Blocks>, edges: usize, simd: Simd, format: F) -> Self {
        Self {
            blocks,
            expander: Expander::new(edges, simd, &format),
            format,
            excess: Vec::new(),
        }
    }

    /// The next `records` records, one after the other, or as many as are left.
    pub fn next_batch(&mut self, records: usize) -> Vec<u8> {
        /// A large batch grows in steps, since the listing may be far shorter.
        const STEP: usize = 16 << 20;
        let (bytes, mut filled) = (
            records.saturating_mul(self.expander.size()),
            self.excess.len(),
        );
        let (mut batch, mut stop) = (std::mem::take(&mut self.excess), 0);
        while stop < bytes && filled >= stop {
            stop = bytes.min(stop + STEP);
            batch.resize((stop + self.expander.room()).max(filled), 0);
            filled = self
                .expander
                .pour(&mut *self.blocks, &self.format, &mut batch, filled, stop);
        }
        self.excess
            .extend_from_slice(&batch[bytes.min(filled)..filled]);
        batch.truncate(bytes.min(filled));
        batch
    }
}

impl<F> fmt::Debug for Batches<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Batches").finish_non_exhaustive()
    }
}
