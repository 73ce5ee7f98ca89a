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

impl Chunk {
    fn append(&mut self, bytes: &[u8]) {
        let end = self.length + bytes.len();
        self.buffer.resize(self.buffer.len().max(end), 0);
        self.buffer[self.length..end].copy_from_slice(bytes);
        self.length = end;
    }
}

/// So few bytes join the chunk before them, and are not worth a buffer of their own.
const SMALL: usize = 1 << 12;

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
    /// The task whose bytes are next.
    turn: u64,
    /// Whether a thread is at the sink. It leaves only when the turn has nothing more for it.
    is_writing: bool,
    waiting: BTreeMap<u64, Waiting>,
    waiting_bytes: usize,
    spare: Vec<Chunk>,
    sleepers: usize,
    last_task: Option<u64>,
}

impl Queue {
    fn may_write(&self, task: u64) -> bool {
        task == self.turn && !self.is_writing
    }

    /// Keeps the bytes of a task whose turn has not come, and leaves a spare buffer for them.
    fn keep(&mut self, task: u64, buffer: &mut Vec<u8>, length: usize, is_finished: bool) {
        let waiting = self.waiting.entry(task).or_default();
        if let Some(last) = waiting.chunks.last_mut()
            && length <= SMALL
        {
            self.waiting_bytes -= last.buffer.len();
            last.append(&buffer[..length]);
            self.waiting_bytes += last.buffer.len();
        } else if length > 0 {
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
        while !queue.may_write(task) && queue.waiting_bytes > self.most_waiting && !self.is_closed()
        {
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
        if !queue.may_write(task) {
            queue.keep(task, buffer, length, is_finished);
            return;
        }
        // This thread also writes what waits behind its own task. The threads that made it have
        // moved on, or may be long in handing in again.
        queue.is_writing = true;
        let mut own = &buffer[..length];
        let mut is_finished = is_finished;
        loop {
            let turn = queue.turn;
            let waited = queue.waiting.remove(&turn).unwrap_or_default();
            is_finished |= waited.is_finished;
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
                is_finished = false;
            }
            if !queue.waiting.contains_key(&queue.turn) || self.is_closed() {
                break;
            }
        }
        queue.is_writing = false;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_an_unfinished_task_has_handed_in_is_written_in_its_turn() {
        let mut sink = Vec::new();
        let ordered = Ordered::new(&mut sink, 2, u64::MAX);
        for (task, text, is_finished) in [(1, "b", false), (1, "c", false), (0, "a", true)] {
            ordered.hand_in(task, &mut text.into(), 1, is_finished);
        }
        ordered.finish().unwrap();
        assert_eq!(sink, b"abc");
    }
}
