//! The rule that joins acyclicity with given sources or bounded out-degrees, or with their mirror
//! images.

use super::ranks::{direct_downhill, goes_downhill};
use crate::graph::State;
use crate::graph::adjacency::Adjacency;
use crate::plan::Plan;
use crate::problem::{Bounds, Cause};
use crate::search::Rule;
use crate::util::steps;

/// Accepts exactly the partial orientations with an acyclic completion that gives each vertex
/// enough arcs in, or else enough arcs out. It only prunes: the rules for the class and the degrees
/// give the masks.
///
/// Grow a set from the sources. A vertex may join once all its decided arcs in start in the set,
/// and it has enough neighbours there. Joining never hinders another, so a completion exists if and
/// only if all join. A link that follows the order that is kept costs O(1), and any other O(m). The
/// delay is O(m²).
pub(super) struct Peeling {
    adjacency: Adjacency,
    /// Whether the set grows from the sources, and how many links each vertex needs to it.
    from_sources: bool,
    needs: Vec<u32>,
    /// A completion: every arc leads down in rank.
    ranks: Vec<u32>,
    /// For each vertex, the links to the set that it still lacks, and the decided ones among them.
    lacking: Vec<[u32; 2]>,
    joined: Vec<u32>,
}

impl Peeling {
    /// The rule for in-degrees and that for out-degrees, where the bounds ask anything of them.
    pub(super) fn both(plan: &Plan, bounds: &[Bounds]) -> impl Iterator<Item = Self> {
        [true, false].into_iter().filter_map(move |from_sources| {
            let need = |bounds: &Bounds| {
                if from_sources {
                    bounds.degree - bounds.most
                } else {
                    bounds.least
                }
            };
            let needs: Vec<u32> = bounds.iter().map(need).collect();
            // A source needs all its arcs out, but those are fixed.
            needs
                .iter()
                .zip(bounds)
                .any(|(&need, bounds)| 0 < need && need < bounds.degree)
                .then(|| Self {
                    adjacency: plan.kernel.adjacency(),
                    from_sources,
                    ranks: vec![0; needs.len()],
                    lacking: Vec::with_capacity(needs.len()),
                    joined: Vec::with_capacity(needs.len()),
                    needs,
                })
        })
    }

    /// Whether all vertices join. If so, ranks them.
    fn grow(&mut self, plan: &Plan, states: &[State]) -> bool {
        steps::count(self.needs.len() + plan.kernel.link_count());
        self.lacking.clear();
        self.lacking
            .extend(self.needs.iter().map(|&need| [need, 0]));
        for (tail, head) in states
            .iter()
            .zip(&plan.kernel.ends)
            .filter_map(|(state, &ends)| state.arc(ends))
        {
            self.lacking[if self.from_sources { head } else { tail }][1] += 1;
        }
        self.joined.clear();
        self.joined.extend(
            (0..self.needs.len() as u32).filter(|&vertex| self.lacking[vertex as usize] == [0, 0]),
        );
        let mut next = 0;
        while let Some(&vertex) = self.joined.get(next) {
            next += 1;
            for link in self.adjacency.at(vertex as usize) {
                let lacking = &mut self.lacking[link.other()];
                if *lacking != [0, 0] {
                    *lacking = [
                        lacking[0].saturating_sub(1),
                        lacking[1] - u32::from(link.edge() < states.len()),
                    ];
                    self.joined
                        .extend((*lacking == [0, 0]).then_some(link.other() as u32));
                }
            }
        }
        if next == self.needs.len() {
            for (place, &vertex) in (0..).zip(&self.joined) {
                self.ranks[vertex as usize] = if self.from_sources {
                    u32::MAX - place
                } else {
                    place
                };
            }
        }
        next == self.needs.len()
    }
}

impl Rule for Peeling {
    fn start(&mut self, plan: &Plan, states: &[State], first: &mut [State]) -> Result<(), Cause> {
        if !self.grow(plan, states) {
            let starved = self.lacking.iter().position(|lacking| lacking[0] > 0);
            return Err(starved.map_or(Cause::ForcedCycle, |vertex| {
                Cause::Starved(plan.kernel.vertices[vertex] as usize)
            }));
        }
        direct_downhill(&plan.kernel.ends, &self.ranks, first);
        Ok(())
    }

    fn enter(&mut self, plan: &Plan, states: &[State]) -> bool {
        goes_downhill(plan, states, &self.ranks) || self.grow(plan, states)
    }
}
