//! Exactly uniform, independent draws.

mod cyclic;
mod estimate;
mod girth;
mod samples;
mod walks;

pub use estimate::Estimate;
pub(crate) use estimate::estimate;
pub use samples::Samples;
