//! *Bipolar* orientations: the acyclic ones with given sources and given sinks.
//!
//! Whether some arcs extend to one is NP-complete, so no rule can serve them. They get a tree of
//! their own, which grows the orientation from the sources. With the sources merged into `s` and
//! the sinks into `t`, one exists if and only if the graph with an edge `st` is biconnected.

mod masks;
mod network;
mod numbering;
mod series_parallel;
mod tree;

pub(crate) use tree::BipolarTree;
