//! The order in which the search decides the links.
//!
//! It is built from the last link to the first: the inner links, a *ball* of about log₂ m links
//! around them, the hole, and the rest, breadth first at the start. The hole keeps the search out
//! of dead branches, and the ball spreads the cost of a pass over the graph across m results or
//! more.

use std::cmp::Reverse;

use super::inner::Inner;
use super::limits::{MAX_INNER_TERMINALS, MAX_TERMINALS, MAX_VARYING};
use crate::graph::adjacency::Adjacency;
use crate::kernel::{Kernel, hole};
use crate::util::bits::Bits;
use crate::util::steps;

/// The links that are ordered breadth first. No listing lives to change a link above them, so those
/// keep the order of the input, which spares a walk all over memory.
const BREADTH_FIRST: usize = 1 << 12;

/// The most roots that are compared for a small boundary. Beyond as many edges they get fewer,
/// since writing the longer records then outweighs making the masks.
const ROOTS: usize = 64;

/// Up to this many edges, a listing is over before a second root could pay for itself.
const EDGES_FOR_ONE_ROOT: usize = 20;

/// Links in the order of the search.
pub(super) struct Order {
    pub(super) links: Vec<u32>,
    /// How many of the last are inner.
    pub(super) inner: usize,
}

/// Orders the first `links` links, so that the inner ones stand for at most `room` edges. O(m)
/// time.
pub(super) fn search_order(kernel: &Kernel, links: usize, room: usize) -> Order {
    if are_all_inner(kernel, links, room) {
        return Order {
            links: (0..links as u32).collect(),
            inner: links,
        };
    }
    let adjacency = Adjacency::new(kernel.vertices.len(), &kernel.ends[..links]);
    let hole = hole::find(&adjacency).map_or(Vec::new(), |hole| hole.links);
    let mut growth = Growth::new(kernel, &adjacency);
    // A cycle forces at most one path of the ball, whose length is logarithmic in the ball's size.
    let log = kernel.edge_count().ilog2() as usize;
    let beside_hole = (MAX_TERMINALS - 2).saturating_sub(hole.len());
    let ball = (log + 2 * (log + 1).ilog2() as usize).min(beside_hole);

    let (root, inner) = choose_root(&mut growth, room, ball);
    for &link in &inner.links {
        growth.place(link);
    }
    growth.spread(root, ball, |_| true);
    for &link in &hole {
        growth.place(link);
    }
    for root in 0..kernel.vertices.len().min(BREADTH_FIRST) {
        growth.spread(root, BREADTH_FIRST, |_| true);
    }
    steps::count(links);
    for link in (0..links).rev() {
        if !growth.has_link.get(link) {
            growth.links.push(link as u32);
        }
    }
    growth.links.reverse();
    Order {
        links: growth.links,
        inner: inner.links.len(),
    }
}

/// Whether the first `links` links fit one block.
fn are_all_inner(kernel: &Kernel, links: usize, room: usize) -> bool {
    links <= room
        && (0..links)
            .map(|link| kernel.path(link).len())
            .sum::<usize>()
            <= room
        && (2 * links).min(kernel.vertices.len()) <= MAX_INNER_TERMINALS
}

/// The vertex that the order grows from, and the inner links there.
fn choose_root(growth: &mut Growth, room: usize, ball: usize) -> (usize, Inner) {
    let Growth {
        kernel, adjacency, ..
    } = *growth;
    let vertices = kernel.vertices.len();
    let edges = kernel.edge_count();
    let grow = |root, cycle: &[u32]| (root, Inner::grow(kernel, adjacency, root, cycle, room));
    if edges > 1 << MAX_VARYING {
        // Turning a chain costs its length, so the links that turn most often should be simple.
        // A long hole leaves no terminals for a ball.
        for root in 0..vertices.min(edges / ball.max(1)) {
            let is_simple = growth.spread(root, ball, |link| !kernel.is_chain(link));
            growth.clear();
            if is_simple {
                return grow(root, &[]);
            }
        }
        return grow(0, &[]);
    }
    if edges <= EDGES_FOR_ONE_ROOT {
        return grow(0, &[]);
    }
    let roots = (ROOTS * ROOTS / edges).clamp(1, ROOTS).min(vertices);
    let mut search = hole::HoleSearch::new(vertices);
    let mut candidates = Vec::with_capacity(2 * roots);
    for index in 0..roots {
        let root = index * vertices / roots;
        candidates.push(grow(root, &[]));
        if let Some(hole) = search.from(adjacency, root) {
            candidates.push(grow(hole.vertices[0] as usize, &hole.links));
        }
    }
    let cost = |inner: &Inner| {
        (
            Reverse(inner.edges),
            inner.boundary(adjacency),
            inner.vertices.len(),
        )
    };
    let best = candidates.into_iter().min_by_key(|(_, inner)| cost(inner));
    best.unwrap_or_default()
}

/// A list of links that grows breadth first.
struct Growth<'a> {
    kernel: &'a Kernel,
    adjacency: &'a Adjacency,
    links: Vec<u32>,
    has_link: Bits,
    vertices: Vec<u32>,
    has_vertex: Bits,
    /// How many of `vertices` have all their links in the list.
    finished: usize,
}

impl<'a> Growth<'a> {
    fn new(kernel: &'a Kernel, adjacency: &'a Adjacency) -> Self {
        Self {
            kernel,
            adjacency,
            links: Vec::with_capacity(kernel.link_count()),
            has_link: Bits::zeros(kernel.link_count()),
            vertices: Vec::new(),
            has_vertex: Bits::zeros(kernel.vertices.len()),
            finished: 0,
        }
    }

    fn clear(&mut self) {
        for link in self.links.drain(..) {
            self.has_link.flip(link as usize);
        }
        for vertex in self.vertices.drain(..) {
            self.has_vertex.flip(vertex as usize);
        }
        self.finished = 0;
    }

    fn reach(&mut self, vertex: usize) {
        if self.has_vertex.insert(vertex) {
            self.vertices.push(vertex as u32);
        }
    }

    fn place(&mut self, link: u32) {
        if self.has_link.insert(link as usize) {
            self.links.push(link);
            for end in self.kernel.ends[link as usize] {
                self.reach(end as usize);
            }
        }
    }

    /// Grows from the vertices so far and from `root`, until there are `size` links or none is in
    /// reach. Stops with false at a link that is not `allowed`.
    fn spread(&mut self, root: usize, size: usize, allowed: impl Fn(usize) -> bool) -> bool {
        self.reach(root);
        while let Some(&vertex) = self.vertices.get(self.finished) {
            for link in self.adjacency.at(vertex as usize) {
                steps::count(1);
                if self.links.len() >= size || !allowed(link.edge()) {
                    return self.links.len() >= size;
                }
                if self.has_link.insert(link.edge()) {
                    self.links.push(link.edge() as u32);
                    self.reach(link.other());
                }
            }
            self.finished += 1;
        }
        true
    }
}
