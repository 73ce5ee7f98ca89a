//! Ctrl-C and `kill`: the write that is under way ends, the buffer is emptied, a partial file goes,
//! and the signal takes its course.
//!
//! A second signal does not wait for the write, which a reader that has stopped could block for
//! ever.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock};

use orienta::internal::lock;

static WRITING: Mutex<()> = Mutex::new(());
static STOPPING: AtomicBool = AtomicBool::new(false);
static PARTIAL: Mutex<Option<PathBuf>> = Mutex::new(None);
static LAST_ACT: OnceLock<Box<dyn Fn() + Send + Sync>> = OnceLock::new();

/// Keeps a signal from ending the process until the guard is dropped. After a signal, does not
/// return.
pub(crate) fn hold() -> MutexGuard<'static, ()> {
    while STOPPING.load(Ordering::Relaxed) {
        std::thread::park();
    }
    lock(&WRITING)
}

/// Whether some thread has a guard of [`hold`], as it does while it writes.
pub(crate) fn is_held() -> bool {
    WRITING.try_lock().is_err()
}

pub(crate) fn remove_on_signal(partial: Option<&Path>) {
    *lock(&PARTIAL) = partial.map(Path::to_owned);
}

/// Has `act` run between the last write and the end, unless a second signal comes first.
pub(crate) fn before_dying(act: impl Fn() + Send + Sync + 'static) {
    _ = LAST_ACT.set(Box::new(act));
}

/// Starts watching. If that fails, signals keep their usual effect.
#[cfg(unix)]
pub(crate) fn watch() {
    use std::time::{Duration, Instant};

    use signal_hook::consts::signal::*;

    /// A signal that follows so soon is the same request: `timeout` sends one to the process, and
    /// one to its group.
    const ECHO: Duration = Duration::from_millis(150);

    // With a handler, a write past the limit on file sizes fails like any other.
    _ = signal_hook::flag::register(SIGXFSZ, std::sync::Arc::new(AtomicBool::new(false)));

    // A signal that is ignored, as under `nohup` or in a script's `&`, stays so. Where the system
    // does not tell, that is taken to be SIGHUP alone.
    let bit = |signal: i32| 1 << (signal - 1);
    let ignored = ignored_signals().unwrap_or(bit(SIGHUP));
    let heeded = [
        SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGALRM, SIGUSR1, SIGUSR2,
    ]
    .into_iter()
    .filter(|&signal| ignored & bit(signal) == 0);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(heeded) else {
        return;
    };
    std::thread::spawn(move || {
        let Some(first) = signals.forever().next() else {
            return;
        };
        STOPPING.store(true, Ordering::Relaxed);
        let since = Instant::now();
        // Another thread waits for the write, so that this one hears a second signal.
        if std::thread::Builder::new()
            .spawn(move || finish_and_die_of(first))
            .is_err()
        {
            finish_and_die_of(first);
        }
        if let Some(second) = signals.forever().find(|_| since.elapsed() > ECHO) {
            die_of(second);
        }
    });
}

/// A mask with bit `s - 1` for each signal `s` that this process ignores. Only Linux tells.
#[cfg(unix)]
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status
        .lines()
        .find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}

#[cfg(unix)]
fn finish_and_die_of(signal: i32) {
    let _written = lock(&WRITING);
    if let Some(act) = LAST_ACT.get() {
        act();
    }
    die_of(signal);
}

#[cfg(unix)]
fn die_of(signal: i32) {
    if let Some(partial) = &*lock(&PARTIAL) {
        _ = std::fs::remove_file(partial);
    }
    // Dying of the signal, and not with a status, lets a shell's loop stop too.
    _ = signal_hook::low_level::emulate_default_handler(signal);
}

#[cfg(not(unix))]
pub(crate) fn watch() {}
