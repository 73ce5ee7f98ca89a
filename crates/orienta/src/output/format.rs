//! Formats in which every orientation of a graph takes the same bytes: a *record*.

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

/// Eight edges a byte, lowest bit first, for this many edges.
#[derive(Clone, Copy, Debug)]
pub struct Packed(pub usize);

impl RecordFormat for Packed {
    fn blank(&self) -> Vec<u8> {
        vec![0; self.0.div_ceil(8)]
    }

    fn set(&self, record: &mut [u8], edge: usize, reversed: bool) {
        let bit = edge % 8;
        record[edge / 8] = record[edge / 8] & !(1 << bit) | u8::from(reversed) << bit;
    }
}
