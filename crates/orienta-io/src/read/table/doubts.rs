//! Names in a table that may not be the vertices that its author meant.

use std::collections::HashSet;

use crate::names::{Names, Strings};
use crate::read::error::show;
use crate::read::numbers::is_digits;

/// What programs write into a cell that has no value.
const MISSING: [&str; 12] = [
    "nan", "NaN", "NA", "n/a", "N/A", "#N/A", "null", "NULL", "None", "-", "?", "Total",
];

/// A note on the first name that looks like a slip. Names are text, so nothing is changed.
pub(crate) fn about(names: &Names) -> Option<String> {
    let Names::Text(names) = names else {
        return None;
    };
    twins(names)
        .or_else(|| missing_value(names))
        .or_else(|| word_among_numbers(names))
}

/// A name without its no-break spaces, or a whole number such as `2.0` in digits alone.
fn respelt(name: &str) -> Option<String> {
    match name.parse::<f64>() {
        Ok(number) if !is_digits(name) => Some(number.to_string()).filter(|plain| is_digits(plain)),
        _ if name.contains('\u{a0}') => Some(name.replace('\u{a0}', " ")),
        _ => None,
    }
}

fn twins(names: &Strings) -> Option<String> {
    let mut respellings = names
        .iter()
        .filter_map(|name| Some((name, respelt(name)?)))
        .peekable();
    // Most files have none, and are spared the set.
    respellings.peek()?;
    let all: HashSet<&str> = names.iter().collect();
    let (name, twin) = respellings.find(|(_, twin)| all.contains(twin.as_str()))?;
    Some(format!(
        "{} and {} are two vertices",
        show(name),
        show(&twin)
    ))
}

fn missing_value(names: &Strings) -> Option<String> {
    let name = names.iter().find(|name| MISSING.contains(name))?;
    Some(format!("{} was taken for a vertex", show(name)))
}

fn word_among_numbers(names: &Strings) -> Option<String> {
    let mut words = names.iter().filter(|name| !is_digits(name));
    let first = words.next()?;
    let count = 1 + words.count();
    if 3 * count > names.len() {
        return None;
    }
    Some(format!(
        "most names are numbers, but {} was taken for a vertex too",
        show(first)
    ))
}
