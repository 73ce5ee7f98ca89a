//! The readers, a file for each format. Each turns text into names and records.

mod edge_list;
pub(super) mod graph6;

use super::InputFormat;
use super::error::Result;
use super::records::Records;
use super::text::Text;
use crate::Note;
use crate::names::Names;

/// One graph as its format gives it.
pub(super) struct Parsed {
    pub(super) names: Names,
    pub(super) records: Records,
    pub(super) notes: Vec<Note>,
}

impl Parsed {
    fn new(names: Names, records: Records) -> Self {
        Self { names, records, notes: Vec::new() }
    }
}

pub(super) trait Parser: Send {
    /// The next graph, or None at the end of the text.
    fn next(&mut self, text: &mut Text) -> Result<Option<Parsed>>;
}

/// The parser of a format that has exactly one graph to a file.
struct Once<F>(Option<F>);

impl<F: FnOnce(&mut Text) -> Result<Parsed> + Send> Parser for Once<F> {
    fn next(&mut self, text: &mut Text) -> Result<Option<Parsed>> {
        self.0.take().map(|read| read(text)).transpose()
    }
}

pub(super) fn parser(format: InputFormat) -> Box<dyn Parser> {
    match format {
        InputFormat::EdgeList => Box::new(Once(Some(edge_list::read))),
        InputFormat::Graph6 => Box::new(graph6::Graph6::default()),
    }
}
