//! The last links under bounds on the degrees: those on the short cycles that a completion can
//! turn.
//!
//! Tight bounds leave a ball of a sparse graph one orientation. Each cycle among the last links
//! doubles the results that the search finds there.

use crate::flow::{Completion, Repair, Turn};
use crate::graph::State;
use crate::graph::adjacency::Adjacency;
use crate::kernel::Kernel;
use crate::util::bits::Bits;

/// The links to aim for. No listing lives to change a link above so many.
const LINKS: usize = 1 << 11;

/// The cycles to aim for, however long they are. Each takes O(m) time to find.
const CYCLES: usize = 16;

/// Links of `free`, from the last of the search on, the shortest cycles first. A link may come
/// twice. The completion is left as it was.
pub(super) fn last_links(
    kernel: &Kernel,
    free: &Adjacency,
    completion: &mut Completion,
) -> Vec<u32> {
    let vertices = kernel.vertices.len();
    let mut repair = Repair::new(vertices);
    let mut is_tried = Bits::zeros(kernel.link_count());
    let mut is_queued = Bits::zeros(vertices);
    let mut queue = Vec::new();
    let mut roots = 0..vertices;
    let mut cycles: Vec<Vec<u32>> = Vec::new();
    let mut links = 0;
    // The cycles start next to each other, so that they share links.
    'vertices: for next in 0.. {
        if next == queue.len() {
            let Some(root) = roots.find(|&root| !is_queued.get(root)) else {
                break;
            };
            is_queued.insert(root);
            queue.push(root);
        }
        for incidence in free.at(queue[next]) {
            let has_enough =
                cycles.len() >= CYCLES && (links >= LINKS || repair.looked > kernel.link_count());
            if has_enough || repair.looked > 2 * CYCLES * kernel.link_count() {
                break 'vertices;
            }
            if is_queued.insert(incidence.other()) {
                queue.push(incidence.other());
            }
            let link = incidence.edge();
            if !is_tried.insert(link) {
                continue;
            }
            let state = match completion.states[link] {
                State::Forward => State::Backward,
                State::Backward | State::Broken => State::Forward,
            };
            let back = completion.apply(
                kernel,
                Turn {
                    link: link as u32,
                    state,
                },
            );
            if repair.find(kernel, free, completion, link, 0) {
                // Where a path ends in room, each of its ends can be turned alone.
                let mut cycle: Vec<u32> = repair.turns.iter().map(|turn| turn.link).collect();
                for &link in &cycle {
                    links += usize::from(is_tried.insert(link as usize));
                }
                cycle.push(link as u32);
                links += 1;
                cycles.push(cycle);
            }
            completion.apply(kernel, back);
        }
    }
    let edges = |&link: &u32| kernel.path(link as usize).len();
    cycles.sort_by_cached_key(|cycle| cycle.iter().map(edges).sum::<usize>());
    cycles.concat()
}
