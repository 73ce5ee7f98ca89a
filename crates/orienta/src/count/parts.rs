//! The *parts* of a problem, whose directions do not bear on each other.
//!
//! Directed cycles tie the edges of a biconnected component together, and a bound on its degrees
//! ties those at a vertex. A *loose* vertex, which any degree suits, ties nothing.

use std::sync::Arc;

use super::followers::Follower;
use crate::graph::Graph;
use crate::graph::adjacency::Adjacency;
use crate::graph::biconnected::Biconnected;
use crate::graph::components::StrongComponents;
use crate::pattern::Pattern;
use crate::problem::{Bounds, Cause, Class, Cycles, Problem, Selection};
use crate::util::union_find::UnionFind;

/// A problem of its own, with no loop. It is connected, unless it asks for a cycle somewhere.
pub(super) struct Part {
    pub(super) graph: Graph,
    /// The number of each edge in the whole graph.
    pub(super) edges: Vec<u32>,
    /// More edges of the whole graph, which no method sees.
    pub(super) followers: Vec<Follower>,
    pub(super) cycles: Cycles,
    /// With one, no v-structure is given, and the fixed arcs hold all that they force.
    pub(super) pattern: Option<Pattern>,
    /// Empty if no edge is fixed.
    pub(super) fixed: Vec<Option<bool>>,
    /// Empty if all vertices are loose.
    pub(super) bounds: Vec<Bounds>,
}

impl Part {
    pub(super) fn fixed(&self, edge: usize) -> Option<bool> {
        self.fixed.get(edge).copied().flatten()
    }

    pub(super) fn free_edges(&self) -> usize {
        self.edges.len() - self.fixed.iter().flatten().count()
    }

    /// Whether each orientation has its mirror image among them.
    pub(super) fn survives_reversal(&self) -> bool {
        self.fixed.is_empty()
            && self.bounds.iter().all(Bounds::is_even)
            && self.pattern != Some(Pattern::VStructure)
    }

    /// The same orientations, in the form that a listing takes.
    pub(super) fn problem(&self) -> Result<Problem, Cause> {
        let mut selection =
            Selection::new(self.pattern.map_or(self.cycles.class(), Class::avoiding));
        for (edge, &fixed) in self.fixed.iter().enumerate() {
            if let Some(reversed) = fixed {
                selection = selection.fix_edge(edge, reversed);
            }
        }
        for (vertex, bounds) in self.bounds.iter().enumerate() {
            selection = selection.out_degree(vertex, bounds.least as usize..=bounds.most as usize);
        }
        Problem::new(&self.graph, Arc::new(selection))
    }

    /// The out-degrees add up to the edges, so what one vertex has less, others must have more.
    /// False if that cannot be.
    pub(super) fn tighten(&mut self) -> bool {
        if self.bounds.is_empty() {
            return true;
        }
        let sum = |of: fn(&Bounds) -> u32| self.bounds.iter().map(of).sum::<u32>();
        let edges = self.edges.len() as u32;
        let (Some(spare), Some(unclaimed)) = (
            sum(|bounds| bounds.most).checked_sub(edges),
            edges.checked_sub(sum(|bounds| bounds.least)),
        ) else {
            return false;
        };
        for bounds in &mut self.bounds {
            let Bounds { least, most, .. } = *bounds;
            bounds.least = least.max(most.saturating_sub(spare));
            bounds.most = most.min(least + unclaimed);
        }
        // With as many arcs in as out everywhere, each arc lies on a cycle anyway.
        let is_balanced = |bounds: &Bounds| bounds.is_even() && bounds.least == bounds.most;
        if self.cycles == Cycles::Everywhere && self.bounds.iter().all(is_balanced) {
            self.cycles = Cycles::Any;
        }
        true
    }
}

/// Edges that cycles tie together, or one edge that no cycle is about.
struct Group<'e> {
    edges: &'e [u32],
    has_cycles: bool,
}

