//! What the line of progress says.

use std::sync::OnceLock;
use std::sync::atomic::Ordering;
use std::time::Duration;

use indicatif::{FormattedDuration, HumanBytes, HumanDuration};
use orienta::{Orientations, Progress};

use crate::input::About;

/// A number in three digits and a word, such as `1.25 billion`.
fn rough(number: f64) -> String {
    let scales = [
        (1e12, " trillion"),
        (1e9, " billion"),
        (1e6, " million"),
        (1e3, " thousand"),
    ];
    match scales.into_iter().find(|&(scale, _)| number >= scale) {
        Some((scale, word)) => {
            format!(
                "{:.*}{word}",
                2usize.saturating_sub((number / scale).log10() as usize),
                number / scale
            )
        }
        None => format!("{number:.0}"),
    }
}

fn rate(count: u64, what: &str, elapsed: Duration) -> String {
    format!(
        "{} {what}, {} a second",
        rough(count as f64),
        rough(count as f64 / elapsed.as_secs_f64())
    )
}

/// For a listing. If `whole` gets all that will be listed and its count is cheap, there is a share
/// and the time left.
pub(crate) fn listing(
    progress: Option<&Progress>,
    whole: &OnceLock<Orientations>,
    limit: Option<u64>,
) -> impl FnMut(Duration) -> Option<String> + Send {
    let (mut shown, mut total) = (0, None);
    move |elapsed| {
        let listed = progress?.listed();
        // While the reader does not read, it may be a pager that has the screen.
        if std::mem::replace(&mut shown, listed) == listed && listed > 0 {
            return None;
        }
        let mut line = format!(
            "{}, {}",
            FormattedDuration(elapsed),
            rate(listed, "orientations", elapsed)
        );
        let count = |whole: &Orientations| {
            let count = whole
                .quick_count()
                .map(|count| u128::try_from(count).unwrap_or(u128::MAX));
            count.into_iter().chain(limit.map(u128::from)).min()
        };
        if let Some(total) = whole
            .get()
            .and_then(|whole| *total.get_or_insert_with(|| count(whole)))
        {
            let share = (listed as f64 / total as f64).min(1.0);
            line += &match elapsed.as_secs_f64() * (1.0 / share - 1.0) {
                left if left < 3e9 => {
                    format!(
                        ", {:.0}%, {} left",
                        100.0 * share,
                        HumanDuration(Duration::from_secs_f64(left))
                    )
                }
                _ => ", 0%, centuries left".to_owned(),
            };
        }
        Some(line)
    }
}

/// For counts, and for the counts behind samples.
pub(crate) fn counting(
    progress: &Progress,
    about: &About,
) -> impl FnMut(Duration) -> Option<String> + Send {
    move |elapsed| {
        let state = match (
            about.count.load(Ordering::Relaxed),
            progress.listed(),
            progress.table_bytes(),
        ) {
            (graphs @ 2.., ..) => rate(graphs, "graphs", elapsed),
            (_, listed @ 1.., _) => rate(listed, "orientations counted one by one", elapsed),
            (.., bytes @ 1..) => format!(
                "{:.0}% of the steps, {} of tables",
                100.0 * progress.table_share(),
                HumanBytes(bytes)
            ),
            _ => "working".to_owned(),
        };
        Some(format!("{}, {state}", FormattedDuration(elapsed)))
    }
}
