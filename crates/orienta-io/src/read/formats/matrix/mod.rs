//! Adjacency matrices as text, with or without labels and a line with the size. An entry that is
//! not zero is an edge.

mod labels;
mod printed;

use std::borrow::Cow;
use std::collections::VecDeque;

use super::entries::{Entries, is_entry};
use crate::names::plain_number;
use crate::options::ReadOptions;
use crate::read::error::{Result, bail};
use crate::read::limits::check_size;
use crate::read::parsed::Parsed;
use crate::read::records::Records;
use crate::read::table::delimiter;
use crate::read::table::fields::{Delimiter, Fields};
use crate::read::table::sample::{self, Row, Sample};
use crate::read::text::Text;
pub(crate) use labels::Labels;
use labels::RowLabel;

/// A square of numbers with this many columns is a matrix, whatever its entries.
pub(crate) const WIDE: usize = 8;

/// Whether a row is written without delimiters, as `0110`.
pub(crate) fn is_packed(row: &str) -> bool {
    row.len() > 1 && row.bytes().all(|byte| matches!(byte, b'0' | b'1'))
}

/// Whether all cells are entries of a matrix.
pub(crate) fn are_entries(cells: &[String]) -> bool {
    cells.iter().all(|cell| is_entry(cell))
}

pub(crate) fn read(text: &mut Text, options: &ReadOptions) -> Result<VecDeque<Parsed>> {
    let mut found = Found::default();
    found.read(text, options)?;
    Ok(found.graphs)
}

/// Whether a text is more than a bare square, and leaves no doubt: matrices under their sizes or a
/// caption, several of them, or labels that match by their places.
pub(crate) fn fits(head: &str, whole: bool, options: &ReadOptions) -> bool {
    let mut found = Found::default();
    let mut plain = options.clone();
    plain.multiplicities = false;
    let text = &mut Text::new(head.as_bytes(), None);
    let is_sound = found.read(text, &plain).is_ok();
    let is_several = found.graphs.len() > 1;
    if found.has_odd_entries {
        return false;
    }
    if is_several && found.has_sizes || found.is_wide_under_size {
        return true;
    }
    let is_marked = is_several || found.has_sizes || found.has_marks;
    is_marked && found.largest > 2 && (is_sound || !whole || found.has_sizes || found.largest > 3)
}

/// The matrices of a text so far, and what speaks for their being matrices.
#[derive(Default)]
struct Found {
    graphs: VecDeque<Parsed>,
    largest: usize,
    has_sizes: bool,
    is_wide_under_size: bool,
    /// A caption, R's indices, or labels that match by their places.
    has_marks: bool,
    /// Whether a narrow one has weights, loops and no symmetry, as rows of edges would seem to.
    has_odd_entries: bool,
}

impl Found {
    fn read(&mut self, text: &mut Text, options: &ReadOptions) -> Result<()> {
        let (head, whole) = sample::head(text)?;
        if whole && let Some(joined) = printed::unwrap(head) {
            self.has_marks = true;
            let text = &mut Text::new(joined.as_bytes(), None);
            return self
                .read_lines(text, options)
                .map_err(|error| error.at(text.line()));
        }
        self.read_lines(text, options)
    }

    fn read_lines(&mut self, text: &mut Text, options: &ReadOptions) -> Result<()> {
        let layout = Layout::new(text, options)?;
        self.has_marks |= layout.has_r_indices;
        let mut matrix = Matrix::new(layout.labels, options);
        // Whether something other than a row has come since the last row.
        let mut after_gap = false;
        let mut number = 0;
        while let Some(line) = text.next_line()?.map(sample::trim) {
            number += 1;
            let is_caption = printed::is_caption(line);
            self.has_marks |= is_caption;
            if is_caption || sample::is_skipped(line) {
                after_gap = true;
                continue;
            }
            if number <= layout.last_title {
                continue;
            }
            let cells = cells(line, layout.delimiter)?;
            let is_blank = cells.iter().all(|cell| cell.is_empty());
            if is_blank && (layout.labels.rows || matrix.is_full()) {
                after_gap = true;
                continue;
            }
            let is_between = matrix.is_full() || matrix.is_untouched();
            let sizes = sizes(line).filter(|_| layout.has_sizes && is_between);
            let is_title = matrix.is_full() && is_title(&cells);
            let is_heading =
                layout.labels.columns && !cells.iter().skip(1).all(|cell| is_entry(cell));
            if matrix.is_full() && (after_gap || is_title || is_heading || sizes.is_some()) {
                self.push(matrix)?;
                matrix = Matrix::new(layout.labels, options);
            }
            after_gap = false;
            if sizes.is_some() && matrix.declared.is_none() {
                matrix.declared = sizes;
            } else if !is_title {
                matrix.row(cells, number)?;
                self.is_wide_under_size |= layout.has_sizes && matrix.size >= Some(WIDE);
            }
        }
        if self.graphs.is_empty() || !matrix.is_untouched() || matrix.declared.is_some() {
            self.push(matrix)?;
        }
        Ok(())
    }

