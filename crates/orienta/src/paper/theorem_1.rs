//! Theorem 1 and its Algorithm 1.

use super::first_cycle;
use super::itai_rodeh::ShortestHole;
use super::legal_orientations::LegalOrientations;
use crate::graph::Graph;
use crate::kernel::Kernel;
use crate::kernel::hole::Hole;
use crate::plan::Plan;
use crate::problem::Cause;
use crate::search::{LinkTree, Search};
use crate::util::bits::Bits;

/// Theorem 1: O(n²) set-up, O(m log n) delay, O(m) space.
pub(crate) fn theorem_1(graph: &Graph) -> Result<Search, Cause> {
    let kernel = Kernel::new(graph);
    let adjacency = kernel.adjacency();
    let hole = first_cycle::find(&kernel, &adjacency).map(|first| {
        let mut search = ShortestHole::new(adjacency, first);
        while search.advance() {}
        search.finish()
    });
    algorithm_1(kernel, hole.as_ref())
}

/// Algorithm 1, given the hole: for each extended orientation of the other links, each legal
/// orientation of the hole, expanded to the input graph.
pub(super) fn algorithm_1(kernel: Kernel, hole: Option<&Hole>) -> Result<Search, Cause> {
    let hole = hole.map_or(&[][..], |hole| &hole.links);
    let mut in_hole = Bits::zeros(kernel.link_count());
    for &link in hole {
        in_hole.insert(link as usize);
    }
    let others = (0..kernel.link_count() as u32).filter(|&link| !in_hole.get(link as usize));
    let order: Vec<u32> = others.chain(hole.iter().copied()).collect();
    let plan = Plan::without_lanes(kernel.reordered(&order), hole.len());
    let rule = Box::new(LegalOrientations::new(&plan));
    Ok(Search::new(Box::new(LinkTree::new(plan, vec![rule])?)))
}
