//! Asking nauty for generators. It ends the process when it gets no memory or stack, so their need
//! is worked out first.
//!
//! The binding is `umol-nauty-sys`, which builds nauty's own C with no tool but a C compiler.
//! `nauty-Traces-sys` needs libclang, and the port `canonaut` 1.0 misses automorphisms: it gives
//! the graph `GhOmhG` two instead of four.

use umol_nauty_sys::NautyInput;

use super::partition::Partition;
use crate::error::{MAX_GENERATORS, MAX_GROUP_BYTES};
use crate::graph::adjacency::Adjacency;

/// With so few vertices, no graph comes near a limit.
const HARMLESS: usize = 64;

/// nauty recurses once for each vertex at most, with a frame of under 256 bytes.
fn stack_bytes(vertices: usize) -> usize {
    (64 << 10) + 256 * vertices
}

/// Whether nauty's search stays within the limits and the memory at hand, also with finer colours.
///
/// It singles out one vertex after another, as this does. Each generator at least doubles the
/// group, whose order is at most the product of the cells on the way.
pub(super) fn is_affordable(adjacency: &Adjacency, colours: &[u32], edges: usize) -> bool {
    let vertices = colours.len() as u64;
    if colours.len() <= HARMLESS {
        return true;
    }
    let mut partition = Partition::new(adjacency, colours);
    let mut depth = 0;
    let mut generators = 0;
    while let Some(size) = partition.single_out() {
        depth += 1;
        generators += u64::from(size.next_power_of_two().ilog2());
        if depth > MAX_GENERATORS as u64 {
            return false;
        }
    }
    // Each generator has a word for each vertex, and each level of the search a bit.
    let search = vertices * (4 * generators.min(vertices) + depth / 8);
    let graph = 512 * vertices + 64 * edges as u64;
    search <= MAX_GROUP_BYTES && can_allocate(search + graph + stack_bytes(colours.len()) as u64)
}

fn can_allocate(bytes: u64) -> bool {
    let mut trial = Vec::<u8>::new();
    let is_given = usize::try_from(bytes).is_ok_and(|bytes| trial.try_reserve_exact(bytes).is_ok());
    // An allocation that nothing uses may be optimised away.
    std::hint::black_box(&trial);
    is_given
}

/// Generators of the automorphisms of a simple graph that keep its colours, as the image of each
/// vertex. None if they are too many. The graph must be [affordable](is_affordable).
pub(super) fn generators(adjacency: &Adjacency, colours: &[u32]) -> Option<Vec<Vec<u32>>> {
    let mut offsets = vec![0];
    let mut neighbours = Vec::new();
    for vertex in 0..colours.len() {
        neighbours.extend(adjacency.at(vertex).iter().map(|edge| edge.other() as u32));
        offsets.push(neighbours.len());
    }
    let mut by_colour: Vec<u32> = (0..colours.len() as u32).collect();
    by_colour.sort_by_key(|&vertex| colours[vertex as usize]);
    let input = NautyInput::try_new(
        colours.len(),
        offsets,
        neighbours,
        colours.to_vec(),
        by_colour,
    )
    .ok()?;
    let stack = stack_bytes(colours.len());
    let output = stacker::maybe_grow(stack, stack, || umol_nauty_sys::run(&input)).ok()?;
    Some(output.generators).filter(|generators| generators.len() <= MAX_GENERATORS)
}
