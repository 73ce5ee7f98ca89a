//! The automorphism group, as a chain of stabilisers. Its generators come from nauty.

use super::nauty;
use crate::error::{Error, MAX_GROUP_BYTES};
use crate::graph::adjacency::Adjacency;

/// So many moves of a level stand for the size of all.
const TELLING_MOVES: u64 = 16;

/// All edges between two vertices: how many, and how many are fixed towards the second and the
/// first.
pub(super) struct Bundle {
    pub(super) ends: [u32; 2],
    pub(super) edges: u32,
    pub(super) arcs: [u32; 2],
}

/// What a renaming must keep at a vertex.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Colour {
    pub(super) mark: u32,
    pub(super) loops: u32,
    pub(super) fixed_loops: u32,
}

/// A vertex of the simple graph that nauty is given.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Vertex(Colour),
    /// One end of a bundle, with its edges, and the fixed arcs away from that end and towards it.
    BundleEnd {
        edges: u32,
        away: u32,
        towards: u32,
    },
}

/// A permutation, as each vertex that it moves with its image.
pub(super) type Permutation = Vec<[u32; 2]>;

/// An automorphism, and where it takes the base of its level.
#[derive(Debug)]
pub(super) struct Move {
    pub(super) image: u32,
    pub(super) permutation: Permutation,
}

/// The automorphisms that fix every vertex before `base`, as far as they move `base`.
#[derive(Debug)]
pub(super) struct Level {
    pub(super) base: usize,
    /// For each image of `base`, one automorphism that gives it. The identity is
    /// first.
    pub(super) moves: Vec<Move>,
}

/// Each automorphism is, in exactly one way, a product of one move of each level. So a group of any
/// order takes O(n²) moves.
#[derive(Debug)]
pub(super) struct Group {
    pub(super) levels: Vec<Level>,
}

impl Group {
    /// The automorphisms that keep the colours and the bundles. One search for each level.
    pub(super) fn new(colours: &[Colour], bundles: &[Bundle]) -> Result<Self, Error> {
        let vertices = colours.len();
        let mut kinds: Vec<Kind> = colours.iter().copied().map(Kind::Vertex).collect();
        let mut ends = Vec::with_capacity(bundles.len());
        for &Bundle {
            ends: [u, v],
            edges,
            arcs,
        } in bundles
        {
            if edges == 1 && arcs == [0, 0] {
                ends.push([u, v]);
                continue;
            }
            // nauty knows no parallel edges, so this becomes a path whose colours describe it.
            let extra = kinds.len() as u32;
            for [away, towards] in [arcs, [arcs[1], arcs[0]]] {
                kinds.push(Kind::BundleEnd {
                    edges,
                    away,
                    towards,
                });
            }
            ends.extend([[u, extra], [extra, extra + 1], [extra + 1, v]]);
        }
        let adjacency = Adjacency::new(kinds.len(), &ends);
        let mut palette = kinds.clone();
        palette.sort_unstable();
        let number = |kind: &Kind| palette.partition_point(|other| other < kind) as u32;
        let mut colours: Vec<u32> = kinds.iter().map(number).collect();
        if !nauty::is_affordable(&adjacency, &colours, ends.len()) {
            return Err(Error::TooSymmetric);
        }
        let mut bytes_left = MAX_GROUP_BYTES;
        let mut levels = Vec::new();
        loop {
            let generators = nauty::generators(&adjacency, &colours).ok_or(Error::TooSymmetric)?;
            let is_moved = |&vertex: &usize| {
                generators
                    .iter()
                    .any(|images| images[vertex] as usize != vertex)
            };
            let Some(base) = (0..vertices).find(is_moved) else {
                return Ok(Self { levels });
            };
            levels.push(Level {
                base,
                moves: moves(base, vertices, &generators, &mut bytes_left)
                    .ok_or(Error::TooSymmetric)?,
            });
            // A colour of its own fixes it for the levels to come.
            colours[base] = (kinds.len() + base) as u32;
        }
    }
}

