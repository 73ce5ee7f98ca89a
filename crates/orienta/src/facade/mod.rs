//! What users call. Nothing else in the crate imports it.

mod orientations;
mod writing;

pub use orientations::Orientations;
