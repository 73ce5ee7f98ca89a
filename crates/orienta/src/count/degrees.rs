//! Counting orientations with a range of out-degrees at each vertex: Eulerian ones, and bounded
//! ones.

use super::budget::{Budget, Stop};
use super::diagram::Diagram;
use super::layer::{Cell, Steps};
use super::order::Frontier;
use super::{Draw, Part, Tally, diagram};
use crate::problem::{Bounds, Problem};
use crate::util::random::Random;
use crate::util::union_find::UnionFind;

/// A state has the out-degree so far of each vertex of the frontier, as a `C`, which holds any that
/// is allowed.
struct OutDegrees<'f, C> {
    frontier: &'f Frontier,
    zero: C,
    /// For each level, the bounds of both ends, where `degree` counts the edges that are still to
    /// come.
    bounds: Vec<[Bounds; 2]>,
}

impl<C: Cell + Into<u32> + TryFrom<u32>> Steps for OutDegrees<'_, C> {
    type Cell = C;

    fn start(&self) -> Vec<C> {
        vec![self.zero; self.frontier.width]
    }

    fn levels(&self) -> usize {
        self.bounds.len()
    }

    #[inline]
    fn step(&self, level: usize, state: &mut [C], reversed: bool) -> Option<u8> {
        let slots = self.frontier.levels[level].slots;
        for (
            end,
            Bounds {
                degree: to_come,
                least,
                most,
            },
        ) in self.bounds[level].into_iter().enumerate()
        {
            let out = match state[slots[end]].into() + u32::from(end == usize::from(reversed)) {
                out if out > most || out + to_come < least => return None,
                _ if to_come == 0 => 0,
                // Degrees that can no longer leave the range are all alike.
                out if out >= least && out + to_come <= most => least,
                out => out,
            };
            state[slots[end]] = out.try_into().unwrap_or(self.zero);
        }
        Some(0)
    }
}

struct Drawer {
    diagram: Diagram,
    edges: Vec<usize>,
}

impl Draw for Drawer {
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]) {
        self.edges
            .iter()
            .zip(self.diagram.draw(random))
            .for_each(|(&edge, (choice, _))| reversed[edge] = choice);
    }
}

/// Counts each component of the edges that are free and can break a bound.
pub(super) fn tally(
    problem: &Problem,
    bounds: &[Bounds],
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    let (mut bounds, mut tally) = (bounds.to_vec(), Tally::default());
    let mut free = Vec::new();
    for (edge, (u, v)) in problem.graph.edges().enumerate() {
        let Some(reversed) = problem.fixed(edge).or((u == v).then_some(false)) else {
            free.push(edge as u32);
            continue;
        };
        tally.doublings += u64::from(problem.fixed(edge).is_none());
        [u, v].into_iter().for_each(|end| bounds[end].degree -= 1);
        let tail = &mut bounds[if reversed { v } else { u }];
        let Some(most) = tail.most.checked_sub(1) else {
            return Ok(Tally::zero());
        };
        (tail.least, tail.most) = (tail.least.saturating_sub(1), most);
    }
    if bounds.iter().any(|bounds| bounds.least > bounds.degree) {
        return Ok(Tally::zero());
    }
    let ends = problem.graph.ends();
    let is_loose: Vec<bool> = bounds
        .iter()
        .map(|bounds| bounds.least == 0 && bounds.most >= bounds.degree)
        .collect();
    tally.doublings += free
        .extract_if(.., |edge| {
            ends[*edge as usize]
                .iter()
                .all(|&end| is_loose[end as usize])
        })
        .count() as u64;
    // A vertex that any degree suits ties nothing together: each of its edges gets a vertex of its
    // own.
    let mut forest = UnionFind::new(bounds.len());
    let bound_ends = |edge: u32| {
        ends[edge as usize]
            .into_iter()
            .filter(|&end| !is_loose[end as usize])
    };
    for &edge in &free {
        _ = bound_ends(edge).reduce(|u, v| (forest.join([u, v]), v).1);
    }
    let mut keyed: Vec<_> = free
        .into_iter()
        .map(|edge| {
            (
                bound_ends(edge).next().map(|end| forest.root(end as usize)),
                edge,
            )
        })
        .collect();
    keyed.sort_unstable();
    let mut numbers = vec![u32::MAX; bounds.len()];
    for component in keyed.chunk_by(|a, b| a.0 == b.0) {
        let mut own_bounds = Vec::new();
        let mut number = |end: u32| {
            if numbers[end as usize] == u32::MAX || is_loose[end as usize] {
                numbers[end as usize] = own_bounds.len() as u32;
                own_bounds.push(if is_loose[end as usize] {
                    Bounds {
                        degree: 1,
                        least: 0,
                        most: 1,
                    }
                } else {
                    bounds[end as usize]
                });
            }
            numbers[end as usize]
        };
        let own_ends: Vec<_> = component
            .iter()
            .map(|&(_, edge)| ends[edge as usize].map(&mut number))
            .collect();
        let frontier = Frontier::new(own_bounds.len(), &own_ends, budget);
        let too_large = Stop::Memory {
            vertices: own_bounds.len(),
            edges: own_ends.len(),
            width: frontier.width,
        };
        if (frontier.width * size_of::<u32>()) as u64 > budget.memory >> 15 && frontier.width > 64 {
            return Err(too_large);
        }
        let mut after_edge = |end: u32| {
            own_bounds[end as usize].degree -= 1;
            own_bounds[end as usize]
        };
        let bounds: Vec<_> = frontier
            .levels
            .iter()
            .map(|level| own_ends[level.edge].map(&mut after_edge))
            .collect();
        let (count, diagram) = match own_bounds
            .iter()
            .all(|bounds| bounds.most <= u8::MAX.into())
        {
            true => diagram::count(
                &OutDegrees {
                    frontier: &frontier,
                    zero: 0u8,
                    bounds,
                },
                budget,
                too_large,
            ),
            false => diagram::count(
                &OutDegrees {
                    frontier: &frontier,
                    zero: 0u32,
                    bounds,
                },
                budget,
                too_large,
            ),
        }?;
        let drawer = Drawer {
            diagram,
            edges: frontier.levels.iter().map(|level| level.edge).collect(),
        };
        let part = budget
            .keeps
            .then(|| Part::new(component.iter().map(|&(_, edge)| edge), Box::new(drawer)));
        tally.include(count, part);
    }
    Ok(tally)
}
