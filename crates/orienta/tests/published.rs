//! Sequences of the On-Line Encyclopedia of Integer Sequences, whose terms are in
//! `graphs/oeis.tsv`.

use oracle::Multigraph;
use oracle::graphs::{all_labelled, biclique, clique, grid, hypercube, product, ring, wheel};
use orienta::{Class, Graph, Orientations, Selection};

/// The terms of a sequence, each with its n.
fn terms(sequence: &str) -> impl Iterator<Item = (usize, &'static str)> {
    let row = include_str!("../../../graphs/oeis.tsv")
        .lines()
        .find(|row| row.starts_with(sequence))
        .unwrap();
    let [_, first, terms] = row.split('\t').collect::<Vec<_>>().try_into().unwrap();
    (first.parse().unwrap()..).zip(terms.split(','))
}

fn graph(input: &Multigraph) -> Graph {
    Graph::new(input.vertices, input.edges.iter().copied()).unwrap()
}

type Family = fn(usize) -> Multigraph;

/// The sequences that have one labelled graph for each n.
const FAMILIES: [(&str, Class, Family); 12] = [
    ("A080690", Class::Acyclic, |n| grid(n, n)),
    ("A334247", Class::Acyclic, hypercube),
    ("A266695", Class::Acyclic, |n| {
        biclique(n / 2, n.div_ceil(2))
    }),
    ("A048163", Class::Acyclic, |n| biclique(n - 1, n - 1)),
    ("A338153", Class::Acyclic, |n| product(&ring(n), &clique(2))),
    ("A058809", Class::Acyclic, wheel),
    ("A053870", Class::Acyclic, |n| {
        product(&clique(n), &clique(n))
    }),
    ("A054946", Class::Strong, clique),
    ("A007079", Class::Eulerian, |n| clique(2 * n + 1)),
    ("A054759", Class::Eulerian, |n| product(&ring(n), &ring(n))),
    ("A298201", Class::Eulerian, |n| product(&ring(4), &ring(n))),
    ("A358177", Class::Eulerian, |n| hypercube(2 * n)),
];

/// The selections whose sum over all labelled graphs is a sequence.
fn summed(sequence: &str, graph: &Graph) -> Vec<Orientations> {
    let with_source = |source| {
        graph
            .select(&Selection::new(Class::Acyclic).sources([source]))
            .unwrap()
    };
    match sequence {
        "A003024" => vec![graph.orientations(Class::Acyclic)],
        "A003025" => (0..graph.vertex_count()).map(with_source).collect(),
        "A350730" => vec![graph.orientations(Class::Strong)],
        _ => vec![graph.orientations(Class::Eulerian)],
    }
}

const SUMS: [&str; 4] = ["A003024", "A003025", "A350730", "A007081"];

#[test]
fn listings_of_families() {
    for (sequence, class, family) in FAMILIES {
        for (n, term) in terms(sequence).take_while(|(_, term)| term.len() <= 7) {
            assert_eq!(
                graph(&family(n))
                    .orientations(class)
                    .iter()
                    .count()
                    .to_string(),
                term,
                "{sequence} at {n}"
            );
        }
    }
}

#[test]
fn listings_of_all_labelled_graphs() {
    for sequence in SUMS {
        for (n, term) in terms(sequence).take_while(|&(n, _)| n <= 6) {
            let selections = all_labelled(n).flat_map(|input| summed(sequence, &graph(&input)));
            assert_eq!(
                selections
                    .map(|found| found.iter().count())
                    .sum::<usize>()
                    .to_string(),
                term,
                "{sequence} at {n}"
            );
        }
    }
}

#[test]
fn counts_of_families() {
    let largest = [10, 4, 24, 17, 22, 16, 4, 15, 4, 8, 12, 2];
    for ((sequence, class, family), largest) in FAMILIES.into_iter().zip(largest) {
        for (n, term) in terms(sequence).take_while(|&(n, _)| n <= largest) {
            let count = graph(&family(n).shuffled(n as u64))
                .orientations(class)
                .count()
                .unwrap();
            assert_eq!(count.to_string(), term, "{sequence} at {n}");
        }
    }
}

#[test]
fn counts_of_all_labelled_graphs() {
    for sequence in SUMS {
        for (n, term) in terms(sequence).take_while(|&(n, _)| n <= 6) {
            let selections = all_labelled(n).flat_map(|input| summed(sequence, &graph(&input)));
            let total: orienta::BigUint = selections.map(|found| found.count().unwrap()).sum();
            assert_eq!(total.to_string(), term, "{sequence} at {n}");
        }
    }
}

#[test]
fn families_up_to_isomorphism() {
    let families: [(&str, Class, Family, usize); 4] = [
        ("A000568", Class::All, clique, 15),
        ("A051337", Class::Strong, clique, 14),
        ("A096368", Class::Eulerian, |n| clique(2 * n + 1), 5),
        ("A334248", Class::Acyclic, hypercube, 4),
    ];
    for (sequence, class, family, largest) in families {
        for (n, term) in terms(sequence).take_while(|&(n, _)| n <= largest) {
            let selected = graph(&family(n).shuffled(1))
                .select(&Selection::new(class).up_to_isomorphism())
                .unwrap();
            assert_eq!(
                selected.count().unwrap().to_string(),
                term,
                "{sequence} at {n}"
            );
        }
    }
}