    fn push(&mut self, matrix: Matrix) -> Result<()> {
        let size = matrix.rows;
        let has_sizes = matrix.declared.is_some();
        let has_loops = matrix.edges.iter().any(|entry| entry.row == entry.column);
        self.has_odd_entries |=
            has_loops && !matrix.entries.are_binary() && matrix.is_narrow_and_lopsided();
        let (parsed, by_place) = matrix.finish()?;
        self.largest = self.largest.max(size);
        self.has_sizes |= has_sizes;
        self.has_marks |= by_place;
        self.graphs.push_back(parsed);
        Ok(())
    }
}

/// How all matrices of a text are written, as judged by the first.
struct Layout {
    delimiter: Delimiter,
    labels: Labels,
    /// The last line above the first matrix and its size.
    last_title: u64,
    has_r_indices: bool,
    has_sizes: bool,
}

impl Layout {
    fn new(text: &mut Text, options: &ReadOptions) -> Result<Self> {
        let (head, whole) = sample::head(text)?;
        let mut sample = Sample::new(head, whole);
        sample.lines.retain(|(_, line)| !printed::is_caption(line));
        let has_r_indices = printed::has_r_indices(&sample);
        let delimiter = if has_r_indices {
            Delimiter::Spaces
        } else {
            delimiter::choose(&sample, options.delimiter)?
        };
        let rows = sample.rows(delimiter);
        let (titles, mut rows) = rows.split_at(sample::titles(&rows));
        let has_sizes = matches!(rows, [(_, first), (_, second), ..] if is_size_of(first, second));
        if has_sizes {
            rows = &rows[1..];
        }
        let first = first_matrix(rows);
        let mut labels = Labels::new(first, sample.whole || first.len() < rows.len());
        labels.columns = options.header.unwrap_or(labels.columns);
        let last_title = titles.last().map(|(line, _)| *line);
        Ok(Self {
            delimiter,
            labels,
            last_title: last_title.unwrap_or(u64::from(sample.declared.is_some())),
            has_r_indices,
            has_sizes,
        })
    }
}

/// The rows up to the first gap, if they are enough for a matrix. Otherwise all.
fn first_matrix(rows: &[Row]) -> &[Row] {
    let is_gap = |two: &[Row]| two[1].0 > two[0].0 + 1 || 2 * two[1].1.len() < two[0].1.len();
    match rows.windows(2).position(is_gap) {
        Some(last) if last > 0 && last + 2 >= rows[last].1.len() => &rows[..=last],
        _ => rows,
    }
}

/// A line above a matrix: its rows, and perhaps its columns or its edges.
#[derive(Clone, Copy)]
struct Sizes {
    rows: usize,
    second: Option<usize>,
}

fn sizes(line: &str) -> Option<Sizes> {
    let words = line.split([' ', '\t', ',', ';']);
    let mut numbers = words.filter(|word| !word.is_empty()).map(plain_number);
    let rows = numbers.next()?? as usize;
    let second = match numbers.next() {
        Some(number) => Some(number? as usize),
        None => None,
    };
    numbers.next().is_none().then_some(Sizes { rows, second })
}

fn is_size_of(first: &[String], next: &[String]) -> bool {
    let Some(Sizes { rows, second }) = sizes(&first.join(" ")) else {
        return false;
    };
    let width = match next {
        [only] if is_packed(only) => only.len(),
        _ => next.len(),
    };
    // A label or a last delimiter adds a cell. Two numbers may be the first row of two.
    (width == rows || width == rows + 1 && rows > 1) && (second.is_none() || rows > 2)
}

fn is_title(cells: &[Cow<str>]) -> bool {
    let mut filled = cells.iter().filter(|cell| !cell.is_empty());
    filled.next().is_some_and(|only| !is_entry(only)) && filled.next().is_none()
}

fn cells(line: &str, delimiter: Delimiter) -> Result<Vec<Cow<'_, str>>> {
    if is_packed(line) {
        return Ok((0..line.len()).map(|at| line[at..=at].into()).collect());
    }
    let mut cells = Vec::new();
    for field in Fields::new(line, delimiter) {
        cells.push(field?.text);
    }
    Ok(cells)
}

/// An entry that is not zero, by its place.
struct Entry {
    row: u32,
    column: u32,
    edges: u64,
}

struct Matrix {
    labels: Labels,
    declared: Option<Sizes>,
    /// The first row, until the second tells whether it starts with a corner.
    heading: Option<Vec<String>>,
    column_labels: Vec<String>,
    row_labels: Vec<RowLabel>,
    size: Option<usize>,
    rows: usize,
    entries: Entries,
    /// Kept by their places, since only the last label tells which vertex each row is.
    edges: Vec<Entry>,
    /// The entries as written, unless the matrix is wide.
    narrow_rows: Vec<Vec<String>>,
}

