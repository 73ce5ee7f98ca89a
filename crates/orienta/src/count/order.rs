//! The search for an order of the edges that keeps the *frontier* small: the vertices that have
//! both earlier and later edges. A table has an entry for each state of the frontier, so this
//! decides its cost.

use std::collections::BinaryHeap;

use super::budget::Budget;
use crate::graph::adjacency::Adjacency;
use crate::util::random::Random;

/// The most steps of search, a second or two. It ends sooner when the table would be done by then.
const MAX_STEPS: f64 = 1e7;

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
        let allowed = MAX_STEPS.min(budget.table_steps.min(budget.memory / 16) as f64);
        let (mut best, mut round) = ((f64::INFINITY, Vec::new()), 0);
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
            let searched = budget.pool.share(
                &mut vec![(); threads],
                (round..).zip(&mut wave),
                |(), (round, found)| {
                    *found = greedy(&adjacency, round, best.0);
                    budget.check()
                },
            );
            for found in wave {
                best = found.filter(|(cost, _)| *cost < best.0).unwrap_or(best);
                round += 1;
                let is_hopeless = best.0 > HOPELESS && round > 6;
                if (round * (8 + 2 * ends.len())) as f64 >= allowed.min(best.0 / 8.0)
                    || is_hopeless
                    || searched.is_err()
                {
                    return Self::along(&adjacency, ends, &best.1);
                }
            }
        }
    }

    /// Takes with each vertex its edges to earlier ones: first those that let the other end leave.
    fn along(adjacency: &Adjacency, ends: &[[u32; 2]], order: &[u32]) -> Self {
        let mut left: Vec<usize> = (0..order.len())
            .map(|vertex| adjacency.at(vertex).len())
            .collect();
        let (mut is_placed, mut slot_of) = (vec![false; order.len()], vec![None; order.len()]);
        let (mut free, mut frontier) = (
            Vec::new(),
            Self {
                levels: Vec::with_capacity(ends.len()),
                width: 0,
            },
        );
        for &vertex in order {
            is_placed[vertex as usize] = true;
            let mut back: Vec<_> = adjacency
                .at(vertex as usize)
                .iter()
                .filter(|edge| is_placed[edge.other()])
                .collect();
            back.sort_by_key(|edge| left[edge.other()]);
            for edge in back.into_iter().map(|edge| edge.edge()) {
                let slots = ends[edge].map(|end| {
                    left[end as usize] -= 1;
                    *slot_of[end as usize].get_or_insert_with(|| {
                        free.pop()
                            .unwrap_or_else(|| (frontier.width, frontier.width += 1).0)
                    })
                });
                let leaves = ends[edge].map(|end| left[end as usize] == 0);
                free.extend((0..2).filter(|&end| leaves[end]).map(|end| slots[end]));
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

/// Places next the vertex that adds least to the frontier. Each round has its own start and its own
/// way to break ties. Returns the order with its cost, the sum of 3^frontier, unless that reaches
/// `to_beat`.
fn greedy(adjacency: &Adjacency, round: usize, to_beat: f64) -> Option<(f64, Vec<u32>)> {
    let (vertices, mut random) = (adjacency.vertex_count(), Random::new(round as u64));
    let mut open: Vec<i64> = (0..vertices)
        .map(|vertex| adjacency.at(vertex).len() as i64)
        .collect();
    // For each vertex, how many placed ones wait for it alone, and the number of its latest entry
    // in the heap.
    let (mut closes, mut entries) = (vec![0i64; vertices], vec![0u32; vertices]);
    let (mut is_placed, mut order) = (vec![false; vertices], Vec::with_capacity(vertices));
    let mut heap: BinaryHeap<(i64, u64, u32, u32)> = BinaryHeap::new();
    let start = match round {
        0 => (0..vertices)
            .min_by_key(|&vertex| open[vertex])
            .unwrap_or(0),
        _ => random.below(vertices.max(1) as u64) as usize,
    };
    let mut roots = (start..vertices).chain(0..start);
    let (style, noise) = (round % 3, [1, 1, 6, 12, 24][round % 5]);
    let (mut width, mut cost, mut clock) = (0, 0.0, 0u64);
    while order.len() < vertices {
        let vertex = match heap.pop() {
            Some((.., vertex, entry)) if entry == entries[vertex as usize] => vertex as usize,
            Some(_) => continue,
            None => roots.find(|&root| !is_placed[root])?,
        };
        (is_placed[vertex], entries[vertex]) = (true, u32::MAX);
        order.push(vertex as u32);
        cost += (0..width.min(500)).fold(1.0, |power, _| 3.0 * power);
        if cost >= to_beat {
            return None;
        }
        adjacency
            .at(vertex)
            .iter()
            .for_each(|edge| open[edge.other()] -= 1);
        width += i32::from(open[vertex] > 0);
        let mut touched: Vec<usize> = adjacency
            .at(vertex)
            .iter()
            .map(|edge| edge.other())
            .chain([vertex])
            .collect();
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
                    let last = adjacency
                        .at(other)
                        .iter()
                        .map(|edge| edge.other())
                        .find(|&last| !is_placed[last])?;
                    closes[last] += 1;
                    last
                }
                _ => continue,
            };
            let placed = adjacency.at(candidate).len() as i64 - open[candidate];
            let gain = closes[candidate] - i64::from(open[candidate] > 0);
            let score = 16 * gain
                + (2 * placed - open[candidate] * (1 - round as i64 % 2)).clamp(-7, 15)
                + random.below(noise) as i64;
            clock += 1;
            entries[candidate] += 1;
            heap.push((
                score,
                [!clock, clock, random.word()][style],
                candidate as u32,
                entries[candidate],
            ));
        }
    }
    Some((cost, order))
}
