//! Whether the first rows of a table have the shape of edges: two ends, and then attributes.

use std::collections::{HashMap, HashSet};

use crate::hint::{Hint, Message};
use crate::note::Remark;
use crate::options::InputFormat::AdjList;
use crate::read::error::{ReadError, Result, show};
use crate::read::numbers::{is_digits, is_number};
use crate::read::table::delimiter::columns_meet;
use crate::read::table::fields::Delimiter;
use crate::read::table::sample::{Row, Sample, TITLE_ROWS};
use crate::read::table::typed;
use crate::read::table::vetting::{is_section, no_edge_list};

/// Words that stand beside two numbers to say that they are an edge.
const EDGE_WORDS: [&str; 8] = ["e", "a", "edge", "arc", "link", "to", "and", "interacts"];

/// The rows of a sample that have more than one field, without the empty fields at their ends.
pub(super) struct Shape {
    rows: Vec<Row>,
    delimiter: Delimiter,
}

pub(super) fn is_word(field: &str) -> bool {
    field.contains(char::is_alphabetic) && !is_number(field) && !field.starts_with('#')
}

fn is_bit(field: &str) -> bool {
    field.parse().is_ok_and(|x: f64| x == 0.0 || x == 1.0)
}

fn quote((_, fields): &Row) -> String {
    show(&fields.join(" "))
}

impl Shape {
    pub(super) fn new(rows: &[Row], delimiter: Delimiter) -> Self {
        let mut kept = Vec::new();
        for (line, fields) in rows {
            let mut fields = fields.clone();
            // Tabs may be there for alignment.
            if delimiter == Delimiter::Char('\t') {
                fields.retain(|field| !field.is_empty());
            }
            while fields.last().is_some_and(String::is_empty) {
                fields.pop();
            }
            if fields.len() > 1 && !typed::is_arrow(&fields[1]) {
                kept.push((*line, fields));
            }
        }
        Self {
            rows: kept,
            delimiter,
        }
    }

    fn widths(&self) -> impl Iterator<Item = usize> + Clone {
        self.rows.iter().map(|(_, fields)| fields.len())
    }

    fn is_ragged(&self) -> bool {
        self.widths().min() != self.widths().max()
    }

    /// The median number of fields.
    pub(super) fn usual_width(&self) -> usize {
        let mut widths: Vec<usize> = self.widths().collect();
        widths.sort_unstable();
        widths
            .get(widths.len().saturating_sub(1) / 2)
            .copied()
            .unwrap_or(2)
    }

    fn column(&self, column: usize) -> HashSet<&str> {
        let cells = self
            .rows
            .iter()
            .filter_map(|(_, fields)| fields.get(column));
        cells.map(String::as_str).collect()
    }

    /// The fields after the first two of each row.
    fn extras(&self) -> impl Iterator<Item = &str> {
        let extras = self.rows.iter().flat_map(|(_, fields)| &fields[2..]);
        extras.map(String::as_str)
    }

    pub(super) fn has_words(&self) -> bool {
        self.extras().any(is_word)
    }

    /// The first row with a word after its two names.
    fn first_worded(&self) -> Option<&Row> {
        let is_worded = |(_, fields): &&Row| fields.get(2).is_some_and(|third| is_word(third));
        self.rows.iter().find(is_worded)
    }

    /// Refuses rows without a header that show another syntax.
    pub(super) fn check(&self) -> Result<()> {
        self.check_keywords()?;
        self.check_arrows()?;
        self.check_prose()?;
        self.check_bits()?;
        self.check_runs()?;
        self.check_third_column()?;
        self.check_neighbours()?;
        self.check_spaced_names()
    }

    /// A note if fields are skipped that are not plainly weights.
    pub(super) fn note(&self) -> Option<Remark> {
        let are_whole =
            (self.usual_width() > 3 || self.is_ragged()) && self.extras().all(is_digits);
        if self.first_worded().is_none() && !are_whole {
            return None;
        }
        let guess = "the first two columns were taken for the ends, and the others skipped";
        Some(Remark::hinting(Message::see(guess, Hint::Columns)))
    }

    /// A note if the first row, which is read as an edge, is unlike the others.
    pub(super) fn header_note(&self, is_whole: bool) -> Option<Remark> {
        let ((line, top), below) = self.rows.split_first()?;
        let mut mentions = HashMap::<&str, usize>::new();
        for name in self.rows.iter().flat_map(|(_, fields)| &fields[..2]) {
            *mentions.entry(name).or_default() += 1;
        }
        let is_apart = |fields: &[String]| fields[..2].iter().all(|name| mentions[&**name] == 1);
        if below.len() < 2 || !is_apart(top) || !top.iter().all(|field| is_word(field)) {
            return None;
        }
        let heads_numbers = |column: usize| below.iter().all(|(_, row)| is_number(&row[column]));
        let is_only_one_apart = is_whole && !below.iter().any(|(_, fields)| is_apart(fields));
        let doubt = format!("line {line} was read as an edge; if it is a header, use ");
        (heads_numbers(0) || heads_numbers(1) || is_only_one_apart)
            .then(|| Remark::hinting(Message::new(doubt).hint(Hint::Header(true), "")))
    }

