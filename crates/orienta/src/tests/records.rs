//! Records are the orientations of the cursor, whatever their size and the vector path.

use std::io::{self, Write};

use oracle::graphs;

use super::{graph, tuned, tunings};
use crate::output::{RecordFormat, RecordWriter};
use crate::{Class, Orientation, Orientations, Progress};

/// Spreads the edges' bits over a record of any size that has room for them.
pub(super) struct Spread(pub(super) usize);

impl RecordFormat for Spread {
    fn blank(&self) -> Vec<u8> {
        (0..self.0).map(|byte| (37 * byte) as u8).collect()
    }

    fn set(&self, record: &mut [u8], edge: usize, reversed: bool) {
        let (byte, bit) = (self.0 - 1 - edge % self.0, 1 << (edge / self.0));
        let blank = (37 * byte) as u8;
        record[byte] = record[byte] & !bit | (if reversed { !blank } else { blank }) & bit;
    }
}

/// Keeps what it is given, and insists on whole records.
struct Whole(usize, Vec<u8>);

impl Write for Whole {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        assert_eq!(bytes.len() % self.0, 0);
        self.1.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn check(orientations: &Orientations, size: usize, limit: usize) {
    let format = Spread(size);
    let (blank, mut expected) = (format.blank(), Vec::new());
    for orientation in orientations.iter().take(limit) {
        let mut record = blank.clone();
        for (edge, reversed) in orientation.bits().enumerate() {
            format.set(&mut record, edge, reversed);
        }
        expected.extend(record);
    }
    let mut writer = RecordWriter::new(Whole(size, Vec::new()));
    let written = writer
        .write_listing(orientations, &format, Some(limit as u64))
        .unwrap();
    assert_eq!(written as usize, expected.len() / size);
    assert!(
        writer.finish().unwrap().1 == expected,
        "records of {size} bytes for {orientations:?}"
    );
}

#[test]
fn records_of_every_size() {
    for size in (1..=70).chain([95, 96, 97, 128, 129, 300, 1023, 1024, 1025, 2000]) {
        for seed in 0..4 {
            let seed = 4 * size as u64 + seed;
            let cyclic = graph(&graphs::random_multigraph(seed, 24.min(8 * size)))
                .orientations(Class::Cyclic);
            for tuning in tunings(seed) {
                check(&tuned(&cyclic, tuning), size, 200_000 / size + 500);
            }
        }
    }
}

#[test]
fn records_longer_than_the_buffer() {
    check(
        &graph(&graphs::grid(4, 4)).orientations(Class::Cyclic),
        100_000,
        70,
    );
}

#[test]
fn limits_around_the_ends_of_words_and_blocks() {
    let cyclic = graph(&graphs::clique(7)).orientations(Class::Cyclic);
    for limit in [0, 1, 63, 64, 65, 4095, 4096, 4097] {
        check(&cyclic, 3, limit);
    }
}

#[test]
fn batches_have_the_rows_of_the_cursor() {
    for seed in 0..60 {
        let all =
            graph(&graphs::random_multigraph(seed, seed as usize % 15)).orientations(Class::All);
        let width = all.graph().edge_count().div_ceil(8);
        let packed = |found: Orientation| {
            found.words().first().unwrap_or(&0).to_le_bytes()[..width].to_vec()
        };
        let expected: Vec<Vec<u8>> = all.iter().map(packed).collect();
        for size in [0, 7, usize::MAX] {
            let batches: Vec<_> = all.batches(size).collect();
            assert!(batches.iter().flat_map(|batch| batch.rows()).eq(&expected));
            assert_eq!(batches.len(), expected.len().div_ceil(size.max(1)));
        }
    }
}

#[test]
fn a_cancelled_listing_is_told_from_a_finished_one() {
    let progress = Progress::new();
    let short = graph(&graphs::ring(3))
        .orientations(Class::All)
        .with_progress(&progress);
    let endless = graph(&graphs::clique(12))
        .orientations(Class::All)
        .with_progress(&progress);
    let mut finished = short.iter();
    assert_eq!(finished.by_ref().count(), 8);
    progress.cancel();
    assert!(finished.next().is_none() && !finished.was_cancelled());

    let mut batches = endless.batches(1 << 16);
    assert!(batches.by_ref().count() < 100 && batches.was_cancelled());
    for threads in [1, 3] {
        let mut writer = RecordWriter::new(Vec::new());
        let endless = endless.clone().with_threads(threads);
        writer.write_listing(&endless, &Spread(9), None).unwrap();
        assert!(writer.was_cancelled());
        assert_eq!(
            writer.write_listing(&endless, &Spread(9), Some(5)).unwrap(),
            5
        );
        assert!(!writer.was_cancelled());
    }
}
