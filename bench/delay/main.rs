//! `delay FAMILY EDGES ALGORITHM` measures one listing and prints a line of JSON.
//!
//! The listing is run several times. Each gap counts with its shortest time, since the work is the
//! same in every run and interruptions are not.

use std::collections::HashSet;
use std::hint::black_box;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use oracle::{Multigraph, graphs};
use orienta::{Algorithm, Class, Graph, Orientations, Skip};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

/// The results of each window: more than a block, so that a window has changes of the near links.
const WINDOW: usize = 10_000;

/// What comes before each window. The skips lead to the steps at which the far links change.
const SKIPS: [Option<Skip>; 5] = [
    None,
    Some(Skip::Pass),
    Some(Skip::Pass),
    Some(Skip::Half),
    Some(Skip::Pass),
];

/// The results over which the mean gap is taken, unless `PATIENCE` ends first.
const LONG_RUN: usize = 1 << 25;
const PATIENCE: Duration = Duration::from_millis(200);

fn family(name: &str, edges: usize) -> Multigraph {
    match name {
        "ring" => graphs::ring(edges),
        "theta" => graphs::theta(&[edges / 3; 3]),
        "necklace" => graphs::necklace(edges / 2),
        "cubic" => graphs::random_cubic(edges / 3 * 2, 1),
        "cubic-cut-50" => graphs::random_cubic((edges + 75) / 150 * 2, 1).subdivided(50),
        "grid" => graphs::grid((edges / 2).isqrt() + 1, (edges / 2).isqrt()),
        "clique" => graphs::clique((2 * edges).isqrt() + 1),
        "tree-and-edge" => graphs::tree_and_edge(edges, 1),
        _ => panic!("there is no family {name}"),
    }
}

/// The time to the first result, and then every gap in the windows.
fn gaps(listing: &Orientations, window: usize, times: &mut Vec<Duration>) {
    let mut start = Instant::now();
    let mut cursor = listing.cursor();
    for skip in SKIPS {
        if let Some(skip) = skip {
            cursor.skip(skip);
        }
        for _ in 0..window {
            if black_box(cursor.advance()).is_none() {
                return;
            }
            let now = Instant::now();
            times.push(now - start);
            start = now;
        }
    }
}

/// The mean gap of the visitor after its first result, in seconds.
fn mean_gap(listing: &Orientations, results: usize) -> f64 {
    let mut start = Instant::now();
    let mut end = Instant::now();
    let mut seen = 0usize;
    let mut timed = 0;
    let _ = listing.visit(|orientation| {
        black_box(orientation);
        if seen == 0 {
            start = Instant::now();
        } else if seen.is_power_of_two() || seen == results {
            end = Instant::now();
            timed = seen;
            if seen == results || end - start > PATIENCE {
                return ControlFlow::Break(());
            }
        }
        seen += 1;
        ControlFlow::Continue(())
    });
    (end - start).as_secs_f64() / timed as f64
}

/// Checks that the first results, and those after the skips, are distinct and have a cycle.
fn check(listing: &Orientations) {
    let mut cursor = listing.cursor();
    let mut seen = HashSet::new();
    for skip in SKIPS {
        if let Some(skip) = skip {
            cursor.skip(skip);
        }
        let Some(orientation) = cursor.advance() else {
            break;
        };
        assert!(orientation.cycle().is_some(), "a result has no cycle");
        let is_new = seen.insert(orientation.clone());
        assert!(is_new, "a result comes twice");
    }
    assert!(seen.len() >= 2, "there are too few results");
}

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [name, edges, algorithm] = &args[..] else {
        panic!("usage: delay FAMILY EDGES ALGORITHM")
    };
    let algorithm = match algorithm.as_str() {
        "auto" => Algorithm::Auto,
        "paper" => Algorithm::Paper,
        "paper-absorbed" => Algorithm::PaperAbsorbed,
        "naive" => Algorithm::Naive,
        other => panic!("there is no algorithm {other}"),
    };
    let mut times = Vec::with_capacity(SKIPS.len() * WINDOW);
    let before = HEAP.current_usage();
    let input = family(name, edges.parse().expect("EDGES is a number"));
    let graph =
        Graph::new(input.vertices, input.edges).expect("the families are within the limits");
    let edges = graph.edge_count();
    let listing = graph
        .orientations(Class::Cyclic)
        .with_algorithm(algorithm)
        .expect("all list the cyclic class");

    // Theorem 2 has no skips. Its windows go on until its set-up and its queue have had their turn.
    let (window, results) = match algorithm {
        Algorithm::PaperAbsorbed => (
            (graph.reduction().vertices().len() / 3).clamp(20, WINDOW),
            LONG_RUN,
        ),
        Algorithm::Naive => (20, 1 << 12),
        Algorithm::Paper => (100, LONG_RUN),
        _ => (WINDOW, LONG_RUN),
    };
    HEAP.reset_peak_usage();
    let started = Instant::now();
    gaps(&listing, window, &mut times);
    let memory = HEAP.peak_usage() - before;
    let runs = ((1.5 / started.elapsed().as_secs_f64()) as usize).clamp(2, 40);
    let mut again = Vec::with_capacity(times.len());
    for _ in 0..runs {
        gaps(&listing, window, &mut again);
        for (best, time) in times.iter_mut().zip(again.drain(..)) {
            *best = time.min(*best);
        }
    }
    let mean = mean_gap(&listing, results).min(mean_gap(&listing, results));
    check(&listing);
    let first = times[0].as_secs_f64();
    let largest = times[1..].iter().max().expect("two results").as_secs_f64();
    println!(
        "{{\"edges\": {edges}, \"first\": {first}, \"largest\": {largest}, \
         \"mean\": {mean}, \"memory\": {memory}}}"
    );
}
