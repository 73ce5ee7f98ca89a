//! What a user should hear about the reading of a file.

use std::fmt;

use crate::hint::{Hint, Message};
use crate::options::Parallel;

/// A choice made in reading that can change the results. It displays as one line.
///
/// ```
/// use orienta_io::{Note, Reader};
///
/// let input = Reader::new("a b\nb b\n".as_bytes(), Default::default()).next().unwrap()?;
/// assert_eq!(input.notes(), [Note::Loops(1)]);
/// # Ok::<(), orienta_io::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// This many records repeated a pair of vertices, and were merged with an earlier one.
    Merged(usize),
    /// This many edges repeat a pair of vertices, and were kept.
    Parallel(usize),
    /// This many loops were kept.
    Loops(usize),
    /// This many edges have a direction in the file.
    Directed(usize),
    /// Something else about the text, such as a guessed encoding or a line taken for a header.
    Other(String),
}

impl Note {
    fn message(&self) -> Message {
        let (text, hint) = match *self {
            Self::Merged(count) => (
                format!("{} merged", counted(count, "mirrored or repeated record")),
                Hint::Parallel(Parallel::Keep),
            ),
            Self::Parallel(count) => (
                format!("{} kept", counted(count, "parallel edge")),
                Hint::Parallel(Parallel::Merge),
            ),
            Self::Loops(count) => (
                format!("{} present", counted(count, "loop")),
                Hint::DropLoops,
            ),
            Self::Directed(count) => (
                format!("directions ignored on {}", counted(count, "edge")),
                Hint::KeepArcs,
            ),
            Self::Other(ref text) => return Message::new(text),
        };
        Message::see(text, hint)
    }
}

fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(out)
    }
}

/// A [`Note`] with the options that it points to, for a front end to word in its own terms.
///
/// ```
/// use orienta_io::{Hint, Note, Reader};
///
/// let input = Reader::new("a b\nb b\n".as_bytes(), Default::default()).next().unwrap()?;
/// let remark = &input.remarks()[0];
/// assert_eq!((remark.note(), remark.hints()), (&Note::Loops(1), &[Hint::DropLoops][..]));
/// let line = remark.describe(|hint| format!("the {hint:?} box"));
/// assert_eq!(line, "1 loop present (see the DropLoops box)");
/// # Ok::<(), orienta_io::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    note: Note,
    message: Message,
}

impl Remark {
    /// One that points to no option.
    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self::of(Note::Other(text.into()))
    }

    pub(crate) fn hinting(message: Message) -> Self {
        Self {
            note: Note::Other(message.to_string()),
            message,
        }
    }

    pub(crate) fn of(note: Note) -> Self {
        Self {
            message: note.message(),
            note,
        }
    }

    /// What kind of remark it is.
    pub fn note(&self) -> &Note {
        &self.note
    }

    /// The options that it points to.
    pub fn hints(&self) -> &[Hint] {
        self.message.hints()
    }

    /// The note as it displays, but with each hint as `spell` writes it.
    pub fn describe(&self, spell: impl Fn(Hint) -> String) -> String {
        self.message.describe(spell)
    }
}
