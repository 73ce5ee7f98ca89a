//! The values of options.

use std::error::Error;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use orienta_io::TextEncoding;

/// Bytes, with K, M, G or T for powers of 1024, and perhaps `iB` or `B` after that.
pub(super) fn size(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let power = ["", "k", "m", "g", "t"]
        .iter()
        .position(|&prefix| matches!(unit.strip_prefix(prefix), Some("" | "b" | "ib")));
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => {
            Ok((number * 1024f64.powi(power as i32)) as u64)
        }
        _ => Err("expected a size such as 500M or 16G"),
    }
}

pub(super) fn shard(text: &str) -> Result<(u32, u32), &'static str> {
    let numbers = text
        .split_once('/')
        .and_then(|(index, count)| Some((index.parse().ok()?, count.parse().ok()?)));
    numbers
        .filter(|(index, count)| index < count)
        .ok_or("expected I/K with I from 0 to K - 1")
}

pub(super) fn encoding(label: &str) -> Result<TextEncoding, &'static str> {
    TextEncoding::named(label).ok_or("no such encoding is known")
}

pub(super) fn delimiter(word: &str) -> Result<char, &'static str> {
    match word {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => word
            .parse()
            .ok()
            .filter(|c| !matches!(c, '"' | '\n' | '\r'))
            .ok_or("expected one character, tab or space"),
    }
}

pub(super) fn columns(list: &str) -> Result<[String; 2], &'static str> {
    match list.split(',').map(str::trim).collect::<Vec<_>>()[..] {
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
