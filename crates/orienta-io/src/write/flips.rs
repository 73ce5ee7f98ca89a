//! The `flips` format: a line of bits, and from then on the edges that change.

use std::io::{self, Write};

use orienta::{Orientation, Orientations};

/// The state of one graph's output.
#[derive(Default)]
pub(super) struct Flips {
    /// The orientation that the lines so far lead to.
    previous: Option<Orientation>,
    edges: Vec<usize>,
    line: Vec<u8>,
}

impl Flips {
    pub(super) fn write(&mut self, sink: &mut impl Write, orientation: &Orientation) -> io::Result<()> {
        let Some(previous) = self.previous.replace(orientation.clone()) else {
            return sink.write_all(format!("{orientation}\n").as_bytes());
        };
        let differs = |&edge: &usize| previous.is_reversed(edge) != orientation.is_reversed(edge);
        self.write_line(sink, (0..orientation.graph().edge_count()).filter(differs))
    }

    pub(super) fn write_all(
        &mut self,
        sink: &mut impl Write,
        all: &Orientations,
        limit: u64,
    ) -> io::Result<u64> {
        let mut cursor = all.cursor();
        let mut written = 0;
        while written < limit {
            match cursor.advance() {
                Some(first) if written == 0 => self.write(sink, first)?,
                Some(_) => self.write_line(sink, cursor.flips())?,
                None => break,
            }
            written += 1;
        }
        if written > 1 {
            self.previous = Some(cursor.current().clone());
        }
        Ok(written)
    }

    #[inline]
    fn write_line(&mut self, sink: &mut impl Write, edges: impl Iterator<Item = usize>) -> io::Result<()> {
        self.edges.clear();
        edges.for_each(|edge| self.edges.push(edge));
        self.edges.sort_unstable();
        self.line.clear();
        for &edge in &self.edges {
            self.line.extend_from_slice(itoa::Buffer::new().format(edge).as_bytes());
            self.line.push(b' ');
        }
        self.line.pop();
        self.line.push(b'\n');
        sink.write_all(&self.line)
    }
}
