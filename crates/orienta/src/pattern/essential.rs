//! The *essential graph*, or CPDAG: the arcs that all DAGs with some v-structures share.
//!
//! The other edges are *reversible*. They form a chordal graph, and the DAGs are its moral
//! orientations (Andersson, Madigan and Perlman).

use super::chordal::chordless_cycle;
use super::conflict::{Conflict, refuse_cycle};
use super::definition::directions;
use super::meek::{Meek, Torn};
use crate::graph::DirectedEdge;
use crate::graph::skeleton::{Lookup, Skeleton};
use crate::util::steps;
use crate::util::union_find::UnionFind;

/// For each edge, whether it is reversed, unless it is reversible. `colliding` has the arcs of the
/// v-structures. The time is that of the edges and triangles.
pub(super) fn compelled(
    skeleton: &Skeleton,
    colliding: &[DirectedEdge],
) -> Result<Vec<Option<bool>>, Conflict> {
    if colliding.is_empty() {
        return match chordless_cycle(skeleton) {
            Some(cycle) => Err(Conflict::Chordless(cycle)),
            None => Ok(vec![None; skeleton.ends().len()]),
        };
    }
    let given = directions(skeleton, colliding.iter().copied());
    match Peeling::new(skeleton, &given).run() {
        Ok(order) => Ok(label(skeleton, &order)),
        // With no DAG at all, neither direction of an edge that is left leads to one.
        Err(stuck) => explain(skeleton, colliding).and(Err(Conflict::BothWays(stuck))),
    }
}

/// Finds one DAG, by taking off a vertex that can be a sink again and again (Dor and Tarsi).
///
/// It has no arc out, and a neighbour over an undirected edge is adjacent to all its others. Each
/// vertex goes through those pairs once, and waits at a bad one until one of the two is gone.
struct Peeling<'p> {
    skeleton: &'p Skeleton,
    given: &'p [Option<bool>],
    lookup: Lookup,
    is_gone: Vec<bool>,
    /// For each vertex, the neighbours that are not known to be gone.
    neighbours: Vec<Vec<u32>>,
    /// For each vertex, the pair that it has come to: a place among its edges, and one among those
    /// neighbours.
    pairs: Vec<[usize; 2]>,
}

impl<'p> Peeling<'p> {
    fn new(skeleton: &'p Skeleton, given: &'p [Option<bool>]) -> Self {
        let vertices = skeleton.vertex_count();
        Self {
            skeleton,
            given,
            lookup: Lookup::new(skeleton),
            is_gone: vec![false; vertices],
            neighbours: vec![Vec::new(); vertices],
            pairs: vec![[0; 2]; vertices],
        }
    }

    /// A topological order, or else the ends of an edge that is left.
    fn run(mut self) -> Result<Vec<usize>, [usize; 2]> {
        let skeleton = self.skeleton;
        let vertices = skeleton.vertex_count();
        let mut arcs_out = vec![0u32; vertices];
        for (ends, direction) in skeleton.ends().iter().zip(self.given) {
            if let Some(reversed) = *direction {
                arcs_out[ends[usize::from(reversed)] as usize] += 1;
            }
        }
        let mut awaited = vec![None; vertices];
        let mut waiting_for: Vec<Vec<u32>> = vec![Vec::new(); vertices];
        let mut pending = Vec::from_iter((0..vertices).filter(|&vertex| arcs_out[vertex] == 0));
        let mut order = Vec::with_capacity(vertices);
        while let Some(vertex) = pending.pop() {
            if self.is_gone[vertex] {
                continue;
            }
            if let Some(pair) = self.bad_pair(vertex) {
                if awaited[vertex].replace(pair) != Some(pair) {
                    for other in pair {
                        waiting_for[other].push(vertex as u32);
                    }
                }
                continue;
            }
            self.is_gone[vertex] = true;
            order.push(vertex);
            pending.extend(waiting_for[vertex].drain(..).map(|other| other as usize));
            for exit in skeleton.at(vertex) {
                if self.given[exit.edge()] == Some(!exit.is_second_end()) {
                    arcs_out[exit.other()] -= 1;
                    if arcs_out[exit.other()] == 0 {
                        pending.push(exit.other());
                    }
                }
            }
        }
        let is_left = |ends: &[usize; 2]| ends.iter().all(|&end| !self.is_gone[end]);
        let all = skeleton.ends().iter();
        if let Some(ends) = all.map(|ends| ends.map(|end| end as usize)).find(is_left) {
            return Err(ends);
        }
        order.reverse();
        Ok(order)
    }

