//! What turns blocks into bytes for a writer.

use super::expander::Expander;
use super::format::RecordFormat;
use crate::plan::block::Block;
use crate::search::{Blocks, Search};

pub(super) trait Source {
    /// The block that it has the search change.
    fn block(&mut self) -> &mut Block;

    /// How many orientations it has written.
    fn given(&self) -> u64;

    /// Appends at `at` until `stop` is passed, and returns the end. That is before `stop` only if
    /// the blocks have ended or paused, or the limit is reached. `out` grows as needed.
    fn pour(&mut self, blocks: &mut dyn Blocks, out: &mut Vec<u8>, at: usize, stop: usize)
    -> usize;

    /// The next blocks are those of this task.
    fn start_task(&mut self, _task: u64) {}

    /// Appends what joins a task to the next, and returns the end. After a pause, it is to be
    /// called again.
    fn end_task(&mut self, _search: &mut Search, _out: &mut Vec<u8>, at: usize) -> usize {
        at
    }
}

/// The first `most` bytes of records.
pub(super) struct Records<'f, F: ?Sized> {
    expander: Expander,
    format: &'f F,
    most: u64,
    poured: u64,
}

impl<'f, F: ?Sized> Records<'f, F> {
    pub(super) fn new(expander: Expander, format: &'f F, most: u64) -> Self {
        Self {
            expander,
            format,
            most,
            poured: 0,
        }
    }
}

impl<F: RecordFormat + ?Sized> Source for Records<'_, F> {
    fn block(&mut self) -> &mut Block {
        &mut self.expander.block
    }

    fn given(&self) -> u64 {
        self.poured / self.expander.size() as u64
    }

    fn pour(
        &mut self,
        blocks: &mut dyn Blocks,
        out: &mut Vec<u8>,
        at: usize,
        stop: usize,
    ) -> usize {
        out.resize(out.len().max(stop + self.expander.ample_room()), 0);
        let wanted = (self.most - self.poured).min(out.len() as u64) as usize;
        let new = (self
            .expander
            .pour(blocks, self.format, out, at, stop.min(at + wanted))
            - at)
            .min(wanted);
        self.poured += new as u64;
        at + new
    }
}
