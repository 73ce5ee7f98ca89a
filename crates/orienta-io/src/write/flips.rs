//! The `flips` format: a line of bits, and from then on the edges that change.

use std::io::{self, Write};

use orienta::{Orientation, Orientations};

/// The longest line that is kept for use again.
const SHORT: usize = 32;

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
        // Few lines make up most of a block. Each is kept under its pattern, with the block that it is for.
        let (mut written, mut block, mut lines) = (0, 0, Vec::<(u64, usize, [u8; SHORT])>::new());
        let (mut gathered, mut filled) = ([0; 64 * SHORT], 0);
        while written < limit && cursor.advance().is_some() {
            written += 1;
            let pattern = cursor.flip_pattern();
            match lines.get(pattern).filter(|line| line.0 == block && pattern != 0) {
                Some((_, length, line)) if filled + SHORT <= gathered.len() => {
                    gathered[filled..filled + SHORT].copy_from_slice(line);
                    filled += length;
                    continue;
                }
                _ => sink.write_all(&gathered[..std::mem::take(&mut filled)])?,
            }
            block += u64::from(pattern == 0);
            if written == 1 {
                self.write(sink, cursor.current())?;
                continue;
            }
            self.write_line(sink, cursor.flips())?;
            if self.line.len() <= SHORT {
                lines.resize(lines.len().max(pattern + 1), (0, 0, [0; SHORT]));
                (lines[pattern].0, lines[pattern].1) = (block, self.line.len());
                lines[pattern].2[..self.line.len()].copy_from_slice(&self.line);
            }
        }
        sink.write_all(&gathered[..filled])?;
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
