//! The properties of one orientation, with their witnesses.

use super::adjacency::{Adjacency, Incidence};
use super::orientation::Orientation;

/// An orientation with incidence lists.
struct Digraph<'o> {
    orientation: &'o Orientation,
    adjacency: Adjacency,
}

impl<'o> Digraph<'o> {
    fn new(orientation: &'o Orientation) -> Self {
        let graph = &orientation.graph;
        Self {
            orientation,
            adjacency: Adjacency::new(graph.vertex_count(), graph.ends()),
        }
    }

    fn vertices(&self) -> std::ops::Range<usize> {
        0..self.adjacency.vertex_count()
    }

    /// The arcs out of a vertex, or those into it.
    fn arcs_at(&self, vertex: usize, outward: bool) -> impl Iterator<Item = Incidence> {
        let leaves = |arc: &Incidence| arc.is_second_end() == self.orientation.bits.get(arc.edge());
        self.adjacency
            .at(vertex)
            .iter()
            .copied()
            .filter(move |arc| leaves(arc) == outward)
    }

    /// The vertices that no cycle reaches, in topological order, and for each vertex the arcs into
    /// it from the others.
    fn peel(&self) -> (Vec<usize>, Vec<u32>) {
        let mut waiting = vec![0; self.vertices().len()];
        for (_, head) in self.orientation.arcs() {
            waiting[head] += 1;
        }
        let mut order: Vec<usize> = self
            .vertices()
            .filter(|&vertex| waiting[vertex] == 0)
            .collect();
        let mut next = 0;
        while let Some(&tail) = order.get(next) {
            next += 1;
            for head in self.arcs_at(tail, true).map(Incidence::other) {
                waiting[head] -= 1;
                if waiting[head] == 0 {
                    order.push(head);
                }
            }
        }
        (order, waiting)
    }

    /// For each vertex, the smallest vertex that reaches it, or that it reaches.
    fn roots(&self, outward: bool) -> Vec<u32> {
        let mut roots = vec![u32::MAX; self.vertices().len()];
        let mut stack = Vec::new();
        for root in self.vertices() {
            stack.push(root);
            while let Some(vertex) = stack.pop() {
                if roots[vertex] == u32::MAX {
                    roots[vertex] = root as u32;
                    stack.extend(self.arcs_at(vertex, outward).map(Incidence::other));
                }
            }
        }
        roots
    }
}

impl Orientation {
    /// The edges of a directed cycle, in the order that it follows them, if there is one. O(n + m)
    /// time.
    ///
    /// ```
    /// use orienta::{Graph, Orientation};
    ///
    /// let graph = Graph::from_edges([(0, 1), (0, 1), (1, 2)])?;
    /// assert_eq!(Orientation::new(&graph, [false, true, true])?.cycle(), Some(vec![0, 1]));
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn cycle(&self) -> Option<Vec<usize>> {
        let digraph = Digraph::new(self);
        let (_, waiting) = digraph.peel();
        // Every vertex that is left has an arc from another such vertex: walk back until one
        // repeats.
        let mut vertex = waiting.iter().position(|&arcs| arcs > 0)?;
        let mut places = vec![u32::MAX; waiting.len()];
        let mut walk = Vec::new();
        while places[vertex] == u32::MAX {
            places[vertex] = walk.len() as u32;
            let arc = digraph
                .arcs_at(vertex, false)
                .find(|arc| waiting[arc.other()] > 0)?;
            walk.push(arc.edge());
            vertex = arc.other();
        }
        Some(walk.drain(places[vertex] as usize..).rev().collect())
    }

    /// The vertices in an order in which every arc points forward, if there is one. O(n + m) time.
    ///
    /// ```
    /// let path = orienta::Graph::from_edges([(0, 1), (1, 2)])?;
    /// let backward = orienta::Orientation::new(&path, [true, true])?;
    /// assert_eq!(backward.topological_order(), Some(vec![2, 1, 0]));
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn topological_order(&self) -> Option<Vec<usize>> {
        let (order, waiting) = Digraph::new(self).peel();
        (order.len() == waiting.len()).then_some(order)
    }

    pub(crate) fn is_totally_cyclic(&self) -> bool {
        let digraph = Digraph::new(self);
        // In a strong component, the same least vertex reaches all and is reached by all.
        let roots = digraph.roots(true);
        roots == digraph.roots(false) && self.arcs().all(|(tail, head)| roots[tail] == roots[head])
    }

    pub(crate) fn is_eulerian(&self) -> bool {
        let mut surplus = vec![0; self.graph.vertex_count()];
        for (tail, head) in self.arcs() {
            surplus[tail] += 1;
            surplus[head] -= 1;
        }
        surplus.iter().all(|&surplus| surplus == 0)
    }
}
