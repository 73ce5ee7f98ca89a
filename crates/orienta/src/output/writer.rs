//! Writing the records of a listing, on one thread or several.

use std::io::{self, Write};
use std::sync::atomic::{AtomicU64, Ordering};

use super::expander::Expander;
use super::flips::Flips;
use super::{FlipLine, RecordFormat};
use crate::list;
use crate::plan::block::Block;
use crate::problem::Problem;
use crate::search::tasks::Tasks;
use crate::search::{Blocks, Search};
use crate::settings::Settings;
use crate::util::ordered::Ordered;
use crate::util::threads::on_threads;

/// A buffer is written once it has this many bytes.
const CHUNK: usize = 1 << 16;

/// The same with several threads, where handing a buffer in takes locks that another core has used.
const SHARED_CHUNK: usize = 4 * CHUNK;

/// A buffered writer that expands listings with vector instructions.
///
/// It hands on whole records only. Call [`flush`](Write::flush) at the end: dropping it does not.
pub struct RecordWriter<W> {
    sink: W,
    buffer: Vec<u8>,
    filled: usize,
}

/// Turns blocks into bytes.
pub(super) trait Source {
    /// The block that it has the search change.
    fn block(&mut self) -> &mut Block;

    /// How many orientations it has written.
    fn given(&self) -> u64;

    /// Appends at `at` until `stop` is passed, and returns the end. That is before `stop` only if
    /// the blocks have ended or the limit is reached. `out` grows as needed.
    fn pour(&mut self, blocks: &mut dyn Blocks, out: &mut Vec<u8>, at: usize, stop: usize)
    -> usize;

    /// The next blocks are those of this task.
    fn start_task(&mut self, _task: u64) {}

    /// Appends what joins a task to the next, and returns the end.
    fn end_task(&mut self, _search: &mut Search, _out: &mut Vec<u8>, at: usize) -> usize {
        at
    }
}

/// The first `most` bytes of records.
struct Records<'f, F: ?Sized> {
    expander: Expander,
    format: &'f F,
    most: u64,
    poured: u64,
}

impl<F: RecordFormat + ?Sized> Source for Records<'_, F> {
    fn block(&mut self) -> &mut Block {
        &mut self.expander.block
    }

    fn given(&self) -> u64 {
        self.poured / self.expander.size() as u64
    }

    fn pour(
        &mut self,
        blocks: &mut dyn Blocks,
        out: &mut Vec<u8>,
        at: usize,
        stop: usize,
    ) -> usize {
        out.resize(out.len().max(stop + self.expander.ample_room()), 0);
        let wanted = (self.most - self.poured).min(out.len() as u64) as usize;
        let new = (self
            .expander
            .pour(blocks, self.format, out, at, stop.min(at + wanted))
            - at)
            .min(wanted);
        self.poured += new as u64;
        at + new
    }
}

impl<W: Write> RecordWriter<W> {
    /// A writer with an empty buffer.
    pub fn new(sink: W) -> Self {
        Self {
            sink,
            buffer: vec![0; CHUNK],
            filled: 0,
        }
    }

    /// Flushes, and gives the underlying writer back.
    pub fn finish(mut self) -> io::Result<W> {
        self.flush().map(|()| self.sink)
    }

    fn drain(&mut self) -> io::Result<()> {
        let filled = std::mem::take(&mut self.filled);
        self.sink.write_all(&self.buffer[..filled])
    }
}

impl<W: Write + Send> RecordWriter<W> {
    /// Writes the orientations, or the first `limit` of them, and returns how many that were.
    pub(crate) fn records(
        &mut self,
        problem: &Problem,
        settings: &Settings,
        format: &(impl RecordFormat + ?Sized),
        limit: Option<u64>,
    ) -> io::Result<u64> {
        if limit == Some(0) {
            return Ok(0);
        }
        let expander = Expander::new(problem.graph.edge_count(), settings.tuning.simd, format);
        let (size, limit) = (expander.size() as u64, limit.unwrap_or(u64::MAX));
        let most = limit.saturating_mul(size);
        let records = |expander| Records {
            expander,
            format,
            most,
            poured: 0,
        };
        if size == 0 {
            // Only a graph without edges has empty records, and it has one orientation at most.
            Ok(list::blocks(problem, settings)
                .advance(&mut Block::new(0))
                .into())
        } else if list::useful_threads(problem, settings) > 1 && most > CHUNK as u64 {
            Ok(self
                .write_together(problem, settings, most, || {
                    records(Expander::new(
                        problem.graph.edge_count(),
                        settings.tuning.simd,
                        format,
                    ))
                })?
                .min(limit))
        } else {
            self.write_alone(problem, settings, records(expander))
        }
    }

    /// The same, but as a line of bits and then a line for each step. A limit leaves it to one
    /// thread.
    pub(crate) fn flips(
        &mut self,
        problem: &Problem,
        settings: &Settings,
        line: FlipLine,
        limit: Option<u64>,
    ) -> io::Result<u64> {
        let flips = || {
            Flips::new(
                &problem.graph,
                settings.tuning.simd,
                line,
                limit.unwrap_or(u64::MAX),
            )
        };
        match limit {
            Some(0) => Ok(0),
            None if list::useful_threads(problem, settings) > 1 => {
                self.write_together(problem, settings, u64::MAX, flips)
            }
            _ => self.write_alone(problem, settings, flips()),
        }
    }

    fn write_alone(
        &mut self,
        problem: &Problem,
        settings: &Settings,
        mut source: impl Source,
    ) -> io::Result<u64> {
        let mut blocks = list::blocks(problem, settings);
        loop {
            self.filled = source.pour(&mut *blocks, &mut self.buffer, self.filled, CHUNK);
            if self.filled < CHUNK {
                return Ok(source.given());
            }
            self.drain()?;
        }
    }

    /// Writes `most` bytes at most. Returns how many orientations the threads made, which may be
    /// more.
    fn write_together<S: Source>(
        &mut self,
        problem: &Problem,
        settings: &Settings,
        most: u64,
        source: impl Fn() -> S + Sync,
    ) -> io::Result<u64> {
        self.drain()?;
        let (threads, given) = (list::useful_threads(problem, settings), AtomicU64::new(0));
        let (tasks, ordered) = (Tasks::new(), Ordered::new(&mut self.sink, threads, most));
        on_threads(threads, |call_others| {
            let _guard = ordered.close_on_panic();
            let Ok(mut search) = list::search(problem, settings) else {
                return;
            };
            let (mut source, mut worker, mut buffer, mut bytes) =
                (source(), tasks.worker(), Vec::new(), 0);
            while !ordered.is_closed()
                && let Some(task) = worker.claim(
                    &mut search,
                    source.block(),
                    std::mem::take(&mut bytes),
                    call_others,
                )
            {
                source.start_task(task);
                let mut is_finished = false;
                while !is_finished && !ordered.is_closed() {
                    let mut filled = source.pour(&mut search, &mut buffer, 0, SHARED_CHUNK);
                    is_finished = filled < SHARED_CHUNK;
                    if is_finished {
                        filled = source.end_task(&mut search, &mut buffer, filled);
                    }
                    ordered.hand_in(task, &mut buffer, filled, is_finished);
                    bytes += filled;
                }
            }
            given.fetch_add(source.given(), Ordering::Relaxed);
        });
        ordered.finish().map(|()| given.into_inner())
    }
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
        out.debug_struct("RecordWriter")
            .field("buffered", &self.filled)
            .finish_non_exhaustive()
    }
}
