//! Dead-end removal: vertices of degree 1 go, until none is left.

use crate::{Graph, steps};

/// What is left at a vertex.
#[derive(Clone, Copy, Default)]
pub(super) struct Remainder {
    pub(super) degree: u32,
    /// The XOR of the *halves* at the vertex, where edge `e` has the half `2e` at its first end and
    /// `2e + 1` at its second. At degree 1 this is the half, and at degree 2 it turns one half into
    /// the other, so neither reduction needs incidence lists.
    pub(super) halves: u32,
}

/// A graph without its dead ends.
pub(super) struct Peeled {
    pub(super) vertices: Vec<Remainder>,
    pub(super) dead_ends: Vec<u32>,
}

/// Peels from each leaf inwards for as long as that uncovers another leaf. O(n + m) time.
pub(super) fn peel(graph: &Graph) -> Peeled {
    steps::count(graph.vertex_count() + graph.edge_count());
    let vertex_of = graph.ends().as_flattened();
    let mut vertices = vec![Remainder::default(); graph.vertex_count()];
    for (half, &vertex) in vertex_of.iter().enumerate() {
        vertices[vertex as usize].degree += 1;
        vertices[vertex as usize].halves ^= half as u32;
    }
    let mut leaves: Vec<u32> =
        (0..vertices.len() as u32).filter(|&vertex| vertices[vertex as usize].degree == 1).collect();
    let mut dead_ends = Vec::new();
    let mut next = 0;
    while let Some(&leaf) = leaves.get(next) {
        next += 1;
        // Both ends of a tree's last edge are leaves, and the first takes the edge along.
        let Remainder { degree: 1, halves: half } = std::mem::take(&mut vertices[leaf as usize]) else {
            continue;
        };
        dead_ends.push(half >> 1);
        let neighbour = vertex_of[half as usize ^ 1];
        let remainder = &mut vertices[neighbour as usize];
        remainder.degree -= 1;
        remainder.halves ^= half ^ 1;
        if remainder.degree == 1 {
            leaves.push(neighbour);
        }
    }
    Peeled { vertices, dead_ends }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dead_ends(edges: &[(usize, usize)]) -> Vec<u32> {
        let mut found = peel(&Graph::from_edges(edges.iter().copied()).unwrap()).dead_ends;
        found.sort();
        found
    }

    #[test]
    fn a_forest_goes_whole() {
        assert_eq!(dead_ends(&[(0, 1), (0, 2), (2, 3), (5, 6)]), [0, 1, 2, 3]);
    }

    #[test]
    fn a_tail_goes_even_if_vertex_0_is_inside_it() {
        assert_eq!(dead_ends(&[(0, 1), (0, 2), (2, 3), (3, 4), (4, 5), (5, 3)]), [0, 1, 2]);
    }

    #[test]
    fn loops_parallel_edges_and_the_paths_between_them_stay() {
        assert_eq!(dead_ends(&[(0, 0), (0, 1), (1, 2), (2, 3), (3, 2), (1, 4)]), [5]);
    }
}
