//! The bounds on set-up and delay, in counted steps.

use oracle::{Multigraph, graphs};

use super::graph;
use crate::output::RecordWriter;
use crate::search::Skip;
use crate::util::steps;
use crate::{Algorithm, Class, Cursor};

fn families(edges: usize) -> [Multigraph; 9] {
    [
        graphs::theta(&[edges / 3; 3]),
        graphs::theta(&[edges / 2, 1, edges / 2]),
        graphs::necklace(edges / 2),
        graphs::random_cubic(edges / 3 * 2, 1),
        graphs::random_cubic(edges / 6 * 2, 2).subdivided(2),
        graphs::random_cubic(edges / 150 * 2, 3).subdivided(50),
        graphs::grid((edges / 2).isqrt(), (edges / 2).isqrt()),
        graphs::clique((2 * edges).isqrt()),
        graphs::tree_and_edge(edges, 4),
    ]
}

fn cursor(input: &Multigraph, algorithm: Algorithm) -> Cursor {
    graph(input)
        .orientations(Class::Cyclic)
        .with_algorithm(algorithm)
        .unwrap()
        .cursor()
}

/// The steps up to each of the next results.
fn gaps(cursor: &mut Cursor, results: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(|| cursor.advance().map(|_| steps::take())).take(results)
}

/// The steps up to the first result, and the most between two, with changes of the outer links
/// among them.
fn set_up_and_delay(input: &Multigraph, algorithm: Algorithm, window: usize) -> (usize, usize) {
    steps::take();
    let mut cursor = cursor(input, algorithm);
    let set_up = gaps(&mut cursor, 1).sum();
    let mut delay = gaps(&mut cursor, window).max().unwrap();
    for skip in [Skip::Pass, Skip::Pass, Skip::Pass, Skip::Half, Skip::Pass] {
        cursor.skip(skip);
        delay = gaps(&mut cursor, window).fold(delay, usize::max);
    }
    (set_up, delay)
}

#[test]
fn the_default_engine_has_linear_set_up_and_delay() {
    for edges in [3_000, 30_000, 300_000] {
        for input in families(edges).into_iter().chain([graphs::ring(edges)]) {
            let (set_up, delay) = set_up_and_delay(&input.shuffled(0), Algorithm::Auto, 20_000);
            assert!(
                set_up <= 30 * edges + 50_000 && delay <= 8 * edges,
                "{set_up} and {delay} for {edges} edges"
            );
        }
    }
}

#[test]
fn the_default_engine_has_constant_amortised_time() {
    for edges in [300, 3_000, 100_000] {
        for input in families(edges) {
            let mut cursor = cursor(&input.shuffled(0), Algorithm::Auto);
            for skip in [Skip::Pass, Skip::Half, Skip::Pass] {
                gaps(&mut cursor, 1).count();
                let total: usize = gaps(&mut cursor, 300_000).sum();
                assert!(
                    total <= 4 * 300_000 + 8 * edges,
                    "{total} steps for {edges} edges"
                );
                cursor.skip(skip);
            }
        }
    }
}

#[test]
fn writing_flips_takes_constant_amortised_time() {
    const RESULTS: usize = 300_000;
    for edges in [300, 3_000, 100_000] {
        for input in families(edges) {
            let cyclic = graph(&input.shuffled(0)).orientations(Class::Cyclic);
            let steps_for = |limit: usize| {
                let line = |edges: &[u32], out: &mut Vec<u8>| out.push(edges.len() as u8);
                let mut writer = RecordWriter::new(std::io::sink());
                steps::take();
                let written = writer
                    .write_flips(&cyclic, line, Some(limit as u64))
                    .unwrap();
                assert_eq!(written, limit as u64);
                steps::take()
            };
            let total = steps_for(RESULTS) - steps_for(1);
            assert!(
                (RESULTS / 8..=4 * RESULTS + 8 * edges).contains(&total),
                "{total} for {edges} edges"
            );
        }
    }
}

#[test]
fn whole_listings_of_large_girth_cost_what_their_results_do() {
    for input in [
        graphs::clique(4).subdivided(6),
        graphs::theta(&[18; 3]),
        graphs::theta(&[7; 4]),
    ] {
        let gaps: Vec<usize> = gaps(&mut cursor(&input, Algorithm::Auto), usize::MAX).collect();
        assert!(gaps.iter().sum::<usize>() <= 4 * gaps.len());
        assert!(gaps[1..].iter().all(|&gap| gap <= 20 * input.edges.len()));
    }
}

#[test]
fn both_theorems_have_near_linear_delay_and_the_second_near_linear_set_up() {
    for edges in [1_500, 6_000] {
        for input in families(edges) {
            let near_linear = 4 * edges * edges.ilog2() as usize;
            assert!(set_up_and_delay(&input, Algorithm::Paper, 2_000).1 <= near_linear);
            let (set_up, delay) = set_up_and_delay(&input, Algorithm::PaperAbsorbed, edges / 5);
            assert!(
                set_up <= near_linear && delay <= near_linear,
                "{set_up} and {delay} for {edges} edges"
            );
        }
    }
}

#[test]
fn the_counts_show_what_the_bounds_leave_out() {
    let cubic = graphs::random_cubic(20_000, 1);
    let set_up = |algorithm| set_up_and_delay(&cubic, algorithm, 1).0;
    assert!(set_up(Algorithm::Paper) > 4 * set_up(Algorithm::PaperAbsorbed));
    assert!(
        gaps(&mut cursor(&graphs::ring(14), Algorithm::Naive), 2)
            .last()
            .unwrap()
            > 1 << 14
    );
}
