//! The length of a shortest cycle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::adjacency::Adjacency;
use crate::kernel::Kernel;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Reached {
    distance: u64,
    vertex: usize,
    by_link: usize,
}

/// The girth of the graph of a kernel that is not empty, in edges of that graph.
///
/// Dijkstra's search runs from each vertex, among the later ones, out to half the best cycle so
/// far.
pub(super) fn girth(kernel: &Kernel, adjacency: &Adjacency) -> u64 {
    let mut best = u64::MAX;
    // For each vertex, the last root that reached it, and how far that was.
    let mut reached = vec![(usize::MAX, 0); kernel.vertices.len()];
    let mut heap = BinaryHeap::new();
    for root in 0..reached.len() {
        heap.clear();
        heap.push(Reverse(Reached {
            distance: 0,
            vertex: root,
            by_link: usize::MAX,
        }));
        while let Some(Reverse(Reached {
            distance,
            vertex,
            by_link,
        })) = heap.pop()
        {
            if 2 * distance >= best {
                break;
            }
            if reached[vertex].0 == root {
                continue;
            }
            reached[vertex] = (root, distance);
            for link in adjacency
                .at(vertex)
                .iter()
                .filter(|link| link.other() >= root && link.edge() != by_link)
            {
                let onward = distance + kernel.path(link.edge()).len() as u64;
                match reached[link.other()] {
                    (from, back) if from == root => best = best.min(onward + back),
                    _ => heap.push(Reverse(Reached {
                        distance: onward,
                        vertex: link.other(),
                        by_link: link.edge(),
                    })),
                }
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equals_the_oracle() {
        for input in (0..2000).map(|seed| oracle::graphs::random_multigraph(seed, 30)) {
            let kernel = Kernel::new(&crate::tests::graph(&input));
            assert_eq!(
                girth(&kernel, &kernel.adjacency()),
                input.girth().map_or(u64::MAX, |girth| girth as u64)
            );
        }
    }
}
