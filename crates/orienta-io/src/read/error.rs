//! Why a file cannot be read, and where.

use std::{fmt, io};

/// Input that cannot be read as a graph. It displays as `file: line 3: cause`.
///
/// ```
/// let mut reader = orienta_io::Reader::new("A_\nB\n".as_bytes(), Default::default()).named("two.g6");
/// let error = reader.find_map(Result::err).unwrap();
/// assert!(error.line() == Some(2) && error.io_error().is_none());
/// assert!(error.to_string().starts_with("two.g6: line 2: "));
/// ```
#[derive(Debug)]
pub struct ReadError(Box<Details>);

#[derive(Debug)]
struct Details {
    file: Option<String>,
    line: Option<u64>,
    cause: String,
    io: Option<io::Error>,
}

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

impl ReadError {
    /// An error whose place the [`Reader`](super::Reader) fills in: the line that was read last.
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            file: None,
            line: None,
            cause: cause.to_string(),
            io: None,
        }))
    }

    /// Sets the line, unless it is known already.
    pub(crate) fn at(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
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
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(|error| {
            Self(Box::new(Details {
                file: None,
                line: None,
                cause: error.to_string(),
                io: Some(error),
            }))
        })
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.0.file {
            write!(out, "{file}: ")?;
        }
        if let Some(line) = self.0.line {
            write!(out, "line {line}: ")?;
        }
        out.write_str(&self.0.cause)
    }
}

impl std::error::Error for ReadError {}

/// Returns a [`ReadError`] with a formatted cause.
macro_rules! bail {
    ($($cause:tt)*) => { return Err(crate::ReadError::new(format_args!($($cause)*))) };
}

pub(crate) use bail;

/// A piece of the input as a message shows it: quoted, on one line, and short.
pub(crate) fn show(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
