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
    lacking: Vec<Lacking>,
    joined: Vec<u32>,
}

/// What keeps a vertex from joining the set.
#[derive(Clone, Copy)]
struct Lacking {
    /// Links to the set.
    links: u32,
    /// Decided arcs between it and vertices that have to join before it.
    arcs: u32,
}

impl Lacking {
    fn is_nothing(self) -> bool {
        self.links == 0 && self.arcs == 0
    }
}

impl Peeling {
    /// The rule for in-degrees and that for out-degrees, where the bounds ask anything of them.
    pub(super) fn both(plan: &Plan, bounds: &[Bounds]) -> impl Iterator<Item = Self> {
        [true, false]
            .into_iter()
            .filter_map(move |from_sources| Self::new(plan, bounds, from_sources))
    }

    fn new(plan: &Plan, bounds: &[Bounds], from_sources: bool) -> Option<Self> {
        let need = |bounds: &Bounds| {
            if from_sources {
                bounds.degree - bounds.most
            } else {
                bounds.least
            }
        };
        // A source needs all its arcs out, but those are fixed.
        if bounds
            .iter()
            .all(|bounds| need(bounds) == 0 || need(bounds) == bounds.degree)
        {
            return None;
        }
        Some(Self {
            adjacency: plan.kernel.adjacency(),
            from_sources,
            needs: bounds.iter().map(need).collect(),
            ranks: vec![0; bounds.len()],
            lacking: Vec::with_capacity(bounds.len()),
            joined: Vec::with_capacity(bounds.len()),
        })
    }

    /// Whether all vertices join. If so, ranks them.
    fn grow(&mut self, plan: &Plan, states: &[State]) -> bool {
        steps::count(self.needs.len() + plan.kernel.link_count());
        self.lacking.clear();
        self.lacking
            .extend(self.needs.iter().map(|&links| Lacking { links, arcs: 0 }));
        for (state, &ends) in states.iter().zip(&plan.kernel.ends) {
            if let Some((tail, head)) = state.arc(ends) {
                self.lacking[if self.from_sources { head } else { tail }].arcs += 1;
            }
        }
        self.joined.clear();
        for (vertex, lacking) in self.lacking.iter().enumerate() {
            if lacking.is_nothing() {
                self.joined.push(vertex as u32);
            }
        }
        let mut next = 0;
        while let Some(&vertex) = self.joined.get(next) {
            next += 1;
            for link in self.adjacency.at(vertex as usize) {
                let lacking = &mut self.lacking[link.other()];
                if lacking.is_nothing() {
                    continue;
                }
                lacking.links = lacking.links.saturating_sub(1);
                // A decided link to a vertex that has not joined can only point the right way.
                lacking.arcs -= u32::from(link.edge() < states.len());
                if lacking.is_nothing() {
                    self.joined.push(link.other() as u32);
                }
            }
        }
        if next < self.needs.len() {
            return false;
        }
        for (place, &vertex) in (0..).zip(&self.joined) {
            self.ranks[vertex as usize] = if self.from_sources {
                u32::MAX - place
            } else {
                place
            };
        }
        true
    }
}

impl Rule for Peeling {
    fn start(&mut self, plan: &Plan, states: &[State], first: &mut [State]) -> Result<(), Cause> {
        if !self.grow(plan, states) {
            let starved = self.lacking.iter().position(|lacking| lacking.links > 0);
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
