//! Reachability among the terminals, kept up to date through the near links.

use crate::graph::State;
use crate::plan::Plan;
use crate::util::bits::low_bits;
use crate::util::steps;

/// A bit matrix for each depth from `near` to `inner`. Bit `j` of row `i` is set if a path of one
/// or more decided arcs leads from terminal `i` to terminal `j`.
pub(crate) struct Closure {
    words: Vec<u64>,
    near: usize,
    stride: usize,
}

impl Closure {
    pub(crate) fn new(plan: &Plan) -> Self {
        let stride = plan.terminals(plan.near);
        Self {
            words: vec![0; stride * (plan.inner - plan.near + 1)],
            near: plan.near,
            stride,
        }
    }

    #[inline]
    pub(crate) fn rows(&self, plan: &Plan, depth: usize) -> &[u64] {
        &self.words[(depth - self.near) * self.stride..][..plan.terminals(depth)]
    }

    /// The matrix of the far links alone, for a pass over the graph to fill in.
    pub(crate) fn far_rows(&mut self) -> &mut [u64] {
        &mut self.words[..self.stride]
    }

    /// Derives the matrix after a near link from that before it, and tells whether the link closes
    /// a directed cycle.
    #[inline]
    pub(crate) fn decide(&mut self, plan: &Plan, link: usize, state: State) -> bool {
        let arc = state.arc(plan.kernel.ends[link]);
        let terminals = plan.terminals(link + 1);
        steps::count(terminals);
        let (old, new) = self.words[(link - self.near) * self.stride..].split_at_mut(self.stride);
        let (tail, gained) = arc.map_or((0, 0), |(tail, head)| (tail, old[head] | 1 << head));
        let kept = low_bits(terminals);
        // Whoever reaches the tail gains what the head reaches. With no branch, this vectorises.
        for (new, &old) in new[..terminals].iter_mut().zip(&*old) {
            *new = (old | gained & (old >> tail & 1).wrapping_neg()) & kept;
        }
        if tail < terminals {
            new[tail] |= gained & kept;
        }
        gained >> tail & 1 == 1
    }
}
