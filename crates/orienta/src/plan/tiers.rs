//! The plan of a search: which links are decided when, and by what means.

use std::collections::HashSet;

use super::block::{Varying, lanes_directing};
use super::limits::{MAX_INNER_TERMINALS, MAX_TERMINALS, Tuning};
use super::order::{self, Order};
use crate::graph::{Graph, State};
use crate::kernel::Kernel;
use crate::util::lanes::Lanes;
use crate::util::simd::Simd;

/// A kernel whose links are numbered in the order of the search, in three tiers.
///
/// | links | tier | decided |
/// |---|---|---|
/// | `..near` | far | one by one, with tests that may look at the whole graph |
/// | `near..inner` | near | one by one, with tests on a bit matrix |
/// | `inner..` | inner | all at once, in the lanes of a block |
///
/// The *depth* of the search is the number of links decided. The *terminals* at a depth are the
/// vertices that undecided links touch; they are the first vertices of the kernel.
pub(crate) struct Plan {
    pub(crate) kernel: Kernel,
    /// The states of the first far links, which are fixed.
    pub(crate) fixed: Vec<State>,
    pub(crate) near: usize,
    pub(crate) inner: usize,
    /// The edges that vary in every block: some dead ends, then the edges of the inner links.
    pub(crate) varying: Varying,
    /// How many of the dead ends, from the first, are among the varying edges.
    pub(crate) varying_dead_ends: usize,
    /// How many edges of broken chains may vary in a block as well.
    pub(crate) spare: usize,
    /// Whether the search leaves out the mirror images of its blocks, and has each block stand for
    /// its own.
    pub(crate) mirrors: bool,
    pub(crate) simd: Simd,
    /// The number of terminals at each depth from `near` on.
    terminals: Vec<u8>,
}

impl Plan {
    /// The plan of the default engine, in O(m) time. The edges that are `held` must be simple
    /// links, and come first: those that are `fixed`, and then the others, which are decided
    /// like any far link.
    pub(crate) fn new(
        mut kernel: Kernel,
        fixed: &[Option<bool>],
        held: &[Option<bool>],
        tuning: Tuning,
    ) -> Self {
        let mut free = kernel.link_count();
        if !held.is_empty() {
            // The order is made for a prefix of the links, so the free ones go there for now.
            let mut free_links = Vec::with_capacity(free);
            let mut fixed_links = Vec::new();
            let mut split_links = Vec::new();
            for link in 0..kernel.link_count() {
                if fixed_state(&kernel, held, link).is_none() {
                    free_links.push(link as u32);
                } else if fixed_state(&kernel, fixed, link).is_some() {
                    fixed_links.push(link as u32);
                } else {
                    split_links.push(link as u32);
                }
            }
            free = free_links.len();
            kernel = kernel.reordered(&[free_links, fixed_links, split_links].concat());
        }
        let room = tuning.varying.saturating_sub(kernel.dead_ends.len());
        let Order { mut links, inner } = order::search_order(&kernel, free, room);
        links.splice(..0, free as u32..kernel.link_count() as u32);
        Self::with_lanes(kernel.reordered(&links), fixed, inner, tuning)
    }

    /// A plan without reductions that decides the free edges in this order. The inner ones are
    /// reversed, so that the earliest of them differ between distant lanes.
    pub(crate) fn in_order(
        graph: &Graph,
        fixed: &[Option<bool>],
        mut order: Vec<u32>,
        tuning: Tuning,
    ) -> Self {
        let mut terminals = HashSet::new();
        let mut inner_links = 0;
        for &edge in order.iter().rev().take(tuning.varying) {
            terminals.extend(graph.ends()[edge as usize]);
            if terminals.len() > MAX_INNER_TERMINALS {
                break;
            }
            inner_links += 1;
        }
        let outer_links = order.len() - inner_links;
        order[outer_links..].reverse();
        let fixed_edges = (0..fixed.len() as u32).filter(|&edge| fixed[edge as usize].is_some());
        order.splice(..0, fixed_edges);
        let kernel = Kernel::unreduced(graph).reordered(&order);
        Self::with_lanes(kernel, fixed, inner_links, tuning)
    }

