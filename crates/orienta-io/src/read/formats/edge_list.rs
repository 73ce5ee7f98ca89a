//! Edge lists and CSV: a row for each edge, and a row of one name for an isolated vertex.

use std::borrow::Cow;

use super::Parsed;
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::interner::Mentions;
use crate::read::limits::check_piece;
use crate::read::numbers::is_number;
use crate::read::records::Repeats;
use crate::read::table::fields::{Delimiter, Fault, Field, Fields, is_blank};
use crate::read::table::header::Columns;
use crate::read::table::typed::{self, Arrows};
use crate::read::table::{self, Row, Sample, delimiter};
use crate::read::text::Text;
use crate::{InputFormat, ReadOptions};

/// How the lines of a file are written.
enum Syntax {
    Arrows(Arrows),
    Brackets,
    Table(Table),
}

struct Table {
    delimiter: Delimiter,
    /// Whether the user gave the delimiter, so that no line is doubted for holding another.
    is_given: bool,
    columns: Columns,
    arrows: Arrows,
    /// Whether the names in the sample hold spaces, and whether they hold other delimiters.
    spaced_names: bool,
    marked_names: bool,
    /// KONECT's first line: whether the edges are directed, and whether each column has its own numbers.
    directed: bool,
    bipartite: bool,
}

pub(crate) fn read(text: &mut Text, options: &ReadOptions) -> Result<Parsed> {
    let (head, whole) = table::head(text)?;
    let sample = Sample::new(head, whole);
    let (syntax, mut notes) = choose_syntax(&sample, options)?;
    let promised = promised_edges(&sample.comments);
    let mut mentions = Mentions::new(Repeats::Mirrors);
    match syntax {
        Syntax::Table(table) => table.read(text, &mut mentions, options.format)?,
        Syntax::Arrows(arrows) => each_line(text, |line| arrows.read(line, &mut mentions))?,
        Syntax::Brackets => each_line(text, |line| {
            let Some(pairs) = typed::bracketed_pairs(line) else {
                bail!("expected pairs in brackets, found {}", show(line))
            };
            pairs.iter().try_for_each(|[u, v]| mentions.edge(u, v, false))
        })?,
    }
    let mut parsed = mentions.finish();
    match (parsed.records.len(), parsed.names.len()) {
        (found, _) if found < promised => {
            notes.push(format!("a comment promises {promised} edges, but the file has {found}"))
        }
        (0, 0) => notes.push("the input is empty, and was read as the graph with no vertices".to_owned()),
        (0, _) => notes.push("no line has two names, so there are no edges (see --delimiter)".to_owned()),
        _ => {}
    }
    notes.extend(table::doubts::about(&parsed.names));
    notes.into_iter().for_each(|note| parsed.note(note));
    Ok(parsed)
}

fn each_line(text: &mut Text, mut read: impl FnMut(&str) -> Result<()>) -> Result<()> {
    while let Some(line) = text.next_line()?.map(table::trim) {
        if !table::is_skipped(line) {
            read(line)?;
        }
    }
    Ok(())
}

/// The number of edges in SNAP's `# Nodes: n Edges: m` or in KONECT's second line, or 0.
fn promised_edges(comments: &[&str]) -> usize {
    let snap = comments
        .iter()
        .find_map(|line| line.strip_prefix("# Nodes:")?.split_once("Edges:"))
        .map(|(_, rest)| rest);
    let konect = konect_kind(comments).and_then(|_| comments.get(1)?.strip_prefix('%'));
    snap.or(konect).and_then(|rest| rest.split_whitespace().next()?.parse().ok()).unwrap_or(0)
}

/// The word `sym`, `asym` or `bip` that starts a file of KONECT.
pub(crate) fn konect_kind<'t>(comments: &[&'t str]) -> Option<&'t str> {
    comments
        .first()?
        .strip_prefix('%')?
        .split_whitespace()
        .next()
        .filter(|kind| matches!(*kind, "sym" | "asym" | "bip"))
}

