//! Pouring the blocks of a listing into a buffer, as records.

use super::tables::Tables;
use super::{MAX_TABLED, RecordFormat, fill};
use crate::Orientations;
use crate::bits::ones;
use crate::list::{Block, Blocks};
use crate::simd::Simd;

/// A place in a listing, with the record of its block.
pub(super) struct Expander {
    pub(super) block: Block,
    record: Vec<u8>,
    tables: Tables,
    simd: Simd,
    /// The next word of the mask. For long records, also the lanes left of the word before it, and the
    /// lane that `record` shows.
    word: usize,
    pending: u64,
    lane: usize,
}

impl Expander {
    pub(super) fn new(orientations: &Orientations, format: &(impl RecordFormat + ?Sized)) -> Self {
        let (block, record) = (Block::new(orientations.graph.edge_count()), format.blank());
        let tables = Tables::new(record.len());
        Self { block, record, tables, simd: orientations.tuning.simd, word: usize::MAX, pending: 0, lane: 0 }
    }

    pub(super) fn size(&self) -> usize {
        self.record.len()
    }

    /// The bytes that a buffer needs beyond the place to stop.
    pub(super) fn room(&self) -> usize {
        if self.size() <= MAX_TABLED { fill::room(self.tables.stride) } else { self.size() }
    }

    /// Appends records, which are not empty, at `at` until `stop` is passed, and returns their end. That is
    /// before `stop` only if the blocks have ended.
    pub(super) fn pour(
        &mut self,
        blocks: &mut dyn Blocks,
        format: &(impl RecordFormat + ?Sized),
        out: &mut [u8],
        mut at: usize,
        stop: usize,
    ) -> usize {
        let is_tabled = self.size() <= MAX_TABLED;
        while at < stop {
            if self.pending != 0 {
                self.go_to(format, 64 * (self.word - 1) + self.pending.trailing_zeros() as usize);
                self.pending &= self.pending - 1;
                out[at..][..self.record.len()].copy_from_slice(&self.record);
                at += self.record.len();
            } else if self.word >= self.block.words().len() {
                self.go_to(format, 0);
                self.word = usize::MAX;
                if !blocks.advance(&mut self.block) {
                    break;
                }
                self.block.take_changes(|edge, reversed| format.set(&mut self.record, edge, reversed));
                if is_tabled {
                    self.tables.prepare(format, &mut self.record, &self.block.varying);
                }
                self.word = 0;
            } else if is_tabled {
                let job = fill::Job {
                    tables: &self.tables,
                    record: &self.record,
                    mask: self.block.words(),
                    first_word: self.word,
                };
                (self.word, at) = job.fill(self.simd, out, at, stop);
            } else {
                (self.word, self.pending) = (self.word + 1, self.block.mask[self.word]);
            }
        }
        at
    }

    /// Changes the one long record from lane to lane.
    #[inline]
    fn go_to(&mut self, format: &(impl RecordFormat + ?Sized), lane: usize) {
        for place in ones((lane ^ std::mem::replace(&mut self.lane, lane)) as u64) {
            format.set(&mut self.record, self.block.varying[place] as usize, lane >> place & 1 == 1);
        }
    }
}
