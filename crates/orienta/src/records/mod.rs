//! A listing as records of one size, made a block at a time.

mod batches;
mod expander;
mod fill;
mod groups;
mod tables;
mod writer;

pub use batches::Batches;
pub use writer::RecordWriter;

/// The longest record that is put together from tables. Beyond it, they would not stay in the cache.
const MAX_TABLED: usize = 1024;

/// How to write an orientation of one graph as a record whose size does not depend on the orientation.
///
/// Reversing an edge must add the same amounts to the same bytes, modulo 256, whatever the other
/// edges do. That holds when each edge has bytes or bits of its own.
///
/// ```
/// use std::io::Write;
/// use orienta::{Batches, Class, Graph, RecordFormat, RecordWriter};
///
/// struct Arrows(usize);
///
/// impl RecordFormat for Arrows {
///     fn blank(&self) -> Vec<u8> {
///         format!("{}\n", ">".repeat(self.0)).into_bytes()
///     }
///     fn set(&self, record: &mut [u8], edge: usize, reversed: bool) {
///         record[edge] = if reversed { b'<' } else { b'>' };
///     }
/// }
///
/// let cyclic = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?.orientations(Class::Cyclic);
/// let mut text = Vec::new();
/// let mut writer = RecordWriter::new(&mut text);
/// writer.write_listing(&cyclic, &Arrows(3), None)?;
/// writer.flush()?;
/// assert!(text == b">>>\n<<<\n" || text == b"<<<\n>>>\n");
/// assert_eq!(Batches::new(&cyclic, Arrows(3)).next_batch(100), text);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait RecordFormat: Sync {
    /// The record of the orientation that reverses no edge.
    fn blank(&self) -> Vec<u8>;

    /// Changes a record so that `edge` is reversed, or is not. It may be so already.
    fn set(&self, record: &mut [u8], edge: usize, reversed: bool);
}
