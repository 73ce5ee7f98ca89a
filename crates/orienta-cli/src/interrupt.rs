//! Ctrl-C and `kill`: the write that is under way ends, a partial file goes, and the signal takes
//! its course.
//!
//! A second signal does not wait for the write, which a reader that has stopped could block for
//! ever.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

static WRITING: Mutex<()> = Mutex::new(());
static STOPPING: AtomicBool = AtomicBool::new(false);
static PARTIAL: OnceLock<PathBuf> = OnceLock::new();

/// Keeps a signal from ending the process until the guard is dropped. After a signal, does not
/// return.
pub(crate) fn hold() -> MutexGuard<'static, ()> {
    while STOPPING.load(Ordering::Relaxed) {
        std::thread::park();
    }
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether some thread has a guard of [`hold`], as it does while it writes.
pub(crate) fn is_held() -> bool {
    WRITING.try_lock().is_err()
}

pub(crate) fn remove_on_signal(partial: &Path) {
    _ = PARTIAL.set(partial.to_owned());
}

/// Starts watching. If that fails, signals keep their usual effect.
#[cfg(unix)]
pub(crate) fn watch() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // A signal that is ignored, as under `nohup` or in a script's `&`, stays so. Where the system
    // does not tell, that is taken to be SIGHUP alone.
    let bit = |signal: i32| 1 << (signal - 1);
    let ignored = ignored_signals().unwrap_or(bit(SIGHUP));
    let heeded = [SIGHUP, SIGINT, SIGTERM]
        .into_iter()
        .filter(|&signal| ignored & bit(signal) == 0);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(heeded) else {
        return;
    };
    std::thread::spawn(move || {
        for signal in signals.forever() {
            let is_second = STOPPING.swap(true, Ordering::Relaxed);
            if is_second {
                die_of(signal);
            }
            // Another thread waits for the write, so that this one hears a second signal.
            std::thread::spawn(move || {
                let _written = WRITING.lock();
                die_of(signal);
            });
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
fn die_of(signal: i32) {
    if let Some(partial) = PARTIAL.get() {
        _ = std::fs::remove_file(partial);
    }
    // Dying of the signal, and not with a status, lets a shell's loop stop too.
    _ = signal_hook::low_level::emulate_default_handler(signal);
}

#[cfg(not(unix))]
pub(crate) fn watch() {}
