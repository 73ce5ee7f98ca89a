//! The properties of one orientation agree with their definitions.

use oracle::{Multigraph, graphs};

use super::graph;
use crate::util::steps;
use crate::{Class, Orientation};

fn check(input: &Multigraph, reversed: impl Fn(usize) -> bool) {
    let edges = 0..input.edges.len();
    let orientation = Orientation::new(&graph(input), edges.clone().map(&reversed)).unwrap();
    let digraph = input.orient(&reversed);
    for &class in Class::EACH.iter().filter(|_| input.edges.len() < 100) {
        assert_eq!(
            digraph.is_in_linear_time(&class.to_string()),
            digraph.is(&class.to_string())
        );
        assert_eq!(
            orientation.belongs_to(class),
            digraph.is(&class.to_string()),
            "{class} {digraph:?}"
        );
    }
    if digraph.is_cyclic() {
        let cycle = orientation.cycle().unwrap();
        let mut tails: Vec<usize> = cycle.iter().map(|&edge| digraph.arcs[edge].0).collect();
        tails.rotate_left(1);
        assert!(
            cycle
                .iter()
                .map(|&edge| digraph.arcs[edge].1)
                .eq(tails.iter().copied()),
            "{digraph:?}"
        );
        tails.sort_unstable();
        assert!(tails.is_sorted_by(|a, b| a < b), "{digraph:?}");
        assert_eq!(
            (
                orientation.topological_order(),
                orientation.dependent_edges()
            ),
            (None, None)
        );
    } else {
        let order = orientation.topological_order().unwrap();
        let place = |vertex| order.iter().position(|&other| other == vertex).unwrap();
        assert!(
            order.len() == input.vertices
                && digraph
                    .arcs
                    .iter()
                    .all(|&(tail, head)| place(tail) < place(head))
        );
        let dependent = edges.filter(|&turned| {
            input
                .orient(|edge| reversed(edge) != (edge == turned))
                .is_cyclic()
        });
        assert_eq!(
            (orientation.cycle(), orientation.dependent_edges()),
            (None, Some(dependent.collect()))
        );
        // With no patience for sweeps, narrow components are eliminated.
        assert_eq!(
            orientation.dependent_edges_with(0),
            orientation.dependent_edges()
        );
    }
}

#[test]
fn every_orientation_of_small_multigraphs() {
    for input in (0..400).map(|seed| graphs::random_multigraph(seed, 8)) {
        for bits in 0..1 << input.edges.len() {
            check(&input, |edge| bits >> edge & 1 == 1);
        }
    }
}

#[test]
fn dependent_edges_over_several_sweeps() {
    for input in [
        graphs::random_cubic(700, 1),
        graphs::grid(20, 20).shuffled(2),
    ] {
        check(&input, |edge| input.edges[edge].0 > input.edges[edge].1);
    }
}

/// Cliques of five, each of which shares the vertex that `at` picks among those so far.
fn cliques(count: usize, mut at: impl FnMut(usize) -> usize) -> Multigraph {
    let mut edges = Vec::new();
    for first in (0..count).map(|clique| 4 * clique + 1) {
        let shared = at(first);
        for v in first..first + 4 {
            edges.push((shared, v));
            edges.extend((first..v).map(|u| (u, v)));
        }
    }
    Multigraph::new(edges)
}

fn four_tree(vertices: usize, random: &mut fastrand::Rng) -> Multigraph {
    let mut edges = graphs::clique(4).edges;
    let mut faces = vec![[0, 1, 2, 3]];
    for v in 4..vertices {
        let face = faces[random.usize(..faces.len())];
        for (place, &u) in face.iter().enumerate() {
            edges.push((u, v));
            let mut new = face;
            new[place] = v;
            faces.push(new);
        }
    }
    Multigraph::new(edges)
}

/// The steps for each edge, in several families and three orientations of each.
fn steps_for_dependent_edges(edges: usize) -> Vec<usize> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut ring = cliques(edges / 10, |vertices| vertices - 1);
    ring.edges.push((0, ring.vertices - 1));
    let mut found = Vec::new();
    for input in [
        cliques(edges / 10, |vertices| random.usize(..vertices)),
        cliques(edges / 10, |_| 0),
        ring,
        four_tree(edges / 4, &mut random),
        graphs::grid(2, edges / 3),
        graphs::grid((edges / 2).isqrt(), (edges / 2).isqrt()),
        graphs::wheel(edges / 2),
    ] {
        let ascending: Vec<usize> = (0..input.vertices).collect();
        let descending = ascending.iter().rev().copied().collect();
        let mut names = ascending.clone();
        let mut mixed = ascending.clone();
        random.shuffle(&mut names);
        random.shuffle(&mut mixed);
        let mut ends = input.edges;
        random.shuffle(&mut ends);
        let renamed = graph(&Multigraph::new(
            ends.iter().map(|&(u, v)| (names[u], names[v])),
        ));
        for ranks in [ascending, descending, mixed] {
            let bits = ends.iter().map(|&(u, v)| ranks[u] > ranks[v]);
            let orientation = Orientation::new(&renamed, bits).unwrap();
            steps::take();
            let dependent = orientation.dependent_edges().unwrap();
            found.push(steps::take() / edges);
            if edges < 10_000 {
                assert_eq!(orientation.dependent_edges_with(0), Some(dependent));
            }
        }
    }
    found
}

#[test]
fn dependent_edges_take_linear_time_on_narrow_graphs_and_grids() {
    for edges in [5000, 200_000] {
        let found = steps_for_dependent_edges(edges);
        assert!(found.iter().all(|&steps| steps < 50), "{edges}: {found:?}");
    }
}

#[test]
fn an_orientation_needs_one_bit_for_each_edge() {
    let error = Orientation::new(&graph(&graphs::ring(3)), [true; 70]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the orientation has 70 bits, but the graph has 3 edges"
    );
}
