//! The labels of a matrix: whether it has some, and how those of the rows match the columns.

use crate::names::{Names, Strings};
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::formats::entries::is_entry;
use crate::read::interner::Interner;
use crate::read::table::sample::Row;

/// Where a matrix has labels.
#[derive(Clone, Copy)]
pub(crate) struct Labels {
    pub(crate) columns: bool,
    pub(crate) rows: bool,
}

impl Labels {
    /// Judges by the first rows, which are all if `whole`.
    pub(crate) fn new(rows: &[Row], whole: bool) -> Self {
        let is_word = |cell: &String| !is_entry(cell);
        let [(_, first), (_, second), later @ ..] = rows else {
            return Self {
                columns: false,
                rows: rows.iter().any(|(_, only)| is_word(&only[0])),
            };
        };
        let has_corner = (first[0].is_empty() || is_word(&first[0]))
            && first.get(1) == second.first()
            && !second[0].is_empty()
            && (is_word(&second[0]) || !is_word(&first[0]) || first.len() == rows.len() || !whole);
        let counts = |start: usize| {
            first
                .iter()
                .zip(start..)
                .all(|(cell, number)| cell.parse() == Ok(number))
        };
        let is_numbered = (counts(0) || counts(1)) && (!whole || rows.len() == first.len() + 1);
        let has_words = first[1..].iter().any(is_word);
        let has_index = has_words && first[0].is_empty() && first.len() == second.len();
        let has_blank_label =
            second[0].is_empty() && later.first().is_some_and(|(_, third)| is_word(&third[0]));
        Self {
            columns: has_corner || is_numbered || has_words,
            rows: has_corner
                || has_index
                || has_blank_label
                || is_word(&second[0])
                || second.len() == first.len() + 1,
        }
    }
}

/// The label of a row, and its line.
pub(super) struct RowLabel {
    pub(super) text: String,
    pub(super) line: u64,
}

pub(super) struct Vertices {
    pub(super) names: Names,
    pub(super) of_rows: Vec<u32>,
    /// Whether the labels differ, and each row was taken for the column at its place.
    pub(super) by_place: bool,
}

/// The vertices of a square matrix. A side with no labels is empty.
pub(super) fn vertices(size: usize, columns: &[String], rows: &[RowLabel]) -> Result<Vertices> {
    let row_texts: Vec<&str> = rows.iter().map(|row| row.text.as_str()).collect();
    let column_texts: Vec<&str> = columns.iter().map(String::as_str).collect();
    let mut by_column = Interner::default();
    for (place, label) in (0..).zip(&column_texts) {
        if by_column.intern(label)? < place {
            bail!("two columns have the label {}", show(label));
        }
    }
    let mut by_row = Interner::default();
    let mut of_rows = Vec::new();
    for (place, row) in (0..).zip(rows) {
        if by_row.intern(&row.text)? < place {
            let cause = format!("two rows have the label {}", show(&row.text));
            return Err(ReadError::new(cause).at(row.line));
        }
        of_rows.push(by_column.intern(&row.text)?);
    }
    let in_order = |names, by_place| Vertices {
        names,
        of_rows: (0..size as u32).collect(),
        by_place,
    };
    let named = |labels: &[&str]| Names::Text(labels.iter().collect::<Strings>());
    if rows.is_empty() && columns.is_empty() {
        return Ok(in_order(Names::Range(0..size), false));
    } else if rows.is_empty() {
        return Ok(in_order(named(&column_texts), false));
    } else if columns.is_empty() {
        return Ok(in_order(named(&row_texts), false));
    }
    let Some(stray) = of_rows.iter().position(|&vertex| vertex as usize >= size) else {
        return Ok(Vertices {
            names: named(&column_texts),
            of_rows,
            by_place: false,
        });
    };
    let are_apart = of_rows.iter().all(|&vertex| vertex as usize >= size);
    let mut pairs = row_texts.iter().zip(&column_texts);
    let are_respelt = pairs.all(|(row, column)| is_respelt(row, column));
    if are_respelt || are_apart && are_serial(&column_texts, &["V", "X"]) {
        Ok(in_order(named(&row_texts), true))
    } else if are_apart && are_serial(&row_texts, &[]) {
        Ok(in_order(named(&column_texts), true))
    } else {
        let cause = format!(
            "no column has the label {} of this row",
            show(row_texts[stray])
        );
        Err(ReadError::new(cause).at(rows[stray].line))
    }
}

/// Whether labels only count from 0 or 1, as R and pandas make them up.
fn are_serial(labels: &[&str], prefixes: &[&str]) -> bool {
    let number = |label: &&str| {
        let bare = prefixes.iter().find_map(|start| label.strip_prefix(start));
        bare.unwrap_or(label).parse::<usize>().ok()
    };
    let counts_from = |start| {
        labels
            .iter()
            .map(number)
            .eq((start..start + labels.len()).map(Some))
    };
    counts_from(0) || counts_from(1)
}

/// Whether R would spell the label of a row so for a column: `New.York`, or `X7` for `7`.
fn is_respelt(row: &str, column: &str) -> bool {
    let dotted = row.replace(|c: char| !c.is_alphanumeric() && c != '_', ".");
    column == row || column == dotted || column.strip_prefix('X') == Some(&dotted)
}

/// A label without the brackets of R's `[1,]` and `[,1]`.
pub(super) fn bare(label: &str) -> &str {
    let of_row = label
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(",]"));
    let of_column = label
        .strip_prefix("[,")
        .and_then(|rest| rest.strip_suffix(']'));
    of_row.or(of_column).unwrap_or(label)
}