/// The parts of a problem with this condition on cycles, the smallest first. An edge that is in
/// none is fixed or free. None if there is plainly no orientation.
pub(super) fn split(problem: &Problem, mut cycles: Cycles) -> Option<Vec<Part>> {
    let graph = &problem.graph;
    if matches!(cycles, Cycles::Never | Cycles::Somewhere) && has_forced_cycle(problem) {
        if cycles == Cycles::Never {
            return None;
        }
        cycles = Cycles::Any;
    }
    if cycles == Cycles::Any && problem.bounds.is_none() {
        return Some(Vec::new());
    }
    let in_play = edges_in_play(problem, cycles);
    let ends: Vec<[u32; 2]> = in_play
        .iter()
        .map(|&edge| graph.ends()[edge as usize])
        .collect();
    let bounds = match &problem.bounds {
        Some(bounds) => bounds_in_play(problem, bounds, &ends, &in_play, cycles)?,
        None => Vec::new(),
    };
    let is_bounded = |end: &u32| bounds.get(*end as usize).is_some_and(|own| !own.is_loose());

    // Groups hold places in `in_play`.
    let components = match cycles {
        Cycles::Any => Biconnected::apart(ends.len()),
        _ => Biconnected::new(graph.vertex_count(), &ends),
    };
    let mut groups = Vec::new();
    for edges in components.iter() {
        let has_cycles = edges.len() > 1;
        if has_cycles || ends[edges[0] as usize].iter().any(is_bounded) {
            groups.push(Group { edges, has_cycles });
        }
    }
    if cycles == Cycles::Somewhere && !groups.iter().any(|group| group.has_cycles) {
        return None;
    }

    let mut ties = UnionFind::new(groups.len());
    let mut first_group = vec![None; bounds.len()];
    let mut first_with_cycles = None;
    for (number, group) in (0..).zip(&groups) {
        if cycles == Cycles::Somewhere && group.has_cycles {
            ties.join([*first_with_cycles.get_or_insert(number), number]);
        }
        for end in group
            .edges
            .iter()
            .flat_map(|&edge| ends[edge as usize])
            .filter(is_bounded)
        {
            ties.join([*first_group[end as usize].get_or_insert(number), number]);
        }
    }
    let mut tied: Vec<_> = (0..groups.len())
        .map(|group| (ties.root(group), group))
        .collect();
    tied.sort_unstable();

    let mut builder = Builder {
        problem,
        in_play: &in_play,
        bounds: &bounds,
        numbers: vec![u32::MAX; graph.vertex_count()],
    };
    let mut parts = Vec::new();
    for together in tied.chunk_by(|a, b| a.0 == b.0) {
        let mut part = builder.part(together.iter().map(|&(_, group)| &groups[group]), cycles);
        if !part.tighten() {
            return None;
        }
        parts.push(part);
    }
    parts.sort_by_key(|part| part.edges.len());
    Some(parts)
}

/// The strong components of the fixed arcs, and of the free edges in both directions if asked.
fn strong_components(problem: &Problem, with_free_edges: bool) -> StrongComponents {
    let vertices = problem.graph.vertex_count();
    let adjacency = Adjacency::new(vertices, problem.graph.ends());
    StrongComponents::new(vertices, |vertex| {
        let exits = adjacency.at(vertex).iter().filter(move |exit| {
            problem
                .fixed(exit.edge())
                .map_or(with_free_edges, |reversed| reversed == exit.is_second_end())
        });
        exits.map(|exit| exit.other())
    })
}

fn has_forced_cycle(problem: &Problem) -> bool {
    let ends = problem.graph.ends();
    if problem.fixed.is_empty() {
        return ends.iter().any(|[u, v]| u == v);
    }
    let components = strong_components(problem, false);
    ends.iter().any(|&ends| components.joins(ends))
}

/// All but the loops, and the fixed arcs that no cycle is about. Those only add to degrees.
fn edges_in_play(problem: &Problem, cycles: Cycles) -> Vec<u32> {
    let may_avoid_cycles = matches!(cycles, Cycles::Never | Cycles::Somewhere);
    let components =
        (may_avoid_cycles && !problem.fixed.is_empty()).then(|| strong_components(problem, true));
    let mut edges = Vec::with_capacity(problem.graph.edge_count());
    for (edge, &[u, v]) in problem.graph.ends().iter().enumerate() {
        let is_settled = match &components {
            Some(components) => !components.joins([u, v]),
            None => cycles == Cycles::Any && problem.fixed(edge).is_some(),
        };
        if u != v && !is_settled {
            edges.push(edge as u32);
        }
    }
    edges
}

