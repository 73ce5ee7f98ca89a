//! Vertices that a file declares by an id, and that its edges refer to, before or after that.

use std::collections::HashSet;

use super::error::{ReadError, Result, bail, show};
use super::formats::Parsed;
use super::interner::Interner;
use super::limits::check_name;
use super::records::{Records, Repeats};
use crate::Note;
use crate::names::{Names, Strings};

/// What is known of an id.
#[derive(Clone, Copy)]
enum Status {
    /// It was declared, as the vertex with this number.
    Vertex(u32),
    /// So far only an edge named it, first on this line.
    Awaited(u64),
}

pub(crate) struct Declared {
    ids: Interner,
    statuses: Vec<Status>,
    /// The id and the label of each vertex. A missing label is empty.
    vertices: Vec<u32>,
    labels: Strings,
    pub(crate) records: Records,
}

impl Declared {
    pub(crate) fn new() -> Self {
        let (ids, labels) = Default::default();
        Self { ids, statuses: Vec::new(), vertices: Vec::new(), labels, records: Records::new(Repeats::Keep) }
    }

    fn mention(&mut self, id: &str, line: u64) -> Result<u32> {
        let number = self.ids.intern(id)?;
        if number as usize == self.statuses.len() {
            self.statuses.push(Status::Awaited(line));
        }
        Ok(number)
    }

    pub(crate) fn vertex(&mut self, id: &str, label: &str) -> Result<()> {
        check_name(label)?;
        let number = self.mention(id, 0)?;
        let status = Status::Vertex(self.vertices.len() as u32);
        if let Status::Vertex(_) = std::mem::replace(&mut self.statuses[number as usize], status) {
            bail!("two nodes have the id {}", show(id));
        }
        self.vertices.push(number);
        self.labels.push(label);
        Ok(())
    }

    pub(crate) fn edge(&mut self, [u, v]: [&str; 2], directed: bool, line: u64) -> Result<()> {
        let (u, v) = (self.mention(u, line)?, self.mention(v, line)?);
        self.records.push(u, v, directed)
    }

    /// Names the vertices by their labels if each has its own, and otherwise by their ids.
    pub(crate) fn finish(mut self) -> Result<Parsed> {
        let number = |(id, status): (&str, &Status)| match *status {
            Status::Vertex(vertex) => Ok(vertex),
            Status::Awaited(line) => {
                Err(ReadError::new(format_args!("an edge ends at {}, but no node has that id", show(id)))
                    .at(line))
            }
        };
        let numbers = self.ids.strings.iter().zip(&self.statuses).map(number).collect::<Result<Vec<_>>>()?;
        self.records.ends_mut().iter_mut().for_each(|end| *end = numbers[*end as usize]);
        let ids = self.vertices.iter().map(|&id| self.ids.strings.get(id as usize));
        let (names, note) = labels_or(self.labels, || Names::Text(ids.collect()));
        Ok(Parsed { names, records: self.records, notes: note.into_iter().collect() })
    }
}

/// The labels as names, unless one is missing or repeated.
pub(crate) fn labels_or(labels: Strings, ids: impl FnOnce() -> Names) -> (Names, Option<Note>) {
    if labels.iter().all(str::is_empty) {
        return (ids(), None);
    }
    let mut seen = HashSet::with_capacity_and_hasher(labels.len(), foldhash::fast::RandomState::default());
    let faulty = labels.iter().find(|label| label.is_empty() || !seen.insert(*label));
    drop(seen);
    let fault = match faulty {
        Some("") => "some have no label".to_owned(),
        Some(label) => format!("the label {} is repeated", show(label)),
        None => return (Names::Text(labels), None),
    };
    (ids(), Some(Note::Other(format!("the vertices are named by their ids, since {fault}"))))
}
