//! Twins: vertices that have the same edges to all others. A set of vertices is then known by how
//! many it has of each class.

use crate::graph::Graph;

/// A set of classes is a word.
const MAX_CLASSES: usize = 64;

/// The search for twins fills a matrix of the vertices.
const MAX_VERTICES: usize = 1024;

pub(super) struct Twins {
    pub(super) class_of: Vec<usize>,
    pub(super) sizes: Vec<usize>,
    /// The edges between a vertex of one class and another vertex, of the same or another class.
    multiplicities: Vec<u64>,
    /// For each class, the other classes that it has edges to.
    pub(super) neighbours: Vec<u64>,
    /// What a vertex of each class adds to the index of a set; after them, the number of sets.
    pub(super) strides: Vec<usize>,
}

impl Twins {
    /// None if the graph, which has no loops, has too many vertices, classes or sets.
    pub(super) fn new(graph: &Graph) -> Option<Self> {
        let vertices = graph.vertex_count();
        if vertices > MAX_VERTICES {
            return None;
        }
        let mut matrix = vec![0u32; vertices * vertices];
        for (u, v) in graph.edges() {
            matrix[u * vertices + v] += 1;
            matrix[v * vertices + u] += 1;
        }
        let edges = |u: usize, v: usize| matrix[u * vertices + v];
        let are_twins = |u: usize, v: usize| {
            (0..vertices).all(|w| w == u || w == v || edges(u, w) == edges(v, w))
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
        let mut multiplicities = Vec::new();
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
        let sizes = classes.iter().map(Vec::len).collect();
        Some(Self {
            class_of,
            sizes,
            multiplicities,
            neighbours,
            strides,
        })
    }

    pub(super) fn sets(&self) -> usize {
        self.strides[self.sizes.len()]
    }

    /// How many vertices of each class a set has.
    pub(super) fn counts(&self, set: usize) -> Vec<usize> {
        self.sizes
            .iter()
            .zip(&self.strides)
            .map(|(size, stride)| set / stride % (size + 1))
            .collect()
    }

    /// The edges from a vertex of this class to a vertex of each class.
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
