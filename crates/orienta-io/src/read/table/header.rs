//! Finding the header of an edge table, and the two columns that hold the ends.

use super::fields::Delimiter;
use super::sample::{Row, Sample, TITLE_ROWS, split, titles};
use crate::hint::{Hint, Message};
use crate::note::Note;
use crate::options::ReadOptions;
use crate::read::error::{ReadError, ReadErrorKind, Result, show};
use crate::read::numbers::{is_digits, is_number};

/// Names of the two ends, the best first. Each may have a word like `id` or `node` before or after
/// it.
const KNOWN: [[&str; 2]; 9] = [
    ["source", "target"],
    ["from", "to"],
    ["source", "destination"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["origin", "destination"],
    ["tail", "head"],
    ["parent", "child"],
];

/// Names that are the ends only if no other column is: they are common as names of vertices, or of
/// dates.
const VAGUE: [[&str; 2]; 4] = [
    ["start", "end"],
    ["u", "v"],
    ["i", "j"],
    ["sender", "receiver"],
];

/// Words for a vertex. With 1 and 2, or A and B, they name the ends too.
const NOUNS: [&str; 12] = [
    "node", "vertex", "id", "nid", "name", "label", "point", "person", "actor", "gene", "protein",
    "city",
];

/// Which fields of a row matter.
#[derive(Clone, Debug, Default)]
pub(crate) struct Columns {
    pub(crate) ends: [usize; 2],
    /// The column that says whether a row is directed, as Gephi's `Type`, and its words for yes.
    pub(crate) kind: Option<usize>,
    pub(crate) directed_words: &'static [&'static str],
    /// The header, with an empty name for a column of row labels that it leaves out.
    pub(crate) header: Option<Vec<String>>,
    /// The last line that is no data.
    pub(crate) last_skipped: u64,
    /// What the user should hear of these choices.
    pub(crate) note: Option<Note>,
}

