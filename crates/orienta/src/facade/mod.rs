//! What users call. Nothing else in the crate imports it.

mod batches;
mod orientations;
mod weighing;
mod writing;

pub use batches::{Batch, Batches};
pub use orientations::Orientations;
