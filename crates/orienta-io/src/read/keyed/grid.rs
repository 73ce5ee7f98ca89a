//! A whole table as rows of cells. Since its columns are known, they tell its delimiter and its
//! header.

use std::io::Read;

use super::origin::{Doubt, Origin};
use crate::options::ReadOptions;
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::table::delimiter;
use crate::read::table::fields::{Delimiter, Fields};
use crate::read::table::header::is_index;
use crate::read::table::open_quote::{complete_row, has_open_quote};
use crate::read::table::sample::{self, Row, Sample, TITLE_ROWS};
use crate::read::text::Text;

const TAB: Delimiter = Delimiter::Char('\t');
const COMMENT_MARKS: [char; 3] = ['#', '%', '/'];

/// How the lines of one kind of table are recognised.
pub(super) struct Signs {
    pub(super) is_header: fn(&[String]) -> bool,
    pub(super) is_row: fn(&[String]) -> bool,
}

pub(super) struct Grid {
    pub(super) delimiter: Delimiter,
    /// Unless none was recognised.
    pub(super) header: Option<Row>,
    /// Below a header, each is as wide as that.
    pub(super) rows: Vec<Row>,
    pub(super) origin: Origin,
}

impl Grid {
    /// Reads a table, and gives it to `interpret`. All errors get its name.
    pub(super) fn read<T>(
        source: impl Read + Send,
        name: String,
        options: &ReadOptions,
        signs: &Signs,
        interpret: impl FnOnce(Self) -> Result<T>,
    ) -> Result<T> {
        let mut text = Text::new(source, options.encoding.map(|encoding| encoding.0));
        let table = Self::of_text(&mut text, options, signs).and_then(|mut grid| {
            grid.origin.name.clone_from(&name);
            grid.origin.remarks.extend(text.take_note());
            interpret(grid)
        });
        table.map_err(|error| error.in_file(Some(&name)))
    }

    fn of_text(text: &mut Text, options: &ReadOptions, signs: &Signs) -> Result<Self> {
        let (head, whole) = sample::head(text)?;
        let sample = Sample::new(head, whole);
        let (delimiter, mut header) = layout(&sample, options.delimiter, signs);
        let last_skipped = match &header {
            Some((line, _)) => *line,
            None => u64::from(sample.declared.is_some()),
        };
        if let Some((line, headings)) = &mut header
            && has_unheaded_index(&sample, delimiter, *line, headings.len())
        {
            headings.insert(0, String::new());
        }
        let mut grid = Self {
            delimiter,
            header,
            rows: Vec::new(),
            origin: Origin::default(),
        };
        while let Some(line) = text.next_line()? {
            let mut line = sample::trim(line).to_owned();
            let number = text.line();
            // A table that was pasted from Markdown has fences around it.
            if number <= last_skipped || line.starts_with("```") {
                continue;
            }
            if sample::is_skipped(&line) {
                grid.add_comment(number, &line);
                continue;
            }
            if has_open_quote(&line, delimiter) {
                line = complete_row(line, text)?;
            }
            grid.add_row(number, &line)
                .map_err(|error| error.at(number))?;
        }
        Ok(grid)
    }

    fn add_comment(&mut self, line: u64, comment: &str) {
        if let Some([name, _, ..]) = sample::split(comment, self.delimiter).as_deref() {
            let cause = format!(
                "this may be a comment or a row, since {} is a vertex; put the name in quotes",
                show(name)
            );
            let name = name.clone();
            self.origin.doubts.push(Doubt { line, name, cause });
        }
    }

    fn add_row(&mut self, number: u64, line: &str) -> Result<()> {
        // People type spaces among tabs. A name alone has no number at its end.
        let is_typed = self.delimiter == TAB
            && !line.contains('\t')
            && line.ends_with(|c: char| c.is_ascii_digit() || c == ':');
        let delimiter = if is_typed {
            Delimiter::Spaces
        } else {
            self.delimiter
        };
        let mut cells = Vec::new();
        for field in Fields::new(line, delimiter) {
            cells.push(field.map_err(ReadError::from)?.text.into_owned());
        }
        if filled(&cells) == 0 {
            return Ok(());
        }
        if let Some((_, headings)) = &self.header {
            // Joined files repeat their header.
            if cells == *headings {
                return Ok(());
            }
            let has_gap = line.contains("  ") || line.contains('\t');
            if delimiter == Delimiter::Spaces
                && has_gap
                && (2..headings.len()).contains(&cells.len())
            {
                bail!(
                    Ambiguous,
                    "the row is shorter than the header, and spaces do not show which cell is \
                     empty; put - in it, or separate the cells by commas"
                );
            }
            cells = under_headings(cells, headings, delimiter)?;
        }
        self.rows.push((number, cells));
        Ok(())
    }
}

