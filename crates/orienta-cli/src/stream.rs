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

/// Where one batch of graphs writes.
pub(crate) struct Turn<'o, 'w> {
    ordered: &'o Ordered<&'w mut (dyn Write + Send)>,
    task: u64,
    buffer: Vec<u8>,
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

/// Gives `work` the graphs in batches, each with its number. What it writes reaches `sink` as if on
/// one thread: all that comes before the first failure, and nothing after it. `abandon` is called
/// once the work that is still under way is of no use.
pub(crate) fn in_batches(
    graphs: &mut Graphs,
    threads: usize,
    sink: &mut (dyn Write + Send),
    work: impl Fn(Vec<(u64, NamedGraph)>, &mut Turn) -> Result<(), Failure> + Sync,
    abandon: impl Fn() + Sync,
) -> Result<(), Failure> {
    let (source, ordered) = (
        Mutex::new((graphs, 0)),
        Ordered::new(sink, threads, u64::MAX),
    );
    let first_failure: Mutex<Option<(u64, Failure)>> = Mutex::new(None);
    on_threads(threads, |call_others| {
        let _guard = ordered.close_on_panic();
        let (mut size, mut turn) = (
            1,
            Turn {
                ordered: &ordered,
                task: 0,
                buffer: Vec::new(),
            },
        );
        while lock(&first_failure).is_none() && !ordered.is_closed() {
            let mut batch = Vec::with_capacity(size);
            let read = {
                let (graphs, next_task) = &mut *lock(&source);
                turn.task = std::mem::replace(next_task, *next_task + 1);
                std::iter::from_fn(|| graphs.next().transpose())
                    .take(size)
                    .try_for_each(|graph| graph.map(|graph| batch.push(graph)))
            };
            let (is_last, start) = (batch.len() < size, Instant::now());
            if !is_last {
                call_others();
            }
            if let Err(failure) = work(batch, &mut turn).and(read) {
                ordered.end_with(turn.task);
                let first = &mut *lock(&first_failure);
                if first.as_ref().is_none_or(|(task, _)| turn.task < *task) {
                    *first = Some((turn.task, failure));
                }
            }
            size = if start.elapsed() < BATCH_TIME {
                (2 * size).min(MOST_GRAPHS)
            } else {
                size.div_ceil(2)
            };
            ordered.hand_in(turn.task, &mut turn.buffer, 0, true);
            if is_last {
                break;
            }
        }
        if ordered.is_closed() {
            abandon();
        }
    });
    ordered.finish()?;
    lock(&first_failure)
        .take()
        .map_or(Ok(()), |(_, failure)| Err(failure))
}
