//! Writing a listing as records of one size, a block at a time.

mod fill;
mod tables;

use std::io::{self, Write};

use crate::Orientations;
use crate::bits::ones;
use crate::list::Block;
use tables::Tables;

/// The bytes that are gathered for one write: the capacity of a pipe on Linux.
const CHUNK: usize = 1 << 16;

/// The longest record that is put together from tables. Beyond it, they would not stay in the cache.
const MAX_TABLED: usize = 512;

/// How to write an orientation of one graph as a record whose size does not depend on the orientation.
///
/// Reversing an edge must add the same amounts to the same bytes, modulo 256, whatever the other
/// edges do. That holds when each edge has bytes or bits of its own.
pub trait RecordFormat {
    /// The record of the orientation that reverses no edge.
    fn blank(&self) -> Vec<u8>;

    /// Changes a record so that `edge` is reversed, or is not. It may be so already.
    fn set(&self, record: &mut [u8], edge: usize, reversed: bool);
}

/// A buffered writer that expands listings into records with vector instructions.
///
/// It hands on whole records only. Call [`flush`](Write::flush) at the end: dropping it does not.
///
/// ```
/// use std::io::Write;
/// use orienta::{Class, Graph, RecordFormat, RecordWriter};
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
/// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
/// let mut text = Vec::new();
/// let mut writer = RecordWriter::new(&mut text);
/// writer.write_listing(&triangle.orientations(Class::Cyclic), &Arrows(3), None)?;
/// writer.flush()?;
/// assert!(text == b">>>\n<<<\n" || text == b"<<<\n>>>\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct RecordWriter<W> {
    sink: W,
    /// A chunk, and room for the records of one mask word to run over its end.
    buffer: Vec<u8>,
    filled: usize,
    tables: Tables,
}

impl<W: Write> RecordWriter<W> {
    /// A writer with an empty buffer.
    pub fn new(sink: W) -> Self {
        Self { sink, buffer: vec![0; CHUNK + fill::room(MAX_TABLED)], filled: 0, tables: Tables::default() }
    }

    /// The writer that the bytes go to.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.sink
    }

    /// Writes the orientations, or the first `limit` of them, and returns how many that were.
    ///
    /// # Errors
    /// If the underlying writer fails.
    pub fn write_listing(
        &mut self,
        orientations: &Orientations,
        format: &(impl RecordFormat + ?Sized),
        limit: Option<u64>,
    ) -> io::Result<u64> {
        if limit == Some(0) {
            return Ok(0);
        }
        let mut blocks = orientations.blocks();
        let mut block = Block::new(orientations.graph.edge_count());
        let mut record = format.blank();
        self.tables.reset(record.len());
        let mut written = 0u64;
        while limit != Some(written) && blocks.advance(&mut block) {
            block.take_changes(|edge, reversed| format.set(&mut record, edge, reversed));
            if let Some(limit) = limit {
                keep_first(&mut block, limit - written);
            }
            written += if (1..=MAX_TABLED).contains(&record.len()) {
                self.tables.prepare(format, &mut record, &block.varying);
                self.write_from_tables(orientations, &block, &record)?
            } else {
                self.write_one_by_one(format, &block, &mut record)?
            };
        }
        Ok(written)
    }

    fn write_from_tables(
        &mut self,
        orientations: &Orientations,
        block: &Block,
        record: &[u8],
    ) -> io::Result<u64> {
        let (mut word, mut bytes) = (0, 0);
        while word < block.words().len() {
            let job = fill::Job { tables: &self.tables, record, mask: block.words(), first_word: word };
            let (next_word, filled) =
                job.fill(orientations.tuning.simd, &mut self.buffer, self.filled, CHUNK);
            bytes += filled - self.filled;
            (word, self.filled) = (next_word, filled);
            if self.filled >= CHUNK {
                // At most a chunk goes out: a write that is a little larger makes a pipe wait twice.
                let kept = (self.filled - CHUNK).next_multiple_of(record.len());
                self.sink.write_all(&self.buffer[..self.filled - kept])?;
                self.buffer.copy_within(self.filled - kept..self.filled, 0);
                self.filled = kept;
            }
        }
        Ok((bytes / record.len()) as u64)
    }

    /// For long records: changes the one record from lane to lane, and copies it.
    fn write_one_by_one(
        &mut self,
        format: &(impl RecordFormat + ?Sized),
        block: &Block,
        record: &mut [u8],
    ) -> io::Result<u64> {
        let mut present = 0;
        let mut go_to = |lane: usize, record: &mut [u8]| {
            for place in ones((lane ^ std::mem::replace(&mut present, lane)) as u64) {
                format.set(record, block.varying[place] as usize, lane >> place & 1 == 1);
            }
        };
        let mut written = 0;
        for (word, &lanes) in block.words().iter().enumerate() {
            for lane in ones(lanes) {
                go_to(64 * word + lane, record);
                self.write_all(record)?;
                written += 1;
            }
        }
        go_to(0, record);
        Ok(written)
    }

    fn drain(&mut self) -> io::Result<()> {
        let filled = std::mem::take(&mut self.filled);
        self.sink.write_all(&self.buffer[..filled])
    }
}

/// Clears all but the first `count` lanes of a block. The listing cannot go on if that clears any.
fn keep_first(block: &mut Block, mut count: u64) {
    if count < 1 << block.varying.len() {
        for word in &mut block.mask {
            let kept = ones(*word).take(count as usize).fold(0, |kept, lane| kept | 1 << lane);
            *word = kept;
            count -= u64::from(kept.count_ones());
        }
    }
}

/// Other bytes can go between listings. What one call is given is handed on in one piece.
impl<W: Write> Write for RecordWriter<W> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.filled + bytes.len() > CHUNK {
            self.drain()?;
        }
        if bytes.len() > CHUNK {
            self.sink.write_all(bytes)?;
        } else {
            self.buffer[self.filled..][..bytes.len()].copy_from_slice(bytes);
            self.filled += bytes.len();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.drain()?;
        self.sink.flush()
    }
}

impl<W> std::fmt::Debug for RecordWriter<W> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("RecordWriter").field("buffered", &self.filled).finish_non_exhaustive()
    }
}