    /// Lines such as `vertices 4`, or `n 4` and `m 5`, or `node a` and `node b`.
    fn check_keywords(&self) -> Result<()> {
        let is_size = |(_, fields): &&Row| {
            is_section(&fields[0]) && is_digits(&fields[1])
                || is_digits(&fields[0]) && is_section(&fields[1])
        };
        let are_keywords = match &self.rows[..] {
            [(_, first), (_, second), below @ ..] => {
                let keys = [&first[0], &second[0]].map(|key| key.to_lowercase());
                let has_numbers_below = below.iter().all(|(_, row)| is_digits(&row[0]));
                keys == ["node"; 2]
                    || keys == ["vertex"; 2]
                    || keys == ["n", "m"] && is_digits(&first[1]) && has_numbers_below
            }
            _ => false,
        };
        let top = self.rows.first().filter(|_| are_keywords);
        match top.or(self.rows.iter().take(TITLE_ROWS).find(is_size)) {
            Some(row) => Err(no_edge_list(quote(row) + " is a keyword line").at(row.0)),
            None => Ok(()),
        }
    }

    /// Typed edges that a delimiter has cut, as in `a -> b, c`, or that follow other fields.
    fn check_arrows(&self) -> Result<()> {
        let has_arrows = |(_, fields): &&Row| {
            typed::has_spaced_arrow(&fields[0])
                || fields.len() > 2 && fields[1..].iter().all(|field| typed::has_arrow(field))
        };
        match self.rows.iter().find(has_arrows) {
            Some(row) => Err(no_edge_list(quote(row) + " has arrows within its fields").at(row.0)),
            None => Ok(()),
        }
    }

    fn check_prose(&self) -> Result<()> {
        let is_spaced = self.delimiter == Delimiter::Spaces;
        let is_sentence = |(_, fields): &&Row| {
            let ends = if is_spaced { &fields[..] } else { &fields[..2] };
            let words = ends.iter().flat_map(|field| field.split(' '));
            let has_stop = ends[ends.len() - 1].ends_with(['.', '!', '?']);
            let count = words.filter(|word| is_word(word)).count();
            if is_spaced {
                count > 4 || count > 2 && has_stop
            } else {
                count > 4 && has_stop
            }
        };
        // Columns of words are as wide in each row, and their ends meet.
        let are_columns = !(is_spaced && self.is_ragged()) && columns_meet(&self.rows);
        let has_worded_ends = self
            .column(0)
            .into_iter()
            .chain(self.column(1))
            .any(is_word);
        match self.rows.iter().find(is_sentence) {
            Some(row) if has_worded_ends && !are_columns && !self.has_listed_vertices() => {
                Err(no_edge_list(quote(row) + " reads like prose").at(row.0))
            }
            _ => Ok(()),
        }
    }

    /// Wide rows of zeros and ones, perhaps after a label.
    pub(super) fn check_bits(&self) -> Result<()> {
        let are_bits =
            |(_, fields): &&Row| fields.len() > 3 && fields[1..].iter().all(|cell| is_bit(cell));
        let count = self.rows.iter().filter(are_bits).count();
        match self.rows.iter().find(are_bits) {
            Some(row) if count > 1 && count + 1 >= self.rows.len() => {
                let seen = " is a row of zeros and ones, as in a matrix that is not square";
                Err(no_edge_list(quote(row) + seen).at(row.0))
            }
            _ => Ok(()),
        }
    }

    /// Many edges on a line: `0 1 0 2 1 2`, or `a-b b-c c-a`.
    fn check_runs(&self) -> Result<()> {
        let Some(widest) = self.rows.iter().max_by_key(|(_, fields)| fields.len()) else {
            return Ok(());
        };
        let width = widest.1.len();
        let cells = || self.rows.iter().flat_map(|(_, fields)| fields);
        // Vertices are numbered densely, and times and amounts are not.
        let most = cells().count();
        let is_small = |cell: &String| cell.parse().is_ok_and(|number: usize| number <= most);
        let are_numbers = width >= 6 && self.rows.len() <= width && cells().all(is_small);
        let is_pair = |cell: &String| {
            let inside = cell.trim_matches(['(', ')', ',']);
            let is_separator = |c| matches!(c, '-' | ',') || c == ' ' && self.rows.len() == 1;
            let parts: Vec<&str> = inside.split(is_separator).collect();
            matches!(parts[..], [u, v] if !u.is_empty() && !v.is_empty())
        };
        if are_numbers || width > 2 && cells().all(is_pair) {
            let seen = quote(widest) + " seems to hold several edges";
            return Err(no_edge_list(seen).at(widest.0));
        }
        Ok(())
    }

