//! The rule for cyclic orientations.

use crate::graph::State;
use crate::plan::Plan;
use crate::problem::Cause;
use crate::reach::{Closure, Elimination, Sweep, Undecided, Verdict};
use crate::search::Rule;
use crate::util::union_find::UnionFind;

/// Accepts exactly the partial orientations that have a directed cycle or can still get one.
///
/// With the hole among the near and inner links, every state of the far links is accepted unseen,
/// and one O(m) pass follows the last of them. Fixed arcs or degrees may leave no short hole: the
/// far links below the last undecided cycle then cost O(m) each.
pub(super) struct Cyclic {
    /// The first depth at which the undecided links hold no cycle.
    forest_from: usize,
    sweep: Option<Sweep>,
    closure: Closure,
    undecided: Undecided,
    elimination: Elimination,
    /// The depth at which a directed cycle was found. Below it nothing needs a test.
    closed_at: Option<usize>,
}

impl Cyclic {
    pub(super) fn new(plan: &Plan) -> Self {
        Self {
            forest_from: forest_from(plan),
            sweep: (plan.near > 0).then(|| Sweep::of_far_links(plan)),
            closure: Closure::new(plan),
            undecided: Undecided::new(plan),
            elimination: Elimination::new(plan, Verdict::Cyclic),
            closed_at: None,
        }
    }

    #[inline]
    fn can_close(&mut self, plan: &Plan, states: &[State]) -> bool {
        let depth = states.len();
        if depth < plan.near {
            return depth < self.forest_from || is_cyclic_when_contracted(plan, states);
        }
        let closed = match &mut self.sweep {
            _ if depth > plan.near => self.closure.decide(plan, depth - 1, states[depth - 1]),
            Some(sweep) => !sweep.run(&plan.kernel.ends, states, self.closure.far_rows()),
            None => false,
        };
        self.closed_at = closed.then_some(depth);
        closed
            || depth < self.forest_from
            || self
                .undecided
                .close_cycle(plan, depth, self.closure.rows(plan, depth))
    }
}

/// The first depth at which the undecided links hold no cycle.
fn forest_from(plan: &Plan) -> usize {
    let mut components = UnionFind::new(plan.kernel.vertices.len());
    for (link, &ends) in plan.kernel.ends.iter().enumerate().rev() {
        if !components.join(ends) {
            return link + 1;
        }
    }
    0
}

/// Whether the decided arcs have a directed cycle or a loop once the undecided links are
/// contracted.
fn is_cyclic_when_contracted(plan: &Plan, states: &[State]) -> bool {
    let (decided, undecided) = plan.kernel.ends.split_at(states.len());
    let mut components = UnionFind::new(plan.kernel.vertices.len());
    for &ends in undecided {
        components.join(ends);
    }
    let mut contracted = Vec::with_capacity(decided.len());
    for ends in decided {
        contracted.push(ends.map(|end| components.root(end as usize) as u32));
    }
    !Sweep::new(plan.kernel.vertices.len(), &contracted).run(&contracted, states, &mut [])
}

impl Rule for Cyclic {
    fn start(&mut self, plan: &Plan, states: &[State], _: &mut [State]) -> Result<(), Cause> {
        if self.forest_from == 0 {
            return Err(Cause::Forest);
        }
        if !self.can_close(plan, states) {
            return Err(Cause::NoCycleLeft);
        }
        Ok(())
    }

    fn enter(&mut self, plan: &Plan, states: &[State]) -> bool {
        self.closed_at.is_some() || self.can_close(plan, states)
    }

    fn leave(&mut self, _: &Plan, states: &[State]) {
        if self.closed_at == Some(states.len()) {
            self.closed_at = None;
        }
    }

    fn restrict(&mut self, plan: &Plan, _: &[State], mask: &mut [u64]) {
        if self.closed_at.is_none() {
            self.elimination
                .restrict(self.closure.rows(plan, plan.inner), mask);
        }
    }
}
