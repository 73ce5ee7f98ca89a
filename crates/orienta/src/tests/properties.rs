//! The properties of one orientation agree with their definitions.

use oracle::{Multigraph, graphs};

use super::graph;
use crate::{Class, Orientation};

fn check(input: &Multigraph, reversed: impl Fn(usize) -> bool) {
    let edges = 0..input.edges.len();
    let orientation = Orientation::new(&graph(input), edges.clone().map(&reversed)).unwrap();
    let digraph = input.orient(&reversed);
    for &class in Class::EACH.iter().filter(|_| input.edges.len() < 100) {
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

#[test]
fn an_orientation_needs_one_bit_for_each_edge() {
    let error = Orientation::new(&graph(&graphs::ring(3)), [true; 70]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the orientation has 70 bits, but the graph has 3 edges"
    );
}
