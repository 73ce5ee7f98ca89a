//! Marginals and the best orientations equal brute force by every method, and the table of
//! directions holds on graphs that only its reductions can take.

use std::collections::BTreeSet;

use fastrand::Rng;
use oracle::{Multigraph, Wanted, graphs};

use super::{assert_uniform, each_method, graph, listed, selection};
use crate::count::{FORCED, Method};
use crate::{BigInt, BigUint, Class, Error, Orientations, Samples, Selection};

/// Checks every evaluation against the `members`, which are ascending.
pub(super) fn check(selected: &Orientations, members: &[u64], seed: u64) {
    let edges = selected.graph().edge_count();
    assert_eq!(
        selected.count().unwrap(),
        members.len().into(),
        "{selected:?}"
    );

    let mut marginals = Vec::new();
    for edge in 0..edges {
        let reversals = members
            .iter()
            .filter(|&&bits| bits >> edge & 1 == 1)
            .count();
        marginals.push(((members.len() - reversals).into(), reversals.into()));
    }
    assert_eq!(selected.marginals().unwrap(), marginals, "{selected:?}");

    // Few values make ties, and a large unit leaves the machine's words.
    let mut rng = Rng::with_seed(seed);
    let spread = [1, 3, 1000][rng.usize(..3)];
    let unit = BigInt::from(1) << [0, 0, 0, 120, 200][rng.usize(..5)];
    let prices: Vec<[i64; 2]> = (0..edges)
        .map(|_| [(); 2].map(|()| rng.i64(-spread..=spread)))
        .collect();
    let cost = |bits: u64| {
        (0..edges)
            .map(|edge| prices[edge][(bits >> edge & 1) as usize])
            .sum::<i64>()
    };
    let mut costs: Vec<i64> = members.iter().map(|&bits| cost(bits)).collect();
    costs.sort_unstable();
    let n = [1, 2, 7, 60, 700][rng.usize(..5)];
    let price = |edge: usize, reversed| prices[edge][usize::from(reversed)] * &unit;
    let best = selected.best(price, n).unwrap();
    assert_eq!(best.len(), n.min(members.len()), "{selected:?}");
    let mut distinct = BTreeSet::new();
    for ((said, orientation), least) in best.iter().zip(costs) {
        let bits = orientation.words().first().copied().unwrap_or(0);
        assert!(
            members.binary_search(&bits).is_ok() && distinct.insert(bits),
            "{selected:?}"
        );
        assert_eq!(
            (said, cost(bits)),
            (&(least * &unit), least),
            "{selected:?}"
        );
    }
}

#[test]
fn random_selections_by_every_method() {
    for seed in 0..2500 {
        let (input, wanted) = Wanted::random(seed, 10);
        let selected = graph(&input).select(&selection(&wanted)).unwrap();
        let members = input.brute_force_for(&wanted);
        each_method(|| check(&selected, &members, seed));
    }
}

/// Dense clumps that share vertices or are joined by edges, so that the reductions leave blocks.
fn clumps(rng: &mut Rng) -> Multigraph {
    let shapes = [
        graphs::clique(4),
        graphs::clique(4),
        graphs::wheel(4),
        graphs::biclique(3, 3),
        graphs::clique(5),
    ];
    let mut input = shapes[rng.usize(..shapes.len())].clone();
    while input.edges.len() < 14 {
        let [u, v] = [(); 2].map(|()| rng.usize(..input.vertices));
        if rng.bool() {
            input.add_path(u, v, rng.usize(1..4));
            continue;
        }
        let first = input.vertices;
        input.vertices += 3;
        let name = |vertex: usize| if vertex == 3 { u } else { first + vertex };
        input
            .edges
            .extend(shapes[0].edges.iter().map(|&(a, b)| (name(a), name(b))));
        if rng.u8(..4) == 0 {
            input.edges.push((v, first));
        }
    }
    input.shuffled(rng.u64(..))
}

#[test]
fn selections_on_graphs_that_the_reductions_leave() {
    for seed in 0..420 {
        let mut rng = Rng::with_seed(seed);
        let input = clumps(&mut rng);
        let class = Class::NAMES[rng.usize(..Class::NAMES.len())];
        let wanted = Wanted::random_for(&input, class, &mut rng);
        let selected = graph(&input).select(&selection(&wanted)).unwrap();
        // Other tests hold listings against the oracle.
        let mut members = listed(&selected);
        members.sort_unstable();
        if members.len() > 50_000 {
            continue;
        }
        each_method(|| check(&selected, &members, seed));
        if (1..300).contains(&members.len()) {
            each_method(|| {
                let draws = Samples::counted(&selected.selected, &selected.settings, seed);
                assert_uniform(draws, &members, 8, &selected);
            });
        }
    }
}

#[test]
fn a_shard_is_weighed_by_its_listing() {
    let whole = graph(&graphs::grid(3, 4)).orientations(Class::Cyclic);
    for index in 0..3 {
        let shard = whole.clone().shard(index, 3).unwrap();
        let mut members = listed(&shard);
        members.sort_unstable();
        check(&shard, &members, index.into());
    }
}

#[test]
fn threads_change_no_draw_and_no_tie() {
    let grid = graph(&graphs::grid(6, 6).shuffled(1));
    let selection = Selection::new(Class::Acyclic)
        .fix_edge(0, true)
        .fix_edge(9, false)
        .max_in_degree(3);
    let answers = [1, 3].map(|threads| {
        let selected = grid.select(&selection).unwrap().with_threads(threads);
        let draws: Vec<_> = selected.samples(1).unwrap().take(5).collect();
        (
            draws,
            selected.best(|_, reversed| u8::from(reversed), 20).unwrap(),
        )
    });
    assert_eq!(answers[0], answers[1]);
}

