//! A listing in batches of packed rows.

use std::iter::FusedIterator;

use super::orientations::Orientations;
use crate::output::{Packed, RecordBatches};

impl Orientations {
    /// The orientations in batches of `rows`, or of one if that is 0. Only the last may have fewer.
    /// This is the fastest way to have a listing in memory: each is a row of bits.
    ///
    /// ```
    /// use orienta::{Class, Graph};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let mut batches = triangle.orientations(Class::Acyclic).batches(4);
    /// let sizes: Vec<usize> = batches.by_ref().map(|batch| batch.rows().len()).collect();
    /// assert_eq!((sizes, batches.was_cancelled()), (vec![4, 2], false));
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn batches(&self, rows: usize) -> Batches {
        let edges = self.graph().edge_count();
        Batches {
            // The row of a graph without edges needs a byte to be counted.
            records: RecordBatches::new(self, Packed(edges.max(1))),
            rows: rows.max(1),
            row_bytes: edges.div_ceil(8),
        }
    }
}

/// The iterator of [`Orientations::batches`]. It panics if a batch cannot be allocated.
#[derive(Debug)]
pub struct Batches {
    records: RecordBatches<Packed>,
    rows: usize,
    row_bytes: usize,
}

impl Batches {
    /// Whether the listing has ended early, as
    /// [`Cursor::was_cancelled`](crate::Cursor::was_cancelled) tells.
    pub fn was_cancelled(&self) -> bool {
        self.records.was_cancelled()
    }
}

impl Iterator for Batches {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        let bytes = self.records.next_batch(self.rows, usize::MAX);
        let mut bytes = bytes.expect("a batch of so many rows does not fit the memory");
        let rows = bytes.len() / self.row_bytes.max(1);
        bytes.truncate(rows * self.row_bytes);
        (rows > 0).then_some(Batch { bytes, rows })
    }
}

impl FusedIterator for Batches {}

/// One or more orientations, each as a row of ⌈m / 8⌉ bytes. Bit `i % 8` of byte `i / 8` tells
/// whether edge `i` is reversed, and spare bits are 0.
///
/// ```
/// use orienta::{Class, Graph};
///
/// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
/// let batch = triangle.orientations(Class::Cyclic).batches(100).next().unwrap();
/// assert!(batch.rows().all(|row| row == [0b000] || row == [0b111]));
/// assert_eq!(batch.as_bytes().len(), 2);
/// assert!(batch.into_bytes().contains(&0b111));
/// # Ok::<(), orienta::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Batch {
    bytes: Vec<u8>,
    rows: usize,
}

impl Batch {
    /// Each row in turn.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u8]> + Clone {
        let width = self.bytes.len() / self.rows;
        (0..self.rows).map(move |row| &self.bytes[row * width..][..width])
    }

    /// All rows, one after the other.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The same, with no copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}
