//! Acyclic orientations that avoid a [`Pattern`] on induced paths: the Markov-equivalent ones and
//! the transitive ones.
//!
//! Both come down to the same thing. An orientation is *moral* if it is acyclic and has no
//! v-structure, and a graph has one if and only if it is chordal. The members of either class are
//! the moral orientations of a chordal graph, their [`Backbone`].

mod backbone;
mod chordal;
mod conflict;
mod definition;
mod essential;
mod meek;
mod multiplices;

pub(crate) use backbone::Backbone;
pub(crate) use chordal::Visit;
pub(crate) use conflict::Conflict;
pub(crate) use definition::Pattern;
pub(crate) use meek::Meek;
