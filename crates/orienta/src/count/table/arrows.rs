//! From the moves of a level to the terms of a diagram.
//!
//! The order of the states in a table depends on its hash and its threads. Those of a diagram are
//! numbered as they are first reached, so that draws and ties are the same in every run.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use crate::count::diagram::{Term, Terms};
use crate::count::room::{NoRoom, allocate, filled};

const NOWHERE: u32 = u32::MAX;

/// About the bytes that a level takes here, for each arrow.
pub(super) const ARROW_BYTES: u64 = 24;

/// For each state and each outcome of the link, the next state or [`NOWHERE`]. All states are by
/// their places in the table.
pub(super) struct Arrows(Vec<AtomicU32>);

impl Arrows {
    pub(super) fn new(arrows: usize) -> Result<Self, NoRoom> {
        let mut heads = allocate(arrows)?;
        heads.resize_with(arrows, || NOWHERE.into());
        Ok(Self(heads))
    }

    /// Notes arrows, each with the row that it leads to. The first row has the place `first`.
    pub(super) fn arrive(&self, arrivals: &[[u32; 2]], first: usize) {
        for &[arrow, row] in arrivals {
            self.0[arrow as usize].store(first as u32 + row, Relaxed);
        }
    }

    /// `places` has the place of each state by its number, and gets those of the next level.
    pub(super) fn into_terms(
        self,
        outcomes: usize,
        places: &mut Vec<u32>,
        next_states: usize,
    ) -> Result<Terms, NoRoom> {
        let mut numbers = filled(NOWHERE, next_states)?;
        let mut next_places = allocate(next_states)?;
        let mut renumbered = allocate(self.0.len())?;
        for &place in places.iter() {
            let heads = &self.0[place as usize * outcomes..][..outcomes];
            renumbered.extend(heads.iter().map(|head| head.load(Relaxed)));
        }
        drop(self);
        for head in renumbered.iter_mut().filter(|head| **head != NOWHERE) {
            let number = &mut numbers[*head as usize];
            if *number == NOWHERE {
                *number = next_places.len() as u32;
                next_places.push(*head);
            }
            *head = *number;
        }
        *places = next_places;
        let rows = (0..).zip(renumbered.chunks_exact(outcomes.max(1)));
        let terms = rows.flat_map(|(left, row)| {
            let heads = (0..).zip(row).filter(|(_, head)| **head != NOWHERE);
            heads.map(move |(right, &head)| (Term { left, right }, head))
        });
        Terms::new(next_states, outcomes, terms)
    }
}
