//! Writing the records of a listing, on one thread or several.

use std::io::{self, Write};

use super::RecordFormat;
use super::expander::Expander;
use crate::Orientations;
use crate::list::tasks::Tasks;
use crate::list::{self, Blocks};
use crate::ordered::Ordered;
use crate::threads::on_threads;

/// The bytes that are gathered for one write: the capacity of a pipe on Linux.
const CHUNK: usize = 1 << 16;

/// A buffered writer that expands listings into records with vector instructions. [`RecordFormat`] has
/// an example.
///
/// It hands on whole records only. Call [`flush`](Write::flush) at the end: dropping it does not.
pub struct RecordWriter<W> {
    sink: W,
    buffer: Vec<u8>,
    filled: usize,
}

/// Fills `buffer` with records from `filled` on, and lets `hand_on` take each full chunk and perhaps swap the
/// buffer. Ends with the blocks, or after `most` bytes. Returns the bytes of records, and those still buffered.
fn pour_chunks(
    (expander, blocks, format): (&mut Expander, &mut dyn Blocks, &(impl RecordFormat + ?Sized)),
    (buffer, mut filled): (&mut Vec<u8>, usize),
    most: u64,
    mut hand_on: impl FnMut(&mut Vec<u8>, usize) -> io::Result<()>,
) -> io::Result<(u64, usize)> {
    let (mut poured, mut excess) = (0, Vec::new());
    loop {
        if buffer.len() < CHUNK + expander.room() {
            buffer.resize(CHUNK + expander.room(), 0);
        }
        buffer[..excess.len()].copy_from_slice(&excess);
        let wanted = (most - poured).min(buffer.len() as u64) as usize;
        let new =
            (expander.pour(blocks, format, buffer, filled, CHUNK.min(filled + wanted)) - filled).min(wanted);
        (poured, filled) = (poured + new as u64, filled + new);
        if filled < CHUNK {
            return Ok((poured, filled));
        }
        // At most a chunk goes out, if that is a record or more: a little more makes a pipe wait twice.
        let kept = Some((filled - CHUNK).next_multiple_of(expander.size()))
            .filter(|&kept| kept < filled.min(CHUNK))
            .unwrap_or(0);
        excess.clear();
        excess.extend_from_slice(&buffer[filled - kept..filled]);
        hand_on(buffer, filled - kept)?;
        filled = kept;
    }
}

impl<W: Write> RecordWriter<W> {
    /// A writer with an empty buffer.
    pub fn new(sink: W) -> Self {
        Self { sink, buffer: vec![0; CHUNK], filled: 0 }
    }

    /// The writer that the bytes go to.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.sink
    }

    fn drain(&mut self) -> io::Result<()> {
        let filled = std::mem::take(&mut self.filled);
        self.sink.write_all(&self.buffer[..filled])
    }
}

impl<W: Write + Send> RecordWriter<W> {
    /// Writes the orientations, or the first `limit` of them, and returns how many that were. The bytes
    /// are the same [with any threads](Orientations::with_threads), and a slow writer holds those up.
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
        let mut expander = Expander::new(orientations, format);
        let size = expander.size() as u64;
        let most = limit.unwrap_or(u64::MAX).saturating_mul(size);
        if size == 0 {
            return Ok(
                orientations.iter().take(limit.map_or(usize::MAX, |limit| limit as usize)).count() as u64
            );
        } else if orientations.useful_threads() > 1 && most > CHUNK as u64 {
            self.drain()?;
            return Ok(write_together(&mut self.sink, orientations, format, most)? / size);
        }
        let mut blocks = orientations.blocks();
        let (source, filled) = ((&mut expander, &mut *blocks as _, format), std::mem::take(&mut self.filled));
        let (bytes, filled) = pour_chunks(source, (&mut self.buffer, filled), most, |buffer, length| {
            self.sink.write_all(&buffer[..length])
        })?;
        self.filled = filled;
        Ok(bytes / size)
    }
}

/// Writes `most` bytes at most on several threads, and returns how many that were.
fn write_together(
    sink: &mut (impl Write + Send),
    orientations: &Orientations,
    format: &(impl RecordFormat + ?Sized),
    most: u64,
) -> io::Result<u64> {
    let threads = orientations.useful_threads();
    let (tasks, ordered) = (Tasks::new(), Ordered::new(sink, threads, most));
    on_threads(threads, |call_others| {
        let Ok(mut search) = list::block_engine(orientations) else { return };
        let (mut expander, mut worker) = (Expander::new(orientations, format), tasks.worker());
        let (mut buffer, mut bytes) = (Vec::new(), 0);
        while let Some(task) = worker.claim(&mut search, &mut expander.block, bytes as usize, call_others) {
            let hand_on = |buffer: &mut Vec<u8>, length| {
                ordered.hand_in(task, buffer, length, false);
                if ordered.is_closed() { Err(io::ErrorKind::BrokenPipe.into()) } else { Ok(()) }
            };
            let Ok((poured, filled)) =
                pour_chunks((&mut expander, &mut search, format), (&mut buffer, 0), u64::MAX, hand_on)
            else {
                return;
            };
            ordered.hand_in(task, &mut buffer, filled, true);
            bytes = poured;
            if ordered.is_closed() {
                return;
            }
        }
    });
    ordered.finish().map(|room| most - room)
}

/// Other bytes can go between listings. What one call is given is handed on in one piece.
impl<W: Write> Write for RecordWriter<W> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.filled + bytes.len() >= CHUNK {
            self.drain()?;
        }
        if bytes.len() >= CHUNK {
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
