//! Shards partition a listing evenly, and threads change nothing.

use oracle::{Multigraph, Wanted, graphs};

use super::records::Spread;
use super::{graph, listed, selection, tuned, tunings};
use crate::output::{RecordBatches, RecordWriter};
use crate::{Class, Orientations, Selection};

/// The sizes of the shards, which are checked to partition the listing.
fn shard_sizes(selected: &Orientations, count: u32) -> Vec<usize> {
    let shards: Vec<Vec<u64>> = (0..count)
        .map(|index| listed(&selected.clone().shard(index, count).unwrap()))
        .collect();
    let mut all = shards.concat();
    all.sort_unstable();
    super::assert_lists(selected, &all);
    shards.iter().map(Vec::len).collect()
}

#[test]
fn shards_partition_random_selections() {
    for (seed, (input, wanted)) in (0..700).map(|seed| (seed, Wanted::random(seed, 17))) {
        let selection = if seed % 4 == 0 {
            selection(&wanted).up_to_isomorphism()
        } else {
            selection(&wanted)
        };
        let selected = graph(&input).select(&selection).unwrap();
        let sizes = shard_sizes(&selected, 1 + seed as u32 % 3);
        assert_eq!(
            selected
                .shard(0, sizes.len() as u32)
                .unwrap()
                .count()
                .unwrap(),
            sizes[0].into()
        );
    }
}

#[test]
fn seven_shards_are_even() {
    let torus = graphs::product(&graphs::ring(4), &graphs::ring(5));
    let inputs = [
        graphs::grid(3, 5),
        graphs::clique(7),
        graphs::clique(4).subdivided(3),
        graphs::grid(2, 4).subdivided(2),
    ];
    let mut cases: Vec<(Multigraph, Selection)> = Class::EACH
        .iter()
        .flat_map(|&class| inputs.clone().map(|input| (input, class.into())))
        .collect();
    cases.extend(
        [
            graphs::clique(4).subdivided(6),
            graphs::theta(&[14; 3]),
            graphs::theta(&[3, 9, 15]),
        ]
        .map(|input| (input, Class::Cyclic.into())),
    );
    cases.extend([
        (
            graphs::grid(5, 5),
            Selection::new(Class::Acyclic).sources([0]).sinks([24]),
        ),
        (graphs::clique(8), Class::Acyclic.into()),
        (graphs::grid(4, 4), Class::Strong.into()),
        (torus, Class::Eulerian.into()),
    ]);
    cases.push((
        graphs::biclique(4, 7),
        Selection::new(Class::All)
            .max_in_degree(6)
            .up_to_isomorphism(),
    ));
    let mut large = 0;
    for (input, selection) in cases {
        let sizes = shard_sizes(&graph(&input).select(&selection).unwrap(), 7);
        let total: usize = sizes.iter().sum();
        large += usize::from(total >= 10_000);
        assert!(
            total < 10_000 || sizes.iter().all(|size| 14 * size <= 3 * total),
            "{sizes:?} {selection:?} {input:?}"
        );
    }
    assert!(large >= 18, "{large}");
}

#[test]
fn one_shard_of_thousands_starts_at_once() {
    for input in [
        graphs::grid(8, 8),
        graphs::random_cubic(40, 1).subdivided(5),
    ] {
        crate::util::steps::take();
        let shard = graph(&input)
            .orientations(Class::Cyclic)
            .shard(4999, 5000)
            .unwrap();
        let first: Vec<_> = shard.iter().take(100).collect();
        let steps = crate::util::steps::take();
        assert!(steps < 100_000_000, "{steps}");
        assert_eq!(
            first.iter().filter(|found| found.cycle().is_some()).count(),
            100
        );
    }
    let ring = graph(&graphs::ring(3)).orientations(Class::Cyclic);
    assert!(ring.clone().shard(3, 3).is_err() && ring.shard(0, 2).unwrap().shard(0, 2).is_err());
}

