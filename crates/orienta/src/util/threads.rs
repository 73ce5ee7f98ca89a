//! Starting threads, and sharing work among them.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// The name of the threads that this crate starts.
pub const WORKER: &str = "orienta-worker";

/// The most threads that one computation starts.
pub const MAX_THREADS: usize = 1024;

/// The cores that this process may use.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, |cores| cores.get().min(MAX_THREADS))
}

/// A thread that panicked takes the whole computation with it, so a poisoned lock needs no care.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` on this thread and on `threads - 1` others, or as many as the system gives. The
/// others start when `work` first calls its argument, so that a short job pays for none.
pub fn on_threads(threads: usize, work: impl Fn(&mut dyn FnMut()) + Sync) {
    std::thread::scope(|scope| {
        let mut unstarted = threads - 1;
        let mut call_others = || {
            while unstarted > 0 {
                unstarted -= 1;
                let builder = std::thread::Builder::new().name(WORKER.into());
                // Work is claimed, not dealt out, so a thread that fails to start is not missed.
                _ = builder.spawn_scoped(scope, || work(&mut || ()));
            }
        };
        work(&mut call_others);
    });
}

/// How long a thread that is done stays awake for the others. Waking it for the next phase would
/// take as long.
const AWAKE: Duration = Duration::from_micros(200);

/// Threads for a computation of many short phases. They start when first needed, and then stay: a
/// new thread often waits on its parent's core until such a phase is over.
#[derive(Clone)]
pub(crate) struct Pool {
    pub(crate) threads: usize,
    /// All but the calling thread, unless the system gives none.
    others: Arc<OnceLock<Option<ThreadPool>>>,
}

impl Pool {
    pub(crate) fn new(threads: usize) -> Self {
        Self {
            threads,
            others: Arc::default(),
        }
    }

    fn others(&self) -> Option<&ThreadPool> {
        let start = || {
            let builder = ThreadPoolBuilder::new().num_threads(self.threads - 1);
            builder.thread_name(|_| WORKER.into()).build().ok()
        };
        self.others.get_or_init(start).as_ref()
    }

    /// Gives each item to `work`, on a thread for each of the `workers`, until that fails.
    pub(crate) fn share<W: Send, T, E: Send>(
        &self,
        workers: &mut [W],
        items: impl Iterator<Item = T> + Send,
        work: impl Fn(&mut W, T) -> Result<(), E> + Sync,
    ) -> Result<(), E> {
        let Some((own, others)) = workers.split_first_mut() else {
            return Ok(());
        };
        let pool = if others.is_empty() {
            None
        } else {
            self.others()
        };
        let Some(pool) = pool else {
            for item in items {
                work(own, item)?;
            }
            return Ok(());
        };
        // An error takes the place of the items, which stops the other threads too.
        let items = Mutex::new(Ok(items));
        let claim = || lock(&items).as_mut().ok()?.next();
        let busy = AtomicUsize::new(0);
        let run = |worker: &mut W| {
            busy.fetch_add(1, Relaxed);
            while let Some(item) = claim() {
                if let Err(error) = work(worker, item) {
                    *lock(&items) = Err(error);
                }
            }
            busy.fetch_sub(1, Relaxed);
            let finished = Instant::now();
            while busy.load(Relaxed) > 0 && finished.elapsed() < AWAKE {
                std::thread::yield_now();
            }
        };
        pool.in_place_scope(|scope| {
            for worker in others {
                scope.spawn(|_| run(worker));
            }
            run(own);
        });
        items
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
            .map(drop)
    }
}
