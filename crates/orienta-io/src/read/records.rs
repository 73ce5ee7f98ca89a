//! From the records of a file to the edges of its graph: the rule for repeated pairs, and the
//! notes.

use orienta::Graph;

use super::error::{ReadError, Result};
use super::limits::check_size;
use crate::named::{Direction, NamedGraph};
use crate::names::Names;
use crate::note::Note;
use crate::options::{Parallel, ReadOptions};

/// What a format means by a record that repeats a pair of vertices.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Repeats {
    /// The same edge again.
    Merge,
    /// A parallel edge.
    Keep,
    /// The same edge from its other end if every record has such a mirror, and otherwise a parallel
    /// edge.
    #[default]
    Mirrors,
}

/// The edges as a file writes them.
#[derive(Default)]
pub(crate) struct Records {
    /// The rule for the records that are pushed from now on.
    pub(crate) repeats: Repeats,
    ends: Vec<[u32; 2]>,
    kinds: Vec<(Direction, Repeats)>,
}

impl Records {
    pub(crate) fn new(repeats: Repeats) -> Self {
        Self {
            repeats,
            ..Self::default()
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn reserve(&mut self, records: usize) {
        self.ends.reserve(records);
        self.kinds.reserve(records);
    }

    pub(crate) fn ends_mut(&mut self) -> &mut [u32] {
        self.ends.as_flattened_mut()
    }

    /// Replaces each end by its entry in `numbers`.
    pub(crate) fn renumber(&mut self, numbers: &[u32]) {
        self.ends_mut()
            .iter_mut()
            .for_each(|end| *end = numbers[*end as usize]);
    }

    /// Refuses `more` records if they are too many even when each edge is written twice.
    #[inline]
    pub(crate) fn check_room(&self, more: u64) -> Result<()> {
        let records = (self.len() as u64).saturating_add(more);
        if self.repeats == Repeats::Keep || records > 2 * Graph::MAX_SIZE as u64 {
            check_size(records, "edges")?;
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn push(&mut self, u: u32, v: u32, directed: bool) -> Result<()> {
        self.check_room(1)?;
        self.ends.push([u, v]);
        self.kinds.push((
            if directed {
                Direction::Forward
            } else {
                Direction::None
            },
            self.repeats,
        ));
        Ok(())
    }

    /// Adds an entry of a matrix, whose edge has the smaller end first.
    pub(crate) fn push_entry(&mut self, row: u32, column: u32, directed: bool) -> Result<()> {
        self.push(row.min(column), row.max(column), directed && row != column)?;
        if directed && row > column {
            self.reverse_last();
        }
        Ok(())
    }

    /// Directs the last record from its second end to its first.
    pub(crate) fn reverse_last(&mut self) {
        self.kinds
            .last_mut()
            .into_iter()
            .for_each(|(direction, _)| *direction = Direction::Backward);
    }

    pub(crate) fn direct_all(&mut self) {
        self.kinds
            .iter_mut()
            .for_each(|(direction, _)| *direction = Direction::Forward);
    }

    /// The graph of these records, whose ends are all below the number of names.
    pub(crate) fn into_graph(mut self, names: Names, options: &ReadOptions) -> Result<NamedGraph> {
        let records = self.len();
        let firsts = self.first_of_each_pair(names.len());
        let mut kept = vec![true; records];
        match options.parallel {
            Some(Parallel::Keep) => {}
            Some(Parallel::Merge) => self.merge(&firsts, &mut kept, |_| true),
            None if self.repeats == Repeats::Mirrors => self.merge_mirrors(&firsts, &mut kept),
            None => self.merge(&firsts, &mut kept, |repeats| repeats == Repeats::Merge),
        }
        let (mut merged, mut parallel, mut loops, mut edges) = (0, 0, 0, 0);
        for record in 0..records {
            let [u, v] = self.ends[record];
            if u == v && options.drop_loops {
                continue;
            }
            merged += usize::from(!kept[record]);
            if kept[record] {
                parallel += usize::from(firsts[record] as usize != record);
                loops += usize::from(u == v);
                (self.ends[edges], self.kinds[edges]) = ([u, v], self.kinds[record]);
                edges += 1;
            }
        }
        drop((firsts, kept));
        let ends = self.ends[..edges]
            .iter()
            .map(|&[u, v]| (u as usize, v as usize));
        let graph = Graph::new(names.len(), ends).map_err(ReadError::new)?;
        let directions = self.kinds[..edges].iter().map(|&(direction, _)| direction);
        let directed = directions
            .clone()
            .filter(|&direction| direction != Direction::None)
            .count();
        let counts = [merged, parallel, loops, directed];
        let notes =
            counts
                .into_iter()
                .zip([Note::Merged, Note::Parallel, Note::Loops, Note::Directed]);
        Ok(NamedGraph {
            graph,
            names,
            format: None,
            directions: if directed > 0 {
                directions.collect()
            } else {
                Vec::new()
            },
            notes: notes
                .filter(|&(count, _)| count > 0)
                .map(|(count, note)| note(count))
                .collect(),
        })
    }

    /// For each record, the first one that joins the same two vertices. Linear time.
    fn first_of_each_pair(&self, vertices: usize) -> Vec<u32> {
        let mut firsts: Vec<u32> = (0..self.len() as u32).collect();
        let pair = |&[u, v]: &[u32; 2]| (u.max(v), u.min(v));
        if self
            .ends
            .is_sorted_by(|earlier, later| pair(earlier) < pair(later))
        {
            return firsts;
        }
        // Group by the larger end, then tell the smaller ends of a group apart with one shared
        // table.
        let mut starts = vec![0u32; vertices + 1];
        self.ends
            .iter()
            .for_each(|ends| starts[pair(ends).0 as usize + 1] += 1);
        (0..vertices).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
        let mut grouped = vec![(0, 0); self.len()];
        for (record, (larger, smaller)) in (0..).zip(self.ends.iter().map(pair)) {
            grouped[starts[larger as usize] as usize] = (smaller, record);
            starts[larger as usize] += 1;
        }
        let mut seen = vec![(u32::MAX, 0); vertices];
        let mut start = 0;
        for (larger, &end) in (0..).zip(&starts) {
            for &(smaller, record) in grouped.get(start..end as usize).unwrap_or_default() {
                match seen[smaller as usize] {
                    (group, first) if group == larger => firsts[record as usize] = first,
                    _ => seen[smaller as usize] = (larger, record),
                }
            }
            start = end as usize;
        }
        firsts
    }

    /// Merges the records for which `merges` holds into the first such record of their pair.
    fn merge(&mut self, firsts: &[u32], kept: &mut [bool], merges: impl Fn(Repeats) -> bool) {
        let mut targets = vec![u32::MAX; self.len()];
        for record in 0..self.len() {
            if merges(self.kinds[record].1) {
                match &mut targets[firsts[record] as usize] {
                    target @ &mut u32::MAX => *target = record as u32,
                    &mut target => self.absorb(target as usize, record, kept),
                }
            }
        }
    }

    /// If the records that are no loops pair off as `u v` and `v u`, merges each such two.
    fn merge_mirrors(&mut self, firsts: &[u32], kept: &mut [bool]) {
        // For each pair, a stack of the records that wait for their mirror. All point the same way.
        const NONE: u32 = u32::MAX;
        let (mut tops, mut below) = (vec![NONE; self.len()], vec![NONE; self.len()]);
        let (mut waiting, mut mirrors) = (0, Vec::new());
        for (record, &[u, v]) in self.ends.iter().enumerate().filter(|(_, [u, v])| u != v) {
            let top = &mut tops[firsts[record] as usize];
            if *top != NONE && self.ends[*top as usize] == [v, u] {
                mirrors.push((*top, record as u32));
                *top = below[*top as usize];
                waiting -= 1;
            } else {
                below[record] = std::mem::replace(top, record as u32);
                waiting += 1;
            }
        }
        if waiting == 0 {
            mirrors
                .into_iter()
                .for_each(|(first, mirror)| self.absorb(first as usize, mirror as usize, kept));
        }
    }

    /// Drops a record in favour of an earlier one, which keeps its direction only if both agree on
    /// it.
    fn absorb(&mut self, first: usize, record: usize, kept: &mut [bool]) {
        let tail = |record: usize| match self.kinds[record].0 {
            Direction::None => None,
            Direction::Forward => Some(self.ends[record][0]),
            Direction::Backward => Some(self.ends[record][1]),
        };
        if tail(first) != tail(record) {
            self.kinds[first].0 = Direction::None;
        }
        kept[record] = false;
    }
}
