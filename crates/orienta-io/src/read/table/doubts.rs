//! Names in a table that may not be the vertices that its author meant.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfkc_quick};

use crate::names::{Names, Strings};
use crate::read::error::show;
use crate::read::numbers::is_digits;

/// What programs write into a cell that has no value.
pub(crate) const MISSING: [&str; 12] = [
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
        .or_else(|| fractions(names))
}

/// Writes a name to `folded` without what a reader would overlook: its case, a final full stop,
/// the width and the Unicode form of its letters, and the `.0` of a whole number.
fn fold(name: &str, folded: &mut String) {
    folded.clear();
    if name.is_ascii() {
        folded.push_str(name);
        folded.make_ascii_lowercase();
    } else if is_nfkc_quick(name.chars()) == IsNormalized::Yes {
        folded.extend(name.chars().flat_map(char::to_lowercase));
    } else {
        folded.extend(name.nfkc().flat_map(char::to_lowercase));
    }
    if folded.ends_with(['.', '\u{3002}']) {
        folded.pop();
    }
    if !is_digits(folded)
        && let Ok(number) = folded.parse::<f64>()
        && number >= 0.0
        && number.fract() == 0.0
    {
        *folded = number.to_string();
    }
}

/// Two names that fold to the same. Takes a sort of a number for each name, and no table of text.
fn twins(names: &Strings) -> Option<String> {
    let has = |test: fn(&u8) -> bool| names.iter().any(|name| name.as_bytes().iter().any(test));
    let has_both_cases = has(u8::is_ascii_uppercase) && has(u8::is_ascii_lowercase);
    let is_odd_number = |name: &str| !is_digits(name) && name.parse::<f64>().is_ok();
    let is_special = |name: &str| !name.is_ascii() || name.ends_with('.') || is_odd_number(name);
    // Most large files have neither, and are spared the sort.
    if !has_both_cases && !names.iter().any(is_special) {
        return None;
    }
    let mut folded = String::new();
    let mut hashes = Vec::with_capacity(names.len());
    for name in names.iter() {
        fold(name, &mut folded);
        hashes.push(FixedState::default().hash_one(&folded));
    }
    let mut sorted = hashes.clone();
    sorted.sort_unstable();
    let shared = sorted.windows(2).find(|pair| pair[0] == pair[1])?[0];
    let mut twins = (0..names.len())
        .filter(|&vertex| hashes[vertex] == shared)
        .map(|vertex| show(names.get(vertex)));
    let first = twins.next()?;
    let second = twins.next()?;
    Some(format!("{second} and {first} are two vertices"))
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

/// Coordinates and weights are fractions, and names seldom are. The first names tell.
fn fractions(names: &Strings) -> Option<String> {
    let first_names = || names.iter().take(1000);
    let is_fraction = |name: &&str| {
        name.parse()
            .is_ok_and(|value: f64| value.fract().abs() > 0.0)
    };
    let first = first_names().find(is_fraction)?;
    let are_many = 3 * first_names().filter(is_fraction).count() > first_names().count();
    are_many.then(|| format!("fractions such as {} were taken for vertices", show(first)))
}
