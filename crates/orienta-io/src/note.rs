//! What a user should hear about the reading of a file.

use std::fmt;

use crate::hint::{Hint, Message};
use crate::options::{InputFormat, Parallel};

/// A choice made in reading that can change the results. It displays as one line.
///
/// ```
/// use orienta_io::{Hint, Note, Reader};
///
/// let input = Reader::new("a b\nb b\n".as_bytes(), Default::default()).next().unwrap()?;
/// assert_eq!(input.notes(), [Note::Loops(1)]);
/// assert_eq!(input.notes()[0].hints(), [Hint::DropLoops]);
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
    /// Something else about the text, such as a name that looks like a slip.
    Other(String),
    /// A guess that an option overrules, such as an encoding or a line taken for a header.
    Guess(Message),
    /// This option was set, but means nothing for this format.
    Unused(Hint, InputFormat),
}

impl Note {
    /// The options that the note points to.
    pub fn hints(&self) -> Vec<Hint> {
        self.message().hints().to_vec()
    }

    /// The note as it displays, but with each hint as `spell` writes it.
    ///
    /// ```
    /// let line = orienta_io::Note::Loops(2).describe(|hint| format!("the {hint:?} box"));
    /// assert_eq!(line, "2 loops present (see the DropLoops box)");
    /// ```
    pub fn describe(&self, spell: impl Fn(Hint) -> String) -> String {
        self.message().describe(spell)
    }

    fn message(&self) -> Message {
        match *self {
            Self::Merged(count) => Message::see(
                format!("{} merged", counted(count, "mirrored or repeated record")),
                Hint::Parallel(Parallel::Keep),
            ),
            Self::Parallel(count) => Message::see(
                format!("{} kept", counted(count, "parallel edge")),
                Hint::Parallel(Parallel::Merge),
            ),
            Self::Loops(count) => Message::see(
                format!("{} present", counted(count, "loop")),
                Hint::DropLoops,
            ),
            Self::Directed(count) => Message::see(
                format!("directions ignored on {}", counted(count, "edge")),
                Hint::KeepArcs,
            ),
            Self::Other(ref text) => Message::new(text),
            Self::Guess(ref message) => message.clone(),
            Self::Unused(option, format) => Message::new("").hint(
                option,
                format!(" changes nothing, since the file was read as {format}"),
            ),
        }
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
