//! What can go wrong in writing.

use std::io;

/// A line of digraph6 grows with the square of the vertices, and is 1.7 GB at this many.
pub(super) const MAX_DIGRAPH6: usize = 100_000;

/// Why orientations cannot be written.
///
/// ```
/// use orienta_io::{OutputFormat, WriteError, Writer};
///
/// let refused = Writer::for_several(Vec::new(), OutputFormat::Packed);
/// assert!(matches!(refused, Err(WriteError::SeveralPacked)));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The underlying writer failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// `packed` was asked for with several graphs.
    #[error("the input has several graphs, which packed cannot tell apart")]
    SeveralPacked,
    /// `digraph6` was asked for with parallel edges.
    #[error("digraph6 cannot hold parallel edges")]
    ParallelInDigraph6,
    /// `digraph6` was asked for with very many vertices.
    #[error("digraph6 is limited to {MAX_DIGRAPH6} vertices")]
    TooLargeForDigraph6,
    /// Costs were to be written in a format that has no place for them.
    #[error("only arcs, bits and jsonl can hold a cost")]
    NoPlaceForCost,
    /// The orientations are not those of the graph that has the names.
    #[error("the orientations belong to another graph")]
    OtherGraph,
}
