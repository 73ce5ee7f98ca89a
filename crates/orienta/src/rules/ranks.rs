//! An acyclic completion, kept as a rank for each vertex: every arc leads down.

use crate::graph::State;
use crate::plan::Plan;

/// Directs each link from its end of higher rank to that of lower. A loop is broken.
pub(super) fn direct_downhill(ends: &[[u32; 2]], ranks: &[u32], states: &mut [State]) {
    for (state, &[u, v]) in states.iter_mut().zip(ends) {
        *state = match ranks[u as usize].cmp(&ranks[v as usize]) {
            std::cmp::Ordering::Greater => State::Forward,
            std::cmp::Ordering::Less => State::Backward,
            std::cmp::Ordering::Equal => State::Broken,
        };
    }
}

/// Whether the last of `states` is broken or leads down in rank.
pub(super) fn goes_downhill(plan: &Plan, states: &[State], ranks: &[u32]) -> bool {
    let link = states.len() - 1;
    states[link]
        .arc(plan.kernel.ends[link])
        .is_none_or(|(tail, head)| ranks[tail] > ranks[head])
}
