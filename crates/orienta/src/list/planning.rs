//! The tree that the default engine walks for a problem.

use crate::kernel::Kernel;
use crate::plan::limits::MAX_MIRRORED;
use crate::plan::{Plan, Tuning};
use crate::problem::{Cause, Problem};
use crate::rules;
use crate::search::{LinkTree, Tree};

/// The whole tree, whose first choices are about the `split` edges. Fails if the set-up shows the
/// problem to be empty.
pub(super) fn tree(
    problem: &Problem,
    tuning: Tuning,
    split: &[u32],
) -> Result<Box<dyn Tree>, Cause> {
    let plan = plan(problem, tuning, split);
    let rules = rules::of(problem, &plan);
    Ok(Box::new(LinkTree::new(plan, rules)?))
}

/// The free edges, the best to split at first: dead ends, then one edge of each link in the order
/// of the search, then a second of each, and so on. Many edges of one chain would put all that
/// directs it in one shard.
pub(super) fn split_candidates(problem: &Problem, tuning: Tuning) -> Vec<u32> {
    let plan = plan(problem, tuning, &[]);
    let kernel = &plan.kernel;
    let mut edges = kernel.dead_ends.clone();
    let mut links: Vec<usize> = (plan.fixed.len()..kernel.link_count()).collect();
    let mut round = 0;
    while !links.is_empty() {
        for &link in &links {
            edges.push(kernel.path(link)[round].edge() as u32);
        }
        round += 1;
        links.retain(|&link| round < kernel.path(link).len());
    }
    edges
}

/// A plan in which as many free edges as `split` has come right after the fixed ones, as simple
/// outer links. Unless symmetry dictates the order, they are those of `split`.
fn plan(problem: &Problem, mut tuning: Tuning, split: &[u32]) -> Plan {
    let graph = &problem.graph;
    if let Some(symmetry) = &problem.symmetry {
        tuning.varying = tuning.varying.min(symmetry.edges.len() - split.len());
        let order = symmetry
            .edges
            .iter()
            .map(|along| along.edge() as u32)
            .collect();
        return Plan::in_order(graph, &problem.fixed, order, tuning);
    }
    let mut held = problem.fixed.clone();
    for &edge in split {
        held.resize(graph.edge_count(), None);
        held[edge as usize] = Some(false);
    }
    let kernel = if problem.survives_reductions() {
        Kernel::keeping(graph, &held)
    } else {
        Kernel::unreduced(graph)
    };
    let mut plan = Plan::new(kernel, &problem.fixed, &held, tuning);
    plan.mirrors = problem.survives_reversal() && graph.edge_count() <= MAX_MIRRORED;
    plan
}