/// An automorphism for each vertex of the orbit of `base`. Conjugates come first, since they move
/// no more vertices than the original: among twins, every move is a swap.
///
/// None if they do not fit the bytes that are left.
fn moves(
    base: usize,
    vertices: usize,
    generators: &[Vec<u32>],
    bytes_left: &mut u64,
) -> Option<Vec<Move>> {
    let orbit = orbit_size(base, vertices, generators) as u64;
    let mut bytes = 0;
    let mut moves = vec![Move {
        image: base as u32,
        permutation: Permutation::new(),
    }];
    let mut is_reached = vec![false; vertices];
    is_reached[base] = true;
    let (fixing, moving): (Vec<_>, Vec<_>) = generators
        .iter()
        .partition(|images| images[base] as usize == base);
    // How many of the moves were conjugated by each fixing generator, and multiplied by each other.
    let mut conjugated = 0;
    let mut multiplied = 0;
    while multiplied < moves.len() {
        let is_conjugate = conjugated < moves.len();
        let done = if is_conjugate {
            &mut conjugated
        } else {
            &mut multiplied
        };
        let from = *done;
        *done += 1;
        for images in if is_conjugate { &fixing } else { &moving } {
            let image = images[moves[from].image as usize];
            if is_reached[image as usize] {
                continue;
            }
            is_reached[image as usize] = true;
            let permutation = if is_conjugate {
                conjugate(&moves[from].permutation, images)
            } else {
                multiply(&moves[from].permutation, &images[..vertices])
            };
            bytes += size_of_val(&permutation[..]) as u64;
            moves.push(Move {
                image,
                permutation: exact_copy(&permutation)?,
            });
            // The moves so far tell what all will take.
            let is_known = moves.len() as u64 >= orbit.min(TELLING_MOVES);
            if is_known && bytes / moves.len() as u64 * orbit > *bytes_left {
                return None;
            }
        }
    }
    *bytes_left = bytes_left.saturating_sub(bytes);
    Some(moves)
}

fn orbit_size(base: usize, vertices: usize, generators: &[Vec<u32>]) -> usize {
    let mut is_reached = vec![false; vertices];
    is_reached[base] = true;
    let mut open = vec![base];
    let mut size = 0;
    while let Some(vertex) = open.pop() {
        size += 1;
        for images in generators {
            let image = images[vertex] as usize;
            if !std::mem::replace(&mut is_reached[image], true) {
                open.push(image);
            }
        }
    }
    size
}

/// None if the system has no room for it.
fn exact_copy(permutation: &Permutation) -> Option<Permutation> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(permutation.len()).ok()?;
    copy.extend_from_slice(permutation);
    Some(copy)
}

/// A permutation with its vertices renamed to their `images`.
fn conjugate(permutation: &Permutation, images: &[u32]) -> Permutation {
    permutation
        .iter()
        .map(|moved| moved.map(|vertex| images[vertex as usize]))
        .collect()
}

/// A permutation, and then that with these `images`.
fn multiply(permutation: &Permutation, images: &[u32]) -> Permutation {
    let mut product = images.to_vec();
    for &[vertex, image] in permutation {
        product[vertex as usize] = images[image as usize];
    }
    let moved = (0..).zip(product).filter(|(vertex, image)| vertex != image);
    moved.map(<[u32; 2]>::from).collect()
}

#[cfg(test)]
mod tests {
    use oracle::graphs;

    use super::*;

    #[test]
    fn known_orders() {
        let cases = [
            (graphs::hypercube(4), 384),
            (graphs::clique(9), 362_880),
            (graphs::ring(70), 140),
            (graphs::biclique(5, 5), 28_800),
        ];
        for (graph, order) in cases.map(|(graph, order)| (graph.shuffled(1), order)) {
            let bundles: Vec<_> = graph
                .edges
                .iter()
                .map(|&(u, v)| Bundle {
                    ends: [u as u32, v as u32],
                    edges: 1,
                    arcs: [0, 0],
                })
                .collect();
            let group = Group::new(&vec![Colour::default(); graph.vertices], &bundles).unwrap();
            assert_eq!(
                group
                    .levels
                    .iter()
                    .map(|level| level.moves.len())
                    .product::<usize>(),
                order
            );
        }
    }
}
