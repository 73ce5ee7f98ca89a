//! The answers for a whole problem, from those of its parts.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::budget::{Budget, Stop};
use super::goal::{Goal, Priced};
use super::tally::Tally;
use super::tutte::Point;
use super::{buckets, followers, listed, method, parts, tutte};
use crate::graph::{Graph, Orientation};
use crate::list;
use crate::problem::{Class, Cycles, Problem, Roots};
use crate::settings::Settings;

/// The edges of all orientations that are looked at for the best, before the tables and after they
/// have failed.
const FIRST_LOOK: usize = 1 << 12;
const LAST_LOOK: usize = 1 << 23;

/// The number of orientations.
pub(crate) fn count(
    problem: &Problem,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<BigUint, Stop> {
    let mut count_of =
        |cycles| solve(problem, cycles, Goal::Count, settings, budget).map(|tally| tally.count());
    if is_complement(problem) {
        let acyclic = count_of(Cycles::Never)?;
        return Ok(count_of(Cycles::Any)? - acyclic);
    }
    count_of(problem.class.definition().cycles)
}

/// The count in the form that draws too.
pub(crate) fn tally(
    problem: &Problem,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    solve(
        problem,
        problem.class.definition().cycles,
        Goal::Draws,
        settings,
        budget,
    )
}

/// For each edge, the orientations that keep it as it is given, and those that reverse it.
pub(crate) fn marginals(
    problem: &Problem,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Vec<(BigUint, BigUint)>, Stop> {
    let mut marginals_of = |cycles| {
        let tally = solve(problem, cycles, Goal::Marginals, settings, budget)?;
        tally.marginals(problem.graph.edge_count(), budget)
    };
    if !is_complement(problem) {
        return marginals_of(problem.class.definition().cycles);
    }
    let acyclic = marginals_of(Cycles::Never)?;
    let mut cyclic = marginals_of(Cycles::Any)?;
    for (own, (kept, reversed)) in cyclic.iter_mut().zip(acyclic) {
        own.0 -= kept;
        own.1 -= reversed;
    }
    Ok(cyclic)
}

/// The `n` cheapest orientations, where an edge costs its surcharge if it is reversed.
pub(crate) fn best(
    problem: &Problem,
    surcharges: &[BigInt],
    n: usize,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Vec<Priced>, Stop> {
    let edges = problem.graph.edge_count() + 16;
    let looks =
        [FIRST_LOOK, LAST_LOOK].map(|look| (look / edges).saturating_add(n.saturating_mul(2)));
    if let Some(best) = among_the_cheapest(problem, surcharges, n, looks[0], settings) {
        return Ok(best);
    }
    match cheapest(problem, surcharges, n, settings, budget) {
        Err(stop @ Stop::Memory { .. }) => {
            among_the_cheapest(problem, surcharges, n, looks[1], settings).ok_or(stop)
        }
        ended => ended,
    }
}

fn cheapest(
    problem: &Problem,
    surcharges: &[BigInt],
    n: usize,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Vec<Priced>, Stop> {
    let cycles = problem.class.definition().cycles;
    solve(
        problem,
        cycles,
        Goal::Best { surcharges, n },
        settings,
        budget,
    )?
    .best(surcharges, n, budget)
}

/// The best, if they are among so many of the cheapest that meet the constraints alone. Those are
/// easy to find on graphs that no table of cycles fits, and most of them are cyclic.
fn among_the_cheapest(
    problem: &Problem,
    surcharges: &[BigInt],
    n: usize,
    look: usize,
    settings: &Settings,
) -> Option<Vec<Priced>> {
    #[cfg(test)]
    if method::FORCED.get().is_some() {
        return None;
    }
    if problem.class.definition().cycles == Cycles::Any || problem.needs_listing() {
        return None;
    }
    let all = problem.of_class(Class::All).ok()?;
    let mut best = Vec::new();
    for Priced { cost, reversed } in cheapest(
        &all,
        surcharges,
        look,
        settings,
        &mut Budget::quick(settings),
    )
    .ok()?
    {
        let orientation = Orientation {
            graph: problem.graph.clone(),
            bits: reversed,
        };
        if problem.is_of_class(&orientation) {
            best.push(Priced {
                cost,
                reversed: orientation.bits,
            });
        }
        if best.len() == n {
            return Some(best);
        }
    }
    None
}

/// Whether to take all orientations less the acyclic ones. Those fall into more parts, and have
/// more methods.
fn is_complement(problem: &Problem) -> bool {
    problem.class.definition().cycles == Cycles::Somewhere && !problem.needs_listing()
}

/// Solves each part of a problem whose class is replaced by a condition on cycles.
pub(super) fn solve(
    problem: &Problem,
    cycles: Cycles,
    goal: Goal,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    let Problem {
        graph,
        class: _,
        fixed,
        bounds: _,
        backbone,
        roots,
        symmetry,
        shard,
        selection: _,
    } = problem;
    if symmetry.is_some() || shard.is_some() {
        let answer = budget.trial(u64::MAX, goal, |budget| {
            listed::solve(problem, goal, settings, budget)
        })?;
        return Ok(Tally::of_whole(graph.edge_count(), answer));
    }
    if let Some(roots) = roots
        && cycles == Cycles::Never
        && matches!(goal, Goal::Count | Goal::Draws)
    {
        return rooted(graph, roots, goal, budget);
    }
    let parts = match backbone {
        Some(backbone) => buckets::split(problem, backbone),
        None => parts::split(problem, cycles),
    };
    let Some(parts) = parts else {
        return Ok(Tally::zero());
    };
    let mut tally = Tally::new(graph.edge_count(), fixed);
    for mut part in parts {
        let mut own_surcharges = Vec::new();
        let mut own_goal = goal;
        if let Goal::Best { surcharges, n } = goal {
            own_surcharges.extend(
                part.edges
                    .iter()
                    .map(|&edge| surcharges[edge as usize].clone()),
            );
            followers::add_surcharges(&part.followers, surcharges, &mut own_surcharges);
            own_goal = Goal::Best {
                surcharges: &own_surcharges,
                n,
            };
        }
        match method::solve(&part, own_goal, settings, budget) {
            Ok(answer) if answer.count == BigUint::ZERO => return Ok(Tally::zero()),
            Ok(mut answer) => {
                followers::append(part.followers, &mut part.edges, &mut answer, budget)?;
                tally.include(part.edges, answer);
            }
            // A later part may have no orientation, and then this one does not matter.
            Err(Stop::Memory { .. })
                if list::obstacle(problem, settings).is_some()
                    && cycles == problem.class.definition().cycles =>
            {
                return Ok(Tally::zero());
            }
            Err(stop) => return Err(stop),
        }
    }
    Ok(tally)
}

/// Merged into one vertex, the sources are the one source of a connected graph.
fn rooted(graph: &Graph, roots: &Roots, goal: Goal, budget: &mut Budget) -> Result<Tally, Stop> {
    let root = roots.vertices[0];
    let mut is_root = vec![false; graph.vertex_count()];
    for &vertex in &roots.vertices {
        is_root[vertex] = true;
    }
    let merge = |end: u32| {
        if is_root[end as usize] {
            root as u32
        } else {
            end
        }
    };
    let ends = graph.ends().iter().map(|ends| ends.map(merge)).collect();
    let merged = Graph::from_ends(is_root.len(), ends);
    // The other roots stay behind as isolated vertices.
    if merged.component_count() > is_root.iter().filter(|&&is_root| is_root).count() {
        return Ok(Tally::zero());
    }
    let plain = Problem::new(&merged, Arc::new(Class::Acyclic.into()));
    let Some(parts) = plain
        .ok()
        .and_then(|plain| parts::split(&plain, Cycles::Never))
    else {
        return Ok(Tally::zero());
    };
    let mut tally = Tally::new(graph.edge_count(), &[]);
    for part in parts {
        let count = |budget: &mut Budget| tutte::count(&part.graph, Point::OneSource, budget);
        let answer = budget.trial(u64::MAX, goal, count)?;
        tally.include(part.edges, answer);
    }
    let are_sinks = roots.are_sinks;
    // It points the bridges away from the source, however they were drawn.
    tally.settle_free_edges(Box::new(move |drawn: &mut Orientation| {
        let rooted = tutte::with_source(&merged, root, drawn.bits());
        for (edge, reversed) in rooted.into_iter().enumerate() {
            drawn.bits.set(edge, reversed != are_sinks);
        }
    }));
    Ok(tally)
}
