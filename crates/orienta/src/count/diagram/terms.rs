//! The terms of a join, by the outcome that they add to.

use std::ops::Range;

use crate::count::number::Numbers;
use crate::count::room::{NoRoom, bytes_of, filled};

/// The product of an outcome of the left factor and one of the right.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub(crate) left: u32,
    pub(crate) right: u32,
}

/// Terms are most of the memory of a diagram, and the right factor is mostly one edge.
enum Rights {
    Narrow(Vec<u8>),
    Wide(Vec<u32>),
}

pub(crate) struct Terms {
    /// Where those of each outcome start, and the last end.
    starts: Vec<u32>,
    lefts: Vec<u32>,
    rights: Rights,
}

impl Terms {
    /// Sorts terms by their outcomes, of which each has at least one, and keeps their order
    /// otherwise.
    pub(crate) fn new(
        outcomes: usize,
        right_outcomes: usize,
        terms: impl Iterator<Item = (Term, u32)> + Clone,
    ) -> Result<Self, NoRoom> {
        // The counts go two places late, so that filling in moves each start to its own place.
        let mut starts = filled(0u32, outcomes + 2)?;
        let mut count = 0;
        for (_, outcome) in terms.clone() {
            starts[outcome as usize + 2] += 1;
            count += 1;
        }
        u32::try_from(count).map_err(|_| NoRoom)?;
        for outcome in 2..starts.len() {
            starts[outcome] += starts[outcome - 1];
        }
        let mut lefts = filled(0, count)?;
        let mut rights = match right_outcomes {
            0..=256 => Rights::Narrow(filled(0, count)?),
            _ => Rights::Wide(filled(0, count)?),
        };
        for (Term { left, right }, outcome) in terms {
            let next = &mut starts[outcome as usize + 1];
            lefts[*next as usize] = left;
            match &mut rights {
                Rights::Narrow(rights) => rights[*next as usize] = right as u8,
                Rights::Wide(rights) => rights[*next as usize] = right,
            }
            *next += 1;
        }
        starts.pop();
        Ok(Self {
            starts,
            lefts,
            rights,
        })
    }

    pub(super) fn outcomes(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.lefts.len()
    }

    /// The places of the terms of an outcome.
    #[inline]
    pub(super) fn of(&self, outcome: usize) -> Range<usize> {
        self.starts[outcome] as usize..self.starts[outcome + 1] as usize
    }

    /// The left and the right outcome of the term at a place.
    #[inline]
    pub(super) fn get(&self, place: usize) -> [usize; 2] {
        let right = match &self.rights {
            Rights::Narrow(rights) => usize::from(rights[place]),
            Rights::Wide(rights) => rights[place] as usize,
        };
        [self.lefts[place] as usize, right]
    }

    pub(super) fn bytes(&self) -> u64 {
        let rights = match &self.rights {
            Rights::Narrow(rights) => bytes_of(rights),
            Rights::Wide(rights) => bytes_of(rights),
        };
        bytes_of(&self.starts) + bytes_of(&self.lefts) + rights
    }

    /// The size of each outcome, from those of the two factors, if they fit so many bytes.
    pub(super) fn add_up(
        &self,
        left: &Numbers,
        right: &Numbers,
        room: u64,
    ) -> Result<Numbers, NoRoom> {
        let bits = left.bits() + right.bits() + u64::from(self.len().max(1).ilog2()) + 1;
        let mut sums = Numbers::zeros(self.outcomes(), bits, room)?;
        for outcome in 0..self.outcomes() {
            for place in self.of(outcome) {
                let [of_left, of_right] = self.get(place);
                sums.add_product(outcome, left.get(of_left), right.get(of_right));
            }
        }
        Ok(sums)
    }
}
