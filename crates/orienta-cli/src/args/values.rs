//! The values of options.

use std::error::Error;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use orienta_io::TextEncoding;

/// Bytes, with K, M, G or T for powers of 1024, and perhaps `iB` or `B` after that.
pub(super) fn size(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size such as 500M or 16G";
    let unit_start = text.find(char::is_alphabetic).unwrap_or(text.len());
    let (number, unit) = text.split_at(unit_start);
    let number: f64 = number.trim().parse().map_err(|_| EXPECTED)?;
    let unit = unit.to_ascii_lowercase();
    let power = ["", "k", "m", "g", "t"]
        .iter()
        .position(|&prefix| matches!(unit.strip_prefix(prefix), Some("" | "b" | "ib")));
    match power {
        Some(power) if number > 0.0 => Ok((number * 1024f64.powi(power as i32)) as u64),
        _ => Err(EXPECTED),
    }
}

/// Part `index`, from 0, of `count` parts.
#[derive(Clone, Copy)]
pub(crate) struct Shard {
    pub(crate) index: u32,
    pub(crate) count: u32,
}

pub(super) fn shard(text: &str) -> Result<Shard, &'static str> {
    const EXPECTED: &str = "expected I/K with I from 0 to K - 1";
    let (index, count) = text.split_once('/').ok_or(EXPECTED)?;
    match (index.parse(), count.parse()) {
        (Ok(index), Ok(count)) if index < count => Ok(Shard { index, count }),
        _ => Err(EXPECTED),
    }
}

pub(super) fn encoding(label: &str) -> Result<TextEncoding, &'static str> {
    TextEncoding::named(label).ok_or("no such encoding is known")
}

pub(super) fn delimiter(word: &str) -> Result<char, &'static str> {
    match word {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => match word.parse() {
            Ok('"' | '\n' | '\r') | Err(_) => Err("expected one character, tab or space"),
            Ok(character) => Ok(character),
        },
    }
}

pub(super) fn columns(list: &str) -> Result<[String; 2], &'static str> {
    let columns: Vec<_> = list.split(',').map(str::trim).collect();
    match columns[..] {
        [first, second] if first != second => Ok([first, second].map(str::to_owned)),
        _ => Err("expected two different columns with a comma between them"),
    }
}

/// Parses one of a library's keywords, so that help, errors and completions list them.
pub(super) fn keyword<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: Error + Send + Sync + 'static> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|word| word.parse::<T>())
}
