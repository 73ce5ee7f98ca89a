//! The formats that give each edge a bit and name no vertex.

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

/// Eight edges a byte, lowest bit first, for this many edges.
pub(super) struct Packed(pub(super) usize);

impl RecordFormat for Packed {
    fn blank(&self) -> Vec<u8> {
        vec![0; self.0.div_ceil(8)]
    }

    fn set(&self, record: &mut [u8], edge: usize, reversed: bool) {
        record[edge / 8] = record[edge / 8] & !(1 << (edge % 8)) | u8::from(reversed) << (edge % 8);
    }
}
