//! The reductions for y = 0: parallel edges count as one, and a *simplicial* vertex, whose d
//! neighbours form a clique, gives the factor d + x − 1. They leave nothing of a chordal graph.

use num_bigint::BigUint;

use super::script::{Operation, Point, Script};
use crate::graph::Graph;
use crate::graph::adjacency::Adjacency;
use crate::util::integers::product;
use crate::util::random::Random;

pub(super) struct Simplicial {
    /// The edges that are left.
    pub(super) rest: Vec<usize>,
    /// The edges that repeat a pair of vertices.
    repeats: Vec<usize>,
    /// The edges of the removed vertices in turn, and how many each had.
    removed: Vec<usize>,
    degrees: Vec<usize>,
    /// Whether all edges of a vertex may be deleted, the last as a bridge.
    may_delete_all: bool,
}

impl Simplicial {
    /// O(m^1.5) time at worst, and O(m) times the size of the largest clique on a chordal graph.
    pub(super) fn new(graph: &Graph, point: Point) -> Self {
        let mut reduced = Self {
            rest: (0..graph.edge_count()).collect(),
            repeats: Vec::new(),
            removed: Vec::new(),
            degrees: Vec::new(),
            may_delete_all: point.x() == 2,
        };
        if point.y() == 0 {
            reduced.remove_repeats(graph);
            reduced.remove_vertices(graph);
        }
        reduced
    }

    fn remove_repeats(&mut self, graph: &Graph) {
        let pair = |edge: usize| {
            let (u, v) = graph.edge(edge);
            (u.max(v), u.min(v))
        };
        let mut edges = std::mem::take(&mut self.rest);
        edges.sort_by_key(|&edge| pair(edge));
        for parallel in edges.chunk_by(|&a, &b| pair(a) == pair(b)) {
            self.rest.push(parallel[0]);
            self.repeats.extend_from_slice(&parallel[1..]);
        }
    }

    /// A vertex of degree d is simplicial when it is in d(d − 1)/2 triangles.
    fn remove_vertices(&mut self, graph: &Graph) {
        let ends: Vec<_> = self.rest.iter().map(|&edge| graph.ends()[edge]).collect();
        let vertices = graph.vertex_count();
        let adjacency = Adjacency::new(vertices, &ends);
        let mut degrees: Vec<u64> = (0..vertices)
            .map(|vertex| adjacency.at(vertex).len() as u64)
            .collect();
        let mut triangles = triangles(&adjacency, &degrees);
        let mut is_removed = vec![false; vertices];
        let mut pending = Vec::from_iter(0..vertices);
        while let Some(vertex) = pending.pop() {
            let degree = degrees[vertex];
            if is_removed[vertex] || degree == 0 || 2 * triangles[vertex] != degree * (degree - 1) {
                continue;
            }
            is_removed[vertex] = true;
            self.degrees.push(degree as usize);
            for edge in adjacency
                .at(vertex)
                .iter()
                .filter(|edge| !is_removed[edge.other()])
            {
                self.removed.push(self.rest[edge.edge()]);
                degrees[edge.other()] -= 1;
                triangles[edge.other()] -= degree - 1;
                pending.push(edge.other());
            }
        }
        self.rest.retain(|&edge| {
            graph.ends()[edge]
                .iter()
                .all(|&end| !is_removed[end as usize])
        });
    }

    pub(super) fn factor(&self) -> BigUint {
        // Four factors fit a machine word, which spares most of the big numbers.
        let choices = |degrees: &[usize]| {
            degrees
                .iter()
                .map(|&degree| (degree + usize::from(self.may_delete_all)) as u128)
                .product::<u128>()
        };
        product(
            self.degrees
                .chunks(4)
                .map(|four| choices(four).into())
                .collect(),
        )
    }

    /// A second contraction at a vertex would make a loop, so a script has one at most.
    pub(super) fn draw(&self, random: &mut Random) -> Script {
        let deleted = |&edge: &usize| Operation {
            edge,
            is_contracted: false,
        };
        let mut script: Script = self
            .repeats
            .iter()
            .chain(&self.removed)
            .map(deleted)
            .collect();
        let mut start = self.repeats.len();
        for &degree in &self.degrees {
            let contracted =
                random.below((degree + usize::from(self.may_delete_all)) as u64) as usize;
            if contracted < degree {
                script[start + contracted].is_contracted = true;
            }
            start += degree;
        }
        script
    }
}

/// The triangles at each vertex of a simple graph. Each is found from its vertex of the highest
/// degree.
fn triangles(adjacency: &Adjacency, degrees: &[u64]) -> Vec<u64> {
    let neighbours = |vertex: usize| adjacency.at(vertex).iter().map(|edge| edge.other());
    let mut triangles = vec![0; degrees.len()];
    // For each vertex, the last top that it is a lower neighbour of.
    let mut beside = vec![usize::MAX; degrees.len()];
    for top in 0..degrees.len() {
        let lower = neighbours(top).filter(|&other| (degrees[other], other) < (degrees[top], top));
        for other in lower.clone() {
            beside[other] = top;
        }
        for middle in lower {
            for third in neighbours(middle) {
                if third < middle && beside[third] == top {
                    for corner in [top, middle, third] {
                        triangles[corner] += 1;
                    }
                }
            }
        }
    }
    triangles
}
