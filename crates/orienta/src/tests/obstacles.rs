//! What an obstacle says is true, by the definitions.

use std::collections::HashSet;
use std::mem::discriminant;
use std::ops::RangeInclusive;

use oracle::{Digraph, Multigraph, Wanted};

use super::patterns::is_chordless;
use super::{graph, selection};
use crate::Obstacle;
use crate::problem::Cause;

/// Each edge as two arcs, but for one that is left out.
fn two_way(input: &Multigraph, without: Option<usize>) -> Digraph {
    let mut arcs = Vec::new();
    for (edge, &(u, v)) in input.edges.iter().enumerate() {
        if Some(edge) != without {
            arcs.extend([(u, v), (v, u)]);
        }
    }
    Digraph {
        vertices: input.vertices,
        arcs,
    }
}

/// Whether the degrees of one vertex meet the constraints, and those of a class that has any.
fn suits(wanted: &Wanted, digraph: &Digraph, vertex: usize) -> bool {
    let arcs_in = digraph.in_degrees()[vertex];
    let arcs_out = digraph.out_degrees()[vertex];
    let fits = |arcs: usize, named: &Option<Vec<usize>>, most: Option<usize>| {
        named
            .as_ref()
            .is_none_or(|named| named.contains(&vertex) == (arcs == 0))
            && most.is_none_or(|most| arcs <= most)
    };
    let loops = digraph
        .arcs
        .iter()
        .filter(|&&arc| arc == (vertex, vertex))
        .count();
    let suits_class = match wanted.class {
        "eulerian" => arcs_in == arcs_out,
        "strong" | "totally-cyclic" => (arcs_in == loops) == (arcs_out == loops),
        _ => true,
    };
    let is_within =
        |arcs: usize, least: Option<usize>, ranges: &[(usize, RangeInclusive<usize>)]| {
            let mut own = ranges.iter().filter(|(bounded, _)| *bounded == vertex);
            arcs >= least.unwrap_or(0) && own.all(|(_, range)| range.contains(&arcs))
        };
    suits_class
        && is_within(arcs_in, wanted.min_in_degree, &wanted.in_degrees)
        && is_within(arcs_out, wanted.min_out_degree, &wanted.out_degrees)
        && fits(arcs_in, &wanted.sources, wanted.max_in_degree)
        && fits(arcs_out, &wanted.sinks, wanted.max_out_degree)
}

fn is_true(obstacle: &Obstacle, input: &Multigraph, wanted: &Wanted) -> bool {
    let orient = |bits: u64| input.orient(|edge| bits >> edge & 1 == 1);
    let all = || 0..1u64 << input.edges.len();
    let keeps_fixed = |bits: &u64| {
        wanted
            .fixed
            .iter()
            .all(|&(edge, reversed)| (bits >> edge & 1 == 1) == reversed)
    };
    // The orientations that meet all constraints, and what the class asks of degrees.
    let mut constrained = all()
        .filter(keeps_fixed)
        .map(orient)
        .filter(|digraph| (0..input.vertices).all(|vertex| suits(wanted, digraph, vertex)));
    let degree = |vertex: usize| two_way(input, None).out_degrees()[vertex];
    let ends = obstacle.edge().map(|edge| input.edges[edge]);
    // With a pattern, the bounds are tried on the arcs that it forces.
    let has_pattern = matches!(wanted.class, "markov-equivalent" | "transitive");
    let is_empty = || input.brute_force_for(wanted).is_empty();
    match (&obstacle.0, obstacle.vertex(), ends) {
        (Cause::Forest, None, None) => input.girth().is_none(),
        (Cause::Loop(_), Some(vertex), Some(ends)) => ends == (vertex, vertex),
        (Cause::Bridge(_), None, Some((u, v))) => {
            two_way(input, obstacle.edge()).distances(u)[v].is_none()
        }
        (Cause::Disconnected, None, None) => two_way(input, None).distances(0).contains(&None),
        (Cause::OddDegree(_), Some(vertex), None) => degree(vertex) % 2 == 1,
        (Cause::Isolated(_), Some(vertex), None) => {
            degree(vertex) == 0 && !suits(wanted, &orient(0), vertex)
        }
        (Cause::Bounds(_), Some(vertex), None) => {
            !all().any(|bits| suits(wanted, &orient(bits), vertex))
        }
        (Cause::BothWays(_), None, Some((u, v))) => {
            let suits_both =
                |digraph: Digraph| suits(wanted, &digraph, u) && suits(wanted, &digraph, v);
            !all().filter(keeps_fixed).map(orient).any(suits_both)
        }
        (Cause::Crowded(_) | Cause::Starved(_) | Cause::Frozen, ..) if has_pattern => is_empty(),
        (Cause::Torn(_), None, Some(_)) => is_empty(),
        (Cause::DirectedCycle(cycle), None, None) => {
            let next = cycle.iter().cycle().skip(1);
            let arcs = two_way(input, None).arcs;
            is_empty()
                && cycle
                    .iter()
                    .zip(next)
                    .all(|(&u, &v)| arcs.contains(&(u, v)))
        }
        (Cause::Chordless(cycle), None, None) => is_empty() && is_chordless(input, cycle),
        (Cause::Crowded(_), Some(vertex), None) => {
            degree(vertex) > 0 && constrained.next().is_none()
        }
        (Cause::Frozen, None, None) => !constrained.any(|digraph| digraph.is(wanted.class)),
        (Cause::NoCycleLeft, None, None) => !constrained.any(|digraph| digraph.is_cyclic()),
        (Cause::ForcedCycle, None, None) | (Cause::Starved(_), Some(_), None) => {
            constrained.all(|digraph| digraph.is_cyclic())
        }
        (Cause::CutOff(_), Some(vertex), None) => constrained.all(|digraph| {
            let mut at_vertex = digraph
                .arcs
                .iter()
                .filter(|&&(tail, head)| tail == vertex || head == vertex);
            at_vertex.any(|&(tail, head)| digraph.distances(head)[tail].is_none())
        }),
        _ => false,
    }
}

#[test]
fn every_reason_occurs_and_is_true() {
    let mut seen = HashSet::new();
    for seed in 0..20_000 {
        let (input, wanted) = Wanted::random(seed, 9);
        let selected = graph(&input).select(&selection(&wanted)).unwrap();
        if let Some(obstacle) = selected.obstacle() {
            assert!(
                is_true(&obstacle, &input, &wanted),
                "{obstacle} for {wanted:?} on {input:?}"
            );
            seen.insert(discriminant(&obstacle.0));
        }
    }
    assert_eq!(seen.len(), 17);
}
