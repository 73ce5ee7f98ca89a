//! The Markov-equivalent and the transitive orientations, beyond what the random selections cover.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;
use oracle::{Multigraph, Wanted, graphs};

use super::weighing::check;
use super::{assert_lists, assert_uniform, each_method, graph, listed, selection};
use crate::count::{FORCED, Method};
use crate::util::steps;
use crate::{BigUint, Class, Orientation, Orientations, Selection};

const MARKOV: &str = "markov-equivalent";
const BOTH: [&str; 2] = [MARKOV, "transitive"];

fn select(input: &Multigraph, wanted: &Wanted) -> Orientations {
    graph(input).select(&selection(wanted)).unwrap()
}

fn factorial(n: u32) -> BigUint {
    (1..=n).product()
}

pub(super) fn is_chordless(input: &Multigraph, cycle: &[usize]) -> bool {
    let is_right = |i: usize, j: usize| {
        let [u, v] = [cycle[i], cycle[j]];
        let is_adjacent = input.edges.contains(&(u, v)) || input.edges.contains(&(v, u));
        u != v && is_adjacent == (i - j == 1 || i - j == cycle.len() - 1)
    };
    cycle.len() >= 4 && (0..cycle.len()).all(|i| (0..i).all(|j| is_right(i, j)))
}

/// The acyclic orientations, which other tests hold against the oracle.
fn dags(input: &Multigraph) -> Vec<u64> {
    let mut dags = listed(&graph(input).orientations(Class::Acyclic));
    dags.sort_unstable();
    dags
}

fn as_directed(input: &Multigraph, bits: u64) -> Vec<(usize, bool)> {
    Vec::from_iter((0..input.edges.len()).map(|edge| (edge, bits >> edge & 1 == 1)))
}

/// Each graph of six vertices is among them, with its degrees descending.
fn small_graphs() -> impl Iterator<Item = Multigraph> {
    let descends = |input: &Multigraph| {
        let both = [false, true].map(|reversed| input.orient(|_| reversed).out_degrees());
        let degrees = both[0].iter().zip(&both[1]).map(|(one, other)| one + other);
        degrees.rev().is_sorted()
    };
    let smaller = (0..=5).flat_map(graphs::all_labelled);
    smaller.chain(graphs::all_labelled(6).filter(descends))
}

#[test]
fn every_class_on_every_graph_of_up_to_six_vertices() {
    let mut labelled_classes = [0; 6];
    for input in small_graphs() {
        let mut classes = HashMap::from([(Vec::new(), Vec::new())]);
        let mut transitive = Vec::new();
        for bits in dags(&input) {
            let digraph = input.orient(|edge| bits >> edge & 1 == 1);
            classes
                .entry(digraph.v_structures())
                .or_default()
                .push(bits);
            transitive.extend(digraph.is("transitive").then_some(bits));
        }
        let mut cases = vec![(Wanted::class("transitive"), transitive)];
        for members in classes.into_values() {
            let mut wanted = Wanted::class(MARKOV);
            if let Some(&last) = members.last() {
                wanted.directed = as_directed(&input, last);
                if let Some(classes) = labelled_classes.get_mut(input.vertices) {
                    *classes += 1;
                }
            }
            cases.push((wanted, members));
        }
        for (wanted, members) in cases {
            let selected = select(&input, &wanted);
            assert_lists(&selected, &members);
            assert_eq!(selected.count().unwrap(), members.len().into());
        }
    }
    // A007984.
    assert_eq!(labelled_classes, [1, 1, 2, 11, 185, 8782]);
}

#[test]
fn labelled_posets_are_the_transitive_orientations_of_all_graphs() {
    // A001035.
    for (vertices, posets) in (0..).zip([1u32, 1, 3, 19, 219, 4231, 130_023]) {
        let count = |input| {
            graph(&input)
                .orientations(Class::Transitive)
                .count()
                .unwrap()
        };
        let all: BigUint = graphs::all_labelled(vertices).map(count).sum();
        assert_eq!(all, posets.into());
    }
}

