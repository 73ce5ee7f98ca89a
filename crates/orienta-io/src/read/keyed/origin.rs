//! What is kept of a table's file, to speak of its lines when its names are looked up.

use std::fmt::Display;

use foldhash::HashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::named::NamedGraph;
use crate::names::Names;
use crate::note::Remark;
use crate::read::error::{ReadError, Result, show};

#[derive(Clone, Debug, Default)]
pub(super) struct Origin {
    pub(super) name: String,
    pub(super) remarks: Vec<Remark>,
    /// The names of lines that were skipped, which would be rows if these were vertices.
    pub(super) doubts: Vec<Doubt>,
}

#[derive(Clone, Debug)]
pub(super) struct Doubt {
    pub(super) line: u64,
    pub(super) name: String,
    /// What is wrong if the graph has the name.
    pub(super) cause: String,
}

impl Origin {
    pub(super) fn error(&self, line: u64, cause: impl Display) -> ReadError {
        ReadError::new(cause).at(line).in_file(Some(&self.name))
    }

    /// Prepares to look names up in a graph, unless it shows that a row was skipped.
    pub(super) fn lookup<'a>(&'a self, input: &'a NamedGraph) -> Result<Lookup<'a>> {
        let mut texts = HashMap::default();
        let mut composed = HashMap::default();
        if let Names::Text(strings) = &input.names {
            for (vertex, name) in strings.iter().enumerate() {
                texts.entry(name).or_insert(vertex);
                if !is_nfc(name) {
                    composed.insert(name.nfc().collect(), vertex);
                }
            }
        }
        let lookup = Lookup {
            origin: self,
            names: &input.names,
            texts,
            composed,
        };
        match self
            .doubts
            .iter()
            .find(|doubt| lookup.find(&doubt.name).is_some())
        {
            Some(doubt) => Err(self.error(doubt.line, &doubt.cause)),
            None => Ok(lookup),
        }
    }
}

/// Finds each name of a table in constant time.
pub(super) struct Lookup<'a> {
    origin: &'a Origin,
    names: &'a Names,
    texts: HashMap<&'a str, usize>,
    /// The names that Unicode composes differently, in that form.
    composed: HashMap<String, usize>,
}

impl Lookup<'_> {
    fn find(&self, name: &str) -> Option<usize> {
        match self.names {
            Names::Text(_) => self
                .texts
                .get(name)
                .copied()
                .or_else(|| self.find_alike(name)),
            numbers => numbers.find(name),
        }
    }

    /// The table and the graph may come from systems that store an accent in different ways.
    fn find_alike(&self, name: &str) -> Option<usize> {
        let name: String = name.nfc().collect();
        self.texts
            .get(name.as_str())
            .or(self.composed.get(&name))
            .copied()
    }

    pub(super) fn vertex(&self, name: &str, line: u64) -> Result<usize> {
        self.find(name).ok_or_else(|| {
            let cause = format!("the graph has no vertex {}", show(name));
            self.origin.error(line, cause)
        })
    }
}

/// The note on the headings, as they are shown, of columns that were not read.
pub(super) fn skipped_columns(headings: &[String]) -> Option<Remark> {
    let note = format!(
        "columns with unknown headings were skipped: {}",
        headings.join(", ")
    );
    (!headings.is_empty()).then(|| Remark::plain(note))
}
