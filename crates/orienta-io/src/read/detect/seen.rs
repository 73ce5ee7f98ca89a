//! What is seen of a text and its name.

use crate::options::InputFormat::{self, *};
use crate::options::ReadOptions;
use crate::read::table::sample::Sample;

/// How well a text shows a sign.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    No,
    /// It does, but it is a sound edge list too.
    Maybe,
    Yes,
}

impl From<bool> for Fit {
    fn from(is_shown: bool) -> Self {
        if is_shown { Self::Yes } else { Self::No }
    }
}

/// All that the evidence is drawn from.
pub(super) struct Seen<'t> {
    /// The start of the text, and its lines without comments.
    pub(super) head: &'t str,
    pub(super) sample: Sample<'t>,
    /// Whether the head is all of the text.
    pub(super) is_whole: bool,
    /// The first of those lines, trimmed. Empty if there is none.
    pub(super) first: &'t str,
    /// The first characters from there on, in lower case and without white space.
    pub(super) opening: String,
    /// The extension of the file's name, and the format that it suggests.
    pub(super) extension: String,
    pub(super) named: Option<InputFormat>,
    pub(super) options: &'t ReadOptions,
}

/// The characters of an opening: enough for any keyword.
const OPENING: usize = 40;

impl<'t> Seen<'t> {
    pub(super) fn new(
        head: &'t str,
        whole: bool,
        name: Option<&str>,
        options: &'t ReadOptions,
    ) -> Self {
        let sample = Sample::new(head, whole);
        let first = sample
            .lines
            .first()
            .map_or(&head[head.len()..], |(_, line)| line.trim());
        let opening = head[first.as_ptr().addr() - head.as_ptr().addr()..]
            .chars()
            .filter(|c| !c.is_whitespace())
            .map(|c| c.to_ascii_lowercase())
            .take(OPENING)
            .collect();
        let extension = name.map(extension).unwrap_or_default();
        Self {
            head,
            sample,
            is_whole: whole,
            first,
            opening,
            named: suggested_by(&extension),
            extension,
            options,
        }
    }

    /// The lines that are no comments, trimmed.
    pub(super) fn lines(&self) -> impl Iterator<Item = &'t str> + Clone {
        self.sample.lines.iter().map(|(_, line)| line.trim())
    }

    pub(super) fn first_line_number(&self) -> u64 {
        self.sample.lines.first().map_or(1, |(number, _)| *number)
    }

    pub(super) fn opens_with(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.opening.starts_with(mark))
    }

    pub(super) fn first_word_is(&self, words: &[&str]) -> bool {
        let first = self.first.split_whitespace().next().unwrap_or_default();
        words.iter().any(|word| first.eq_ignore_ascii_case(word))
    }
}

/// The extension of a name in lower case, under that of a compression.
fn extension(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let bare = [".gz", ".bz2", ".zst"]
        .iter()
        .fold(&*name, |name, end| name.trim_end_matches(end));
    bare.rsplit_once('.').unwrap_or_default().1.to_owned()
}

/// The format that an extension suggests.
fn suggested_by(extension: &str) -> Option<InputFormat> {
    Some(match extension {
        "edges" | "edgelist" | "el" | "ncol" => EdgeList,
        "csv" | "tsv" => Csv,
        "adjlist" | "adj" => AdjList,
        "matrix" | "mat" => Matrix,
        "g6" | "s6" | "d6" | "graph6" | "sparse6" | "digraph6" => Graph6,
        "col" | "clq" | "gr" | "dimacs" => Dimacs,
        "graph" | "metis" => Metis,
        "mtx" | "mm" => MatrixMarket,
        "net" | "paj" => Pajek,
        "gml" => Gml,
        "graphml" => GraphMl,
        "gexf" => Gexf,
        "dot" | "gv" => Dot,
        "json" | "jsonl" => Json,
        _ => return None,
    })
}
