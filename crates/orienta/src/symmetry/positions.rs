//! The positions of the free edges in a word, and the group that acts on them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::group::{Bundle, Colour, Group};
use crate::error::Error;
use crate::graph::adjacency::Adjacency;
use crate::graph::{DirectedEdge, Graph};

/// With this many vertices or fewer, pairs are looked up in a matrix.
const SMALL: usize = 256;

/// Two vertices with free edges between them, which have `count` positions from `first` on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pair {
    pub(super) earlier: u32,
    pub(super) first: u32,
    pub(super) count: u32,
}

/// What a selection says about an edge.
pub(crate) enum Constraint {
    Free,
    /// The user fixed it, so a renaming must map it to another such arc.
    Fixed {
        reversed: bool,
    },
    /// The conditions on the degrees of an end leave it no choice.
    Forced,
}

#[derive(Debug)]
pub(crate) struct Symmetry {
    /// For each position, its edge, pointing to its later end.
    pub(crate) edges: Vec<DirectedEdge>,
    /// For each vertex, its pairs with earlier vertices, ascending.
    pub(super) pairs: Vec<Vec<Pair>>,
    matrix: Vec<Pair>,
    pub(super) group: Group,
}

/// An edge by the new numbers of its ends. These sort into the order of the positions.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Renumbered {
    later: u32,
    earlier: u32,
    to_later: DirectedEdge,
}

impl Symmetry {
    /// The renamings that keep the `marks` of the vertices and the constraints of the edges. None
    /// if no two orientations are isomorphic, but for the directions of loops.
    pub(crate) fn new(
        graph: &Graph,
        marks: &[u32],
        constraint: impl Fn(usize) -> Constraint,
    ) -> Result<Option<Self>, Error> {
        let (numbers, vertices) = renumber(graph);
        let mut colours = vec![Colour::default(); vertices];
        for (&number, &mark) in numbers.iter().zip(marks) {
            if let Some(colour) = colours.get_mut(number as usize) {
                colour.mark = mark;
            }
        }
        let mut sorted = Vec::with_capacity(graph.edge_count());
        for (edge, (u, v)) in graph.edges().enumerate() {
            sorted.push(Renumbered {
                later: numbers[u].max(numbers[v]),
                earlier: numbers[u].min(numbers[v]),
                to_later: DirectedEdge::new(edge, numbers[u] > numbers[v]),
            });
        }
        sorted.sort_unstable();

        let mut edges = Vec::new();
        let mut pairs = vec![Vec::new(); vertices];
        let mut bundles = Vec::new();
        for between in sorted.chunk_by(|a, b| (a.later, a.earlier) == (b.later, b.earlier)) {
            let Renumbered { later, earlier, .. } = between[0];
            let first = edges.len() as u32;
            let mut arcs = [0; 2];
            for &Renumbered { to_later, .. } in between {
                match constraint(to_later.edge()) {
                    Constraint::Fixed { reversed } => {
                        arcs[usize::from(reversed != to_later.is_reversed())] += 1
                    }
                    Constraint::Free if earlier != later => edges.push(to_later),
                    Constraint::Free | Constraint::Forced => {}
                }
            }
            if earlier == later {
                colours[later as usize].loops = between.len() as u32;
                colours[later as usize].fixed_loops = arcs[0] + arcs[1];
                continue;
            }
            bundles.push(Bundle {
                ends: [earlier, later],
                edges: between.len() as u32,
                arcs,
            });
            let count = edges.len() as u32 - first;
            if count > 0 {
                pairs[later as usize].push(Pair {
                    earlier,
                    first,
                    count,
                });
            }
        }
        let group = Group::new(&colours, &bundles)?;
        if group.levels.is_empty() && pairs.iter().flatten().all(|pair| pair.count == 1) {
            return Ok(None);
        }
        let mut matrix = Vec::new();
        if vertices <= SMALL {
            matrix.resize(vertices * vertices, Pair::default());
            for (later, pairs) in pairs.iter().enumerate() {
                for &pair in pairs {
                    matrix[later * vertices + pair.earlier as usize] = pair;
                }
            }
        }
        Ok(Some(Self {
            edges,
            pairs,
            matrix,
            group,
        }))
    }

    /// The pair of two vertices that have one.
    #[inline(always)]
    pub(super) fn pair(&self, u: u32, v: u32) -> Pair {
        let earlier = u.min(v);
        let later = u.max(v) as usize;
        if let Some(&pair) = self.matrix.get(later * self.pairs.len() + earlier as usize) {
            return pair;
        }
        let pairs = &self.pairs[later];
        pairs[pairs.partition_point(|pair| pair.earlier < earlier)]
    }
}

/// Numbers next the vertex with the most edges to those before it, so that a wrong image of a
/// vertex shows early. Returns how many were numbered: isolated vertices are left out.
fn renumber(graph: &Graph) -> (Vec<u32>, usize) {
    let vertices = graph.vertex_count();
    let adjacency = Adjacency::new(vertices, graph.ends());
    let entry = |ties: u32, vertex: usize| (ties, adjacency.at(vertex).len(), Reverse(vertex));
    let joined = (0..vertices).filter(|&vertex| !adjacency.at(vertex).is_empty());
    let mut heap: BinaryHeap<_> = joined.map(|vertex| entry(0, vertex)).collect();
    let mut numbers = vec![u32::MAX; vertices];
    let mut ties = vec![0; vertices];
    let mut next = 0;
    while let Some((.., Reverse(vertex))) = heap.pop() {
        if numbers[vertex] != u32::MAX {
            continue;
        }
        numbers[vertex] = next;
        next += 1;
        for other in adjacency.at(vertex).iter().map(|edge| edge.other()) {
            if numbers[other] == u32::MAX {
                ties[other] += 1;
                heap.push(entry(ties[other], other));
            }
        }
    }
    (numbers, next as usize)
}
