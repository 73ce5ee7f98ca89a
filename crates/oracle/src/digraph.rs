//! The properties of a directed multigraph, from their definitions.

/// A directed multigraph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Digraph {
    /// The number of vertices.
    pub vertices: usize,
    /// The tail and head of each arc.
    pub arcs: Vec<(usize, usize)>,
}

impl Digraph {
    /// Whether there is a directed cycle: arcs out of vertices with no arc in go, and some stay.
    pub fn is_cyclic(&self) -> bool {
        let mut arcs = self.arcs.clone();
        let mut entered = vec![false; self.vertices];
        loop {
            entered.fill(false);
            arcs.iter().for_each(|&(_, head)| entered[head] = true);
            let before = arcs.len();
            arcs.retain(|&(tail, _)| entered[tail]);
            if arcs.len() == before {
                return before > 0;
            }
        }
    }
}
