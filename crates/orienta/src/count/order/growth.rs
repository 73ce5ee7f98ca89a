//! How many states a frontier is thought to have.

use crate::graph::Graph;

/// A weight is this many times the binary logarithm of a number of states. Whole numbers add up the
/// same on every platform.
const SCALE: f64 = 1024.0;

/// The search looks ahead only at vertices with so few edges to come, since it has to tell their
/// neighbours.
const TELLING_EDGES: usize = 8;

/// About what an inner edge that tells divides the states by.
const AN_INNER_EDGE: f64 = 1.25;

/// When the edges between two open vertices leave fewer states.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum InnerEdges {
    Idle,
    Done,
    ToCome,
}

/// What each open vertex multiplies the states by, which may depend on its edges to come.
pub(crate) struct Growth {
    starts: Vec<usize>,
    weights: Vec<i64>,
    /// That of an average vertex with one edge to come.
    pub(super) unit: i64,
    pub(super) inner_edges: InnerEdges,
    /// What an inner edge takes off the weight.
    pub(super) of_inner_edge: i64,
}

impl Growth {
    /// `factor` takes a vertex, its degree, and its edges to come.
    pub(crate) fn new(
        graph: &Graph,
        inner_edges: InnerEdges,
        factor: impl Fn(usize, usize, usize) -> f64,
    ) -> Self {
        let mut degrees = vec![0; graph.vertex_count()];
        for &end in graph.ends().as_flattened() {
            degrees[end as usize] += 1;
        }
        let mut growth = Self {
            starts: Vec::new(),
            weights: Vec::new(),
            unit: 0,
            inner_edges,
            of_inner_edge: if inner_edges == InnerEdges::Idle {
                0
            } else {
                weight(AN_INNER_EDGE)
            },
        };
        let mut with_one_to_come = 0;
        for (vertex, &degree) in degrees.iter().enumerate() {
            growth.starts.push(growth.weights.len());
            growth.weights.push(0);
            for to_come in 1..=degree {
                growth.weights.push(weight(factor(vertex, degree, to_come)));
            }
            with_one_to_come += growth.weight(vertex, degree.min(1));
        }
        growth.unit = (with_one_to_come / degrees.len().max(1) as i64).max(weight(1.5));
        growth
    }

    #[inline]
    pub(super) fn weight(&self, vertex: usize, to_come: usize) -> i64 {
        self.weights[self.starts[vertex] + to_come]
    }

    /// The states of open vertices that have this weight, and so many edges among them.
    pub(super) fn states(&self, weight: i64, inner_edges: i64) -> f64 {
        let weight = weight - (inner_edges * self.of_inner_edge).min(weight / 2);
        // Never infinite, so that hopeless orders still compare.
        libm::exp2((weight as f64 / SCALE).min(800.0))
    }

    /// What an open vertex sheds by its next edge, as far as the search looks at that.
    #[inline]
    pub(super) fn relief(&self, vertex: usize, to_come: usize) -> i64 {
        match to_come {
            1..=TELLING_EDGES => self.weight(vertex, to_come) - self.weight(vertex, to_come - 1),
            _ => 0,
        }
    }
}

pub(super) fn weight(states: f64) -> i64 {
    libm::round(SCALE * libm::log2(states)) as i64
}
