//! The algorithms of Conte, Grossi, Marino and Rizzi, *Enumerating Cyclic Orientations of a Graph*.
//!
//! They run on the kernel, the search and the expansion of the default engine, with plans that have
//! no lanes. `docs/algorithms.md` says where they depart from the paper's text.

mod absorbed;
mod first_cycle;
mod itai_rodeh;
mod legal_orientations;
mod naive;

use crate::graph::Graph;
use crate::kernel::Kernel;
use crate::kernel::hole::Hole;
use crate::plan::Plan;
use crate::problem::Cause;
use crate::search::{LinkTree, Search};
use crate::util::bits::Bits;
pub(crate) use absorbed::theorem_2;
use itai_rodeh::ShortestHole;
use legal_orientations::LegalOrientations;
pub(crate) use naive::naive;

/// Theorem 1: O(n²) set-up, O(m log n) delay, O(m) space.
pub(crate) fn theorem_1(graph: &Graph) -> Result<Search, Cause> {
    let kernel = Kernel::new(graph);
    let adjacency = kernel.adjacency();
    let hole = first_cycle::find(&kernel, &adjacency).map(|first| {
        let mut search = ShortestHole::new(adjacency, first);
        while search.step() {}
        search.finish()
    });
    algorithm_1(kernel, hole.as_ref())
}

/// Algorithm 1, given the hole: for each extended orientation of the other links, each legal
/// orientation of the hole, expanded to the input graph.
fn algorithm_1(kernel: Kernel, hole: Option<&Hole>) -> Result<Search, Cause> {
    let hole = hole.map_or(&[][..], |hole| &hole.links);
    let mut in_hole = Bits::zeros(kernel.link_count());
    hole.iter().for_each(|&link| in_hole.flip(link as usize));
    let others = (0..kernel.link_count() as u32).filter(|&link| !in_hole.get(link as usize));
    let order: Vec<u32> = others.chain(hole.iter().copied()).collect();
    let plan = Plan::without_lanes(kernel.reordered(&order), hole.len());
    let rule = Box::new(LegalOrientations::new(&plan));
    Ok(Search::new(Box::new(LinkTree::new(plan, vec![rule])?)))
}
