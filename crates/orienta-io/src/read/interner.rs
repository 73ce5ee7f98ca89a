//! Numbering the names of a file in the order of their first appearance.

use std::hash::BuildHasher;

use arrayvec::ArrayVec;
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::error::Result;
use super::limits::{check_mentions, check_name, check_size};
use super::numbers::is_digits;
use super::records::Records;
use crate::names::{Names, Strings};

/// How many names are looked up together.
const BATCH: usize = 128;

/// The number of a string, with its hash, so that growing the table does not visit the strings.
#[derive(Clone, Copy)]
struct Entry {
    number: u32,
    hash: u32,
}

#[derive(Default)]
pub(crate) struct Interner {
    pub(crate) strings: Strings,
    table: HashTable<Entry>,
    hasher: RandomState,
}

/// A hash as the table wants it, which takes bits from both ends.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Interner {
    pub(crate) fn intern(&mut self, name: &str) -> Result<u32> {
        check_name(name)?;
        self.intern_hashed(name, self.hash(name))
    }

    fn hash(&self, name: &str) -> u32 {
        self.hasher.hash_one(name) as u32
    }

    fn name(&self, entry: Entry) -> &str {
        self.strings.get(entry.number as usize)
    }

    fn intern_hashed(&mut self, name: &str, hash: u32) -> Result<u32> {
        let is_it = |entry: &Entry| entry.hash == hash && self.name(*entry) == name;
        if let Some(entry) = self.table.find(spread(hash), is_it) {
            return Ok(entry.number);
        }
        let number = check_size(self.strings.len() as u64 + 1, "vertices")? as u32 - 1;
        self.strings.push(name);
        self.table
            .insert_unique(spread(hash), Entry { number, hash }, |entry| {
                spread(entry.hash)
            });
        Ok(number)
    }

    /// Appends the number of each of at most [`BATCH`] names.
    ///
    /// One look-up is a chain of four loads, each of which misses the cache in a large graph. Here
    /// every link of the chain has a short loop of its own, in which the processor overlaps the
    /// misses.
    fn intern_batch(&mut self, names: &Strings, numbers: &mut Vec<u32>) -> Result<()> {
        let hashes: ArrayVec<u32, BATCH> = names.iter().map(|name| self.hash(name)).collect();
        let likely = |&hash: &u32| {
            self.table
                .find(spread(hash), |entry| entry.hash == hash)
                .copied()
        };
        let likely: ArrayVec<_, BATCH> = hashes.iter().map(likely).collect();
        let spans: ArrayVec<_, BATCH> = likely
            .iter()
            .flatten()
            .map(|entry| self.strings.span(entry.number as usize))
            .collect();
        self.strings.touch(&spans);
        for ((name, hash), likely) in names.iter().zip(hashes).zip(likely) {
            let number = match likely {
                Some(entry) if self.name(entry) == name => entry.number,
                _ => self.intern_hashed(name, hash)?,
            };
            numbers.push(number);
        }
        Ok(())
    }
}

/// Every mention of a name. A mention gets a *ticket* at once, from 0, and its number with its
/// batch.
#[derive(Default)]
pub(crate) struct NameLog {
    interner: Interner,
    /// The number for each ticket, but for the last few, whose names are waiting.
    numbers: Vec<u32>,
    waiting: Strings,
}

impl NameLog {
    pub(crate) fn next_ticket(&self) -> u32 {
        (self.numbers.len() + self.waiting.len()) as u32
    }

    #[inline]
    pub(crate) fn mention(&mut self, name: &str) -> Result<u32> {
        check_name(name)?;
        if self.waiting.len() == BATCH {
            self.numbers()?;
        }
        let ticket = self.next_ticket();
        self.waiting.push(name);
        Ok(ticket)
    }

    /// The number for each ticket so far.
    pub(crate) fn numbers(&mut self) -> Result<&[u32]> {
        check_mentions(self.next_ticket())?;
        self.interner
            .intern_batch(&self.waiting, &mut self.numbers)?;
        self.waiting.clear();
        Ok(&self.numbers)
    }

    /// The distinct names, and the number for each ticket.
    pub(crate) fn finish(mut self) -> Result<(Strings, Vec<u32>)> {
        self.numbers()?;
        Ok((self.interner.strings, self.numbers))
    }
}

/// The names in numeric order if all are digits, and otherwise as they are. Renumbers `records`.
pub(crate) fn sort_if_numeric(strings: Strings, records: &mut Records) -> Names {
    if !strings.iter().all(is_digits) {
        return Names::Text(strings);
    }
    let mut order: Vec<usize> = (0..strings.len()).collect();
    let digits = |vertex: usize| strings.get(vertex).trim_start_matches('0');
    // The value where it fits, since that compares without a visit to the text.
    order.sort_by_cached_key(|&vertex| match digits(vertex) {
        short if short.len() < 20 => (short.parse().unwrap_or(0), 0, ""),
        long => (u64::MAX, long.len(), long),
    });
    let mut numbers = vec![0; order.len()];
    for (number, &vertex) in (0..).zip(&order) {
        numbers[vertex] = number;
    }
    records.renumber(&numbers);
    Names::Text(
        order
            .into_iter()
            .map(|vertex| strings.get(vertex))
            .collect(),
    )
}
