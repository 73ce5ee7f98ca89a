//! Vertices that a file declares by an id, and that its edges refer to, before or after that.

use std::collections::HashSet;

use super::error::{ReadError, Result, show};
use super::interner::NameLog;
use super::limits::{check_name, check_size};
use super::parsed::Parsed;
use super::records::{Records, Repeats};
use crate::names::{Names, Strings};
use crate::note::Note;

#[derive(Default)]
pub(crate) struct Declared {
    ids: NameLog,
    /// The ticket and the line of each vertex.
    vertices: Vec<(u32, u64)>,
    /// The label of each vertex. A missing one is empty.
    labels: Strings,
    /// The edges, with tickets for ends, and the line of each.
    pub(crate) records: Records,
    edge_lines: Vec<u64>,
}

impl Declared {
    pub(crate) fn new() -> Self {
        Self {
            records: Records::new(Repeats::Keep),
            ..Self::default()
        }
    }

    pub(crate) fn vertex(&mut self, id: &str, label: &str, line: u64) -> Result<()> {
        check_name(label)?;
        check_size(self.vertices.len() as u64 + 1, "vertices")?;
        self.vertices.push((self.ids.mention(id)?, line));
        self.labels.push(label);
        Ok(())
    }

    pub(crate) fn edge(&mut self, [u, v]: [&str; 2], directed: bool, line: u64) -> Result<()> {
        let (u, v) = (self.ids.mention(u)?, self.ids.mention(v)?);
        self.edge_lines.push(line);
        self.records.push(u, v, directed)
    }

    /// Names the vertices by their labels if each has its own, and otherwise by their ids.
    pub(crate) fn finish(mut self) -> Result<Parsed> {
        let (ids, numbers) = self.ids.finish()?;
        let id = |ticket: u32| ids.get(numbers[ticket as usize] as usize);
        let mut vertex_of = vec![None; ids.len()];
        for (vertex, &(ticket, line)) in (0..).zip(&self.vertices) {
            if vertex_of[numbers[ticket as usize] as usize]
                .replace(vertex)
                .is_some()
            {
                return Err(ReadError::new(format_args!(
                    "two nodes have the id {}",
                    show(id(ticket))
                ))
                .at(line));
            }
        }
        for (half, end) in self.records.ends_mut().iter_mut().enumerate() {
            *end = vertex_of[numbers[*end as usize] as usize].ok_or_else(|| {
                ReadError::new(format_args!(
                    "an edge ends at {}, but no node has that id",
                    show(id(*end))
                ))
                .at(self.edge_lines[half / 2])
            })?;
        }
        let ids = || {
            Names::Text(
                self.vertices
                    .iter()
                    .map(|&(ticket, _)| id(ticket))
                    .collect(),
            )
        };
        let (names, note) = labels_or(self.labels, ids);
        Ok(Parsed {
            names,
            records: self.records,
            notes: note.into_iter().collect(),
        })
    }
}

/// The labels as names, unless one is missing or repeated.
pub(crate) fn labels_or(labels: Strings, ids: impl FnOnce() -> Names) -> (Names, Option<Note>) {
    if labels.iter().all(str::is_empty) {
        return (ids(), None);
    }
    let mut seen =
        HashSet::with_capacity_and_hasher(labels.len(), foldhash::fast::RandomState::default());
    let faulty = labels
        .iter()
        .find(|label| label.is_empty() || !seen.insert(*label));
    drop(seen);
    let fault = match faulty {
        Some("") => "some have no label".to_owned(),
        Some(label) => format!("the label {} is repeated", show(label)),
        None => return (Names::Text(labels), None),
    };
    (
        ids(),
        Some(Note::Other(format!(
            "the vertices are named by their ids, since {fault}"
        ))),
    )
}
