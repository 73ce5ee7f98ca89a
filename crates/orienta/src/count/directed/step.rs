//! The conditions on cycles and on degrees, as changes to a state.
//!
//! A state starts with its [`Rows`], if cycles matter. After them come the *counters*: the
//! out-degrees so far of the vertices that have bounds.

use arrayvec::ArrayVec;

use super::rows::{Rows, Slot};
use crate::problem::{Bounds, Cycles};
use crate::util::bits::low_bits;

/// What an orientation of a piece means to the rest of the graph.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Effect {
    /// The counter of each terminal.
    pub(crate) out: [u32; 2],
    /// Whether each terminal reaches the other.
    pub(crate) leads: [bool; 2],
    /// Whether it has the cycle that is wanted somewhere.
    pub(crate) has_cycle: bool,
}

/// Some bits of a state.
#[derive(Clone, Copy)]
pub(super) struct Field {
    word: usize,
    shift: usize,
    full: u64,
}

impl Field {
    /// The one with this number among those of so many bits that follow the rows.
    pub(super) fn new(rows: &Rows, bits: usize, number: usize) -> Self {
        let in_a_word = 64 / bits;
        Self {
            word: rows.words + number / in_a_word,
            shift: number % in_a_word * bits,
            full: low_bits(bits),
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, state: &[u64]) -> u32 {
        (state[self.word] >> self.shift & self.full) as u32
    }
}

#[derive(Clone, Copy)]
pub(super) struct Counter {
    pub(super) field: Field,
    /// Their `degree` counts the edges that are still to come.
    pub(super) bounds: Bounds,
}

impl Counter {
    #[inline(always)]
    fn add(&self, state: &mut [u64], arcs: u32) -> bool {
        let Bounds {
            degree: to_come,
            least,
            most,
        } = self.bounds;
        let before = self.field.get(state);
        let out = before + arcs;
        let after = match out {
            _ if to_come == 0 => 0,
            // Degrees that can no longer leave the range are all alike.
            _ if out + to_come <= most => out.min(least),
            _ => out,
        };
        state[self.field.word] ^= u64::from(before ^ after) << self.field.shift;
        out <= most && out + to_come >= least
    }
}

/// Where a terminal is in a state.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) slot: Slot,
    /// Whether no later edge can lie on a cycle with it, so that its slot is free after this.
    pub(super) leaves: bool,
    pub(super) counter: Option<Counter>,
}

/// How one piece is added to a state.
pub(super) struct Step {
    pub(super) cycles: Cycles,
    pub(super) rows: Rows,
    pub(super) places: ArrayVec<Place, 2>,
    /// Whether no slot is in use after it.
    pub(super) is_last: bool,
}

impl Step {
    /// False if no orientation of the rest can meet the conditions any more. That spoils the state.
    #[inline(always)]
    pub(super) fn apply(&self, state: &mut [u64], effect: &Effect) -> bool {
        let mut fits = true;
        for (place, out) in self.places.iter().zip(effect.out) {
            if let Some(counter) = &place.counter {
                fits &= counter.add(state, out);
            }
        }
        fits && (self.cycles == Cycles::Any || self.add_paths(state, effect))
    }

    #[inline(always)]
    fn add_paths(&self, state: &mut [u64], effect: &Effect) -> bool {
        let rows = &self.rows;
        if effect.has_cycle || rows.has_cycle(state) {
            rows.close_cycle(state);
            return true;
        }
        if let [first, second] = &self.places[..] {
            let arcs = [[first.slot, second.slot], [second.slot, first.slot]];
            for ([tail, head], leads) in arcs.into_iter().zip(effect.leads) {
                if !leads {
                    continue;
                }
                if self.cycles != Cycles::Everywhere && rows.reaches(state, head, tail) {
                    rows.close_cycle(state);
                    return self.cycles == Cycles::Somewhere;
                }
                rows.add_arc(state, tail, head);
            }
        }
        for (end, place) in self.places.iter().enumerate() {
            if !place.leaves {
                continue;
            }
            let is_linked = rows.leave(state, place.slot);
            // If each vertex has paths to and from later ones, all have them to and from the last.
            let is_last = self.is_last && end + 1 == self.places.len();
            if self.cycles == Cycles::Everywhere && !is_last && !is_linked {
                return false;
            }
        }
        true
    }
}

/// How many values the counter of a vertex can have when so many of its edges are still to come.
pub(super) fn counter_values(bounds: Bounds, to_come: u32) -> u32 {
    let lowest = bounds.least.saturating_sub(to_come);
    let highest = bounds.most.min(bounds.degree - to_come);
    let alike = highest
        .min(bounds.most.saturating_sub(to_come))
        .saturating_sub(bounds.least);
    highest.saturating_sub(lowest) + 1 - alike
}
