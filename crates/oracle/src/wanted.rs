//! Selections, from their definitions.

use fastrand::Rng;

use crate::{Digraph, Multigraph, graphs};

/// A class and its constraints.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    /// The name of the class.
    pub class: &'static str,
    /// Edges, each with whether it is reversed.
    pub fixed: Vec<(usize, bool)>,
    /// The vertices of in-degree 0, ascending.
    pub sources: Option<Vec<usize>>,
    /// The vertices of out-degree 0, ascending.
    pub sinks: Option<Vec<usize>>,
    /// A bound on every in-degree.
    pub max_in_degree: Option<usize>,
    /// A bound on every out-degree.
    pub max_out_degree: Option<usize>,
}

fn zeros(degrees: &[usize]) -> Vec<usize> {
    (0..degrees.len())
        .filter(|&vertex| degrees[vertex] == 0)
        .collect()
}

impl Wanted {
    /// A class with no constraint.
    pub fn class(class: &'static str) -> Self {
        Self {
            class,
            ..Self::default()
        }
    }

    /// Whether an orientation is wanted.
    pub fn holds(&self, graph: &Multigraph, reversed: impl Fn(usize) -> bool) -> bool {
        if self
            .fixed
            .iter()
            .any(|&(edge, fixed)| reversed(edge) != fixed)
        {
            return false;
        }
        let digraph = graph.orient(reversed);
        let fits = |degrees: Vec<usize>, named: &Option<Vec<usize>>, most: Option<usize>| {
            named.as_ref().is_none_or(|named| *named == zeros(&degrees))
                && most.is_none_or(|most| degrees.iter().all(|&degree| degree <= most))
        };
        fits(digraph.in_degrees(), &self.sources, self.max_in_degree)
            && fits(digraph.out_degrees(), &self.sinks, self.max_out_degree)
            && digraph.is(self.class)
    }

    /// A multigraph of at most about `most` edges, and a selection that is often, but not always,
    /// possible on it.
    pub fn random(seed: u64, most: usize) -> (Multigraph, Self) {
        let mut rng = Rng::with_seed(seed);
        let class = [
            "cyclic",
            "acyclic",
            "totally-cyclic",
            "strong",
            "eulerian",
            "all",
        ][rng.usize(..6)];
        let mut graph = match class {
            "totally-cyclic" | "strong" | "eulerian" if rng.u8(..4) > 0 => {
                graphs::random_ears(seed, most, class == "eulerian")
            }
            _ => graphs::random_multigraph(seed, most),
        };
        if class == "acyclic" && rng.u8(..8) > 0 {
            graph.edges.retain(|(u, v)| u != v);
        }
        // The constraints are read off one orientation, of the class if a few tries find one.
        let tries = if rng.u8(..5) > 0 { 40 } else { 0 };
        let mut random = || {
            let bits = rng.u64(..);
            (bits, graph.orient(|edge| bits >> edge & 1 == 1))
        };
        let (bits, model): (u64, Digraph) = (0..tries)
            .map(|_| random())
            .find(|(_, model)| model.is(class))
            .unwrap_or_else(random);
        let share = [0.0, 0.0, 0.15, 0.6][rng.usize(..4)];
        let fixed = (0..graph.edges.len())
            .filter(|_| rng.f64() < share)
            .map(|edge| (edge, bits >> edge & 1 == 1))
            .collect();
        let mut constraints = |degrees: Vec<usize>| {
            let named = match rng.u8(..20) {
                0 => Some(vec![rng.usize(..graph.vertices)]),
                1..5 => Some(zeros(&degrees)),
                _ => None,
            };
            let most = degrees
                .iter()
                .max()
                .map(|&most| most.saturating_sub(rng.usize(..5) / 4));
            (named, most.filter(|_| rng.u8(..5) == 0))
        };
        let ((sources, max_in_degree), (sinks, max_out_degree)) = (
            constraints(model.in_degrees()),
            constraints(model.out_degrees()),
        );
        (
            graph,
            Self {
                class,
                fixed,
                sources,
                sinks,
                max_in_degree,
                max_out_degree,
            },
        )
    }
}

impl Multigraph {
    /// Every wanted orientation, ascending. Bit `i` reverses edge `i`.
    pub fn brute_force_for(&self, wanted: &Wanted) -> Vec<u64> {
        (0..1u64 << self.edges.len())
            .filter(|bits| wanted.holds(self, |edge| bits >> edge & 1 == 1))
            .collect()
    }
}
