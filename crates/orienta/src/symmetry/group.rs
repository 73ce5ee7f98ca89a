//! The automorphism group, as a chain of stabilisers. Its generators come from nauty.
//!
//! The binding is `umol-nauty-sys`, which builds nauty's own C with no tool but a C compiler.
//! `nauty-Traces-sys` needs libclang, and the port `canonaut` 1.0 misses automorphisms: it gives
//! the graph `GhOmhG` two instead of four.

use umol_nauty_sys::NautyInput;

use crate::error::{Error, MAX_GENERATORS};
use crate::graph::adjacency::Adjacency;

/// All edges between two vertices: how many, and how many are fixed towards the second and the
/// first.
pub(super) struct Link {
    pub(super) ends: [u32; 2],
    pub(super) edges: u32,
    pub(super) arcs: [u32; 2],
}

/// A permutation, as each vertex that it moves with its image.
pub(super) type Permutation = Vec<[u32; 2]>;

/// The automorphisms that fix every vertex before `base`, as far as they move `base`.
#[derive(Debug)]
pub(super) struct Level {
    pub(super) base: usize,
    /// For each image of `base`, that image and one automorphism that gives it. The identity is
    /// first.
    pub(super) moves: Vec<(u32, Permutation)>,
}

/// Each automorphism is, in exactly one way, a product of one move of each level. So a group of any
/// order takes O(n²) moves.
#[derive(Debug)]
pub(super) struct Group {
    pub(super) levels: Vec<Level>,
}

impl Group {
    /// The automorphisms that keep the colours and the links. One search for each level.
    pub(super) fn new(colours: &[[u32; 3]], links: &[Link]) -> Result<Self, Error> {
        let vertices = colours.len();
        // A link that is not one free edge becomes a path through two vertices whose colours
        // describe it.
        let is_plain = |link: &&Link| link.edges == 1 && link.arcs == [0, 0];
        let mut kinds: Vec<(bool, [u32; 3])> =
            colours.iter().map(|&colour| (false, colour)).collect();
        for Link {
            edges,
            arcs: [forth, back],
            ..
        } in links.iter().filter(|link| !is_plain(link))
        {
            kinds.extend([
                (true, [*edges, *forth, *back]),
                (true, [*edges, *back, *forth]),
            ]);
        }
        let (mut ends, mut extra) = (Vec::with_capacity(links.len()), vertices as u32);
        for link @ &Link { ends: [u, v], .. } in links {
            if is_plain(&link) {
                ends.push([u, v]);
            } else {
                ends.extend([[u, extra], [extra, extra + 1], [extra + 1, v]]);
                extra += 2;
            }
        }
        let (adjacency, mut levels) = (Adjacency::new(kinds.len(), &ends), Vec::new());
        let mut palette = kinds.clone();
        palette.sort_unstable();
        let mut colours: Vec<u32> = kinds
            .iter()
            .map(|kind| palette.partition_point(|other| other < kind) as u32)
            .collect();
        loop {
            let generators = generators(&adjacency, &colours).ok_or(Error::TooSymmetric)?;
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
                moves: moves(base, vertices, &generators),
            });
            colours[base] = (kinds.len() + base) as u32;
        }
    }
}

/// Generators of the automorphisms of a simple graph that keep its colours, as the image of each
/// vertex. None if they are too many, or nauty runs out of memory.
fn generators(adjacency: &Adjacency, colours: &[u32]) -> Option<Vec<Vec<u32>>> {
    let (mut offsets, mut neighbours) = (vec![0], Vec::new());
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
    Some(umol_nauty_sys::run(&input).ok()?.generators)
        .filter(|generators| generators.len() <= MAX_GENERATORS)
}

/// An automorphism for each vertex of the orbit of `base`. Conjugates come first, since they move
/// no more vertices than the original: among twins, every move is a swap.
fn moves(base: usize, vertices: usize, generators: &[Vec<u32>]) -> Vec<(u32, Permutation)> {
    let mut moves = vec![(base as u32, Permutation::new())];
    let mut is_reached = vec![false; vertices];
    is_reached[base] = true;
    let (fixing, moving): (Vec<_>, Vec<_>) = generators
        .iter()
        .partition(|images| images[base] as usize == base);
    let (mut conjugated, mut multiplied) = (0, 0);
    while multiplied < moves.len() {
        let is_conjugate = conjugated < moves.len();
        let from = if is_conjugate {
            &mut conjugated
        } else {
            &mut multiplied
        };
        *from += 1;
        for images in if is_conjugate { &fixing } else { &moving } {
            let (image, permutation) = &moves[*from - 1];
            let image = images[*image as usize];
            if std::mem::replace(&mut is_reached[image as usize], true) {
                continue;
            }
            let permutation = if is_conjugate {
                permutation
                    .iter()
                    .map(|moved| moved.map(|vertex| images[vertex as usize]))
                    .collect()
            } else {
                let mut product = images[..vertices].to_vec();
                permutation
                    .iter()
                    .for_each(|&[vertex, image]| product[vertex as usize] = images[image as usize]);
                (0..)
                    .zip(product)
                    .filter(|(vertex, image)| vertex != image)
                    .map(<[u32; 2]>::from)
                    .collect()
            };
            moves.push((image, permutation));
        }
    }
    moves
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
            let links: Vec<_> = graph
                .edges
                .iter()
                .map(|&(u, v)| Link {
                    ends: [u as u32, v as u32],
                    edges: 1,
                    arcs: [0, 0],
                })
                .collect();
            let group = Group::new(&vec![[0; 3]; graph.vertices], &links).unwrap();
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
