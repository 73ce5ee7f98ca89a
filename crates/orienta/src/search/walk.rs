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

/// The work between two reports to the [`Progress`]. One unit is one move of the search.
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
    /// Cancelled, or out of work.
    Stopped,
}

/// What the search does next.
#[derive(Clone, Copy)]
enum Move {
    /// Decide the next link this way.
    Down(State),
    /// Take the last decision back.
    Up,
}

/// Lists what all its rules accept. O(m) memory and no recursion.
pub(crate) struct Search {
    plan: Plan,
    /// In the order in which they are asked.
    rules: Vec<Box<dyn Rule>>,
    /// The states of the links decided so far, of which the first `floor` are never taken back.
    states: Vec<State>,
    floor: usize,
    /// How many outer links the subtree that was claimed last leaves open.
    pub(crate) height: usize,
    /// The direction that each link takes first.
    first: Vec<State>,
    expansion: Expansion,
    phase: Phase,
    /// The search stops when this is used up.
    pub(crate) work_left: u64,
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
        for rule in &mut rules {
            rule.start(&plan, &states, &mut first)?;
        }
        rules.reverse();
        // Both directions come before the broken state.
        for state in &mut first {
            if *state == State::Broken {
                *state = State::Forward;
            }
        }
        Ok(Self {
            floor: states.len(),
            expansion: Expansion::new(&plan),
            plan,
            rules,
            states,
            height: 0,
            first,
            phase: Phase::Fresh,
            work_left: u64::MAX,
            progress: None,
            unreported: 0,
        })
    }

    /// Makes the search report to `progress`, and stop when that is cancelled.
    pub(crate) fn watched(self, progress: Option<Progress>) -> Self {
        Self { progress, ..self }
    }

    /// Spends one unit of work. False if the search has stopped.
    #[inline]
    fn spend(&mut self) -> bool {
        self.work_left = self.work_left.saturating_sub(1);
        if self.work_left.is_multiple_of(REPORT_EVERY) {
            self.report();
            if self.work_left == 0 || self.progress.as_ref().is_some_and(Progress::is_cancelled) {
                self.phase = Phase::Stopped;
            }
        }
        self.phase != Phase::Stopped
    }

    fn report(&mut self) {
        if let Some(progress) = &self.progress {
            progress.add_listed(self.unreported);
            self.unreported = 0;
        }
    }

    /// Decides the next link, if every rule can still be met then.
    #[inline]
    fn push(&mut self, state: State, block: &mut Block) -> bool {
        steps::count(1);
        let link = self.states.len();
        debug_assert!(link < self.plan.inner, "inner links are decided by masks");
        self.states.push(state);
        for asked in 0..self.rules.len() {
            if !self.rules[asked].enter(&self.plan, &self.states) {
                for rule in &mut self.rules[..asked] {
                    rule.leave(&self.plan, &self.states);
                }
                self.states.pop();
                return false;
            }
        }
        self.expansion.push(&self.plan, link, state, block);
        true
    }

    /// Takes back the last decision above the floor.
    #[inline]
    fn pop(&mut self) -> Option<State> {
        let state = *self.states[self.floor..].last()?;
        for rule in &mut self.rules {
            rule.leave(&self.plan, &self.states);
        }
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

    /// What follows when a link is done with `state`: its other direction, then the broken state,
    /// and then the way back.
    #[inline]
    fn after(&self, link: usize, state: State) -> Move {
        if state == State::Broken {
            return Move::Up;
        }
        if state == self.first[link] && (!self.plan.mirrors || self.has_mirror(link)) {
            return Move::Down(state.opposite());
        }
        if self.plan.kernel.is_chain(link) {
            Move::Down(State::Broken)
        } else {
            Move::Up
        }
    }

    /// Goes to the next node at `depth` or deeper that no rule refuses, starting with the move
    /// `next`. False if there is none above the floor, or the search has stopped.
    ///
    /// This is a depth-first search with `states` as its stack. It needs no other, since the state
    /// that a link had tells which are still to be tried.
    #[inline]
    fn walk(&mut self, depth: usize, mut next: Move, block: &mut Block) -> bool {
        // Leaving a node that was entered within this call means that nothing was found below it.
        let mut has_entered = matches!(next, Move::Down(_));
        while self.spend() {
            let link = self.states.len();
            match next {
                Move::Down(state) => {
                    if !self.push(state, block) {
                        next = self.after(link, state);
                    } else if link + 1 >= depth {
                        return true;
                    } else {
                        has_entered = true;
                        next = Move::Down(self.first[link + 1]);
                    }
                }
                Move::Up => {
                    if has_entered {
                        steps::dead_branch();
                        has_entered = false;
                    }
                    let Some(finished) = self.pop() else {
                        return false;
                    };
                    next = self.after(link - 1, finished);
                }
            }
        }
        false
    }

    /// Goes to the first node at `depth` or deeper from the present one on.
    fn descend(&mut self, depth: usize, block: &mut Block) -> bool {
        let link = self.states.len();
        link >= depth || self.walk(depth, Move::Down(self.first[link]), block)
    }

    fn write_fixed(&mut self, block: &mut Block) {
        if self.phase == Phase::Fresh {
            self.phase = Phase::AtRoot;
            for (link, &state) in self.plan.fixed.iter().enumerate() {
                self.expansion.push(&self.plan, link, state, block);
            }
        }
    }

    /// Whether the rules accept `count` nodes or more at a depth, or the search was stopped before
    /// that was known. This uses the search up.
    pub(crate) fn has_nodes(&mut self, depth: usize, count: u64, block: &mut Block) -> bool {
        let mut found = u64::from(self.descend(depth, block));
        while 0 < found && found < count && self.walk(depth, Move::Up, block) {
            found += 1;
        }
        found >= count || self.phase == Phase::Stopped
    }

    /// Confines the search to the subtree of the first node from `path` on that leaves at most
    /// `height` outer links open, and sets `path` to the node after it. A path leaves out the fixed
    /// links.
    ///
    /// Each thread has a search of its own, and they share only `path`. Since every claim starts
    /// where the last one ended, the subtrees tile the listing in its order, whatever their heights.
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
        let depth = self.plan.inner.saturating_sub(height);
        if !self.seek(&wanted, depth, block) || self.phase == Phase::Stopped {
            return false;
        }
        self.floor = self.states.len();
        self.phase = Phase::AtRoot;
        self.height = self.plan.inner - self.floor;

        // The next node changes the last link that has a state left. It is not put to the rules:
        // whoever claims it does that.
        let fixed = self.plan.fixed.len();
        for link in (fixed..self.floor).rev() {
            if let Move::Down(state) = self.after(link, self.states[link]) {
                wanted.clear();
                wanted.extend_from_slice(&self.states[fixed..link]);
                wanted.push(state);
                *path = Some(wanted);
                break;
            }
        }
        true
    }

    /// Goes to the first node at `depth` or deeper from `path` on. What the path shares with the
    /// present one stays decided, which is most of it.
    fn seek(&mut self, path: &[State], depth: usize, block: &mut Block) -> bool {
        let fixed = self.plan.fixed.len();
        let pairs = self.states[fixed..].iter().zip(path);
        let shared = pairs.take_while(|(own, wanted)| own == wanted).count();
        self.floor = fixed;
        while self.states.len() > fixed + shared {
            self.pop();
        }
        for &state in &path[shared..] {
            if !self.push(state, block) {
                return self.walk(depth, self.after(self.states.len(), state), block);
            }
        }
        self.descend(depth, block)
    }

    /// The blocks after the subtree that was claimed and listed. They are another's to list, so the
    /// progress does not hear of them.
    pub(crate) fn beyond(&mut self) -> impl Blocks {
        if self.phase == Phase::Done {
            self.floor = self.plan.fixed.len();
            self.phase = Phase::Past;
        }
        Beyond(self)
    }

    fn next_block(&mut self, block: &mut Block) -> bool {
        self.write_fixed(block);
        #[cfg(any(test, feature = "probe"))]
        if let Phase::Skipping(depth) = self.phase {
            self.expansion.abandon(&self.plan, block);
            while self.states.len() > depth.max(self.floor) {
                self.pop();
            }
        }
        if self.phase == Phase::AtLeaf && self.spend() && self.expansion.advance(&self.plan, block)
        {
            return true;
        }
        while self.next_leaf(block) {
            block.varying.clone_from(&self.plan.varying);
            let mask = &mut block.mask[..mask_words(self.plan.varying.len())];
            mask.fill(!0);
            for rule in &mut self.rules {
                rule.restrict(&self.plan, &self.states, mask);
            }
            if block.trim() {
                block.has_mirror = self.has_mirror(self.plan.inner);
                self.expansion.start(&self.plan, block);
                return true;
            }
            steps::dead_branch();
        }
        false
    }

    /// Decides all outer links in the next way that the rules accept.
    #[inline]
    fn next_leaf(&mut self, block: &mut Block) -> bool {
        let is_found = match self.phase {
            Phase::Done | Phase::Stopped => return false,
            Phase::AtRoot => self.descend(self.plan.inner, block),
            _ => self.walk(self.plan.inner, Move::Up, block),
        };
        if self.phase != Phase::Stopped {
            self.phase = if is_found { Phase::AtLeaf } else { Phase::Done };
        }
        is_found
    }
}

impl Blocks for Search {
    fn advance(&mut self, block: &mut Block) -> bool {
        let is_found = self.next_block(block);
        if !is_found {
            self.report();
        } else if self.progress.is_some() {
            self.unreported += block.len(self.plan.simd);
        }
        is_found
    }

    fn was_stopped(&self) -> bool {
        self.phase == Phase::Stopped
    }

    #[cfg(any(test, feature = "probe"))]
    fn skip(&mut self, skip: super::probe::Skip) {
        use super::probe::Skip;

        if self.phase == Phase::AtLeaf {
            self.phase = Phase::Skipping(match skip {
                Skip::Pass if self.plan.near > 0 => self.plan.near,
                Skip::Pass => self.plan.inner,
                Skip::Half => 1,
            });
        }
    }
}

struct Beyond<'s>(&'s mut Search);

impl Blocks for Beyond<'_> {
    fn advance(&mut self, block: &mut Block) -> bool {
        self.0.next_block(block)
    }

    fn was_stopped(&self) -> bool {
        self.0.was_stopped()
    }
}
