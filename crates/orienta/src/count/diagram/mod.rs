//! A *diagram* holds a set of orientations as sums of products.
//!
//! A *factor* is a few sets, its *outcomes*. A leaf has given ones. A *join* of two factors makes
//! each of its outcomes a sum of *terms*, which are the products of an outcome of each. All tables
//! build such a tree, and counts, draws, marginals and the best are each one evaluation of it.

mod cheapest;
mod evaluate;
mod terms;
mod tree;
mod ways;

pub(super) use evaluate::{Leaves, evaluate};
pub(super) use terms::{Term, Terms};
pub(super) use tree::{Diagram, Factor};
pub(super) use ways::Weighed;
