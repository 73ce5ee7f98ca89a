//! A table of the costs of arcs.

use std::io::Read;
use std::path::Path;

use foldhash::HashMap;
use orienta::BigInt;

use super::grid::{Grid, Signs, filled};
use super::origin::{Doubt, Origin, skipped_columns};
use crate::costs::Costs;
use crate::decimal::{Decimal, doubtful_mark};
use crate::hint::Message;
use crate::named::NamedGraph;
use crate::note::Remark;
use crate::options::ReadOptions;
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::numbers::is_number;
use crate::read::table::doubts::MISSING;
use crate::read::table::fields::Delimiter;
use crate::read::table::headings::{named_pair, plain, vague_pair};
use crate::read::text::open_file;

/// The headings of the column of costs, the best first.
const COST_HEADINGS: [&str; 5] = ["cost", "costs", "price", "weight", "value"];

/// A table of `tail head cost`, with or without a header. It is read like a table of edges, in any
/// delimiter and encoding. A cost is a decimal such as `-2`, `0.5`, `0,5` or `1e-3`, with at most
/// 1,000 digits on either side of the point.
///
/// ```
/// use orienta::{Class, Graph};
/// use orienta_io::{CostTable, Decimal, NamedGraph};
///
/// let input = NamedGraph::from(Graph::from_edges([(0, 1), (1, 2)])?);
/// let table = CostTable::read("0 1 0.1\n2 1 0.2\n".as_bytes(), "example", &Default::default())?;
/// let all = input.graph().orientations(Class::All);
/// let (cost, dearest): (Decimal, _) = table.costs(&input)?.dearest(&all, 1)?.remove(0);
/// assert_eq!(format!("{cost} for {dearest}"), "0.3 for 01");
/// assert!(table.remarks().is_empty());
/// assert!(CostTable::open("no/such/file", &Default::default()).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CostTable {
    origin: Origin,
    arcs: Vec<Priced>,
}

#[derive(Clone, Debug)]
struct Priced {
    line: u64,
    tail: String,
    head: String,
    cost: Decimal,
}

/// The three cells of a row that matter.
struct Cells<'g> {
    line: u64,
    tail: &'g str,
    head: &'g str,
    cost: &'g str,
}

const SIGNS: Signs = Signs {
    is_header: |cells| ends(cells).is_some() && filled(cells) > 2,
    is_row: |cells| filled(cells) > 2 && cells.iter().any(|cell| is_number(cell)),
};

fn ends(headings: &[String]) -> Option<[usize; 2]> {
    named_pair(headings).or_else(|| vague_pair(headings))
}

impl CostTable {
    /// Reads from any source of bytes, which errors call `name`. Of the options, it heeds the
    /// encoding, and tries the delimiter first.
    ///
    /// # Errors
    /// If the header, a row or a cost is bad.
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

    /// The costs for this graph. A row prices every edge between its two vertices, and so both
    /// directions of a loop. An arc that is not listed costs 0.
    ///
    /// # Errors
    /// If the graph lacks an arc, or one is listed twice.
    pub fn costs(&self, input: &NamedGraph) -> Result<Costs> {
        let lookup = self.origin.lookup(input)?;
        let mut listed: HashMap<(usize, usize), usize> = HashMap::default();
        for (row, arc) in self.arcs.iter().enumerate() {
            let tail = lookup.vertex(&arc.tail, arc.line)?;
            let head = lookup.vertex(&arc.head, arc.line)?;
            if let Some(earlier) = listed.insert((tail, head), row) {
                let (tail, head, first) =
                    (show(&arc.tail), show(&arc.head), self.arcs[earlier].line);
                let cause =
                    format!("the arc from {tail} to {head} has a cost in line {first} already");
                return Err(self.origin.error(arc.line, cause));
            }
        }

        let places = self
            .arcs
            .iter()
            .map(|arc| arc.cost.places())
            .max()
            .unwrap_or(0);
        let mut is_used = vec![false; self.arcs.len()];
        let mut units_of = |arc| match listed.get(&arc) {
            Some(&row) => {
                is_used[row] = true;
                self.arcs[row].cost.scaled(places)
            }
            None => BigInt::ZERO,
        };
        let edges = input.graph().edges();
        let units = edges
            .map(|(u, v)| [units_of((u, v)), units_of((v, u))])
            .collect();
        if let Some(row) = is_used.iter().position(|is_used| !is_used) {
            let Priced {
                line, tail, head, ..
            } = &self.arcs[row];
            let cause = format!("there is no edge between {} and {}", show(tail), show(head));
            return Err(self.origin.error(*line, cause));
        }
        Ok(Costs { units, places })
    }

