//! How a run ends when it does not end well.

use std::io;

use orienta_io::{DrawError, ReadError, WriteError};

use crate::messages::{Messages, flag};

/// So many open vertices need terabytes.
const HOPELESS_WIDTH: usize = 45;

pub(crate) enum Failure {
    /// Bad input or a failed write: status 1.
    Run(String),
    /// Options that do not go together: status 2.
    Usage(String),
    /// The reader of the output has gone, which is its right: status 0, and no word.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn report(self, messages: &Messages) -> u8 {
        let (cause, status) = match self {
            Self::Run(cause) => (cause, 1),
            Self::Usage(cause) => (cause, 2),
            Self::ClosedPipe => return 0,
        };
        messages.error(cause);
        status
    }
}

impl From<orienta::Error> for Failure {
    fn from(error: orienta::Error) -> Self {
        match error {
            orienta::Error::UnsupportedAlgorithm { .. } => {
                Self::Usage(format!("--algorithm: {error}"))
            }
            orienta::Error::NoEstimate { .. } => Self::Usage(format!("--estimate: {error}")),
            orienta::Error::OutOfMemory {
                width: HOPELESS_WIDTH..,
                ..
            } => Self::Run(format!(
                "{error}. Each open vertex multiplies the memory by about 2 to 5, so no \
                 --max-memory is likely to do"
            )),
            orienta::Error::OutOfMemory { .. } => Self::Run(format!(
                "{error}. Each open vertex multiplies the memory by about 2 to 5. Try a \
                 larger --max-memory where the system has it"
            )),
            orienta::Error::AnswerTooLarge { .. } => Self::Run(format!(
                "{error}. Try a larger --max-memory where the system has it"
            )),
            _ => Self::Run(error.to_string()),
        }
    }
}

impl From<DrawError> for Failure {
    fn from(error: DrawError) -> Self {
        Self::Run(error.to_string())
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::Run(error.describe(flag))
    }
}

/// For errors of an [`Output`](crate::output::Output), which name their file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Self::ClosedPipe
        } else {
            Self::Run(error.to_string())
        }
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        let advice = match error {
            WriteError::Io(error) => return error.into(),
            WriteError::SeveralPacked => "; use --format bits",
            WriteError::ParallelInDigraph6 => "; use --parallel merge or --format nauty-text",
            WriteError::TooLargeForDigraph6 => "; use --format nauty-text",
            _ => "",
        };
        Self::Run(format!("{error}{advice}"))
    }
}
