//! Deletion and contraction along a frontier, for sparse graphs (Sekine, Imai and Tani).
//!
//! The minor that a script has left so far depends only on which vertices of the frontier it has
//! joined.

use num_bigint::BigUint;

use super::labels::Labels;
use super::script::{Point, Script};
use super::series_parallel::{FATES, Fate, Gadgets};
use crate::count::budget::{Budget, Stop};
use crate::count::diagram::{Diagram, Weighed};
use crate::count::number::Numbers;
use crate::count::order::{Frontier, Growth, InnerEdges, Level};
use crate::count::table::{self, Specification};
use crate::graph::Graph;
use crate::graph::adjacency::Adjacency;
use crate::util::bits::ones;
use crate::util::random::Random;
use crate::util::union_find::UnionFind;

/// A set of slots is a word. No table with so wide a frontier fits any memory, twins apart.
const MAX_WIDTH: usize = 64;

/// About the factor by which one more open vertex multiplies the states.
const STATES_A_SLOT: f64 = 3.0;

/// What a level needs to know of the edges after it, and of its own.
struct Outlook {
    level: Level,
    /// The fates that its gadget has scripts for, as bits.
    fates: u8,
    /// For each slot, those that it must not be joined to, since a later edge cannot be a loop.
    apart: Vec<u64>,
    /// None if its edge is never a bridge, and for x = 2, where a bridge counts like any other.
    later: Option<Later>,
}

/// The sets of slots that the later edges connect.
struct Later {
    sets: Vec<u64>,
    /// That of each end of the edge.
    of_ends: [u64; 2],
}

impl Later {
    fn new(sets: Vec<u64>, slots: [usize; 2]) -> Option<Self> {
        let set_of = |slot: usize| sets.iter().copied().find(|set| set >> slot & 1 == 1);
        let mut of_ends = slots.map(|slot| set_of(slot).unwrap_or(1 << slot));
        // The search is shorter from the smaller side.
        of_ends.sort_by_key(|set| set.count_ones());
        (of_ends[0] != of_ends[1]).then_some(Self { sets, of_ends })
    }
}

/// A state says which slots are joined.
struct Minors<'f> {
    frontier: &'f Frontier,
    labels: Labels,
    outlooks: Vec<Outlook>,
}

impl Minors<'_> {
    fn is_bridge(&self, later: &Later, state: &[u64]) -> bool {
        // Spread from one end, by what is joined and by the later edges in turn.
        let [mut reached, goal] = later.of_ends;
        let mut with_class = 0;
        while let Some(slot) = ones(reached & !with_class).next() {
            let class = self.labels.class(state, self.labels.get(state, slot));
            if class & goal != 0 {
                return false;
            }
            with_class |= class;
            for &set in &later.sets {
                reached |= if set & class != 0 { set } else { 0 };
            }
        }
        true
    }

    /// Whether joining two classes makes a later edge a loop that it cannot be.
    #[inline(always)]
    fn is_doomed(&self, apart: &[u64], state: &[u64], [u, v]: [u64; 2]) -> bool {
        if apart.is_empty() {
            return false;
        }
        let mut barred = 0;
        for slot in ones(self.labels.class(state, u)) {
            barred |= apart[slot];
        }
        barred & self.labels.class(state, v) != 0
    }
}

impl Specification for Minors<'_> {
    fn start(&self) -> Vec<u64> {
        self.labels.start()
    }

    fn frontier(&self) -> &Frontier {
        self.frontier
    }

    fn choices(&self, _: usize) -> usize {
        2
    }

    #[inline(always)]
    fn transition(&self, level: usize, state: &mut [u64], choice: usize) -> Option<usize> {
        let Outlook {
            level: Level { slots, leaves, .. },
            fates,
            apart,
            later,
        } = &self.outlooks[level];
        let contract = choice == 1;
        let u = self.labels.get(state, slots[0]);
        let v = self.labels.get(state, slots[1]);
        // A loop and a bridge have one choice only.
        let fate = match later {
            _ if u == v && contract => return None,
            _ if u == v => Fate::Loop,
            Some(later) if self.is_bridge(later, state) => contract.then_some(Fate::Bridge)?,
            _ => FATES[choice],
        };
        if fates >> fate as u8 & 1 == 0 || contract && self.is_doomed(apart, state, [u, v]) {
            return None;
        }
        if contract {
            self.labels.rename(state, u.max(v), u.min(v));
        }
        for (&slot, &leaves) in slots.iter().zip(leaves) {
            if leaves {
                self.labels.leave(state, slot);
            }
        }
        Some(fate as usize)
    }
}

