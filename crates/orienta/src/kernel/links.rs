//! The links of a kernel, and the edges that they stand for.

use crate::graph::adjacency::Adjacency;
use crate::graph::{DirectedEdge, Graph};
use crate::util::steps;

/// A multigraph of links, with the way back to the edges of the graph.
///
/// Every vertex has degree 3 or more, except that a bare cycle becomes one vertex with a loop.
pub(crate) struct Kernel {
    /// The vertex of the graph that each kernel vertex is.
    pub(crate) vertices: Vec<u32>,
    /// The kernel vertices at the ends of each link.
    pub(crate) ends: Vec<[u32; 2]>,
    /// The edges that belong to no link. No cycle passes through them.
    pub(crate) dead_ends: Vec<u32>,
    starts: Vec<u32>,
    pub(super) steps: Vec<DirectedEdge>,
}

impl Kernel {
    /// The graph as it is: each edge a simple link, and vertices of any degree.
    pub(crate) fn unreduced(graph: &Graph) -> Self {
        steps::count(graph.vertex_count() + graph.edge_count());
        let edges = graph.edge_count() as u32;
        Self {
            vertices: (0..graph.vertex_count() as u32).collect(),
            ends: graph.ends().to_vec(),
            dead_ends: Vec::new(),
            starts: (0..=edges).collect(),
            steps: (0..edges)
                .map(|edge| DirectedEdge::new(edge as usize, false))
                .collect(),
        }
    }

    pub(super) fn without_links(vertices: Vec<u32>, dead_ends: Vec<u32>, edges: usize) -> Self {
        Self {
            vertices,
            ends: Vec::new(),
            dead_ends,
            starts: vec![0],
            steps: Vec::with_capacity(edges),
        }
    }

    /// Makes a link of the steps that were pushed since the last one.
    pub(super) fn close_link(&mut self, ends: [u32; 2]) {
        self.ends.push(ends);
        self.starts.push(self.steps.len() as u32);
    }

    pub(crate) fn link_count(&self) -> usize {
        self.ends.len()
    }

    /// The number of edges of the graph.
    pub(crate) fn edge_count(&self) -> usize {
        self.steps.len() + self.dead_ends.len()
    }

    /// The edges of a link, from its first end to its second.
    #[inline]
    pub(crate) fn path(&self, link: usize) -> &[DirectedEdge] {
        &self.steps[self.starts[link] as usize..self.starts[link + 1] as usize]
    }

    #[inline]
    pub(crate) fn is_chain(&self, link: usize) -> bool {
        self.starts[link + 1] - self.starts[link] > 1
    }

    pub(crate) fn adjacency(&self) -> Adjacency {
        Adjacency::new(self.vertices.len(), &self.ends)
    }

    /// The same kernel with its links in the given order. The vertices that appear first from the
    /// last link backwards, as many as a word has bits, are numbered in that order: so the last
    /// links touch a prefix of the vertices.
    pub(crate) fn reordered(self, order: &[u32]) -> Self {
        steps::count(self.edge_count());
        let mut ends: Vec<_> = order.iter().map(|&link| self.ends[link as usize]).collect();
        let mut vertices = self.vertices.clone();
        let mut numbers: Vec<u32> = (0..vertices.len() as u32).collect();
        // Which old vertex has each of the first numbers.
        let mut holders: Vec<u32> = numbers.iter().copied().take(u64::BITS as usize).collect();
        let mut next = 0;
        for &vertex in ends.as_flattened().iter().rev() {
            if next == holders.len() {
                break;
            }
            let number = numbers[vertex as usize] as usize;
            if number >= next {
                let displaced = std::mem::replace(&mut holders[next], vertex);
                if let Some(holder) = holders.get_mut(number) {
                    *holder = displaced;
                }
                numbers.swap(vertex as usize, displaced as usize);
                vertices.swap(number, next);
                next += 1;
            }
        }
        ends.as_flattened_mut()
            .iter_mut()
            .for_each(|end| *end = numbers[*end as usize]);
        let mut starts = Vec::with_capacity(self.starts.len());
        let mut steps = Vec::with_capacity(self.steps.len());
        starts.push(0);
        for &link in order {
            match self.path(link as usize) {
                &[step] => steps.push(step),
                path => steps.extend_from_slice(path),
            }
            starts.push(steps.len() as u32);
        }
        Self {
            vertices,
            ends,
            dead_ends: self.dead_ends,
            starts,
            steps,
        }
    }
}
