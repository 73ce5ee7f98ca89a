//! Selections, from their definitions.

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::{Digraph, Multigraph, graphs};

const CLASSES: [&str; 8] = [
    "cyclic",
    "acyclic",
    "totally-cyclic",
    "strong",
    "eulerian",
    "all",
    "markov-equivalent",
    "transitive",
];

/// A class and its constraints.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    /// The name of the class.
    pub class: &'static str,
    /// The edges that come with a direction, each with whether it is reversed.
    pub directed: Vec<(usize, bool)>,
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
    /// A bound from below on every in-degree.
    pub min_in_degree: Option<usize>,
    /// A bound from below on every out-degree.
    pub min_out_degree: Option<usize>,
    /// Vertices, each with a range for its in-degree.
    pub in_degrees: Vec<(usize, RangeInclusive<usize>)>,
    /// Vertices, each with a range for its out-degree.
    pub out_degrees: Vec<(usize, RangeInclusive<usize>)>,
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
        let is_within = |degrees: Vec<usize>,
                         least: Option<usize>,
                         ranges: &[(usize, RangeInclusive<usize>)]| {
            degrees.iter().all(|&degree| degree >= least.unwrap_or(0))
                && ranges
                    .iter()
                    .all(|(vertex, range)| range.contains(&degrees[*vertex]))
        };
        is_within(digraph.in_degrees(), self.min_in_degree, &self.in_degrees)
            && is_within(
                digraph.out_degrees(),
                self.min_out_degree,
                &self.out_degrees,
            )
            && fits(digraph.in_degrees(), &self.sources, self.max_in_degree)
            && fits(digraph.out_degrees(), &self.sinks, self.max_out_degree)
            && if self.class == "markov-equivalent" {
                let given = self.given_arcs(graph).v_structures_within(&digraph);
                digraph.v_structures() == given && !digraph.is_cyclic()
            } else if digraph.arcs.len() > 64 {
                digraph.is_in_linear_time(self.class)
            } else {
                digraph.is(self.class)
            }
    }

    /// The directed edges, but for those that another opposes.
    fn given_arcs(&self, graph: &Multigraph) -> Digraph {
        let arc = |&(edge, reversed): &(usize, bool)| {
            let (u, v) = graph.edges[edge];
            if reversed { (v, u) } else { (u, v) }
        };
        let all: Vec<_> = self.directed.iter().map(arc).collect();
        let mut arcs = all.clone();
        arcs.retain(|&(tail, head)| !all.contains(&(head, tail)));
        Digraph {
            vertices: graph.vertices,
            arcs,
        }
    }

    /// A multigraph of at most about `most` edges, and a selection that is often, but not always,
    /// possible on it.
    pub fn random(seed: u64, most: usize) -> (Multigraph, Self) {
        let mut rng = Rng::with_seed(seed);
        let class = CLASSES[rng.usize(..CLASSES.len())];
        let mut graph = match class {
            "totally-cyclic" | "strong" | "eulerian" if rng.u8(..4) > 0 => {
                graphs::random_ears(seed, most, class == "eulerian")
            }
            "markov-equivalent" if rng.bool() => graphs::random_chordal(seed, most),
            "transitive" if rng.bool() => graphs::random_comparability(seed, most),
            _ => graphs::random_multigraph(seed, most),
        };
        if matches!(class, "acyclic" | "markov-equivalent" | "transitive") && rng.u8(..8) > 0 {
            graph.edges.retain(|(u, v)| u != v);
        }
        let wanted = Self::random_for(&graph, class, &mut rng);
        (graph, wanted)
    }

    /// Constraints that are often, but not always, possible for a class on a graph of at most 64
    /// edges.
    pub fn random_for(graph: &Multigraph, class: &'static str, rng: &mut Rng) -> Self {
        // The constraints are read off one orientation, of the class if a few tries find one.
        let tries = if rng.u8(..5) > 0 { 40 } else { 0 };
        let orient = |bits: u64| graph.orient(|edge| bits >> edge & 1 == 1);
        let mut bits = rng.u64(..);
        for _ in 0..tries {
            if orient(bits).is(class) {
                break;
            }
            bits = rng.u64(..);
        }
        let mut directed = Vec::new();
        if class == "markov-equivalent" && rng.bool() {
            // Most or all arcs of a DAG, which is now and then the model.
            let mut ranks = Vec::from_iter(0..graph.vertices);
            rng.shuffle(&mut ranks);
            let share = [1.0, 1.0, 0.8, 0.5][rng.usize(..4)];
            let is_model = rng.u8(..4) > 0;
            for (edge, &(u, v)) in graph.edges.iter().enumerate() {
                let reversed = (ranks[u] > ranks[v]) != (rng.u8(..40) == 0);
                if is_model {
                    bits = bits & !(1 << edge) | u64::from(reversed) << edge;
                }
                if rng.f64() < share {
                    directed.push((edge, reversed));
                }
            }
        }
        let model = orient(bits);
        let share = [0.0, 0.0, 0.15, 0.6][rng.usize(..4)];
        let mut wanted = Self::class(class);
        wanted.directed = directed;
        for edge in 0..graph.edges.len() {
            if rng.f64() < share {
                wanted.fixed.push((edge, bits >> edge & 1 == 1));
            }
        }
        wanted.sources = random_zeros(rng, &model.in_degrees());
        wanted.max_in_degree = random_bound(rng, &model.in_degrees());
        wanted.sinks = random_zeros(rng, &model.out_degrees());
        wanted.max_out_degree = random_bound(rng, &model.out_degrees());
        wanted.min_in_degree = random_least(rng, &model.in_degrees());
        wanted.in_degrees = random_ranges(rng, &model.in_degrees());
        wanted.min_out_degree = random_least(rng, &model.out_degrees());
        wanted.out_degrees = random_ranges(rng, &model.out_degrees());
        wanted
    }
}

