//! The rule for totally cyclic orientations, which on a connected graph are the strong ones.

use crate::graph::State;
use crate::graph::adjacency::{Adjacency, Incidence};
use crate::graph::bidirectional::Bidirectional;
use crate::plan::Plan;
use crate::problem::Cause;
use crate::reach::{Closure, Elimination, Undecided, Verdict};
use crate::search::Rule;
use crate::util::steps;
use crate::util::union_find::UnionFind;

/// For a graph without bridges. By a theorem of Boesch and Tindell, a partial orientation can then
/// be completed exactly if each component is strongly connected when undecided links may be walked
/// both ways. Directing a link keeps that so if its head still leads to its tail.
///
/// A far link costs one search, from both ends at once. The delay is O(m²).
pub(super) struct TotallyCyclic {
    adjacency: Adjacency,
    paths: Bidirectional,
    closure: Closure,
    undecided: Undecided,
    elimination: Elimination,
}

/// Whether a link may be walked from this end, or if not `outward`, towards it.
#[inline]
fn is_open(link: &Incidence, states: &[State], outward: bool) -> bool {
    states
        .get(link.edge())
        .is_none_or(|&state| (state == link.outward()) == outward)
}

impl TotallyCyclic {
    pub(super) fn new(plan: &Plan) -> Self {
        Self {
            adjacency: plan.kernel.adjacency(),
            paths: Bidirectional::new(plan.kernel.vertices.len()),
            closure: Closure::new(plan),
            undecided: Undecided::new(plan),
            elimination: Elimination::new(plan, Verdict::TotallyCyclic),
        }
    }

    /// Fills in which terminals reach which by far links. A vertex passes on each terminal once.
    fn trace_far_links(&mut self, states: &[State]) {
        let rows = self.closure.far_rows();
        let mut reached = vec![0; self.adjacency.vertex_count()];
        let mut is_queued = vec![false; self.adjacency.vertex_count()];
        let mut queue: std::collections::VecDeque<usize> = (0..rows.len()).collect();
        while let Some(head) = queue.pop_front() {
            is_queued[head] = false;
            let passed = reached[head] | if head < rows.len() { 1 << head } else { 0 };
            for link in self.adjacency.at(head) {
                steps::count(1);
                let tail = link.other();
                if states.get(link.edge()) != Some(&link.inward()) || passed & !reached[tail] == 0 {
                    continue;
                }
                reached[tail] |= passed;
                if !is_queued[tail] {
                    is_queued[tail] = true;
                    queue.push_back(tail);
                }
            }
        }
        rows.copy_from_slice(&reached[..rows.len()]);
    }

    /// A vertex that the root of its component does not lead to, or if not `outward`, that does not
    /// lead there.
    fn cut_off(&self, plan: &Plan, states: &[State], outward: bool) -> Option<usize> {
        let vertices = self.adjacency.vertex_count();
        let mut components = UnionFind::new(vertices);
        for &ends in &plan.kernel.ends {
            components.join(ends);
        }
        let mut stack: Vec<usize> = (0..vertices)
            .filter(|&vertex| components.root(vertex) == vertex)
            .collect();
        let mut seen = vec![false; vertices];
        while let Some(vertex) = stack.pop() {
            if seen[vertex] {
                continue;
            }
            seen[vertex] = true;
            for link in self.adjacency.at(vertex) {
                if is_open(link, states, outward) {
                    stack.push(link.other());
                }
            }
        }
        // Of the vertices that were missed, one next to the rest has an arc that is on no cycle.
        let is_next_to_rest = |vertex| {
            self.adjacency
                .at(vertex)
                .iter()
                .any(|link| seen[link.other()])
        };
        (0..vertices).find(|&vertex| !seen[vertex] && is_next_to_rest(vertex))
    }
}

impl Rule for TotallyCyclic {
    fn start(&mut self, plan: &Plan, states: &[State], _: &mut [State]) -> Result<(), Cause> {
        if !states.is_empty() {
            for outward in [true, false] {
                if let Some(vertex) = self.cut_off(plan, states, outward) {
                    return Err(Cause::CutOff(plan.kernel.vertices[vertex] as usize));
                }
            }
            self.trace_far_links(states);
        }
        Ok(())
    }

    fn enter(&mut self, plan: &Plan, states: &[State]) -> bool {
        let depth = states.len();
        let link = depth - 1;
        let Some((tail, head)) = states[link].arc(plan.kernel.ends[link]) else {
            return false;
        };
        if depth > plan.near {
            let is_open =
                self.undecided
                    .lead(plan, depth, self.closure.rows(plan, link), [head, tail]);
            if is_open {
                self.closure.decide(plan, link, states[link]);
            }
            return is_open;
        }
        let leads = self
            .paths
            .leads(&self.adjacency, [head, tail], |link, outward| {
                is_open(link, states, outward)
            });
        if leads && depth == plan.near {
            self.trace_far_links(states);
        }
        leads
    }

    fn restrict(&mut self, plan: &Plan, _: &[State], mask: &mut [u64]) {
        self.elimination
            .restrict(self.closure.rows(plan, plan.inner), mask);
    }
}
