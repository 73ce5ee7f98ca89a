//! Which slots reach which, as a matrix of bits in the first words of a state.
//!
//! The *row* of a slot is the set that it reaches, itself included. Once a wanted cycle is closed,
//! all rows are empty. A word has several rows, and one multiplication adds a set to some of them.

use crate::util::bits::low_bits;

#[derive(Clone, Copy)]
pub(crate) struct Rows {
    /// At most 64.
    count: usize,
    pub(super) words: usize,
    /// The lowest bit of each row of a word, and all bits of the first.
    lowest: u64,
    full: u64,
}

/// A slot, and where its row is.
#[derive(Clone, Copy, Default)]
pub(crate) struct Slot {
    number: u8,
    word: u8,
    shift: u8,
}

impl Rows {
    pub(crate) fn new(count: usize) -> Self {
        let in_a_word = 64 / count.max(1);
        Self {
            count,
            words: count.div_ceil(in_a_word),
            lowest: (0..in_a_word).fold(0, |lowest, row| lowest | 1 << (row * count)),
            full: low_bits(count),
        }
    }

    pub(crate) fn slot(&self, number: usize) -> Slot {
        if self.count == 0 {
            return Slot::default();
        }
        let in_a_word = 64 / self.count;
        Slot {
            number: number as u8,
            word: (number / in_a_word) as u8,
            shift: (number % in_a_word * self.count) as u8,
        }
    }

    /// Makes each slot of an empty state reach itself.
    pub(crate) fn start(&self, state: &mut [u64]) {
        for slot in (0..self.count).map(|number| self.slot(number)) {
            state[usize::from(slot.word)] |= 1 << slot.number << slot.shift;
        }
    }

    #[inline(always)]
    pub(crate) fn has_cycle(&self, state: &[u64]) -> bool {
        self.words > 0 && state[0] == 0
    }

    #[inline(always)]
    pub(crate) fn close_cycle(&self, state: &mut [u64]) {
        for word in state.iter_mut().take(self.words) {
            *word = 0;
        }
    }

    #[inline(always)]
    fn row(&self, state: &[u64], slot: Slot) -> u64 {
        state[usize::from(slot.word)] >> slot.shift & self.full
    }

    #[inline(always)]
    pub(crate) fn reaches(&self, state: &[u64], from: Slot, to: Slot) -> bool {
        self.row(state, from) >> to.number & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn add_arc(&self, state: &mut [u64], tail: Slot, head: Slot) {
        let onward = self.row(state, head);
        for word in state.iter_mut().take(self.words) {
            *word |= (*word >> tail.number & self.lowest) * onward;
        }
    }

    /// Frees a slot, and tells whether it both reached another and was reached by one.
    #[inline(always)]
    pub(super) fn leave(&self, state: &mut [u64], slot: Slot) -> bool {
        let own = 1 << slot.number;
        let reaches = self.row(state, slot) != own;
        state[usize::from(slot.word)] &= !(self.full << slot.shift);
        let column = self.lowest << slot.number;
        let mut reached = 0;
        for word in state.iter_mut().take(self.words) {
            reached |= *word & column;
            *word &= !column;
        }
        state[usize::from(slot.word)] |= own << slot.shift;
        reaches && reached != 0
    }
}
