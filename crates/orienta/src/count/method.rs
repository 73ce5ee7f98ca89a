//! The choice of how a problem is counted.

use std::sync::Arc;

use num_bigint::BigUint;

use super::budget::{Budget, Stop};
use super::listed::Listed;
use super::tally::{Part, Tally};
use super::tutte::Point;
use super::{degrees, tutte};
use crate::graph::biconnected::Biconnected;
use crate::graph::{Graph, Orientation};
use crate::problem::{Class, Counted, Problem, Roots, Selection};
use crate::settings::Settings;

/// The number of orientations.
pub(crate) fn count(
    problem: &Problem,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<BigUint, Stop> {
    let Problem {
        graph: _,
        class,
        fixed: _,
        bounds,
        roots,
        symmetry,
        shard,
        selection: _,
    } = problem;
    // Two counts are better than one only if neither is a listing of the whole graph.
    if let Counted::AsComplementOf(other) = class.definition().counted
        && symmetry.is_none()
        && shard.is_none()
        && (bounds.is_none() || roots.is_some())
    {
        let mut count_of = |class| match problem.of_class(class) {
            Ok(problem) => tally(&problem, settings, budget).map(Tally::into_count),
            Err(_) => Ok(BigUint::ZERO),
        };
        let others = count_of(other)?;
        return Ok(count_of(Class::All)? - others);
    }
    tally(problem, settings, budget).map(Tally::into_count)
}

/// The count in the form that draws too.
pub(crate) fn tally(
    problem: &Problem,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    let Problem {
        graph,
        class,
        fixed,
        bounds,
        roots,
        symmetry,
        shard,
        selection: _,
    } = problem;
    if symmetry.is_some() || shard.is_some() {
        return by_listing(problem, settings, budget);
    }
    let mut tally = match (class.definition().counted, bounds, roots) {
        (Counted::ByDegrees, None, _) => {
            let mut tally = Tally::default();
            tally.doublings = (graph.edge_count() - fixed.iter().flatten().count()) as u64;
            tally
        }
        (Counted::ByDegrees, Some(bounds), _) => degrees::tally(problem, bounds, budget)?,
        (Counted::AsAcyclic, None, _) => by_components(problem, Point::Acyclic, settings, budget)?,
        (Counted::AsTotallyCyclic, None, _) => {
            by_components(problem, Point::TotallyCyclic, settings, budget)?
        }
        (Counted::AsAcyclic, _, Some(roots)) => return rooted(graph, roots, settings, budget),
        (Counted::AsAcyclic, Some(_), None)
        | (Counted::AsTotallyCyclic, Some(_), _)
        | (Counted::AsComplementOf(_), _, _) => return by_listing(problem, settings, budget),
    };
    tally.fixed.clone_from(fixed);
    Ok(tally)
}

fn by_listing(problem: &Problem, settings: &Settings, budget: &mut Budget) -> Result<Tally, Stop> {
    let mut tally = Tally::default();
    let edges = 0..problem.graph.edge_count() as u32;
    Listed::new(problem, settings, budget)?.join(&mut tally, edges, budget);
    Ok(tally)
}

/// Merged into one vertex, the sources are the one source of a connected graph.
fn rooted(
    graph: &Graph,
    roots: &Roots,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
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
    let Ok(plain) = Problem::new(&merged, Arc::new(Class::Acyclic.into())) else {
        return Ok(Tally::zero());
    };
    let mut tally = by_components(&plain, Point::OneSource, settings, budget)?;
    let are_sinks = roots.are_sinks;
    tally.bijection = Some(Box::new(move |drawn: &mut Orientation| {
        let rooted = tutte::with_source(&merged, root, drawn.bits());
        for (edge, reversed) in rooted.into_iter().enumerate() {
            drawn.bits.set(edge, reversed != are_sinks);
        }
    }));
    Ok(tally)
}

/// Counts each biconnected component on its own: by the Tutte polynomial, or by listing if it has
/// fixed arcs.
fn by_components(
    problem: &Problem,
    point: Point,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    let graph = &problem.graph;
    let mut tally = Tally::default();
    let mut numbers = vec![u32::MAX; graph.vertex_count()];
    for edges in Biconnected::new(graph.vertex_count(), graph.ends()).iter() {
        let is_free = edges
            .iter()
            .all(|&edge| problem.fixed(edge as usize).is_none());
        // The problem has refused the bridges or the loops that its class forbids.
        if edges.len() == 1 {
            tally.doublings += u64::from(is_free && point != Point::OneSource);
            continue;
        }
        let component = graph.subgraph(edges.iter().map(|&edge| edge as usize), &mut numbers);
        if is_free {
            let (count, drawer) = tutte::count(&component, point, budget)?;
            tally.include(
                count,
                drawer.map(|drawer| Part::new(edges.iter().copied(), drawer)),
            );
            continue;
        }
        let mut selection = Selection::new(problem.class);
        for (place, &edge) in edges.iter().enumerate() {
            if let Some(reversed) = problem.fixed(edge as usize) {
                selection = selection.fix_edge(place, reversed);
            }
        }
        let Ok(restricted) = Problem::new(&component, Arc::new(selection)) else {
            return Ok(Tally::zero());
        };
        Listed::new(&restricted, settings, budget)?.join(&mut tally, edges.iter().copied(), budget);
    }
    Ok(tally)
}
