//! The reductions for y = 0: parallel edges count as one, and a *simplicial* vertex, whose d
//! neighbours form a clique, gives the factor d + x − 1. They leave nothing of a chordal graph.

use num_bigint::BigUint;

use super::{Point, Script};
use crate::count::number::product;
use crate::graph::Graph;
use crate::graph::adjacency::Adjacency;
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
        let rest = (0..graph.edge_count()).collect();
        let mut reduced = Self {
            rest,
            repeats: Vec::new(),
            removed: Vec::new(),
            degrees: Vec::new(),
            may_delete_all: point.x() == 2,
        };
        if point.y() == 0 {
            let pair = |&edge: &usize| Some(graph.edge(edge)).map(|(u, v)| (u.max(v), u.min(v)));
            reduced.rest.sort_by_key(pair);
            reduced.rest.dedup_by(|later, earlier| {
                (pair(later) == pair(earlier))
                    .then(|| reduced.repeats.push(*later))
                    .is_some()
            });
            reduced.remove_vertices(graph);
        }
        reduced
    }

    /// A vertex of degree d is simplicial when it is in d(d − 1)/2 triangles.
    fn remove_vertices(&mut self, graph: &Graph) {
        let ends: Vec<_> = self.rest.iter().map(|&edge| graph.ends()[edge]).collect();
        let (vertices, adjacency) = (
            graph.vertex_count(),
            Adjacency::new(graph.vertex_count(), &ends),
        );
        let mut degrees: Vec<u64> = (0..vertices)
            .map(|vertex| adjacency.at(vertex).len() as u64)
            .collect();
        let mut triangles = triangles(&adjacency, &degrees);
        let (mut is_removed, mut pending) = (vec![false; vertices], Vec::from_iter(0..vertices));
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
        let mut script: Script = self.repeats.iter().map(|&edge| (edge, false)).collect();
        let mut edges = self.removed.iter();
        for &degree in &self.degrees {
            let contracted =
                random.below((degree + usize::from(self.may_delete_all)) as u64) as usize;
            script.extend(
                edges
                    .by_ref()
                    .take(degree)
                    .enumerate()
                    .map(|(place, &edge)| (edge, place == contracted)),
            );
        }
        script
    }
}

/// The triangles at each vertex of a simple graph. Each is found from its vertex of the highest
/// degree.
fn triangles(adjacency: &Adjacency, degrees: &[u64]) -> Vec<u64> {
    let is_lower = |u: usize, v: usize| (degrees[u], u) < (degrees[v], v);
    let (mut triangles, mut beside) = (vec![0; degrees.len()], vec![usize::MAX; degrees.len()]);
    for top in 0..degrees.len() {
        let lower = || {
            adjacency
                .at(top)
                .iter()
                .map(|edge| edge.other())
                .filter(move |&other| is_lower(other, top))
        };
        lower().for_each(|other| beside[other] = top);
        for middle in lower() {
            for third in adjacency
                .at(middle)
                .iter()
                .map(|edge| edge.other())
                .filter(|&third| third < middle && beside[third] == top)
            {
                [top, middle, third]
                    .into_iter()
                    .for_each(|corner| triangles[corner] += 1);
            }
        }
    }
    triangles
}
