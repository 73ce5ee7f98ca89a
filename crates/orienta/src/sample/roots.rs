//! The kernel with an order on its vertices. The *root* of a cycle is its first vertex.

use std::cmp::Reverse;

use crate::graph::DirectedEdge;
use crate::kernel::Kernel;
use crate::util::union_find::UnionFind;

/// A vertex with more links than this is a hub.
const HUB_DEGREE: usize = 8;

/// A directed link, seen from its tail. Directed link `2l` is link `l` forward, and `2l + 1` is it
/// backward.
#[derive(Clone, Copy)]
pub(super) struct Exit {
    pub(super) length: u64,
    pub(super) directed: usize,
    pub(super) head: usize,
}

/// A vertex is its place in the order here.
pub(super) struct Rooted {
    kernel: Kernel,
    /// For each directed link.
    pub(super) tails: Vec<u32>,
    /// The directed links by their tails, and where those of each vertex start.
    exits: Vec<u32>,
    starts: Vec<usize>,
}

impl Rooted {
    /// A search from a root sees only later vertices. So hubs come first, and then the vertices
    /// that cut the trees of short links into small pieces.
    pub(super) fn new(kernel: Kernel) -> Self {
        let adjacency = kernel.adjacency();
        let ranks = ranks(&kernel);
        let degree = |vertex: usize| adjacency.at(vertex).len().max(HUB_DEGREE);
        let mut order: Vec<_> = (0..adjacency.vertex_count())
            .map(|vertex| (Reverse(degree(vertex)), Reverse(ranks[vertex]), vertex))
            .collect();
        order.sort_unstable();
        let mut tails = vec![0; 2 * kernel.link_count()];
        let mut exits = Vec::with_capacity(tails.len());
        let mut starts = vec![0];
        for (place, &(_, _, vertex)) in order.iter().enumerate() {
            for link in adjacency.at(vertex) {
                tails[link.half()] = place as u32;
                exits.push(link.half() as u32);
            }
            exits[starts[place]..].sort_by_key(|&exit| kernel.path(exit as usize / 2).len());
            starts.push(exits.len());
        }
        Self {
            kernel,
            tails,
            exits,
            starts,
        }
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn exit(&self, directed: usize) -> Exit {
        Exit {
            length: self.kernel.path(directed / 2).len() as u64,
            directed,
            head: self.tails[directed ^ 1] as usize,
        }
    }

    /// The directed links out of a vertex, the shortest first.
    pub(super) fn links_from(&self, vertex: usize) -> &[u32] {
        &self.exits[self.starts[vertex]..self.starts[vertex + 1]]
    }

    /// Those of them that have no more than `longest` edges.
    pub(super) fn exits(&self, vertex: usize, longest: u64) -> impl Iterator<Item = Exit> {
        self.links_from(vertex)
            .iter()
            .map(|&directed| self.exit(directed as usize))
            .take_while(move |exit| exit.length <= longest)
    }

    /// Whether a cycle can leave this root and come back, as far as its own links tell.
    pub(super) fn may_be_root(&self, root: usize) -> bool {
        let onward = self.exits(root, u64::MAX).filter(|exit| exit.head >= root);
        onward.count() >= 2
    }

    /// The edges of the graph along a directed link.
    pub(super) fn edges(&self, directed: usize) -> impl Iterator<Item = DirectedEdge> {
        let is_backward = directed % 2 == 1;
        let path = self.kernel.path(directed / 2).iter();
        path.map(move |&edge| if is_backward { edge.opposite() } else { edge })
    }
}

/// Ranks up to log2 n, such that a minimum spanning forest has a higher one between any two that
/// are equal. From the leaves up, each vertex takes the lowest that it can.
fn ranks(kernel: &Kernel) -> Vec<u32> {
    let vertices = kernel.vertices.len();
    let mut links: Vec<usize> = (0..kernel.link_count()).collect();
    links.sort_by_key(|&link| kernel.path(link).len());
    let mut trees = UnionFind::new(vertices);
    let mut degrees = vec![0u32; vertices];
    // The XOR of the neighbours of a leaf is its parent.
    let mut neighbours = vec![0; vertices];
    for link in links {
        let [u, v] = kernel.ends[link].map(|end| end as usize);
        if trees.join(kernel.ends[link]) {
            for (vertex, other) in [(u, v), (v, u)] {
                degrees[vertex] += 1;
                neighbours[vertex] ^= other;
            }
        }
    }
    // The sets of ranks below a vertex that no higher one hides, in one subtree and in several.
    let mut once = vec![0u64; vertices];
    let mut twice = vec![0u64; vertices];
    let mut ranks = vec![0; vertices];
    let mut leaves: Vec<usize> = (0..vertices).filter(|&leaf| degrees[leaf] <= 1).collect();
    while let Some(leaf) = leaves.pop() {
        let lowest = u64::BITS - twice[leaf].leading_zeros();
        let rank = lowest + (once[leaf] >> lowest).trailing_ones();
        ranks[leaf] = rank;
        if degrees[leaf] == 1 {
            let parent = neighbours[leaf];
            let visible = (once[leaf] >> rank | 1) << rank;
            twice[parent] |= once[parent] & visible;
            once[parent] |= visible;
            neighbours[parent] ^= leaf;
            degrees[parent] -= 1;
            if degrees[parent] == 1 {
                leaves.push(parent);
            }
        }
    }
    ranks
}
