//! What the line of progress says.

use std::cell::OnceCell;
use std::sync::OnceLock;
use std::sync::atomic::Ordering;
use std::time::Duration;

use indicatif::{FormattedDuration, HumanBytes, HumanDuration};
use orienta::{Orientations, Progress};

use crate::input::About;
use crate::interrupt;

/// A number in three digits and a word, such as `1.25 billion`.
fn rough(number: f64) -> String {
    let scales = [
        (1e12, " trillion"),
        (1e9, " billion"),
        (1e6, " million"),
        (1e3, " thousand"),
    ];
    for (scale, word) in scales {
        if number >= scale {
            let scaled = number / scale;
            let decimals = 2usize.saturating_sub(scaled.log10() as usize);
            return format!("{scaled:.decimals$}{word}");
        }
    }
    format!("{number:.0}")
}

fn rate(count: u64, what: &str, elapsed: Duration) -> String {
    let so_far = rough(count as f64);
    let each_second = rough(count as f64 / elapsed.as_secs_f64());
    format!("{so_far} {what}, {each_second} a second")
}

/// For a listing. Once `only_listing` holds all that will be listed, and if its count is cheap,
/// there is a share and the time left.
pub(crate) fn listing(
    progress: Option<&Progress>,
    only_listing: &OnceLock<Orientations>,
    limit: Option<u64>,
) -> impl FnMut(Duration) -> Option<String> + Send {
    let mut shown = 0;
    let total = OnceCell::new();
    move |elapsed| {
        let listed = progress?.listed();
        // While the reader does not read, it may be a pager that has the screen.
        let is_stalled = listed == shown && interrupt::is_held();
        if is_stalled {
            return None;
        }
        shown = listed;
        let rate = rate(listed, "orientations", elapsed);
        let mut line = format!("{}, {rate}", FormattedDuration(elapsed));
        // With no result yet, there is no pace to go by.
        if listed > 0
            && let Some(selected) = only_listing.get()
            && let Some(total) = *total.get_or_init(|| expected_total(selected, limit))
        {
            let share = (listed as f64 / total as f64).min(1.0);
            line += &forecast(share, elapsed);
        }
        Some(line)
    }
}

/// How many orientations will be listed at most, if a limit or a cheap count tells.
fn expected_total(selected: &Orientations, limit: Option<u64>) -> Option<u128> {
    let limit = limit.map(u128::from);
    let Some(count) = selected.quick_count() else {
        return limit;
    };
    let count = u128::try_from(count).unwrap_or(u128::MAX);
    Some(count.min(limit.unwrap_or(u128::MAX)))
}

/// The share that is done, and the time left at the same pace.
fn forecast(share: f64, elapsed: Duration) -> String {
    const CENTURY_IN_SECONDS: f64 = 3e9;
    let seconds_left = elapsed.as_secs_f64() * (1.0 / share - 1.0);
    if seconds_left < CENTURY_IN_SECONDS {
        let left = HumanDuration(Duration::from_secs_f64(seconds_left));
        format!(", {:.0}%, {left} left", 100.0 * share)
    } else {
        ", 0%, centuries left".to_owned()
    }
}

/// For counts, and for the counts behind samples.
pub(crate) fn counting(
    progress: &Progress,
    about: &About,
) -> impl FnMut(Duration) -> Option<String> + Send {
    move |elapsed| {
        let graphs = about.count.load(Ordering::Relaxed);
        let listed = progress.listed();
        let bytes = progress.table_bytes();
        let state = if graphs > 1 {
            rate(graphs, "graphs", elapsed)
        } else if listed > 0 {
            rate(listed, "orientations counted one by one", elapsed)
        } else if bytes > 0 {
            let percent = 100.0 * progress.table_share();
            format!(
                "{percent:.0}% of the steps, {} of tables",
                HumanBytes(bytes)
            )
        } else {
            "working".to_owned()
        };
        Some(format!("{}, {state}", FormattedDuration(elapsed)))
    }
}
