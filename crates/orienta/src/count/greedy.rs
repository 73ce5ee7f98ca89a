//! One greedy order of the vertices that keeps the frontier small.

use std::collections::BinaryHeap;

use crate::graph::adjacency::Adjacency;
use crate::util::random::Random;

#[derive(Clone)]
pub(super) struct VertexOrder {
    /// The sum of 3^frontier over its places.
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
/// way to break ties. None if the cost reaches `to_beat`.
pub(super) fn order(adjacency: &Adjacency, round: usize, to_beat: f64) -> Option<VertexOrder> {
    let vertices = adjacency.vertex_count();
    let neighbours = |vertex: usize| adjacency.at(vertex).iter().map(|edge| edge.other());
    let mut random = Random::new(round as u64);
    // For each vertex, its edges to those that are not placed, and how many placed ones wait for it
    // alone.
    let mut open: Vec<i64> = (0..vertices)
        .map(|vertex| neighbours(vertex).len() as i64)
        .collect();
    let mut closes = vec![0i64; vertices];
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
    let mut width = 0;
    let mut clock = 0u64;
    while order.vertices.len() < vertices {
        let vertex = match heap.pop() {
            Some(best) if best.entry == entries[best.vertex as usize] => best.vertex as usize,
            Some(_) => continue,
            None => roots.find(|&root| !is_placed[root])?,
        };
        is_placed[vertex] = true;
        entries[vertex] = u32::MAX;
        order.vertices.push(vertex as u32);
        // A power function might round otherwise on another platform.
        order.cost += (0..width.min(500)).fold(1.0, |power, _| 3.0 * power);
        if order.cost >= to_beat {
            return None;
        }
        for other in neighbours(vertex) {
            open[other] -= 1;
        }
        width += i32::from(open[vertex] > 0);
        let mut touched: Vec<usize> = neighbours(vertex).chain([vertex]).collect();
        touched.sort_unstable();
        touched.dedup();
        for other in touched {
            let candidate = match open[other] {
                _ if !is_placed[other] => other,
                0 if other != vertex => {
                    width -= 1;
                    continue;
                }
                1 => {
                    let last = neighbours(other).find(|&last| !is_placed[last])?;
                    closes[last] += 1;
                    last
                }
                _ => continue,
            };
            let gain = closes[candidate] - i64::from(open[candidate] > 0);
            let placed = neighbours(candidate).len() as i64 - open[candidate];
            let ties = 2 * placed - if minds_open_edges { open[candidate] } else { 0 };
            let score = 16 * gain + ties.clamp(-7, 15) + random.below(noise) as i64;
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
