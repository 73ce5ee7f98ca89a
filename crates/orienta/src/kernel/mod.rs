//! The kernel of a graph: what is left when dead ends are removed and chains are compressed.
//!
//! The edges of a kernel are called *links*, to tell them from the edges of the graph. A link is
//! *simple* if it stands for one edge, and a *chain* if it stands for a path of several.

mod bounded;
mod chains;
mod dead_ends;
pub(crate) mod hole;
mod links;
mod reduction;

pub(crate) use bounded::Demand;
pub(crate) use links::{Breaks, Kernel};
pub use reduction::Reduction;
