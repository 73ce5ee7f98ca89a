//! Nested brackets, as programs print their data: from text to a tree that knows nothing of graphs.

use std::borrow::Cow;

use crate::read::error::{ReadError, Result, bail, show};
use crate::read::formats::entries::check_not_cut;
use crate::read::limits::check_depth;
use crate::read::numbers::is_number;
use crate::read::table::fields::is_blank;

/// What joins two values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    /// A key and its value.
    Colon,
    /// A name and what is assigned to it.
    Equals,
    Edge,
    Arc,
}

/// Where one starts with another, the longer comes first.
const MARKS: [(&str, Mark); 12] = [
    ("<->", Mark::Edge),
    ("\\[UndirectedEdge]", Mark::Edge),
    ("\u{2194}", Mark::Edge),
    ("\u{f3d4}", Mark::Edge),
    ("->", Mark::Arc),
    ("\\[DirectedEdge]", Mark::Arc),
    ("\u{2192}", Mark::Arc),
    ("\u{f3d5}", Mark::Arc),
    ("=>", Mark::Colon),
    (":=", Mark::Equals),
    ("=", Mark::Equals),
    (":", Mark::Colon),
];

pub(super) struct Node<'t> {
    pub(super) line: u64,
    pub(super) value: Value<'t>,
}

pub(super) enum Value<'t> {
    Word(Cow<'t, str>),
    Quoted(Cow<'t, str>),
    List(Box<List<'t>>),
    Joined(Mark, Box<[Node<'t>; 2]>),
}

pub(super) struct List<'t> {
    /// The word right before the bracket, as in `array(`, without its module. Often empty.
    pub(super) head: &'t str,
    pub(super) bracket: char,
    pub(super) has_commas: bool,
    pub(super) items: Vec<Node<'t>>,
}

impl<'t> Node<'t> {
    pub(super) fn list(&self) -> Option<&List<'t>> {
        match &self.value {
            Value::List(list) => Some(list),
            _ => None,
        }
    }

    pub(super) fn word(&self) -> Option<&str> {
        match &self.value {
            Value::Word(word) => Some(word),
            _ => None,
        }
    }

    pub(super) fn joined_by(&self, wanted: Mark) -> Option<&[Node<'t>; 2]> {
        match &self.value {
            Value::Joined(mark, sides) if *mark == wanted => Some(sides),
            _ => None,
        }
    }

    pub(super) fn error(&self, cause: impl std::fmt::Display) -> ReadError {
        ReadError::new(cause).at(self.line)
    }

    /// A list that has no brackets of its own in the text.
    pub(super) fn group(items: Vec<Self>, has_commas: bool) -> Self {
        let line = items.first().map_or(1, |first| first.line);
        let list = List {
            head: "",
            bracket: '[',
            has_commas,
            items,
        };
        let value = Value::List(Box::new(list));
        Self { line, value }
    }
}

/// The values of a text, one after another.
pub(super) fn parse(text: &str) -> Result<Vec<Node<'_>>> {
    let mut parser = Parser {
        rest: text,
        line: 1,
    };
    parser.all().map_err(|error| error.at(parser.line))
}

struct Parser<'t> {
    rest: &'t str,
    line: u64,
}

/// Where a value stands.
#[derive(Clone, Copy, Default)]
struct Place {
    depth: usize,
    /// The bracket around it.
    inside: Option<char>,
}

