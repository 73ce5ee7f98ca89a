//! The rule for acyclic orientations.

use super::ranks::{direct_downhill, goes_downhill};
use crate::graph::State;
use crate::plan::Plan;
use crate::problem::Cause;
use crate::reach::{Closure, Elimination, Sweep, Verdict};
use crate::search::Rule;

/// Accepts exactly the partial orientations with no directed cycle: a topological order completes
/// them.
///
/// A far link that follows the order that is kept costs O(1), and any other O(m). The delay is
/// O(m²).
pub(super) struct Acyclic {
    sweep: Sweep,
    /// Every decided far arc leads down in rank.
    ranks: Vec<u32>,
    new_ranks: Vec<u32>,
    closure: Closure,
    elimination: Elimination,
}

impl Acyclic {
    pub(super) fn new(plan: &Plan) -> Self {
        let ranks = vec![0; plan.kernel.vertices.len()];
        let elimination = Elimination::new(plan, Verdict::Acyclic);
        Self {
            sweep: Sweep::of_far_links(plan),
            new_ranks: ranks.clone(),
            ranks,
            closure: Closure::new(plan),
            elimination,
        }
    }

    /// Whether far links in these states are acyclic. If so, ranks the vertices by them.
    fn rank(&mut self, plan: &Plan, states: &[State]) -> bool {
        let mut rank = 0;
        let report = |vertex: usize| {
            self.new_ranks[vertex] = rank;
            rank += 1;
        };
        let is_acyclic =
            self.sweep
                .run_in_order(&plan.kernel.ends, states, self.closure.far_rows(), report);
        if is_acyclic {
            std::mem::swap(&mut self.ranks, &mut self.new_ranks);
        }
        is_acyclic
    }
}

impl Rule for Acyclic {
    fn start(&mut self, plan: &Plan, states: &[State], first: &mut [State]) -> Result<(), Cause> {
        if !self.rank(plan, &first[..plan.near]) {
            if !self.rank(plan, states) {
                return Err(Cause::ForcedCycle);
            }
            direct_downhill(&plan.kernel.ends, &self.ranks, first);
        }
        Ok(())
    }

    fn enter(&mut self, plan: &Plan, states: &[State]) -> bool {
        let depth = states.len();
        if depth > plan.near {
            return !self.closure.decide(plan, depth - 1, states[depth - 1]);
        }
        // The last far link needs the pass in any case, for the reachability among the terminals.
        if depth < plan.near && goes_downhill(plan, states, &self.ranks) {
            return true;
        }
        self.rank(plan, states)
    }

    fn restrict(&mut self, plan: &Plan, _: &[State], mask: &mut [u64]) {
        self.elimination
            .restrict(self.closure.rows(plan, plan.inner), mask);
    }
}
