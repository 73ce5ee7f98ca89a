//! The first sheet of an .xlsx workbook, as a table with tabs. Its lines are the sheet's rows.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, Xlsx, XlsxError};

use crate::note::Remark;
use crate::read::decompress::Source;
use crate::read::error::{ReadError, Result, bail, show};

/// The most bytes of a workbook, and of the table that is made of it.
const MAX_BYTES: u64 = 1 << 30;

struct Cell {
    row: u32,
    column: u32,
    text: String,
}

pub(super) fn first_sheet(source: Source) -> Result<(String, Option<Remark>)> {
    let mut bytes = Vec::new();
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    check_bytes(bytes.len() as u64)?;
    let opened = Xlsx::new(Cursor::new(bytes)).ok();
    let Some(mut workbook) = opened.filter(|workbook| !workbook.sheet_names().is_empty()) else {
        bail!(
            Encoding,
            "this is a zip archive or a spreadsheet, but no sound .xlsx workbook; \
             unpack it, or save it as CSV"
        );
    };
    let sheets = workbook.sheet_names();
    let damaged = |error: XlsxError| ReadError::new(format!("the workbook is damaged: {error}"));
    // Cell by cell, since the library's range of a sheet takes memory for the empty ones too.
    let mut reader = workbook
        .worksheet_cells_reader(&sheets[0])
        .map_err(damaged)?;
    let mut cells = Vec::new();
    let mut filled = 0;
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let (row, column) = cell.get_position();
        let text = field(cell.get_value());
        if !text.is_empty() {
            filled += (text.len() + size_of::<Cell>()) as u64;
            check_bytes(filled)?;
            cells.push(Cell { row, column, text });
        }
    }
    let name = show(&sheets[0]);
    if cells.is_empty() {
        bail!("the first sheet of the workbook, {name}, is empty");
    }
    let note = format!("only the first of {} sheets was read, {name}", sheets.len());
    Ok((
        table(cells)?,
        (sheets.len() > 1).then(|| Remark::plain(note)),
    ))
}

fn check_bytes(bytes: u64) -> Result<()> {
    if bytes > MAX_BYTES {
        bail!(TooLarge, "the workbook is larger than the limit of 1 GiB");
    }
    Ok(())
}

fn field(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::SharedString(text) => quoted(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            quoted(text)
        }
        DataRef::Error(error) => quoted(&error.to_string()),
        DataRef::DateTime(time) => match time.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, 0) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
        },
    }
}

/// A text in quotes, if it could be taken for anything but one cell. `# a comment` stays one.
fn quoted(text: &str) -> String {
    let text = text.trim().replace(['\r', '\n'], " ");
    let is_plain = text
        .chars()
        .all(|c| c.is_alphanumeric() || matches!(c, '_' | '.'));
    if is_plain || text.starts_with("# ") {
        return text;
    }
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// The rows, all as wide as the widest and without the empty columns at the left.
fn table(mut cells: Vec<Cell>) -> Result<String> {
    cells.sort_by_key(|cell| (cell.row, cell.column));
    let columns = || cells.iter().map(|cell| cell.column);
    let left = columns().min().unwrap_or(0);
    let right = columns().max().unwrap_or(0);
    let mut table = String::new();
    let mut next_row = 0;
    for row in cells.chunk_by(|a, b| a.row == b.row) {
        let empty_rows = u64::from(row[0].row) - next_row;
        check_bytes(table.len() as u64 + empty_rows + u64::from(right - left))?;
        table += &"\n".repeat(empty_rows as usize);
        let mut column = left;
        for cell in row {
            table += &"\t".repeat((cell.column - column) as usize);
            table += &cell.text;
            column = cell.column;
        }
        table += &"\t".repeat((right - column) as usize);
        table.push('\n');
        next_row += empty_rows + 1;
    }
    Ok(table)
}
