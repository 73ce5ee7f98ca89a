//! The distinct states among the moves of one bucket.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;

use super::pages::Page;
use crate::count::room::{NoRoom, Room};

const EMPTY: u32 = u32::MAX;

#[inline(always)]
pub(super) fn hash<const WORDS: usize>(hasher: &RandomState, state: &[u64; WORDS]) -> u64 {
    let mut hasher = hasher.build_hasher();
    for &word in state {
        hasher.write_u64(word);
    }
    hasher.finish()
}

/// The words that follow the state in a move, and in a row of the merger.
#[derive(Clone, Copy)]
pub(super) enum Load {
    /// The limbs of the ways to it.
    Ways { of_move: usize, of_row: usize },
    /// A move has the number of its arrow, and a row nothing.
    Arrow,
}

impl Load {
    pub(super) fn of_move(self) -> usize {
        match self {
            Self::Ways { of_move, .. } => of_move,
            Self::Arrow => 1,
        }
    }

    pub(super) fn of_row(self) -> usize {
        match self {
            Self::Ways { of_row, .. } => of_row,
            Self::Arrow => 0,
        }
    }
}

#[derive(Default)]
pub(super) struct Merger {
    /// An open hash table of the numbers of the rows.
    index: Vec<u32>,
    /// Each distinct state with its load, and then unused words.
    rows: Vec<u64>,
    /// For each move, its arrow and the row that it leads to.
    pub(super) arrivals: Vec<[u32; 2]>,
}

impl Merger {
    /// Makes the rows, and returns how many they are.
    #[inline]
    pub(super) fn merge<const WORDS: usize>(
        &mut self,
        pages: &[Page],
        load: Load,
        hasher: &RandomState,
        room: &Room,
    ) -> Result<usize, NoRoom> {
        let move_words = WORDS + load.of_move();
        let row_words = WORDS + load.of_row();
        let moves = pages.iter().map(|page| page.words().len()).sum::<usize>() / move_words;
        let slots = (2 * moves).next_power_of_two();
        room.lengthen(&mut self.index, slots)?;
        let index = &mut self.index[..slots];
        index.fill(EMPTY);
        if matches!(load, Load::Arrow) {
            room.lengthen(&mut self.arrivals, moves)?;
        }
        let mut rows = 0;
        let mut arrivals = self.arrivals.iter_mut();
        for page in pages {
            room.lengthen(
                &mut self.rows,
                (rows + page.words().len() / move_words) * row_words,
            )?;
            for sent in page.words().chunks_exact(move_words) {
                let (state, carried) = sent
                    .split_first_chunk::<WORDS>()
                    .expect("a move has a state");
                let mut slot = hash(hasher, state) as usize & (slots - 1);
                while index[slot] != EMPTY
                    && self.rows[index[slot] as usize * row_words..][..WORDS] != *state
                {
                    slot = (slot + 1) & (slots - 1);
                }
                let is_new = index[slot] == EMPTY;
                if is_new {
                    index[slot] = rows as u32;
                    rows += 1;
                }
                let row = &mut self.rows[index[slot] as usize * row_words..][..row_words];
                row[..WORDS].copy_from_slice(state);
                match load {
                    Load::Ways { .. } => add(&mut row[WORDS..], carried, is_new),
                    Load::Arrow => {
                        *arrivals.next().expect("there is one for each move") =
                            [carried[0] as u32, index[slot]];
                    }
                }
            }
        }
        Ok(rows)
    }

    /// The first words of the rows.
    pub(super) fn rows(&self, words: usize) -> &[u64] {
        &self.rows[..words]
    }
}

/// Adds a number to a sum that has room for it, or that `is_new` and so counts as 0.
#[inline(always)]
fn add(sum: &mut [u64], number: &[u64], is_new: bool) {
    let kept = if is_new { 0 } else { !0 };
    let mut carry = 0;
    for (place, limb) in sum.iter_mut().enumerate() {
        let total =
            u128::from(*limb & kept) + u128::from(number.get(place).copied().unwrap_or(0)) + carry;
        *limb = total as u64;
        carry = total >> 64;
    }
}
