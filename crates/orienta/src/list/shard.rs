//! Shards: disjoint parts of a listing that need nothing from each other.
//!
//! Some *split* edges are decided first, and a hash of their directions says whose subtree follows.
//! There are enough of them for each shard to get hundreds of subtrees, which evens out their
//! sizes.

use super::planning;
use crate::graph::State;
use crate::plan::Plan;
use crate::plan::block::Block;
use crate::problem::{Cause, Problem, Shard};
use crate::rules;
use crate::search::{Rule, Search};
use crate::settings::Settings;

/// The subtrees to aim for in each shard. With many shards they get fewer, since every shard looks
/// at all.
const SUBTREES: std::ops::RangeInclusive<u64> = 16..=1024;
const ALL_SUBTREES: u64 = 1 << 19;

/// Refuses the subtrees of the other shards.
struct Own {
    shard: Shard,
    depth: usize,
}

impl Own {
    fn owns(&self, split: &[State]) -> bool {
        let mix = |hash: u64| (hash ^ hash >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut hash = 0;
        for states in split.chunks(32) {
            let mut word = 1;
            for &state in states {
                word = word << 1 | u64::from(state == State::Backward);
            }
            hash = mix(mix(hash ^ word));
        }
        // The high bits are the well mixed ones, so this scales where a remainder would not do.
        let owner = ((mix(hash) >> 32) * u64::from(self.shard.count)) >> 32;
        owner == u64::from(self.shard.index)
    }
}

impl Rule for Own {
    fn start(&mut self, _: &Plan, states: &[State], _: &mut [State]) -> Result<(), Cause> {
        if states.len() < self.depth || self.owns(&[]) {
            Ok(())
        } else {
            Err(Cause::OtherShard)
        }
    }

    fn enter(&mut self, plan: &Plan, states: &[State]) -> bool {
        states.len() != self.depth || self.owns(&states[plan.fixed.len()..])
    }
}

/// The search of one shard. All shards of a count choose the same split edges.
pub(super) fn search(
    problem: &Problem,
    settings: &Settings,
    shard: Shard,
) -> Result<Search, Cause> {
    let candidates = candidates(&planning::plan(problem, settings.tuning, &[]));
    let count = u64::from(shard.count);
    let wanted = count * (ALL_SUBTREES / count).clamp(*SUBTREES.start(), *SUBTREES.end());
    let mut edges = (wanted.ilog2() as usize + 1).min(candidates.len());
    while edges < candidates.len() {
        let plan = planning::plan(problem, settings.tuning, &candidates[..edges]);
        let depth = plan.fixed.len() + edges;
        let rules = rules::of(problem, &plan);
        let mut whole = Search::new(plan, rules)?.watched(settings.progress.clone());
        if whole.has_nodes(depth, wanted, &mut Block::new(problem.graph.edge_count())) {
            break;
        }
        edges = (edges + 1 + edges / 8).min(candidates.len());
    }
    let plan = planning::plan(problem, settings.tuning, &candidates[..edges]);
    let depth = plan.fixed.len() + edges;
    let mut rules = rules::of(problem, &plan);
    rules.push(Box::new(Own { shard, depth }));
    Ok(Search::new(plan, rules)?.watched(settings.progress.clone()))
}

/// The free edges, the best to split at first: dead ends, then one edge of each link in the order
/// of the search, then a second of each, and so on. Many edges of one chain would put all that
/// directs it in one shard.
fn candidates(plan: &Plan) -> Vec<u32> {
    let kernel = &plan.kernel;
    let mut edges = kernel.dead_ends.clone();
    let mut links: Vec<usize> = (plan.fixed.len()..kernel.link_count()).collect();
    for round in 0.. {
        links.retain(|&link| round < kernel.path(link).len());
        if links.is_empty() {
            break;
        }
        edges.extend(
            links
                .iter()
                .map(|&link| kernel.path(link)[round].edge() as u32),
        );
    }
    edges
}
