//! The algorithms of Conte, Grossi, Marino and Rizzi, *Enumerating Cyclic Orientations of a Graph*.
//!
//! They run on the kernel, the search and the expansion of the default engine, with plans that have
//! no lanes. `docs/algorithms.md` says where they depart from the paper's text.

mod absorbed;
mod first_cycle;
mod itai_rodeh;
mod legal_orientations;
mod naive;
mod theorem_1;

pub(crate) use absorbed::theorem_2;
pub(crate) use naive::naive;
pub(crate) use theorem_1::theorem_1;
