//! Recognising the format of a text. The content decides, and the file's name breaks ties.
//!
//! All that is known about formats is in the table of [`evidence`]. Its longer tests are in
//! [`marks`], [`tables`] and [`foreign`].

mod evidence;
mod foreign;
mod marks;
mod seen;
mod tables;

use super::error::{ReadError, Result};
use super::formats::{Parser, graph6};
use super::table::sample::{self, HEAD};
use super::text::Text;
use crate::hint::{Hint, Message};
use crate::options::InputFormat::{self, *};
use crate::options::ReadOptions;
use evidence::{EVIDENCE, Sign, Verdict};
use seen::{Fit, Seen};
use tables::Grid;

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
