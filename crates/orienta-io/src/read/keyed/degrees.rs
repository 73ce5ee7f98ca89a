//! A table of ranges for the degrees of single vertices.

use std::io::Read;
use std::path::Path;

use orienta::Selection;

use super::grid::{Grid, Signs};
use super::origin::{Origin, skipped_columns};
use crate::degree_range::DegreeRange;
use crate::named::NamedGraph;
use crate::note::Remark;
use crate::options::ReadOptions;
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::table::header::is_index;
use crate::read::table::headings::plain;
use crate::read::table::sample::Row;
use crate::read::text::open_file;

/// What people, R, pandas and databases write in a cell that has no value.
const NO_BOUND: [&str; 9] = ["", "-", "na", "<na>", "n/a", "#n/a", "nan", "none", "null"];

const EXPECTED: &str = "expected a header with vertex, and in, out or both";

/// A table with the headings `vertex`, and `in`, `out` or both. A cell is a [`DegreeRange`], or
/// empty for no bound. It is read like a table of edges, in any delimiter and encoding.
///
/// ```
/// use orienta::{Class, Graph, Selection};
/// use orienta_io::{DegreeTable, NamedGraph};
///
/// let input = NamedGraph::from(Graph::from_edges([(0, 1), (1, 2), (2, 0)])?);
/// let text = "vertex,in,out\n0,1,\n1,,1:\n".as_bytes();
/// let table = DegreeTable::read(text, "example", &Default::default())?;
/// let selection = table.restrict(Selection::new(Class::All), &input)?;
/// assert_eq!(input.graph().select(&selection)?.iter().count(), 3);
/// assert!(table.remarks().is_empty());
/// assert!(DegreeTable::open("no/such/file", &Default::default()).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct DegreeTable {
    origin: Origin,
    rows: Vec<Bounds>,
}

#[derive(Clone, Debug)]
struct Bounds {
    line: u64,
    vertex: String,
    in_degree: Option<DegreeRange>,
    out_degree: Option<DegreeRange>,
}

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Vertex,
    In,
    Out,
}

impl Column {
    fn headed(heading: &str) -> Option<Self> {
        match plain(heading).as_str() {
            "vertex" | "node" => Some(Self::Vertex),
            "in" | "indegree" => Some(Self::In),
            "out" | "outdegree" => Some(Self::Out),
            _ => None,
        }
    }

    fn place(self, headings: &[String]) -> Option<usize> {
        headings
            .iter()
            .position(|heading| Self::headed(heading) == Some(self))
    }
}

const SIGNS: Signs = Signs {
    is_header: |cells| {
        let has = |column: Column| column.place(cells).is_some();
        has(Column::Vertex) && (has(Column::In) || has(Column::Out))
    },
    is_row: |cells| cells.iter().skip(1).any(|cell| is_range(cell)),
};

fn is_range(cell: &str) -> bool {
    cell.parse::<DegreeRange>().is_ok()
}

impl DegreeTable {
    /// Reads from any source of bytes, which errors call `name`. Of the options, it heeds the
    /// encoding, and tries the delimiter first.
    ///
    /// # Errors
    /// If the header or a range is bad.
    pub fn read(
        source: impl Read + Send,
        name: impl Into<String>,
        options: &ReadOptions,
    ) -> Result<Self> {
        Grid::read(source, name.into(), options, &SIGNS, Self::of_grid)
    }

    /// Reads a file.
    ///
    /// # Errors
    /// As for [`read`](Self::read), or if it cannot be opened.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let path = path.as_ref();
        Self::read(open_file(path)?, path.display().to_string(), options)
    }

    /// The choices that were made in reading, which a user should hear of.
    pub fn remarks(&self) -> &[Remark] {
        &self.origin.remarks
    }

    /// Adds the ranges to a selection for this graph.
    ///
    /// # Errors
    /// If a row names a vertex that the graph lacks.
    pub fn restrict(&self, mut selection: Selection, input: &NamedGraph) -> Result<Selection> {
        let lookup = self.origin.lookup(input)?;
        for row in &self.rows {
            let vertex = lookup.vertex(&row.vertex, row.line)?;
            if let Some(range) = row.in_degree {
                selection = selection.in_degree(vertex, range);
            }
            if let Some(range) = row.out_degree {
                selection = selection.out_degree(vertex, range);
            }
        }
        Ok(selection)
    }

    fn of_grid(grid: Grid) -> Result<Self> {
        let mut origin = grid.origin;
        let Some((line, headings)) = &grid.header else {
            let (line, found) = match grid.rows.first() {
                Some((line, cells)) => (*line, show(&cells.join(" "))),
                None => (1, "nothing".to_owned()),
            };
            return Err(origin.error(line, format_args!("{EXPECTED}, found {found}")));
        };
        let remark = check_headings(headings, &grid.rows).map_err(|error| error.at(*line))?;
        origin.remarks.extend(remark);

        let [vertex, in_degree, out_degree] =
            [Column::Vertex, Column::In, Column::Out].map(|column| column.place(headings));
        let mut rows = Vec::new();
        for (line, cells) in &grid.rows {
            let cell = |column: Option<usize>| column.map_or("", |column| &cells[column]);
            let range = |column| range_in(cell(column)).map_err(|error| error.at(*line));
            rows.push(Bounds {
                line: *line,
                vertex: cell(vertex).to_owned(),
                in_degree: range(in_degree)?,
                out_degree: range(out_degree)?,
            });
        }
        Ok(Self { origin, rows })
    }
}

fn range_in(cell: &str) -> Result<Option<DegreeRange>> {
    if NO_BOUND
        .iter()
        .any(|word| cell.trim().eq_ignore_ascii_case(word))
    {
        return Ok(None);
    }
    cell.parse().map(Some).map_err(ReadError::new)
}

/// Refuses a heading that comes twice, and one that may be a slip for `in` or `out`. Any other
/// column is skipped, with a note.
fn check_headings(headings: &[String], rows: &[Row]) -> Result<Option<Remark>> {
    let lacks_side = Column::In.place(headings).is_none() || Column::Out.place(headings).is_none();
    let mut skipped = Vec::new();
    for (place, heading) in headings.iter().enumerate() {
        if let Some(column) = Column::headed(heading) {
            if column.place(headings) != Some(place) {
                bail!("the heading {} repeats an earlier one", show(heading));
            }
        } else if !(heading.is_empty() || heading.starts_with("Unnamed: ")) {
            let is_row_number = place == 0 && is_index(rows, 0);
            let has_ranges = rows.iter().any(|(_, cells)| is_range(&cells[place]));
            if lacks_side && has_ranges && !is_row_number {
                bail!("the heading {} is unknown; {EXPECTED}", show(heading));
            }
            skipped.push(show(heading));
        }
    }
    Ok(skipped_columns(&skipped))
}
