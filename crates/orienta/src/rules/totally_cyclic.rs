//! The rule for totally cyclic orientations, which on a connected graph are the strong ones.

use super::Rule;
use crate::adjacency::{Adjacency, Incidence};
use crate::forest::Forest;
use crate::kernel::State;
use crate::list::plan::Plan;
use crate::obstacle::Cause;
use crate::reach::{Closure, Elimination, Undecided, Verdict};
use crate::steps;

/// For a graph without bridges. By a theorem of Boesch and Tindell, a partial orientation can then be
/// completed exactly if each component is strongly connected when undecided links may be walked both
/// ways. Directing a link keeps that so if its head still leads to its tail.
///
/// A far link costs one search, from both ends at once. The delay is O(m²).
pub(super) struct TotallyCyclic {
    adjacency: Adjacency,
    /// For each vertex, the last search that met it, doubled, plus one if that was from the far end.
    marks: Vec<u64>,
    searches: u64,
    queues: [Vec<u32>; 2],
    closure: Closure,
    undecided: Undecided,
    elimination: Elimination,
}

/// Whether a link may be walked from this end, or if not `outward`, towards it.
#[inline]
fn is_open(link: &Incidence, states: &[State], outward: bool) -> bool {
    states.get(link.edge()).is_none_or(|&state| (state == link.outward()) == outward)
}

impl TotallyCyclic {
    pub(super) fn new(plan: &Plan) -> Self {
        Self {
            adjacency: plan.kernel.adjacency(),
            marks: vec![0; plan.kernel.vertices.len()],
            searches: 0,
            queues: Default::default(),
            closure: Closure::new(plan),
            undecided: Undecided::new(plan),
            elimination: Elimination::new(plan, Verdict::TotallyCyclic),
        }
    }

    /// Whether one vertex leads to another. The side that has met fewer vertices goes on.
    fn leads(&mut self, states: &[State], ends: [usize; 2]) -> bool {
        self.searches += 1;
        let marks = [2 * self.searches, 2 * self.searches + 1];
        for side in 0..2 {
            self.queues[side].clear();
            self.queues[side].push(ends[side] as u32);
            self.marks[ends[side]] = marks[side];
        }
        let mut next = [0; 2];
        loop {
            let side = usize::from(self.queues[1].len() < self.queues[0].len());
            let Some(&vertex) = self.queues[side].get(next[side]) else { return false };
            next[side] += 1;
            for link in
                self.adjacency.at(vertex as usize).iter().filter(|link| is_open(link, states, side == 0))
            {
                steps::count(1);
                match std::mem::replace(&mut self.marks[link.other()], marks[side]) {
                    mark if mark == marks[1 - side] => return true,
                    mark if mark == marks[side] => {}
                    _ => self.queues[side].push(link.other() as u32),
                }
            }
        }
    }

    /// Fills in which terminals reach which by far links. A vertex passes on each terminal once.
    fn trace_far_links(&mut self, states: &[State]) {
        let rows = self.closure.far_rows();
        let mut reached = vec![0; self.marks.len()];
        let mut is_queued = vec![false; self.marks.len()];
        let mut queue: std::collections::VecDeque<usize> = (0..rows.len()).collect();
        while let Some(head) = queue.pop_front() {
            is_queued[head] = false;
            let passed = reached[head] | if head < rows.len() { 1 << head } else { 0 };
            for link in
                self.adjacency.at(head).iter().filter(|link| states.get(link.edge()) == Some(&link.inward()))
            {
                steps::count(1);
                if passed & !reached[link.other()] != 0 {
                    reached[link.other()] |= passed;
                    queue.extend(
                        (!std::mem::replace(&mut is_queued[link.other()], true)).then_some(link.other()),
                    );
                }
            }
        }
        rows.copy_from_slice(&reached[..rows.len()]);
    }

    /// A vertex that the root of its component does not lead to, or if not `outward`, that does not lead there.
    fn cut_off(&self, plan: &Plan, states: &[State], outward: bool) -> Option<usize> {
        let mut forest = Forest::new(self.marks.len());
        plan.kernel.ends.iter().for_each(|&ends| _ = forest.join(ends));
        let mut stack: Vec<usize> =
            (0..self.marks.len()).filter(|&vertex| forest.root(vertex) == vertex).collect();
        let mut seen = vec![false; self.marks.len()];
        while let Some(vertex) = stack.pop() {
            if !std::mem::replace(&mut seen[vertex], true) {
                stack.extend(
                    self.adjacency
                        .at(vertex)
                        .iter()
                        .filter(|link| is_open(link, states, outward))
                        .map(|link| link.other()),
                );
            }
        }
        // Of the vertices that were missed, one next to the rest has an arc that is on no cycle.
        (0..seen.len())
            .find(|&vertex| !seen[vertex] && self.adjacency.at(vertex).iter().any(|link| seen[link.other()]))
    }
}

impl Rule for TotallyCyclic {
    fn start(&mut self, plan: &Plan, states: &[State], _: &mut [State]) -> Result<(), Cause> {
        if !states.is_empty() {
            if let Some(vertex) =
                [true, false].into_iter().find_map(|outward| self.cut_off(plan, states, outward))
            {
                return Err(Cause::CutOff(plan.kernel.vertices[vertex] as usize));
            }
            self.trace_far_links(states);
        }
        Ok(())
    }

    fn enter(&mut self, plan: &Plan, states: &[State]) -> bool {
        let (depth, link) = (states.len(), states.len() - 1);
        let Some((tail, head)) = states[link].arc(plan.kernel.ends[link]) else { return false };
        if depth > plan.near {
            let is_open = self.undecided.lead(plan, depth, self.closure.rows(plan, link), [head, tail]);
            if is_open {
                self.closure.decide(plan, link, states[link]);
            }
            return is_open;
        }
        let is_open = head == tail || self.leads(states, [head, tail]);
        if is_open && depth == plan.near {
            self.trace_far_links(states);
        }
        is_open
    }

    fn restrict(&mut self, plan: &Plan, _: &[State], mask: &mut [u64]) {
        self.elimination.restrict(self.closure.rows(plan, plan.inner), mask);
    }
}
