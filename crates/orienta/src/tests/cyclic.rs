//! Every algorithm lists exactly the cyclic orientations.

use std::collections::HashSet;
use std::ops::ControlFlow;

use oracle::{Digraph, Multigraph, graphs};

use super::{assert_lists, graph, listed, tuned, tunings, vector_paths};
use crate::{Algorithm, Class};

fn check(input: &Multigraph, seed: u64) {
    let expected = input.brute_force(Digraph::is_cyclic);
    let cyclic = graph(input).orientations(Class::Cyclic);
    for tuning in tunings(seed) {
        assert_lists(&tuned(&cyclic, tuning), &expected);
    }
    for algorithm in [Algorithm::Paper, Algorithm::PaperAbsorbed, Algorithm::Naive] {
        assert_lists(
            &cyclic.clone().with_algorithm(algorithm).unwrap(),
            &expected,
        );
    }
}

#[test]
fn every_graph_of_up_to_six_vertices() {
    for (seed, input) in (0..=6).flat_map(graphs::all_labelled).enumerate() {
        check(&input, seed as u64);
    }
}

#[test]
fn random_multigraphs() {
    for seed in 0..3000 {
        check(&graphs::random_multigraph(seed, 12), seed);
    }
    for seed in 0..250 {
        check(&graphs::random_multigraph(seed, 17), seed);
    }
}

#[test]
fn chains_that_are_longer_than_a_block() {
    let mut two_rings = graphs::ring(3);
    two_rings.add_leaf(0);
    two_rings.add_path(3, 3, 14);
    let inputs = [
        graphs::theta(&[14, 1, 2]),
        graphs::theta(&[6, 6, 6]),
        graphs::clique(4).subdivided(3),
        two_rings,
    ];
    for (seed, input) in (0..).zip(inputs) {
        check(&input.shuffled(seed), seed);
    }
}

#[test]
fn many_components_and_many_dead_ends() {
    let triangles = Multigraph::new((0..18).map(|v| (v, v / 3 * 3 + (v + 1) % 3)));
    let loops = Multigraph::new((0..18).map(|v| (v, v)));
    for (seed, input) in (0..).zip([
        triangles,
        loops,
        graphs::tree_and_edge(18, 1),
        graphs::necklace(9),
    ]) {
        check(&input, seed);
    }
}

#[test]
fn large_graphs_give_distinct_cyclic_orientations_and_their_flips() {
    let cubic = graphs::random_cubic(60, 1);
    let inputs = [
        graphs::grid(9, 11),
        graphs::clique(20),
        graphs::theta(&[40, 50, 60]),
        cubic.subdivided(2),
        cubic,
    ];
    for input in inputs.map(|input| input.shuffled(7)) {
        let mut cursor = graph(&input).orientations(Class::Cyclic).cursor();
        let mut bits = vec![false; input.edges.len()];
        let mut seen = HashSet::new();
        for _ in 0..20_000 {
            let orientation = cursor.advance().unwrap().clone();
            for edge in cursor.flips() {
                bits[edge] ^= true;
            }
            assert!(orientation.bits().eq(bits.iter().copied()));
            assert!(input.orient(|edge| bits[edge]).is_cyclic());
            assert!(seen.insert(orientation));
        }
    }
}

#[test]
fn flips_name_each_changed_edge_once() {
    for seed in 0..400 {
        let cyclic = graph(&graphs::random_multigraph(seed, 15)).orientations(Class::Cyclic);
        let mut cursor = tuned(&cyclic, tunings(seed).last().unwrap()).cursor();
        let mut last = 0;
        while let Some(bits) = cursor.advance().map(|orientation| orientation.words()[0]) {
            assert_eq!(
                cursor.flips().map(|edge| 1 << edge).sum::<u64>(),
                bits ^ last,
                "seed {seed}"
            );
            last = bits;
        }
        assert!(cursor.advance().is_none() && cursor.flips().next().is_none());
    }
}

#[test]
fn the_order_is_the_same_on_every_vector_path_and_through_the_iterator() {
    let cyclic = graph(&graphs::random_cubic(12, 3)).orientations(Class::Cyclic);
    let order: Vec<u64> = cyclic
        .iter()
        .map(|orientation| orientation.words()[0])
        .collect();
    for tuning in vector_paths() {
        assert!(listed(&tuned(&cyclic, tuning)) == order);
    }
    assert_eq!(cyclic.iter().count(), order.len());
    assert_eq!(cyclic.iter().nth(5000).unwrap().words(), [order[5000]]);
}

#[test]
fn a_visitor_can_stop() {
    let mut visited = 0;
    let stopped = graph(&graphs::clique(30))
        .orientations(Class::Cyclic)
        .visit(|_| {
            visited += 1;
            if visited == 10 {
                ControlFlow::Break("enough")
            } else {
                ControlFlow::Continue(())
            }
        });
    assert_eq!((stopped, visited), (ControlFlow::Break("enough"), 10));
}
