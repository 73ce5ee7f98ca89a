//! nauty's digraph6: `&`, the number of vertices, and the adjacency matrix by row, six bits a
//! character.

use orienta::Graph;
use orienta::internal::RecordFormat;

use super::error::{MAX_DIGRAPH6, WriteError};

pub(super) struct Digraph6<'g> {
    graph: &'g Graph,
    blank: Vec<u8>,
    /// Where the matrix starts in a line.
    start: usize,
}

impl<'g> Digraph6<'g> {
    pub(super) fn new(graph: &'g Graph) -> Result<Self, WriteError> {
        let vertices = graph.vertex_count();
        let size = match vertices {
            0..=62 => &[vertices][..],
            63..=MAX_DIGRAPH6 => &[63, vertices >> 12, vertices >> 6 & 63, vertices & 63],
            _ => return Err(WriteError::TooLargeForDigraph6),
        };
        let start = 1 + size.len();
        let length = start + (vertices * vertices).div_ceil(6);
        let mut blank = Vec::with_capacity(length + 1);
        blank.push(b'&');
        blank.extend(size.iter().map(|&sextet| 63 + sextet as u8));
        blank.resize(length, 63);
        blank.push(b'\n');
        let format = Self {
            graph,
            blank: Vec::new(),
            start,
        };
        for (u, v) in graph.edges() {
            let had_opposite = format.put(&mut blank, v, u, false);
            let had_same = format.put(&mut blank, u, v, true);
            if had_opposite || had_same {
                return Err(WriteError::ParallelInDigraph6);
            }
        }
        Ok(Self { blank, ..format })
    }

    /// Sets whether there is an arc, and tells whether there was.
    fn put(&self, line: &mut [u8], tail: usize, head: usize, present: bool) -> bool {
        let place = tail * self.graph.vertex_count() + head;
        let character = &mut line[self.start + place / 6];
        let bit = 32 >> (place % 6);
        let sextet = *character - 63;
        *character = 63 + if present { sextet | bit } else { sextet & !bit };
        sextet & bit != 0
    }
}

impl RecordFormat for Digraph6<'_> {
    fn blank(&self) -> Vec<u8> {
        self.blank.clone()
    }

    fn set(&self, record: &mut [u8], edge: usize, reversed: bool) {
        let (u, v) = self.graph.edge(edge);
        let (tail, head) = if reversed { (v, u) } else { (u, v) };
        self.put(record, head, tail, false);
        self.put(record, tail, head, true);
    }
}