    /// `a knows b`, or `e1 a b`: the third column shares names with only one of the first two, and
    /// the other with neither.
    fn check_third_column(&self) -> Result<()> {
        if self.rows.len() < 2 || self.widths().any(|width| width < 3) {
            return Ok(());
        }
        let columns = [0, 1, 2].map(|column| self.column(column));
        let are_words = columns[2].iter().all(|name| is_word(name));
        for (end, other) in [(0, 1), (1, 0)] {
            let is_apart = columns[other].is_disjoint(&columns[end])
                && columns[other].is_disjoint(&columns[2]);
            let is_keyword = columns[other].iter().all(|word| EDGE_WORDS.contains(word))
                && columns[end].iter().all(|name| is_digits(name));
            if is_apart && (are_words || is_keyword) && !columns[end].is_disjoint(&columns[2]) {
                let row = &self.rows[0];
                let cause = format!("the third field of {} looks like an end; use ", quote(row));
                let cause = Message::new(cause)
                    .hint(Hint::ColumnPair(end + 1, 3), " or ")
                    .hint(Hint::ColumnPair(1, 2), "");
                return Err(ReadError::ambiguous(cause).at(row.0));
            }
        }
        Ok(())
    }

    /// Whether many of the words after the first two fields are vertices.
    fn has_listed_vertices(&self) -> bool {
        let ends = &self.column(0) | &self.column(1);
        let words: HashSet<&str> = self.extras().filter(|field| is_word(field)).collect();
        let listed = words.intersection(&ends).count();
        let needed = if self.is_ragged() { 4 } else { 2 };
        listed > 0 && needed * listed >= words.len() && self.column(0).len() == self.rows.len()
    }

    fn check_neighbours(&self) -> Result<()> {
        let widths: HashSet<usize> = self.widths().collect();
        let is_list = widths.len() > 2
            && self.extras().all(is_word)
            && self.column(0).len() == self.rows.len();
        match self.first_worded() {
            Some(row) if is_list || self.has_listed_vertices() => {
                let cause = format!("{} may be a vertex and its neighbours; use ", quote(row));
                let cause = Message::new(cause)
                    .hint(Hint::Format(AdjList), " or ")
                    .hint(Hint::ColumnPair(1, 2), "");
                Err(ReadError::ambiguous(cause).at(row.0))
            }
            _ => Ok(()),
        }
    }

    /// Words in some rows only may well be parts of names.
    pub(super) fn check_spaced_names(&self) -> Result<()> {
        let narrowest = self.widths().min().unwrap_or(2);
        let has_more = |(_, fields): &&Row| match narrowest {
            2 => fields.get(2).is_some_and(|third| is_word(third)),
            _ => fields.len() > narrowest && fields[..3].iter().all(|field| is_word(field)),
        };
        match self.rows.iter().find(has_more) {
            Some(row) if self.delimiter == Delimiter::Spaces => {
                Err(more_words(&row.1.join(" ")).at(row.0))
            }
            _ => Ok(()),
        }
    }
}

/// Refuses pairs of small numbers that wider gaps set apart on their lines: `0 1  1 2`.
pub(super) fn check_gaps(sample: &Sample) -> Result<()> {
    let most = 4 * sample.lines.len();
    let is_small = |word: &str| word.parse().is_ok_and(|number: usize| number <= most);
    let is_pair = |part: &str| {
        part.split_once(' ')
            .is_some_and(|(u, v)| is_small(u) && is_small(v))
    };
    let are_pairs = sample
        .lines
        .iter()
        .all(|(_, line)| line.split("  ").all(is_pair));
    match sample.lines.first() {
        Some((number, line)) if are_pairs && line.contains("  ") => {
            Err(no_edge_list(show(line) + " seems to hold several edges").at(*number))
        }
        _ => Ok(()),
    }
}

/// The refusal of a line that has words where the others have none.
pub(super) fn more_words(line: &str) -> ReadError {
    let cause = Message::new(format!(
        "{} has more words than other lines; put names with spaces in quotes, or use ",
        show(line)
    ))
    .hint(Hint::ColumnPair(1, 2), " to skip the rest, or ")
    .hint(Hint::Format(AdjList), " if they are neighbours");
    ReadError::ambiguous(cause)
}
