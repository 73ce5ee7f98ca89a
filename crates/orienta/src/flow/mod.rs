//! Orientations within bounds on the out-degrees, as flows.
//!
//! Turning a link moves one arc out from one of its ends to the other. So a vertex with too many
//! sheds one along a directed path to a vertex with room, and one with too few gains one the same
//! way. Breaking a chain, or directing a broken one, changes one end alone, and so ends a path.

mod balance;
mod completion;
mod frozen;
mod repair;
mod stuck;
mod tours;

pub(crate) use balance::complete;
pub(crate) use completion::{Completion, Turn};
pub(crate) use frozen::frozen_links;
pub(crate) use repair::Repair;
