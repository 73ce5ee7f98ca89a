//! The kernel with an order on its vertices. The *root* of a cycle is its first vertex.

use std::cmp::Reverse;

use crate::graph::DirectedEdge;
use crate::kernel::Kernel;
use crate::util::random::Random;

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
    /// A search from a root sees only later vertices. So hubs come first, and ties are shuffled,
    /// which soon cuts long paths into short pieces.
    pub(super) fn new(kernel: Kernel) -> Self {
        let adjacency = kernel.adjacency();
        let mut random = Random::new(0);
        let mut order: Vec<_> = (0..adjacency.vertex_count())
            .map(|vertex| (Reverse(adjacency.at(vertex).len()), random.word(), vertex))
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
