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

mod bipolar;
mod count;
mod error;
mod facade;
mod flow;
mod graph;
mod kernel;
mod list;
mod output;
mod paper;
mod pattern;
mod plan;
mod problem;
mod reach;
mod rules;
mod sample;
mod search;
mod settings;
mod symmetry;
#[cfg(test)]
mod tests;
mod util;

pub use error::Error;
pub use facade::{Batch, Batches, Orientations};
pub use graph::{Graph, Orientation};
pub use kernel::Reduction;
pub use list::UnboundedDelay;
/// The big integers of costs and counts. They are those of `num-bigint` 0.4, in every release.
pub use num_bigint::{BigInt, BigUint};
pub use problem::{Class, Obstacle, Selection};
pub use sample::{Estimate, Samples};
#[cfg(any(test, feature = "probe"))]
#[doc(hidden)]
pub use search::Skip;
pub use search::{Cursor, Iter};
pub use settings::Algorithm;
pub use util::keyword::UnknownKeyword;
pub use util::progress::Progress;

/// For the project's own front ends. Not part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::output::{FlipLine, Packed, RecordBatches, RecordFormat, RecordWriter};
    pub use crate::util::keyword::find_keyword;
    pub use crate::util::ordered::Ordered;
    pub use crate::util::threads::{MAX_THREADS, WORKER, cores, lock, on_threads};
}
