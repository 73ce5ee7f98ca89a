//! The last links under bounds on the degrees: those on the short cycles that a completion can
//! turn.
//!
//! Tight bounds leave a ball of a sparse graph one orientation. Each cycle among the last links
//! doubles the results that the search finds there.

use std::collections::VecDeque;

use crate::flow::{Completion, Repair, Turn};
use crate::graph::State;
use crate::graph::adjacency::Adjacency;
use crate::kernel::Kernel;
use crate::util::bits::Bits;

/// The links to aim for. No listing lives to change a link above so many.
const LINKS: usize = 1 << 11;

/// The cycles to aim for, however long they are.
const CYCLES: usize = 16;

/// How many links of one vertex are tried, so that a hub does not take all the tries.
const LINKS_A_VERTEX: usize = 32;

/// How far the search for a cycle may look in each round. Short cycles are found before any time
/// goes into long ones.
const REACHES: [usize; 4] = [1 << 8, 1 << 12, 1 << 16, usize::MAX];

/// Links of `free`, from the last of the search on, the shortest cycles first. A link may come
/// twice. The completion is left as it was. O(m) time.
pub(super) fn last_links(
    kernel: &Kernel,
    free: &Adjacency,
    completion: &mut Completion,
) -> Vec<u32> {
    let seeds = completion
        .scarce_room()
        .into_iter()
        .chain(0..kernel.vertices.len());
    let mut ears = Ears {
        kernel,
        free,
        completion,
        repair: Repair::new(kernel.vertices.len()),
        cycles: Vec::new(),
        is_placed: Bits::zeros(kernel.link_count()),
        placed: 0,
    };
    for reach in REACHES {
        ears.repair.reach = reach;
        ears.grow(seeds.clone());
        if ears.cycles.len() >= CYCLES {
            break;
        }
    }
    let edges = |&link: &u32| kernel.path(link as usize).len();
    ears.cycles
        .sort_by_cached_key(|cycle| cycle.iter().map(edges).sum::<usize>());
    ears.cycles.concat()
}

struct Ears<'a> {
    kernel: &'a Kernel,
    free: &'a Adjacency,
    completion: &'a mut Completion,
    repair: Repair,
    cycles: Vec<Vec<u32>>,
    is_placed: Bits,
    placed: usize,
}

impl Ears<'_> {
    /// Looks for cycles next to those that it has found, and else at the next seed.
    fn grow(&mut self, mut seeds: impl Iterator<Item = usize>) {
        let links = self.kernel.link_count();
        // Until there are enough cycles, the last round may take a pass over the graph for each.
        let patience = if self.repair.reach == usize::MAX {
            CYCLES * links
        } else {
            links
        };
        self.repair.looked = 0;
        let mut is_queued = Bits::zeros(self.kernel.vertices.len());
        let mut queue = VecDeque::new();
        while let Some(vertex) = queue.pop_front().or_else(|| seeds.next()) {
            is_queued.insert(vertex);
            for link in self.free.at(vertex).iter().take(LINKS_A_VERTEX) {
                let is_late = self.placed >= LINKS || self.repair.looked > links;
                if self.cycles.len() >= CYCLES && is_late || self.repair.looked > patience {
                    return;
                }
                if self.place_cycle(link.edge()) && is_queued.insert(link.other()) {
                    queue.push_back(link.other());
                }
            }
        }
    }

    /// Places what turns with a link, and tells whether that is placed now.
    fn place_cycle(&mut self, link: usize) -> bool {
        if self.is_placed.get(link) {
            return true;
        }
        let state = match self.completion.states[link] {
            State::Forward => State::Backward,
            State::Backward | State::Broken => State::Forward,
        };
        let back = self.completion.apply(
            self.kernel,
            Turn {
                link: link as u32,
                state,
            },
        );
        let is_found = self
            .repair
            .find(self.kernel, self.free, self.completion, link, 0);
        self.completion.apply(self.kernel, back);
        if is_found {
            // Where a path ends in room, each of its ends can be turned alone.
            let mut cycle: Vec<u32> = self.repair.turns.iter().map(|turn| turn.link).collect();
            cycle.push(link as u32);
            for &link in &cycle {
                self.placed += usize::from(self.is_placed.insert(link as usize));
            }
            self.cycles.push(cycle);
        }
        is_found
    }
}
