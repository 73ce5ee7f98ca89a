//! The one search loop: depth first through the extended orientations of the outer links.

use super::blocks::Blocks;
use super::expand::Expansion;
use super::rule::Rule;
use crate::graph::State;
use crate::plan::Plan;
use crate::plan::block::{Block, mask_words};
use crate::problem::Cause;
use crate::util::progress::Progress;
use crate::util::steps;

/// The steps between two reports to the [`Progress`].
const REPORT_EVERY: u64 = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Nothing is written yet, not even the fixed links.
    Fresh,
    /// At the root of a subtree that is still to be listed.
    AtRoot,
    AtLeaf,
    /// At a node whose subtree is listed.
    Past,
    /// The leaves below this depth are to be left out.
    #[cfg(any(test, feature = "probe"))]
    Skipping(usize),
    Done,
    /// Cancelled, or out of steps.
    Stopped,
}

/// Lists what all its rules accept. O(m) memory and no recursion.
pub(crate) struct Search {
    plan: Plan,
    rules: Vec<Box<dyn Rule>>,
    /// The states of the links decided so far, of which the first `floor` are never taken back.
    states: Vec<State>,
    floor: usize,
    /// How many outer links the subtree that was claimed last leaves open.
    pub(crate) height: usize,
    /// The state that each link takes first.
    first: Vec<State>,
    expansion: Expansion,
    phase: Phase,
    /// The search stops when these are used up.
    pub(crate) steps_left: u64,
    progress: Option<Progress>,
    /// The orientations that the progress has not heard of.
    unreported: u64,
}

impl Search {
    /// Fails if a rule cannot be met. The rules start in order, and are asked in reverse.
    pub(crate) fn new(plan: Plan, mut rules: Vec<Box<dyn Rule>>) -> Result<Self, Cause> {
        let mut states = Vec::with_capacity(plan.inner);
        states.extend_from_slice(&plan.fixed);
        let mut first = plan.fixed.clone();
        first.resize(plan.kernel.link_count(), State::Forward);
        rules
            .iter_mut()
            .try_for_each(|rule| rule.start(&plan, &states, &mut first))?;
        rules.reverse();
        // Both directions come before the broken state.
        first
            .iter_mut()
            .filter(|state| **state == State::Broken)
            .for_each(|state| *state = State::Forward);
        let (floor, expansion) = (states.len(), Expansion::new(&plan));
        Ok(Self {
            plan,
            rules,
            states,
            floor,
            height: 0,
            first,
            expansion,
            phase: Phase::Fresh,
            steps_left: u64::MAX,
            progress: None,
            unreported: 0,
        })
    }

    /// Makes the search report to `progress`, and stop when that is cancelled.
    pub(crate) fn watched(self, progress: Option<Progress>) -> Self {
        Self { progress, ..self }
    }

