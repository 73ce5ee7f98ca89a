//! Whether one vertex leads to another, by a search from both.

use super::adjacency::{Adjacency, Incidence};
use crate::util::steps;

/// The space for such searches. One costs what it visits: the side that has met fewer vertices goes
/// on.
pub(crate) struct Bidirectional {
    /// For each vertex, the last search that met it, doubled, plus one if that was from the far
    /// end.
    marks: Vec<u64>,
    searches: u64,
    queues: [Vec<u32>; 2],
}

impl Bidirectional {
    pub(crate) fn new(vertices: usize) -> Self {
        Self {
            marks: vec![0; vertices],
            searches: 0,
            queues: Default::default(),
        }
    }

    /// Whether the first vertex leads to the second. `is_open` tells whether an edge may be walked
    /// away from the vertex that sees it or, given false, towards it.
    pub(crate) fn leads(
        &mut self,
        adjacency: &Adjacency,
        ends: [usize; 2],
        is_open: impl Fn(&Incidence, bool) -> bool,
    ) -> bool {
        if ends[0] == ends[1] {
            return true;
        }
        self.searches += 1;
        let marks = [2 * self.searches, 2 * self.searches + 1];
        for side in 0..2 {
            self.queues[side].clear();
            self.queues[side].push(ends[side] as u32);
            self.marks[ends[side]] = marks[side];
        }
        let mut next = [0; 2];
        loop {
            let side = usize::from(self.queues[1].len() < self.queues[0].len());
            let Some(&vertex) = self.queues[side].get(next[side]) else {
                return false;
            };
            next[side] += 1;
            for edge in adjacency.at(vertex as usize) {
                if !is_open(edge, side == 0) {
                    continue;
                }
                steps::count(1);
                let mark = &mut self.marks[edge.other()];
                if *mark == marks[1 - side] {
                    return true;
                }
                if *mark != marks[side] {
                    *mark = marks[side];
                    self.queues[side].push(edge.other() as u32);
                }
            }
        }
    }
}
