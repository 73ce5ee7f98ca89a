//! Matrices as R, pandas and MATLAB show them on a console.

use crate::read::numbers::is_digits;
use crate::read::table::sample::Sample;

/// Whether a line only announces a matrix or sums it up, as `A =` and `[4 rows x 4 columns]` do.
pub(super) fn is_caption(line: &str) -> bool {
    line.ends_with(" =")
        || line
            .strip_prefix("Graph ")
            .is_some_and(|number| is_digits(number.trim_end_matches(':')))
        || line.starts_with("Columns ") && line.contains(" through ")
        || line.starts_with('[') && line.ends_with(" columns]")
}

/// Whether a text starts with R's `[,1]` or `[1,]`.
pub(super) fn has_r_indices(sample: &Sample) -> bool {
    let mut first_words = sample
        .lines
        .iter()
        .take(3)
        .map(|(_, line)| first_word(line));
    first_words.any(|word| matches!(word, "[,1]" | "[1,]"))
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or_default()
}

/// A matrix that was too wide for the console, and printed as blocks of columns under indented
/// headings, with each row on one line again. None for any other text.
pub(super) fn unwrap(text: &str) -> Option<String> {
    let lines: Vec<&str> = text
        .lines()
        .map(|line| line.trim_end_matches([' ', '\\']))
        .filter(|line| !line.is_empty() && !is_caption(line))
        .collect();
    let first_label = first_word(lines.get(1)?);
    let height = 1 + lines[2..]
        .iter()
        .position(|line| first_word(line) == first_label)?;
    if height < 3 || !lines.len().is_multiple_of(height) || !lines[0].starts_with(' ') {
        return None;
    }
    let (first, later) = lines.split_at(height);
    let mut joined: Vec<String> = first.iter().map(|&line| line.to_owned()).collect();
    for block in later.chunks(height) {
        if !block[0].starts_with(' ') || first_word(block[0]) == first_word(first[0]) {
            return None;
        }
        joined[0] += block[0];
        for row in 1..height {
            let label = first_word(first[row]);
            let entries = block[row].trim_start().strip_prefix(label)?;
            if !entries.starts_with(' ') {
                return None;
            }
            joined[row] += entries;
        }
    }
    let is_square = joined[0].split_whitespace().count() == height - 1;
    is_square.then(|| joined.join("\n"))
}
