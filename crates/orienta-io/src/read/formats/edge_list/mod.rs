//! Edge lists and CSV: a row for each edge, and a row of one name for an isolated vertex.
//!
//! Any text that has no other format comes here, so unless the user names the format, all of it
//! must be accounted for: the [`shape`] of the first rows, and in every row its names and
//! [`extras`].

mod extras;
mod rows;
mod shape;
mod sizes;

use crate::hint::{Hint, Message};
use crate::note::Remark;
use crate::options::{InputFormat, ReadOptions};
use crate::read::error::Result;
use crate::read::mentions::Mentions;
use crate::read::numbers::is_number;
use crate::read::parsed::Parsed;
use crate::read::records::Repeats;
use crate::read::table::fields::Delimiter;
use crate::read::table::header::Columns;
use crate::read::table::sample::{self, Row, Sample};
use crate::read::table::typed::{self, Arrows};
use crate::read::table::vetting::Vetting;
use crate::read::table::{delimiter, doubts};
use crate::read::text::Text;
use extras::Extras;
use rows::Table;
use shape::Shape;
use sizes::SizeLines;

/// How the lines of a file are written.
enum Syntax {
    Arrows(Arrows),
    Table(Box<Table>, Option<SizeLines>),
}

pub(crate) fn read(text: &mut Text, options: &ReadOptions) -> Result<Parsed> {
    let (head, whole) = sample::head(text)?;
    let sample = Sample::new(head, whole);
    let (syntax, mut notes) = choose_syntax(&sample, options)?;
    let promised = promised_edges(&sample.comments);
    let mut mentions = Mentions::new(Repeats::Mirrors);
    let mut doubtful = Vec::new();
    let mut sizes = None;
    match syntax {
        Syntax::Table(table, size_lines) => {
            doubtful = table.read(text, &mut mentions, options.format)?;
            // A note on all skipped columns covers that on one row.
            if notes.is_empty() {
                notes.extend(table.extras.as_ref().and_then(Extras::note));
            }
            sizes = size_lines;
        }
        Syntax::Arrows(arrows) => each_line(text, |line| arrows.read(line, &mut mentions))?,
    }
    let mut parsed = mentions.finish()?;
    if let Some(sizes) = sizes {
        sizes.settle(&mut parsed, options)?;
    }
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
        let mut arrows = Arrows::new(sample);
        if options.format.is_none() {
            typed::check_neighbours(sample)?;
            arrows.vetting.marks = true;
        }
        return Ok((Syntax::Arrows(arrows), Vec::new()));
    }
    choose_table(sample, options)
}

fn choose_table(sample: &Sample, options: &ReadOptions) -> Result<(Syntax, Vec<Remark>)> {
    let delimiter = delimiter::choose(sample, options.delimiter)?;
    let rows = sample.rows(delimiter);
    let kind = konect_kind(&sample.comments);
    let (mut columns, sizes) = columns_and_sizes(sample, &rows, delimiter, options)?;
    let data = columns.data(&rows);
    // Whether the user, KONECT's first line or a header that names the ends says what this is.
    let is_declared = options.format.is_some()
        || options.columns.is_some()
        || kind.is_some()
        || columns.header.is_some() && columns.note.is_none();
    let mut notes = Vec::from_iter(columns.note.take());
    let mut extras = None;
    let has_plain_columns =
        options.columns.is_none() && columns.ends == [0, 1] && columns.arrow.is_none();
    let below_sizes = usize::from(sizes.as_ref().is_some_and(SizeLines::stands_out));
    let shape = Shape::new(&data[below_sizes..], delimiter);
    match &columns.header {
        None if has_plain_columns && kind.is_none() => {
            notes.extend(shape.note());
            if options.header.is_none() {
                notes.extend(shape.header_note(sample.whole));
            }
            if !is_declared {
                shape::check_gaps(sample)?;
                shape.check()?;
                extras = Some(Extras::new(&shape, delimiter));
            }
        }
        // Any other delimiter holds the rows to the width of the header.
        Some(header)
            if has_plain_columns && header.len() == 2 && delimiter == Delimiter::Spaces =>
        {
            notes.extend(shape.note());
            if options.format.is_none() {
                shape.check_spaced_names()?;
                extras = Some(Extras::new(&shape, delimiter));
            }
        }
        _ => {}
    }
    if !is_declared && columns.header.is_some() {
        shape.check_bits()?;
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
    let vetting = Vetting {
        // With no header, the words of a first row are names on purpose.
        marks: !is_declared && options.header != Some(false),
        numbers: options.format.is_none() && are_numbers(names()),
    };
    let mut arrows = Arrows::new(sample);
    arrows.vetting = vetting;
    let table = Table {
        delimiter,
        is_given: options.delimiter.is_some(),
        arrows,
        vetting,
        extras,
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
    Ok((Syntax::Table(Box::new(table), sizes), notes))
}

/// The columns of a table, and the numbers at its top if those may be its sizes. Such numbers are
/// read as rows at first, even if the user calls them a header.
fn columns_and_sizes(
    sample: &Sample,
    rows: &[Row],
    delimiter: Delimiter,
    options: &ReadOptions,
) -> Result<(Columns, Option<SizeLines>)> {
    let may_have_sizes = options.header != Some(false)
        && options.columns.is_none()
        && konect_kind(&sample.comments).is_none();
    if may_have_sizes && let Some(sizes) = SizeLines::new(rows) {
        let mut unasked = options.clone();
        unasked.header = None;
        if let Ok(columns) = Columns::new(sample, rows, delimiter, &unasked)
            && columns.header.is_none()
            && columns.ends == [0, 1]
        {
            return Ok((columns, Some(sizes)));
        }
    }
    let columns = Columns::new(sample, rows, delimiter, options)?;
    let has_title = options.header.is_none() && columns.note.is_some() && columns.ends == [0, 1];
    let sizes = SizeLines::new(columns.data(rows)).filter(|_| may_have_sizes && has_title);
    Ok((columns, sizes.map(SizeLines::below_title)))
}

/// Whether two in three names are numbers, apart from those that say that a number is missing.
fn are_numbers<'n>(names: impl Iterator<Item = &'n String>) -> bool {
    let mut numbers = 0;
    let mut words = 0;
    for name in names {
        if is_number(name) {
            numbers += 1;
        } else if !doubts::MISSING.contains(&name.as_str()) {
            words += 1;
        }
    }
    numbers > 0 && numbers >= 2 * words
}
