//! Incidence lists.

use super::direction::{DirectedEdge, State};
use crate::util::simd::{AHEAD, prefetch};
use crate::util::steps;

/// One end of an edge, seen from the vertex at that end.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Incidence {
    half: u32,
    other: u32,
}

impl Incidence {
    #[inline]
    pub(crate) fn edge(self) -> usize {
        (self.half >> 1) as usize
    }

    /// Twice the edge, plus one at its second end.
    #[inline]
    pub(crate) fn half(self) -> usize {
        self.half as usize
    }

    /// The edge as it points away from this end.
    #[inline]
    pub(crate) fn leaving(self) -> DirectedEdge {
        DirectedEdge::leaving_by(self.half())
    }

    /// Whether this is the second end of the edge, so that leaving by it goes against the edge.
    #[inline]
    pub(crate) fn is_second_end(self) -> bool {
        self.half & 1 == 1
    }

    /// The state in which a link points away from this end.
    #[inline]
    pub(crate) fn outward(self) -> State {
        if self.is_second_end() {
            State::Backward
        } else {
            State::Forward
        }
    }

    /// The state in which a link points to this end.
    #[inline]
    pub(crate) fn inward(self) -> State {
        if self.is_second_end() {
            State::Forward
        } else {
            State::Backward
        }
    }

    /// The vertex at the other end.
    #[inline]
    pub(crate) fn other(self) -> usize {
        self.other as usize
    }
}

/// The edges at each vertex, in the order of their numbers. A loop is there twice.
pub(crate) struct Adjacency {
    starts: Vec<u32>,
    incidences: Vec<Incidence>,
}

impl Adjacency {
    pub(crate) fn new(vertices: usize, ends: &[[u32; 2]]) -> Self {
        Self::of_some(vertices, ends, |_| true)
    }

    /// Of the edges that are `wanted`. They keep their numbers.
    #[inline]
    pub(crate) fn of_some(
        vertices: usize,
        ends: &[[u32; 2]],
        wanted: impl Fn(usize) -> bool,
    ) -> Self {
        steps::count(vertices + ends.len());
        // A counting sort. The counts go two places late, so that filling in moves each start to
        // its own place.
        let mut starts = vec![0; vertices + 2];
        let halves = ends.as_flattened();
        for (half, &vertex) in halves.iter().enumerate() {
            prefetch(&starts, halves.get(half + 2 * AHEAD));
            starts[vertex as usize + 2] += u32::from(wanted(half / 2));
        }
        for vertex in 2..starts.len() {
            starts[vertex] += starts[vertex - 1];
        }
        let mut incidences = vec![Incidence::default(); starts[vertices + 1] as usize];
        for (half, &vertex) in halves.iter().enumerate() {
            prefetch(&starts, halves.get(half + 2 * AHEAD));
            prefetch(
                &incidences,
                halves
                    .get(half + AHEAD)
                    .map(|&vertex| &starts[vertex as usize + 1]),
            );
            if !wanted(half / 2) {
                continue;
            }
            let next = &mut starts[vertex as usize + 1];
            incidences[*next as usize] = Incidence {
                half: half as u32,
                other: halves[half ^ 1],
            };
            *next += 1;
        }
        starts.pop();
        Self { starts, incidences }
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn at(&self, vertex: usize) -> &[Incidence] {
        &self.incidences[self.starts[vertex] as usize..self.starts[vertex + 1] as usize]
    }
}
