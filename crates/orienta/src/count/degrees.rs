//! Counting orientations with a range of out-degrees at each vertex: Eulerian ones, and bounded
//! ones.

use num_bigint::BigUint;

use super::budget::{Budget, Stop};
use super::diagram::{self, Diagram};
use super::order::Frontier;
use super::table::{Cell, Specification};
use super::tally::{Draw, Part, Tally};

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

impl<C: Cell + Into<u32> + TryFrom<u32>> Specification for OutDegrees<'_, C> {
    type Cell = C;

    fn start(&self) -> Vec<C> {
        vec![self.zero; self.frontier.width]
    }

    fn frontier(&self) -> &Frontier {
        self.frontier
    }

    #[inline]
    fn transition(&self, level: usize, state: &mut [C], reversed: bool) -> Option<u8> {
        let slots = self.frontier.levels[level].slots;
        for (end, bounds) in self.bounds[level].into_iter().enumerate() {
            let Bounds {
                degree: to_come,
                least,
                most,
            } = bounds;
            let is_tail = end == usize::from(reversed);
            let out = match state[slots[end]].into() + u32::from(is_tail) {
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
        for (&edge, taken) in self.edges.iter().zip(self.diagram.draw(random)) {
            reversed[edge] = taken.choice;
        }
    }
}

/// Counts each component of the edges that are free and can break a bound.
pub(super) fn tally(
    problem: &Problem,
    bounds: &[Bounds],
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    let ends = problem.graph.ends();
    let mut bounds = bounds.to_vec();
    let mut tally = Tally::default();
    // What a fixed edge or a loop adds to the degrees is known, and comes off the bounds.
    let mut free = Vec::new();
    for (edge, (u, v)) in problem.graph.edges().enumerate() {
        let tail = match problem.fixed(edge) {
            Some(true) => v,
            Some(false) => u,
            None if u == v => {
                tally.doublings += 1;
                u
            }
            None => {
                free.push(edge as u32);
                continue;
            }
        };
        if bounds[tail].most == 0 {
            return Ok(Tally::zero());
        }
        bounds[u].degree -= 1;
        bounds[v].degree -= 1;
        bounds[tail].least = bounds[tail].least.saturating_sub(1);
        bounds[tail].most -= 1;
    }
    if bounds.iter().any(|bounds| bounds.least > bounds.degree) {
        return Ok(Tally::zero());
    }

    // A *loose* vertex, which any degree suits, ties nothing together.
    let is_loose = |end: u32| {
        bounds[end as usize].least == 0 && bounds[end as usize].most >= bounds[end as usize].degree
    };
    let mut components = UnionFind::new(bounds.len());
    for &edge in &free {
        if !ends[edge as usize].into_iter().any(is_loose) {
            components.join(ends[edge as usize]);
        }
    }
    let mut by_component = Vec::new();
    for edge in free {
        match ends[edge as usize].into_iter().find(|&end| !is_loose(end)) {
            Some(end) => by_component.push((components.root(end as usize), edge)),
            None => tally.doublings += 1,
        }
    }
    by_component.sort_unstable();

    let mut numbers = vec![u32::MAX; bounds.len()];
    for component in by_component.chunk_by(|a, b| a.0 == b.0) {
        let edges = component.iter().map(|&(_, edge)| edge);
        let mut own_bounds = Vec::new();
        let mut number = |end: u32| {
            if is_loose(end) {
                // Each of its edges gets a vertex of its own, which leaves the frontier at once.
                own_bounds.push(Bounds {
                    degree: 1,
                    least: 0,
                    most: 1,
                });
                return own_bounds.len() as u32 - 1;
            }
            if numbers[end as usize] == u32::MAX {
                numbers[end as usize] = own_bounds.len() as u32;
                own_bounds.push(bounds[end as usize]);
            }
            numbers[end as usize]
        };
        let mut own_ends = Vec::with_capacity(component.len());
        for edge in edges.clone() {
            own_ends.push(ends[edge as usize].map(&mut number));
        }
        let (count, drawer) = count_component(&own_ends, own_bounds, budget)?;
        tally.include(
            count,
            budget.keeps.then(|| Part::new(edges, Box::new(drawer))),
        );
    }
    Ok(tally)
}

fn count_component(
    ends: &[[u32; 2]],
    mut vertices: Vec<Bounds>,
    budget: &mut Budget,
) -> Result<(BigUint, Drawer), Stop> {
    let frontier = &Frontier::new(vertices.len(), ends, budget);
    let too_large = Stop::Memory {
        vertices: vertices.len(),
        edges: ends.len(),
        width: frontier.width,
    };
    // So wide a frontier has more states than the 2^15 that would fit.
    if frontier.width > 64 && (frontier.width * size_of::<u32>()) as u64 > budget.memory >> 15 {
        return Err(too_large);
    }
    let mut bounds = Vec::with_capacity(ends.len());
    for level in &frontier.levels {
        for end in ends[level.edge] {
            vertices[end as usize].degree -= 1;
        }
        bounds.push(ends[level.edge].map(|end| vertices[end as usize]));
    }
    let (count, diagram) = if vertices.iter().all(|bounds| bounds.most <= u8::MAX.into()) {
        diagram::count(
            &OutDegrees {
                frontier,
                zero: 0u8,
                bounds,
            },
            budget,
            too_large,
        )?
    } else {
        diagram::count(
            &OutDegrees {
                frontier,
                zero: 0u32,
                bounds,
            },
            budget,
            too_large,
        )?
    };
    let edges = frontier.levels.iter().map(|level| level.edge).collect();
    Ok((count, Drawer { diagram, edges }))
}
