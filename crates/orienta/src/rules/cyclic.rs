//! The rule for cyclic orientations.

use super::Rule;
use super::closure::Closure;
use super::elimination::Elimination;
use super::legal::Legal;
use super::sweep::Sweep;
use crate::kernel::State;
use crate::list::plan::Plan;

/// Accepts exactly the partial orientations that have a directed cycle or can still get one.
///
/// With the hole among the near and inner links, every state of the far links is accepted unseen,
/// and one O(m) pass follows the last of them.
pub(crate) struct Cyclic {
    legal: Legal,
    sweep: Option<Sweep>,
    closure: Closure,
    elimination: Elimination,
    /// The depth at which a directed cycle was found. Below it nothing needs a test.
    closed_at: Option<usize>,
}

impl Cyclic {
    pub(crate) fn new(plan: &Plan) -> Self {
        Self {
            legal: Legal::new(plan),
            sweep: (plan.near > 0).then(|| Sweep::new(plan)),
            closure: Closure::new(plan),
            elimination: Elimination::new(plan),
            closed_at: None,
        }
    }
}

impl Rule for Cyclic {
    fn start(&mut self, _: &Plan) -> bool {
        self.legal.holds_cycle(0)
    }

    fn enter(&mut self, plan: &Plan, states: &[State]) -> bool {
        let (depth, link) = (states.len(), states.len() - 1);
        if self.closed_at.is_some() || depth < plan.near {
            return true;
        }
        let closed = match &mut self.sweep {
            Some(sweep) if depth == plan.near => !sweep.run(plan, states, self.closure.far_rows()),
            _ => self.closure.decide(plan, link, states[link]),
        };
        self.closed_at = closed.then_some(depth);
        closed || self.legal.can_close(plan, depth, self.closure.rows(plan, depth))
    }

    fn leave(&mut self, _: &Plan, states: &[State]) {
        self.closed_at.take_if(|depth| *depth == states.len());
    }

    fn restrict(&mut self, plan: &Plan, _: &[State], mask: &mut [u64]) {
        if self.closed_at.is_none() {
            self.elimination.restrict(self.closure.rows(plan, plan.inner), mask);
        }
    }
}
