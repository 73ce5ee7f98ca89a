//! Running the engine without the interpreter lock, and still answering Ctrl-C.

use std::ffi::CString;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use orienta::Progress;
use orienta::internal::lock;
use orienta_io::ListingWatch;
use pyo3::exceptions::{PyRuntimeError, PyUserWarning};
use pyo3::prelude::*;

/// The milliseconds between two looks at Python's signals, each of which takes the lock.
const INTERVAL: u64 = 50;

/// A [`Progress`] that is cancelled when a signal handler raises an exception, or by a [`Halt`].
pub(crate) struct Interrupt {
    pub(crate) progress: Progress,
    shared: Arc<Mutex<Shared>>,
}

/// What the progress shares with its owner.
#[derive(Default)]
struct Shared {
    raised: Option<PyErr>,
    /// The progress itself, while a long listing is to give a warning. It must not stay, for it
    /// would keep itself alive.
    watched: Option<Progress>,
    watch: ListingWatch,
}

impl Shared {
    fn note_due(&mut self, now: Duration) -> Option<&'static str> {
        let is_listing = self.watched.as_ref()?.is_by_listing();
        self.watch.look(is_listing, now)
    }
}

/// Runs Python's signal handlers, and gives a note as a warning, which a filter may raise.
fn look_at_python(py: Python, note: Option<&str>) -> PyResult<()> {
    if let Some(note) = note {
        // It points at the line that called the method of the package.
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(note)?, 2)?;
    }
    py.check_signals()
}

/// Stops work on other threads of Python, which get no signals.
#[pyclass(module = "orienta._native", frozen)]
#[derive(Default)]
pub(crate) struct Halt(AtomicBool);

impl Halt {
    fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

#[pymethods]
impl Halt {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn set(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Interrupt {
    pub(crate) fn new(halt: Option<Py<Halt>>) -> Self {
        let shared = Arc::new(Mutex::new(Shared::default()));
        let slot = shared.clone();
        let start = Instant::now();
        let next_look = AtomicU64::new(INTERVAL);
        let progress = Progress::polling(move || {
            if halt.as_ref().is_some_and(|halt| halt.get().is_set()) {
                return true;
            }
            let now = start.elapsed().as_millis() as u64;
            if now < next_look.load(Ordering::Relaxed) {
                return false;
            }
            // Only Python's main thread runs signal handlers, so the engine's own must not use up
            // its turn.
            if std::thread::current().name() == Some(orienta::internal::WORKER) {
                return false;
            }
            next_look.store(now + INTERVAL, Ordering::Relaxed);
            let note = lock(&slot).note_due(start.elapsed());
            let Err(exception) = Python::attach(|py| look_at_python(py, note)) else {
                return false;
            };
            lock(&slot).raised = Some(exception);
            true
        });
        Self { progress, shared }
    }

    /// Makes a computation that goes by a long listing give a warning.
    pub(crate) fn warn_of_listing(&self) {
        lock(&self.shared).watched = Some(self.progress.clone());
    }

    /// Runs work that uses the progress. Once it was cancelled its results are incomplete, for
    /// good.
    pub(crate) fn run<R: Send>(&self, py: Python, work: impl FnOnce() -> R + Send) -> PyResult<R> {
        let result = py.detach(work);
        if self.progress.is_cancelled() {
            let raised = lock(&self.shared).raised.take();
            let broken = || PyRuntimeError::new_err("this iterator was interrupted");
            return Err(raised.unwrap_or_else(broken));
        }
        py.check_signals()?;
        Ok(result)
    }
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        lock(&self.shared).watched = None;
    }
}
