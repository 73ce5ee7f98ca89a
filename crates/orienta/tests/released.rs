//! What a program written against release 0.1.0 may rely on. This file stays as it is: if it fails
//! or does not compile, mend the library. A later release pins its additions in a file of its own.
//!
//! The order of a listing, the draws of a seed and the wording of messages are not pinned.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::{ControlFlow, RangeInclusive};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use orienta::{
    Algorithm, BigUint, Class, Cursor, Error, Estimate, Graph, Iter, Obstacle, Orientation,
    Orientations, Progress, Reduction, Samples, Selection, UnknownKeyword,
};

/// Compiles only if each of the types has all the traits.
macro_rules! implement {
    ($($name:ty),+: $($traits:tt)+) => {{
        fn check<T: $($traits)+>() {}
        $(check::<$name>();)+
    }};
}

const _: fn() = || {
    implement!(Cursor, Iter, Samples: Debug + Send + Unpin + 'static);
    implement!(Orientations, Progress: Clone + Debug + Send + Sync + Unpin + 'static);
    implement!(Algorithm, Class, Error, Estimate, Graph, Obstacle, Orientation, Reduction,
        Selection, UnknownKeyword:
        Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static);
    implement!(Error, Graph, Obstacle, Orientation, Selection, UnknownKeyword: Clone + Eq);
    implement!(Algorithm, Class: Copy + Eq + Hash + FromStr<Err = UnknownKeyword>);
    implement!(Algorithm, Class, Graph, Progress, Selection: Default);
    implement!(Algorithm, Class, Estimate, Obstacle, Orientation: Display);
    implement!(Error, UnknownKeyword: std::error::Error);
    implement!(Estimate: Copy + PartialEq);
    implement!(Orientation: Hash);
    implement!(Selection: From<Class>);
    implement!(Iter: FusedIterator<Item = Orientation>);
    implement!(Samples: Iterator<Item = Orientation>);
    implement!(Orientations, &Orientations: IntoIterator<Item = Orientation, IntoIter = Iter>);

    let _: fn(BigUint) -> num_bigint::BigUint = |number| number;
    let _: usize = Graph::MAX_SIZE;
    let _: fn(usize, Vec<Ends>) -> Result<Graph, Error> = Graph::new;
    let _: fn(Vec<Ends>) -> Result<Graph, Error> = Graph::from_edges;
    let _: fn(&Graph) -> usize = Graph::vertex_count;
    let _: fn(&Graph) -> usize = Graph::edge_count;
    let _: fn(&Graph) -> usize = Graph::component_count;
    let _: fn(&Graph, usize) -> Ends = Graph::edge;
    let _: fn(&Graph) -> Reduction = Graph::reduction;
    let _: fn(&Graph, Class) -> Orientations = Graph::orientations;
    let _: fn(&Graph, &Selection) -> Result<Orientations, Error> = Graph::select;

    let _: fn(Class) -> Selection = Selection::new;
    let _: fn(Selection, usize, usize) -> Selection = Selection::fix;
    let _: fn(Selection, usize, bool) -> Selection = Selection::fix_edge;
    let _: fn(Selection, Vec<usize>) -> Selection = Selection::sources;
    let _: fn(Selection, Vec<usize>) -> Selection = Selection::sinks;
    let _: fn(Selection, usize) -> Selection = Selection::max_in_degree;
    let _: fn(Selection, usize) -> Selection = Selection::max_out_degree;
    let _: fn(Selection) -> Selection = Selection::up_to_isomorphism;

    let _: fn(&Orientations) -> Option<Obstacle> = Orientations::obstacle;
    let _: fn(&Orientations) -> &Graph = Orientations::graph;
    let _: fn(Orientations, Algorithm) -> Result<Orientations, Error> =
        Orientations::with_algorithm;
    let _: fn(Orientations, &Progress) -> Orientations = Orientations::with_progress;
    let _: fn(Orientations, u64) -> Orientations = Orientations::with_max_memory;
    let _: fn(Orientations, usize) -> Orientations = Orientations::with_threads;
    let _: fn(Orientations, u32, u32) -> Result<Orientations, Error> = Orientations::shard;
    let _: fn(&Orientations) -> Result<BigUint, Error> = Orientations::count;
    let _: fn(&Orientations, u64) -> Result<Estimate, Error> = Orientations::estimate;
    let _: fn(&Orientations, u64) -> Result<Samples, Error> = Orientations::samples;
    let _: fn(&Orientations) -> Iter = Orientations::iter;
    let _: fn(&Orientations) -> Cursor = Orientations::cursor;

    let _: fn(&Graph, Vec<bool>) -> Result<Orientation, Error> = Orientation::new;
    let _: fn(&Orientation) -> &Graph = Orientation::graph;
    let _: fn(&Orientation, usize) -> bool = Orientation::is_reversed;
    let _: fn(&Orientation, usize) -> Ends = Orientation::arc;
    let _: fn(&Orientation) -> &[u64] = Orientation::words;
    let _: fn(&Orientation) -> Option<Vec<usize>> = Orientation::cycle;
    let _: fn(&Orientation) -> Option<Vec<usize>> = Orientation::topological_order;
    let _: fn(&Orientation) -> Option<Vec<usize>> = Orientation::dependent_edges;
    let _: fn(&Orientation, Class) -> bool = Orientation::belongs_to;

    let _: fn(&mut Cursor) -> Option<&Orientation> = Cursor::advance;
    let _: fn(&Cursor) -> &Orientation = Cursor::current;
    let _: fn(&Estimate) -> BigUint = Estimate::value;
    let _: fn(&Estimate) -> RangeInclusive<BigUint> = Estimate::interval;
    let _: fn() -> Progress = Progress::new;
    let _: fn(&Progress) -> u64 = Progress::listed;
    let _: fn(&Progress) = Progress::cancel;
    let _: fn(&Progress) -> bool = Progress::is_cancelled;
};

type Ends = (usize, usize);

fn triangle() -> Graph {
    Graph::from_edges([(0, 1), (1, 2), (2, 0)]).unwrap()
}

/// The lines of bits, ascending, with a space between them.
fn sorted(orientations: impl IntoIterator<Item = Orientation>) -> String {
    let mut lines: Vec<_> = orientations
        .into_iter()
        .map(|one| one.to_string())
        .collect();
    lines.sort();
    lines.join(" ")
}

fn items<T>(iterator: impl ExactSizeIterator<Item = T> + Clone + Send + Sync) -> Vec<T> {
    iterator.collect()
}

#[test]
fn a_graph_and_its_reduction() {
    let edges = [(0, 1), (1, 2), (2, 0), (2, 3)];
    let graph = Graph::new(5, edges).unwrap();
    assert_eq!(
        [
            graph.vertex_count(),
            graph.edge_count(),
            graph.component_count()
        ],
        [5, 4, 2]
    );
    assert_eq!(items(graph.edges()), edges);
    assert_eq!(graph.edge(2), (2, 0));
    assert_eq!(Graph::default().vertex_count(), 0);
    const { assert!(Graph::MAX_SIZE >= 100_000_000) };

    let reduction = graph.reduction();
    assert_eq!(reduction.dead_ends().len(), 1);
    assert!(reduction.dead_ends().eq([3usize]));
    assert_eq!(
        [reduction.vertices().len(), reduction.links().len()],
        [1, 1]
    );
    let link = reduction.links().next().unwrap();
    assert_eq!(link.len(), 3);
    assert_eq!(link.max(), Some(2usize));
    let hole: Vec<usize> = reduction.hole_vertices().collect();
    assert!(reduction.vertices().eq(hole));
    assert_eq!(reduction.hole_edges().max(), Some(2usize));
}

#[test]
fn an_orientation_and_its_witnesses() {
    let acyclic = Orientation::new(&triangle(), [false, false, true]).unwrap();
    assert_eq!(acyclic.graph(), &triangle());
    assert_eq!(acyclic.to_string(), "001");
    assert_eq!(acyclic.words(), [4]);
    assert_eq!(items(acyclic.bits()), [false, false, true]);
    assert_eq!(items(acyclic.arcs()), [(0, 1), (1, 2), (0, 2)]);
    assert!(acyclic.is_reversed(2) && acyclic.arc(2) == (0, 2));
    assert!(acyclic.belongs_to(Class::Acyclic) && acyclic.cycle().is_none());
    assert_eq!(acyclic.topological_order(), Some(vec![0, 1, 2]));
    assert_eq!(acyclic.dependent_edges(), Some(vec![2]));
    let cyclic = Orientation::new(&triangle(), [false; 3]).unwrap();
    assert_eq!(cyclic.cycle().map(|edges| edges.len()), Some(3));
}

#[test]
fn the_classes() {
    let classes = [
        (Class::Cyclic, "cyclic", "000 111"),
        (Class::Acyclic, "acyclic", "001 010 011 100 101 110"),
        (Class::TotallyCyclic, "totally-cyclic", "000 111"),
        (Class::Strong, "strong", "000 111"),
        (Class::Eulerian, "eulerian", "000 111"),
        (Class::All, "all", "000 001 010 011 100 101 110 111"),
    ];
    for (class, word, expected) in classes {
        assert!(Class::EACH.contains(&class) && Class::NAMES.contains(&word));
        assert_eq!(word.parse(), Ok(class));
        assert_eq!(class.to_string(), word);
        let selected = triangle().orientations(class);
        assert_eq!(sorted(&selected), expected);
        assert_eq!(selected.count(), Ok(expected.split(' ').count().into()));
    }
    assert_eq!(Class::default(), Class::Cyclic);
    assert_eq!(Selection::default(), Class::Cyclic.into());
    assert!("no such class".parse::<Class>().is_err());
}

#[test]
fn the_algorithms() {
    let algorithms = [
        (Algorithm::Auto, "auto"),
        (Algorithm::Paper, "paper"),
        (Algorithm::PaperAbsorbed, "paper-absorbed"),
        (Algorithm::Naive, "naive"),
    ];
    for (algorithm, word) in algorithms {
        assert!(Algorithm::EACH.contains(&algorithm) && Algorithm::NAMES.contains(&word));
        assert_eq!(word.parse(), Ok(algorithm));
        assert_eq!(algorithm.to_string(), word);
        let selected = triangle()
            .orientations(Class::Cyclic)
            .with_algorithm(algorithm);
        assert_eq!(sorted(selected.unwrap()), "000 111");
    }
    assert_eq!(Algorithm::default(), Algorithm::Auto);
}

#[test]
fn the_constraints() {
    let all = || Selection::new(Class::All);
    for (selection, expected) in [
        (all().fix(1, 0), "100 101 110 111"),
        (all().fix_edge(2, true), "001 011 101 111"),
        (all().sources([0]), "001 011"),
        (all().sinks([0]), "100 110"),
        (all().sinks([]), "000 111"),
        (all().max_in_degree(1), "000 111"),
        (all().max_out_degree(1).fix(0, 1), "000"),
    ] {
        assert_eq!(
            sorted(triangle().select(&selection).unwrap()),
            expected,
            "{selection:?}"
        );
    }
    let shapes = triangle().select(&all().up_to_isomorphism()).unwrap();
    let mut is_cyclic: Vec<_> = shapes.iter().map(|shape| shape.cycle().is_some()).collect();
    is_cyclic.sort();
    assert_eq!(is_cyclic, [false, true]);
}

#[test]
fn the_ways_through_a_listing() {
    let selected = triangle()
        .orientations(Class::Cyclic)
        .with_threads(2)
        .with_max_memory(1 << 20);
    assert_eq!(selected.graph(), &triangle());

    let mut cursor = selected.cursor();
    let first = cursor.advance().unwrap().clone();
    assert_eq!(cursor.current(), &first);
    let second = cursor.advance().unwrap().clone();
    let mut flips: Vec<usize> = cursor.flips().collect();
    flips.sort();
    assert_eq!(flips, [0, 1, 2]);
    assert!(cursor.advance().is_none());
    assert_eq!(sorted([first, second]), "000 111");

    let mut visits = 0;
    let stopped = selected.visit(|orientation: &Orientation| {
        visits += 1;
        ControlFlow::Break(orientation.belongs_to(Class::Cyclic))
    });
    assert_eq!((visits, stopped), (1, ControlFlow::Break(true)));

    let shards = (0..3).flat_map(|index| selected.clone().shard(index, 3).unwrap());
    assert_eq!(sorted(shards), "000 111");
}

#[test]
fn samples_and_estimates() {
    let selected = triangle().orientations(Class::Cyclic);
    let draws = || selected.samples(7).unwrap().take(64).collect::<Vec<_>>();
    assert_eq!(draws(), draws());
    let distinct: std::collections::HashSet<_> = draws().iter().map(ToString::to_string).collect();
    assert_eq!(distinct, ["000".to_owned(), "111".to_owned()].into());
    let estimate = selected.estimate(0).unwrap();
    assert!(estimate.interval().contains(&estimate.value()));
}

#[test]
fn progress_counts_and_cancels() {
    let progress = Progress::new();
    let watched = triangle()
        .orientations(Class::Cyclic)
        .with_progress(&progress);
    assert_eq!(sorted(&watched), "000 111");
    assert_eq!(progress.listed(), 2);
    assert!(!progress.is_cancelled());
    progress.clone().cancel();
    assert!(progress.is_cancelled());
}

#[test]
fn obstacles_and_errors() {
    let edge = Graph::new(3, [(0, 1)]).unwrap();
    let name = |vertex: usize| ["Ann", "Bob", "Cy"][vertex];
    let empty = edge.orientations(Class::TotallyCyclic);
    let reason: String = empty.obstacle().unwrap().describe(name);
    assert!(!reason.is_empty());
    assert_eq!(empty.samples(0).unwrap_err(), Error::Empty);

    let refusal = |selection| edge.select(&selection).unwrap_err();
    let no_edge = refusal(Selection::new(Class::All).fix(0, 2));
    assert!(matches!(
        no_edge,
        Error::NoFreeEdge {
            tail: 0,
            head: 2,
            all_fixed: false,
            ..
        }
    ));
    assert!(no_edge.describe(name).contains("Cy"));
    assert!(matches!(
        refusal(Selection::new(Class::All).fix_edge(4, true)),
        Error::NoSuchEdge {
            edge: 4,
            edges: 1,
            ..
        }
    ));
    assert!(matches!(
        Graph::new(2, [(0, 5)]),
        Err(Error::NoSuchVertex {
            vertex: 5,
            vertices: 2,
            ..
        })
    ));
    assert!(matches!(
        Graph::new(usize::MAX, []),
        Err(Error::TooManyVertices { .. })
    ));
    assert!(matches!(
        Orientation::new(&edge, []),
        Err(Error::WrongLength {
            bits: 0,
            edges: 1,
            ..
        })
    ));
    assert!(matches!(empty.shard(2, 2), Err(Error::NoSuchShard { .. })));
}

/// Every variant and the types of its fields. A later release may do what some of them refuse.
const _: fn(Error) = |error| match error {
    Error::NoSuchVertex {
        vertex, vertices, ..
    } => drop::<Vec<usize>>(vec![vertex, vertices]),
    Error::NoSuchEdge { edge, edges, .. } => drop::<Vec<usize>>(vec![edge, edges]),
    Error::WrongLength { bits, edges, .. } => drop::<Vec<usize>>(vec![bits, edges]),
    Error::NoFreeEdge {
        tail,
        head,
        all_fixed,
        ..
    } => {
        let _: (usize, usize, bool) = (tail, head, all_fixed);
    }
    Error::OutOfMemory {
        max_memory,
        vertices,
        edges,
        width,
        ..
    } => {
        let _: (u64, [usize; 3]) = (max_memory, [vertices, edges, width]);
    }
    Error::TooManyVertices { .. }
    | Error::TooManyEdges { .. }
    | Error::UnsupportedAlgorithm { .. }
    | Error::OutOfReach { .. }
    | Error::NoEstimate { .. }
    | Error::NoIsomorphicSamples { .. }
    | Error::NoSuchShard { .. }
    | Error::TooSymmetric { .. } => {}
    other => _ = [other, Error::Empty, Error::Cancelled],
};

#[test]
#[cfg(feature = "petgraph")]
fn from_and_to_petgraph() {
    use petgraph::graph::{DiGraph, UnGraph};

    let roads = UnGraph::<(), char, u16>::from_edges([(0, 1, 'a'), (1, 2, 'b'), (2, 0, 'c')]);
    let graph: Result<Graph, Error> = Graph::try_from(&roads);
    assert_eq!(graph, Ok(triangle()));
    let orientation = Orientation::new(&triangle(), [true, false, false]).unwrap();
    let one_way: DiGraph<(), char, u16> = orientation.to_petgraph(&roads);
    assert!(one_way.edge_weights().eq(roads.edge_weights()));
    assert_eq!(
        Graph::try_from(&one_way),
        Graph::from_edges([(1, 0), (1, 2), (2, 0)])
    );
}
