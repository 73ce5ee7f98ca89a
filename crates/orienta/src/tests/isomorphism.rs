//! Up to isomorphism, the results are pairwise different and cover every orbit.

use std::collections::BTreeSet;

use oracle::{Multigraph, Wanted, graphs};

use super::{graph, listed, selection, tuned, tunings};
use crate::{Class, Error, Selection};

fn check(input: &Multigraph, wanted: &Wanted, seed: u64) {
    let form = |bits: &u64| input.canonical_form(*bits, wanted);
    let all = input.brute_force_for(wanted);
    let orbits: BTreeSet<_> = all.iter().map(form).collect();
    let selected = graph(input)
        .select(&selection(wanted).up_to_isomorphism())
        .unwrap();
    let mut found = listed(&selected);
    found.sort_unstable();
    assert!(
        found.iter().all(|bits| all.binary_search(bits).is_ok()),
        "{input:?} {wanted:?}"
    );
    assert!(
        found.len() == orbits.len() && found.iter().map(form).collect::<BTreeSet<_>>() == orbits,
        "{input:?} {wanted:?}"
    );
    for tuning in tunings(seed) {
        super::assert_lists(&tuned(&selected, tuning), &found);
    }
    assert_eq!(selected.count().unwrap(), found.len().into());
}

#[test]
fn random_selections_on_small_multigraphs() {
    let cases = (0..)
        .map(|seed| (seed, Wanted::random(seed, 8)))
        .filter(|(_, (input, _))| input.vertices <= 5);
    for (seed, (input, wanted)) in cases.take(2500) {
        check(&input, &wanted, seed);
    }
}

#[test]
fn symmetric_multigraphs_with_symmetric_constraints() {
    let doubled = |graph: Multigraph| Multigraph::new(graph.edges.repeat(2));
    let with_loops = Multigraph::new([
        (0, 1),
        (1, 2),
        (2, 3),
        (3, 0),
        (0, 0),
        (2, 2),
        (2, 2),
        (1, 1),
        (3, 3),
    ]);
    let two_paths = Multigraph::new([(0, 1), (1, 2), (3, 4), (4, 5)]);
    for (seed, input) in (0..).zip([
        doubled(graphs::ring(4)),
        doubled(graphs::biclique(1, 4)),
        graphs::biclique(2, 4),
        with_loops,
        two_paths,
    ]) {
        let constraints = [
            Wanted::default(),
            Wanted {
                fixed: vec![(0, false), (2, false)],
                ..Wanted::default()
            },
            Wanted {
                fixed: vec![(1, true), (3, false)],
                ..Wanted::default()
            },
            Wanted {
                sources: Some(vec![0]),
                ..Wanted::default()
            },
        ];
        for wanted in constraints {
            for class in Class::NAMES {
                check(
                    &input,
                    &Wanted {
                        class,
                        ..wanted.clone()
                    },
                    seed,
                )
            }
        }
    }
}

#[test]
fn huge_groups() {
    let count = |input: Multigraph| {
        graph(&input.shuffled(1))
            .select(&Selection::new(Class::All).up_to_isomorphism())
            .unwrap()
            .count()
            .unwrap()
    };
    let copies = |part: Multigraph, copies: usize| {
        graphs::product(
            &Multigraph {
                vertices: copies,
                edges: Vec::new(),
            },
            &part,
        )
    };
    assert_eq!(count(graphs::biclique(1, 40)), 41u8.into());
    assert_eq!(count(graphs::theta(&[1; 3])), 2u8.into());
    assert_eq!(count(graphs::theta(&[1; 101])), 51u8.into());
    assert_eq!(count(copies(graphs::clique(2), 30)), 1u8.into());
    assert_eq!(count(copies(graphs::ring(3), 15)), 16u8.into());
    // Multisets of 12 out of the 3 paths of two edges.
    assert_eq!(count(copies(graphs::grid(1, 3), 12)), 91u8.into());
    // Multisets of 20 out of 4, up to swapping two of the 4: (1771 + 121) / 2.
    assert_eq!(count(graphs::biclique(2, 20)), 946u16.into());
}

#[test]
fn what_is_refused() {
    let selection = Selection::new(Class::All).up_to_isomorphism();
    assert_eq!(
        graph(&graphs::ring(3))
            .select(&selection)
            .unwrap()
            .samples(0)
            .unwrap_err(),
        Error::NoIsomorphicSamples
    );
    assert_eq!(
        graph(&graphs::biclique(1, 1002))
            .select(&selection)
            .unwrap_err(),
        Error::TooSymmetric
    );
}