fn outlooks(gadgets: &Gadgets, rest: &Graph, frontier: &Frontier, point: Point) -> Vec<Outlook> {
    let mut connected = Vec::new();
    if point.x() != 2 {
        connected = connected_later(frontier, rest.vertex_count(), rest.ends());
    }
    let mut connected = connected.into_iter();
    let weights = |edge: usize| gadgets.weights(gadgets.rest[edge].gadget);
    let adjacency = Adjacency::of_some(rest.vertex_count(), rest.ends(), |edge| {
        weights(edge)[Fate::Loop as usize] == BigUint::ZERO
    });
    let mut slot_of = vec![None; rest.vertex_count()];
    let mut apart = vec![0u64; frontier.width];
    let mut outlooks = Vec::with_capacity(frontier.levels.len());
    for &level in &frontier.levels {
        for (end, slot) in rest.ends()[level.edge].into_iter().zip(level.slots) {
            if slot_of[end as usize].replace(slot).is_some() {
                continue;
            }
            // None of its edges is done, so a neighbour that has had a slot still has it.
            for other in adjacency
                .at(end as usize)
                .iter()
                .filter_map(|edge| slot_of[edge.other()])
            {
                apart[slot] |= 1 << other;
                apart[other] |= 1 << slot;
            }
        }
        let [u, v] = level.slots;
        apart[u] &= !(1 << v);
        apart[v] &= !(1 << u);
        let mut fates = 0;
        for (fate, weight) in weights(level.edge).iter().enumerate() {
            fates |= u8::from(*weight != BigUint::ZERO) << fate;
        }
        let is_idle = apart.iter().all(|&slots| slots == 0);
        let apart = if is_idle { Vec::new() } else { apart.clone() };
        outlooks.push(Outlook {
            level,
            fates,
            apart,
            later: connected
                .next()
                .and_then(|sets| Later::new(sets, level.slots)),
        });
    }
    outlooks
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
    weighed: Weighed,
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
        let inner = if point.y() == 0 {
            InnerEdges::ToCome
        } else {
            InnerEdges::Idle
        };
        let frontier = Frontier::new(
            &rest,
            &Growth::new(&rest, inner, |_, _, _| STATES_A_SLOT),
            budget,
        );
        let too_large = Stop::Memory {
            vertices,
            edges: ends.len(),
            width: frontier.width,
        };
        if frontier.width > MAX_WIDTH {
            return Err(too_large);
        }
        let minors = Minors {
            frontier: &frontier,
            labels: Labels::new(frontier.width),
            outlooks: outlooks(&gadgets, &rest, &frontier, point),
        };
        let mut diagram = Diagram::new(budget, too_large);
        let mut links = Vec::with_capacity(ends.len());
        for (number, level) in frontier.levels.iter().enumerate() {
            let ways = Numbers::from_big(gadgets.weights(gadgets.rest[level.edge].gadget));
            links.push(diagram.leaf(Some(number), ways));
        }
        let (root, _) = table::fill(&minors, links, &mut diagram, budget)?;
        let weighed = Weighed::new(diagram, root, budget)?;
        Ok((
            weighed.count.clone(),
            Self {
                gadgets,
                frontier,
                weighed,
            },
        ))
    }

    pub(super) fn draw(&self, random: &mut Random) -> Script {
        let mut fates = vec![Fate::Deleted; self.frontier.levels.len()];
        self.weighed
            .draw(random, |level, outcome| fates[level] = FATES[outcome]);
        let mut script = Script::new();
        for (level, fate) in self.frontier.levels.iter().zip(fates) {
            self.gadgets.draw(
                self.gadgets.rest[level.edge].gadget,
                fate,
                random,
                &mut script,
            );
        }
        script
    }
}
