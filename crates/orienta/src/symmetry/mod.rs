//! The symmetry of a graph, in the form that the test for the least orientation of an orbit needs.
//!
//! Vertices are renumbered so that each comes soon after its neighbours. The free edges get
//! *positions*, by their later end. An orientation is then a word with a 1 where an edge points to
//! its earlier end, and the least word of each orbit stands for it.

mod group;
pub(crate) mod least;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::error::Error;
use crate::graph::Graph;
use crate::graph::adjacency::Adjacency;
use group::{Group, Link};

/// With this many vertices or fewer, pairs are looked up in a matrix.
const SMALL: usize = 256;

/// Two vertices with free edges between them, which have adjacent positions.
#[derive(Clone, Copy, Debug, Default)]
struct Pair {
    earlier: u32,
    first: u32,
    count: u32,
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
    /// For each position, its edge, and the bit with which that points to its later end.
    pub(crate) edges: Vec<(u32, bool)>,
    /// For each vertex, its pairs with earlier vertices, ascending.
    pairs: Vec<Vec<Pair>>,
    matrix: Vec<Pair>,
    group: Group,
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
        let mut colours = vec![[0u32; 3]; vertices];
        for (&number, &mark) in numbers.iter().zip(marks) {
            if let Some(colour) = colours.get_mut(number as usize) {
                colour[0] = mark;
            }
        }
        let mut sorted: Vec<_> = (0..)
            .zip(graph.edges())
            .map(|(edge, (u, v))| {
                (
                    [numbers[u].max(numbers[v]), numbers[u].min(numbers[v])],
                    edge,
                    numbers[u] > numbers[v],
                )
            })
            .collect();
        sorted.sort_unstable();
        let (mut edges, mut pairs, mut links) =
            (Vec::new(), vec![Vec::new(); vertices], Vec::new());
        for between in sorted.chunk_by(|a, b| a.0 == b.0) {
            let ([later, earlier], first) = (between[0].0, edges.len() as u32);
            // The user's fixed arcs, towards the later end and towards the earlier.
            let mut arcs = [0; 2];
            for &(_, edge, bit) in between {
                match constraint(edge as usize) {
                    Constraint::Fixed { reversed } => arcs[usize::from(reversed != bit)] += 1,
                    Constraint::Free if earlier != later => edges.push((edge, bit)),
                    Constraint::Free | Constraint::Forced => {}
                }
            }
            if earlier == later {
                colours[later as usize][1..]
                    .copy_from_slice(&[between.len() as u32, arcs[0] + arcs[1]]);
                continue;
            }
            links.push(Link {
                ends: [earlier, later],
                edges: between.len() as u32,
                arcs,
            });
            let count = edges.len() as u32 - first;
            pairs[later as usize].extend((count > 0).then_some(Pair {
                earlier,
                first,
                count,
            }));
        }
        let group = Group::new(&colours, &links)?;
        if group.levels.is_empty() && pairs.iter().flatten().all(|pair| pair.count == 1) {
            return Ok(None);
        }
        let mut matrix = vec![
            Pair::default();
            if vertices <= SMALL {
                vertices * vertices
            } else {
                0
            }
        ];
        for (later, pair) in pairs
            .iter()
            .enumerate()
            .flat_map(|(later, pairs)| pairs.iter().map(move |pair| (later, pair)))
        {
            matrix
                .get_mut(later * vertices + pair.earlier as usize)
                .into_iter()
                .for_each(|entry| *entry = *pair);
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
    fn pair(&self, u: u32, v: u32) -> Pair {
        let (earlier, later) = (u.min(v), u.max(v) as usize);
        match self.matrix.get(later * self.pairs.len() + earlier as usize) {
            Some(&pair) => pair,
            None => {
                self.pairs[later][self.pairs[later].partition_point(|pair| pair.earlier < earlier)]
            }
        }
    }
}

/// Numbers next the vertex with the most edges to those before it, so that a wrong image of a
/// vertex shows early. Returns how many were numbered: isolated vertices are left out.
fn renumber(graph: &Graph) -> (Vec<u32>, usize) {
    let adjacency = Adjacency::new(graph.vertex_count(), graph.ends());
    let entry = |ties: u32, vertex: usize| (ties, adjacency.at(vertex).len(), Reverse(vertex));
    let mut heap: BinaryHeap<_> = (0..graph.vertex_count())
        .map(|vertex| entry(0, vertex))
        .filter(|entry| entry.1 > 0)
        .collect();
    let (mut numbers, mut ties, mut next) = (
        vec![u32::MAX; graph.vertex_count()],
        vec![0; graph.vertex_count()],
        0,
    );
    while let Some((.., Reverse(vertex))) = heap.pop() {
        if numbers[vertex] == u32::MAX {
            (numbers[vertex], next) = (next, next + 1);
            for other in adjacency
                .at(vertex)
                .iter()
                .map(|edge| edge.other())
                .filter(|&other| numbers[other] == u32::MAX)
            {
                ties[other] += 1;
                heap.push(entry(ties[other], other));
            }
        }
    }
    (numbers, next as usize)
}