pub(super) fn filled(cells: &[String]) -> usize {
    cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// A cell for each heading. Only the columns before the first heading, which label the rows, need
/// none.
fn under_headings(
    mut cells: Vec<String>,
    headings: &[String],
    delimiter: Delimiter,
) -> Result<Vec<String>> {
    let first = headings
        .iter()
        .take_while(|heading| heading.is_empty())
        .count();
    // If no cell is missing, further tabs are there for alignment.
    if delimiter == TAB && first == 0 && filled(&cells) == filled(headings) {
        let mut texts = cells.into_iter().filter(|cell| !cell.is_empty());
        let cell_under = |heading: &String| match heading.as_str() {
            "" => String::new(),
            _ => texts.next().unwrap_or_default(),
        };
        return Ok(headings.iter().map(cell_under).collect());
    }
    for (column, cell) in cells.iter().enumerate().skip(first) {
        if !cell.is_empty() && headings.get(column).is_none_or(String::is_empty) {
            bail!(
                "{} is in column {}, which has no heading; \
                 put a cell that holds the delimiter in quotes",
                show(cell),
                column + 1
            );
        }
    }
    cells.resize(headings.len(), String::new());
    Ok(cells)
}

/// The first delimiter that shows a header, with that header; or else the one that shows most rows.
fn layout(sample: &Sample, given: Option<char>, signs: &Signs) -> (Delimiter, Option<Row>) {
    let mut best = Delimiter::Spaces;
    let mut best_fit = None;
    for delimiter in delimiter::to_try(sample, given) {
        let rows = sample.rows(delimiter);
        let top = rows.iter().take(TITLE_ROWS);
        let above_rows = top.take_while(|(_, cells)| !(signs.is_row)(cells));
        let headers: Vec<&Row> = above_rows
            .filter(|(_, cells)| (signs.is_header)(cells))
            .collect();
        // A title may have the same words, so the last counts, from where it first stands.
        if let Some((_, last)) = headers.last() {
            let header = headers.iter().find(|(_, cells)| cells == last);
            return (delimiter, header.copied().cloned());
        }
        let sound = rows.iter().filter(|(_, cells)| (signs.is_row)(cells));
        // If no row is sound, the error should still speak of the right cells.
        let split = rows.iter().filter(|(_, cells)| filled(cells) > 1);
        let fit = Some((sound.count(), split.count()));
        if fit > best_fit {
            (best, best_fit) = (delimiter, fit);
        }
    }
    (best, header_in_comment(sample, best, signs))
}

/// The header as NumPy writes it: a comment above the rows, and as wide as they are.
fn header_in_comment(sample: &Sample, delimiter: Delimiter, signs: &Signs) -> Option<Row> {
    let comment = sample.comments.last()?.trim_start_matches(COMMENT_MARKS);
    let headings = sample::split(comment, delimiter)?;
    let &(number, first) = sample.lines.first()?;
    let is_as_wide = sample::split(first, delimiter)?.len() == headings.len();
    (is_as_wide && (signs.is_header)(&headings)).then_some((number - 1, headings))
}

/// Whether the rows below a header start with their numbers, which it has no cell for. R writes
/// those in quotes, and pandas prints them in a margin.
fn has_unheaded_index(sample: &Sample, delimiter: Delimiter, header: u64, width: usize) -> bool {
    let mut rows = sample.rows(delimiter);
    rows.retain(|(line, _)| *line > header);
    let mut below = sample.lines.iter().filter(|(line, _)| *line > header);
    let is_marked = sample.has_margin || below.all(|(_, text)| text.starts_with('"'));
    is_marked && is_index(&rows, 0) && rows.iter().all(|(_, cells)| cells.len() == width + 1)
}
