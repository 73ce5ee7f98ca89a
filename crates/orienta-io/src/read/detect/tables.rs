//! Telling apart the formats that are nothing but rows of names and numbers.

use std::collections::HashSet;

use super::seen::{Fit, Seen};
use crate::options::InputFormat::{self, *};
use crate::read::error::Result;
use crate::read::formats::matrix::{self, Labels, WIDE};
use crate::read::formats::{metis, nauty_text};
use crate::read::numbers::{is_digits, is_nonzero, is_number};
use crate::read::table::fields::Delimiter;
use crate::read::table::sample::{self, Row};
use crate::read::table::{delimiter, headings};

/// The lines of a sample, split into fields.
pub(super) struct Grid {
    pub(super) delimiter: Delimiter,
    pub(super) rows: Vec<Row>,
}

impl Grid {
    pub(super) fn new(seen: &Seen) -> Result<Self> {
        let delimiter = delimiter::choose(&seen.sample, seen.options.delimiter)?;
        let rows = seen.sample.rows(delimiter);
        Ok(Self { delimiter, rows })
    }

    /// Its format if the rows are edges.
    pub(super) fn edge_format(&self) -> InputFormat {
        match self.delimiter {
            Delimiter::Char(',' | ';') => Csv,
            _ => EdgeList,
        }
    }

    /// Whether the first row is whole numbers with blanks between them, as sizes are written.
    fn may_start_with_sizes(&self) -> bool {
        self.edge_format() == EdgeList && self.rows[0].1.iter().all(|field| is_digits(field))
    }
}

/// A header that names both ends, or no row at all. So the later tests have a row to look at.
pub(super) fn known_header(_: &Seen, grid: &Grid) -> Fit {
    if grid.rows.is_empty() || headings::has_known_names(&grid.rows) {
        Fit::Yes
    } else {
        Fit::No
    }
}

fn widths(rows: &[Row]) -> HashSet<usize> {
    rows.iter()
        .map(|(_, fields)| {
            fields
                .iter()
                .rposition(|field| !field.is_empty())
                .map_or(0, |last| last + 1)
        })
        .collect()
}

/// Lines `n m` with m arcs each. With one arc, they may be edges with two attributes.
pub(super) fn nauty_text(seen: &Seen, _: &Grid) -> Fit {
    match nauty_text::most_arcs(&seen.sample) {
        None | Some(0) => Fit::No,
        Some(1) => Fit::Maybe,
        Some(_) => Fit::Yes,
    }
}

/// Matrix Market without its banner: `n n m`, and then m entries.
pub(super) fn matrix_market(seen: &Seen, grid: &Grid) -> Fit {
    let Seen {
        head,
        ref sample,
        named,
        ..
    } = *seen;
    let rows = &grid.rows;
    if !grid.may_start_with_sizes() {
        return Fit::No;
    }
    let numbers: Vec<u64> = rows[0]
        .1
        .iter()
        .filter_map(|field| field.parse().ok())
        .collect();
    let [height, width, entries] = numbers[..] else {
        return Fit::No;
    };
    let within = |(_, fields): &Row| {
        fields.len() > 1
            && fields.iter().zip([height, width]).all(|(field, size)| {
                field
                    .parse()
                    .is_ok_and(|index: u64| (1..=size).contains(&index))
            })
    };
    let found = head
        .lines()
        .filter(|line| !sample::is_skipped(line.trim()))
        .count() as u64
        - 1;
    let is_cut = head.len() >= sample::HEAD / 2 && !sample.whole && entries > found;
    let is_pattern = rows.len() > 1 && rows[1..].iter().all(|(_, fields)| fields.len() == 2);
    if !rows[1..].iter().all(within) {
        Fit::No
    } else if named == Some(MatrixMarket) && (height == width || is_pattern || entries == found)
        || height == width && is_pattern && entries >= found
    {
        Fit::Yes
    } else if entries > 0 && (entries == found || is_cut) && (height == width || is_pattern) {
        Fit::Maybe
    } else {
        Fit::No
    }
}