    /// Takes a step, unless the search has stopped.
    #[inline]
    fn step(&mut self) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        if self.steps_left.is_multiple_of(REPORT_EVERY) {
            self.report();
        }
        self.phase != Phase::Stopped
    }

    fn report(&mut self) {
        let listed = std::mem::take(&mut self.unreported);
        self.progress
            .iter()
            .for_each(|progress| progress.add_listed(listed));
        if self.steps_left == 0 || self.progress.as_ref().is_some_and(Progress::is_cancelled) {
            self.phase = Phase::Stopped;
        }
    }

    /// Decides the next link, if every rule can still be met then.
    #[inline]
    fn push(&mut self, state: State, block: &mut Block) -> bool {
        steps::count(1);
        self.states.push(state);
        let (plan, states) = (&self.plan, self.states.as_slice());
        if let Some(refusing) = self
            .rules
            .iter_mut()
            .position(|rule| !rule.enter(plan, states))
        {
            self.rules[..refusing]
                .iter_mut()
                .for_each(|rule| rule.leave(plan, states));
            self.states.pop();
            return false;
        }
        self.expansion.push(plan, states.len() - 1, state, block);
        true
    }

    /// Takes back the last decision above the floor.
    #[inline]
    fn pop(&mut self) -> Option<State> {
        let state = *self.states[self.floor..].last()?;
        self.rules
            .iter_mut()
            .for_each(|rule| rule.leave(&self.plan, &self.states));
        self.expansion.pop(state);
        self.states.pop()
    }

    /// Whether the node of the first `depth` states stands for its mirror image too. That is
    /// settled by the first link that is not broken, which takes only one direction.
    #[inline]
    fn has_mirror(&self, depth: usize) -> bool {
        self.plan.mirrors
            && self.states[..depth]
                .iter()
                .any(|&state| state != State::Broken)
    }

    /// The state that a link takes after `state`.
    #[inline]
    fn after(&self, link: usize, state: State) -> Option<State> {
        match state {
            State::Broken => None,
            _ if state == self.first[link] && (!self.plan.mirrors || self.has_mirror(link)) => {
                Some(state.opposite())
            }
            _ => self.plan.kernel.is_chain(link).then_some(State::Broken),
        }
    }

    /// Goes to the next node at `depth` or deeper that no rule refuses. It starts by trying `next`
    /// for the next link, or with None by going back.
    #[inline]
    fn walk(&mut self, depth: usize, mut next: Option<State>, block: &mut Block) -> bool {
        // Whether the search has gone down since it last went up.
        let mut is_new = next.is_some();
        while self.step() {
            next = match next {
                Some(state) if self.push(state, block) => {
                    if self.states.len() >= depth {
                        return true;
                    }
                    is_new = true;
                    Some(self.first[self.states.len()])
                }
                Some(refused) => self.after(self.states.len(), refused),
                None => {
                    if std::mem::take(&mut is_new) {
                        steps::dead_branch();
                    }
                    let Some(finished) = self.pop() else {
                        return false;
                    };
                    self.after(self.states.len(), finished)
                }
            };
        }
        false
    }

    /// Goes to the first node at `depth` or deeper from the present one on.
    fn descend(&mut self, depth: usize, block: &mut Block) -> bool {
        self.states.len() >= depth || self.walk(depth, Some(self.first[self.states.len()]), block)
    }

    fn write_fixed(&mut self, block: &mut Block) {
        if self.phase == Phase::Fresh {
            self.phase = Phase::AtRoot;
            self.plan
                .fixed
                .iter()
                .enumerate()
                .for_each(|(link, &state)| self.expansion.push(&self.plan, link, state, block));
        }
    }

    /// Whether the rules accept `count` nodes or more at a depth. This uses the search up.
    pub(crate) fn has_nodes(&mut self, depth: usize, count: u64, block: &mut Block) -> bool {
        self.descend(depth, block) && (1..count).all(|_| self.walk(depth, None, block))
            || self.phase == Phase::Stopped
    }

    /// Confines the search to the subtree of the first node from `path` on that leaves at most
    /// `height` outer links open, and sets `path` to the node after it. A path leaves out the
    /// fixed links.
    pub(crate) fn claim(
        &mut self,
        path: &mut Option<Vec<State>>,
        height: usize,
        block: &mut Block,
    ) -> bool {
        self.write_fixed(block);
        let Some(mut wanted) = path.take() else {
            return false;
        };
        if self.phase == Phase::AtLeaf {
            self.expansion.abandon(&self.plan, block);
        }
        let (fixed, depth) = (
            self.plan.fixed.len(),
            self.plan.inner.saturating_sub(height),
        );
        let shared = self.states[fixed..]
            .iter()
            .zip(&wanted)
            .take_while(|(own, wanted)| own == wanted)
            .count();
        self.floor = fixed + shared;
        while self.pop().is_some() {}
        self.floor = fixed;
        let is_found = match wanted[shared..]
            .iter()
            .find(|&&state| !self.push(state, block))
        {
            None => self.descend(depth, block),
            Some(&refused) => self.walk(depth, self.after(self.states.len(), refused), block),
        };
        if !is_found || self.phase == Phase::Stopped {
            return false;
        }
        (self.floor, self.phase) = (self.states.len(), Phase::AtRoot);
        self.height = self.plan.inner - self.floor;
        *path = (fixed..self.floor)
            .rev()
            .find_map(|link| Some((link, self.after(link, self.states[link])?)))
            .map(|(link, next)| {
                wanted.clear();
                wanted.extend(self.states[fixed..link].iter().chain([&next]));
                wanted
            });
        true
    }

    /// The blocks after the subtree that was claimed and listed. They are another's to list, so the
    /// progress does not hear of them.
    pub(crate) fn beyond(&mut self) -> impl Blocks {
        struct Beyond<'s>(&'s mut Search);

        impl Blocks for Beyond<'_> {
            fn advance(&mut self, block: &mut Block) -> bool {
                self.0.next_block(block)
            }

            fn was_stopped(&self) -> bool {
                self.0.was_stopped()
            }
        }

        if self.phase == Phase::Done {
            (self.floor, self.phase) = (self.plan.fixed.len(), Phase::Past);
        }
        Beyond(self)
    }

    fn next_block(&mut self, block: &mut Block) -> bool {
        self.write_fixed(block);
        #[cfg(any(test, feature = "probe"))]
        if let Phase::Skipping(depth) = self.phase {
            self.expansion.abandon(&self.plan, block);
            while self.states.len() > depth && self.pop().is_some() {}
        }
        if self.phase == Phase::AtLeaf && self.step() && self.expansion.advance(&self.plan, block) {
            return true;
        }
        while !matches!(self.phase, Phase::Done | Phase::Stopped) {
            let is_found = match std::mem::replace(&mut self.phase, Phase::AtLeaf) {
                Phase::AtRoot => self.descend(self.plan.inner, block),
                _ => self.walk(self.plan.inner, None, block),
            };
            if !is_found {
                self.phase = if self.phase == Phase::Stopped {
                    Phase::Stopped
                } else {
                    Phase::Done
                };
                break;
            }
            block.varying.clone_from(&self.plan.varying);
            let mask = &mut block.mask[..mask_words(self.plan.varying.len())];
            mask.fill(!0);
            self.rules
                .iter_mut()
                .for_each(|rule| rule.restrict(&self.plan, &self.states, mask));
            if block.trim() {
                block.has_mirror = self.has_mirror(self.plan.inner);
                self.expansion.start(&self.plan, block);
                return true;
            }
            steps::dead_branch();
        }
        false
    }
}

impl Blocks for Search {
    fn advance(&mut self, block: &mut Block) -> bool {
        let is_found = self.next_block(block);
        match &self.progress {
            Some(_) if is_found => self.unreported += block.len(self.plan.simd),
            Some(_) => self.report(),
            None => {}
        }
        is_found
    }

    fn was_stopped(&self) -> bool {
        self.phase == Phase::Stopped
    }

    #[cfg(any(test, feature = "probe"))]
    fn skip(&mut self, skip: super::probe::Skip) {
        if self.phase == Phase::AtLeaf {
            self.phase = Phase::Skipping(match skip {
                super::probe::Skip::Pass if self.plan.near > 0 => self.plan.near,
                super::probe::Skip::Pass => self.plan.inner,
                super::probe::Skip::Half => 1,
            });
        }
    }
}
