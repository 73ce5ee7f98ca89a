//! METIS: a header `n m [fmt [ncon]]`, and then a line of neighbours for each vertex, even an empty
//! one.

use crate::names::Names;
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::numbers::{self, whole};
use crate::read::parsed::Parsed;
use crate::read::records::{Records, Repeats};
use crate::read::text::Text;

struct Lists {
    vertices: usize,
    edges: usize,
    records: Records,
    /// The line of each vertex that has one.
    lines: Vec<u64>,
}

/// One neighbour in the list of a vertex.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    /// Ascending.
    ends: [u32; 2],
    is_in_later_list: bool,
}

pub(crate) fn read(text: &mut Text, multiplicities: bool) -> Result<Parsed> {
    let mut lists = Lists::read(text, multiplicities)?;
    let found = lists.lines.len();
    let entries = lists.records.len();
    // Empty lines at the end get lost in editors, and with all edges there nothing is lost with
    // them.
    if found < lists.vertices && entries < 2 * lists.edges {
        bail!(
            "the file ends after {found} of its {} vertices",
            lists.vertices
        );
    }
    let edges = lists.check_mirrors(lists.vertices)?;
    if edges != lists.edges {
        bail!(
            "the header declares {} edges, but the lists have {edges}",
            lists.edges
        );
    }
    Ok(Parsed::new(
        Names::Range(1..lists.vertices + 1),
        lists.records,
    ))
}

/// Whether a text is METIS with some edges, or unless it `is_complete`, the start of that.
pub(crate) fn fits(head: &str, is_complete: bool) -> bool {
    let text = &mut Text::new(head.as_bytes(), None);
    if is_complete {
        return read(text, false).is_ok_and(|parsed| parsed.records.len() > 0);
    }
    let Ok(mut lists) = Lists::read(text, false) else {
        return false;
    };
    lists
        .check_mirrors(lists.lines.len())
        .is_ok_and(|edges| edges > 0)
}

impl Lists {
    fn read(text: &mut Text, multiplicities: bool) -> Result<Self> {
        let header = loop {
            match text.next_line()?.map(str::trim) {
                Some(line) if line.is_empty() || line.starts_with('%') => {}
                Some(line) => break line,
                None => bail!("the file ends before its header"),
            }
        };
        let mut words = header.split_whitespace();
        let vertices = numbers::vertex_count(words.next())?;
        let edges = numbers::edge_count(words.next())?;
        let flags = words.next().unwrap_or("0");
        let weights = whole(words.next().or(Some("1")), "the number of vertex weights")?;
        if flags.len() > 3 || flags.contains(|c| !matches!(c, '0' | '1')) || words.next().is_some()
        {
            bail!(
                "expected a header \"n m [fmt [ncon]]\", found {}",
                show(header)
            );
        }
        let flag = |from_right: usize| flags.bytes().nth_back(from_right) == Some(b'1');
        let has_edge_weights = flag(0);
        // METIS takes a number of 0 for the default.
        let vertex_weights = if flag(1) { weights.max(1) } else { 0 };
        let has_vertex_size = flag(2);
        let leading = vertex_weights.saturating_add(u64::from(has_vertex_size));

        let mut lists = Self {
            vertices,
            edges,
            records: Records::new(Repeats::of_lists(multiplicities)),
            lines: Vec::new(),
        };
        while let Some(line) = text.next_line()?.map(str::trim) {
            let vertex = lists.lines.len();
            if line.starts_with('%') || vertex == vertices && line.is_empty() {
                continue;
            } else if vertex == vertices {
                bail!("the header declares {vertices} vertices, but the lists go on");
            }
            let mut words = line.split_whitespace();
            for _ in 0..leading {
                whole(words.next(), "a vertex weight")?;
            }
            while let Some(word) = words.next() {
                let neighbour = numbers::vertex(Some(word), vertices)?;
                lists.records.push(vertex as u32, neighbour, false)?;
                if !has_edge_weights {
                    continue;
                }
                let weight = words.next();
                if !weight.is_some_and(numbers::is_number) {
                    bail!("the neighbour {word} has no edge weight");
                }
            }
            lists.lines.push(text.line());
        }
        Ok(lists)
    }

    /// Checks that each edge among the first `vertices` is listed from both its ends, and counts
    /// them.
    fn check_mirrors(&mut self, vertices: usize) -> Result<usize> {
        let mut entries = Vec::new();
        for &[u, v] in self.records.ends_mut().as_chunks::<2>().0 {
            if (v as usize) < vertices {
                entries.push(Entry {
                    ends: [u.min(v), u.max(v)],
                    is_in_later_list: u > v,
                });
            }
        }
        entries.sort_unstable();
        let mut edges = 0;
        for copies in entries.chunk_by(|a, b| a.ends == b.ends) {
            let [u, v] = copies[0].ends;
            let from_v = copies.iter().filter(|entry| entry.is_in_later_list).count();
            let from_u = copies.len() - from_v;
            if u != v && from_u != from_v {
                let (from, to) = if from_v > from_u { (v, u) } else { (u, v) };
                let cause = format!(
                    "vertex {0} lists {1}, but {1} does not list {0}",
                    from + 1,
                    to + 1
                );
                return Err(ReadError::new(cause).at(self.lines[from as usize]));
            }
            edges += from_u;
        }
        Ok(edges)
    }
}
