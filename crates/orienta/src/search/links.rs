//! The tree that decides the links of a plan one after the other, and asks rules.

use super::expand::Expansion;
use super::rule::Rule;
use super::tree::Tree;
use crate::graph::State;
use crate::plan::Plan;
use crate::plan::block::{Block, mask_words};
use crate::problem::Cause;

/// The extended orientations of the outer links that all rules accept. A choice is the state of the
/// next link that is not fixed.
pub(crate) struct LinkTree {
    plan: Plan,
    /// In the order in which they are asked.
    rules: Vec<Box<dyn Rule>>,
    /// The states of the links decided so far, the fixed ones included.
    states: Vec<State>,
    /// The direction that each link takes first.
    first: Vec<State>,
    expansion: Expansion,
}

impl LinkTree {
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
            expansion: Expansion::new(&plan),
            plan,
            rules,
            states,
            first,
        })
    }

    /// Whether the node of the first `links` states stands for its mirror image too. That is
    /// settled by the first link that is not broken, which takes only one direction.
    #[inline]
    fn has_mirror(&self, links: usize) -> bool {
        self.plan.mirrors
            && self.states[..links]
                .iter()
                .any(|&state| state != State::Broken)
    }
}

impl Tree for LinkTree {
    fn write_fixed(&mut self, block: &mut Block) {
        for (link, &state) in self.plan.fixed.iter().enumerate() {
            self.expansion.push(&self.plan, link, state, block);
        }
    }

    fn height(&self, depth: usize) -> usize {
        self.plan.inner - self.plan.fixed.len() - depth
    }

    fn first(&self) -> State {
        self.first[self.states.len()]
    }

    fn after(&self, depth: usize, state: State) -> Option<State> {
        let link = self.plan.fixed.len() + depth;
        if state == State::Broken {
            return None;
        }
        if state == self.first[link] && (!self.plan.mirrors || self.has_mirror(link)) {
            return Some(state.opposite());
        }
        self.plan.kernel.is_chain(link).then_some(State::Broken)
    }

    fn push(&mut self, state: State, block: &mut Block) -> bool {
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

    fn pop(&mut self) {
        for rule in &mut self.rules {
            rule.leave(&self.plan, &self.states);
        }
        if let Some(state) = self.states.pop() {
            self.expansion.pop(state);
        }
    }

    fn first_block(&mut self, block: &mut Block) -> bool {
        block.varying.clone_from(&self.plan.varying);
        let mask = &mut block.mask[..mask_words(self.plan.varying.len())];
        mask.fill(!0);
        for rule in &mut self.rules {
            rule.restrict(&self.plan, &self.states, mask);
        }
        if !block.trim() {
            return false;
        }
        block.has_mirror = self.has_mirror(self.plan.inner);
        self.expansion.start(&self.plan, block);
        true
    }

    fn next_block(&mut self, block: &mut Block) -> bool {
        self.expansion.advance(&self.plan, block)
    }

    fn abandon(&mut self, block: &mut Block) {
        self.expansion.abandon(&self.plan, block);
    }

    #[cfg(any(test, feature = "probe"))]
    fn far_depth(&self) -> Option<usize> {
        Some(self.plan.near - self.plan.fixed.len()).filter(|&depth| depth > 0)
    }
}
