//! A sink that many threads fill, and that gets their bytes in the order of their tasks.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread::ThreadId;

use crate::util::threads::lock;

/// The bytes of buffers that may wait for their turn, for each thread. A thread with more stands
/// still.
const WAITING: usize = 4 << 20;

struct Chunk {
    buffer: Vec<u8>,
    /// How many of its bytes count.
    length: usize,
    /// The thread that filled it, and gets it back: it is in that core's cache.
    owner: ThreadId,
}

/// What a finished task counts for while it waits. Empty ones could pile up without end otherwise.
const TASK_BYTES: usize = 256;

/// What a later task has handed in.
#[derive(Default)]
struct Waiting {
    chunks: Vec<Chunk>,
    is_finished: bool,
}

impl Waiting {
    fn bytes(&self) -> usize {
        let buffers: usize = self.chunks.iter().map(|chunk| chunk.buffer.len()).sum();
        buffers + if self.is_finished { TASK_BYTES } else { 0 }
    }
}

#[derive(Default)]
struct Queue {
    /// The task whose bytes are next. Only its thread writes; once it is finished, the thread that
    /// finds so.
    turn: u64,
    waiting: BTreeMap<u64, Waiting>,
    waiting_bytes: usize,
    spare: Vec<Chunk>,
    sleepers: usize,
    last_task: Option<u64>,
}

impl Queue {
    /// Keeps the bytes of a task whose turn has not come, and leaves a spare buffer for them.
    fn keep(&mut self, task: u64, buffer: &mut Vec<u8>, length: usize, is_finished: bool) {
        let waiting = self.waiting.entry(task).or_default();
        if length > 0 {
            let owner = std::thread::current().id();
            let spare = match self.spare.iter().rposition(|chunk| chunk.owner == owner) {
                Some(place) => self.spare.remove(place).buffer,
                None => Vec::new(),
            };
            self.waiting_bytes += buffer.len();
            waiting.chunks.push(Chunk {
                buffer: std::mem::replace(buffer, spare),
                length,
                owner,
            });
        }
        if is_finished {
            self.waiting_bytes += TASK_BYTES;
            waiting.is_finished = true;
        }
    }
}

struct Outlet<W> {
    sink: W,
    /// The bytes that the sink may still get.
    room: u64,
    result: io::Result<()>,
}

/// Tasks are numbered from 0, and each must be finished. There is no thread of its own, and the
/// thread whose turn it is writes straight from its buffer.
pub struct Ordered<W> {
    queue: Mutex<Queue>,
    moved_on: Condvar,
    outlet: Mutex<Outlet<W>>,
    closed: AtomicBool,
    most_waiting: usize,
}

impl<W: Write> Ordered<W> {
    /// For this many threads, and a sink that takes `room` bytes at most.
    pub fn new(sink: W, threads: usize, room: u64) -> Self {
        let outlet = Mutex::new(Outlet {
            sink,
            room,
            result: Ok(()),
        });
        Self {
            queue: Mutex::default(),
            moved_on: Condvar::new(),
            outlet,
            closed: false.into(),
            most_waiting: threads * WAITING,
        }
    }

    /// Whether nothing more will be written: after an error, the last task, or all that there is
    /// room for.
    pub fn is_closed(&self) -> bool {
        self.closed.load(Ordering::Relaxed)
    }

    /// Whether the sink would take more bytes.
    pub(crate) fn has_room(&self) -> bool {
        lock(&self.outlet).room > 0
    }

    /// Drops all tasks after this one, which is not yet finished.
    pub fn end_with(&self, task: u64) {
        let last = &mut lock(&self.queue).last_task;
        *last = Some(last.map_or(task, |last| last.min(task)));
    }

    /// Takes the first `length` bytes of a buffer, and may leave another buffer, of any length, in
    /// its place.
    pub fn hand_in(&self, task: u64, buffer: &mut Vec<u8>, length: usize, is_finished: bool) {
        let mut queue = lock(&self.queue);
        while task != queue.turn && queue.waiting_bytes > self.most_waiting && !self.is_closed() {
            queue.sleepers += 1;
            queue = self
                .moved_on
                .wait(queue)
                .unwrap_or_else(PoisonError::into_inner);
            queue.sleepers -= 1;
        }
        if self.is_closed() {
            return;
        }
        if task != queue.turn {
            queue.keep(task, buffer, length, is_finished);
            return;
        }
        // This thread also writes the finished tasks that follow its own, since their threads have
        // moved on. An unfinished one is left to its thread, which will hand in again.
        let mut own = &buffer[..length];
        let mut is_finished = is_finished;
        loop {
            let turn = queue.turn;
            let waited = queue.waiting.remove(&turn).unwrap_or_default();
            // Others may hand in while the sink is busy.
            drop(queue);
            for chunk in &waited.chunks {
                self.write(&chunk.buffer[..chunk.length]);
            }
            self.write(own);
            own = &[];
            queue = lock(&self.queue);
            queue.waiting_bytes -= waited.bytes();
            queue.spare.extend(waited.chunks);
            // Those of a thread that no longer gets ahead would stay for ever.
            let unused = queue.spare.len().saturating_sub(self.most_waiting >> 16);
            queue.spare.drain(..unused);
            if is_finished {
                if queue.last_task == Some(turn) {
                    self.closed.store(true, Ordering::Relaxed);
                }
                queue.turn += 1;
                is_finished = queue
                    .waiting
                    .get(&(turn + 1))
                    .is_some_and(|next| next.is_finished);
            }
            if !is_finished || self.is_closed() {
                break;
            }
        }
        if queue.sleepers > 0 {
            self.moved_on.notify_all();
        }
    }

    fn write(&self, bytes: &[u8]) {
        if bytes.is_empty() || self.is_closed() {
            return;
        }
        let outlet = &mut *lock(&self.outlet);
        let bytes = &bytes[..outlet.room.min(bytes.len() as u64) as usize];
        outlet.room -= bytes.len() as u64;
        outlet.result = outlet.sink.write_all(bytes);
        if outlet.result.is_err() || outlet.room == 0 {
            self.closed.store(true, Ordering::Relaxed);
        }
    }

    /// A guard for each thread that takes tasks. Without it, the others would wait for ever for the
    /// task of one that has panicked.
    pub fn close_on_panic(&self) -> impl Sized {
        struct Guard<'o, W>(&'o Ordered<W>);

        impl<W> Drop for Guard<'_, W> {
            fn drop(&mut self) {
                if std::thread::panicking() {
                    let _queue = lock(&self.0.queue);
                    self.0.closed.store(true, Ordering::Relaxed);
                    self.0.moved_on.notify_all();
                }
            }
        }

        Guard(self)
    }

    /// The error of the sink, if there was one.
    pub fn finish(self) -> io::Result<()> {
        self.outlet
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
            .result
    }
}
