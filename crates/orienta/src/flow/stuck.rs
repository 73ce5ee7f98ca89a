//! What a repair that failed has shown.

use super::completion::{Completion, Shift};
use crate::graph::adjacency::Adjacency;
use crate::kernel::{Breaks, Kernel};
use crate::util::bits::Bits;

/// Fewer vertices are searched again sooner than they are remembered. Tests have small graphs.
const WORTH_KEEPING: usize = if cfg!(test) { 2 } else { 32 };

/// Vertices from which no path of undecided links leads to room, while the completion stays as it
/// is. Without them, going back along a path of k such vertices would cost k² looks.
pub(super) struct Stuck {
    shift: Shift,
    vertices: Vec<u32>,
    has: Bits,
    /// The first link that was undecided when this was known.
    first_free: usize,
}

impl Stuck {
    pub(super) fn new(vertices: usize) -> Self {
        Self {
            shift: Shift::Shed,
            vertices: Vec::new(),
            has: Bits::zeros(vertices),
            first_free: 0,
        }
    }

    #[inline]
    pub(super) fn has(&self, vertex: usize, shift: Shift) -> bool {
        shift == self.shift && self.has.get(vertex)
    }

    #[inline]
    pub(super) fn forget(&mut self) {
        for vertex in self.vertices.drain(..) {
            self.has.flip(vertex as usize);
        }
    }

    /// Adds all that a search has reached in vain.
    pub(super) fn add(
        &mut self,
        shift: Shift,
        reached: impl ExactSizeIterator<Item = u32>,
        first_free: usize,
    ) {
        if shift != self.shift {
            self.forget();
        }
        if self.vertices.len() + reached.len() < WORTH_KEEPING {
            return;
        }
        self.shift = shift;
        self.first_free = first_free;
        for vertex in reached {
            if self.has.insert(vertex as usize) {
                self.vertices.push(vertex);
            }
        }
    }

    /// Forgets them if there may be a way out, now that `link` is turned and the links from
    /// `first_free` on are undecided.
    #[inline]
    pub(super) fn review(
        &mut self,
        kernel: &Kernel,
        adjacency: &Adjacency,
        completion: &Completion,
        link: usize,
        first_free: usize,
    ) {
        if self.vertices.is_empty() {
            return;
        }
        let leads_out = |freed: usize| match completion.states[freed].arc(kernel.ends[freed]) {
            Some((tail, head)) if kernel.breaks(freed) == Breaks::Never => {
                let [from, to] = if self.shift == Shift::Shed {
                    [tail, head]
                } else {
                    [head, tail]
                };
                self.has.get(from) && !self.has.get(to)
            }
            _ => true,
        };
        let is_way_out = |&end: &u32| {
            let links = adjacency.at(end as usize).iter().rev();
            let mut undecided = links.take_while(|link| link.edge() >= first_free);
            self.has.get(end as usize)
                && completion.has_room(end as usize, self.shift)
                && undecided.any(|link| self.has.get(link.other()))
        };
        if kernel.ends[link].iter().any(is_way_out) || (first_free..self.first_free).any(leads_out)
        {
            self.forget();
        }
        self.first_free = self.first_free.min(first_free);
    }
}
