//! One pass over decided links in topological order.

use crate::graph::State;
use crate::graph::adjacency::Adjacency;
use crate::plan::Plan;
use crate::util::steps;

/// Finds a directed cycle among some links, or else their order and the reachability among the
/// terminals.
pub(crate) struct Sweep {
    adjacency: Adjacency,
    /// For each vertex, the arcs that lead out of it to vertices that are not yet finished.
    open_arcs: Vec<u32>,
    /// For each vertex, the terminals that it reaches.
    reached: Vec<u64>,
    /// The vertices with no open arc. As a stack, this keeps the pass local in memory.
    ready: Vec<u32>,
}

impl Sweep {
    /// For links with these ends.
    pub(crate) fn new(vertices: usize, ends: &[[u32; 2]]) -> Self {
        Self {
            adjacency: Adjacency::new(vertices, ends),
            open_arcs: vec![0; vertices],
            reached: vec![0; vertices],
            ready: Vec::with_capacity(vertices),
        }
    }

    pub(crate) fn of_far_links(plan: &Plan) -> Self {
        Self::new(plan.kernel.vertices.len(), &plan.kernel.ends[..plan.near])
    }

    pub(crate) fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    /// Whether the first links, in these states, are acyclic. If so, fills in a row for each
    /// terminal. O(m) time.
    pub(crate) fn run(&mut self, ends: &[[u32; 2]], states: &[State], rows: &mut [u64]) -> bool {
        self.run_in_order(ends, states, rows, |_| ())
    }

    /// The same, and reports each vertex that reaches no cycle, after all that it reaches.
    pub(crate) fn run_in_order(
        &mut self,
        ends: &[[u32; 2]],
        states: &[State],
        rows: &mut [u64],
        mut report: impl FnMut(usize),
    ) -> bool {
        let vertices = self.open_arcs.len();
        steps::count(vertices + 3 * states.len());
        self.open_arcs.fill(0);
        self.reached.fill(0);
        for (tail, _) in states
            .iter()
            .zip(ends)
            .filter_map(|(state, &ends)| state.arc(ends))
        {
            self.open_arcs[tail] += 1;
        }
        self.ready
            .extend((0..vertices as u32).filter(|&vertex| self.open_arcs[vertex as usize] == 0));
        let mut finished = 0;
        while let Some(head) = self.ready.pop() {
            finished += 1;
            let head = head as usize;
            report(head);
            let reached = self.reached[head] | if head < rows.len() { 1 << head } else { 0 };
            for link in self.adjacency.at(head) {
                if states.get(link.edge()) != Some(&link.inward()) {
                    continue;
                }
                let tail = link.other();
                // Most vertices reach no terminal, and this spares them a miss in the cache.
                if reached != 0 {
                    self.reached[tail] |= reached;
                }
                self.open_arcs[tail] -= 1;
                if self.open_arcs[tail] == 0 {
                    self.ready.push(tail as u32);
                }
            }
        }
        rows.copy_from_slice(&self.reached[..rows.len()]);
        finished == vertices
    }
}
