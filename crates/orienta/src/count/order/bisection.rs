//! A half of the vertices with a small frontier, by simulated annealing.
//!
//! A greedy order grows a round patch. On a torus, the best order grows a band instead, which is
//! worse at first. So some orders start from the middle, where the table is largest.

use super::growth::Growth;
use crate::graph::adjacency::Adjacency;
use crate::util::random::Random;

/// How often each vertex is offered the other side.
const SWEEPS: usize = 96;

struct Cut<'c> {
    adjacency: &'c Adjacency,
    growth: &'c Growth,
    is_early: Vec<bool>,
    /// For each vertex, its edges to late ones.
    to_come: Vec<usize>,
    is_open: Vec<bool>,
}

impl Cut<'_> {
    /// Moves a vertex to the other side, and returns what the frontier gains in weight.
    fn turn(&mut self, vertex: usize) -> i64 {
        let was_early = self.is_early[vertex];
        self.is_early[vertex] = !was_early;
        let own = self.growth.weight(vertex, self.to_come[vertex]);
        let mut change = if was_early { -own } else { own };
        for edge in self.adjacency.at(vertex) {
            let other = edge.other();
            let before = self.to_come[other];
            let after = if was_early { before + 1 } else { before - 1 };
            self.to_come[other] = after;
            if self.is_early[other] {
                change += self.growth.weight(other, after) - self.growth.weight(other, before);
            }
            change += self.update(other);
        }
        change + self.update(vertex)
    }

    /// Notes whether a vertex is open, and returns what its inner edges change in weight.
    fn update(&mut self, vertex: usize) -> i64 {
        let is_open = self.is_early[vertex] && self.to_come[vertex] > 0;
        if self.growth.of_inner_edge == 0
            || std::mem::replace(&mut self.is_open[vertex], is_open) == is_open
        {
            return 0;
        }
        let inner = self
            .adjacency
            .at(vertex)
            .iter()
            .filter(|edge| self.is_open[edge.other()]);
        let weight = inner.count() as i64 * self.growth.of_inner_edge;
        if is_open { -weight } else { weight }
    }
}

/// The late half.
pub(super) fn late_half(adjacency: &Adjacency, growth: &Growth, random: &mut Random) -> Vec<u32> {
    let vertices = adjacency.vertex_count();
    let mut cut = Cut {
        adjacency,
        growth,
        is_early: vec![false; vertices],
        is_open: vec![false; vertices],
        to_come: (0..vertices)
            .map(|vertex| adjacency.at(vertex).len())
            .collect(),
    };
    for vertex in 0..vertices / 2 {
        cut.turn(vertex);
    }
    let slack = 1 + vertices as i64 / 16;
    let mut excess = 0i64;
    for sweep in 0..SWEEPS {
        // A move that costs this much is never taken, and a cheaper one the likelier.
        let heat = 1 + 3 * growth.unit as u64 * (SWEEPS - 1 - sweep) as u64 / SWEEPS as u64;
        for vertex in 0..vertices {
            let moved = excess + if cut.is_early[vertex] { -1 } else { 1 };
            if moved.abs() > slack {
                continue;
            }
            let imbalance = growth.unit * (moved * moved - excess * excess) / (2 * slack);
            let change = cut.turn(vertex) + imbalance;
            if change <= 0 || change < random.below(heat).min(random.below(heat)) as i64 {
                excess = moved;
            } else {
                cut.turn(vertex);
            }
        }
    }
    (0..vertices as u32)
        .filter(|&vertex| !cut.is_early[vertex as usize])
        .collect()
}
