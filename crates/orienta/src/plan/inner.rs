//! The choice of the inner links, whose orientations are the lanes of a block.

use arrayvec::ArrayVec;

use super::limits::{MAX_INNER_TERMINALS, MAX_VARYING};
use crate::graph::adjacency::{Adjacency, Incidence};
use crate::kernel::{Breaks, Kernel};
use crate::util::steps;

/// The longest chain that may be inner, unless everything is. A cycle through a chain leaves only
/// one of its orientations, so long ones would make sparse masks. They fill lanes when broken
/// instead.
const MAX_INNER_CHAIN: usize = 2;

/// How many links of a vertex, and how many roots, one choice looks at. This keeps its time
/// constant.
const LOOK: usize = 32;

/// Links that touch few vertices, grown greedily from a root.
#[derive(Default)]
pub(super) struct Inner {
    pub(super) links: ArrayVec<u32, MAX_VARYING>,
    pub(super) vertices: ArrayVec<u32, MAX_INNER_TERMINALS>,
    /// The edges of the graph that the links stand for.
    pub(super) edges: usize,
}

impl Inner {
    /// Takes links of at most `room` edges in all: those of `cycle` if they fit, or else from
    /// `root` on. When none is in reach, goes on at the next vertex.
    pub(super) fn grow(
        kernel: &Kernel,
        adjacency: &Adjacency,
        root: usize,
        cycle: &[u32],
        room: usize,
    ) -> Self {
        let mut inner = Self::default();
        if cycle.len() <= room && cycle.iter().all(|&link| !kernel.is_chain(link as usize)) {
            for &link in cycle {
                inner.take(kernel, link as usize);
            }
        }
        let vertices = adjacency.vertex_count();
        let mut roots = (root..root + LOOK.min(vertices)).map(|root| (root % vertices) as u32);
        while inner.edges < room {
            let longest = MAX_INNER_CHAIN.min(room - inner.edges);
            let mut best = inner.best_link(kernel, adjacency, &inner.vertices, longest);
            while best.is_none()
                && let Some(root) = roots.next()
            {
                best = inner.best_link(kernel, adjacency, &[root], longest);
            }
            let Some(link) = best else { break };
            inner.take(kernel, link);
        }
        inner
    }

    /// Whether there is room for a link, if that may have `longest` edges. Lanes have every
    /// orientation of a chain, so bounds must not look into it.
    pub(super) fn fits(&self, kernel: &Kernel, link: usize, longest: usize) -> bool {
        let is_new = |end: &&u32| !self.vertices.contains(end);
        let new_vertices = kernel.ends[link].iter().filter(is_new).count();
        kernel.path(link).len() <= longest
            && (!kernel.is_chain(link) || kernel.breaks(link) == Breaks::Anyhow)
            && new_vertices <= self.vertices.remaining_capacity()
    }

    pub(super) fn take(&mut self, kernel: &Kernel, link: usize) {
        self.links.push(link as u32);
        self.edges += kernel.path(link).len();
        for end in kernel.ends[link] {
            if !self.vertices.contains(&end) {
                self.vertices.push(end);
            }
        }
    }

    /// Among the links at `from`, one that adds no vertex, or else the first whose new vertex has
    /// the most links to the vertices so far.
    fn best_link(
        &self,
        kernel: &Kernel,
        adjacency: &Adjacency,
        from: &[u32],
        longest: usize,
    ) -> Option<usize> {
        let has = |vertex: usize| self.vertices.contains(&(vertex as u32));
        let links_at = |vertex: usize| adjacency.at(vertex).iter().take(LOOK);
        let fits = |link: &&Incidence| {
            self.fits(kernel, link.edge(), longest) && !self.links.contains(&(link.edge() as u32))
        };
        let mut best = None;
        for link in from
            .iter()
            .flat_map(|&vertex| links_at(vertex as usize))
            .filter(fits)
        {
            steps::count(1);
            if has(link.other()) {
                return Some(link.edge());
            }
            let ties = links_at(link.other())
                .filter(|next| has(next.other()))
                .count();
            if best.is_none_or(|(most, _)| ties > most) {
                best = Some((ties, link.edge()));
            }
        }
        best.map(|(_, link)| link)
    }

    /// How many of the vertices have other links too. The fewer, the more often a mask recurs.
    pub(super) fn boundary(&self, adjacency: &Adjacency) -> usize {
        let is_outer = |link: &Incidence| !self.links.contains(&(link.edge() as u32));
        self.vertices
            .iter()
            .filter(|&&vertex| adjacency.at(vertex as usize).iter().any(is_outer))
            .count()
    }
}
