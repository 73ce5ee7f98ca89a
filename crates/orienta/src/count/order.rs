//! The search for an order of the edges that keeps the *frontier* small: the vertices that have
//! both earlier and later edges. A table has an entry for each state of the frontier, so this
//! decides its cost.

use super::budget::Budget;
use super::greedy::{self, VertexOrder};
use crate::graph::adjacency::Adjacency;

/// The most work of the search, a second or two. It ends sooner when the table would be done by
/// then.
const MAX_WORK: f64 = 1e7;

/// The rounds of search that are done before each further thread joins.
const ROUNDS_A_THREAD: usize = 16;

/// A cost that no luck will bring within reach.
const HOPELESS: f64 = 1e20;

/// An edge, with the places of its ends in a state.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub(crate) edge: usize,
    pub(crate) slots: [usize; 2],
    /// Whether this is the last edge of each end, whose slot is then free for another vertex.
    pub(crate) leaves: [bool; 2],
}

pub(crate) struct Frontier {
    pub(crate) levels: Vec<Level>,
    /// The number of slots.
    pub(crate) width: usize,
}

impl Frontier {
    /// The best of many greedy orders, for a graph without loops. The same graph gives the same
    /// order.
    pub(crate) fn new(vertices: usize, ends: &[[u32; 2]], budget: &Budget) -> Self {
        let adjacency = Adjacency::new(vertices, ends);
        let allowed = MAX_WORK.min(budget.table_work.min(budget.memory / 16) as f64);
        let mut best = VertexOrder {
            cost: f64::INFINITY,
            vertices: Vec::new(),
        };
        let mut round = 0;
        loop {
            // Threads work ahead on a wave of rounds, which then count one by one as they would
            // alone.
            let threads = budget.pool.threads.min(1 + round / ROUNDS_A_THREAD);
            let mut wave = vec![
                None;
                if threads == 1 {
                    1
                } else {
                    threads.max(round / 4)
                }
            ];
            let rounds = (round..).zip(&mut wave);
            let searched =
                budget
                    .pool
                    .share(&mut vec![(); threads], rounds, |(), (round, found)| {
                        *found = greedy::order(&adjacency, round, best.cost);
                        budget.check()
                    });
            for found in wave {
                if let Some(found) = found
                    && found.cost < best.cost
                {
                    best = found;
                }
                round += 1;
                let work = (round * (8 + 2 * ends.len())) as f64;
                let is_hopeless = best.cost > HOPELESS && round > 6;
                if work >= allowed.min(best.cost / 8.0) || is_hopeless || searched.is_err() {
                    return Self::along(&adjacency, ends, &best.vertices);
                }
            }
        }
    }

    /// For each level, how many vertices have edges both before it and from it on.
    pub(crate) fn open_vertices(&self) -> Vec<usize> {
        let mut is_open = vec![false; self.width];
        let mut open = 0;
        let mut counts = Vec::with_capacity(self.levels.len());
        for level in &self.levels {
            counts.push(open);
            for (slot, leaves) in level.slots.into_iter().zip(level.leaves) {
                open = open + usize::from(!leaves) - usize::from(is_open[slot]);
                is_open[slot] = !leaves;
            }
        }
        counts
    }

    /// Takes with each vertex its edges to earlier ones: first those that let the other end leave.
    fn along(adjacency: &Adjacency, ends: &[[u32; 2]], order: &[u32]) -> Self {
        let mut left: Vec<usize> = (0..order.len())
            .map(|vertex| adjacency.at(vertex).len())
            .collect();
        let mut is_placed = vec![false; order.len()];
        let mut slot_of = vec![None; order.len()];
        let mut free_slots = Vec::new();
        let mut frontier = Self {
            levels: Vec::with_capacity(ends.len()),
            width: 0,
        };
        for &vertex in order {
            is_placed[vertex as usize] = true;
            let mut back = adjacency.at(vertex as usize).to_vec();
            back.retain(|edge| is_placed[edge.other()]);
            back.sort_by_key(|edge| left[edge.other()]);
            for edge in back.into_iter().map(|edge| edge.edge()) {
                let ends = ends[edge].map(|end| end as usize);
                let mut slots = [0; 2];
                for (slot, end) in slots.iter_mut().zip(ends) {
                    left[end] -= 1;
                    *slot = slot_of[end]
                        .or_else(|| free_slots.pop())
                        .unwrap_or(frontier.width);
                    slot_of[end] = Some(*slot);
                    frontier.width = frontier.width.max(*slot + 1);
                }
                let leaves = ends.map(|end| left[end] == 0);
                for (slot, leaves) in slots.into_iter().zip(leaves) {
                    if leaves {
                        free_slots.push(slot);
                    }
                }
                frontier.levels.push(Level {
                    edge,
                    slots,
                    leaves,
                });
            }
        }
        frontier
    }
}
