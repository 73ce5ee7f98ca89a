//! The paper's baseline: test each of the 2^m orientations.

use crate::Graph;
use crate::kernel::{Kernel, State};
use crate::list::plan::Plan;
use crate::list::search::Search;
use crate::rules::{Rule, Sweep};

/// O(m) set-up and space, and O(m) time for each of the 2^m: the delay has no polynomial bound.
pub(crate) fn naive(graph: &Graph) -> Search {
    let plan = Plan::without_lanes(Kernel::unreduced(graph), 0);
    let rule = Box::new(TestAtTheEnd(Sweep::new(&plan)));
    Search::new(plan, vec![rule])
}

struct TestAtTheEnd(Sweep);

impl Rule for TestAtTheEnd {
    fn start(&mut self, _: &Plan) -> bool {
        true
    }

    fn enter(&mut self, _: &Plan, _: &[State]) -> bool {
        true
    }

    fn leave(&mut self, _: &Plan, _: &[State]) {}

    fn restrict(&mut self, plan: &Plan, states: &[State], mask: &mut [u64]) {
        if self.0.run(plan, states, &mut []) {
            mask.fill(0);
        }
    }
}