impl Matrix {
    fn new(labels: Labels, options: &ReadOptions) -> Self {
        Self {
            labels,
            declared: None,
            heading: None,
            column_labels: Vec::new(),
            row_labels: Vec::new(),
            size: None,
            rows: 0,
            entries: Entries::new(options),
            edges: Vec::new(),
            narrow_rows: Vec::new(),
        }
    }

    fn is_untouched(&self) -> bool {
        self.heading.is_none() && self.size.is_none()
    }

    fn is_full(&self) -> bool {
        self.size == Some(self.rows)
    }

    fn is_narrow_and_lopsided(&self) -> bool {
        let rows = &self.narrow_rows;
        (0..rows.len()).any(|row| (0..row).any(|column| rows[row][column] != rows[column][row]))
    }

    fn row(&mut self, cells: Vec<Cow<str>>, line: u64) -> Result<()> {
        if self.labels.columns && self.is_untouched() {
            self.heading = Some(cells.iter().map(|cell| labels::bare(cell).into()).collect());
            return Ok(());
        }
        let mut cells = &cells[..];
        if self.labels.rows
            && let [label, entries @ ..] = cells
        {
            let text = labels::bare(label).to_owned();
            self.row_labels.push(RowLabel { text, line });
            cells = entries;
        }
        let size = match self.size {
            Some(size) => size,
            None => self.start(cells)?,
        };
        if cells.len() < size || cells[size..].iter().any(|cell| !cell.is_empty()) {
            let found = cells.len();
            bail!("the row has {found} entries, but the matrix has {size} columns");
        } else if self.rows == size {
            bail!("the matrix has more rows than its {size} columns");
        }
        if size < WIDE {
            self.narrow_rows
                .push(cells.iter().map(|cell| cell.to_string()).collect());
        }
        let row = self.rows as u32;
        self.rows += 1;
        for (column, cell) in (0..).zip(&cells[..size]) {
            let edges = self.entries.edges(cell, row == column)?;
            if edges > 0 {
                check_size(self.edges.len() as u64 / 2, "edges")?;
                self.edges.push(Entry { row, column, edges });
            }
        }
        Ok(())
    }

    /// Settles the size and the labels of the columns, given the first row of entries.
    fn start(&mut self, cells: &[Cow<str>]) -> Result<usize> {
        let last = cells.iter().rposition(|cell| !cell.is_empty());
        let mut size = last.map_or(0, |last| last + 1);
        if let Some(mut heading) = self.heading.take() {
            let has_blank_corner = heading.len() > size && heading[0].is_empty();
            if self.labels.rows && (heading.len() > cells.len() || has_blank_corner) {
                heading.remove(0);
            }
            // A blank is a label only if some column would otherwise have none.
            if heading.iter().filter(|label| !label.is_empty()).count() >= size {
                heading.retain(|label| !label.is_empty());
            } else {
                heading.truncate(size);
            }
            size = heading.len();
            self.column_labels = heading;
        }
        if let Some(Sizes { rows, .. }) = self.declared
            && rows != size
        {
            bail!("the line above the matrix declares {rows} columns, but it has {size}");
        }
        self.size = Some(check_size(size as u64, "vertices")?);
        Ok(size)
    }

    /// The graph, and whether its labels were matched by their places.
    fn finish(self) -> Result<(Parsed, bool)> {
        let Self { rows, entries, .. } = self;
        let size = self.size.or(self.heading.map(|heading| heading.len()));
        let size = size.or(self.declared.map(|sizes| sizes.rows)).unwrap_or(0);
        if rows != size {
            bail!("the matrix ends after {rows} rows, but has {size} columns");
        }
        let vertices = labels::vertices(size, &self.column_labels, &self.row_labels)?;
        let mut records = Records::new(entries.repeats());
        for &Entry { row, column, edges } in &self.edges {
            records.push_entries(vertices.of_rows[row as usize], column, edges, true)?;
        }
        let upper = self.edges.iter().filter(|entry| entry.row <= entry.column);
        if let Some(second) = self.declared.and_then(|sizes| sizes.second)
            && ![size, self.edges.len(), upper.count(), records.len() / 2].contains(&second)
        {
            bail!("the {second} above the matrix is neither its columns nor its edges");
        }
        let has_blank_name = vertices.names.any_text(str::is_empty);
        let mut parsed = Parsed::new(vertices.names, records);
        if vertices.by_place {
            parsed.note("the rows are labelled unlike the columns, and were matched in order");
        }
        if has_blank_name {
            parsed.note("a vertex has a blank label, and so the empty name");
        }
        parsed.notes.extend(entries.notes());
        Ok((parsed, vertices.by_place))
    }
}
