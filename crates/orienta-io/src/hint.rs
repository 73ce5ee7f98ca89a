//! Advice in messages. The library says which option would help, and a front end spells it.

use std::fmt;

use crate::options::{InputFormat, Parallel};

/// An option that an error or a note points to. It displays in words that suit any front end.
///
/// ```
/// use orienta_io::{Hint, Reader};
///
/// let mut reader = Reader::new("from,to\nto,be\n".as_bytes(), Default::default());
/// let error = reader.find_map(Result::err).unwrap();
/// assert_eq!(error.hints(), [Hint::Header(true), Hint::Header(false)]);
/// assert_eq!(Hint::DropLoops.to_string(), "the option to drop loops");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// Read the text as this format.
    Format(InputFormat),
    /// Treat repeated pairs of vertices by this rule.
    Parallel(Parallel),
    /// Leave out the loops.
    DropLoops,
    /// Fix the edges that the file gives as directed.
    KeepArcs,
    /// Take each record for an arc.
    Directed,
    /// Name the encoding.
    Encoding,
    /// Name the delimiter.
    Delimiter,
    /// Say that the table has a header, or that it has none.
    Header(bool),
    /// Name the columns that hold the ends.
    Columns,
    /// Take the ends from these two columns, counted from 1.
    ColumnPair(usize, usize),
    /// Take entries and repeated neighbours for numbers of parallel edges.
    Multiplicities,
}

impl fmt::Display for Hint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Format(format) => write!(out, "the format {format}"),
            Self::Parallel(rule) => write!(out, "the option to {rule} repeated pairs"),
            Self::DropLoops => out.write_str("the option to drop loops"),
            Self::KeepArcs => out.write_str("the option to keep arcs"),
            Self::Directed => out.write_str("the option for directed records"),
            Self::Encoding => out.write_str("the encoding option"),
            Self::Delimiter => out.write_str("the delimiter option"),
            Self::Header(true) => out.write_str("the option for a header"),
            Self::Header(false) => out.write_str("the option for no header"),
            Self::Multiplicities => out.write_str("the option for multiplicities"),
            Self::Columns => out.write_str("the columns option"),
            Self::ColumnPair(first, second) => write!(out, "the columns {first} and {second}"),
        }
    }
}

/// A line of text with [`Hint`]s in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Message {
    /// The text before each hint, and that after the last. Kept apart, so that nothing quoted from
    /// a file can pass for a hint.
    texts: Vec<String>,
    hints: Vec<Hint>,
}

impl Message {
    pub(crate) fn new(text: impl fmt::Display) -> Self {
        Self {
            texts: vec![text.to_string()],
            hints: Vec::new(),
        }
    }

    /// Appends a hint, and the text after it.
    pub(crate) fn hint(mut self, hint: Hint, after: impl fmt::Display) -> Self {
        self.hints.push(hint);
        self.texts.push(after.to_string());
        self
    }

    /// Appends text.
    pub(crate) fn then(mut self, text: impl fmt::Display) -> Self {
        self.texts[self.hints.len()] += &text.to_string();
        self
    }

    /// The message `text (see hint)`.
    pub(crate) fn see(text: impl fmt::Display, hint: Hint) -> Self {
        Self::new(format_args!("{text} (see ")).hint(hint, ")")
    }

    pub(crate) fn hints(&self) -> &[Hint] {
        &self.hints
    }

    pub(crate) fn describe(&self, spell: impl Fn(Hint) -> String) -> String {
        let mut line = self.texts[0].clone();
        for (&hint, after) in self.hints.iter().zip(&self.texts[1..]) {
            line += &spell(hint);
            line += after;
        }
        line
    }
}

impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.describe(|hint| hint.to_string()))
    }
}
