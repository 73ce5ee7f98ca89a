//! Choosing the delimiter.

use std::collections::HashSet;

use super::fields::{Delimiter, is_rule};
use super::headings;
use super::sample::{Row, Sample, TITLE_ROWS};
use crate::hint::{Hint, Message};
use crate::read::error::{ReadError, Result, show};

/// In the order of preference: a name is more likely to hold a comma than a tab.
pub(crate) const CANDIDATES: [char; 4] = ['\t', ';', ',', '|'];

/// The delimiter that was `given`, or else the one that splits the most lines.
pub(crate) fn choose(sample: &Sample, given: Option<char>) -> Result<Delimiter> {
    if matches!(given, None | Some('|')) && has_bars(sample) {
        return Ok(Delimiter::Bars);
    }
    if let Some(known) = given.or(sample.declared) {
        return Ok(named(known));
    }
    let mut best: Option<(char, Vec<Row>)> = None;
    for candidate in CANDIDATES {
        if !sample
            .lines
            .iter()
            .any(|(_, line)| line.contains(candidate))
        {
            continue;
        }
        let mut rows = sample.rows(Delimiter::Char(candidate));
        if headings::has_known_names(&rows) {
            return Ok(Delimiter::Char(candidate));
        }
        // A mark at the end of a line, or in a comment or NetworkX's attributes, separates nothing.
        let is_split = |fields: &[String]| {
            fields[1..].iter().any(|field| !field.is_empty())
                && ![" {", " # "].iter().any(|mark| fields[0].contains(mark))
                // R prints the labels `[1,]` and `[,1]`.
                && !fields[1].starts_with(']')
                && fields[0] != "["
        };
        rows.retain(|(_, fields)| is_split(fields));
        if rows.len() > best.as_ref().map_or(0, |(_, most)| most.len()) {
            best = Some((candidate, rows));
        }
    }
    match best {
        Some((candidate, rows)) => against_spaces(sample, candidate, &rows),
        None => Ok(Delimiter::Spaces),
    }
}

/// The delimiters to try on a table whose columns are known, the likeliest first.
pub(crate) fn to_try(sample: &Sample, given: Option<char>) -> Vec<Delimiter> {
    let bars = has_bars(sample).then_some(Delimiter::Bars);
    let marks = sample.declared.into_iter().chain(given).chain(CANDIDATES);
    bars.into_iter()
        .chain(marks.chain([' ']).map(named))
        .collect()
}

fn named(mark: char) -> Delimiter {
    if mark == ' ' {
        Delimiter::Spaces
    } else {
        Delimiter::Char(mark)
    }
}

/// Whether a ruled line follows a line with bars, or all lines have bars around them.
fn has_bars(sample: &Sample) -> bool {
    let mut first_lines = sample.lines.windows(2).take(TITLE_ROWS);
    let is_framed = |(_, line): &(u64, &str)| {
        line.starts_with('|') && line.ends_with('|') && line.matches('|').count() > 2
    };
    first_lines.any(|two| two[0].1.contains('|') && is_rule(two[1].1))
        || !sample.lines.is_empty() && sample.lines.iter().all(is_framed)
}

/// Chooses between spaces and a `candidate` that splits these `rows`.
fn against_spaces(sample: &Sample, candidate: char, rows: &[Row]) -> Result<Delimiter> {
    let mut by_spaces = sample.rows(Delimiter::Spaces);
    by_spaces.retain(|(_, fields)| fields.len() > 1);
    let by_spaces_alone = by_spaces
        .iter()
        .filter(|(line, _)| rows.binary_search_by_key(line, |row| row.0).is_err());
    if candidate != '\t' && by_spaces_alone.count() > rows.len() + 1 {
        return Ok(Delimiter::Spaces);
    }
    let has_space = |(_, fields): &Row| fields[..2].iter().any(|field| field.contains(' '));
    if !rows.iter().all(has_space) || columns_meet(rows) {
        return Ok(Delimiter::Char(candidate));
    }
    // Every line has both. In `a b 1,5` or `1 2<TAB>7` it is the spaces that separate the names.
    let no_letters = |field: &String| !field.contains(char::is_alphabetic);
    let has_no_words = |(_, fields): &Row| fields[..2].iter().all(no_letters);
    let spaces_fit =
        !by_spaces.is_empty() && (columns_meet(&by_spaces) || by_spaces.iter().all(has_no_words));
    let second_is_weight = rows.iter().all(|(_, fields)| no_letters(&fields[1]));
    match (spaces_fit, second_is_weight) {
        (true, true) => Ok(Delimiter::Spaces),
        (false, false) => Ok(Delimiter::Char(candidate)),
        _ => {
            let (number, line) = sample
                .lines
                .iter()
                .find(|(number, _)| *number == rows[0].0)
                .unwrap_or(&sample.lines[0]);
            let cause = format!(
                "either spaces or {candidate:?} may separate the names in {}; ",
                show(line)
            );
            let cause = Message::new(cause).hint(Hint::Delimiter, " settles it");
            Err(ReadError::ambiguous(cause).at(*number))
        }
    }
}

/// Whether some name is in both of the first two columns, as in most edge lists.
pub(crate) fn columns_meet(rows: &[Row]) -> bool {
    let firsts: HashSet<_> = rows
        .iter()
        .filter_map(|(_, fields)| fields.first())
        .collect();
    rows.iter()
        .filter_map(|(_, fields)| fields.get(1))
        .any(|second| firsts.contains(second))
}
