//! Working through a stream of graphs on several threads, with the output in order.

use std::io::{self, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use orienta::internal::{Ordered, lock, on_threads};
use orienta_io::NamedGraph;

use crate::failure::Failure;
use crate::input::Graphs;

/// Each thread takes as many graphs at once as take about this long, up to `MOST_GRAPHS`.
const BATCH_TIME: Duration = Duration::from_millis(1);
const MOST_GRAPHS: usize = 256;

/// Consecutive graphs, each with its number.
pub(crate) type Batch = [(u64, NamedGraph)];

/// Where one batch of graphs writes.
pub(crate) struct Turn<'o, 'w> {
    ordered: &'o Ordered<&'w mut (dyn Write + Send)>,
    /// The place of the batch in the output.
    task: u64,
    buffer: Vec<u8>,
}

impl Turn<'_, '_> {
    /// Lets the output go on to the next batch.
    fn finish(&mut self) {
        self.ordered.hand_in(self.task, &mut self.buffer, 0, true);
    }
}

impl Write for Turn<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.buffer.clear();
        self.buffer.extend_from_slice(bytes);
        self.ordered
            .hand_in(self.task, &mut self.buffer, bytes.len(), false);
        // The true error, if there is one, is the sink's.
        if self.ordered.is_closed() {
            Err(io::ErrorKind::BrokenPipe.into())
        } else {
            Ok(bytes.len())
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The graphs that no thread has taken yet.
struct Source<'g, 'm> {
    graphs: &'g mut Graphs<'m>,
    next_task: u64,
}

/// What a thread takes from the [`Source`] at once.
struct Taken {
    task: u64,
    batch: Vec<(u64, NamedGraph)>,
    /// Whether a bad graph cut the batch short.
    read: Result<(), Failure>,
}

impl Source<'_, '_> {
    fn take(&mut self, size: usize) -> Taken {
        let task = self.next_task;
        self.next_task += 1;
        let mut batch = Vec::with_capacity(size);
        let mut read = Ok(());
        while batch.len() < size && read.is_ok() {
            match self.graphs.next() {
                Ok(Some(graph)) => batch.push(graph),
                Ok(None) => break,
                Err(failure) => read = Err(failure),
            }
        }
        Taken { task, batch, read }
    }
}

struct FailedTask {
    task: u64,
    failure: Failure,
}

/// Gives `work` the graphs in batches. What it writes reaches `sink` as if on one thread: all that
/// comes before the first failure, and nothing after it. `abandon` is called once the work that is
/// still under way is of no use.
pub(crate) fn in_batches(
    graphs: &mut Graphs,
    threads: usize,
    sink: &mut (dyn Write + Send),
    work: impl Fn(&Batch, &mut Turn) -> Result<(), Failure> + Sync,
    abandon: impl Fn() + Sync,
) -> Result<(), Failure> {
    let source = Mutex::new(Source {
        graphs,
        next_task: 0,
    });
    let ordered = Ordered::new(sink, threads, u64::MAX);
    // The first in the order of the stream, which need not be the first in time.
    let first_failed: Mutex<Option<FailedTask>> = Mutex::new(None);
    on_threads(threads, |call_others| {
        let _guard = ordered.close_on_panic();
        let mut turn = Turn {
            ordered: &ordered,
            task: 0,
            buffer: Vec::new(),
        };
        let mut size = 1;
        while lock(&first_failed).is_none() && !ordered.is_closed() {
            let Taken { task, batch, read } = lock(&source).take(size);
            turn.task = task;
            let is_last = batch.len() < size;
            let start = Instant::now();
            if !is_last {
                call_others();
            }
            let worked = work(&batch, &mut turn);
            if let Err(failure) = worked.and(read) {
                ordered.end_with(task);
                let mut first = lock(&first_failed);
                if first.as_ref().is_none_or(|first| task < first.task) {
                    *first = Some(FailedTask { task, failure });
                }
            }
            size = next_size(size, start.elapsed());
            turn.finish();
            if is_last {
                break;
            }
        }
        if ordered.is_closed() {
            abandon();
        }
    });
    ordered.finish()?;
    match lock(&first_failed).take() {
        Some(failed) => Err(failed.failure),
        None => Ok(()),
    }
}

/// How many graphs to take after a batch of `size` that took this long.
fn next_size(size: usize, took: Duration) -> usize {
    if took < BATCH_TIME {
        (2 * size).min(MOST_GRAPHS)
    } else {
        size.div_ceil(2)
    }
}
