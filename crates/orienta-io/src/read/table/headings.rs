//! The words that head the two columns of ends in an edge table.

use super::sample::{Row, TITLE_ROWS};

/// Names of the two ends, the best first. Each may have a word like `id` or `node` before or after
/// it.
const KNOWN: [[&str; 2]; 9] = [
    ["source", "target"],
    ["from", "to"],
    ["source", "destination"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["origin", "destination"],
    ["tail", "head"],
    ["parent", "child"],
];

/// Names that are the ends only if no other column is: they are common as names of vertices, or of
/// dates.
const VAGUE: [[&str; 2]; 4] = [
    ["start", "end"],
    ["u", "v"],
    ["i", "j"],
    ["sender", "receiver"],
];

/// Words for a vertex. With 1 and 2, or A and B, they name the ends too.
const NOUNS: [&str; 12] = [
    "node", "vertex", "id", "nid", "name", "label", "point", "person", "actor", "gene", "protein",
    "city",
];

/// A heading in lower case, without spaces and marks.
pub(super) fn plain(heading: &str) -> String {
    heading
        .chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// Whether a heading is `word`, perhaps with words for a vertex around it.
fn is_named(heading: &str, word: &str) -> bool {
    let is_nouns = |rest: &str| {
        let mut after_a_noun = NOUNS.iter().filter_map(|noun| rest.strip_prefix(noun));
        rest.is_empty() || after_a_noun.any(|rest| rest.is_empty() || NOUNS.contains(&rest))
    };
    heading.strip_prefix(word).is_some_and(is_nouns)
        || heading.strip_suffix(word).is_some_and(is_nouns)
}

/// Whether a word names an end only together with a word for a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Noun {
    Needed,
    Optional,
}

/// The columns of the first of the `pairs` that is among the headings.
fn find_pair(fields: &[String], pairs: &[[&str; 2]], noun: Noun) -> Option<[usize; 2]> {
    let headings: Vec<String> = fields.iter().take(200).map(|field| plain(field)).collect();
    let column = |word: &str| {
        if noun == Noun::Optional
            && let Some(exact) = headings.iter().position(|heading| heading == word)
        {
            return Some(exact);
        }
        headings
            .iter()
            .position(|heading| heading != word && is_named(heading, word))
    };
    pairs
        .iter()
        .find_map(|&[first, second]| Some([column(first)?, column(second)?]))
}

pub(super) fn known_pair(fields: &[String]) -> Option<[usize; 2]> {
    find_pair(fields, &KNOWN, Noun::Optional)
}

pub(super) fn vague_pair(fields: &[String]) -> Option<[usize; 2]> {
    find_pair(fields, &VAGUE, Noun::Optional)
}

/// A known pair, or else a numbered one such as `node1` and `node2`.
pub(super) fn named_pair(fields: &[String]) -> Option<[usize; 2]> {
    known_pair(fields).or_else(|| find_pair(fields, &[["1", "2"], ["a", "b"]], Noun::Needed))
}

/// Whether a row that may be the header names both ends.
pub(crate) fn has_known_names(rows: &[Row]) -> bool {
    rows.iter()
        .take(TITLE_ROWS)
        .any(|(_, fields)| named_pair(fields).is_some())
}