    fn of_grid(grid: Grid) -> Result<Self> {
        let mut origin = grid.origin;
        let mut rows = Vec::new();
        if let Some((line, headings)) = &grid.header {
            let columns = columns(headings).map_err(|error| error.at(*line))?;
            let mut skipped = Vec::new();
            for (column, heading) in headings.iter().enumerate() {
                if !columns.contains(&column) && !is_index(heading) {
                    skipped.push(show(heading));
                }
            }
            origin.remarks.extend(skipped_columns(&skipped));
            doubt_header(&Cells::in_columns(*line, headings, columns), &mut origin);
            for (line, cells) in &grid.rows {
                rows.push(Cells::in_columns(*line, cells, columns));
            }
        } else {
            for (line, cells) in &grid.rows {
                rows.push(Cells::of_three(*line, cells).map_err(|error| error.at(*line))?);
            }
            if rows.len() > 1 && is_word(rows[0].cost) {
                let header = rows.remove(0);
                doubt_header(&header, &mut origin);
                let note = format!(
                    "line {} was taken for a header of tail, head and cost",
                    header.line
                );
                origin.remarks.push(Remark::plain(note));
            }
        }
        if rows.is_empty() {
            origin
                .remarks
                .push(Remark::plain("the table has no rows, so every arc costs 0"));
        }

        let mut arcs = Vec::new();
        for row in &rows {
            let cost = Decimal::parse(row.cost.trim()).map_err(|fault| {
                origin.error(
                    row.line,
                    format_args!("the cost {} {fault}", show(row.cost)),
                )
            })?;
            arcs.push(Priced {
                line: row.line,
                tail: row.tail.to_owned(),
                head: row.head.to_owned(),
                cost,
            });
        }
        check_marks(&rows, grid.delimiter)?;
        Ok(Self { origin, arcs })
    }
}

impl<'g> Cells<'g> {
    fn in_columns(line: u64, cells: &'g [String], columns: [usize; 3]) -> Self {
        let [tail, head, cost] = columns.map(|column| cells[column].as_str());
        Self {
            line,
            tail,
            head,
            cost,
        }
    }

    /// A row below no header, which could not say what a further cell is.
    fn of_three(line: u64, cells: &'g [String]) -> Result<Self> {
        let columns: Vec<_> = (0..cells.len())
            .filter(|&column| !cells[column].is_empty())
            .collect();
        match columns[..] {
            [tail, head, cost] => Ok(Self::in_columns(line, cells, [tail, head, cost])),
            [_, _, _, _, ..] => bail!(
                "expected tail, head and cost, found {} cells; name the columns in a header, \
                 or put a cell that holds the delimiter in quotes",
                columns.len()
            ),
            _ => bail!(
                "expected tail, head and cost, found {}",
                show(cells.join(" ").trim())
            ),
        }
    }
}

/// Whether a heading is that of the row numbers which pandas and R write.
fn is_index(heading: &str) -> bool {
    plain(heading).is_empty() || heading.starts_with("Unnamed: ")
}

/// The columns of the tail, the head and the cost.
fn columns(headings: &[String]) -> Result<[usize; 3]> {
    let words: Vec<String> = headings.iter().map(|heading| plain(heading)).collect();
    let Some([tail, head]) = ends(headings) else {
        bail!("expected the headings tail, head and cost");
    };
    let is_other =
        |&column: &usize| column != tail && column != head && !is_index(&headings[column]);
    let others: Vec<usize> = (0..words.len()).filter(is_other).collect();
    let headed = |word: &&str| {
        others
            .iter()
            .copied()
            .find(|&column| words[column] == *word)
    };
    let cost = match (COST_HEADINGS.iter().find_map(headed), &others[..]) {
        (Some(cost), _) | (None, &[cost]) => cost,
        _ => bail!(MissingColumn, "no column has the heading cost"),
    };
    for column in [tail, head, cost] {
        if words.iter().filter(|word| **word == words[column]).count() > 1 {
            bail!("the heading {} comes twice", show(&headings[column]));
        }
    }
    Ok([tail, head, cost])
}

/// Whether a cell may be a heading, and is not a cost that went wrong.
fn is_word(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic)
        && cell.parse::<f64>().is_err()
        && !MISSING.contains(&cell)
}

/// A header whose third word is not known may be a row with a bad cost. The graph will tell.
fn doubt_header(header: &Cells, origin: &mut Origin) {
    if COST_HEADINGS.contains(&plain(header.cost).as_str()) {
        return;
    }
    for name in [header.tail, header.head] {
        origin.doubts.push(Doubt {
            line: header.line,
            name: name.to_owned(),
            cause: format!("the cost {} is not a decimal number", show(header.cost)),
        });
    }
}

/// Refuses a cost such as `1,500`, unless the table shows that its mark is the decimal one.
fn check_marks(rows: &[Cells], delimiter: Delimiter) -> Result<()> {
    let is_shown = |mark: char| {
        rows.iter()
            .any(|row| row.cost.contains(mark) && doubtful_mark(row.cost).is_none())
    };
    let decimal_marks: &[char] = match (is_shown('.'), is_shown(',')) {
        (true, true) => &[],
        (true, false) => &['.'],
        (false, true) => &[','],
        // Spreadsheets write semicolons where the comma is the decimal mark.
        (false, false) if delimiter == Delimiter::Char(';') => &[','],
        (false, false) => &['.'],
    };
    for row in rows {
        if let Some(mark) = doubtful_mark(row.cost)
            && !decimal_marks.contains(&mark)
        {
            let cause = format!(
                "the {mark:?} in {} may mark thousands or decimals; \
                 leave it out, or add a 0 to the decimals",
                show(row.cost)
            );
            return Err(ReadError::ambiguous(Message::new(cause)).at(row.line));
        }
    }
    Ok(())
}