#[test]
fn partly_directed_graphs_have_their_extensions_or_a_reason() {
    let mut nonempty = 0;
    for seed in 0..6000 {
        let mut rng = Rng::with_seed(seed);
        let mut input = graphs::clique(rng.usize(4..=7)).shuffled(seed);
        input.edges.truncate(rng.usize(4..=12));
        let mut wanted = Wanted::class(MARKOV);
        let share = rng.f64();
        for (edge, &(u, v)) in input.edges.iter().enumerate() {
            if rng.f64() < share {
                wanted.directed.push((edge, (u > v) != (rng.u8(..8) == 0)));
            }
        }
        if rng.bool() {
            wanted.fixed.clone_from(&wanted.directed);
        }
        let mut members = dags(&input);
        members.retain(|bits| wanted.holds(&input, |edge| bits >> edge & 1 == 1));
        let selected = select(&input, &wanted);
        assert_lists(&selected, &members);
        assert_eq!(selected.obstacle().is_some(), members.is_empty());
        for found in graph(&input).orientations(Class::Acyclic).iter().take(20) {
            let is_equivalent = found.is_markov_equivalent_to(wanted.directed.clone());
            let unfixed = Wanted {
                fixed: Vec::new(),
                ..wanted.clone()
            };
            let expected = unfixed.holds(&input, |edge| found.is_reversed(edge));
            assert_eq!(is_equivalent, expected);
        }
        nonempty += usize::from(!members.is_empty());
    }
    assert!((2000..5000).contains(&nonempty), "{nonempty}");
}

#[test]
fn every_method_on_larger_graphs_with_known_arcs() {
    let mut weighed = 0;
    for seed in 0..700 {
        let mut rng = Rng::with_seed(seed);
        let class = BOTH[usize::from(seed % 3 == 0)];
        let input = match class {
            MARKOV => graphs::random_chordal(seed, 30),
            _ => graphs::random_comparability(seed, 26),
        };
        let mut wanted = Wanted::class(class);
        let model = select(&input, &wanted)
            .samples(seed)
            .unwrap()
            .next()
            .unwrap();
        let digraph = input.orient(|edge| model.is_reversed(edge));
        for _ in 0..rng.usize(..5).min(input.edges.len()) {
            let edge = rng.usize(..input.edges.len());
            wanted.fixed.push((edge, model.is_reversed(edge)));
        }
        if rng.u8(..3) == 0 {
            let vertex = rng.usize(..input.vertices);
            let degree = digraph.in_degrees()[vertex];
            wanted.in_degrees.push((vertex, degree..=degree + 1));
        }
        let selected = select(&input, &wanted);
        if selected.count().unwrap() > 4000u32.into() {
            continue;
        }
        let mut members = listed(&selected);
        members.sort_unstable();
        assert!(members.is_sorted_by(|a, b| a < b));
        for bits in members.iter().step_by(7) {
            assert!(wanted.holds(&input, |edge| bits >> edge & 1 == 1));
        }
        each_method(|| check(&selected, &members, seed));
        for method in [Method::Picking, Method::Bags] {
            FORCED.set(Some(method));
            if members.len() < 400 {
                assert_uniform(selected.samples(seed).unwrap(), &members, 12, &selected);
            }
        }
        FORCED.set(None);
        weighed += 1;
    }
    assert!(weighed > 500, "{weighed}");
}

#[test]
fn known_arcs_in_a_large_clique() {
    let clique = graph(&graphs::clique(30));
    for class in [Class::MarkovEquivalent, Class::Transitive] {
        let chain = Selection::new(class).fix(0, 1).fix(1, 2);
        let selected = clique.select(&chain.fix(9, 8).fix(7, 8)).unwrap();
        let count = selected.count().unwrap();
        assert_eq!(count, factorial(30) / 18u8);
        let edge = clique.edges().position(|ends| ends == (0, 20)).unwrap();
        assert_eq!(selected.marginals().unwrap()[edge].1, count / 4u8);
        let unfixed = clique.orientations(class);
        let best = unfixed.best(|_, reversed| u8::from(reversed), 1).unwrap();
        assert_eq!(best[0].0, 0.into());
        let drawn = selected.samples(1).unwrap().next().unwrap();
        assert!(drawn.belongs_to(class) && drawn.arcs().any(|arc| arc == (9, 8)));
    }
}

