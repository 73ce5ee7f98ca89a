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
        let vertices = Some(graph.vertex_count()).filter(|&vertices| vertices <= MAX_VERTICES)?;
        let mut matrix = vec![0u32; vertices * vertices];
        for (u, v) in graph.edges() {
            matrix[u * vertices + v] += 1;
            matrix[v * vertices + u] += 1;
        }
        let edges = |u: usize, v: usize| matrix[u * vertices + v];
        // The first and the last vertex of each class.
        let mut classes: Vec<[usize; 2]> = Vec::new();
        let (mut class_of, mut sizes) = (Vec::with_capacity(vertices), Vec::new());
        for v in 0..vertices {
            let is_twin = |&[u, _]: &[usize; 2]| {
                (0..vertices).all(|w| w == u || w == v || edges(u, w) == edges(v, w))
            };
            let class = classes.iter().position(is_twin).unwrap_or(classes.len());
            if class == classes.len() {
                (class < MAX_CLASSES).then(|| (classes.push([v, v]), sizes.push(0)))?;
            }
            (classes[class][1], sizes[class]) = (v, sizes[class] + 1);
            class_of.push(class);
        }
        let multiplicities: Vec<u64> = classes
            .iter()
            .flat_map(|from| classes.iter().map(|to| u64::from(edges(from[0], to[1]))))
            .collect();
        let others = |(class, row): (usize, &[u64])| {
            (0..).zip(row).fold(0, |set, (other, &edges)| {
                set | u64::from(edges > 0 && other != class) << other
            })
        };
        let neighbours = multiplicities
            .chunks(classes.len().max(1))
            .enumerate()
            .map(others)
            .collect();
        let mut strides = vec![1usize];
        for size in &sizes {
            strides.push(strides[strides.len() - 1].checked_mul(size + 1)?);
        }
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
