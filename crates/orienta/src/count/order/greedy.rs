//! One greedy order of the vertices that keeps the frontier small.

use std::collections::BinaryHeap;

use super::growth::Growth;
use crate::graph::adjacency::Adjacency;
use crate::util::random::Random;

#[derive(Clone)]
pub(super) struct VertexOrder {
    /// The sum of the states over its places.
    pub(super) cost: f64,
    pub(super) vertices: Vec<u32>,
}

/// A vertex that may be placed next. The greatest is.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    score: i64,
    tie_breaker: u64,
    vertex: u32,
    /// A vertex is entered again whenever its score changes, and only its last entry counts.
    entry: u32,
}

/// Places next the vertex that adds least to the frontier. Each round has its own start and its own
/// way to break ties. The vertices of `first` come first. None if the cost reaches `to_beat`.
pub(super) fn order(
    adjacency: &Adjacency,
    growth: &Growth,
    round: usize,
    first: &[u32],
    to_beat: f64,
) -> Option<VertexOrder> {
    let vertices = adjacency.vertex_count();
    let neighbours = |vertex: usize| adjacency.at(vertex).iter().map(|edge| edge.other());
    let mut random = Random::new(round as u64);
    // For each vertex, its edges to those that are not placed, and the weight that the placed ones
    // shed with it.
    let mut open: Vec<usize> = (0..vertices)
        .map(|vertex| neighbours(vertex).len())
        .collect();
    let mut relief = vec![0i64; vertices];
    let mut entries = vec![0u32; vertices];
    let mut is_placed = vec![false; vertices];
    let mut heap: BinaryHeap<Candidate> = BinaryHeap::new();
    let start = match round {
        0 => (0..vertices)
            .min_by_key(|&vertex| open[vertex])
            .unwrap_or(0),
        _ => random.below(vertices.max(1) as u64) as usize,
    };
    let mut roots = (start..vertices).chain(0..start);
    let noise = [1, 1, 6, 12, 24][round % 5];
    let minds_open_edges = round.is_multiple_of(2);
    let mut order = VertexOrder {
        cost: 0.0,
        vertices: Vec::with_capacity(vertices),
    };
    let mut weight = 0;
    let mut inner_edges = 0;
    let mut is_open = vec![false; vertices];
    let mut clock = 0u64;
    let mut touched = Vec::new();
    while order.vertices.len() < vertices {
        let given = first.get(order.vertices.len());
        let vertex = match given {
            Some(&vertex) => vertex as usize,
            None => match heap.pop() {
                Some(best) if best.entry == entries[best.vertex as usize] => best.vertex as usize,
                Some(_) => continue,
                None => roots.find(|&root| !is_placed[root])?,
            },
        };
        is_placed[vertex] = true;
        entries[vertex] = u32::MAX;
        order.vertices.push(vertex as u32);
        order.cost += growth.states(weight, inner_edges);
        if order.cost >= to_beat {
            return None;
        }

        touched.clear();
        let mut tell_neighbours = |placed: usize, change: i64, touched: &mut Vec<usize>| {
            for other in neighbours(placed).filter(|&other| !is_placed[other]) {
                relief[other] += change;
                touched.push(other);
            }
        };
        weight += growth.weight(vertex, open[vertex]);
        tell_neighbours(vertex, growth.relief(vertex, open[vertex]), &mut touched);
        for other in neighbours(vertex) {
            open[other] -= 1;
            if is_placed[other] {
                weight += growth.weight(other, open[other]) - growth.weight(other, open[other] + 1);
                let change =
                    growth.relief(other, open[other]) - growth.relief(other, open[other] + 1);
                if change != 0 && open[other] > 0 {
                    tell_neighbours(other, change, &mut touched);
                }
            }
        }
        for changed in neighbours(vertex).chain([vertex]) {
            if is_open[changed] != (is_placed[changed] && open[changed] > 0) {
                is_open[changed] ^= true;
                let edges = neighbours(changed).filter(|&other| is_open[other]).count() as i64;
                inner_edges += if is_open[changed] { edges } else { -edges };
            }
        }
        touched.sort_unstable();
        touched.dedup();
        for &candidate in &touched {
            let gain = relief[candidate] - growth.weight(candidate, open[candidate]);
            let placed = (neighbours(candidate).len() - open[candidate]) as i64;
            let ties = 2 * placed
                - if minds_open_edges {
                    open[candidate] as i64
                } else {
                    0
                };
            let score = 16 * gain / growth.unit + ties.clamp(-7, 15) + random.below(noise) as i64;
            clock += 1;
            entries[candidate] += 1;
            // The oldest first, the newest first, or any.
            let tie_breaker = [!clock, clock, random.word()][round % 3];
            heap.push(Candidate {
                score,
                tie_breaker,
                vertex: candidate as u32,
                entry: entries[candidate],
            });
        }
    }
    Some(order)
}