pub(super) fn matrix(seen: &Seen, grid: &Grid) -> Fit {
    let sample = &seen.sample;
    let rows = &grid.rows[sample::titles(&grid.rows)..];
    let fits_height = |width: usize| width == rows.len() || !sample.whole && width > rows.len();
    let is_row = |bits: &str| matrix::is_packed(bits) && fits_height(bits.len());
    let is_packed = |(_, row): &Row| matches!(&row[..], [bits] if is_row(bits));
    if rows.len() > 1 && rows.iter().all(is_packed) {
        return Fit::Yes;
    }
    let labels = Labels::new(rows, sample.whole);
    let body: Vec<&[String]> = rows[usize::from(labels.columns)..]
        .iter()
        .map(|(_, row)| &row[usize::from(labels.rows)..])
        .collect();
    let width = body.first().map_or(0, |row| row.len());
    // The last row may be cut short, and a delimiter may end each.
    let sound = &body[..body.len() - usize::from(body.len() > 2)];
    if width == 0
        || !sound.iter().all(|row| row.len() == width)
        || !body.iter().all(|row| matrix::are_entries(row))
    {
        return Fit::No;
    }
    if labels.columns && labels.rows {
        let heading: HashSet<_> = rows[0].1.iter().collect();
        return if rows[1..].iter().all(|(_, row)| heading.contains(&row[0]))
            && (width > 2 || width == 2 && body.len() == 2 && !is_number(&rows[1].1[0]))
        {
            Fit::Yes
        } else {
            Fit::No
        };
    }
    let width = width
        - usize::from(
            body.iter()
                .all(|row| row.last().is_some_and(String::is_empty)),
        );
    let is_edge = |row: usize, column: usize| {
        body.get(row)
            .and_then(|row| row.get(column))
            .is_some_and(|cell| is_nonzero(cell) == Some(true))
    };
    let is_binary = body
        .iter()
        .flat_map(|row| row.iter())
        .all(|cell| is_nonzero(cell) != Some(true) || cell.parse() == Ok(1.0));
    let is_square = body.len() == width
        && sound.len() + 1 >= width
        && body.iter().all(|row| row.len() >= width)
        || !sample.whole && body.len() < width;
    let is_symmetric = || {
        (0..body.len())
            .all(|row| (0..row).all(|column| body[row].get(column) == body[column].get(row)))
    };
    let is_graph =
        is_binary || is_square && ((0..body.len()).all(|row| !is_edge(row, row)) || is_symmetric());
    match width {
        0..=2 => Fit::No,
        3 if labels.columns && matches!(&*headings::plain(&rows[0].1[0]), "id" | "index") => {
            Fit::No
        }
        3 if is_square && is_graph => {
            if labels.columns || labels.rows {
                Fit::Yes
            } else {
                Fit::Maybe
            }
        }
        3 => Fit::No,
        _ if is_square && (is_graph || width >= WIDE) => Fit::Yes,
        // Zeros and ones that are no square are more likely a damaged matrix than edges on two
        // vertices.
        _ if is_square || is_binary && body.len() > 1 => Fit::Maybe,
        _ => Fit::No,
    }
}

/// A matrix with a stray cell, row or column must not pass for a list of edges between its entries.
pub(super) fn damaged_matrix(_: &Seen, grid: &Grid) -> Fit {
    let rows = &grid.rows;
    let is_numeric = |fields: &[String]| {
        2 * fields.iter().filter(|field| is_number(field)).count() >= fields.len()
    };
    let numeric = || {
        rows.iter()
            .map(|(_, fields)| fields)
            .filter(|fields| fields.len() > 3 && is_numeric(fields))
    };
    let labels: HashSet<String> = numeric()
        .flatten()
        .filter(|field| !is_number(field) && !field.is_empty())
        .map(|field| field.to_lowercase())
        .collect();
    let is_heading = |(_, fields): &Row| {
        fields
            .iter()
            .map(|field| field.to_lowercase())
            .filter(|field| labels.contains(field))
            .collect::<HashSet<_>>()
            .len()
            > 2
            && !is_numeric(fields)
    };
    // Below a blank corner, the ends would follow the labels of the rows.
    let first = usize::from(rows[0].1[0].is_empty());
    let has_zero_ends = |fields: &&Vec<String>| {
        fields[first..first + 2]
            .iter()
            .all(|field| matches!(field.as_str(), "0" | "0.0" | "1" | "1.0"))
    };
    if rows.iter().take(sample::TITLE_ROWS).any(is_heading) {
        Fit::Yes
    } else if numeric().count() > 2 && 2 * numeric().filter(has_zero_ends).count() > rows.len() {
        Fit::Maybe
    } else {
        Fit::No
    }
}

