//! Uniform cyclic orientations of any graph.
//!
//! A random orientation is cyclic with probability at least 2^(1 − girth), so rejection serves for
//! a small girth. For a large one, propose a directed cycle with probability proportional to
//! 2^−length, fill in the rest at random, and accept if the proposal is the cycle that a fixed
//! search finds. Either kind of try is uniform when it succeeds, so they can take turns.

use super::walks::Walks;
use crate::graph::{Graph, Orientation};
use crate::kernel::Kernel;
use crate::problem::Class;
use crate::util::bits::Bits;
use crate::util::random::Random;

/// How many tries by rejection must fail in a row before the walks are set up.
const FAILURES: u32 = 24;

pub(super) struct Cyclic {
    graph: Graph,
    failures: u32,
    /// Until the walks are set up.
    kernel: Option<Kernel>,
    walks: Option<Walks>,
}

impl Cyclic {
    /// None for a forest.
    pub(super) fn new(graph: &Graph) -> Option<Self> {
        let kernel = Some(Kernel::new(graph)).filter(|kernel| kernel.link_count() > 0)?;
        Some(Self {
            graph: graph.clone(),
            failures: 0,
            kernel: Some(kernel),
            walks: None,
        })
    }

    /// Tries for O(m) time, or so.
    pub(super) fn try_a_while(&mut self, random: &mut Random) -> Option<Orientation> {
        if let Some(drawn) = self.try_rejection(random) {
            self.failures = 0;
            return Some(drawn);
        }
        self.failures = self.failures.saturating_add(1);
        if self.failures < FAILURES && self.walks.is_none() {
            return None;
        }
        self.walks()?;
        for _ in 0..16 + self.graph.edge_count() {
            if let Some(drawn) = self.try_walk(random) {
                return Some(drawn);
            }
        }
        None
    }

    /// Succeeds with the probability that an orientation is cyclic.
    pub(super) fn try_rejection(&self, random: &mut Random) -> Option<Orientation> {
        Some(Orientation::random(&self.graph, random))
            .filter(|tried| tried.belongs_to(Class::Cyclic))
    }

    /// The walks, unless the graph has so many short cycles that rejection is the better way.
    pub(super) fn walks(&mut self) -> Option<&Walks> {
        if let Some(kernel) = self.kernel.take() {
            self.walks = Walks::new(kernel);
        }
        self.walks.as_ref()
    }

    /// Succeeds with that probability times the [`gain`](Walks::gain) of the walks, which must be
    /// set up.
    pub(super) fn try_walk(&mut self, random: &mut Random) -> Option<Orientation> {
        let cycle = self.walks.as_mut()?.propose(random)?;
        let mut orientation = Orientation::random(&self.graph, random);
        let mut on_cycle = Bits::zeros(self.graph.edge_count());
        for along in cycle {
            orientation.bits.set(along.edge(), along.is_reversed());
            on_cycle.insert(along.edge());
        }
        orientation
            .cycle()?
            .into_iter()
            .all(|edge| on_cycle.get(edge))
            .then_some(orientation)
    }
}

#[cfg(test)]
mod tests {
    use oracle::{Digraph, Multigraph, graphs};

    use super::*;
    use crate::tests::{assert_uniform, graph};

    #[test]
    fn walks_alone_are_uniform() {
        let rings = Multigraph::new([
            (0, 1),
            (1, 2),
            (2, 0),
            (2, 3),
            (3, 4),
            (4, 5),
            (5, 6),
            (6, 3),
            (6, 7),
            (8, 8),
        ]);
        let inputs = [
            graphs::theta(&[3, 4, 4]),
            graphs::theta(&[1, 3, 3, 4]),
            graphs::necklace(5),
            graphs::clique(4).subdivided(2),
            rings,
        ];
        for (seed, input) in (0..).zip(inputs) {
            let input = input.shuffled(seed);
            let mut cyclic = Cyclic::new(&graph(&input)).unwrap();
            let mut random = Random::new(seed);
            assert!(cyclic.walks().is_some());
            let draws = std::iter::repeat_with(|| cyclic.try_walk(&mut random)).flatten();
            assert_uniform(draws, &input.brute_force(Digraph::is_cyclic), 20, &input);
        }
    }
}