fn choose_syntax(sample: &Sample, options: &ReadOptions) -> Result<(Syntax, Vec<String>)> {
    let is_free =
        options.delimiter.is_none() && options.columns.is_none() && options.format != Some(InputFormat::Csv);
    if is_free && typed::all_have_arrows(sample) {
        return Ok((Syntax::Arrows(Arrows::new(sample)), Vec::new()));
    }
    if is_free
        && !sample.lines.is_empty()
        && sample.lines.iter().all(|(_, line)| typed::bracketed_pairs(line).is_some())
    {
        return Ok((Syntax::Brackets, Vec::new()));
    }
    let delimiter = delimiter::choose(sample, options.delimiter)?;
    let rows = sample.rows(delimiter);
    let mut columns = Columns::new(sample, &rows, delimiter, options)?;
    let data = &rows[rows.partition_point(|(line, _)| *line <= columns.last_skipped)..];
    let mut notes = Vec::from_iter(columns.note.take());
    if columns.header.is_none() && options.columns.is_none() && columns.ends == [0, 1] {
        notes.extend(check_other_columns(data, delimiter)?);
    }
    let ends = columns.ends;
    let names =
        || data.iter().filter_map(|(_, fields)| Some([fields.get(ends[0])?, fields.get(ends[1])?])).flatten();
    let kind = konect_kind(&sample.comments);
    let table = Table {
        delimiter,
        is_given: options.delimiter.is_some(),
        arrows: Arrows::new(sample),
        spaced_names: names().any(|name| name.contains(' ')),
        marked_names: names().any(|name| name.trim_end_matches([',', ';']).contains(delimiter::CANDIDATES)),
        directed: kind == Some("asym"),
        bipartite: kind == Some("bip"),
        columns,
    };
    notes.extend(
        table
            .bipartite
            .then(|| "the graph is bipartite: its sides are named L1, L2, ... and R1, R2, ...".to_owned()),
    );
    Ok((Syntax::Table(table), notes))
}

/// Words after the two names are skipped. In some rows only, they may well be parts of names.
fn check_other_columns(rows: &[Row], delimiter: Delimiter) -> Result<Option<String>> {
    let is_worded = |fields: &[String]| {
        fields.get(2).is_some_and(|third| {
            third.contains(char::is_alphabetic) && !is_number(third) && !third.starts_with('#')
        })
    };
    let rows = || {
        rows.iter()
            .filter(|(_, fields)| fields.len() > 1 && !fields.iter().any(|field| typed::is_arrow(field)))
    };
    let Some((line, fields)) = rows().find(|(_, fields)| is_worded(fields)) else { return Ok(None) };
    if delimiter == Delimiter::Spaces && rows().any(|(_, fields)| fields.len() == 2) {
        let cause = format!(
            "{} has more words than other lines; put names with spaces in quotes, or use --columns 1,2 or --from adjlist",
            show(&fields.join(" "))
        );
        return Err(ReadError::new(cause).at(*line));
    }
    Ok(Some(
        "the first two columns were taken for the ends, and the others skipped (see --columns)".to_owned(),
    ))
}

impl Table {
    fn read(&self, text: &mut Text, mentions: &mut Mentions, format: Option<InputFormat>) -> Result<()> {
        // A line that starts like `#b a`, which is a row and no comment if such names are in use.
        let mut doubtful_comment = None;
        let mut number = 0;
        while let Some(line) = text.next_line()?.map(table::trim) {
            number += 1;
            if number <= self.columns.last_skipped {
                continue;
            }
            if table::is_skipped(line) {
                let is_row = self.could_be_row(line);
                if !is_row || format != Some(InputFormat::Csv) {
                    doubtful_comment = doubtful_comment.or((is_row && format.is_none()).then_some(number));
                    continue;
                }
            }
            if self.delimiter == Delimiter::Spaces || !self.has_open_quote(line) {
                self.row(line, mentions)?;
                continue;
            }
            // A quoted field goes on over several lines.
            let (mut row, first) = (line.to_owned(), number);
            while let Some(line) = text.next_line()? {
                number += 1;
                row.extend(["\n", line]);
                check_piece(row.len()).map_err(|error| error.at(first))?;
                if line.matches('"').count() % 2 == 1 {
                    break;
                }
            }
            self.row(&row, mentions).map_err(|error| error.at(first))?;
        }
        match doubtful_comment {
            Some(line) if mentions.any_name(|name| name.starts_with('#')) => {
                let cause = "this may be a comment or an edge, since names start with #; put the name in quotes, \
                             or use --from edgelist for a comment and --from csv for an edge";
                Err(ReadError::new(cause).at(line))
            }
            _ => Ok(()),
        }
    }

    fn could_be_row(&self, comment: &str) -> bool {
        let width = self.columns.header.as_ref().map_or(2, Vec::len);
        comment.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
            && Fields::new(comment, self.delimiter).count() == width
    }