    /// For a kernel in the order of the search, whose fixed links come first and inner links last.
    fn with_lanes(
        kernel: Kernel,
        fixed: &[Option<bool>],
        inner_links: usize,
        tuning: Tuning,
    ) -> Self {
        let fixed: Vec<State> = (0..kernel.link_count())
            .map_while(|link| fixed_state(&kernel, fixed, link))
            .collect();
        let free = kernel.link_count() - fixed.len();
        let varying_dead_ends = kernel.dead_ends.len().min(tuning.varying);
        let inner = kernel.link_count() - inner_links;
        let mut varying: Varying = kernel.dead_ends[..varying_dead_ends]
            .iter()
            .copied()
            .collect();
        for link in inner..kernel.link_count() {
            varying.extend(kernel.path(link).iter().map(|along| along.edge() as u32));
        }
        let spare = tuning.varying - varying.len();
        let plan = Self::without_lanes(kernel, tuning.near.clamp(inner_links, free));
        Self {
            fixed,
            inner,
            varying,
            varying_dead_ends,
            spare,
            simd: tuning.simd,
            ..plan
        }
    }

    /// A plan that keeps the order of the links, has up to `near_links` near ones, and no inner
    /// ones. The near ones must touch a prefix of the vertices, as [`Kernel::reordered`]
    /// arranges.
    pub(crate) fn without_lanes(kernel: Kernel, near_links: usize) -> Self {
        let terminals = count_terminals(&kernel, near_links);
        let inner = kernel.link_count();
        let near = inner + 1 - terminals.len();
        Self {
            kernel,
            fixed: Vec::new(),
            near,
            inner,
            varying: Varying::new(),
            varying_dead_ends: 0,
            spare: 0,
            mirrors: false,
            simd: Simd::chosen(),
            terminals,
        }
    }

    /// The number of terminals at a depth that is not far.
    #[inline]
    pub(crate) fn terminals(&self, depth: usize) -> usize {
        debug_assert!(depth >= self.near);
        self.terminals[depth - self.near] as usize
    }

    /// Every inner link, with the lanes from word `word` on in which it is forward, and backward.
    #[inline(always)]
    pub(crate) fn inner_lanes<const WORDS: usize>(
        &self,
        word: usize,
    ) -> impl Iterator<Item = (usize, [Lanes<WORDS>; 2])> {
        let mut next_place = self.varying_dead_ends;
        (self.inner..self.kernel.link_count()).map(
            #[inline(always)]
            move |link| {
                let path = self.kernel.path(link);
                let place = next_place;
                next_place += path.len();
                let forward = lanes_directing(path, place, State::Forward, word);
                let backward = lanes_directing(path, place, State::Backward, word);
                (link, [forward, backward])
            },
        )
    }
}

/// The state of a link, if its edge is fixed.
fn fixed_state(kernel: &Kernel, fixed: &[Option<bool>], link: usize) -> Option<State> {
    let along = kernel.path(link)[0];
    let is_reversed = (*fixed.get(along.edge())?)?;
    debug_assert!(!kernel.is_chain(link), "a fixed edge is a link of its own");
    Some(if is_reversed == along.is_reversed() {
        State::Forward
    } else {
        State::Backward
    })
}

/// The number of terminals at each of the last depths, for as many as a bit matrix can serve.
fn count_terminals(kernel: &Kernel, most_links: usize) -> Vec<u8> {
    let mut counts = vec![0];
    let mut count = 0;
    for &[u, v] in kernel.ends.iter().rev().take(most_links) {
        count = count.max(u.max(v) as usize + 1);
        if count > MAX_TERMINALS {
            break;
        }
        counts.push(count as u8);
    }
    counts.reverse();
    counts
}
