//! The symmetry of a graph, in the form that the test for the least orientation of an orbit needs.
//!
//! Vertices are renumbered so that each comes soon after its neighbours. The free edges get
//! *positions*, by their later end. An orientation is then a word with a 1 where an edge points to
//! its earlier end, and the least word of each orbit stands for it.

mod group;
pub(crate) mod least;
mod nauty;
mod partition;
mod positions;

pub(crate) use positions::{Constraint, Symmetry};
