//! The one search, and the ways to read its results.
//!
//! The [`Search`] walks the extended orientations of the outer links of a plan, and asks each
//! [`Rule`] which of them can be completed and by which orientations of the inner links. The
//! expansion turns each answer into [`Blocks`] of the input graph.

mod blocks;
mod cursor;
mod expand;
mod place;
#[cfg(any(test, feature = "probe"))]
mod probe;
mod rule;
pub(crate) mod tasks;
mod walk;

pub(crate) use blocks::{Blocks, Nothing};
pub use cursor::{Cursor, Iter};
pub(crate) use place::Place;
#[cfg(any(test, feature = "probe"))]
pub use probe::Skip;
pub(crate) use rule::Rule;
pub(crate) use walk::Search;
