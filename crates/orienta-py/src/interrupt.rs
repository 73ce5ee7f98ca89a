//! Running the engine without the interpreter lock, and still answering Ctrl-C.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use orienta::Progress;
use orienta::internal::lock;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// The milliseconds between two looks at Python's signals, each of which takes the lock.
const INTERVAL: u64 = 50;

/// A [`Progress`] that is cancelled when a signal handler raises an exception, or by a [`Halt`].
pub(crate) struct Interrupt {
    pub(crate) progress: Progress,
    raised: Arc<Mutex<Option<PyErr>>>,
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
        let raised = Arc::new(Mutex::new(None));
        let slot = raised.clone();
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
            let Err(exception) = Python::attach(|py| py.check_signals()) else {
                return false;
            };
            *lock(&slot) = Some(exception);
            true
        });
        Self { progress, raised }
    }

    /// Runs work that uses the progress. Once it was cancelled its results are incomplete, for
    /// good.
    pub(crate) fn run<R: Send>(&self, py: Python, work: impl FnOnce() -> R + Send) -> PyResult<R> {
        let result = py.detach(work);
        if self.progress.is_cancelled() {
            let raised = lock(&self.raised).take();
            let broken = || PyRuntimeError::new_err("this iterator was interrupted");
            return Err(raised.unwrap_or_else(broken));
        }
        py.check_signals()?;
        Ok(result)
    }
}
