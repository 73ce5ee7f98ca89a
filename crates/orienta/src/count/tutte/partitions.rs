//! Deletion and contraction along a frontier, for sparse graphs (Sekine, Imai and Tani).
//!
//! The minor that a script has left so far depends only on which vertices of the frontier it has
//! joined.

use num_bigint::BigUint;

use super::script::{Point, Script};
use super::series_parallel::{FATES, Fate, Gadgets};
use crate::count::budget::{Budget, Stop};
use crate::count::diagram;
use crate::count::diagram::Diagram;
use crate::count::order::{Frontier, Level};
use crate::count::table::Specification;
use crate::graph::Graph;
use crate::util::bits::ones;
use crate::util::random::Random;
use crate::util::union_find::UnionFind;

/// A set of slots is a word. No table with so wide a frontier fits any memory, twins apart.
const MAX_WIDTH: usize = 64;

/// A state gives each slot the first slot that it is joined to.
struct Minors<'g> {
    gadgets: &'g Gadgets,
    frontier: &'g Frontier,
    /// For each level, the sets of slots that the later edges connect. Empty for x = 2, where a
    /// bridge counts like any other edge.
    connected: Vec<Vec<u64>>,
}

impl Minors<'_> {
    fn gadget(&self, level: usize) -> usize {
        self.gadgets.rest[self.frontier.levels[level].edge].gadget
    }

    fn is_bridge(&self, level: usize, state: &[u8], [u, v]: [usize; 2]) -> bool {
        let Some(connected) = self.connected.get(level) else {
            return false;
        };
        // Spread from one end, by the later edges and by what is joined in turn.
        let mut reached = 1 << u;
        loop {
            let before = reached;
            for &set in connected {
                reached |= if set & reached != 0 { set } else { 0 };
            }
            if reached >> v & 1 == 1 {
                return false;
            }
            let mut labels = 0u64;
            for slot in ones(reached) {
                labels |= 1 << state[slot];
            }
            for (slot, label) in state.iter().enumerate() {
                reached |= (labels >> label & 1) << slot;
            }
            if reached == before {
                return true;
            }
        }
    }
}

/// Gives the slots with one label another.
#[inline]
fn relabel(state: &mut [u8], old: u8, new: u8) {
    for label in state {
        *label = if *label == old { new } else { *label };
    }
}

impl Specification for Minors<'_> {
    type Cell = u8;

    fn start(&self) -> Vec<u8> {
        (0..self.frontier.width as u8).collect()
    }

    fn frontier(&self) -> &Frontier {
        self.frontier
    }

    #[inline]
    fn transition(&self, level: usize, state: &mut [u8], contract: bool) -> Option<u8> {
        let Level { slots, leaves, .. } = self.frontier.levels[level];
        let [u, v] = slots.map(|slot| state[slot]);
        // A loop and a bridge have one choice only.
        let fate = if u == v {
            if contract {
                return None;
            }
            Fate::Loop
        } else if self.is_bridge(level, state, slots) {
            if !contract {
                return None;
            }
            Fate::Bridge
        } else {
            FATES[usize::from(contract)]
        };
        if self.gadgets.weights(self.gadget(level))[fate as usize] == BigUint::ZERO {
            return None;
        }
        if contract {
            relabel(state, u.max(v), u.min(v));
        }
        for slot in (0..2).filter(|&end| leaves[end]).map(|end| slots[end]) {
            // The next slot that is joined to it takes over as their label.
            if let Some(heir) = state[slot + 1..]
                .iter()
                .position(|&label| label == slot as u8)
            {
                relabel(state, slot as u8, (slot + 1 + heir) as u8);
            }
            state[slot] = slot as u8;
        }
        Some(fate as u8)
    }

    fn weights(&self, level: usize) -> &[BigUint] {
        let gadget = self.gadget(level);
        let is_unweighted = self.gadgets.is_plain(gadget)
            && self.gadgets.weights(gadget)[Fate::Loop as usize] == BigUint::ZERO;
        if is_unweighted {
            &[]
        } else {
            self.gadgets.weights(gadget)
        }
    }
}

/// For each level, the sets of two or more slots whose vertices the later edges connect.
fn connected_later(frontier: &Frontier, vertices: usize, ends: &[[u32; 2]]) -> Vec<Vec<u64>> {
    let mut first_levels = vec![usize::MAX; vertices];
    for (place, level) in frontier.levels.iter().enumerate().rev() {
        for end in ends[level.edge] {
            first_levels[end as usize] = place;
        }
    }
    let mut components = UnionFind::new(vertices);
    let mut holders = vec![None; frontier.width];
    let mut all = Vec::with_capacity(ends.len());
    for (place, level) in frontier.levels.iter().enumerate().rev() {
        for (slot, end) in level.slots.into_iter().zip(ends[level.edge]) {
            holders[slot] = Some(end as usize);
        }
        let mut roots = Vec::new();
        for (slot, &holder) in holders.iter().enumerate() {
            if let Some(vertex) = holder
                && first_levels[vertex] <= place
            {
                roots.push((components.root(vertex), slot));
            }
        }
        roots.sort_unstable();
        let sets = roots
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|set| set.len() > 1);
        all.push(
            sets.map(|set| set.iter().map(|(_, slot)| 1 << slot).sum())
                .collect(),
        );
        components.join(ends[level.edge]);
    }
    all.reverse();
    all
}

/// The series and parallel reductions, and the table for what they leave.
pub(super) struct Partitions {
    gadgets: Gadgets,
    frontier: Frontier,
    diagram: Diagram,
}

impl Partitions {
    pub(super) fn count(
        graph: &Graph,
        point: Point,
        budget: &mut Budget,
    ) -> Result<(BigUint, Self), Stop> {
        let gadgets = Gadgets::new(graph, point, budget)?;
        let rest = Graph::from_ends(
            graph.vertex_count(),
            gadgets.rest.iter().map(|placed| placed.ends).collect(),
        );
        let rest = rest.subgraph(
            0..rest.edge_count(),
            &mut vec![u32::MAX; graph.vertex_count()],
        );
        let vertices = rest.vertex_count();
        let ends = rest.ends();
        let frontier = Frontier::new(vertices, ends, budget);
        let too_large = Stop::Memory {
            vertices,
            edges: ends.len(),
            width: frontier.width,
        };
        if frontier.width > MAX_WIDTH {
            return Err(too_large);
        }
        let connected = if point.x() == 2 {
            Vec::new()
        } else {
            connected_later(&frontier, vertices, ends)
        };
        let minors = Minors {
            gadgets: &gadgets,
            frontier: &frontier,
            connected,
        };
        let (count, diagram) = diagram::count(&minors, budget, too_large)?;
        Ok((
            count,
            Self {
                gadgets,
                frontier,
                diagram,
            },
        ))
    }

    pub(super) fn draw(&self, random: &mut Random) -> Script {
        let mut script = Script::new();
        for (level, taken) in self.frontier.levels.iter().zip(self.diagram.draw(random)) {
            let gadget = self.gadgets.rest[level.edge].gadget;
            self.gadgets
                .draw(gadget, FATES[taken.kind as usize], random, &mut script);
        }
        script
    }
}