/// The bounds on the edges in play, as wide as they can be put. None if they cannot be met.
pub(super) fn bounds_in_play(
    problem: &Problem,
    bounds: &[Bounds],
    ends: &[[u32; 2]],
    in_play: &[u32],
    cycles: Cycles,
) -> Option<Vec<Bounds>> {
    // For each vertex, the arcs out that are settled, and what the edges in play give anyway.
    let mut settled = vec![0; bounds.len()];
    let mut given = vec![Bounds::default(); bounds.len()];
    let mut playing = in_play.iter().zip(ends).peekable();
    for (edge, own) in problem.graph.ends().iter().enumerate() {
        let fixed = problem.fixed(edge);
        if playing
            .next_if(|(next, _)| **next as usize == edge)
            .is_none()
        {
            settled[own[usize::from(fixed == Some(true))] as usize] += 1;
            continue;
        }
        for (end, is_second) in own.iter().zip([false, true]) {
            let given = &mut given[*end as usize];
            given.degree += 1;
            given.least += u32::from(fixed == Some(is_second));
            given.most += u32::from(fixed != Some(!is_second));
        }
    }
    for ((given, bounds), settled) in given.iter_mut().zip(bounds).zip(settled) {
        if cycles == Cycles::Everywhere && given.degree > 0 {
            given.least = given.least.max(1);
            given.most = given.most.min(given.degree - 1);
        }
        let least = bounds.least.saturating_sub(settled);
        let most = bounds.most.checked_sub(settled)?;
        if least > given.most || most < given.least {
            return None;
        }
        given.least = if least > given.least { least } else { 0 };
        given.most = if most < given.most {
            most
        } else {
            given.degree
        };
    }
    Some(given)
}

struct Builder<'b> {
    problem: &'b Problem,
    in_play: &'b [u32],
    bounds: &'b [Bounds],
    /// Of the vertices in the part at hand.
    numbers: Vec<u32>,
}

impl Builder<'_> {
    /// A loose vertex gets a copy in each group.
    fn part<'g>(&mut self, groups: impl Iterator<Item = &'g Group<'g>>, cycles: Cycles) -> Part {
        let whole = self.problem.graph.ends();
        let own_bounds = |end: u32| self.bounds.get(end as usize).filter(|own| !own.is_loose());
        let mut edges = Vec::new();
        let mut ends = Vec::new();
        let mut vertices = Vec::new();
        let mut has_cycles = false;
        for group in groups {
            has_cycles |= group.has_cycles;
            let first_new = vertices.len();
            edges.reserve(group.edges.len());
            ends.reserve(group.edges.len());
            for &place in group.edges {
                let edge = self.in_play[place as usize];
                edges.push(edge);
                ends.push(whole[edge as usize].map(|end| {
                    if self.numbers[end as usize] == u32::MAX {
                        self.numbers[end as usize] = vertices.len() as u32;
                        vertices.push(end);
                    }
                    self.numbers[end as usize]
                }));
            }
            for &vertex in &vertices[first_new..] {
                if own_bounds(vertex).is_none() {
                    self.numbers[vertex as usize] = u32::MAX;
                }
            }
        }

        let mut bounds = Vec::new();
        if vertices.iter().any(|&vertex| own_bounds(vertex).is_some()) {
            let mut degrees = vec![0; vertices.len()];
            for &end in ends.as_flattened() {
                degrees[end as usize] += 1;
            }
            for (&vertex, degree) in vertices.iter().zip(degrees) {
                bounds.push(own_bounds(vertex).copied().unwrap_or(Bounds::loose(degree)));
            }
        }
        let fixed = edges.iter().map(|&edge| self.problem.fixed(edge as usize));
        let has_fixed =
            !self.problem.fixed.is_empty() && fixed.clone().any(|fixed| fixed.is_some());
        Part {
            graph: Graph::from_ends(vertices.len(), ends),
            followers: Vec::new(),
            pattern: None,
            cycles: if has_cycles { cycles } else { Cycles::Any },
            fixed: if has_fixed {
                fixed.collect()
            } else {
                Vec::new()
            },
            edges,
            bounds,
        }
    }
}
