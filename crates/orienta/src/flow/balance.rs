//! A first completion: Euler tours, and then a flow for the vertices that those leave out of
//! bounds.

use super::completion::{Completion, Shift, Turn, Way};
use super::tours::direct_along_tours;
use crate::graph::State;
use crate::graph::adjacency::Adjacency;
use crate::kernel::Kernel;
use crate::problem::{Bounds, Cause};
use crate::util::bits::Bits;
use crate::util::steps;

const UNREACHED: u32 = u32::MAX;

/// Brings all vertices within their bounds by the links of `free`. The others keep their `states`.
///
/// O(m) time if tours do it. Otherwise each phase of the flow takes O(m) and finds a path, so the
/// proven bound is O(m²); a phase finds most of the paths that are left on all graphs tried.
pub(crate) fn complete(
    kernel: &Kernel,
    free: &Adjacency,
    bounds: &[Bounds],
    mut states: Vec<State>,
) -> Result<Completion, Cause> {
    direct_along_tours(free, &mut states);
    let mut completion = Completion::new(kernel, bounds, states);
    // A path ends only where there is room, so the second flow undoes nothing of the first.
    for shift in [Shift::Shed, Shift::Gain] {
        let mut needy: Vec<usize> = (0..kernel.vertices.len()).collect();
        needy.retain(|&vertex| completion.needs(vertex, shift));
        while !needy.is_empty() {
            let mut phase = Phase::new(kernel, free, &completion, shift);
            for &vertex in &needy {
                if phase.distances[vertex] == UNREACHED {
                    return Err(Cause::Crowded(kernel.vertices[vertex] as usize));
                }
                while completion.needs(vertex, shift) && phase.find_path(&completion, vertex) {
                    for turn in phase.turns.drain(..) {
                        completion.apply(kernel, turn);
                    }
                }
            }
            needy.retain(|&vertex| completion.needs(vertex, shift));
        }
    }
    Ok(completion)
}

/// Depth-first searches that together look at each link a few times at most.
///
/// They go first where room was nearest when the phase began, but take paths of any length. A
/// phase for each length, as Dinic has it, would be some √m phases when room is scarce.
struct Phase<'a> {
    kernel: &'a Kernel,
    free: &'a Adjacency,
    shift: Shift,
    distances: Vec<u32>,
    /// How far each vertex is in two rounds through its links: for the nearer neighbours, and then
    /// for all.
    tried: Vec<u32>,
    is_on_path: Bits,
    path: Vec<u32>,
    turns: Vec<Turn>,
}

impl<'a> Phase<'a> {
    fn new(kernel: &'a Kernel, free: &'a Adjacency, completion: &Completion, shift: Shift) -> Self {
        let vertices = kernel.vertices.len();
        steps::count(vertices + 2 * kernel.link_count());
        let mut distances = vec![UNREACHED; vertices];
        let mut queue = Vec::new();
        for (vertex, distance) in distances.iter_mut().enumerate() {
            if completion.can_end(kernel, free, vertex, shift) {
                *distance = 0;
                queue.push(vertex as u32);
            }
        }
        let mut next = 0;
        while let Some(&vertex) = queue.get(next) {
            next += 1;
            for link in free.at(vertex as usize) {
                let leads_here = match shift {
                    Shift::Shed => link.inward(),
                    Shift::Gain => link.outward(),
                };
                if completion.states[link.edge()] == leads_here
                    && distances[link.other()] == UNREACHED
                {
                    distances[link.other()] = distances[vertex as usize] + 1;
                    queue.push(link.other() as u32);
                }
            }
        }
        Self {
            kernel,
            free,
            shift,
            distances,
            tried: vec![0; vertices],
            is_on_path: Bits::zeros(vertices),
            path: Vec::new(),
            turns: Vec::new(),
        }
    }

    /// Leaves the `turns` that shift `start`, if the links that are still untried have such a path.
    fn find_path(&mut self, completion: &Completion, start: usize) -> bool {
        self.path.push(start as u32);
        self.is_on_path.insert(start);
        while let Some(&vertex) = self.path.last() {
            let Some((way, other)) = self.next_way(completion, vertex as usize) else {
                self.is_on_path.flip(vertex as usize);
                self.path.pop();
                self.turns.pop();
                continue;
            };
            self.turns.push(way.turn);
            if !way.passes_on || completion.has_room(other, self.shift) {
                for vertex in self.path.drain(..) {
                    self.is_on_path.flip(vertex as usize);
                }
                return true;
            }
            self.path.push(other as u32);
            self.is_on_path.insert(other);
        }
        false
    }

    /// The next way on from a vertex, and the vertex at its other end.
    fn next_way(&mut self, completion: &Completion, vertex: usize) -> Option<(Way, usize)> {
        let links = self.free.at(vertex);
        while (self.tried[vertex] as usize) < 2 * links.len() {
            steps::count(1);
            let place = self.tried[vertex] as usize;
            self.tried[vertex] += 1;
            let is_first_round = place < links.len();
            let link = links[if is_first_round {
                place
            } else {
                place - links.len()
            }];
            let Some(way) = completion.way(self.kernel, link, self.shift) else {
                continue;
            };
            let other = link.other();
            let limit = if is_first_round {
                self.distances[vertex]
            } else {
                UNREACHED
            };
            if !way.passes_on || self.distances[other] < limit && !self.is_on_path.get(other) {
                return Some((way, other));
            }
        }
        None
    }
}
