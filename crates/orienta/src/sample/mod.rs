//! Exactly uniform, independent draws.

mod cyclic;
mod estimate;
mod proposals;
mod roots;
mod samples;
mod short;
mod walks;

pub use estimate::Estimate;
pub(crate) use estimate::estimate;
pub use samples::Samples;
