//! The links that point the same way in every orientation within the bounds.

use super::completion::{Completion, Shift};
use crate::graph::adjacency::Adjacency;
use crate::graph::components::StrongComponents;
use crate::kernel::{Breaks, Kernel};
use crate::util::bits::Bits;

/// The links of `free` that cannot be broken and that no other completion turns. O(n + m) time.
///
/// Two completions differ by directed cycles, and by paths from a vertex that can lose an arc out
/// to one that can take another. One more vertex, *outside*, closes each such path to a cycle.
pub(crate) fn frozen_links(kernel: &Kernel, free: &Adjacency, completion: &Completion) -> Bits {
    let outside = kernel.vertices.len();
    let can_end = |vertex, shift| completion.can_end(kernel, free, vertex, shift);
    let heads = |tail: usize| {
        let is_outside = tail == outside;
        let links = if is_outside { &[] } else { free.at(tail) };
        let arcs = links
            .iter()
            .filter(|link| completion.states[link.edge()] == link.outward());
        let others = if is_outside {
            0..outside as u32
        } else {
            outside as u32..outside as u32 + u32::from(can_end(tail, Shift::Shed))
        };
        let others = others.map(|other| other as usize);
        let others = others.filter(|&other| other == outside || can_end(other, Shift::Gain));
        others.chain(arcs.map(|link| link.other()))
    };
    let components = StrongComponents::new(outside + 1, heads);
    let mut frozen = Bits::zeros(kernel.link_count());
    for vertex in 0..outside {
        for link in free.at(vertex) {
            let is_on_cycle = components.joins([vertex as u32, link.other() as u32]);
            if !is_on_cycle && kernel.breaks(link.edge()) == Breaks::Never {
                frozen.insert(link.edge());
            }
        }
    }
    frozen
}
