//! The two patterns, and whether one orientation has them.

use crate::graph::skeleton::{Lookup, Skeleton};
use crate::graph::{DirectedEdge, Orientation};
use crate::util::bits::{Bits, ones};

/// What must not happen on a path `a - b - c` whose ends are not adjacent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pattern {
    /// `a -> b <- c`, unless the given arcs have it.
    VStructure,
    /// `a -> b -> c`.
    Passage,
}

impl Pattern {
    /// Of the vertices with arcs in and those with arcs out, the ones that no other arc may meet
    /// unless the far ends are adjacent: first for an arc in, then for an arc out.
    pub(crate) fn clashes(self, [inward, outward]: [u64; 2]) -> [u64; 2] {
        match self {
            Self::VStructure => [inward, 0],
            Self::Passage => [outward, inward],
        }
    }

    /// Whether a vertex with arcs from `tails` and to `heads` is free of the pattern.
    pub(crate) fn spares(self, tails: u64, heads: u64, neighbours: impl Fn(usize) -> u64) -> bool {
        let [others, _] = self.clashes([tails, heads]);
        ones(tails).all(|tail| others & !(1 << tail) & !neighbours(tail) == 0)
    }
}

/// For each edge of a skeleton, whether it is reversed, if some `arcs` direct it and none opposes.
pub(super) fn directions(
    skeleton: &Skeleton,
    arcs: impl IntoIterator<Item = DirectedEdge>,
) -> Vec<Option<bool>> {
    let edges = skeleton.ends().len();
    let mut is_given = Bits::zeros(2 * edges);
    for arc in arcs {
        is_given.insert(arc.half());
    }
    let direction = |edge: usize| {
        let reversed = is_given.get(2 * edge + 1);
        (is_given.get(2 * edge) != reversed).then_some(reversed)
    };
    (0..edges).map(direction).collect()
}

/// The neighbours from which an arc leads to a vertex, each with that arc.
fn parents<'s>(
    skeleton: &'s Skeleton,
    directions: &'s [Option<bool>],
    vertex: usize,
) -> impl Iterator<Item = (usize, DirectedEdge)> + 's {
    let entries = skeleton.at(vertex).iter();
    entries
        .map(|exit| (exit.other(), exit.leaving().opposite()))
        .filter(|(_, arc)| directions[arc.edge()] == Some(arc.is_reversed()))
}

/// The arcs that are in a v-structure, ascending. The time is that of the edges and triangles.
pub(super) fn v_structures(skeleton: &Skeleton, directions: &[Option<bool>]) -> Vec<DirectedEdge> {
    let mut lookup = Lookup::new(skeleton);
    let mut found = Vec::new();
    let mut own = Vec::new();
    for vertex in 0..skeleton.vertex_count() {
        own.clear();
        own.extend(parents(skeleton, directions, vertex));
        for &(parent, arc) in &own {
            let mut others = own.iter().filter(|(other, _)| *other != parent);
            if others.any(|&(other, _)| lookup.arc(skeleton, parent, other).is_none()) {
                found.push(arc);
            }
        }
    }
    found.sort_unstable();
    found
}

impl Orientation {
    /// Whether this is acyclic, and has exactly the v-structures of some directed edges. They are
    /// those of [`Selection::directed_edges`](crate::Selection::directed_edges).
    ///
    /// ```
    /// use orienta::{Graph, Orientation};
    ///
    /// let path = Graph::from_edges([(0, 1), (1, 2)])?;
    /// let chain = [(0, false), (1, false)];
    /// assert!(Orientation::new(&path, [true, false])?.is_markov_equivalent_to(chain));
    /// assert!(!Orientation::new(&path, [false, true])?.is_markov_equivalent_to(chain));
    /// # Ok::<(), orienta::Error>(())
    /// ```
    ///
    /// # Panics
    /// If there is no such edge.
    pub fn is_markov_equivalent_to(
        &self,
        directed_edges: impl IntoIterator<Item = (usize, bool)>,
    ) -> bool {
        if self.topological_order().is_none() {
            return false;
        }
        let (skeleton, arcs) = Skeleton::of(&self.graph);
        let arc = |(edge, reversed): (usize, bool)| arcs[edge].reversed_if(reversed);
        let own = directions(&skeleton, self.bits().enumerate().map(arc));
        let given = directions(&skeleton, directed_edges.into_iter().map(arc));
        v_structures(&skeleton, &own) == v_structures(&skeleton, &given)
    }

    pub(crate) fn is_transitive(&self) -> bool {
        if self.topological_order().is_none() {
            return false;
        }
        let (skeleton, arcs) = Skeleton::of(&self.graph);
        let own = arcs.iter().zip(self.bits());
        let own = directions(&skeleton, own.map(|(arc, bit)| arc.reversed_if(bit)));
        let mut lookup = Lookup::new(&skeleton);
        let mut children = Vec::new();
        for vertex in 0..skeleton.vertex_count() {
            children.clear();
            for exit in skeleton.at(vertex) {
                if own[exit.edge()] == Some(exit.is_second_end()) {
                    children.push(exit.other());
                }
            }
            for (parent, _) in parents(&skeleton, &own, vertex) {
                let is_adjacent = |&child: &usize| lookup.arc(&skeleton, parent, child).is_some();
                if !children.iter().all(is_adjacent) {
                    return false;
                }
            }
        }
        true
    }
}
