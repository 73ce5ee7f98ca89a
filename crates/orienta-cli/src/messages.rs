//! What goes to standard error.

use std::fmt::Display;
use std::io::{self, Write};

pub(crate) struct Messages {
    quiet: bool,
}

impl Messages {
    pub(crate) fn new(quiet: bool) -> Self {
        Self { quiet }
    }

    pub(crate) fn note(&self, note: impl Display) {
        if !self.quiet {
            self.print("note", note);
        }
    }

    pub(crate) fn error(&self, cause: impl Display) {
        self.print("error", cause);
    }

    fn print(&self, kind: &str, text: impl Display) {
        // With standard error closed there is nowhere to complain to.
        _ = io::stderr().write_all(format!("orienta: {kind}: {text}\n").as_bytes());
    }
}
