//! Adjacency lists: a line for each vertex, with its neighbours after it and perhaps a colon
//! between.

use std::borrow::Cow;

use crate::options::ReadOptions;
use crate::read::error::{Result, bail, show};
use crate::read::mentions::Mentions;
use crate::read::parsed::Parsed;
use crate::read::records::Repeats;
use crate::read::table::delimiter;
use crate::read::table::fields::{Delimiter, Fields, unquote};
use crate::read::table::sample::{self, Sample};
use crate::read::text::Text;

/// The vertex before the colon and the text after it, if a line has such a colon.
pub(crate) fn split_at_colon(line: &str) -> Option<(Cow<'_, str>, &str)> {
    if let Some(inside) = line.strip_prefix('"') {
        let (name, rest) = unquote(inside, true, |_| false).ok()?;
        return Some((name, rest.trim_start().strip_prefix(':')?));
    }
    let ends_word = |&at: &usize| {
        line[at + 1..]
            .chars()
            .next()
            .is_none_or(char::is_whitespace)
    };
    let at = line.match_indices(':').map(|(at, _)| at).find(ends_word)?;
    let name = line[..at].trim();
    (!name.is_empty() && !name.contains(['{', ',', '\t']))
        .then(|| (name.trim_matches('\'').into(), &line[at + 1..]))
}

pub(crate) fn read(text: &mut Text, options: &ReadOptions) -> Result<Parsed> {
    let (head, whole) = sample::head(text)?;
    let mut sample = Sample::new(head, whole);
    let has_colons = sample
        .lines
        .first()
        .is_some_and(|(_, line)| split_at_colon(line).is_some());
    for (_, line) in &mut sample.lines {
        if has_colons && let Some((_, rest)) = split_at_colon(line) {
            *line = neighbours(rest);
        }
    }
    // With one neighbour to each vertex, no line shows a delimiter, and the vertices tell what a
    // name is.
    let spaced_names = has_colons
        && head
            .lines()
            .filter_map(split_at_colon)
            .any(|(name, _)| name.contains(' ') && !sample::is_skipped(&name));
    let delimiter = match delimiter::choose(&sample, options.delimiter)? {
        Delimiter::Spaces if spaced_names && !head.contains('"') => Delimiter::Char(','),
        chosen => chosen,
    };
    let mut mentions = Mentions::new(Repeats::Merge);
    while let Some(line) = text.next_line()?.map(sample::trim) {
        if sample::is_skipped(line) {
            continue;
        }
        let (vertex, rest) = match split_at_colon(line).filter(|_| has_colons) {
            Some((vertex, rest)) => (Some(vertex), neighbours(rest)),
            None if has_colons && line.contains([' ', '\t', ',']) => {
                bail!("expected a colon after the vertex in {}", show(line))
            }
            None => (None, line),
        };
        let mut vertex = vertex.filter(|name| !name.is_empty());
        if let Some(vertex) = &vertex {
            mentions.vertex(vertex)?;
        }
        for field in Fields::new(rest, delimiter) {
            let name = field?.text;
            match &vertex {
                _ if name.is_empty() => {}
                Some(vertex) => mentions.edge(vertex, &name, false)?,
                None => {
                    mentions.vertex(&name)?;
                    vertex = Some(name);
                }
            }
        }
    }
    mentions.finish()
}

/// What follows the colon, without the brackets of `0: [1, 2],`.
fn neighbours(rest: &str) -> &str {
    let rest = rest.trim().trim_end_matches([',', ';']);
    rest.strip_prefix(['[', '{'])
        .and_then(|inside| inside.strip_suffix([']', '}']))
        .unwrap_or(rest)
}
