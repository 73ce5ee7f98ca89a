//! Euler tours: an orientation in which each vertex has as many arcs in as out, give or take one.

use crate::graph::State;
use crate::graph::adjacency::Adjacency;
use crate::util::random::Random;
use crate::util::steps;

/// A half that is in no tour, or whose tour was walked.
const DONE: u32 = u32::MAX;

/// A half that is left over at a vertex of odd degree. A tour starts or ends there.
const ALONE: u32 = u32::MAX - 1;

/// Directs the links of `adjacency` along tours, in O(n + m) time.
///
/// The halves of the links are paired at each vertex, and a tour that enters by one leaves by the
/// other. The pairs are scrambled, always in the same way: those of the input would direct a whole
/// grid to the right and down, with no short cycle to turn.
pub(super) fn direct_along_tours(adjacency: &Adjacency, states: &mut [State]) {
    steps::count(adjacency.vertex_count() + 3 * states.len());
    let mut random = Random::new(0);
    let mut partners = vec![DONE; 2 * states.len()];
    let mut starts = Vec::new();
    let mut halves = Vec::new();
    for vertex in 0..adjacency.vertex_count() {
        halves.clear();
        halves.extend(adjacency.at(vertex).iter().map(|link| link.half() as u32));
        while let Some(half) = halves.pop() {
            let place = match halves.len() {
                0 => {
                    partners[half as usize] = ALONE;
                    starts.push(half as usize);
                    break;
                }
                1 => 0,
                left => random.below(left as u64) as usize,
            };
            let partner = halves.swap_remove(place);
            partners[half as usize] = partner;
            partners[partner as usize] = half;
        }
    }
    // The open tours go first, from their ends. All that is left then is closed.
    for start in starts.into_iter().chain(0..partners.len()) {
        let mut half = start;
        while partners[half] != DONE {
            states[half / 2] = if half % 2 == 0 {
                State::Forward
            } else {
                State::Backward
            };
            let next = partners[half ^ 1];
            partners[half] = DONE;
            partners[half ^ 1] = DONE;
            if next == ALONE {
                break;
            }
            half = next as usize;
        }
    }
}
