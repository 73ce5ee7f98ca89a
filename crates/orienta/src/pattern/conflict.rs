//! Why no orientation avoids a pattern.

use crate::graph::{Graph, Orientation};

/// In the vertices of the graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Conflict {
    /// A directed cycle of arcs that every member would have, in its order.
    Cycle(Vec<usize>),
    /// A cycle of four or more vertices with no chord and no given v-structure, in its order.
    Chordless(Vec<usize>),
    /// The ends of an edge that is forced both ways.
    BothWays([usize; 2]),
}

/// Fails if some arcs, each a tail and a head, have a directed cycle.
pub(super) fn refuse_cycle(
    vertices: usize,
    arcs: impl Iterator<Item = [usize; 2]>,
) -> Result<(), Conflict> {
    let ends = arcs.map(|ends| ends.map(|end| end as u32)).collect();
    let digraph = Graph::from_ends(vertices, ends);
    let Some(edges) = Orientation::as_given(&digraph).cycle() else {
        return Ok(());
    };
    let tails = edges.into_iter().map(|edge| digraph.edge(edge).0);
    Err(Conflict::Cycle(from_the_least(tails.collect())))
}

pub(super) fn from_the_least(mut cycle: Vec<usize>) -> Vec<usize> {
    let least = (0..cycle.len()).min_by_key(|&place| cycle[place]);
    cycle.rotate_left(least.unwrap_or(0));
    cycle
}
