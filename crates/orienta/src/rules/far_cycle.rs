//! Closing a directed cycle when the near and inner links hold no hole, as fixed arcs or degrees
//! may have it. The far links then have to keep a cycle possible.

use crate::graph::State;
use crate::graph::adjacency::Adjacency;
use crate::plan::Plan;
use crate::problem::Cause;
use crate::reach::mixed;
use crate::util::union_find::UnionFind;

pub(super) struct FarCycle {
    adjacency: Adjacency,
    /// For each link, the first of its *series*: a path that every cycle takes whole or not at all.
    series: Vec<u32>,
    /// A series that every cycle takes, given the decided links. Without this, leaving the one long
    /// cycle of a graph would take a pass over the graph for each of its links.
    needed: Option<u32>,
}

impl FarCycle {
    /// O(m) time.
    pub(super) fn new(plan: &Plan) -> Self {
        let adjacency = plan.kernel.adjacency();
        let ends = &plan.kernel.ends;
        let components = mixed::components(&adjacency, &plan.fixed);
        let mut sets = UnionFind::new(ends.len());
        for vertex in 0..adjacency.vertex_count() {
            let links = adjacency.at(vertex).iter().map(|link| link.edge());
            let mut usable = links.filter(|&link| components.joins(ends[link]));
            if let (Some(one), Some(other), None) = (usable.next(), usable.next(), usable.next()) {
                sets.join([one as u32, other as u32]);
            }
        }
        let mut firsts = vec![u32::MAX; ends.len()];
        let mut series = Vec::with_capacity(ends.len());
        for link in 0..ends.len() {
            let first = &mut firsts[sets.root(link)];
            *first = (*first).min(link as u32);
            series.push(*first);
        }
        Self {
            adjacency,
            series,
            needed: None,
        }
    }

    /// Gives the route a directed cycle, in O(m) time.
    pub(super) fn lay_route(
        &mut self,
        plan: &Plan,
        states: &[State],
        route: &mut [State],
    ) -> Result<(), Cause> {
        let ends = &plan.kernel.ends;
        if !self.links_on_cycles(plan, route).is_empty() {
            return Ok(());
        }
        let components = mixed::components(&self.adjacency, states);
        let mut directed = Vec::with_capacity(route.len());
        for (link, &ends) in ends.iter().enumerate() {
            // The search for cycles passes over a broken link.
            directed.push(if components.joins(ends) {
                states.get(link).copied()
            } else {
                Some(State::Broken)
            });
        }
        mixed::direct_strongly(&self.adjacency, &mut directed);
        let directed: Vec<State> = directed.into_iter().flatten().collect();
        // Each vertex on these has an arc in and an arc out, and the others keep theirs. So the
        // route gets no new source or sink.
        let on_cycles = self.links_on_cycles(plan, &directed);
        for &link in &on_cycles {
            route[link] = directed[link];
        }
        if !on_cycles.is_empty() {
            return Ok(());
        }
        // That holds only if the states of the route have had their turn.
        if states.len() > plan.fixed.len() && plan.first_tries.is_empty() {
            self.needed = Some(self.series[states.len() - 1]);
        }
        Err(Cause::NoCycleLeft)
    }

    fn links_on_cycles(&self, plan: &Plan, all_states: &[State]) -> Vec<usize> {
        let components = mixed::components(&self.adjacency, all_states);
        let is_on_cycle = |&link: &usize| {
            all_states[link] != State::Broken && components.joins(plan.kernel.ends[link])
        };
        (0..all_states.len()).filter(is_on_cycle).collect()
    }

    /// Whether a link, which the search has come back to, is known to allow no other state.
    pub(super) fn is_needed(&self, link: usize) -> bool {
        self.needed == Some(self.series[link])
    }

    /// A series stays needed while only its own links are taken back, and one of them is left to
    /// give it its direction.
    pub(super) fn leave(&mut self, link: usize) {
        if !self.is_needed(link) || self.series[link] as usize == link {
            self.needed = None;
        }
    }
}
