//! The paper's hole: a chordless cycle of length girth or girth + 1, by Itai and Rodeh's method.

use super::first_cycle::without_chords;
use crate::graph::adjacency::Adjacency;
use crate::kernel::hole::{Hole, HoleSearch};
use crate::util::bits::Bits;

/// A search from every vertex, each of which stops at its first cycle: O(n²) time in pieces of
/// O(n).
///
/// A shortest cycle is either the first cycle, which has no chord, or has a vertex off it. So the
/// vertices of the first cycle need no search.
pub(super) struct ShortestHole {
    adjacency: Adjacency,
    search: HoleSearch,
    skipped: Bits,
    next_root: usize,
    best: Hole,
}

impl ShortestHole {
    /// Starts from a cycle without chords.
    pub(super) fn new(adjacency: Adjacency, first: Hole) -> Self {
        let vertices = adjacency.vertex_count();
        let mut skipped = Bits::zeros(vertices);
        for &vertex in &first.vertices {
            skipped.insert(vertex as usize);
        }
        Self {
            adjacency,
            search: HoleSearch::new(vertices),
            skipped,
            next_root: 0,
            best: first,
        }
    }

    /// Searches from one more vertex. False if none was left.
    pub(super) fn advance(&mut self) -> bool {
        let mut roots = self.next_root..self.adjacency.vertex_count();
        let root = roots.find(|&root| !self.skipped.get(root));
        self.next_root = roots.start;
        let Some(root) = root else { return false };
        let found = self.search.from(&self.adjacency, root);
        if let Some(shorter) = found.filter(|hole| hole.links.len() < self.best.links.len()) {
            self.best = shorter;
        }
        true
    }

    pub(super) fn finish(self) -> Hole {
        without_chords(&self.adjacency, self.best)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Kernel;
    use crate::kernel::hole::tests::assert_is_cycle;
    use crate::paper::first_cycle;
    use crate::tests::graph;
    use oracle::{Multigraph, graphs};

    #[test]
    fn the_hole_has_no_chord_and_at_most_one_link_more_than_the_girth() {
        let small = (0..2000).map(|seed| graphs::random_multigraph(seed, 30));
        for input in small.chain((0..200).map(|seed| graphs::random_cubic(40, seed))) {
            let kernel = Kernel::new(&graph(&input));
            let Some(first) = first_cycle::find(&kernel, &kernel.adjacency()) else {
                continue;
            };
            assert_is_cycle(&kernel, &first);
            let off_first = kernel.vertices.len() - first.vertices.len();
            let mut search = ShortestHole::new(kernel.adjacency(), first);
            assert_eq!(
                std::iter::from_fn(|| search.advance().then_some(())).count(),
                off_first
            );
            let hole = search.finish();
            assert_is_cycle(&kernel, &hole);
            let links = Multigraph::new(kernel.ends.iter().map(|&[u, v]| (u as usize, v as usize)));
            assert!(hole.links.len() <= links.girth().unwrap() + 1, "{input:?}");
            let within = kernel
                .ends
                .iter()
                .filter(|ends| ends.iter().all(|end| hole.vertices.contains(end)));
            assert!(
                hole.links.len() <= 2 || within.count() == hole.links.len(),
                "{input:?}"
            );
        }
    }
}
