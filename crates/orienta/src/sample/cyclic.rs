//! Uniform cyclic orientations of any graph.
//!
//! A random orientation is cyclic with probability at least 2^(1 − girth), so rejection serves for
//! a small girth. For a large one, propose a directed cycle with probability proportional to
//! 2^−length, fill in the rest at random, and accept if the proposal is the cycle that a fixed
//! search finds. Either kind of try is uniform when it succeeds, so they can take turns.

use super::proposals::Proposals;
use crate::graph::{DirectedEdge, Graph, Orientation};
use crate::kernel::Kernel;
use crate::problem::Class;
use crate::util::bits::Bits;
use crate::util::random::Random;
use crate::util::steps;

/// How many tries by rejection must fail in a row before the proposals are set up.
const FAILURES: u32 = 24;

pub(super) struct Cyclic {
    graph: Graph,
    failures: u32,
    /// Until the proposals are set up.
    kernel: Option<Kernel>,
    proposals: Option<Proposals>,
}

impl Cyclic {
    /// None for a forest.
    pub(super) fn new(graph: &Graph) -> Option<Self> {
        let kernel = Some(Kernel::new(graph)).filter(|kernel| kernel.link_count() > 0)?;
        Some(Self {
            graph: graph.clone(),
            failures: 0,
            kernel: Some(kernel),
            proposals: None,
        })
    }

    /// Tries for O(m) time, or so.
    pub(super) fn try_a_while(&mut self, random: &mut Random) -> Option<Orientation> {
        if let Some(drawn) = self.try_rejection(random) {
            self.failures = 0;
            return Some(drawn);
        }
        self.failures = self.failures.saturating_add(1);
        if self.failures < FAILURES && self.proposals.is_none() {
            return None;
        }
        let drawn = self.try_proposals(random, &mut 0);
        if drawn.is_none() {
            self.deepen();
        }
        drawn
    }

    /// The links to look at in one turn, which take about as long as a few tries by rejection.
    fn turn(&self) -> usize {
        64 + self.graph.edge_count()
    }

    /// Tries proposals for one turn, or until one succeeds, and adds their number to `tries`.
    pub(super) fn try_proposals(
        &mut self,
        random: &mut Random,
        tries: &mut u64,
    ) -> Option<Orientation> {
        let start = self.proposals()?.work();
        let mut drawn = None;
        let mut fillings = 0;
        let mut work = 0;
        while drawn.is_none() && work + fillings * self.graph.edge_count() < self.turn() {
            *tries += 1;
            let proposals = self.proposals.as_mut()?;
            let cycle = proposals.propose(random);
            work = proposals.work() - start;
            if let Some(cycle) = cycle {
                fillings += 1;
                drawn = self.fill_in(&cycle, random);
            }
        }
        steps::count(work);
        drawn
    }

    /// Spends a turn on making proposals succeed more often. False if nothing changed.
    pub(super) fn deepen(&mut self) -> bool {
        let work = 4 * self.turn();
        let Some(proposals) = self.proposals() else {
            return false;
        };
        let start = proposals.work();
        let is_changed = proposals.deepen(work);
        steps::count(proposals.work() - start);
        is_changed
    }

    /// Succeeds with the probability that an orientation is cyclic.
    pub(super) fn try_rejection(&self, random: &mut Random) -> Option<Orientation> {
        Some(Orientation::random(&self.graph, random))
            .filter(|tried| tried.belongs_to(Class::Cyclic))
    }

    /// The proposals, unless the graph has so many short cycles that rejection is the better way.
    pub(super) fn proposals(&mut self) -> Option<&mut Proposals> {
        if let Some(kernel) = self.kernel.take() {
            self.proposals = Proposals::new(kernel, self.graph.edge_count());
        }
        self.proposals.as_mut()
    }

    /// Succeeds as often as rejection, divided by the [mass](Proposals::mass) of the proposals.
    pub(super) fn try_proposal(&mut self, random: &mut Random) -> Option<Orientation> {
        let cycle = self.proposals()?.propose(random)?;
        self.fill_in(&cycle, random)
    }

    /// A random orientation with this cycle, if it is the one that the fixed search finds there.
    fn fill_in(&self, cycle: &[DirectedEdge], random: &mut Random) -> Option<Orientation> {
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
    fn proposals_alone_are_uniform_at_any_limit() {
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
            graphs::grid(3, 3),
            rings,
        ];
        for (seed, input) in (0..).zip(inputs) {
            let input = input.shuffled(seed);
            let expected = input.brute_force(Digraph::is_cyclic);
            // Walks alone, both kinds, and counted walks alone, many of which are no cycles.
            for limit in [0, 4, 7, 20] {
                let mut cyclic = Cyclic::new(&graph(&input)).unwrap();
                let mut random = Random::new(seed);
                cyclic.proposals().unwrap().force(limit);
                let draws = std::iter::repeat_with(|| cyclic.try_proposal(&mut random)).flatten();
                assert_uniform(draws, &expected, 20, &(&input, limit));
            }
        }
    }
}
