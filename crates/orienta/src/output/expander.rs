//! Pouring the blocks of a listing into a buffer, as records.

use super::format::RecordFormat;
use super::job::{self, Job};
use super::mirror::Mirror;
use super::tables::{MAX_TABLED, Tables};
use crate::plan::block::{Block, MASK_WORDS};
use crate::plan::limits::{MAX_MIRRORED, MAX_VARYING};
use crate::search::Blocks;
use crate::util::bits::ones;
use crate::util::simd::Simd;

/// The most bytes of a block and its mirror image that are made at once. More would leave the
/// cache.
const MAX_PAIR: usize = 384 << 10;

/// A place in a listing, with the record of its block.
pub(super) struct Expander {
    pub(super) block: Block,
    edges: usize,
    record: Vec<u8>,
    /// The tables of a block, and those of its mirror image. Each is made when it is first needed.
    tables: [Option<Tables>; 2],
    mirror: Option<Mirror>,
    simd: Simd,
    /// Whether `record` shows the mirror image of the block, and whether that is still to come.
    is_mirror: bool,
    mirror_is_due: bool,
    /// The next word of the mask. For long records, also the lanes left of the word before it, and
    /// the lane that `record` shows.
    word: usize,
    pending: u64,
    lane: usize,
}

impl Expander {
    pub(super) fn new(edges: usize, simd: Simd, format: &(impl RecordFormat + ?Sized)) -> Self {
        Self {
            block: Block::new(edges),
            edges,
            record: format.blank(),
            tables: [None, None],
            mirror: None,
            simd,
            is_mirror: false,
            mirror_is_due: false,
            word: MASK_WORDS,
            pending: 0,
            lane: 0,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.record.len()
    }

    /// The bytes that a buffer needs beyond the place to stop.
    pub(super) fn room(&self) -> usize {
        if self.size() <= MAX_TABLED {
            job::room(Tables::stride(self.size()))
        } else {
            self.size()
        }
    }

    /// With this many, a mirror image can be copied from its block, which is faster than expanding
    /// it.
    pub(super) fn ample_room(&self) -> usize {
        let may_mirror = (MAX_VARYING + 1..=MAX_MIRRORED).contains(&self.edges);
        self.room()
            + if may_mirror {
                (self.size() << (MAX_VARYING + 1)).min(MAX_PAIR)
            } else {
                0
            }
    }

    /// Appends records, which are not empty, at `at` until `stop` is passed, and returns their end.
    /// That is before `stop` only if the blocks have ended or paused.
    pub(super) fn pour(
        &mut self,
        blocks: &mut dyn Blocks,
        format: &(impl RecordFormat + ?Sized),
        out: &mut [u8],
        mut at: usize,
        stop: usize,
    ) -> usize {
        while at < stop {
            if self.pending != 0 {
                self.go_to(
                    format,
                    64 * (self.word - 1) + self.pending.trailing_zeros() as usize,
                );
                self.pending &= self.pending - 1;
                out[at..][..self.record.len()].copy_from_slice(&self.record);
                at += self.record.len();
            } else if self.word >= self.block.words().len() {
                if !self.next_block(blocks, format) {
                    break;
                }
            } else if let Some(tables) = &self.tables[usize::from(self.is_mirror)] {
                let job = Job {
                    tables,
                    record: &self.record,
                    mask: self.block.words(),
                    first_word: self.word,
                };
                if let Some(mirror) = self
                    .mirror
                    .as_ref()
                    .filter(|_| self.mirror_is_due && self.word == 0)
                    && let length = self.size() * self.block.lanes(self.simd) as usize
                    && 2 * length <= MAX_PAIR.min(out.len() - self.room() - at)
                {
                    job.fill_with_mirror(self.simd, mirror, &mut out[at..], length);
                    self.word = MASK_WORDS;
                    self.mirror_is_due = false;
                    at += 2 * length;
                } else {
                    let filled = job.fill(self.simd, out, at, stop);
                    self.word = filled.next_word;
                    at = filled.end;
                }
            } else {
                self.pending = self.block.mask[self.word];
                self.word += 1;
            }
        }
        at
    }

    /// Goes to the start of the block's mirror image, or else of the next block.
    #[inline]
    fn next_block(
        &mut self,
        blocks: &mut dyn Blocks,
        format: &(impl RecordFormat + ?Sized),
    ) -> bool {
        self.go_to(format, 0);
        let is_mirror = self.mirror_is_due;
        if let Some(mirror) = &self.mirror
            && is_mirror != self.is_mirror
        {
            mirror.reflect(&mut self.record);
        }
        self.is_mirror = is_mirror;
        self.mirror_is_due = false;
        if !is_mirror {
            self.word = MASK_WORDS;
            if !blocks.advance(&mut self.block) {
                return false;
            }
            self.block
                .take_changes(|edge, reversed| format.set(&mut self.record, edge, reversed));
            self.mirror_is_due = self.block.has_mirror;
            if self.mirror_is_due && self.mirror.is_none() {
                self.mirror = Some(Mirror::new(format, self.edges));
            }
        }
        if self.record.len() <= MAX_TABLED {
            let tables = self.tables[usize::from(is_mirror)]
                .get_or_insert_with(|| Tables::new(self.record.len()));
            tables.prepare(
                |record, edge| format.set(record, edge, !is_mirror),
                &self.record,
                &self.block.varying,
            );
        }
        self.word = 0;
        true
    }

    /// Changes the one long record from lane to lane.
    #[inline]
    fn go_to(&mut self, format: &(impl RecordFormat + ?Sized), lane: usize) {
        let changed = lane ^ self.lane;
        self.lane = lane;
        for place in ones(changed as u64) {
            let reversed = (lane >> place & 1 == 1) != self.is_mirror;
            format.set(
                &mut self.record,
                self.block.varying[place] as usize,
                reversed,
            );
        }
    }
}
