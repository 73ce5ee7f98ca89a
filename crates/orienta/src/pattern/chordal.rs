//! Maximum cardinality search, and the chordless cycle that it finds (Tarjan and Yannakakis).

use std::collections::VecDeque;

use super::conflict::from_the_least;
use crate::graph::skeleton::{Lookup, Skeleton};
use crate::util::steps;

/// The vertices in an order that always takes one with the most neighbours before it. In a chordal
/// graph those neighbours are a clique.
pub(crate) struct Visit {
    pub(crate) order: Vec<u32>,
    ranks: Vec<u32>,
    /// For each vertex, how many neighbours come before it, and the last of them if there is one.
    pub(crate) counts: Vec<u32>,
    pub(crate) lasts: Vec<u32>,
}

impl Visit {
    /// O(n + m) time.
    pub(crate) fn new(skeleton: &Skeleton) -> Self {
        let vertices = skeleton.vertex_count();
        steps::count(vertices + skeleton.ends().len());
        // The vertices that wait are in their places too, by descending count.
        let mut order = Vec::from_iter(0..vertices as u32);
        let mut ranks = order.clone();
        let mut counts = vec![0; vertices];
        let mut lasts = vec![0; vertices];
        // For each count, where those that wait with a higher one end, if there are any.
        let mut starts = vec![0; vertices];
        let mut later = vec![0; vertices + 1];
        for rank in 0..vertices as u32 {
            let vertex = order[rank as usize];
            // With no branch, which would be a guess for each edge.
            let mut found = 0;
            for exit in skeleton.at(vertex as usize) {
                later[found] = exit.other();
                found += usize::from(ranks[exit.other()] > rank);
            }
            for &other in &later[..found] {
                let start = &mut starts[counts[other] as usize];
                let place = (rank + 1).max(*start);
                *start = place + 1;
                let displaced = std::mem::replace(&mut order[place as usize], other as u32);
                order[ranks[other] as usize] = displaced;
                ranks[displaced as usize] = ranks[other];
                ranks[other] = place;
                counts[other] += 1;
                lasts[other] = vertex;
            }
        }
        Self {
            order,
            ranks,
            counts,
            lasts,
        }
    }

    /// The neighbours before a vertex, ascending.
    pub(crate) fn earlier<'v>(
        &'v self,
        skeleton: &'v Skeleton,
        vertex: usize,
    ) -> impl Iterator<Item = usize> + Clone + 'v {
        let neighbours = skeleton.at(vertex).iter().map(|exit| exit.other());
        let rank = self.ranks[vertex];
        neighbours.filter(move |&other| self.ranks[other] < rank)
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
        let last = visit.lasts[vertex] as usize;
        let mut earlier = visit.earlier(skeleton, vertex);
        earlier.any(|other| other != last && lookup.arc(skeleton, last, other).is_none())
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
