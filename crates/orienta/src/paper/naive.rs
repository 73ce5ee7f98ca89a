//! The paper's baseline: test each of the 2^m orientations.

use crate::graph::{Graph, State};
use crate::kernel::Kernel;
use crate::plan::Plan;
use crate::problem::Cause;
use crate::reach::Sweep;
use crate::search::{LinkTree, Rule, Search};

/// O(m) set-up and space, and O(m) time for each of the 2^m: the delay has no polynomial bound.
pub(crate) fn naive(graph: &Graph) -> Result<Search, Cause> {
    let plan = Plan::without_lanes(Kernel::unreduced(graph), 0);
    let rule = Box::new(TestAtTheEnd(Sweep::of_far_links(&plan)));
    Ok(Search::new(Box::new(LinkTree::new(plan, vec![rule])?)))
}

struct TestAtTheEnd(Sweep);

impl Rule for TestAtTheEnd {
    fn enter(&mut self, _: &Plan, _: &[State], _: bool) -> bool {
        true
    }

    fn restrict(&mut self, plan: &Plan, states: &[State], mask: &mut [u64]) {
        if self.0.run(&plan.kernel.ends, states, &mut []) {
            mask.fill(0);
        }
    }
}
