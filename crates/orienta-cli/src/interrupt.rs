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

pub(crate) fn remove_on_signal(partial: &Path) {
    _ = PARTIAL.set(partial.to_owned());
}

/// Starts watching. If that fails, signals keep their usual effect.
#[cfg(unix)]
pub(crate) fn watch() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    fn end(signal: i32) {
        _ = PARTIAL.get().map(std::fs::remove_file);
        // Dying of the signal, and not with a status, lets a shell's loop stop too.
        _ = signal_hook::low_level::emulate_default_handler(signal);
    }

    // A signal that is ignored, as under `nohup` or in a script's `&`, stays so. Where the system
    // does not tell, that is taken to be SIGHUP alone.
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let is_heeded = |signal: &i32| ignored.unwrap_or(1 << (SIGHUP - 1)) >> (signal - 1) & 1 == 0;
    let Ok(mut signals) = signal_hook::iterator::Signals::new(
        [SIGHUP, SIGINT, SIGTERM].into_iter().filter(is_heeded),
    ) else {
        return;
    };
    std::thread::spawn(move || {
        for signal in signals.forever() {
            if STOPPING.swap(true, Ordering::Relaxed) {
                end(signal);
            }
            std::thread::spawn(move || {
                let _written = WRITING.lock();
                end(signal);
            });
        }
    });
}

#[cfg(not(unix))]
pub(crate) fn watch() {}
