//! The symmetry of a graph with its constraints, in the two forms that are needed: the [`Symmetry`]
//! that a listing tests its words against, and the [`Shape`] that Burnside's lemma counts by.

mod cayley;
pub(crate) mod conjugacy;
mod families;
mod group;
pub(crate) mod least;
mod marked;
mod nauty;
mod partition;
mod positions;
mod shape;
mod skeleton;
pub(crate) mod sorted;
mod twins;

#[cfg(test)]
pub(crate) use families::LEAST_MEMBERS;
pub(crate) use marked::{Constraint, Marked};
pub(crate) use nauty::TooSymmetric;
pub(crate) use positions::Symmetry;
pub(crate) use shape::{Form, Shape};
pub(crate) use skeleton::{Label, ranks};
