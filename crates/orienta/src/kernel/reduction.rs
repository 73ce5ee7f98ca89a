//! What the reductions leave of a graph, for users to look at.

use std::fmt;

use super::hole;
use super::hole::Hole;
use super::links::Kernel;
use crate::graph::Graph;

/// The kernel of a graph and its hole, in the numbers of the graph's own vertices and edges.
///
/// *Dead ends* go first: the edges that removing vertices of degree 1, again and again, takes
/// along. Each maximal path through vertices of degree 2 then becomes one *link* of the *kernel*; a
/// link of several edges is a *chain*. The *hole* is a cycle of at most 2⌈log₂ n⌉ + 1 links.
///
/// ```
/// // A triangle with a tail.
/// let reduction = orienta::Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?.reduction();
/// assert!(reduction.dead_ends().eq([3]));
/// assert_eq!((reduction.vertices().len(), reduction.links().len()), (1, 1));
/// assert_eq!(reduction.hole_edges().count(), 3);
/// assert!(reduction.hole_vertices().eq(reduction.vertices()));
/// # Ok::<(), orienta::Error>(())
/// ```
pub struct Reduction {
    kernel: Kernel,
    hole: Option<Hole>,
}

impl Graph {
    /// Removes dead ends, compresses chains and finds the hole, as the default engine does. O(n +
    /// m) time.
    pub fn reduction(&self) -> Reduction {
        let kernel = Kernel::new(self);
        Reduction {
            hole: hole::find(&kernel.adjacency()),
            kernel,
        }
    }
}

impl Reduction {
    /// The edges that were removed as dead ends.
    pub fn dead_ends(&self) -> impl ExactSizeIterator<Item = usize> {
        self.kernel.dead_ends.iter().map(|&edge| edge as usize)
    }

    /// The vertices of the kernel. A component that is left as a bare cycle keeps one.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = usize> {
        self.kernel.vertices.iter().map(|&vertex| vertex as usize)
    }

    /// The links of the kernel, each as the edges along it.
    pub fn links(&self) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = usize>> {
        (0..self.kernel.link_count())
            .map(|link| self.kernel.path(link).iter().map(|along| along.edge()))
    }

    /// The kernel vertices round the hole. A forest has none.
    pub fn hole_vertices(&self) -> impl Iterator<Item = usize> {
        let vertices = self.hole.iter().flat_map(|hole| &hole.vertices);
        vertices.map(|&vertex| self.kernel.vertices[vertex as usize] as usize)
    }

    /// The edges round the hole, with its chains spelt out. A forest has none.
    pub fn hole_edges(&self) -> impl Iterator<Item = usize> {
        self.hole
            .iter()
            .flat_map(|hole| hole.edges(&self.kernel))
            .map(|along| along.edge())
    }
}

impl fmt::Debug for Reduction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Reduction")
            .field("vertices", &self.vertices().len())
            .field("links", &self.links().len())
            .finish_non_exhaustive()
    }
}
