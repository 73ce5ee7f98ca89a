//! Maximum cardinality search, and the chordless cycle that it finds (Tarjan and Yannakakis).

use std::collections::VecDeque;

use super::conflict::from_the_least;
use crate::graph::skeleton::{Lookup, Skeleton};
use crate::util::steps;

/// The vertices in an order that always takes one with the most neighbours before it. In a chordal
/// graph those neighbours are a clique.
pub(crate) struct Visit {
    pub(crate) order: Vec<u32>,
    pub(crate) ranks: Vec<u32>,
}

impl Visit {
    /// O(n + m) time.
    pub(crate) fn new(skeleton: &Skeleton) -> Self {
        let vertices = skeleton.vertex_count();
        steps::count(vertices + skeleton.ends().len());
        let mut order = Vec::with_capacity(vertices);
        let mut ranks = vec![u32::MAX; vertices];
        let mut seen = vec![0; vertices];
        // By the neighbours that were visited. A vertex stays behind in the lower ones.
        let mut waiting = vec![Vec::from_iter((0..vertices as u32).rev())];
        while let Some(fullest) = waiting.last_mut() {
            let Some(vertex) = fullest.pop() else {
                waiting.pop();
                continue;
            };
            if ranks[vertex as usize] != u32::MAX {
                continue;
            }
            ranks[vertex as usize] = order.len() as u32;
            order.push(vertex);
            for exit in skeleton.at(vertex as usize) {
                let other = exit.other();
                if ranks[other] == u32::MAX {
                    seen[other] += 1;
                    if seen[other] == waiting.len() {
                        waiting.push(Vec::new());
                    }
                    waiting[seen[other]].push(other as u32);
                }
            }
        }
        Self { order, ranks }
    }

    /// The neighbours before a vertex, ascending.
    pub(crate) fn earlier<'v>(
        &'v self,
        skeleton: &'v Skeleton,
        vertex: usize,
    ) -> impl Iterator<Item = usize> + Clone + 'v {
        let neighbours = skeleton.at(vertex).iter().map(|exit| exit.other());
        neighbours.filter(move |&other| self.ranks[other] < self.ranks[vertex])
    }

    /// Two of some vertices that are not adjacent. The graph must be chordal up to the last.
    fn strangers(
        &self,
        skeleton: &Skeleton,
        lookup: &mut Lookup,
        mut vertices: impl Iterator<Item = usize> + Clone,
    ) -> Option<[usize; 2]> {
        let last = vertices.clone().max_by_key(|&vertex| self.ranks[vertex])?;
        let other =
            vertices.find(|&other| other != last && lookup.arc(skeleton, last, other).is_none())?;
        Some([last, other])
    }
}

/// The vertices of a cycle of four or more with no chord, unless the graph is chordal. O(n + m)
/// look-ups.
pub(super) fn chordless_cycle(skeleton: &Skeleton) -> Option<Vec<usize>> {
    let visit = Visit::new(skeleton);
    let mut lookup = Lookup::new(skeleton);
    let mut order = visit.order.iter().map(|&vertex| vertex as usize);
    let apex = order.find(|&vertex| {
        let earlier = visit.earlier(skeleton, vertex);
        visit.strangers(skeleton, &mut lookup, earlier).is_some()
    })?;

    // What comes before it is chordal, so the cycle passes it. The rest of the cycle joins two of
    // its neighbours through one component of the earlier vertices that are none.
    let before = &visit.order[..visit.ranks[apex] as usize];
    let mut is_neighbour = vec![false; skeleton.vertex_count()];
    for neighbour in visit.earlier(skeleton, apex) {
        is_neighbour[neighbour] = true;
    }
    let mut components = vec![usize::MAX; skeleton.vertex_count()];
    for root in before.iter().map(|&root| root as usize) {
        if is_neighbour[root] || components[root] != usize::MAX {
            continue;
        }
        components[root] = root;
        let mut pending = vec![root];
        let mut touched = Vec::new();
        while let Some(vertex) = pending.pop() {
            for other in skeleton.at(vertex).iter().map(|exit| exit.other()) {
                if is_neighbour[other] {
                    touched.push(other);
                } else if visit.ranks[other] < visit.ranks[apex] && components[other] != root {
                    components[other] = root;
                    pending.push(other);
                }
            }
        }
        if let Some(ends) = visit.strangers(skeleton, &mut lookup, touched.iter().copied()) {
            let mut cycle = shortest_path(skeleton, ends, |vertex| components[vertex] == root);
            cycle.push(apex);
            return Some(from_the_least(cycle));
        }
    }
    unreachable!("a search that fails at a vertex has a chordless cycle through it")
}

/// There must be a path between the ends whose inner vertices are `allowed`.
fn shortest_path(
    skeleton: &Skeleton,
    [from, to]: [usize; 2],
    allowed: impl Fn(usize) -> bool,
) -> Vec<usize> {
    let mut previous = vec![None; skeleton.vertex_count()];
    let mut queue = VecDeque::from([from]);
    while let Some(vertex) = queue.pop_front() {
        for other in skeleton.at(vertex).iter().map(|exit| exit.other()) {
            if previous[other].is_none() && (other == to || allowed(other)) {
                previous[other] = Some(vertex);
                queue.push_back(other);
            }
        }
    }
    std::iter::successors(Some(to), |&vertex| previous[vertex]).collect()
}
