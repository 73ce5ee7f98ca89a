//! Deletion and contraction along a frontier, for sparse graphs (Sekine, Imai and Tani).
//!
//! The minor that a script has left so far depends only on which vertices of the frontier it has
//! joined.

use num_bigint::BigUint;

use super::series_parallel::{FATES, Fate, Gadgets};
use super::{Point, Script};
use crate::count::budget::{Budget, Stop};
use crate::count::diagram;
use crate::count::diagram::Diagram;
use crate::count::layer::Steps;
use crate::count::order::Frontier;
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
        self.gadgets.rest[self.frontier.levels[level].edge].0
    }

    fn is_bridge(&self, level: usize, state: &[u8], [u, v]: [usize; 2]) -> bool {
        let Some(connected) = self.connected.get(level) else {
            return false;
        };
        let mut reached = 1 << u;
        loop {
            let before = reached;
            reached = connected.iter().fold(
                reached,
                |all, set| if set & all != 0 { all | set } else { all },
            );
            if reached >> v & 1 == 1 {
                return false;
            }
            let labels = ones(reached).fold(0u64, |labels, slot| labels | 1 << state[slot]);
            reached = state
                .iter()
                .enumerate()
                .fold(0, |all, (slot, label)| all | (labels >> label & 1) << slot);
            if reached == before {
                return true;
            }
        }
    }
}

/// Gives the slots with one label another.
#[inline]
fn relabel(state: &mut [u8], old: u8, new: u8) {
    state
        .iter_mut()
        .for_each(|label| *label = if *label == old { new } else { *label });
}

impl Steps for Minors<'_> {
    type Cell = u8;

    fn start(&self) -> Vec<u8> {
        (0..self.frontier.width as u8).collect()
    }

    fn levels(&self) -> usize {
        self.frontier.levels.len()
    }

    #[inline]
    fn step(&self, level: usize, state: &mut [u8], contract: bool) -> Option<u8> {
        let (slots, leaves) = (
            self.frontier.levels[level].slots,
            self.frontier.levels[level].leaves,
        );
        let [u, v] = slots.map(|slot| state[slot]);
        let fate = match (
            u == v,
            u != v && self.is_bridge(level, state, slots),
            contract,
        ) {
            (true, _, false) => Fate::Loop,
            (_, true, true) => Fate::Bridge,
            (false, false, _) => FATES[usize::from(contract)],
            _ => return None,
        };
        if self.gadgets.weights(self.gadget(level))[fate as usize] == BigUint::ZERO {
            return None;
        }
        if contract {
            relabel(state, u.max(v), u.min(v));
        }
        for slot in (0..2).filter(|&end| leaves[end]).map(|end| slots[end]) {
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
    let (mut forest, mut holders) = (UnionFind::new(vertices), vec![None; frontier.width]);
    let mut firsts = vec![usize::MAX; vertices];
    for (place, level) in frontier.levels.iter().enumerate().rev() {
        ends[level.edge]
            .into_iter()
            .for_each(|end| firsts[end as usize] = place);
    }
    let mut all = Vec::with_capacity(ends.len());
    for (place, level) in frontier.levels.iter().enumerate().rev() {
        (0..2).for_each(|end| holders[level.slots[end]] = Some(ends[level.edge][end] as usize));
        let held = holders.iter().enumerate().filter_map(|(slot, holder)| {
            Some((holder.filter(|&vertex| firsts[vertex] <= place)?, slot))
        });
        let mut roots: Vec<_> = held
            .map(|(vertex, slot)| (forest.root(vertex), slot))
            .collect();
        roots.sort_unstable();
        let sets = roots
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|set| set.len() > 1);
        all.push(
            sets.map(|set| set.iter().fold(0, |slots, (_, slot)| slots | 1 << slot))
                .collect(),
        );
        forest.join(ends[level.edge]);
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
            gadgets.rest.iter().map(|&(_, ends)| ends).collect(),
        );
        let rest = rest.subgraph(
            0..rest.edge_count(),
            &mut vec![u32::MAX; graph.vertex_count()],
        );
        let (vertices, ends) = (rest.vertex_count(), rest.ends());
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
        for (level, (_, fate)) in self.frontier.levels.iter().zip(self.diagram.draw(random)) {
            self.gadgets.draw(
                self.gadgets.rest[level.edge].0,
                FATES[fate as usize],
                random,
                &mut script,
            );
        }
        script
    }
}
