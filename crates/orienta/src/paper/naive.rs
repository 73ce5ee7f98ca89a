//! The paper's baseline: test each of the 2^m orientations.

use crate::Graph;
use crate::kernel::{Kernel, State};
use crate::list::plan::Plan;
use crate::list::search::Search;
use crate::obstacle::Cause;
use crate::reach::Sweep;
use crate::rules::Rule;

/// O(m) set-up and space, and O(m) time for each of the 2^m: the delay has no polynomial bound.
pub(crate) fn naive(graph: &Graph) -> Result<Search, Cause> {
    let plan = Plan::without_lanes(Kernel::unreduced(graph), 0);
    let rule = Box::new(TestAtTheEnd(plan.far_sweep()));
    Search::new(plan, vec![rule])
}

struct TestAtTheEnd(Sweep);

impl Rule for TestAtTheEnd {
    fn start(&mut self, _: &Plan, _: &[State], _: &mut [State]) -> Result<(), Cause> {
        Ok(())
    }

    fn enter(&mut self, _: &Plan, _: &[State]) -> bool {
        true
    }

    fn restrict(&mut self, plan: &Plan, states: &[State], mask: &mut [u64]) {
        if self.0.run(&plan.kernel.ends, states, &mut []) {
            mask.fill(0);
        }
    }
}
