//! How to read.

use crate::keyword::keywords;

keywords! {
    /// A format of graph files.
    InputFormat {
        /// Two names a line.
        EdgeList = "edgelist",
        /// nauty's graph6, sparse6 and digraph6, one graph a line.
        Graph6 = "graph6",
    }
}

keywords! {
    /// What to make of a repeated pair of vertices, in place of the format's own rule.
    Parallel {
        /// Every record is an edge.
        Keep = "keep",
        /// All records of a pair are one edge.
        Merge = "merge",
    }
}

/// How to read. The default recognises everything by content.
///
/// ```
/// let mut options = orienta_io::ReadOptions::default();
/// options.parallel = Some(orienta_io::Parallel::Merge);
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format.
    pub format: Option<InputFormat>,
    /// What a repeated pair of vertices is.
    pub parallel: Option<Parallel>,
    /// Whether to leave out loops.
    pub drop_loops: bool,
}
