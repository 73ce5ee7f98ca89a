//! Adjacency matrices as text, with or without labels. An entry that is not zero is an edge.

use crate::names::Names;
use crate::options::ReadOptions;
use crate::read::error::{Result, bail, show};
use crate::read::interner::Interner;
use crate::read::limits::check_size;
use crate::read::numbers::{self, is_number};
use crate::read::parsed::Parsed;
use crate::read::records::{Records, Repeats};
use crate::read::table::delimiter;
use crate::read::table::fields::{Delimiter, Fields};
use crate::read::table::sample::{self, Row, Sample};
use crate::read::text::Text;

/// Where a matrix has labels.
#[derive(Clone, Copy)]
pub(crate) struct Labels {
    pub(crate) columns: bool,
    pub(crate) rows: bool,
}

impl Labels {
    /// Judges by the first rows, which are all if `whole`.
    pub(crate) fn new(rows: &[Row], whole: bool) -> Self {
        let is_word = |cell: &String| !cell.is_empty() && numbers::entry(cell).is_err();
        let (first, second) = match rows {
            [(_, first), (_, second), ..] => (first, second),
            _ => {
                return Self {
                    columns: false,
                    rows: rows.iter().any(|(_, only)| is_word(&only[0])),
                };
            }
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
        Self {
            columns: has_corner || is_numbered || first[1..].iter().any(is_word),
            rows: has_corner || is_word(&second[0]) || second.len() == first.len() + 1,
        }
    }
}

/// The rows of a line: itself, or what stands in each pair of brackets, as NumPy and Python print
/// them.
fn rows_of(line: &str) -> impl Iterator<Item = &str> {
    let is_bracketed = line.starts_with('[') || line == "]";
    let rows = line.split(move |c| is_bracketed && c == ']');
    rows.map(move |row| row.trim_start_matches(|c| is_bracketed && matches!(c, '[' | ',' | ' ')))
        .filter(|row| !row.is_empty())
}

/// Whether a row is written without delimiters, as `0110`.
pub(crate) fn is_packed(row: &str) -> bool {
    row.len() > 1 && row.bytes().all(|byte| matches!(byte, b'0' | b'1'))
}

pub(crate) fn read(text: &mut Text, options: &ReadOptions) -> Result<Parsed> {
    let (head, whole) = sample::head(text)?;
    let mut sample = Sample::new(head, whole);
    sample.lines = sample
        .lines
        .iter()
        .flat_map(|&(number, line)| rows_of(line).map(move |row| (number, row)))
        .collect();
    let delimiter = delimiter::choose(&sample, options.delimiter)?;
    let rows = sample.rows(delimiter);
    let (titles, rows) = rows.split_at(sample::titles(&rows));
    let mut labels = Labels::new(rows, sample.whole);
    labels.columns = options.header.unwrap_or(labels.columns);
    let last_skipped = titles
        .last()
        .map_or(u64::from(sample.declared.is_some()), |(line, _)| *line);
    for _ in 0..last_skipped {
        text.next_line()?;
    }

    let mut matrix = Matrix {
        labels,
        delimiter,
        heading: None,
        names: Interner::default(),
        size: None,
        rows: Vec::new(),
        records: Records::new(Repeats::Merge),
    };
    while let Some(line) = text.next_line()?.map(sample::trim) {
        if !sample::is_skipped(line) {
            for row in rows_of(line) {
                matrix.row(row)?;
            }
        }
    }
    let size = matrix
        .size
        .or(matrix.heading.map(|heading| heading.len()))
        .unwrap_or(0);
    if matrix.rows.len() != size {
        bail!(
            "the matrix ends after {} rows, but has {size} columns",
            matrix.rows.len()
        );
    }
    let names = if labels.columns || labels.rows {
        Names::Text(matrix.names.strings)
    } else {
        Names::Range(0..size)
    };
    Ok(Parsed::new(names, matrix.records))
}

struct Matrix {
    labels: Labels,
    delimiter: Delimiter,
    /// The first row, until the second tells whether it starts with a corner.
    heading: Option<Vec<String>>,
    names: Interner,
    size: Option<usize>,
    /// For each row so far, its vertex.
    rows: Vec<u32>,
    records: Records,
}

impl Matrix {
    fn row(&mut self, line: &str) -> Result<()> {
        let mut cells = Vec::new();
        if is_packed(line) {
            cells.extend((0..line.len()).map(|at| line[at..=at].into()));
        } else {
            for field in Fields::new(line, self.delimiter) {
                cells.push(field?.text);
            }
        }
        if cells.iter().all(|cell| cell.is_empty())
            && (self.labels.rows || self.size == Some(self.rows.len()))
        {
            return Ok(());
        } else if self.labels.columns && self.heading.is_none() && self.size.is_none() {
            self.heading = Some(cells.into_iter().map(String::from).collect());
            return Ok(());
        }
        let has_label = self.labels.rows && !cells.is_empty();
        let label = if has_label {
            Some(cells.remove(0))
        } else {
            None
        };
        let size = match self.size {
            Some(size) => size,
            None => self.start(
                cells
                    .iter()
                    .rposition(|cell| !cell.is_empty())
                    .map_or(0, |last| last + 1),
                cells.len(),
            )?,
        };
        if cells.len() < size || cells[size..].iter().any(|cell| !cell.is_empty()) {
            bail!(
                "the row has {} entries, but the matrix has {size} columns",
                cells.len()
            );
        } else if self.rows.len() == size {
            bail!("the matrix has more rows than its {size} columns");
        }
        let row = match label {
            Some(label) => self.vertex_of(&label)?,
            None => self.rows.len() as u32,
        };
        self.rows.push(row);
        for (column, cell) in (0..).zip(&cells[..size]) {
            if numbers::entry(cell)? {
                self.records.push_entry(row, column, true)?;
            }
        }
        Ok(())
    }

    /// Settles the size, given how many cells of the first row of entries are filled and how many
    /// there are.
    fn start(&mut self, filled: usize, cells: usize) -> Result<usize> {
        let size = match self.heading.take() {
            None => filled,
            Some(heading) => {
                let has_corner = self.labels.rows && heading.len() > cells;
                for label in heading[usize::from(has_corner)..]
                    .iter()
                    .filter(|label| !label.is_empty())
                {
                    let known = self.names.strings.len();
                    if (self.names.intern(label)? as usize) < known {
                        bail!("two columns have the label {}", show(label));
                    }
                }
                self.names.strings.len()
            }
        };
        Ok(*self.size.insert(check_size(size as u64, "vertices")?))
    }

    fn vertex_of(&mut self, label: &str) -> Result<u32> {
        let vertex = self.names.intern(label)?;
        if self.labels.columns && Some(vertex as usize) >= self.size {
            bail!("no column has the label {} of this row", show(label));
        } else if self.rows.contains(&vertex) {
            bail!("two rows have the label {}", show(label));
        }
        Ok(vertex)
    }
}

/// Whether all cells are entries of a matrix.
pub(crate) fn are_entries(cells: &[String]) -> bool {
    cells
        .iter()
        .all(|cell| is_number(cell) || numbers::entry(cell).is_ok())
}
