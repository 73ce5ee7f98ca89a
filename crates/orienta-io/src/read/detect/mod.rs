//! Recognising the format of a text. The content decides, and the file's name breaks ties.
//!
//! All that is known about formats is in the table of [`evidence`]. Its longer tests are in
//! [`marks`], [`tables`] and [`foreign`].

mod evidence;
mod foreign;
mod marks;
mod tables;

use super::error::{ReadError, Result};
use super::formats::{Parser, graph6};
use super::table::sample::{self, HEAD, Sample};
use super::text::Text;
use crate::hint::{Hint, Message};
use crate::options::InputFormat::{self, *};
use crate::options::ReadOptions;
use evidence::{EVIDENCE, Sign, Verdict};
use tables::Grid;

/// How well a text shows a sign.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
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
struct Seen<'t> {
    /// The start of the text, and its lines without comments.
    head: &'t str,
    sample: Sample<'t>,
    /// Whether the head is all of the text.
    is_whole: bool,
    /// The first of those lines, trimmed. Empty if there is none.
    first: &'t str,
    /// The first characters from there on, in lower case and without white space.
    opening: String,
    /// The extension of the file's name, and the format that it suggests.
    extension: String,
    named: Option<InputFormat>,
    options: &'t ReadOptions,
}

/// The characters of an opening: enough for any keyword.
const OPENING: usize = 40;

impl<'t> Seen<'t> {
    fn new(head: &'t str, whole: bool, name: Option<&str>, options: &'t ReadOptions) -> Self {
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
    fn lines(&self) -> impl Iterator<Item = &'t str> + Clone {
        self.sample.lines.iter().map(|(_, line)| line.trim())
    }

    fn first_line_number(&self) -> u64 {
        self.sample.lines.first().map_or(1, |(number, _)| *number)
    }

    fn opens_with(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.opening.starts_with(mark))
    }

    fn first_word_is(&self, words: &[&str]) -> bool {
        let first = self.first.split_whitespace().next().unwrap_or_default();
        words.iter().any(|word| first.eq_ignore_ascii_case(word))
    }
}

pub(super) fn format(
    text: &mut Text,
    name: Option<&str>,
    options: &ReadOptions,
) -> Result<InputFormat> {
    if is_graph6_stream(text)? {
        return Ok(Graph6);
    }
    let (head, whole) = sample::head(text)?;
    let seen = Seen::new(head, whole, name, options);
    // Made for the first sign that needs it, since the choice of a delimiter can fail.
    let mut grid = None;
    for (sign, verdict) in EVIDENCE {
        let fit = match sign {
            Sign::Opens(marks) => seen.opens_with(marks).into(),
            Sign::FirstWord(words) => seen.first_word_is(words).into(),
            Sign::Root(name) => foreign::has_root(&seen, name).into(),
            Sign::Test(test) => test(&seen).into(),
            Sign::Shape(test) => match &mut grid {
                Some(grid) => test(&seen, grid),
                none => test(&seen, none.insert(Grid::new(&seen)?)),
            },
        };
        if fit == Fit::No {
            continue;
        }
        let edges = grid.as_ref().map_or(EdgeList, Grid::edge_format);
        return follow(verdict, fit, &seen, edges)
            .map_err(|error| error.at(seen.first_line_number()));
    }
    Ok(grid.as_ref().map_or(EdgeList, Grid::edge_format))
}

/// What comes of a verdict. As an edge table, the text would have the format `edges`.
fn follow(verdict: &Verdict, fit: Fit, seen: &Seen, edges: InputFormat) -> Result<InputFormat> {
    match *verdict {
        Verdict::Edges => Ok(edges),
        Verdict::AsNamed => Ok(seen.named.unwrap_or(edges)),
        Verdict::Read(format) if fit == Fit::Yes || seen.named == Some(format) => Ok(format),
        Verdict::Read(_) if seen.named == Some(EdgeList) => Ok(edges),
        Verdict::Read(Metis) if seen.named == Some(Csv) => Ok(edges),
        Verdict::Read(format) => Err(doubt(seen, format)),
        Verdict::Foreign(name, instead) => Err(ReadError::new(format_args!(
            "this is {name}, which is not read; {instead}"
        ))),
        Verdict::Refuse(what, instead) => {
            Err(ReadError::new(format_args!("this is {what}; {instead}")))
        }
        Verdict::Explain(error) => Err(error(seen)),
    }
}

/// The refusal of a text that may have this format, or be an edge list. The format is tried first,
/// so that the advice leads to no second error.
fn doubt(seen: &Seen, format: InputFormat) -> ReadError {
    let mut text = Text::new(seen.head.as_bytes(), None);
    // A text that goes on cannot be judged by its start.
    if seen.sample.whole
        && let Err(fault) = Parser::new(format).next(&mut text, seen.options)
    {
        let after = format!(", if the format is {format}; for an edge list, use ");
        return fault
            .at(text.line())
            .advising(after, Hint::Format(EdgeList));
    }
    let cause = Message::new("the text reads in two ways, as different graphs; use ")
        .hint(Hint::Format(format), " or ")
        .hint(Hint::Format(EdgeList), "");
    ReadError::ambiguous(cause)
}

/// A stream of graph6 is known by its first two lines, and is not kept waiting for more.
fn is_graph6_stream(text: &mut Text) -> Result<bool> {
    let whole_lines = |head: &str| {
        head.split_inclusive('\n')
            .filter(|line| line.ends_with('\n') && !sample::is_skipped(line.trim()))
            .take(2)
            .count()
    };
    let (start, _) = text.ahead(|head| head.len() >= HEAD || whole_lines(head) == 2)?;
    let mut lines = start
        .lines()
        .map(sample::trim)
        .filter(|line| !sample::is_skipped(line));
    let (Some(first), Some(second)) = (lines.next(), lines.next()) else {
        return Ok(false);
    };
    Ok(graph6::is_line(first) && (second.starts_with(';') || graph6::is_line(second)))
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
