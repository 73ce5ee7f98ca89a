//! A partition of slots, packed into words: each slot has the first slot that it is joined to as
//! its *label*.

use crate::util::bits::{low_bits, ones};

#[derive(Clone, Copy)]
pub(super) struct Labels {
    slots: usize,
    /// A label has 2^this bits.
    size: usize,
    /// The lowest bit of each label of a word, and all bits of the first.
    lowest: u64,
    full: u64,
}

impl Labels {
    /// For at most 64 slots.
    pub(super) fn new(slots: usize) -> Self {
        let size = if slots <= 16 { 2 } else { 3 };
        let full = low_bits(1 << size);
        Self {
            slots: slots.max(1).next_multiple_of(64 >> size),
            size,
            lowest: u64::MAX / full,
            full,
        }
    }

    /// Each slot on its own.
    pub(super) fn start(&self) -> Vec<u64> {
        let mut state = vec![0; (self.slots << self.size) / 64];
        for slot in 0..self.slots {
            self.part(&mut state, slot);
        }
        state
    }

    #[inline(always)]
    pub(super) fn get(&self, state: &[u64], slot: usize) -> u64 {
        let bit = slot << self.size;
        state[bit / 64] >> (bit % 64) & self.full
    }

    /// Makes a slot its own label.
    #[inline(always)]
    fn part(&self, state: &mut [u64], slot: usize) {
        let bit = slot << self.size;
        state[bit / 64] ^= (self.get(state, slot) ^ slot as u64) << (bit % 64);
    }

    /// The lowest bit of each label of a word that is this one.
    #[inline(always)]
    fn matches(&self, word: u64, label: u64) -> u64 {
        let differences = word ^ (label * self.lowest);
        let below_top = (self.full >> 1) * self.lowest;
        // The sum carries into the top bit of each label that has a lower one.
        !(((differences & below_top) + below_top) | differences) >> ((1 << self.size) - 1)
            & self.lowest
    }

    #[inline(always)]
    fn words(&self) -> usize {
        (self.slots << self.size) / 64
    }

    /// The slots with a label.
    #[inline(always)]
    pub(super) fn class(&self, state: &[u64], label: u64) -> u64 {
        let mut slots = 0;
        for (place, &word) in state.iter().take(self.words()).enumerate() {
            for bit in ones(self.matches(word, label)) {
                slots |= 1 << ((64 * place + bit) >> self.size);
            }
        }
        slots
    }

    /// Gives the slots with one label another.
    #[inline(always)]
    pub(super) fn rename(&self, state: &mut [u64], old: u64, new: u64) {
        for word in state.iter_mut().take(self.words()) {
            *word ^= self.matches(*word, old) * (old ^ new);
        }
    }

    /// Takes a slot out of its class. If it was their label, the next of them takes over.
    #[inline(always)]
    pub(super) fn leave(&self, state: &mut [u64], slot: usize) {
        let own = slot << self.size;
        let mut heir = slot;
        for (place, &word) in state.iter().take(self.words()).enumerate().rev() {
            let mut others = self.matches(word, slot as u64);
            if place == own / 64 {
                others &= !(1 << (own % 64));
            }
            if others != 0 {
                heir = (64 * place + others.trailing_zeros() as usize) >> self.size;
            }
        }
        self.rename(state, slot as u64, heir as u64);
        self.part(state, slot);
    }
}
