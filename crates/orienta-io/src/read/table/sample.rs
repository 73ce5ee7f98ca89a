//! The first lines of a text, from which its layout is worked out.

use super::fields::{self, Delimiter, Fields};
use crate::read::error::Result;
use crate::read::text::Text;

/// The bytes that are looked at before a format or a layout is chosen.
pub(crate) const HEAD: usize = 1 << 20;

/// How far down a header may stand, below titles.
pub(crate) const TITLE_ROWS: usize = 12;

/// The lines of a sample.
const SAMPLE_LINES: usize = 2000;

/// The start of a text, without its comments and empty lines.
pub(crate) struct Sample<'t> {
    /// Each line with its number.
    pub(crate) lines: Vec<(u64, &'t str)>,
    /// The comments before the first line.
    pub(crate) comments: Vec<&'t str>,
    /// Whether these are all the lines.
    pub(crate) whole: bool,
    /// The delimiter that a first line `sep=;` declares, as Excel writes it.
    pub(crate) declared: Option<char>,
    /// Whether the first line is indented further than the second.
    pub(crate) has_margin: bool,
}

/// A row of a sample: the number of its line, and its fields.
pub(crate) type Row = (u64, Vec<String>);

/// The first whole lines of a text, and whether they are all. Consumes nothing.
pub(crate) fn head<'t>(text: &'t mut Text) -> Result<(&'t str, bool)> {
    let (head, whole) = text.ahead(|head| head.len() >= HEAD)?;
    // The cut does not depend on how the bytes arrived, so a pipe reads as a file does.
    if whole && head.len() < HEAD {
        return Ok((head, true));
    }
    let end = memchr::memrchr(b'\n', &head.as_bytes()[..HEAD.min(head.len())]);
    Ok((end.map_or(head, |end| &head[..=end]), false))
}

/// A line without the spaces and the invisible marks around it. Tabs stay, for they may bound
/// fields.
#[inline]
pub(crate) fn trim(line: &str) -> &str {
    line.trim_matches(|c: char| {
        c == ' ' || !c.is_ascii_graphic() && c != '\t' && fields::is_blank(c)
    })
}

/// Whether a trimmed line is empty or a comment.
#[inline]
pub(crate) fn is_skipped(line: &str) -> bool {
    matches!(
        line.trim_start_matches(['\t', ' ']).as_bytes(),
        [] | [b'#' | b'%', ..] | [b'/', b'/', ..]
    )
}

impl<'t> Sample<'t> {
    pub(crate) fn new(head: &'t str, whole: bool) -> Self {
        let mut sample = Self {
            lines: Vec::new(),
            comments: Vec::new(),
            whole,
            declared: None,
            has_margin: false,
        };
        for (number, line) in (1..).zip(head.lines().map(trim)) {
            if number == 1
                && let Some(declared) = declared_delimiter(line)
            {
                sample.declared = Some(declared);
            } else if sample.lines.len() == SAMPLE_LINES {
                sample.whole = false;
                break;
            } else if !is_skipped(line) {
                sample.lines.push((number, line));
            } else if sample.lines.is_empty() && !line.is_empty() {
                sample.comments.push(line);
            }
        }
        if let [(first, _), (second, _), ..] = sample.lines[..] {
            let indent = |number: u64| {
                let line = head.lines().nth(number as usize - 1).unwrap_or_default();
                line.len() - line.trim_start_matches(' ').len()
            };
            sample.has_margin = indent(first) > indent(second) + 1;
        }
        sample
    }

    /// The lines as rows. Those with a fault in their quotes, and those of empty fields, are left
    /// out.
    pub(crate) fn rows(&self, delimiter: Delimiter) -> Vec<Row> {
        let row = |&(number, line)| Some((number, split(line, delimiter)?));
        self.lines
            .iter()
            .filter_map(row)
            .filter(|(_, fields)| fields.iter().any(|field| !field.is_empty()))
            .collect()
    }
}

/// How many of the first rows are titles: one cell of words above wider rows.
pub(crate) fn titles(rows: &[Row]) -> usize {
    let is_title = |(_, fields): &&Row| {
        let filled: Vec<_> = fields.iter().filter(|field| !field.is_empty()).collect();
        matches!(filled[..], [only] if only.contains(char::is_alphabetic))
    };
    let titles = rows.iter().take_while(is_title).count();
    if titles < rows.len().min(TITLE_ROWS) {
        titles
    } else {
        0
    }
}

/// The fields of a line, or None if there is a fault in its quotes.
pub(crate) fn split(line: &str, delimiter: Delimiter) -> Option<Vec<String>> {
    Fields::new(line, delimiter)
        .map(|field| field.ok().map(|field| field.text.into_owned()))
        .collect()
}

fn declared_delimiter(line: &str) -> Option<char> {
    line.trim_matches('"').strip_prefix("sep=")?.parse().ok()
}
