//! Splitting a line into fields.
//!
//! The `csv` crate does not serve here: it has no runs of spaces as a delimiter, and it accepts an
//! unclosed quote in silence.

use std::borrow::Cow;

use crate::read::error::{ReadError, show};

/// A field, and the rest of its line.
type Split<'l> = (Field<'l>, &'l str);

/// How many closing marks are tried as the end of a field. The bound keeps a long line linear.
const MOST_CLOSINGS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    /// Any run of spaces and tabs.
    Spaces,
    Char(char),
    /// Bars between the fields and perhaps around them, with ruled lines, as in Markdown.
    Bars,
}

pub(crate) struct Field<'l> {
    pub(crate) text: Cow<'l, str>,
    pub(crate) quoted: bool,
}

pub(crate) enum Fault<'l> {
    /// A quote that the line does not close, with what follows it.
    Unclosed(&'l str),
    /// Text between a closing quote and the next delimiter.
    AfterQuote(&'l str),
}

impl From<Fault<'_>> for ReadError {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Unclosed(rest) => Self::new(format_args!(
                "the quote before {} is not closed",
                show(rest)
            )),
            Fault::AfterQuote(rest) => Self::new(format_args!(
                "expected a delimiter after the quote, found {}",
                show(rest)
            )),
        }
    }
}

/// Spaces of any kind, and the invisible marks that come with pasted text and old files.
#[inline]
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// The fields of a line, without the blanks around them. With spaces as the delimiter they end at a
/// comment ` # ` and at NetworkX's attributes `{...}`.
pub(crate) struct Fields<'l> {
    rest: Option<&'l str>,
    /// The character between the fields, or None for spaces.
    mark: Option<char>,
}

/// Whether a line only draws a table, as `|---|:-:|` and `+===+` do.
pub(crate) fn is_rule(line: &str) -> bool {
    line.chars()
        .all(|c| matches!(c, '-' | '=' | '|' | '+' | ':' | ' ' | '\t'))
        && ["--", "==", "-|", ":-", "-:"]
            .iter()
            .any(|piece| line.contains(piece))
}

/// A line of a table with bars, without the outer ones. None for a ruled line.
fn unframed(line: &str) -> Option<&str> {
    let inside = line.strip_prefix('|').unwrap_or(line);
    (!is_rule(line)).then(|| inside.strip_suffix('|').unwrap_or(inside))
}

impl<'l> Fields<'l> {
    #[inline]
    pub(crate) fn new(line: &'l str, delimiter: Delimiter) -> Self {
        let (rest, mark) = match delimiter {
            Delimiter::Spaces => (Some(line), None),
            Delimiter::Char(mark) => (Some(line), Some(mark)),
            Delimiter::Bars => (unframed(line), Some('|')),
        };
        Self { rest, mark }
    }

