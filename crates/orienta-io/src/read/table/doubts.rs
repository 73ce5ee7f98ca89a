//! Names in a table that may not be the vertices that its author meant.

use std::collections::HashSet;

use crate::names::Names;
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
    let respelt = |name: &str| match name.parse::<f64>() {
        Ok(number) if !is_digits(name) => Some(number.to_string()).filter(|plain| is_digits(plain)),
        _ => name.contains('\u{a0}').then(|| name.replace('\u{a0}', " ")),
    };
    let mut respellings = names
        .iter()
        .filter_map(|name| Some((name, respelt(name)?)))
        .peekable();
    if respellings.peek().is_some() {
        let all: HashSet<&str> = names.iter().collect();
        if let Some((name, twin)) = respellings.find(|(_, twin)| all.contains(twin.as_str())) {
            return Some(format!(
                "{} and {} are two vertices",
                show(name),
                show(&twin)
            ));
        }
    }
    if let Some(name) = names.iter().find(|name| MISSING.contains(name)) {
        return Some(format!("{} was taken for a vertex", show(name)));
    }
    let mut words = names.iter().filter(|name| !is_digits(name));
    let first = words.next()?;
    (3 * (1 + words.count()) <= names.len()).then(|| {
        format!(
            "most names are numbers, but {} was taken for a vertex too",
            show(first)
        )
    })
}