/// Now and then the vertices of degree 0, and rarely one vertex that need not be such.
fn random_zeros(rng: &mut Rng, degrees: &[usize]) -> Option<Vec<usize>> {
    match rng.u8(..20) {
        0 => Some(vec![rng.usize(..degrees.len())]),
        1..5 => Some(zeros(degrees)),
        _ => None,
    }
}

/// Now and then the largest degree, or rarely one less.
fn random_bound(rng: &mut Rng, degrees: &[usize]) -> Option<usize> {
    let largest = *degrees.iter().max()?;
    let shortfall = usize::from(rng.usize(..5) == 4);
    let is_bounded = rng.u8(..5) == 0;
    is_bounded.then_some(largest.saturating_sub(shortfall))
}

/// Now and then the least degree, or rarely one more.
fn random_least(rng: &mut Rng, degrees: &[usize]) -> Option<usize> {
    let least = *degrees.iter().min()? + usize::from(rng.usize(..8) == 0);
    (rng.u8(..10) == 0).then_some(least)
}

/// Now and then ranges for a few vertices or most, which rarely miss their degrees.
fn random_ranges(rng: &mut Rng, degrees: &[usize]) -> Vec<(usize, RangeInclusive<usize>)> {
    let share = [0.0, 0.0, 0.0, 0.0, 0.2, 0.7][rng.usize(..6)];
    let mut ranges = Vec::new();
    for (vertex, &degree) in degrees.iter().enumerate() {
        if rng.f64() < share {
            let middle = degree + usize::from(rng.usize(..20) == 0);
            let [below, above] = [(); 2].map(|()| [0, 0, 1, 99][rng.usize(..4)]);
            ranges.push((vertex, middle.saturating_sub(below)..=middle + above));
        }
    }
    ranges
}

impl Multigraph {
    /// Every wanted orientation, ascending. Bit `i` reverses edge `i`.
    pub fn brute_force_for(&self, wanted: &Wanted) -> Vec<u64> {
        (0..1u64 << self.edges.len())
            .filter(|bits| wanted.holds(self, |edge| bits >> edge & 1 == 1))
            .collect()
    }
}
