//! Vertices that a file does not declare, and only mentions in its edges.

use super::error::Result;
use super::interner::{NameLog, sort_if_numeric};
use super::parsed::Parsed;
use super::records::{Records, Repeats};
use crate::names::{Names, plain_number};

/// A number that stood alone.
struct Lone {
    number: u32,
    records_before: usize,
}

/// Records whose vertices are given by name. As long as all names are plain numbers, the records
/// hold those numbers and nothing is looked up. After that they hold tickets.
pub(crate) struct Mentions {
    records: Records,
    lone: Vec<Lone>,
    /// Present from the first name that is no plain number.
    log: Option<NameLog>,
}

impl Mentions {
    pub(crate) fn new(repeats: Repeats) -> Self {
        Self {
            records: Records::new(repeats),
            lone: Vec::new(),
            log: None,
        }
    }

    /// Adds the edge `(u, v)`, directed from `v` to `u`.
    pub(crate) fn edge_backward(&mut self, u: &str, v: &str) -> Result<()> {
        self.edge(u, v, true)?;
        self.records.reverse_last();
        Ok(())
    }

    #[inline]
    pub(crate) fn edge(&mut self, u: &str, v: &str, directed: bool) -> Result<()> {
        if self.log.is_none()
            && let (Some(u), Some(v)) = (plain_number(u), plain_number(v))
        {
            return self.records.push(u, v, directed);
        }
        let log = self.log()?;
        let u = log.mention(u)?;
        let v = log.mention(v)?;
        self.records.push(u, v, directed)
    }

    pub(crate) fn vertex(&mut self, name: &str) -> Result<()> {
        // The log has a limit, for the same lines again and again must not take memory without end.
        let has_room = self.log.is_none() && self.lone.len() < orienta::Graph::MAX_SIZE;
        if has_room && let Some(number) = plain_number(name) {
            self.lone.push(Lone {
                number,
                records_before: self.records.len(),
            });
        } else {
            self.log()?.mention(name)?;
        }
        Ok(())
    }

    #[inline]
    fn log(&mut self) -> Result<&mut NameLog> {
        if self.log.is_none() {
            self.log = Some(self.log_numbers()?);
        }
        Ok(self.log.get_or_insert_default())
    }

    /// A log of the numbers so far, for which the records get tickets.
    #[cold]
    fn log_numbers(&mut self) -> Result<NameLog> {
        let mut log = NameLog::default();
        let mut mention = |number: u32| log.mention(itoa::Buffer::new().format(number));
        let mut lone = std::mem::take(&mut self.lone).into_iter().peekable();
        // In the order of the file, which is to be the order of the vertices.
        for (place, end) in self.records.ends_mut().iter_mut().enumerate() {
            while let Some(vertex) = lone.next_if(|vertex| 2 * vertex.records_before == place) {
                mention(vertex.number)?;
            }
            *end = mention(*end)?;
        }
        for vertex in lone {
            mention(vertex.number)?;
        }
        Ok(log)
    }

    pub(crate) fn finish(mut self) -> Result<Parsed> {
        let lone: Vec<u32> = self.lone.iter().map(|vertex| vertex.number).collect();
        if self.log.is_none()
            && let Some(names) = close_gaps(self.records.ends_mut(), &lone)
        {
            return Ok(Parsed::new(names, self.records));
        }
        let (strings, numbers) = std::mem::take(self.log()?).finish()?;
        self.records.renumber(&numbers);
        let names = sort_if_numeric(strings, &mut self.records);
        Ok(Parsed::new(names, self.records))
    }
}

/// Which of 64 consecutive numbers occur, and how many smaller ones do.
#[derive(Clone, Copy, Default)]
struct Word {
    bits: u64,
    before: u32,
}

/// Replaces each number in `ends` by its rank among all that occur, there or `lone`. None, and no
/// change, if they are too far apart for a table of bits.
fn close_gaps(ends: &mut [u32], lone: &[u32]) -> Option<Names> {
    let all = || ends.iter().chain(lone).copied();
    let words = all().max().map_or(0, |largest| largest as usize / 64 + 1);
    if words > ends.len() / 4 + lone.len() + 16 {
        return None;
    }
    let mut present = vec![Word::default(); words];
    for number in all() {
        present[number as usize / 64].bits |= 1 << (number % 64);
    }
    let mut numbers = Vec::new();
    for (first, word) in (0..).step_by(64).zip(&mut present) {
        word.before = numbers.len() as u32;
        let mut left = word.bits;
        while left != 0 {
            numbers.push(first + left.trailing_zeros());
            left &= left - 1;
        }
    }
    for end in ends {
        let word = present[*end as usize / 64];
        let smaller = word.bits & !(!0 << (*end % 64));
        *end = word.before + smaller.count_ones();
    }
    Some(Names::Numbers(numbers))
}