fn tree_of_cliques(cliques: usize) -> Multigraph {
    let mut edges = Vec::new();
    for clique in 0..cliques {
        let name = |vertex: usize| {
            if vertex == 0 {
                3 * clique / 2
            } else {
                4 * clique + vertex
            }
        };
        edges.extend(
            graphs::clique(5)
                .edges
                .iter()
                .map(|&(u, v)| (name(u), name(v))),
        );
    }
    Multigraph::new(edges)
}

#[test]
fn the_reductions_take_large_graphs_in_little_memory() {
    let count = |input: &Multigraph, selection: Selection| {
        graph(input)
            .select(&selection)
            .unwrap()
            .with_max_memory(1 << 20)
            .count()
            .unwrap()
    };
    let power = |base: u32, exponent: u32| BigUint::from(base).pow(exponent);
    assert_eq!(
        count(&tree_of_cliques(1000).shuffled(1), Class::Eulerian.into()),
        power(24, 1000)
    );
    // A tree with no two arcs into a vertex has one root.
    let tree = Multigraph::new((1..20_000).map(|v| (v * 2 / 3, v))).shuffled(1);
    assert_eq!(
        count(&tree, Selection::new(Class::All).max_in_degree(1)),
        20_000u32.into()
    );
    let two_arcs = |class| Selection::new(class).fix(0, 1).fix(700, 701);
    assert_eq!(
        count(&graphs::ring(20_000), two_arcs(Class::Acyclic)),
        power(2, 19_998) - 1u8
    );
    assert_eq!(
        count(&graphs::ring(20_000), two_arcs(Class::Strong)),
        1u8.into()
    );
    // Half of the paths lead each way.
    let halves = (1..=100u32).fold(BigUint::from(1u8), |ways, k| ways * (100 + k) / k);
    assert_eq!(
        count(&graphs::theta(&[30; 200]), Class::Eulerian.into()),
        halves
    );
}

#[test]
fn square_ice_with_domain_walls_counts_alternating_sign_matrices() {
    for (size, matrices) in (1..).zip([1u32, 2, 7, 42, 429, 7436, 218_348]) {
        let mut selection = Selection::new(Class::All);
        for vertex in 0..size * size {
            // Two arcs lead in, and those at the ends of a row are among them.
            let column = vertex % size;
            let inner = 2 - usize::from(column == 0) - usize::from(column == size - 1);
            selection = selection.in_degree(vertex, inner..=inner);
        }
        let lattice = graphs::grid(size, size);
        assert_eq!(
            graph(&lattice).select(&selection).unwrap().count().unwrap(),
            matrices.into()
        );
    }
}

#[test]
fn the_methods_agree_on_larger_graphs() {
    let three_arcs = |class| {
        Selection::new(class)
            .fix_edge(0, true)
            .fix_edge(5, false)
            .fix_edge(11, true)
    };
    let cases = [
        (
            graphs::biclique(5, 6),
            three_arcs(Class::Acyclic),
            &[Method::Directed, Method::Sieve, Method::Topological][..],
        ),
        (
            graphs::wheel(10),
            three_arcs(Class::Strong),
            &[Method::Directed, Method::Sieve, Method::Listing],
        ),
        (
            graphs::clique(13),
            three_arcs(Class::Cyclic),
            &[Method::Sieve, Method::Topological],
        ),
        (
            graphs::hypercube(4),
            three_arcs(Class::Acyclic)
                .out_degree(2, 1..3)
                .in_degree(7, ..2),
            &[Method::Directed, Method::Topological],
        ),
    ];
    for (input, selection, methods) in cases {
        let selected = graph(&input.shuffled(1)).select(&selection).unwrap();
        let expected = selected.marginals().unwrap();
        assert!(selected.iter().next().is_some(), "{selected:?}");
        for &method in methods {
            FORCED.set(Some(method));
            assert_eq!(selected.marginals().unwrap(), expected, "{method:?}");
        }
        FORCED.set(None);
    }
}

#[test]
fn a_wide_graph_with_few_results_is_listed_and_one_with_many_is_refused() {
    let input = graphs::random_cubic(300, 1);
    let mut selection = Selection::new(Class::Strong);
    let model = graph(&input)
        .orientations(Class::Strong)
        .iter()
        .next()
        .unwrap();
    let with_little_memory = |selection: &Selection| {
        graph(&input)
            .select(selection)
            .unwrap()
            .with_max_memory(1 << 20)
    };
    for edge in 0..input.edges.len() - 18 {
        selection = selection.fix_edge(edge, model.is_reversed(edge));
        if edge == 3 {
            assert!(matches!(
                with_little_memory(&selection).count(),
                Err(Error::OutOfMemory { .. })
            ));
        }
    }
    let few = with_little_memory(&selection);
    assert_eq!(few.count().unwrap(), few.iter().count().into());
}

#[test]
fn what_is_refused() {
    let path = graph(&graphs::grid(1, 5000));
    let small = path.orientations(Class::All).with_max_memory(1 << 20);
    let too_large = Error::AnswerTooLarge {
        max_memory: 1 << 20,
    };
    assert_eq!(small.marginals().unwrap_err(), too_large);
    assert_eq!(small.best(|_, _| 0, usize::MAX).unwrap_err(), too_large);
    assert_eq!(small.best(|_, _| 0, 0).unwrap(), []);
    let classes = Selection::new(Class::All).up_to_isomorphism();
    let classes = graph(&graphs::ring(4)).select(&classes).unwrap();
    assert_eq!(
        classes.marginals().unwrap_err(),
        Error::NoEdgesUpToIsomorphism
    );
    assert_eq!(
        classes.best(|_, _| 0, 1).unwrap_err(),
        Error::NoEdgesUpToIsomorphism
    );
}