impl<'t> Parser<'t> {
    fn all(&mut self) -> Result<Vec<Node<'t>>> {
        let mut nodes = Vec::new();
        loop {
            self.skip_space(Place::default());
            if self.rest.is_empty() {
                return Ok(nodes);
            }
            if !self.eat(",") && !self.eat(";") {
                nodes.push(self.value(Place::default())?);
            }
        }
    }

    fn eat(&mut self, start: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(start) else {
            return false;
        };
        self.rest = rest;
        true
    }

    /// Skips blanks and comments. Within brackets a name may start as a comment does, as `#tag`.
    fn skip_space(&mut self, place: Place) {
        loop {
            self.rest = self.rest.trim_start_matches(|c| c != '\n' && is_blank(c));
            let mut signs = ["#", "%", "//"].iter();
            let comment = signs.find_map(|sign| self.rest.strip_prefix(sign));
            if comment.is_some_and(|text| place.inside.is_none() || text.starts_with(is_blank)) {
                self.rest = &self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..];
            }
            if !self.eat("\n") {
                return;
            }
            self.line += 1;
        }
    }

    fn value(&mut self, place: Place) -> Result<Node<'t>> {
        let left = self.term(place)?;
        self.rest = self.rest.trim_start_matches([' ', '\t']);
        let Some((sign, mark)) = mark_at(self.rest, place) else {
            return Ok(left);
        };
        self.eat(sign);
        self.skip_space(place);
        let depth = check_depth(place.depth + 1)?;
        let right = self.value(Place { depth, ..place })?;
        Ok(Node {
            line: left.line,
            value: Value::Joined(mark, Box::new([left, right])),
        })
    }

    fn term(&mut self, place: Place) -> Result<Node<'t>> {
        let line = self.line;
        if let Some(quote @ ('"' | '\'')) = self.rest.chars().next() {
            let value = Value::Quoted(self.quoted(quote)?);
            return Ok(Node { line, value });
        }
        let word = self.word(place);
        check_not_cut(if word.starts_with("<<") { "..." } else { word })?;
        let value = match self.rest.chars().next() {
            Some(bracket @ ('(' | '[' | '{' | '<')) if !self.rest.starts_with("<->") => {
                let head = word.rsplit('.').next().unwrap_or(word);
                Value::List(Box::new(self.list(head, bracket, place)?))
            }
            _ if !word.is_empty() => Value::Word(word.into()),
            Some(other) => bail!("expected a value, found {other:?}"),
            None => bail!("the text ends where a value should be"),
        };
        Ok(Node { line, value })
    }

    fn word(&mut self, place: Place) -> &'t str {
        let is_end = |&(at, c): &(usize, char)| {
            // Only Magma has angles for brackets, as in `Graph<5|[...]>`.
            let is_angle = c == '<' && matches!(&self.rest[..at], "Graph" | "Digraph")
                || matches!(c, '|' | '>') && place.inside == Some('<');
            !c.is_ascii_alphanumeric()
                && (is_blank(c)
                    || "()[]{},;".contains(c)
                    || is_angle
                    || mark_at(&self.rest[at..], place).is_some())
        };
        let end = self.rest.char_indices().find(is_end);
        let (word, rest) = self
            .rest
            .split_at(end.map_or(self.rest.len(), |(at, _)| at));
        self.rest = rest;
        word
    }

    fn quoted(&mut self, quote: char) -> Result<Cow<'t, str>> {
        let inside = &self.rest[1..];
        let mut text = Cow::Borrowed("");
        let mut rest = inside;
        while let Some(at) = rest.find([quote, '\\', '\n']) {
            text += &rest[..at];
            let (kept, length) = match rest.as_bytes()[at..] {
                [b'\n', ..] => break,
                [b'\\', b'\\' | b'"' | b'\'', ..] => (&rest[at + 1..at + 2], 2),
                [b'\\', ..] => ("\\", 1),
                [first, second, ..] if first == second => (&rest[at..=at], 2),
                _ => {
                    self.rest = &rest[at + 1..];
                    return Ok(text);
                }
            };
            text += kept;
            rest = &rest[at + length..];
        }
        bail!("the quote before {} is not closed", show(inside))
    }

    fn list(&mut self, head: &'t str, bracket: char, outer: Place) -> Result<List<'t>> {
        let opened = self.line;
        let closing = match bracket {
            '(' => ")",
            '[' => "]",
            '{' => "}",
            _ => ">",
        };
        let place = Place {
            depth: check_depth(outer.depth + 1)?,
            inside: Some(bracket),
        };
        self.rest = &self.rest[1..];
        // MATLAB ends a row with the line. NumPy wraps a long one, but that is in a second bracket.
        let lines_are_rows = bracket == '[' && outer.inside != Some('[');
        let mut items = Items::default();
        loop {
            let line = self.line;
            self.skip_space(place);
            if self.eat(closing) {
                return items.finish(head, bracket);
            } else if self.rest.is_empty() {
                let cause = format!("the {bracket} on line {opened} is never closed");
                return Err(ReadError::new(cause).at(line));
            } else if self.eat(",") || bracket == '<' && self.eat("|") {
                items.comma()?;
            } else if self.eat(";") || lines_are_rows && self.line > line && items.ends_in_word() {
                items.end_row()?;
            } else {
                items.row.push(self.value(place)?);
            }
        }
    }
}

/// The items of a list that is being read.
#[derive(Default)]
struct Items<'t> {
    /// The rows that have ended, if it is written in rows.
    rows: Vec<Node<'t>>,
    row: Vec<Node<'t>>,
    /// How many items of the row come before its last comma.
    settled: usize,
}

impl<'t> Items<'t> {
    fn ends_in_word(&self) -> bool {
        self.row[self.settled..]
            .last()
            .is_some_and(|last| last.word().is_some())
    }

    /// Between commas, words with blanks between them are one name.
    fn comma(&mut self) -> Result<()> {
        let since = &self.row[self.settled..];
        if since.is_empty() {
            bail!("a value is missing before a comma");
        }
        if since.len() > 1
            && let Some(words) = since.iter().map(Node::word).collect::<Option<Vec<_>>>()
        {
            let name = words.join(" ");
            if words.iter().all(|word| is_number(word)) {
                bail!("expected commas between the numbers {}", show(&name));
            }
            self.row.truncate(self.settled + 1);
            self.row[self.settled].value = Value::Word(name.into());
        }
        self.settled = self.row.len();
        Ok(())
    }

    /// Takes the row, and tells whether it has commas.
    fn take_row(&mut self) -> Result<(Vec<Node<'t>>, bool)> {
        let has_commas = self.settled > 0;
        if has_commas && self.settled < self.row.len() {
            self.comma()?;
        }
        self.settled = 0;
        Ok((std::mem::take(&mut self.row), has_commas))
    }

    fn end_row(&mut self) -> Result<()> {
        let (row, has_commas) = self.take_row()?;
        if !row.is_empty() {
            self.rows.push(Node::group(row, has_commas));
        }
        Ok(())
    }

    fn finish(mut self, head: &'t str, bracket: char) -> Result<List<'t>> {
        let (items, has_commas) = if self.rows.is_empty() {
            self.take_row()?
        } else {
            self.end_row()?;
            (self.rows, false)
        };
        Ok(List {
            head,
            bracket,
            has_commas,
            items,
        })
    }
}

/// The mark that a text starts with. Outside braces, a colon within a word is part of it.
fn mark_at(text: &str, place: Place) -> Option<(&'static str, Mark)> {
    let (sign, mark) = MARKS.into_iter().find(|(sign, _)| text.starts_with(sign))?;
    let is_in_word = sign == ":" && place.inside != Some('{') && !text[1..].starts_with(is_blank);
    (!is_in_word).then_some((sign, mark))
}
