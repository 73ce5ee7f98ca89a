//! What the parser of a format hands on.

use super::records::Records;
use crate::names::Names;
use crate::note::Note;

/// One graph as its format gives it.
pub(crate) struct Parsed {
    pub(crate) names: Names,
    pub(crate) records: Records,
    pub(crate) notes: Vec<Note>,
}

impl Parsed {
    pub(crate) fn new(names: Names, records: Records) -> Self {
        Self {
            names,
            records,
            notes: Vec::new(),
        }
    }

    /// Adds a note that points to no option.
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(Note::Other(note.into()));
    }
}
