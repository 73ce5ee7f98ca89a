//! The rule that keeps one orientation of each isomorphism class.

use std::sync::Arc;

use crate::graph::State;
use crate::plan::Plan;
use crate::plan::block::lanes_reversing;
use crate::search::Rule;
use crate::symmetry::Symmetry;
use crate::symmetry::least::Least;
use crate::util::lanes::{Lanes, WIDE};

/// The nodes that the test of a partial orientation may take. It only prunes, so it may give up.
const PATIENCE: usize = 20_000;

/// Keeps the least word of each orbit. For a plan that decides the edges by their positions, the
/// inner ones in reverse. There is no bound on the delay.
pub(super) struct Canonical {
    symmetry: Arc<Symmetry>,
    partial: Least<1>,
    whole: Least<WIDE>,
}

impl Canonical {
    pub(super) fn new(symmetry: &Arc<Symmetry>) -> Self {
        Self {
            symmetry: symmetry.clone(),
            partial: Least::new(symmetry),
            whole: Least::new(symmetry),
        }
    }
}

/// The start of the word, from the states of the free links.
#[inline(always)]
fn write<const WORDS: usize>(word: &mut Vec<Lanes<WORDS>>, symmetry: &Symmetry, states: &[State]) {
    word.clear();
    for (&state, to_later) in states.iter().zip(&symmetry.edges) {
        word.push(Lanes::all_if(
            (state == State::Backward) != to_later.is_reversed(),
        ));
    }
}

impl Rule for Canonical {
    fn enter(&mut self, plan: &Plan, states: &[State], _: bool) -> bool {
        write(
            &mut self.partial.word,
            &self.symmetry,
            &states[plan.fixed.len()..],
        );
        let sorted = self.partial.sorted(&self.symmetry);
        !sorted.is_empty()
            && !self
                .partial
                .keep(&self.symmetry, sorted, PATIENCE)
                .is_empty()
    }

    fn restrict(&mut self, plan: &Plan, states: &[State], mask: &mut [u64]) {
        let symmetry = &*self.symmetry;
        let least = &mut self.whole;
        let (outer, inner) = symmetry.edges.split_at(states.len() - plan.fixed.len());
        plan.simd.run(
            #[inline(always)]
            || {
                write(&mut least.word, symmetry, &states[plan.fixed.len()..]);
                for (group, words) in mask.chunks_mut(WIDE).enumerate() {
                    let alive = Lanes(std::array::from_fn(|word| {
                        words.get(word).copied().unwrap_or(0)
                    }));
                    if alive.is_empty() {
                        continue;
                    }
                    least.word.truncate(outer.len());
                    for (to_later, place) in inner.iter().zip((0..inner.len()).rev()) {
                        let reversing = lanes_reversing(place, group * WIDE);
                        least
                            .word
                            .push(reversing ^ Lanes::all_if(to_later.is_reversed()));
                    }
                    let kept = least.keep(symmetry, alive & least.sorted(symmetry), usize::MAX);
                    for (word, kept) in words.iter_mut().zip(kept.0) {
                        *word = kept;
                    }
                }
            },
        );
    }
}
