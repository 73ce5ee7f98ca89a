//! Twins: vertices that have the same edges to all others. A set of vertices is then known by how
//! many it has of each class. A vertex with a fixed arc has no twin.

use crate::graph::Graph;
use crate::util::bits::{low_bits, ones};

/// A set of classes is a word.
const MAX_CLASSES: usize = 64;

/// The search for twins fills a matrix of the vertices.
const MAX_VERTICES: usize = 1024;

pub(super) struct Twins {
    pub(super) class_of: Vec<usize>,
    pub(super) sizes: Vec<usize>,
    /// The free edges between a vertex of one class and another, of the same or another class.
    multiplicities: Vec<u64>,
    /// For each class, the lower classes that it has no edge to.
    pub(super) lower_strangers: Vec<u64>,
    /// For each class, those that its fixed arcs lead to; and the classes that have such arcs.
    pub(super) heads: Vec<u64>,
    tails: u64,
    /// What a vertex of each class adds to the index of a set; after them, the number of sets.
    pub(super) strides: Vec<usize>,
}

impl Twins {
    /// None if the graph, which has no loops, has too many vertices, classes or sets. `fixed` may be
    /// empty.
    pub(super) fn new(graph: &Graph, fixed: &[Option<bool>]) -> Option<Self> {
        let vertices = graph.vertex_count();
        if vertices > MAX_VERTICES {
            return None;
        }
        let mut matrix = vec![0u32; vertices * vertices];
        let mut arcs = Vec::new();
        let mut has_arc = vec![false; vertices];
        for (edge, (u, v)) in graph.edges().enumerate() {
            if let Some(&Some(reversed)) = fixed.get(edge) {
                arcs.push(if reversed { [v, u] } else { [u, v] });
                has_arc[u] = true;
                has_arc[v] = true;
            } else {
                matrix[u * vertices + v] += 1;
                matrix[v * vertices + u] += 1;
            }
        }
        let edges = |u: usize, v: usize| matrix[u * vertices + v];
        let are_twins = |u: usize, v: usize| {
            !has_arc[u]
                && !has_arc[v]
                && (0..vertices).all(|w| w == u || w == v || edges(u, w) == edges(v, w))
        };
        let mut classes: Vec<Vec<usize>> = Vec::new();
        let mut class_of = Vec::with_capacity(vertices);
        for v in 0..vertices {
            let class = classes
                .iter()
                .position(|class| are_twins(class[0], v))
                .unwrap_or(classes.len());
            if class == MAX_CLASSES {
                return None;
            }
            if class == classes.len() {
                classes.push(Vec::new());
            }
            classes[class].push(v);
            class_of.push(class);
        }
        let mut multiplicities = Vec::with_capacity(classes.len() * classes.len());
        let mut neighbours = vec![0; classes.len()];
        let mut strides = vec![1usize];
        for (class, from) in classes.iter().enumerate() {
            for (other, to) in classes.iter().enumerate() {
                // From the first to the last, which within a class are two vertices if it has two.
                let edges = edges(from[0], to[to.len() - 1]);
                multiplicities.push(u64::from(edges));
                neighbours[class] |= u64::from(edges > 0 && other != class) << other;
            }
            strides.push(strides[class].checked_mul(from.len() + 1)?);
        }
        let mut heads = vec![0; classes.len()];
        let mut tails = 0;
        for arc in arcs {
            let [tail, head] = arc.map(|end| class_of[end]);
            neighbours[tail] |= 1 << head;
            neighbours[head] |= 1 << tail;
            heads[tail] |= 1 << head;
            tails |= 1 << tail;
        }
        let mut lower_strangers = neighbours;
        for (class, strangers) in lower_strangers.iter_mut().enumerate() {
            *strangers = !*strangers & low_bits(class);
        }
        let sizes = classes.iter().map(Vec::len).collect();
        Some(Self {
            class_of,
            sizes,
            multiplicities,
            lower_strangers,
            heads,
            tails,
            strides,
        })
    }

    pub(super) fn sets(&self) -> usize {
        self.strides[self.sizes.len()]
    }

    /// The classes that a fixed arc leads to from one of these.
    #[inline]
    pub(super) fn heads_of(&self, classes: u64) -> u64 {
        let mut heads = 0;
        for class in ones(classes & self.tails) {
            heads |= self.heads[class];
        }
        heads
    }

    /// Whether two distinct vertices have an edge.
    pub(super) fn are_neighbours(&self, u: usize, v: usize) -> bool {
        let [u, v] = [u, v].map(|vertex| self.class_of[vertex]);
        self.edges_from(u)[v] > 0 || (self.heads[u] >> v | self.heads[v] >> u) & 1 == 1
    }

    /// How many vertices of each class a set has.
    pub(super) fn counts(&self, set: usize) -> Vec<usize> {
        self.sizes
            .iter()
            .zip(&self.strides)
            .map(|(size, stride)| set / stride % (size + 1))
            .collect()
    }

    /// The free edges from a vertex of this class to a vertex of each class.
    #[inline]
    pub(super) fn edges_from(&self, class: usize) -> &[u64] {
        &self.multiplicities[class * self.sizes.len()..][..self.sizes.len()]
    }

    /// How many vertices of a class an independent set can have, out of `present`.
    #[inline]
    pub(super) fn independent(&self, class: usize, present: usize) -> usize {
        if present > 1 && self.edges_from(class)[class] > 0 {
            1
        } else {
            present
        }
    }
}
