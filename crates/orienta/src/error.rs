//! What can go wrong in this crate.

use crate::Graph;

/// A request that cannot be met.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The graph has more than [`Graph::MAX_SIZE`] vertices.
    #[error("the graph has more than {} vertices, which is the limit", Graph::MAX_SIZE)]
    TooManyVertices,
    /// The graph has more than [`Graph::MAX_SIZE`] edges.
    #[error("the graph has more than {} edges, which is the limit", Graph::MAX_SIZE)]
    TooManyEdges,
    /// A vertex number is not below the number of vertices.
    #[error("there is no vertex {vertex} in a graph of {vertices} vertices")]
    #[non_exhaustive]
    NoSuchVertex {
        /// The number that was given.
        vertex: usize,
        /// How many vertices the graph has.
        vertices: usize,
    },
    /// An orientation was given with more or fewer bits than the graph has edges.
    #[error("the orientation has {bits} bits, but the graph has {edges} edges")]
    #[non_exhaustive]
    WrongLength {
        /// How many bits were given.
        bits: usize,
        /// How many edges the graph has.
        edges: usize,
    },
}
