//! The arcs that other arcs force in a moral orientation, by Meek's rules.

use crate::graph::DirectedEdge;
use crate::graph::adjacency::Incidence;
use crate::graph::skeleton::{Lookup, Skeleton};
use crate::util::bits::Bits;
use crate::util::steps;

/// Some arcs of a skeleton, with all that they force. They can be taken back, the last first.
///
/// An arc `d -> c` forces:
///
/// | rule | where | the arc |
/// |---|---|---|
/// | 1 | `c - b`, and `b` is no neighbour of `d` | `c -> b` |
/// | 2 | `c -> b` and `d - b`; or `b -> d` and `b - c` | `d -> b`; or `b -> c` |
/// | 4 | `b` is as in rule 1, and `a` is adjacent to all three | `a -> b` |
///
/// Rule 3 needs a v-structure. On a chordal graph, an edge that is left *open* can take either
/// direction (Meek). No vertex has more arcs in than a clique has vertices, so with cliques of ω,
/// directing all edges takes O(ω² m) look-ups.
pub(crate) struct Meek {
    /// For each edge, whether it is reversed, unless it is open.
    directions: Vec<Option<bool>>,
    trail: Vec<DirectedEdge>,
    /// How many arcs of the trail have had their consequences drawn.
    followed: usize,
    /// The edges whose v-structures with each other are wanted.
    may_collide: Bits,
    open: OpenEdges,
    lookup: Lookup,
    /// For each `b`, the last `d` of rule 4 and the `era` then. All their common neighbours are a
    /// clique, so any `c` has the same effect.
    shielded: Vec<(usize, u64)>,
    /// How often arcs were taken back.
    era: u64,
}

/// An edge that is forced both ways.
pub(crate) struct Torn(pub(crate) usize);

impl Meek {
    pub(crate) fn new(skeleton: &Skeleton) -> Self {
        let edges = skeleton.ends().len();
        Self {
            directions: vec![None; edges],
            trail: Vec::new(),
            followed: 0,
            may_collide: Bits::zeros(edges),
            open: OpenEdges::new(skeleton),
            lookup: Lookup::new(skeleton),
            shielded: vec![(usize::MAX, 0); skeleton.vertex_count()],
            era: 0,
        }
    }

    #[inline]
    pub(crate) fn directions(&self) -> &[Option<bool>] {
        &self.directions
    }

    /// Whether an arc is there, or its opposite, unless its edge is open.
    #[inline]
    pub(crate) fn has(&self, arc: DirectedEdge) -> Option<bool> {
        self.directions[arc.edge()].map(|reversed| reversed == arc.is_reversed())
    }

    /// The arcs, in the order in which they came.
    pub(crate) fn trail(&self) -> &[DirectedEdge] {
        &self.trail
    }

    pub(super) fn allow_collisions(&mut self, edge: usize) {
        self.may_collide.insert(edge);
    }

    /// Adds an arc, and leaves what it forces to [`close`](Self::close).
    #[inline]
    pub(crate) fn add(&mut self, skeleton: &Skeleton, arc: DirectedEdge) -> Result<(), Torn> {
        match self.has(arc) {
            Some(true) => {}
            Some(false) => return Err(Torn(arc.edge())),
            None => {
                self.directions[arc.edge()] = Some(arc.is_reversed());
                self.trail.push(arc);
                self.open.remove(skeleton, arc);
            }
        }
        Ok(())
    }

    /// Adds all that is forced.
    pub(crate) fn close(&mut self, skeleton: &Skeleton) -> Result<(), Torn> {
        while let Some(&arc) = self.trail.get(self.followed) {
            self.followed += 1;
            self.follow(skeleton, arc)?;
        }
        Ok(())
    }

    fn follow(&mut self, skeleton: &Skeleton, arc: DirectedEdge) -> Result<(), Torn> {
        let [d, c] = skeleton.tail_and_head(arc);
        let may_collide = self.may_collide.get(arc.edge());
        for exit in skeleton.at(c) {
            let b = exit.other();
            let onward = exit.leaving();
            if let Some(shortcut) = self.lookup.arc(skeleton, d, b) {
                if self.has(onward) == Some(true) {
                    self.add(skeleton, shortcut)?;
                } else if self.has(shortcut) == Some(false) {
                    self.add(skeleton, onward.opposite())?;
                }
                continue;
            }
            let is_wanted = may_collide && self.may_collide.get(onward.edge());
            if b == d || is_wanted && self.has(onward) == Some(false) {
                continue;
            }
            self.add(skeleton, onward)?;
            if self.open.counts[b] > 0 && self.shielded[b] != (d, self.era) {
                self.shielded[b] = (d, self.era);
                self.shield(skeleton, [d, c, b])?;
            }
        }
        Ok(())
    }

    /// Rule 4.
    fn shield(&mut self, skeleton: &Skeleton, [d, c, b]: [usize; 3]) -> Result<(), Torn> {
        // From the last, since an edge that is directed changes places with that one.
        for place in self.open.places_at(b).rev() {
            let exit = self.open.exits[place];
            let a = exit.other();
            if self.lookup.arc(skeleton, d, a).is_some() && skeleton.arc(c, a).is_some() {
                self.add(skeleton, exit.leaving().opposite())?;
            }
        }
        Ok(())
    }

    /// Keeps only so many of the first arcs, which were closed.
    #[inline]
    pub(crate) fn truncate(&mut self, skeleton: &Skeleton, arcs: usize) {
        if arcs == self.trail.len() {
            return;
        }
        steps::count(self.trail.len() - arcs);
        for arc in self.trail.drain(arcs..) {
            self.directions[arc.edge()] = None;
            for end in skeleton.tail_and_head(arc) {
                self.open.counts[end] += 1;
            }
        }
        self.followed = arcs;
        self.era += 1;
    }
}

/// The edges at each vertex, the open ones first, and then the others from the latest on.
struct OpenEdges {
    exits: Vec<Incidence>,
    /// For each half of an edge, its place among the exits.
    places: Vec<u32>,
    starts: Vec<u32>,
    counts: Vec<u32>,
}

impl OpenEdges {
    fn new(skeleton: &Skeleton) -> Self {
        let halves = 2 * skeleton.ends().len();
        let mut open = Self {
            exits: Vec::with_capacity(halves),
            places: vec![0; halves],
            starts: Vec::new(),
            counts: Vec::new(),
        };
        for vertex in 0..skeleton.vertex_count() {
            open.starts.push(open.exits.len() as u32);
            open.counts.push(skeleton.at(vertex).len() as u32);
            for &exit in skeleton.at(vertex) {
                open.places[exit.half()] = open.exits.len() as u32;
                open.exits.push(exit);
            }
        }
        open
    }

    fn places_at(&self, vertex: usize) -> std::ops::Range<usize> {
        let start = self.starts[vertex] as usize;
        start..start + self.counts[vertex] as usize
    }

    fn remove(&mut self, skeleton: &Skeleton, arc: DirectedEdge) {
        for half in [arc.half(), arc.opposite().half()] {
            let vertex = skeleton.ends().as_flattened()[half] as usize;
            self.counts[vertex] -= 1;
            let last = (self.starts[vertex] + self.counts[vertex]) as usize;
            let moved = self.exits[last].half();
            self.exits.swap(self.places[half] as usize, last);
            self.places.swap(half, moved);
        }
    }
}
