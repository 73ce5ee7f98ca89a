//! Matrix Market: a banner, a line of sizes, and the entries.

use super::entries::Entries;
use crate::names::Names;
use crate::options::ReadOptions;
use crate::read::error::{Result, bail, show};
use crate::read::limits::check_size;
use crate::read::numbers::{self, whole};
use crate::read::parsed::Parsed;
use crate::read::records::Records;
use crate::read::text::Text;

pub(crate) fn is_banner(line: &str) -> bool {
    let rest = line.trim_start_matches('%').trim_start().get(..12);
    line.starts_with('%') && rest.is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket"))
}

pub(crate) fn read(text: &mut Text, options: &ReadOptions) -> Result<Parsed> {
    let mut banner = String::new();
    let sizes = loop {
        match text.next_line()?.map(str::trim) {
            Some(line) if is_banner(line) => banner = line.to_ascii_lowercase(),
            Some(line) if line.is_empty() || line.starts_with('%') => {}
            Some(line) => break line,
            None => bail!("the file ends before its line of sizes"),
        }
    };
    let says = |word: &str| banner.split_whitespace().any(|said| said == word);
    let mut words = sizes.split_whitespace();
    let rows = numbers::vertex_count(words.next())?;
    let columns = numbers::vertex_count(words.next())?;
    let square = rows == columns;
    let triangle = says("symmetric") || says("hermitian") || says("skew-symmetric");
    if triangle && !square {
        bail!("a symmetric matrix cannot have {rows} rows and {columns} columns");
    }
    // Unless the matrix is square, its columns are vertices of their own, after the rows.
    let first_column = if square {
        0
    } else {
        check_size((rows + columns) as u64, "vertices")? - columns
    };
    // An array goes by column, and of a symmetric one the lower triangle is stored.
    let first_row = |column| {
        if triangle {
            column + usize::from(says("skew-symmetric"))
        } else {
            0
        }
    };
    let mut array = (0..columns)
        .flat_map(|column| (first_row(column)..rows).map(move |row| (row as u32, column as u32)));
    let is_array = says("array");
    let has_values = !says("pattern");
    let directed = square && says("general");
    let mut entries = Entries::new(options);
    let mut records = Records::new(entries.repeats());
    let declared = if is_array {
        0
    } else {
        whole(words.next(), "the number of entries")?
    };
    // A general matrix may give each edge from both its ends.
    let entries_per_edge = if directed { 2 } else { 1 };
    if declared > orienta::Graph::MAX_SIZE as u64 * entries_per_edge {
        check_size(declared, "edges")?;
    }

    let mut found = 0;
    let mut zeros = 0;
    while let Some(line) = text.next_line()?.map(str::trim) {
        if line.is_empty() || line.starts_with('%') {
            continue;
        }
        let mut words = line.split_whitespace().peekable();
        let (row, column) = if is_array {
            let Some(place) = array.next() else {
                bail!("the array is full, but goes on with {}", show(line))
            };
            place
        } else if found == declared {
            bail!("the file declares {declared} entries, but goes on")
        } else {
            (
                numbers::vertex(words.next(), rows)?,
                numbers::vertex(words.next(), columns)?,
            )
        };
        found += 1;
        let mut edges = u64::from(!has_values || words.peek().is_none());
        if has_values {
            // A complex number has two.
            for value in words {
                edges = edges.max(entries.edges(value, square && row == column)?);
            }
        }
        if edges > 0 {
            records.push_entries(row, first_column as u32 + column, edges, directed)?;
        } else if !is_array {
            zeros += 1;
        }
    }
    let is_short = if is_array {
        array.next().is_some()
    } else {
        found < declared
    };
    if is_short {
        bail!("the file ends after {found} entries, which is too few for its line of sizes");
    }
    let mut parsed = Parsed::new(Names::Range(1..rows + 1), records);
    if !square {
        parsed.names = side_names(rows, columns);
        parsed.note(
            "the matrix is not square, so its rows L1, L2, ... and columns R1, R2, ... \
             are the vertices",
        );
    }
    if zeros > 0 {
        parsed.note(format!(
            "entries with the value zero are no edges ({zeros})"
        ));
    }
    parsed.notes.extend(entries.notes());
    Ok(parsed)
}

/// Names for the two sides of a bipartite graph that are numbered apart.
fn side_names(left: usize, right: usize) -> Names {
    let left = (1..=left).map(|number| format!("L{number}"));
    let right = (1..=right).map(|number| format!("R{number}"));
    Names::Text(left.chain(right).collect())
}