    fn has_open_quote(&self, line: &str) -> bool {
        line.contains('"')
            && Fields::new(line, self.delimiter).any(|field| matches!(field, Err(Fault::Unclosed(_))))
    }

    #[inline]
    fn row(&self, line: &str, mentions: &mut Mentions) -> Result<()> {
        let Columns { ends, kind, header, .. } = &self.columns;
        // Without a header, tabs may be there for alignment.
        let is_aligned = header.is_none() && self.delimiter == Delimiter::Char('\t') && *ends == [0, 1];
        let needed = if header.is_some() { usize::MAX } else { ends[0].max(ends[1]) + 1 };
        let (mut u, mut v, mut directed) = (None, None, self.directed);
        let (mut column, mut filled) = (0, 0);
        for field in Fields::new(line, self.delimiter) {
            let field = field?;
            let is_empty = field.text.is_empty() && !field.quoted;
            if is_empty && is_aligned {
                continue;
            } else if !field.text.is_empty() {
                filled = column + 1;
                if Some(column) == *kind {
                    directed =
                        ["directed", "true", "1"].iter().any(|word| field.text.eq_ignore_ascii_case(word));
                } else if column == ends[0] {
                    u = Some(field);
                } else if column == ends[1] {
                    v = Some(field);
                }
            }
            column += 1;
            if column == needed {
                break;
            }
        }
        if let Some(header) =
            header.as_ref().filter(|header| filled > header.len() && self.delimiter != Delimiter::Spaces)
        {
            bail!(
                "the row has {filled} fields, but the header has {}; put a name that holds the delimiter in quotes",
                header.len()
            );
        }
        match (u, v) {
            (Some(u), Some(v)) => self.edge(line, [u, v], directed, mentions),
            (Some(name), None) if column == 1 && !name.quoted => self.lone_field(line, &name.text, mentions),
            _ if column > 1 && column <= ends[0].max(ends[1]) && filled > 0 => {
                bail!("the row ends before column {}", ends[0].max(ends[1]) + 1)
            }
            (Some(name), None) | (None, Some(name)) => mentions.vertex(&name.text),
            (None, None) if column == 1 && filled == 1 => self.lone_field(line, line, mentions),
            (None, None) => Ok(()),
        }
    }

    #[inline]
    fn edge(&self, line: &str, [u, v]: [Field; 2], directed: bool, mentions: &mut Mentions) -> Result<()> {
        if !v.text.as_bytes()[0].is_ascii_alphanumeric()
            && !v.quoted
            && typed::is_arrow(&v.text)
            && typed::has_arrow(line)
        {
            return self.arrows.read(line, mentions);
        }
        if let Some(header) = &self.columns.header {
            let is_heading = |name: &str, end: usize| {
                header.get(self.columns.ends[end]).is_some_and(|heading| heading == name)
            };
            if is_heading(&u.text, 0) && is_heading(&v.text, 1) {
                return Ok(());
            }
        }
        if self.bipartite {
            return mentions.edge(&format!("L{}", u.text), &format!("R{}", v.text), false);
        }
        // `a, b` among lines with spaces.
        let strays = self.delimiter == Delimiter::Spaces && !self.is_given && !u.quoted;
        let first: &str =
            u.text.strip_suffix([',', ';']).filter(|name| strays && !name.is_empty()).unwrap_or(&u.text);
        mentions.edge(first, &v.text, directed)
    }

    /// A line with no delimiter is an isolated vertex, unless it looks like an edge written another way.
    fn lone_field(&self, line: &str, name: &str, mentions: &mut Mentions) -> Result<()> {
        if self.is_given {
            return mentions.vertex(name);
        } else if typed::has_arrow(line) {
            return self.arrows.read(line, mentions);
        }
        let has_spaces = name.contains(is_blank) && !self.spaced_names;
        if has_spaces && matches!(self.delimiter, Delimiter::Spaces | Delimiter::Char('\t')) {
            let spaced: Cow<str> = name.replace(is_blank, " ").into();
            if let Some([u, v, rest @ ..]) = table::split(&spaced, Delimiter::Spaces).as_deref()
                && rest.iter().all(|field| is_number(field))
            {
                return mentions.edge(u, v, self.directed);
            }
        }
        if has_spaces || name.contains(delimiter::CANDIDATES) && !self.marked_names {
            bail!(
                "{} is not separated like the other lines; if it is one name, put it in quotes or use --delimiter",
                show(name)
            );
        }
        mentions.vertex(name)
    }
}
