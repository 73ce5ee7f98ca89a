//! The orientations of an undirected multigraph.
//!
//! An *orientation* gives each edge a direction. It is *cyclic* if it has a directed cycle.
//!
//! ```
//! use orienta::{Class, Graph};
//!
//! let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
//! let mut cyclic: Vec<String> = Vec::new();
//! for orientation in triangle.orientations(Class::Cyclic) {
//!     cyclic.push(orientation.to_string());
//! }
//! cyclic.sort();
//! assert_eq!(cyclic, ["000", "111"]);
//! # Ok::<(), orienta::Error>(())
//! ```
//!
//! Start at [`Graph::orientations`], or at [`Graph::select`] for constraints. This crate opens no
//! files: `orienta-io` has the readers and the output formats.
//!
//! The feature `petgraph` adds conversions from and to the graphs of petgraph 0.8. Another version
//! of petgraph would get a feature of its own.

mod adjacency;
mod biconnected;
mod bits;
mod count;
mod error;
mod forest;
mod graph;
mod kernel;
mod keyword;
mod lanes;
mod list;
mod obstacle;
mod ordered;
mod orientation;
mod orientations;
mod paper;
#[cfg(feature = "petgraph")]
mod petgraph;
mod problem;
mod progress;
mod properties;
mod random;
mod reach;
mod records;
mod reduction;
mod rules;
mod sample;
mod selection;
mod simd;
mod steps;
mod symmetry;
#[cfg(test)]
mod tests;
mod threads;

pub use error::Error;
pub use graph::Graph;
pub use keyword::UnknownKeyword;
#[cfg(any(test, feature = "probe"))]
#[doc(hidden)]
pub use list::Skip;
pub use list::{Algorithm, Cursor, Iter};
/// The big integers of counts. They are those of `num-bigint` 0.4, in every release.
pub use num_bigint::BigUint;
pub use obstacle::Obstacle;
pub use orientation::Orientation;
pub use orientations::Orientations;
pub use progress::Progress;
pub use reduction::Reduction;
pub use sample::{Estimate, Samples};
pub use selection::{Class, Selection};

/// For the project's own front ends. Not part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::keyword::find_keyword;
    pub use crate::ordered::Ordered;
    pub use crate::records::{Batches, FlipLine, RecordFormat, RecordWriter};
    pub use crate::threads::{MAX_THREADS, WORKER, cores, lock, on_threads};
}
