//! The `bits` format.

use orienta::internal::RecordFormat;

/// A line of `0` and `1` for this many edges.
pub(super) struct Bits(pub(super) usize);

impl RecordFormat for Bits {
    fn blank(&self) -> Vec<u8> {
        let mut line = vec![b'0'; self.0 + 1];
        line[self.0] = b'\n';
        line
    }

    fn set(&self, record: &mut [u8], edge: usize, reversed: bool) {
        record[edge] = b'0' + u8::from(reversed);
    }
}