    /// Two neighbours that would make a new v-structure at a vertex if it were a sink.
    fn bad_pair(&mut self, vertex: usize) -> Option<[usize; 2]> {
        let exits = self.skeleton.at(vertex);
        let neighbours = &mut self.neighbours[vertex];
        let [first, second] = &mut self.pairs[vertex];
        while let Some(exit) = exits.get(*first) {
            steps::count(1);
            let one = exit.other();
            if self.given[exit.edge()].is_none() && !self.is_gone[one] {
                if neighbours.is_empty() {
                    neighbours.extend(exits.iter().map(|exit| exit.other() as u32));
                }
                while let Some(other) = neighbours.get(*second).map(|&other| other as usize) {
                    if self.is_gone[other] {
                        neighbours.swap_remove(*second);
                    } else if other == one || self.lookup.arc(self.skeleton, one, other).is_some() {
                        *second += 1;
                    } else {
                        return Some([one, other]);
                    }
                }
            }
            *first += 1;
            *second = 0;
        }
        None
    }
}

/// The arcs of the DAG of a topological order that no equivalent one reverses (Chickering).
fn label(skeleton: &Skeleton, order: &[usize]) -> Vec<Option<bool>> {
    let mut ranks = vec![0; order.len()];
    for (rank, &vertex) in order.iter().enumerate() {
        ranks[vertex] = rank;
    }
    let mut lookup = Lookup::new(skeleton);
    let mut compelled = vec![None; skeleton.ends().len()];
    let mut compelled_parents = vec![0; order.len()];
    for &vertex in order {
        let entries = skeleton.at(vertex).iter();
        let entries = entries.filter(|entry| ranks[entry.other()] < ranks[vertex]);
        let parents = entries.clone().map(|entry| entry.other());
        let Some(last) = parents.max_by_key(|&parent| ranks[parent]) else {
            continue;
        };
        // The vertex joins the component of its last parent if it shares all compelled parents of
        // that one, and has no parent that is a stranger to it.
        let mut shared = 0;
        let mut has_stranger = false;
        for entry in entries.clone().filter(|entry| entry.other() != last) {
            match lookup.arc(skeleton, last, entry.other()) {
                Some(arc) if compelled[arc.edge()].is_some() => {
                    compelled[entry.edge()] = Some(!entry.is_second_end());
                    shared += 1;
                }
                Some(_) => {}
                None => has_stranger = true,
            }
        }
        if has_stranger || shared < compelled_parents[last] {
            shared = 0;
            for entry in entries {
                compelled[entry.edge()] = Some(!entry.is_second_end());
                shared += 1;
            }
        }
        compelled_parents[vertex] = shared;
    }
    compelled
}

/// Looks for a reason that a user can follow why no DAG has these v-structures.
fn explain(skeleton: &Skeleton, colliding: &[DirectedEdge]) -> Result<(), Conflict> {
    let vertices = skeleton.vertex_count();
    let ends_of = |&arc: &DirectedEdge| skeleton.tail_and_head(arc);
    refuse_cycle(vertices, colliding.iter().map(ends_of))?;
    let both_ways = |Torn(edge)| Conflict::BothWays(ends_of(&DirectedEdge::new(edge, false)));
    let mut meek = Meek::new(skeleton);
    for &arc in colliding {
        meek.allow_collisions(arc.edge());
        meek.add(skeleton, arc).map_err(both_ways)?;
    }
    meek.close(skeleton).map_err(both_ways)?;
    refuse_cycle(vertices, meek.trail().iter().map(ends_of))?;

    let mut components = UnionFind::new(vertices);
    for (&ends, direction) in skeleton.ends().iter().zip(meek.directions()) {
        if direction.is_none() {
            components.join(ends);
        }
    }
    // The arcs within a component could be chords. A collider is left out with all its edges, for
    // a cycle may well end there.
    let mut is_collider = vec![false; vertices];
    for [tail, head] in colliding.iter().map(ends_of) {
        is_collider[head] |= components.root(tail) == components.root(head);
    }
    let mut inside = skeleton.ends().to_vec();
    inside.retain(|ends| {
        let [u, v] = ends.map(|end| end as usize);
        components.root(u) == components.root(v) && !is_collider[u] && !is_collider[v]
    });
    match chordless_cycle(&Skeleton::new(vertices, inside)) {
        Some(cycle) => Err(Conflict::Chordless(cycle)),
        None => Ok(()),
    }
}