    /// The part of the line that is not yet split.
    #[inline]
    pub(crate) fn rest(&self) -> &'l str {
        self.rest.unwrap_or_default()
    }

    /// Whether a field may end before `rest`.
    fn is_end(&self, rest: &str) -> bool {
        match self.mark {
            None => rest
                .chars()
                .next()
                .is_none_or(|c| is_blank(c) || matches!(c, ',' | ';')),
            Some(delimiter) => self
                .skip_blanks(rest)
                .chars()
                .next()
                .is_none_or(|c| c == delimiter),
        }
    }

    #[inline]
    fn skip_blanks(&self, text: &'l str) -> &'l str {
        text.trim_start_matches(|c: char| {
            !c.is_ascii_graphic() && is_blank(c) && self.mark != Some(c)
        })
    }

    /// A field in double quotes, from after the first.
    fn quoted(&self, inside: &'l str) -> Result<Split<'l>, Fault<'l>> {
        // In CSV a backslash is mostly just that.
        let escapes = !matches!(self.mark, Some(',' | ';'));
        let (text, rest) = unquote(inside, escapes, |rest| self.is_end(rest))?;
        if !self.is_end(rest) {
            return Err(Fault::AfterQuote(rest));
        }
        Ok((Field { text, quoted: true }, rest))
    }

    /// A field in other quotes or in parentheses. None if it only looks like one at first.
    fn enclosed(&self, text: &'l str, opening: char) -> Option<Split<'l>> {
        let closing = match opening {
            '\'' => '\'',
            '\u{201c}' => '\u{201d}',
            '(' => ')',
            _ => return None,
        };
        let inside = &text[opening.len_utf8()..];
        let (end, _) = inside
            .match_indices(closing)
            .take(MOST_CLOSINGS)
            .find(|&(at, mark)| self.is_end(&inside[at + mark.len()..]))?;
        let mut name = &inside[..end];
        if opening == '(' {
            // A tuple, as NetworkX names the vertices of a grid, keeps its parentheses.
            name = &text[..end + 2];
            let is_balanced = name.matches('(').count() == name.matches(')').count();
            if !is_balanced || !name.contains(',') {
                return None;
            }
        }
        Some((
            Field {
                text: name.into(),
                quoted: true,
            },
            &inside[end + closing.len_utf8()..],
        ))
    }

    /// A field that goes up to the delimiter.
    #[inline(always)]
    fn bare(&self, text: &'l str) -> Split<'l> {
        let end = match self.mark {
            None => text.bytes().position(|byte| byte == b' ' || byte == b'\t'),
            Some(delimiter) => text.find(delimiter),
        };
        let (name, rest) = text.split_at(end.unwrap_or(text.len()));
        let ends_typed_line = self.mark.is_none() && rest.is_empty();
        let name = name.trim_end_matches(|c: char| {
            !c.is_ascii_alphanumeric() && (is_blank(c) || ends_typed_line && matches!(c, ';' | ','))
        });
        (
            Field {
                text: name.into(),
                quoted: false,
            },
            rest,
        )
    }
}

impl<'l> Iterator for Fields<'l> {
    type Item = Result<Field<'l>, Fault<'l>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let text = self.rest.take()?;
        let text = self.skip_blanks(text);
        let first = text.chars().next();
        if self.mark.is_none() && !first?.is_ascii_alphanumeric() && ends_line(text) {
            return None;
        }
        let enclosed = match first {
            Some('"') => match self.quoted(&text[1..]) {
                Ok(split) => Some(split),
                Err(fault) => return Some(Err(fault)),
            },
            Some(opening) if !opening.is_ascii_alphanumeric() => self.enclosed(text, opening),
            _ => None,
        };
        let (field, rest) = match enclosed {
            Some(split) => split,
            None => self.bare(text),
        };
        self.rest = match self.mark {
            None => Some(rest.strip_prefix([',', ';']).unwrap_or(rest)),
            Some(delimiter) => self.skip_blanks(rest).strip_prefix(delimiter),
        };
        Some(Ok(field))
    }
}

/// The first two fields and the rest, as [`Fields`] gives them, if both are ASCII letters and
/// digits with one delimiter after each. Most rows are so, and this is much faster.
#[inline]
pub(crate) fn plain_pair(line: &str, delimiter: Delimiter) -> Option<([Field<'_>; 2], &str)> {
    let bytes = line.as_bytes();
    let end_of_word = |start: usize| {
        let word = bytes[start..]
            .iter()
            .take_while(|byte| byte.is_ascii_alphanumeric());
        Some(start + word.count()).filter(|&end| end > start)
    };
    let is_delimiter = |at: usize| match (delimiter, bytes.get(at)) {
        (Delimiter::Spaces, Some(b' ' | b'\t')) => true,
        (Delimiter::Char(mark), Some(&byte)) => byte.is_ascii() && mark == char::from(byte),
        _ => false,
    };
    if matches!(delimiter, Delimiter::Char(mark) if mark.is_ascii_alphanumeric()) {
        return None;
    }
    let first = end_of_word(0).filter(|&end| is_delimiter(end))?;
    let second = end_of_word(first + 1).filter(|&end| end == line.len() || is_delimiter(end))?;
    let rest = match delimiter {
        Delimiter::Spaces => &line[second..],
        _ => line.get(second + 1..).unwrap_or_default(),
    };
    let fields = [&line[..first], &line[first + 1..second]].map(|name| Field {
        text: name.into(),
        quoted: false,
    });
    Some((fields, rest))
}

/// Whether the rest of a line is a comment or a dictionary of attributes.
pub(crate) fn ends_line(rest: &str) -> bool {
    let word = rest.split([' ', '\t']).next().unwrap_or_default();
    matches!(word, "#" | "%" | "//" | "{}") || word.starts_with("{'") || word.starts_with("{\"")
}

/// The text up to the closing quote, and what follows. `""` is a quote, and so is `\"` unless the
/// field could end there. With `escapes`, `\\` is a backslash and `\"` always a quote.
pub(crate) fn unquote<'l>(
    inside: &'l str,
    escapes: bool,
    is_end: impl Fn(&str) -> bool,
) -> Result<(Cow<'l, str>, &'l str), Fault<'l>> {
    let mut text = Cow::Borrowed("");
    let mut rest = inside;
    loop {
        let at = rest.find(['"', '\\']).ok_or(Fault::Unclosed(inside))?;
        text += &rest[..at];
        let (kept, length) = match rest.as_bytes()[at..] {
            [b'"', b'"', ..] => ("\"", 2),
            [b'"', ..] => return Ok((text, &rest[at + 1..])),
            [_, b'\\', ..] if escapes => ("\\", 2),
            // The backslash is text, and the doubled quote after it is read next.
            [_, b'"', b'"', ..] if !escapes && !is_end(&rest[at + 3..]) => ("\\", 1),
            [_, b'"', b'"', b'"', ..] => ("\\", 1),
            [_, b'"', ..]
                if escapes && rest[at + 2..].contains('"') || !is_end(&rest[at + 2..]) =>
            {
                ("\"", 2)
            }
            _ => ("\\", 1),
        };
        text += kept;
        rest = &rest[at + length..];
    }
}
