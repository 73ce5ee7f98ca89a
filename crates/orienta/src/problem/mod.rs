//! Which orientations are wanted: a [`Selection`] as the user states it, and the [`Problem`] that
//! it boils down to on one graph.

mod bounds;
mod class;
mod obstacle;
mod resolved;
mod selected;
mod selection;

pub(crate) use bounds::Bounds;
pub use class::Class;
pub(crate) use class::{ClassRule, Cycles};
pub(crate) use obstacle::Cause;
pub use obstacle::Obstacle;
pub(crate) use resolved::{Problem, Roots, Shard};
pub(crate) use selected::Selected;
pub use selection::Selection;
