//! A simple graph that tells whether two vertices are adjacent.

use super::adjacency::{Adjacency, Incidence};
use super::direction::DirectedEdge;
use super::multigraph::Graph;
use crate::util::steps;

/// Each edge has its lesser end first, and the edges ascend. So do the neighbours of each vertex.
pub(crate) struct Skeleton {
    ends: Vec<[u32; 2]>,
    adjacency: Adjacency,
}

impl Skeleton {
    /// For ends that are in order already.
    pub(crate) fn new(vertices: usize, ends: Vec<[u32; 2]>) -> Self {
        debug_assert!(ends.is_sorted_by(|a, b| a < b) && ends.iter().all(|[u, v]| u < v));
        Self {
            adjacency: Adjacency::new(vertices, &ends),
            ends,
        }
    }

    /// Of a graph with no loop, and the arc that each of its edges is as it is given.
    pub(crate) fn of(graph: &Graph) -> (Self, Vec<DirectedEdge>) {
        let ascending = |&[u, v]: &[u32; 2]| [u.min(v), u.max(v)];
        if graph
            .ends()
            .iter()
            .map(ascending)
            .is_sorted_by(|a, b| a < b)
        {
            let ends = graph.ends().iter().map(ascending).collect();
            let arcs = graph.edges().enumerate();
            let arcs = arcs.map(|(edge, (u, v))| DirectedEdge::new(edge, u > v));
            return (Self::new(graph.vertex_count(), ends), arcs.collect());
        }
        let mut pairs = Vec::with_capacity(graph.edge_count());
        for (edge, &[u, v]) in graph.ends().iter().enumerate() {
            pairs.push((ascending(&[u, v]), DirectedEdge::new(edge, u > v)));
        }
        for end in [1, 0] {
            pairs = sorted_by_end(&pairs, end, graph.vertex_count());
        }
        let mut ends = Vec::with_capacity(pairs.len());
        let mut arcs = vec![DirectedEdge::new(0, false); pairs.len()];
        for (pair, arc) in pairs {
            if ends.last() != Some(&pair) {
                ends.push(pair);
            }
            arcs[arc.edge()] = DirectedEdge::new(ends.len() - 1, arc.is_reversed());
        }
        (Self::new(graph.vertex_count(), ends), arcs)
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.adjacency.vertex_count()
    }

    pub(crate) fn ends(&self) -> &[[u32; 2]] {
        &self.ends
    }

    #[inline]
    pub(crate) fn at(&self, vertex: usize) -> &[Incidence] {
        self.adjacency.at(vertex)
    }

    #[inline]
    pub(crate) fn tail_and_head(&self, arc: DirectedEdge) -> [usize; 2] {
        let ends = self.ends.as_flattened();
        [arc, arc.opposite()].map(|arc| ends[arc.half()] as usize)
    }

    /// The arc from one vertex to another, if they are adjacent. O(log n) time.
    pub(crate) fn arc(&self, tail: usize, head: usize) -> Option<DirectedEdge> {
        let exits = self.at(tail);
        let place = exits.binary_search_by_key(&head, |exit| exit.other());
        Some(exits[place.ok()?].leaving())
    }
}

/// A counting sort, which keeps the order of equals.
fn sorted_by_end<T: Copy>(
    pairs: &[([u32; 2], T)],
    end: usize,
    vertices: usize,
) -> Vec<([u32; 2], T)> {
    let mut starts = vec![0u32; vertices + 1];
    for (ends, _) in pairs {
        starts[ends[end] as usize + 1] += 1;
    }
    for vertex in 0..vertices {
        starts[vertex + 1] += starts[vertex];
    }
    let mut sorted = pairs.to_vec();
    for &pair in pairs {
        let next = &mut starts[pair.0[end] as usize];
        sorted[*next as usize] = pair;
        *next += 1;
    }
    sorted
}

/// One search is thought to take as long as noting so many neighbours.
const NOTES_A_SEARCH: usize = 32;

/// Finds arcs of one skeleton, each in O(1) time if many in a row have the same tail. A hub that is
/// asked about now and then is never gone through.
pub(crate) struct Lookup {
    /// The tail whose arcs are all noted, and for each head the last arc that was, with its tail.
    noted: usize,
    notes: Vec<(u32, DirectedEdge)>,
    /// The last tail that was searched, and how often in a row.
    searched: usize,
    searches: usize,
}

impl Lookup {
    pub(crate) fn new(skeleton: &Skeleton) -> Self {
        Self {
            noted: usize::MAX,
            notes: vec![(u32::MAX, DirectedEdge::new(0, false)); skeleton.vertex_count()],
            searched: usize::MAX,
            searches: 0,
        }
    }

    #[inline]
    pub(crate) fn arc(
        &mut self,
        skeleton: &Skeleton,
        tail: usize,
        head: usize,
    ) -> Option<DirectedEdge> {
        steps::count(1);
        if self.noted != tail {
            return self.search(skeleton, tail, head);
        }
        let (from, arc) = self.notes[head];
        (from as usize == tail).then_some(arc)
    }

    fn search(&mut self, skeleton: &Skeleton, tail: usize, head: usize) -> Option<DirectedEdge> {
        if self.searched != tail {
            self.searched = tail;
            self.searches = 0;
        }
        self.searches += 1;
        if self.searches * NOTES_A_SEARCH >= skeleton.at(tail).len() {
            for exit in skeleton.at(tail) {
                self.notes[exit.other()] = (tail as u32, exit.leaving());
            }
            self.noted = tail;
        }
        skeleton.arc(tail, head)
    }
}
