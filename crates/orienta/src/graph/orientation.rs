//! One orientation of a graph.

use std::fmt::{self, Write};
use std::hash::{Hash, Hasher};

use super::multigraph::Graph;
use crate::error::Error;
use crate::util::bits::{Bits, low_bits};
use crate::util::random::Random;

/// A direction for each edge of a graph.
///
/// Bit `i` is 0 if edge `i`, given as `(u, v)`, points from `u` to `v`, and 1 if it is reversed.
/// An orientation displays as its bits, edge 0 first.
///
/// ```
/// use orienta::{Graph, Orientation};
///
/// let path = Graph::from_edges([(0, 1), (1, 2)])?;
/// let inward = Orientation::new(&path, [false, true])?;
/// assert!(inward.arcs().eq([(0, 1), (2, 1)]));
/// assert_eq!(inward.to_string(), "01");
/// assert!(inward.bits().eq([false, true]) && inward.is_reversed(1));
/// assert_eq!((inward.arc(1), inward.words(), inward.graph()), ((2, 1), &[0b10][..], &path));
/// # Ok::<(), orienta::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Orientation {
    pub(crate) graph: Graph,
    pub(crate) bits: Bits,
}

impl Orientation {
    /// The orientation that reverses the edges whose bit is true.
    ///
    /// # Errors
    /// If there is not exactly one bit for each edge.
    pub fn new(graph: &Graph, bits: impl IntoIterator<Item = bool>) -> Result<Self, Error> {
        let edges = graph.edge_count();
        let mut orientation = Self::as_given(graph);
        let mut count = 0;
        for reversed in bits {
            if reversed && count < edges {
                orientation.bits.flip(count);
            }
            count += 1;
        }
        if count == edges {
            Ok(orientation)
        } else {
            Err(Error::WrongLength { bits: count, edges })
        }
    }

    /// The orientation that reverses nothing.
    pub(crate) fn as_given(graph: &Graph) -> Self {
        Self {
            graph: graph.clone(),
            bits: Bits::zeros(graph.edge_count()),
        }
    }

    /// One of all orientations, uniformly.
    pub(crate) fn random(graph: &Graph, random: &mut Random) -> Self {
        let mut orientation = Self::as_given(graph);
        for (word, bits) in orientation.bits.words_mut().iter_mut().enumerate() {
            *bits = random.word() & low_bits(graph.edge_count() - 64 * word);
        }
        orientation
    }

    /// Directs the edges that are fixed.
    pub(crate) fn fix(&mut self, fixed: &[Option<bool>]) {
        for (edge, &fixed) in fixed.iter().enumerate() {
            if let Some(reversed) = fixed {
                self.bits.set(edge, reversed);
            }
        }
    }

    /// The graph that is oriented.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Whether an edge points from its second end to its first.
    ///
    /// # Panics
    /// If there is no such edge.
    #[inline]
    pub fn is_reversed(&self, edge: usize) -> bool {
        assert!(edge < self.graph.edge_count(), "there is no edge {edge}");
        self.bits.get(edge)
    }

    /// The tail and the head of an edge.
    ///
    /// # Panics
    /// If there is no such edge.
    #[inline]
    pub fn arc(&self, edge: usize) -> (usize, usize) {
        let (u, v) = self.graph.edge(edge);
        if self.bits.get(edge) { (v, u) } else { (u, v) }
    }

    /// The tail and the head of every edge, in edge order.
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone {
        (0..self.graph.edge_count()).map(|edge| self.arc(edge))
    }

    /// For every edge, whether it is reversed.
    pub fn bits(&self) -> impl ExactSizeIterator<Item = bool> + Clone {
        (0..self.graph.edge_count()).map(|edge| self.bits.get(edge))
    }

    /// The bits in words: edge `i` is bit `i % 64` of word `i / 64`. Spare bits are 0.
    #[inline]
    pub fn words(&self) -> &[u64] {
        self.bits.words()
    }
}

impl Hash for Orientation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bits.hash(state);
    }
}

impl fmt::Display for Orientation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for reversed in self.bits() {
            out.write_char(if reversed { '1' } else { '0' })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Orientation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Orientation({self})")
    }
}
