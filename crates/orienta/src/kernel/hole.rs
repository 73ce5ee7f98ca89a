//! The hole: a cycle of the kernel whose length is logarithmic.

use super::links::Kernel;
use crate::graph::DirectedEdge;
use crate::graph::adjacency::Adjacency;
use crate::util::bits::Bits;
use crate::util::steps;

/// A cycle. Link `i` joins vertex `i` to vertex `i + 1`, and the last link leads back to vertex 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Hole {
    pub(crate) vertices: Vec<u32>,
    pub(crate) links: Vec<u32>,
}

/// A vertex of a search tree, with the link to its parent.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    pub(crate) vertex: u32,
    pub(crate) link: u32,
}

impl Hole {
    /// The cycle that goes `up` a tree to the vertex `top`, `down` again, and back by the link
    /// `closing`.
    pub(crate) fn from_tree_paths(up: &[Branch], top: u32, down: &[Branch], closing: u32) -> Self {
        let mut vertices: Vec<u32> = up.iter().map(|branch| branch.vertex).collect();
        vertices.push(top);
        vertices.extend(down.iter().map(|branch| branch.vertex));
        let mut links: Vec<u32> = up.iter().chain(down).map(|branch| branch.link).collect();
        links.push(closing);
        Self { vertices, links }
    }

    /// The edges of the graph, once round the cycle.
    pub(crate) fn edges(&self, kernel: &Kernel) -> impl Iterator<Item = DirectedEdge> {
        self.links
            .iter()
            .zip(&self.vertices)
            .flat_map(move |(&link, &from)| {
                let path = kernel.path(link as usize);
                let forward = kernel.ends[link as usize][0] == from;
                (0..path.len()).map(move |at| {
                    if forward {
                        path[at]
                    } else {
                        path[path.len() - 1 - at].opposite()
                    }
                })
            })
    }
}

/// A vertex of the search tree.
#[derive(Clone, Copy)]
struct Visit {
    vertex: u32,
    /// The place of the parent among the visits, and the link from there.
    parent: u32,
    link: u32,
}

/// Breadth-first searches that stop at the first link that closes a cycle.
pub(crate) struct HoleSearch {
    visits: Vec<Visit>,
    /// For each vertex, its place among the visits plus one, or 0.
    places: Vec<u32>,
}

impl HoleSearch {
    pub(crate) fn new(vertices: usize) -> Self {
        Self {
            visits: Vec::new(),
            places: vec![0; vertices],
        }
    }

    /// The first cycle that a search from `root` closes, which need not pass through `root`.
    ///
    /// Every link scanned before it finds a new vertex, so this takes O(n) time. With all degrees
    /// at least 3 each level is twice the last, and the cycle has at most 2⌈log₂ n⌉ + 1 links.
    pub(crate) fn from(&mut self, adjacency: &Adjacency, root: usize) -> Option<Hole> {
        for visit in self.visits.drain(..) {
            self.places[visit.vertex as usize] = 0;
        }
        self.visit(Visit {
            vertex: root as u32,
            parent: 0,
            link: u32::MAX,
        });
        let mut place = 0;
        while let Some(&Visit {
            vertex,
            link: from_parent,
            ..
        }) = self.visits.get(place)
        {
            for incidence in adjacency.at(vertex as usize) {
                steps::count(1);
                let link = incidence.edge() as u32;
                match self.places[incidence.other()] {
                    _ if link == from_parent => {}
                    0 => self.visit(Visit {
                        vertex: incidence.other() as u32,
                        parent: place as u32,
                        link,
                    }),
                    other => return Some(self.close(place, other as usize - 1, link)),
                }
            }
            place += 1;
        }
        None
    }

    fn visit(&mut self, visit: Visit) {
        self.visits.push(visit);
        self.places[visit.vertex as usize] = self.visits.len() as u32;
    }

    /// The cycle that `link` closes between two places of the tree.
    fn close(&self, mut left: usize, mut right: usize, link: u32) -> Hole {
        let mut up = Vec::new();
        let mut down = Vec::new();
        // A parent was visited before its child, so the later place is the one to climb from.
        while left != right {
            let (place, side) = if left > right {
                (&mut left, &mut up)
            } else {
                (&mut right, &mut down)
            };
            let visit = self.visits[*place];
            side.push(Branch {
                vertex: visit.vertex,
                link: visit.link,
            });
            *place = visit.parent as usize;
        }
        down.reverse();
        Hole::from_tree_paths(&up, self.visits[left].vertex, &down, link)
    }
}

/// The hole of one search, from the first vertex whose component has a cycle. In a kernel that is
/// the first vertex of all. None for a forest.
pub(crate) fn find(adjacency: &Adjacency) -> Option<Hole> {
    let mut search = HoleSearch::new(adjacency.vertex_count());
    let mut in_tree = Bits::zeros(adjacency.vertex_count());
    for root in 0..adjacency.vertex_count() {
        if in_tree.get(root) {
            continue;
        }
        if let Some(hole) = search.from(adjacency, root) {
            return Some(hole);
        }
        for visit in &search.visits {
            in_tree.insert(visit.vertex as usize);
        }
    }
    None
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::tests::graph;
    use oracle::graphs;
    use std::collections::HashSet;

    pub(crate) fn assert_is_cycle(kernel: &Kernel, hole: &Hole) {
        let length = hole.links.len();
        assert_eq!(hole.vertices.iter().collect::<HashSet<_>>().len(), length);
        assert_eq!(hole.links.iter().collect::<HashSet<_>>().len(), length);
        for (at, &link) in hole.links.iter().enumerate() {
            let u = hole.vertices[at];
            let v = hole.vertices[(at + 1) % length];
            assert!([[u, v], [v, u]].contains(&kernel.ends[link as usize]));
        }
    }

    #[test]
    fn the_hole_is_a_cycle_of_logarithmic_length() {
        let small = (0..300).map(|seed| graphs::random_multigraph(seed, 30));
        let large = (0..20).map(|seed| graphs::random_cubic(2000, seed).subdivided(3));
        for input in small.chain(large) {
            let kernel = Kernel::new(&graph(&input));
            let Some(hole) = find(&kernel.adjacency()) else {
                assert_eq!(kernel.dead_ends.len(), input.edges.len());
                continue;
            };
            assert_is_cycle(&kernel, &hole);
            assert!(
                hole.links.len()
                    <= 2 * kernel.vertices.len().next_power_of_two().ilog2() as usize + 1
            );
        }
    }
}
