//! The dependent arcs of an acyclic orientation.

use super::orientation::Orientation;
use super::properties::Digraph;

/// A set of the heads that one sweep serves.
type Heads = u128;

/// A vertex is its place in a topological order here.
struct Arc {
    head: u32,
    edge: u32,
}

/// What a sweep knows of a vertex.
#[derive(Clone, Copy, Default)]
struct Sets {
    /// Its bit, if it is one of the heads.
    own: Heads,
    reached: Heads,
}

impl Orientation {
    /// For an acyclic orientation, the edges whose reversal makes a directed cycle, ascending.
    /// Those are the arcs that another path runs beside, such as a parallel arc.
    ///
    /// O(nm / 128) time at worst, and near linear if arcs are short in a topological order. O(n +
    /// m) memory.
    ///
    /// ```
    /// use orienta::{Graph, Orientation};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (0, 2)])?;
    /// assert_eq!(Orientation::new(&triangle, [false; 3])?.dependent_edges(), Some(vec![2]));
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn dependent_edges(&self) -> Option<Vec<usize>> {
        let order = self.topological_order()?;
        let digraph = Digraph::new(self);
        let mut places = vec![0; order.len()];
        for (place, &vertex) in order.iter().enumerate() {
            places[vertex] = place as u32;
        }
        let mut arcs = Vec::with_capacity(self.graph.edge_count());
        let mut starts = vec![0];
        for &tail in &order {
            for arc in digraph.arcs_at(tail, true) {
                arcs.push(Arc {
                    head: places[arc.other()],
                    edge: arc.edge() as u32,
                });
            }
            starts.push(arcs.len());
        }
        let arcs_from = |tail: usize| &arcs[starts[tail]..starts[tail + 1]];

        // Another path needs a second arc out of the tail and a second arc into the head.
        let mut in_degrees = vec![0u32; order.len()];
        let mut first_tails = vec![u32::MAX; order.len()];
        for tail in (0..order.len()).rev() {
            for arc in arcs_from(tail) {
                in_degrees[arc.head as usize] += 1;
                if arcs_from(tail).len() > 1 {
                    first_tails[arc.head as usize] = tail as u32;
                }
            }
        }
        let is_in_question = |&head: &usize| in_degrees[head] > 1 && first_tails[head] != u32::MAX;
        let heads: Vec<usize> = (0..order.len()).filter(is_in_question).collect();

        let mut dependent = Vec::new();
        let mut sets = vec![Sets::default(); order.len()];
        for heads in heads.chunks(Heads::BITS as usize) {
            for (bit, &head) in heads.iter().enumerate() {
                sets[head].own = 1 << bit;
            }
            let first = heads.iter().map(|&head| first_tails[head] as usize).min()?;
            let last = heads[heads.len() - 1];
            for tail in (first..last).rev() {
                let mut by_arc = 0;
                let mut otherwise = 0;
                for arc in arcs_from(tail) {
                    let Sets { own, reached } = sets[arc.head as usize];
                    otherwise |= reached | by_arc & own;
                    by_arc |= own;
                }
                sets[tail].reached = by_arc | otherwise;
                if by_arc & otherwise != 0 {
                    for arc in arcs_from(tail) {
                        if sets[arc.head as usize].own & otherwise != 0 {
                            dependent.push(arc.edge as usize);
                        }
                    }
                }
            }
            sets[first..=last].fill(Sets::default());
        }
        dependent.sort_unstable();
        Some(dependent)
    }
}