#[test]
fn threads_and_batches_give_the_same_bytes() {
    let large = [
        graph(&graphs::clique(9)).orientations(Class::Acyclic),
        graph(&graphs::grid(5, 5))
            .select(&Selection::new(Class::Acyclic).sources([0]).sinks([12]))
            .unwrap(),
        graph(&graphs::grid(12, 12))
            .select(&Selection::new(Class::Acyclic).sources([0]))
            .unwrap(),
        graph(&graphs::grid(3, 6).shuffled(1)).orientations(Class::Cyclic),
        graph(&graphs::clique(4).subdivided(6)).orientations(Class::Cyclic),
        graph(&graphs::grid(4, 5))
            .orientations(Class::Strong)
            .shard(1, 3)
            .unwrap(),
        graph(&graphs::clique(8))
            .select(&Selection::new(Class::All).up_to_isomorphism())
            .unwrap(),
    ];
    let small = (0..150).map(|seed| (seed, Wanted::random(seed, 18)));
    let small = small.map(|(seed, (input, wanted))| {
        tuned(
            &graph(&input).select(&selection(&wanted)).unwrap(),
            tunings(seed).last().unwrap(),
        )
    });
    for (selected, size) in large
        .into_iter()
        .chain(small)
        .zip([5, 9, 33, 9, 6, 40, 700].into_iter().cycle())
    {
        let written = |threads: usize| {
            let mut writer = RecordWriter::new(Vec::new());
            let count = writer
                .write_listing(
                    &selected.clone().with_threads(threads),
                    &Spread(size),
                    Some(3_000_001),
                )
                .unwrap();
            (count, writer.finish().unwrap())
        };
        let alone = written(1);
        assert!(written(2) == alone && written(5) == alone, "{selected:?}");
        let mut batches = RecordBatches::new(&selected, Spread(size));
        assert!(
            alone
                .1
                .chunks(size * 1001)
                .take(50)
                .all(|chunk| batches.next_batch(1001, usize::MAX).unwrap() == chunk)
        );
    }
}

#[test]
fn flips_are_those_of_the_cursor_on_any_threads() {
    fn line(edges: &[u32], out: &mut Vec<u8>) {
        out.extend(format!("{edges:?}\n").bytes());
    }
    let large = [
        graph(&graphs::clique(8)).orientations(Class::Acyclic),
        graph(&graphs::grid(3, 4).shuffled(1)).orientations(Class::Cyclic),
        graph(&graphs::clique(4).subdivided(3)).orientations(Class::Acyclic),
        graph(&graphs::grid(4, 4))
            .orientations(Class::Strong)
            .shard(1, 3)
            .unwrap(),
    ];
    let small = (0..150).map(|seed| {
        let (input, wanted) = Wanted::random(seed, 15);
        tuned(
            &graph(&input).select(&selection(&wanted)).unwrap(),
            tunings(seed).last().unwrap(),
        )
    });
    for selected in large.into_iter().chain(small) {
        let (mut cursor, mut lines) = (selected.cursor(), Vec::new());
        lines.extend(cursor.advance().map(|first| format!("{first}\n")));
        while cursor.advance().is_some() {
            let mut edges = Vec::from_iter(cursor.flips());
            edges.sort_unstable();
            lines.push(format!("{edges:?}\n"));
        }
        for (threads, limit) in [
            (1, None),
            (2, None),
            (5, None),
            (2, Some(lines.len() * 2 / 3)),
        ] {
            let mut writer = RecordWriter::new(Vec::new());
            let count = writer.write_flips(
                &selected.clone().with_threads(threads),
                line,
                limit.map(|limit| limit as u64),
            );
            let expected = &lines[..limit.unwrap_or(lines.len())];
            assert_eq!(count.unwrap(), expected.len() as u64);
            assert!(
                writer.finish().unwrap() == expected.concat().as_bytes(),
                "{threads} threads for {selected:?}"
            );
        }
    }
}

#[test]
fn a_sink_that_panics_does_not_leave_other_threads_waiting() {
    struct Fragile(usize);
    impl std::io::Write for Fragile {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0 = self
                .0
                .checked_sub(bytes.len())
                .expect("this sink is meant to break");
            Ok(bytes.len())
        }
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    let endless = graph(&graphs::clique(12))
        .orientations(Class::Cyclic)
        .with_threads(3);
    let write = || RecordWriter::new(Fragile(200 << 20)).write_listing(&endless, &Spread(9), None);
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(write)).is_err());
}

#[test]
fn threads_give_the_same_counts() {
    let mut rng = fastrand::Rng::with_seed(1);
    let pairs = (0..14).flat_map(|v| (0..v).map(move |u| (u, v)));
    let dense = crate::Graph::from_edges(pairs.filter(|_| rng.u8(..4) > 0)).unwrap();
    let bounded = Selection::new(Class::Strong).max_in_degree(2);
    for selected in [
        graph(&graphs::grid(10, 10)).orientations(Class::Acyclic),
        graph(&graphs::random_cubic(22, 1))
            .select(&bounded)
            .unwrap(),
        graph(&graphs::grid(9, 9))
            .select(&Selection::new(Class::All).max_out_degree(3))
            .unwrap(),
        dense.orientations(Class::Acyclic),
        dense.orientations(Class::Strong),
    ] {
        assert_eq!(
            selected.clone().with_threads(3).count().unwrap(),
            selected.count().unwrap()
        );
    }
}

#[test]
fn threads_give_the_same_samples() {
    let strong = graph(&graphs::grid(9, 9)).orientations(Class::Strong);
    let draws = |threads| {
        strong
            .clone()
            .with_threads(threads)
            .samples(1)
            .unwrap()
            .take(20)
            .collect::<Vec<_>>()
    };
    let alone = draws(1);
    assert!(alone == draws(3) && alone.iter().all(|drawn| drawn.belongs_to(Class::Strong)));
}
