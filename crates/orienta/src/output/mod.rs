//! A listing as bytes, made a block at a time.

mod batches;
#[cfg(target_arch = "x86_64")]
mod compress;
mod expander;
mod fill;
mod flips;
mod groups;
mod mirror;
mod tables;
mod writer;

pub use batches::Batches;
pub use flips::FlipLine;
pub use writer::RecordWriter;

/// The longest record that is put together from tables. Beyond it, they would not stay in the
/// cache.
const MAX_TABLED: usize = 1024;

/// How to write an orientation of one graph as a record whose size does not depend on the
/// orientation.
///
/// Reversing an edge must add the same amounts to the same bytes, modulo 256, whatever the other
/// edges do. That holds when each edge has bytes or bits of its own.
pub trait RecordFormat: Sync {
    /// The record of the orientation that reverses no edge.
    fn blank(&self) -> Vec<u8>;

    /// Changes a record so that `edge` is reversed, or is not. It may be so already.
    fn set(&self, record: &mut [u8], edge: usize, reversed: bool);
}
