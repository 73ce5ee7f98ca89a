//! The dependent arcs of an acyclic orientation.

use super::orientation::Orientation;
use super::properties::Digraph;

/// A set of the heads that one sweep serves.
type Heads = u128;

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
        order
            .iter()
            .zip(0..)
            .for_each(|(&vertex, place)| places[vertex] = place);
        // From here on a vertex is its place in the order. Arcs are (tail, head, edge).
        let mut arcs: Vec<(u32, u32, u32)> = Vec::with_capacity(self.graph.edge_count());
        let mut starts = vec![0];
        for &tail in &order {
            let out = digraph.arcs_at(tail, true);
            arcs.extend(out.map(|arc| (places[tail], places[arc.other()], arc.edge() as u32)));
            starts.push(arcs.len());
        }
        // Another path needs a second arc out of the tail and a second arc into the head.
        let (mut in_degrees, mut first_tails) =
            (vec![0u32; order.len()], vec![u32::MAX; order.len()]);
        for &(tail, head, _) in arcs.iter().rev() {
            in_degrees[head as usize] += 1;
            if starts[tail as usize + 1] - starts[tail as usize] > 1 {
                first_tails[head as usize] = tail;
            }
        }
        let heads: Vec<usize> = (0..order.len())
            .filter(|&head| in_degrees[head] > 1 && first_tails[head] != u32::MAX)
            .collect();

        let mut dependent = Vec::new();
        // For each vertex, its own bit if it is one of the heads, and the heads that it reaches.
        let mut sets: Vec<(Heads, Heads)> = vec![(0, 0); order.len()];
        for heads in heads.chunks(Heads::BITS as usize) {
            heads
                .iter()
                .enumerate()
                .for_each(|(bit, &head)| sets[head].0 = 1 << bit);
            let first = heads.iter().map(|&head| first_tails[head] as usize).min()?;
            let last = heads[heads.len() - 1];
            for tail in (first..last).rev() {
                let out = &arcs[starts[tail]..starts[tail + 1]];
                let (mut by_arc, mut otherwise) = (0, 0);
                for &(_, head, _) in out {
                    let (own, reached) = sets[head as usize];
                    otherwise |= reached | by_arc & own;
                    by_arc |= own;
                }
                sets[tail].1 = by_arc | otherwise;
                if by_arc & otherwise != 0 {
                    let beside = out
                        .iter()
                        .filter(|arc| sets[arc.1 as usize].0 & otherwise != 0);
                    dependent.extend(beside.map(|arc| arc.2 as usize));
                }
            }
            sets[first..=last].fill((0, 0));
        }
        dependent.sort_unstable();
        Some(dependent)
    }
}
