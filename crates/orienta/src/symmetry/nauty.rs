//! Asking nauty for generators and a canonical order. It ends the process when it gets no memory or stack, so their need
//! is worked out first.
//!
//! The binding is `umol-nauty-sys`, which builds nauty's own C with no tool but a C compiler.
//! `nauty-Traces-sys` needs libclang, and the port `canonaut` 1.0 misses automorphisms: it gives
//! the graph `GhOmhG` two instead of four.

use umol_nauty_sys::NautyInput;

use super::partition::Partition;
use super::skeleton::{Bundle, Label, Skeleton, ranks};
use crate::error::{Error, MAX_GENERATORS, MAX_GROUP_BYTES};
use crate::graph::adjacency::Adjacency;

/// With so few vertices, no graph comes near a limit.
const HARMLESS: usize = 64;

/// A group is beyond the limits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooSymmetric;

impl From<TooSymmetric> for Error {
    fn from(_: TooSymmetric) -> Self {
        Self::TooSymmetric
    }
}

/// A vertex of the simple graph that nauty is given.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Vertex(u32),
    /// One end of a bundle, with the label as that end sees it.
    BundleEnd(Label),
}

/// A skeleton in the form that nauty takes, which is known to be affordable.
pub(super) struct Encoded {
    /// Those of the skeleton, which come first.
    vertices: usize,
    adjacency: Adjacency,
    colours: Vec<u32>,
}

pub(super) struct Found {
    /// The vertices in an order that makes isomorphic skeletons equal.
    pub(super) order: Vec<u32>,
    /// Each as the image of each vertex.
    pub(super) generators: Vec<Vec<u32>>,
    pub(super) rough_order: f64,
}

impl Encoded {
    pub(super) fn new(skeleton: &Skeleton) -> Result<Self, TooSymmetric> {
        let mut kinds: Vec<Kind> = skeleton.colours.iter().copied().map(Kind::Vertex).collect();
        let mut ends = Vec::with_capacity(skeleton.bundles.len());
        for &Bundle {
            ends: [u, v],
            label,
        } in &skeleton.bundles
        {
            if label == Label::PLAIN {
                ends.push([u, v]);
                continue;
            }
            // nauty knows no labels, so this becomes a path whose colours describe it.
            let extra = kinds.len() as u32;
            kinds.extend([label, label.turned()].map(Kind::BundleEnd));
            ends.extend([[u, extra], [extra, extra + 1], [extra + 1, v]]);
        }
        let adjacency = Adjacency::new(kinds.len(), &ends);
        let colours = ranks(&kinds);
        if !is_affordable(&adjacency, &colours, ends.len()) {
            return Err(TooSymmetric);
        }
        Ok(Self {
            vertices: skeleton.colours.len(),
            adjacency,
            colours,
        })
    }

    /// Gives a vertex a colour of its own.
    pub(super) fn fix(&mut self, vertex: usize) {
        self.colours[vertex] = (self.colours.len() + vertex) as u32;
    }

    /// Spares nauty where the colours leave nothing to find.
    pub(super) fn search_once(skeleton: &Skeleton) -> Result<Found, TooSymmetric> {
        let colour = |&vertex: &u32| skeleton.colours[vertex as usize];
        let mut order = Vec::from_iter(0..skeleton.colours.len() as u32);
        order.sort_unstable_by_key(colour);
        if order
            .windows(2)
            .all(|two| colour(&two[0]) != colour(&two[1]))
        {
            return Ok(Found {
                order,
                generators: Vec::new(),
                rough_order: 1.0,
            });
        }
        Self::new(skeleton)?.search()
    }

    pub(super) fn search(&self) -> Result<Found, TooSymmetric> {
        let Self {
            vertices,
            adjacency,
            colours,
        } = self;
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
            colours.clone(),
            by_colour,
        );
        let input = input.map_err(|_| TooSymmetric)?;
        let stack = stack_bytes(colours.len());
        let output = stacker::maybe_grow(stack, stack, || umol_nauty_sys::run(&input));
        let mut output = output.map_err(|_| TooSymmetric)?;
        if output.generators.len() > MAX_GENERATORS {
            return Err(TooSymmetric);
        }
        for images in &mut output.generators {
            images.truncate(*vertices);
        }
        output
            .canonical_labels
            .retain(|&vertex| (vertex as usize) < *vertices);
        Ok(Found {
            order: output.canonical_labels,
            generators: output.generators,
            rough_order: output.group_order.mantissa
                * libm::exp10(output.group_order.exponent.into()),
        })
    }
}

/// nauty recurses once for each vertex at most, with a frame of under 256 bytes.
fn stack_bytes(vertices: usize) -> usize {
    (64 << 10) + 256 * vertices
}

/// Whether nauty's search stays within the limits and the memory at hand, also with finer colours.
///
/// It singles out one vertex after another, as this does. Each generator at least doubles the
/// group, whose order is at most the product of the cells on the way.
fn is_affordable(adjacency: &Adjacency, colours: &[u32], edges: usize) -> bool {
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
