//! Directed cycles in a *mixed* graph, whose undecided links may be walked both ways.

use crate::graph::State;
use crate::graph::adjacency::{Adjacency, Incidence};
use crate::graph::components::StrongComponents;
use crate::util::steps;

/// Whether a link may be walked from this end, or if not `outward`, towards it. The links beyond
/// `states` are undecided.
#[inline]
pub(crate) fn is_open(link: &Incidence, states: &[State], outward: bool) -> bool {
    let open = if outward {
        link.outward()
    } else {
        link.inward()
    };
    states.get(link.edge()).is_none_or(|&state| state == open)
}

/// The strong components when the links beyond `states` are two-way. O(n + m) time.
pub(crate) fn components(adjacency: &Adjacency, states: &[State]) -> StrongComponents {
    StrongComponents::new(adjacency.vertex_count(), |tail| {
        let links = adjacency.at(tail).iter();
        links
            .filter(|link| is_open(link, states, true))
            .map(|link| link.other())
    })
}

/// Fills in which terminals, the first vertices, reach which by the arcs of `states`. O(n + m)
/// time.
pub(crate) fn trace_terminals(adjacency: &Adjacency, states: &[State], rows: &mut [u64]) {
    let heads = |tail: usize| {
        let links = adjacency.at(tail).iter();
        let arcs = links.filter(|link| states.get(link.edge()) == Some(&link.outward()));
        arcs.map(|link| link.other())
    };
    let components = StrongComponents::new(adjacency.vertex_count(), heads);
    // A component comes after all that it leads to.
    let mut reached = vec![0u64; components.vertices.len()];
    for &tail in &components.vertices {
        let own = components.of[tail as usize] as usize;
        for head in heads(tail as usize) {
            steps::count(1);
            reached[own] |= reached[components.of[head] as usize];
            if head < rows.len() {
                reached[own] |= 1 << head;
            }
        }
    }
    for (row, &component) in rows.iter_mut().zip(&components.of) {
        *row = reached[component as usize];
    }
}

/// A vertex on the path of the search.
struct Frame {
    vertex: u32,
    next: u32,
    /// The earliest vertex, by its time, that an arc from the subtree leads to.
    low: u32,
    /// The link from the parent, as that sees it, if it was undecided.
    by_choice: Option<Incidence>,
}

/// Decides the links that have no state, so that each but the bridges lies on a directed cycle.
/// Every link that is not broken must lie within a strong component of the mixed graph. O(n + m)
/// time (Chung, Garey and Tarjan).
///
/// A depth-first search directs each link the way that it first walks it. Where no arc leaves a
/// subtree, the link into it is turned to lead out; since that is no bridge, another arc leads in.
pub(crate) fn direct_strongly(adjacency: &Adjacency, states: &mut [Option<State>]) {
    steps::count(adjacency.vertex_count() + 2 * states.len());
    let mut times = vec![0; adjacency.vertex_count()];
    let mut time = 0;
    let mut path = Vec::new();
    for root in 0..times.len() {
        if times[root] != 0 {
            continue;
        }
        time += 1;
        times[root] = time;
        path.push(Frame {
            vertex: root as u32,
            next: 0,
            low: time,
            by_choice: None,
        });
        while let Some(frame) = path.last_mut() {
            let Some(&link) = adjacency.at(frame.vertex as usize).get(frame.next as usize) else {
                let low = frame.low;
                if let Some(link) = frame.by_choice
                    && low == times[frame.vertex as usize]
                {
                    states[link.edge()] = Some(link.inward());
                }
                path.pop();
                if let Some(parent) = path.last_mut() {
                    parent.low = parent.low.min(low);
                }
                continue;
            };
            frame.next += 1;
            let is_undecided = states[link.edge()].is_none();
            if is_undecided {
                states[link.edge()] = Some(link.outward());
            } else if states[link.edge()] != Some(link.outward()) {
                continue;
            }
            let head = link.other();
            if times[head] != 0 {
                frame.low = frame.low.min(times[head]);
                continue;
            }
            time += 1;
            times[head] = time;
            path.push(Frame {
                vertex: head as u32,
                next: 0,
                low: time,
                by_choice: is_undecided.then_some(link),
            });
        }
    }
}
