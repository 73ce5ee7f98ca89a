//! Why a file cannot be read, and where.

use std::{fmt, io};

use crate::hint::{Hint, Message};
use crate::printable::printable;
pub(crate) use crate::printable::show;

/// Input that cannot be read as a graph. It displays as `file: line 3: cause`.
///
/// ```
/// let reader = orienta_io::Reader::new("A_\nB\n".as_bytes(), Default::default());
/// let error = reader.named("two.g6").find_map(Result::err).unwrap();
/// assert!(error.line() == Some(2) && error.io_error().is_none());
/// assert!(error.to_string().starts_with("two.g6: line 2: "));
/// ```
#[derive(Debug)]
pub struct ReadError(Box<Details>);

#[derive(Debug)]
struct Details {
    file: Option<String>,
    line: Option<u64>,
    kind: ReadErrorKind,
    cause: Message,
    io: Option<io::Error>,
}

/// What sort of fault a [`ReadError`] is.
///
/// ```
/// use orienta_io::{ReadErrorKind, Reader};
///
/// // A matrix, or three edges with weights?
/// let mut reader = Reader::new("0 1 1\n1 0 1\n1 1 0\n".as_bytes(), Default::default());
/// assert_eq!(reader.find_map(Result::err).unwrap().kind(), ReadErrorKind::Ambiguous);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The bytes could not be had, or not be decompressed.
    Io,
    /// The bytes are not text in the encoding that was given or found.
    Encoding,
    /// The input exceeds a limit on its size or its depth.
    TooLarge,
    /// The text can be read in several ways.
    Ambiguous,
    /// A column for the ends is not in the table.
    MissingColumn,
    /// The text breaks the rules of its format.
    Malformed,
}

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

impl ReadError {
    /// An error with no place yet. Unless it is given one, that is the line that was read last.
    pub(crate) fn of_kind(kind: ReadErrorKind, cause: Message) -> Self {
        Self(Box::new(Details {
            file: None,
            line: None,
            kind,
            cause,
            io: None,
        }))
    }

    /// An error of malformed text.
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self::of_kind(ReadErrorKind::Malformed, Message::new(cause))
    }

    pub(crate) fn ambiguous(cause: Message) -> Self {
        Self::of_kind(ReadErrorKind::Ambiguous, cause)
    }

    /// Sets the line, unless it is known already.
    pub(crate) fn at(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Appends some text and another way to read the file.
    pub(crate) fn advising(mut self, text: impl fmt::Display, hint: Hint) -> Self {
        self.0.kind = ReadErrorKind::Ambiguous;
        self.0.cause = self.0.cause.then(text).hint(hint, "");
        self
    }

    pub(crate) fn in_file(mut self, file: Option<&str>) -> Self {
        self.0.file = file.map(str::to_owned);
        self
    }

    /// The line of the fault, from 1, if it has one.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The error of the system, if the bytes could not be had.
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io.as_ref()
    }

    /// What sort of fault it is.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The options that the error points to.
    pub fn hints(&self) -> &[Hint] {
        self.0.cause.hints()
    }

    /// The error as it displays, but with each hint as `spell` writes it.
    ///
    /// ```
    /// use orienta_io::{Hint, Reader};
    ///
    /// let mut reader = Reader::new("0 1 1\n1 0 1\n1 1 0\n".as_bytes(), Default::default());
    /// let line = reader.find_map(Result::err).unwrap().describe(|hint| match hint {
    ///     Hint::Format(format) => format!("Open as > {format}"),
    ///     other => other.to_string(),
    /// });
    /// assert!(line.ends_with("use Open as > matrix or Open as > edgelist"));
    /// ```
    pub fn describe(&self, spell: impl Fn(Hint) -> String) -> String {
        let file = self
            .0
            .file
            .as_ref()
            .map_or(String::new(), |file| format!("{file}: "));
        let line = self
            .0
            .line
            .map_or(String::new(), |line| format!("line {line}: "));
        printable(&format!("{file}{line}{}", self.0.cause.describe(spell))).into_owned()
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        // One of ours comes back wrapped when it has passed through the parser of a library.
        error.downcast().unwrap_or_else(|error| {
            let mut ours = Self::of_kind(ReadErrorKind::Io, Message::new(&error));
            ours.0.io = Some(error);
            ours
        })
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.describe(|hint| hint.to_string()))
    }
}

impl std::error::Error for ReadError {}

/// Returns a [`ReadError`] with a formatted cause. Its kind comes first, unless it is `Malformed`.
macro_rules! bail {
    ($kind:ident, $($cause:tt)*) => {
        return Err(crate::read::error::ReadError::of_kind(
            crate::read::error::ReadErrorKind::$kind,
            crate::hint::Message::new(format_args!($($cause)*)),
        ))
    };
    ($($cause:tt)*) => {
        return Err(crate::read::error::ReadError::new(format_args!($($cause)*)))
    };
}

pub(crate) use bail;
