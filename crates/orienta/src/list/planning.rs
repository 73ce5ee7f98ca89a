//! The plan of the default engine for a problem.

use crate::kernel::Kernel;
use crate::plan::limits::MAX_MIRRORED;
use crate::plan::{Plan, Tuning};
use crate::problem::Problem;

/// A plan in which as many free edges as `split` has come right after the fixed ones, as simple
/// outer links. Unless symmetry dictates the order, they are those of `split`.
pub(super) fn plan(problem: &Problem, mut tuning: Tuning, split: &[u32]) -> Plan {
    let graph = &problem.graph;
    if let Some(symmetry) = &problem.symmetry {
        tuning.varying = tuning.varying.min(symmetry.edges.len() - split.len());
        let order = symmetry.edges.iter().map(|&(edge, _)| edge).collect();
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
