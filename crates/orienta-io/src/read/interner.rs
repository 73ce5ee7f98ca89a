//! Numbering the vertices of a file that only mentions them.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::error::Result;
use super::formats::Parsed;
use super::limits::{check_name, check_size};
use super::records::{Records, Repeats};
use crate::names::{Names, Strings, plain_number};

/// Numbers strings in the order of their first appearance.
#[derive(Default)]
pub(crate) struct Interner {
    pub(crate) strings: Strings,
    /// The number of each string, with part of its hash, so that growing does not visit the strings.
    table: HashTable<(u32, u32)>,
    hasher: RandomState,
}

impl Interner {
    pub(crate) fn intern(&mut self, name: &str) -> Result<u32> {
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let hash = self.hasher.hash_one(name) as u32;
        let is_it =
            |&(number, known): &(u32, u32)| known == hash && self.strings.get(number as usize) == name;
        if let Some(&(number, _)) = self.table.find(spread(hash), is_it) {
            return Ok(number);
        }
        check_name(name)?;
        let number = check_size(self.strings.len() as u64 + 1, "vertices")? as u32 - 1;
        self.strings.push(name);
        self.table.insert_unique(spread(hash), (number, hash), |&(_, hash)| spread(hash));
        Ok(number)
    }

    /// The names in numeric order if all are digits, and otherwise as they appeared. Renumbers `records`.
    pub(crate) fn into_sorted_names(self, records: &mut Records) -> Names {
        let strings = self.strings;
        if !strings.iter().all(super::numbers::is_digits) {
            return Names::Text(strings);
        }
        let mut order: Vec<usize> = (0..strings.len()).collect();
        order.sort_by_key(|&vertex| {
            let digits = strings.get(vertex).trim_start_matches('0');
            (digits.len(), digits)
        });
        let mut numbers = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&vertex, number)| numbers[vertex] = number);
        records.ends_mut().iter_mut().for_each(|end| *end = numbers[*end as usize]);
        Names::Text(order.into_iter().map(|vertex| strings.get(vertex)).collect())
    }
}

/// Records whose vertices are given by name. As long as all names are plain numbers, the records hold
/// those numbers and nothing is looked up.
pub(crate) struct Mentions {
    records: Records,
    /// The numbers that stood alone, each with how many records came before it.
    lone: Vec<(u32, usize)>,
    /// Present from the first name that is no plain number.
    interner: Option<Interner>,
}

impl Mentions {
    pub(crate) fn new(repeats: Repeats) -> Self {
        Self { records: Records::new(repeats), lone: Vec::new(), interner: None }
    }

    /// Adds the edge `(u, v)`, directed from `v` to `u`.
    pub(crate) fn edge_backward(&mut self, u: &str, v: &str) -> Result<()> {
        self.edge(u, v, true).map(|()| self.records.reverse_last())
    }

    /// Whether some name that is no plain number passes the test.
    pub(crate) fn any_name(&self, test: impl Fn(&str) -> bool) -> bool {
        self.interner.as_ref().is_some_and(|interner| interner.strings.iter().any(test))
    }

    #[inline]
    pub(crate) fn edge(&mut self, u: &str, v: &str, directed: bool) -> Result<()> {
        if self.interner.is_none()
            && let (Some(u), Some(v)) = (plain_number(u), plain_number(v))
        {
            return self.records.push(u, v, directed);
        }
        let interner = self.interner()?;
        let (u, v) = (interner.intern(u)?, interner.intern(v)?);
        self.records.push(u, v, directed)
    }

    pub(crate) fn vertex(&mut self, name: &str) -> Result<()> {
        match plain_number(name).filter(|_| self.interner.is_none()) {
            Some(number) => self.lone.push((number, self.records.len())),
            None => _ = self.interner()?.intern(name)?,
        }
        // The same lines again and again must not take memory without end.
        if self.lone.len() > orienta::Graph::MAX_SIZE {
            self.interner()?;
        }
        Ok(())
    }

    fn interner(&mut self) -> Result<&mut Interner> {
        let interner = match self.interner.take() {
            Some(interner) => interner,
            None => {
                let mut interner = Interner::default();
                let mut intern = |number: u32| interner.intern(itoa::Buffer::new().format(number));
                let mut lone = std::mem::take(&mut self.lone).into_iter().peekable();
                for (half, end) in self.records.ends_mut().iter_mut().enumerate() {
                    while let Some((number, _)) = lone.next_if(|&(_, before)| 2 * before == half) {
                        intern(number)?;
                    }
                    *end = intern(*end)?;
                }
                lone.try_for_each(|(number, _)| intern(number).map(drop))?;
                interner
            }
        };
        Ok(self.interner.insert(interner))
    }

    pub(crate) fn finish(mut self) -> Parsed {
        let names = match self.interner {
            Some(interner) => interner.into_sorted_names(&mut self.records),
            None => {
                close_gaps(self.records.ends_mut(), self.lone.iter().map(|&(number, _)| number).collect())
            }
        };
        Parsed::new(names, self.records)
    }
}

/// Replaces each number in `ends` by its rank among all that occur, there or `lone`.
fn close_gaps(ends: &mut [u32], lone: Vec<u32>) -> Names {
    let all = || ends.iter().chain(&lone).copied();
    let words = all().max().map_or(0, |largest| largest as usize / 64 + 1);
    if words > ends.len() + lone.len() {
        let mut numbers: Vec<u32> = all().collect();
        numbers.sort_unstable();
        numbers.dedup();
        ends.iter_mut().for_each(|end| *end = numbers.partition_point(|number| number < end) as u32);
        return Names::Numbers(numbers);
    }
    // For each 64 numbers, which of them occur and how many smaller ones do.
    let mut present = vec![(0u64, 0u32); words];
    all().for_each(|number| present[number as usize / 64].0 |= 1 << (number % 64));
    let mut numbers = Vec::new();
    for (first, (bits, before)) in (0..).step_by(64).zip(&mut present) {
        *before = numbers.len() as u32;
        let mut left = *bits;
        while left != 0 {
            numbers.push(first + left.trailing_zeros());
            left &= left - 1;
        }
    }
    for end in ends {
        let (bits, before) = present[*end as usize / 64];
        *end = before + (bits & !(!0 << (*end % 64))).count_ones();
    }
    Names::Numbers(numbers)
}