fn tree(edges: usize) -> Multigraph {
    Multigraph::new((1..=edges).map(|v| (v * 2 / 3, v))).shuffled(1)
}

fn windmill(triangles: usize) -> Multigraph {
    let blade = |v: usize| [(0, 2 * v - 1), (0, 2 * v), (2 * v - 1, 2 * v)];
    Multigraph::new((1..=triangles).flat_map(blade))
}

#[test]
fn large_sparse_graphs_have_tables_for_bounds_and_costs() {
    let count = |input: &Multigraph, selection: Selection| {
        graph(input).select(&selection).unwrap().count().unwrap()
    };
    let markov = || Selection::new(Class::MarkovEquivalent);
    let doublings = |times: usize| BigUint::from(1u8) << times;
    assert_eq!(count(&tree(20_000), markov()), 20_001u32.into());
    // The hub is the root, or else one blade has it first or second.
    let mill = windmill(300);
    assert_eq!(count(&mill, markov()), doublings(300) * 601u32);
    let second = markov().in_degree(0, 1..=1);
    assert_eq!(count(&mill, second), doublings(300) * 300u32);
    let hub_first = Selection::new(Class::Transitive).in_degree(0, ..9);
    assert_eq!(count(&mill, hub_first), doublings(300));

    let rooted = Multigraph::new((1..=20_000).map(|v| (v / 3, v)));
    let selected = graph(&rooted).orientations(Class::MarkovEquivalent);
    let best = selected.best(|_, reversed| u8::from(reversed), 4).unwrap();
    let costs = best.into_iter().map(|(cost, _)| cost);
    assert!(costs.eq([0, 1, 1, 2].map(Into::into)));
}

#[test]
fn the_first_results_of_large_graphs_take_linear_time() {
    let edges = 60_000;
    let mut rng = Rng::with_seed(1);
    let mut network = Multigraph::new((1..edges / 2).map(|v| (rng.usize(..v), v)));
    for v in (10..edges / 2).step_by(3) {
        network.edges.push((rng.usize(..10), v));
    }
    let mut book = graphs::biclique(2, edges / 2);
    book.edges.push((0, 1));
    let path = graphs::grid(1, edges);
    let cases = [
        (&tree(edges), &BOTH[..]),
        (&path, &BOTH),
        (&graphs::biclique(1, edges), &BOTH),
        (&windmill(edges / 3), &BOTH),
        (&book, &BOTH),
        (&network, &[MARKOV]),
        (&graphs::grid(170, 170), &BOTH),
    ];
    for (number, (input, classes)) in cases.into_iter().enumerate() {
        for &class in classes {
            let mut wanted = Wanted::class(class);
            if number >= 4 {
                let descends = input.edges.iter().map(|(u, v)| u > v);
                wanted.directed.extend(descends.enumerate());
            }
            for _ in 0..2 {
                steps::take();
                let first: Vec<Orientation> = select(input, &wanted).iter().take(5).collect();
                let steps = steps::take();
                assert!(steps < 200 * edges, "{steps} for {class} in case {number}");
                assert_eq!(first.iter().collect::<HashSet<_>>().len(), first.len());
                let last = first.last().unwrap();
                assert!(match class {
                    MARKOV => last.is_markov_equivalent_to(wanted.directed.clone()),
                    _ => last.belongs_to(Class::Transitive),
                });
                wanted.fixed = last.bits().enumerate().step_by(9_000).collect();
            }
        }
    }
}

#[test]
fn a_long_chordless_cycle_is_named() {
    let ring = graph(&graphs::ring(50_001));
    let obstacle = ring
        .orientations(Class::MarkovEquivalent)
        .obstacle()
        .unwrap();
    assert_eq!(obstacle.cycle().unwrap().len(), 50_001);
    assert!(
        obstacle
            .to_string()
            .contains("(49961 more) - 0 is chordless")
    );
    let obstacle = ring.orientations(Class::Transitive).obstacle().unwrap();
    assert!(obstacle.to_string().ends_with("is forced both ways"));
}
