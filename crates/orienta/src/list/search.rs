//! The one search loop: depth first through the extended orientations of the outer links.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::block::{Block, Blocks, mask_words};
use super::expand::Expansion;
use super::plan::Plan;
use crate::kernel::State;
use crate::obstacle::Cause;
use crate::rules::Rule;
use crate::{Progress, steps};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Fresh,
    AtLeaf,
    /// The leaves below this depth are to be left out.
    #[cfg(any(test, feature = "probe"))]
    Skipping(usize),
    Done,
}

/// Lists what all its rules accept. O(m) memory and no recursion.
pub(crate) struct Search {
    plan: Plan,
    rules: Vec<Box<dyn Rule>>,
    /// The states of the links decided so far.
    states: Vec<State>,
    /// The state that each link takes first.
    first: Vec<State>,
    expansion: Expansion,
    phase: Phase,
    /// The steps that are left, and what can cancel the search. Both are looked at when `fuel` runs out.
    limit: Option<(Arc<AtomicU64>, Option<Progress>)>,
    fuel: u64,
}

/// The steps between two looks at the limit.
const TANK: u64 = 256;

impl Search {
    /// Fails if a rule cannot be met. The rules start in order, and are asked in reverse.
    pub(crate) fn new(plan: Plan, mut rules: Vec<Box<dyn Rule>>) -> Result<Self, Cause> {
        let mut states = Vec::with_capacity(plan.inner);
        states.extend_from_slice(&plan.fixed);
        let mut first = plan.fixed.clone();
        first.resize(plan.kernel.link_count(), State::Forward);
        rules.iter_mut().try_for_each(|rule| rule.start(&plan, &states, &mut first))?;
        rules.reverse();
        // Both directions come before the broken state.
        first.iter_mut().filter(|state| **state == State::Broken).for_each(|state| *state = State::Forward);
        Ok(Self {
            states,
            first,
            expansion: Expansion::new(&plan),
            phase: Phase::Fresh,
            limit: None,
            fuel: TANK,
            plan,
            rules,
        })
    }

    /// Makes the listing end early, once it has used up the steps or is cancelled.
    pub(crate) fn limited(self, steps: Arc<AtomicU64>, progress: Option<Progress>) -> Self {
        Self { limit: Some((steps, progress)), ..self }
    }

    /// Takes one step from the limit, and ends the listing if there is none.
    #[inline]
    fn burn(&mut self) -> bool {
        self.fuel -= 1;
        if self.fuel == 0 {
            self.fuel = TANK;
            if let Some((steps, progress)) = &self.limit {
                steps.store(steps.load(Relaxed).saturating_sub(TANK), Relaxed);
                if steps.load(Relaxed) == 0 || progress.as_ref().is_some_and(Progress::is_cancelled) {
                    self.phase = Phase::Done;
                }
            }
        }
        self.phase != Phase::Done
    }

    /// Decides the next link, if every rule can still be met then.
    #[inline]
    fn push(&mut self, state: State, block: &mut Block) -> bool {
        steps::count(1);
        self.states.push(state);
        let (plan, states) = (&self.plan, self.states.as_slice());
        if let Some(refusing) = self.rules.iter_mut().position(|rule| !rule.enter(plan, states)) {
            self.rules[..refusing].iter_mut().for_each(|rule| rule.leave(plan, states));
            self.states.pop();
            return false;
        }
        self.expansion.push(plan, states.len() - 1, state, block);
        true
    }

    /// Takes back the last decision.
    #[inline]
    fn pop(&mut self) -> Option<State> {
        let state = *self.states[self.plan.fixed.len()..].last()?;
        self.rules.iter_mut().for_each(|rule| rule.leave(&self.plan, &self.states));
        self.expansion.pop(state);
        self.states.pop()
    }

    /// The state that the next link takes after `state`.
    #[inline]
    fn after(&self, state: State) -> Option<State> {
        let link = self.states.len();
        match state {
            State::Broken => None,
            _ if state == self.first[link] => Some(state.opposite()),
            _ => self.plan.kernel.is_chain(link).then_some(State::Broken),
        }
    }

    /// The state that the next link takes first, or any if there is no next link.
    #[inline]
    fn first(&self) -> State {
        self.first.get(self.states.len()).copied().unwrap_or(State::Forward)
    }

    /// Goes to the next extended orientation of all outer links that no rule refuses.
    fn next_leaf(&mut self, block: &mut Block) -> bool {
        let mut next = (self.phase == Phase::Fresh).then(|| {
            self.plan
                .fixed
                .iter()
                .enumerate()
                .for_each(|(link, &state)| self.expansion.push(&self.plan, link, state, block));
            self.first()
        });
        self.phase = Phase::AtLeaf;
        // Whether the search has gone down since it last went up.
        let mut is_new = next.is_some();
        while self.burn() {
            next = match next {
                Some(_) if self.states.len() == self.plan.inner => return true,
                Some(state) if self.push(state, block) => {
                    is_new = true;
                    Some(self.first())
                }
                Some(refused) => self.after(refused),
                None if std::mem::take(&mut is_new) => {
                    steps::dead_branch();
                    None
                }
                None => match self.pop() {
                    Some(finished) => self.after(finished),
                    None => {
                        self.phase = Phase::Done;
                        return false;
                    }
                },
            };
        }
        false
    }
}

impl Blocks for Search {
    fn advance(&mut self, block: &mut Block) -> bool {
        #[cfg(any(test, feature = "probe"))]
        if let Phase::Skipping(depth) = self.phase {
            self.expansion.abandon(&self.plan, block);
            while self.states.len() > depth && self.pop().is_some() {}
        }
        if self.burn() && self.phase == Phase::AtLeaf && self.expansion.advance(&self.plan, block) {
            return true;
        }
        while self.phase != Phase::Done && self.next_leaf(block) {
            block.varying.clone_from(&self.plan.varying);
            let mask = &mut block.mask[..mask_words(self.plan.varying.len())];
            mask.fill(!0);
            self.rules.iter_mut().for_each(|rule| rule.restrict(&self.plan, &self.states, mask));
            if block.trim() {
                self.expansion.start(&self.plan, block);
                return true;
            }
            steps::dead_branch();
        }
        false
    }

    #[cfg(any(test, feature = "probe"))]
    fn skip(&mut self, skip: super::Skip) {
        if self.phase == Phase::AtLeaf {
            self.phase = Phase::Skipping(match skip {
                super::Skip::Pass if self.plan.near > 0 => self.plan.near,
                super::Skip::Pass => self.plan.inner,
                super::Skip::Half => 1,
            });
        }
    }
}
