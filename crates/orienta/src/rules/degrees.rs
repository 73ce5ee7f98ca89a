//! The rule for a range of out-degrees at each vertex: Eulerian orientations, bounds, sources and
//! sinks.

use crate::graph::State;
use crate::graph::adjacency::Adjacency;
use crate::plan::Plan;
use crate::plan::block::mask_words;
use crate::plan::limits::MAX_INNER_TERMINALS;
use crate::problem::{Bounds, Cause};
use crate::search::Rule;
use crate::util::lanes::Lanes;
use crate::util::steps;

/// Accepts exactly the partial orientations that can be completed within the bounds. For a plan
/// without reductions.
///
/// It keeps one completion. A link that goes against it is turned, and each of its ends that leaves
/// its range is mended by reversing a path of undecided links, as in a flow. That is O(m), so the
/// delay is O(m²).
pub(super) struct Degrees {
    adjacency: Adjacency,
    bounds: Vec<Bounds>,
    completion: Vec<State>,
    out_degrees: Vec<u32>,
    /// The links that the present repair has turned.
    turned: Vec<u32>,
    /// The search for a path.
    queue: Vec<Visit>,
    is_queued: Vec<bool>,
    /// For each inner terminal and each `k`, the lanes in which it has `k` or more inner arcs out.
    at_least: Vec<Vec<u64>>,
}

#[derive(Clone, Copy)]
struct Visit {
    vertex: u32,
    /// The link from the parent, and the place of that in the queue.
    link: u32,
    parent: u32,
}

impl Degrees {
    pub(super) fn new(plan: &Plan, bounds: Vec<Bounds>) -> Self {
        let words = mask_words(plan.varying.len());
        let mut at_least = vec![vec![!0; words]; plan.terminals(plan.inner)];
        for &end in plan.kernel.ends[plan.inner..].as_flattened() {
            at_least[end as usize].extend(std::iter::repeat_n(0, words));
        }
        for word in 0..words {
            for (link, directions) in plan.inner_lanes(word) {
                for (tail, Lanes([lanes])) in plan.kernel.ends[link].into_iter().zip(directions) {
                    let table = &mut at_least[tail as usize];
                    for at in (words + word..table.len()).step_by(words).rev() {
                        table[at] |= table[at - words] & lanes;
                    }
                }
            }
        }
        Self {
            adjacency: plan.kernel.adjacency(),
            completion: Vec::new(),
            out_degrees: vec![0; bounds.len()],
            turned: Vec::new(),
            queue: Vec::new(),
            is_queued: vec![false; bounds.len()],
            bounds,
            at_least,
        }
    }

    fn tail(&self, plan: &Plan, link: usize) -> usize {
        plan.kernel.ends[link][usize::from(self.completion[link] == State::Backward)] as usize
    }

    fn turn(&mut self, plan: &Plan, link: usize) {
        let old_tail = self.tail(plan, link);
        self.completion[link] = self.completion[link].opposite();
        let new_tail = self.tail(plan, link);
        self.out_degrees[old_tail] -= 1;
        self.out_degrees[new_tail] += 1;
    }

    /// Brings a vertex into its range with the links from `depth` on, and takes no other out of its
    /// own.
    fn mend(&mut self, plan: &Plan, depth: usize, vertex: usize) -> bool {
        let Bounds { least, most, .. } = self.bounds[vertex];
        while !(least..=most).contains(&self.out_degrees[vertex]) {
            let Some(mut place) = self.find_path(depth, vertex, self.out_degrees[vertex] > most)
            else {
                return false;
            };
            while place > 0 {
                let Visit { link, parent, .. } = self.queue[place];
                self.turn(plan, link as usize);
                self.turned.push(link);
                place = parent as usize;
            }
        }
        true
    }

    /// The place in `queue` of the nearest vertex that can take an arc out, along arcs, or can
    /// spare one, against them.
    fn find_path(&mut self, depth: usize, from: usize, along: bool) -> Option<usize> {
        for visit in self.queue.drain(..) {
            self.is_queued[visit.vertex as usize] = false;
        }
        self.queue.push(Visit {
            vertex: from as u32,
            link: 0,
            parent: 0,
        });
        self.is_queued[from] = true;
        let mut place = 0;
        while let Some(&Visit { vertex, .. }) = self.queue.get(place) {
            let links = self.adjacency.at(vertex as usize).iter().rev();
            for link in links.take_while(|link| link.edge() >= depth) {
                steps::count(1);
                let other = link.other();
                let leaves = self.completion[link.edge()] == link.outward();
                if leaves != along || self.is_queued[other] {
                    continue;
                }
                self.is_queued[other] = true;
                self.queue.push(Visit {
                    vertex: other as u32,
                    link: link.edge() as u32,
                    parent: place as u32,
                });
                let degree = self.out_degrees[other];
                let Bounds { least, most, .. } = self.bounds[other];
                let has_room = if along { degree < most } else { degree > least };
                if has_room {
                    return Some(self.queue.len() - 1);
                }
            }
            place += 1;
        }
        None
    }
}

impl Rule for Degrees {
    fn start(&mut self, plan: &Plan, states: &[State], first: &mut [State]) -> Result<(), Cause> {
        self.completion = first.to_vec();
        for link in 0..first.len() {
            let tail = self.tail(plan, link);
            self.out_degrees[tail] += 1;
        }
        for vertex in 0..self.bounds.len() {
            if !self.mend(plan, states.len(), vertex) {
                return Err(Cause::Crowded(plan.kernel.vertices[vertex] as usize));
            }
            self.turned.clear();
        }
        first.copy_from_slice(&self.completion);
        Ok(())
    }

    fn enter(&mut self, plan: &Plan, states: &[State]) -> bool {
        let depth = states.len();
        let link = depth - 1;
        if self.completion[link] == states[link] {
            return true;
        }
        self.turn(plan, link);
        self.turned.clear();
        self.turned.push(link as u32);
        let [u, v] = plan.kernel.ends[link];
        if self.mend(plan, depth, u as usize) && self.mend(plan, depth, v as usize) {
            return true;
        }
        while let Some(link) = self.turned.pop() {
            self.turn(plan, link as usize);
        }
        false
    }

    fn restrict(&mut self, plan: &Plan, _: &[State], mask: &mut [u64]) {
        let terminals = self.at_least.len();
        let mut outer_arcs = [0; MAX_INNER_TERMINALS];
        outer_arcs[..terminals].copy_from_slice(&self.out_degrees[..terminals]);
        for link in plan.inner..self.completion.len() {
            outer_arcs[self.tail(plan, link)] -= 1;
        }
        let words = mask.len();
        plan.simd.run(
            #[inline(always)]
            || {
                for (terminal, table) in self.at_least.iter().enumerate() {
                    let Bounds { least, most, .. } = self.bounds[terminal];
                    let outer = outer_arcs[terminal];
                    let row = |arcs: u32| table.get(arcs as usize * words..).unwrap_or_default();
                    if least > outer {
                        for (word, enough) in mask.iter_mut().zip(row(least - outer)) {
                            *word &= enough;
                        }
                    }
                    for (word, too_many) in mask.iter_mut().zip(row(most - outer + 1)) {
                        *word &= !too_many;
                    }
                }
            },
        );
    }
}
