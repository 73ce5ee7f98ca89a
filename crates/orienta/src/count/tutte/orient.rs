//! From a script to an orientation, one to one. The edges are put back from the last to the first.
//!
//! | class | after G − e, the edge points | after G / e, it points |
//! |---|---|---|
//! | acyclic | forward, unless that makes a cycle | backward |
//! | totally cyclic | backward | forward, if that puts it on a cycle |
//! | one source | forward, with its tail made the source first | the same |
//!
//! Turning sources into sinks, again and again, leads from any acyclic orientation of a connected
//! graph to exactly one whose only source is a given vertex. So the source can be moved, one to
//! one.

use std::collections::VecDeque;

use super::script::{Operation, Point, Script};
use crate::graph::Graph;
use crate::graph::adjacency::{Adjacency, Incidence};
use crate::graph::bidirectional::Bidirectional;
use crate::util::steps;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Deleted,
    Contracted,
    /// With whether it is reversed.
    Directed(bool),
}

impl Status {
    /// Whether the edge may be walked away from the vertex that sees it, or if not `outward`,
    /// towards it.
    fn is_open(self, edge: &Incidence, outward: bool) -> bool {
        self == Self::Contracted || self == Self::Directed(edge.is_second_end() == outward)
    }
}

pub(super) struct Orienter {
    graph: Graph,
    point: Point,
    adjacency: Adjacency,
    paths: Bidirectional,
}

impl Orienter {
    pub(super) fn new(graph: &Graph, point: Point) -> Self {
        let vertices = graph.vertex_count();
        Self {
            graph: graph.clone(),
            point,
            adjacency: Adjacency::new(vertices, graph.ends()),
            paths: Bidirectional::new(vertices),
        }
    }

    /// Directs the edges of a script, given the others. Each takes one search, so this is O(m²) at
    /// worst.
    pub(super) fn orient(&mut self, script: &Script, reversed: &mut [bool]) {
        let mut statuses: Vec<Status> = reversed.iter().map(|&bit| Status::Directed(bit)).collect();
        for &Operation {
            edge,
            is_contracted,
        } in script
        {
            statuses[edge] = if is_contracted {
                Status::Contracted
            } else {
                Status::Deleted
            };
        }
        for &Operation {
            edge,
            is_contracted,
        } in script.iter().rev()
        {
            let (u, v) = self.graph.edge(edge);
            if self.point == Point::OneSource {
                move_source(&self.graph, &self.adjacency, u, &mut statuses);
            }
            statuses[edge] = Status::Deleted;
            let is_open = |edge: &Incidence, outward| statuses[edge.edge()].is_open(edge, outward);
            let mut leads_back = || self.paths.leads(&self.adjacency, [v, u], is_open);
            let is_reversed = match self.point {
                Point::Acyclic => is_contracted || leads_back(),
                Point::TotallyCyclic => !is_contracted || !leads_back(),
                Point::OneSource => false,
            };
            statuses[edge] = Status::Directed(is_reversed);
        }
        for (bit, status) in reversed.iter_mut().zip(statuses) {
            *bit = status == Status::Directed(true);
        }
    }
}

/// Makes `root` the only source. A vertex is turned from source to sink as often as a path from the
/// root to it must go against an arc, so an arc ends up reversed if its tail is turned more often
/// than its head.
fn move_source(graph: &Graph, adjacency: &Adjacency, root: usize, statuses: &mut [Status]) {
    steps::count(graph.vertex_count() + graph.edge_count());
    let mut turns = vec![u32::MAX; graph.vertex_count()];
    let mut queue = VecDeque::from([(root, 0)]);
    while let Some((vertex, distance)) = queue.pop_front() {
        if turns[vertex] == u32::MAX {
            turns[vertex] = distance;
            for edge in adjacency
                .at(vertex)
                .iter()
                .filter(|edge| turns[edge.other()] == u32::MAX)
            {
                match statuses[edge.edge()] {
                    Status::Deleted => {}
                    status if status.is_open(edge, true) => {
                        queue.push_front((edge.other(), distance))
                    }
                    _ => queue.push_back((edge.other(), distance + 1)),
                }
            }
        }
    }
    for (status, (u, v)) in statuses.iter_mut().zip(graph.edges()) {
        if let Status::Directed(reversed) = status {
            *reversed ^= turns[u] != turns[v];
        }
    }
}

/// The bits of the acyclic orientation with the one source `root` that the given one leads to.
pub(crate) fn with_source(
    graph: &Graph,
    root: usize,
    bits: impl Iterator<Item = bool>,
) -> Vec<bool> {
    let mut statuses: Vec<Status> = bits.map(Status::Directed).collect();
    move_source(
        graph,
        &Adjacency::new(graph.vertex_count(), graph.ends()),
        root,
        &mut statuses,
    );
    statuses
        .into_iter()
        .map(|status| status == Status::Directed(true))
        .collect()
}