/// A heading in lower case, without spaces and marks.
fn plain(heading: &str) -> String {
    heading
        .chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// Whether a heading is `word`, perhaps with words for a vertex around it.
fn is_named(heading: &str, word: &str) -> bool {
    let is_noun = |rest: &str| {
        rest.is_empty()
            || NOUNS.iter().any(|noun| {
                rest.strip_prefix(noun)
                    .is_some_and(|rest| rest.is_empty() || NOUNS.contains(&rest))
            })
    };
    heading.strip_prefix(word).is_some_and(is_noun)
        || heading.strip_suffix(word).is_some_and(is_noun)
}

fn find_pair(fields: &[String], pairs: &[[&str; 2]], needs_noun: bool) -> Option<[usize; 2]> {
    let headings: Vec<String> = fields.iter().take(200).map(|field| plain(field)).collect();
    let column = |word: &str| {
        let exact = headings
            .iter()
            .position(|heading| heading == word && !needs_noun);
        exact.or_else(|| {
            headings
                .iter()
                .position(|heading| heading != word && is_named(heading, word))
        })
    };
    pairs
        .iter()
        .find_map(|&[first, second]| Some([column(first)?, column(second)?]))
}

fn known_pair(fields: &[String]) -> Option<[usize; 2]> {
    find_pair(fields, &KNOWN, false)
}

fn numbered_pair(fields: &[String]) -> Option<[usize; 2]> {
    find_pair(fields, &[["1", "2"], ["a", "b"]], true)
}

pub(crate) fn has_known_names(rows: &[Row]) -> bool {
    rows.iter().take(TITLE_ROWS).any(|(_, fields)| {
        known_pair(fields)
            .or_else(|| numbered_pair(fields))
            .is_some()
    })
}

/// Whether a column counts the rows, as pandas and R do.
fn is_index(rows: &[Row], column: usize) -> bool {
    let number = |(_, fields): &Row| {
        fields
            .get(column)
            .and_then(|field| field.parse::<usize>().ok())
    };
    (0..2).any(|first| {
        rows.iter()
            .zip(first..)
            .all(|(row, expected)| number(row) == Some(expected))
    })
}

fn is_numeric(rows: &[Row], column: usize) -> bool {
    let mut cells = rows
        .iter()
        .filter_map(|(_, fields)| fields.get(column))
        .filter(|cell| !cell.is_empty())
        .peekable();
    cells.peek().is_some() && cells.all(|cell| is_number(cell))
}

/// Whether a heading of the ends comes again as a vertex, other than in a repeat of the header.
fn recurs(header: &[String], ends: [usize; 2], data: &[Row]) -> bool {
    let is_heading = |cell: &String| ends.iter().any(|&end| header.get(end) == Some(cell));
    data.iter().any(|(_, fields)| {
        fields != header
            && ends
                .iter()
                .filter_map(|&end| fields.get(end))
                .any(is_heading)
    })
}

/// Whether the first row is words where the other rows have numbers.
fn heads_numbers(header: &[String], data: &[Row]) -> bool {
    let is_word = |column: usize| {
        header
            .get(column)
            .is_some_and(|cell| !cell.is_empty() && !is_number(cell))
    };
    (0..2).all(|column| is_word(column) && is_numeric(data, column))
        || (2..header.len()).all(is_word)
            && (2..header.len()).any(|column| is_numeric(data, column))
}

/// The row that is the header, and the ends if their names are known.
fn find(rows: &[Row], options: &ReadOptions) -> Result<Option<(usize, Option<[usize; 2]>)>> {
    let wanted = options
        .columns
        .as_ref()
        .filter(|names| !names.iter().all(|name| is_digits(name)));
    for (place, (line, fields)) in rows.iter().enumerate().take(TITLE_ROWS) {
        let (titles, data) = (&rows[..place], &rows[place + 1..]);
        if wanted.is_some_and(|names| {
            names
                .iter()
                .all(|name| column_named(fields, name).is_some())
        }) {
            return Ok(Some((place, None)));
        }
        let Some(ends) = known_pair(fields).or_else(|| numbered_pair(fields)) else {
            continue;
        };
        let is_numbered = known_pair(fields).is_none();
        // `node1 node2` is an edge among `node3` and `node4`, and so is any row that earlier rows
        // connect with.
        let stem = fields[ends[0]].trim_end_matches(|c: char| c.is_ascii_digit());
        let is_alike = |cell: &String| cell.strip_prefix(stem).is_some_and(is_digits);
        let has_peers = is_numbered
            && rows
                .iter()
                .any(|(_, other)| other != fields && other.iter().any(is_alike));
        let is_data = |(_, title): &Row| {
            let is_vertex = |cell: &String| {
                !cell.is_empty()
                    && rows
                        .iter()
                        .any(|(_, other)| other != title && other.contains(cell))
            };
            title.len() == fields.len()
                && ends
                    .iter()
                    .any(|&end| is_vertex(&title[end]) || is_number(&title[end]))
        };
        if options.header != Some(true) {
            let recurs = recurs(fields, ends, data);
            if has_peers || recurs && is_numbered || titles.iter().any(is_data) {
                break;
            } else if recurs && !heads_numbers(fields, data) {
                let names = ends.map(|end| show(&fields[end])).join(" and ");
                let cause = format!("{names} look like a header, but are vertices too; use ");
                let cause = Message::new(cause)
                    .hint(Hint::Header(true), " or ")
                    .hint(Hint::Header(false), "");
                return Err(ReadError::ambiguous(cause).at(*line));
            }
        }
        return Ok(Some((place, Some(ends))));
    }
    // A header of unknown words is the first row that is as wide as the table.
    let width = rows.last().map_or(0, |(_, fields)| fields.len());
    let place = if width > 2 { titles(rows) } else { 0 };
    let Some(((_, fields), data)) = rows[place..].split_first() else {
        return Ok(None);
    };
    if let Some(lone) = fields
        .iter()
        .find(|field| matches!(plain(field).as_str(), "source" | "target"))
        && options.columns.is_none()
        && (0..fields.len()).any(|column| !is_number(&fields[column]) && is_numeric(data, column))
        && !recurs(fields, [0, 1], data)
    {
        let cause = format!(
            "the header has {}, but no column for the other end; use ",
            show(lone)
        );
        let cause = Message::new(cause).hint(Hint::Columns, "");
        return Err(ReadError::of_kind(ReadErrorKind::MissingColumn, cause).at(rows[place].0));
    }
    let vague = find_pair(fields, &VAGUE, false);
    let has_corner =
        fields.len() > 2 && fields[0].is_empty() && data.iter().all(|(_, row)| !row[0].is_empty());
    let is_long = |ends: [usize; 2]| fields[ends[0]].len() > 1;
    let is_header = has_corner
        || !recurs(fields, vague.unwrap_or([0, 1]), data)
            && (heads_numbers(fields, data) || vague.is_some_and(is_long) && !data.is_empty());
    Ok((is_header || options.header == Some(true)).then_some((
        place,
        vague.filter(|_| {
            fields.len() == 2 || vague.is_some_and(|ends| !is_long(ends) || ends[0] < 2)
        }),
    )))
}

fn column_named(header: &[String], name: &str) -> Option<usize> {
    header
        .iter()
        .position(|heading| heading == name)
        .or_else(|| {
            header
                .iter()
                .position(|heading| heading.eq_ignore_ascii_case(name))
        })
}

impl Columns {
    pub(crate) fn new(
        sample: &Sample,
        rows: &[Row],
        delimiter: Delimiter,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut columns = Self {
            ends: [0, 1],
            last_skipped: u64::from(sample.declared.is_some()),
            ..Self::default()
        };
        let found = if options.header == Some(false) {
            None
        } else {
            find(rows, options)?
        };
        match found {
            Some((place, ends)) => columns.take_header(rows, place, ends),
            None if options.header.is_none() && columns.take_titles(rows) => {}
            None => columns.take_comment(sample, rows, delimiter),
        }
        if let Some(names) = &options.columns {
            columns.ends = [columns.column(&names[0])?, columns.column(&names[1])?];
        } else if found.is_none() && columns.ends == [0, 1] && rows.len() > 1 && is_index(rows, 0) {
            let is_text = |column| {
                rows.iter().all(|(_, fields)| {
                    fields
                        .get(column)
                        .is_some_and(|cell: &String| !is_number(cell))
                })
            };
            if is_text(1) && is_text(2) {
                let cause =
                    Message::new("the first column may be an index or the first ends; use ")
                        .hint(Hint::ColumnPair(2, 3), " or ")
                        .hint(Hint::ColumnPair(1, 2), "");
                return Err(ReadError::ambiguous(cause).at(rows[0].0));
            }
        }
        columns.kind = columns.kind.filter(|kind| !columns.ends.contains(kind));
        Ok(columns)
    }

    fn take_header(&mut self, rows: &[Row], place: usize, ends: Option<[usize; 2]>) {
        let ((line, fields), data) = (&rows[place], &rows[place + 1..]);
        // R, and pandas when it prints, give the column of row labels no heading.
        let is_wider = |(_, row): &Row| row.len() == fields.len() + 1;
        let shift = usize::from(!data.is_empty() && data.iter().all(is_wider) && is_index(data, 0));
        let header: Vec<String> = std::iter::repeat_n(String::new(), shift)
            .chain(fields.iter().cloned())
            .collect();
        let is_label = matches!(plain(&header[0]).as_str(), "" | "unnamed0")
            || matches!(plain(&header[0]).as_str(), "id" | "index") && is_index(data, 0);
        let first = usize::from(header.len() > 2 && is_label);
        self.ends = ends.map_or([first, first + 1], |ends| ends.map(|end| end + shift));
        self.kind = header
            .iter()
            .position(|heading| matches!(plain(heading).as_str(), "type" | "directed"));
        // Under `type`, a number is some category.
        let is_flag = self
            .kind
            .is_some_and(|kind| plain(&header[kind]) == "directed");
        self.directed_words = if is_flag {
            &["directed", "true", "1"]
        } else {
            &["directed"]
        };
        self.last_skipped = *line;
        if ends.is_none() || place > 0 || known_pair(fields).is_none() {
            let titles = if place > 0 {
                ", and the lines above it for a title"
            } else {
                ""
            };
            let guess = Message::new(format!("line {line} was taken for a header{titles} (see "))
                .hint(Hint::Header(false), " and ")
                .hint(Hint::Columns, ")");
            self.note = Some(Note::Guess(guess));
        }
        self.header = Some(header);
    }

    /// Skips lines of several words above a table of numbers, and tells whether there are any.
    fn take_titles(&mut self, rows: &[Row]) -> bool {
        let (titles, data) = rows.split_at(titles(rows));
        let Some((line, _)) = titles.last() else {
            return false;
        };
        let is_name = |(_, fields): &Row| matches!(&fields[..], [only] if !only.contains(' '));
        if titles.iter().any(is_name) || !is_numeric(data, 0) || !is_numeric(data, 1) {
            return false;
        }
        self.last_skipped = *line;
        let guess = format!("the text up to line {line} was taken for a title");
        self.note = Some(Note::Guess(Message::see(guess, Hint::Header(false))));
        true
    }

    /// Takes the columns from a comment such as `# id source target`.
    fn take_comment(&mut self, sample: &Sample, rows: &[Row], delimiter: Delimiter) {
        let fields = sample
            .comments
            .last()
            .and_then(|line| split(line.trim_start_matches(['#', '%', ' ']), delimiter));
        if let Some(fields) =
            fields.filter(|fields| rows.iter().all(|(_, row)| row.len() == fields.len()))
        {
            self.ends = known_pair(&fields)
                .or_else(|| numbered_pair(&fields))
                .unwrap_or(self.ends);
        }
    }

    /// The column with this name, or this number from 1.
    fn column(&self, name: &str) -> Result<usize> {
        let header = self.header.as_deref().unwrap_or_default();
        let numbered = name
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1));
        // A number beyond the header, such as a year, can only be a heading.
        match numbered
            .filter(|&column| column < header.len())
            .or_else(|| column_named(header, name))
            .or(numbered)
        {
            Some(column) => Ok(column),
            None => {
                let rest = format!(" names {}, but the table has no such column", show(name));
                let cause = Message::new("").hint(Hint::Columns, rest);
                Err(ReadError::of_kind(ReadErrorKind::MissingColumn, cause))
            }
        }
    }
}
