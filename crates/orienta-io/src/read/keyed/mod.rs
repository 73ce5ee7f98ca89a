//! Tables that say something about the vertices or the arcs of a graph: its [`degrees`] and its
//! [`costs`]. Each is read once, into a [`grid`], and its names are looked up in each graph.

mod costs;
mod degrees;
mod grid;
mod origin;

pub use costs::CostTable;
pub use degrees::DegreeTable;