pub(super) fn metis(seen: &Seen, grid: &Grid) -> Fit {
    let Seen { head, named, .. } = *seen;
    let rows = &grid.rows;
    if !grid.may_start_with_sizes() || !(2..=4).contains(&rows[0].1.len()) {
        return Fit::No;
    }
    let is_even = widths(rows).len() == 1;
    let is_sound =
        metis::fits(head, true) || head.len() >= sample::HEAD / 2 && metis::fits(head, false);
    if is_sound && (is_even || widths(rows).iter().all(|&width| width <= 2)) {
        Fit::Maybe
    } else if is_sound || named == Some(Metis) && !is_even {
        Fit::Yes
    } else {
        Fit::No
    }
}

/// Lists without colons: each vertex starts one line at most, and more than one neighbour may
/// follow.
pub(super) fn adjacency_list(seen: &Seen, grid: &Grid) -> Fit {
    let Seen {
        ref sample, named, ..
    } = *seen;
    let rows = &grid.rows;
    let widths = widths(rows);
    let heads: HashSet<&String> = rows.iter().map(|(_, fields)| &fields[0]).collect();
    let is_networkx = sample
        .comments
        .iter()
        .any(|line| line.starts_with("# GMT "));
    if widths.iter().all(|&width| width <= 2) && named != Some(AdjList) {
        return Fit::No;
    } else if named == Some(AdjList) || is_networkx {
        return Fit::Yes;
    }
    let extras = || {
        rows.iter()
            .flat_map(|(_, fields)| fields.iter().skip(2))
            .filter(|field| !field.is_empty())
    };
    let is_ragged = widths.iter().filter(|&&width| width >= 2).count() > 1;
    let are_vertices = extras().all(|name| heads.contains(name));
    let lists_back = |(_, fields): &Row| {
        fields[1..].iter().all(|other| {
            other != &fields[0]
                && rows
                    .iter()
                    .any(|(_, row)| row[0] == *other && row[1..].contains(&fields[0]))
        })
    };
    if heads.len() < rows.len() {
        // Rows of whole numbers in many lengths are no edge list; METIS that is cut short looks so.
        if widths.len() > 3 && extras().all(|field| is_digits(field)) {
            Fit::Maybe
        } else {
            Fit::No
        }
    } else if are_vertices
        && (extras().any(|name| !is_number(name))
            || is_ragged && (widths.len() > 2 || rows.iter().all(lists_back)))
    {
        Fit::Yes
    } else if is_ragged
        && (are_vertices || widths.len() > 2 && extras().all(|field| is_digits(field)))
        || are_vertices && rows.iter().all(lists_back)
    {
        Fit::Maybe
    } else {
        Fit::No
    }
}

/// Several graphs as lists without colons: paragraphs that start with the same vertex, in each of
/// which the vertices list each other.
pub(super) fn several_adjacency_lists(_: &Seen, grid: &Grid) -> Fit {
    let rows = &grid.rows;
    let is_graph = |lists: &[Row]| {
        let mut arcs = HashSet::new();
        for (_, fields) in lists {
            arcs.extend(fields[1..].iter().map(|other| (&fields[0], other)));
        }
        let heads: HashSet<_> = lists.iter().map(|(_, fields)| &fields[0]).collect();
        lists.len() > 1
            && lists[0].1[0] == rows[0].1[0]
            && heads.len() == lists.len()
            && arcs.iter().all(|&(u, v)| u != v && arcs.contains(&(v, u)))
    };
    let paragraphs: Vec<&[Row]> = rows.chunk_by(|a, b| a.0 + 1 == b.0).collect();
    // The sample may end inside the last of many.
    let judged = &paragraphs[..paragraphs.len() - usize::from(paragraphs.len() > 2)];
    let has_long_list = judged.concat().iter().any(|(_, fields)| fields.len() > 2);
    Fit::from(judged.len() > 1 && has_long_list && judged.iter().all(|lists| is_graph(lists)))
}
