//! A listing, block by block.

use crate::plan::block::Block;

/// A source of blocks.
pub(crate) trait Blocks: Send + Sync {
    /// Turns `block` into the next block, which has at least one lane. False at the end, and ever
    /// after.
    ///
    /// Every call gets the same block, and the consumer leaves it as it is but for taking the
    /// changes.
    fn advance(&mut self, block: &mut Block) -> bool;

    /// Whether the blocks have ended early, because the listing was stopped.
    fn was_stopped(&self) -> bool;

    /// Makes the next `advance` leave out part of the listing, if this is a search.
    #[cfg(any(test, feature = "probe"))]
    fn skip(&mut self, _skip: super::probe::Skip) {}
}

/// The listing of an empty selection.
pub(crate) struct Nothing;

impl Blocks for Nothing {
    fn advance(&mut self, _: &mut Block) -> bool {
        false
    }

    fn was_stopped(&self) -> bool {
        false
    }
}
