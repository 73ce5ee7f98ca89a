//! Edge lists and CSV: a row for each edge, and a row of one name for an isolated vertex.

mod rows;

use crate::hint::{Hint, Message};
use crate::note::Remark;
use crate::options::{InputFormat, ReadOptions};
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::mentions::Mentions;
use crate::read::numbers::is_number;
use crate::read::parsed::Parsed;
use crate::read::records::Repeats;
use crate::read::table::fields::Delimiter;
use crate::read::table::header::Columns;
use crate::read::table::sample::{self, Row, Sample};
use crate::read::table::typed::{self, Arrows};
use crate::read::table::{delimiter, doubts};
use crate::read::text::Text;
use rows::Table;

/// How the lines of a file are written.
enum Syntax {
    Arrows(Arrows),
    Brackets,
    Table(Table),
}

pub(crate) fn read(text: &mut Text, options: &ReadOptions) -> Result<Parsed> {
    let (head, whole) = sample::head(text)?;
    let sample = Sample::new(head, whole);
    let (syntax, mut notes) = choose_syntax(&sample, options)?;
    let promised = promised_edges(&sample.comments);
    let mut mentions = Mentions::new(Repeats::Mirrors);
    let mut doubtful = Vec::new();
    match syntax {
        Syntax::Table(table) => doubtful = table.read(text, &mut mentions, options.format)?,
        Syntax::Arrows(arrows) => each_line(text, |line| arrows.read(line, &mut mentions))?,
        Syntax::Brackets => each_line(text, |line| {
            let Some(pairs) = typed::bracketed_pairs(line) else {
                bail!("expected pairs in brackets, found {}", show(line))
            };
            for [u, v] in &pairs {
                mentions.edge(u, v, false)?;
            }
            Ok(())
        })?,
    }
    let mut parsed = mentions.finish()?;
    for comment in doubtful {
        notes.extend(comment.judge(&parsed.names)?);
    }
    match (parsed.records.len(), parsed.names.len()) {
        (found, _) if found < promised => {
            let mismatch = format!("a comment promises {promised} edges, but the file has {found}");
            notes.push(Remark::plain(mismatch));
        }
        (0, 0) => {
            let empty = "the input is empty, and was read as the graph with no vertices";
            notes.push(Remark::plain(empty.to_owned()));
        }
        (0, _) => {
            let guess = "no line has two names, so there are no edges";
            notes.push(Remark::hinting(Message::see(guess, Hint::Delimiter)));
        }
        _ => {}
    }
    notes.extend(doubts::about(&parsed.names).map(Remark::plain));
    parsed.notes.extend(notes);
    Ok(parsed)
}

fn each_line(text: &mut Text, mut read: impl FnMut(&str) -> Result<()>) -> Result<()> {
    while let Some(line) = text.next_line()?.map(sample::trim) {
        if !sample::is_skipped(line) {
            read(line)?;
        }
    }
    Ok(())
}

/// The number of edges in SNAP's `# Nodes: n Edges: m` or in KONECT's second line, or 0.
fn promised_edges(comments: &[&str]) -> usize {
    let snap = comments
        .iter()
        .find_map(|line| line.strip_prefix("# Nodes:")?.split_once("Edges:"))
        .map(|(_, rest)| rest);
    let konect = konect_kind(comments).and_then(|_| comments.get(1)?.strip_prefix('%'));
    snap.or(konect)
        .and_then(|rest| rest.split_whitespace().next()?.parse().ok())
        .unwrap_or(0)
}

/// The word `sym`, `asym` or `bip` that starts a file of KONECT.
pub(crate) fn konect_kind<'t>(comments: &[&'t str]) -> Option<&'t str> {
    comments
        .first()?
        .strip_prefix('%')?
        .split_whitespace()
        .next()
        .filter(|kind| matches!(*kind, "sym" | "asym" | "bip"))
}

fn choose_syntax(sample: &Sample, options: &ReadOptions) -> Result<(Syntax, Vec<Remark>)> {
    let is_free = options.delimiter.is_none()
        && options.columns.is_none()
        && options.format != Some(InputFormat::Csv);
    if is_free && typed::all_have_arrows(sample) {
        return Ok((Syntax::Arrows(Arrows::new(sample)), Vec::new()));
    }
    if is_free
        && !sample.lines.is_empty()
        && sample
            .lines
            .iter()
            .all(|(_, line)| typed::bracketed_pairs(line).is_some())
    {
        return Ok((Syntax::Brackets, Vec::new()));
    }
    let delimiter = delimiter::choose(sample, options.delimiter)?;
    let rows = sample.rows(delimiter);
    let mut columns = Columns::new(sample, &rows, delimiter, options)?;
    let data = &rows[rows.partition_point(|(line, _)| *line <= columns.last_skipped)..];
    let mut notes = Vec::from_iter(columns.note.take());
    if columns.header.is_none() && options.columns.is_none() && columns.ends == [0, 1] {
        notes.extend(check_other_columns(data, delimiter)?);
    }
    let ends = columns.ends;
    let names = || {
        data.iter()
            .filter_map(|(_, fields)| Some([fields.get(ends[0])?, fields.get(ends[1])?]))
            .flatten()
    };
    let widest = || {
        data.iter()
            .map(|(_, fields)| fields.len())
            .fold(2, usize::max)
    };
    let kind = konect_kind(&sample.comments);
    let table = Table {
        delimiter,
        is_given: options.delimiter.is_some(),
        arrows: Arrows::new(sample),
        width: columns.header.as_ref().map_or_else(widest, Vec::len),
        spaced_names: names().any(|name| name.contains(' ')),
        marked_names: names().any(|name| {
            name.trim_end_matches([',', ';'])
                .contains(delimiter::CANDIDATES)
        }),
        directed: kind == Some("asym"),
        bipartite: kind == Some("bip"),
        columns,
    };
    if table.bipartite {
        let sides = "the graph is bipartite: its sides are named L1, L2, ... and R1, R2, ...";
        notes.push(Remark::plain(sides.to_owned()));
    }
    Ok((Syntax::Table(table), notes))
}

/// Words after the two names are skipped. In some rows only, they may well be parts of names.
fn check_other_columns(rows: &[Row], delimiter: Delimiter) -> Result<Option<Remark>> {
    let is_worded = |fields: &[String]| {
        fields.get(2).is_some_and(|third| {
            third.contains(char::is_alphabetic) && !is_number(third) && !third.starts_with('#')
        })
    };
    let rows = || {
        rows.iter().filter(|(_, fields)| {
            fields.len() > 1 && !fields.iter().any(|field| typed::is_arrow(field))
        })
    };
    let Some((line, fields)) = rows().find(|(_, fields)| is_worded(fields)) else {
        return Ok(None);
    };
    if delimiter == Delimiter::Spaces && rows().any(|(_, fields)| fields.len() == 2) {
        let cause = Message::new(format!(
            "{} has more words than other lines; put names with spaces in quotes, or use ",
            show(&fields.join(" "))
        ))
        .hint(Hint::ColumnPair(1, 2), " or ")
        .hint(Hint::Format(InputFormat::AdjList), "");
        return Err(ReadError::ambiguous(cause).at(*line));
    }
    let guess = "the first two columns were taken for the ends, and the others skipped";
    Ok(Some(Remark::hinting(Message::see(guess, Hint::Columns))))
}
