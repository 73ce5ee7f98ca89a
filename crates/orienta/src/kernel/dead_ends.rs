//! Dead-end removal: vertices of degree 1 go, until none is left.

use crate::graph::Graph;
use crate::util::simd::{AHEAD, prefetch};
use crate::util::steps;

/// What is left at a vertex.
///
/// Edge `e` has the *half* `2e` at its first end and `2e + 1` at its second. At degree 1 the XOR of
/// a vertex's halves is its half, and at degree 2 it turns one half into the other; the same goes
/// for its neighbours. So neither reduction needs incidence lists.
#[derive(Clone, Copy, Default)]
pub(super) struct Remainder {
    pub(super) degree: u32,
    pub(super) halves: u32,
    pub(super) neighbours: u32,
}

/// A vertex of degree 1, with the half and the other end of its edge.
#[derive(Clone, Copy, Default)]
struct Leaf {
    vertex: u32,
    half: u32,
    neighbour: u32,
}

impl Remainder {
    fn as_leaf(&self, vertex: u32) -> Leaf {
        Leaf {
            vertex,
            half: self.halves,
            neighbour: self.neighbours,
        }
    }
}

/// A graph without its dead ends. The vertices that went have degree 0 or 1.
pub(super) struct Peeled {
    pub(super) vertices: Vec<Remainder>,
    pub(super) dead_ends: Vec<u32>,
}

/// Peels with a queue of leaves. O(n + m) time. The `kept` vertices count as having more edges.
///
/// An edge costs one visit to a random place in memory, and no branch waits for what is found
/// there, so the processor overlaps many of them.
pub(super) fn peel(graph: &Graph, kept: impl Iterator<Item = u32>) -> Peeled {
    steps::count(graph.vertex_count() + graph.edge_count());
    let vertex_of = graph.ends().as_flattened();
    let mut vertices = vec![Remainder::default(); graph.vertex_count()];
    for (half, &vertex) in vertex_of.iter().enumerate() {
        prefetch(&vertices, vertex_of.get(half + 2 * AHEAD));
        let remainder = &mut vertices[vertex as usize];
        remainder.degree += 1;
        remainder.halves ^= half as u32;
        remainder.neighbours ^= vertex_of[half ^ 1];
    }
    for vertex in kept {
        vertices[vertex as usize].degree += 2;
    }
    if vertices.iter().all(|remainder| remainder.degree != 1) {
        return Peeled {
            vertices,
            dead_ends: Vec::new(),
        };
    }
    // Every vertex is written to the end of the queue, which moves on only for a leaf.
    let mut leaves = vec![Leaf::default(); vertices.len() + 1];
    let mut queued = 0;
    for (vertex, remainder) in (0..).zip(&vertices) {
        leaves[queued] = remainder.as_leaf(vertex);
        queued += usize::from(remainder.degree == 1);
    }
    let mut dead_ends = vec![0; vertices.len() + 1];
    let mut found = 0;
    let mut next = 0;
    while next < queued {
        // New leaves wait for the next round, so that reading the queue never waits for writing it.
        let (round, later) = leaves.split_at_mut(queued);
        let mut added = 0;
        for (
            at,
            &Leaf {
                vertex,
                half,
                neighbour,
            },
        ) in round.iter().enumerate().skip(next)
        {
            prefetch(&vertices, round.get(at + AHEAD).map(|leaf| &leaf.neighbour));
            let remainder = &mut vertices[neighbour as usize];
            remainder.degree -= 1;
            remainder.halves ^= half ^ 1;
            remainder.neighbours ^= vertex;
            later[added] = remainder.as_leaf(neighbour);
            added += usize::from(remainder.degree == 1);
            // Both ends of a tree's last edge are leaves, and only its first end reports it.
            dead_ends[found] = half >> 1;
            found += usize::from((remainder.degree > 0) | (half & 1 == 0));
        }
        next = queued;
        queued += added;
    }
    dead_ends.truncate(found);
    dead_ends.shrink_to_fit();
    Peeled {
        vertices,
        dead_ends,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dead_ends(edges: &[(usize, usize)]) -> Vec<u32> {
        let mut found = peel(
            &Graph::from_edges(edges.iter().copied()).unwrap(),
            std::iter::empty(),
        )
        .dead_ends;
        found.sort();
        found
    }

    #[test]
    fn a_forest_goes_whole() {
        assert_eq!(dead_ends(&[(0, 1), (0, 2), (2, 3), (5, 6)]), [0, 1, 2, 3]);
    }

    #[test]
    fn a_tail_goes_even_if_vertex_0_is_inside_it() {
        assert_eq!(
            dead_ends(&[(0, 1), (0, 2), (2, 3), (3, 4), (4, 5), (5, 3)]),
            [0, 1, 2]
        );
    }

    #[test]
    fn loops_parallel_edges_and_the_paths_between_them_stay() {
        assert_eq!(
            dead_ends(&[(0, 0), (0, 1), (1, 2), (2, 3), (3, 2), (1, 4)]),
            [5]
        );
    }
}
