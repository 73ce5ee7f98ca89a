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

    /// The length of a shortest path from `from` to each vertex.
    pub fn distances(&self, from: usize) -> Vec<Option<usize>> {
        let mut distances = vec![None; self.vertices];
        distances[from] = Some(0);
        for length in 0.. {
            let mut grew = false;
            for &(tail, head) in &self.arcs {
                if distances[tail] == Some(length) && distances[head].is_none() {
                    distances[head] = Some(length + 1);
                    grew = true;
                }
            }
            if !grew {
                break;
            }
        }
        distances
    }

    /// Whether the head of every arc reaches its tail.
    pub fn is_totally_cyclic(&self) -> bool {
        self.arcs.iter().all(|&(tail, head)| self.distances(head)[tail].is_some())
    }

    /// Whether every vertex reaches every other.
    pub fn is_strong(&self) -> bool {
        (0..self.vertices).all(|from| self.distances(from).iter().all(Option::is_some))
    }

    /// The number of arcs into a vertex.
    pub fn in_degree(&self, vertex: usize) -> usize {
        self.arcs.iter().filter(|&&(_, head)| head == vertex).count()
    }

    /// The number of arcs out of a vertex.
    pub fn out_degree(&self, vertex: usize) -> usize {
        self.arcs.iter().filter(|&&(tail, _)| tail == vertex).count()
    }

    /// Whether in-degree equals out-degree at every vertex.
    pub fn is_eulerian(&self) -> bool {
        (0..self.vertices).all(|vertex| self.in_degree(vertex) == self.out_degree(vertex))
    }
}
