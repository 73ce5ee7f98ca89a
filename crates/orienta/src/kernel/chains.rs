//! Chain compression: each maximal path through vertices of degree 2 becomes one link.

use super::dead_ends::{Peeled, Remainder};
use super::{Kernel, Step};
use crate::bits::Bits;
use crate::{Graph, steps};

/// In `Compression::numbers`, a vertex that is not in the kernel.
const OUTSIDE: u32 = u32::MAX;

struct Compression<'a> {
    vertex_of: &'a [u32],
    remainders: Vec<Remainder>,
    numbers: Vec<u32>,
    used: Bits,
    kernel: Kernel,
}

/// Builds the kernel of a peeled graph in O(n + m) time.
pub(super) fn compress(graph: &Graph, peeled: Peeled) -> Kernel {
    steps::count(graph.vertex_count() + 3 * graph.edge_count());
    let mut used = Bits::zeros(graph.edge_count());
    for &edge in &peeled.dead_ends {
        used.flip(edge as usize);
    }
    let edges = graph.edge_count() - peeled.dead_ends.len();
    let mut work = Compression {
        vertex_of: graph.ends().as_flattened(),
        remainders: peeled.vertices,
        numbers: vec![OUTSIDE; graph.vertex_count()],
        used,
        kernel: Kernel::without_links(Vec::new(), peeled.dead_ends, edges),
    };
    for vertex in 0..graph.vertex_count() {
        if work.remainders[vertex].degree > 2 {
            work.keep(vertex as u32);
        }
    }
    // Simple links, then chains, then the bare cycles, which have no vertex to start from yet.
    for half in (0..work.vertex_of.len()).step_by(2) {
        if work.starts_link(half) && work.starts_link(half + 1) {
            work.walk(half);
        }
    }
    for half in 0..work.vertex_of.len() {
        if work.starts_link(half) {
            work.walk(half);
        }
    }
    for edge in 0..graph.edge_count() {
        if !work.used.get(edge) {
            work.keep(work.vertex_of[2 * edge]);
            work.walk(2 * edge);
        }
    }
    work.kernel
}

impl Compression<'_> {
    fn keep(&mut self, vertex: u32) {
        self.numbers[vertex as usize] = self.kernel.vertices.len() as u32;
        self.kernel.vertices.push(vertex);
    }

    fn number_at(&self, half: usize) -> u32 {
        self.numbers[self.vertex_of[half] as usize]
    }

    fn starts_link(&self, half: usize) -> bool {
        !self.used.get(half / 2) && self.number_at(half) != OUTSIDE
    }

    /// Adds the link that leaves a kernel vertex by `half`.
    fn walk(&mut self, mut half: usize) {
        let first = self.number_at(half);
        loop {
            self.used.flip(half / 2);
            self.kernel.steps.push(Step(half as u32));
            let arrival = half ^ 1;
            if self.number_at(arrival) != OUTSIDE {
                return self.kernel.close_link([first, self.number_at(arrival)]);
            }
            half = arrival ^ self.remainders[self.vertex_of[arrival] as usize].halves as usize;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graph;

    #[test]
    fn a_bare_cycle_is_one_vertex_with_a_loop() {
        let kernel = Kernel::new(&graph(&oracle::graphs::ring(9)));
        assert_eq!((kernel.ends.as_slice(), kernel.path(0).len()), (&[[0, 0]][..], 9));
    }

    #[test]
    fn links_are_paths_that_cover_what_peeling_leaves() {
        for seed in 0..500 {
            let graph = graph(&oracle::graphs::random_multigraph(seed, 30));
            let kernel = Kernel::new(&graph);
            let mut edges: Vec<usize> = kernel.dead_ends.iter().map(|&edge| edge as usize).collect();
            for (link, ends) in kernel.ends.iter().enumerate() {
                let [mut at, last] = ends.map(|end| kernel.vertices[end as usize]);
                for step in kernel.path(link) {
                    let ends = graph.ends()[step.edge()];
                    assert_eq!(ends[usize::from(step.bit())], at, "seed {seed}");
                    at = ends[usize::from(!step.bit())];
                    edges.push(step.edge());
                }
                assert_eq!(at, last, "seed {seed}");
            }
            edges.sort();
            assert!(edges.into_iter().eq(0..graph.edge_count()), "seed {seed}");
            let adjacency = kernel.adjacency();
            for vertex in 0..kernel.vertices.len() {
                let links = adjacency.at(vertex);
                assert!(links.len() >= 3 || links.iter().all(|link| link.other() == vertex), "seed {seed}");
            }
        }
    }
}
